//! Arithmetic in GF(2^k) on bit patterns of w words, for any k.
//!
//! The simple product is the schoolbook's w² carry-less products of words, and then a long division.
//! 1. Reduction is Barrett's, as for [one word](super::barrett). Its two constants are stored without
//!    their leading zeros, so a modulus with a short tail costs about w products.
//! 2. A sum of products is reduced once ([`Long::combine`]).
//! 3. Such sums are taken for several elements at a time. Their words are stored in [`WordPlanes`], so
//!    that one load fills a vector with the same word of each.

use alloc::vec;
use alloc::vec::Vec;

use crate::kernel::Cpu;
use crate::kernel::bits::{self, Buffer, add_into};
use crate::kernel::carryless::{Carryless, CarrylessKernel, HIGH_HIGH, LOW_LOW};

/// The elements that [`Long::combine`] computes at once.
pub(crate) const TILE: usize = 4;

/// From this many words, a lone product is left to [`bits::add_product`].
const VECTOR_WORDS: usize = 12;

/// The modulus of one field, shifted by `slack` to have the degree 64w.
#[derive(Debug)]
pub(crate) struct Long {
    pub cpu: Cpu,
    pub degree: usize,
    slack: u32,
    /// The modulus itself, in w + 1 words.
    modulus: Vec<u64>,
    /// The shifted modulus M, without its leading term.
    tail: Vec<u64>,
    /// ⌊x^128w / M⌋, without its leading term.
    reciprocal: Vec<u64>,
}

/// Elements in *planes*: word j of element i is at j·`len` + i.
#[derive(Clone, Copy)]
pub(crate) struct WordPlanes<'a> {
    pub words: &'a [u64],
    pub len: usize,
}

impl Long {
    /// The field modulo x^`degree` + `tail`, which must be irreducible.
    pub fn new(degree: usize, tail: &[u64], cpu: Cpu) -> Self {
        let (w, slack) = (tail.len(), (degree.wrapping_neg() % 64) as u32);
        debug_assert_eq!(w, degree.div_ceil(64));
        let mut modulus = [tail, &[0]].concat();
        modulus[degree / 64] |= 1 << (degree % 64);
        let mut tail = tail.to_vec();
        shift_up(&mut tail, slack);
        // The reciprocal r solves r = tail + ⌊r·tail/x^64w⌋. Long division finds it from the top.
        let mut wide = [&vec![0; w][..], &tail].concat();
        for bit in (0..64 * w).rev() {
            if wide[w + bit / 64] >> (bit % 64) & 1 == 1 {
                add_shifted(&mut wide, &tail, bit);
            }
        }
        let trimmed = |words: &[u64]| words[..bit_len(words).div_ceil(64)].to_vec();
        Self { cpu, degree, slack, modulus, tail: trimmed(&tail), reciprocal: trimmed(&wide[w..]) }
    }

    /// w.
    #[inline]
    pub fn words(&self) -> usize {
        self.modulus.len() - 1
    }

    /// `out` ← a·b. It is a square if they are the same slice.
    pub fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let wide = &mut Buffer::from_elem(0, 2 * out.len());
        self.cpu.run(LongMul { field: self, out, wide, factors: Some([a, b]) });
    }

    /// `out` ← the remainder of a product.
    pub fn reduce(&self, out: &mut [u64], product: &[u64]) {
        let wide = &mut Buffer::from_elem(0, 2 * out.len());
        wide[..product.len()].copy_from_slice(product);
        self.cpu.run(LongMul { field: self, out, wide, factors: None });
    }

    /// a ← 1/a, for a ≠ 0, by Euclid's algorithm a bit at a time.
    pub fn invert(&self, a: &mut [u64]) {
        debug_assert!(a.iter().any(|&word| word != 0));
        // Each half is a remainder, and then what a is multiplied by to give it.
        let len = self.modulus.len();
        let mut buffer = Buffer::from_elem(0, 4 * len);
        let (mut u, mut v) = buffer.split_at_mut(2 * len);
        u[..a.len()].copy_from_slice(a);
        u[len] = 1;
        v[..len].copy_from_slice(&self.modulus);
        let (mut u_bits, mut v_bits) = (bit_len(a), self.degree + 1);
        while u_bits > 1 {
            if u_bits < v_bits {
                (u, v, u_bits, v_bits) = (v, u, v_bits, u_bits);
            }
            // Cancel the top bit of the longer remainder, and do the same to its multiplier.
            let (rest, factor) = u.split_at_mut(len);
            let (shift, factor_len) = (u_bits - v_bits, (self.degree + 1 - u_bits) / 64 + 1);
            add_shifted(rest, &v[..v_bits.div_ceil(64)], shift);
            add_shifted(factor, &v[len..][..factor_len], shift);
            u_bits = bit_len(&rest[..u_bits.div_ceil(64)]);
        }
        a.copy_from_slice(&u[len..][..a.len()]);
    }

    /// Makes an element into a weight for [`combine`](Self::combine).
    #[inline]
    pub fn prepare_weight(&self, a: &mut [u64]) {
        shift_up(a, self.slack);
    }

    /// Sums, over t, weight t times the [`TILE`] elements that start at t·`step`.
    ///
    /// `wide` is 2w long. Its first w get the words of the sums.
    pub fn combine(
        &self,
        wide: &mut [[u64; TILE]],
        weights: &[u64],
        rows: WordPlanes<'_>,
        step: usize,
    ) {
        self.cpu.run(Combine { field: self, wide, weights, rows, step });
    }
}

