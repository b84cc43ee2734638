//! Kernels for primes below 2^64.
//!
//! - On single residues: [`modulus`], [`montgomery`], [`primality`] and [`jacobi`](mod@jacobi).
//! - On slices: [`WordKernels`] runs the loops that all fields share, and those of [`euclid`],
//!   [`split`] and [`limbs`], on the [`Lazy`](super::lazy::Lazy) arithmetic that suits the prime.
//! - Those arithmetics are in [`doubles`], [`integers`], [`narrow`] and [`scalar`], and [`classes`]
//!   chooses among them. Those of [`short_sums`] serve only powers at the lowest degrees.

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
mod short_sums;
mod side_by_side;
mod split;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;

use num_bigint::BigUint;
use once_cell::race::OnceBox;

pub(crate) use super::arch::mul_wide;
use super::arch::with_simd;
use super::limits::{FLOAT_LIMIT, HALF_LIMIT, ONE_WORD_LIMIT, SMALL_LIMIT, TWO_WORD_LIMIT};
use super::modpow::{PowerMethod, bostan_mori, squaring, unrolled};
use super::simd::MAX_LANES;
use super::{Cpu, schoolbook, shifts, vectorized};
use classes::SizeClass;
pub(crate) use jacobi::jacobi;
use lanes::LazyConstants;
pub(crate) use modulus::{WordModulus, inverse_mod_word};
pub(crate) use montgomery::Montgomery;
pub(crate) use primality::{is_prime, prime_modulus};
pub use residue::Fp;
pub(crate) use residue::Residue;
use scalar::ThreeWordSums;
use short_sums::{OneWordSums, TwoWordSums};
pub(crate) use side_by_side::{CoeffLanes, SIDE_BY_SIDE};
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
    class: SizeClass,
    constants: LazyConstants,
    scalar: ThreeWordSums,
}

/// Runs `$body` with `$lazy` as the arithmetic for the prime's size. It is a macro because the body
/// is compiled for each arithmetic and instruction set, and a closure cannot be generic.
macro_rules! with_lazy {
    ($kernels:ident, |$lazy:ident| $body:expr) => {
        match $kernels.class {
            SizeClass::Small => vectorized!($kernels.cpu, |simd| {
                let $lazy = classes::small(simd, &$kernels.constants);
                $body
            }),
            SizeClass::Thin => vectorized!($kernels.cpu, |simd| classes::with_thin(
                simd,
                &$kernels.constants,
                #[inline(always)]
                |$lazy| $body
            )),
            SizeClass::Medium => vectorized!($kernels.cpu, |simd| {
                let $lazy = classes::medium(simd, &$kernels.constants);
                $body
            }),
            SizeClass::Large => {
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
        let (class, lanes) = with_simd!(cpu.simd, |simd| SizeClass::with_lanes(simd, modulus.p));
        let constants = LazyConstants::new(modulus);
        Self {
            modulus,
            transform_cutoff: transform_cutoff(modulus.p, cpu),
            lanes,
            cpu,
            class,
            constants,
            scalar: ThreeWordSums::new(&constants),
        }
    }

    pub fn product(&self, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
        with_lazy!(self, |lazy| schoolbook::product(lazy, out, a, b, start));
    }

    /// Large products over large primes go to [`limbs`].
    pub fn mat_mul(&self, out: &mut [u64], weights: &[u64], rows: &[u64], width: usize) {
        let is_large = matches!(self.class, SizeClass::Large) && self.cpu.has_fused_lanes();
        if is_large && limbs::pays(out.len() / width, rows.len() / width, width) {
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
        matrix: Option<&mut euclid::CofactorMatrix>,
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
        debug_assert!(self.can_split());
        vectorized!(self.cpu, |simd| match self.class {
            SizeClass::Small =>
                split::split(classes::small(simd, &self.constants), constants, polys, out),
            _ => split::split(classes::medium(simd, &self.constants), constants, polys, out),
        });
    }

    /// See [`side_by_side::powers_of_x`]. There must be [`SIDE_BY_SIDE`] lanes.
    pub fn powers_of_x(&self, polys: &[CoeffLanes], exponent: &BigUint) -> Vec<CoeffLanes> {
        with_lazy!(self, |lazy| side_by_side::powers_of_x(lazy, polys, exponent))
    }

    /// Whether [`split`](Self::split) works for this prime, and is worth it.
    pub fn can_split(&self) -> bool {
        self.lanes >= 4 && SPLIT_PRIMES.contains(&self.modulus.p)
    }

    /// `base`, or x if there is none, to a positive power modulo the monic `f` of degree n ≥ 2, as
    /// n coefficients. Calls for the same `f` may share a `table`.
    pub fn power(
        &self,
        f: &[u64],
        table: &OnceBox<Vec<u64>>,
        base: Option<&[u64]>,
        exponent: &BigUint,
    ) -> Vec<u64> {
        let p = self.modulus.p;
        match PowerMethod::choose(p, self.lanes, f, base.is_none(), exponent) {
            PowerMethod::Unrolled if p < ONE_WORD_LIMIT => {
                unrolled::power_of_x(OneWordSums::new(&self.constants), f, exponent)
            }
            PowerMethod::Unrolled if p < TWO_WORD_LIMIT => {
                unrolled::power_of_x(TwoWordSums::new(&self.constants), f, exponent)
            }
            PowerMethod::Unrolled => unrolled::power_of_x(self.scalar, f, exponent),
            PowerMethod::Squaring => {
                with_lazy!(self, |lazy| squaring::power(lazy, f, table, base, exponent))
            }
            PowerMethod::BostanMori => {
                with_lazy!(self, |lazy| bostan_mori::power_of_x(lazy, f, exponent))
            }
        }
    }
}
