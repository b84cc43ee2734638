//! x86-64 with SSE2, which only kernels and firmware are built without.

// The assembly takes addresses in 64-bit registers, which the x32 ABI does not give it.
#[cfg(target_pointer_width = "64")]
mod adx;
mod avx2;
mod avx512;
#[cfg(not(any(miri, berlekamp_rabin_backend = "portable")))]
pub(crate) mod carry;
pub(crate) mod halfwords;
mod pclmul;
mod sse2;
mod unaligned;

#[cfg(not(target_pointer_width = "64"))]
pub(crate) use super::portable::Adx;
#[cfg(any(miri, berlekamp_rabin_backend = "portable"))]
pub(crate) use super::portable::carry;
#[cfg(target_pointer_width = "64")]
pub(crate) use adx::Adx;
pub(super) use avx2::Avx2;
pub(super) use avx512::Avx512;
pub(super) use pclmul::{Pclmul, Vpclmul};
pub(super) use sse2::Sse2 as Baseline;

/// Whether the build allows instructions that a Haswell lacks.
const PAST_HASWELL: bool = !cfg!(berlekamp_rabin_backend = "avx2");

/// Asks for the cache line of `item`, which will be read soon.
#[inline(always)]
pub(crate) fn prefetch<T>(item: &T) {
    use core::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
    // SAFETY: the target has SSE, and a hint changes no value.
    unsafe { _mm_prefetch::<_MM_HINT_T1>(core::ptr::from_ref(item).cast()) }
}
