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
        } else if degree <= unrolled::MAX_DEGREE && p != 2 {
            Self::Unrolled
        } else if degree >= bostan_mori_degree(lanes) && bostan_mori::fits(f, exponent) {
            Self::BostanMori
        } else {
            Self::Squaring
        }
    }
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
