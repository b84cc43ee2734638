//! Roots modulo a prime power, one base-p digit at a time (Berthomieu, Lecerf and Quintin).
//!
//! A simple root t of f modulo p lifts to just one root, by Newton's method. Above a repeated one,
//! the roots t + p·y are those of f(t + p·y), which p divides: so divide, and go on at a lower
//! precision. The roots fall into at most max(1, deg f) residue classes, however many there are.
//!
//! All the roots modulo p take each step together, so that a remainder tree can give their values.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;

use super::sparse::SparsePoly;

/// The integers `least` + `step`·y, where the step is a power of p.
pub(super) struct ResidueClass {
    pub least: BigUint,
    pub step: BigUint,
}

impl ResidueClass {
    /// The members below `bound`.
    pub fn below(&self, bound: &BigUint) -> impl Iterator<Item = BigUint> {
        successors(Some(self.least.clone()), |x| Some(x + &self.step))
            .take_while(move |x| x < bound)
    }

    /// The members for which y ≡ `residue` modulo `modulus`.
    fn narrowed(&self, residue: &BigUint, modulus: &BigUint) -> Self {
        Self { least: &self.least + &self.step * residue, step: &self.step * modulus }
    }
}

/// Disjoint classes that make up the roots modulo p^`exponent`.
#[inline]
pub(super) fn root_classes(
    coeffs: &[BigInt],
    p: &BigUint,
    exponent: u32,
    roots_modulo_p: &dyn Fn(&SparsePoly) -> Vec<BigUint>,
) -> Vec<ResidueClass> {
    let integers = ResidueClass { least: BigUint::ZERO, step: BigUint::ONE };
    let mut pending = vec![(integers, Congruence::new(coeffs, p, exponent))];
    let mut classes = Vec::new();
    while let Some((class, mut congruence)) = pending.pop() {
        if congruence.f.terms.is_empty() {
            // Every y is a root of zero.
            classes.push(class);
            continue;
        }
        congruence.remove_content();
        let roots = roots_modulo_p(&congruence.f);
        if congruence.exponent == 1 || roots.is_empty() {
            classes.extend(roots.iter().map(|root| class.narrowed(root, p)));
            continue;
        }

        let derivative = congruence.f.derivative_over(1);
        let (mut simple, mut inverses, mut repeated) = (Vec::new(), Vec::new(), Vec::new());
        for (slope, root) in derivative.values(&roots, p).into_iter().zip(roots) {
            if let Some(inverse) = slope.modinv(p) {
                simple.push(root);
                inverses.push(inverse);
            } else {
                repeated.push(root);
            }
        }
        if !simple.is_empty() {
            congruence.lift(&derivative, &mut simple, inverses);
            classes.extend(simple.iter().map(|root| class.narrowed(root, &congruence.modulus)));
        }
        if !repeated.is_empty() {
            let narrower = repeated.iter().map(|root| class.narrowed(root, p));
            pending.extend(narrower.zip(congruence.above(&repeated)));
        }
    }
    classes
}

/// f(y) ≡ 0 modulo p^`exponent`.
struct Congruence<'a> {
    /// Its coefficients are below the modulus.
    f: SparsePoly,
    p: &'a BigUint,
    exponent: u32,
    modulus: BigUint,
}

impl<'a> Congruence<'a> {
    fn new(coeffs: &[BigInt], p: &'a BigUint, exponent: u32) -> Self {
        let modulus = BigInt::from(p.pow(exponent));
        let terms = coeffs.iter().enumerate().filter(|(_, c)| !c.is_zero());
        let f = SparsePoly::new(terms.map(|(i, c)| (i, c.mod_floor(&modulus).into_parts().1)));
        Self { f, p, exponent, modulus: modulus.into_parts().1 }
    }

    /// Divides through by p as often as it can. f is not zero.
    fn remove_content(&mut self) {
        while self.f.terms.iter().all(|(_, c)| c.is_multiple_of(self.p)) {
            self.f.terms.iter_mut().for_each(|(_, c)| *c /= self.p);
            self.modulus /= self.p;
            self.exponent -= 1;
        }
    }

    /// The congruence for f(t + p·y), for each t of `roots`.
    #[inline]
    fn above(&self, roots: &[BigUint]) -> impl Iterator<Item = Self> {
        // By Taylor's formula the coefficient of yⁱ is pⁱ·f⁽ⁱ⁾(t)/i!, which is zero from the exponent up.
        let len = (self.f.degree() + 1).min(self.exponent as usize);
        let (mut shifted, mut scale) = (vec![Vec::new(); roots.len()], BigUint::ONE);
        let mut derivative = None;
        for i in 0..len {
            let divided: &SparsePoly = derivative.as_ref().unwrap_or(&self.f);
            for (terms, value) in shifted.iter_mut().zip(divided.values(roots, &self.modulus)) {
                terms.push((i, value * &scale % &self.modulus));
            }
            derivative = Some(divided.derivative_over(i + 1));
            scale *= self.p;
        }
        let polys = shifted.into_iter().map(|terms| SparsePoly::new(terms.into_iter()));
        polys.map(|f| Self { f, modulus: self.modulus.clone(), ..*self })
    }

    /// Lifts simple `roots` from p to the modulus, given the `inverses` of the slopes modulo p.
    #[inline]
    fn lift(&self, derivative: &SparsePoly, roots: &mut [BigUint], mut inverses: Vec<BigUint>) {
        for halvings in (0..self.exponent.next_power_of_two().ilog2()).rev() {
            // The roots and the inverses are right to half of this precision.
            let m = self.p.pow(self.exponent.div_ceil(1 << halvings));
            let values = self.f.values(roots, &m);
            for ((root, value), inverse) in roots.iter_mut().zip(values).zip(&inverses) {
                *root = (&*root + (&m - value) * inverse) % &m;
            }
            if halvings > 0 {
                // Newton's method for 1/s takes u to u·(2 − s·u).
                for (inverse, slope) in inverses.iter_mut().zip(derivative.values(roots, &m)) {
                    *inverse = (&m + 2u32 - slope * &*inverse % &m) * &*inverse % &m;
                }
            }
        }
    }
}
