//! The three steps that every chain of carries is made of.

use super::wide::mul_wide;

#[inline(always)]
pub fn add_with_carry(a: u64, b: u64, carry: bool) -> (u64, bool) {
    let (sum, first) = a.overflowing_add(b);
    let (sum, second) = sum.overflowing_add(carry.into());
    (sum, first | second)
}

#[inline(always)]
pub fn sub_with_borrow(a: u64, b: u64, borrow: bool) -> (u64, bool) {
    let (difference, first) = a.overflowing_sub(b);
    let (difference, second) = difference.overflowing_sub(borrow.into());
    (difference, first | second)
}

/// Adds a·b to a number of three limbs.
#[inline(always)]
pub fn add_product([low, middle, high]: &mut [u64; 3], a: u64, b: u64) {
    let sum = u128::from(*middle) << 64 | u128::from(*low);
    let (sum, carry) = sum.overflowing_add(mul_wide(a, b));
    (*low, *middle, *high) = (sum as u64, (sum >> 64) as u64, *high + u64::from(carry));
}
