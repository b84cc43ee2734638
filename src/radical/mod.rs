//! Square, cube and n-th roots of field elements, and their orders and logarithms.

mod index;
mod logarithm;
mod nth;
mod order;
mod peralta;
mod subfield;
mod sylow;
mod units;

use num_bigint::BigUint;
use num_traits::Zero;
use rand_core::Rng;

use crate::error::or_panic;
use crate::field::{Bulk, Field, Kind, Order, Plain, check, remember};
use crate::kernel::word::Montgomery;
use crate::poly::engine::on_engine;
use crate::support::Stream;
pub(crate) use index::{Radical, norm_is_power};
pub use nth::{nth_root, nth_root_big, nth_roots};
pub use order::*;
pub use peralta::{padro_saez_cbrt, peralta_sqrt};
pub(crate) use subfield::outside_subfields;
use sylow::Sylow;
use units::Units;

/// Above this many bits in the order, and two for each degree, a square root is best taken in a
/// subfield. The characteristic is then odd.
const NORM_BITS: u64 = 24;

/// The least square root of `a`, or `None` if it has none.
///
/// It costs little more than one exponentiation. A built-in field makes tables for it on first use,
/// which keep it fast when a high power of two divides q − 1. The answer does not depend on `rng`.
///
/// ```
/// use berlekamp_rabin::{Fp, PrimeField, SeededRng, sqrt};
///
/// let mut rng = SeededRng::new(1);
/// assert_eq!(sqrt(&PrimeField::<11>, &Fp::from(5), &mut rng), Some(Fp::from(4)));
/// assert_eq!(sqrt(&PrimeField::<11>, &Fp::from(2), &mut rng), None);
/// ```
///
/// # Panics
/// If `a` is not in the field. [`nth_root`] returns an error instead.
#[track_caller]
pub fn sqrt<F: Field, R: Rng + ?Sized>(field: &F, a: &F::Elem, rng: &mut R) -> Option<F::Elem> {
    or_panic(check(field, a));
    let stream = &mut Stream::new(rng);
    on_engine!(field, true, |engine| {
        least_sqrt(engine.field(), &engine.import(a), stream).map(|root| engine.export(root))
    })
}

/// The least cube root of `a`, or `None` if it has none.
///
/// It costs little more than one exponentiation. The answer does not depend on `rng`.
///
/// ```
/// use berlekamp_rabin::{Fp, PrimeField, SeededRng, cbrt};
///
/// // 2, 5 and 6 all have the cube 8.
/// assert_eq!(cbrt(&PrimeField::<13>, &Fp::from(8), &mut SeededRng::new(1)), Some(Fp::from(2)));
/// ```
///
/// # Panics
/// If `a` is not in the field. [`nth_root`] returns an error instead.
#[track_caller]
pub fn cbrt<F: Field, R: Rng + ?Sized>(field: &F, a: &F::Elem, rng: &mut R) -> Option<F::Elem> {
    or_panic(check(field, a));
    let stream = &mut Stream::new(rng);
    on_engine!(field, true, |engine| {
        least_cbrt(engine.field(), &engine.import(a), stream).map(|root| engine.export(root))
    })
}

/// Whether `a` is a square, zero included, by Euler's criterion: one exponentiation.
///
/// ```
/// use berlekamp_rabin::{Fp, PrimeField, is_square};
///
/// assert!(is_square(&PrimeField::<11>, &Fp::from(5)));
/// assert!(!is_square(&PrimeField::<11>, &Fp::from(-1)));
/// ```
///
/// # Panics
/// If `a` is not in the field.
#[track_caller]
pub fn is_square<F: Field>(field: &F, a: &F::Elem) -> bool {
    or_panic(check(field, a));
    let order = Order::of(field);
    order.is_even() || is_power(field, a, &(&order.q >> 1u32))
}

#[inline(never)]
pub(crate) fn least_cbrt<F: Field>(field: &F, a: &F::Elem, stream: &mut Stream) -> Option<F::Elem> {
    if const { Kind::of::<F>().is_word_prime() } {
        return by_word_tables::<F, 3>(field, a);
    }
    by_tables::<F, 3>(field, &Plain(field), a)
        .unwrap_or_else(|| peralta::cube_root(field, a, stream))
}

