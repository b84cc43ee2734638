//! Greatest common divisors.

use core::mem::swap;

use super::half_gcd::{Matrix, half_gcd, step_size};
use super::step::euclid_step;
use crate::Error;
use crate::field::{Bulk, Field, invert};
use crate::poly::Poly;
use crate::poly::bits::Bits;
use crate::support::{Cancelled, Watch, unwatched};

impl<F: Field> Poly<F> {
    /// The monic greatest common divisor, or zero if both are zero, in time O(M(n) log n).
    ///
    /// ```
    /// use berlekamp_rabin::{Poly, PrimeField};
    ///
    /// let poly = |coeffs| Poly::from_integers(PrimeField::<11>, coeffs);
    /// assert_eq!(poly(&[-5, 0, 1]).gcd(&poly(&[-8, 2]))?, poly(&[-4, 1]));
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] if the fields differ.
    pub fn gcd(&self, other: &Self) -> Result<Self, Error> {
        self.check_same_field(other)?;
        if self.is_gf2() {
            let gcd = unwatched(|watch| Bits::pack(self).gcd(&Bits::pack(other), watch));
            return Ok(gcd.unpack(&self.field));
        }
        Ok(unwatched(|watch| self.gcd_watched(other, watch)))
    }

    /// The [`gcd`](Self::gcd) g with cofactors: (g, s, t) such that s·`self` + t·`other` = g.
    ///
    /// The cofactors are those of Euclid's algorithm, which have the least degrees. So when g = 1,
    /// s is the inverse of `self` modulo `other`.
    ///
    /// ```
    /// use berlekamp_rabin::{Poly, PrimeField};
    ///
    /// let a = Poly::from_integers(PrimeField::<11>, &[3, 1]);
    /// let f = Poly::from_integers(PrimeField::<11>, &[1, 0, 1]);
    /// let (one, inverse, _) = a.extended_gcd(&f)?;
    /// assert_eq!(a * inverse % f, one);
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] if the fields differ.
    pub fn extended_gcd(&self, other: &Self) -> Result<(Self, Self, Self), Error> {
        self.check_same_field(other)?;
        let swapped = self.degree() < other.degree();
        let (a, b) = if swapped { (other, self) } else { (self, other) };
        let Matrix([[mut s, mut t], _]) = unwatched(|watch| half_gcd(a, b, a.deg(), watch));
        if swapped {
            swap(&mut s, &mut t);
        }
        let gcd = &s * self + &t * other;
        let unit = gcd.leading_coeff().map_or(self.field.zero(), |c| invert(&self.field, c));
        Ok((gcd.scaled(&unit), s.scaled(&unit), t.scaled(&unit)))
    }

    pub(crate) fn gcd_watched(&self, other: &Self, watch: Watch<'_>) -> Result<Self, Cancelled> {
        let mut pair = [self.clone(), other.clone()];
        if self.degree() < other.degree() {
            pair.swap(0, 1);
        }
        let (cutoff, total) = (self.field.bulk().cutoffs().half_gcd, pair[0].deg() as f64);
        while !pair[1].is_zero() {
            let [a, b] = &pair;
            if b.deg() >= cutoff
                && let step = step_size(&self.field, a.deg())
                && a.deg() - b.deg() <= step
            {
                pair = half_gcd(a, b, step, watch.part(step as f64 / total))?.apply(a, b);
            } else {
                euclid_step(&mut pair, &mut []);
            }
        }
        let [gcd, _] = pair;
        Ok(gcd.into_monic())
    }
}
