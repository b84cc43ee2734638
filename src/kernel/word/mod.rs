//! Kernels for primes below 2^64.

mod abreast;
mod classes;
mod doubles;
mod euclid;
mod integers;
mod jacobi;
mod lanes;
mod limbs;
mod modulus;
mod montgomery;
mod narrow;
mod primality;
mod residue;
mod scalar;
mod split;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;

use num_bigint::BigUint;
use once_cell::race::OnceBox;

pub(crate) use super::arch::mul_wide;
use super::arch::with_simd;
use super::limits::{FLOAT_LIMIT, HALF_LIMIT, SMALL_LIMIT, SPLIT_LIMIT};
use super::simd::MAX_LANES;
use super::{Cpu, chain, power, registers, schoolbook, shifts, vectorized};
pub(crate) use abreast::{ABREAST, Column};
use classes::Class;
pub(crate) use jacobi::jacobi;
use lanes::Constants;
pub(crate) use modulus::{WordModulus, inverse_mod_word};
pub(crate) use montgomery::Montgomery;
pub(crate) use primality::{is_prime, prime_modulus};
pub use residue::Fp;
pub(crate) use residue::Residue;
use scalar::Scalar;
use split::SPLIT_PRIMES;
pub(crate) use split::{SPLIT_DEGREES, SplitConstants};
#[cfg(test)]
pub(crate) use tests::primes_around_limits;

/// The kernels for one prime on one back end. `Bulk` states what each does.
#[derive(Debug)]
pub(crate) struct WordKernels {
    pub modulus: WordModulus,
    /// The degree of a modulus from which transforms beat the schoolbook method.
    pub transform_cutoff: usize,
    /// How many residues the arithmetic takes at once.
    pub lanes: usize,
    pub cpu: Cpu,
    class: Class,
    constants: Constants,
    scalar: Scalar,
}

/// Runs `$body` with `$lazy` as the arithmetic of the class.
macro_rules! with_lazy {
    ($kernels:ident, |$lazy:ident| $body:expr) => {
        match $kernels.class {
            Class::Small => vectorized!($kernels.cpu, |simd| {
                let $lazy = classes::small(simd, &$kernels.constants);
                $body
            }),
            Class::Thin => vectorized!($kernels.cpu, |simd| classes::with_thin(
                simd,
                &$kernels.constants,
                #[inline(always)]
                |$lazy| $body
            )),
            Class::Medium => vectorized!($kernels.cpu, |simd| {
                let $lazy = classes::medium(simd, &$kernels.constants);
                $body
            }),
            Class::Large => {
                let $lazy = $kernels.scalar;
                $body
            }
        }
    };
}
#[cfg(test)]
use with_lazy;

/// Set by timing roots and factors at degrees from 100 to 2,000, on `avx2` and on `portable`.
fn transform_cutoff(p: u64, cpu: Cpu) -> usize {
    // Short transforms run modulo such a prime itself.
    let is_direct = p % 256 == 1;
    match (cpu.has_fused_lanes(), p) {
        (true, FLOAT_LIMIT..) => 48,
        (true, SMALL_LIMIT..HALF_LIMIT) => 80,
        (true, _) if is_direct => 80,
        (true, _) => 128,
        // There are no complex transforms.
        _ if cpu.double_lanes().is_none() => 120,
        (false, SMALL_LIMIT..) => 68,
        (false, _) => 100,
    }
}

impl WordKernels {
    pub fn new(modulus: WordModulus, cpu: Cpu) -> Self {
        let (class, lanes) = with_simd!(cpu.simd, |simd| Class::with_lanes(simd, modulus.p));
        let constants = Constants::new(modulus);
        Self {
            modulus,
            transform_cutoff: transform_cutoff(modulus.p, cpu),
            lanes,
            cpu,
            class,
            constants,
            scalar: Scalar::new(&constants),
        }
    }

    pub fn product(&self, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
        with_lazy!(self, |lazy| schoolbook::product(lazy, out, a, b, start));
    }

    pub fn mat_mul(&self, out: &mut [u64], weights: &[u64], rows: &[u64], width: usize) {
        let is_large = matches!(self.class, Class::Large) && self.cpu.has_fused_lanes();
        if is_large && limbs::pays(out.len() / width, rows.len() / width) {
            return vectorized!(self.cpu, |simd| limbs::mat_mul(
                simd,
                self.scalar,
                out,
                weights,
                rows,
                width
            ));
        }
        with_lazy!(self, |lazy| schoolbook::mat_mul(lazy, out, weights, rows, width));
    }

    pub fn euclid_step(&self, a: &mut [u64], b: &[u64], weights: [u64; 3]) {
        with_lazy!(self, |lazy| schoolbook::euclid_step(lazy, a, b, weights));
    }

    pub fn mul_each(&self, a: &mut [u64], b: &[u64]) {
        with_lazy!(self, |lazy| schoolbook::mul_each(lazy, a, b));
    }

    pub fn multiples(&self, rows: &mut [u64], b: &[u64], f: &[u64]) {
        with_lazy!(self, |lazy| shifts::multiples(lazy, rows, b, f));
    }

    /// See [`euclid::run`].
    pub fn euclid(
        &self,
        pair: [&[u64]; 2],
        goal: usize,
        matrix: Option<&mut euclid::Matrix>,
    ) -> Vec<u64> {
        with_lazy!(self, |lazy| euclid::run(lazy, pair, goal, matrix))
    }

    /// See [`split::split`].
    pub fn split(
        &self,
        constants: &SplitConstants,
        polys: &[[u64; MAX_LANES]],
        out: &mut [[u64; MAX_LANES]],
    ) {
        vectorized!(self.cpu, |simd| match self.class {
            Class::Small =>
                split::split(classes::small(simd, &self.constants), constants, polys, out),
            _ => split::split(classes::medium(simd, &self.constants), constants, polys, out),
        });
    }

    /// See [`abreast::powers_of_x`]. There must be [`ABREAST`] lanes.
    pub fn powers_of_x(&self, polys: &[Column], exponent: &BigUint) -> Vec<Column> {
        with_lazy!(self, |lazy| abreast::powers_of_x(lazy, polys, exponent))
    }

    /// Whether [`split`](Self::split) works for this prime, and is worth it.
    pub fn can_split(&self) -> bool {
        self.lanes >= 4 && SPLIT_PRIMES.contains(&self.modulus.p)
    }

    /// The degree from which Bostan and Mori's method beats squaring. That is high where a square
    /// stays in registers, which takes wide lanes and sums that need no carry.
    fn chain_cutoff(&self) -> usize {
        match self.lanes {
            1 => 3,
            4.. if self.modulus.p < SPLIT_LIMIT / 2 => registers::MAX_DEGREE + 1,
            _ => 15,
        }
    }

    pub fn power(
        &self,
        f: &[u64],
        table: &OnceBox<Vec<u64>>,
        base: Option<&[u64]>,
        exponent: &BigUint,
    ) -> Vec<u64> {
        if base.is_none() && f.len() > self.chain_cutoff() && chain::fits(f, exponent) {
            return with_lazy!(self, |lazy| chain::power_of_x(lazy, f, exponent));
        }
        with_lazy!(self, |lazy| power::power(lazy, f, table, base, exponent))
    }
}
