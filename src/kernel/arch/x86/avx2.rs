//! AVX2 with FMA and BMI2, as a Haswell has them.

use core::arch::asm;
use core::arch::x86_64::*;
use core::arch::x86_64::{_mm256_castpd_si256 as bits, _mm256_castsi256_pd as floats};
use core::mem::transmute;

use super::unaligned;
use crate::kernel::simd::{Mul32, PAIRS, Simd, multiplier};

cpufeatures::new!(cpu, "avx2", "fma", "bmi1", "bmi2");

/// Only [`detect`](Simd::detect) makes one, or a token for more instructions.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2(pub(super) ());

impl Simd for Avx2 {
    type Vector = __m256i;
    type LaneMultiplier = multiplier::Paired;
    const LANES: usize = 4;
    const REGISTERS: usize = 16;
    const NAME: &'static str = "avx2";

    fn detect() -> Option<Self> {
        cpu::get().then_some(Self(()))
    }

    #[inline(always)]
    fn enable<T>(self, kernel: impl FnOnce() -> T) -> T {
        #[inline(never)]
        #[target_feature(enable = "avx2,fma,bmi1,bmi2")]
        fn enabled<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { enabled(kernel) }
    }

    #[inline(always)]
    fn add_pair_products(
        self,
        sums: &mut [u16; PAIRS],
        weights: [u8; 2],
        pairs: &[[u8; 2]; PAIRS],
    ) {
        // SAFETY: `self` proves the instructions, and each array is two vectors of any bits.
        unsafe {
            let weights = _mm256_set1_epi16(i16::from_le_bytes(weights));
            let [s0, s1]: [__m256i; 2] = transmute(*sums);
            let [p0, p1]: [__m256i; 2] = transmute(*pairs);
            let (p0, p1) = (_mm256_maddubs_epi16(p0, weights), _mm256_maddubs_epi16(p1, weights));
            *sums = transmute::<[__m256i; 2], [u16; PAIRS]>([
                _mm256_add_epi16(s0, p0),
                _mm256_add_epi16(s1, p1),
            ]);
        }
    }

    #[inline(always)]
    fn high_halves(self, sums: [u16; PAIRS], factor: u16) -> [u16; PAIRS] {
        // In a loop, the compiler turns the intrinsic into products of 32 bits and shuffles.
        #[inline]
        #[target_feature(enable = "avx2")]
        fn high(mut a: __m256i, factor: u16) -> __m256i {
            let b = _mm256_set1_epi16(factor as i16);
            // SAFETY: the function has the instruction, which writes only the register named here.
            unsafe {
                asm!("vpmulhuw {0}, {0}, {1}", inout(ymm_reg) a, in(ymm_reg) b, options(pure, nomem, nostack))
            };
            a
        }
        // SAFETY: `self` proves the instructions, and each array is two vectors of any bits.
        unsafe {
            let [low, upper]: [__m256i; 2] = transmute(sums);
            transmute::<[__m256i; 2], [u16; PAIRS]>([high(low, factor), high(upper, factor)])
        }
    }

    #[inline(always)]
    fn add_product_halves(
        self,
        [mut low, mut high]: [__m256i; 2],
        [a, b]: [__m256i; 2],
        [c, d]: [__m256i; 2],
    ) -> [__m256i; 2] {
        // Left to itself, the compiler takes all the products of a long sum first, and keeps them
        // in memory until it adds them.
        #[inline]
        #[target_feature(enable = "avx2,fma")]
        fn add(low: &mut __m256i, high: &mut __m256i, [a, b, c, d]: [__m256i; 4]) {
            // SAFETY: the function has the instructions, which write only the registers named here.
            unsafe {
                asm!(
                    "vmovapd {half}, {c}",
                    "vfmadd231pd {half}, {a}, {b}",
                    "vpaddq {high}, {high}, {half}",
                    "vsubpd {half}, {half}, {d}",
                    "vfnmadd231pd {half}, {a}, {b}",
                    "vpsubq {low}, {low}, {half}",
                    half = out(ymm_reg) _,
                    low = inout(ymm_reg) *low,
                    high = inout(ymm_reg) *high,
                    a = in(ymm_reg) a,
                    b = in(ymm_reg) b,
                    c = in(ymm_reg) c,
                    d = in(ymm_reg) d,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
        }
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { add(&mut low, &mut high, [a, b, c, d]) };
        [low, high]
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_set1_epi64x(word as i64) }
    }

    #[inline(always)]
    fn load(self, words: &[u64]) -> __m256i {
        // SAFETY: vectors and words are plain integers.
        unsafe { unaligned::load(words) }
    }

    #[inline(always)]
    fn load_some(self, words: &[u64]) -> __m256i {
        if words.len() >= 4 {
            return self.load(words);
        }
        let word = |i: usize| words.get(i).map_or(0, |&word| word as i64);
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_setr_epi64x(word(0), word(1), word(2), 0) }
    }

