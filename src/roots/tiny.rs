//! Calls so small that copying the polynomial and choosing a strategy would be most of their cost.
//! Leaving here is 3 to 4 times as fast over fields of up to 13 elements (Intel Skylake).

use alloc::vec;
use alloc::vec::Vec;

use super::{formula, trace};
use crate::field::{Field, Kind, Order, invert};
use crate::poly::Poly;
use crate::radical::is_square;
use crate::support::Stream;

/// In a prime field up to this order, trying every element is quicker than any formula.
pub(super) const MAX_ORDER: usize = 7;

/// [`roots`], for a public call that has not yet moved to its engine. With long elements the move costs
/// little beside the job, so a user's crate is spared compiling this for them.
#[inline]
pub(crate) fn early_roots<F: Field>(f: &Poly<F>, stream: &mut Stream) -> Option<Vec<F::Elem>> {
    if const { matches!(Kind::of::<F>(), Kind::OverWords | Kind::BigPrime { .. }) } {
        None
    } else {
        roots(f, stream)
    }
}

/// The distinct roots of a non-zero `f`, ascending, if it is linear, over a tiny prime field, or a
/// quadratic over a field of odd order or a `BinaryField`.
#[inline]
pub(super) fn roots<F: Field>(f: &Poly<F>, stream: &mut Stream) -> Option<Vec<F::Elem>> {
    let field = f.field();
    if let Some(p) = tiny_prime(field) {
        return Some(by_trial(f, p));
    }
    let mut roots = Vec::new();
    match f.coeffs() {
        [_] => {}
        [b, a] => roots.push(field.neg(&monic(field, a, [b])[0])),
        [c, b, a] if field.is_zero(c) => {
            roots.extend([c.clone(), field.neg(&monic(field, a, [b])[0])]);
            roots.dedup();
        }
        [c, b, a] if is_odd(field) => {
            let [b, c] = monic(field, a, [b, c]);
            formula::quadratic(field, &b, &c, stream, &mut roots);
        }
        [_, _, _] if const { matches!(Kind::of::<F>(), Kind::Binary { .. }) } => {
            return Some(binary_quadratic(f).map_or_else(Vec::new, ascending));
        }
        _ => return None,
    }
    if let [r, s] = &mut roots[..]
        && r > s
    {
        core::mem::swap(r, s);
    }
    Some(roots)
}

/// The roots of a quadratic in characteristic 2, if it has any. A double root comes twice.
#[inline(always)]
pub(crate) fn binary_quadratic<F: Field>(f: &Poly<F>) -> Option<[F::Elem; 2]> {
    let [c, b, a] = f.coeffs() else { unreachable!("the degree is 2") };
    let [b, c] = monic(f.field(), a, [b, c]);
    trace::quadratic_roots(f.field(), &b, &c)
}

/// The distinct items of a pair, ascending.
#[inline]
pub(crate) fn ascending<T: Clone + Ord>([r, s]: [T; 2]) -> Vec<T> {
    if r == s {
        return vec![r];
    }
    // The order is as good as random, so a branch on it would be mispredicted.
    let (least, greatest) = (r.clone().min(s.clone()), r.max(s));
    vec![least, greatest]
}

/// The number of the distinct [`roots`].
#[inline]
pub(super) fn count<F: Field>(f: &Poly<F>) -> Option<usize> {
    let field = f.field();
    match f.coeffs() {
        [_] | [_, _] => Some(f.deg()),
        [c, b, a] if is_odd(field) => {
            let discriminant = formula::discriminant(field, b, &field.mul(a, c));
            let is_zero = field.is_zero(&discriminant);
            Some(if is_zero { 1 } else { 2 * usize::from(is_square(field, &discriminant)) })
        }
        _ => early_roots(f, &mut Stream::fixed()).map(|roots| roots.len()),
    }
}

fn is_odd<F: Field>(field: &F) -> bool {
    (const { Kind::of::<F>().has_odd_orders() }) && !Order::of(field).is_even()
}

fn tiny_prime<F: Field>(field: &F) -> Option<usize> {
    let p = const { Kind::of::<F>().is_word_prime() }.then(|| Order::of(field).q_capped)?;
    (p <= MAX_ORDER).then_some(p)
}

/// The `lower` coefficients, divided by the `leading` one.
#[inline]
fn monic<F: Field, const N: usize>(
    field: &F,
    leading: &F::Elem,
    lower: [&F::Elem; N],
) -> [F::Elem; N] {
    if *leading == field.one() {
        return lower.map(Clone::clone);
    }
    let inverse = invert(field, leading);
    lower.map(|c| field.mul(c, &inverse))
}

/// Evaluates `f` over the integers at each residue modulo the tiny prime `p`, and reduces once.
fn by_trial<F: Field>(f: &Poly<F>, p: usize) -> Vec<F::Elem> {
    let field = f.field();
    // A unit has x^(p − 1) = 1, so exponents count only modulo p − 1.
    let mut folded = [0; MAX_ORDER - 1];
    let folded = &mut folded[..f.coeffs().len().min(p - 1)];
    for (first, sum) in folded.iter_mut().enumerate() {
        let terms = f.coeffs()[first..].iter().step_by(p - 1);
        *sum = terms.map(|c| field.elem_to_u64(c).expect("the field is tiny")).sum();
    }
    // The value is below 7^7 times the number of coefficients, which fits a word.
    let is_root = |&x: &u64| match x {
        0 => field.is_zero(&f.coeffs()[0]),
        _ => {
            let value = folded.iter().rev().fold(0, |value, c| value * x + c);
            field.is_zero(&field.integer(value as i64))
        }
    };
    (0..p as u64).filter(is_root).filter_map(|x| field.elem_from_u64(x)).collect()
}
