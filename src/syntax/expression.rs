//! Sums, products, powers and brackets.
//!
//! ```text
//! sum    = term { ("+" | "-") term }
//! term   = factor { ["*" | "/"] factor }
//! factor = { "+" | "-" } atom [ "^" exponent | superscript ]
//! atom   = number | name | "(" sum ")" | "{" sum "}" | "Mod(" sum "," sum ")"
//!        | "\frac{" sum "}{" sum "}" | "Z(" sum ["," sum] ")"
//! ```
//!
//! Open brackets are kept on the heap, so no limit that a user sets can overflow the stack.

use alloc::format;
use alloc::vec::Vec;
use core::mem::{replace, take};

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::algebra::{Sink, Step, fold};
use super::fault::quoted;
use super::integer::Integers;
use super::names::Meaning;
use super::token::TokenKind;
use super::{Fault, Outcome, Parser};

/// How deep exponents may lie within exponents. Unlike brackets, they recurse.
const MAX_RECURSION: usize = 8;

const NOT_AN_EXPONENT: &str = "an exponent must be an integer";
const NOT_A_MODULUS: &str = "this modulus must be an integer; build the extension that it defines, \
                             or in PARI print liftall(f) instead";

#[derive(Clone, Copy)]
enum Bracket {
    ClosedBy(char),
    Mod,
    Numerator,
    Denominator,
}

/// How far the sum inside one pair of brackets has got.
#[derive(Default)]
struct OpenSum {
    /// Whether the algebra holds the sum of earlier terms, to which this term must be added.
    has_terms: bool,
    /// Whether it holds the product of this term's earlier factors.
    has_factors: bool,
    /// The sign of the current term, with those of all its factors so far.
    is_negative: bool,
    /// Whether the current factor follows a `/`.
    is_divisor: bool,
    /// Where the current factor starts.
    offset: usize,
}

impl OpenSum {
    fn end_factor(&mut self, out: Sink<'_>) -> Outcome {
        if self.is_divisor {
            out(Step::Pow((-1).into()), self.offset)?;
        }
        if replace(&mut self.has_factors, true) { out(Step::Mul, self.offset) } else { Ok(()) }
    }

    fn end_term(&mut self, out: Sink<'_>) -> Outcome {
        let term = replace(self, Self { has_terms: true, ..Self::default() });
        if term.is_negative {
            out(Step::Neg, term.offset)?;
        }
        if term.has_terms { out(Step::Add, term.offset) } else { Ok(()) }
    }
}

