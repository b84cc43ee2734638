//! Slices of big residues, in vector lanes where those pay, and else on the loops that every field
//! shares.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;

use super::lanes::{
    self, LaneConstants, LaneCutoffs, MAX_TERMS, MatrixProduct, PolynomialProduct, PowerOfEach,
    PowerOfX, Recombination,
};
use super::modulus::PrimeForm;
use super::products::{ByColumns, Products, with_products};
use super::wide::Wide;
use super::{BigModulus, BigResidue};
use crate::kernel::transform::{Plan, Spectrum};
use crate::kernel::{lazy, modpow::bostan_mori, schoolbook};

/// Up to this many limbs, a product is compiled into each loop. A longer one dwarfs a call.
const INLINE_PRODUCT_LIMBS: usize = 4;

/// The same for a reduction, which is longer and runs once for a whole sum.
const INLINE_REDUCTION_LIMBS: usize = 2;

/// Below this many columns, most lanes of a matrix product would be empty.
const MIN_LANE_COLUMNS: usize = 8;

/// Up to this many limbs, a batch of powers runs in lanes. With them, a batch of quadratics that have
/// roots is 1.6x as fast as single calls at 254 bits (Intel Skylake).
const MAX_LANE_BATCH_LIMBS: usize = 4;

/// From this many limbs, the way out of a transform is 1.3x as fast in lanes, and 1.8x at eight.
const MIN_LANE_RECOMBINATION_LIMBS: usize = 4;

/// A batch of powers fills eight lanes or more, and pays if no fewer than this are in use.
const MIN_LANE_BATCH: usize = 7;

/// From this length of an exponent, in bits, a batch repays the way into the lanes and out.
const MIN_LANE_EXPONENT_BITS: u64 = 6;

/// `Bulk` states what each does.
impl<const N: usize> BigModulus<N> {
    /// The lanes, if they serve this prime and pay for a job.
    fn lanes_if(&self, pays: impl FnOnce(LaneCutoffs) -> bool) -> Option<&LaneConstants> {
        self.lanes.as_ref().filter(|lanes| pays(lanes.cutoffs(self.has_special_form())))
    }

    fn has_special_form(&self) -> bool {
        matches!(self.form, PrimeForm::PseudoMersenne(_))
    }

    /// How many digits a residue has in the lanes, if they serve this prime.
    pub fn lane_digits(&self) -> Option<usize> {
        self.lanes.as_ref().map(LaneConstants::digits)
    }

    #[inline(never)]
    pub fn product(
        &self,
        out: &mut [BigResidue<N>],
        a: &[BigResidue<N>],
        b: &[BigResidue<N>],
        start: usize,
    ) {
        let short = a.len().min(b.len());
        // A square takes half the products, which repay the conversions later.
        let size = short.min(out.len()) / if core::ptr::eq(a, b) { 2 } else { 1 };
        match self.lanes_if(|from| size >= from.product && short <= MAX_TERMS) {
            Some(lanes) => {
                lanes.run::<N>(self.cpu, PolynomialProduct { out, factors: [a, b], start })
            }
            None => schoolbook::product(self, out, a, b, start),
        }
    }

    #[inline(never)]
    pub fn mat_mul(
        &self,
        out: &mut [BigResidue<N>],
        weights: &[BigResidue<N>],
        rows: &[BigResidue<N>],
        width: usize,
    ) {
        let suits = width >= MIN_LANE_COLUMNS && rows.len() / width <= MAX_TERMS;
        match self.lanes_if(|from| suits && out.len() / width >= from.matrix) {
            Some(lanes) => lanes.run::<N>(self.cpu, MatrixProduct { out, weights, rows, width }),
            None => schoolbook::mat_mul(self, out, weights, rows, width),
        }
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
        let degree = f.len() - 1;
        let Some(lanes) = self.lanes_if(|from| (from.power_of_x..MAX_TERMS).contains(&degree))
        else {
            return bostan_mori::power_of_x(self, f, exponent);
        };
        let mut power = vec![BigResidue([0; N]); degree];
        lanes.run::<N>(self.cpu, PowerOfX { out: &mut power, f, exponent });
        power
    }

    #[inline(never)]
    pub fn pow_each(&self, bases: &mut [BigResidue<N>], exponent: &BigUint) {
        let suits = bases.len() >= MIN_LANE_BATCH
            && exponent.bits() >= MIN_LANE_EXPONENT_BITS
            && !self.has_special_form();
        if const { N <= MAX_LANE_BATCH_LIMBS }
            && let Some(lanes) = self.lanes_if(|_| suits)
        {
            return lanes.run::<N>(self.cpu, PowerOfEach { bases, exponent });
        }
        bases.iter_mut().for_each(|a| a.0 = self.pow(&a.0, exponent));
    }

    /// The power of two that [`inverse`](Self::inverse) divides by.
    pub fn transform_radix_bits(&self) -> usize {
        let in_lanes = N >= MIN_LANE_RECOMBINATION_LIMBS && self.lanes.is_some();
        if in_lanes { lanes::RADIX_BITS } else { self.radix_bits() }
    }

    /// The plan's weights must carry [`transform_radix_bits`](Self::transform_radix_bits).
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
            if const { N >= MIN_LANE_RECOMBINATION_LIMBS }
                && let Some(lanes) = &self.lanes
            {
                return lanes.run::<N>(self.cpu, Recombination { out, rows: digits, weights });
            }
            for (i, out) in out.iter_mut().enumerate() {
                out.0 = self.combination(digits.iter().map(|row| row[i]), weights);
            }
        });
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

    #[cfg_attr(not(unoptimized), inline(always))]
    fn splat(self, elem: BigResidue<N>) -> BigResidue<N> {
        elem
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn load(self, elems: &[BigResidue<N>]) -> BigResidue<N> {
        elems[0]
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn store_some(self, elems: &mut [BigResidue<N>], a: BigResidue<N>) {
        elems[0] = a;
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn to_montgomery(self, stored: BigResidue<N>) -> BigResidue<N> {
        stored
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn double(self, a: BigResidue<N>) -> BigResidue<N> {
        BigResidue(self.p.add(&a.0, &a.0))
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn negate(self, a: BigResidue<N>) -> BigResidue<N> {
        BigResidue(self.p.sub(&[0; N], &a.0))
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn empty_sum(self) -> Wide<N> {
        Wide::ZERO
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn mul_add(self, mut sum: Wide<N>, a: BigResidue<N>, b: BigResidue<N>) -> Wide<N> {
        self.accumulate(&mut sum, a, b);
        sum
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn accumulate(self, sum: &mut Wide<N>, a: BigResidue<N>, b: BigResidue<N>) {
        if const { N <= INLINE_PRODUCT_LIMBS } {
            ByColumns.add_product(sum, &a.0, &b.0);
        } else {
            with_products!(self.cpu, |products| products.add_product(sum, &a.0, &b.0));
        }
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn reduce(self, sum: Wide<N>) -> BigResidue<N> {
        let inline = const { N <= INLINE_REDUCTION_LIMBS };
        BigResidue(if inline { BigModulus::reduce(self, &sum) } else { self.reduce_apart(&sum) })
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn mul(self, a: BigResidue<N>, b: BigResidue<N>) -> BigResidue<N> {
        BigResidue(BigModulus::mul(self, &a.0, &b.0))
    }
}
