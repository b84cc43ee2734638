//! Operations that only move or drop coefficients: `<<`, `>>`, reversal and truncation.

use core::iter::repeat_n;
use core::ops::{Shl, ShlAssign, Shr, ShrAssign};

use super::Poly;
use crate::Field;

impl<F: Field> Poly<F> {
    /// The reciprocal polynomial xⁿ·f(1/x), where n is the degree, in linear time.
    ///
    /// Its roots are the inverses of the non-zero roots of f. Its degree is below n if f(0) = 0.
    ///
    /// ```
    /// use berlekamp_rabin::{Poly, PrimeField};
    ///
    /// let f: Poly<PrimeField<11>> = "x^3 + 2x^2 + 3x".parse()?;
    /// assert_eq!(f.reversed(), "3x^2 + 2x + 1".parse()?);
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    #[must_use]
    pub fn reversed(&self) -> Self {
        Self::from_vec(&self.field, self.coeffs.iter().rev().cloned().collect())
    }

    /// The remainder modulo x^`len`, which is the first `len` terms, in linear time.
    ///
    /// ```
    /// use berlekamp_rabin::{Poly, PrimeField};
    ///
    /// let f: Poly<PrimeField<11>> = "(1 + x)^5".parse()?;
    /// assert_eq!(f.truncated(3), "1 + 5x + 10x^2".parse()?);
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    #[must_use]
    pub fn truncated(&self, len: usize) -> Self {
        Self::from_vec(&self.field, self.coeffs[..len.min(self.coeffs.len())].to_vec())
    }

    /// The greatest k such that x^k divides the polynomial, or `None` for zero. It takes time O(k).
    ///
    /// ```
    /// use berlekamp_rabin::{Poly, PrimeField};
    ///
    /// let f: Poly<PrimeField<11>> = "x^5 + 3x^2".parse()?;
    /// assert_eq!(f.valuation(), Some(2));
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    pub fn valuation(&self) -> Option<usize> {
        self.coeffs.iter().position(|c| !self.field.is_zero(c))
    }
}

impl<F: Field> ShlAssign<usize> for Poly<F> {
    fn shl_assign(&mut self, k: usize) {
        if !self.is_zero() {
            self.coeffs.splice(..0, repeat_n(self.field.zero(), k));
        }
    }
}

/// The polynomial times x^k, in linear time.
///
/// ```
/// use berlekamp_rabin::{Poly, PrimeField};
///
/// let f: Poly<PrimeField<11>> = "x + 3".parse()?;
/// assert_eq!(f << 2, "x^3 + 3x^2".parse()?);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Panics
/// If the result is longer than a `Vec` can be.
impl<F: Field> Shl<usize> for Poly<F> {
    type Output = Self;

    fn shl(mut self, k: usize) -> Self {
        self <<= k;
        self
    }
}

impl<F: Field> Shl<usize> for &Poly<F> {
    type Output = Poly<F>;

    fn shl(self, k: usize) -> Poly<F> {
        self.clone() << k
    }
}

impl<F: Field> ShrAssign<usize> for Poly<F> {
    fn shr_assign(&mut self, k: usize) {
        self.coeffs.drain(..k.min(self.coeffs.len()));
    }
}

/// The quotient by x^k, which drops the first k terms, in linear time.
///
/// ```
/// use berlekamp_rabin::{Poly, PrimeField};
///
/// let f: Poly<PrimeField<11>> = "x^3 + 3x^2 + 7".parse()?;
/// assert_eq!(f >> 2, "x + 3".parse()?);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
impl<F: Field> Shr<usize> for Poly<F> {
    type Output = Self;

    fn shr(mut self, k: usize) -> Self {
        self >>= k;
        self
    }
}

impl<F: Field> Shr<usize> for &Poly<F> {
    type Output = Poly<F>;

    fn shr(self, k: usize) -> Poly<F> {
        Poly::from_vec(&self.field, self.coeffs.get(k..).unwrap_or_default().to_vec())
    }
}
