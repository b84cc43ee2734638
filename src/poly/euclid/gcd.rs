//! Greatest common divisors, their cofactors, and least common multiples.

use super::half_gcd::{half_gcd, step_size};
use super::step::{Observer, euclid_step};
use crate::Error;
use crate::field::{Bulk, Field, invert};
use crate::poly::bits::Bits;
use crate::poly::engine::on_engine;
use crate::poly::form::{self, Form};
use crate::poly::{Poly, mul};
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
        Ok(on_engine!(&self.field, true, |engine| {
            let (a, b) = (engine.import_poly(self), engine.import_poly(other));
            engine.export_poly(a.gcd_in_best_form(&b))
        }))
    }

    #[inline(never)]
    pub(crate) fn gcd_in_best_form(&self, other: &Self) -> Self {
        if form::packs(&self.field) {
            let (a, b) = (Bits::pack(self), Bits::pack(other));
            return unwatched(|watch| a.gcd(&b, watch)).unpack(&self.field);
        }
        unwatched(|watch| Form::gcd(self, other, watch))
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
        Ok(on_engine!(&self.field, true, |engine| {
            let found = engine.import_poly(self).gcd_with_cofactors(&engine.import_poly(other));
            found.map(|f| engine.export_poly(f)).into()
        }))
    }

    #[inline(never)]
    pub(crate) fn gcd_with_cofactors(&self, other: &Self) -> [Self; 3] {
        let [[s, t], _] = cofactors(self, other, 0);
        let gcd = &s * self + &t * other;
        let unit = gcd.leading_coeff().map_or(self.field.zero(), |c| invert(&self.field, c));
        [gcd, s, t].map(|f| f.scaled(&unit))
    }

    /// Euclid's algorithm, stopped early: (r, s, t) such that s·`self` + t·`other` = r.
    ///
    /// Here r is the first of `other`, `self` mod `other`, … whose degree is below `bound`, and all
    /// three are scaled so that t is monic or zero. So r/t is the simplest fraction that equals
    /// `other` modulo `self` with such a numerator. That gives Padé approximants, and solves the key
    /// equation of a decoder, with or without erasures. It takes time O(M(n) log n).
    ///
    /// ```
    /// use berlekamp_rabin::{Poly, PrimeField};
    ///
    /// // The Fibonacci numbers are the series of x/(1 − x − x²).
    /// let series = Poly::from_integers(PrimeField::<101>, &[0, 1, 1, 2, 3, 5]);
    /// let modulus = Poly::x(PrimeField::<101>).pow(6);
    /// let (numerator, _, denominator) = modulus.partial_extended_gcd(&series, 3)?;
    /// assert_eq!((numerator, denominator), ("-x".parse()?, "x^2 + x - 1".parse()?));
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] if the fields differ.
    pub fn partial_extended_gcd(
        &self,
        other: &Self,
        bound: usize,
    ) -> Result<(Self, Self, Self), Error> {
        self.check_same_field(other)?;
        Ok(on_engine!(&self.field, true, |engine| {
            let found = engine.import_poly(self).remainder_below(&engine.import_poly(other), bound);
            found.map(|f| engine.export_poly(f)).into()
        }))
    }

    #[inline(never)]
    fn remainder_below(&self, other: &Self, bound: usize) -> [Self; 3] {
        let field = &self.field;
        if other.coeffs.len() <= bound {
            return [other.clone(), Self::zero(field.clone()), Self::one(field.clone())];
        }
        let [_, [s, t]] = cofactors(self, other, bound);
        let unit = t.leading_coeff().map_or(field.one(), |c| invert(field, c));
        let (s, t) = (s.scaled(&unit), t.scaled(&unit));
        let low = |f: &Self, g: &Self| {
            Self::from_vec(field, mul::window(field, &f.coeffs, &g.coeffs, 0, bound))
        };
        [low(&s, self) + low(&t, other), s, t]
    }

    /// The monic least common multiple, or zero if either is zero, in time O(M(n) log n).
    ///
    /// ```
    /// use berlekamp_rabin::{Poly, PrimeField};
    ///
    /// let f: Poly<PrimeField<11>> = "x^2 - 1".parse()?;
    /// assert_eq!(f.lcm(&"2x^2 + 2x".parse()?)?, "x^3 - x".parse()?);
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] if the fields differ.
    pub fn lcm(&self, other: &Self) -> Result<Self, Error> {
        let gcd = self.gcd(other)?;
        Ok(if gcd.is_zero() { gcd } else { (self / &gcd * other).into_monic() })
    }

    #[inline(never)]
    pub(crate) fn gcd_watched(&self, other: &Self, watch: Watch<'_>) -> Result<Self, Cancelled> {
        if let Some(gcd) = fused_gcd(self, other) {
            return Ok(gcd.into_monic());
        }
        let [a, b] = last_remainders(self, other, None, watch)?;
        Ok(if b.is_zero() { a.into_monic() } else { Self::one(b.field) })
    }
}

/// A multiple of the gcd, if the field has a kernel for these degrees.
fn fused_gcd<F: Field>(a: &Poly<F>, b: &Poly<F>) -> Option<Poly<F>> {
    let [a, b] = if a.degree() < b.degree() { [b, a] } else { [a, b] };
    let mut gcd = a.field.bulk().gcd(&a.coeffs, &b.coeffs)?;
    if let [constant] = &mut gcd[..] {
        *constant = a.field.one();
    }
    Some(Poly::from_vec(&a.field, gcd))
}

/// Runs Euclid's algorithm, the longer polynomial first, until a remainder is constant or zero. With
/// no observer, it may skip to the gcd and zero.
pub(super) fn last_remainders<F: Field>(
    a: &Poly<F>,
    b: &Poly<F>,
    observe: Observer<'_, F::Elem>,
    watch: Watch<'_>,
) -> Result<[Poly<F>; 2], Cancelled> {
    let field = &a.field;
    let mut pair = if a.degree() < b.degree() { [b, a] } else { [a, b] }.map(Poly::clone);
    let (cutoff, total) = (field.bulk().cutoffs().half_gcd, pair[0].deg() as f64);
    while pair[1].deg() > 0 {
        let [a, b] = &pair;
        if observe.is_none()
            && let Some(gcd) = fused_gcd(a, b)
        {
            return Ok([gcd, Poly::zero(field.clone())]);
        }
        if b.deg() >= cutoff
            && let step = step_size(field, a.deg()).min(a.deg() - 1)
            && a.deg() - b.deg() <= step
        {
            pair = half_gcd(a, b, step, observe, watch.part(step as f64 / total))?.apply(a, b);
        } else {
            euclid_step(&mut pair, &mut [], observe);
        }
    }
    Ok(pair)
}

/// The cofactors of a and b in the last remainder of degree `bound` or more, and in the next.
fn cofactors<F: Field>(a: &Poly<F>, b: &Poly<F>, bound: usize) -> [[Poly<F>; 2]; 2] {
    if a.degree() < b.degree() {
        return cofactors(b, a, bound).map(|[t, s]| [s, t]);
    }
    unwatched(|watch| half_gcd(a, b, a.deg() - bound, None, watch)).0
}
