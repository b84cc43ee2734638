//! Products of packed polynomials in quadratic time.
//!
//! The simple version, where each product of words is carry-less and two words long:
//!
//! ```text
//! for i in 0..long.len(), for j in 0..short.len(): out[i + j..][..2] ^= long[i] · short[j]
//! ```
//!
//! Each of the three methods here adds one trick to the one before it:
//!
//! 1. `by_words` goes a *column* k = i + j at a time, so that a sum stays in a register and the columns
//!    outside the window are skipped.
//! 2. `by_vectors` sums neighbouring columns in the lanes of a vector.
//! 3. `by_groups` saves seven products in sixteen by Karatsuba's identity.
//!
//! A *block* is two lanes of a vector: the unit that one carry-less product fills.

use smallvec::SmallVec;

use super::Buffer;
use crate::kernel::carryless::{
    Carryless, CarrylessKernel, HIGH_HIGH, LOW_HIGH, LOW_LOW, concatenate,
};

/// From this many words in the shorter factor, whole vectors beat single products.
const VECTOR_WORDS: usize = 4;

/// From this many for each block of a vector, groups repay their padding.
const GROUP_WORDS: usize = 12;

/// The most words in a vector.
pub(super) const MAX_LANES: usize = 4;

/// Adds the words of the product from word `start` upwards to `out`.
pub(super) struct Schoolbook<'a> {
    pub out: &'a mut [u64],
    pub long: &'a [u64],
    pub short: &'a [u64],
    pub start: usize,
}

impl CarrylessKernel for Schoolbook<'_> {
    type Output = ();

    #[inline(always)]
    fn run<C: Carryless>(self, cpu: C) {
        match self.short.len() {
            ..VECTOR_WORDS => self.by_words(cpu),
            len if len < GROUP_WORDS * C::BLOCKS => self.by_vectors(cpu),
            _ => self.by_groups(cpu),
        }
    }
}

