//! Evaluation and interpolation on a coset a·⟨ω⟩ of the n-th roots of unity.
//!
//! The values of f at the points a·ωʲ are those of f(ax) at the ωʲ, and so are the discrete Fourier
//! transform of its coefficients.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

use super::dft::Dft;
use super::places::Places;
use super::{choose, root_of_unity};
use crate::field::{Bulk, Field, invert, powers};
use crate::poly::Poly;

pub(super) struct Coset<F: Field> {
    field: F,
    /// For each j, the place of the point a·ωʲ; or `None` if it is always j.
    places: Option<Vec<usize>>,
    /// aⁿ. The points are the roots of xⁿ − aⁿ.
    norm: F::Elem,
    /// The n powers aⁱ, which take f(x) to f(ax); or `None` if a is 1.
    scales: Option<Vec<F::Elem>>,
    /// The n factors a⁻ⁱ/n, which finish an interpolation.
    inverse_scales: Vec<F::Elem>,
    dft: Dft<F>,
}

impl<F: Field> Coset<F> {
    /// `None` unless these distinct points are a coset with two or more elements.
    pub fn recognise(field: &F, points: &[F::Elem]) -> Option<Self> {
        let ([a, second, ..], n) = (points, points.len()) else { return None };
        // Nearly all other lists fail here, and so do those that start with a zero.
        let norm = field.pow(a, &n.into());
        if field.pow(second, &n.into()) != norm {
            return None;
        }

        let (inverse, one) = (invert(field, a), field.one());
        let ratio = field.mul(second, &inverse);
        let (omega, places) = if points.windows(2).all(|x| field.mul(&x[0], &ratio) == x[1]) {
            // The ratio has n distinct powers, and the n-th is 1.
            (ratio, None)
        } else {
            let (omega, lookup) =
                (root_of_unity(field, n as u64).ok()?, Places::new(field, points));
            let place = |power| lookup.find(field, points, &field.mul(a, &power));
            let places = powers(field, &omega).take(n).map(place).collect::<Option<_>>()?;
            (omega, Some(places))
        };

        // As n divides q − 1, it is not zero in the field.
        let nth = invert(field, &field.integer(n as i64));
        let inverse_scales = match *a == one {
            true => vec![nth; n],
            false => powers(field, &inverse).take(n).map(|c| field.mul(&c, &nth)).collect(),
        };
        Some(Self {
            field: field.clone(),
            places,
            norm,
            scales: (*a != one).then(|| powers(field, a).take(n).collect()),
            inverse_scales,
            dft: Dft::new(choose::transform(field, n), field, &omega, n),
        })
    }

    pub fn vanishing(&self) -> Poly<F> {
        Poly::monomial(self.field.clone(), self.field.one(), self.len()).minus_term(&self.norm, 0)
    }

    pub fn eval(&self, f: &Poly<F>) -> Vec<F::Elem> {
        let mut coeffs = self.remainder(f.coeffs());
        if let Some(scales) = &self.scales {
            self.field.bulk().mul_each(coeffs.to_mut(), scales);
        }
        let by_exponent = self.dft.apply(&self.field, &coeffs);
        let Some(places) = &self.places else { return by_exponent };
        let mut values = vec![self.field.zero(); self.len()];
        places.iter().zip(by_exponent).for_each(|(&place, value)| values[place] = value);
        values
    }

    /// The coefficient of xⁱ in f(ax) is (1/n)·Σ yⱼ·ω⁻ⁱʲ, so the same transform serves, read at −i.
    pub fn interpolate(&self, values: &[F::Elem]) -> Poly<F> {
        let by_exponent = match &self.places {
            Some(places) => places.iter().map(|&place| values[place].clone()).collect(),
            None => Cow::Borrowed(values),
        };
        let mut coeffs = self.dft.apply(&self.field, &by_exponent);
        coeffs[1..].reverse();
        self.field.bulk().mul_each(&mut coeffs, &self.inverse_scales);
        Poly::from_vec(&self.field, coeffs)
    }

    fn len(&self) -> usize {
        self.inverse_scales.len()
    }

    /// f modulo xⁿ − aⁿ, by Horner's rule on blocks of n coefficients.
    fn remainder<'a>(&self, f: &'a [F::Elem]) -> Cow<'a, [F::Elem]> {
        if f.len() <= self.len() {
            return Cow::Borrowed(f);
        }
        let field = &self.field;
        let mut sum = vec![field.zero(); self.len()];
        let weights = [self.norm.clone(), field.one(), field.zero()];
        for block in f.chunks(self.len()).rev() {
            field.bulk().euclid_step(&mut sum, block, &weights);
        }
        Cow::Owned(sum)
    }
}
