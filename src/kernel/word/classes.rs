//! Which arithmetic serves a prime of each size, on each kind of multiplier.

use super::doubles::{Doubles, Halves};
use super::integers::{Ifma, Paired};
use super::lanes::{Constants, WordLazy};
use super::narrow::Narrow;
use crate::kernel::lazy::Lazy;
use crate::kernel::simd::{Madd52, Mul32, Simd, multiplier};

/// The first of a multiplier's arithmetics that a prime fits.
#[derive(Clone, Copy, Debug)]
pub(super) enum Class {
    Small,
    /// Only where the multiplier has a shortcut for some of the medium primes.
    Thin,
    Medium,
    /// Too large for the lanes.
    Large,
}

/// The arithmetics of a multiplier on the lanes `S`. Only `Small` must take p = 2.
pub(super) trait Classes<S> {
    type Small: WordLazy<S>;
    type Thin: WordLazy<S>;
    type Medium: WordLazy<S>;
}

impl<S: Simd> Classes<S> for multiplier::Integer {
    type Small = Narrow<true>;
    type Thin = Narrow<false>;
    type Medium = Narrow<false>;
}

impl<S: Simd> Classes<S> for multiplier::Mixed {
    type Small = Doubles<S, true>;
    type Thin = Halves<S>;
    type Medium = Halves<S>;
}

impl<S: Simd> Classes<S> for multiplier::Unfused {
    type Small = Doubles<S, true>;
    type Thin = Halves<S>;
    type Medium = Halves<S>;
}

impl<S: Simd> Classes<S> for multiplier::Fused {
    type Small = Doubles<S, true>;
    type Thin = Doubles<S, false>;
    type Medium = Doubles<S, false>;
}

impl<S: Mul32> Classes<S> for multiplier::Paired {
    type Small = Doubles<S, true>;
    type Thin = Paired<S>;
    type Medium = Doubles<S, false>;
}

impl<S: Mul32 + Madd52> Classes<S> for multiplier::Ifma {
    type Small = Doubles<S, true>;
    type Thin = Paired<S>;
    type Medium = Ifma<S>;
}

pub(super) type Small<S> = <<S as Simd>::Multiplier as Classes<S>>::Small;
pub(super) type Thin<S> = <<S as Simd>::Multiplier as Classes<S>>::Thin;
pub(super) type Medium<S> = <<S as Simd>::Multiplier as Classes<S>>::Medium;

impl Class {
    /// The class of p, and how many residues it takes at once.
    pub fn with_lanes<S: Simd<Multiplier: Classes<S>>>(_: S, p: u64) -> (Self, usize) {
        if p < Small::<S>::LIMIT {
            (Self::Small, Small::<S>::LANES)
        } else if p < Thin::<S>::LIMIT && Thin::<S>::LIMIT < Medium::<S>::LIMIT {
            (Self::Thin, Thin::<S>::LANES)
        } else if p < Medium::<S>::LIMIT {
            (Self::Medium, Medium::<S>::LANES)
        } else {
            (Self::Large, 1)
        }
    }
}

#[inline(always)]
pub(super) fn small<S: Simd<Multiplier: Classes<S>>>(simd: S, constants: &Constants) -> Small<S> {
    WordLazy::new(simd, constants)
}

/// Compiles `kernel` only for lanes that have the class.
#[inline(always)]
pub(super) fn with_thin<S: Simd<Multiplier: Classes<S>>, T>(
    simd: S,
    constants: &Constants,
    kernel: impl FnOnce(Thin<S>) -> T,
) -> T {
    if const { Thin::<S>::LIMIT < Medium::<S>::LIMIT } {
        kernel(WordLazy::new(simd, constants))
    } else {
        unreachable!("no prime is in this class")
    }
}

#[inline(always)]
pub(super) fn medium<S: Simd<Multiplier: Classes<S>>>(simd: S, constants: &Constants) -> Medium<S> {
    WordLazy::new(simd, constants)
}
