//! Short vectors of zeros.

use alloc::vec::Vec;

/// `vec![value; len]`, but never by `calloc`, which in glibc misses the cache of small blocks and
/// takes several times as long as the arithmetic on a short polynomial.
#[inline(never)]
pub(crate) fn filled<T: Clone>(value: T, len: usize) -> Vec<T> {
    let mut vec = Vec::with_capacity(len);
    vec.resize(len, value);
    vec
}
