//! The lane trait that the vector kernels are written over. `arch` implements it.

mod float;
pub(crate) mod multiplier;
mod twice;

use core::array::from_fn;

pub(crate) use float::FloatModulus;
use multiplier::LaneMultiplier;

use crate::kernel::arrays::{InlineMap, inline_from_fn};

#[allow(unused_imports, reason = "x86-64 has wider vectors")]
pub(crate) use twice::Twice;

/// No instruction set has more lanes than this.
pub(crate) const MAX_LANES: usize = 8;

/// The sums that [`Simd::add_pair_products`] takes at once.
pub(crate) const PAIRS: usize = 32;

/// Vectors of 64-bit lanes. A value of the implementing type proves that the CPU has them.
///
/// Methods whose names start with `f` read the lanes as doubles, and the others as integers.
pub(crate) trait Simd: Copy {
    type Vector: Copy;
    type LaneMultiplier: LaneMultiplier;
    /// A power of two, up to [`MAX_LANES`].
    const LANES: usize;
    /// How many vectors the registers hold.
    const REGISTERS: usize;
    const NAME: &'static str;
    const IS_FUSED: bool = Self::LaneMultiplier::IS_FUSED;

    /// The token, if the CPU has the instructions and the build allows them.
    fn detect() -> Option<Self>;

    /// Runs `kernel` as a function of its own, compiled with these instructions as far as it is
    /// inlined. The default serves instructions that the whole target has.
    #[inline(never)]
    fn enable<T>(self, kernel: impl FnOnce() -> T) -> T {
        kernel()
    }

    /// Adds the dot product of `weights` with each pair to its sum. Every byte is below 128.
    #[inline(always)]
    fn add_pair_products(
        self,
        sums: &mut [u16; PAIRS],
        weights: [u8; 2],
        pairs: &[[u8; 2]; PAIRS],
    ) {
        let [low, high] = weights.inline_map(u16::from);
        for (sum, &pair) in sums.iter_mut().zip(pairs) {
            let pair = u16::from_le_bytes(pair);
            *sum += (pair & 0xff) * low + (pair >> 8) * high;
        }
    }

    /// The high half of each sum times `factor`.
    #[inline(always)]
    fn high_halves(self, sums: [u16; PAIRS], factor: u16) -> [u16; PAIRS] {
        inline_from_fn(|i| ((u32::from(sums[i]) * u32::from(factor)) >> 16) as u16)
    }

    /// Takes the doubles h = a·b + c and l = (h − d) − a·b, and gives `low` − l and `high` + h on
    /// their bits as integers. Fitting constants make those the two halves of an exact product.
    #[inline(always)]
    fn add_product_halves(
        self,
        [low, high]: [Self::Vector; 2],
        [a, b]: [Self::Vector; 2],
        [c, d]: [Self::Vector; 2],
    ) -> [Self::Vector; 2] {
        let h = self.fma(a, b, c);
        [self.sub(low, self.fnma(a, b, self.fsub(h, d))), self.add(high, h)]
    }

    fn splat(self, word: u64) -> Self::Vector;
    /// The first `LANES` words. Panics if there are fewer.
    fn load(self, words: &[u64]) -> Self::Vector;
    /// The first `LANES` words, or all of them and then zeros.
    #[inline(always)]
    fn load_some(self, words: &[u64]) -> Self::Vector {
        if words.len() >= Self::LANES {
            return self.load(words);
        }
        self.load(&from_fn::<_, MAX_LANES, _>(|i| words.get(i).copied().unwrap_or(0)))
    }
    /// Each of `words` on an equal run of lanes. Its length is a power of two from 2 to `LANES`.
    #[inline(always)]
    fn load_spread(self, words: &[u64]) -> Self::Vector {
        self.load(&from_fn::<_, MAX_LANES, _>(|i| {
            words[i % Self::LANES * words.len() / Self::LANES]
        }))
    }
    /// Overwrites the first `LANES` words. Panics if there are fewer.
    fn store(self, words: &mut [u64], a: Self::Vector);
    /// Overwrites the first `LANES` words, or all of them.
    #[inline(always)]
    fn store_some(self, words: &mut [u64], a: Self::Vector) {
        if words.len() >= Self::LANES {
            return self.store(words, a);
        }
        let mut lanes = [0; MAX_LANES];
        self.store(&mut lanes, a);
        // A loop over the slice would become a call of `memcpy`.
        for (i, &lane) in lanes[..Self::LANES - 1].iter().enumerate() {
            if let Some(word) = words.get_mut(i) {
                *word = lane;
            }
        }
    }

