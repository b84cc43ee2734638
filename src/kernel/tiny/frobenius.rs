//! Berlekamp's matrix over a tiny prime, and its elimination.
//!
//! The simple version is Gaussian elimination:
//!
//! ```text
//! for column in 0..n:
//!     find an unused row with a non-zero entry there, the pivot
//!     for each row below it: row −= row[column] / pivot[column] · pivot
//! ```
//!
//! Three things make it fast:
//!
//! 1. Columns go in *panels* of 32. A panel is first eliminated by itself, which finds its pivots and
//!    the weight of each pivot in each other row. The rest of the matrix is then read once for all 32.
//! 2. That update multiplies nothing. It looks up sums of pivots in a [`CombinationTable`].
//! 3. The matrix is stored in vertical [`Strip`]s, so that the table for one strip stays in the cache
//!    while every row uses it.

use alloc::vec;
use alloc::vec::Vec;

use super::strip::{Layout, STRIP_BYTES, Strip, Tile, add, dot};
use super::sums::{CombinationTable, ROWS, cancelled};
use crate::kernel::{Cpu, vectorized};

/// Row i is x^(p·i) − xⁱ modulo a square-free f of degree n.
pub(crate) struct FrobeniusMatrix {
    cpu: Cpu,
    p: u8,
    layout: Layout,
    /// With a tile of zeros after it.
    f: Vec<u8>,
    n: usize,
    /// The first strip of every row, then the second, and so on.
    strips: Vec<Strip>,
    /// The column of the pivot of each row that has one so far.
    pivots: Vec<usize>,
    sums: CombinationTable,
}

impl FrobeniusMatrix {
    /// The largest p: the rows that a shift by p needs make one combination.
    pub const MAX_PRIME: usize = ROWS;

    /// For a monic `f` whose degree is at least the odd prime p.
    pub fn new(p: u8, mut f: Vec<u8>, cpu: Cpu) -> Self {
        debug_assert!(p % 2 == 1 && usize::from(p) <= Self::MAX_PRIME);
        debug_assert!(f.len() > p.into() && f.last() == Some(&1));
        let (n, layout) = (f.len() - 1, Layout::of(p, f.len() - 1));
        let (width, pivots) = (n.div_ceil(layout.len()), Vec::with_capacity(n));
        f.resize(n + 1 + ROWS, 0);
        let (strips, sums) =
            (vec![Strip::ZERO; n * width], CombinationTable::new(layout, ROWS.min(n), n));
        let mut matrix = Self { cpu, p, layout, f, n, strips, pivots, sums };
        vectorized!(cpu, |_simd| matrix.fill());
        matrix
    }

    pub fn panels(&self) -> usize {
        self.n.div_ceil(ROWS)
    }

    /// Each x^(p·i) is the one before it times x^p: a shift, and a combination of p rows for the overflow.
    #[inline(always)]
    fn fill(&mut self) {
        let Self { p, layout, n, .. } = *self;
        let mut row = vec![[0; STRIP_BYTES]; n.next_multiple_of(layout.len()) / STRIP_BYTES];
        let shift = usize::from(p);
        let mut overflow: Vec<_> = (0..n.div_ceil(STRIP_BYTES))
            .map(|_| CombinationTable::new(Layout::Bytes(p), shift, 0))
            .collect();
        // The table gets minus xⁿ to x^(n + p − 1), reduced. The first is f without its leading term.
        row.as_flattened_mut()[..n].copy_from_slice(&self.f[..n]);
        for j in 0..shift {
            for (sums, strip) in overflow.iter_mut().zip(&row) {
                sums.set(j, &Strip(*strip), 1);
            }
            shift_up(&mut row, n, 1, &overflow);
        }
        row.fill([0; _]);
        row[0][0] = 1;
        // Row 0 is 1 − 1, so it stays zero.
        for i in 1..n {
            shift_up(&mut row, n, shift, &overflow);
            // Subtract xⁱ only while the row is stored, since the next power starts from this one.
            let entry = row.as_flattened()[i];
            [row.as_flattened_mut()[i]] = add(p, [entry], &[p - 1]);
            let runs = row.as_flattened().chunks(layout.len());
            for (strip, residues) in self.strips[i..].iter_mut().step_by(n).zip(runs) {
                *strip = layout.pack(residues);
            }
            row.as_flattened_mut()[i] = entry;
        }
    }

    /// Clears the columns of this panel below their pivots. Panels must come in order.
    pub fn eliminate(&mut self, panel: usize) {
        let Self { layout, n, .. } = *self;
        debug_assert!(self.pivots.last().is_none_or(|&column| column < panel * ROWS));
        let (first, start) = (self.pivots.len(), panel * ROWS / layout.len() * n);
        let mut tiles = vec![[0; ROWS]; n - first];
        vectorized!(self.cpu, |_simd| {
            // Copy out the panel of each unused row, and eliminate within the copies.
            for (tile, strip) in tiles.iter_mut().zip(&self.strips[start + first..]) {
                *tile = layout.read(strip, panel * ROWS % layout.len());
            }
            let leads = self.factor_panel(panel, &mut tiles);
            for weights in &mut tiles {
                self.sums.join(weights);
            }
            let (groups, columns) = (self.sums.groups(ROWS.min(n)), &self.pivots[first..]);
            // Repeat those row operations on each strip. The pivots come first. Each takes its
            // combination of the pivots above it, and then enters the table for the rows below.
            for strips in self.strips[start..].chunks_exact_mut(n) {
                for (i, (strip, weights)) in strips[first..].iter_mut().zip(&tiles).enumerate() {
                    let column = columns.get(i).map(|column| column % ROWS);
                    let groups = column.map_or(groups, |column| self.sums.groups(column));
                    self.sums.add_to(&mut strip.0, &weights[..groups]);
                    if let Some(column) = column {
                        self.sums.set(column, strip, leads[column]);
                    }
                }
            }
        });
    }

