//! The loops over slices, written once over [`BinaryLanes`].
//!
//! Each is a sum of rows times weights: `out[i] = Σ weight[j]·row[j][i]`. For a product of
//! polynomials the rows are shifts of one factor, and the weights are the other's coefficients.
//! 1. The loop over j is the inner one, so a sum stays in registers and is reduced once.
//! 2. Several vectors of a row share each weight, which has to be spread over a vector first.
//! 3. A factor is padded with zeros, so that a shift of it is a plain load.

use smallvec::SmallVec;

use super::lanes::{BinaryLanes, DoubleWidth, Shuffled};
use super::{Arithmetic, Word};
use crate::kernel::carryless::{Carryless, CarrylessKernel};

/// The vectors of a row that share the work of preparing a weight.
const TILE: usize = 4;

/// A padded factor of up to this many elements stays on the stack.
const STACK_LEN: usize = 192;

pub(super) fn product<W: Word>(
    field: &Arithmetic<W>,
    out: &mut [W],
    a: &[W],
    b: &[W],
    start: usize,
) {
    if core::ptr::eq(a, b) {
        // The cross terms of a square cancel.
        for (k, c) in (start..).zip(out) {
            let root = a.get(k / 2).filter(|_| k % 2 == 0);
            *c = root.map_or(W::truncate(0), |&a| field.square(a));
        }
    } else {
        field.cpu.run(OnLanes(field, BinaryProduct { out, a, b, start }));
    }
}

pub(super) fn mat_mul<W: Word>(
    field: &Arithmetic<W>,
    out: &mut [W],
    weights: &[W],
    rows: &[W],
    width: usize,
) {
    debug_assert!(out.len() / width * (rows.len() / width) <= weights.len());
    field.cpu.run(OnLanes(field, MatMul { out, weights, rows, width }));
}

pub(super) fn euclid_step<W: Word>(field: &Arithmetic<W>, a: &mut [W], b: &[W], weights: &[W; 3]) {
    field.cpu.run(OnLanes(field, BinaryEuclidStep { a, b, weights }));
}

/// A loop with its arguments.
trait Loop<W> {
    /// Roughly how many products it takes.
    fn products(&self) -> usize;

    fn run<L: BinaryLanes<W>>(self, lanes: L);
}

/// Runs a loop on the lanes that suit the word and the CPU.
struct OnLanes<'a, W, T>(&'a Arithmetic<W>, T);

impl<W: Word, T: Loop<W>> CarrylessKernel for OnLanes<'_, W, T> {
    type Output = ();

    #[inline(always)]
    fn run<C: Carryless>(self, cpu: C) {
        let Self(field, work) = self;
        if const { W::WIDTH <= 16 && !C::IS_NATIVE }
            && let Some(logs) = field.logs(work.products())
        {
            work.run(logs);
        } else if const { W::WIDTH == 8 } {
            let nibbles = field.nibbles.first_chunk().expect("each byte has its tables");
            work.run(Shuffled { cpu, nibbles });
        } else {
            work.run(DoubleWidth { cpu, barrett: field.barrett });
        }
    }
}

/// `out` ← Σ weight·row, for at most `N` vectors. If `N` > 1, each row must fill them.
#[inline(always)]
fn sum_into<'a, W: Word, L: BinaryLanes<W>, const N: usize>(
    lanes: L,
    out: &mut [W],
    terms: impl Iterator<Item = (W, &'a [W])>,
) {
    let mut sums = [lanes.zero(); N];
    for (weight, row) in terms {
        let (weight, row) = (lanes.weight(weight), if N > 1 { &row[..N * L::LEN] } else { row });
        for (i, sum) in sums.iter_mut().enumerate() {
            *sum = lanes.mul_add(*sum, weight, &row[i * L::LEN..]);
        }
    }
    for (&sum, out) in sums.iter().zip(out.chunks_mut(L::LEN)) {
        lanes.finish(sum, out);
    }
}

struct BinaryProduct<'a, W> {
    out: &'a mut [W],
    a: &'a [W],
    b: &'a [W],
    start: usize,
}

