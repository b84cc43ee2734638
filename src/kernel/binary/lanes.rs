//! Three ways to sum products of a scalar and a vector of elements.
//!
//! The simple version is `sum[i] ^= mul(weight, row[i])`, with a reduction in every product.
//! 1. [`DoubleWidth`] adds carry-less products at double width, and reduces each sum once.
//! 2. [`Shuffled`] serves bytes. Multiplying by the weight is linear, so it is a table for the low
//!    nibble plus one for the high nibble, and a byte shuffle looks up a whole vector in each.
//! 3. [`Logs`] serve small fields on a CPU that has neither instruction.

use alloc::vec;
use alloc::vec::Vec;
use core::array::from_fn;

use super::Word;
use super::barrett::Barrett;
use super::logs::Logs;
use crate::kernel::carryless::{Carryless, HIGH_HIGH, LOW_HIGH, LOW_LOW};

/// The most elements that a vector holds.
const MAX_LEN: usize = 32;

/// Sums of weight × vector. Addition is xor, so a sum never overflows and is reduced just once.
pub(super) trait BinaryLanes<W>: Copy {
    /// The elements in a vector.
    const LEN: usize;

    type Weight: Copy;
    type Sum: Copy;

    fn weight(self, a: W) -> Self::Weight;

    fn zero(self) -> Self::Sum;

    /// Adds `weight` times the first `LEN` elements of `row`, of which missing ones count as zero.
    fn mul_add(self, sum: Self::Sum, weight: Self::Weight, row: &[W]) -> Self::Sum;

    /// Writes the sum to `out`, which has between one and `LEN` elements.
    fn finish(self, sum: Self::Sum, out: &mut [W]);

    /// One product, for an element that is left over.
    fn mul(self, a: W, b: W) -> W;
}

#[inline(always)]
fn load<C: Carryless, W: Word>(cpu: C, row: &[W]) -> C::Vector {
    if size_of_val(row) >= 16 * C::BLOCKS { cpu.load(row) } else { cpu.load_short(row) }
}

#[inline(always)]
fn store<C: Carryless, W: Word>(cpu: C, out: &mut [W], vector: C::Vector) {
    if size_of_val(out) >= 16 * C::BLOCKS {
        return cpu.store(out, vector);
    }
    debug_assert!(!out.is_empty());
    let mut whole = [W::truncate(0); MAX_LEN];
    cpu.store(&mut whole, vector);
    out.copy_from_slice(&whole[..out.len()]);
}

/// Carry-less products, left at double width until Barrett's reduction.
///
/// A sum has three parts. Up to 32 bits, the first two hold the products of the even and the odd
/// elements, each in the room of a pair. At 64 bits they hold those of the low and the high lanes.
/// At 128 bits all three hold Karatsuba's partial products.
#[derive(Clone, Copy)]
pub(super) struct DoubleWidth<C, W> {
    pub cpu: C,
    pub barrett: Barrett<W>,
}

impl<C: Carryless, W: Word> DoubleWidth<C, W> {
    /// The bits of the even elements of a lane, for words of up to 32 bits.
    const EVENS: u64 = (u64::MAX as u128 / (1u128.unbounded_shl(W::WIDTH) + 1)) as u64;

    /// `a` in every lane or block, and for Karatsuba the sum of its halves.
    #[inline(always)]
    fn splat(self, a: W) -> [C::Vector; 2] {
        let (cpu, a) = (self.cpu, a.into());
        let whole = if W::WIDTH <= 64 { cpu.splat(a as u64) } else { cpu.splat_block(a) };
        [whole, cpu.xor(whole, cpu.highs(whole, whole))]
    }