    /// Finds the pivots of a panel and moves their rows up. Gives each column's pivot, and leaves in
    /// each of `tiles` the entries that pivots above it must cancel, as they stand at their turn.
    #[inline(always)]
    fn factor_panel(&mut self, panel: usize, mut tiles: &mut [Tile]) -> Tile {
        let (mut leads, mut multiples) = ([0; ROWS], [[0; ROWS]; Self::MAX_PRIME]);
        for column in 0..ROWS {
            let Some(found) = tiles.iter().position(|tile| tile[column] != 0) else { continue };
            if found > 0 {
                let row = self.pivots.len();
                self.strips
                    .chunks_exact_mut(self.n)
                    .for_each(|strips| strips.swap(row, row + found));
                tiles.swap(0, found);
            }
            self.pivots.push(panel * ROWS + column);
            let pivot = tiles.split_off_first_mut().expect("it was found");
            leads[column] = pivot[column];
            // Left of the pivot, its tile holds weights, which stay. Right of it are entries, the `tail`.
            let (mut tail, mut multiple) = (*pivot, [0; ROWS]);
            for (i, (entry, tail)) in (0..).zip(pivot.iter_mut().zip(&mut tail)) {
                *entry = if i < column as u8 { *entry } else { 0 };
                *tail = if i > column as u8 { *tail } else { 0 };
            }
            // File each multiple of the tail under the entry that it cancels.
            for entry in cancelled(self.p, leads[column]) {
                multiple = add(self.p, multiple, &tail);
                multiples[entry] = multiple;
            }
            // An entry is below p, so the remainder only spares a bounds check.
            for tile in &mut *tiles {
                *tile = add(self.p, *tile, &multiples[usize::from(tile[column]) % Self::MAX_PRIME]);
            }
        }
        leads
    }

    /// After elimination, the number of irreducible factors of f.
    pub fn nullity(&self) -> usize {
        self.n - self.pivots.len()
    }

    /// After elimination, f·Σ cᵢ·fᵢ′/fᵢ over the factors fᵢ of f, for constants as random as `draw`.
    ///
    /// A vector that the matrix takes to zero is a linear form that the Frobenius map keeps, so a sum
    /// of multiples of the factors' traces. Its terms start the series of Σ cᵢ·fᵢ′/fᵢ in 1/x.
    pub fn random_numerator(&self, draw: &mut dyn FnMut() -> u32) -> Vec<u8> {
        let (n, p, layout) = (self.n, u32::from(self.p), self.layout);
        // The columns with no pivot are the free variables, and get random values.
        let mut form = vec![1; n];
        self.pivots.iter().for_each(|&column| form[column] = 0);
        form.iter_mut().filter(|entry| **entry != 0).for_each(|entry| *entry = (draw() % p) as u8);
        form.resize(n.next_multiple_of(layout.len()), 0);
        // −1/e for each e.
        let mut factors = [0; Self::MAX_PRIME];
        for lead in 1..self.p {
            let multiple = cancelled(self.p, lead).position(|entry| entry == 1);
            factors[usize::from(lead)] = multiple.map_or(0, |m| m as u32 + 1);
        }
        let mut numerator = vec![0; n];
        vectorized!(self.cpu, |_simd| {
            let mut packed: Vec<_> =
                form.chunks(layout.len()).map(|run| layout.pack(run)).collect();
            // Back-substitution: each pivot row, from the last, fixes the variable of its column.
            for (row, &column) in self.pivots.iter().enumerate().rev() {
                let (first, place, mut sum) = (column / layout.len(), column % layout.len(), 0);
                let strips = &self.strips[first * n + row..];
                for (strip, packed) in strips.iter().step_by(n).zip(&packed[first..]) {
                    sum += layout.dot(strip, packed);
                }
                let [lead] = layout.read(&strips[0], place);
                form[column] = (sum * factors[usize::from(lead)] % p) as u8;
                layout.write(&mut packed[first], place, form[column]);
            }
            // The numerator is the polynomial part of f times that series.
            for (i, coeff) in numerator.iter_mut().enumerate() {
                *coeff = (dot(&self.f[i + 1..], &form) % p) as u8;
            }
        });
        numerator
    }
}

/// Multiplies a residue of `n` terms by x^`shift`, given what the terms that overflow come to.
#[inline(always)]
fn shift_up(row: &mut [[u8; STRIP_BYTES]], n: usize, shift: usize, overflow: &[CombinationTable]) {
    let (coeffs, mut top) = (&mut row.as_flattened_mut()[..n], [0; ROWS]);
    top[..shift].copy_from_slice(&coeffs[n - shift..]);
    coeffs.copy_within(..n - shift, shift);
    coeffs[..shift].fill(0);
    for (sums, strip) in overflow.iter().zip(row) {
        sums.add_to(strip, &top[..shift]);
    }
}
