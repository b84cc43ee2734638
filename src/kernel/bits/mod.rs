//! Polynomials over GF(2), packed 64 coefficients to a word with the constant term lowest.
//!
//! A sum is an exclusive or, and a carry-less product of two words gives 127 coefficients at once.
//! [`add_product`] halves long factors by Karatsuba's method, down to the kernel in [`schoolbook`].

mod double_word;
mod residues;
mod schoolbook;

use alloc::vec;

use smallvec::SmallVec;

use super::Cpu;
use super::carryless::{Carryless, CarrylessKernel};
pub(crate) use double_word::DoubleWordProduct;
pub(crate) use residues::{ModularProduct, WordResidues};
use schoolbook::Schoolbook;

/// From this many words in the shorter factor, Karatsuba's method beats the schoolbook's.
const KARATSUBA_WORDS: usize = 96;

/// The same, when a product of words is not one instruction.
const PORTABLE_KARATSUBA_WORDS: usize = 4;

/// Words that live for one operation, and stay off the heap up to degree 3000 or so.
pub(crate) type Buffer = SmallVec<[u64; 48]>;

/// a ← a + b, as far as both reach.
#[inline(always)]
pub(crate) fn add_into(a: &mut [u64], b: &[u64]) {
    a.iter_mut().zip(b).for_each(|(a, b)| *a ^= b);
}

/// The length from which [`add_product`] splits its factors.
pub(crate) fn karatsuba_words(cpu: Cpu) -> usize {
    if cpu.has_carryless() { KARATSUBA_WORDS } else { PORTABLE_KARATSUBA_WORDS }
}

/// Adds the words of a·b from word `start` upwards to `out`. Chooses the method.
pub(crate) fn add_product(cpu: Cpu, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let total = a.len() + b.len();
    let len = out.len().min(total.saturating_sub(start));
    let (out, size) = (&mut out[..len], short.len().min(len));
    if size == 0 {
        return;
    }
    let is_narrow = 4 * len < 3 * total;
    // The schoolbook method skips what lies outside the window, which is worth a halving.
    if size < karatsuba_words(cpu) << u32::from(is_narrow) {
        cpu.run(Schoolbook { out, long, short, start });
    } else if len == total {
        karatsuba(cpu, out, long, short);
    } else if is_narrow {
        by_quarters(cpu, out, long, short, start);
    } else {
        let mut whole = vec![0; total];
        karatsuba(cpu, &mut whole, long, short);
        add_into(out, &whole[start..]);
    }
}

/// Adds a window of the product from the four of half the length, each as far as it reaches in. For
/// a half product, one is whole and one drops out (Mulders).
fn by_quarters(cpu: Cpu, out: &mut [u64], long: &[u64], short: &[u64], start: usize) {
    let half = long.len().div_ceil(2);
    for (i, a) in long.chunks(half).enumerate() {
        for (j, b) in short.chunks(half).enumerate() {
            let offset = (i + j) * half;
            let out = out.get_mut(offset.saturating_sub(start)..).unwrap_or_default();
            add_product(cpu, out, a, b, start.saturating_sub(offset));
        }
    }
}

/// Adds the whole product, from three of half the length.
fn karatsuba(cpu: Cpu, out: &mut [u64], long: &[u64], short: &[u64]) {
    let half = long.len().div_ceil(2);
    let (a0, a1) = long.split_at(half);
    if short.len() <= half {
        add_product(cpu, out, a0, short, 0);
        add_product(cpu, &mut out[half..], a1, short, 0);
        return;
    }
    let (b0, b1) = short.split_at(half);
    // With X for half the length, a·b = a0·b0·(1 + X) + a1·b1·(X + X²) + (a0 + a1)·(b0 + b1)·X.
    let mut spare = Buffer::from_elem(0, 2 * half);
    for (offset, a, b) in [(0, a0, b0), (half, a1, b1)] {
        add_product(cpu, &mut spare, a, b, 0);
        add_into(&mut out[offset..], &spare);
        add_into(&mut out[offset + half..], &spare);
        spare.fill(0);
    }
    let (a, b) = spare.split_at_mut(half);
    [a0, a1].into_iter().for_each(|part| add_into(a, part));
    [b0, b1].into_iter().for_each(|part| add_into(b, part));
    add_product(cpu, &mut out[half..], a, b, 0);
}

/// Writes a², which is the bits of `a` spread to the even places, to twice as many words.
pub(crate) struct Square<'a> {
    pub out: &'a mut [u64],
    pub a: &'a [u64],
}

impl CarrylessKernel for Square<'_> {
    type Output = ();

    #[inline(always)]
    fn run<C: Carryless>(self, cpu: C) {
        debug_assert!(self.out.len() >= 2 * self.a.len());
        for (pair, &word) in self.out.chunks_exact_mut(2).zip(self.a) {
            let square = cpu.square(word);
            (pair[0], pair[1]) = (square as u64, (square >> 64) as u64);
        }
    }
}

/// The product of `factors` modulo `f` of degree n < 64, given `reciprocal` = ⌊x^(2n)/f⌋.
pub(crate) struct WordProduct {
    pub factors: [u64; 2],
    pub f: u64,
    pub reciprocal: u64,
}

impl CarrylessKernel for WordProduct {
    type Output = u64;

