//! Many residues to one power, with one residue to a lane.

use num_bigint::BigUint;

use super::digits::DigitProduct;
use super::sum::{ColumnSum, Number};
use super::{LaneKernel, LaneModulus};
use crate::kernel::big::BigResidue;
use crate::kernel::big::addition_chain::power;
use crate::kernel::simd::{Simd, Twice};

/// Raises each of `bases` to a positive power.
pub(in crate::kernel::big) struct PowerOfEach<'a, const N: usize> {
    pub bases: &'a mut [BigResidue<N>],
    pub exponent: &'a BigUint,
}

impl<const N: usize> LaneKernel for PowerOfEach<'_, N> {
    fn run<S, const D: usize>(self, modulus: &LaneModulus<S, D>)
    where
        S: Simd<LaneMultiplier: DigitProduct<S> + DigitProduct<Twice<S>>>,
    {
        // Each product waits for the one before, so two vectors go side by side.
        let modulus = modulus.twice();
        for bases in self.bases.chunks_mut(2 * S::LANES) {
            modulus.raise(bases, self.exponent);
        }
    }
}

impl<S: Simd<LaneMultiplier: DigitProduct<S>>, const D: usize> LaneModulus<S, D> {
    /// The same for at most one vector.
    fn raise<const N: usize>(&self, bases: &mut [BigResidue<N>], exponent: &BigUint) {
        let simd = self.simd;
        let mut base = self.import(bases).walk(0, 0).cursor().next_run(simd);
        let radix_square = self.radix_square().walk(0, 0).cursor().next_splat(simd);
        self.multiply(&mut base, &radix_square);
        let power = power(&base, exponent, &|x, squarings, factor| {
            (0..squarings).for_each(|_| self.square(x));
            factor.into_iter().for_each(|factor| self.multiply(x, factor));
        });
        // A product with 1 leaves Montgomery's form.
        let one =
            self.import(&[BigResidue::<N>::from_word(1)]).walk(0, 0).cursor().next_splat(simd);
        self.export(&self.product(&power, &one), bases);
    }

    /// x ← x²/R, as operands.
    fn square(&self, x: &mut Number<S, D>) {
        self.simd.enable(
            #[inline(always)]
            || *x = self.to_operand(self.reduce_inline(&ColumnSum::of_square(self.simd, x))),
        );
    }

    /// x ← x·y/R, as operands.
    fn multiply(&self, x: &mut Number<S, D>, y: &Number<S, D>) {
        let digits = self.product(x, y);
        self.simd.enable(
            #[inline(always)]
            || *x = self.to_operand(digits),
        );
    }

    /// The digits of x·y/R.
    fn product(&self, x: &Number<S, D>, y: &Number<S, D>) -> Number<S, D> {
        self.simd.enable(
            #[inline(always)]
            || self.reduce_inline(&ColumnSum::of_product(self.simd, x, y)),
        )
    }
}
