//! [`Lazy`] arithmetics on the scalar multiplier, for sums of at most 16 products.
//!
//! Such a sum is a word shorter than one of any length, so one of Montgomery's steps reduces it.
//! They serve the [`unrolled`](crate::kernel::modpow::unrolled) powers, where each step waits for
//! two reductions in a row. A doubled factor counts as two products, and p is odd.

use super::lanes::{LazyConstants, one_word_lane};
use super::modulus::mul_high;
use super::{WordModulus, mul_wide};
use crate::kernel::lazy::Lazy;
use crate::kernel::limits::{ONE_WORD_LIMIT, TWO_WORD_LIMIT};
use crate::kernel::modpow::unrolled;

/// The most products in a sum. These arithmetics cannot carry.
const MAX_PRODUCTS: u128 = 16;

// Every factor is at most p, which is below its limit.
const _: () = assert!(2 * unrolled::MAX_DEGREE as u128 <= MAX_PRODUCTS);
const _: () =
    assert!(MAX_PRODUCTS * (ONE_WORD_LIMIT as u128) <= (1 << 64) / ONE_WORD_LIMIT as u128);
const _: () = assert!(MAX_PRODUCTS * (TWO_WORD_LIMIT as u128) <= 4 << 64);

/// Sums in one word, for p < 2^30, with R = −2^64.
#[derive(Clone, Copy)]
pub(super) struct OneWordSums {
    modulus: WordModulus,
    radix_squared: u64,
}

impl OneWordSums {
    pub fn new(&LazyConstants { modulus, word_radix_squared, .. }: &LazyConstants) -> Self {
        debug_assert!(modulus.p % 2 == 1 && modulus.p < ONE_WORD_LIMIT);
        Self { modulus, radix_squared: word_radix_squared }
    }
}

impl Lazy for OneWordSums {
    one_word_lane!();
    type Sum = u64;
    const BLOCK: usize = 1;

    #[inline(always)]
    fn to_montgomery(self, stored: u64) -> u64 {
        self.mul(stored, self.radix_squared)
    }

    #[inline(always)]
    fn double(self, a: u64) -> u64 {
        2 * a
    }

    #[inline(always)]
    fn negate(self, a: u64) -> u64 {
        self.modulus.p - a
    }

    #[inline(always)]
    fn empty_sum(self) -> u64 {
        0
    }

    #[inline(always)]
    fn mul_add(self, sum: u64, a: u64, b: u64) -> u64 {
        sum + a * b
    }

    #[inline(always)]
    fn reduce(self, sum: u64) -> u64 {
        // With m = sum/p modulo 2^64, m·p = sum + 2^64·h for some h < p. So h ≡ −sum/2^64.
        mul_high(sum.wrapping_mul(self.modulus.inverse), self.modulus.p)
    }
}

/// Sums in two words, for p < 2^62, with R = 2^64.
#[derive(Clone, Copy)]
pub(super) struct TwoWordSums {
    modulus: WordModulus,
    radix_squared: u64,
}

impl TwoWordSums {
    pub fn new(&LazyConstants { modulus, word_radix_squared, .. }: &LazyConstants) -> Self {
        debug_assert!(modulus.p % 2 == 1 && modulus.p < TWO_WORD_LIMIT);
        Self { modulus, radix_squared: word_radix_squared }
    }
}

impl Lazy for TwoWordSums {
    one_word_lane!();
    type Sum = u128;
    const BLOCK: usize = 1;

    #[inline(always)]
    fn to_montgomery(self, stored: u64) -> u64 {
        self.mul(stored, self.radix_squared)
    }

    #[inline(always)]
    fn double(self, a: u64) -> u64 {
        2 * a
    }

    #[inline(always)]
    fn negate(self, a: u64) -> u64 {
        self.modulus.p - a
    }

    #[inline(always)]
    fn empty_sum(self) -> u128 {
        0
    }

    #[inline(always)]
    fn mul_add(self, sum: u128, a: u64, b: u64) -> u128 {
        sum + mul_wide(a, b)
    }

    #[inline(always)]
    fn reduce(self, sum: u128) -> u64 {
        // The sum is at most 16·p², so its high word is below 4p. Montgomery's step needs it below
        // p, and these two subtractions run while the step's products wait for each other.
        let (p, high) = (self.modulus.p, (sum >> 64) as u64);
        let high = subtract_if_fits(subtract_if_fits(high, 2 * p), p);
        self.modulus.divide_by_radix(u128::from(high) << 64 | u128::from(sum as u64))
    }
}

#[inline(always)]
fn subtract_if_fits(a: u64, b: u64) -> u64 {
    let (difference, borrow) = a.overflowing_sub(b);
    core::hint::select_unpredictable(borrow, a, difference)
}
