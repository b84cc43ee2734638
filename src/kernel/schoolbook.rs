//! The quadratic loops, written once for every [`Lazy`] arithmetic.
//!
//! ```text
//! product:      out[k] = Σ a[i] · b[start + k − i]
//! mat_mul:      out[r][j] = Σ weights[r][i] · rows[i][j]
//! euclid_step:  a[j] = s·a[j] + u·b[j] + v·b[j − 1]
//! ```
//!
//! The first two are the loop of [`lazy`](super::lazy), and add three tricks to those there:
//!
//! 1. Only the smaller input goes into Montgomery form, and then each sum reduces to its true
//!    value.
//! 2. The long factor of a product is copied between zeros, so the inner loop has no edge cases.
//! 3. A matrix is read in panels that stay in the cache while every row of weights passes over
//!    them.

use alloc::vec;
use alloc::vec::Vec;

use super::lazy::{BlockKernel, Lazy, StridedRows, SumBlock};
use crate::kernel::arrays::InlineMap;

/// A matrix is read this many columns at a time: whole cache lines from each of its rows.
const PANEL_WIDTH: usize = 64;

/// This many words stay on the stack. At low degree, an allocation costs as much as their
/// arithmetic.
const STACK_LEN: usize = 128;

/// Space for one call.
pub(super) struct StackBuffer<L: Lazy> {
    stack: Option<[L::Elem; STACK_LEN]>,
    heap: Vec<L::Elem>,
}

impl<L: Lazy> StackBuffer<L> {
    #[inline(always)]
    pub fn new() -> Self {
        Self { stack: None, heap: Vec::new() }
    }

    #[inline(always)]
    pub fn zeros(&mut self, len: usize) -> &mut [L::Elem] {
        if const { size_of::<L::Elem>() <= 8 } && len <= STACK_LEN {
            return &mut self.stack.insert([L::ZERO; STACK_LEN])[..len];
        }
        self.heap = vec![L::ZERO; len];
        &mut self.heap
    }
}

/// The terms of a·b from x^`start` up.
#[inline(always)]
pub(crate) fn product<L: Lazy>(
    lazy: L,
    out: &mut [L::Elem],
    a: &[L::Elem],
    b: &[L::Elem],
    start: usize,
) {
    // In vectors, the ragged ends of half-length sums would cost what the symmetry saves.
    if const { L::LANES == 1 } && core::ptr::eq(a, b) {
        return square(lazy, out, a, start);
    }
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    // Zeros on both sides let a block of sums run off either end of the long factor.
    let pad = L::BLOCK * L::LANES - 1;
    let mut buffer = StackBuffer::<L>::new();
    let buffer = buffer.zeros(short.len() + long.len() + 3 * pad);
    let (weights, padded) = buffer.split_at_mut(short.len() + pad);
    all_to_montgomery(lazy, weights, short);
    for i in (0..long.len()).step_by(L::LANES) {
        lazy.store_some(&mut padded[pad + i..], lazy.operand(lazy.load_some(&long[i..])));
    }
    let count = out.len().div_ceil(L::LANES);
    ProductTerms { lazy, out, weights: &weights[..short.len()], padded, start }.cover(count);
}

/// Writes `elems` in Montgomery form, and then zeros up to a whole vector if `out` has room.
#[cfg_attr(not(unoptimized), inline(always))]
pub(super) fn all_to_montgomery<L: Lazy>(lazy: L, out: &mut [L::Elem], elems: &[L::Elem]) {
    debug_assert!(out.len() >= elems.len());
    for i in (0..elems.len()).step_by(L::LANES) {
        lazy.store_some(&mut out[i..], lazy.to_montgomery(lazy.load_some(&elems[i..])));
    }
}

/// The terms from x^`start` up of the short factor, `weights`, times the long one in `padded`.
struct ProductTerms<'a, L: Lazy> {
    lazy: L,
    out: &'a mut [L::Elem],
    weights: &'a [L::Elem],
    padded: &'a [L::Elem],
    start: usize,
}

