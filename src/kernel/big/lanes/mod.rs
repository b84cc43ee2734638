//! Big residues in vector lanes, one residue to a lane.
//!
//! A residue is cut into D digits of 52 bits, and a vector holds the same digit of several residues.
//! Every kernel here is then a sum of products, in each lane by itself:
//!
//! ```text
//! for each term a·b, and each pair of digits:
//!     column[i + j]     += the low half of a[i]·b[j]
//!     column[i + j + 1] += the high half
//! reduce the columns modulo p
//! ```
//!
//! 1. A lane has twelve bits to spare, so nothing carries for dozens of terms (`sum`).
//! 2. The halves come from IFMA, or else exactly from fused products of doubles (`digits`).
//! 3. A reduction divides by R = 2^(52·(D + 1)), as Montgomery's does, and leaves a number that is
//!    only below 2p (`modulus`). So one factor of each product is in Montgomery's form, times R.
//! 4. A polynomial keeps each digit of all its coefficients together, so that one load gives the
//!    digit of any run of them (`planes`).

mod cutoffs;
mod digits;
mod modulus;
mod planes;
mod polynomials;
mod power_of_x;
mod powers;
mod recombine;
mod sum;
#[cfg(test)]
mod tests;

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;

pub(super) use cutoffs::LaneCutoffs;
use digits::DigitProduct;
pub(super) use modulus::LaneConstants;
use modulus::LaneModulus;
pub(super) use polynomials::{MatrixProduct, PolynomialProduct};
pub(super) use power_of_x::PowerOfX;
pub(super) use powers::PowerOfEach;
pub(super) use recombine::{RADIX_BITS, Recombination};
pub(super) use sum::MAX_TERMS;

use super::BigResidue;
use crate::kernel::Cpu;
use crate::kernel::arch::with_simd;
use crate::kernel::simd::Simd;

const DIGIT_BITS: usize = 52;
const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;

/// The digits hold this many bits more than p, which the bounds in `sum` and `modulus` need.
const SPARE_BITS: usize = 4;

/// The most digits that a kernel is compiled for: enough for P-521.
const MAX_DIGITS: usize = 11;

/// Whether a field of so many limbs has kernels for so many digits.
///
/// Each count is compiled by itself, so a width has only the one that holds all of its limbs. The
/// exception is two limbs, where two digits in place of three halve the work.
const fn is_compiled(limbs: usize, digits: usize) -> bool {
    match limbs {
        2 => digits == 2 || digits == 3,
        3..=8 => digits == (64 * limbs + SPARE_BITS).div_ceil(DIGIT_BITS),
        9 => digits == MAX_DIGITS,
        _ => false,
    }
}

/// How many digits a prime of these bits takes in a field of these limbs, if lanes serve it.
#[inline]
fn digit_count(bits: usize, limbs: usize) -> Option<usize> {
    ((bits + SPARE_BITS).div_ceil(DIGIT_BITS)..=MAX_DIGITS).find(|&count| is_compiled(limbs, count))
}

/// A kernel, with its arguments, for any lanes and any number of digits.
pub(super) trait LaneKernel {
    fn run<S: Simd<LaneMultiplier: DigitProduct<S>>, const D: usize>(
        self,
        modulus: &LaneModulus<S, D>,
    );
}

/// Whether this CPU's lanes are known to beat its scalar products.
#[inline]
fn pay_on(cpu: Cpu) -> bool {
    fn pays<S: Simd<LaneMultiplier: DigitProduct<S>>>(_: S) -> bool {
        S::LaneMultiplier::PAYS
    }
    with_simd!(cpu.simd, |simd| pays(simd))
}

/// x^`exponent` modulo the monic `f` and the odd `p` of at most `N` limbs, if this CPU has lanes
/// for it. It serves a caller that has no [`BigModulus`](super::BigModulus).
pub(crate) fn power_of_x_in_lanes<const N: usize>(
    p: &BigUint,
    f: &[BigResidue<N>],
    exponent: &BigUint,
) -> Option<Vec<BigResidue<N>>> {
    let cpu = Cpu::best();
    let lanes = LaneConstants::new(p, N, cpu)?;
    let mut power = vec![BigResidue([0; N]); f.len() - 1];
    lanes.run::<N>(cpu, PowerOfX { out: &mut power, f, exponent });
    Some(power)
}

impl LaneConstants {
    /// Runs a kernel, for the limbs and the CPU that the constants were made for.
    pub(in crate::kernel::big) fn run<const N: usize>(&self, cpu: Cpu, kernel: impl LaneKernel) {
        with_simd!(cpu.simd, |simd| self.run_on::<_, N>(simd, kernel));
    }

    /// The branches on constants keep any other lanes and digits from being compiled.
    fn run_on<S, const N: usize>(&self, simd: S, kernel: impl LaneKernel)
    where
        S: Simd<LaneMultiplier: DigitProduct<S>>,
    {
        macro_rules! by_digits {
            ($($digits:literal)*) => {$(
                if const { S::LaneMultiplier::PAYS && is_compiled(N, $digits) } {
                    if self.digits() == $digits {
                        return kernel.run(&LaneModulus::<S, $digits>::new(simd, self));
                    }
                }
            )*};
        }
        by_digits!(2 3 4 5 7 8 9 10 11);
        unreachable!("constants are made only for lanes and digits that are compiled");
    }
}
