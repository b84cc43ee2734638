//! Division of packed polynomials, by Barrett's method on whole words.

use super::{Bits, add_window, significant};
use crate::kernel::bits::{Buffer, add_into};

/// A quotient is found in blocks about as long as the divisor, but of at least this many words.
const MIN_BLOCK: usize = 4;

impl Bits {
    /// The quotient and the remainder by a `divisor` that is not zero.
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        if self.len() < divisor.len() {
            return (Self::default(), self.clone());
        }
        if let (&[a], &[b]) = (&self.0[..], &divisor.0[..]) {
            let (quotient, remainder) = divide_words(a, b);
            return (Self::from_word(quotient), Self::from_word(remainder));
        }
        let len = self.0.len() + 1 - divisor.0.len();
        let reciprocal = Reciprocal::new(divisor, len.min(divisor.0.len().max(MIN_BLOCK)));
        let mut remainder = self.clone();
        let quotient = Self::build(len, |out| reciprocal.divide(divisor, &mut remainder.0, out));
        remainder.trim();
        (quotient, remainder)
    }

    /// ⌊x^(n + `degree`) / `self`⌋, where n is the degree of `self`.
    pub(super) fn reciprocal(&self, degree: usize) -> Self {
        let n = self.deg();
        if degree < 64 {
            let top = self.word_at(n.saturating_sub(63)) << 63usize.saturating_sub(n);
            let (mut quotient, mut rest) = (0, 1u64 << 63);
            for _ in 0..=degree {
                quotient = quotient << 1 | rest >> 63;
                rest = (rest ^ top & (rest >> 63).wrapping_neg()) << 1;
            }
            return Self::from_word(quotient);
        }
        // Newton's step g ← 2g − g²·f loses its first term in characteristic 2.
        let (half, cut) = (degree / 2, n.saturating_sub(degree));
        let product = &self.reciprocal(half).square() * &self.shifted_down(cut);
        product.shifted_down(n - cut + 2 * half - degree)
    }
}

/// For words that are not zero.
pub(super) const fn divide_words(mut a: u64, b: u64) -> (u64, u64) {
    let (mut quotient, n) = (0, b.ilog2());
    let mut shift = (a.ilog2() + 1).saturating_sub(n);
    while shift > 0 {
        shift -= 1;
        let bit = a >> (n + shift);
        quotient = quotient << 1 | bit;
        a ^= b << shift & bit.wrapping_neg();
    }
    (quotient, a)
}

/// ⌊x^(s + t)/f⌋, where x^s is the lowest term of the top word of f, and t = 64·`block`.
///
/// For c of degree below s + t, ⌊c/f⌋ = ⌊⌊c/x^s⌋·⌊x^(s + t)/f⌋ / x^t⌋. No shift splits a word.
pub(super) struct Reciprocal {
    words: Bits,
    block: usize,
}

impl Reciprocal {
    /// A `block` of one word serves only for dividends that are no longer than `f`.
    pub fn new(f: &Bits, block: usize) -> Self {
        Self { words: f.reciprocal(64 * block - f.deg() % 64), block }
    }

    /// Leaves the remainder by `f` in `rest`, and adds the quotient to as much as `quotient` holds.
    pub fn divide(&self, f: &Bits, rest: &mut [u64], quotient: &mut [u64]) {
        let (low, mut len) = (f.0.len() - 1, significant(rest).len());
        while len > low {
            let offset = len.saturating_sub(low + self.block);
            let top = &mut rest[offset..len];
            let mut digits = Buffer::from_elem(0, top.len() - low);
            add_window(&mut digits, &top[low..], &self.words.0, self.block);
            let (remainder, cancelled) = top.split_at_mut(low + 1);
            add_window(remainder, significant(&digits), &f.0, 0);
            cancelled.fill(0);
            add_into(quotient.get_mut(offset..).unwrap_or_default(), &digits);
            len = if offset == 0 { 0 } else { offset + low + 1 };
        }
    }
}
