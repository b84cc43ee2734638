//! Square, cube and n-th roots of field elements, and their orders and logarithms.
//!
//! [`sqrt`] moves to the field's engine and calls [`least_sqrt`]. That asks [`choose::choose`] for a
//! strategy, which in a prime field is [`tonelli_shanks`] or [`peralta`].

mod choose;
mod cube;
mod index;
mod logarithm;
mod methods;
mod nth;
mod order;
mod peralta;
mod square;
mod subfield;
mod tonelli_shanks;
mod units;

use num_bigint::BigUint;
use num_traits::Zero;
use rand_core::Rng;

use crate::error::or_panic;
use crate::field::{Field, Kind, check};
use crate::poly::engine::on_engine;
use crate::support::Stream;
pub(crate) use cube::least_cbrt;
pub(crate) use index::{Radical, norm_is_power};
pub use nth::{nth_root, nth_root_big, nth_roots};
pub use order::{discrete_log, multiplicative_order, primitive_element, primitive_element_given};
pub use peralta::{padro_saez_cbrt, peralta_sqrt};
pub(crate) use square::{is_square_element, least_sqrt, sqrt_each};
pub(crate) use subfield::{outside, outside_subfields};

/// The least square root of `a`, or `None` if it has none.
///
/// It costs little more than one exponentiation. If a high power of two divides q − 1, a field's
/// first few roots cost up to six, and it then makes tables. The answer does not depend on `rng`.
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

/// Whether `a` is a square, zero included.
///
/// The built-in fields take a Jacobi symbol, in an extension that of the norm, which costs a fraction
/// of a square root. Any other field takes one exponentiation, by Euler's criterion.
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
    // A user's own word prime gets its Jacobi symbol from the engine.
    if const { matches!(Kind::of::<F>(), Kind::Foreign | Kind::OverWords) } {
        on_engine!(field, true, |engine| is_square_element(engine.field(), &engine.import(a)))
    } else {
        is_square_element(field, a)
    }
}

/// The least of `root` times each of the first `n` powers of `unity`.
#[inline]
fn least_conjugate<F: Field>(field: &F, root: F::Elem, unity: &F::Elem, n: usize) -> F::Elem {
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
