//! Powers of x modulo a monic f of degree n, by the method of Bostan and Mori.
//!
//! Let Q be f reversed. Then x^e modulo f follows from the n terms of the series 1/Q that end at x^e.
//!
//! ```text
//! down: Q₀ = Q, and Qₗ₊₁(x²) = Qₗ(x)·Qₗ(−x) for each bit of e
//! up:   1/Qₗ(x) = Qₗ(−x)/Qₗ₊₁(x²) gives the n terms that end at ⌊e/2^l⌋ from those of the next level
//! ```
//!
//! A level takes n²/4 products on the way down, and n²/2 on the way up. Every value between the two
//! ends is in Montgomery's form, and stays in its digits.

use alloc::vec::Vec;

use num_bigint::BigUint;

use super::digits::DigitProduct;
use super::planes::Planes;
use super::sum::Number;
use super::{LaneKernel, LaneModulus};
use crate::kernel::big::BigResidue;
use crate::kernel::simd::{MAX_LANES, Simd};
use crate::support::split_exponent;

/// Writes the n coefficients of the power to `out`.
pub(in crate::kernel::big) struct PowerOfX<'a, const N: usize> {
    pub out: &'a mut [BigResidue<N>],
    pub f: &'a [BigResidue<N>],
    pub exponent: &'a BigUint,
}

impl<const N: usize> LaneKernel for PowerOfX<'_, N> {
    fn run<S: Simd<LaneMultiplier: DigitProduct<S>>, const D: usize>(
        self,
        modulus: &LaneModulus<S, D>,
    ) {
        let Self { out, f, exponent } = self;
        let (n, reversed) = (out.len(), f.iter().rev().copied().collect::<Vec<_>>());
        debug_assert!(f.len() == n + 1 && f[n] == BigResidue::from_word(1));
        let (head, bits) = split_exponent(exponent, n + 1);
        let levels = Levels { modulus, n, exponent, head, bits: bits as usize };
        let terms = levels.up(&levels.down(modulus.import_times_radix(&reversed)));

        // The remainder, reversed, is the start of Q times those terms.
        let q = modulus.import(&reversed);
        for (k, out) in (0..).step_by(S::LANES).zip(out.chunks_mut(S::LANES)) {
            modulus
                .export(&modulus.reduce(&modulus.product_terms((&terms, n), (&q, n + 1), k)), out);
        }
        out.reverse();
    }
}

struct Levels<'a, S, const D: usize> {
    modulus: &'a LaneModulus<S, D>,
    n: usize,
    exponent: &'a BigUint,
    /// The leading bits of the exponent whose value is at most n, and how many bits follow them.
    head: usize,
    bits: usize,
}

impl<S: Simd<LaneMultiplier: DigitProduct<S>>, const D: usize> Levels<'_, S, D> {
    fn count(&self) -> usize {
        self.exponent.bits() as usize
    }

    /// ⌊e/2^`level`⌋, or n if that is less. No higher term of that level matters.
    fn reach(&self, level: usize) -> usize {
        level.checked_sub(self.bits).map_or(self.n, |shift| self.head >> shift)
    }

    /// Where a level starts among all of them. A vector of zeros lies between each two.
    fn start(&self, level: usize) -> usize {
        level * (self.n + S::LANES)
    }

    /// Qₗ(−x) for every level. The last is 1, as far as it matters.
    fn down(&self, mut q: Planes<D>) -> Planes<D> {
        let (modulus, n) = (self.modulus, self.n);
        let (mut mirrored, mut next) =
            (Planes::zeros(self.start(self.count() + 1)), Planes::zeros(n + 1));
        // Every level has the same constant term, so the vectors start at x.
        let one = q.get(0);
        next.set(0, one);
        mirrored.set(0, one);
        let mut unit = Planes::zeros(1);
        unit.set(0, one);
        for k in (1..=n).step_by(S::LANES) {
            // A product with 1 gives the digits of the first level.
            let mut sum = modulus.sum();
            sum.add_multiples(unit.walk(0, 0), q.walk(k as isize, 0), 1);
            self.store_mirrored(&mut mirrored, k, &modulus.reduce(&sum));
        }
        for level in 1..=self.count() {
            mirrored.set(self.start(level), one);
            for k in (1..=self.reach(level)).step_by(S::LANES) {
                let factors = [(&mirrored, self.start(level - 1)), (&q, 0)];
                let digits = modulus.reduce(&modulus.symmetric_terms(factors, n + 1, 2 * k));
                modulus.store(&mut next, k, &digits);
                self.store_mirrored(&mut mirrored, self.start(level) + k, &digits);
            }
            (q, next) = (next, q);
        }
        mirrored
    }

    /// Stores a run that starts at an odd power of x, with the signs that −x gives it.
    fn store_mirrored(&self, planes: &mut Planes<D>, at: usize, digits: &Number<S, D>) {
        const EVERY_SECOND: [u64; MAX_LANES] = [!0, 0, !0, 0, !0, 0, !0, 0];
        let (modulus, simd) = (self.modulus, self.modulus.simd);
        simd.enable(
            #[inline(always)]
            || {
                let signed = modulus.negate_where(simd.load(&EVERY_SECOND), *digits);
                planes.store(simd, at, &modulus.to_operand(signed));
            },
        );
    }

    /// The n terms of 1/Q that end at x^e.
    fn up(&self, mirrored: &Planes<D>) -> Planes<D> {
        let (modulus, n) = (self.modulus, self.n);
        // At the last level they end at the constant term, which is 1.
        let (mut terms, mut next) = (Planes::zeros(n), Planes::zeros(n));
        terms.set(n - 1, mirrored.get(0));
        // The terms before this one are at negative powers of x, and so are zero.
        let first_term = |level| (n - 1).saturating_sub(self.reach(level));
        for level in (0..self.count()).rev() {
            let bit = usize::from(self.exponent.bit(level as u64));
            for k in (first_term(level)..n).step_by(S::LANES) {
                // Term k takes the old term j times coefficient `top` − 2j, where that is 0 to n.
                let (top, mut sum) = (n - 1 + bit + k, modulus.sum());
                let low = ((k + bit) / 2).max(first_term(level + 1));
                let end = n.min((top + S::LANES - 1) / 2 + 1);
                let first = (self.start(level) + top) as isize - 2 * low as isize;
                sum.add_multiples(
                    terms.walk(low as isize, 1),
                    mirrored.walk(first, -2),
                    end.saturating_sub(low),
                );
                modulus.store(&mut next, k, &modulus.reduce(&sum));
            }
            (terms, next) = (next, terms);
        }
        terms
    }
}
