//! The meaning of an expression, apart from its notation.

use alloc::vec::Vec;

use num_bigint::BigInt;

use super::{Number, Outcome};

/// A ring in which an expression can be evaluated. A quotient is a product by a power −1.
pub(crate) trait Algebra {
    type Value;

    fn number(&mut self, number: Number<'_>) -> Outcome<Self::Value>;
    fn variable(&mut self, power: usize) -> Outcome<Self::Value>;
    fn generator(&mut self, level: usize, power: usize) -> Outcome<Self::Value>;
    /// The root of the Conway polynomial of the subfield of this degree.
    fn conway_root(&mut self, degree: usize) -> Outcome<Self::Value>;
    /// Takes the values of a level's stated modulus at its generator and at zero.
    fn check_modulus(&mut self, _level: usize, _: Self::Value, _: Self::Value) -> Outcome {
        Ok(())
    }
    /// Fails unless the first generator's powers are all the units of the field.
    fn check_primitive(&mut self) -> Outcome {
        Ok(())
    }
    fn neg(&mut self, a: Self::Value) -> Self::Value;
    fn add(&mut self, a: Self::Value, b: Self::Value) -> Outcome<Self::Value>;
    fn mul(&mut self, a: Self::Value, b: Self::Value) -> Outcome<Self::Value>;
    fn pow(&mut self, a: Self::Value, exponent: &BigInt) -> Outcome<Self::Value>;
}

/// One step of an expression in postfix order.
#[derive(Clone)]
pub(super) enum Step<'a> {
    Number(Number<'a>),
    Variable { power: usize },
    Generator { level: usize, power: usize },
    ConwayRoot { degree: usize },
    CheckModulus { level: usize },
    CheckPrimitive,
    Neg,
    Add,
    Mul,
    Pow(BigInt),
}

/// Takes each step, with its offset in the text. Being `dyn`, it lets the parser be compiled once.
pub(super) type Sink<'a> = &'a mut dyn FnMut(Step<'_>, usize) -> Outcome;

/// The value of the expression whose steps `parse` gives, and what `parse` itself returns.
pub(super) fn fold<A: Algebra, T>(
    algebra: &mut A,
    parse: impl FnOnce(Sink<'_>) -> Outcome<T>,
) -> Outcome<(A::Value, T)> {
    let mut stack = Vec::new();
    let pop = |stack: &mut Vec<_>| stack.pop().expect("operands come before their operator");
    let parsed = parse(&mut |step, offset| {
        let value = match step {
            Step::Number(number) => algebra.number(number),
            Step::Variable { power } => algebra.variable(power),
            Step::Generator { level, power } => algebra.generator(level, power),
            Step::ConwayRoot { degree } => algebra.conway_root(degree),
            Step::CheckModulus { level } => {
                let (at_zero, at_generator) = (pop(&mut stack), pop(&mut stack));
                let checked = algebra.check_modulus(level, at_generator, at_zero);
                return checked.map_err(|fault| fault.at(offset));
            }
            Step::CheckPrimitive => {
                return algebra.check_primitive().map_err(|fault| fault.at(offset));
            }
            Step::Neg => Ok(algebra.neg(pop(&mut stack))),
            Step::Pow(exponent) => algebra.pow(pop(&mut stack), &exponent),
            Step::Add | Step::Mul => {
                let (b, a) = (pop(&mut stack), pop(&mut stack));
                if matches!(step, Step::Add) { algebra.add(a, b) } else { algebra.mul(a, b) }
            }
        };
        stack.push(value.map_err(|fault| fault.at(offset))?);
        Ok(())
    })?;
    Ok((pop(&mut stack), parsed))
}
