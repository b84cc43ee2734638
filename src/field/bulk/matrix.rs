//! A fixed matrix, for one row of weights at a time.

use alloc::vec;
use alloc::vec::Vec;

use crate::field::{Bulk, Field, Kind};

/// Every vector of a binary field's kernels is a multiple of this.
const BINARY_VECTOR_BITS: usize = 128;

/// Its rows are padded with zeros to whole vectors. The kernel reads those in place, and would
/// otherwise copy the last columns on every call, which makes a short product 1.5 times as slow.
pub(crate) struct PaddedMatrix<E> {
    entries: Vec<E>,
    width: usize,
    stride: usize,
}

impl<E: Clone> PaddedMatrix<E> {
    /// A matrix with no rows yet.
    pub fn new<F: Field<Elem = E>>(field: &F, width: usize) -> Self {
        let lanes = match Kind::of::<F>() {
            Kind::Binary { bits } => BINARY_VECTOR_BITS / bits,
            _ => field.bulk().word_field().map_or(1, |words| words.kernels().lanes),
        };
        Self { entries: Vec::new(), width, stride: width.next_multiple_of(lanes) }
    }

    pub fn push<F: Field<Elem = E>>(&mut self, field: &F, row: impl IntoIterator<Item = E>) {
        let end = self.entries.len() + self.stride;
        self.entries.extend(row);
        self.entries.resize(end, field.zero());
    }

    pub fn row(&self, index: usize) -> &[E] {
        &self.entries[index * self.stride..][..self.width]
    }

    /// The combination of the first rows with these `weights`, of which there is at least one.
    #[inline]
    pub fn combine<F: Field<Elem = E>>(&self, field: &F, weights: &[E]) -> Vec<E> {
        let (mut sums, rows) = (vec![field.zero(); self.stride], weights.len() * self.stride);
        field.bulk().mat_mul(&mut sums, weights, &self.entries[..rows], self.stride);
        sums.truncate(self.width);
        sums
    }
}
