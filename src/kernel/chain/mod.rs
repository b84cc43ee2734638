//! Powers of x modulo a polynomial of low degree, by the method of Bostan and Mori.
//!
//! Let Q be f reversed. Then x^N modulo f follows from the n terms of the series 1/Q that end at x^N.
//! But 1/Q(x) = Q(−x)/V(x²), where V(x²) = Q(x)·Q(−x), so they follow from the n terms of 1/V that
//! end at x^⌊N/2⌋. The way down and the way back take half the products of squaring and reducing.

mod straight;

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;

use super::lazy::{Blocks, Lazy, Rows, Sums};
use super::schoolbook::to_weights;
use crate::support::split_exponent;
use straight::Straight;

/// The most memory that the polynomials of the way down may take.
const MAX_BYTES: u64 = 64 << 20;

/// Whether [`power_of_x`] may be called.
pub(crate) fn fits<E>(f: &[E], exponent: &BigUint) -> bool {
    (1..=MAX_BYTES / (size_of_val(f) as u64 + 256)).contains(&exponent.bits())
}

/// The n coefficients of a power of x modulo the monic `f` of degree n.
#[inline(always)]
pub(crate) fn power_of_x<L: Lazy>(lazy: L, f: &[L::Elem], exponent: &BigUint) -> Vec<L::Elem> {
    // Q may end in zeros, which only make the windows of the series longer.
    let (degree, levels) = (f.len() - 1, exponent.bits() as usize);
    let straight = Straight::<L>::fitting(degree);
    let n = straight.as_ref().map_or(degree, |straight| straight.degree);
    // Every value is a weight. A row has zeros on both sides, which let a block run off its ends.
    let (pad, (head, bits)) = (Down::<L>::PAD, split_exponent(exponent, n + 1));
    let stride = n + 1 + pad;
    let mut buffer = vec![L::ZERO; (levels + 5) * stride + 2 * pad];
    let (chain, rest) = buffer.split_at_mut(levels * stride + pad);
    let (mut terms, rest) = rest.split_at_mut(stride);
    let (mut next, spare) = rest.split_at_mut(stride);
    // Nothing above x^N matters, so the last levels are short.
    let reach = |level: usize| level.checked_sub(bits as usize).map_or(n, |shift| head >> shift);

    next.iter_mut().zip(f.iter().rev()).for_each(|(to, &from)| *to = from);
    to_weights(lazy, terms, &next[..=n]);
    for (level, mirrored) in chain[pad..].chunks_mut(stride).enumerate() {
        let (q, out) = (&terms[..=reach(level)], &mut next[..=reach(level + 1)]);
        match &straight {
            Some(straight) if out.len() > n => (straight.down)(lazy, q, mirrored, out),
            _ => Down::new(lazy, q, mirrored, spare, out)
                .cover((reach(level + 1) + 1).div_ceil(L::LANES)),
        }
        (terms, next) = (next, terms);
    }

    // The last Q is 1, and so is its series.
    let mut count = 1;
    for level in (0..=levels).rev() {
        let weights = &terms[..count];
        if let Some(straight) =
            straight.as_ref().filter(|_| level > 0 && count == n && reach(level) == n)
        {
            let (mirrored, bit) =
                (&chain[(level - 1) * stride + pad..], exponent.bit(level as u64 - 1));
            (straight.up)(lazy, weights, mirrored, bit, next);
            (terms, next) = (next, terms);
            continue;
        }
        let mut up = if let Some(level) = level.checked_sub(1) {
            count = n.min(reach(level) + 1);
            let offset = usize::from(exponent.bit(level as u64)) + 2 * weights.len() - count - 1;
            let (rows, len) = (&chain[level * stride..], reach(level) + 1);
            Up { lazy, out: &mut next[..count], weights, rows, pad, len, offset, step: 2 }
        } else {
            // The remainder, reversed, is the start of Q times these terms of the series.
            let (q, weights) =
                (&mut chain[pad..=pad + degree], &weights[count.saturating_sub(degree)..]);
            count = weights.len();
            q.iter_mut().zip(f.iter().rev()).for_each(|(to, &from)| *to = from);
            for i in (0..=degree).step_by(L::LANES) {
                let operand = lazy.operand(lazy.load_some(&q[i..]));
                lazy.store_some(&mut q[i..], operand);
            }
            let (out, len) = (&mut next[..count], degree + 1);
            Up { lazy, out, weights, rows: chain, pad, len, offset: 0, step: 1 }
        };
        up.cover(count.div_ceil(L::LANES));
        (terms, next) = (next, terms);
    }
    let mut coeffs = vec![L::ZERO; degree];
    for i in (0..count).step_by(L::LANES) {
        lazy.store_some(&mut coeffs[i..count], lazy.stored(lazy.load(&terms[i..])));
    }
    coeffs[..count].reverse();
    coeffs
}

