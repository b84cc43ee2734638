//! Roots and factors over the prime fields of `ff` 0.14.
//!
//! A call converts to this crate's own type for the field, and so costs what
//! [`crate::find_roots`] or [`crate::factor()`] does, plus linear time. The first call for each type
//! also builds that field. Nothing here runs in constant time.

use alloc::vec::Vec;
use core::marker::PhantomData;

use ff::PrimeField;
use num_bigint::BigUint;
use rand_core::Rng;

use super::Foreign;
use super::jobs::{FindFactors, FindRoots, FindRootsWithMultiplicities};
use super::native::run;
use crate::{Error, Factored};

/// The distinct roots, ascending, of the polynomial with these coefficients, constant term first.
///
/// ```ignore (tests/foreign runs it)
/// use berlekamp_rabin::{SeededRng, ff_0_14};
/// # use ff::PrimeField;
/// # #[derive(PrimeField)]
/// # #[PrimeFieldModulus = "65537"]
/// # #[PrimeFieldGenerator = "3"]
/// # #[PrimeFieldReprEndianness = "little"]
/// # struct Scalar([u64; 1]);
///
/// let f = [6, 5, 1].map(Scalar::from);
/// let roots = ff_0_14::find_roots(&f, &mut SeededRng::new(42))?;
/// assert_eq!(roots, [-Scalar::from(3), -Scalar::from(2)]);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::ZeroPolynomial`], or [`Error::LimitExceeded`] for a prime of more than 4,096 bits.
pub fn find_roots<T: PrimeField, R: Rng + ?Sized>(
    coeffs: &[T],
    rng: &mut R,
) -> Result<Vec<T>, Error> {
    run::<Ff<T>, _>(FindRoots(coeffs, rng))
}

/// As [`find_roots`], with the multiplicity of each root.
///
/// ```ignore (tests/foreign runs it)
/// use berlekamp_rabin::{SeededRng, ff_0_14};
/// # use ff::PrimeField;
/// # #[derive(PrimeField)]
/// # #[PrimeFieldModulus = "65537"]
/// # #[PrimeFieldGenerator = "3"]
/// # #[PrimeFieldReprEndianness = "little"]
/// # struct Scalar([u64; 1]);
///
/// let f = [1, 2, 1].map(Scalar::from);
/// let roots = ff_0_14::find_roots_with_multiplicities(&f, &mut SeededRng::new(42))?;
/// assert_eq!(roots, [(-Scalar::from(1), 2)]);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// Those of [`find_roots`].
pub fn find_roots_with_multiplicities<T: PrimeField, R: Rng + ?Sized>(
    coeffs: &[T],
    rng: &mut R,
) -> Result<Vec<(T, usize)>, Error> {
    run::<Ff<T>, _>(FindRootsWithMultiplicities(coeffs, rng))
}

/// The irreducible factors of the polynomial with these coefficients, constant term first.
///
/// ```ignore (tests/foreign runs it)
/// use berlekamp_rabin::{SeededRng, ff_0_14};
/// # use ff::PrimeField;
/// # #[derive(PrimeField)]
/// # #[PrimeFieldModulus = "65537"]
/// # #[PrimeFieldGenerator = "3"]
/// # #[PrimeFieldReprEndianness = "little"]
/// # struct Scalar([u64; 1]);
///
/// let found = ff_0_14::factor(&[3, 6, 3].map(Scalar::from), &mut SeededRng::new(42))?;
/// assert_eq!(found.unit, Scalar::from(3));
/// assert_eq!(found.factors, [(vec![Scalar::from(1); 2], 2)]);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// Those of [`find_roots`].
pub fn factor<T: PrimeField, R: Rng + ?Sized>(
    coeffs: &[T],
    rng: &mut R,
) -> Result<Factored<T>, Error> {
    run::<Ff<T>, _>(FindFactors(coeffs, rng))
}

struct Ff<T>(PhantomData<T>);

impl<T: PrimeField> Foreign for Ff<T> {
    type Elem = T;
    type Prime = T;

    const PRIME_BITS: usize = T::NUM_BITS as usize;

    const IS_PRIME: bool = true;

    fn characteristic() -> BigUint {
        // The format of `T::MODULUS` is left to each implementation.
        to_integer(-T::ONE) + 1u32
    }

    fn degree() -> usize {
        1
    }

    fn coordinates(a: &T) -> impl Iterator<Item = T> {
        core::iter::once(*a)
    }

    fn from_coordinates(coordinates: &[T]) -> T {
        coordinates[0]
    }

    fn to_integer(c: &T) -> BigUint {
        to_integer(*c)
    }

    fn from_word(n: u64) -> T {
        n.into()
    }
}

/// The format of `T::Repr` is left to each implementation too, so that of 1 tells how to read it.
fn to_integer<T: PrimeField>(a: T) -> BigUint {
    let is_zero = |bytes: &[u8]| bytes.iter().all(|&byte| byte == 0);
    match T::ONE.to_repr().as_ref() {
        [1, rest @ ..] if is_zero(rest) => BigUint::from_bytes_le(a.to_repr().as_ref()),
        [rest @ .., 1] if is_zero(rest) => BigUint::from_bytes_be(a.to_repr().as_ref()),
        _ => to_integer_by_halving(a),
    }
}

fn to_integer_by_halving<T: PrimeField>(mut a: T) -> BigUint {
    let mut n = BigUint::ZERO;
    for place in 0..T::NUM_BITS {
        let odd = bool::from(a.is_odd());
        n.set_bit(place.into(), odd);
        a = (a - T::from(odd.into())) * T::TWO_INV;
    }
    n
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(PrimeField)]
    #[PrimeFieldModulus = "170141183460469231731687303715884105727"]
    #[PrimeFieldGenerator = "43"]
    #[PrimeFieldReprEndianness = "big"]
    struct Mersenne([u64; 2]);

    #[test]
    fn halving_reads_an_element_without_its_bytes() {
        for n in [0, 1, 6, 1 << 64, (1 << 127) - 2] {
            assert_eq!(to_integer_by_halving(Mersenne::from_u128(n)), n.into());
        }
    }
}
