//! Plain Rust, for any target.

#[allow(dead_code, reason = "a target may have its own")]
pub(crate) mod carry;
mod carryless;
#[allow(dead_code, reason = "a target may have its own")]
pub(crate) mod halfwords;
mod lanes;
pub(super) mod wide;

pub(super) use carryless::Spaced;
pub(super) use lanes::Portable;

use crate::kernel::simd::multiplier;

/// Integers alone. They are right where doubles are not rounded to 53 bits after each operation,
/// as on the x87, and fast where doubles are emulated.
pub(crate) type OneLane = Portable<1, multiplier::Integer>;

/// What suits every CPU of the target: two lanes if it has vectors of doubles, and else one.
#[cfg(any(target_feature = "sse2", all(target_arch = "aarch64", target_feature = "neon")))]
#[allow(dead_code, reason = "x86-64 has its own")]
pub(super) type Baseline = Portable<2, multiplier::Mixed>;
#[cfg(not(any(target_feature = "sse2", all(target_arch = "aarch64", target_feature = "neon"))))]
pub(super) type Baseline = OneLane;

/// Stable Rust has no portable hint to the cache.
#[allow(dead_code, reason = "x86-64 has its own")]
#[inline(always)]
pub(crate) fn prefetch<T>(_: &T) {}

/// Stands for x86-64's token on other targets, where there can be none.
#[allow(dead_code, reason = "x86-64 has its own")]
#[derive(Clone, Copy, Debug)]
pub(crate) enum Adx {}

#[allow(dead_code, reason = "x86-64 has its own")]
impl Adx {
    pub(super) fn detect() -> Option<Self> {
        None
    }

    pub fn enable<T>(self, _: impl FnOnce() -> T) -> T {
        match self {}
    }

    pub fn add_row(self, _: &mut [u64], _: &[u64], _: u64) -> u64 {
        match self {}
    }

    pub fn add_row_and_limb(self, _: &mut [u64], _: &[u64], _: u64, _: u64) -> u64 {
        match self {}
    }
}
