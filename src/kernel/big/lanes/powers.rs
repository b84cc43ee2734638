//! Many residues to one power, with one residue to a lane.

use num_bigint::BigUint;

use super::digits::DigitProduct;
use super::sum::{ColumnSum, Number};
use super::{LaneKernel, LaneModulus};
use crate::kernel::big::BigResidue;
use crate::kernel::big::addition_chain::power;
use crate::kernel::simd::{Simd, Twice};

/// So many chains of products take turns, so that each starts while the last one ends.
const CHAINS: usize = 4;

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
        for bases in self.bases.chunks_mut(2 * S::LANES * CHAINS) {
            modulus.raise(bases, self.exponent);
        }
    }
}

impl<S: Simd<LaneMultiplier: DigitProduct<S>>, const D: usize> LaneModulus<S, D> {
    /// The same for at most [`CHAINS`] vectors.
    fn raise<const N: usize>(&self, bases: &mut [BigResidue<N>], exponent: &BigUint) {
        let (simd, used) = (self.simd, bases.len().div_ceil(S::LANES));
        let planes = self.import_times_radix(bases);
        let mut cursor = planes.walk(0, S::LANES as isize).cursor();
        let mut chains = [[simd.splat(0); D]; CHAINS];
        chains[..used].fill_with(|| cursor.next_run(simd));
        let powers = power(&chains, exponent, &|chains, squarings, factors| {
            self.square_each(&mut chains[..used], squarings);
            for (x, factor) in chains[..used].iter_mut().zip(factors.into_iter().flatten()) {
                self.multiply(x, factor);
            }
        });
        // A product with 1 leaves Montgomery's form.
        let one =
            self.import(&[BigResidue::<N>::from_word(1)]).walk(0, 0).cursor().next_splat(simd);
        for (power, bases) in powers.iter().zip(bases.chunks_mut(S::LANES)) {
            self.export(&self.product(power, &one), bases);
        }
    }

    /// x ← x²/R for each x, as operands, so many `times`.
    fn square_each(&self, chains: &mut [Number<S, D>], times: u64) {
        self.simd.enable(
            #[inline(always)]
            || {
                for _ in 0..times {
                    for x in &mut *chains {
                        *x = self
                            .to_operand(self.reduce_inline(&ColumnSum::of_square(self.simd, x)));
                    }
                }
            },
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