    #[inline(always)]
    fn times(self, [a, folded]: [C::Vector; 2], x: C::Vector) -> [C::Vector; 3] {
        let (cpu, zero, evens) = (self.cpu, self.cpu.splat(0), self.cpu.splat(Self::EVENS));
        if const { W::WIDTH <= 32 } {
            // With every second element masked out, each product has room beside its factor.
            let (even, odd) = (cpu.and(x, evens), cpu.and(cpu.shr(x, W::WIDTH), evens));
            [cpu.mul_lanes(a, even), cpu.mul_lanes(a, odd), zero]
        } else if const { W::WIDTH == 64 } {
            [cpu.mul_blocks::<LOW_LOW>(a, x), cpu.mul_blocks::<LOW_HIGH>(a, x), zero]
        } else {
            let cross = cpu.mul_blocks::<LOW_LOW>(folded, cpu.xor(x, cpu.highs(x, x)));
            [cpu.mul_blocks::<LOW_LOW>(a, x), cpu.mul_blocks::<HIGH_HIGH>(a, x), cross]
        }
    }

    /// The vector of the low words of the products, and that of the high words.
    #[inline(always)]
    fn halves(self, [first, second, cross]: [C::Vector; 3]) -> [C::Vector; 2] {
        let (cpu, zero, evens) = (self.cpu, self.cpu.splat(0), self.cpu.splat(Self::EVENS));
        if const { W::WIDTH <= 32 } {
            // Swaps the high words of `first` with the low words of `second`.
            let change = cpu.and(cpu.xor(cpu.shr(first, W::WIDTH), second), evens);
            [cpu.xor(first, cpu.shl(change, W::WIDTH)), cpu.xor(second, change)]
        } else if const { W::WIDTH == 64 } {
            [cpu.lows(first, second), cpu.highs(first, second)]
        } else {
            // Karatsuba's middle term straddles the two words.
            let middle = cpu.xor(cross, cpu.xor(first, second));
            [cpu.xor(first, cpu.lows(zero, middle)), cpu.xor(second, cpu.highs(middle, zero))]
        }
    }

    /// Undoes the shift. The bits that drop out are zero, so none spoils a neighbour in its lane.
    #[inline(always)]
    fn unshift(self, x: C::Vector) -> C::Vector {
        let (cpu, slack) = (self.cpu, self.barrett.slack);
        if W::WIDTH <= 64 {
            return cpu.shr(x, slack);
        }
        let high = cpu.highs(x, cpu.splat(0));
        match slack.checked_sub(64) {
            Some(rest) => cpu.shr(high, rest),
            None => cpu.xor(cpu.shr(x, slack), cpu.shl(high, 64 - slack)),
        }
    }
}

impl<C: Carryless, W: Word> BinaryLanes<W> for DoubleWidth<C, W> {
    const LEN: usize = 16 * C::BLOCKS / size_of::<W>();

    type Weight = [C::Vector; 2];
    type Sum = [C::Vector; 3];

    #[inline(always)]
    fn weight(self, a: W) -> Self::Weight {
        self.splat(a << self.barrett.slack)
    }

    #[inline(always)]
    fn zero(self) -> Self::Sum {
        [self.cpu.splat(0); 3]
    }

    #[inline(always)]
    fn mul_add(self, sum: Self::Sum, weight: Self::Weight, row: &[W]) -> Self::Sum {
        let (cpu, term) = (self.cpu, self.times(weight, load(self.cpu, row)));
        [cpu.xor(sum[0], term[0]), cpu.xor(sum[1], term[1]), cpu.xor(sum[2], term[2])]
    }

    #[inline(always)]
    fn finish(self, sum: Self::Sum, out: &mut [W]) {
        let (cpu, Barrett { tail, reciprocal, .. }) = (self.cpu, self.barrett);
        // The steps of `Barrett::mul`, on every element at once.
        let [low, high] = self.halves(sum);
        let quotient = cpu.xor(high, self.halves(self.times(self.splat(reciprocal), high))[1]);
        let remainder = cpu.xor(low, self.halves(self.times(self.splat(tail), quotient))[0]);
        store(cpu, out, self.unshift(remainder));
    }

