//! Division with remainder, by Newton's reciprocal of the divisor.

use alloc::vec;
use alloc::vec::Vec;

use super::bits::Bits;
use super::engine::on_engine;
use super::form::{self, CONVERTED_LEN};
use super::{Poly, mul, sub_into};
use crate::Error;
use crate::field::{Bulk, Field, invert};
use crate::kernel::transform::{Need, Pointwise::Times};

/// A quotient is found in blocks as long as the divisor, but at least this long.
const MIN_BLOCK: usize = 32;

/// Up to this many products, long division costs less than the calls of slice kernels.
const FEW_PRODUCTS: usize = 64;

/// The first coefficients of a reciprocal come from the recurrence, without slice kernels.
const RECURRENCE_LEN: usize = 6;

impl<F: Field> Poly<F> {
    /// The quotient and the remainder, in time O(M(n)).
    ///
    /// ```
    /// use berlekamp_rabin::{Poly, PrimeField};
    ///
    /// let poly = |coeffs| Poly::from_integers(PrimeField::<11>, coeffs);
    /// let (quotient, remainder) = poly(&[0, 0, 1]).div_rem(&poly(&[-4, 1]))?;
    /// assert_eq!((quotient, remainder), (poly(&[4, 1]), poly(&[5])));
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] or [`Error::FieldMismatch`].
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        self.check_divisor(divisor)?;
        Ok(on_engine!(&self.field, self.repays_conversion(divisor), |engine| {
            let both = engine.import_poly(self).div_rem_in_best_form(&engine.import_poly(divisor));
            both.map(|f| engine.export_poly(f)).into()
        }))
    }

    /// The quotient alone, which saves a product.
    pub(crate) fn divide(&self, divisor: &Self) -> Result<Self, Error> {
        self.check_divisor(divisor)?;
        Ok(on_engine!(&self.field, self.has_long_quotient(divisor), |engine| {
            let (a, b) = (engine.import_poly(self), engine.import_poly(divisor));
            engine.export_poly(a.quotient_in_best_form(&b))
        }))
    }

    fn repays_conversion(&self, divisor: &Self) -> bool {
        self.coeffs.len() >= divisor.coeffs.len().max(CONVERTED_LEN)
    }

    fn has_long_quotient(&self, divisor: &Self) -> bool {
        self.coeffs.len() >= divisor.coeffs.len() + CONVERTED_LEN
    }

    #[inline(never)]
    pub(crate) fn div_rem_in_best_form(&self, divisor: &Self) -> [Self; 2] {
        if self.repays_conversion(divisor) && form::packs(&self.field) {
            let (quotient, remainder) = Bits::pack(self).div_rem(&Bits::pack(divisor));
            return [quotient, remainder].map(|f| f.unpack(&self.field));
        }
        form::Form::div_rem(self, divisor)
    }

    #[inline(never)]
    pub(crate) fn quotient_in_best_form(&self, divisor: &Self) -> Self {
        if self.has_long_quotient(divisor) && form::packs(&self.field) {
            return Bits::pack(self).div_rem(&Bits::pack(divisor)).0.unpack(&self.field);
        }
        self.quotient(divisor)
    }

    pub(crate) fn check_divisor(&self, divisor: &Self) -> Result<(), Error> {
        self.check_same_field(divisor)?;
        if divisor.is_zero() { Err(Error::DivisionByZero) } else { Ok(()) }
    }

    #[inline(never)]
    pub(super) fn quotient(&self, divisor: &Self) -> Self {
        let (field, n) = (&self.field, divisor.deg());
        let mut quotient = self.coeffs.get(n..).unwrap_or_default().to_vec();
        if quotient.is_empty() {
            return Self::from_vec(field, quotient);
        }
        if quotient.len() * quotient.len().min(2 * n) <= 2 * FEW_PRODUCTS {
            divide_by_terms(field, &mut quotient, &divisor.coeffs);
            return Self::from_vec(field, quotient);
        }
        // Each block of the dividend's top turns into a block of the quotient, in place.
        let block = quotient.len().min(n.max(MIN_BLOCK));
        let reciprocal = divisor.reciprocal(block);
        let mut rest = &mut quotient[..];
        while !rest.is_empty() {
            let (below, top) = rest.split_at_mut(rest.len().saturating_sub(block));
            let digits = mul::window(field, top, &reciprocal, block - 1, top.len());
            let reach = n.min(below.len());
            let overlap = mul::window(field, &digits, &divisor.coeffs, n - reach, reach);
            let offset = below.len() - reach;
            sub_into(field, &mut below[offset..], &overlap);
            top.clone_from_slice(&digits);
            rest = below;
        }
        Self::from_vec(field, quotient)
    }

    /// `self` − `quotient`·`divisor`, of which only the part below the divisor's degree is not zero.
    #[inline(never)]
    pub(super) fn remainder_given(&self, quotient: &Self, divisor: &Self) -> Self {
        let (field, n) = (&self.field, divisor.deg());
        let size = quotient.coeffs.len().min(n);
        let mut remainder;
        let product = if let Some(ring) = field.bulk().transform(size, Need::any(n)) {
            // The remainder is its own residue in the transform's ring, so all can be done there.
            remainder = self.coeffs.clone();
            ring.fold(&mut remainder);
            remainder.truncate(n);
            remainder.shrink_to_fit();
            let mut spectrum = mul::spectrum_of(&*ring, &quotient.coeffs);
            ring.pointwise(&mut spectrum, Times(&mul::spectrum_of(&*ring, &divisor.coeffs)));
            mul::coeffs_of(field, &*ring, &mut spectrum, n)
        } else {
            remainder = self.coeffs[..n.min(self.coeffs.len())].to_vec();
            mul::window(field, &quotient.coeffs, &divisor.coeffs, 0, remainder.len())
        };
        sub_into(field, &mut remainder, &product);
        Self::from_vec(field, remainder)
    }

    /// The `len` coefficients of ⌊x^(n + len − 1) / `self`⌋, where n is the degree.
    #[inline(never)]
    pub(crate) fn reciprocal(&self, len: usize) -> Vec<F::Elem> {
        let reversed: Vec<_> = self.coeffs.iter().rev().take(len).cloned().collect();
        let mut reciprocal = inverse_series(&self.field, &reversed, len);
        reciprocal.reverse();
        reciprocal
    }
}

