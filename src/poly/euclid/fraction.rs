//! Fractions that cancel almost entirely.

use super::half_gcd::{Matrix, half_gcd};
use crate::field::{Field, Order, is_odd_extension};
use crate::kernel::binary::Logs;
use crate::poly::Poly;
use crate::support::{Cancelled, Watch};

/// Up to this degree, a whole gcd on the logarithms of a small odd extension costs less than the first
/// steps of a half-gcd. At degree 22 over GF(3⁷), it halves the time to find roots (AMD Zen 3).
const MAX_GCD_DEGREE: usize = 128;

impl<F: Field> Poly<F> {
    /// The monic denominator of `numerator`/`self` in lowest terms, if its degree is below `bound`.
    ///
    /// The numerator has the lower degree, and `bound` is at most that of `self`. The half-gcd reads
    /// only the top 2·`bound` coefficients, unless they suggest such a denominator.
    pub(crate) fn short_denominator(
        &self,
        numerator: &Self,
        bound: usize,
        watch: Watch<'_>,
    ) -> Result<Option<Self>, Cancelled> {
        if is_odd_extension(&self.field)
            && Order::of(&self.field).q_capped <= Logs::MAX_ORDER
            && self.deg() <= MAX_GCD_DEGREE
        {
            let common = self.gcd_watched(numerator, watch)?;
            return Ok((self.deg() - common.deg() < bound).then(|| (self / common).into_monic()));
        }
        let Matrix([_, [s, t]]) = half_gcd(self, numerator, bound, None, watch)?;
        let constant = |a: &Self, b: &Self| self.field.mul(&a.coeff(0), &b.coeff(0));
        let cancels = t.deg() < bound
            && constant(&s, self) == self.field.neg(&constant(&t, numerator))
            && (&s * self + &t * numerator).is_zero();
        Ok(cancels.then(|| t.into_monic()))
    }
}
