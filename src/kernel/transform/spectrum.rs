//! Storage for transformed polynomials.

use alloc::vec;
use alloc::vec::Vec;

/// The words in a cache line. A spectrum starts on one, so that no vector straddles two.
const LINE: usize = 8;

/// A transformed polynomial, which only the transform that wrote it can read.
#[derive(Debug, Default)]
pub struct Spectrum {
    words: Vec<u64>,
    /// Where the first whole cache line starts.
    offset: usize,
    /// For a transform that rounds: a bound on the size of the polynomial.
    pub(super) norm: f64,
}

impl Spectrum {
    /// The first `len` words. Makes room for them, without clearing what is there.
    pub(super) fn room(&mut self, len: usize) -> &mut [u64] {
        if self.words.len() < len + LINE {
            self.words = vec![0; len + LINE];
            self.offset = self.words.as_ptr().align_offset(8 * LINE).min(LINE);
        }
        &mut self.words[self.offset..][..len]
    }

    /// `len` words that have been written, from `start`.
    #[inline]
    pub(super) fn stretch(&self, start: usize, len: usize) -> &[u64] {
        &self.words[self.offset + start..][..len]
    }
}

#[inline(always)]
pub(super) fn quarters(data: &mut [u64]) -> [&mut [u64]; 4] {
    let len = data.len() / 4;
    let (a, rest) = data.split_at_mut(len);
    let (b, rest) = rest.split_at_mut(len);
    let (c, rest) = rest.split_at_mut(len);
    [a, b, c, &mut rest[..len]]
}