fn bit_len(words: &[u64]) -> usize {
    let top = words.iter().rposition(|&word| word != 0);
    top.map_or(0, |top| 64 * top + words[top].ilog2() as usize + 1)
}

#[inline(always)]
fn shift_up(words: &mut [u64], bits: u32) {
    debug_assert!(bits < 64);
    let mut carry = 0;
    for word in words {
        // The carry takes two shifts, since one by 64 would overflow when `bits` is 0.
        (*word, carry) = (*word << bits | carry, *word >> 1 >> (63 - bits));
    }
}

/// a ← a + b·x^`shift`, as far as `a` reaches.
#[inline(always)]
fn add_shifted(a: &mut [u64], b: &[u64], shift: usize) {
    let (a, bits, mut carry) = (&mut a[shift / 64..], shift % 64, 0);
    for (a, b) in a.iter_mut().zip(b) {
        (*a, carry) = (*a ^ b << bits ^ carry, b >> 1 >> (63 - bits));
    }
    if let Some(a) = a.get_mut(b.len()) {
        *a ^= carry;
    }
}

struct LongMul<'a> {
    field: &'a Long,
    out: &'a mut [u64],
    /// 2w words, to which the product is added.
    wide: &'a mut [u64],
    factors: Option<[&'a [u64]; 2]>,
}

impl LongMul<'_> {
    /// Adds the words of a·b from word `start` upwards to `out`.
    #[inline(always)]
    fn add_product<C: Carryless>(
        field: &Long,
        cpu: C,
        out: &mut [u64],
        [a, b]: [&[u64]; 2],
        start: usize,
    ) {
        if b.len() >= VECTOR_WORDS {
            return bits::add_product(field.cpu, out, a, b, start);
        }
        for (i, &b) in b.iter().enumerate() {
            // Word j of `a` reaches words i + j and i + j + 1.
            let (first, mut carry) = (start.saturating_sub(i), 0);
            if first > 0 {
                carry = (cpu.mul(a[first - 1], b) >> 64) as u64;
            }
            let out = &mut out[i.saturating_sub(start)..];
            for (out, &a) in out.iter_mut().zip(&a[first..]) {
                let product = cpu.mul(a, b);
                (*out, carry) = (*out ^ product as u64 ^ carry, (product >> 64) as u64);
            }
            if let Some(out) = out.get_mut(a.len() - first) {
                *out ^= carry;
            }
        }
    }
}

impl CarrylessKernel for LongMul<'_> {
    type Output = ();

    #[inline(always)]
    fn run<C: Carryless>(self, cpu: C) {
        let Self { field, out, wide, factors } = self;
        match factors {
            Some([a, b]) if core::ptr::eq(a, b) => bits::Square { out: wide, a }.run(cpu),
            Some(factors) => Self::add_product(field, cpu, wide, factors, 0),
            None => {}
        }
        // With the product shifted like M, the quotient is high + ⌊high·reciprocal / x^64w⌋, and the
        // remainder is low + quotient·tail, shifted back. `out` holds the second term for a while.
        shift_up(wide, field.slack);
        let (low, high) = wide.split_at_mut(out.len());
        out.fill(0);
        Self::add_product(field, cpu, out, [high, &field.reciprocal], low.len());
        add_into(high, out);
        Self::add_product(field, cpu, low, [high, &field.tail], 0);
        let mut carry = 0;
        for (out, word) in out.iter_mut().zip(low).rev() {
            (*out, carry) = (*word >> field.slack | carry, *word << 1 << (63 - field.slack));
        }
    }
}

