//! Roots as methods of [`Poly`], which need no generator.

use alloc::vec::Vec;

use super::find_roots_with_multiplicities;
use crate::support::Stream;
use crate::{Error, Field, Poly};

impl<F: Field> Poly<F> {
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
