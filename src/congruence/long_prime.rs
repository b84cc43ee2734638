//! A prime field on heap integers: one type, and so one copy of the root finder, for every length.

use alloc::sync::Arc;

use num_bigint::BigUint;

use crate::Field;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct LongPrimeField(Arc<BigUint>);

impl LongPrimeField {
    /// The integers modulo `p`, which is known to be prime.
    pub fn new(p: &BigUint) -> Self {
        Self(Arc::new(p.clone()))
    }
}

impl Field for LongPrimeField {
    type Elem = BigUint;

    fn characteristic(&self) -> BigUint {
        BigUint::clone(&self.0)
    }

    fn degree(&self) -> usize {
        1
    }

    fn zero(&self) -> BigUint {
        BigUint::ZERO
    }

    fn one(&self) -> BigUint {
        BigUint::ONE
    }

    fn add(&self, a: &BigUint, b: &BigUint) -> BigUint {
        let sum = a + b;
        if sum < *self.0 { sum } else { sum - &*self.0 }
    }

    fn sub(&self, a: &BigUint, b: &BigUint) -> BigUint {
        if a < b { a + &*self.0 - b } else { a - b }
    }

    fn mul(&self, a: &BigUint, b: &BigUint) -> BigUint {
        a * b % &*self.0
    }

    fn inv(&self, a: &BigUint) -> Option<BigUint> {
        a.modinv(&self.0)
    }

    fn pow(&self, a: &BigUint, exponent: &BigUint) -> BigUint {
        a.modpow(exponent, &self.0)
    }

    fn index_of(&self, a: &BigUint) -> BigUint {
        a.clone()
    }

    fn elem_at(&self, index: &BigUint) -> Option<BigUint> {
        (*index < *self.0).then(|| index.clone())
    }
}
