//! [`Bits`], as the algorithms see it.

use alloc::vec::Vec;
use core::convert::Infallible;

use num_bigint::BigUint;

use super::ring::{Form, FoundRoots, Residues};
use crate::field::{Order, PrimeField, RuntimePrimeField};
use crate::poly::Poly;
use crate::poly::bits::{BitComposer, BitModulus, Bits};
use crate::support::{Cancelled, Remembered, Stream, Watch};

impl Form for Bits {
    type Modulus = BitModulus;
    type Field = RuntimePrimeField;

    const COEFF_BITS: usize = 1;

    fn order(&self) -> Remembered<'_, Order> {
        Order::of(&PrimeField::<2>)
    }

    fn monomial(&self, power: usize) -> Self {
        Self::monomial(power)
    }

    fn random(&self, len: usize, stream: &mut Stream) -> Self {
        Self::random(len, stream)
    }

    fn len(&self) -> usize {
        self.len()
    }

    fn plus(self, other: &Self) -> Self {
        self ^ other
    }

    fn minus(self, other: &Self) -> Self {
        self ^ other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn monic(&self) -> Self {
        self.clone()
    }

    fn div_rem(&self, divisor: &Self) -> [Self; 2] {
        self.div_rem(divisor).into()
    }

    fn quotient(&self, divisor: &Self) -> Self {
        self.div_rem(divisor).0
    }

    fn gcd(&self, other: &Self, watch: Watch<'_>) -> Result<Self, Cancelled> {
        self.gcd(other, watch)
    }

    fn derivative(&self) -> Self {
        self.derivative()
    }

    fn pth_root(&self) -> Self {
        self.sqrt()
    }

    fn eliminate([a, b]: [Self; 2], pivot: &[Self; 2]) -> [Self; 2] {
        [a ^ &pivot[0], b ^ &pivot[1]]
    }

    fn linear_factors(
        &self,
        _: impl FnOnce(Poly<Self::Field>) -> FoundRoots<Self::Field>,
    ) -> Result<Vec<Self>, Cancelled> {
        let linear = [0b10, 0b11].map(Self::from_word);
        Ok(linear.into_iter().filter(|factor| self.deg() == 2 || self == factor).collect())
    }
}

impl Residues<Bits> for BitModulus {
    type Table = BitComposer;
    type Prepared = Infallible;

    fn new(f: Bits) -> Self {
        Self::new(f)
    }

    fn poly(&self) -> &Bits {
        self.poly()
    }

    fn reduce(&self, a: &Bits) -> Bits {
        self.reduce(a)
    }

    fn mul(&self, a: &Bits, b: &Bits) -> Bits {
        self.mul(a, b)
    }

    fn square(&self, a: &Bits) -> Bits {
        self.square(a)
    }

    fn pow(&self, a: &Bits, exponent: &BigUint, watch: Watch<'_>) -> Result<Bits, Cancelled> {
        self.pow(a, exponent, watch)
    }

    fn table(&self, h: &Bits, count: usize, watch: Watch<'_>) -> Result<BitComposer, Cancelled> {
        BitComposer::new(self, h, count, watch)
    }

    fn compose(&self, g: &Bits, h: &BitComposer, watch: Watch<'_>) -> Result<Bits, Cancelled> {
        h.compose(self, g, watch)
    }
}
