//! Many residues to one power, with one residue to a lane.
//!
//! A single product of numbers below 2p is below 2^(52·D)·p/4. So a chain of them divides by
//! r = 2^(52·D), which is a digit less than the R of a long sum, and saves a row of the reduction.

use num_bigint::BigUint;

use super::digits::DigitProduct;
use super::sum::{ColumnSum, Number, carry_through};
use super::{LaneKernel, LaneModulus};
use crate::kernel::big::BigResidue;
use crate::kernel::big::addition_chain::power;
use crate::kernel::simd::Simd;

/// So many chains of products take turns, so that each starts while the last one ends.
const CHAINS: usize = 8;

/// Raises each of `bases` to a positive power.
pub(in crate::kernel::big) struct PowerOfEach<'a, const N: usize> {
    pub bases: &'a mut [BigResidue<N>],
    pub exponent: &'a BigUint,
}

impl<const N: usize> LaneKernel for PowerOfEach<'_, N> {
    fn run<S: Simd<LaneMultiplier: DigitProduct<S>>, const D: usize>(
        self,
        modulus: &LaneModulus<S, D>,
    ) {
        for bases in self.bases.chunks_mut(S::LANES * CHAINS) {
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
        // This takes x·R to x·r.
        self.step(&mut chains[..used], 0, Some(&[self.place(D - 1); CHAINS]));
        let powers = power(&chains, exponent, &|chains, squarings, factors| {
            self.step(&mut chains[..used], squarings, factors);
        });
        // As 2^52·r = R, this leaves Montgomery's form.
        for (power, bases) in powers.iter().zip(bases.chunks_mut(S::LANES)) {
            let sum = simd.enable(
                #[inline(always)]
                || ColumnSum::of_product(simd, power, &self.place(1)),
            );
            self.export(&self.reduce(&sum), bases);
        }
    }

    /// 2^(52·`digit`), as an operand.
    fn place(&self, digit: usize) -> Number<S, D> {
        let operand = |i| S::LaneMultiplier::word_to_operand(u64::from(i == digit));
        core::array::from_fn(|i| self.simd.splat(operand(i)))
    }

    /// x ← x²/r for each x, so many times, and then x ← x·y/r if there are `factors` y.
    fn step(
        &self,
        chains: &mut [Number<S, D>],
        squarings: u64,
        factors: Option<&[Number<S, D>; CHAINS]>,
    ) {
        self.simd.enable(
            #[inline(always)]
            || {
                let mut columns = [[[self.simd.splat(0); D]; 2]; CHAINS];
                for round in 0..squarings + u64::from(factors.is_some()) {
                    let factors = factors.filter(|_| round == squarings);
                    for (i, (columns, x)) in columns.iter_mut().zip(&*chains).enumerate() {
                        let product = match factors {
                            Some(factors) => ColumnSum::of_product(self.simd, x, &factors[i]),
                            None => ColumnSum::of_square(self.simd, x),
                        };
                        self.start_reduction(columns, &product);
                    }
                    self.finish_reductions(chains, &mut columns);
                }
            },
        );
    }

    /// Leaves D + 2 `columns` that are congruent to the `product` over 2^(52·(D − 2)).
    #[cfg_attr(not(unoptimized), inline(always))]
    fn start_reduction(&self, columns: &mut [Number<S, D>; 2], product: &ColumnSum<S, D>) {
        let folded = self.fold_low_columns(product, D - 2);
        columns.as_flattened_mut()[..D + 2].copy_from_slice(&folded.as_flattened()[D - 2..2 * D]);
    }

    /// Divides each chain's columns by two digits, and makes them its operands. In each step, every
    /// instruction waits for the one before, so all the chains take one step before any takes the next.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn finish_reductions(
        &self,
        chains: &mut [Number<S, D>],
        columns: &mut [[Number<S, D>; 2]; CHAINS],
    ) {
        for first in 0..2 {
            for columns in &mut columns[..chains.len()] {
                self.clear_column(&mut columns.as_flattened_mut()[first..]);
            }
        }
        for (x, columns) in chains.iter_mut().zip(columns) {
            x.copy_from_slice(&columns.as_flattened()[2..D + 2]);
            carry_through(self.simd, x);
            *x = self.to_operand(*x);
        }
    }
}
