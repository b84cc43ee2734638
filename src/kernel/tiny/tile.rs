//! A run of sums in 16-bit lanes, modulo a prime below 128.

use crate::kernel::simd::{PAIRS, Simd};

pub(super) type LaneSums = [u16; PAIRS];

/// Two residues, which meet two weights in one instruction.
pub(super) type BytePair = [u8; 2];

#[derive(Clone, Copy)]
pub(super) struct LanePrime {
    pub p: u16,
    /// ⌊2^16/p⌋.
    reciprocal: u16,
}

impl LanePrime {
    /// For an odd prime.
    pub fn new(p: u16) -> Self {
        debug_assert!(p % 2 == 1 && p < 128);
        Self { p, reciprocal: u16::MAX / p }
    }

    /// Each sum modulo p, by Barrett's method.
    #[inline(always)]
    pub fn reduce(self, simd: impl Simd, sums: &mut LaneSums) {
        let quotients = simd.high_halves(*sums, self.reciprocal);
        for (sum, quotient) in sums.iter_mut().zip(&quotients) {
            // The quotient is short by at most 1, so this is below 2p. If it is below p, taking off
            // another wraps around.
            let rest = sum.wrapping_sub(quotient.wrapping_mul(self.p));
            *sum = rest.min(rest.wrapping_sub(self.p));
        }
    }
}
