//! Products row by row, for a CPU with two chains of carries.
//!
//! ```text
//! window = 0
//! for i in 0..N:
//!     window += a·b[i]
//!     out[i] = window mod B;  window ← ⌊window/B⌋
//! out[N..] = window
//! ```
//!
//! The window stays in registers, and each turn of the loop is one [`Adx::add_row`]. Numbers too
//! long for that are cut into blocks by [`long`].

use super::limbs::{add_into, mul_by_limb, unrolled};
use super::long;
use super::montgomery::LimbModulus;
use super::products::{ByColumns, Products, complete_square};
use super::wide::Wide;
use crate::kernel::arch::Adx;
use crate::kernel::arrays::inline_from_fn;

/// The longest window that the registers hold.
const WINDOW_LIMBS: usize = 8;

/// Up to this many limbs, straight-line code by columns beats the loops of [`long`].
const UNROLLED_LIMBS: usize = 9;

impl Products for Adx {
    #[cfg_attr(not(unoptimized), inline(always))]
    fn product<const N: usize>(self, a: &[u64; N], b: &[u64; N]) -> [[u64; N]; 2] {
        let mut product = [[0; N]; 2];
        if const { N > UNROLLED_LIMBS } {
            long::add_product(self, product.as_flattened_mut(), a, b);
        } else if const { N > WINDOW_LIMBS } {
            product = ByColumns.product(a, b);
        } else {
            // The first row is added to nothing, so one chain of carries serves it.
            let limbs = product.as_flattened_mut();
            limbs[..N].copy_from_slice(a);
            limbs[N] = mul_by_limb(&mut limbs[..N], b[0]);
            let mut window: [u64; N] = inline_from_fn(|i| limbs[i + 1]);
            unrolled::<N>(
                #[inline(always)]
                |i| {
                    if i > 0 {
                        limbs[i] = self.add_row(&mut window, a, b[i]);
                    }
                },
            );
            product[1] = window;
        }
        product
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn square<const N: usize>(self, a: &[u64; N]) -> [[u64; N]; 2] {
        let mut square = [[0; N]; 2];
        let limbs = square.as_flattened_mut();
        if const { N > UNROLLED_LIMBS } {
            long::square(self, limbs, a);
            return square;
        }
        // Row i is a[i] times the limbs above it. It starts at place 2i + 1, so each window is the
        // one before without its bottom limb.
        let mut window = *a;
        let above = mul_by_limb(&mut window[1..], a[0]);
        limbs[1] = window.get(1).copied().unwrap_or(0);
        window = inline_from_fn(|i| window.get(i + 2).copied().unwrap_or(above));
        unrolled::<N>(
            #[inline(always)]
            |i| {
                if i > 0 {
                    limbs[2 * i] = window[i - 1];
                }
                if i > 0 && i + 1 < N {
                    limbs[2 * i + 1] = self.add_row(&mut window[i..N - 1], &a[i + 1..], a[i]);
                }
            },
        );
        complete_square(square, a)
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn add_product<const N: usize>(self, sum: &mut Wide<N>, a: &[u64; N], b: &[u64; N]) {
        if const { N > UNROLLED_LIMBS } {
            sum.top += u64::from(long::add_product(self, sum.halves.as_flattened_mut(), a, b));
        } else if const { N > WINDOW_LIMBS } {
            ByColumns.add_product(sum, a, b);
        } else {
            // The low half of the sum is the first window.
            let (mut window, [low, high]) = (sum.halves[0], &mut sum.halves);
            unrolled::<N>(
                #[inline(always)]
                |i| low[i] = self.add_row(&mut window, a, b[i]),
            );
            sum.top += u64::from(add_into(high, &window, false));
        }
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn divide_by_radix<const N: usize>(
        self,
        mut x: [[u64; N]; 2],
        n: &LimbModulus<N>,
    ) -> ([u64; N], bool) {
        if const { N > UNROLLED_LIMBS } {
            let carry = long::clear_low_half(self, x.as_flattened_mut(), &n.limbs, n.neg_inverse);
            (x[1], carry)
        } else if const { N > WINDOW_LIMBS } {
            ByColumns.divide_by_radix(x, n)
        } else {
            // Each row adds the multiple of n that clears the bottom limb, which then drops out.
            let [mut window, high] = x;
            unrolled::<N>(
                #[inline(always)]
                |_| {
                    let m = window[0].wrapping_mul(n.neg_inverse);
                    self.add_row(&mut window, &n.limbs, m);
                },
            );
            let carry = add_into(&mut window, &high, false);
            (window, carry)
        }
    }
}
