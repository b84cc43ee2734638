//! Where a short polynomial keeps its blocks of lanes.

use alloc::vec::Vec;

use crate::kernel::halfwords::{Block, LANES};

/// Blocks of coefficients, between two blocks of zeros that let a block start anywhere.
pub(crate) trait Storage: Clone + Send + Sync + AsRef<[Block]> + AsMut<[Block]> {
    /// Whether there is just one block of coefficients, so that no loop over blocks is needed.
    const IS_SINGLE: bool;

    /// The most coefficients that a polynomial in this storage should have.
    const MAX_LEN: usize;

    /// Room for `len` coefficients.
    fn zeros(len: usize) -> Self;

    /// The same coefficients, with room for `len`.
    fn widened(self, len: usize) -> Self;
}

/// Where it suffices, this factors 1.3 to 2.4 times as fast as [`ManyBlocks`].
pub(crate) type OneBlock = [Block; 3];

impl Storage for OneBlock {
    const IS_SINGLE: bool = true;
    const MAX_LEN: usize = LANES;

    #[inline(always)]
    fn zeros(_: usize) -> Self {
        [[0; LANES]; 3]
    }

    #[inline(always)]
    fn widened(self, _: usize) -> Self {
        self
    }
}

pub(crate) type ManyBlocks = Vec<Block>;

impl Storage for ManyBlocks {
    const IS_SINGLE: bool = false;

    /// At degree 160 this factors 1.7 to 1.9 times as fast as the dense form. They cost the same at
    /// about 230 for the largest prime, and 350 for the least (AMD Zen 3).
    const MAX_LEN: usize = 19 * LANES;

    #[inline]
    fn zeros(len: usize) -> Self {
        Self::with_capacity(len.div_ceil(LANES) + 2).widened(len)
    }

    #[inline]
    fn widened(mut self, len: usize) -> Self {
        self.resize(self.len().max(len.div_ceil(LANES) + 2), [0; LANES]);
        self
    }
}
