//! The two steps of Bostan and Mori's method in straight-line code, for one lane and a degree N
//! that is known at compile time. On single words, the loops around such short sums would cost as
//! much as their products.

use core::array::from_fn;

use crate::kernel::lazy::Lazy;
use crate::kernel::unroll::unroll;

type ElemSlice<L> = [<L as Lazy>::Elem];

pub(super) struct UnrolledSteps<L: Lazy> {
    /// N.
    pub degree: usize,
    /// From the N + 1 terms of Q to those of Q(−x) and of V.
    pub descend: fn(L, &ElemSlice<L>, &mut ElemSlice<L>, &mut ElemSlice<L>),
    /// From N terms of 1/V, Q(−x) and the bit of the exponent, to N terms of 1/Q.
    pub ascend: fn(L, &ElemSlice<L>, &ElemSlice<L>, bool, &mut ElemSlice<L>),
}

impl<L: Lazy> UnrolledSteps<L> {
    /// For the least N that holds this degree, if there is one.
    ///
    /// For x^((p−1)/2) over a 62-bit prime, these are 1.5 to 1.6 times as fast as the loops at
    /// degrees 12, 16 and 24.
    #[inline(always)]
    pub fn fitting(degree: usize) -> Option<Self> {
        if const { !L::IS_WORD } {
            return None;
        }
        Some(match degree {
            ..=10 => Self::of::<10>(),
            11..=13 => Self::of::<13>(),
            14..=16 => Self::of::<16>(),
            17..=20 => Self::of::<20>(),
            21..=24 => Self::of::<24>(),
            _ => return None,
        })
    }

    fn of<const N: usize>() -> Self {
        Self { degree: N, descend: descend::<L, N>, ascend: ascend::<L, N> }
    }
}

fn descend<L: Lazy, const N: usize>(
    lazy: L,
    q: &ElemSlice<L>,
    mirrored: &mut ElemSlice<L>,
    out: &mut ElemSlice<L>,
) {
    let (q, mirrored, out) = (&q[..=N], &mut mirrored[..=N], &mut out[..=N]);
    // The constant term is 1 at every level.
    (mirrored[0], out[0]) = (q[0], q[0]);
    for i in 1..N + 1 {
        let c = lazy.splat(q[i]);
        lazy.store_some(&mut mirrored[i..], if i % 2 == 1 { lazy.negate(c) } else { c });
    }
    let twice: [_; N] = from_fn(|i| lazy.double(lazy.splat(mirrored[i])));
    unroll!(i < N; 24, term::<L, N>(lazy, [q, mirrored], &twice, i + 1, out));
}

/// Writes the term of V at x^`k`. That is the term of Q(x)·Q(−x) at x^2k, whose products are equal
/// in pairs, but for the middle one.
#[cfg_attr(not(unoptimized), inline(always))]
fn term<L: Lazy, const N: usize>(
    lazy: L,
    [q, mirrored]: [&ElemSlice<L>; 2],
    twice: &[L::Packed; N],
    k: usize,
    out: &mut ElemSlice<L>,
) {
    let mut sum = lazy.sum_of(lazy.splat(mirrored[k]), lazy.splat(q[k]));
    for j in (2 * k).saturating_sub(N)..k {
        sum = lazy.mul_add(sum, twice[j], lazy.splat(q[2 * k - j]));
    }
    lazy.store_some(&mut out[k..], lazy.reduce(sum));
}

/// The even terms of Q(−x) give every other term of `out`, and the odd ones give the rest.
fn ascend<L: Lazy, const N: usize>(
    lazy: L,
    terms: &ElemSlice<L>,
    mirrored: &ElemSlice<L>,
    bit: bool,
    out: &mut ElemSlice<L>,
) {
    let (terms, mirrored, out) = (&terms[..N], &mirrored[..=N], &mut out[..N]);
    unroll!(parity < 2; 3, {
        // Q(−x) has `len` terms of this parity. They give the terms `first`, `first + 2` and so on
        // of `out`, each from a run of `len` terms of the old window. The first run starts at
        // `skipped`, and each later one a place further on.
        let (len, first) = ((N - parity) / 2 + 1, (N - 1 + usize::from(bit) + parity) % 2);
        let skipped = (N - 1 + usize::from(bit) + first) / 2 + 1 - len;
        for (out, terms) in out[first..].chunks_mut(2).zip(terms[skipped..].windows(len)) {
            let mut sum = lazy.sum_of(lazy.splat(terms[len - 1]), lazy.splat(mirrored[parity]));
            for i in 1..len {
                sum = lazy.mul_add(
                    sum,
                    lazy.splat(terms[len - 1 - i]),
                    lazy.splat(mirrored[2 * i + parity]),
                );
            }
            lazy.store_some(out, lazy.reduce(sum));
        }
    });
}
