//! aarch64: NEON, which the target has, and PMULL, which most of its CPUs have.

#![allow(unused_unsafe, reason = "some intrinsics are safe only in later compilers")]

use core::arch::aarch64::*;
use core::arch::aarch64::{vreinterpretq_f64_u64 as floats, vreinterpretq_u64_f64 as bits};

use crate::kernel::carryless::{Carryless, CarrylessKernel, HIGH_HIGH, LOW_LOW, Unsigned};
use crate::kernel::simd::{Simd, multiplier};

/// Defines methods that are one expression of NEON intrinsics.
macro_rules! neon {
    ($(fn $method:ident($($a:ident: $type:ty),*) -> $output:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $method(self, $($a: $type),*) -> $output {
            // SAFETY: the target has NEON, and the body touches no memory.
            unsafe { $body }
        }
    )*};
}

type Vector = uint64x2_t;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Neon;

impl Simd for Neon {
    type Vector = Vector;
    type LaneMultiplier = multiplier::Fused;
    const LANES: usize = 2;
    const REGISTERS: usize = 32;
    const NAME: &'static str = "neon";

    fn detect() -> Option<Self> {
        Some(Self)
    }

    #[inline(always)]
    fn load(self, words: &[u64]) -> Vector {
        // SAFETY: the target has NEON, and the slice is a whole vector long.
        unsafe { vld1q_u64(words[..2].as_ptr()) }
    }

    #[inline(always)]
    fn store(self, words: &mut [u64], a: Vector) {
        // SAFETY: the target has NEON, and the slice is a whole vector long.
        unsafe { vst1q_u64(words[..2].as_mut_ptr(), a) }
    }

    neon! {
        fn splat(word: u64) -> Vector = vdupq_n_u64(word);
        fn interleave(a: Vector, b: Vector, _run: usize) -> [Vector; 2] =
            [vzip1q_u64(a, b), vzip2q_u64(a, b)];

        fn add(a: Vector, b: Vector) -> Vector = vaddq_u64(a, b);
        fn sub(a: Vector, b: Vector) -> Vector = vsubq_u64(a, b);
        fn and(a: Vector, b: Vector) -> Vector = vandq_u64(a, b);
        fn shift_right(a: Vector, by: u32) -> Vector = vshlq_u64(a, vdupq_n_s64(-i64::from(by)));
        fn add_if_negative(a: Vector, b: Vector) -> Vector =
            vaddq_u64(a, vandq_u64(b, vcltzq_s64(vreinterpretq_s64_u64(a))));

        fn fadd(a: Vector, b: Vector) -> Vector = bits(vaddq_f64(floats(a), floats(b)));
        fn fsub(a: Vector, b: Vector) -> Vector = bits(vsubq_f64(floats(a), floats(b)));
        fn fmul(a: Vector, b: Vector) -> Vector = bits(vmulq_f64(floats(a), floats(b)));
        fn fma(a: Vector, b: Vector, c: Vector) -> Vector =
            bits(vfmaq_f64(floats(c), floats(a), floats(b)));
        fn fnma(a: Vector, b: Vector, c: Vector) -> Vector =
            bits(vfmsq_f64(floats(c), floats(a), floats(b)));

        fn to_float(a: Vector) -> Vector = bits(vcvtq_f64_s64(vreinterpretq_s64_u64(a)));
        fn to_integer(a: Vector) -> Vector = vreinterpretq_u64_s64(vcvtnq_s64_f64(floats(a)));
    }
}

/// Whether the CPU has PMULL, which Rust counts as a part of the feature `aes`.
#[cfg(feature = "std")]
fn has_pmull() -> bool {
    std::arch::is_aarch64_feature_detected!("aes")
}

/// Without `std`, the answer is always no on Windows and the BSDs.
#[cfg(not(feature = "std"))]
fn has_pmull() -> bool {
    cpufeatures::new!(aes, "aes");
    aes::get()
}

/// Only [`detect`](Carryless::detect) makes one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pmull(());

impl Carryless for Pmull {
    type Vector = Vector;

    const BLOCKS: usize = 1;

    fn detect() -> Option<Self> {
        has_pmull().then_some(Self(()))
    }

