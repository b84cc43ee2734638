//! Evaluating an expression in quasi-linear time. `syntax/estimate.rs` prices these same steps.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use crate::Field;
use crate::field::text::Constants;
use crate::poly::{add_into, mul};
use crate::support::power;
use crate::syntax::{Algebra, Number, Outcome};

/// `scalar`·x^`shift` times the product of `factors`, none of which is written as a constant.
///
/// So a monomial costs the same whatever its degree, and a long product waits until it can be
/// multiplied out by a balanced tree.
pub(super) struct Term<F: Field> {
    scalar: F::Elem,
    shift: usize,
    factors: Vec<Vec<F::Elem>>,
}

impl<F: Field> Term<F> {
    fn monomial(scalar: F::Elem, shift: usize) -> Self {
        Self { scalar, shift, factors: Vec::new() }
    }

    fn is_constant(&self) -> bool {
        self.shift == 0 && self.factors.is_empty()
    }

    /// The coefficients, which may end in zeros.
    pub fn expand(self, field: &F) -> Vec<F::Elem> {
        let mut coeffs = product(field, self.factors).unwrap_or_else(|| vec![field.one()]);
        if self.scalar != field.one() {
            coeffs.iter_mut().for_each(|c| *c = field.mul(c, &self.scalar));
        }
        if self.shift > 0 {
            coeffs.splice(..0, core::iter::repeat_n(field.zero(), self.shift));
        }
        coeffs
    }
}

/// Multiplies in pairs, round after round. It is `None` for no factors.
fn product<F: Field>(field: &F, mut factors: Vec<Vec<F::Elem>>) -> Option<Vec<F::Elem>> {
    while factors.len() > 1 {
        let odd = (factors.len() % 2 == 1).then(|| factors.pop()).flatten();
        let pairs = factors.chunks(2).map(|pair| mul::product(field, &pair[0], &pair[1]));
        factors = pairs.chain(odd).collect();
    }
    factors.pop()
}

pub(super) struct Polynomials<'a, F: Field>(pub Constants<'a, F>);

impl<F: Field> Algebra for Polynomials<'_, F> {
    type Value = Term<F>;

    fn number(&mut self, number: Number<'_>) -> Outcome<Term<F>> {
        Ok(Term::monomial(self.0.number(number)?, 0))
    }

    fn variable(&mut self, power: usize) -> Outcome<Term<F>> {
        Ok(Term::monomial(self.0.field.one(), power))
    }

    fn generator(&mut self, level: usize, power: usize) -> Outcome<Term<F>> {
        Ok(Term::monomial(self.0.generator(level, power)?, 0))
    }

    fn conway_root(&mut self, degree: usize) -> Outcome<Term<F>> {
        Ok(Term::monomial(self.0.conway_root(degree)?, 0))
    }

    fn check_modulus(&mut self, level: usize, at_generator: Term<F>, at_zero: Term<F>) -> Outcome {
        self.0.check_modulus(level, at_generator.scalar, at_zero.scalar)
    }

    fn check_primitive(&mut self) -> Outcome {
        self.0.check_primitive()
    }

    fn neg(&mut self, a: Term<F>) -> Term<F> {
        Term { scalar: self.0.neg(a.scalar), ..a }
    }

    fn add(&mut self, a: Term<F>, b: Term<F>) -> Outcome<Term<F>> {
        let field = self.0.field;
        if a.is_constant() && b.is_constant() {
            return Ok(Term::monomial(field.add(&a.scalar, &b.scalar), 0));
        }
        let (mut sum, start) = (a.expand(field), b.shift);
        let addend = Term { shift: 0, ..b }.expand(field);
        sum.resize(sum.len().max(start + addend.len()), field.zero());
        add_into(field, &mut sum[start..], &addend);
        Ok(Term { scalar: field.one(), shift: 0, factors: vec![sum] })
    }

    fn mul(&mut self, mut a: Term<F>, b: Term<F>) -> Outcome<Term<F>> {
        a.factors.extend(b.factors);
        Ok(Term { scalar: self.0.mul(a.scalar, b.scalar)?, shift: a.shift + b.shift, ..a })
    }

    fn pow(&mut self, a: Term<F>, exponent: &BigInt) -> Outcome<Term<F>> {
        let (field, is_constant) = (self.0.field, a.is_constant());
        let scalar = self.0.pow(a.scalar, exponent)?;
        if is_constant || exponent.is_zero() {
            return Ok(Term::monomial(scalar, 0));
        }
        let shift = a.shift * exponent.to_usize().expect("the degree is within the limits");
        let times = |a: &Vec<_>, b: &Vec<_>| mul::product(field, a, b);
        let raise = |base| power(&base, exponent.magnitude(), |a| times(a, a), times);
        let factors = product(field, a.factors).and_then(raise).into_iter().collect();
        Ok(Term { scalar, shift, factors })
    }
}
