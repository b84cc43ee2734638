//! Integer polynomials as lists of terms, and their values at many points modulo a prime power.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::long::LongIntegers;
use crate::support::power;
use crate::{Field, Poly};

/// Horner's rule takes a step for each term at each point. A remainder tree costs about as much as
/// this many steps for each coefficient and each point.
const TREE_STEPS: u64 = 16;

/// A longer modulus gets no tree, since the table that reduces by it grows as its square: 8 MB here.
const MAX_TREE_BITS: u64 = 1 << 16;

/// A polynomial with non-negative integer coefficients.
pub(super) struct SparsePoly {
    /// Each exponent with its coefficient, which is not zero. The exponents ascend.
    pub terms: Vec<(usize, BigUint)>,
}

impl SparsePoly {
    /// The sum of `terms`, whose exponents ascend.
    pub fn new(terms: impl Iterator<Item = (usize, BigUint)>) -> Self {
        Self { terms: terms.filter(|(_, c)| !c.is_zero()).collect() }
    }

    /// The degree, with 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.terms.last().map_or(0, |(exponent, _)| *exponent)
    }

    /// f′/`divisor`, which must be whole.
    pub fn derivative_over(&self, divisor: usize) -> Self {
        Self::new(self.terms.iter().filter_map(|(i, c)| Some((i.checked_sub(1)?, c * i / divisor))))
    }

    /// A polynomial of degree below p with the same values over `field`, the integers modulo p.
    pub fn function_on<F: Field>(&self, field: &F) -> Poly<F> {
        // Since x^p = x, positive exponents matter only modulo p − 1.
        let period = (field.characteristic() - 1u32).to_usize().unwrap_or(usize::MAX);
        self.dense(field, self.degree().min(period), |i| {
            if i > period { (i - 1) % period + 1 } else { i }
        })
    }

    /// The polynomial over the integers modulo some m, with each exponent moved to its `place`.
    fn dense<F: Field>(&self, ring: &F, degree: usize, place: impl Fn(usize) -> usize) -> Poly<F> {
        let (m, mut coeffs) = (ring.characteristic(), vec![ring.zero(); degree + 1]);
        for (i, c) in &self.terms {
            let sum = &mut coeffs[place(*i)];
            *sum = ring.add(sum, &ring.elem_at(&(c % &m)).expect("it is below m"));
        }
        Poly::from_vec(ring, coeffs)
    }

    /// The values modulo a prime power at `points`, which are below it and differ modulo the prime.
    #[inline]
    pub fn values(&self, points: &[BigUint], modulus: &BigUint) -> Vec<BigUint> {
        let steps = (self.terms.len() as u64).saturating_mul(points.len() as u64);
        let tree_steps = TREE_STEPS * (self.degree() + points.len()) as u64;
        if steps <= tree_steps || modulus.bits() > MAX_TREE_BITS {
            return points.iter().map(|x| self.value(x, modulus)).collect();
        }
        // There are more than two points, so the prime is odd.
        let ring = LongIntegers::new(modulus);
        let points: Vec<_> =
            points.iter().map(|x| ring.elem_at(x).expect("it is reduced")).collect();
        let values = self.dense(&ring, self.degree(), |i| i).eval_many(&points);
        values.iter().map(|value| ring.index_of(value)).collect()
    }

    /// f(x) by Horner's rule, with a power of x for each gap between terms.
    fn value(&self, x: &BigUint, modulus: &BigUint) -> BigUint {
        let mul = |a: &BigUint, b: &BigUint| a * b % modulus;
        let shifted = |value: BigUint, gap: usize| match gap {
            0 => value,
            1 => value * x,
            _ => value * power(x, &gap.into(), |a| mul(a, a), mul).expect("the gap is positive"),
        };
        let (mut value, mut above) = (BigUint::ZERO, self.degree());
        for (i, c) in self.terms.iter().rev() {
            (value, above) = ((shifted(value, above - i) + c) % modulus, *i);
        }
        shifted(value, above) % modulus
    }
}