impl<L: Lazy> BlockKernel for ProductTerms<'_, L> {
    const WIDEST: usize = L::BLOCK;

    #[inline(always)]
    fn block<const B: usize>(&mut self, first: usize) {
        let (pad, mut sums) = (L::BLOCK * L::LANES - 1, SumBlock::<L, B>::new(self.lazy));
        let long = (self.padded, pad, self.padded.len() - 2 * pad);
        sums.add_window(self.weights, long, self.start + first * L::LANES);
        sums.store(&mut self.out[first * L::LANES..]);
    }
}

/// [`product`] for equal factors and one lane, in half the products.
#[inline(always)]
fn square<L: Lazy>(lazy: L, out: &mut [L::Elem], a: &[L::Elem], start: usize) {
    let mut buffer = StackBuffer::<L>::new();
    let (weights, twice) = buffer.zeros(2 * a.len()).split_at_mut(a.len());
    all_to_montgomery(lazy, weights, a);
    double(lazy, twice, weights);
    for (k, out) in (start..).zip(out.chunks_mut(1)) {
        SumBlock::of_square(lazy, [a, weights, twice], k).store(out);
    }
}

/// Doubles residues in Montgomery form, with one lane.
#[inline(always)]
pub(super) fn double<L: Lazy>(lazy: L, twice: &mut [L::Elem], weights: &[L::Elem]) {
    debug_assert!(L::LANES == 1);
    for (twice, &weight) in twice.chunks_mut(1).zip(weights) {
        lazy.store_some(twice, lazy.double(lazy.splat(weight)));
    }
}

/// `out` ← `weights` × `rows`. All three are matrices, row by row, and `out` and `rows` have the
/// given `width`.
#[inline(always)]
pub(crate) fn mat_mul<L: Lazy>(
    lazy: L,
    out: &mut [L::Elem],
    weights: &[L::Elem],
    rows: &[L::Elem],
    width: usize,
) {
    debug_assert!(out.len().is_multiple_of(width) && rows.len().is_multiple_of(width));
    // One row of weights reads the whole vectors of the matrix in place. With several, it pays to
    // convert a panel of columns to operands and keep it in the cache.
    let in_place = if out.len() == width { width / L::LANES } else { 0 };
    // A division takes as long as a short row does.
    let height = if out.len() == width { weights.len() } else { rows.len() / width };
    let first = in_place * L::LANES;
    let stride = match width - first {
        // A power of two would crowd the rows into a few sets of the cache.
        PANEL_WIDTH.. => PANEL_WIDTH + L::LANES,
        rest => rest.next_multiple_of(L::LANES),
    };
    let mut buffer = StackBuffer::<L>::new();
    let buffer = buffer.zeros(height * stride + weights.len());
    let (panel, converted) = buffer.split_at_mut(height * stride);
    all_to_montgomery(lazy, converted, weights);

    let weights = &*converted;
    RowCombinations::<L, true> {
        lazy,
        out,
        width,
        column: 0,
        weights,
        height,
        rows,
        stride: width,
    }
    .cover(in_place);
    for column in (first..width).step_by(PANEL_WIDTH) {
        let vectors = (width - column).min(PANEL_WIDTH).div_ceil(L::LANES);
        for (row, operands) in panel.chunks_exact_mut(stride).enumerate() {
            // A vector that runs past its row reads on into the next. Those lanes are never stored.
            let elems = rows[row * width + column..].chunks(L::LANES).take(vectors);
            for (operands, elems) in operands.chunks_exact_mut(L::LANES).zip(elems) {
                lazy.store_some(operands, lazy.operand(lazy.load_some(elems)));
            }
        }
        RowCombinations::<L, false> {
            lazy,
            out,
            width,
            column,
            weights,
            height,
            rows: panel,
            stride,
        }
        .cover(vectors);
    }
}

