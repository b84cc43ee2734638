//! Factors as methods of [`Poly`], which need no generator.

use super::{Factorization, factor};
use crate::support::Stream;
use crate::{Error, Field, Poly, is_irreducible};

impl<F: Field> Poly<F> {
    /// The irreducible factors: [`factor()`] with no generator, and at the same cost.
    ///
    /// The random choices are seeded as for [`roots`](Self::roots).
    ///
    /// ```
    /// use berlekamp_rabin::{Poly, PrimeField};
    ///
    /// let f: Poly<PrimeField<2>> = "x^3 - 1".parse()?;
    /// assert_eq!(f.factor()?.to_string(), "(x + 1) * (x^2 + x + 1)");
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`] if the polynomial is zero.
    pub fn factor(&self) -> Result<Factorization<F>, Error> {
        factor(self, &mut Stream::of(self))
    }

    /// Whether the polynomial is irreducible: [`is_irreducible`] as a method, and at the same cost.
    ///
    /// ```
    /// use berlekamp_rabin::{Poly, PrimeField};
    ///
    /// let f: Poly<PrimeField<7>> = "x^2 + 1".parse()?;
    /// assert!(f.is_irreducible());
    /// assert!(!f.pow(2).is_irreducible());
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    pub fn is_irreducible(&self) -> bool {
        is_irreducible(self)
    }
}
