//! The matrix of a product by a fixed residue b, modulo a monic f of low degree n ≥ 2.
//!
//! Row i is xⁱ·b modulo f, and each row follows from the one above in n products:
//!
//! ```text
//! next = x·row − row[n − 1]·f
//! ```
//!
//! A product by b is then a vector times this matrix: n² products, where multiplying and dividing
//! take 2n². With b = xⁿ, it is the table that reduces the top half of any product.

use alloc::vec;
use alloc::vec::Vec;

use super::lazy::{BlockKernel, Lazy, StridedRows, SumBlock};
use super::schoolbook::all_to_montgomery;

/// Row i is xⁱ·b, or x^(n + i) if there is no `b`, reduced. They are in Montgomery form, in n rows
/// of a whole number of vectors, and then come two more rows that are free for any use.
#[inline(always)]
pub(super) fn matrix<L: Lazy>(lazy: L, f: &[L::Elem], b: Option<&[L::Elem]>) -> Vec<L::Elem> {
    // As a function of its own, it is compiled once for all its callers.
    lazy.enable(
        #[inline(always)]
        || fill(lazy, f, b),
    )
}

#[inline(always)]
fn fill<L: Lazy>(lazy: L, f: &[L::Elem], b: Option<&[L::Elem]>) -> Vec<L::Elem> {
    let (n, one) = (f.len() - 1, lazy.to_montgomery(lazy.splat(f[f.len() - 1])));
    debug_assert!(n >= 2 && b.is_none_or(|b| b.len() <= n));
    let width = n.next_multiple_of(L::LANES);
    let mut buffer = vec![L::ZERO; (n + 2) * width];
    let (rows, overflow) = buffer.split_at_mut(n * width);
    // `overflow` is xⁿ modulo f, that is, minus the lower terms of f.
    for i in (0..n).step_by(L::LANES) {
        let term = lazy.to_montgomery(lazy.load_some(&f[i..n]));
        lazy.store_some(&mut overflow[i..], lazy.mul(lazy.negate(one), term));
    }
    match b {
        Some(b) => all_to_montgomery(lazy, rows, b),
        None => rows[..n].copy_from_slice(&overflow[..n]),
    }
    for start in (width..n * width).step_by(width) {
        // The row above moves up one place, and its top term comes round.
        let (above, row) = rows[start - width..start + width].split_at_mut(width);
        let top = lazy.splat(above[n - 1]);
        row[1..n].copy_from_slice(&above[..n - 1]);
        for (row, overflow) in row.chunks_exact_mut(L::LANES).zip(overflow.chunks_exact(L::LANES)) {
            let sum = lazy.mul_add(lazy.sum_of(one, lazy.load(row)), top, lazy.load(overflow));
            lazy.store_some(row, lazy.reduce(sum));
        }
    }
    buffer
}

/// Fills each of `rows` after the first with b times the one before it, modulo f.
#[inline(always)]
pub(super) fn multiples<L: Lazy>(lazy: L, rows: &mut [L::Elem], b: &[L::Elem], f: &[L::Elem]) {
    let (n, mut buffer) = (f.len() - 1, matrix(lazy, f, Some(b)));
    let width = n.next_multiple_of(L::LANES);
    let (matrix, spare) = buffer.split_at_mut(n * width);
    let (mut operands, mut next) = spare.split_at_mut(width);
    let (first, rows) = rows.split_at_mut(n);
    for i in (0..n).step_by(L::LANES) {
        lazy.store_some(&mut operands[i..], lazy.operand(lazy.load_some(&first[i..])));
    }
    // A reduced sum is an operand already, so each result feeds the next product as it is.
    for row in rows.chunks_mut(n) {
        RowTimesMatrix { lazy, out: next, operands: &operands[..n], matrix }
            .cover(width / L::LANES);
        for i in (0..n).step_by(L::LANES) {
            lazy.store_some(&mut row[i..], lazy.stored(lazy.load(&next[i..])));
        }
        (operands, next) = (next, operands);
    }
}

/// A row times the matrix, as reduced sums.
struct RowTimesMatrix<'a, L: Lazy> {
    lazy: L,
    out: &'a mut [L::Elem],
    operands: &'a [L::Elem],
    matrix: &'a [L::Elem],
}

impl<L: Lazy> BlockKernel for RowTimesMatrix<'_, L> {
    const WIDEST: usize = if L::BLOCK < 4 { L::BLOCK } else { 4 };

    #[inline(always)]
    fn block<const B: usize>(&mut self, first: usize) {
        let (first, mut sums) = (first * L::LANES, SumBlock::<L, B>::new(self.lazy));
        let rows = StridedRows { data: self.matrix, first, stride: self.out.len() as isize };
        sums.add_rows::<false>(self.operands, rows);
        sums.store_reduced(&mut self.out[first..]);
    }
}
