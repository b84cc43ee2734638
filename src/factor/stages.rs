//! Each stage of factoring, for use by itself.

use alloc::format;
use alloc::vec::Vec;

use num_integer::Integer;
use rand_core::Rng;

use super::factorization::balanced_product;
use super::{Detail, FactorStrategy, Part, choose, parts_on_engine, square_free};
use crate::field::Order;
use crate::poly::engine::on_engine;
use crate::poly::form::in_best_form;
use crate::poly::structure::Structure;
use crate::support::{Stream, Watch, unwatched};
use crate::{Error, FactorMethod, Field, Poly};

/// The square-free decomposition: for each multiplicity that occurs, ascending, the monic product
/// of the irreducible factors that have it.
///
/// It is Yun's algorithm, with p-th roots for multiplicities of p or more. It takes time
/// O(M(n) log n) when the characteristic p is above the degree n.
///
/// ```
/// use berlekamp_rabin::{Poly, PrimeField, square_free_parts};
///
/// let poly = |text: &str| text.parse::<Poly<PrimeField<3>>>();
/// let parts = square_free_parts(&poly("2 * x * (x + 1)^3 * (x + 2)^3")?)?;
/// assert_eq!(parts, [(poly("x")?, 1), (poly("x^2 + 2")?, 3)]);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::ZeroPolynomial`] if `f` is zero.
pub fn square_free_parts<F: Field>(f: &Poly<F>) -> Result<Vec<(Poly<F>, usize)>, Error> {
    f.check_not_zero()?;
    let mut parts: Vec<_> = on_engine!(f.field(), f.deg() > 1, |engine| {
        let parts = parts_by_multiplicity(&engine.import_poly(f)).into_iter();
        parts.map(|(part, multiplicity)| (engine.export_poly(part), multiplicity)).collect()
    });
    parts.sort_unstable_by_key(|&(_, multiplicity)| multiplicity);
    Ok(parts)
}

/// The distinct-degree factorization of a square-free polynomial: for each degree that occurs,
/// ascending, the monic product of the irreducible factors that have it.
///
/// It takes baby and giant steps at high degree, and costs about as much as
/// [`factor`](crate::factor).
///
/// ```
/// use berlekamp_rabin::{Poly, PrimeField, distinct_degree_parts};
///
/// let poly = |text: &str| text.parse::<Poly<PrimeField<3>>>();
/// let parts = distinct_degree_parts(&poly("x^4 - 1")?)?;
/// assert_eq!(parts, [(poly("x^2 - 1")?, 1), (poly("x^2 + 1")?, 2)]);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::ZeroPolynomial`], or [`Error::InvalidArgument`] if `f` has a repeated factor.
pub fn distinct_degree_parts<F: Field>(f: &Poly<F>) -> Result<Vec<(Poly<F>, usize)>, Error> {
    let parts = distinct_parts(f, FactorMethod::Auto, Detail::Degrees, &mut Stream::fixed())?;
    Ok(merge(parts.into_iter().map(|part| (part.product, part.degree)).collect()))
}

/// The monic factors of a product of distinct irreducibles that all have this `degree`, in the
/// order of [`Factorization::factors`](crate::Factorization::factors).
///
/// It is the method of Cantor and Zassenhaus, on traces. Checking the precondition costs a
/// distinct-degree search up to `degree`, and splitting O(log q) modular products and
/// O(log `degree`) modular compositions for each halving.
///
/// ```
/// use berlekamp_rabin::{Poly, PrimeField, SeededRng, equal_degree_factors};
///
/// let poly = |text: &str| text.parse::<Poly<PrimeField<3>>>();
/// let factors = equal_degree_factors(&poly("x^4 + 1")?, 2, &mut SeededRng::new(42))?;
/// assert_eq!(factors, [poly("x^2 + x + 2")?, poly("x^2 + 2x + 2")?]);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::ZeroPolynomial`], or [`Error::InvalidArgument`] if `f` has a repeated factor or one of
/// another degree.
pub fn equal_degree_factors<F: Field, R: Rng + ?Sized>(
    f: &Poly<F>,
    degree: usize,
    rng: &mut R,
) -> Result<Vec<Poly<F>>, Error> {
    let parts = distinct_parts(f, FactorMethod::Auto, Detail::Factors, &mut Stream::new(rng))?;
    if let Some(other) = parts.iter().find(|part| part.degree != degree) {
        return Err(Error::invalid(format!("a factor has degree {}, not {degree}", other.degree)));
    }
    Ok(parts.into_iter().map(|part| part.product).collect())
}

