//! Each stage of factoring, for use by itself.

use alloc::vec::Vec;
use core::iter::repeat_n;

use rand_core::Rng;

use super::factorization::factor_order;
use super::jobs::{Berlekamp, DistinctDegree, EqualDegree, Parts, Running, SquareFree, Stage};
use crate::poly::form;
use crate::support::{Stream, Watch};
use crate::{Error, Field, Poly};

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
    let mut parts = run(SquareFree, f, Stream::fixed())?;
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
    run(DistinctDegree, f, Stream::fixed())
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
    run(EqualDegree(degree), f, Stream::new(rng)).map(sorted_factors)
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
    run(Berlekamp { needs_square_free: true }, f, Stream::new(rng)).map(sorted_factors)
}

/// The degrees of the irreducible factors, ascending, each as often as its factors divide `f`.
///
/// It uses no randomness, and costs at most as much as [`factor`](crate::factor).
///
/// ```
/// use berlekamp_rabin::{Poly, factor_degrees};
///
/// assert_eq!(factor_degrees(&Poly::from_mask(0x1_741b_8cd7))?, [1, 3, 28]);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::ZeroPolynomial`] if `f` is zero.
pub fn factor_degrees<F: Field>(f: &Poly<F>) -> Result<Vec<usize>, Error> {
    let mut degrees = Vec::new();
    for (part, multiplicity) in square_free_parts(f)? {
        for (product, degree) in distinct_degree_parts(&part)? {
            degrees.extend(repeat_n(degree, product.deg() / degree * multiplicity));
        }
    }
    degrees.sort_unstable();
    Ok(degrees)
}

fn run<F: Field>(
    stage: impl Stage,
    f: &Poly<F>,
    mut stream: Stream,
) -> Result<Parts<Poly<F>>, Error> {
    f.check_not_zero()?;
    Watch::run(None, |watch| form::run(Running(stage, &mut stream, watch), [f]))
}

fn sorted_factors<F: Field>(parts: Parts<Poly<F>>) -> Vec<Poly<F>> {
    let mut factors: Vec<_> = parts.into_iter().map(|(factor, _)| factor).collect();
    factors.sort_unstable_by(factor_order);
    factors
}
