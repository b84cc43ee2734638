//! Carry-less products from integer products.
//!
//! Keep every fourth bit of each operand. In their integer product, each column's count of ones
//! then has four bits to itself, and the lowest of them is the carry-less sum.

use super::wide::{HAS_WIDE_PRODUCT, mul_wide};
use crate::kernel::carryless::{Carryless, CarrylessKernel, Unsigned, concatenate};

/// Plain integer arithmetic, which every CPU has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spaced;

const FOURTHS: u64 = u64::MAX / 15;

/// The product, exact in each column that has fewer than 16 terms.
#[inline(always)]
fn spaced_product(a: u64, b: u64, mul: impl Fn(u64, u64) -> u128) -> u128 {
    let mut product = 0;
    for class in 0..4 {
        let mut counts = 0;
        for i in 0..4 {
            counts ^= mul(a & FOURTHS << i, b & FOURTHS << ((class + 4 - i) % 4));
        }
        product |= counts & (u128::MAX / 15) << class;
    }
    product
}

#[inline(always)]
fn low_product(a: u64, b: u64) -> u64 {
    // Only columns from 60 on have 16 terms, and their carries land above the word.
    spaced_product(a, b, |a, b| a.wrapping_mul(b).into()) as u64
}

/// Karatsuba's three products of halves, each of which fits a word.
#[inline(always)]
fn by_halves(a: u64, b: u64) -> u128 {
    let [[a0, a1], [b0, b1]] = [a, b].map(|word| [word & 0xffff_ffff, word >> 32]);
    let (low, high) = (low_product(a0, b0), low_product(a1, b1));
    let middle = low_product(a0 ^ a1, b0 ^ b1) ^ low ^ high;
    to_block([low ^ middle << 32, high ^ middle >> 32])
}

#[inline(always)]
fn to_lanes(block: u128) -> [u64; 2] {
    [block as u64, (block >> 64) as u64]
}

#[inline(always)]
fn to_block([low, high]: [u64; 2]) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

impl Carryless for Spaced {
    type Vector = [u64; 2];

    const BLOCKS: usize = 1;
    const IS_NATIVE: bool = false;

    fn detect() -> Option<Self> {
        Some(Self)
    }

    #[inline(never)]
    fn enable<K: CarrylessKernel>(self, kernel: K) -> K::Output {
        kernel.run(self)
    }

    // The products need no CPU feature and are long, so they stay out of line.
    #[inline(never)]
    fn mul(self, a: u64, b: u64) -> u128 {
        if !HAS_WIDE_PRODUCT {
            return by_halves(a, b);
        }
        // Without the four low bits of `a`, no column has more than 15 terms.
        let mut product = spaced_product(a & !15, b, mul_wide);
        for bit in 0..4 {
            product ^= mul_wide(a & 1 << bit, b);
        }
        product
    }

    #[inline(never)]
    fn mul_low(self, a: u64, b: u64) -> u64 {
        low_product(a, b)
    }

    #[inline(always)]
    fn square(self, a: u64) -> u128 {
        let spread = |half: u64| {
            let step = |x: u64, gap: u32| (x | x << gap) & (u64::MAX / ((1 << gap) + 1));
            step(step(step(step(step(half, 16), 8), 4), 2), 1)
        };
        to_block([spread(a & 0xffff_ffff), spread(a >> 32)])
    }

    #[inline(always)]
    fn splat(self, lane: u64) -> [u64; 2] {
        [lane; 2]
    }

    #[inline(always)]
    fn splat_block(self, block: u128) -> [u64; 2] {
        to_lanes(block)
    }

    #[inline(always)]
    fn load<W: Unsigned>(self, words: &[W]) -> [u64; 2] {
        self.load_short(&words[..16 / size_of::<W>()])
    }

    #[inline(always)]
    fn load_short<W: Unsigned>(self, words: &[W]) -> [u64; 2] {
        to_lanes(concatenate(words))
    }

    #[inline(always)]
    fn store<W: Unsigned>(self, words: &mut [W], a: [u64; 2]) {
        for (i, word) in words[..16 / size_of::<W>()].iter_mut().enumerate() {
            *word = W::truncate(to_block(a) >> (8 * size_of::<W>() * i));
        }
    }

    #[inline(always)]
    fn xor(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [a[0] ^ b[0], a[1] ^ b[1]]
    }

    #[inline(always)]
    fn and(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [a[0] & b[0], a[1] & b[1]]
    }

    #[inline(always)]
    fn shl(self, a: [u64; 2], bits: u32) -> [u64; 2] {
        [a[0].unbounded_shl(bits), a[1].unbounded_shl(bits)]
    }

    #[inline(always)]
    fn shr(self, a: [u64; 2], bits: u32) -> [u64; 2] {
        [a[0].unbounded_shr(bits), a[1].unbounded_shr(bits)]
    }

    #[inline(always)]
    fn lows(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [a[0], b[0]]
    }

    #[inline(always)]
    fn highs(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [a[1], b[1]]
    }

    #[inline(always)]
    fn mul_blocks<const LANES: i32>(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        to_lanes(self.mul(a[LANES as usize & 1], b[LANES as usize >> 4]))
    }

    #[inline(always)]
    fn mul_lanes(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [self.mul_low(a[0], b[0]), self.mul_low(a[1], b[1])]
    }

    #[inline(always)]
    fn look_up(self, table: [u64; 2], indices: [u64; 2]) -> [u64; 2] {
        let table = to_block(table).to_le_bytes();
        let bytes = to_block(indices).to_le_bytes().map(|i| table[usize::from(i & 15)]);
        to_lanes(u128::from_le_bytes(bytes))
    }
}
