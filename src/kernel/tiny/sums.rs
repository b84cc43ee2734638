//! Combinations of rows over a tiny prime, by tables of their sums (the method of the four Russians).
//!
//! The simple version is `for i in 0..32 { sum += weights[i] * rows[i] }`, modulo p. Instead:
//!
//! 1. Every multiple of each row is tabulated, so a term is a look-up and an addition of bytes.
//! 2. If the table will be used often, it holds every combination of a group of 2 or 4 rows. Their
//!    weights are then the base-p digits of one index.
//! 3. Bytes are added with no reduction for as long as they cannot overflow.

use alloc::vec;
use alloc::vec::Vec;

use super::strip::{Layout, STRIP_BYTES, Strip, TILE_LEN, add, add_trits};

/// The most rows in a combination.
pub(super) const ROWS: usize = TILE_LEN;

/// For m from 1 to p − 1, the entry that m times a row cancels if the row has `lead` in that column.
#[inline(always)]
pub(super) fn cancelled(p: u8, lead: u8) -> impl Iterator<Item = usize> {
    (1..p).scan(0, move |entry, _| {
        [*entry] = add(p, [*entry], &[p - lead]);
        Some(usize::from(*entry))
    })
}

/// Rows in groups, with every combination of each group, one [`Strip`] wide.
pub(super) struct CombinationTable {
    layout: Layout,
    /// The rows of a group: 1, 2 or 4.
    group: usize,
    /// p to that power.
    combinations: usize,
    /// How many residues a byte takes on top of one.
    capacity: usize,
    /// How many multiples of p a byte holds.
    most_multiples: usize,
    table: Vec<Strip>,
}

impl CombinationTable {
    /// A larger table for one group would not stay in the cache.
    const MAX_COMBINATIONS: usize = 128;

    /// For this many rows, and groups of the size that suits so many combinations.
    pub fn new(layout: Layout, rows: usize, uses: usize) -> Self {
        let base = usize::from(layout.p());
        // A group has p^size combinations. There should be at most an eighth as many as uses.
        let group = (uses / 8).clamp(base, Self::MAX_COMBINATIONS).ilog(base);
        let group = 1 << group.ilog2();
        let (group, combinations) = (group as usize, base.pow(group));
        let table = vec![Strip::ZERO; rows.div_ceil(group) * combinations];
        Self {
            layout,
            group,
            combinations,
            capacity: 255 / (base - 1) - 1,
            most_multiples: 255 / base,
            table,
        }
    }

    /// Sets a row, after those before it. A weight e will then add it −e/`lead` times.
    #[inline(always)]
    pub fn set(&mut self, index: usize, row: &Strip, lead: u8) {
        debug_assert!((1..self.layout.p()).contains(&lead));
        // The first `place` entries of the group combine its earlier rows. Each further multiple of this
        // row extends them all by one addition.
        let place = usize::from(self.layout.p()).pow((index % self.group) as u32);
        let (table, mut before) = (&mut self.table[index / self.group * self.combinations..], 0);
        for entry in cancelled(self.layout.p(), lead) {
            for i in 0..place {
                table[entry * place + i] = self.layout.add(&table[before * place + i], row);
            }
            before = entry;
        }
    }

    /// Turns a weight for each row into one for each group. Only rows that are set may have any.
    #[inline(always)]
    pub fn join(&self, weights: &mut [u8; ROWS]) {
        let p = u16::from(self.layout.p());
        // Each round joins neighbours as two digits: in base p, and then in base p².
        for round in 0..self.group.ilog2() {
            let (base, pairs) = (if round == 0 { p } else { p * p }, *weights);
            for (weight, &pair) in weights.iter_mut().zip(pairs.as_chunks().0) {
                let pair = u16::from_le_bytes(pair);
                *weight = (pair & 0xff).wrapping_add(base.wrapping_mul(pair >> 8)) as u8;
            }
        }
    }

    /// How many groups the first `rows` take.
    #[inline(always)]
    pub fn groups(&self, rows: usize) -> usize {
        rows.div_ceil(self.group)
    }

    /// Adds the combination with these weights of the first groups.
    #[inline(always)]
    pub fn add_to(&self, strip: &mut [u8; STRIP_BYTES], weights: &[u8]) {
        let (mut sums, table, mut first) = (*strip, &self.table[..], 0);
        let Layout::Bytes(p) = self.layout else {
            for &weight in weights {
                sums = add_trits(sums, &table[first + usize::from(weight)].0);
                first += self.combinations;
            }
            return *strip = sums;
        };
        for weights in weights.chunks(self.capacity) {
            for &weight in weights {
                let terms = sums.iter_mut().zip(&table[first + usize::from(weight)].0);
                terms.for_each(|(sum, term)| *sum = sum.wrapping_add(*term));
                first += self.combinations;
            }
            // A sum of k + 1 residues is below (k + 1)·p, so it takes at most k multiples of p.
            let most = weights.len().min(self.most_multiples);
            // Take off 2^shift·p wherever it fits. If it does not, the difference wraps and is larger.
            for shift in (0..=most.ilog2()).rev() {
                sums.iter_mut().for_each(|sum| *sum = sum.wrapping_sub(p << shift).min(*sum));
            }
        }
        *strip = sums;
    }
}
