//! Powers of x modulo a monic f whose degree N is known at compile time.
//!
//! One step squares a residue a, perhaps multiplies by x, and reduces with a table whose row i is
//! x^(N + i) modulo f:
//!
//! ```text
//! s = a² · x^bit                           2N coefficients
//! a = (s mod x^N) + Σ s[N + i] · table[i]
//! ```
//!
//! 1. Every loop is written out, so the residue stays in registers and the processor overlaps all
//!    the sums of a step. At these degrees, the loops would cost more than their products.
//! 2. A square takes each pair of equal products once, with one factor doubled.
//! 3. The low half of s is never reduced by itself: its sums go on to take the rows of the table.
//!
//! The arithmetic may have several lanes, each with a polynomial of its own. All residues are in
//! Montgomery form, and a sum must have capacity for 2N products.

use alloc::vec::Vec;

use num_bigint::BigUint;

use crate::kernel::lazy::Lazy;
use crate::kernel::unroll::unroll;
use crate::support::split_exponent;

/// The largest degree of [`power_of_x`].
pub(crate) const MAX_DEGREE: usize = 8;

/// Row i is x^(N + i) modulo f.
pub(crate) type ReductionTable<L, const N: usize> = [[<L as Lazy>::Packed; N]; N];

/// The n coefficients of a power of x modulo the monic `f`, of degree n from 2 to [`MAX_DEGREE`].
pub(crate) fn power_of_x<L>(lazy: L, f: &[u64], exponent: &BigUint) -> Vec<u64>
where
    L: Lazy<Elem = u64, Packed = u64>,
{
    match f.len() - 1 {
        2 => at_degree::<L, 2>(lazy, f, exponent),
        3 => at_degree::<L, 3>(lazy, f, exponent),
        4 => at_degree::<L, 4>(lazy, f, exponent),
        5 => at_degree::<L, 5>(lazy, f, exponent),
        6 => at_degree::<L, 6>(lazy, f, exponent),
        7 => at_degree::<L, 7>(lazy, f, exponent),
        _ => at_degree::<L, MAX_DEGREE>(lazy, f, exponent),
    }
}

#[inline(never)]
fn at_degree<L, const N: usize>(lazy: L, f: &[u64], exponent: &BigUint) -> Vec<u64>
where
    L: Lazy<Elem = u64, Packed = u64>,
{
    debug_assert!(f.len() == N + 1 && f[N] == 1);
    let one = lazy.to_montgomery(1);
    let table = table(lazy, core::array::from_fn(|i| lazy.negate(lazy.to_montgomery(f[i]))), one);
    // A power below x^2N is a monomial or a row of the table, so the leading bits cost nothing.
    let (head, bits) = split_exponent(exponent, 2 * N);
    let start = match head.checked_sub(N) {
        Some(row) => table[row],
        None => core::array::from_fn(|i| if i == head { one } else { 0 }),
    };
    // A product by a plain 1 divides by R, which leaves Montgomery form.
    square_and_shift::<L, N>(lazy, &table, start, exponent, bits).map(|c| lazy.mul(c, 1)).into()
}

/// The table that starts with `first`, which is x^N − f. `one` is 1 in Montgomery form.
#[cfg_attr(not(unoptimized), inline(always))]
pub(crate) fn table<L: Lazy, const N: usize>(
    lazy: L,
    first: [L::Packed; N],
    one: L::Packed,
) -> ReductionTable<L, N> {
    let mut table = [first; N];
    for i in 1..N {
        // Times x, the row above moves up one place, and its top term becomes a multiple of
        // `first`.
        let above = table[i - 1];
        for j in 0..N {
            let sum = lazy.sum_of(above[N - 1], first[j]);
            table[i][j] =
                lazy.reduce(if j == 0 { sum } else { lazy.mul_add(sum, above[j - 1], one) });
        }
    }
    table
}

/// For each of the low `bits` of `exponent`, from the top, squares `power` and multiplies it by
/// x^bit.
#[inline(always)]
pub(crate) fn square_and_shift<L: Lazy, const N: usize>(
    lazy: L,
    table: &ReductionTable<L, N>,
    mut power: [L::Packed; N],
    exponent: &BigUint,
    bits: u64,
) -> [L::Packed; N] {
    debug_assert!(lazy.capacity().is_none_or(|terms| terms >= 2 * N));
    lazy.enable(
        #[inline(always)]
        move || {
            // `BigUint::bit` is a call, around which the registers would have to be saved.
            for (i, word) in exponent.iter_u64_digits().enumerate().rev() {
                for bit in (0..bits.saturating_sub(64 * i as u64).min(64)).rev() {
                    power = if word >> bit & 1 == 0 {
                        step::<L, N, 0>(lazy, table, &power)
                    } else {
                        step::<L, N, 1>(lazy, table, &power)
                    };
                }
            }
            power
        },
    )
}

/// a²·x^`SHIFT` modulo f.
#[cfg_attr(not(unoptimized), inline(always))]
fn step<L: Lazy, const N: usize, const SHIFT: usize>(
    lazy: L,
    table: &ReductionTable<L, N>,
    a: &[L::Packed; N],
) -> [L::Packed; N] {
    let (mut twice, mut high, mut next) = (*a, *a, *a);
    for i in 0..N - 1 {
        twice[i] = lazy.double(a[i]);
    }
    // The product has degree 2N − 2 + SHIFT, and its term at x^k is that of a² at x^(k − SHIFT).
    unroll!(i < N - 1 + SHIFT; 8, {
        high[i] = lazy.reduce(square_coeff(lazy, a, &twice, N + i - SHIFT));
    });
    unroll!(j < N; 8, {
        let mut sum =
            if j < SHIFT { lazy.empty_sum() } else { square_coeff(lazy, a, &twice, j - SHIFT) };
        // The top terms have the shortest sums, so they are ready first.
        for i in (0..N - 1 + SHIFT).rev() {
            sum = lazy.mul_add(sum, high[i], table[i][j]);
        }
        next[j] = lazy.reduce(sum);
    });
    next
}

/// The coefficient of xᵏ in a²: 2·a[i]·a[k − i] for each i < k/2, and a[k/2]² if k is even.
#[cfg_attr(not(unoptimized), inline(always))]
fn square_coeff<L: Lazy, const N: usize>(
    lazy: L,
    a: &[L::Packed; N],
    twice: &[L::Packed; N],
    k: usize,
) -> L::Sum {
    let mut sum = lazy.empty_sum();
    for i in (k + 1).saturating_sub(N)..k / 2 + 1 {
        sum = lazy.mul_add(sum, if 2 * i == k { a[i] } else { twice[i] }, a[k - i]);
    }
    sum
}
