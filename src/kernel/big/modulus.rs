//! Arithmetic on single residues modulo a prime of at most N limbs.
//!
//! Residues are stored as they are, not in Montgomery's form, so a product is simply a·b mod p.
//! Two tricks replace the division:
//!
//! 1. A prime 2^k − c folds the high half of the product onto the low one.
//! 2. For any other, a table holds the residue of the place of each high limb. The limbs times their
//!    entries add up to a number just over a limb longer than p, and two steps of Montgomery's
//!    reduction shorten that. The entries carry a factor B², which those steps divide out.

use alloc::vec::Vec;

use num_bigint::BigUint;

use super::BigResidue;
use super::lanes::LaneConstants;
use super::limbs::{Column, in_fours, unrolled};
use super::montgomery::LimbModulus;
use super::products::{Products, with_products};
use super::pseudo_mersenne::PseudoMersenne;
use super::wide::Wide;
use crate::kernel::Cpu;
use crate::kernel::word::mul_wide;

/// A combination takes this many limbs of its weights at a time, so that their sums stay in registers.
const SUMS_IN_REGISTERS: usize = 4;

/// A prime p < B^N with the constants that replace division by it.
///
/// Operands and results are least non-negative residues unless a method says otherwise.
#[derive(Clone, Debug)]
pub(crate) struct BigModulus<const N: usize> {
    pub p: LimbModulus<N>,
    pub(super) form: PrimeForm,
    pub(super) cpu: Cpu,
    /// Present if vector lanes serve this prime on this CPU.
    pub(super) lanes: Option<LaneConstants>,
    /// The place of each digit of a [`Wide`], times 2^`radix_bits` modulo p. A digit is a limb, or
    /// half of one if p is narrow.
    places: Vec<[u64; N]>,
    /// B^(2N) mod p.
    pub(super) montgomery_square: [u64; N],
}

/// What decides how to reduce.
#[derive(Clone, Copy, Debug)]
pub(super) enum PrimeForm {
    PseudoMersenne(PseudoMersenne),
    /// Above 2·B^(N − 1).
    Full,
    /// Any other odd prime.
    Narrow,
    Two,
}

impl PrimeForm {
    fn is_narrow(self) -> bool {
        matches!(self, Self::Narrow | Self::Two)
    }

    fn radix_bits(self) -> usize {
        if matches!(self, Self::Two) { 0 } else { 128 }
    }
}

impl<const N: usize> BigModulus<N> {
    #[inline(never)]
    pub fn new(p: &BigUint, cpu: Cpu) -> Self {
        let form = match PseudoMersenne::of(p, N) {
            Some(form) => PrimeForm::PseudoMersenne(form),
            None if !p.bit(0) => PrimeForm::Two,
            None if p.bits() + 62 >= 64 * N as u64 => PrimeForm::Full,
            None => PrimeForm::Narrow,
        };
        let two_to = |bits: usize| BigResidue::truncating(&((BigUint::ONE << bits) % p)).0;
        let digit_bits = if form.is_narrow() { 32 } else { 64 };
        let places = (0..64 * (2 * N + 1)).step_by(digit_bits);
        Self {
            p: LimbModulus::new(p),
            form,
            cpu,
            lanes: LaneConstants::new(p, N, cpu),
            places: places.map(|bit| two_to(bit + form.radix_bits())).collect(),
            montgomery_square: two_to(128 * N),
        }
    }

    /// The power of two that [`combination`](Self::combination) divides by.
    pub fn radix_bits(&self) -> usize {
        self.form.radix_bits()
    }