/// From Q = E(x²) + x·O(x²) to V = E² − x·O².
struct Down<'a, L: Lazy> {
    lazy: L,
    q: &'a [L::Elem],
    /// Q(−x).
    mirrored: &'a [L::Elem],
    /// With one lane, 2·Q(−x). With more, three rows: E, O and −O.
    spare: &'a [L::Elem],
    out: &'a mut [L::Elem],
}

impl<'a, L: Lazy> Down<'a, L> {
    const PAD: usize = Self::WIDEST * L::LANES;

    #[inline(always)]
    fn new(
        lazy: L,
        q: &'a [L::Elem],
        mirrored: &'a mut [L::Elem],
        spare: &'a mut [L::Elem],
        out: &'a mut [L::Elem],
    ) -> Self {
        if const { L::LANES == 1 } {
            for (i, &c) in q.iter().enumerate() {
                let c = if i % 2 == 0 { lazy.splat(c) } else { lazy.negate(lazy.splat(c)) };
                lazy.store_some(&mut mirrored[i..=i], c);
                lazy.store_some(&mut spare[i..=i], lazy.double(c));
            }
        } else {
            let stride = (spare.len() - Self::PAD) / 3;
            let (even, rest) = spare[Self::PAD..].split_at_mut(stride);
            let (odd, negated) = rest.split_at_mut(stride);
            for (pair, (even, odd)) in q.chunks(2).zip(even.iter_mut().zip(&mut *odd)) {
                (*even, *odd) = (pair[0], pair.get(1).copied().unwrap_or(L::ZERO));
            }
            for i in (0..q.len() / 2).step_by(L::LANES) {
                lazy.store_some(&mut negated[i..], lazy.negate(lazy.load(&odd[i..])));
            }
            mirrored[..q.len()].copy_from_slice(q);
            for (pair, &negated) in mirrored[..q.len()].chunks_exact_mut(2).zip(&*negated) {
                pair[1] = negated;
            }
        }
        Self { lazy, q, mirrored, spare, out }
    }
}

impl<L: Lazy> Blocks for Down<'_, L> {
    const WIDEST: usize = if L::BLOCK < 4 { L::BLOCK } else { 4 };

    #[inline(always)]
    fn block<const B: usize>(&mut self, first: usize) {
        let Self { lazy, q, mirrored, spare, .. } = *self;
        let (k, mut sums) = (first * L::LANES, Sums::<L, B>::new(lazy));
        if const { L::LANES == 1 } {
            // At an even power, Q(x)·Q(−x) has the equal pairs of products that a square has.
            for (k, sum) in (k..).zip(&mut sums.sums) {
                [*sum] = Sums::of_square(lazy, [q, mirrored, spare], 2 * k).sums;
            }
        } else {
            let stride = (spare.len() - Self::PAD) / 3;
            for (half, len) in [q.len().div_ceil(2), q.len() / 2].into_iter().enumerate() {
                let weights = &spare[Self::PAD + 2 * half * stride..][..len];
                sums.add_window(weights, (spare, Self::PAD + half * stride - half, len + half), k);
            }
        }
        sums.store_reduced(&mut self.out[k..]);
    }
}

/// Term c of `out` ← the sum over j of weight j times term `offset` + c − `step`·j of a polynomial,
/// whose `len` terms start at `rows[pad]`.
struct Up<'a, L: Lazy> {
    lazy: L,
    out: &'a mut [L::Elem],
    weights: &'a [L::Elem],
    rows: &'a [L::Elem],
    pad: usize,
    len: usize,
    offset: usize,
    /// 1 or 2.
    step: usize,
}

impl<L: Lazy> Blocks for Up<'_, L> {
    const WIDEST: usize = Down::<L>::WIDEST;

    #[inline(always)]
    fn block<const B: usize>(&mut self, first: usize) {
        let Self { lazy, weights, rows, pad, len, offset, step, .. } = *self;
        let (k, mut sums) = (offset + first * L::LANES, Sums::<L, B>::new(lazy));
        let low = (k + step).saturating_sub(len) >> (step - 1);
        let end = weights.len().min(((k + B * L::LANES - 1) >> (step - 1)) + 1);
        let rows = Rows { data: rows, first: pad + k - step * low, stride: -(step as isize) };
        sums.add_rows::<false>(weights.get(low..end).unwrap_or_default(), rows);
        sums.store_reduced(&mut self.out[first * L::LANES..]);
    }
}
