//! Unreduced sums in 16-bit lanes, for primes below 2^8.

use super::arch::halfwords as native;

pub(crate) const LANES: usize = 16;

pub(crate) type Block = [u16; LANES];

/// `sums` ← `sums` + `weight`·`row`, which must not overflow. `row` is at least as long.
#[inline(always)]
pub(crate) fn add_multiple(sums: &mut [Block], weight: u16, row: &[u16]) {
    let row = &row.as_chunks::<LANES>().0[..sums.len()];
    for (sum, row) in sums.iter_mut().zip(row) {
        native::add_multiple(sum, weight, row);
    }
}

/// Reduces the first `len` lanes modulo p, given ⌊2^16/p⌋, and clears the others. Gives a bit for
/// each lane that is not zero.
#[inline(always)]
pub(crate) fn reduce(block: &mut Block, p: u16, reciprocal: u16, len: usize) -> u32 {
    native::reduce(block, p, reciprocal, len.min(LANES))
}
