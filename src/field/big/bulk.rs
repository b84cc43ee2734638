//! Connects big prime fields to the kernels.

use alloc::vec::Vec;

use num_bigint::BigUint;
use once_cell::race::OnceBox;

use super::{BigPrimeField, BigResidue};
use crate::field::{Bulk, Cutoffs, Field, Kind};
use crate::kernel::big::{BigModulus, jacobi};
use crate::kernel::transform::{
    BoxedTransform, Coefficients, Need, Ntt, Plan, Spectrum, Transforms,
};
use crate::kernel::{Cpu, modpow::bostan_mori};
use crate::support::Memo;

/// A term of a schoolbook product costs N² multiplications and a point of a transform about N, so
/// the faster methods take over sooner as the prime grows.
const fn cutoffs(limbs: usize) -> Cutoffs {
    match limbs {
        ..=2 => Cutoffs { karatsuba: Some(48), transform: Some(56), half_gcd: 384 },
        3..=6 => Cutoffs { karatsuba: Some(32), transform: Some(28), half_gcd: 256 },
        7..=16 => Cutoffs { karatsuba: Some(24), transform: Some(20), half_gcd: 192 },
        _ => Cutoffs { karatsuba: Some(16), transform: Some(18), half_gcd: 128 },
    }
}

/// The same where short products run in lanes of so many digits, and the longest modulus for which
/// Bostan and Mori's method in lanes beats transforms.
///
/// Each was placed by timing modular powers both ways, with AVX2 on an Intel Skylake. At half of the
/// last size, Bostan and Mori's method is 1.3 to 2.5 times as fast.
const fn lane_cutoffs(digits: usize) -> (Cutoffs, usize) {
    let (karatsuba, transform, half_gcd, power) = match digits {
        2 => (192, 88, 384, 200),
        3 => (128, 64, 384, 116),
        4 | 5 => (96, 48, 256, 108),
        6..=8 => (96, 32, 256, 80),
        _ => (64, 28, 192, 52),
    };
    (Cutoffs { karatsuba: Some(karatsuba), transform: Some(transform), half_gcd }, power)
}

/// How much later transforms take over without vector instructions.
const PORTABLE_DELAY: usize = 4;

pub(super) struct BigBulk<'a, const N: usize>(pub &'a BigPrimeField<N>);

impl<const N: usize> BigBulk<'_, N> {
    fn modulus(&self) -> &BigModulus<N> {
        &self.0.0.modulus
    }
}

impl<'a, const N: usize> Bulk<'a, BigPrimeField<N>> for BigBulk<'a, N> {
    const KIND: Kind = Kind::BigPrime { limbs: N };

    fn field(&self) -> &'a BigPrimeField<N> {
        self.0
    }

    fn memo(&self) -> Option<&'a Memo> {
        Some(&self.0.0.memo)
    }

    fn cutoffs(&self) -> Cutoffs {
        if let Some((cutoffs, _)) = self.modulus().lane_digits().map(lane_cutoffs) {
            return cutoffs;
        }
        let delay = if Cpu::best().has_fused_lanes() { 1 } else { PORTABLE_DELAY };
        Cutoffs { transform: cutoffs(N).transform.map(|len| delay * len), ..cutoffs(N) }
    }

    fn product(
        &self,
        out: &mut [BigResidue<N>],
        a: &[BigResidue<N>],
        b: &[BigResidue<N>],
        start: usize,
    ) {
        self.modulus().product(out, a, b, start);
    }

    fn mat_mul(
        &self,
        out: &mut [BigResidue<N>],
        weights: &[BigResidue<N>],
        rows: &[BigResidue<N>],
        width: usize,
    ) {
        self.modulus().mat_mul(out, weights, rows, width);
    }

    fn euclid_step(
        &self,
        a: &mut [BigResidue<N>],
        b: &[BigResidue<N>],
        weights: &[BigResidue<N>; 3],
    ) {
        self.modulus().euclid_step(a, b, *weights);
    }

    fn power(
        &self,
        f: &[BigResidue<N>],
        _: &OnceBox<Vec<u64>>,
        base: Option<&[BigResidue<N>]>,
        exponent: &BigUint,
    ) -> Option<Vec<BigResidue<N>>> {
        let max_len = match self.modulus().lane_digits() {
            Some(digits) => lane_cutoffs(digits).1,
            // Bostan and Mori's method beats transforms up to one and a half times their cut-off.
            None => 3 * self.cutoffs().transform? / 2 + 1,
        };
        (base.is_none() && f.len() <= max_len && bostan_mori::fits(f, exponent))
            .then(|| self.modulus().power_of_x(f, exponent))
    }

    fn pow_each(&self, a: &mut [BigResidue<N>], exponent: &BigUint) {
        self.modulus().pow_each(a, exponent);
    }

    fn is_square(&self, a: &BigResidue<N>) -> Option<bool> {
        let p = &self.modulus().p.limbs;
        Some(p[0].is_multiple_of(2) || jacobi(&a.0, p) >= 0)
    }

    fn any_transform(&self, need: Need) -> Option<BoxedTransform<BigResidue<N>>> {
        Ntt::for_need(self.0, need)
    }
}

impl<const N: usize> Coefficients<BigResidue<N>> for BigPrimeField<N> {
    fn transforms(&self) -> &Transforms {
        &self.0.transforms
    }

    fn accumulate(&self, a: &mut [BigResidue<N>], b: &[BigResidue<N>], subtract: bool) {
        for (a, b) in a.iter_mut().zip(b) {
            *a = if subtract { self.sub(a, b) } else { self.add(a, b) };
        }
    }

    fn import(&self, plan: &Plan, coeffs: &[BigResidue<N>], out: &mut Spectrum) {
        plan.import_limbs(coeffs, BigResidue::limbs, out);
    }

    fn inverse(
        &self,
        plan: &Plan,
        spectrum: &mut Spectrum,
        start: usize,
        out: &mut [BigResidue<N>],
    ) {
        self.0.modulus.inverse(plan, spectrum, start, out);
    }
}
