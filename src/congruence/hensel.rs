//! Roots modulo a prime power, one base-p digit at a time (Berthomieu, Lecerf and Quintin).
//!
//! A simple root t of f modulo p lifts to just one root, by Newton's method. Above a repeated one,
//! the roots t + p·y are those of f(t + p·y), which p divides: so divide, and go on at a lower
//! precision. The roots fall into at most max(1, deg f) residue classes, however many there are.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;

/// The integers `least` + `step`·y, where the step is a power of p.
pub(super) struct Class {
    least: BigUint,
    pub step: BigUint,
}

impl Class {
    /// The members below `bound`.
    #[inline]
    pub fn below(&self, bound: &BigUint) -> impl Iterator<Item = BigUint> {
        successors(Some(self.least.clone()), |x| Some(x + &self.step))
            .take_while(move |x| x < bound)
    }

    /// The members for which y ≡ `residue` modulo `modulus`.
    #[inline]
    fn narrowed(&self, residue: &BigUint, modulus: &BigUint) -> Self {
        Self { least: &self.least + &self.step * residue, step: &self.step * modulus }
    }
}

/// Disjoint classes that make up the roots modulo p^`exponent`.
///
/// `roots_modulo_p` takes a polynomial that p does not divide.
#[inline]
pub(super) fn root_classes(
    coeffs: &[BigInt],
    p: &BigUint,
    exponent: u32,
    roots_modulo_p: &dyn Fn(&[BigUint]) -> Vec<BigUint>,
) -> Vec<Class> {
    let integers = Class { least: BigUint::ZERO, step: BigUint::ONE };
    let mut pending = vec![(integers, Congruence::new(coeffs, p, exponent))];
    let mut classes = Vec::new();
    while let Some((class, mut f)) = pending.pop() {
        if !f.remove_content() {
            classes.push(class);
            continue;
        }
        let roots = roots_modulo_p(&f.coeffs);
        if f.exponent == 1 {
            classes.extend(roots.iter().map(|root| class.narrowed(root, p)));
            continue;
        }
        for root in roots {
            match f.value_and_slope(&root, p).1.modinv(p) {
                Some(inverse) => classes.push(class.narrowed(&f.lift(root, inverse), &f.modulus)),
                None => pending.push((class.narrowed(&root, p), f.above(&root))),
            }
        }
    }
    classes
}

/// f(y) ≡ 0 modulo p^`exponent`.
struct Congruence<'a> {
    /// Each is below the modulus.
    coeffs: Vec<BigUint>,
    p: &'a BigUint,
    exponent: u32,
    modulus: BigUint,
}

impl<'a> Congruence<'a> {
    #[inline]
    fn new(coeffs: &[BigInt], p: &'a BigUint, exponent: u32) -> Self {
        let modulus = BigInt::from(p.pow(exponent));
        let coeffs = coeffs.iter().map(|c| c.mod_floor(&modulus).into_parts().1).collect();
        Self { coeffs, p, exponent, modulus: modulus.into_parts().1 }
    }

    /// Divides through by p as often as it can. False if f is zero, so that every y is a root.
    #[inline]
    fn remove_content(&mut self) -> bool {
        let Some(top) = self.coeffs.iter().rposition(|c| !c.is_zero()) else { return false };
        self.coeffs.truncate(top + 1);
        while self.coeffs.iter().all(|c| c.is_multiple_of(self.p)) {
            self.coeffs.iter_mut().chain([&mut self.modulus]).for_each(|c| *c /= self.p);
            self.exponent -= 1;
        }
        true
    }

    /// The congruence for f(t + p·y).
    #[inline]
    fn above(&self, t: &BigUint) -> Self {
        // Each synthetic division gives one more Taylor coefficient. The i-th is then scaled by pⁱ,
        // so none from the exponent up is needed.
        let (mut coeffs, mut scale) = (self.coeffs.clone(), BigUint::ONE);
        let len = coeffs.len().min(self.exponent as usize);
        for i in 0..len {
            if !t.is_zero() {
                for j in (i + 1..coeffs.len()).rev() {
                    coeffs[j - 1] = (&coeffs[j] * t + &coeffs[j - 1]) % &self.modulus;
                }
            }
            coeffs[i] = &coeffs[i] * &scale % &self.modulus;
            scale *= self.p;
        }
        coeffs.truncate(len);
        Self { coeffs, modulus: self.modulus.clone(), ..*self }
    }

    /// The root above a simple `root` modulo p, given the `inverse` of the slope there.
    #[inline]
    fn lift(&self, mut root: BigUint, mut inverse: BigUint) -> BigUint {
        for halvings in (0..self.exponent.next_power_of_two().ilog2()).rev() {
            // The root is right to half of this precision, and the inverse to a quarter.
            let modulus = self.p.pow(self.exponent.div_ceil(1 << halvings));
            let (value, slope) = self.value_and_slope(&root, &modulus);
            inverse = (&modulus + 2u32 - slope * &inverse % &modulus) * inverse % &modulus;
            root = (root + (&modulus - value) * &inverse) % &modulus;
        }
        root
    }

    /// f(y) and f′(y), by Horner's rule.
    #[inline]
    fn value_and_slope(&self, y: &BigUint, modulus: &BigUint) -> (BigUint, BigUint) {
        self.coeffs.iter().rfold(Default::default(), |(value, slope), c| {
            ((&value * y + c) % modulus, (slope * y + value) % modulus)
        })
    }
}
