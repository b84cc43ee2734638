//! What the [`Lazy`] arithmetics for word primes share.

use super::WordModulus;
use crate::kernel::lazy::Lazy;

/// Carrying this often costs nothing, and keeps the quotient of a reduction accurate.
pub(super) const MAX_TERMS: usize = 128;

/// [`Lazy`] arithmetic on the lanes `S`, for word primes up to some size.
pub(super) trait WordLazy<S>: Lazy<Elem = u64> {
    /// Primes must be below this.
    const LIMIT: u64;

    fn new(simd: S, constants: &LazyConstants) -> Self;
}

/// What any [`WordLazy`] needs of its prime.
#[derive(Clone, Copy, Debug)]
pub(super) struct LazyConstants {
    pub modulus: WordModulus,
    /// 2^64 modulo p.
    pub word_radix: u64,
    /// 2^128 modulo p.
    pub word_radix_squared: u64,
    /// 2^192 modulo p.
    pub word_radix_cubed: u64,
    /// 2^208 modulo p: R² for [`IfmaSums`](super::integers::IfmaSums).
    pub ifma_radix_squared: u64,
    /// Where a sum of [`DoubleSums`](super::doubles::DoubleSums) starts: 1.5 times a power of two.
    pub bias: f64,
    /// How many products such a sum takes.
    pub capacity: usize,
}

impl LazyConstants {
    pub fn new(modulus: WordModulus) -> Self {
        // The quotient of a sum by p must stay below 2^51, and a product is below 11/20 of p².
        let p = modulus.p;
        let room = (1 << 51) * 20 / 11;
        // Most primes need no division to see that, and a new field should be cheap.
        let capacity = match p {
            _ if p <= room / MAX_TERMS as u64 => MAX_TERMS,
            _ if p > room => 1,
            _ => (room / p) as usize,
        };
        // The bias is 1.5·2^k with 2^(k−1) above any sum, so that bias + sum stays between 2^k and
        // 2^(k+1), where all doubles have the same last place.
        let largest = 0.55 * capacity as f64 * p as f64 * p as f64;
        let power_below = f64::from_bits(largest.to_bits() >> 52 << 52);
        let word_radix = modulus.times_radix(1);
        let word_radix_squared = modulus.times_radix(word_radix);
        let word_radix_cubed = modulus.times_radix(word_radix_squared);
        Self {
            modulus,
            word_radix,
            word_radix_squared,
            word_radix_cubed,
            ifma_radix_squared: modulus.mul(word_radix_cubed, modulus.reduce(1 << 16)),
            bias: 6.0 * power_below,
            capacity,
        }
    }
}

/// The items of [`Lazy`] that only move words.
macro_rules! word_lanes {
    ($self:ident => $simd:expr) => {
        type Elem = u64;
        type Packed = S::Vector;
        const ZERO: u64 = 0;
        const LANES: usize = S::LANES;

        #[inline(always)]
        fn enable<T>($self, kernel: impl FnOnce() -> T) -> T {
            $simd.enable(kernel)
        }

        #[inline(always)]
        fn splat($self, elem: u64) -> S::Vector {
            $simd.splat(elem)
        }

        #[inline(always)]
        fn load($self, elems: &[u64]) -> S::Vector {
            $simd.load(elems)
        }

        #[inline(always)]
        fn load_some($self, elems: &[u64]) -> S::Vector {
            $simd.load_some(elems)
        }

        #[inline(always)]
        fn store_some($self, elems: &mut [u64], a: S::Vector) {
            $simd.store_some(elems, a);
        }
    };
}
pub(super) use word_lanes;

/// The same for an arithmetic on single words.
macro_rules! one_word_lane {
    () => {
        type Elem = u64;
        type Packed = u64;
        const ZERO: u64 = 0;
        const LANES: usize = 1;

        #[inline(always)]
        fn splat(self, elem: u64) -> u64 {
            elem
        }

        #[inline(always)]
        fn load(self, elems: &[u64]) -> u64 {
            elems[0]
        }

        #[inline(always)]
        fn store_some(self, elems: &mut [u64], a: u64) {
            elems[0] = a;
        }
    };
}
pub(super) use one_word_lane;
