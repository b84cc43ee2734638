//! Cantor's additive transform over GF(2^64).
//!
//! Let s₁ = x² + x, and let sᵢ be s₁ applied i times. In a basis with β₀ = 1 and s₁(βᵢ) = βᵢ₋₁, let
//! ω(b) be the sum of the βᵢ for the bits i of b. Then sᵢ₊₁ + ω(b) = (sᵢ + ω(2b))·(sᵢ + ω(2b) + 1).
//! So block b of a level, a residue modulo the left side, splits in two by a division by sᵢ, which
//! takes only additions, and one product for each pair of coefficients:
//!
//! ```text
//! (high, low) = the quotient and the remainder of the block by sᵢ
//! low  = low + ω(2b)·high        the residue modulo sᵢ + ω(2b)
//! high = high + low              the residue modulo sᵢ + ω(2b) + 1
//! ```
//!
//! 1. After the top four levels the 16 blocks are transposed, so that each lane has a block of its
//!    own and no level works within a vector.
//! 2. The other levels go depth first, in a loop, so that each block is finished while it is in the
//!    cache.
//! 3. ω is linear, so it comes from four tables of 256 words at any length.

use super::gf64::{self, Gf64Sums};
use crate::kernel::Cpu;
use crate::kernel::arrays::{InlineMap, inline_from_fn};
use crate::kernel::carryless::{Carryless, CarrylessKernel};

/// After the top levels there are this many blocks. They go on side by side, one to a lane of a
/// *row*, so that no level works within a vector.
const LANES: usize = 16;

/// The words of a cache line, which a transposition moves together.
const LINE: usize = 8;

pub(super) const MIN_LEN: usize = LANES * LINE;

/// It keeps the number of a block within the tables of ω.
pub(super) const MAX_LEN: usize = 1 << 31;

/// ω of each value of each byte.
static OMEGA: [[u64; 256]; 4] = {
    // Any element of trace 1 is a β₆₃.
    let mut basis = [1 << 61; 64];
    let mut i = 63;
    while i > 0 {
        basis[i - 1] = gf64::mul(basis[i], basis[i]) ^ basis[i];
        i -= 1;
    }
    assert!(basis[0] == 1);
    let mut tables = [[0; 256]; 4];
    while i < 4 * 256 {
        let (byte, value) = (i / 256, i % 256);
        if value > 0 {
            let lowest = basis[8 * byte + value.trailing_zeros() as usize];
            tables[byte][value] = tables[byte][value & (value - 1)] ^ lowest;
        }
        i += 1;
    }
    tables
};

#[inline(always)]
fn omega(b: usize) -> u64 {
    let [b0, b1, b2, b3] = (b as u32).to_le_bytes().inline_map(usize::from);
    OMEGA[0][b0] ^ OMEGA[1][b1] ^ OMEGA[2][b2] ^ OMEGA[3][b3]
}

/// The exponents of sᵢ below its degree: 2ʲ wherever i choose j is odd.
#[inline(always)]
pub(super) fn lower_terms(i: u32) -> impl Iterator<Item = usize> {
    // By Lucas's theorem, those j are the numbers whose bits are among the bits of i.
    let next = move |&j: &u32| j.checked_sub(1).map(|j| j & i);
    core::iter::successors(next(&i), next).map(|j| 1 << j)
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    Forward,
    Inverse,
}

/// Turns `coeffs` into `values`, or the other way, and spoils the source. The length is a power of
/// 2.
pub(super) fn transform(cpu: Cpu, direction: Direction, coeffs: &mut [u64], values: &mut [u64]) {
    debug_assert!(coeffs.len().is_power_of_two() && (MIN_LEN..=MAX_LEN).contains(&coeffs.len()));
    let (rows, top_levels) = (coeffs.len() / LANES, LANES.ilog2());
    let top = |coeffs: &mut [u64], depth: u32| {
        let level = rows.ilog2() + top_levels - 1 - depth;
        for (b, block) in coeffs.chunks_mut(2 << level).enumerate() {
            cpu.run(TopLevel { block, level, twiddle: omega(2 * b), direction });
        }
    };
    if direction == Direction::Forward {
        (0..top_levels).for_each(|depth| top(coeffs, depth));
        transpose(rows, |c, v| values[v] = coeffs[c]);
        cpu.run(LowLevels { values, direction });
    } else {
        cpu.run(LowLevels { values, direction });
        transpose(rows, |c, v| coeffs[c] = values[v]);
        (0..top_levels).rev().for_each(|depth| top(coeffs, depth));
    }
}

