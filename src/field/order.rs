//! A field's size, in the forms that the algorithms ask for.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::{Bulk, Field, Kind, remember};
use crate::support::Remembered;

/// The characteristic p and the order q, kept with the field so that no call recomputes them.
#[derive(Debug)]
pub struct Order {
    pub p: BigUint,
    pub q: BigUint,
    /// p, or `usize::MAX` if it is larger: enough to compare it with a degree.
    pub p_capped: usize,
    /// q, likewise.
    pub q_capped: usize,
}

impl Order {
    #[inline]
    pub(crate) fn of<F: Field>(field: &F) -> Remembered<'_, Self> {
        field.bulk().order().map_or_else(|| remember(field, || Self::new(field)), Remembered::Kept)
    }

    pub fn new<F: Field>(field: &F) -> Self {
        Self::from_sizes(field.characteristic(), field.order())
    }

    pub(crate) fn from_sizes(p: BigUint, q: BigUint) -> Self {
        let capped = |n: &BigUint| n.to_usize().unwrap_or(usize::MAX);
        Self { p_capped: capped(&p), q_capped: capped(&q), p, q }
    }

    pub fn is_even(&self) -> bool {
        self.p_capped == 2
    }

    /// How often 2 divides q − 1, for an odd q.
    #[inline]
    pub fn twos(&self) -> usize {
        debug_assert!(!self.is_even());
        match self.q.iter_u64_digits().next() {
            Some(low @ 2..) => (low - 1).trailing_zeros() as usize,
            _ => (&self.q - 1u32).trailing_zeros().expect("q is above 1") as usize,
        }
    }
}

/// Whether the field has odd order and is not prime.
#[inline]
pub(crate) fn is_odd_extension<F: Field>(field: &F) -> bool {
    (const { Kind::of::<F>().has_extensions() && Kind::of::<F>().has_odd_orders() })
        && field.degree() > 1
        && !Order::of(field).is_even()
}
