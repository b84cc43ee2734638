//! Roots and factors over the fields of `ark-ff` 0.6: prime fields, extensions and towers.
//!
//! A call converts to this crate's own type for the field, and so costs what
//! [`crate::find_roots`] or [`crate::factor()`] does, plus linear time. The first call for each type
//! also builds that field. Nothing here runs in constant time.

use alloc::vec::Vec;
use core::marker::PhantomData;

use ark_ff::{BigInteger, Field, PrimeField};
use num_bigint::BigUint;
use rand_core::Rng;

use super::Foreign;
use super::jobs::{FindFactors, FindRoots, FindRootsWithMultiplicities};
use super::native::run;
use crate::{Error, Factored};

/// The distinct roots, ascending, of the polynomial with these coefficients, constant term first.
///
/// ```ignore (tests/foreign runs it)
/// use ark_bn254::Fr;
/// use berlekamp_rabin::{SeededRng, ark_0_6};
///
/// let f = [6, 5, 1].map(Fr::from);
/// let roots = ark_0_6::find_roots(&f, &mut SeededRng::new(42))?;
/// assert_eq!(roots, [-Fr::from(3), -Fr::from(2)]);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::ZeroPolynomial`], or [`Error::LimitExceeded`] for a prime of more than 4,096 bits.
pub fn find_roots<T: Field, R: Rng + ?Sized>(coeffs: &[T], rng: &mut R) -> Result<Vec<T>, Error> {
    run::<Ark<T>, _>(FindRoots(coeffs, rng))
}

/// As [`find_roots`], with the multiplicity of each root.
///
/// ```ignore (tests/foreign runs it)
/// use ark_bn254::Fr;
/// use berlekamp_rabin::{SeededRng, ark_0_6};
///
/// let f = [1, 2, 1].map(Fr::from);
/// let roots = ark_0_6::find_roots_with_multiplicities(&f, &mut SeededRng::new(42))?;
/// assert_eq!(roots, [(-Fr::from(1), 2)]);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// Those of [`find_roots`].
pub fn find_roots_with_multiplicities<T: Field, R: Rng + ?Sized>(
    coeffs: &[T],
    rng: &mut R,
) -> Result<Vec<(T, usize)>, Error> {
    run::<Ark<T>, _>(FindRootsWithMultiplicities(coeffs, rng))
}

/// The irreducible factors of the polynomial with these coefficients, constant term first.
///
/// ```ignore (tests/foreign runs it)
/// use ark_bn254::Fr;
/// use berlekamp_rabin::{SeededRng, ark_0_6};
///
/// let found = ark_0_6::factor(&[3, 6, 3].map(Fr::from), &mut SeededRng::new(42))?;
/// assert_eq!(found.unit, Fr::from(3));
/// assert_eq!(found.factors, [(vec![Fr::from(1); 2], 2)]);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// Those of [`find_roots`].
pub fn factor<T: Field, R: Rng + ?Sized>(coeffs: &[T], rng: &mut R) -> Result<Factored<T>, Error> {
    run::<Ark<T>, _>(FindFactors(coeffs, rng))
}

struct Ark<T>(PhantomData<T>);

impl<T: Field> Foreign for Ark<T> {
    type Elem = T;
    type Prime = T::BasePrimeField;

    const PRIME_BITS: usize = T::BasePrimeField::MODULUS_BIT_SIZE as usize;

    // The degree is not a constant of the trait, but an extension holds several coordinates.
    const IS_PRIME: bool = size_of::<T>() == size_of::<T::BasePrimeField>();

    fn characteristic() -> BigUint {
        BigUint::from_bytes_le(&T::BasePrimeField::MODULUS.to_bytes_le())
    }

    fn degree() -> usize {
        T::extension_degree() as usize
    }

    fn coordinates(a: &T) -> impl Iterator<Item = Self::Prime> {
        a.to_base_prime_field_elements()
    }

    fn from_coordinates(coordinates: &[Self::Prime]) -> T {
        T::from_base_prime_field_elems(coordinates.iter().copied())
            .expect("there is one coordinate for each degree")
    }

    fn to_integer(c: &Self::Prime) -> BigUint {
        BigUint::from_bytes_le(&c.into_bigint().to_bytes_le())
    }

    fn from_word(n: u64) -> Self::Prime {
        n.into()
    }
}
