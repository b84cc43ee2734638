//! The Jacobi symbol (a | b) for an odd b of any length, by the binary gcd.
//!
//! ```text
//! while a ≠ 0:
//!     while a is even: a ← a/2, and change the sign if b ≡ ±3 (mod 8)
//!     if a < b: swap them, and change the sign if both are 3 (mod 4)
//!     a ← a − b
//! the symbol is the sign if b = 1, and else 0
//! ```
//!
//! 1. The signs depend only on the low bits, and the comparisons nearly always only on the high
//!    bits. So some sixty halvings at a time run on one word from each end, and their matrix then
//!    moves the whole numbers (Lehmer's idea, which Pornin brought to the binary gcd).
//! 2. A round ends early at a comparison that the high words cannot decide, so every step is a step
//!    of the loop above, and no number is ever negative.
//! 3. The swap is by selection, since a branch would be mispredicted half of the time.

use core::hint::select_unpredictable;

use super::signed::{BITS, MASK, apply, to_digits};

/// The halvings of one round. They leave three right bits in a low word, as the signs need.
const HALVINGS: u32 = 61;

/// A high word is off by less than 1 at first. A subtraction and a halving take the mean of two
/// errors and drop a fraction, so no difference of two words is off by more than this.
const MAX_ERROR: u64 = 2 * (HALVINGS as u64 + 1);

/// The symbol (a | b), which is 1, −1 or 0. Both have the same number of limbs, and b is odd.
#[inline]
pub(crate) fn jacobi(a: &[u64], b: &[u64]) -> i8 {
    debug_assert!(a.len() == b.len() && b[0] % 2 == 1);
    let (mut a, mut b) = (to_digits(a), to_digits(b));
    let (mut a, mut b, mut sign) = (&mut a[..], &mut b[..], Sign(0));
    while let top @ 1.. = a.len() - 1 {
        if a[top] | b[top] == 0 {
            (a, b) = (&mut a[..top], &mut b[..top]);
            continue;
        }
        if a.iter().all(|&digit| digit == 0) {
            // The gcd is b, which has several digits.
            return 0;
        }
        // The same 63 bits of each, of which the first is a one in the larger number.
        let shift = (a[top] | b[top]).leading_zeros() - 1;
        let high = |x: &[i64]| (x[top] as u64) << shift | (x[top - 1] as u64) << 1 >> (63 - shift);
        let low = |x: &[i64]| x[0] as u64 | (x[1] as u64) << BITS;
        if a[0] % 2 == 1 && high(a).abs_diff(high(b)) <= MAX_ERROR {
            // A round would end before its first step, so take that step on the whole numbers.
            if a.iter().rev().lt(b.iter().rev()) {
                sign.swap(low(a), low(b));
                (a, b) = (b, a);
            }
            subtract(a, b);
        } else {
            let matrix = round([high(a), high(b)], [low(a), low(b)], &mut sign);
            apply(matrix, [a, b], [0; 2], &[]);
        }
    }
    of_words(a[0] as u64, b[0] as u64, sign)
}

/// The sign so far, which is negative if bit 1 is set. The other bits mean nothing.
struct Sign(u64);

impl Sign {
    /// For a ← a/2^`count`. Bits 1 and 2 of b differ if b ≡ ±3 (mod 8).
    #[cfg_attr(not(unoptimized), inline(always))]
    fn halve(&mut self, count: u32, b: u64) {
        self.0 ^= u64::from(count << 1) & (b ^ b >> 1);
    }

    /// For a swap of the odd a and b, by quadratic reciprocity.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn swap(&mut self, a: u64, b: u64) {
        self.0 ^= a & b;
    }
}

/// 2^62 times the map on (a, b) of as many steps as their high and low words decide.
#[inline]
fn round(high: [u64; 2], low: [u64; 2], sign: &mut Sign) -> [[i64; 2]; 2] {
    let ([mut a_high, mut b_high], [mut a_low, mut b_low]) = (high, low);
    let (mut a_row, mut b_row, mut left) = ([1i64, 0], [0i64, 1], HALVINGS);
    loop {
        // In place of halving the row of a, the other is doubled.
        let zeros = (a_low | 1 << left).trailing_zeros();
        (a_high, a_low, left) = (a_high >> zeros, a_low >> zeros, left - zeros);
        b_row = b_row.map(|entry| entry << zeros);
        sign.halve(zeros, b_low);
        let distance = a_high.abs_diff(b_high);
        if left == 0 || distance <= MAX_ERROR {
            return [a_row, b_row].map(|row| row.map(|entry| entry << (left + BITS - HALVINGS)));
        }
        // (a, b) ← (|a − b|, the smaller).
        let swaps = a_high < b_high;
        sign.swap(select_unpredictable(swaps, a_low, 0), b_low);
        (a_high, b_high) = (distance, a_high.min(b_high));
        let ordered = |a: i64, b: i64| {
            let (larger, smaller) =
                (select_unpredictable(swaps, b, a), select_unpredictable(swaps, a, b));
            (larger.wrapping_sub(smaller), smaller)
        };
        (a_row[0], b_row[0]) = ordered(a_row[0], b_row[0]);
        (a_row[1], b_row[1]) = ordered(a_row[1], b_row[1]);
        let (difference, smaller) = ordered(a_low as i64, b_low as i64);
        (a_low, b_low) = (difference as u64, smaller as u64);
    }
}

/// a ← a − b, which is not negative.
#[inline]
fn subtract(a: &mut [i64], b: &[i64]) {
    let mut difference = 0;
    for (a, b) in a.iter_mut().zip(b) {
        difference = (difference >> BITS) + *a - b;
        *a = difference & MASK;
    }
}

/// The end of the loop, on single words.
#[inline]
fn of_words(mut a: u64, mut b: u64, mut sign: Sign) -> i8 {
    while a != 0 {
        sign.halve(a.trailing_zeros(), b);
        a >>= a.trailing_zeros();
        sign.swap(select_unpredictable(a < b, a, 0), b);
        (a, b) = (a.abs_diff(b), a.min(b));
    }
    if b == 1 { 1 - (sign.0 & 2) as i8 } else { 0 }
}
