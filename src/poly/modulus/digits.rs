//! x^⌊q/m⌋ over an extension field, where q = s^k, a base-s digit of the exponent at a time.
//!
//! The power s of a residue is a composition: (Σ cⱼxʲ)^s = Σ cⱼ^s·(x^s)ʲ. And long division of q by
//! m gives digits ⌊r·s/m⌋, for remainders r below m, which are all near multiples of ⌊s/m⌋. So one
//! exponent of the length of s does the work of one k times as long (Kaltofen and Shoup).

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::Modulus;
use crate::field::{Bulk, Field, Order, Subfield};
use crate::poly::Poly;
use crate::poly::compose::Composer;
use crate::poly::form::max_rows;
use crate::support::{Cancelled, Watch};

/// An exponent ⌊s^k/m⌋.
pub(super) struct Digits<'a, F: Field> {
    subfield: &'a dyn Subfield<F::Elem>,
    s: BigUint,
    k: usize,
    m: u64,
    /// s modulo m.
    excess: u64,
    /// Of the table for compositions.
    rows: usize,
}

impl<'a, F: Field> Digits<'a, F> {
    /// `None` unless the exponent has this form, and the method pays for this modulus.
    pub fn of(exponent: &BigUint, modulus: &'a Modulus<F>) -> Option<Self> {
        let subfield = modulus.field().bulk().subfield()?;
        let (s, k) = Some(subfield.order_and_index()).filter(|(s, _)| exponent > s)?;
        let (q, n) = (&Order::of(modulus.field()).q, modulus.degree());
        let m = u64::from((q / exponent).to_u32().filter(|&m| m > 0 && q / m == *exponent)?);
        let excess = (&s % m).to_u64()?;
        let rows = (n * (k - 1)).isqrt().min(max_rows(size_of_val(modulus.poly().coeffs()))).min(n);
        // In modular squares, for each digit: its share of the table, a composition, a product, and
        // small powers unless they repeat.
        let powers = if excess <= 1 { 0 } else { 3 * m.ilog2() as usize };
        let cost = rows / (k - 1) + n.div_ceil(rows) + n / 64 + usize::from(m > 1) + powers;
        ((cost as u64) < s.bits()).then_some(Self { subfield, s, k, m, excess, rows })
    }

    pub fn pow_x(&self, f: &Modulus<F>, watch: Watch<'_>) -> Result<Poly<F>, Cancelled> {
        let Self { subfield, ref s, k, m, excess, rows } = *self;
        let (field, polling) = (f.field(), watch.cancel_only());
        let unit = f.pow_x(&(s / m), watch.part(0.5))?;
        // x^⌊r·s/m⌋.
        let digit = |r: u64| {
            let power = f.pow(&unit, &r.into(), polling)?;
            match r * excess / m {
                0 => Ok(power),
                rest => Ok(f.mul(&power, &f.pow_x(&rest.into(), polling)?)),
            }
        };
        let table = Composer::new(f, &digit(m)?, rows, polling)?;

        let (mut power, mut r) = (unit.clone(), excess);
        for _ in 1..k {
            let conjugates = power.coeffs.iter().map(|c| subfield.conjugate(c));
            let raised = table.compose(f, &Poly::from_vec(field, conjugates.collect()), polling)?;
            (power, r) = (f.mul(&raised, &digit(r)?), r * excess % m);
            watch.advance(0.5 / (k - 1) as f64)?;
        }
        Ok(power)
    }
}
