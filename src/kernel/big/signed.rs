//! Signed numbers in digits of 62 bits, on which the binary gcds run.
//!
//! A product of two digits leaves room in an `i128` for a sum of three, and dividing by 2^62 only
//! drops a digit.

use smallvec::SmallVec;

use crate::kernel::arrays::InlineMap;

pub(super) const BITS: u32 = 62;
pub(super) const MASK: i64 = (1 << BITS) - 1;

/// The low digit is first, and the last has the sign.
pub(super) type Digits = SmallVec<[i64; 12]>;

/// With a digit to spare, for the sign and for growth by a few bits.
#[inline]
pub(super) fn to_digits(limbs: &[u64]) -> Digits {
    let limb = |i: usize| u128::from(limbs.get(i).copied().unwrap_or(0));
    let digit = |bit: usize| ((limb(bit / 64) | limb(bit / 64 + 1) << 64) >> (bit % 64)) as i64;
    (0..64 * limbs.len() / BITS as usize + 2).map(|i| digit(i * BITS as usize) & MASK).collect()
}

/// (x, y) ← (`matrix` × (x, y) + `multiples`·p)/2^62, which must be exact. The sizes of the entries
/// in each row add up to at most 2^62.
#[cfg_attr(not(unoptimized), inline(always))]
pub(super) fn apply(
    matrix: [[i64; 2]; 2],
    [x, y]: [&mut [i64]; 2],
    multiples: [i64; 2],
    p: &[i64],
) {
    let (mut sums, top) = ([0i128; 2], x.len() - 1);
    let product = |a: i64, b: i64| i128::from(a) * i128::from(b);
    for i in 0..=top {
        let p = p.get(i).copied().unwrap_or(0);
        for (sum, ([s, t], m)) in sums.iter_mut().zip(matrix.into_iter().zip(multiples)) {
            *sum = (*sum >> BITS) + product(s, x[i]) + product(t, y[i]) + product(m, p);
        }
        if i > 0 {
            [x[i - 1], y[i - 1]] = sums.inline_map(|sum| sum as i64 & MASK);
        } else {
            debug_assert!(sums.iter().all(|&sum| sum as i64 & MASK == 0));
        }
    }
    [x[top], y[top]] = sums.inline_map(|sum| (sum >> BITS) as i64);
}