impl<W: Word> BinaryProduct<'_, W> {
    /// Each `N` vectors of the product are a combination of windows of `a`, weighted by `b`.
    #[inline(always)]
    fn in_tiles<L: BinaryLanes<W>, const N: usize>(self, lanes: L) {
        let (Self { out, a, b, start }, tile) = (self, N * L::LEN);
        let mut padded = SmallVec::<[W; STACK_LEN]>::from_elem(W::truncate(0), a.len() + 2 * tile);
        let padded = padded.as_mut_slice();
        padded[tile..][..a.len()].copy_from_slice(a);
        for (i, out) in out.chunks_mut(tile).enumerate() {
            let k = start + i * tile;
            // The terms of `b` that meet some term of `a` in the places from k on.
            let reach = (k + 1).saturating_sub(a.len())..b.len().min(k + out.len());
            let terms = reach.map(|j| (b[j], &padded[tile + k - j..][..tile]));
            sum_into::<W, L, N>(lanes, out, terms);
        }
    }
}

impl<W: Word> Loop<W> for BinaryProduct<'_, W> {
    fn products(&self) -> usize {
        self.out.len().saturating_mul(self.a.len().min(self.b.len()))
    }

    #[inline(always)]
    fn run<L: BinaryLanes<W>>(self, lanes: L) {
        // A tile multiplies a triangle of padding at each end of `a`, so it is kept narrow.
        if const { L::LEN <= 4 } {
            self.in_tiles::<L, 2>(lanes)
        } else {
            self.in_tiles::<L, 1>(lanes)
        }
    }
}

struct MatMul<'a, W> {
    out: &'a mut [W],
    weights: &'a [W],
    rows: &'a [W],
    width: usize,
}

impl<W: Word> MatMul<'_, W> {
    /// Fills `N` vectors of every output row, while that strip of `rows` is in the cache.
    ///
    /// A last vector reads on into the next row. Its spare lanes are not stored.
    #[inline(always)]
    fn strip<L: BinaryLanes<W>, const N: usize>(&mut self, lanes: L, column: usize, count: usize) {
        let (rows, width) = (self.rows, self.width);
        let len = (N * L::LEN).min(width - column);
        let (mut place, mut weights) = (column, self.weights);
        while place < self.out.len() {
            let terms = weights[..count].iter().enumerate();
            let terms = terms.map(|(i, &weight)| (weight, &rows[i * width + column..]));
            sum_into::<W, L, N>(lanes, &mut self.out[place..][..len], terms);
            (place, weights) = (place + width, &weights[count..]);
        }
    }
}

impl<W: Word> Loop<W> for MatMul<'_, W> {
    fn products(&self) -> usize {
        self.weights.len().saturating_mul(self.width)
    }

    #[inline(always)]
    fn run<L: BinaryLanes<W>>(mut self, lanes: L) {
        let (count, mut column) = (self.rows.len() / self.width, 0);
        while column + TILE * L::LEN <= self.width {
            self.strip::<L, TILE>(lanes, column, count);
            column += TILE * L::LEN;
        }
        while column < self.width {
            self.strip::<L, 1>(lanes, column, count);
            column += L::LEN;
        }
    }
}

struct BinaryEuclidStep<'a, W> {
    a: &'a mut [W],
    b: &'a [W],
    weights: &'a [W; 3],
}

impl<W: Word> Loop<W> for BinaryEuclidStep<'_, W> {
    fn products(&self) -> usize {
        3 * self.a.len()
    }

    #[inline(always)]
    fn run<L: BinaryLanes<W>>(self, lanes: L) {
        let Self { a, b, weights: &[s, u, v] } = self;
        // Only the constant term has no part from v·x·b. With it apart, every load is in bounds.
        let Some((constant, a)) = a.split_first_mut() else { return };
        *constant = lanes.mul(s, *constant) ^ lanes.mul(u, *b.first().unwrap_or(&W::truncate(0)));
        let (s, u, v) = (lanes.weight(s), lanes.weight(u), lanes.weight(v));
        let b_from = |place: usize| b.get(place..).unwrap_or_default();
        for (i, a) in a.chunks_mut(L::LEN).enumerate() {
            let sum = lanes.mul_add(lanes.zero(), s, a);
            let sum = lanes.mul_add(sum, u, b_from(i * L::LEN + 1));
            lanes.finish(lanes.mul_add(sum, v, b_from(i * L::LEN)), a);
        }
    }
}