    /// Swaps the odd runs of `a` with the even runs of `b`, for runs of a power of two below `LANES`.
    /// With runs of 1, that gives a₀ b₀ a₂ b₂ … and a₁ b₁ a₃ b₃ …
    fn interleave(self, a: Self::Vector, b: Self::Vector, run: usize) -> [Self::Vector; 2];

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn shift_right(self, a: Self::Vector, bits: u32) -> Self::Vector;
    /// a + b where a is negative as a signed integer, and else a.
    fn add_if_negative(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn fadd(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn fsub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn fmul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// a·b + c. The default rounds twice, so a fused multiplier must replace it.
    #[inline(always)]
    fn fma(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector {
        self.fadd(self.fmul(a, b), c)
    }
    /// c − a·b, likewise.
    #[inline(always)]
    fn fnma(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector {
        self.fsub(c, self.fmul(a, b))
    }

    #[inline(always)]
    fn fsplat(self, x: f64) -> Self::Vector {
        self.splat(x.to_bits())
    }

    /// Signed integers below 2^51 in magnitude as doubles.
    #[inline(always)]
    fn to_float(self, a: Self::Vector) -> Self::Vector {
        self.fsub(self.add(a, self.fsplat(ROUNDER)), self.fsplat(ROUNDER))
    }

    /// Doubles below 2^51 in magnitude as the nearest signed integers.
    #[inline(always)]
    fn to_integer(self, a: Self::Vector) -> Self::Vector {
        self.sub(self.fadd(a, self.fsplat(ROUNDER)), self.fsplat(ROUNDER))
    }

    /// The integer nearest to a, which is below 2^51 in magnitude.
    #[inline(always)]
    fn fround(self, a: Self::Vector) -> Self::Vector {
        self.fsub(self.fadd(a, self.fsplat(ROUNDER)), self.fsplat(ROUNDER))
    }

    /// The integer nearest to a·b, which is below 2^51 in magnitude.
    #[inline(always)]
    fn fmul_round(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.fsub(self.fma(a, b, self.fsplat(ROUNDER)), self.fsplat(ROUNDER))
    }

    /// The multiple of 2^`bits` nearest to a, and the rest, for |a| < 2^(51 + `bits`).
    #[inline(always)]
    fn fsplit(self, a: Self::Vector, bits: u32) -> [Self::Vector; 2] {
        let rounder = self.fsplat(ROUNDER * (1u64 << bits) as f64);
        let high = self.fsub(self.fadd(a, rounder), rounder);
        [high, self.fsub(a, high)]
    }
}

/// 1.5·2^52. Within 2^51 of it the doubles are exactly the integers, and their bits count in step.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// Operations on the 32-bit halves of the lanes, where they are at least as fast as those on doubles.
pub(crate) trait Mul32: Simd {
    /// The whole product of the low halves.
    fn mul_halves(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The low halves of `low`, and the high halves of `high`.
    fn join_halves(self, low: Self::Vector, high: Self::Vector) -> Self::Vector;
    fn swap_halves(self, a: Self::Vector) -> Self::Vector;

    /// These four work on each half by itself, as an unsigned integer that wraps around.
    fn add_32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub_32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul_32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn min_32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
}

/// Products of the low 52 bits of two lanes, as AVX-512 IFMA has them.
pub(crate) trait Madd52: Simd {
    /// `sum` plus the low 52 bits of a·b.
    fn madd_low(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `sum` plus the high 52 bits of a·b.
    fn madd_high(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
}
