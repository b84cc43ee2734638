//! A polynomial as a product of irreducibles.

use alloc::string::ToString;
use alloc::vec::{self, Vec};
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use core::{fmt, slice};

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
    #[cfg(feature = "serde")]
    pub(crate) fn new(field: F, unit: F::Elem, mut factors: Vec<(Poly<F>, usize)>) -> Self {
        factors.sort_unstable_by(|(f, _), (g, _)| factor_order(f, g));
        Self { field, unit, factors }
    }

    /// The factorization of `f`, whose `factors` are in their order already.
    pub(super) fn of_sorted(f: &Poly<F>, factors: Vec<(Poly<F>, usize)>) -> Self {
        Self { field: f.field().clone(), unit: f.coeff(f.deg()), factors }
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
        let unit = Poly::from_vec(&self.field, [self.unit.clone()].into());
        balanced_product(
            self.factors.iter().map(|(f, power)| f.pow(*power)).chain([unit]).collect(),
        )
    }
}

/// The product of one or more polynomials, two by two, so that the long products are few.
pub(super) fn balanced_product<F: Field>(mut level: Vec<Poly<F>>) -> Poly<F> {
    while level.len() > 1 {
        let pairs = level.chunks_exact(2);
        let odd_one = pairs.remainder().iter().cloned();
        level = pairs.map(|pair| &pair[0] * &pair[1]).chain(odd_one).collect();
    }
    level.swap_remove(0)
}

/// The [`factors`](Factorization::factors), each with its multiplicity. The unit is left out.
///
/// ```
/// use berlekamp_rabin::{Poly, PrimeField};
///
/// let f: Poly<PrimeField<7>> = "3x^5 + 3x^3".parse()?;
/// let factors: Vec<_> = f.factor()?.into_iter().collect();
/// assert_eq!(factors, [("x".parse()?, 3), ("x^2 + 1".parse()?, 1)]);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
impl<F: Field> IntoIterator for Factorization<F> {
    type Item = (Poly<F>, usize);
    type IntoIter = vec::IntoIter<Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.factors.into_iter()
    }
}

/// The same by reference.
///
/// ```
/// use berlekamp_rabin::{Poly, PrimeField};
///
/// let f: Poly<PrimeField<7>> = "3x^5 + 3x^3".parse()?;
/// for (factor, power) in &f.factor()? {
///     assert!((&f % &factor.pow(*power)).is_zero());
/// }
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
impl<'a, F: Field> IntoIterator for &'a Factorization<F> {
    type Item = &'a (Poly<F>, usize);
    type IntoIter = slice::Iter<'a, (Poly<F>, usize)>;

    fn into_iter(self) -> Self::IntoIter {
        self.factors.iter()
    }
}

/// Equal factorizations hash alike, so they can be keys.
///
/// ```
/// use std::collections::HashSet;
///
/// use berlekamp_rabin::Poly;
///
/// let seen: HashSet<_> = [7, 9, 7].map(|mask| Poly::from_mask(mask).factor().unwrap()).into();
/// assert_eq!(seen.len(), 2);
/// ```
impl<F: Field> Hash for Factorization<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.unit.hash(state);
        self.factors.hash(state);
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
