//! Kernels for small odd primes, with several residues to a word.

mod frobenius;
mod lanes;
mod slots;
mod strip;
mod sums;
mod tile;

pub(crate) use frobenius::FrobeniusMatrix;
pub(crate) use lanes::{ByteMatrix, Lanes};
pub(crate) use slots::Slots;

/// A packed form of an element of GF(p^k), and the one loop that all quadratic work is made of.
pub(crate) trait Packing: Send + Sync {
    type Word: Copy + Default;

    /// The words of an element.
    fn stride(&self) -> usize;

    /// Writes an element over zeros.
    fn pack(&self, coordinates: &[u64], out: &mut [Self::Word]);

    /// The same for a weight.
    #[inline(always)]
    fn pack_weight(&self, coordinates: &[u64], out: &mut [Self::Word]) {
        self.pack(coordinates, out);
    }

    /// The coordinates of the sum, over t, of weight t times element t·`step` of `rows`.
    fn dot(&self, out: &mut [u64], weights: &[Self::Word], rows: &[Self::Word], step: usize);
}
