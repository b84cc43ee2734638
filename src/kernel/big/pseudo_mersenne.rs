//! Reduction modulo 2^k − c for small c, in N + 2 multiplications (Crandall).

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::limbs::add_into;
use super::wide::Wide;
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

    /// A number below 2p that is congruent to `x`, as N limbs and a carry.
    ///
    /// It is `None` only for a sum of some 2^63/c or more products of residues.
    #[inline(always)]
    pub fn fold<const N: usize>(&self, x: &Wide<N>) -> Option<([u64; N], bool)> {
        // First B^N ≡ `radix` folds the high half onto the low one.
        let (radix, [mut low, high]) = (self.c << self.spare_bits, x.halves);
        let mut carry = 0;
        for i in 0..N {
            let sum = mul_wide(high[i], radix) + u128::from(low[i]) + u128::from(carry);
            (low[i], carry) = (sum as u64, (sum >> 64) as u64);
        }
        let above = mul_wide(x.top, radix) + u128::from(carry);
        if above > u128::from(u64::MAX >> self.spare_bits) {
            return None;
        }

        // Then 2^k ≡ c folds the word above bit k, which leaves at most 2^k + (B − 1)·c < 2p.
        let excess = (above as u64) << self.spare_bits | low[N - 1] >> 1 >> (63 - self.spare_bits);
        low[N - 1] &= u64::MAX >> self.spare_bits;
        let (folded, mut addend) = (mul_wide(excess, self.c), [0; N]);
        *addend.first_chunk_mut()? = [folded as u64, (folded >> 64) as u64];
        let carry = add_into(&mut low, &addend, false);
        Some((low, carry))
    }
}
