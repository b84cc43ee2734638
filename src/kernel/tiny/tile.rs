//! A run of sums in 16-bit lanes, modulo a prime below 128.

use crate::kernel::simd::{PAIRS, Simd};

pub(super) type Tile = [u16; PAIRS];

/// Two residues, which meet two weights in one instruction.
pub(super) type Pair = [u8; 2];

#[derive(Clone, Copy)]
pub(super) struct Prime {
    pub p: u16,
    /// ⌊2^16/p⌋.
    reciprocal: u16,
}

impl Prime {
    /// For an odd prime.
    pub fn new(p: u16) -> Self {
        Self { p, reciprocal: u16::MAX / p }
    }

    #[inline(always)]
    pub fn reduce(self, simd: impl Simd, sums: &mut Tile) {
        let quotients = simd.high_halves(*sums, self.reciprocal);
        for (sum, quotient) in sums.iter_mut().zip(&quotients) {
            let rest = sum.wrapping_sub(quotient.wrapping_mul(self.p));
            *sum = rest.min(rest.wrapping_sub(self.p));
        }
    }
}
