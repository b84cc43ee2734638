//! A hint to the allocator.

use alloc::vec::Vec;
use core::hint::black_box;

/// glibc ignores the hint from 32 MiB up.
const MAX_BYTES: usize = 30 << 20;

/// Below this, glibc keeps what is freed without a hint.
const MIN_BYTES: usize = 128 << 10;

/// Announces a job that will allocate and free about this much, many times over.
///
/// glibc hands free memory back to the system once that is twice the largest block it has seen
/// freed, and page faults then take up to a tenth of a search. Nothing touches this block, so it
/// costs any allocator next to nothing.
pub(crate) fn expect_churn(bytes: usize) {
    if bytes >= MIN_BYTES {
        let mut block = Vec::<u8>::new();
        // A hint may fail.
        let _ = block.try_reserve_exact(bytes.min(MAX_BYTES));
        drop(black_box(block));
    }
}