struct Combine<'a> {
    field: &'a Long,
    wide: &'a mut [[u64; TILE]],
    weights: &'a [u64],
    rows: WordPlanes<'a>,
    step: usize,
}

/// A column of a product, for a vector of elements: the sums for the low lanes and the high ones.
struct CarrylessColumn<C: Carryless> {
    cpu: C,
    sums: [C::Vector; 2],
}

impl<C: Carryless> CarrylessColumn<C> {
    #[inline(always)]
    fn new(cpu: C) -> Self {
        Self { cpu, sums: [cpu.splat(0); 2] }
    }

    #[inline(always)]
    fn add_product(&mut self, weight: u64, words: &[u64]) {
        let Self { cpu, sums: [even, odd] } = self;
        let (a, b) = (cpu.splat(weight), cpu.load(words));
        *even = cpu.xor(*even, cpu.mul_blocks::<LOW_LOW>(a, b));
        *odd = cpu.xor(*odd, cpu.mul_blocks::<HIGH_HIGH>(a, b));
    }

    /// Adds column s of the product of a constant and the elements in `lane` and up.
    #[inline(always)]
    fn add_products(&mut self, constant: &[u64], elems: &[[u64; TILE]], lane: usize, s: usize) {
        for i in (s + 1).saturating_sub(elems.len())..constant.len().min(s + 1) {
            self.add_product(constant[i], &elems[s - i][lane..]);
        }
    }

    /// Takes the low words, and leaves the carry into the next column.
    #[inline(always)]
    fn shift(&mut self) -> C::Vector {
        let (cpu, [even, odd]) = (self.cpu, self.sums);
        self.sums = [cpu.highs(even, cpu.splat(0)), cpu.highs(odd, cpu.splat(0))];
        cpu.lows(even, odd)
    }
}

impl CarrylessKernel for Combine<'_> {
    type Output = ();

    #[inline(always)]
    fn run<C: Carryless>(self, cpu: C) {
        let Self { field, wide, weights, rows, step } = self;
        let (w, count) = (field.words(), weights.len() / field.words());
        debug_assert_eq!(wide.len(), 2 * w);
        for lane in (0..TILE).step_by(2 * C::BLOCKS) {
            // Word s of the sum gathers word i of each weight times word s − i of its row.
            let mut column = CarrylessColumn::new(cpu);
            for (s, wide) in wide.iter_mut().enumerate() {
                for i in (s + 1).saturating_sub(w)..w.min(s + 1) {
                    let plane = &rows.words[(s - i) * rows.len + lane..];
                    for t in 0..count {
                        column.add_product(weights[t * w + i], &plane[t * step..]);
                    }
                }
                cpu.store(&mut wide[lane..], column.shift());
            }

            // A word of the quotient depends only on the high words above it, so it is made in place.
            let (low, high) = wide.split_at_mut(w);
            let mut column = CarrylessColumn::new(cpu);
            column.add_products(&field.reciprocal, high, lane, w - 1);
            column.shift();
            for j in 0..field.reciprocal.len() {
                column.add_products(&field.reciprocal, high, lane, w + j);
                let word = cpu.xor(cpu.load(&high[j][lane..]), column.shift());
                cpu.store(&mut high[j][lane..], word);
            }

            // The remainder is low + quotient·tail. Each word is shifted back as the next is found.
            let (mut column, mut below) = (CarrylessColumn::new(cpu), cpu.splat(0));
            for j in 0..w {
                column.add_products(&field.tail, high, lane, j);
                let word = cpu.xor(cpu.load(&low[j][lane..]), column.shift());
                if j > 0 {
                    cpu.store(
                        &mut low[j - 1][lane..],
                        cpu.xor(below, cpu.shl(word, 64 - field.slack)),
                    );
                }
                below = cpu.shr(word, field.slack);
            }
            cpu.store(&mut low[w - 1][lane..], below);
        }
    }
}