/// Calls `copy` with the place of each word among the blocks, and among the rows.
fn transpose(rows: usize, mut copy: impl FnMut(usize, usize)) {
    for first in (0..rows).step_by(LINE) {
        for lane in 0..LANES {
            (first..first + LINE).for_each(|row| copy(lane * rows + row, row * LANES + lane));
        }
    }
}

/// Splits one block, or joins it.
struct TopLevel<'a> {
    block: &'a mut [u64],
    level: u32,
    twiddle: u64,
    direction: Direction,
}

impl CarrylessKernel for TopLevel<'_> {
    type Output = ();

    #[inline(always)]
    fn run<C: Carryless>(self, cpu: C) {
        let twiddles = [self.twiddle; LINE / 2];
        step::<C, { LINE / 2 }>(cpu, self.block, self.level, 1, &twiddles, self.direction);
    }
}

/// All the levels on rows, depth first so that they stay in the cache.
struct LowLevels<'a> {
    values: &'a mut [u64],
    direction: Direction,
}

impl CarrylessKernel for LowLevels<'_> {
    type Output = ();

    #[inline(always)]
    fn run<C: Carryless>(self, cpu: C) {
        let Self { values, direction } = self;
        let levels = (values.len() / LANES).ilog2();
        // A lane's number is the top of its block's, and ω is linear.
        let mut offsets = [[0; LANES]; MAX_LEN.ilog2() as usize];
        for (level, offsets) in (0..levels).zip(&mut offsets) {
            *offsets = inline_from_fn(|lane| omega(lane << (levels - level)));
        }
        for pair in 0..1usize << (levels - 1) {
            // A block is split before its first pair of rows, and joined after its last.
            let edge = if direction == Direction::Forward { pair } else { !pair };
            let highest = edge.trailing_zeros().min(levels - 1);
            for i in 0..highest + 1 {
                let level = if direction == Direction::Forward { highest - i } else { i };
                let (b, len) = (pair >> level, (2 * LANES) << level);
                let (mut twiddles, shared) = (offsets[level as usize], omega(2 * b));
                twiddles.iter_mut().for_each(|twiddle| *twiddle ^= shared);
                step(cpu, &mut values[b * len..][..len], level, LANES, &twiddles, direction);
            }
        }
    }
}

/// One level on a block whose coefficients are `unit` words each. Every `N` words get `twiddles`.
#[inline(always)]
fn step<C: Carryless, const N: usize>(
    cpu: C,
    block: &mut [u64],
    level: u32,
    unit: usize,
    twiddles: &[u64; N],
    direction: Direction,
) {
    let quarter = block.len() / 4;
    if direction == Direction::Forward {
        divide::<C, N>(cpu, block, level, unit, [3 * quarter, 2 * quarter]);
    }
    let (lows, highs) = block.split_at_mut(2 * quarter);
    for (lows, highs) in lows.as_chunks_mut::<N>().0.iter_mut().zip(highs.as_chunks_mut::<N>().0) {
        for i in (0..N).step_by(2 * C::BLOCKS) {
            let (low, mut high) = (cpu.load(&lows[i..]), cpu.load(&highs[i..]));
            if direction == Direction::Inverse {
                high = cpu.xor(high, low);
            }
            let low =
                cpu.xor(low, Gf64Sums::new(cpu).plus(high, cpu.load(&twiddles[i..])).reduce());
            if direction == Direction::Forward {
                high = cpu.xor(high, low);
            }
            cpu.store(&mut lows[i..], low);
            cpu.store(&mut highs[i..], high);
        }
    }
    if direction == Direction::Inverse {
        divide::<C, N>(cpu, block, level, unit, [2 * quarter, 3 * quarter]);
    }
}

/// Divides by sᵢ, with the quotient in the upper half; or undoes that, if `quarters` ascend.
#[inline(always)]
fn divide<C: Carryless, const N: usize>(
    cpu: C,
    block: &mut [u64],
    level: u32,
    unit: usize,
    quarters: [usize; 2],
) {
    let quarter = block.len() / 4;
    // No lower term of sᵢ is above half its degree, so a whole quarter of the block is final digits
    // of the quotient at once, and is added below itself for each of those terms.
    for start in quarters {
        let (below, digits) = block.split_at_mut(start);
        for power in lower_terms(level) {
            let sums = below[start - 2 * quarter + unit * power..].as_chunks_mut::<N>().0;
            for (sums, digits) in sums.iter_mut().zip(digits[..quarter].as_chunks::<N>().0) {
                for i in (0..N).step_by(2 * C::BLOCKS) {
                    let sum = cpu.xor(cpu.load(&sums[i..]), cpu.load(&digits[i..]));
                    cpu.store(&mut sums[i..], sum);
                }
            }
        }
    }
}
