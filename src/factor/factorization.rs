//! A polynomial as a product of irreducibles.

use alloc::string::ToString;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;

use crate::{Field, Poly};

/// A non-zero polynomial as a unit times powers of distinct monic irreducibles.
///
/// It prints in a form that [`Poly::parse`] reads back.
///
/// ```
/// use berlekamp_rabin::{Poly, PrimeField, SeededRng, factor};
///
/// let f: Poly<PrimeField<7>> = "3x^5 + 3x^3".parse()?;
/// let factorization = factor(&f, &mut SeededRng::new(42))?;
/// assert_eq!(factorization.to_string(), "3 * x^3 * (x^2 + 1)");
/// assert_eq!(factorization.product(), f);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Factorization<F: Field> {
    field: F,
    unit: F::Elem,
    factors: Vec<(Poly<F>, usize)>,
}

impl<F: Field> Factorization<F> {
    /// Puts the factors in order. The caller vouches that the unit is not zero, and that the
    /// factors are distinct monic irreducibles with positive multiplicities.
    pub(crate) fn new(field: F, unit: F::Elem, mut factors: Vec<(Poly<F>, usize)>) -> Self {
        factors.sort_unstable_by(|(f, _), (g, _)| factor_order(f, g));
        Self::of_sorted(field, unit, factors)
    }

    pub(super) fn of_sorted(field: F, unit: F::Elem, factors: Vec<(Poly<F>, usize)>) -> Self {
        Self { field, unit, factors }
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The leading coefficient of the product.
    pub fn unit(&self) -> &F::Elem {
        &self.unit
    }

    /// The monic irreducible factors, each with its multiplicity: by degree, and then by
    /// coefficients from the highest down.
    pub fn factors(&self) -> &[(Poly<F>, usize)] {
        &self.factors
    }

    /// The [`factors`](Self::factors), without a copy.
    pub fn into_factors(self) -> Vec<(Poly<F>, usize)> {
        self.factors
    }

    /// The polynomial that was factored, in time O(M(n) log n).
    pub fn product(&self) -> Poly<F> {
        let mut level: Vec<_> = self.factors.iter().map(|(f, power)| f.pow(*power)).collect();
        level.push(Poly::from_vec(&self.field, [self.unit.clone()].into()));
        while level.len() > 1 {
            let pairs = level.chunks_exact(2);
            let odd_one = pairs.remainder().iter().cloned();
            level = pairs.map(|pair| &pair[0] * &pair[1]).chain(odd_one).collect();
        }
        level.swap_remove(0)
    }
}

impl<F: Field> Eq for Factorization<F> {}

impl<F: Field> fmt::Display for Factorization<F> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let show_unit = self.factors.is_empty() || self.unit != self.field.one();
        let unit = show_unit.then(|| (self.field.format_elem(&self.unit), 1));
        let factors = self.factors.iter().map(|(f, power)| (f.to_string(), *power));
        let count = usize::from(show_unit) + self.factors.len();
        for (i, (text, power)) in unit.into_iter().chain(factors).enumerate() {
            let separator = if i == 0 { "" } else { " * " };
            let bracketed = text.contains('+') && (count > 1 || power > 1);
            let (open, close) = if bracketed { ("(", ")") } else { ("", "") };
            write!(out, "{separator}{open}{text}{close}")?;
            if power > 1 {
                write!(out, "^{power}")?;
            }
        }
        Ok(())
    }
}

/// By degree, and then by coefficients from the highest down.
pub(crate) fn factor_order<F: Field>(f: &Poly<F>, g: &Poly<F>) -> Ordering {
    f.degree().cmp(&g.degree()).then_with(|| f.coeffs().iter().rev().cmp(g.coeffs().iter().rev()))
}