    #[inline(always)]
    fn mul(self, a: W, b: W) -> W {
        self.barrett.mul(self.cpu, a, b)
    }
}

/// The products of one byte with each value of a low nibble, and with each of a high nibble.
#[derive(Clone, Copy, Debug)]
pub(super) struct Nibbles([[u8; 16]; 2]);

impl Nibbles {
    /// The tables of the bytes from 0 to 255.
    pub fn of_each_byte<W: Word>(mul: impl Fn(W, W) -> W) -> Vec<Self> {
        // They are linear in the byte, so only those of single bits take products.
        let mut tables = vec![Self([[0; 16]; 2])];
        for bit in 0..8 {
            let entry = |b: usize| mul(W::truncate(1 << bit), W::truncate(b as u128)).into() as u8;
            let of_bit: [[u8; 16]; 2] =
                [0, 4].map(|shift| from_fn(|nibble| entry(nibble << shift)));
            for lower in 0..1 << bit {
                let Self(of_lower) = tables[lower];
                tables.push(Self(from_fn(|half| from_fn(|i| of_lower[half][i] ^ of_bit[half][i]))));
            }
        }
        tables
    }
}

/// Bytes, multiplied by two table look-ups in a register.
#[derive(Clone, Copy)]
pub(super) struct Shuffled<'a, C> {
    pub cpu: C,
    pub nibbles: &'a [Nibbles; 256],
}

impl<C: Carryless, W: Word> BinaryLanes<W> for Shuffled<'_, C> {
    const LEN: usize = 16 * C::BLOCKS;

    type Weight = [C::Vector; 2];
    type Sum = C::Vector;

    #[inline(always)]
    fn weight(self, a: W) -> Self::Weight {
        let Nibbles([low, high]) = self.nibbles[usize::from(a.into() as u8)];
        let (low, high) = (u128::from_le_bytes(low), u128::from_le_bytes(high));
        [self.cpu.splat_block(low), self.cpu.splat_block(high)]
    }

    #[inline(always)]
    fn zero(self) -> C::Vector {
        self.cpu.splat(0)
    }

    #[inline(always)]
    fn mul_add(self, sum: C::Vector, [low, high]: Self::Weight, row: &[W]) -> C::Vector {
        // The mask is 0x0f in every byte.
        let (cpu, x, mask) = (self.cpu, load(self.cpu, row), self.cpu.splat(u64::MAX / 17));
        let low = cpu.look_up(low, cpu.and(x, mask));
        let high = cpu.look_up(high, cpu.and(cpu.shr(x, 4), mask));
        cpu.xor(sum, cpu.xor(low, high))
    }

    #[inline(always)]
    fn finish(self, sum: C::Vector, out: &mut [W]) {
        store(self.cpu, out, sum);
    }

    #[inline(always)]
    fn mul(self, a: W, b: W) -> W {
        let Nibbles([low, high]) = &self.nibbles[usize::from(a.into() as u8)];
        let b = usize::from(b.into() as u8);
        W::truncate((low[b % 16] ^ high[b / 16]).into())
    }
}

/// One element at a time, where the CPU has neither shuffles nor carry-less products.
impl<W: Word> BinaryLanes<W> for &Logs {
    const LEN: usize = 1;

    type Weight = u32;
    type Sum = W;

    #[inline(always)]
    fn weight(self, a: W) -> u32 {
        self.log(a.into() as usize)
    }

    #[inline(always)]
    fn zero(self) -> W {
        W::truncate(0)
    }

    #[inline(always)]
    fn mul_add(self, sum: W, weight: u32, row: &[W]) -> W {
        row.first().map_or(sum, |&x| sum ^ W::truncate(self.exp(weight + self.weight(x)).into()))
    }

    #[inline(always)]
    fn finish(self, sum: W, out: &mut [W]) {
        out[0] = sum;
    }

    #[inline(always)]
    fn mul(self, a: W, b: W) -> W {
        W::truncate(self.exp(self.weight(a) + self.weight(b)).into())
    }
}
