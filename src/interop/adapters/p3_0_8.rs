//! Roots and factors over Plonky3's `p3-field` 0.8: prime fields, and extensions that have
//! coordinates over their prime field. For binary fields and for towers over `Complex`, which do
//! not, use [`Bridge`](crate::Bridge).
//!
//! Plonky3 0.8 needs Rust 1.93, which is newer than the rest of this crate needs.
//!
//! An extension has no order of its own there. Here its elements ascend by their coordinates over
//! the prime field, the last one first.
//!
//! A call converts to this crate's own type for the field, and so costs what
//! [`crate::find_roots`] or [`crate::factor()`] does, plus linear time. The first call for each type
//! also builds that field. Nothing here runs in constant time.

use alloc::vec::Vec;
use core::marker::PhantomData;

use num_bigint::BigUint;
use p3_field::{BasedVectorSpace, Field, PrimeCharacteristicRing, PrimeField, RawDataSerializable};
use rand_core::Rng;

use super::Foreign;
use super::jobs::{FindFactors, FindRoots, FindRootsWithMultiplicities};
use super::native::run;
use crate::{Error, Factored};

/// The distinct roots, ascending, of the polynomial with these coefficients, constant term first.
///
/// ```ignore (tests/foreign runs it)
/// use berlekamp_rabin::{SeededRng, p3_0_8};
/// use p3_baby_bear::BabyBear;
///
/// let f = [6, 5, 1].map(BabyBear::new);
/// let roots = p3_0_8::find_roots(&f, &mut SeededRng::new(42))?;
/// assert_eq!(roots, [-BabyBear::new(3), -BabyBear::new(2)]);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::ZeroPolynomial`], or [`Error::LimitExceeded`] for a prime of more than 4,096 bits.
pub fn find_roots<T: Field + BasedVectorSpace<T::PrimeSubfield>, R: Rng + ?Sized>(
    coeffs: &[T],
    rng: &mut R,
) -> Result<Vec<T>, Error> {
    run::<P3<T>, _>(FindRoots(coeffs, rng))
}

/// As [`find_roots`], with the multiplicity of each root.
///
/// ```ignore (tests/foreign runs it)
/// use berlekamp_rabin::{SeededRng, p3_0_8};
/// use p3_baby_bear::BabyBear;
///
/// let f = [1, 2, 1].map(BabyBear::new);
/// let roots = p3_0_8::find_roots_with_multiplicities(&f, &mut SeededRng::new(42))?;
/// assert_eq!(roots, [(-BabyBear::new(1), 2)]);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// Those of [`find_roots`].
pub fn find_roots_with_multiplicities<
    T: Field + BasedVectorSpace<T::PrimeSubfield>,
    R: Rng + ?Sized,
>(
    coeffs: &[T],
    rng: &mut R,
) -> Result<Vec<(T, usize)>, Error> {
    run::<P3<T>, _>(FindRootsWithMultiplicities(coeffs, rng))
}

/// The irreducible factors of the polynomial with these coefficients, constant term first.
///
/// ```ignore (tests/foreign runs it)
/// use berlekamp_rabin::{SeededRng, p3_0_8};
/// use p3_baby_bear::BabyBear;
///
/// let found = p3_0_8::factor(&[3, 6, 3].map(BabyBear::new), &mut SeededRng::new(42))?;
/// assert_eq!(found.unit, BabyBear::new(3));
/// assert_eq!(found.factors, [(vec![BabyBear::new(1); 2], 2)]);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// Those of [`find_roots`].
pub fn factor<T: Field + BasedVectorSpace<T::PrimeSubfield>, R: Rng + ?Sized>(
    coeffs: &[T],
    rng: &mut R,
) -> Result<Factored<T>, Error> {
    run::<P3<T>, _>(FindFactors(coeffs, rng))
}

struct P3<T>(PhantomData<T>);

impl<T: Field + BasedVectorSpace<T::PrimeSubfield>> Foreign for P3<T> {
    type Elem = T;
    type Prime = T::PrimeSubfield;

    const PRIME_BITS: usize = 8 * T::PrimeSubfield::NUM_BYTES;

    const IS_PRIME: bool = <T as BasedVectorSpace<T::PrimeSubfield>>::DIMENSION == 1;

    fn characteristic() -> BigUint {
        T::PrimeSubfield::order()
    }

    fn degree() -> usize {
        <T as BasedVectorSpace<T::PrimeSubfield>>::DIMENSION
    }

    fn coordinates(a: &T) -> impl Iterator<Item = Self::Prime> {
        a.as_basis_coefficients_slice().iter().copied()
    }

    fn from_coordinates(coordinates: &[Self::Prime]) -> T {
        T::from_basis_coefficients_slice(coordinates).expect("there is one for each degree")
    }

    fn to_integer(c: &Self::Prime) -> BigUint {
        c.as_canonical_biguint()
    }

    fn from_word(n: u64) -> Self::Prime {
        Self::Prime::from_u64(n)
    }
}
