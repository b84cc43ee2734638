//! Polynomials as operands for the lanes.

use alloc::vec;
use alloc::vec::Vec;

use super::digits::DigitProduct;
use super::sum::Number;
use super::{DIGIT_BITS, DIGIT_MASK};
use crate::kernel::arrays::inline_from_fn;
use crate::kernel::big::BigResidue;
use crate::kernel::simd::{MAX_LANES, Simd};

/// This many zeros lie on each side of the coefficients, so that a vector may run off either end.
const PADDING: usize = 2 * MAX_LANES;

/// Coefficients of D digits. *Plane* i holds digit i of each, as an operand.
pub(super) struct Planes<const D: usize> {
    words: Vec<u64>,
    plane_len: usize,
}

impl<const D: usize> Planes<D> {
    pub fn zeros(len: usize) -> Self {
        let plane_len = len + 2 * PADDING;
        Self { words: vec![0; D * plane_len], plane_len }
    }

    pub fn get(&self, at: usize) -> [u64; D] {
        inline_from_fn(|i| self.words[i * self.plane_len + PADDING + at])
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn set(&mut self, at: usize, operands: [u64; D]) {
        for (i, operand) in operands.into_iter().enumerate() {
            self.words[i * self.plane_len + PADDING + at] = operand;
        }
    }

    /// Overwrites the coefficients from `at` on.
    pub fn import<S: Simd<LaneMultiplier: DigitProduct<S>>, const N: usize>(
        &mut self,
        at: usize,
        coeffs: &[BigResidue<N>],
    ) {
        for (at, coeff) in (at..).zip(coeffs) {
            self.set(
                at,
                inline_from_fn(|i| S::LaneMultiplier::word_to_operand(digit(&coeff.0, i))),
            );
        }
    }

    /// Overwrites a vector's worth of coefficients from `at` on.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn store<S: Simd>(&mut self, simd: S, at: usize, operands: &Number<S, D>) {
        for (i, &operand) in operands.iter().enumerate() {
            simd.store(&mut self.words[i * self.plane_len + PADDING + at..], operand);
        }
    }

    /// The coefficients `first`, `first + step` and so on, which may lie in the padding.
    pub fn walk(&self, first: isize, step: isize) -> Walk<'_, D> {
        Walk { planes: self, first, step }
    }
}

/// Evenly spaced places in a polynomial.
#[derive(Clone, Copy)]
pub(super) struct Walk<'a, const D: usize> {
    planes: &'a Planes<D>,
    first: isize,
    step: isize,
}

impl<'a, const D: usize> Walk<'a, D> {
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn cursor(self) -> Cursor<'a, D> {
        let Planes { words, plane_len } = self.planes;
        // The planes are plainly of one length, so one check of an index serves them all.
        let planes = inline_from_fn(|i| &words[i * plane_len..][..*plane_len]);
        Cursor { planes, at: PADDING.wrapping_add_signed(self.first), step: self.step }
    }
}

/// A [`Walk`] under way.
pub(super) struct Cursor<'a, const D: usize> {
    planes: [&'a [u64]; D],
    at: usize,
    step: isize,
}

impl<const D: usize> Cursor<'_, D> {
    /// The next coefficient, in every lane.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn next_splat<S: Simd>(&mut self, simd: S) -> Number<S, D> {
        let mut number = [simd.splat(0); D];
        for (digit, plane) in number.iter_mut().zip(&self.planes) {
            *digit = simd.splat(plane[self.at]);
        }
        self.at = self.at.wrapping_add_signed(self.step);
        number
    }

    /// The next coefficient and those above it, one to a lane.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn next_run<S: Simd>(&mut self, simd: S) -> Number<S, D> {
        let mut number = [simd.splat(0); D];
        for (digit, plane) in number.iter_mut().zip(&self.planes) {
            *digit = simd.load(&plane[self.at..]);
        }
        self.at = self.at.wrapping_add_signed(self.step);
        number
    }
}

/// Digit i of the number with these limbs.
#[cfg_attr(not(unoptimized), inline(always))]
pub(super) fn digit(limbs: &[u64], i: usize) -> u64 {
    let (first, shift) = (DIGIT_BITS * i / 64, DIGIT_BITS * i % 64);
    let limb = |i: usize| u128::from(limbs.get(first + i).copied().unwrap_or(0));
    ((limb(0) | limb(1) << 64) >> shift) as u64 & DIGIT_MASK
}
