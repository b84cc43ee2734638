//! Sums of products of numbers below 2p, as columns that have not carried.

use super::digits::DigitProduct;
use super::planes::Walk;
use super::{DIGIT_BITS, DIGIT_MASK};
use crate::kernel::big::limbs::straight;
use crate::kernel::simd::Simd;

/// The most terms in a sum. The top column never carries, but it is the whole sum over its place,
/// to which a term adds at most (2p)²/2^(52·(2D − 1)) ≤ 2^46.
pub(in crate::kernel::big) const MAX_TERMS: usize = 1 << 15;

/// How many terms of D digits a sum takes before it carries. A term adds at most D low halves and D
/// high ones to a column, which holds 2^11 of them. That leaves room to double the sum, add one more
/// term, and reduce it.
pub(super) const fn capacity(digits: usize) -> usize {
    448 / digits
}

/// The D digits of one number in each lane, the low digit first.
pub(super) type Number<S, const D: usize> = [<S as Simd>::Vector; D];

/// A sum in each lane. Column k counts multiples of 2^(52·k), as a signed integer, and also holds the
/// bias of each product that it has taken.
pub(super) struct ColumnSum<S: Simd, const D: usize> {
    simd: S,
    biased: [Number<S, D>; 2],
    /// The terms since the last carry.
    terms: usize,
}

impl<S: Simd<LaneMultiplier: DigitProduct<S>>, const D: usize> ColumnSum<S, D> {
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn new(simd: S) -> Self {
        Self { simd, biased: [[simd.splat(0); D]; 2], terms: 0 }
    }

    /// Adds `count` products of the runs of coefficients that the two walks pass.
    pub fn add_products(&mut self, a: Walk<'_, D>, b: Walk<'_, D>, count: usize) {
        self.add_terms::<false>(a, b, count);
    }

    /// The same, where `weights` gives one coefficient at a time, for every lane.
    pub fn add_multiples(&mut self, weights: Walk<'_, D>, b: Walk<'_, D>, count: usize) {
        self.add_terms::<true>(weights, b, count);
    }

    /// This is the inner loop of every kernel on polynomials.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn add_terms<const SPLAT: bool>(&mut self, a: Walk<'_, D>, b: Walk<'_, D>, count: usize) {
        debug_assert!(count <= MAX_TERMS);
        let simd = self.simd;
        simd.enable(
            #[inline(always)]
            move || {
                let (mut a, mut b, mut left) = (a.cursor(), b.cursor(), count);
                while left > 0 {
                    if self.terms >= capacity(D) {
                        self.carry();
                    }
                    let terms = left.min(capacity(D) - self.terms);
                    let mut columns = self.biased;
                    for _ in 0..terms {
                        let a = if SPLAT { a.next_splat(simd) } else { a.next_run(simd) };
                        add_biased(simd, &mut columns, [&a, &b.next_run(simd)], |_, _| true);
                    }
                    (self.biased, self.terms, left) = (columns, self.terms + terms, left - terms);
                }
            },
        );
    }

    /// a·b, for two operands.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn of_product(simd: S, a: &Number<S, D>, b: &Number<S, D>) -> Self {
        let mut sum = Self { terms: 1, ..Self::new(simd) };
        add_biased(simd, &mut sum.biased, [a, b], |_, _| true);
        sum
    }

    /// a², with each product of two different digits taken once and doubled.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn of_square(simd: S, a: &Number<S, D>) -> Self {
        let mut sum = Self::new(simd);
        add_biased(simd, &mut sum.biased, [a, a], |i, j| i < j);
        sum.double();
        add_biased(simd, &mut sum.biased, [a, a], |i, j| i == j);
        // The biases come to those of one whole product.
        Self { terms: 1, ..sum }
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn double(&mut self) {
        for column in self.biased.as_flattened_mut() {
            *column = self.simd.add(*column, *column);
        }
        self.terms *= 2;
    }

    /// The columns without their biases, which are cheaper to take off once than for each product.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn columns(&self) -> [Number<S, D>; 2] {
        let (simd, mut columns, [low, high]) = (self.simd, self.biased, S::LaneMultiplier::BIAS);
        // How many pairs of digits have i + j = k − 1.
        let pairs = |k: usize| k.min(2 * D - k) as u64;
        for (k, column) in columns.as_flattened_mut().iter_mut().enumerate() {
            let bias = low.wrapping_mul(pairs(k + 1)).wrapping_add(high.wrapping_mul(pairs(k)));
            *column = simd.sub(*column, simd.splat(bias.wrapping_mul(self.terms as u64)));
        }
        columns
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn carry(&mut self) {
        (self.biased, self.terms) = (self.columns(), 0);
        carry_through(self.simd, self.biased.as_flattened_mut());
    }
}

/// Adds the products that `takes` names, each with the bias of its multiplier. It goes column by
/// column, so that few sums are in use at once.
#[cfg_attr(not(unoptimized), inline(always))]
fn add_biased<S: Simd<LaneMultiplier: DigitProduct<S>>, const D: usize>(
    simd: S,
    columns: &mut [Number<S, D>; 2],
    [a, b]: [&Number<S, D>; 2],
    takes: impl Fn(usize, usize) -> bool,
) {
    let columns = columns.as_flattened_mut();
    for_each_pair::<D>(
        #[inline(always)]
        |i, j| {
            if takes(i, j) {
                let sums = [columns[i + j], columns[i + j + 1]];
                [columns[i + j], columns[i + j + 1]] =
                    S::LaneMultiplier::mul_add(simd, sums, a[i], b[j]);
            }
        },
    );
}

/// Calls `step` with each i and j below D, in order of i + j, in straight-line code.
#[cfg_attr(not(unoptimized), inline(always))]
fn for_each_pair<const D: usize>(mut step: impl FnMut(usize, usize)) {
    straight::<D>(
        #[inline(always)]
        |k| {
            for i in 0..k + 1 {
                step(i, k - i);
            }
        },
    );
    straight::<D>(
        #[inline(always)]
        |k| {
            for i in k + 1..D {
                step(i, D + k - i);
            }
        },
    );
}

/// Leaves a digit in each column but the last, and the same sum.
#[cfg_attr(not(unoptimized), inline(always))]
pub(super) fn carry_through<S: Simd>(simd: S, columns: &mut [S::Vector]) {
    for k in 1..columns.len() {
        columns[k] = simd.add(columns[k], carry_out(simd, columns[k - 1]));
        columns[k - 1] = simd.and(columns[k - 1], simd.splat(DIGIT_MASK));
    }
}

/// ⌊column/2^52⌋. Lanes shift only unsigned numbers, so 2^63 is added before and taken off after.
#[cfg_attr(not(unoptimized), inline(always))]
pub(super) fn carry_out<S: Simd>(simd: S, column: S::Vector) -> S::Vector {
    let shifted = simd.shift_right(simd.add(column, simd.splat(1 << 63)), DIGIT_BITS as u32);
    simd.sub(shifted, simd.splat(1 << (63 - DIGIT_BITS)))
}
