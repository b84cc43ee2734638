//! Shortcuts to the factors of polynomials with a special shape.

mod cyclotomic;
mod inflated;

use alloc::vec::Vec;

use num_integer::Integer;

use super::jobs::{CantorZassenhaus, OfDegrees, Parts, Running};
use crate::Error;
use crate::field::{Field, Kind, Order, RuntimePrimeField};
use crate::poly::Poly;
use crate::poly::form::{Form, in_best_form};
use crate::roots::distinct_roots;
use crate::support::{Stream, Watch};

/// The monic factors of `f` ≠ 0 with their multiplicities, in no order. Chooses the method.
#[inline(never)]
pub(super) fn factors<F: Field>(
    f: &Poly<F>,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Parts<Poly<F>>, Error> {
    if f.deg() == 2 {
        return quadratic(f, stream, watch);
    }
    if f.merits_shortcut() {
        let field = f.field();
        if let zeros @ 1.. = f.coeffs().iter().take_while(|c| field.is_zero(c)).count() {
            let mut parts =
                factors(&Poly::from_vec(field, f.coeffs()[zeros..].to_vec()), stream, watch)?;
            parts.push((Poly::x(field.clone()), zeros));
            return Ok(parts);
        }
        if let stride @ 2.. = f.stride() {
            return by_stride(&f.monic(), stride, stream, watch);
        }
        if let Some(linear) = missing_from_binomial(f) {
            let mut parts = factors(&(f * &linear), stream, watch)?;
            parts.retain_mut(|(factor, multiplicity)| {
                *multiplicity -= usize::from(*factor == linear);
                *multiplicity > 0
            });
            return Ok(parts);
        }
        if const { Kind::of::<F>().has_extensions() }
            && let Some(low) = f.over_prime_field()
        {
            return by_prime_field(field, &low, stream, watch);
        }
    }
    // With Berlekamp's matrix in hand, the stages take n/2 products by it and as many modular
    // products, which is less than an elimination.
    in_best_form(Running(CantorZassenhaus { has_shortcuts: true }, stream, watch), [f])
}

/// There are formulas for the roots of a quadratic, and they settle its factors.
fn quadratic<F: Field>(
    f: &Poly<F>,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Parts<Poly<F>>, Error> {
    watch.poll()?;
    let (field, roots) = (f.field(), distinct_roots(f.clone(), stream, watch)?);
    let linear = |root| (Poly::linear(field, root), 2 / roots.len());
    Ok(if roots.is_empty() { [(f.monic(), 1)].into() } else { roots.iter().map(linear).collect() })
}

/// The factors of the monic `f` = g(x^`k`), where f(0) ≠ 0.
fn by_stride<F: Field>(
    f: &Poly<F>,
    k: usize,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Parts<Poly<F>>, Error> {
    let p = Order::of(f.field()).p_capped;
    if k.is_multiple_of(p) {
        let mut parts = factors(&f.pth_root(), stream, watch)?;
        parts.iter_mut().for_each(|(_, multiplicity)| *multiplicity *= p);
        return Ok(parts);
    }
    let (g, mut parts) = (f.deflate(k), Vec::new());
    let mut inflation = inflated::Inflation::new(stream.fork());
    for (h, multiplicity) in factors(&g, stream, watch.part(0.5))? {
        let share = 0.5 * (h.deg() * multiplicity) as f64 / g.deg() as f64;
        inflation.factor(
            h,
            k,
            &mut |factor| parts.push((factor, multiplicity)),
            watch.part(share),
        )?;
    }
    Ok(parts)
}

/// x − r, if `f` is a multiple of (x^(n + 1) − r^(n + 1))/(x − r), as 1 + x + … + xⁿ is.
fn missing_from_binomial<F: Field>(f: &Poly<F>) -> Option<Poly<F>> {
    let (field, c) = (f.field(), f.coeffs());
    if !c.windows(3).all(|c| field.mul(&c[0], &c[2]) == field.square(&c[1])) {
        return None;
    }
    // A run of zeros has passed as well.
    let ratio = field.div(&c[0], &c[1]).filter(|_| c.iter().all(|c| !field.is_zero(c)))?;
    Some(Poly::linear(field, &ratio))
}

/// An irreducible of degree m over GF(p) has gcd(m, k) factors of one degree over GF(p^k).
fn by_prime_field<F: Field>(
    field: &F,
    f: &Poly<RuntimePrimeField>,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Parts<Poly<F>>, Error> {
    let mut parts = Vec::new();
    for (g, multiplicity) in factors(f, stream, watch.part(0.3))? {
        let watch = watch.part(0.7 * (g.deg() * multiplicity) as f64 / f.deg() as f64);
        let (g, degree) = (Poly::lifted(field, &g), g.deg() / g.deg().gcd(&field.degree()));
        if degree == g.deg() {
            parts.push((g, multiplicity));
        } else if degree == 1 {
            for root in distinct_roots(g, stream, watch)? {
                parts.push((Poly::linear(field, &root), multiplicity));
            }
        } else {
            for (factor, _) in in_best_form(Running(OfDegrees([degree; 2]), stream, watch), [&g])? {
                parts.push((factor, multiplicity));
            }
        }
    }
    Ok(parts)
}
