//! Resultants and discriminants, from the steps of Euclid's algorithm.
//!
//! Let the remainders rᵢ have degrees nᵢ and leading coefficients ℓᵢ, with rᵢ₊₁ = sᵢ·(rᵢ₋₁ mod rᵢ). Then
//!
//! Res(rᵢ₋₁, rᵢ) = (−1)^(nᵢ₋₁·nᵢ) · ℓᵢ^(nᵢ₋₁ − nᵢ₊₁) · sᵢ^(−nᵢ) · Res(rᵢ, rᵢ₊₁).
//!
//! If the last degree is 0, each exponent is a sum of the degrees of quotients. Those and the ℓᵢ are
//! known inside the half-gcd too, which never forms the remainders.

use alloc::format;

use core::cell::RefCell;

use super::gcd::last_remainders;
use super::step::EuclidStep;
use crate::Error;
use crate::field::{Field, invert};
use crate::poly::engine::on_engine;
use crate::poly::{Poly, form};
use crate::support::{Cancelled, Watch, unwatched};

impl<F: Field> Poly<F> {
    /// The resultant: the determinant of Sylvester's matrix, in time O(M(n) log n).
    ///
    /// If `self` is monic, it is the product of the values of `other` at the roots of `self`. It is
    /// zero just when the two have a common factor or one is zero. For two other constants it is 1.
    ///
    /// ```
    /// use berlekamp_rabin::{Fp, Poly, PrimeField};
    ///
    /// let f: Poly<PrimeField<101>> = "(x - 2) * (x - 3)".parse()?;
    /// assert_eq!(f.resultant(&"x^2 + 1".parse()?)?, Fp::from(5 * 10));
    /// assert_eq!(f.resultant(&"x^2 - 4".parse()?)?, Fp::ZERO);
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] if the fields differ.
    pub fn resultant(&self, other: &Self) -> Result<F::Elem, Error> {
        self.check_same_field(other)?;
        let field = &self.field;
        if self.is_zero() || other.is_zero() {
            return Ok(field.zero());
        }
        if form::packs(field) {
            return Ok(field.integer((self.gcd(other)?.deg() == 0).into()));
        }
        Ok(on_engine!(field, true, |engine| {
            let (f, g) = (engine.import_poly(self), engine.import_poly(other));
            engine.export(unwatched(|watch| by_euclid(&f, &g, watch)))
        }))
    }

    /// The discriminant, which is zero just when there is a repeated root, in time O(M(n) log n).
    ///
    /// It is c^(2n − 2)·∏ (rᵢ − rⱼ)² over the pairs of roots, where c is the leading coefficient and n
    /// the degree. The characteristic may divide n.
    ///
    /// ```
    /// use berlekamp_rabin::{Fp, Poly, PrimeField};
    ///
    /// let f: Poly<PrimeField<101>> = "2x^2 + 7x + 3".parse()?;
    /// assert_eq!(f.discriminant()?, Fp::from(7 * 7 - 4 * 2 * 3));
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the polynomial is constant or zero.
    pub fn discriminant(&self) -> Result<F::Elem, Error> {
        if self.deg() == 0 {
            let kind = if self.is_zero() { "the zero polynomial" } else { "a constant" };
            return Err(Error::invalid(format!(
                "{kind} has no discriminant; the degree must be at least 1"
            )));
        }
        let derivative = self.derivative();
        Ok(self.discriminant_from(&derivative, &self.resultant(&derivative)?))
    }

    /// The same for a polynomial that is not constant, over its own field.
    pub(crate) fn discriminant_watched(&self, watch: Watch<'_>) -> Result<F::Elem, Cancelled> {
        let derivative = self.derivative();
        Ok(self.discriminant_from(&derivative, &by_euclid(self, &derivative, watch)?))
    }

    fn discriminant_from(&self, derivative: &Self, resultant: &F::Elem) -> F::Elem {
        // The formula ±Res(f, f′)/c takes f′ to have degree n − 1. Each degree it lacks is a factor c.
        let (field, n) = (&self.field, self.deg());
        let unit = match n - 1 - derivative.deg() {
            0 => invert(field, &self.coeffs[n]),
            lacking => field.pow(&self.coeffs[n], &(lacking - 1).into()),
        };
        let value = field.mul(resultant, &unit);
        if n % 4 >= 2 { field.neg(&value) } else { value }
    }
}

/// The resultant of two polynomials that are not zero.
#[inline(never)]
fn by_euclid<F: Field>(f: &Poly<F>, g: &Poly<F>, watch: Watch<'_>) -> Result<F::Elem, Cancelled> {
    let product = RefCell::new(PartialResultant::new(&f.field, f.deg(), g.deg()));
    let include = |step: EuclidStep<'_, _>| product.borrow_mut().include(step);
    let [a, b] = last_remainders(f, g, Some(&include), watch)?;
    let mut product = product.into_inner();
    let Some(lead) = b.leading_coeff() else { return Ok(f.field.zero()) };
    product.include(EuclidStep { drop: a.deg(), lead, scale: None });
    Ok(product.value())
}

/// The factors of a resultant so far, as a fraction, so that one inversion serves them all.
struct PartialResultant<'a, F: Field> {
    field: &'a F,
    numerator: F::Elem,
    denominator: F::Elem,
    is_negated: bool,
    /// Of the next dividend.
    degree: usize,
    /// The last divisor's leading coefficient, which is still owed the next drop in degree.
    lead: F::Elem,
    /// The product of the scales so far, which are owed every later drop.
    scales: F::Elem,
}

impl<'a, F: Field> PartialResultant<'a, F> {
    /// For polynomials of degrees m and n. Euclid's algorithm starts by putting the longer first.
    fn new(field: &'a F, m: usize, n: usize) -> Self {
        let [numerator, denominator, lead, scales] = [(); 4].map(|()| field.one());
        let is_negated = m < n && m % 2 == 1 && n % 2 == 1;
        Self { field, numerator, denominator, is_negated, degree: m.max(n), lead, scales }
    }

    fn include(&mut self, EuclidStep { drop, lead, scale }: EuclidStep<'_, F::Elem>) {
        let field = self.field;
        let times_power = |product: &F::Elem, base: &F::Elem| match drop {
            1 => field.mul(product, base),
            _ => field.mul(product, &field.pow(base, &drop.into())),
        };
        self.numerator = times_power(&self.numerator, &field.mul(&self.lead, lead));
        self.denominator = times_power(&self.denominator, &self.scales);
        self.is_negated ^= self.degree % 2 == 1 && drop % 2 == 0;
        self.degree -= drop;
        self.lead.clone_from(lead);
        if let Some(scale) = scale {
            self.scales = field.mul(&self.scales, scale);
        }
    }

    fn value(&self) -> F::Elem {
        let value = self.field.mul(&self.numerator, &invert(self.field, &self.denominator));
        if self.is_negated { self.field.neg(&value) } else { value }
    }
}