impl Parser<'_> {
    /// Reads a sum, up to the first token that cannot continue it.
    pub fn sum(&mut self, out: Sink<'_>) -> Outcome {
        // Each open bracket, with the sum that it interrupted.
        let mut enclosing = Vec::new();
        let mut partial = OpenSum::default();
        loop {
            partial.is_negative ^= self.signs()?;
            partial.offset = self.token.offset;
            if let Some(bracket) = self.opening()? {
                enclosing.push((bracket, take(&mut partial)));
                continue;
            }
            self.leaf(out)?;
            // Each turn ends a factor, and then perhaps its term and the brackets around its sum.
            loop {
                partial.end_factor(out)?;
                if self.another_factor(&mut partial)? {
                    break;
                }
                partial.end_term(out)?;
                if matches!(self.token.kind, TokenKind::Symbol('+' | '-')) {
                    break;
                }
                let Some((bracket, outer)) = enclosing.pop() else { return Ok(()) };
                partial = outer;
                if let Some(next) = self.closing(bracket, partial.offset, out)? {
                    enclosing.push((next, take(&mut partial)));
                    break;
                }
            }
        }
    }

    /// Reads any number of signs, and tells whether they amount to a minus.
    fn signs(&mut self) -> Outcome<bool> {
        let mut is_negative = false;
        while let TokenKind::Symbol(sign @ ('+' | '-')) = self.token.kind {
            is_negative ^= sign == '-';
            self.advance()?;
        }
        Ok(is_negative)
    }

    fn opening(&mut self) -> Outcome<Option<Bracket>> {
        let (bracket, symbol) = match self.token.kind {
            TokenKind::Symbol('(') => (Bracket::ClosedBy(')'), '('),
            TokenKind::Symbol('{') => (Bracket::ClosedBy('}'), '{'),
            TokenKind::Name("Mod" | "ZmodpZObj") => self.advance().map(|_| (Bracket::Mod, '('))?,
            TokenKind::Fraction => self.advance().map(|_| (Bracket::Numerator, '{'))?,
            _ => return Ok(None),
        };
        self.open(symbol).map(|()| Some(bracket))
    }

    /// Finishes the factor that `bracket` began at `offset`, or opens its second pair of brackets.
    fn closing(
        &mut self,
        bracket: Bracket,
        offset: usize,
        out: Sink<'_>,
    ) -> Outcome<Option<Bracket>> {
        match bracket {
            Bracket::ClosedBy(symbol) => self.close(symbol)?,
            Bracket::Mod => {
                let is_polmod = self.is_polmod();
                self.expect(',')?;
                if is_polmod { self.polynomial_modulus(out) } else { self.stated_modulus() }?;
                self.close(')')?;
            }
            Bracket::Numerator => {
                self.close('}')?;
                return self.open('{').map(|()| Some(Bracket::Denominator));
            }
            Bracket::Denominator => {
                self.close('}')?;
                out(Step::Pow((-1).into()), offset)?;
                out(Step::Mul, offset)?;
            }
        }
        self.raise(offset, out).map(|()| None)
    }

    /// Reads a number or a name, with its exponent.
    fn leaf(&mut self, out: Sink<'_>) -> Outcome {
        let offset = self.token.offset;
        let name = match self.token.kind {
            TokenKind::Name(name) => name,
            TokenKind::Number(number) => {
                self.advance()?;
                out(Step::Number(number), offset)?;
                return self.raise(offset, out);
            }
            _ => return Err(self.unexpected("a number, a name or a bracket")),
        };
        self.advance()?;
        if self.is_gap_call(name) {
            out(Step::ConwayRoot { degree: self.subfield()? }, offset)?;
            return self.raise(offset, out);
        }
        // `x(x + 1)` is a product, but `sin(x)` is not.
        let is_word = matches!(name.as_bytes(), [a, b, ..] if a.is_ascii_alphabetic() && b.is_ascii_alphabetic());
        if is_word && matches!(self.token.kind, TokenKind::Symbol('(' | '[')) {
            let reason =
                format!("the function {} is not read; for a product, write `*`", quoted(name));
            return Err(Fault::new(reason).at(offset));
        }
        let short_power = self.names.short_power(name).map_err(|fault| fault.at(offset))?;
        let name = short_power.map_or(name, |power| power.letter);
        let meaning = self.names.resolve(name).map_err(|fault| fault.at(offset))?;
        let step = |power| match meaning {
            Meaning::Variable => Step::Variable { power },
            Meaning::Generator(level) => Step::Generator { level, power },
        };
        let exponent = match short_power {
            Some(power) => Some(power.exponent.into()),
            None => self.exponent()?,
        };
        let Some(exponent) = exponent else { return out(step(1), offset) };
        // A monomial is a single step, so that a long sum of them costs no products.
        match exponent.to_u32() {
            Some(power) => out(step(power as usize), offset),
            None => out(step(1), offset).and_then(|()| out(Step::Pow(exponent), offset)),
        }
    }

    /// Reads the exponent, if there is one, of the atom that began at `offset`.
    fn raise(&mut self, offset: usize, out: Sink<'_>) -> Outcome {
        self.exponent()?.map_or(Ok(()), |n| out(Step::Pow(n), offset))
    }

    fn exponent(&mut self) -> Outcome<Option<BigInt>> {
        let exponent = match self.token.kind {
            TokenKind::Superscript => self.advance()?.superscript(),
            TokenKind::Symbol('^') => {
                self.advance()?;
                if self.signs()? { -self.integer_atom()? } else { self.integer_atom()? }
            }
            _ => return Ok(None),
        };
        if matches!(self.token.kind, TokenKind::Superscript | TokenKind::Symbol('^')) {
            return Err(self.fault("a power of a power needs brackets: (x^2)^3 or x^(2^3)"));
        }
        Ok(Some(exponent))
    }

    fn integer_atom(&mut self) -> Outcome<BigInt> {
        if let TokenKind::Number(number) = self.token.kind {
            return self.advance().map(|_| number.value().into());
        }
        let offset = self.token.offset;
        let Some(Bracket::ClosedBy(symbol)) = self.opening()? else {
            return Err(Fault::new(NOT_AN_EXPONENT).at(offset));
        };
        let value = self.integer(NOT_AN_EXPONENT)?;
        self.close(symbol).map(|()| value)
    }

    /// Reads a sum whose value is an integer, or fails with `reason`.
    pub fn integer(&mut self, reason: &'static str) -> Outcome<BigInt> {
        fold(&mut Integers(reason), |out| self.inner_sum(out)).map(|(value, ())| value)
    }

    /// Reads a sum in an exponent or a modulus.
    pub fn inner_sum(&mut self, out: Sink<'_>) -> Outcome {
        if self.recursion == MAX_RECURSION {
            let reason =
                format!("exponents and moduli are nested past the limit of {MAX_RECURSION}");
            return Err(Fault::limit(reason).at(self.token.offset));
        }
        self.recursion += 1;
        self.sum(out)?;
        self.recursion -= 1;
        Ok(())
    }

    pub fn stated_modulus(&mut self) -> Outcome {
        let offset = self.token.offset;
        if matches!(self.token.kind, TokenKind::Name(_)) {
            return Err(self.fault(NOT_A_MODULUS));
        }
        let modulus = self.integer(NOT_A_MODULUS)?;
        self.check_modulus(&modulus).map_err(|fault| fault.at(offset))
    }

    pub fn check_modulus(&self, stated: &BigInt) -> Outcome {
        let p = &self.setting.modulus;
        if stated.to_biguint().as_ref() != Some(p) {
            return Err(Fault::new(format!("this modulus is not the field's, which is {p}")));
        }
        Ok(())
    }

    /// Reads the operator before the term's next factor, if it has one.
    fn another_factor(&mut self, partial: &mut OpenSum) -> Outcome<bool> {
        let objection = match self.token.kind {
            TokenKind::Symbol(operator @ ('*' | '/')) => {
                partial.is_divisor = operator == '/';
                return self.advance().map(|_| true);
            }
            TokenKind::Symbol('(' | '{') if self.is_at_modulus() => return Ok(false),
            TokenKind::Number(_) | TokenKind::Fraction => {
                "an operator is missing before this number"
            }
            TokenKind::Name(_) | TokenKind::Symbol('(' | '{') if partial.is_divisor => {
                "this factor could be above or below the `/`; write `*` or brackets"
            }
            TokenKind::Name(_) | TokenKind::Symbol('(' | '{') if self.token.is_set_apart() => {
                "this could be a factor or another polynomial; join it with an operator"
            }
            TokenKind::Name(_) | TokenKind::Symbol('(' | '{') => return Ok(true),
            _ => return Ok(false),
        };
        Err(self.fault(objection))
    }
}