impl Schoolbook<'_> {
    /// Column k is the sum of `long[i]`·`short[k − i]`. It covers words k and k + 1 of the product.
    #[inline(always)]
    fn by_words<C: Carryless>(self, cpu: C) {
        let Self { out, long, short, start } = self;
        // Start one column early, for the high word that it carries into the window.
        let mut carry = 0;
        for k in start.saturating_sub(1)..start + out.len() {
            for i in (k + 1).saturating_sub(short.len())..long.len().min(k + 1) {
                carry ^= cpu.mul(long[i], short[k - i]);
            }
            if let Some(sum) = out.get_mut(k.wrapping_sub(start)) {
                *sum ^= carry as u64;
            }
            carry >>= 64;
        }
    }

    /// The same, with a column in each lane.
    #[inline(always)]
    fn by_vectors<C: Carryless>(self, cpu: C) {
        let Self { out, long, short, start } = self;
        let lanes = 2 * C::BLOCKS;
        // Zeros on both sides let a vector run off either end of the short factor.
        let mut padded = Buffer::from_elem(0, short.len() + 2 * lanes);
        padded[lanes..][..short.len()].copy_from_slice(short);
        let mut carry = 0;
        for k in (start.saturating_sub(1)..start + out.len()).step_by(lanes) {
            let terms = (k + 1).saturating_sub(short.len())..long.len().min(k + lanes);
            // Word i of the long factor meets the short one from word k − i up, so the windows descend.
            let windows = padded[..k + 2 * lanes - terms.start].windows(lanes).rev();
            let [even, odd] = column_sums(cpu, &long[terms], windows);
            let (mut evens, mut odds) = ([0u64; MAX_LANES], [0u64; MAX_LANES]);
            cpu.store(&mut evens, even);
            cpu.store(&mut odds, odd);
            // A column fills a whole block, so those of the odd lanes belong one word higher.
            for lane in 0..lanes {
                if let Some(sum) = out.get_mut((k + lane).wrapping_sub(start)) {
                    *sum ^= evens[lane] ^ carry;
                }
                carry = odds[lane];
            }
        }
    }

    /// The same on groups of two vectors. Two rounds of Karatsuba's method, between the vectors and
    /// between the lanes of a block, let nine products do the work of sixteen. They are summed down
    /// a column, and put together once.
    #[inline(always)]
    fn by_groups<C: Carryless>(self, cpu: C) {
        let Self { out, long, short, start } = self;
        let (lanes, group, zero) = (2 * C::BLOCKS, 4 * C::BLOCKS, cpu.splat(0));
        let (m, n) = (short.len().div_ceil(group), long.len().div_ceil(group));
        let columns = start.saturating_sub(lanes + 2) / group..(start + out.len()).div_ceil(group);

        // Zeros on both sides let a group run off either end of the long factor.
        let sums_len = (columns.len() + 1) * group;
        let mut buffer = SmallVec::<[u64; 160]>::from_elem(0, (m + n + 2) * group + 2 * sums_len);
        let (a, rest) = buffer.split_at_mut(m * group);
        let (b, rest) = rest.split_at_mut((n + 2) * group);
        let (lows, highs) = rest.split_at_mut(sums_len);
        a[..short.len()].copy_from_slice(short);
        b[group..][..long.len()].copy_from_slice(long);

        let mut carry = [zero; 3];
        for (k, at) in columns.clone().zip((0..).step_by(group)) {
            let terms = (k + 2 - C::BLOCKS).saturating_sub(n).min(m)..m.min(k + 1);
            // The outer index is the low vectors, the high ones, or their sums. The inner index is the
            // same for the two lanes of a block.
            let mut sums = [[zero; 3]; 3];
            for offset in (0..lanes).step_by(2) {
                let xs = a[terms.start * group..terms.end * group].chunks_exact(group);
                let ys = b[..(k + 2 - terms.start) * group - offset].rchunks_exact(group);
                for (x, y) in xs.zip(ys) {
                    // One block of each vector of x meets all the blocks of y.
                    let x0 = cpu.splat_block(concatenate(&x[offset..][..2]));
                    let x1 = cpu.splat_block(concatenate(&x[offset + lanes..][..2]));
                    let (y0, y1) = (cpu.load(y), cpu.load(&y[lanes..]));
                    // In each block, the sum of the two lanes of x, and above it that of y.
                    let f0 = cpu.xor(cpu.lows(x0, y0), cpu.highs(x0, y0));
                    let f1 = cpu.xor(cpu.lows(x1, y1), cpu.highs(x1, y1));
                    accumulate(cpu, &mut sums[0], x0, y0, f0);
                    accumulate(cpu, &mut sums[1], x1, y1, f1);
                    accumulate(
                        cpu,
                        &mut sums[2],
                        cpu.xor(x0, x1),
                        cpu.xor(y0, y1),
                        cpu.xor(f0, f1),
                    );
                }
            }
            // Karatsuba's identity between the vectors. The high product belongs to the next column.
            let [first, second, both] = sums;
            for i in 0..3 {
                sums[0][i] = cpu.xor(first[i], carry[i]);
                sums[1][i] = cpu.xor(both[i], cpu.xor(first[i], second[i]));
            }
            carry = second;
            // The same between the lanes. The middle product straddles the low block and the high one.
            for (&[low, high, cross], at) in sums.iter().zip([at, at + lanes]) {
                let middle = cpu.xor(cross, cpu.xor(low, high));
                cpu.store(&mut lows[at..], cpu.xor(low, cpu.lows(zero, middle)));
                cpu.store(&mut highs[at + 2..], cpu.xor(high, cpu.highs(middle, zero)));
            }
        }
        let skipped = start - group * columns.start;
        for (out, (low, high)) in out.iter_mut().zip(lows[skipped..].iter().zip(&highs[skipped..]))
        {
            *out ^= low ^ high;
        }
    }
}

/// Each weight times the first vector of its row, summed for the even lanes and for the odd ones.
#[inline(always)]
pub(super) fn column_sums<'a, C: Carryless>(
    cpu: C,
    weights: &[u64],
    rows: impl Iterator<Item = &'a [u64]>,
) -> [C::Vector; 2] {
    let (mut even, mut odd) = (cpu.splat(0), cpu.splat(0));
    for (&a, b) in weights.iter().zip(rows) {
        let (a, b) = (cpu.splat(a), cpu.load(b));
        even = cpu.xor(even, cpu.mul_blocks::<LOW_LOW>(a, b));
        odd = cpu.xor(odd, cpu.mul_blocks::<LOW_HIGH>(a, b));
    }
    [even, odd]
}

/// Adds the products of the low lanes of `x` and `y`, of the high ones, and of the two of `folded`.
#[inline(always)]
fn accumulate<C: Carryless>(
    cpu: C,
    [low, high, cross]: &mut [C::Vector; 3],
    x: C::Vector,
    y: C::Vector,
    folded: C::Vector,
) {
    *low = cpu.xor(*low, cpu.mul_blocks::<LOW_LOW>(x, y));
    *high = cpu.xor(*high, cpu.mul_blocks::<HIGH_HIGH>(x, y));
    *cross = cpu.xor(*cross, cpu.mul_blocks::<LOW_HIGH>(folded, folded));
}
