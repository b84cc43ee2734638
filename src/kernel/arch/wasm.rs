//! WebAssembly's 128-bit vectors. A module cannot detect them, so the build must turn them on.

use core::arch::wasm32::*;

use crate::kernel::simd::{Simd, multiplier};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Simd128;

/// Defines methods that are one instruction on two vectors.
macro_rules! binary {
    ($($method:ident = $instruction:ident),*) => {$(
        #[inline(always)]
        fn $method(self, a: v128, b: v128) -> v128 {
            $instruction(a, b)
        }
    )*};
}

impl Simd for Simd128 {
    type Vector = v128;
    type LaneMultiplier = multiplier::Unfused;
    const LANES: usize = 2;
    /// As on x86-64, the host with the fewest.
    const REGISTERS: usize = 16;
    const NAME: &'static str = "simd128";

    fn detect() -> Option<Self> {
        Some(Self)
    }

    #[inline(always)]
    fn splat(self, word: u64) -> v128 {
        u64x2_splat(word)
    }

    #[inline(always)]
    fn load(self, words: &[u64]) -> v128 {
        // SAFETY: the slice is a whole vector long, and the load needs no alignment.
        unsafe { v128_load(words[..2].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, words: &mut [u64], a: v128) {
        // SAFETY: the slice is a whole vector long, and the store needs no alignment.
        unsafe { v128_store(words[..2].as_mut_ptr().cast(), a) }
    }

    #[inline(always)]
    fn interleave(self, a: v128, b: v128, _run: usize) -> [v128; 2] {
        [u64x2_shuffle::<0, 2>(a, b), u64x2_shuffle::<1, 3>(a, b)]
    }

    #[inline(always)]
    fn shift_right(self, a: v128, bits: u32) -> v128 {
        u64x2_shr(a, bits)
    }

    #[inline(always)]
    fn add_if_negative(self, a: v128, b: v128) -> v128 {
        u64x2_add(a, v128_and(b, i64x2_lt(a, i64x2_splat(0))))
    }

    binary!(add = u64x2_add, sub = u64x2_sub, and = v128_and);
    binary!(fadd = f64x2_add, fsub = f64x2_sub, fmul = f64x2_mul);
}
