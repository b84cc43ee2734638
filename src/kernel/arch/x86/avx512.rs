//! AVX-512 with IFMA, as an Ice Lake or a Zen 4 has it.

use core::arch::asm;
use core::arch::x86_64::*;
use core::arch::x86_64::{_mm512_castpd_si512 as bits, _mm512_castsi512_pd as floats};

use super::PAST_HASWELL;
use super::avx2::Avx2;
use super::unaligned;
use crate::kernel::arrays::inline_from_fn;
use crate::kernel::simd::{Madd52, Mul32, PAIRS, Simd, multiplier};

cpufeatures::new!(
    cpu,
    "avx2",
    "fma",
    "bmi1",
    "bmi2",
    "avx512f",
    "avx512bw",
    "avx512dq",
    "avx512vl",
    "avx512ifma"
);

/// Only [`detect`](Simd::detect) makes one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx512(());

impl Avx512 {
    /// The lanes with these numbers, where those of `b` count from 8.
    #[inline(always)]
    fn pick(self, a: __m512i, b: __m512i, lanes: [u64; 8]) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_permutex2var_epi64(a, self.load(&lanes), b) }
    }
}

/// The mask of the first `count` lanes.
#[inline(always)]
fn first(count: usize) -> __mmask8 {
    ((1u32 << count.min(8)) - 1) as __mmask8
}

impl Simd for Avx512 {
    type Vector = __m512i;
    type LaneMultiplier = multiplier::Ifma;
    const LANES: usize = 8;
    const REGISTERS: usize = 32;
    const NAME: &'static str = "avx512";

    fn detect() -> Option<Self> {
        (PAST_HASWELL && cpu::get()).then_some(Self(()))
    }

    #[inline(always)]
    fn enable<T>(self, kernel: impl FnOnce() -> T) -> T {
        // No intrinsic needs BW. Without it, the compiler shuffles every vector of bytes in halves.
        #[inline(never)]
        #[target_feature(enable = "avx2,fma,bmi1,bmi2")]
        #[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512ifma")]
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
        Avx2(()).add_pair_products(sums, weights, pairs);
    }

    #[inline(always)]
    fn high_halves(self, sums: [u16; PAIRS], factor: u16) -> [u16; PAIRS] {
        Avx2(()).high_halves(sums, factor)
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_set1_epi64(word as i64) }
    }

    #[inline(always)]
    fn load(self, words: &[u64]) -> __m512i {
        // SAFETY: vectors and words are plain integers.
        unsafe { unaligned::load(words) }
    }

    #[inline(always)]
    fn load_some(self, words: &[u64]) -> __m512i {
        // SAFETY: `self` proves the instructions, and the mask leaves out all past the slice.
        unsafe { _mm512_maskz_loadu_epi64(first(words.len()), words.as_ptr().cast()) }
    }

    #[inline(always)]
    fn load_spread(self, words: &[u64]) -> __m512i {
        let loaded = self.load_some(words);
        self.pick(loaded, loaded, inline_from_fn(|i| (i * words.len() / 8) as u64))
    }

    #[inline(always)]
    fn store(self, words: &mut [u64], a: __m512i) {
        // SAFETY: vectors and words are plain integers.
        unsafe { unaligned::store(words, a) }
    }

    #[inline(always)]
    fn store_some(self, words: &mut [u64], a: __m512i) {
        // SAFETY: `self` proves the instructions, and the mask leaves out all past the slice.
        unsafe { _mm512_mask_storeu_epi64(words.as_mut_ptr().cast(), first(words.len()), a) }
    }

    #[inline(always)]
    fn interleave(self, a: __m512i, b: __m512i, run: usize) -> [__m512i; 2] {
        let lanes = match run {
            1 => [[0, 8, 2, 10, 4, 12, 6, 14], [1, 9, 3, 11, 5, 13, 7, 15]],
            2 => [[0, 1, 8, 9, 4, 5, 12, 13], [2, 3, 10, 11, 6, 7, 14, 15]],
            _ => [[0, 1, 2, 3, 8, 9, 10, 11], [4, 5, 6, 7, 12, 13, 14, 15]],
        };
        [self.pick(a, b, lanes[0]), self.pick(a, b, lanes[1])]
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_add_epi64(a, b) }
    }

    #[inline(always)]
    fn sub(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_sub_epi64(a, b) }
    }

    #[inline(always)]
    fn and(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_and_si512(a, b) }
    }

    #[inline(always)]
    fn shift_right(self, a: __m512i, bits: u32) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_srl_epi64(a, _mm_cvtsi32_si128(bits as i32)) }
    }

    #[inline(always)]
    fn add_if_negative(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { self.add(a, self.and(b, _mm512_srai_epi64::<63>(a))) }
    }

    #[inline(always)]
    fn fadd(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { bits(_mm512_add_pd(floats(a), floats(b))) }
    }

    #[inline(always)]
    fn fsub(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { bits(_mm512_sub_pd(floats(a), floats(b))) }
    }

    #[inline(always)]
    fn fmul(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { bits(_mm512_mul_pd(floats(a), floats(b))) }
    }

    #[inline(always)]
    fn fma(self, a: __m512i, b: __m512i, c: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { bits(_mm512_fmadd_pd(floats(a), floats(b), floats(c))) }
    }

    #[inline(always)]
    fn fnma(self, a: __m512i, b: __m512i, c: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { bits(_mm512_fnmadd_pd(floats(a), floats(b), floats(c))) }
    }
}

impl Mul32 for Avx512 {
    #[inline(always)]
    fn mul_halves(self, a: __m512i, b: __m512i) -> __m512i {
        // As for AVX2, the intrinsic would come with needless masks.
        #[inline]
        #[target_feature(enable = "avx512f")]
        fn mul(a: __m512i, b: __m512i) -> __m512i {
            let product;
            // SAFETY: the function has the instruction, which writes only the register named here.
            unsafe {
                asm!("vpmuludq {}, {}, {}", lateout(zmm_reg) product, in(zmm_reg) a, in(zmm_reg) b, options(pure, nomem, nostack, preserves_flags))
            };
            product
        }
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { mul(a, b) }
    }

    #[inline(always)]
    fn join_halves(self, low: __m512i, high: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_mask_blend_epi32(0xaaaa, low, high) }
    }

    #[inline(always)]
    fn swap_halves(self, a: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_shuffle_epi32::<0xb1>(a) }
    }

    #[inline(always)]
    fn add_32(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_add_epi32(a, b) }
    }

    #[inline(always)]
    fn sub_32(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_sub_epi32(a, b) }
    }

    #[inline(always)]
    fn mul_32(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_mullo_epi32(a, b) }
    }

    #[inline(always)]
    fn min_32(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_min_epu32(a, b) }
    }
}

impl Madd52 for Avx512 {
    #[inline(always)]
    fn madd_low(self, sum: __m512i, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_madd52lo_epu64(sum, a, b) }
    }

    #[inline(always)]
    fn madd_high(self, sum: __m512i, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm512_madd52hi_epu64(sum, a, b) }
    }
}
