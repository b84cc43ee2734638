//! A whole element in one word, so that a product of elements is one of integers (Kronecker).

use alloc::vec::Vec;

use super::Packing;
use crate::kernel::word::mul_wide;

/// A sum must have room for this many products.
const MIN_CAPACITY: u64 = 12;

/// Coordinate i is in slot i, of 64/k bits.
pub(crate) struct Slots {
    p: u64,
    /// ⌈2^64/p⌉.
    reciprocal: u64,
    bits: u32,
    /// The products that a sum takes before a slot could overflow.
    capacity: usize,
    /// a^k, …, a^(2k−2) for the generator a.
    overflow: Vec<u64>,
}

impl Slots {
    /// `None` if the slots are too narrow. `overflow` gives the coordinates of those k − 1 powers.
    pub fn new(p: u64, k: usize, overflow: impl FnOnce() -> Vec<u64>) -> Option<Self> {
        let bits = Some(64 / k as u32).filter(|&bits| bits <= 32)?;
        // One product's room is for what is carried over, and for the reduction.
        let capacity = (((1 << bits) - 1) / k as u64 / (p - 1) / (p - 1)).checked_sub(1)?;
        (capacity >= MIN_CAPACITY).then(|| Self {
            p,
            reciprocal: u64::MAX / p + 1,
            bits,
            capacity: capacity as usize,
            overflow: overflow().chunks(k).map(|power| joined(power, bits)).collect(),
        })
    }

    /// The lowest slot modulo p (Lemire). Then the others move down.
    #[inline(always)]
    fn take(&self, word: &mut u64) -> u64 {
        let slot = *word & ((1 << self.bits) - 1);
        *word >>= self.bits;
        (mul_wide(slot.wrapping_mul(self.reciprocal), self.p) >> 64) as u64
    }
}

#[inline(always)]
fn joined(coordinates: &[u64], bits: u32) -> u64 {
    coordinates.iter().rfold(0, |higher, c| higher << bits | c)
}

impl Packing for Slots {
    type Word = u64;

    #[inline(always)]
    fn stride(&self) -> usize {
        1
    }

    #[inline(always)]
    fn pack(&self, coordinates: &[u64], out: &mut [u64]) {
        out[0] = joined(coordinates, self.bits);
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
            // What the low word has of slot k is never read.
            let (mut low, mut high) = (sum as u64, (sum >> (self.bits * out.len() as u32)) as u64);
            for power in &self.overflow {
                low = low.wrapping_add(self.take(&mut high) * power);
            }
            out.iter_mut().for_each(|c| *c = self.take(&mut low));
            if weights.is_empty() {
                return;
            }
            sum = joined(out, self.bits).into();
        }
    }
}
