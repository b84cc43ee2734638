//! Powers modulo a monic polynomial f of low degree n, without leaving the kernel between steps.
//!
//! Finding roots and factors starts with a power of x such as x^((p−1)/2), and at low degree that
//! is most of the work. The simple way is to square and multiply:
//!
//! ```text
//! power = 1
//! for each bit of the exponent, from the top:
//!     power = power² · x^bit  mod f
//! ```
//!
//! [`PowerMethod::choose`] picks one of three ways to do that quickly. At higher degrees,
//! `poly::modulus` uses transforms.

pub(crate) mod bostan_mori;
pub(super) mod squaring;
pub(super) mod unrolled;

use num_bigint::BigUint;

use super::limits::ONE_WORD_LIMIT;

/// A way to raise a residue to a power modulo f, over a word prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PowerMethod {
    /// Squarings in straight-line code on single words, for a power of x. See [`unrolled`].
    Unrolled,
    /// Squarings and products in loops over vector lanes, for any base. See [`squaring`].
    Squaring,
    /// Half as many products as squaring takes, for a power of x. See [`bostan_mori`].
    BostanMori,
}

impl PowerMethod {
    /// The fastest way modulo `f` over the prime `p`, whose arithmetic has so many `lanes`.
    pub fn choose(p: u64, lanes: usize, f: &[u64], base_is_x: bool, exponent: &BigUint) -> Self {
        let degree = f.len() - 1;
        if !base_is_x {
            Self::Squaring
        } else if degree <= unrolled_degree(p, lanes) && p != 2 {
            Self::Unrolled
        } else if degree >= bostan_mori_degree(lanes) && bostan_mori::fits(f, exponent) {
            Self::BostanMori
        } else {
            Self::Squaring
        }
    }
}

/// The degree up to which straight-line code on single words beats the loops.
///
/// For x^((p−1)/2) on `avx2`, it is this many times as fast as [`PowerMethod::Squaring`]:
///
/// | bits of p | degree 2 | 4 | 6 | 8 |
/// | --- | --- | --- | --- | --- |
/// | 22 | 5.0 | 2.9 | 2.0 | 1.3 |
/// | 30 | 3.4 | 3.8 | 2.5 | 1.6 |
/// | 40 | 3.9 | 1.7 | 1.2 | slower |
/// | 64 | 2.5 | 2.8 | 2.4 | 2.1 |
fn unrolled_degree(p: u64, lanes: usize) -> usize {
    if lanes >= 4 && p >= ONE_WORD_LIMIT { 6 } else { unrolled::MAX_DEGREE }
}

/// The degree from which Bostan and Mori's method beats squaring. Its sums are half as long, so
/// wide vectors take longer to fill.
///
/// For x^((p−1)/2) at degree 24, it is 2.1 times as fast with one lane (62 bits) and 1.3 times with
/// two (22 bits, `portable`), and about level with four (`avx2`).
fn bostan_mori_degree(lanes: usize) -> usize {
    match lanes {
        1 => unrolled::MAX_DEGREE + 1,
        2 => 15,
        _ => 25,
    }
}
