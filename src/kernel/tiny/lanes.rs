//! Sums of products in GF(p^k), with coordinates in bytes and their sums in 16-bit lanes.
//!
//! The simple version multiplies two polynomials in the generator a, and reduces:
//!
//! ```text
//! for each weight w and element e, for i in 0..k, for j in 0..k: wide[i + j] += w[i] · e[j]
//! out = wide[..k] + Σ wide[k + i] · (a^(k + i), reduced), modulo p
//! ```
//!
//! 1. One instruction multiplies two bytes by two bytes and adds them, in every lane. So an element is
//!    stored as the pairs (`e[j]`, `e[j − 1]`), which meet (`w[i]`, `w[i + 1]`) in `wide[i + j]`.
//! 2. `wide` is found one tile of lanes at a time, which stays in registers through the whole sum.
//! 3. A lane is reduced modulo p only when the next product could overflow it.

use alloc::vec;
use alloc::vec::Vec;

use super::Packing;
use super::tile::{BytePair, LanePrime, LaneSums};
use crate::kernel::arrays::inline_from_fn;
use crate::kernel::simd::{PAIRS, Simd};
use crate::kernel::{Cpu, vectorized};

/// With fewer coordinates, most lanes would be idle.
const MIN_DEGREE: usize = 7;

/// The most coordinates. It bounds the stack and the matrices.
const MAX_DEGREE: usize = 256;

/// An element is each coordinate paired with the one before it, between two runs of zeros that let a
/// tile of sums start anywhere. A weight is just its bytes.
pub(crate) struct Lanes {
    cpu: Cpu,
    prime: LanePrime,
    k: usize,
    /// The products that a sum takes before a lane could overflow.
    capacity: usize,
    /// From the coefficients of a^k, …, a^(2k−2), for the generator a.
    overflow: ByteMatrix,
}

/// A linear map into the field. For each tile of columns, its rows two by two.
pub(crate) struct ByteMatrix(Vec<[BytePair; PAIRS]>);

impl ByteMatrix {
    /// From rows of k coordinates, and zeros up to k of them.
    pub fn new(rows: &[u64], k: usize) -> Self {
        let mut tiles = vec![[[0; 2]; PAIRS]; k.div_ceil(PAIRS) * k.div_ceil(2)];
        for (i, row) in rows.chunks(k).enumerate() {
            for (j, &c) in row.iter().enumerate() {
                tiles[j / PAIRS * k.div_ceil(2) + i / 2][j % PAIRS][i % 2] = c as u8;
            }
        }
        Self(tiles)
    }
}

impl Lanes {
    /// `None` if a lane is too narrow. `overflow` gives the coordinates of those k − 1 powers.
    pub fn new(p: u64, k: usize, overflow: impl FnOnce() -> Vec<u64>, cpu: Cpu) -> Option<Self> {
        // A sum starts from a residue. A byte is signed, and a pair's sum must not saturate.
        let fits = p < 128 && (MIN_DEGREE..=MAX_DEGREE).contains(&k);
        let capacity = fits.then(|| ((1 << 16) - p) / (p - 1).pow(2) / k as u64)? as usize;
        let overflow = (capacity > 0).then(|| ByteMatrix::new(&overflow(), k))?;
        Some(Self { cpu, prime: LanePrime::new(p as u16), k, capacity, overflow })
    }

    /// `out` ← the image of `coordinates`.
    pub fn apply(&self, out: &mut [u64], coordinates: &[u64], matrix: &ByteMatrix) {
        let mut wide = [0; 2 * MAX_DEGREE + PAIRS];
        // With a low half of zeros, folding the high half applies the matrix.
        wide[self.k..].iter_mut().zip(coordinates).for_each(|(byte, &c)| *byte = c as u8);
        vectorized!(self.cpu, |simd| self.fold(simd, out, &wide, matrix));
    }

    /// `out` ← the first k of `wide`, plus the image of the next k.
    #[inline(always)]
    fn fold<S: Simd>(&self, simd: S, out: &mut [u64], wide: &[u8], matrix: &ByteMatrix) {
        let (high, tiles) = (wide[self.k..].as_chunks().0, matrix.0.chunks(self.k.div_ceil(2)));
        for ((out, low), rows) in out.chunks_mut(PAIRS).zip(wide.as_chunks::<PAIRS>().0).zip(tiles)
        {
            let mut sums = inline_from_fn(|j| low[j].into());
            for (&weights, row) in high.iter().zip(rows) {
                simd.add_pair_products(&mut sums, weights, row);
            }
            self.prime.reduce(simd, &mut sums);
            out.iter_mut().zip(sums).for_each(|(out, sum)| *out = sum.into());
        }
    }

    /// The coefficients from a^`first` up of an unreduced [`dot`](Packing::dot).
    #[inline(always)]
    fn tile<S: Simd>(
        &self,
        simd: S,
        first: usize,
        weights: &[BytePair],
        rows: &[BytePair],
        step: usize,
    ) -> LaneSums {
        let (k, stride, mut sums, mut room) = (self.k, self.stride(), [0; PAIRS], self.capacity);
        // Coordinates i and i + 1 of a weight meet the pairs from `first` − i up.
        let (start, end) = (first.saturating_sub(k).next_multiple_of(2), k.min(first + PAIRS));
        for (t, weight) in weights.chunks_exact(stride).enumerate() {
            if room == 0 {
                self.prime.reduce(simd, &mut sums);
                room = self.capacity;
            }
            room -= 1;
            let mut row = &rows[t * step * stride..][..2 * PAIRS + first - start];
            for &weights in &weight[start / 2..end.div_ceil(2)] {
                let Some(pairs) = row.last_chunk() else { break };
                simd.add_pair_products(&mut sums, weights, pairs);
                // The next two coordinates of the weight meet pairs that lie two places lower.
                row = &row[..row.len() - 2];
            }
        }
        self.prime.reduce(simd, &mut sums);
        sums
    }
}

impl Packing for Lanes {
    type Word = BytePair;

    #[inline(always)]
    fn stride(&self) -> usize {
        self.k + 2 * PAIRS
    }

    fn pack(&self, coordinates: &[u64], out: &mut [BytePair]) {
        debug_assert!(coordinates.len() == self.k);
        let mut before = 0;
        for (pair, &c) in out[PAIRS..].iter_mut().zip(coordinates) {
            (*pair, before) = ([c as u8, before], c as u8);
        }
        out[PAIRS + self.k] = [0, before];
    }

    fn pack_weight(&self, coordinates: &[u64], out: &mut [BytePair]) {
        out.as_flattened_mut().iter_mut().zip(coordinates).for_each(|(byte, &c)| *byte = c as u8);
    }

    fn dot(&self, out: &mut [u64], weights: &[BytePair], rows: &[BytePair], step: usize) {
        let mut wide = [0; 2 * MAX_DEGREE + PAIRS];
        vectorized!(self.cpu, |simd| {
            for (first, bytes) in
                (0..2 * self.k - 1).step_by(PAIRS).zip(wide.as_chunks_mut::<PAIRS>().0)
            {
                let sums = self.tile(simd, first, weights, rows, step);
                *bytes = inline_from_fn(|j| sums[j] as u8);
            }
            self.fold(simd, out, &wide, &self.overflow);
        });
    }
}
