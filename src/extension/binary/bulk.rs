//! Connects [`BinaryField`] to the kernels.

use alloc::vec::Vec;

use super::{BinaryField, BinaryWord, scalars};
use crate::field::bulk::scalars::{GcdLoop, ScalarLoop};
use crate::field::bulk::{Rival, RootSearch};
use crate::field::{Bulk, Cutoffs, Kind, Order};
use crate::kernel::Cpu;
use crate::kernel::binary::{Arithmetic, Logs};
use crate::kernel::transform::{Additive, BitPatterns, BoxedTransform, Need};
use crate::support::Memo;
use crate::syntax::GeneratorNames;

/// The cut-offs for Karatsuba's product and for transforms, for words of 1, 2, 4, 8 and 16 bytes.
const NATIVE: [[usize; 2]; 5] = [[384, 8192], [96, 384], [64, 192], [64, 384], [32, 216]];

/// The same for a CPU without carry-less products.
const PORTABLE: [[usize; 2]; 5] = [[32, 4096], [32, 2048], [16, 192], [16, 192], [16, 128]];

/// The half-gcd's cut-off, as a multiple of Karatsuba's.
const HALF_GCD_RATIO: usize = 24;

/// Up to this many coefficients, a gcd is faster on scalars than in lanes: over GF(2^32), 3.0×
/// at degree 32 and 2.1× at 127.
const SCALAR_GCD_LEN: usize = 128;

/// Evaluation on bit slices beats the split by traces up to this ratio of the order to the square of
/// the degree: 1.4× at degree 64 over GF(2^13), and 3.2× at 128.
const SLICED_RATIO: usize = 4;

/// Its first levels run once for each lane. So above this degree, or an eighth of the order, a
/// transform on whole elements is faster.
const MAX_SLICED_DEGREE: usize = 4096;

pub(super) struct BinaryBulk<'a, W: BinaryWord>(pub &'a BinaryField<W>);

impl<W: BinaryWord> BinaryBulk<'_, W> {
    #[inline]
    fn arithmetic(&self) -> &Arithmetic<W> {
        &self.0.0.arithmetic
    }
}

impl<'a, W: BinaryWord> Bulk<'a, BinaryField<W>> for BinaryBulk<'a, W> {
    const KIND: Kind = Kind::Binary { bits: 8 * size_of::<W>() };

    fn generator_names(&self) -> &'a GeneratorNames {
        &self.0.0.names
    }

    fn field(&self) -> &'a BinaryField<W> {
        self.0
    }

    fn memo(&self) -> Option<&'a Memo> {
        Some(&self.0.0.memo)
    }

    fn order(&self) -> Option<&'a Order> {
        Some(&self.0.0.size)
    }

    fn cutoffs(&self) -> Cutoffs {
        let table = if self.0.cpu().has_carryless() { NATIVE } else { PORTABLE };
        let [karatsuba, transform] = table[size_of::<W>().ilog2() as usize];
        Cutoffs {
            karatsuba: Some(karatsuba),
            transform: Some(transform),
            half_gcd: HALF_GCD_RATIO * karatsuba,
        }
    }

    fn product(&self, out: &mut [W], a: &[W], b: &[W], start: usize) {
        self.arithmetic().product(out, a, b, start);
    }

    fn mat_mul(&self, out: &mut [W], weights: &[W], rows: &[W], width: usize) {
        self.arithmetic().mat_mul(out, weights, rows, width);
    }

    fn euclid_step(&self, a: &mut [W], b: &[W], weights: &[W; 3]) {
        self.arithmetic().euclid_step(a, b, weights);
    }

    fn gcd(&self, a: &[W], b: &[W]) -> Option<Vec<W>> {
        (a.len() <= SCALAR_GCD_LEN).then(|| self.run_scalar(GcdLoop(a, b)))?
    }

    #[inline]
    fn run_scalar<L: ScalarLoop<W>>(&self, work: L) -> Option<L::Output> {
        scalars::run(self.arithmetic(), work)
    }

    #[inline]
    fn logs(&self, products: usize) -> Option<&'a Logs> {
        self.0.0.arithmetic.logs(products)
    }

    fn root_search(&self, degree: usize, _: Rival) -> Option<&'a dyn RootSearch<W>> {
        let (arithmetic, order) = (self.arithmetic(), self.0.0.size.q_capped);
        let pays = arithmetic.is_sliceable()
            && degree <= MAX_SLICED_DEGREE.min(order / 8)
            && order <= SLICED_RATIO * degree * degree;
        // The split by traces runs in lanes, so it costs as much as far fewer lone products.
        (pays && arithmetic.logs(degree * degree / 8).is_some()).then_some(self.0)
    }

    #[inline]
    fn binary_sqrt(&self, a: &W) -> Option<W> {
        Some(self.arithmetic().sqrt(*a))
    }

    fn any_transform(&self, need: Need) -> Option<BoxedTransform<W>> {
        Additive::for_need(self.0, need)
    }
}

impl<W: BinaryWord> RootSearch<W> for BinaryField<W> {
    fn roots(&self, f: &[W]) -> Vec<W> {
        let arithmetic = &self.0.arithmetic;
        arithmetic.zeros(arithmetic.logs(0).expect("the search is offered only with them"), f)
    }
}

impl<W: BinaryWord> BitPatterns<W> for BinaryField<W> {
    fn cpu(&self) -> Cpu {
        self.0.arithmetic.cpu()
    }

    fn bits(&self) -> usize {
        self.0.arithmetic.degree() as usize
    }

    fn word(a: &W, index: usize) -> u64 {
        ((*a).into() >> (64 * index)) as u64
    }

    fn add_to(a: &mut W, b: &W) {
        *a = *a ^ *b;
    }

    /// low + high·a^k, where a^k is the tail of the modulus.
    fn reduce(&self, out: &mut [W], products: &[u64]) {
        let (arithmetic, k, mask) = (&self.0.arithmetic, self.0.arithmetic.degree(), self.mask());
        let split = |(out, words): (&mut W, &[u64])| {
            let word = |i: usize| u128::from(words.get(i).copied().unwrap_or(0));
            let (low, high) = (word(0) | word(1) << 64, word(2) | word(3) << 64);
            *out = W::truncate(low & mask);
            W::truncate(low.unbounded_shr(k) | high << (128 - k))
        };
        let products = products.chunks_exact(self.bits().div_ceil(32));
        let highs: Vec<W> = out.iter_mut().zip(products).map(split).collect();
        arithmetic.euclid_step(out, &highs, &[W::truncate(1), arithmetic.tail(), W::truncate(0)]);
    }
}