/// Turns the top of a dividend, from the divisor's degree up, into the quotient.
fn divide_by_terms<F: Field>(field: &F, mut top: &mut [F::Elem], divisor: &[F::Elem]) {
    let (lead, lower) = divisor.split_last().expect("it is not zero");
    let unit = (*lead != field.one()).then(|| invert(field, lead));
    while let Some(digit) = top.split_off_last_mut() {
        unit.iter().for_each(|unit| *digit = field.mul(digit, unit));
        for (term, c) in top.iter_mut().rev().zip(lower.iter().rev()) {
            *term = field.sub(term, &field.mul(digit, c));
        }
    }
}

/// The first `len` ≥ 1 coefficients of the power series 1/f, where f(0) ≠ 0.
pub(crate) fn inverse_series<F: Field>(field: &F, f: &[F::Elem], len: usize) -> Vec<F::Elem> {
    if len <= RECURRENCE_LEN {
        let monic = f[0] == field.one();
        let mut g = vec![if monic { field.one() } else { invert(field, &f[0]) }];
        while g.len() < len {
            let terms = f[1..].iter().zip(g.iter().rev());
            let sum = terms.fold(field.zero(), |sum, (f, g)| field.sub(&sum, &field.mul(f, g)));
            g.push(if monic { sum } else { field.mul(&sum, &g[0]) });
        }
        return g;
    }
    // If f·g = 1 + x^h·e, then g − x^h·g·e is right to twice as many terms.
    let half = len.div_ceil(2);
    let mut g = inverse_series(field, f, half);
    let error = mul::window(field, f, &g, half, len - half);
    let correction = mul::window(field, &g, &error, 0, len - half);
    g.extend(correction.iter().map(|c| field.neg(c)));
    g
}
