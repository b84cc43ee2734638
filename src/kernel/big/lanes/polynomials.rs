//! Schoolbook products of polynomials and of matrices, with one coefficient of the result to a lane.
//! `Bulk` states what each does.

use super::digits::DigitProduct;
use super::planes::Planes;
use super::sum::ColumnSum;
use super::{LaneKernel, LaneModulus};
use crate::kernel::big::BigResidue;
use crate::kernel::simd::Simd;

pub(in crate::kernel::big) struct PolynomialProduct<'a, const N: usize> {
    pub out: &'a mut [BigResidue<N>],
    pub factors: [&'a [BigResidue<N>]; 2],
    pub start: usize,
}

impl<const N: usize> LaneKernel for PolynomialProduct<'_, N> {
    fn run<S: Simd<LaneMultiplier: DigitProduct<S>>, const D: usize>(
        self,
        modulus: &LaneModulus<S, D>,
    ) {
        let Self { out, factors: [a, b], start } = self;
        let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
        let (weights, operands) = (modulus.import_times_radix(short), modulus.import(long));
        if core::ptr::eq(a, b) {
            // A vector takes every second coefficient, since their terms pair up alike.
            for (k, out) in (start..).step_by(2 * S::LANES).zip(out.chunks_mut(2 * S::LANES)) {
                for i in 0..out.len().min(2) {
                    let sum =
                        modulus.symmetric_terms([(&weights, 0), (&operands, 0)], a.len(), k + i);
                    modulus.export(&modulus.reduce(&sum), out[i..].iter_mut().step_by(2));
                }
            }
            return;
        }
        for (k, out) in (start..).step_by(S::LANES).zip(out.chunks_mut(S::LANES)) {
            let sum = modulus.product_terms((&weights, short.len()), (&operands, long.len()), k);
            modulus.export(&modulus.reduce(&sum), out);
        }
    }
}

impl<S: Simd<LaneMultiplier: DigitProduct<S>>, const D: usize> LaneModulus<S, D> {
    /// The coefficients of a·b from xᵏ up. Each polynomial comes with its length.
    pub(super) fn product_terms(
        &self,
        (a, a_len): (&Planes<D>, usize),
        (b, b_len): (&Planes<D>, usize),
        k: usize,
    ) -> ColumnSum<S, D> {
        // The terms a[i]·b[k − i] that any lane has. The others read zeros there.
        let (low, end, mut sum) =
            ((k + 1).saturating_sub(b_len), a_len.min(k + S::LANES), self.sum());
        let (low_signed, count) = (low as isize, end.saturating_sub(low));
        sum.add_multiples(a.walk(low_signed, 1), b.walk(k as isize - low_signed, -1), count);
        sum
    }

    /// The coefficients of a·b at xᵏ, x^(k + 2) and so on, where the terms `a[i]`·`b[j]` and
    /// `a[j]`·`b[i]` are equal, as in a square. Each polynomial comes with the place where it
    /// starts, and has `len` coefficients.
    pub(super) fn symmetric_terms(
        &self,
        [(a, a_start), (b, b_start)]: [(&Planes<D>, usize); 2],
        len: usize,
        k: usize,
    ) -> ColumnSum<S, D> {
        // From the middle outwards, the terms with i < j are a[below − 1 − t]·b[above + t].
        let (below, above, mut sum) = (k.div_ceil(2), k / 2 + 1, self.sum());
        let count = (below + S::LANES - 1).min(len.saturating_sub(above));
        let (a_middle, b_middle) = ((a_start + below) as isize, (b_start + k / 2) as isize);
        sum.add_products(a.walk(a_middle - 1, -1), b.walk(b_middle + 1, 1), count);
        self.simd.enable(
            #[inline(always)]
            || sum.double(),
        );
        if k.is_multiple_of(2) && below < len {
            sum.add_products(a.walk(a_middle, 0), b.walk(b_middle, 0), 1);
        }
        sum
    }
}

pub(in crate::kernel::big) struct MatrixProduct<'a, const N: usize> {
    pub out: &'a mut [BigResidue<N>],
    pub weights: &'a [BigResidue<N>],
    pub rows: &'a [BigResidue<N>],
    pub width: usize,
}

impl<const N: usize> LaneKernel for MatrixProduct<'_, N> {
    fn run<S: Simd<LaneMultiplier: DigitProduct<S>>, const D: usize>(
        self,
        modulus: &LaneModulus<S, D>,
    ) {
        let Self { out, weights, rows, width } = self;
        let (height, weights) = (rows.len() / width, modulus.import_times_radix(weights));
        // A panel is one vector's worth of each row. Lanes past the last column are never exported.
        let mut panel = Planes::zeros(height * S::LANES);
        for first in (0..width).step_by(S::LANES) {
            let columns = first..width.min(first + S::LANES);
            for (i, row) in rows.chunks_exact(width).enumerate() {
                panel.import::<S, N>(i * S::LANES, &row[columns.clone()]);
            }
            for (i, out) in out.chunks_exact_mut(width).enumerate() {
                let (weights, mut sum) = (weights.walk((i * height) as isize, 1), modulus.sum());
                sum.add_multiples(weights, panel.walk(0, S::LANES as isize), height);
                modulus.export(&modulus.reduce(&sum), &mut out[columns.clone()]);
            }
        }
    }
}
