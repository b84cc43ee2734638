//! Carry-less products by PCLMULQDQ, one to an instruction, and by VPCLMULQDQ, two.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::PAST_HASWELL;
use super::unaligned;
use crate::kernel::carryless::{Carryless, CarrylessKernel, Unsigned, concatenate};

cpufeatures::new!(has_pclmul, "pclmulqdq", "avx2", "bmi1", "bmi2");
cpufeatures::new!(has_vpclmul, "vpclmulqdq");

/// Proof of PCLMULQDQ, AVX2, BMI1 and BMI2: what a Haswell has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pclmul(());

impl Pclmul {
    /// Fewer than 32 bytes, and then zeros: whole groups of four under a mask, and the rest by hand.
    #[inline(always)]
    fn load_masked<W: Unsigned>(self, words: &[W]) -> __m256i {
        let groups = (size_of_val(words) / 4).min(8);
        let rest = if size_of::<W>() < 4 { &words[groups * 4 / size_of::<W>()..] } else { &[] };
        // SAFETY: the CPU has the instructions, and the mask admits only groups within `words`.
        unsafe {
            let places = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
            let end = _mm256_set1_epi32(groups as i32);
            let rest = _mm256_set1_epi32(concatenate(rest) as i32);
            let rest = _mm256_and_si256(rest, _mm256_cmpeq_epi32(end, places));
            if groups == 0 {
                // The pointer may dangle, and a masked load from an unmapped page is very slow.
                return rest;
            }
            let mask = _mm256_cmpgt_epi32(end, places);
            _mm256_or_si256(_mm256_maskload_epi32(words.as_ptr().cast(), mask), rest)
        }
    }
}

impl Carryless for Pclmul {
    type Vector = __m128i;

    const BLOCKS: usize = 1;

    fn detect() -> Option<Self> {
        has_pclmul::get().then_some(Self(()))
    }

    #[inline]
    fn enable<K: CarrylessKernel>(self, kernel: K) -> K::Output {
        #[target_feature(enable = "pclmulqdq,avx2,bmi1,bmi2")]
        fn entry<K: CarrylessKernel>(cpu: Pclmul, kernel: K) -> K::Output {
            kernel.run(cpu)
        }
        // SAFETY: only `detect` makes a `Self`, and it found these features.
        unsafe { entry(self, kernel) }
    }

    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u128 {
        // SAFETY: `self` proves that the CPU has the instructions, and any 128 bits are a `u128`.
        unsafe {
            let (a, b) = (_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
            transmute::<__m128i, u128>(_mm_clmulepi64_si128::<0>(a, b))
        }
    }

    #[inline(always)]
    fn splat(self, lane: u64) -> __m128i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm_set1_epi64x(lane as i64) }
    }

    #[inline(always)]
    fn splat_block(self, block: u128) -> __m128i {
        // SAFETY: both types are 128 bits that may hold anything.
        unsafe { transmute::<u128, __m128i>(block) }
    }

    #[inline(always)]
    fn load<W: Unsigned>(self, words: &[W]) -> __m128i {
        // SAFETY: vectors and words are plain integers.
        unsafe { unaligned::load(words) }
    }

    #[inline(always)]
    fn load_short<W: Unsigned>(self, words: &[W]) -> __m128i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_castsi256_si128(self.load_masked(words)) }
    }

    #[inline(always)]
    fn store<W: Unsigned>(self, words: &mut [W], a: __m128i) {
        // SAFETY: vectors and words are plain integers.
        unsafe { unaligned::store(words, a) }
    }

    #[inline(always)]
    fn xor(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm_xor_si128(a, b) }
    }

    #[inline(always)]
    fn and(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm_and_si128(a, b) }
    }

    #[inline(always)]
    fn shl(self, a: __m128i, bits: u32) -> __m128i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm_sllv_epi64(a, self.splat(bits.into())) }
    }

    #[inline(always)]
    fn shr(self, a: __m128i, bits: u32) -> __m128i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm_srlv_epi64(a, self.splat(bits.into())) }
    }

    #[inline(always)]
    fn lows(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm_unpacklo_epi64(a, b) }
    }

    #[inline(always)]
    fn highs(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm_unpackhi_epi64(a, b) }
    }

    #[inline(always)]
    fn mul_blocks<const LANES: i32>(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm_clmulepi64_si128::<LANES>(a, b) }
    }

    #[inline(always)]
    fn look_up(self, table: __m128i, indices: __m128i) -> __m128i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm_shuffle_epi8(table, indices) }
    }
}

/// Proof of VPCLMULQDQ on 256 bits as well.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Vpclmul(Pclmul);

impl Carryless for Vpclmul {
    type Vector = __m256i;

    const BLOCKS: usize = 2;

    fn detect() -> Option<Self> {
        Pclmul::detect().filter(|_| PAST_HASWELL && has_vpclmul::get()).map(Self)
    }

    #[inline]
    fn enable<K: CarrylessKernel>(self, kernel: K) -> K::Output {
        #[target_feature(enable = "vpclmulqdq,pclmulqdq,avx2,bmi1,bmi2")]
        fn entry<K: CarrylessKernel>(cpu: Vpclmul, kernel: K) -> K::Output {
            kernel.run(cpu)
        }
        // SAFETY: only `detect` makes a `Self`, and it found these features.
        unsafe { entry(self, kernel) }
    }

    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u128 {
        self.0.mul(a, b)
    }

    #[inline(always)]
    fn splat(self, lane: u64) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_set1_epi64x(lane as i64) }
    }

    #[inline(always)]
    fn splat_block(self, block: u128) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_broadcastsi128_si256(self.0.splat_block(block)) }
    }

    #[inline(always)]
    fn load<W: Unsigned>(self, words: &[W]) -> __m256i {
        // SAFETY: vectors and words are plain integers.
        unsafe { unaligned::load(words) }
    }

    #[inline(always)]
    fn load_short<W: Unsigned>(self, words: &[W]) -> __m256i {
        self.0.load_masked(words)
    }

    #[inline(always)]
    fn store<W: Unsigned>(self, words: &mut [W], a: __m256i) {
        // SAFETY: vectors and words are plain integers.
        unsafe { unaligned::store(words, a) }
    }

    #[inline(always)]
    fn xor(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_xor_si256(a, b) }
    }

    #[inline(always)]
    fn and(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_and_si256(a, b) }
    }

    #[inline(always)]
    fn shl(self, a: __m256i, bits: u32) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_sllv_epi64(a, self.splat(bits.into())) }
    }

    #[inline(always)]
    fn shr(self, a: __m256i, bits: u32) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_srlv_epi64(a, self.splat(bits.into())) }
    }

    #[inline(always)]
    fn lows(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_unpacklo_epi64(a, b) }
    }

    #[inline(always)]
    fn highs(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_unpackhi_epi64(a, b) }
    }

    #[inline(always)]
    fn mul_blocks<const LANES: i32>(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_clmulepi64_epi128::<LANES>(a, b) }
    }

    #[inline(always)]
    fn look_up(self, table: __m256i, indices: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { _mm256_shuffle_epi8(table, indices) }
    }
}
