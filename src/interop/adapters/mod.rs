//! Roots and factors for the field types of other crates.
//!
//! Each adapter only says how to read and write coordinates ([`Foreign`]). The rest is shared:
//! `native` picks our own type for the same field and builds a [`Bridge`](crate::Bridge) to it, and
//! `jobs` does the work.

#[cfg(feature = "ark-0_6")]
pub mod ark_0_6;
#[cfg(feature = "ff-0_14")]
pub mod ff_0_14;
mod jobs;
mod native;
#[cfg(feature = "p3-0_8")]
pub mod p3_0_8;

use core::ops::{Add, Mul};

use num_bigint::BigUint;
use smallvec::SmallVec;

/// Another crate's field, seen as a vector space over its prime field.
trait Foreign: 'static {
    type Elem: Copy + PartialEq + Add<Output = Self::Elem> + Mul<Output = Self::Elem>;

    /// An element of the prime field.
    type Prime: Copy + PartialEq + Add<Output = Self::Prime> + Mul<Output = Self::Prime>;

    /// At least the length of the characteristic.
    const PRIME_BITS: usize;

    /// Whether the degree is 1.
    const IS_PRIME: bool;

    fn characteristic() -> BigUint;

    /// The degree over the prime field.
    fn degree() -> usize;

    fn coordinates(a: &Self::Elem) -> impl Iterator<Item = Self::Prime>;

    /// The element with these coordinates, of which there are as many as the degree.
    fn from_coordinates(coordinates: &[Self::Prime]) -> Self::Elem;

    /// The least non-negative integer that `c` stands for.
    fn to_integer(c: &Self::Prime) -> BigUint;

    fn from_word(n: u64) -> Self::Prime;

    /// That integer, low byte first.
    fn to_bytes(c: &Self::Prime) -> SmallVec<[u8; 64]> {
        let mut bytes = SmallVec::new();
        for word in Self::to_integer(c).iter_u64_digits() {
            bytes.extend_from_slice(&word.to_le_bytes());
        }
        bytes
    }

    /// The inverse of [`to_bytes`](Self::to_bytes), by Horner's rule on words.
    fn from_bytes(bytes: &[u8]) -> Self::Prime {
        let word = |bytes: &[u8]| bytes.iter().rfold(0, |n, &byte| n << 8 | u64::from(byte));
        let mut digits = bytes.chunks(8).rev().map(|bytes| Self::from_word(word(bytes)));
        let top = digits.next().unwrap_or_else(|| Self::from_word(0));
        if bytes.len() <= 8 {
            return top;
        }
        let radix = Self::from_word(u64::MAX) + Self::from_word(1);
        digits.fold(top, |sum, digit| sum * radix + digit)
    }
}
