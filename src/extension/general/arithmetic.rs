//! Arithmetic on single elements.

use alloc::vec::Vec;
use core::slice;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;
use rand_core::Rng;
use smallvec::{SmallVec, smallvec};

use super::ExtensionField;
use super::bulk::ExtensionBulk;
use super::linear::Weight;
use crate::field::word_extension::OverWords;
use crate::field::{Bulk, ExtensionElem, Field, INLINE_DEGREE, Kind, Order, Plain};
use crate::integer::{from_digits, write_digits};
use crate::poly::mul;
use crate::support::power;

impl<F: Field> Field for ExtensionField<F> {
    type Elem = ExtensionElem<F::Elem>;

    fn characteristic(&self) -> BigUint {
        self.base().characteristic()
    }

    fn degree(&self) -> usize {
        self.base().degree() * self.extension_degree()
    }

    #[inline]
    fn zero(&self) -> Self::Elem {
        self.0.zero.clone()
    }

    #[inline]
    fn one(&self) -> Self::Elem {
        self.constant(self.base().one())
    }

    #[inline]
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        ExtensionElem(a.0.iter().zip(&b.0).map(|(a, b)| self.base().add(a, b)).collect())
    }

    #[inline]
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        ExtensionElem(a.0.iter().zip(&b.0).map(|(a, b)| self.base().sub(a, b)).collect())
    }

    #[inline]
    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        ExtensionElem(a.0.iter().map(|a| self.base().neg(a)).collect())
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let base = self.base();
        let ([a0, a1], [b0, b1]) = (&a.0[..], &b.0[..]) else {
            return self.multiply_and_reduce(&a.0, &b.0);
        };
        // Karatsuba: a₀b₁ + a₁b₀ = (a₀ + a₁)(b₀ + b₁) − a₀b₀ − a₁b₁.
        let (low, high) = (base.mul(a0, b0), base.mul(a1, b1));
        let all = base.mul(&base.add(a0, a1), &base.add(b0, b1));
        let middle = base.sub(&base.sub(&all, &low), &high);
        self.quadratic([low, middle], &high)
    }

    fn square(&self, a: &Self::Elem) -> Self::Elem {
        let base = self.base();
        let [a0, a1] = &a.0[..] else {
            return self.multiply_and_reduce(&a.0, &a.0);
        };
        let middle = base.mul(&base.add(a0, a0), a1);
        if let [(0, Weight::MinusOne)] = self.0.reduction.overflow()[..] {
            // The generator is √−1, so the real part is a difference of squares.
            return ExtensionElem(smallvec![
                base.mul(&base.add(a0, a1), &base.sub(a0, a1)),
                middle
            ]);
        }
        self.quadratic([base.square(a0), middle], &base.square(a1))
    }

    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem> {
        let (base, k) = (self.base(), self.extension_degree());
        if self.is_zero(a) {
            return None;
        }
        if const { Self::ALWAYS_USES_ENGINE }
            || (const { Kind::of::<F>().is_word_prime() } && self.is_packed())
        {
            return self.engine().inv(&self.import(a)).map(|inverse| self.export(&inverse));
        }
        if k > INLINE_DEGREE {
            let (_, inverse, _) = self.as_poly(a).extended_gcd(self.modulus()).ok()?;
            return Some(self.padded(inverse.coeffs()));
        }
        // The product of all the conjugates is the norm, which lies in the base field.
        let others = self.conjugates(a).take(k).skip(1).reduce(|x, y| self.mul(&x, &y));
        let others = others.unwrap_or_else(|| self.one());
        let scale = base.inv(&self.mul(a, &others).0[0])?;
        Some(ExtensionElem(others.0.iter().map(|c| base.mul(c, &scale)).collect()))
    }

    fn pow(&self, a: &Self::Elem, exponent: &BigUint) -> Self::Elem {
        if const { Self::ALWAYS_USES_ENGINE }
            || (const { Kind::of::<F>().is_word_prime() } && self.is_packed())
        {
            return self.export(&self.engine().pow(&self.import(a), exponent));
        }
        power(a, exponent, |x| self.square(x), |x, y| self.mul(x, y)).unwrap_or_else(|| self.one())
    }

    #[inline]
    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.0.iter().all(|c| self.base().is_zero(c))
    }

    fn contains(&self, a: &Self::Elem) -> bool {
        a.0.len() == self.extension_degree() && a.0.iter().all(|c| self.base().contains(c))
    }

    fn index_of(&self, a: &Self::Elem) -> BigUint {
        if const { Kind::of::<F>().is_word_prime() } {
            return from_digits(&self.residues(&a.0), self.word_base().modulus());
        }
        let radix = &Order::of(self.base()).q;
        a.0.iter().rfold(BigUint::ZERO, |index, c| index * radix + self.base().index_of(c))
    }

    fn elem_at(&self, index: &BigUint) -> Option<Self::Elem> {
        if const { Kind::of::<F>().is_word_prime() } {
            let mut residues = SmallVec::<[_; 16]>::from_elem(0, self.extension_degree());
            write_digits(&mut residues, index, self.word_base().modulus())?;
            return Some(self.of_residues(&residues));
        }
        let radix = &Order::of(self.base()).q;
        let (mut elem, mut rest) = (self.zero(), index.clone());
        for coordinate in &mut elem.0 {
            let (higher, digit) = rest.div_rem(radix);
            (*coordinate, rest) = (self.base().elem_at(&digit)?, higher);
        }
        rest.is_zero().then_some(elem)
    }

    fn elem_from_u64(&self, index: u64) -> Option<Self::Elem> {
        match self.base().elem_from_u64(index) {
            Some(constant) => Some(self.constant(constant)),
            None => self.elem_at(&index.into()),
        }
    }

    fn integer(&self, n: i64) -> Self::Elem {
        self.constant(self.base().integer(n))
    }

    fn big_integer(&self, n: &BigInt) -> Self::Elem {
        self.constant(self.base().big_integer(n))
    }

    fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> Self::Elem {
        ExtensionElem((0..self.extension_degree()).map(|_| self.base().random(rng)).collect())
    }

    fn generators(&self) -> Vec<(Self::Elem, usize)> {
        let lower = self.base().generators().into_iter().map(|(a, k)| (self.constant(a), k));
        lower.chain([(self.generator(), self.extension_degree())]).collect()
    }

    #[inline]
    fn bulk(&self) -> impl Bulk<'_, Self> {
        ExtensionBulk(self)
    }
}

