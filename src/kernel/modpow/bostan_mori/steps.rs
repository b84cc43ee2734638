//! The two steps of Bostan and Mori's method, as loops for any degree and any number of lanes.

use crate::kernel::lazy::{BlockKernel, Lazy, StridedRows, SumBlock};

/// The most vectors in a block of sums.
const fn widest<L: Lazy>() -> usize {
    if L::BLOCK < 4 { L::BLOCK } else { 4 }
}

/// The zeros on each side of a polynomial that let a block of sums run off its ends.
pub(super) const fn padding<L: Lazy>() -> usize {
    widest::<L>() * L::LANES
}

/// From Q to V, where V(x²) = Q(x)·Q(−x). If Q = E(x²) + x·O(x²), then V = E² − x·O².
pub(super) struct GraeffeStep<'a, L: Lazy> {
    lazy: L,
    q: &'a [L::Elem],
    /// Q(−x).
    mirrored: &'a [L::Elem],
    /// With one lane, 2·Q(−x). With more, the padding and then three rows: E, O and −O.
    scratch: &'a [L::Elem],
    v: &'a mut [L::Elem],
}

impl<'a, L: Lazy> GraeffeStep<'a, L> {
    /// Writes Q(−x) to `mirrored`, and prepares the factors of V.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn new(
        lazy: L,
        q: &'a [L::Elem],
        mirrored: &'a mut [L::Elem],
        scratch: &'a mut [L::Elem],
        v: &'a mut [L::Elem],
    ) -> Self {
        if const { L::LANES == 1 } {
            for (i, &c) in q.iter().enumerate() {
                let c = if i % 2 == 0 { lazy.splat(c) } else { lazy.negate(lazy.splat(c)) };
                lazy.store_some(&mut mirrored[i..=i], c);
                lazy.store_some(&mut scratch[i..=i], lazy.double(c));
            }
        } else {
            // A vector needs neighbouring terms of E or of O, so they are moved apart.
            let stride = (scratch.len() - padding::<L>()) / 3;
            let (even, rest) = scratch[padding::<L>()..].split_at_mut(stride);
            let (odd, negated) = rest.split_at_mut(stride);
            for (pair, (even, odd)) in q.chunks(2).zip(even.iter_mut().zip(&mut *odd)) {
                (*even, *odd) = (pair[0], pair.get(1).copied().unwrap_or(L::ZERO));
            }
            for i in (0..q.len() / 2).step_by(L::LANES) {
                lazy.store_some(&mut negated[i..], lazy.negate(lazy.load(&odd[i..])));
            }
            mirrored.copy_from_slice(q);
            for (pair, &negated) in mirrored.chunks_exact_mut(2).zip(&*negated) {
                pair[1] = negated;
            }
        }
        Self { lazy, q, mirrored, scratch, v }
    }
}

impl<L: Lazy> BlockKernel for GraeffeStep<'_, L> {
    const WIDEST: usize = widest::<L>();

    #[inline(always)]
    fn block<const B: usize>(&mut self, first: usize) {
        let Self { lazy, q, mirrored, scratch, .. } = *self;
        let (k, mut sums) = (first * L::LANES, SumBlock::<L, B>::new(lazy));
        if const { L::LANES == 1 } {
            // At an even power, Q(x)·Q(−x) has the equal pairs of products that a square has.
            for (k, sum) in (k..).zip(&mut sums.sums) {
                [*sum] = SumBlock::of_square(lazy, [q, mirrored, scratch], 2 * k).sums;
            }
        } else {
            let (pad, stride) = (padding::<L>(), (scratch.len() - padding::<L>()) / 3);
            // First E times E, and then −O times x·O: starting on the zero before O shifts it up.
            for (parity, len) in [q.len().div_ceil(2), q.len() / 2].into_iter().enumerate() {
                let left = &scratch[pad + 2 * parity * stride..][..len];
                sums.add_window(left, (scratch, pad + parity * stride - parity, len + parity), k);
            }
        }
        sums.store_reduced(&mut self.v[k..]);
    }
}

/// The terms of Q(x)·W(x^`spacing`) from x^`offset` up, where W is the `window`.
pub(super) struct MiddleProduct<'a, L: Lazy> {
    pub lazy: L,
    pub out: &'a mut [L::Elem],
    pub window: &'a [L::Elem],
    /// 1 or 2.
    pub spacing: usize,
    /// The [`padding`], the `q_len` terms of Q, and the padding again.
    pub padded: &'a [L::Elem],
    pub q_len: usize,
    pub offset: usize,
}

impl<L: Lazy> BlockKernel for MiddleProduct<'_, L> {
    const WIDEST: usize = widest::<L>();

    #[inline(always)]
    fn block<const B: usize>(&mut self, first: usize) {
        let Self { lazy, window, spacing, padded, q_len, offset, .. } = *self;
        debug_assert!(matches!(spacing, 1 | 2));
        let (k, mut sums) = (offset + first * L::LANES, SumBlock::<L, B>::new(lazy));
        // Term j of W meets the terms of Q from k − spacing·j up. Outside this range of j, the
        // whole block would meet zeros. The shifts divide by the spacing.
        let low = (k + spacing).saturating_sub(q_len) >> (spacing - 1);
        let end = window.len().min(((k + B * L::LANES - 1) >> (spacing - 1)) + 1);
        let (start, stride) = (padding::<L>() + k - spacing * low, -(spacing as isize));
        let rows = StridedRows { data: padded, first: start, stride };
        sums.add_rows::<false>(window.get(low..end).unwrap_or_default(), rows);
        sums.store_reduced(&mut self.out[first * L::LANES..]);
    }
}
