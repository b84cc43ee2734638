//! The digits of a big number in a base that fits a word, lowest first.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Zero;

/// How many digits fill a word. Only whole words meet the big number.
fn per_word(base: u64) -> usize {
    u64::MAX.ilog(base) as usize
}

pub(crate) fn from_digits(digits: &[u64], base: u64) -> BigUint {
    digits.chunks(per_word(base)).rfold(BigUint::ZERO, |higher, digits| {
        let word = digits.iter().rfold(0, |higher, digit| higher * base + digit);
        higher * base.pow(digits.len() as u32) + word
    })
}

/// `None` if `n` has more digits than there is room for.
pub(crate) fn write_digits(digits: &mut [u64], n: &BigUint, base: u64) -> Option<()> {
    let mut rest = n.clone();
    for digits in digits.chunks_mut(per_word(base)) {
        let (higher, low) = rest.div_rem(&base.pow(digits.len() as u32).into());
        let mut word = low.iter_u64_digits().next().unwrap_or(0);
        for digit in digits {
            (word, *digit) = if base == 2 { (word >> 1, word & 1) } else { word.div_rem(&base) };
        }
        rest = higher;
    }
    rest.is_zero().then_some(())
}
