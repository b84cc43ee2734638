//! Peralta's square roots, which are the Berlekamp–Rabin split applied to X² − a.
//!
//! That split (`roots/berlekamp_rabin.rs`) raises z + X to the power (q − 1)/2 modulo the polynomial,
//! and takes a gcd. Modulo X² − a the power is u + vX, and it has the values u ± v·√a at the two
//! roots. By Euler's criterion each value is 1 or −1. If they differ, then u = 0 and v = ±1/√a, so the
//! root can be read off, and no gcd is needed.
//!
//! Nothing has to be prepared, not even a non-square, and the cost does not depend on the power of
//! two in q − 1. See R. Peralta, "A simple and fast probabilistic algorithm for computing square roots
//! modulo a prime number", IEEE Transactions on Information Theory 32 (1986).

use core::array::from_fn;
use core::iter::repeat_with;

use num_bigint::BigUint;
use num_traits::Zero;
use rand_core::Rng;

use super::square::binary_sqrt;
use super::{is_power, is_square_element, least_conjugate, root_of_unity};
use crate::error::or_panic;
use crate::field::{Field, Order, check};
use crate::support::{Stream, power};

/// The least square root of `a` by Peralta's method, or `None` if it has none.
///
/// It costs about five exponentiations, however high a power of two divides q − 1. [`sqrt`](crate::sqrt)
/// gives the same answer, and takes this way where it is the faster.
///
/// ```
/// use berlekamp_rabin::{Fp, PrimeField, SeededRng, peralta_sqrt};
///
/// let root = peralta_sqrt(&PrimeField::<65537>, &Fp::from(-1), &mut SeededRng::new(1));
/// assert_eq!(root, Some(Fp::from(256)));
/// ```
///
/// # Panics
/// If `a` is not in the field.
#[track_caller]
pub fn peralta_sqrt<F: Field, R: Rng + ?Sized>(
    field: &F,
    a: &F::Elem,
    rng: &mut R,
) -> Option<F::Elem> {
    or_panic(check(field, a));
    let root = sqrt(field, a, &mut Stream::new(rng))?;
    Some(field.neg(&root).min(root))
}

/// The least cube root of `a` by Padró and Sáez's form of Peralta's method, or `None` if it has none.
///
/// It costs about fifteen exponentiations, however high a power of three divides q − 1.
/// [`cbrt`](crate::cbrt) gives the same answer, and takes this way where it is the faster.
///
/// ```
/// use berlekamp_rabin::{Fp, PrimeField, SeededRng, padro_saez_cbrt};
///
/// let root = padro_saez_cbrt(&PrimeField::<163>, &Fp::from(27), &mut SeededRng::new(1));
/// assert_eq!(root, Some(Fp::from(3)));
/// ```
///
/// # Panics
/// If `a` is not in the field.
#[track_caller]
pub fn padro_saez_cbrt<F: Field, R: Rng + ?Sized>(
    field: &F,
    a: &F::Elem,
    rng: &mut R,
) -> Option<F::Elem> {
    or_panic(check(field, a));
    least_cbrt(field, a, &mut Stream::new(rng))
}

/// Either square root of `a`, if it has one.
pub(super) fn sqrt<F: Field>(field: &F, a: &F::Elem, stream: &mut Stream) -> Option<F::Elem> {
    let order = Order::of(field);
    if order.is_even() {
        return Some(binary_sqrt(field, a));
    }
    if field.is_zero(a) {
        return Some(field.zero());
    }
    if !is_square_element(field, a) {
        return None;
    }
    let method = if order.twos() == 1 { first_method } else { second_method };
    // A shift z with z² = ±a makes z + X zero at one root, and may give a wrong value.
    let mut candidates = repeat_with(|| method(field, a, field.random(stream))).flatten();
    candidates.find(|root| field.square(root) == *a)
}

/// Peralta's first method: one split of X² − a with the shift `z`. It works for half of all shifts.
fn first_method<F: Field>(field: &F, a: &F::Elem, z: F::Elem) -> Option<F::Elem> {
    let half = &Order::of(field).q >> 1u32;
    let [u, v] = BinomialRing { field, a }.pow(&[z, field.one()], &half);
    if field.is_zero(&u) { field.inv(&v) } else { None }
}

