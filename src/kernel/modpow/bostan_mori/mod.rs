//! Powers of x modulo a monic f of degree n, by the method of Bostan and Mori.
//!
//! Let Q be f reversed. Then x^N modulo f follows from the *window* of the series 1/Q at N: its n
//! terms that end at x^N. Graeffe's step V(x²) = Q(x)·Q(−x) gives 1/Q(x) = Q(−x)/V(x²), so that
//! window follows from the window of 1/V at ⌊N/2⌋:
//!
//! ```text
//! window(Q, N):
//!     if N = 0, return [1]
//!     V(x²) = Q(x)·Q(−x)
//!     W = window(V, ⌊N/2⌋)
//!     return the terms of Q(−x)·W(x²) that end at x^N
//!
//! x^N mod f = the first n terms of Q·window(Q, N), reversed
//! ```
//!
//! Only the even terms of Q(x)·Q(−x) are not zero, and only those of W(x²), so a bit of N takes
//! half the products of squaring and reducing. The recursion is two loops here, with three tricks:
//!
//! 1. Nothing above x^N matters, so once N is below n the polynomials are cut short.
//! 2. Each Q(−x) is kept with zeros on both sides, so that a block of sums may run off its ends.
//! 3. On single words and up to degree 24, both steps are [`unrolled`].
//!
//! All residues are in Montgomery form until the last product.

mod steps;
mod unrolled;

use alloc::vec;
use alloc::vec::Vec;
use core::mem::swap;

use num_bigint::BigUint;

use crate::kernel::lazy::{BlockKernel, Lazy};
use crate::kernel::schoolbook::all_to_montgomery;
use crate::support::split_exponent;
use steps::{GraeffeStep, MiddleProduct};
use unrolled::UnrolledSteps;

/// The most memory that the polynomials Q(−x) may take.
const MAX_BYTES: u64 = 64 << 20;

/// Whether [`power_of_x`] may be called: the exponent is positive, and not too long to keep a
/// polynomial for each bit.
pub(crate) fn fits<E>(f: &[E], exponent: &BigUint) -> bool {
    (1..=MAX_BYTES / (size_of_val(f) as u64 + 256)).contains(&exponent.bits())
}

/// The n coefficients of a power of x modulo the monic `f` of degree n.
#[inline(always)]
pub(crate) fn power_of_x<L: Lazy>(lazy: L, f: &[L::Elem], exponent: &BigUint) -> Vec<L::Elem> {
    debug_assert!(fits(f, exponent));
    let mut recursion = Recursion::new(lazy, f, exponent);
    for level in 0..recursion.levels {
        recursion.descend(level);
    }
    // N has come down to 0, and the window of the last series is its constant term, 1.
    let mut window_len = 1;
    for level in (0..recursion.levels).rev() {
        window_len = recursion.ascend(level, window_len);
    }
    recursion.remainder(f, window_len)
}

/// The state of the recursion. At level i, N is the exponent without its low i bits.
struct Recursion<'a, L: Lazy> {
    lazy: L,
    exponent: &'a BigUint,
    levels: usize,
    /// The degree of f, rounded up to that of the unrolled steps if there are any. Q then ends in
    /// zeros, which only makes the windows longer.
    n: usize,
    unrolled: Option<UnrolledSteps<L>>,
    /// The first level at which N is at most n, and N there.
    first_short: (usize, usize),
    /// Q on the way down, and the window on the way back.
    current: Vec<L::Elem>,
    /// Where a step writes the next of those.
    next: Vec<L::Elem>,
    /// Q(−x) for each level, in rows of [`stride`](Self::stride) that start with the padding.
    mirrored: Vec<L::Elem>,
    /// Three such rows for [`GraeffeStep`].
    scratch: Vec<L::Elem>,
}

impl<'a, L: Lazy> Recursion<'a, L> {
    const PAD: usize = steps::padding::<L>();

