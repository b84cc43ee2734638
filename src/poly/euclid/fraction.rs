//! Fractions that cancel almost entirely.

use super::half_gcd::{Matrix, half_gcd};
use crate::field::Field;
use crate::poly::Poly;
use crate::support::{Cancelled, Watch};

impl<F: Field> Poly<F> {
    /// The monic denominator of `numerator`/`self` in lowest terms, if its degree is below `bound`.
    ///
    /// The numerator has the lower degree, and `bound` is at most that of `self`. Only the top
    /// 2·`bound` coefficients are read, unless they suggest such a denominator.
    pub(crate) fn short_denominator(
        &self,
        numerator: &Self,
        bound: usize,
        watch: Watch<'_>,
    ) -> Result<Option<Self>, Cancelled> {
        let Matrix([_, [s, t]]) = half_gcd(self, numerator, bound, None, watch)?;
        let constant = |a: &Self, b: &Self| self.field.mul(&a.coeff(0), &b.coeff(0));
        let cancels = t.deg() < bound
            && constant(&s, self) == self.field.neg(&constant(&t, numerator))
            && (&s * self + &t * numerator).is_zero();
        Ok(cancels.then(|| t.into_monic()))
    }
}
