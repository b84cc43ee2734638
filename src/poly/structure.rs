//! The structure of a polynomial that lets a job work on a smaller one.
//!
//! Every job on roots or factors asks [`Structure::of`] before it chooses a general method, so that
//! none lacks a shortcut that another has. Each test stops at the first coefficients that rule it
//! out, and so costs a random polynomial almost nothing. A very short one is not tested at all.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use num_integer::Integer;
use num_traits::ToPrimitive;

use super::{Modulus, Poly};
use crate::field::{Field, Kind, Order, RuntimePrimeField};
use crate::support::{Cancelled, Watch};

/// Below this many bits in a polynomial, the general methods are done before a shortcut is set up.
const SHORTCUT_BITS: u64 = 256;

/// A structure that the coefficients show.
#[derive(Debug, PartialEq)]
pub(crate) enum Structure<F: Field> {
    /// The polynomial is g(x^k), for this k ≥ 2.
    Inflated(usize),
    /// It is a multiple of (x^(n + 1) − r^(n + 1))/(x − r) for this r, as 1 + x + … + xⁿ is for r = 1.
    Geometric(F::Elem),
    /// The field is an extension, but every coefficient lies in its prime field.
    OverPrimeField(Poly<RuntimePrimeField>),
}

impl<F: Field> Structure<F> {
    /// The structure of `f`, where f(0) ≠ 0, if it has one and is long enough to gain by it.
    pub fn of(f: &Poly<F>) -> Option<Self> {
        if !f.merits_shortcut() {
            None
        } else if let stride @ 2.. = f.stride() {
            Some(Self::Inflated(stride))
        } else if let Some(ratio) = f.common_ratio() {
            Some(Self::Geometric(ratio))
        } else {
            f.over_prime_field().map(Self::OverPrimeField)
        }
    }
}

impl<F: Field> Poly<F> {
    /// Whether a shortcut for its structure could pay.
    pub(crate) fn merits_shortcut(&self) -> bool {
        self.deg() > 2 && self.deg() as u64 * Order::of(&self.field).q.bits() >= SHORTCUT_BITS
    }

    /// The r for which each coefficient is r times the next, if there is one. Here f(0) ≠ 0.
    fn common_ratio(&self) -> Option<F::Elem> {
        let (field, c) = (&self.field, &self.coeffs);
        let is_geometric =
            |c: &[F::Elem]| !field.is_zero(&c[1]) && field.mul(&c[0], &c[2]) == field.square(&c[1]);
        c.windows(3).all(is_geometric).then(|| field.div(&c[0], &c[1]))?
    }

    /// The monic product of the distinct factors, if its degree is below `bound`.
    ///
    /// That product is the denominator of f′/f, and finding it costs only as much as a gcd of degree
    /// `bound`. The polynomial is monic, f′ is not zero, and `bound` is at most its degree.
    pub(crate) fn short_square_free_part(
        &self,
        bound: usize,
        watch: Watch<'_>,
    ) -> Result<Option<Self>, Cancelled> {
        let part = self.short_denominator(&self.derivative(), bound, watch)?;
        // The denominator misses any factor whose multiplicity is a multiple of p.
        let has_every_factor = |part: &Self| {
            Order::of(&self.field).p_capped > self.deg() || {
                let modulus = Modulus::new(self.clone());
                let squares =
                    successors(Some(part.clone()), |power| Some(modulus.mul(power, power)));
                squares.take(self.deg().ilog2() as usize + 2).any(|power| power.is_zero())
            }
        };
        Ok(part.filter(has_every_factor))
    }

    /// The greatest k for which this is a polynomial in x^k. It is not constant.
    pub(crate) fn stride(&self) -> usize {
        let (mut stride, mut exponent) = (self.deg(), 1);
        while stride > 1 && exponent < self.deg() {
            if !self.field.is_zero(&self.coeffs[exponent]) {
                stride = stride.gcd(&exponent);
            }
            exponent += 1;
        }
        stride
    }

    /// The g for which this is g(x^`k`).
    pub(crate) fn deflate(&self, k: usize) -> Self {
        Self::from_vec(&self.field, self.coeffs.iter().step_by(k).cloned().collect())
    }

    /// f(x^`k`).
    pub(crate) fn inflate(&self, k: usize) -> Self {
        let mut coeffs = vec![self.field.zero(); self.deg() * k + 1];
        for (i, c) in self.coeffs.iter().enumerate() {
            coeffs[i * k] = c.clone();
        }
        Self::from_vec(&self.field, coeffs)
    }

    /// The monic polynomial whose roots are the inverses of the roots.
    pub(crate) fn mirror(&self) -> Self {
        Self::from_vec(&self.field, self.coeffs.iter().rev().cloned().collect()).into_monic()
    }

    /// The exponents of the terms below the leading one, ascending, unless there are over `most`.
    pub(crate) fn lower_exponents(&self, most: usize) -> Option<Vec<usize>> {
        let exponents = (0..self.deg()).filter(|&i| !self.field.is_zero(&self.coeffs[i]));
        exponents.clone().nth(most).is_none().then(|| exponents.collect())
    }

    /// The same polynomial over GF(p), if the field is a proper extension of it, p fits a word, and
    /// every coefficient lies there.
    pub(crate) fn over_prime_field(&self) -> Option<Poly<RuntimePrimeField>> {
        if const { !Kind::of::<F>().has_extensions() } || self.field.degree() == 1 {
            return None;
        }
        let (p, mut coeffs) = (Order::of(&self.field).p.to_u64()?, Vec::new());
        for c in &self.coeffs {
            coeffs.push(self.field.elem_to_u64(c).filter(|&index| index < p)?);
        }
        Some(Poly { field: RuntimePrimeField::kept(p), coeffs })
    }

    /// The same polynomial as `f`, whose field is the prime subfield of `field`.
    pub(crate) fn lifted(field: &F, f: &Poly<RuntimePrimeField>) -> Self {
        let lift = |&c: &u64| field.elem_from_u64(c).expect("it is below the characteristic");
        Self::from_vec(field, f.coeffs.iter().map(lift).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::unwatched;

    fn parse(p: u64, text: &str) -> Poly<RuntimePrimeField> {
        Poly::parse(RuntimePrimeField::new(p).unwrap(), text).unwrap()
    }

    #[test]
    fn each_structure_is_seen_and_a_near_miss_is_not() {
        let of = |text| Structure::of(&parse((1 << 61) - 1, text));
        assert_eq!(of("x^12 + x^6 + 2"), Some(Structure::Inflated(6)));
        assert_eq!(of("x^5 + 2x^4 + 4x^3 + 8x^2 + 16x + 32"), Some(Structure::Geometric(2)));
        assert_eq!(of("x^5 + 2x^4 + 4x^3 + 8x^2 + 16x + 33"), None);
        assert_eq!(of("x^13 + x^6 + 2"), None);
    }

    #[test]
    fn a_short_square_free_part_never_lacks_a_factor() {
        let part = |text| unwatched(|watch| parse(5, text).short_square_free_part(4, watch));
        assert_eq!(part("(x - 1)^7 * (x - 2)^6"), Some(parse(5, "(x - 1) * (x - 2)")));
        assert_eq!(part("(x - 1)^7 * (x - 2)^5"), None);
    }
}
