//! Sums and products of numbers of N limbs.
//!
//! Products run column by column (Comba), so that each pair of limbs costs one multiplication and
//! three additions, on one chain of carries that never leaves the registers.

use crate::kernel::arch::carry::{add_product, add_with_carry, sub_with_borrow};
use crate::kernel::word::mul_wide;

/// Calls `step` with each index below `N`, in straight-line code up to the nine limbs of P-521.
///
/// The compiler unrolls an inner loop only once it knows its length, which depends on the index.
#[inline(always)]
pub(super) fn unrolled<const N: usize>(mut step: impl FnMut(usize)) {
    macro_rules! steps {
        ($($index:literal)*) => { $(if const { $index < N } { step($index) })* };
    }
    if const { N <= 9 } {
        steps!(0 1 2 3 4 5 6 7 8);
    } else {
        for index in 0..N {
            step(index);
        }
    }
}

/// Calls `step` with each index below `N`, in straight-line code or else four to a turn of a loop.
#[inline(always)]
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
#[inline(always)]
pub(super) fn add_into<const N: usize>(a: &mut [u64; N], b: &[u64; N], mut carry: bool) -> bool {
    in_fours::<N>(
        #[inline(always)]
        |i| (a[i], carry) = add_with_carry(a[i], b[i], carry),
    );
    carry
}

/// a ← a − b modulo B^N. Returns the borrow out.
#[inline(always)]
pub(super) fn sub_into<const N: usize>(a: &mut [u64; N], b: &[u64; N]) -> bool {
    let mut borrow = false;
    in_fours::<N>(
        #[inline(always)]
        |i| (a[i], borrow) = sub_with_borrow(a[i], b[i], borrow),
    );
    borrow
}

/// The sum of one column of a product and the carry into it: three limbs.
#[derive(Clone, Copy, Default)]
pub(super) struct Column([u64; 3]);

impl Column {
    /// Adds x < 2^127 to a column that holds only a carry.
    #[inline(always)]
    pub fn start_with(&mut self, x: u128) {
        let (low, carry) = add_with_carry(self.0[0], x as u64, false);
        self.0 = [low, add_with_carry(self.0[1], (x >> 64) as u64, carry).0, 0];
    }

    #[inline(always)]
    pub fn add_product(&mut self, a: u64, b: u64) {
        add_product(&mut self.0, a, b);
    }

    /// Adds the terms `a[i]`·`b[k - i]` of column k, for i < `end`.
    #[inline(always)]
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

    /// The low limb.
    #[inline(always)]
    pub fn limb(&self) -> u64 {
        self.0[0]
    }

    /// Takes the low limb, and leaves the carry into the next column.
    #[inline(always)]
    pub fn shift(&mut self) -> u64 {
        let [low, middle, high] = self.0;
        self.0 = [middle, high, 0];
        low
    }
}

/// The low and the high half of a·b.
#[inline(always)]
pub(super) fn product<const N: usize>(a: &[u64; N], b: &[u64; N]) -> [[u64; N]; 2] {
    by_columns(
        #[inline(always)]
        |column, k| column.add_products(a, b, k, k + 1),
    )
}

/// The same for a², with each product of two different limbs taken once and doubled.
#[inline(always)]
pub(super) fn square<const N: usize>(a: &[u64; N]) -> [[u64; N]; 2] {
    let cross = by_columns(
        #[inline(always)]
        |column, k| column.add_products(a, a, k, k.div_ceil(2)),
    );
    let mut square = [[0; N]; 2];
    let limbs = square.as_flattened_mut();
    for i in 0..N {
        let diagonal = mul_wide(a[i], a[i]);
        (limbs[2 * i], limbs[2 * i + 1]) = (diagonal as u64, (diagonal >> 64) as u64);
    }
    for _ in 0..2 {
        let carry = add_into(&mut square[0], &cross[0], false);
        add_into(&mut square[1], &cross[1], carry);
    }
    square
}

/// The number whose column k < 2N holds what `fill` adds to it.
#[inline(always)]
fn by_columns<const N: usize>(mut fill: impl FnMut(&mut Column, usize)) -> [[u64; N]; 2] {
    let (mut column, mut low, mut high) = (Column::default(), [0; N], [0; N]);
    unrolled::<N>(
        #[inline(always)]
        |k| {
            fill(&mut column, k);
            low[k] = column.shift();
        },
    );
    unrolled::<N>(
        #[inline(always)]
        |k| {
            fill(&mut column, N + k);
            high[k] = column.shift();
        },
    );
    [low, high]
}
