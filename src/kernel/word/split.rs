//! One Berlekamp–Rabin step on a different polynomial in each lane, without a gcd.
//!
//! Euclid's algorithm would take another course in each lane. But h = x^((p−1)/2) is ±1 at each
//! non-zero root r, so Σ (1 ± h(r))·rᵏ is twice the k-th power sum of the squares, or of the
//! non-squares, and Newton's identities turn power sums into coefficients.

use alloc::vec::Vec;
use core::ops::Range;

use num_bigint::BigUint;

use crate::kernel::MAX_LANES;
use crate::kernel::lazy::Lazy;
use crate::kernel::limits::SPLIT_LIMIT;
use crate::kernel::unrolled::climb;

/// The degrees that [`split`] takes.
pub(crate) const SPLIT_DEGREES: [usize; 3] = [3, 4, 8];

/// The primes that [`split`] takes. They exceed twice the degree, and a sum of that many products
/// needs no carry.
pub(super) const SPLIT_PRIMES: Range<u64> = 1 << 6..SPLIT_LIMIT;

/// What [`split`] needs of the prime, which exceeds twice the degree.
pub(crate) struct SplitConstants {
    /// (p − 1)/2.
    pub exponent: BigUint,
    pub minus_one: u64,
    /// −1/(2k) for k = 1, 2, …
    pub newton_factors: Vec<u64>,
}

/// `polys` has n rows of one word for each lane: the lower terms of monic polynomials of degree n.
///
/// `out` gets three times n such rows: x^(p−1) modulo the polynomial, and then, from the top down
/// and after a leading 1, the factors that hold the squares and the non-squares. Those two mean
/// nothing unless the polynomial is a power of x times distinct linear factors.
#[inline(always)]
pub(super) fn split<L: Lazy<Elem = u64>>(
    lazy: L,
    constants: &SplitConstants,
    polys: &[[u64; MAX_LANES]],
    out: &mut [[u64; MAX_LANES]],
) {
    if const { L::LANES < 4 } {
        unreachable!("so few lanes do not pay");
    }
    match polys.len() {
        3 => split_at_degree::<L, 3>(lazy, constants, polys, out),
        4 => split_at_degree::<L, 4>(lazy, constants, polys, out),
        _ => split_at_degree::<L, 8>(lazy, constants, polys, out),
    }
}

#[inline(always)]
fn split_at_degree<L: Lazy<Elem = u64>, const N: usize>(
    lazy: L,
    constants: &SplitConstants,
    polys: &[[u64; MAX_LANES]],
    out: &mut [[u64; MAX_LANES]],
) {
    let (zero, one) = (lazy.splat(0), lazy.weight(lazy.splat(1)));
    let minus_one = lazy.weight(lazy.splat(constants.minus_one));

    // Row i is x^(N + i), reduced.
    let mut table = [[zero; N]; N];
    for (term, row) in table[0].iter_mut().zip(polys) {
        *term = lazy.mul(minus_one, lazy.weight(lazy.load(row)));
    }
    for i in 1..N {
        for j in 0..N {
            let below = if j == 0 { zero } else { table[i - 1][j - 1] };
            table[i][j] = dot(lazy, &[table[i - 1][N - 1], below], &[table[0][j], one]);
        }
    }
    let (head, bits) = crate::support::split_exponent(&constants.exponent, 2 * N);
    let character = climb(lazy, &table, table[head - N], &constants.exponent, bits);

    // sums[k] = Σ rᵏ over all roots, for k ≥ 1, by Newton's identities.
    let mut sums = [[zero; N]; 2];
    let sums = sums.as_flattened_mut();
    for k in 1..2 * N {
        sums[0] = lazy.weight(lazy.splat(k as u64));
        sums[k] = dot(lazy, &table[0][N.saturating_sub(k)..], &sums[k.saturating_sub(N)..k]);
    }
    // Each class's doubled power sums, the highest first, and its factor.
    let (mut signed, mut results) = ([[zero; N]; 2], [[zero; N]; 3]);
    for k in 0..N {
        let pair = [sums[k + 1], dot(lazy, &character, &sums[k + 1..])];
        let scale = lazy.weight(lazy.splat(constants.newton_factors[k]));
        for (class, sign) in [one, minus_one].into_iter().enumerate() {
            let (signed, factor) = (&mut signed[class][N - 1 - k..], &mut results[1 + class]);
            signed[0] = dot(lazy, &pair, &[one, sign]);
            let rest = dot(lazy, &factor[..k], &signed[1..]);
            factor[k] = dot(lazy, &[signed[0], rest], &[scale, scale]);
        }
    }
    results[0] = climb(lazy, &table, character, &BigUint::ZERO, 1);

    for (row, &weight) in out.iter_mut().zip(results.as_flattened()) {
        lazy.store_some(row, lazy.stored(lazy.mul(weight, lazy.operand(lazy.splat(1)))));
    }
}

#[inline(always)]
fn dot<L: Lazy>(lazy: L, a: &[L::Packed], b: &[L::Packed]) -> L::Packed {
    let mut sum = lazy.empty_sum();
    for (&a, &b) in a.iter().zip(b) {
        sum = lazy.mul_add(sum, a, b);
    }
    lazy.reduce(sum)
}
