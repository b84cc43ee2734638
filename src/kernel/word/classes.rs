//! Which arithmetic serves a prime of each size, on each kind of multiplier.

use super::lanes::{Constants, Doubles, Halves, Ifma, WordLazy};
use super::narrow::Narrow;
use crate::kernel::lazy::Lazy;
use crate::kernel::simd::{Madd52, Simd, multiplier};

/// The first of a multiplier's arithmetics that a prime fits.
#[derive(Clone, Copy, Debug)]
pub(super) enum Class {
    Small,
    Medium,
    /// Too large for the lanes.
    Large,
}

/// The arithmetics of a multiplier on the lanes `S`. Only `Small` must take p = 2.
pub(super) trait Classes<S> {
    type Small: WordLazy<S>;
    type Medium: WordLazy<S>;
}

impl<S: Simd> Classes<S> for multiplier::Integer {
    type Small = Narrow<true>;
    type Medium = Narrow<false>;
}

impl<S: Simd> Classes<S> for multiplier::Mixed {
    type Small = Doubles<S, true>;
    type Medium = Halves<S>;
}

impl<S: Simd> Classes<S> for multiplier::Unfused {
    type Small = Doubles<S, true>;
    type Medium = Halves<S>;
}

impl<S: Simd> Classes<S> for multiplier::Fused {
    type Small = Doubles<S, true>;
    type Medium = Doubles<S, false>;
}

impl<S: Madd52> Classes<S> for multiplier::Ifma {
    type Small = Doubles<S, true>;
    type Medium = Ifma<S>;
}

pub(super) type Small<S> = <<S as Simd>::Multiplier as Classes<S>>::Small;
pub(super) type Medium<S> = <<S as Simd>::Multiplier as Classes<S>>::Medium;

impl Class {
    /// The class of p, and how many residues it takes at once.
    pub fn with_lanes<S: Simd<Multiplier: Classes<S>>>(_: S, p: u64) -> (Self, usize) {
        if p < Small::<S>::LIMIT {
            (Self::Small, Small::<S>::LANES)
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

#[inline(always)]
pub(super) fn medium<S: Simd<Multiplier: Classes<S>>>(simd: S, constants: &Constants) -> Medium<S> {
    WordLazy::new(simd, constants)
}
