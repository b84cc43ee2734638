//! Kernels for primes below 2^64.

mod lanes;
mod modulus;
mod primality;
mod residue;
mod scalar;
mod split;

use alloc::vec::Vec;

use num_bigint::BigUint;

#[cfg(target_arch = "x86_64")]
use super::simd::{Avx2, Avx512};
use super::simd::{FLOAT_LIMIT, MAX_LANES, Simd};
use super::{Backend, power, schoolbook, vectorized};
use lanes::{Doubles, Headroom, SMALL_LIMIT};
pub(crate) use modulus::{WordModulus, inverse_mod_word, mul_wide};
pub(crate) use primality::is_prime;
pub use residue::Fp;
pub(crate) use residue::Residue;
use scalar::Scalar;
pub(crate) use split::{SPLIT_DEGREES, SplitConstants};

/// The kernels for one prime on one back end. `Bulk` states what each does.
#[derive(Debug)]
pub(crate) struct WordKernels {
    pub modulus: WordModulus,
    /// The degree of a modulus from which transforms beat the schoolbook method.
    pub transform_cutoff: usize,
    /// How many residues the arithmetic takes at once.
    pub lanes: usize,
    class: Class,
    headroom: Headroom,
    scalar: Scalar,
    /// 2^208 modulo p, for IFMA.
    #[cfg_attr(not(any(target_arch = "x86_64", test)), expect(dead_code))]
    radix_squared: u64,
}

/// The arithmetic that suits the prime's size on the back end.
#[derive(Clone, Copy, Debug)]
enum Class {
    Small(Backend),
    #[cfg(target_arch = "x86_64")]
    Doubles(Avx2),
    #[cfg(target_arch = "x86_64")]
    Ifma(Avx512),
    #[cfg(test)]
    IfmaModel(super::simd::Portable<8>),
    Scalar,
}

/// Runs `$body` with `$lazy` as the arithmetic of the class.
macro_rules! with_lazy {
    ($kernels:ident, |$lazy:ident| $body:expr) => {
        match $kernels.class {
            Class::Small(backend) => vectorized!(backend, |simd| {
                let $lazy = Doubles::<_, true>::new(simd, $kernels.modulus.p, $kernels.headroom);
                $body
            }),
            #[cfg(target_arch = "x86_64")]
            Class::Doubles(simd) => vectorized!(@ simd, {
                let $lazy = Doubles::<_, false>::new(simd, $kernels.modulus.p, $kernels.headroom);
                $body
            }),
            #[cfg(target_arch = "x86_64")]
            Class::Ifma(simd) => with_lazy!(@ifma $kernels, simd, $lazy, $body),
            #[cfg(test)]
            Class::IfmaModel(simd) => with_lazy!(@ifma $kernels, simd, $lazy, $body),
            Class::Scalar => {
                let $lazy = $kernels.scalar;
                $body
            }
        }
    };
    (@ifma $kernels:ident, $simd:ident, $lazy:ident, $body:expr) => {
        vectorized!(@ $simd, {
            let $lazy = lanes::Ifma::new($simd, &$kernels.modulus, $kernels.radix_squared);
            $body
        })
    };
}

impl WordKernels {
    pub fn new(modulus: WordModulus, backend: Backend) -> Self {
        fn lanes_of<S: Simd>(_: S) -> usize {
            S::LANES
        }
        let class = match backend {
            _ if modulus.p < SMALL_LIMIT => Class::Small(backend),
            _ if modulus.p >= FLOAT_LIMIT => Class::Scalar,
            Backend::Portable(_) => Class::Scalar,
            #[cfg(target_arch = "x86_64")]
            Backend::Avx2(simd) => Class::Doubles(simd),
            #[cfg(target_arch = "x86_64")]
            Backend::Avx512(simd) => Class::Ifma(simd),
            #[cfg(test)]
            Backend::Model(simd) => Class::IfmaModel(simd),
        };
        let scalar = matches!(class, Class::Scalar);
        Self {
            lanes: if scalar { 1 } else { vectorized!(backend, |simd| lanes_of(simd)) },
            modulus,
            transform_cutoff: match modulus.p {
                FLOAT_LIMIT.. => 60,
                // Short transforms run modulo this prime itself.
                p if p % 256 == 1 => 80,
                _ => 128,
            },
            class,
            headroom: Headroom::new(modulus.p),
            scalar: Scalar::new(modulus),
            radix_squared: modulus.pow(2 % modulus.p, 208),
        }
    }

    pub fn product(&self, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
        with_lazy!(self, |lazy| schoolbook::product(lazy, out, a, b, start));
    }

    pub fn mat_mul(&self, out: &mut [u64], weights: &[u64], rows: &[u64], width: usize) {
        with_lazy!(self, |lazy| schoolbook::mat_mul(lazy, out, weights, rows, width));
    }

    pub fn euclid_step(&self, a: &mut [u64], b: &[u64], weights: [u64; 3]) {
        with_lazy!(self, |lazy| schoolbook::euclid_step(lazy, a, b, weights));
    }

    /// See [`split::split`].
    pub fn split(
        &self,
        constants: &SplitConstants,
        polys: &[[u64; MAX_LANES]],
        out: &mut [[u64; MAX_LANES]],
    ) {
        with_lazy!(self, |lazy| split::split(lazy, constants, polys, out));
    }

    /// Whether [`split`](Self::split) works for this prime, and is worth it.
    pub fn can_split(&self) -> bool {
        self.lanes >= 4 && (1 << 6..1 << 47).contains(&self.modulus.p)
    }

    pub fn power(&self, f: &[u64], base: Option<&[u64]>, exponent: &BigUint) -> Vec<u64> {
        with_lazy!(self, |lazy| power::power(lazy, f, self.modulus.p - 1, base, exponent))
    }
}
