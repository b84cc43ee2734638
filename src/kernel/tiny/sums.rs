//! Combinations of rows over a tiny prime, by tables of their sums (the method of the four Russians).
//!
//! Residues are bytes, so a vector holds many, and nothing is multiplied.

use alloc::vec;
use alloc::vec::Vec;

/// The most rows in a combination.
pub(super) const ROWS: usize = 32;

pub(super) const STRIP_LEN: usize = 128;

/// As much of a row as stays in registers, in whole cache lines.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Strip(pub [u8; STRIP_LEN]);

impl Strip {
    pub const ZERO: Self = Self([0; _]);
}

/// a + b, for residues modulo p < 128.
#[inline(always)]
pub(super) fn add<const N: usize>(p: u8, mut a: [u8; N], b: &[u8; N]) -> [u8; N] {
    for (a, b) in a.iter_mut().zip(b) {
        let sum = a.wrapping_add(*b);
        *a = sum.min(sum.wrapping_sub(p));
    }
    a
}

/// For m from 1 to p − 1, the entry that m times a row cancels if the row has `lead` in that column.
#[inline(always)]
pub(super) fn cancelled(p: u8, lead: u8) -> impl Iterator<Item = usize> {
    (1..p).scan(0, move |entry, _| {
        [*entry] = add(p, [*entry], &[p - lead]);
        Some(usize::from(*entry))
    })
}

/// Rows in groups, with every combination of each group, one [`Strip`] wide.
pub(super) struct Sums {
    p: u8,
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

impl Sums {
    /// A larger table for one group would not stay in the cache.
    const MAX_COMBINATIONS: usize = 128;

    /// For this many rows, and groups of the size that suits so many combinations.
    pub fn new(p: u8, rows: usize, uses: usize) -> Self {
        let base = usize::from(p);
        let group = (uses / 8).clamp(base, Self::MAX_COMBINATIONS).ilog(base);
        let group = 1 << group.ilog2();
        let (group, combinations) = (group as usize, base.pow(group));
        let table = vec![Strip::ZERO; rows.div_ceil(group) * combinations];
        Self {
            p,
            group,
            combinations,
            capacity: 255 / (base - 1) - 1,
            most_multiples: 255 / base,
            table,
        }
    }

    /// Sets a row, after those before it. A weight e will then add it −e/`lead` times.
    #[inline(always)]
    pub fn set(&mut self, index: usize, row: &[u8; STRIP_LEN], lead: u8) {
        let place = usize::from(self.p).pow((index % self.group) as u32);
        let (table, mut before) = (&mut self.table[index / self.group * self.combinations..], 0);
        for entry in cancelled(self.p, lead) {
            for i in 0..place {
                table[entry * place + i].0 = add(self.p, table[before * place + i].0, row);
            }
            before = entry;
        }
    }

    /// Turns a weight for each row into one for each group. Only rows that are set may have any.
    #[inline(always)]
    pub fn join(&self, weights: &mut [u8; ROWS]) {
        for round in 0..self.group.ilog2() {
            let (base, pairs) =
                (u16::from(self.p) * [1, u16::from(self.p)][round as usize % 2], *weights);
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
    pub fn add_to(&self, strip: &mut [u8; STRIP_LEN], weights: &[u8]) {
        let (mut sums, table, mut first) = (*strip, &self.table[..], 0);
        for weights in weights.chunks(self.capacity) {
            for &weight in weights {
                let terms = sums.iter_mut().zip(&table[first + usize::from(weight)].0);
                terms.for_each(|(sum, term)| *sum = sum.wrapping_add(*term));
                first += self.combinations;
            }
            // A sum of k + 1 residues is below (k + 1)·p, so it takes at most k multiples of p.
            let most = weights.len().min(self.most_multiples);
            for shift in (0..=most.ilog2()).rev() {
                sums.iter_mut().for_each(|sum| *sum = sum.wrapping_sub(self.p << shift).min(*sum));
            }
        }
        *strip = sums;
    }
}
