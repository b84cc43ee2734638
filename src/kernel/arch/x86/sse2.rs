//! The portable lanes on x86-64, where every CPU has SSE2.
//!
//! Left to itself, the compiler finds these instructions only in short loops, and takes far longer.

use core::arch::x86_64::*;
use core::arch::x86_64::{_mm_castpd_si128 as bits, _mm_castsi128_pd as floats};

use super::unaligned;
use crate::kernel::simd::{Simd, multiplier};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Sse2;

impl Sse2 {
    pub const TOKEN: Self = Self;
}

/// Defines methods that are one expression in two vectors.
macro_rules! binary {
    ($($method:ident($a:ident, $b:ident) = $value:expr;)*) => {$(
        #[inline(always)]
        fn $method(self, $a: __m128i, $b: __m128i) -> __m128i {
            // SAFETY: the target has SSE2.
            unsafe { $value }
        }
    )*};
}

impl Simd for Sse2 {
    type Vector = __m128i;
    type LaneMultiplier = multiplier::Mixed;
    const LANES: usize = 2;
    const REGISTERS: usize = 16;
    const NAME: &'static str = "portable";

    fn detect() -> Option<Self> {
        Some(Self)
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m128i {
        // SAFETY: the target has SSE2.
        unsafe { _mm_set1_epi64x(word as i64) }
    }

    #[inline(always)]
    fn load(self, words: &[u64]) -> __m128i {
        // SAFETY: vectors and words are plain integers.
        unsafe { unaligned::load(words) }
    }

    #[inline(always)]
    fn load_some(self, words: &[u64]) -> __m128i {
        if words.len() >= 2 {
            self.load(words)
        } else {
            self.load(&[*words.first().unwrap_or(&0), 0])
        }
    }

    #[inline(always)]
    fn store(self, words: &mut [u64], a: __m128i) {
        // SAFETY: vectors and words are plain integers.
        unsafe { unaligned::store(words, a) }
    }

    #[inline(always)]
    fn store_some(self, words: &mut [u64], a: __m128i) {
        match words {
            [] => {}
            // SAFETY: the target has SSE2.
            [word] => *word = unsafe { _mm_cvtsi128_si64(a) } as u64,
            _ => self.store(words, a),
        }
    }

    #[inline(always)]
    fn interleave(self, a: __m128i, b: __m128i, _run: usize) -> [__m128i; 2] {
        // SAFETY: the target has SSE2.
        unsafe { [_mm_unpacklo_epi64(a, b), _mm_unpackhi_epi64(a, b)] }
    }

    #[inline(always)]
    fn shift_right(self, a: __m128i, bits: u32) -> __m128i {
        // SAFETY: the target has SSE2.
        unsafe { _mm_srl_epi64(a, _mm_cvtsi32_si128(bits as i32)) }
    }

    binary! {
        add(a, b) = _mm_add_epi64(a, b);
        sub(a, b) = _mm_sub_epi64(a, b);
        and(a, b) = _mm_and_si128(a, b);
        add_if_negative(a, b) =
            _mm_add_epi64(a, _mm_and_si128(b, _mm_srai_epi32::<31>(_mm_shuffle_epi32::<0xf5>(a))));
        fadd(a, b) = bits(_mm_add_pd(floats(a), floats(b)));
        fsub(a, b) = bits(_mm_sub_pd(floats(a), floats(b)));
        fmul(a, b) = bits(_mm_mul_pd(floats(a), floats(b)));
    }
}
