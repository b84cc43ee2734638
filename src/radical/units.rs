//! The multiplicative group of a field, in the form that is fastest for a long chain of products.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::field::{Field, Plain};
use crate::kernel::word::Montgomery;

/// A form in which each unit has one value of type `E`.
pub(super) trait Units<E> {
    fn import(&self, a: &E) -> E;

    fn export(&self, a: E) -> E;

    fn mul(&self, a: &E, b: &E) -> E;

    /// For an exponent below the order.
    fn pow(&self, a: &E, exponent: &BigUint) -> E;

    /// For a positive exponent.
    #[inline(always)]
    fn short_pow(&self, a: &E, exponent: usize) -> E {
        self.pow(a, &exponent.into())
    }
}

/// The field's own elements.
impl<F: Field> Units<F::Elem> for Plain<'_, F> {
    fn import(&self, a: &F::Elem) -> F::Elem {
        a.clone()
    }

    fn export(&self, a: F::Elem) -> F::Elem {
        a
    }

    fn mul(&self, a: &F::Elem, b: &F::Elem) -> F::Elem {
        self.0.mul(a, b)
    }

    fn pow(&self, a: &F::Elem, exponent: &BigUint) -> F::Elem {
        self.0.pow(a, exponent)
    }
}

impl<const NARROW: bool> Units<u64> for Montgomery<NARROW> {
    #[inline(always)]
    fn import(&self, a: &u64) -> u64 {
        Self::import(*self, *a)
    }

    #[inline(always)]
    fn export(&self, a: u64) -> u64 {
        Self::mul(*self, a, 1)
    }

    #[inline(always)]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        Self::mul(*self, *a, *b)
    }

    #[inline(always)]
    fn pow(&self, a: &u64, exponent: &BigUint) -> u64 {
        match exponent.to_u64().expect("it is below p") {
            0 => Self::import(*self, 1),
            exponent => self.times_power(None, *a, exponent),
        }
    }

    #[inline(always)]
    fn short_pow(&self, a: &u64, exponent: usize) -> u64 {
        self.times_power(None, *a, exponent as u64)
    }
}
