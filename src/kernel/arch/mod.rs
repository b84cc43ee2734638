//! The instruction sets, and the choice among them. No other folder knows its target.
//!
//! A value of an instruction set's type is a *token*: only detection makes one, so it proves that
//! the CPU has the instructions.

#[cfg(all(test, target_arch = "x86_64", target_feature = "sse2"))]
mod model;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
mod portable;
mod table;
#[cfg(test)]
mod tests;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod wasm;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86;

use alloc::boxed::Box;
use core::fmt::Display;

use once_cell::race::OnceBox;

use super::carryless::{Carryless, CarrylessKernel};
use super::simd::Simd;
use super::simd::multiplier::LaneMultiplier;
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use portable as native;
use table::instruction_sets;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use x86 as native;

pub(super) use native::{Adx, carry, halfwords, prefetch};
pub(super) use portable::OneLane;
pub(super) use portable::wide::mul_high_signed;
pub(crate) use portable::wide::mul_wide;

instruction_sets! {
    /// The sets with vector lanes. The last that the CPU has is chosen.
    enum SimdSet: Simd, macro with_simd($) {
        #[cfg(all(test, target_arch = "x86_64", target_feature = "sse2"))]
        Model(model::EightLanes),
        #[cfg(all(test, target_arch = "x86_64", target_feature = "sse2"))]
        Integers(portable::OneLane),
        Portable(native::Baseline),
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        Avx2(x86::Avx2),
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        Avx512(x86::Avx512),
        #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
        Neon(super::simd::Twice<neon::Neon>),
        #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
        Simd128(super::simd::Twice<wasm::Simd128>),
    }
}

instruction_sets! {
    /// The sets with carry-less products. The last that the CPU has is chosen.
    enum CarrylessSet: Carryless, macro with_carryless($) {
        #[cfg(all(test, target_arch = "x86_64", target_feature = "sse2"))]
        Model(model::TwoBlocks),
        Portable(portable::Spaced),
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        Pclmul(x86::Pclmul),
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        Vpclmul(x86::Vpclmul),
        #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
        Pmull(neon::Pmull),
    }
}

/// The name of the instruction set that the kernels use on this machine.
///
/// It is `portable`, `avx2`, `avx512`, `neon` or `simd128`, and later versions may add names. No
/// answer depends on it. It is chosen at run time, except that WebAssembly needs
/// `RUSTFLAGS='-C target-feature=+simd128'`. Building with
/// `RUSTFLAGS='--cfg berlekamp_rabin_backend="portable"'`, or `"avx2"`, caps the choice.
///
/// ```
/// let name = berlekamp_rabin::backend().to_string();
/// assert!(["portable", "avx2", "avx512", "neon", "simd128"].contains(&name.as_str()));
/// ```
pub fn backend() -> impl Display {
    fn name<S: Simd>(_: S) -> &'static str {
        S::NAME
    }
    with_simd!(Cpu::best().simd, |simd| name(simd))
}

/// The instruction sets that kernels run on, with the proof that this CPU has them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cpu {
    pub(super) simd: SimdSet,
    carryless: CarrylessSet,
    adx: Option<Adx>,
}

impl Cpu {
    const PORTABLE: Self = Self {
        simd: SimdSet::Portable(native::Baseline::TOKEN),
        carryless: CarrylessSet::Portable(portable::Spaced),
        adx: None,
    };

    /// The fastest that the CPU has and `--cfg berlekamp_rabin_backend` allows.
    #[inline]
    pub fn best() -> Self {
        static BEST: OnceBox<Cpu> = OnceBox::new();
        if cfg!(berlekamp_rabin_backend = "portable") {
            return Self::PORTABLE;
        }
        *BEST.get_or_init(Self::detect)
    }

    #[cold]
    fn detect() -> Box<Self> {
        Box::new(Self {
            simd: SimdSet::available().last().unwrap_or(Self::PORTABLE.simd),
            carryless: CarrylessSet::available().last().unwrap_or(Self::PORTABLE.carryless),
            adx: Adx::detect(),
        })
    }

    /// One for each set of lanes that this CPU can run, the models included.
    #[cfg(test)]
    pub fn each_simd() -> impl Iterator<Item = Self> {
        SimdSet::available().map(|simd| Self { simd, ..Self::PORTABLE })
    }

    /// One for each carry-less product that this CPU can run, the models included.
    #[cfg(test)]
    pub fn each_carryless() -> impl Iterator<Item = Self> {
        CarrylessSet::available().map(|carryless| Self { carryless, ..Self::PORTABLE })
    }

    /// Whether one instruction multiplies and adds a vector of doubles, with one rounding.
    #[inline]
    pub fn has_fused_lanes(self) -> bool {
        fn is_fused<S: Simd>(_: S) -> bool {
            S::IS_FUSED
        }
        with_simd!(self.simd, |simd| is_fused(simd))
    }

    /// How many doubles a vector holds, if the lanes may be used as doubles.
    #[inline]
    pub fn double_lanes(self) -> Option<usize> {
        fn lanes<S: Simd>(_: S) -> Option<usize> {
            S::LaneMultiplier::HAS_DOUBLES.then_some(S::LANES)
        }
        with_simd!(self.simd, |simd| lanes(simd))
    }

    /// Whether a carry-less product is one instruction. If not, it is some forty, and tables may be
    /// faster.
    #[inline]
    pub fn has_carryless(self) -> bool {
        fn is_native<C: Carryless>(_: C) -> bool {
            C::IS_NATIVE
        }
        with_carryless!(self.carryless, |set| is_native(set))
    }

    /// The proof of ADX and BMI2, if this is an x86-64 CPU with both.
    #[inline]
    pub(super) fn adx(self) -> Option<Adx> {
        self.adx
    }

    /// Compiles `kernel` once for each carry-less product, and runs one.
    #[inline]
    pub fn run<K: CarrylessKernel>(self, kernel: K) -> K::Output {
        with_carryless!(self.carryless, |set| set.enable(kernel))
    }
}

/// Compiles `$body` once for each set of lanes, with `$simd` as its token, and runs one.
///
/// Only code that is inlined into `$body` gets the instructions, so every function and closure on
/// the way to a [`Simd`] method must be `#[inline(always)]`.
///
/// An unoptimised build never reuses a stack slot, so all that inlining would overflow a small
/// stack. Long helpers are therefore `#[cfg_attr(not(unoptimized), inline(always))]`. `build.rs`
/// sets that option, and `tests/stack.rs` shows when another helper needs it.
macro_rules! vectorized {
    ($cpu:expr, |$simd:ident| $body:expr) => {
        $crate::kernel::arch::with_simd!($cpu.simd, |$simd| $crate::kernel::simd::Simd::enable(
            $simd,
            #[inline(always)]
            || $body,
        ))
    };
}
pub(super) use vectorized;
