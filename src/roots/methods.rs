//! Roots as methods of [`Poly`], which need no generator.

use alloc::vec::Vec;

use super::{find_roots, find_roots_with_multiplicities};
use crate::support::Stream;
use crate::{Error, Field, Poly};

impl<F: Field> Poly<F> {
    /// The distinct roots, ascending: [`find_roots`] with no generator, and at the same cost.
    ///
    /// The random choices are seeded from the polynomial. Someone who knows that could search for an
    /// input that takes longer, so where strangers choose it, give `find_roots` a secret seed.
    ///
    /// ```
    /// use berlekamp_rabin::{Fp, Poly, PrimeField};
    ///
    /// let f: Poly<PrimeField<11>> = "x^2 - 5".parse()?;
    /// assert_eq!(f.roots()?, [Fp::from(4), Fp::from(7)]);
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`] if the polynomial is zero.
    pub fn roots(&self) -> Result<Vec<F::Elem>, Error> {
        find_roots(self, &mut Stream::of(self))
    }

    /// The distinct roots, ascending, each with its multiplicity:
    /// [`find_roots_with_multiplicities`] with no generator, and at the same cost.
    ///
    /// The random choices are seeded as for [`roots`](Self::roots).
    ///
    /// ```
    /// use berlekamp_rabin::{Fp, Poly, PrimeField};
    ///
    /// let f: Poly<PrimeField<11>> = "(x - 1) * (x - 2)^3".parse()?;
    /// assert_eq!(f.roots_with_multiplicities()?, [(Fp::from(1), 1), (Fp::from(2), 3)]);
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`] if the polynomial is zero.
    pub fn roots_with_multiplicities(&self) -> Result<Vec<(F::Elem, usize)>, Error> {
        find_roots_with_multiplicities(self, &mut Stream::of(self))
    }
}
