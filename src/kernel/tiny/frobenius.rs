//! Berlekamp's matrix over a tiny prime, and its elimination a panel of columns at a time.

use alloc::vec;
use alloc::vec::Vec;
use core::array::from_fn;

use super::tile::{Pair, Prime, Tile};
use crate::kernel::simd::{PAIRS, Simd};
use crate::kernel::{Cpu, vectorized};

/// Rows are updated this many tiles at a time, so that the pivots stay in the cache.
const STRIP: usize = 16;

/// One tile of each of [`PAIRS`] rows, two rows to a pair.
type Block = [[Pair; PAIRS]; PAIRS / 2];

/// Row i is x^(p·i) − xⁱ modulo a square-free f of degree n.
pub(crate) struct FrobeniusMatrix {
    cpu: Cpu,
    prime: Prime,
    /// With a tile of zeros after it.
    f: Vec<u16>,
    n: usize,
    /// The tiles of a row, and so the number of panels.
    pub panels: usize,
    tiles: Vec<Tile>,
    /// The column of the pivot of each row that has one so far.
    pivots: Vec<usize>,
    blocks: Vec<Block>,
}

impl FrobeniusMatrix {
    /// The largest p: the rows that a shift by p needs fill one block.
    pub const MAX_PRIME: usize = PAIRS;

    /// For a monic `f` whose degree is at least the odd prime p.
    pub fn new(p: u16, mut f: Vec<u16>, cpu: Cpu) -> Self {
        let (n, prime) = (f.len() - 1, Prime::new(p));
        let panels = n.div_ceil(PAIRS);
        f.resize(n + 1 + PAIRS, 0);
        let (tiles, blocks) =
            (vec![[0; PAIRS]; n * panels], vec![[[[0; 2]; PAIRS]; PAIRS / 2]; panels]);
        let mut matrix =
            Self { cpu, prime, f, n, panels, tiles, pivots: Vec::with_capacity(n), blocks };
        vectorized!(cpu, |simd| matrix.fill(simd));
        matrix
    }

    #[inline(always)]
    fn fill<S: Simd>(&mut self, simd: S) {
        let Self { prime, n, panels, .. } = *self;
        let p = usize::from(prime.p);
        // The blocks get minus xⁿ to x^(n + p − 1), reduced. The first is f without its leading term.
        let row = &mut self.tiles[..panels];
        row.as_flattened_mut()[..n].copy_from_slice(&self.f[..n]);
        for j in 0..p {
            set_row(&mut self.blocks, j, row);
            let coeffs = &mut row.as_flattened_mut()[..n];
            let top = core::mem::take(&mut coeffs[n - 1]);
            coeffs.rotate_right(1);
            combine(simd, prime, row, &[[(prime.p - top) as u8, 0]], &self.blocks);
        }
        row.fill([0; PAIRS]);
        row[0][0] = 1;
        for i in 1..n {
            let (above, row) = self.tiles[(i - 1) * panels..][..2 * panels].split_at_mut(panels);
            let (kept, top) = above.as_flattened()[..n].split_at(n - p);
            row.as_flattened_mut()[p..n].copy_from_slice(kept);
            let mut weights = [[0; 2]; PAIRS / 2];
            weights
                .as_flattened_mut()
                .iter_mut()
                .zip(top)
                .for_each(|(w, c)| *w = (prime.p - c) as u8);
            combine(simd, prime, row, &weights[..p.div_ceil(2)], &self.blocks);
        }
        for (i, row) in self.tiles.chunks_mut(panels).enumerate() {
            let entry = &mut row.as_flattened_mut()[i];
            *entry = entry.checked_sub(1).unwrap_or(prime.p - 1);
        }
    }

    /// Clears the columns of this panel below their pivots. Panels must come in order.
    pub fn eliminate(&mut self, panel: usize) {
        vectorized!(self.cpu, |simd| {
            let first = self.pivots.len();
            let untouched = self.find_pivots(simd, panel);
            self.blocks[panel..].fill([[[0; 2]; PAIRS]; PAIRS / 2]);
            for (row, column) in self.tiles.chunks(self.panels).zip(&self.pivots).skip(first) {
                set_row(&mut self.blocks[panel..], column % PAIRS, &row[panel..]);
            }
            for start in (panel + 1..self.panels).step_by(STRIP) {
                let blocks = &self.blocks[start..self.panels.min(start + STRIP)];
                for row in self.tiles[untouched * self.panels..].chunks_exact_mut(self.panels) {
                    let weights: [u8; PAIRS] = from_fn(|j| (self.prime.p - row[panel][j]) as u8);
                    combine(simd, self.prime, &mut row[start..], weights.as_chunks().0, blocks);
                }
            }
        });
    }

