//! Many steps of Euclid's algorithm, without leaving the kernel between them.
//!
//! ```text
//! while b is too long:
//!     a = a mod b
//!     swap a and b
//! ```
//!
//! 1. Division would invert the leading term of b in every round. Scaling a by it instead changes
//!    each remainder only by a constant factor, which is never taken out.
//! 2. The quotient nearly always has degree 1, so one pass cancels two leading terms of a.
//! 3. A remainder and its two cofactors lie in one row, and the same pass updates all three.
//! 4. If only the cofactors are wanted, terms too low to affect a later quotient are skipped.
//!
//! All residues are in Montgomery form.

use alloc::vec;
use alloc::vec::Vec;

use crate::kernel::arrays::InlineMap;
use crate::kernel::lazy::Lazy;
use crate::kernel::schoolbook::{StackBuffer, all_to_montgomery};

/// The cofactors of two remainders, row by row. They may end in zeros.
pub(crate) type CofactorMatrix = [[Vec<u64>; 2]; 2];

/// Goes from a and b, which do not end in zeros and of which a is not the shorter, to the first
/// remainder with at most `goal` coefficients.
///
/// With a `matrix`, writes the cofactors of the remainder before that one, and its own. Without,
/// gives the last remainder that is not zero. Each is right up to a constant factor.
#[inline(always)]
pub(super) fn run<L: Lazy<Elem = u64>>(
    lazy: L,
    [a, b]: [&[u64]; 2],
    goal: usize,
    matrix: Option<&mut CofactorMatrix>,
) -> Vec<u64> {
    debug_assert!(a.len() >= b.len() && a.last() != Some(&0) && b.last() != Some(&0));
    // Zeros before each polynomial let it be shifted up.
    let (pad, parts) = (a.len(), if matrix.is_some() { 3 } else { 1 });
    let (stride, mut buffer) = (2 * pad + L::LANES, StackBuffer::<L>::new());
    let (first, second) = buffer.zeros(2 * parts * stride).split_at_mut(parts * stride);
    let mut rows = [first, second].inline_map(|words| EuclidRow {
        words,
        pad,
        stride,
        len: 0,
        cofactor_len: 1,
    });
    for (i, (row, coeffs)) in rows.iter_mut().zip([a, b]).enumerate() {
        all_to_montgomery(lazy, &mut row.words[pad..], coeffs);
        row.len = coeffs.len();
        // The cofactors start as (1, 0) for a and (0, 1) for b.
        if parts > 1 {
            all_to_montgomery(lazy, &mut row.words[pad + (1 + i) * stride..], &[1]);
        }
    }

    let [mut a, mut b] = rows;
    while b.len > goal {
        // The k degrees that are left depend only on the top 2k + 1 terms.
        let floor = if parts > 1 { (2 * goal + 1).saturating_sub(b.len) } else { 0 };
        while a.len >= b.len {
            a.cancel_top(lazy, &b, floor / L::LANES * L::LANES);
        }
        (a, b) = (b, a);
    }

    let Some(matrix) = matrix else {
        let last = if b.len > 0 { b } else { a };
        return stored(lazy, &last.words[pad..], last.len);
    };
    for (entries, row) in matrix.iter_mut().zip([a, b]) {
        for (entry, part) in entries.iter_mut().zip(1..) {
            *entry = stored(lazy, &row.words[pad + part * stride..], row.cofactor_len);
        }
    }
    Vec::new()
}

/// A remainder, and then its two cofactors if they are wanted.
struct EuclidRow<'a> {
    words: &'a mut [u64],
    pad: usize,
    stride: usize,
    /// The coefficients of the remainder. The words above them mean nothing.
    len: usize,
    /// The cofactors have no more coefficients than this, and zeros above.
    cofactor_len: usize,
}

impl EuclidRow<'_> {
    /// Cancels the leading term, and the next if the `divisor` is shorter. Spoils the terms below
    /// x^`floor`.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn cancel_top<L: Lazy<Elem = u64>>(&mut self, lazy: L, divisor: &Self, floor: usize) {
        let (pad, drop) = (self.pad, self.len - divisor.len);
        let ([a1, a0], [b1, b0]) = (self.top(lazy), divisor.top(lazy));
        // The weights of the row, and of the divisor times x^drop and times x^(drop − 1). With a₀,
        // a₁ and b₀, b₁ as the terms from the top, b₀²·a − (a₀b₀·x + a₁b₀ − a₀b₁)·x^(drop − 1)·b
        // has lost both leading terms.
        let weights = if drop == 0 {
            [b0, lazy.negate(a0), lazy.splat(0)]
        } else {
            let cross = lazy.mul_add(lazy.sum_of(a0, b1), lazy.negate(a1), b0);
            [lazy.mul(b0, b0), lazy.mul(lazy.negate(a0), b0), lazy.reduce(cross)]
        };
        self.len -= 1 + drop.min(1);
        self.cofactor_len = self.cofactor_len.max(divisor.cofactor_len + drop);

        // One round for the remainder, and one for each cofactor.
        let (mut start, mut len) = (pad + floor, self.len.saturating_sub(floor));
        let mut next = pad + self.stride;
        while start < self.words.len() {
            let whole = len.next_multiple_of(L::LANES);
            let (out, b) =
                (&mut self.words[start..][..whole], &divisor.words[start - drop..][..=whole]);
            for (out, b) in
                out.chunks_exact_mut(L::LANES).zip(b.windows(L::LANES + 1).step_by(L::LANES))
            {
                // `b` starts `drop` places down, in the padding, which shifts the divisor up.
                let terms = [lazy.load(out), lazy.load(b), lazy.load(&b[1..])];
                lazy.store_some(out, lazy.scaled_dot(weights, terms));
            }
            (start, len, next) = (next, self.cofactor_len, next + self.stride);
        }
        while self.len > 0 && is_zero(lazy, self.words[pad + self.len - 1]) {
            self.len -= 1;
        }
    }

    /// The last two coefficients of the remainder.
    #[inline(always)]
    fn top<L: Lazy<Elem = u64>>(&self, lazy: L) -> [L::Packed; 2] {
        let end = self.pad + self.len;
        [lazy.splat(self.words[end - 2]), lazy.splat(self.words[end - 1])]
    }
}

#[inline(always)]
fn is_zero<L: Lazy<Elem = u64>>(lazy: L, reduced: u64) -> bool {
    let mut word = [0];
    lazy.store_some(&mut word, lazy.stored(lazy.splat(reduced)));
    word == [0]
}

#[inline(always)]
fn stored<L: Lazy<Elem = u64>>(lazy: L, reduced: &[u64], len: usize) -> Vec<u64> {
    let mut coeffs = vec![0; len];
    for i in (0..len).step_by(L::LANES) {
        lazy.store_some(&mut coeffs[i..], lazy.stored(lazy.load(&reduced[i..])));
    }
    coeffs
}