    #[inline(always)]
    fn load_spread(self, words: &[u64]) -> __m256i {
        if words.len() != 2 {
            return self.load(words);
        }
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_blend_epi32::<0xf0>(self.splat(words[0]), self.splat(words[1])) }
    }

    #[inline(always)]
    fn store(self, words: &mut [u64], a: __m256i) {
        // SAFETY: vectors and words are plain integers.
        unsafe { unaligned::store(words, a) }
    }

    #[inline(always)]
    fn store_some(self, words: &mut [u64], a: __m256i) {
        if words.len() >= 4 {
            return self.store(words, a);
        }
        // A masked store is slower than these on AMD's processors.
        let mut lanes = [0; 4];
        self.store(&mut lanes, a);
        match words {
            [a] => *a = lanes[0],
            [a, b] => [*a, *b] = [lanes[0], lanes[1]],
            [a, b, c] => [*a, *b, *c] = [lanes[0], lanes[1], lanes[2]],
            _ => {}
        }
    }

    #[inline(always)]
    fn interleave(self, a: __m256i, b: __m256i, run: usize) -> [__m256i; 2] {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            match run {
                1 => [_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)],
                _ => [
                    _mm256_permute2x128_si256::<0x20>(a, b),
                    _mm256_permute2x128_si256::<0x31>(a, b),
                ],
            }
        }
    }

    #[inline(always)]
    fn add(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_add_epi64(a, b) }
    }

    #[inline(always)]
    fn sub(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_sub_epi64(a, b) }
    }

    #[inline(always)]
    fn and(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_and_si256(a, b) }
    }

    #[inline(always)]
    fn shift_right(self, a: __m256i, bits: u32) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_srl_epi64(a, _mm_cvtsi32_si128(bits as i32)) }
    }

    #[inline(always)]
    fn add_if_negative(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { self.add(a, self.and(b, _mm256_cmpgt_epi64(self.splat(0), a))) }
    }

    #[inline(always)]
    fn fadd(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { bits(_mm256_add_pd(floats(a), floats(b))) }
    }

    #[inline(always)]
    fn fsub(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { bits(_mm256_sub_pd(floats(a), floats(b))) }
    }

    #[inline(always)]
    fn fmul(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { bits(_mm256_mul_pd(floats(a), floats(b))) }
    }

    #[inline(always)]
    fn fma(self, a: __m256i, b: __m256i, c: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { bits(_mm256_fmadd_pd(floats(a), floats(b), floats(c))) }
    }

    #[inline(always)]
    fn fnma(self, a: __m256i, b: __m256i, c: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { bits(_mm256_fnmadd_pd(floats(a), floats(b), floats(c))) }
    }
}

impl Mul32 for Avx2 {
    #[inline(always)]
    fn mul_halves(self, a: __m256i, b: __m256i) -> __m256i {
        // Around the intrinsic, the compiler clears the high halves, which the instruction ignores.
        #[inline]
        #[target_feature(enable = "avx2")]
        fn mul(a: __m256i, b: __m256i) -> __m256i {
            let product;
            // SAFETY: the function has the instruction, which writes only the register named here.
            unsafe {
                asm!("vpmuludq {}, {}, {}", lateout(ymm_reg) product, in(ymm_reg) a, in(ymm_reg) b, options(pure, nomem, nostack, preserves_flags))
            };
            product
        }
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { mul(a, b) }
    }

    #[inline(always)]
    fn join_halves(self, low: __m256i, high: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_blend_epi32::<0xaa>(low, high) }
    }

    #[inline(always)]
    fn swap_halves(self, a: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_shuffle_epi32::<0xb1>(a) }
    }

    #[inline(always)]
    fn add_32(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_add_epi32(a, b) }
    }

    #[inline(always)]
    fn sub_32(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_sub_epi32(a, b) }
    }

    #[inline(always)]
    fn mul_32(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_mullo_epi32(a, b) }
    }

    #[inline(always)]
    fn min_32(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_min_epu32(a, b) }
    }
}
