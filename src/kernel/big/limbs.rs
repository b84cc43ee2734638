//! Sums of numbers of N limbs, and the steps that their products are made of.

use crate::kernel::arch::carry::{add_product, add_with_carry, sub_with_borrow};
use crate::kernel::arrays::inline_from_fn;
use crate::kernel::word::mul_wide;

/// Calls `step` with each index below `N` ≤ 11, in straight-line code.
///
/// The compiler unrolls an inner loop only once it knows its length, which depends on the index.
#[cfg_attr(not(unoptimized), inline(always))]
pub(super) fn straight<const N: usize>(mut step: impl FnMut(usize)) {
    macro_rules! steps {
        ($($index:literal)*) => { $(if const { $index < N } { step($index) })* };
    }
    assert!(N <= 11);
    // Unoptimised, each copy of the step would take its own room on the stack.
    if const { cfg!(unoptimized) } {
        for index in 0..N {
            step(index);
        }
    } else {
        steps!(0 1 2 3 4 5 6 7 8 9 10);
    }
}

/// The same for any `N`, in straight-line code up to the nine limbs of P-521.
#[cfg_attr(not(unoptimized), inline(always))]
pub(super) fn unrolled<const N: usize>(mut step: impl FnMut(usize)) {
    if const { N <= 9 } {
        straight::<N>(step);
    } else {
        for index in 0..N {
            step(index);
        }
    }
}

/// Calls `step` with each index below `N`, in straight-line code or else four to a turn of a loop.
#[cfg_attr(not(unoptimized), inline(always))]
pub(super) fn in_fours<const N: usize>(mut step: impl FnMut(usize)) {
    let turns = if const { N > 9 } { N / 4 } else { 0 };
    for turn in 0..turns {
        unrolled::<4>(
            #[inline(always)]
            |i| step(4 * turn + i),
        );
    }
    for index in 4 * turns..N {
        step(index);
    }
}

/// a ← a + b + `carry` modulo B^N. Returns the carry out.
#[cfg_attr(not(unoptimized), inline(always))]
pub(super) fn add_into<const N: usize>(a: &mut [u64; N], b: &[u64; N], mut carry: bool) -> bool {
    in_fours::<N>(
        #[inline(always)]
        |i| (a[i], carry) = add_with_carry(a[i], b[i], carry),
    );
    carry
}

/// a ← a − b modulo B^N. Returns the borrow out.
#[cfg_attr(not(unoptimized), inline(always))]
pub(super) fn sub_into<const N: usize>(a: &mut [u64; N], b: &[u64; N]) -> bool {
    let mut borrow = false;
    in_fours::<N>(
        #[inline(always)]
        |i| (a[i], borrow) = sub_with_borrow(a[i], b[i], borrow),
    );
    borrow
}

/// a ← a + `word` modulo B^N, where the word may fill two limbs. Returns the carry out.
#[cfg_attr(not(unoptimized), inline(always))]
pub(super) fn add_double_word<const N: usize>(a: &mut [u64; N], word: u128) -> bool {
    debug_assert!(N >= 2);
    let halves = [word as u64, (word >> 64) as u64];
    add_into(a, &inline_from_fn(|i| halves.get(i).copied().unwrap_or(0)), false)
}

/// a ← a·b modulo B^len. Returns the limb above.
#[cfg_attr(not(unoptimized), inline(always))]
pub(super) fn mul_by_limb(a: &mut [u64], b: u64) -> u64 {
    let (mut high, mut carry) = (0, false);
    for limb in a {
        let product = mul_wide(*limb, b);
        (*limb, carry) = add_with_carry(product as u64, high, carry);
        high = (product >> 64) as u64;
    }
    add_with_carry(high, 0, carry).0
}

/// The sum of one column of a product and the carry into it: three limbs.
#[derive(Clone, Copy, Default)]
pub(super) struct Column([u64; 3]);

impl Column {
    /// Adds x < 2^127 to a column that holds only a carry.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn start_with(&mut self, x: u128) {
        let (low, carry) = add_with_carry(self.0[0], x as u64, false);
        self.0 = [low, add_with_carry(self.0[1], (x >> 64) as u64, carry).0, 0];
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn add_product(&mut self, a: u64, b: u64) {
        add_product(&mut self.0, a, b);
    }

    /// Adds the terms `a[i]`·`b[k - i]` of column k, for i < `end`.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn add_products<const N: usize>(
        &mut self,
        a: &[u64; N],
        b: &[u64; N],
        k: usize,
        end: usize,
    ) {
        for i in (k + 1).saturating_sub(N)..N.min(end) {
            self.add_product(a[i], b[k - i]);
        }
    }

    /// Adds m·`low` for the m that makes the low limb zero, given −1/`low` modulo B. Moves to the
    /// next column, and returns m.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn clear_limb(&mut self, low: u64, neg_inverse: u64) -> u64 {
        let m = self.limb().wrapping_mul(neg_inverse);
        self.add_product(m, low);
        self.shift();
        m
    }

    /// The low limb.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn limb(&self) -> u64 {
        self.0[0]
    }

    /// Takes the low limb, and leaves the carry into the next column.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn shift(&mut self) -> u64 {
        let [low, middle, high] = self.0;
        self.0 = [middle, high, 0];
        low
    }
}
