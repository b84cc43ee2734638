//! Which arithmetic serves a prime of each size, on each kind of multiplier.
//!
//! | multiplier | small: below 2^23 | thin: below 2^31 | medium | up to |
//! | --- | --- | --- | --- | --- |
//! | integers alone | one word | | two words | 2^32 |
//! | doubles, not fused | one double | | a double for each half of a factor | 2^32 |
//! | fused doubles (NEON) | one double | | two doubles | 2^50 |
//! | AVX2 | one double | 32-bit Montgomery | two doubles | 2^50 |
//! | AVX-512 | one double | 32-bit Montgomery | 52-bit Montgomery | 2^50 |
//!
//! Each entry says how a sum is held. Larger primes take three words on the scalar multiplier.

use super::doubles::{DoubleSums, SplitDoubleSums};
use super::integers::{IfmaSums, PairedSums};
use super::lanes::{LazyConstants, WordLazy};
use super::narrow::HalfWordSums;
use crate::kernel::lazy::Lazy;
use crate::kernel::simd::{Madd52, Mul32, Simd, multiplier};

/// The first of a multiplier's arithmetics that a prime fits.
#[derive(Clone, Copy, Debug)]
pub(super) enum SizeClass {
    Small,
    /// Only where the multiplier has a shortcut for some of the medium primes.
    Thin,
    Medium,
    /// Too large for the lanes.
    Large,
}

/// The arithmetics of a multiplier on the lanes `S`. Only `Small` must take p = 2.
pub(super) trait Arithmetics<S> {
    type Small: WordLazy<S>;
    type Thin: WordLazy<S>;
    type Medium: WordLazy<S>;
}

impl<S: Simd> Arithmetics<S> for multiplier::Integer {
    type Small = HalfWordSums<true>;
    type Thin = HalfWordSums<false>;
    type Medium = HalfWordSums<false>;
}

impl<S: Simd> Arithmetics<S> for multiplier::Mixed {
    type Small = DoubleSums<S, true>;
    type Thin = SplitDoubleSums<S>;
    type Medium = SplitDoubleSums<S>;
}

impl<S: Simd> Arithmetics<S> for multiplier::Unfused {
    type Small = DoubleSums<S, true>;
    type Thin = SplitDoubleSums<S>;
    type Medium = SplitDoubleSums<S>;
}

impl<S: Simd> Arithmetics<S> for multiplier::Fused {
    type Small = DoubleSums<S, true>;
    type Thin = DoubleSums<S, false>;
    type Medium = DoubleSums<S, false>;
}

impl<S: Mul32> Arithmetics<S> for multiplier::Paired {
    type Small = DoubleSums<S, true>;
    type Thin = PairedSums<S>;
    type Medium = DoubleSums<S, false>;
}

impl<S: Mul32 + Madd52> Arithmetics<S> for multiplier::Ifma {
    type Small = DoubleSums<S, true>;
    type Thin = PairedSums<S>;
    type Medium = IfmaSums<S>;
}

pub(super) type SmallSums<S> = <<S as Simd>::LaneMultiplier as Arithmetics<S>>::Small;
pub(super) type ThinSums<S> = <<S as Simd>::LaneMultiplier as Arithmetics<S>>::Thin;
pub(super) type MediumSums<S> = <<S as Simd>::LaneMultiplier as Arithmetics<S>>::Medium;

impl SizeClass {
    /// The class of p, and how many residues it takes at once.
    pub fn with_lanes<S: Simd<LaneMultiplier: Arithmetics<S>>>(_: S, p: u64) -> (Self, usize) {
        if p < SmallSums::<S>::LIMIT {
            (Self::Small, SmallSums::<S>::LANES)
        } else if p < ThinSums::<S>::LIMIT && ThinSums::<S>::LIMIT < MediumSums::<S>::LIMIT {
            (Self::Thin, ThinSums::<S>::LANES)
        } else if p < MediumSums::<S>::LIMIT {
            (Self::Medium, MediumSums::<S>::LANES)
        } else {
            (Self::Large, 1)
        }
    }
}

#[inline(always)]
pub(super) fn small<S: Simd<LaneMultiplier: Arithmetics<S>>>(
    simd: S,
    constants: &LazyConstants,
) -> SmallSums<S> {
    WordLazy::new(simd, constants)
}

/// Compiles `kernel` only for lanes that have the class.
#[inline(always)]
pub(super) fn with_thin<S: Simd<LaneMultiplier: Arithmetics<S>>, T>(
    simd: S,
    constants: &LazyConstants,
    kernel: impl FnOnce(ThinSums<S>) -> T,
) -> T {
    if const { ThinSums::<S>::LIMIT < MediumSums::<S>::LIMIT } {
        kernel(WordLazy::new(simd, constants))
    } else {
        unreachable!("no prime is in this class")
    }
}

#[inline(always)]
pub(super) fn medium<S: Simd<LaneMultiplier: Arithmetics<S>>>(
    simd: S,
    constants: &LazyConstants,
) -> MediumSums<S> {
    WordLazy::new(simd, constants)
}
