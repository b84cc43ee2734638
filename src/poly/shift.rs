//! The Taylor shift f(x − z).

use alloc::vec::Vec;

use super::engine::on_engine;
use super::eval::counting;
use super::{Poly, mul};
use crate::error::or_panic;
use crate::field::{Field, Order, check, invert, powers};

/// Up to this length, Horner's rule costs less than an inversion and a product.
const HORNER_LEN: usize = 16;

impl<F: Field> Poly<F> {
    /// f(x − z), whose roots are those of f plus `z`.
    ///
    /// It takes time O(M(n)) if the characteristic is above the degree n, and else O(M(n) log n).
    ///
    /// ```
    /// use berlekamp_rabin::{Fp, Poly, PrimeField};
    ///
    /// let poly = |coeffs| Poly::from_integers(PrimeField::<11>, coeffs);
    /// assert_eq!(poly(&[-5, 0, 1]).shift(&Fp::from(2)), poly(&[-1, -4, 1]));
    /// ```
    ///
    /// # Panics
    /// If `z` is not in the field.
    #[must_use]
    #[track_caller]
    pub fn shift(&self, z: &F::Elem) -> Self {
        or_panic(check(&self.field, z));
        on_engine!(&self.field, self.coeffs.len() > HORNER_LEN, |engine| {
            let (f, c) = (engine.import_all(&self.coeffs), engine.import(&self.field.neg(z)));
            Self::from_vec(&self.field, engine.export_all(translate(engine.field(), &f, &c)))
        })
    }
}

/// f(x + c). Chooses the method.
#[inline(never)]
fn translate<F: Field>(field: &F, f: &[F::Elem], c: &F::Elem) -> Vec<F::Elem> {
    if f.len() <= HORNER_LEN {
        let mut f = f.to_vec();
        shift_by_horner(field, &mut f, &field.neg(c));
        f
    } else if f.len() <= Order::of(field).p_capped {
        by_convolution(field, f, c)
    } else {
        by_halves(field, f, c)
    }
}

/// f ← f(x − z), in quadratic time.
#[inline]
pub(crate) fn shift_by_horner<F: Field>(field: &F, f: &mut [F::Elem], z: &F::Elem) {
    for start in (0..f.len()).rev() {
        for i in start + 1..f.len() {
            f[i - 1] = field.sub(&f[i - 1], &field.mul(z, &f[i]));
        }
    }
}

/// k!·gₖ = Σⱼ (k + j)!·fₖ₊ⱼ · cʲ/j!, which is one product (Aho, Steiglitz and Ullman).
fn by_convolution<F: Field>(field: &F, f: &[F::Elem], c: &F::Elem) -> Vec<F::Elem> {
    let n = f.len();
    let mut factorial = field.one();
    let mut weighted = Vec::with_capacity(n);
    let mut next = field.one();
    for (coeff, k) in f.iter().zip(counting(field)) {
        factorial = next;
        weighted.push(field.mul(coeff, &factorial));
        next = field.mul(&factorial, &k);
    }
    weighted.reverse();

    // Counting down from 1/(n − 1)!, each step overwrites the k that it has just used.
    let mut inverses: Vec<_> = [field.zero()].into_iter().chain(counting(field)).take(n).collect();
    let mut inverse = invert(field, &factorial);
    for k in inverses.iter_mut().rev() {
        let lower = field.mul(&inverse, k);
        *k = core::mem::replace(&mut inverse, lower);
    }

    let series: Vec<_> = powers(field, c).zip(&inverses).map(|(c, i)| field.mul(&c, i)).collect();
    let sums = mul::window(field, &weighted, &series, 0, n);
    inverses.iter_mut().zip(sums.iter().rev()).for_each(|(g, sum)| *g = field.mul(g, sum));
    inverses
}

/// f = low + xʰ·high gives low(x + c) + (x + c)ʰ·high(x + c), and needs no factorials.
fn by_halves<F: Field>(field: &F, f: &[F::Elem], c: &F::Elem) -> Vec<F::Elem> {
    let (low, high) = f.split_at(f.len() / 2);
    let power = Poly::from_vec(field, [c.clone(), field.one()].into()).pow(low.len());
    let mut shifted = mul::product(field, &power.coeffs, &translate(field, high, c));
    super::add_into(field, &mut shifted, &translate(field, low, c));
    shifted
}
