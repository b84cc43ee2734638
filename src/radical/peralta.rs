//! Roots by one exponentiation in the ring F[X]/(Xⁿ − a), which need no tables.

use core::array::from_fn;

use num_bigint::BigUint;
use num_traits::Zero;
use rand_core::Rng;

use super::{is_power, least_conjugate, root_of_unity};
use crate::error::or_panic;
use crate::field::{Field, check};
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
    square_root(field, a, &mut Stream::new(rng))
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
    cube_root(field, a, &mut Stream::new(rng))
}

pub(super) fn square_root<F: Field>(
    field: &F,
    a: &F::Elem,
    stream: &mut Stream,
) -> Option<F::Elem> {
    least_root(field, a, 2, |half| {
        let z = [field.random(stream), field.one()];
        let twos = half.trailing_zeros().unwrap_or(0);
        if twos == 0 {
            // The first method: (z + X)^((q − 1)/2) is ±1 at both roots of X² − a. If the signs
            // differ, it is X/√a.
            let [_, v] = Ring { field, a }.pow(&z, half);
            return field.inv(&v);
        }
        // The second: modulo X² + a, (k + lX)² has the constant term k² − a·l², which becomes zero
        // in one of the squarings that lead up to (z + X)^((q − 1)/2).
        let ring = Ring { field, a: &field.neg(a) };
        let mut w = ring.pow(&z, &(half >> twos));
        for _ in 0..twos {
            let square = ring.mul(&w, &w);
            if field.is_zero(&square[0]) {
                return field.div(&w[0], &w[1]);
            }
            w = square;
        }
        None
    })
}

pub(super) fn cube_root<F: Field>(field: &F, a: &F::Elem, stream: &mut Stream) -> Option<F::Elem> {
    least_root(field, a, 3, |third| {
        // The power is a cube root of unity at each root of X³ − a.
        let [u, v, w] = Ring { field, a }.pow(&from_fn(|_| field.random(stream)), third);
        match (field.is_zero(&u), field.is_zero(&v)) {
            (false, false) => field.div(&u, &v),
            (true, false) => field.inv(&v),
            (_, true) => Some(field.mul(a, &w)),
        }
    })
}

/// The least n-th root for a prime n, by repeating `attempt`, which is given (q − 1)/n.
fn least_root<F: Field>(
    field: &F,
    a: &F::Elem,
    n: u32,
    mut attempt: impl FnMut(&BigUint) -> Option<F::Elem>,
) -> Option<F::Elem> {
    let units = field.order() - 1u32;
    if field.is_zero(a) {
        return Some(field.zero());
    }
    if !(&units % n).is_zero() {
        return Some(field.pow(a, &BigUint::from(n).modinv(&units)?));
    }
    let cofactor = units / n;
    if !is_power(field, a, &cofactor) {
        return None;
    }
    let mut candidates = core::iter::repeat_with(|| attempt(&cofactor)).flatten();
    let root = candidates.find(|root| field.pow(root, &n.into()) == *a)?;
    let unity =
        if n == 2 { field.integer(-1) } else { root_of_unity(field, &n.into(), &[n.into()]) };
    Some(least_conjugate(field, root, &unity, n as usize))
}

/// Polynomials modulo Xⁿ − a, as arrays of n coefficients.
struct Ring<'a, F: Field> {
    field: &'a F,
    a: &'a F::Elem,
}

impl<F: Field> Ring<'_, F> {
    #[inline(never)]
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