/// The monic factors of a square-free polynomial by Berlekamp's matrix algorithm, in the order of
/// [`Factorization::factors`](crate::Factorization::factors).
///
/// It takes O(n³) field operations, and O(log q) modular products for each halving, so it serves
/// large fields too. [`factor`](crate::factor) is usually faster.
///
/// ```
/// use berlekamp_rabin::{Poly, PrimeField, SeededRng, berlekamp_factors};
///
/// let poly = |text: &str| text.parse::<Poly<PrimeField<65537>>>();
/// let factors = berlekamp_factors(&poly("x^3 - 1")?, &mut SeededRng::new(42))?;
/// assert_eq!(factors, [poly("x - 1")?, poly("x^2 + x + 1")?]);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::ZeroPolynomial`], [`Error::InvalidArgument`] if `f` has a repeated factor, or
/// [`Error::LimitExceeded`] if the matrix would take over 1 GiB: above degree 11,585 for an odd
/// word prime.
pub fn berlekamp_factors<F: Field, R: Rng + ?Sized>(
    f: &Poly<F>,
    rng: &mut R,
) -> Result<Vec<Poly<F>>, Error> {
    // A gcd costs little beside the matrix, so a repeated factor is refused first.
    check_square_free(square_free_parts(f)?.iter().map(|&(_, multiplicity)| multiplicity))?;
    let parts = distinct_parts(f, FactorMethod::Berlekamp, Detail::Factors, &mut Stream::new(rng))?;
    Ok(parts.into_iter().map(|part| part.product).collect())
}

/// The products of those of `parts` that have the same key, by ascending key.
fn merge<F: Field>(mut parts: Vec<(Poly<F>, usize)>) -> Vec<(Poly<F>, usize)> {
    parts.sort_by_key(|&(_, key)| key);
    let merged = |group: &[(Poly<F>, usize)]| {
        // Polynomials in x^k are multiplied as polynomials in x, which are k times shorter.
        let k = group.iter().fold(0, |k, (f, _)| f.stride().gcd(&k));
        let product = balanced_product(group.iter().map(|(f, _)| f.deflate(k)).collect());
        (product.inflate(k), group[0].1)
    };
    parts.chunk_by(|a, b| a.1 == b.1).map(merged).collect()
}

/// The square-free parts of `f` ≠ 0 with their multiplicities, in no order.
#[inline(never)]
pub(crate) fn parts_by_multiplicity<F: Field>(f: &Poly<F>) -> Vec<(Poly<F>, usize)> {
    let field = f.field();
    match choose(f) {
        FactorStrategy::PowerOfX(zeros) => {
            let mut parts =
                parts_by_multiplicity(&Poly::from_vec(field, f.coeffs()[zeros..].to_vec()));
            parts.push((Poly::x(field.clone()), zeros));
            merge(parts)
        }
        // If p does not divide k, distinct roots other than zero have distinct k-th roots.
        FactorStrategy::Structured(Structure::Inflated(k))
            if !k.is_multiple_of(Order::of(field).p_capped) =>
        {
            let parts = parts_by_multiplicity(&f.deflate(k)).into_iter();
            parts.map(|(part, multiplicity)| (part.inflate(k), multiplicity)).collect()
        }
        FactorStrategy::Structured(Structure::OverPrimeField(low)) => {
            let parts = parts_by_multiplicity(&low).into_iter();
            parts.map(|(part, multiplicity)| (Poly::lifted(field, &part), multiplicity)).collect()
        }
        _ => in_best_form!(f, |f, unpack| {
            let parts = unwatched(|watch| square_free(f, watch)).into_iter();
            parts.map(|(part, multiplicity)| (unpack(part), multiplicity)).collect()
        }),
    }
}

/// The parts of a polynomial that should be square-free.
fn distinct_parts<F: Field>(
    f: &Poly<F>,
    method: FactorMethod,
    detail: Detail,
    stream: &mut Stream,
) -> Result<Vec<Part<Poly<F>>>, Error> {
    let parts = Watch::run(None, |watch| parts_on_engine(f, method, detail, stream, watch))?;
    check_square_free(parts.iter().map(|part| part.multiplicity)).map(|()| parts)
}

fn check_square_free(mut multiplicities: impl Iterator<Item = usize>) -> Result<(), Error> {
    if multiplicities.all(|multiplicity| multiplicity == 1) {
        return Ok(());
    }
    Err(Error::invalid("the polynomial has a repeated factor; take its square-free parts first"))
}