#[inline(never)]
pub(crate) fn least_sqrt<F: Field>(field: &F, a: &F::Elem, stream: &mut Stream) -> Option<F::Elem> {
    if const { Kind::of::<F>().has_extensions() && Kind::of::<F>().has_odd_orders() }
        && let Some(subfield) = field.bulk().subfield()
        && let order = Order::of(field)
        && order.q.bits() > NORM_BITS.max(2 * field.degree() as u64)
    {
        return subfield.sqrt(a, stream).map(|root| field.neg(&root).min(root));
    }
    if const { Kind::of::<F>().is_word_prime() } {
        return by_word_tables::<F, 2>(field, a);
    }
    by_tables::<F, 2>(field, &Plain(field), a)
        .unwrap_or_else(|| peralta::square_root(field, a, stream))
}

/// The least `L`-th root if there is one. Below 2^64, tables always pay.
fn by_word_tables<F: Field, const L: usize>(field: &F, a: &F::Elem) -> Option<F::Elem> {
    let (words, a) = (field.bulk().word_field()?, &field.elem_to_u64(a)?);
    let modulus = words.kernels().modulus;
    let root = match modulus.p {
        2 => Some(Some(*a)),
        3..=0xffff_ffff => by_tables::<_, L>(words, &Montgomery::<true>(modulus), a),
        _ => by_tables::<_, L>(words, &Montgomery::<false>(modulus), a),
    };
    field.elem_from_u64(root.expect("there are at most eight windows")?)
}

/// The least `L`-th root if there is one; or nothing, if Peralta's method is faster in this field.
/// One field must always come with one form of its `units`.
fn by_tables<F: Field, const L: usize>(
    field: &F,
    units: &impl Units<F::Elem>,
    a: &F::Elem,
) -> Option<Option<F::Elem>> {
    struct Tables<E, const L: usize>(Option<Sylow<E>>);
    let tables = remember(field, || {
        // Tables that serve one call must be small.
        let window_size = if field.bulk().memo().is_some() { 512 } else { 9 };
        let q = field.order();
        let shape = sylow::Shape::new(&q, L, window_size);
        // Peralta's method takes some 2·L² products for each bit (`radicals` benchmark).
        let pays = shape.products() <= 2 * L * L * q.bits() as usize;
        Tables::<_, L>(pays.then(|| Sylow::new(field, units, shape)))
    });
    let sylow = tables.0.as_ref()?;
    if field.is_zero(a) {
        return Some(Some(field.zero()));
    }
    Some(sylow.root(units, L, a).map(|root| least_conjugate(field, root, sylow.unity(), L)))
}

/// The least of `root` times each of the first `n` powers of `unity`.
#[inline]
fn least_conjugate<F: Field>(field: &F, root: F::Elem, unity: &F::Elem, n: usize) -> F::Elem {
    if n == 2 {
        return field.neg(&root).min(root);
    }
    let (mut least, mut conjugate) = (root.clone(), root);
    for _ in 1..n {
        conjugate = field.mul(&conjugate, unity);
        least = least.min(conjugate.clone());
    }
    least
}

/// Whether `a` is an n-th power, given `cofactor` = (q − 1)/n.
fn is_power<F: Field>(field: &F, a: &F::Elem, cofactor: &BigUint) -> bool {
    field.is_zero(a) || field.pow(a, cofactor) == field.one()
}

/// An element of order exactly n, where n divides q − 1 and has these prime factors. It is the same
/// on every call.
pub(crate) fn root_of_unity<F: Field>(field: &F, n: &BigUint, primes: &[u64]) -> F::Elem {
    let (cofactor, mut stream) = ((field.order() - 1u32) / n, Stream::fixed());
    debug_assert!(primes.iter().all(|&prime| (n % prime).is_zero()));
    loop {
        let candidate = field.pow(&field.random(&mut stream), &cofactor);
        if !field.is_zero(&candidate)
            && !primes.iter().any(|&l| is_power(field, &candidate, &(n / l)))
        {
            return candidate;
        }
    }
}
