//! Equations, congruences and definitions.
//!
//! ```text
//! definition = name [ "(" name ")" ] ( "=" | ":=" )
//! equation   = sum [ modulus ] [ ( "=" | "==" | "≡" ) sum [ modulus ] ]
//! modulus    = "mod" integer | "(" "mod" integer ")"
//! ```
//!
//! An equation stands for its left side minus its right, so its solutions are the roots.

use alloc::format;
use alloc::vec::Vec;

use super::algebra::{Sink, Step};
use super::fault::quoted;
use super::generators::KEYWORDS;
use super::mentions::mentions;
use super::short_power::letter_of;
use super::token::Kind::{self, Name, Symbol};
use super::{Fault, Outcome, Parser};

const NOT_A_MODULUS: &str = "this modulus must be the field's prime, in figures, or be left out";

impl Parser<'_> {
    /// Passes over `f(x) =` or the like, and tells whether there was one.
    pub fn definition(&mut self) -> Outcome<bool> {
        if !self.setting.has_variable {
            return Ok(false);
        }
        let head: Vec<_> = self.kinds().take(5).collect();
        let (length, variable) = match head[..] {
            [Name(name), ..] if KEYWORDS.contains(&name) => return Ok(false),
            [Name(_), Symbol('≔'), ..] | [Kind::Label, Symbol('='), ..] => (2, None),
            [Name(name), Symbol('='), ..] if self.is_assigned(name)? => (2, None),
            [Name(name), Symbol('('), Name(x), Symbol(')'), Symbol(sign @ ('=' | '≡' | '≔'))]
                if name != x =>
            {
                if sign != '≔' && self.names.may_be_generator(name) {
                    return Err(self.definition_or_equation(name));
                }
                (5, Some(x))
            }
            // Mathematica's `f[x_] :=`.
            [Name(_), Symbol('['), Name(x), Symbol(']'), Symbol('=' | '≔')] => {
                (5, Some(x.strip_suffix('_').unwrap_or(x)))
            }
            [Name(name), Symbol('('), Kind::Number(_), Symbol(')'), Symbol('=' | '≡')]
                if name != "Z" =>
            {
                return Err(
                    self.fault("this could be a function's value; for a product, write `*`")
                );
            }
            _ => return Ok(false),
        };
        let offset = self.token.offset;
        for _ in 0..length {
            self.advance()?;
        }
        self.names.define(self.rest(), variable).map_err(|fault| fault.at(offset))?;
        Ok(true)
    }

    /// Whether `name = …` gives a polynomial its name, and is not an equation in `name`.
    fn is_assigned(&self, name: &str) -> Outcome<bool> {
        // A list or a call of `Poly` is never one side of an equation.
        if matches!(self.kinds().nth(2), Some(Symbol('[') | Name("Poly" | "PurePoly"))) {
            return Ok(true);
        }
        let (polmod_name, mut has_variable) = (self.names.polmod_name(), false);
        for other in mentions(self.rest()).skip(1) {
            if letter_of(other.name) == letter_of(name) {
                return Ok(false);
            }
            has_variable |= Some(other.name) != polmod_name
                && !self.names.may_be_generator(other.name)
                && !self.names.may_be_generator(letter_of(other.name));
        }
        match (self.names.may_be_generator(name), has_variable) {
            // As an equation, `f = x + 1` would have two variables.
            (false, true) => Ok(true),
            // Nobody calls a constant polynomial x.
            (false, false) if letter_of(name).eq_ignore_ascii_case("x") => Ok(false),
            _ => Err(self.definition_or_equation(name)),
        }
    }

    fn definition_or_equation(&self, name: &str) -> Fault {
        self.fault(&format!(
            "this could be a definition of {} or an equation; write `:=` for a definition, or \
             move every term to the left for an equation",
            quoted(name)
        ))
    }

    /// Reads a sum or an equation. After a definition, the right side can only be 0.
    pub fn equation(&mut self, is_defined: bool, out: Sink<'_>) -> Outcome {
        self.refuse_bit_mask()?;
        self.sum(out)?;
        self.modulus()?;
        if !self.setting.has_variable || !matches!(self.token.kind, Symbol('=' | '≡')) {
            return Ok(());
        }
        // `f = g = h` may say that g is h, as when it is factored, and then g − h is not meant.
        let sign = self.advance()?;
        let is_zero = self.token.text == "0"
            && (matches!(self.peek()?.kind, Kind::End | Kind::Modulo | Symbol('$' | ';'))
                || matches!(self.kinds().nth(2), Some(Kind::Modulo)));
        if is_defined && !is_zero {
            let reason = "this could restate the polynomial or begin an equation; give only one";
            return Err(Fault::new(reason).at(sign.offset));
        }
        self.sum(out)?;
        out(Step::Neg, sign.offset)?;
        out(Step::Add, sign.offset)?;
        self.modulus()
    }

    /// Whether the next token is the bracket of `(mod p)`.
    pub fn is_bracketed_modulus(&self) -> Outcome<bool> {
        Ok(matches!(self.token.kind, Symbol('(' | '[' | '{')) && self.peek()?.kind == Kind::Modulo)
    }

    /// Reads `mod p` in any of its spellings, if it comes next, and checks p.
    pub fn modulus(&mut self) -> Outcome {
        let closing = match self.token.kind {
            Kind::Modulo => None,
            _ if !self.is_bracketed_modulus()? => return Ok(()),
            Symbol('(') => Some(')'),
            Symbol('[') => Some(']'),
            _ => Some('}'),
        };
        if closing.is_some() {
            self.advance()?;
        }
        self.advance()?;
        let is_formula = self.eat('$')?;
        let offset = self.token.offset;
        if matches!(self.kinds().find(|&kind| kind != Symbol('{')), Some(Name(_))) {
            return Err(self.fault(NOT_A_MODULUS));
        }
        let stated = self.integer(NOT_A_MODULUS)?;
        self.check_modulus(&stated).map_err(|fault| fault.at(offset))?;
        if is_formula {
            self.expect('$')?;
        }
        closing.map_or(Ok(()), |symbol| self.expect(symbol))
    }
}