    pub fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        with_products!(self.cpu, |products| self.reduce(&Wide::new(products.product(a, b))))
    }

    pub fn square(&self, a: &[u64; N]) -> [u64; N] {
        with_products!(self.cpu, |products| self.reduce(&Wide::new(products.square(a))))
    }

    /// Any `x` modulo p.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn reduce(&self, x: &Wide<N>) -> [u64; N] {
        if let PrimeForm::PseudoMersenne(form) = &self.form
            && let Some((folded, carry)) = form.fold(x)
        {
            // It is nearly always reduced already, so a branch beats a selection.
            let reduced = !carry && folded[N - 1] < self.p.limbs[N - 1];
            return if reduced { folded } else { self.p.reduce_once(folded, carry) };
        }
        self.reduce_by_table(x)
    }

    /// Replaces the place of each high limb with its residue: N² + 4N + 2 multiplications, nearly
    /// all independent, where two of Montgomery's reductions and the product between take 3N² + 2N.
    #[inline(never)]
    fn reduce_by_table(&self, x: &Wide<N>) -> [u64; N] {
        let (limbs, weights) = (x.halves.as_flattened(), &self.places[..=2 * N]);
        if self.form.is_narrow() {
            return self.reduce_narrow(x);
        }
        // The low N − 1 limbs are below p/2 as they stand, and only move up by B².
        self.divide_by_two_limbs(
            #[inline(always)]
            |column, k| {
                if 2 <= k && k <= N {
                    column.start_with(limbs[k - 2].into());
                }
                if k < N {
                    in_fours::<N>(
                        #[inline(always)]
                        |i| column.add_product(limbs[N - 1 + i], weights[N - 1 + i][k]),
                    );
                    column.add_product(limbs[2 * N - 1], weights[2 * N - 1][k]);
                    column.add_product(x.top, weights[2 * N][k]);
                }
            },
        )
    }

    #[inline(never)]
    fn reduce_narrow(&self, x: &Wide<N>) -> [u64; N] {
        let limbs = x.halves.as_flattened().iter().chain([&x.top]);
        self.combination(limbs.flat_map(|limb| [limb & 0xffff_ffff, limb >> 32]), &self.places)
    }

    /// The dot product over 2^[`radix_bits`](Self::radix_bits), for digits whose sum is below 2^63.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn combination(
        &self,
        digits: impl Iterator<Item = u64> + Clone,
        weights: &[[u64; N]],
    ) -> [u64; N] {
        let mut sums = [0; N];
        for first in (0..N).step_by(SUMS_IN_REGISTERS) {
            let (mut block, width) = ([0; SUMS_IN_REGISTERS], SUMS_IN_REGISTERS.min(N - first));
            for (digit, weight) in digits.clone().zip(weights) {
                for (k, sum) in block.iter_mut().enumerate() {
                    // Past the last limb this repeats it, and the sum is dropped.
                    *sum += mul_wide(digit, weight[(first + k).min(N - 1)]);
                }
            }
            sums[first..][..width].copy_from_slice(&block[..width]);
        }
        if matches!(self.form, PrimeForm::Two) {
            return BigResidue::from_word(sums[0] as u64 & 1).0;
        }
        self.divide_by_two_limbs(
            #[inline(always)]
            |column, k| {
                if k < N {
                    column.start_with(sums[k]);
                }
            },
        )
    }

    /// x/B² modulo an odd p, for the x < B²·p whose column k < N + 2 holds what `fill` adds to it.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn divide_by_two_limbs(&self, fill: impl Fn(&mut Column, usize)) -> [u64; N] {
        // Adding (m₀ + m₁·B)·p clears the two low limbs (Montgomery).
        let (p, mut column, mut quotient) = (&self.p.limbs, Column::default(), [0; N]);
        fill(&mut column, 0);
        let m0 = column.clear_limb(p[0], self.p.neg_inverse);
        fill(&mut column, 1);
        column.add_product(m0, p.get(1).copied().unwrap_or(0));
        let m1 = column.clear_limb(p[0], self.p.neg_inverse);
        unrolled::<N>(
            #[inline(always)]
            |k| {
                fill(&mut column, k + 2);
                if k + 2 < N {
                    column.add_product(m0, p[k + 2]);
                }
                if k + 1 < N {
                    column.add_product(m1, p[k + 1]);
                }
                quotient[k] = column.shift();
            },
        );
        self.p.reduce_once(quotient, column.limb() != 0)
    }
}
