//! Complex roots of unity, computed in integers so that their error is known on every target.

use alloc::boxed::Box;
use alloc::vec::Vec;

use once_cell::race::OnceBox;

use super::{MAX_LEN, Spectrum};
use crate::kernel::arrays::InlineMap;
use crate::kernel::simd::MAX_LANES;

/// Let w[0] = 1, w[2j]² = w[j] and w[2j + 1] = i·w[2j]. Block j of any layer holds a residue modulo
/// x^m − w[j]², so one table serves every length.
///
/// Its words are the bits of doubles, and each root is out by less than 0.76·2^−53.
#[derive(Debug)]
pub(super) struct FftTwiddles {
    /// The first three powers of w[2j].
    pub triples: Vec<[[u64; 2]; 3]>,
    /// For each block of four vectors, and each layer within them, the w of two vectors' lanes.
    pub within: Spectrum,
}

/// A complex number with this many binary places.
#[derive(Clone, Copy)]
struct FixedComplex([i128; 2]);

const PLACES: u32 = 63;
const ONE: i128 = 1 << PLACES;

fn shorten(product: i128) -> i128 {
    (product + ONE / 2) >> PLACES
}

impl FixedComplex {
    fn times(self, Self([c, d]): Self) -> Self {
        let Self([a, b]) = self;
        Self([shorten(a * c - b * d), shorten(a * d + b * c)])
    }

    /// The square root of a unit in the first quadrant.
    fn half_angle(self) -> Self {
        let Self([cos, sin]) = self;
        // cos(θ/2) = √((1 + cos θ)/2), and sin(θ/2) = sin θ/(2·cos(θ/2)).
        let root = ((ONE + cos) << (PLACES - 1)).isqrt();
        Self([root, (sin << (PLACES - 1)) / root])
    }

    fn rounded(self) -> [u64; 2] {
        let magnitude = |part: i128| part.unsigned_abs() as u64 as f64 / ONE as f64;
        self.0.inline_map(|part| magnitude(part).to_bits() | u64::from(part < 0) << 63)
    }
}

impl FftTwiddles {
    /// For x^`len` ± 1, where `len` is a power of two, in vectors of so many `lanes`.
    pub fn kept(len: usize, lanes: usize) -> &'static Self {
        const TIERS: usize = MAX_LEN.ilog2().div_ceil(2) as usize + 1;
        static TABLES: [[OnceBox<FftTwiddles>; TIERS]; MAX_LANES.ilog2() as usize + 1] =
            [const { [const { OnceBox::new() }; _] }; _];
        // Tables are kept for lengths that are powers of 4.
        let tier = len.ilog2().div_ceil(2) as usize;
        let table = &TABLES[lanes.ilog2() as usize][tier];
        table.get_or_init(|| Box::new(Self::new(1 << (2 * tier), lanes)))
    }

    fn new(len: usize, lanes: usize) -> Self {
        let (mut w, mut step) = (Vec::from([FixedComplex([ONE, 0])]), FixedComplex([0, ONE]));
        // Each round doubles the table: w[2^k + j] is w[j] times a root of order 2^(k + 2).
        while w.len() < len {
            for j in 0..w.len() {
                w.push(w[j].times(step));
            }
            step = step.half_angle();
        }
        let (layers, mut within) = (lanes.ilog2() as usize, Spectrum::default());
        for (i, vector) in within.room(2 * len * layers).chunks_mut(2 * lanes).enumerate() {
            let (pair, layer) = (i / (2 * layers) * 2 + i % 2, i / 2 % layers);
            for lane in 0..lanes {
                // The block that this lane belongs to, once its pair of vectors is interleaved.
                let j = ((pair * lanes + lane) << (layer + 1)) / lanes;
                [vector[lane], vector[lanes + lane]] = w[j].rounded();
            }
        }
        let triple =
            |j: usize| [w[2 * j], w[j], w[2 * j].times(w[j])].inline_map(FixedComplex::rounded);
        Self { triples: (0..len / (2 * lanes)).map(triple).collect(), within }
    }
}
