//! A transform of length r·m as two matrix products (Cooley and Tukey, in Bailey's four steps).
//!
//! Write the coefficients in r rows of m. Transform the columns, multiply entry (k, i) by ωᵏⁱ, and
//! transform the rows. Entry (k, j) is then the value at ω^(k + rj). That is n·(r + m) products, which
//! is more than the [mixed-radix](super::mixed_radix) transform takes, but all are in vector lanes.

use alloc::vec;
use alloc::vec::Vec;

use crate::field::{Bulk, Field, powers};

pub(in crate::points) struct Rectangle<F: Field> {
    /// r and m.
    height: usize,
    width: usize,
    /// The matrices of the transforms of lengths r and m.
    of_columns: Vec<F::Elem>,
    of_rows: Vec<F::Elem>,
    twiddles: Vec<F::Elem>,
}

/// The greatest divisor of `n` ≥ 1 that is at most its square root.
pub(in crate::points) fn rectangle_height(n: usize) -> usize {
    (1..=n.isqrt()).rfind(|&r| n.is_multiple_of(r)).unwrap_or(1)
}

impl<F: Field> Rectangle<F> {
    pub fn new(field: &F, omega: &F::Elem, n: usize) -> Self {
        let height = rectangle_height(n);
        let (width, powers) = (n / height, Vec::from_iter(powers(field, omega).take(n)));
        // Entry (i, j) is ω^(`step`·i·j).
        let table = |rows: usize, columns: usize, step: usize| {
            let entry = |at: usize| powers[step * (at / columns) * (at % columns) % n].clone();
            (0..rows * columns).map(entry).collect()
        };
        Self {
            height,
            width,
            of_columns: table(height, height, width),
            of_rows: table(width, width, height),
            twiddles: table(height, width, 1),
        }
    }

    pub fn apply(&self, field: &F, coeffs: &[F::Elem]) -> Vec<F::Elem> {
        let (bulk, n) = (field.bulk(), self.twiddles.len());
        let (mut data, mut values) = (vec![field.zero(); n], vec![field.zero(); n]);
        data[..coeffs.len()].clone_from_slice(coeffs);
        bulk.mat_mul(&mut values, &self.of_columns, &data, self.width);
        bulk.mul_each(&mut values, &self.twiddles);
        bulk.mat_mul(&mut data, &values, &self.of_rows, self.width);
        for (k, row) in data.chunks(self.width).enumerate() {
            for (j, value) in row.iter().enumerate() {
                values[k + self.height * j] = value.clone();
            }
        }
        values
    }
}
