//! The composition f(g), with no modulus.

use alloc::vec::Vec;
use alloc::{format, vec};

use super::Poly;
use super::engine::on_engine;
use crate::{Error, Field};

/// The highest degree of a composition. Two short inputs could otherwise ask for terabytes.
const MAX_DEGREE: usize = 1 << 28;

impl<F: Field> Poly<F> {
    /// The polynomial f(g), where f is `self` and g is `inner`.
    ///
    /// It takes time O(M(mn) log n), where f has degree n and g has degree m.
    /// [`compose_mod`](Self::compose_mod) is far cheaper if only a remainder is needed.
    ///
    /// ```
    /// use berlekamp_rabin::{Poly, PrimeField};
    ///
    /// let f: Poly<PrimeField<11>> = "x^2 - 5".parse()?;
    /// assert_eq!(f.compose(&"x^3 + 1".parse()?)?, "x^6 + 2x^3 - 4".parse()?);
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] if the fields differ, and [`Error::LimitExceeded`] if the degree of
    /// the result would be above 2^28.
    pub fn compose(&self, inner: &Self) -> Result<Self, Error> {
        self.check_same_field(inner)?;
        let (n, m) = (self.deg(), inner.deg());
        if n.saturating_mul(m) > MAX_DEGREE {
            return Err(Error::limit(format!(
                "the composition would have degree {n} * {m}, above the limit of 2^28; \
                 use compose_mod if only a remainder is needed"
            )));
        }
        if n == 0 || m == 0 {
            return Ok(Self::from_vec(&self.field, vec![self.eval(&inner.coeff(0))]));
        }
        Ok(on_engine!(&self.field, n > 1, |engine| {
            let (f, g) = (engine.import_all(&self.coeffs), engine.import_poly(inner));
            engine.export_poly(substitute(&f, &g))
        }))
    }
}

/// f(g), for an `f` with two coefficients or more.
fn substitute<F: Field>(f: &[F::Elem], g: &Poly<F>) -> Poly<F> {
    let mut squares = Vec::from([g.clone()]);
    for i in 0..(f.len() - 1).ilog2() as usize {
        squares.push(&squares[i] * &squares[i]);
    }
    by_halves(f, &squares)
}

/// If f = low + xʰ·high, then f(g) = low(g) + gʰ·high(g). Here h is a power of two, so gʰ is one of
/// the `squares` g, g², g⁴, …
fn by_halves<F: Field>(f: &[F::Elem], squares: &[Poly<F>]) -> Poly<F> {
    let Some(level) = (f.len() - 1).checked_ilog2() else {
        return Poly::from_vec(squares[0].field(), f.to_vec());
    };
    let (low, high) = f.split_at(1 << level);
    by_halves(high, squares) * &squares[level as usize] + by_halves(low, squares)
}
