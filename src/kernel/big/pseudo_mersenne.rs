//! Reduction modulo 2^k − c for small c, in N + 2 multiplications (Crandall).
//!
//! Since 2^k ≡ c, the bits of x from k upwards may be multiplied by c and added to those below:
//!
//! ```text
//! while x ≥ 2^k: x ← x mod 2^k + c·⌊x/2^k⌋
//! ```
//!
//! 1. The first fold is at B^N in place of 2^k, so that nothing is shifted.
//! 2. Along a chain of products the second is too, and values are only kept below B^N.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::limbs::{add_double_word, add_into, mul_by_limb};
use super::wide::Wide;
use crate::kernel::arch::carry::add_with_carry;
use crate::kernel::word::mul_wide;

/// A prime p = 2^k − c that reaches into the last of its N limbs.
#[derive(Clone, Copy, Debug)]
pub(super) struct PseudoMersenne {
    c: u64,
    /// 64·N − k, which is below 64.
    spare_bits: u32,
}

impl PseudoMersenne {
    /// The form of `p`, if B^N ≡ c·2^`spare_bits` is one word and 2·B·c < 2^k, so that N ≥ 2.
    pub fn of(p: &BigUint, limbs: usize) -> Option<Self> {
        let c = (BigUint::from(1u32) << p.bits()) - p;
        let spare_bits = 64 * limbs as u64 - p.bits();
        let small = c.bits() + spare_bits < 64 && c.bits() + 65 <= p.bits();
        small.then_some(Self { c: c.to_u64()?, spare_bits: spare_bits as u32 })
    }

    /// B^N modulo p.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn radix(&self) -> u64 {
        self.c << self.spare_bits
    }

    /// `low` + `radix`·`high`, as N limbs and a limb above them that is at most `radix`.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn fold_halves<const N: usize>(&self, [mut low, mut high]: [[u64; N]; 2]) -> ([u64; N], u64) {
        let above = mul_by_limb(&mut high, self.radix());
        let carry = add_into(&mut low, &high, false);
        (low, add_with_carry(above, 0, carry).0)
    }

    /// A number below B^N that is congruent to `x`.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn fold_lazily<const N: usize>(&self, x: [[u64; N]; 2]) -> [u64; N] {
        let (mut low, above) = self.fold_halves(x);
        if add_double_word(&mut low, mul_wide(above, self.radix())) {
            // This is rare. What is left is below radix² < B²/4, so nothing carries again.
            low = add_radix(low, self.radix());
        }
        low
    }

    /// A number below 2p that is congruent to `x`, as N limbs and a carry.
    ///
    /// It is `None` only for a sum of some 2^63/c or more products of residues.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn fold<const N: usize>(&self, x: &Wide<N>) -> Option<([u64; N], bool)> {
        let (mut low, above) = self.fold_halves(x.halves);
        let above = mul_wide(x.top, self.radix()) + u128::from(above);
        if above > u128::from(u64::MAX >> self.spare_bits) {
            return None;
        }
        // Now 2^k ≡ c folds the word above bit k, which leaves at most 2^k + (B − 1)·c < 2p.
        let excess = (above as u64) << self.spare_bits | low[N - 1] >> 1 >> (63 - self.spare_bits);
        low[N - 1] &= u64::MAX >> self.spare_bits;
        let carry = add_double_word(&mut low, mul_wide(excess, self.c));
        Some((low, carry))
    }
}

#[cold]
#[cfg_attr(not(unoptimized), inline(always))]
fn add_radix<const N: usize>(mut x: [u64; N], radix: u64) -> [u64; N] {
    let carry = add_double_word(&mut x, radix.into());
    debug_assert!(!carry);
    x
}
