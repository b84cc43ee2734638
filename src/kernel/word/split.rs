//! One Berlekamp–Rabin step on a different polynomial in each lane, without a gcd.
//!
//! ```text
//! h = x^((p−1)/2) mod f
//! squares = gcd(f, h − 1)
//! others  = gcd(f, h + 1)
//! ```
//!
//! 1. A short polynomial cannot fill a vector, so each lane takes a polynomial of its own. They
//!    share the exponent, and so every branch.
//! 2. Euclid's algorithm would take another course in each lane. But h is ±1 at each non-zero root
//!    r, so Σ (1 ± h(r))·rᵏ is twice the k-th power sum of the squares, or of the non-squares, and
//!    Newton's identities turn power sums into coefficients.
//!
//! All residues are in Montgomery form.

use alloc::vec::Vec;
use core::ops::Range;

use num_bigint::BigUint;

use crate::kernel::MAX_LANES;
use crate::kernel::lazy::Lazy;
use crate::kernel::limits::SPLIT_LIMIT;
use crate::kernel::modpow::unrolled::{self, square_and_shift};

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
    debug_assert!(SPLIT_DEGREES.contains(&polys.len()) && out.len() >= 3 * polys.len());
    match polys.len() {
        3 => split_at_degree::<L, 3>(lazy, constants, polys, out),
        4 => split_at_degree::<L, 4>(lazy, constants, polys, out),
        _ => split_at_degree::<L, 8>(lazy, constants, polys, out),
    }
}

#[cfg_attr(not(unoptimized), inline(always))]
fn split_at_degree<L: Lazy<Elem = u64>, const N: usize>(
    lazy: L,
    constants: &SplitConstants,
    polys: &[[u64; MAX_LANES]],
    out: &mut [[u64; MAX_LANES]],
) {
    let (zero, one) = (lazy.splat(0), lazy.to_montgomery(lazy.splat(1)));
    let minus_one = lazy.to_montgomery(lazy.splat(constants.minus_one));

    let mut negated = [zero; N];
    for (term, row) in negated.iter_mut().zip(polys) {
        *term = lazy.mul(minus_one, lazy.to_montgomery(lazy.load(row)));
    }
    let table = unrolled::table(lazy, negated, one);
    // The exponent is at least N, so its leading bits name a row of the table.
    let (head, bits) = crate::support::split_exponent(&constants.exponent, 2 * N);
    let character = square_and_shift(lazy, &table, table[head - N], &constants.exponent, bits);

    // sums[k] = Σ rᵏ over all roots, for k ≥ 1, by Newton's identities.
    let mut sums = [[zero; N]; 2];
    let sums = sums.as_flattened_mut();
    for k in 1..2 * N {
        // The identity for k ≤ N has k where the sum for k = 0 would stand.
        sums[0] = lazy.to_montgomery(lazy.splat(k as u64));
        sums[k] = dot(lazy, &table[0][N.saturating_sub(k)..], &sums[k.saturating_sub(N)..k]);
    }
    // Each class's doubled power sums, the highest first, and its factor.
    let (mut signed, mut results) = ([[zero; N]; 2], [[zero; N]; 3]);
    for k in 0..N {
        // Σ r^(k+1), and Σ h(r)·r^(k+1), which is the sum over i of h[i]·Σ r^(k+1+i).
        let pair = [sums[k + 1], dot(lazy, &character, &sums[k + 1..])];
        let scale = lazy.to_montgomery(lazy.splat(constants.newton_factors[k]));
        for (class, sign) in [one, minus_one].into_iter().enumerate() {
            let (signed, factor) = (&mut signed[class][N - 1 - k..], &mut results[1 + class]);
            signed[0] = dot(lazy, &pair, &[one, sign]);
            // Newton: the next coefficient is −(new sum + Σ coefficient·earlier sum)/(k + 1).
            let rest = dot(lazy, &factor[..k], &signed[1..]);
            factor[k] = dot(lazy, &[signed[0], rest], &[scale, scale]);
        }
    }
    // The low bit of 2 asks for one square, with no shift.
    results[0] = square_and_shift(lazy, &table, character, &2u32.into(), 1);

    // A product by a plain 1 leaves Montgomery form.
    for (row, &result) in out.iter_mut().zip(results.as_flattened()) {
        lazy.store_some(row, lazy.stored(lazy.mul(result, lazy.operand(lazy.splat(1)))));
    }
}

#[cfg_attr(not(unoptimized), inline(always))]
fn dot<L: Lazy>(lazy: L, a: &[L::Packed], b: &[L::Packed]) -> L::Packed {
    let mut sum = lazy.empty_sum();
    for (&a, &b) in a.iter().zip(b) {
        sum = lazy.mul_add(sum, a, b);
    }
    lazy.reduce(sum)
}
