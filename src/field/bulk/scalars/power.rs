//! Powers modulo a short monic polynomial f of degree n.
//!
//! The simple way multiplies and then divides, which reduces most coefficients twice. Here each
//! coefficient of the product, from the top down, goes straight on to take its terms of the division.

use alloc::vec::Vec;

use num_bigint::BigUint;

use super::{ScalarLoop, Scalars, zeros};
use crate::support::split_exponent;

/// The loop for [`Bulk::power`](crate::field::Bulk::power).
pub(crate) struct PowerLoop<'a, E> {
    pub f: &'a [E],
    pub base: Option<&'a [E]>,
    pub exponent: &'a BigUint,
}

impl<E> ScalarLoop<E> for PowerLoop<'_, E> {
    type Output = Vec<E>;

    fn terms(&self) -> usize {
        2 * (self.f.len() - 1)
    }

    fn products(&self) -> usize {
        (2 * self.f.len() * self.f.len()).saturating_mul(self.exponent.bits() as usize)
    }

    #[inline(always)]
    fn run<S: Scalars<Elem = E>>(self, scalars: S) -> Vec<E> {
        let n = self.f.len() - 1;
        let mut buffer = zeros::<S>(6 * n);
        let (base, rest) = buffer.split_at_mut(n);
        let (power, room) = rest.split_at_mut(n);
        let mut modulus = ScalarModulus::new(scalars, self.f, room);
        // The leading bits cost nothing, since a power of x below xⁿ is a monomial.
        let (head, bits) = split_exponent(self.exponent, if self.base.is_some() { 2 } else { n });
        match self.base {
            Some(elems) => {
                scalars.load(base, elems);
                power.copy_from_slice(base);
            }
            None => power[head] = S::ONE,
        }
        for bit in (0..bits).rev() {
            let is_set = self.exponent.bit(bit);
            modulus.multiply(power, None, usize::from(is_set && self.base.is_none()));
            if is_set && self.base.is_some() {
                modulus.multiply(power, Some(base), 0);
            }
        }
        scalars.elems(power)
    }
}

/// The modulus, and the room for one product.
struct ScalarModulus<'a, S: Scalars> {
    scalars: S,
    /// xⁿ − f.
    tail: &'a [S::Factor],
    /// Twice the factor of a square.
    twice: &'a mut [S::Factor],
    /// The n coefficients of the remainder, and then those of the quotient.
    wide: &'a mut [S::Factor],
}

impl<'a, S: Scalars> ScalarModulus<'a, S> {
    /// `room` has 4n places.
    #[inline(always)]
    fn new(scalars: S, f: &[S::Elem], room: &'a mut [S::Factor]) -> Self {
        let (tail, rest) = room.split_at_mut(f.len() - 1);
        let (twice, wide) = rest.split_at_mut(f.len() - 1);
        for (term, c) in tail.iter_mut().zip(f) {
            *term = scalars.neg(scalars.factor(c));
        }
        Self { scalars, tail, twice, wide }
    }

    /// a ← a·b·x^`shift`, where b is a if there is none. Both have n coefficients.
    #[inline(always)]
    fn multiply(&mut self, a: &mut [S::Factor], b: Option<&[S::Factor]>, shift: usize) {
        debug_assert!(shift <= 1);
        let (scalars, n) = (self.scalars, a.len());
        if b.is_none() {
            let two = scalars.reduce(scalars.mul_add(scalars.sum(S::ONE), S::ONE, S::ONE));
            for (twice, &c) in self.twice.iter_mut().zip(&*a) {
                *twice = scalars.mul(two, c);
            }
        }
        let len = 2 * n - 1 + shift;
        for k in (0..len).rev() {
            let sum = match k.checked_sub(shift) {
                Some(k) => self.product_term(a, b, k),
                None => scalars.sum(S::ZERO),
            };
            // Place k gains Σ q_j·tail_(k−j), and the digit q_j is in place n + j, which is final.
            let digits = &self.wide[n.max(k + 1)..len.min(n + k + 1)];
            let terms = &self.tail[(n + k + 1).saturating_sub(len)..];
            self.wide[k] = scalars.reduce(scalars.dot(sum, digits.iter().rev(), terms));
        }
        a.copy_from_slice(&self.wide[..n]);
    }

    /// The coefficient of xᵏ in a·b. A square takes each pair of equal products once.
    #[inline(always)]
    fn product_term(&self, a: &[S::Factor], b: Option<&[S::Factor]>, k: usize) -> S::Sum {
        let (scalars, first) = (self.scalars, (k + 1).saturating_sub(a.len()));
        let mut sum = scalars.sum(S::ZERO);
        if let Some(b) = b {
            return scalars.dot(sum, &a[first..], b[..=k - first].iter().rev());
        }
        if k.is_multiple_of(2) {
            sum = scalars.mul_add(sum, a[k / 2], a[k / 2]);
        }
        scalars.dot(sum, &self.twice[first..k.div_ceil(2)], a[..=k - first].iter().rev())
    }
}
