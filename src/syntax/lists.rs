//! NTL's and FLINT's lists of coefficients. Both put the constant term first.

use alloc::format;

use super::algebra::{Sink, Step};
use super::token::{Number, TokenKind};
use super::{Fault, Outcome, Parser};

const EITHER_ORDER: &str = "a list with commas could run from either end; \
                            use Poly::new or Poly::from_high_first, or write out the powers";
const NOT_FLINT: &str = "an operator is missing before this number; \
                         FLINT's form is the length, the modulus, two spaces and the coefficients";

impl Parser<'_> {
    /// `[6 0 3]`. Over an extension each coefficient is a list too, as in `[[0 1] [] [1]]`.
    pub fn ntl_list(&mut self, out: Sink<'_>) -> Outcome {
        self.nested_list(
            self.setting.generators.len() + usize::from(self.setting.has_variable),
            out,
        )
    }

    /// A list in powers of the last of `names` names: the generators, and then the variable.
    fn nested_list(&mut self, names: usize, out: Sink<'_>) -> Outcome {
        let Some(level) = names.checked_sub(1) else {
            return Err(self.fault("an element of the prime field is a number, not a list"));
        };
        out(Step::Number(Number::ZERO), self.token.offset)?;
        self.open('[')?;
        let mut power = 0;
        while self.token.kind != TokenKind::Symbol(']') {
            let offset = self.token.offset;
            match self.token.kind {
                TokenKind::Symbol('[') => self.nested_list(level, out)?,
                TokenKind::Symbol(',') => return Err(self.fault(EITHER_ORDER)),
                TokenKind::Symbol('-') if self.is_list_sign(power)? => {
                    self.advance()?;
                    self.coefficient(out)?;
                    out(Step::Neg, offset)?;
                }
                _ => self.coefficient(out)?,
            }
            let is_variable = level == self.setting.generators.len();
            let name = if is_variable {
                Step::Variable { power }
            } else {
                Step::Generator { level, power }
            };
            add_term(name, offset, out)?;
            power += 1;
        }
        self.close(']')
    }

    /// Whether the next minus is a sign, as in `[1 -2]`, and not an operator.
    fn is_list_sign(&self, position: usize) -> Outcome<bool> {
        Ok((position == 0 || !self.token.gap.is_empty()) && self.peek()?.gap.is_empty())
    }

    /// `3 17  6 0 1`. The two spaces tell it from a bare list, which could run either way.
    pub fn flint_list(&mut self, out: Sink<'_>) -> Outcome {
        let (first, second) = (self.advance()?, self.advance()?);
        let is_laid_out = match self.token.kind {
            TokenKind::End => first.text == "0",
            _ => self.token.gap == "  " && second.gap == " ",
        };
        let (TokenKind::Number(stated), TokenKind::Number(modulus), true) =
            (first.kind, second.kind, is_laid_out)
        else {
            return Err(Fault::new(NOT_FLINT).at(second.offset));
        };
        self.check_modulus(&modulus.value().into()).map_err(|fault| fault.at(second.offset))?;
        out(Step::Number(Number::ZERO), first.offset)?;
        let mut power = 0;
        while self.token.kind != TokenKind::End {
            let offset = self.token.offset;
            self.coefficient(out)?;
            add_term(Step::Variable { power }, offset, out)?;
            power += 1;
        }
        if stated.value() != power.into() {
            let reason = format!("this is not the number of coefficients, which is {power}");
            return Err(Fault::new(reason).at(first.offset));
        }
        Ok(())
    }

    fn coefficient(&mut self, out: Sink<'_>) -> Outcome {
        match self.token.kind {
            TokenKind::Number(number) if number.is_hex() => {
                Err(self.fault("hex in a list could run either way, as NTL puts the low digit first"))
            }
            TokenKind::Number(number) => out(Step::Number(number), self.advance()?.offset),
            TokenKind::Name(_) => Err(self.fault(
                "a list holds only numbers; a list or matrix of factors is not read, but a product is",
            )),
            _ => Err(self.unexpected("a coefficient")),
        }
    }
}

/// Adds the last coefficient, times a power of a name, to the sum before it.
fn add_term(name: Step<'_>, offset: usize, out: Sink<'_>) -> Outcome {
    [name, Step::Mul, Step::Add].into_iter().try_for_each(|step| out(step, offset))
}
