//! [`Poly`] over any field, as the algorithms see it.

use alloc::vec::Vec;

use num_bigint::BigUint;

use super::ring::{Form, FoundRoots, Residues};
use crate::field::{Bulk, Field, Order};
use crate::poly::compose::Composer;
use crate::poly::{Modulus, Poly, Spectra, mul};
use crate::support::{Cancelled, Remembered, Stream, Watch};

/// Below this degree, a modulus is prepared in a moment, and only if it is needed.
const WATCHED_DEGREE: usize = 1 << 10;

impl<F: Field> Form for Poly<F> {
    type Modulus = Modulus<F>;
    type Field = F;

    const COEFF_BITS: usize = 8 * size_of::<F::Elem>();

    fn order(&self) -> Remembered<'_, Order> {
        Order::of(self.field())
    }

    #[inline(never)]
    fn monomial(&self, power: usize) -> Self {
        let field = self.field();
        let coeffs = core::iter::repeat_n(field.zero(), power).chain([field.one()]);
        Self::from_vec(field, coeffs.collect())
    }

    #[inline(never)]
    fn random(&self, len: usize, stream: &mut Stream) -> Self {
        Self::from_vec(self.field(), (0..len).map(|_| self.field().random(stream)).collect())
    }

    fn len(&self) -> usize {
        self.coeffs().len()
    }

    #[inline(never)]
    fn plus(self, other: &Self) -> Self {
        self + other
    }

    #[inline(never)]
    fn minus(self, other: &Self) -> Self {
        self - other
    }

    #[inline(never)]
    fn times(&self, other: &Self) -> Self {
        Self::from_vec(self.field(), mul::product(self.field(), self.coeffs(), other.coeffs()))
    }

    #[inline(never)]
    fn monic(&self) -> Self {
        self.monic()
    }

    fn div_rem(&self, divisor: &Self) -> [Self; 2] {
        let quotient = self.quotient(divisor);
        let remainder = self.remainder_given(&quotient, divisor);
        [quotient, remainder]
    }

    fn quotient(&self, divisor: &Self) -> Self {
        self.quotient(divisor)
    }

    fn gcd(&self, other: &Self, watch: Watch<'_>) -> Result<Self, Cancelled> {
        if other.len() == 1 { Ok(self.monomial(0)) } else { self.gcd_watched(other, watch) }
    }

    fn derivative(&self) -> Self {
        self.derivative()
    }

    fn pth_root(&self) -> Self {
        // (Σ cᵢxⁱ)^p = Σ cᵢ^p x^(ip), and c^(q/p) is the p-th root of c.
        let (field, order) = (self.field(), self.order());
        let exponent = &order.q / &order.p;
        let coeffs = self.coeffs().iter().step_by(order.p_capped);
        Self::from_vec(field, coeffs.map(|c| field.pow(c, &exponent)).collect())
    }

    fn eliminate([a, b]: [Self; 2], pivot: &[Self; 2]) -> [Self; 2] {
        let (field, top) = (pivot[0].field(), a.deg());
        let weights = [pivot[0].coeff(top), field.neg(&a.coeff(top)), field.zero()];
        [(a, &pivot[0]), (b, &pivot[1])].map(|(entry, pivot)| {
            let mut coeffs = entry.into_coeffs();
            coeffs.resize(coeffs.len().max(pivot.len()), field.zero());
            field.bulk().euclid_step(&mut coeffs, pivot.coeffs(), &weights);
            Self::from_vec(field, coeffs)
        })
    }

    fn linear_factors(
        &self,
        roots: impl FnOnce(Self) -> FoundRoots<F>,
    ) -> Result<Vec<Self>, Cancelled> {
        Ok(roots(self.monic())?.iter().map(|root| Self::linear(self.field(), root)).collect())
    }
}

impl<F: Field> Residues<Poly<F>> for Modulus<F> {
    type Table = Composer<F>;
    type Prepared = Spectra;

    fn new(f: Poly<F>) -> Self {
        Self::new(f)
    }

    fn new_watched(f: Poly<F>, watch: Watch<'_>) -> Result<Self, Cancelled> {
        let modulus = Self::new(f);
        if modulus.degree() >= WATCHED_DEGREE {
            modulus.prepare(watch)?;
        }
        Ok(modulus)
    }

    fn poly(&self) -> &Poly<F> {
        self.poly()
    }

    fn reduce(&self, a: &Poly<F>) -> Poly<F> {
        self.reduce(a)
    }

    fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        self.mul(a, b)
    }

    fn prepare(&self, b: &Poly<F>) -> Option<Self::Prepared> {
        self.spectra(b)
    }

    fn times_differences(
        &self,
        a: Poly<F>,
        pairs: &[[&Spectra; 2]],
        watch: Watch<'_>,
    ) -> Result<Poly<F>, Cancelled> {
        self.times_differences(a, pairs, watch)
    }

    fn pow(&self, a: &Poly<F>, exponent: &BigUint, watch: Watch<'_>) -> Result<Poly<F>, Cancelled> {
        self.pow(a, exponent, watch)
    }

    fn table(&self, h: &Poly<F>, count: usize, watch: Watch<'_>) -> Result<Composer<F>, Cancelled> {
        Composer::new(self, h, count, watch)
    }

    fn compose(
        &self,
        g: &Poly<F>,
        h: &Composer<F>,
        watch: Watch<'_>,
    ) -> Result<Poly<F>, Cancelled> {
        h.compose(self, g, watch)
    }
}
