//! The way out of a transform: each coefficient is a sum of short digits times fixed residues.

use smallvec::SmallVec;

use super::digits::DigitProduct;
use super::planes::digit;
use super::{DIGIT_BITS, LaneKernel, LaneModulus};
use crate::kernel::arrays::inline_from_fn;
use crate::kernel::big::BigResidue;
use crate::kernel::simd::Simd;

/// The power of two that a [`Recombination`] divides by.
pub(in crate::kernel::big) const RADIX_BITS: usize = 2 * DIGIT_BITS;

/// Entry i of `out` ← the sum of `rows[j][i]`·`weights[j]` over 2^[`RADIX_BITS`].
///
/// There are fewer than 2^8 rows, whose entries are below 2^52. Vectors divide their length.
pub(in crate::kernel::big) struct Recombination<'a, const N: usize, const LEN: usize> {
    pub out: &'a mut [BigResidue<N>],
    pub rows: &'a [[u64; LEN]],
    pub weights: &'a [[u64; N]],
}

impl<const N: usize, const LEN: usize> LaneKernel for Recombination<'_, N, LEN> {
    fn run<S: Simd<LaneMultiplier: DigitProduct<S>>, const D: usize>(
        self,
        modulus: &LaneModulus<S, D>,
    ) {
        let (Self { out, rows, weights }, simd) = (self, modulus.simd);
        debug_assert!(
            rows.len() == weights.len() && rows.len() < 1 << 8 && LEN.is_multiple_of(S::LANES)
        );
        let operand = |limbs: &[u64; N]| {
            inline_from_fn(|i| S::LaneMultiplier::word_to_operand(digit(limbs, i)))
        };
        let weights: SmallVec<[[u64; D]; 16]> = weights.iter().map(operand).collect();
        for (i, out) in (0..).step_by(S::LANES).zip(out.chunks_mut(S::LANES)) {
            let digits = simd.enable(
                #[inline(always)]
                || {
                    let mut columns = [[simd.splat(0); D]; 2];
                    let columns = &mut columns.as_flattened_mut()[..D + 2];
                    modulus.remove_bias(&mut columns[..=D], rows.len());
                    for (row, weight) in rows.iter().zip(&weights) {
                        modulus.add_biased_row(columns, simd.load(&row[i..]), weight);
                    }
                    modulus.divide_by_two_digits(columns)
                },
            );
            modulus.export(&digits, out);
        }
    }
}
