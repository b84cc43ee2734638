//! x86-64 with SSE2, which only kernels and firmware are built without.

mod avx2;
mod avx512;
#[cfg(not(any(miri, berlekamp_rabin_backend = "portable")))]
pub(crate) mod carry;
pub(crate) mod halfwords;
mod pclmul;

#[cfg(any(miri, berlekamp_rabin_backend = "portable"))]
pub(crate) use super::portable::carry;
pub(super) use avx2::Avx2;
pub(super) use avx512::Avx512;
pub(super) use pclmul::{Pclmul, Vpclmul};

/// Whether the build allows instructions that a Haswell lacks.
const PAST_HASWELL: bool = !cfg!(berlekamp_rabin_backend = "avx2");

cpufeatures::new!(has_adx, "adx", "bmi2");

/// Proof of ADX and BMI2: `mulx`, and two chains of carries side by side.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Adx(());

impl Adx {
    pub(super) fn detect() -> Option<Self> {
        (PAST_HASWELL && has_adx::get()).then_some(Self(()))
    }
}