/// Fills each row of `out` from `column` on, given those columns of a matrix: operands, or stored
/// elements if `STORED`.
struct RowCombinations<'a, L: Lazy, const STORED: bool> {
    lazy: L,
    out: &'a mut [L::Elem],
    width: usize,
    column: usize,
    weights: &'a [L::Elem],
    height: usize,
    rows: &'a [L::Elem],
    stride: usize,
}

impl<L: Lazy, const STORED: bool> BlockKernel for RowCombinations<'_, L, STORED> {
    const WIDEST: usize = L::BLOCK;

    #[inline(always)]
    fn block<const B: usize>(&mut self, first: usize) {
        let rows =
            StridedRows { data: self.rows, first: first * L::LANES, stride: self.stride as isize };
        let (mut out, mut weights) = (&mut *self.out, self.weights);
        while !weights.is_empty() {
            let mut sums = SumBlock::<L, B>::new(self.lazy);
            sums.add_rows::<STORED>(&weights[..self.height], rows);
            sums.store(&mut out[self.column + rows.first..self.width]);
            (out, weights) = (&mut out[self.width..], &weights[self.height..]);
        }
    }
}

/// a[i] ← a[i]·b[i].
#[inline(always)]
pub(super) fn mul_each<L: Lazy>(lazy: L, a: &mut [L::Elem], b: &[L::Elem]) {
    for (a, b) in a.chunks_mut(L::LANES).zip(b.chunks(L::LANES)) {
        let product =
            lazy.mul(lazy.to_montgomery(lazy.load_some(b)), lazy.operand(lazy.load_some(a)));
        lazy.store_some(a, lazy.stored(product));
    }
}

/// a ← s·a + (u + v·x)·b, as far as a reaches.
#[inline(always)]
pub(crate) fn euclid_step<L: Lazy>(
    lazy: L,
    a: &mut [L::Elem],
    b: &[L::Elem],
    [s, u, v]: [L::Elem; 3],
) {
    let Some((constant, a)) = a.split_first_mut() else { return };
    let weights = [
        lazy.to_montgomery(lazy.splat(s)),
        lazy.to_montgomery(lazy.splat(u)),
        lazy.to_montgomery(lazy.splat(v)),
    ];
    // From here a[i] is the term at x^(i + 1), and meets b[i + 1] and b[i]. First come the vectors
    // that are whole in both, then the ragged rest, and last the constant term, with nothing below.
    let whole = a.len().min(b.len().saturating_sub(1)) / L::LANES * L::LANES;
    let (body, tail) = a.split_at_mut(whole);
    for (a, b) in body.chunks_exact_mut(L::LANES).zip(b.windows(L::LANES + 1).step_by(L::LANES)) {
        let sum = stored_dot(lazy, weights, [lazy.load(a), lazy.load(&b[1..]), lazy.load(b)]);
        lazy.store_some(a, sum);
    }
    for (i, a) in (whole..).step_by(L::LANES).zip(tail.chunks_mut(L::LANES)) {
        let [level, below] = [i + 1, i].inline_map(|i| b.get(i..).unwrap_or_default());
        let terms = [lazy.load_some(a), lazy.load_some(level), lazy.load_some(below)];
        lazy.store_some(a, stored_dot(lazy, weights, terms));
    }
    let terms =
        [lazy.splat(*constant), lazy.splat(*b.first().unwrap_or(&L::ZERO)), lazy.splat(L::ZERO)];
    lazy.store_some(core::slice::from_mut(constant), stored_dot(lazy, weights, terms));
}

/// The dot product of weights in Montgomery form with stored elements, as a stored element.
#[cfg_attr(not(unoptimized), inline(always))]
fn stored_dot<L: Lazy>(lazy: L, weights: [L::Packed; 3], stored: [L::Packed; 3]) -> L::Packed {
    let [a, b, c] = stored;
    lazy.stored(lazy.dot(weights, [lazy.operand(a), lazy.operand(b), lazy.operand(c)]))
}