impl<F: Field> ExtensionField<F> {
    /// `low` + `high`·a², in an extension of degree 2.
    #[inline(always)]
    fn quadratic(&self, mut low: [F::Elem; 2], high: &F::Elem) -> ExtensionElem<F::Elem> {
        self.0.reduction.carry_into(&mut low, high);
        ExtensionElem(low.into_iter().collect())
    }

    fn multiply_and_reduce(&self, a: &[F::Elem], b: &[F::Elem]) -> ExtensionElem<F::Elem> {
        let (base, k) = (self.base(), self.extension_degree());
        let mut wide = SmallVec::<[F::Elem; 2 * INLINE_DEGREE]>::from_elem(base.zero(), 2 * k - 1);
        if Kind::of::<F>().is_word_prime() && k <= INLINE_DEGREE {
            // So few products of words do not pay for a call to a vector kernel.
            Plain(base).product(&mut wide, a, b, 0);
            self.0.reduction.fold(&mut wide);
            return ExtensionElem(wide[..k].into());
        }
        if const { Self::ALWAYS_USES_ENGINE }
            || (const { Kind::of::<F>().is_word_prime() } && self.is_packed())
        {
            let [a, b] = [a, b].map(|factor| self.import(&ExtensionElem(factor.into())));
            return self.export(&self.engine().mul(&a, &b));
        }
        let mut product = self.zero();
        mul::window_into(base, &mut wide, a, b, 0);
        self.0.reduction.reduce(slice::from_mut(&mut product), &mut wide, 2 * k - 1);
        product
    }
}