    /// Takes rows until each column of the panel has a pivot, which is 1 and alone in its column among
    /// them. Gives the first row that it did not need.
    #[inline(always)]
    fn find_pivots(&mut self, simd: impl Simd, panel: usize) -> usize {
        let Self { prime, n, panels, .. } = *self;
        let first = self.pivots.len();
        for next in first..n {
            let columns = &self.pivots[first..];
            if columns.len() == PAIRS {
                return next;
            }
            let (before, row) = self.tiles[first * panels..].split_at_mut((next - first) * panels);
            let (row, mut others) = (&mut row[panel..panels], before.chunks_exact_mut(panels));
            let entries = row[0];
            for (column, pivot) in columns.iter().zip(others.by_ref()) {
                add_multiple(row, prime.p - entries[column % PAIRS], &pivot[panel..]);
            }
            for tile in &mut *row {
                prime.reduce(simd, tile);
            }
            let Some(column) = row[0].iter().position(|&entry| entry != 0) else { continue };

            let lead = row[0][column];
            let inverse = (1..prime.p).find(|inverse| inverse * lead % prime.p == 1).unwrap_or(0);
            for tile in &mut *row {
                tile.iter_mut().for_each(|entry| *entry *= inverse);
                prime.reduce(simd, tile);
            }
            if let Some(vacant) = others.next() {
                vacant[panel..].swap_with_slice(row);
            }
            let (before, row) = self.tiles[first * panels..].split_at_mut(columns.len() * panels);
            for pivot in before.chunks_exact_mut(panels) {
                let weight = prime.p - pivot[panel][column];
                for (tile, other) in pivot[panel..].iter_mut().zip(&row[panel..]) {
                    let mut sums = multiple_added(tile, weight, other);
                    prime.reduce(simd, &mut sums);
                    *tile = sums;
                }
            }
            self.pivots.push(panel * PAIRS + column);
        }
        n
    }

    /// After elimination, the number of irreducible factors of f.
    pub fn nullity(&self) -> usize {
        self.n - self.pivots.len()
    }

    /// After elimination, f·Σ cᵢ·fᵢ′/fᵢ over the factors fᵢ of f, for constants as random as `draw`.
    ///
    /// A vector that the matrix takes to zero is a linear form that the Frobenius map keeps, so a sum
    /// of multiples of the factors' traces. Its terms start the series of Σ cᵢ·fᵢ′/fᵢ in 1/x.
    pub fn random_numerator(&self, draw: &mut dyn FnMut() -> u32) -> Vec<u16> {
        let (n, p) = (self.n, u32::from(self.prime.p));
        let mut form = vec![1; n];
        self.pivots.iter().for_each(|&column| form[column] = 0);
        form.iter_mut().filter(|entry| **entry != 0).for_each(|entry| *entry = (draw() % p) as u16);
        form.resize(self.panels * PAIRS, 0);
        let mut numerator = vec![0; n];
        vectorized!(self.cpu, |_simd| {
            for (row, &column) in self.tiles.chunks(self.panels).zip(&self.pivots).rev() {
                let start = column / PAIRS;
                let sum = dot(&row[start..], &form.as_chunks().0[start..]);
                form[column] = ((p - 1) * sum % p) as u16;
            }
            for (i, coeff) in numerator.iter_mut().enumerate() {
                *coeff = (dot(self.f[i + 1..].as_chunks().0, form.as_chunks().0) % p) as u16;
            }
        });
        numerator
    }
}

#[inline(always)]
fn set_row(blocks: &mut [Block], index: usize, row: &[Tile]) {
    let shift = 8 * (index % 2);
    for (block, tile) in blocks.iter_mut().zip(row) {
        for (pair, entry) in block[index / 2].iter_mut().zip(tile) {
            *pair = (u16::from_le_bytes(*pair) | entry << shift).to_le_bytes();
        }
    }
}

/// Adds a combination of the rows of `blocks`, and reduces.
#[inline(always)]
fn combine<S: Simd>(simd: S, prime: Prime, row: &mut [Tile], weights: &[Pair], blocks: &[Block]) {
    for (tile, block) in row.iter_mut().zip(blocks) {
        let mut sums = *tile;
        for (&weights, pairs) in weights.iter().zip(block) {
            simd.add_pair_products(&mut sums, weights, pairs);
        }
        prime.reduce(simd, &mut sums);
        *tile = sums;
    }
}

/// A lane has room for a whole panel of these.
#[inline(always)]
fn add_multiple(row: &mut [Tile], weight: u16, other: &[Tile]) {
    for (tile, other) in row.iter_mut().zip(other) {
        *tile = multiple_added(tile, weight, other);
    }
}

/// It cannot overflow, but a check for that would keep it out of the vector lanes in a debug build.
#[inline(always)]
fn multiple_added(tile: &Tile, weight: u16, other: &Tile) -> Tile {
    let mut sums = *tile;
    for (sum, other) in sums.iter_mut().zip(other) {
        *sum = sum.wrapping_add(other.wrapping_mul(weight));
    }
    sums
}

#[inline(always)]
fn dot(a: &[Tile], b: &[Tile]) -> u32 {
    a.as_flattened().iter().zip(b.as_flattened()).map(|(a, b)| u32::from(a * b)).sum()
}