    #[inline(always)]
    fn run<C: Carryless>(self, cpu: C) -> u64 {
        let (product, n) = (cpu.mul(self.factors[0], self.factors[1]), self.f.ilog2());
        debug_assert!(self.factors.iter().all(|factor| factor >> n == 0));
        // Barrett's quotient, which is exact because there are no carries.
        let quotient = cpu.mul((product >> n) as u64, self.reciprocal) >> n;
        product as u64 ^ cpu.mul_low(quotient as u64, self.f)
    }
}

/// (a, b) ← `matrix` × (a, b), cut to their common length.
pub(crate) struct LehmerPass<'a> {
    pub a: &'a mut [u64],
    pub b: &'a mut [u64],
    pub matrix: [[u64; 2]; 2],
}

impl CarrylessKernel for LehmerPass<'_> {
    type Output = ();

    #[inline(always)]
    fn run<C: Carryless>(self, cpu: C) {
        let [[s, t], [u, v]] = self.matrix;
        debug_assert_eq!(self.a.len(), self.b.len());
        // Each holds a double word, whose high half is carried into the next.
        let (mut first, mut second) = (0, 0);
        for (a, b) in self.a.iter_mut().zip(self.b) {
            first = first >> 64 ^ cpu.mul(s, *a) ^ cpu.mul(t, *b);
            second = second >> 64 ^ cpu.mul(u, *a) ^ cpu.mul(v, *b);
            (*a, *b) = (first as u64, second as u64);
        }
    }
}

/// Adds to `out` each of `rows`, which are as wide as it is, whose bit is set in `weights`.
pub(crate) struct SumOfRows<'a> {
    pub out: &'a mut [u64],
    pub weights: &'a [u64],
    pub rows: &'a [u64],
}

impl CarrylessKernel for SumOfRows<'_> {
    type Output = ();

    #[inline(always)]
    fn run<C: Carryless>(self, _: C) {
        let width = self.out.len();
        for (&(mut weights), rows) in self.weights.iter().zip(self.rows.chunks(64 * width)) {
            while weights != 0 {
                add_into(self.out, &rows[weights.trailing_zeros() as usize * width..]);
                weights &= weights - 1;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use rand_core::Rng;

    use super::*;
    use crate::SeededRng;

    pub fn shift_and_add(a: &[u64], b: &[u64]) -> Vec<u64> {
        let mut product = vec![0; a.len() + b.len()];
        for bit in (0..64 * a.len()).filter(|bit| a[bit / 64] >> (bit % 64) & 1 == 1) {
            for (k, &word) in (bit / 64..).zip(b) {
                let shifted = u128::from(word) << (bit % 64);
                add_into(&mut product[k..], &[shifted as u64, (shifted >> 64) as u64]);
            }
        }
        product
    }

    fn random(len: usize, rng: &mut SeededRng) -> Vec<u64> {
        (0..len).map(|_| rng.next_u64()).collect()
    }

    #[test]
    fn every_window_of_a_product_matches_shift_and_add() {
        let rng = &mut SeededRng::new(1);
        let lens = [0, 1, 3, 4, 9, 11, 12, 23, 24, KARATSUBA_WORDS - 1, KARATSUBA_WORDS, 200];
        for (m, n) in lens.into_iter().flat_map(|m| lens.map(|n| (m, n))) {
            let (a, b) = (random(m, rng), random(n, rng));
            let product = shift_and_add(&a, &b);
            for (start, len) in [(0, m + n), (0, m), (m, n + 2), (n / 2, 3), (m + n + 9, 1)] {
                let before = random(len, rng);
                let mut expected = before.clone();
                add_into(&mut expected, product.get(start..).unwrap_or_default());
                for cpu in Cpu::each_carryless() {
                    let mut out = before.clone();
                    add_product(cpu, &mut out, &a, &b, start);
                    assert_eq!(out, expected, "{cpu:?}: {m} by {n} words, from {start}");
                }
            }
        }
    }

    #[test]
    fn the_small_kernels_match_shift_and_add() {
        let rng = &mut SeededRng::new(2);
        for cpu in Cpu::each_carryless() {
            let (a, b) = (random(7, rng), random(7, rng));
            let mut square = [0; 14];
            cpu.run(Square { out: &mut square, a: &a });
            assert_eq!(square[..], shift_and_add(&a, &a));

            let (mut c, mut d) = (a.clone(), b.clone());
            cpu.run(LehmerPass { a: &mut c, b: &mut d, matrix: [[a[0], 1], [0, b[0]]] });
            add_into(&mut c, &b);
            assert_eq!(c, shift_and_add(&a[..1], &a)[..7]);
            assert_eq!(d, shift_and_add(&b[..1], &b)[..7]);

            let mut sum = [0];
            cpu.run(SumOfRows { out: &mut sum, weights: &[0b100_0101], rows: &a });
            assert_eq!(sum, [a[0] ^ a[2] ^ a[6]]);

            // Modulo x^63 + x + 1, x^124 = x^62 + x^61, and ⌊x^126/f⌋ = f.
            let f = 1 << 63 | 0b11;
            assert_eq!(cpu.run(WordProduct { factors: [1 << 62; 2], f, reciprocal: f }), 3 << 61);
        }
    }
}
