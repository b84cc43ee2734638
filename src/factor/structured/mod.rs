//! Factoring a polynomial with a [`Structure`], from the factors of a simpler one.

mod cyclotomic;
mod inflated;

use alloc::vec::Vec;

use num_integer::Integer;

use super::frobenius::{FrobeniusLadder, x_to_the_q};
use super::{Detail, Part, Tuned, choose, equal_degree};
use crate::Error;
use crate::field::{Field, Kind, Order, RuntimePrimeField};
use crate::poly::Poly;
use crate::poly::form::{Form, Residues, in_best_form};
use crate::poly::structure::Structure;
use crate::support::{Cancelled, Stream, Watch};
use inflated::Inflation;

type Parts<F> = Vec<Part<Poly<F>>>;

/// The parts of `f`, which has this `structure`, in no order.
pub(super) fn parts<F: Field>(
    f: &Poly<F>,
    structure: Structure<F>,
    detail: Detail,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Parts<F>, Error> {
    let (field, p) = (f.field(), Order::of(f.field()).p_capped);
    match structure {
        // A polynomial in x^p is a p-th power.
        Structure::Inflated(k) if k.is_multiple_of(p) => {
            let mut parts = by_best_strategy(&f.pth_root(), detail, stream, watch)?;
            parts.iter_mut().for_each(|part| part.multiplicity *= p);
            Ok(parts)
        }
        Structure::Inflated(k) => by_inflation(&f.deflate(k), k, stream, watch),
        // One more linear factor makes it a binomial.
        Structure::Geometric(ratio) => {
            let linear = Poly::linear(field, &ratio);
            let mut parts = by_best_strategy(&(f * &linear), Detail::Factors, stream, watch)?;
            parts.retain_mut(|part| {
                part.multiplicity -= usize::from(part.product == linear);
                part.multiplicity > 0
            });
            Ok(parts)
        }
        Structure::OverPrimeField(low) if const { Kind::of::<F>().has_extensions() } => {
            by_prime_field(field, &low, detail, stream, watch)
        }
        Structure::OverPrimeField(_) => unreachable!("the field is an extension"),
    }
}

/// The parts of `f`, whose lowest term is in x^`zeros`.
pub(super) fn without_x<F: Field>(
    f: &Poly<F>,
    zeros: usize,
    detail: Detail,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Parts<F>, Error> {
    let rest = Poly::from_vec(f.field(), f.coeffs()[zeros..].to_vec());
    let mut parts = by_best_strategy(&rest, detail, stream, watch)?;
    parts.push(Part::irreducible(Poly::x(f.field().clone()), zeros));
    Ok(parts)
}

fn by_best_strategy<F: Field>(
    f: &Poly<F>,
    detail: Detail,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Parts<F>, Error> {
    choose(f).run(f, detail, stream, watch)
}

/// The factors of g(x^`k`), where g(0) ≠ 0 and k is prime to q.
fn by_inflation<F: Field>(
    g: &Poly<F>,
    k: usize,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Parts<F>, Error> {
    // The factors of g make up 1/k of the degree, and their inflations the rest.
    let (share, mut parts) = (1.0 / k as f64, Vec::new());
    let inner = by_best_strategy(g, Detail::Factors, stream, watch.part(share))?;
    let mut inflation = Inflation::new(stream, watch.cancel_only());
    for Part { product, degree, multiplicity } in inner {
        let factors = inflation.factors(product, k)?;
        parts.extend(factors.into_iter().map(|factor| Part::irreducible(factor, multiplicity)));
        watch.advance((1.0 - share) * (degree * multiplicity) as f64 / g.deg() as f64)?;
    }
    Ok(parts)
}

/// An irreducible of degree m over GF(p) has gcd(m, k) factors of one degree over GF(p^k).
fn by_prime_field<F: Field>(
    field: &F,
    f: &Poly<RuntimePrimeField>,
    detail: Detail,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Parts<F>, Error> {
    let (polling, mut parts) = (watch.cancel_only(), Vec::new());
    for Part { product, degree, multiplicity } in by_best_strategy(f, detail, stream, polling)? {
        let (product, degree) =
            (Poly::lifted(field, &product), degree / degree.gcd(&field.degree()));
        let share = (product.deg() * multiplicity) as f64 / f.deg() as f64;
        if product.deg() == degree || detail == Detail::Degrees {
            parts.push(Part { product, degree, multiplicity });
        } else {
            let factors = factors_of_degrees(&product, [degree; 2], stream, polling)?;
            parts.extend(factors.into_iter().map(|factor| Part::irreducible(factor, multiplicity)));
        }
        watch.advance(share)?;
    }
    Ok(parts)
}

/// The factors of a square-free `f` that is not linear, which are known to have one of these `degrees`.
/// The first divides the second.
fn factors_of_degrees<F: Field>(
    f: &Poly<F>,
    degrees: [usize; 2],
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<Poly<F>>, Cancelled> {
    in_best_form!(f, |f, unpack| {
        Ok(split_by_degrees(f, degrees, stream, watch)?.into_iter().map(unpack).collect())
    })
}

fn split_by_degrees<P: Tuned>(
    f: P,
    [low, high]: [usize; 2],
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<P>, Cancelled> {
    if high == 1 {
        // Root finding has no use for x^q.
        return equal_degree(f.clone(), 1, &f, stream, watch);
    }
    let modulus = P::Modulus::new(f);
    let (f, image): (_, P) = (modulus.poly(), x_to_the_q(&modulus, watch)?);
    let mut lower = f.clone();
    if low < high {
        let power =
            FrobeniusLadder::new(&modulus, &image, low, watch)?.power_of_x(low, (1, &image))?;
        lower = f.gcd(&power.minus(&f.monomial(1)), watch)?;
    }
    let mut factors = Vec::new();
    for (product, degree) in [(f.div_exact(&lower), high), (lower, low)] {
        if product.deg() > 0 {
            factors.append(&mut equal_degree(product, degree, &image, stream, watch)?);
        }
    }
    Ok(factors)
}