    #[inline]
    fn enable<K: CarrylessKernel>(self, kernel: K) -> K::Output {
        #[target_feature(enable = "aes")]
        fn entry<K: CarrylessKernel>(cpu: Pmull, kernel: K) -> K::Output {
            kernel.run(cpu)
        }
        // SAFETY: only `detect` makes a `Self`, and it found this feature.
        unsafe { entry(self, kernel) }
    }

    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u128 {
        // SAFETY: `self` proves that the CPU has the instruction.
        unsafe { vmull_p64(a, b) }
    }

    #[inline(always)]
    fn mul_blocks<const LANES: i32>(self, a: Vector, b: Vector) -> Vector {
        // The instructions take both low lanes or both high ones.
        let (a, b) = match LANES {
            LOW_LOW | HIGH_HIGH => (a, b),
            _ if LANES & 1 == 1 => (a, self.lows(b, b)),
            _ => (self.lows(a, a), b),
        };
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            vreinterpretq_u64_p128(match LANES {
                LOW_LOW => vmull_p64(vgetq_lane_u64::<0>(a), vgetq_lane_u64::<0>(b)),
                _ => vmull_high_p64(vreinterpretq_p64_u64(a), vreinterpretq_p64_u64(b)),
            })
        }
    }

    #[inline(always)]
    fn load<W: Unsigned>(self, words: &[W]) -> Vector {
        // SAFETY: the slice is 16 bytes without padding, and any bits are a vector.
        unsafe { words[..16 / size_of::<W>()].as_ptr().cast::<Vector>().read_unaligned() }
    }

    #[inline(always)]
    fn load_short<W: Unsigned>(self, words: &[W]) -> Vector {
        // SAFETY: words have no padding.
        let bytes =
            unsafe { core::slice::from_raw_parts(words.as_ptr().cast(), size_of_val(words)) };
        self.splat_block(short_block(bytes))
    }

    #[inline(always)]
    fn store<W: Unsigned>(self, words: &mut [W], a: Vector) {
        // SAFETY: the slice is 16 bytes that may hold anything.
        unsafe { words[..16 / size_of::<W>()].as_mut_ptr().cast::<Vector>().write_unaligned(a) }
    }

    neon! {
        fn splat(lane: u64) -> Vector = vdupq_n_u64(lane);
        fn splat_block(block: u128) -> Vector = vreinterpretq_u64_p128(block);
        fn xor(a: Vector, b: Vector) -> Vector = veorq_u64(a, b);
        fn and(a: Vector, b: Vector) -> Vector = vandq_u64(a, b);
        // Only the low byte of a count is read, as a signed number.
        fn shl(a: Vector, by: u32) -> Vector = vshlq_u64(a, vdupq_n_s64(by.min(64).into()));
        fn shr(a: Vector, by: u32) -> Vector = vshlq_u64(a, vdupq_n_s64(-i64::from(by.min(64))));
        fn lows(a: Vector, b: Vector) -> Vector = vzip1q_u64(a, b);
        fn highs(a: Vector, b: Vector) -> Vector = vzip2q_u64(a, b);
        fn look_up(table: Vector, indices: Vector) -> Vector = vreinterpretq_u64_u8(
            vqtbl1q_u8(vreinterpretq_u8_u64(table), vreinterpretq_u8_u64(indices)),
        );
    }
}

/// Fewer than 16 bytes as one number, from two loads that may overlap.
#[inline(always)]
fn short_block(bytes: &[u8]) -> u128 {
    #[inline(always)]
    fn ends<const N: usize>(bytes: &[u8]) -> Option<u128> {
        let widen = |end: &[u8; N]| {
            let mut word = [0; 8];
            word[..N].copy_from_slice(end);
            u128::from(u64::from_le_bytes(word))
        };
        Some(widen(bytes.first_chunk()?) | widen(bytes.last_chunk()?) << (8 * (bytes.len() - N)))
    }
    match bytes.len() {
        8.. => ends::<8>(bytes),
        4.. => ends::<4>(bytes),
        2.. => ends::<2>(bytes),
        _ => ends::<1>(bytes),
    }
    .unwrap_or(0)
}
