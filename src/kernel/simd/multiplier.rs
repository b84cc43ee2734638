//! The kinds of multiplier that lanes have. Each kernel picks its arithmetic by these, so it needs
//! no change for a new instruction set.

#![allow(dead_code, reason = "no target has every kind")]

use core::fmt::Debug;

pub(crate) trait LaneMultiplier: Copy + Debug {
    /// Whether the lanes may be used as doubles.
    const HAS_DOUBLES: bool = true;
    /// Whether a·b + c is rounded once.
    const IS_FUSED: bool = false;
}

/// Integer products alone.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Integer {}

/// Vectors of doubles without a fused product, beside a scalar product of whole words.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Mixed {}

/// Vectors of doubles without a fused product, and no fast product of whole words.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Unfused {}

/// Vectors of doubles with a fused product.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Fused {}

/// As [`Fused`], and the lanes are [`Mul32`](super::Mul32).
#[derive(Clone, Copy, Debug)]
pub(crate) enum Paired {}

/// As [`Paired`], and the lanes are [`Madd52`](super::Madd52).
#[derive(Clone, Copy, Debug)]
pub(crate) enum Ifma {}

impl LaneMultiplier for Integer {
    const HAS_DOUBLES: bool = false;
}

impl LaneMultiplier for Mixed {}
impl LaneMultiplier for Unfused {}

impl LaneMultiplier for Fused {
    const IS_FUSED: bool = true;
}

impl LaneMultiplier for Paired {
    const IS_FUSED: bool = true;
}

impl LaneMultiplier for Ifma {
    const IS_FUSED: bool = true;
}