    #[inline(always)]
    fn new(lazy: L, f: &[L::Elem], exponent: &'a BigUint) -> Self {
        let (unrolled, levels) = (UnrolledSteps::fitting(f.len() - 1), exponent.bits() as usize);
        let n = unrolled.as_ref().map_or(f.len() - 1, |steps| steps.degree);
        let (head, level) = split_exponent(exponent, n + 1);
        let stride = Self::PAD + n + 1;
        let (mut current, mut next) = (vec![L::ZERO; stride], vec![L::ZERO; stride]);
        copy_reversed(&mut next, f);
        all_to_montgomery(lazy, &mut current, &next[..=n]);
        Self {
            lazy,
            exponent,
            levels,
            n,
            unrolled,
            first_short: (level as usize, head),
            current,
            next,
            mirrored: vec![L::ZERO; levels * stride + Self::PAD],
            scratch: vec![L::ZERO; 3 * stride + Self::PAD],
        }
    }

    #[inline(always)]
    fn stride(&self) -> usize {
        Self::PAD + self.n + 1
    }

    /// How many terms of Q matter at a level: min(n, N) + 1.
    #[inline(always)]
    fn q_len(&self, level: usize) -> usize {
        let (first, head) = self.first_short;
        level.checked_sub(first).map_or(self.n, |shift| head >> shift) + 1
    }

    /// Keeps Q(−x), and replaces Q by V.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn descend(&mut self, level: usize) {
        let (q_len, v_len, stride) = (self.q_len(level), self.q_len(level + 1), self.stride());
        let (q, v) = (&self.current[..q_len], &mut self.next[..v_len]);
        let mirrored = &mut self.mirrored[level * stride + Self::PAD..][..q_len];
        match &self.unrolled {
            Some(steps) if v_len > self.n => (steps.descend)(self.lazy, q, mirrored, v),
            _ => GraeffeStep::new(self.lazy, q, mirrored, &mut self.scratch, v)
                .cover(v_len.div_ceil(L::LANES)),
        }
        swap(&mut self.current, &mut self.next);
    }

    /// Replaces the window of 1/V, which has `old_len` terms, by that of 1/Q. Gives its length.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn ascend(&mut self, level: usize, old_len: usize) -> usize {
        let (q_len, bit) = (self.q_len(level), self.exponent.bit(level as u64));
        // A window cannot start below x⁰.
        let new_len = q_len.min(self.n);
        let padded = &self.mirrored[level * self.stride()..];
        let (window, out) = (&self.current[..old_len], &mut self.next[..new_len]);
        match &self.unrolled {
            Some(steps) if old_len == self.n => {
                (steps.ascend)(self.lazy, window, &padded[Self::PAD..], bit, out);
            }
            _ => {
                // The new window starts at x^(N + 1 − new_len). The old one, in x², starts at
                // x^(N − bit + 2 − 2·old_len). Their first terms are this far apart.
                let offset = usize::from(bit) + 2 * old_len - new_len - 1;
                let lazy = self.lazy;
                MiddleProduct { lazy, out, window, spacing: 2, padded, q_len, offset }
                    .cover(new_len.div_ceil(L::LANES));
            }
        }
        swap(&mut self.current, &mut self.next);
        new_len
    }

    /// x^N modulo f, from the window of 1/Q at the top level.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn remainder(mut self, f: &[L::Elem], window_len: usize) -> Vec<L::Elem> {
        let (lazy, degree) = (self.lazy, f.len() - 1);
        // Q is not in Montgomery form this time, so neither is its product with the window.
        let q = &mut self.mirrored[Self::PAD..][..=degree];
        copy_reversed(q, f);
        for q in q.chunks_mut(L::LANES) {
            lazy.store_some(q, lazy.operand(lazy.load_some(q)));
        }
        // If n was rounded up, the window has more terms than are needed.
        let len = window_len.min(degree);
        let (window, out) = (&self.current[window_len - len..window_len], &mut self.next[..len]);
        let (padded, q_len) = (&self.mirrored[..], degree + 1);
        MiddleProduct { lazy, out, window, spacing: 1, padded, q_len, offset: 0 }
            .cover(len.div_ceil(L::LANES));

        let mut coeffs = vec![L::ZERO; degree];
        for i in (0..len).step_by(L::LANES) {
            lazy.store_some(&mut coeffs[i..len], lazy.stored(lazy.load(&self.next[i..])));
        }
        coeffs[..len].reverse();
        coeffs
    }
}

#[inline(always)]
fn copy_reversed<T: Copy>(to: &mut [T], from: &[T]) {
    to.iter_mut().zip(from.iter().rev()).for_each(|(to, &from)| *to = from);
}
