//! Slices of big residues, on the loops and transforms that every field shares.

use alloc::vec::Vec;

use num_bigint::BigUint;

use super::products::{ByColumns, Products, with_products};
use super::wide::Wide;
use super::{BigModulus, BigResidue};
use crate::kernel::transform::{Plan, Spectrum};
use crate::kernel::{lazy, modpow::bostan_mori, schoolbook};

/// Up to this many limbs, a product is compiled into each loop. A longer one dwarfs a call.
const INLINE_PRODUCT_LIMBS: usize = 4;

/// The same for a reduction, which is longer and runs once for a whole sum.
const INLINE_REDUCTION_LIMBS: usize = 2;

/// `Bulk` states what each does.
impl<const N: usize> BigModulus<N> {
    #[inline(never)]
    pub fn product(
        &self,
        out: &mut [BigResidue<N>],
        a: &[BigResidue<N>],
        b: &[BigResidue<N>],
        start: usize,
    ) {
        schoolbook::product(self, out, a, b, start);
    }

    #[inline(never)]
    pub fn mat_mul(
        &self,
        out: &mut [BigResidue<N>],
        weights: &[BigResidue<N>],
        rows: &[BigResidue<N>],
        width: usize,
    ) {
        schoolbook::mat_mul(self, out, weights, rows, width);
    }

    #[inline(never)]
    pub fn euclid_step(
        &self,
        a: &mut [BigResidue<N>],
        b: &[BigResidue<N>],
        weights: [BigResidue<N>; 3],
    ) {
        schoolbook::euclid_step(self, a, b, weights);
    }

    #[inline(never)]
    pub fn power_of_x(&self, f: &[BigResidue<N>], exponent: &BigUint) -> Vec<BigResidue<N>> {
        bostan_mori::power_of_x(self, f, exponent)
    }

    /// The plan's weights must carry this modulus's [`radix_bits`](Self::radix_bits).
    #[inline(never)]
    pub fn inverse(
        &self,
        plan: &Plan,
        spectrum: &mut Spectrum,
        start: usize,
        out: &mut [BigResidue<N>],
    ) {
        // The digits are below 2^50, and the widest prime has fewer than 2^8 of them.
        let (weights, _) = plan.weights().as_chunks();
        plan.inverse_digits(spectrum, start, out, |digits, out| {
            for (i, out) in out.iter_mut().enumerate() {
                out.0 = self.combination(digits.iter().map(|row| row[i]), weights);
            }
        });
    }

    #[inline(never)]
    fn add_product_apart(&self, sum: &mut Wide<N>, a: &[u64; N], b: &[u64; N]) {
        with_products!(self.cpu, |products| products.add_product(sum, a, b));
    }

    #[inline(never)]
    fn reduce_apart(&self, sum: &Wide<N>) -> [u64; N] {
        self.reduce(sum)
    }
}

/// The radix is 1. Montgomery's form would save a quarter of a reduction and cost a whole product
/// for each conversion.
impl<const N: usize> lazy::Lazy for &BigModulus<N> {
    type Elem = BigResidue<N>;
    type Packed = BigResidue<N>;
    type Sum = Wide<N>;

    const ZERO: BigResidue<N> = BigResidue([0; N]);
    const LANES: usize = 1;
    const BLOCK: usize = 1;

    #[inline(always)]
    fn splat(self, elem: BigResidue<N>) -> BigResidue<N> {
        elem
    }

    #[inline(always)]
    fn load(self, elems: &[BigResidue<N>]) -> BigResidue<N> {
        elems[0]
    }

    #[inline(always)]
    fn store_some(self, elems: &mut [BigResidue<N>], a: BigResidue<N>) {
        elems[0] = a;
    }

    #[inline(always)]
    fn to_montgomery(self, stored: BigResidue<N>) -> BigResidue<N> {
        stored
    }

    #[inline(always)]
    fn double(self, a: BigResidue<N>) -> BigResidue<N> {
        BigResidue(self.p.add(&a.0, &a.0))
    }

    #[inline(always)]
    fn negate(self, a: BigResidue<N>) -> BigResidue<N> {
        BigResidue(self.p.sub(&[0; N], &a.0))
    }

    #[inline(always)]
    fn empty_sum(self) -> Wide<N> {
        Wide::ZERO
    }

    #[inline(always)]
    fn mul_add(self, mut sum: Wide<N>, a: BigResidue<N>, b: BigResidue<N>) -> Wide<N> {
        if const { N <= INLINE_PRODUCT_LIMBS } {
            ByColumns.add_product(&mut sum, &a.0, &b.0);
        } else {
            self.add_product_apart(&mut sum, &a.0, &b.0);
        }
        sum
    }

    #[inline(always)]
    fn reduce(self, sum: Wide<N>) -> BigResidue<N> {
        let inline = const { N <= INLINE_REDUCTION_LIMBS };
        BigResidue(if inline { BigModulus::reduce(self, &sum) } else { self.reduce_apart(&sum) })
    }

    #[inline(always)]
    fn mul(self, a: BigResidue<N>, b: BigResidue<N>) -> BigResidue<N> {
        BigResidue(BigModulus::mul(self, &a.0, &b.0))
    }
}