/// Peralta's second method, for q ≡ 1 modulo 4. With 2ᵉ the power of two in q − 1, it fails for only
/// one shift in 2^(e − 1).
///
/// Now −a is a square too, so split X² + a. The power ends with e − 1 squarings, and the roots are
/// told apart as soon as its two values differ only in sign, which shows as a zero constant term. The
/// square of k + lX has the constant term k² − a·l², so just before that, k/l is a root of a.
fn second_method<F: Field>(field: &F, a: &F::Elem, z: F::Elem) -> Option<F::Elem> {
    let (order, ring) = (Order::of(field), BinomialRing { field, a: &field.neg(a) });
    let twos = order.twos();
    let mut power = ring.pow(&[z, field.one()], &(&order.q >> twos));
    for _ in 1..twos {
        let square = ring.mul(&power, &power);
        if field.is_zero(&square[0]) {
            let [k, l] = power;
            return field.div(&k, &l);
        }
        power = square;
    }
    None
}

/// The least cube root of `a`, if it has one.
pub(super) fn least_cbrt<F: Field>(field: &F, a: &F::Elem, stream: &mut Stream) -> Option<F::Elem> {
    let (units, three) = (field.order() - 1u32, BigUint::from(3u32));
    if field.is_zero(a) {
        return Some(field.zero());
    }
    if !(&units % 3u32).is_zero() {
        // Cubing permutes the field.
        return Some(field.pow(a, &three.modinv(&units)?));
    }
    let third = units / 3u32;
    if !is_power(field, a, &third) {
        return None;
    }
    let attempt = || padro_saez_method(field, a, from_fn(|_| field.random(stream)), &third);
    let root = repeat_with(attempt).flatten().find(|root| field.pow(root, &three) == *a)?;
    Some(least_conjugate(field, root, &root_of_unity(field, &three, &[3]), 3))
}

/// A likely cube root of `a`, by the same split into three classes: the power (q − 1)/3 of any
/// `residue` modulo X³ − a is a cube root of unity at each of the three roots.
fn padro_saez_method<F: Field>(
    field: &F,
    a: &F::Elem,
    residue: [F::Elem; 3],
    third: &BigUint,
) -> Option<F::Elem> {
    let [u, v, w] = BinomialRing { field, a }.pow(&residue, third);
    match (field.is_zero(&u), field.is_zero(&v)) {
        // Just two of the values are equal, and then each coefficient is a root times the next.
        (false, false) => field.div(&u, &v),
        // All three differ, and the power is X or X² divided by its value at some root.
        (true, false) => field.inv(&v),
        (_, true) => Some(field.mul(a, &w)),
    }
}

/// Polynomials modulo Xⁿ − a, as arrays of n coefficients. They need no allocation, as `Poly` would.
struct BinomialRing<'a, F: Field> {
    field: &'a F,
    a: &'a F::Elem,
}

impl<F: Field> BinomialRing<'_, F> {
    fn mul<const N: usize>(&self, x: &[F::Elem; N], y: &[F::Elem; N]) -> [F::Elem; N] {
        let field = self.field;
        from_fn(|k| {
            // The terms that wrap around come first, and are multiplied by a.
            let mut sum = field.zero();
            for i in (0..N).rev() {
                if i == k && k + 1 < N {
                    sum = field.mul(&sum, self.a);
                }
                sum = field.add(&sum, &field.mul(&x[i], &y[(N + k - i) % N]));
            }
            sum
        })
    }

    fn pow<const N: usize>(&self, x: &[F::Elem; N], exponent: &BigUint) -> [F::Elem; N] {
        power(x, exponent, |x| self.mul(x, x), |x, y| self.mul(x, y)).expect("a positive exponent")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Poly, RuntimePrimeField, split_step};

    #[test]
    fn the_first_method_finds_a_root_just_when_the_textbook_step_splits() {
        let field = RuntimePrimeField::new(43).unwrap();
        let f = Poly::parse(field.clone(), "x^2 - 25").unwrap();
        // The other two shifts move a root to zero.
        for z in (0..43).filter(|z| ![5, 38].contains(z)) {
            let splits = split_step(&f, &z).unwrap().factors().is_some();
            let square = first_method(&field, &25, z).map(|root| field.square(&root));
            assert_eq!(square, splits.then_some(25), "{z}");
        }
    }
}
