//! Polynomial arithmetic over [`LongIntegers`]: sums that are reduced once, and transforms.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use num_bigint::BigUint;
use once_cell::race::OnceBox;

use super::LongIntegers;
use super::modulus::{INLINE_LIMBS, LongResidue};
use super::power::power_of_x;
use crate::field::{Bulk, Cutoffs, Field, Kind};
use crate::kernel::Cpu;
use crate::kernel::big::{BigResidue, jacobi, power_of_x_in_lanes};
use crate::kernel::transform::{
    BoxedTransform, Coefficients, Need, Ntt, Plan, Spectrum, Transforms,
};
use crate::support::Memo;

/// Transforms take coefficients of at most this many limbs, as for `BigPrimeField`.
const MAX_TRANSFORM_LIMBS: usize = 64;

/// The most memory that [`power_of_x`] may take, in limbs.
const MAX_CHAIN_LIMBS: u64 = 1 << 23;

/// At these degrees, a power of x is faster in lanes. A search for few roots gains 1.6× to 2.4× from
/// degree 8 to 40, at 257 to 384 bits (Intel Skylake).
const LANE_DEGREES: RangeInclusive<usize> = 4..=60;

pub(super) struct LongBulk<'a>(pub &'a LongIntegers);

impl LongBulk<'_> {
    /// A power of x by the kernel of a fixed width. It alone is compiled for that, and not the search.
    fn power_in_lanes<const N: usize>(
        &self,
        f: &[LongResidue],
        exponent: &BigUint,
    ) -> Option<Vec<LongResidue>> {
        let f: Vec<_> = f.iter().map(|c| BigResidue::<N>::truncating(&c.value())).collect();
        let power = power_of_x_in_lanes(&self.0.0.m, &f, exponent)?;
        Some(power.iter().map(|c| self.0.modulus().residue(&c.value())).collect())
    }
}

impl<'a> Bulk<'a, LongIntegers> for LongBulk<'a> {
    /// The width is not known here. This is the least for which roots are sought.
    const KIND: Kind = Kind::BigPrime { limbs: 5 };

    #[inline]
    fn field(&self) -> &'a LongIntegers {
        self.0
    }

    #[inline]
    fn memo(&self) -> Option<&'a Memo> {
        Some(&self.0.0.memo)
    }

    /// Those of a `BigPrimeField` of middle width, whose loops cost about the same.
    #[inline]
    fn cutoffs(&self) -> Cutoffs {
        let len = if Cpu::best().has_fused_lanes() { 20 } else { 80 };
        let transform = (self.0.width() <= MAX_TRANSFORM_LIMBS).then_some(len);
        Cutoffs { karatsuba: Some(24), transform, half_gcd: 192 }
    }

    fn product(&self, out: &mut [LongResidue], a: &[LongResidue], b: &[LongResidue], start: usize) {
        for (k, c) in (start..).zip(out) {
            let terms = (k + 1).saturating_sub(b.len())..a.len().min(k + 1);
            *c = self.0.modulus().dot(terms.map(|i| (&a[i], &b[k - i])));
        }
    }

    fn mat_mul(
        &self,
        out: &mut [LongResidue],
        weights: &[LongResidue],
        rows: &[LongResidue],
        width: usize,
    ) {
        for (sums, weights) in out.chunks_mut(width).zip(weights.chunks(rows.len() / width)) {
            for (column, sum) in sums.iter_mut().enumerate() {
                *sum =
                    self.0.modulus().dot(weights.iter().zip(rows[column..].iter().step_by(width)));
            }
        }
    }

    fn euclid_step(&self, a: &mut [LongResidue], b: &[LongResidue], [s, u, v]: &[LongResidue; 3]) {
        for (i, a) in a.iter_mut().enumerate() {
            let below = i.checked_sub(1).and_then(|i| b.get(i));
            let terms = [(s, Some(&*a)), (u, b.get(i)), (v, below)];
            *a = self
                .0
                .modulus()
                .dot(terms.into_iter().filter_map(|(weight, x)| Some((weight, x?))));
        }
    }

    #[inline]
    fn power(
        &self,
        f: &[LongResidue],
        _: &OnceBox<Vec<u64>>,
        base: Option<&[LongResidue]>,
        exponent: &BigUint,
    ) -> Option<Vec<LongResidue>> {
        if base.is_none()
            && LANE_DEGREES.contains(&(f.len() - 1))
            && let Some(power) = match self.0.width() {
                5 => self.power_in_lanes::<5>(f, exponent),
                6 => self.power_in_lanes::<6>(f, exponent),
                7..=9 => self.power_in_lanes::<9>(f, exponent),
                _ => None,
            }
        {
            return Some(power);
        }
        // Bostan and Mori's method serves up to three times the cut-off for transforms while its products
        // are unrolled, and then up to half of that. Both sizes are estimates.
        let halves = if self.0.width() <= INLINE_LIMBS { 6 } else { 3 };
        let is_short = self.cutoffs().transform.is_none_or(|cutoff| 2 * f.len() <= halves * cutoff);
        let limbs = exponent.bits().saturating_mul((f.len() * self.0.width()) as u64);
        (base.is_none() && is_short && limbs <= MAX_CHAIN_LIMBS)
            .then(|| power_of_x(self.0.modulus(), f, exponent))
    }

    #[inline]
    fn is_square(&self, a: &LongResidue) -> Option<bool> {
        Some(jacobi(&a.0, &self.0.modulus().limbs) >= 0)
    }

    #[inline]
    fn any_transform(&self, need: Need) -> Option<BoxedTransform<LongResidue>> {
        self.cutoffs().transform.and_then(|_| Ntt::for_need(self.0, need))
    }
}

impl Coefficients<LongResidue> for LongIntegers {
    #[inline]
    fn transforms(&self) -> &Transforms {
        &self.0.transforms
    }

    #[inline]
    fn accumulate(&self, a: &mut [LongResidue], b: &[LongResidue], subtract: bool) {
        for (a, b) in a.iter_mut().zip(b) {
            *a = if subtract { self.sub(a, b) } else { self.add(a, b) };
        }
    }

    #[inline]
    fn import(&self, plan: &Plan, coeffs: &[LongResidue], out: &mut Spectrum) {
        // The plan takes arrays, and reads only as many limbs as the modulus has.
        let widen = |c: &LongResidue| {
            let mut limbs = [0; MAX_TRANSFORM_LIMBS];
            limbs[..c.0.len()].copy_from_slice(&c.0);
            limbs
        };
        plan.import_limbs(&coeffs.iter().map(widen).collect::<Vec<_>>(), |limbs| limbs, out);
    }

    #[inline]
    fn inverse(&self, plan: &Plan, spectrum: &mut Spectrum, start: usize, out: &mut [LongResidue]) {
        plan.inverse_digits(spectrum, start, out, |rows, out| {
            let mut digits = Vec::with_capacity(rows.len());
            for (i, out) in out.iter_mut().enumerate() {
                digits.clear();
                digits.extend(rows.iter().map(|row| row[i]));
                *out = self.modulus().combination(&digits, plan.weights());
            }
        });
    }
}
