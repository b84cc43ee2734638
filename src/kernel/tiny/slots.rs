//! Sums of products in GF(p^k), with a whole element in one word.
//!
//! The simple version takes k² products of coordinates for each product of elements, and reduces them.
//!
//! 1. With coordinate i in the i-th slot of a word, one product of integers does all k² (Kronecker's
//!    substitution). Its 2k − 1 slots are the coefficients of the unreduced product.
//! 2. Such products are added as they are, until a slot could overflow.
//! 3. Only then are the high slots folded onto the low ones, and those reduced modulo p.

use alloc::vec::Vec;

use super::Packing;
use crate::kernel::arrays::inline_from_fn;
use crate::kernel::word::mul_wide;

/// A sum must have room for this many products.
const MIN_CAPACITY: u64 = 12;

/// Coordinate i of `K` is in slot i, of 64/`K` bits.
pub(crate) struct Slots<const K: usize> {
    p: u64,
    /// ⌈2^64/p⌉.
    reciprocal: u64,
    /// The products that a sum takes before a slot could overflow.
    capacity: usize,
    /// a^k, …, a^(2k−2) for the generator a, and a zero.
    overflow: [u64; K],
}

impl<const K: usize> Slots<K> {
    const BITS: usize = 64 / K;

    /// `None` if the slots are too narrow. `overflow` gives the coordinates of those k − 1 powers.
    pub fn new(p: u64, overflow: &dyn Fn() -> Vec<u64>) -> Option<Self> {
        // One product's room is for what is carried over, and for the reduction.
        let capacity = (((1 << Self::BITS) - 1) / K as u64 / (p - 1) / (p - 1)).checked_sub(1)?;
        let rows = (capacity >= MIN_CAPACITY).then(overflow)?;
        let overflow = inline_from_fn(|i| rows.as_chunks().0.get(i).map_or(0, Self::joined));
        Some(Self { p, reciprocal: u64::MAX / p + 1, capacity: capacity as usize, overflow })
    }

    #[inline(always)]
    fn joined(coordinates: &[u64; K]) -> u64 {
        coordinates.iter().rfold(0, |higher, c| higher << Self::BITS | c)
    }

    /// Slot i modulo p. Its product by the reciprocal wraps to the fractional part of slot/p, and p times
    /// that is the residue (Lemire).
    #[inline(always)]
    fn residue(&self, slots: u128, i: usize) -> u64 {
        let slot = (slots >> (i * Self::BITS)) as u64 & ((1 << Self::BITS) - 1);
        (mul_wide(slot.wrapping_mul(self.reciprocal), self.p) >> 64) as u64
    }
}

impl<const K: usize> Packing for Slots<K> {
    type Word = u64;

    #[inline(always)]
    fn stride(&self) -> usize {
        1
    }

    #[inline(always)]
    fn pack(&self, coordinates: &[u64], out: &mut [u64]) {
        out[0] = coordinates.first_chunk().map_or(0, Self::joined);
    }

    #[inline(always)]
    fn dot(&self, out: &mut [u64], mut weights: &[u64], rows: &[u64], step: usize) {
        let (mut sum, mut at) = (0, 0);
        loop {
            let now;
            (now, weights) = weights.split_at(weights.len().min(self.capacity));
            for &weight in now {
                (sum, at) = (sum + mul_wide(weight, rows[at]), at + step);
            }
            // Slot k + i stands for a^(k + i), which is `overflow[i]`. What the low word has of slot k
            // is never read.
            let fold = |low: u64, i| low.wrapping_add(self.residue(sum, K + i) * self.overflow[i]);
            let low = (0..K - 1).fold(sum as u64, fold);
            let coordinates = inline_from_fn(|i| self.residue(low.into(), i));
            if weights.is_empty() {
                return out[..K].copy_from_slice(&coordinates);
            }
            // The reduced sum starts the next run of products.
            sum = Self::joined(&coordinates).into();
        }
    }
}
