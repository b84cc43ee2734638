//! Reduction by the terms of a modulus that has few, in linear time.

use alloc::vec::Vec;

use num_bigint::BigUint;

use crate::field::{Bulk, Field, Order};
use crate::poly::Poly;

/// Each term costs a pass over the coefficients, so there may be this many below the leading one.
const MAX_TERMS: usize = 4;

/// The second term must lie this far below the first, since a pass takes so many at a time.
const MIN_GAP: usize = 32;

/// Up to this q, a q-th power is fastest by spreading the coefficients out.
const MAX_SPREAD: usize = 13;

/// The exponents of a monic modulus below its degree, ascending.
pub(crate) struct Terms(Vec<usize>);

impl Terms {
    /// `None` unless this way is the fastest.
    pub fn of<F: Field>(f: &Poly<F>) -> Option<Self> {
        let highest = f.deg().checked_sub(MIN_GAP)?;
        let exponents = f.lower_exponents(MAX_TERMS)?;
        exponents.last().is_none_or(|&second| second <= highest).then_some(Self(exponents))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether a q-th power takes only q − 1 passes for each term.
    pub fn spreads(order: &Order) -> bool {
        order.q_capped <= MAX_SPREAD
    }

    /// a^q = a(x^q) modulo f, if the `exponent` is q and that is the fastest way.
    pub fn frobenius<F: Field>(
        &self,
        f: &Poly<F>,
        a: &Poly<F>,
        exponent: &BigUint,
    ) -> Option<Poly<F>> {
        let order = Order::of(f.field());
        (Self::spreads(&order) && *exponent == order.q).then(|| {
            let mut wide = a.inflate(order.q_capped).coeffs;
            self.reduce(f, &mut wide);
            wide.shrink_to_fit();
            Poly::from_vec(f.field(), wide)
        })
    }

    /// `wide` ← `wide` mod f, for any number of coefficients.
    pub fn reduce<F: Field>(&self, f: &Poly<F>, wide: &mut Vec<F::Elem>) {
        let (field, n) = (f.field(), f.deg());
        let gap = n - self.0.last().unwrap_or(&0);
        while wide.len() > n {
            let start = n.max(wide.len() - gap);
            let (below, top) = wide.split_at_mut(start);
            for &exponent in &self.0 {
                let weights = [field.one(), field.neg(&f.coeffs[exponent]), field.zero()];
                let target = &mut below[start - n + exponent..][..top.len()];
                field.bulk().euclid_step(target, top, &weights);
            }
            wide.truncate(start);
        }
    }
}
