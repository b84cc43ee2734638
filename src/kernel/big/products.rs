//! Whole products of numbers of N limbs, and Montgomery's division of one by B^N.
//!
//! The portable way runs column by column (Comba):
//!
//! ```text
//! for k in 0..2N:
//!     column += the sum of a[i]·b[k − i]
//!     out[k] = column mod B;  column ← ⌊column/B⌋
//! ```
//!
//! Each pair of limbs costs one multiplication and three additions, on one chain of carries that
//! never leaves the registers. A CPU with ADX goes row by row instead.

use super::limbs::{Column, unrolled};
use super::montgomery::LimbModulus;
use super::wide::Wide;
use crate::kernel::word::mul_wide;

/// A way to multiply. A number of 2N limbs is its low half and its high half.
pub(super) trait Products: Copy {
    fn product<const N: usize>(self, a: &[u64; N], b: &[u64; N]) -> [[u64; N]; 2];

    fn square<const N: usize>(self, a: &[u64; N]) -> [[u64; N]; 2];

    /// `sum` ← `sum` + a·b.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn add_product<const N: usize>(self, sum: &mut Wide<N>, a: &[u64; N], b: &[u64; N]) {
        sum.add(&self.product(a, b));
    }

    /// (x + m·n)/B^N for an odd n, with the m < B^N that makes it exact, as N limbs and a carry.
    /// It is below x/B^N + n.
    fn divide_by_radix<const N: usize>(
        self,
        x: [[u64; N]; 2],
        n: &LimbModulus<N>,
    ) -> ([u64; N], bool);
}

/// Compiles `$body` once for each way to multiply, with `$products` as the way, and runs one.
macro_rules! with_products {
    ($cpu:expr, |$products:ident| $body:expr) => {
        match $cpu.adx() {
            Some($products) => $products.enable(
                #[inline(always)]
                || $body,
            ),
            None => {
                let $products = $crate::kernel::big::products::ByColumns;
                $products.enable(
                    #[inline(always)]
                    || $body,
                )
            }
        }
    };
}
pub(super) use with_products;

/// The portable way.
#[derive(Clone, Copy)]
pub(super) struct ByColumns;

impl ByColumns {
    /// Runs `kernel` as a function of its own, so that a caller that takes the other way does not
    /// set up its frame.
    #[inline(never)]
    pub fn enable<T>(self, kernel: impl FnOnce() -> T) -> T {
        kernel()
    }
}

impl Products for ByColumns {
    #[cfg_attr(not(unoptimized), inline(always))]
    fn product<const N: usize>(self, a: &[u64; N], b: &[u64; N]) -> [[u64; N]; 2] {
        by_columns(
            #[inline(always)]
            |column, k| column.add_products(a, b, k, k + 1),
        )
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn square<const N: usize>(self, a: &[u64; N]) -> [[u64; N]; 2] {
        let cross = by_columns(
            #[inline(always)]
            |column, k| column.add_products(a, a, k, k.div_ceil(2)),
        );
        complete_square(cross, a)
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn divide_by_radix<const N: usize>(
        self,
        [low, high]: [[u64; N]; 2],
        n: &LimbModulus<N>,
    ) -> ([u64; N], bool) {
        let (mut column, mut m, mut quotient) = (Column::default(), [0; N], [0; N]);
        // Each low column gives the limb of m that clears it.
        unrolled::<N>(
            #[inline(always)]
            |k| {
                column.start_with(low[k].into());
                column.add_products(&m, &n.limbs, k, k);
                m[k] = column.clear_limb(n.limbs[0], n.neg_inverse);
            },
        );
        unrolled::<N>(
            #[inline(always)]
            |k| {
                column.start_with(high[k].into());
                column.add_products(&m, &n.limbs, N + k, N);
                quotient[k] = column.shift();
            },
        );
        (quotient, column.limb() != 0)
    }
}

/// a², given the sum of the products of its different limbs, with each pair taken once.
#[cfg_attr(not(unoptimized), inline(always))]
pub(super) fn complete_square<const N: usize>(cross: [[u64; N]; 2], a: &[u64; N]) -> [[u64; N]; 2] {
    let mut diagonal = [[0; N]; 2];
    let limbs = diagonal.as_flattened_mut();
    for i in 0..N {
        let square = mul_wide(a[i], a[i]);
        (limbs[2 * i], limbs[2 * i + 1]) = (square as u64, (square >> 64) as u64);
    }
    let mut square = Wide::new(cross);
    square.add(&cross);
    // The top limb of `cross` is 0. Saying what doubling left there saves the wait for its carry.
    square.halves[1][N - 1] = cross.as_flattened()[2 * N - 2] >> 63;
    square.add(&diagonal);
    square.halves
}

/// The number whose column k < 2N holds what `fill` adds to it.
#[cfg_attr(not(unoptimized), inline(always))]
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
