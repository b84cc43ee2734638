//! The matrix of a product by a fixed residue, modulo a monic f of low degree n ≥ 2.

use alloc::vec;
use alloc::vec::Vec;

use super::lazy::{Blocks, Lazy, Rows, Sums};
use super::schoolbook::to_weights;

/// Row i is xⁱ·b, or x^(n + i) if there is no `b`, reduced. They are weights, in n rows of a whole
/// number of vectors, and two more rows that are free for any use.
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
    let (n, one) = (f.len() - 1, lazy.weight(lazy.splat(f[f.len() - 1])));
    let width = n.next_multiple_of(L::LANES);
    let mut buffer = vec![L::ZERO; (n + 2) * width];
    let (rows, overflow) = buffer.split_at_mut(n * width);
    for i in (0..n).step_by(L::LANES) {
        let term = lazy.weight(lazy.load_some(&f[i..n]));
        lazy.store_some(&mut overflow[i..], lazy.mul(lazy.negate(one), term));
    }
    match b {
        Some(b) => to_weights(lazy, rows, b),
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

/// Fills each of `rows` after the first with b times the one before it.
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
    for row in rows.chunks_mut(n) {
        Image { lazy, out: next, operands: &operands[..n], matrix }.cover(width / L::LANES);
        for i in (0..n).step_by(L::LANES) {
            lazy.store_some(&mut row[i..], lazy.stored(lazy.load(&next[i..])));
        }
        (operands, next) = (next, operands);
    }
}

/// A row times the matrix, as reduced sums.
struct Image<'a, L: Lazy> {
    lazy: L,
    out: &'a mut [L::Elem],
    operands: &'a [L::Elem],
    matrix: &'a [L::Elem],
}

impl<L: Lazy> Blocks for Image<'_, L> {
    const WIDEST: usize = if L::BLOCK < 4 { L::BLOCK } else { 4 };

    #[inline(always)]
    fn block<const B: usize>(&mut self, first: usize) {
        let (first, mut sums) = (first * L::LANES, Sums::<L, B>::new(self.lazy));
        let rows = Rows { data: self.matrix, first, stride: self.out.len() as isize };
        sums.add_rows::<false>(self.operands, rows);
        sums.store_reduced(&mut self.out[first..]);
    }
}
