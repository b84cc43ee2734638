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
use super::token::TokenKind::{self, Name, Symbol};
use super::{Fault, Outcome, Parser};

const NOT_A_MODULUS: &str = "this modulus must be the field's prime, in figures, or be left out";

/// The most brackets that may open before `mod`. It bounds the look ahead.
const MAX_MODULUS_BRACKETS: usize = 3;

impl Parser<'_> {
    /// Passes over `f(x) =` or the like, and tells whether there was one.
    pub fn definition(&mut self) -> Outcome<bool> {
        if !self.setting.has_variable {
            return Ok(false);
        }
        let head: Vec<_> = self.kinds().take(5).collect();
        let (length, variable) = match head[..] {
            [Name(name), ..] if KEYWORDS.contains(&name) => return Ok(false),
            [Name(_), Symbol('≔'), ..] | [TokenKind::Label, Symbol('='), ..] => (2, None),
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
            [Name(name), Symbol('('), TokenKind::Number(_), Symbol(')'), Symbol('=' | '≡')]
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
        if is_defined && self.token.text != "0" {
            let reason = "this could restate the polynomial or begin an equation; give only one";
            return Err(Fault::new(reason).at(sign.offset));
        }
        if is_defined {
            self.advance()?;
        } else {
            self.subtract_sum(sign.offset, out)?;
        }
        self.modulus()
    }

    /// SymPy's `Eq(left, right)`.
    pub fn eq_call(&mut self, out: Sink<'_>) -> Outcome {
        let offset = self.advance()?.offset;
        self.open('(')?;
        self.sum(out)?;
        self.expect(',')?;
        self.subtract_sum(offset, out)?;
        self.close(')')
    }

    fn subtract_sum(&mut self, offset: usize, out: Sink<'_>) -> Outcome {
        self.sum(out)?;
        out(Step::Neg, offset)?;
        out(Step::Add, offset)
    }

    /// Whether `mod` comes next, perhaps inside brackets, as in `(\text{mod } p)`.
    pub fn is_at_modulus(&self) -> bool {
        let mut kinds = self.kinds().take(MAX_MODULUS_BRACKETS + 1);
        kinds.find(|&kind| closing_of(kind).is_none()) == Some(TokenKind::Modulo)
    }

    /// Reads `mod p` in any of its spellings, if it comes next, and checks p.
    pub fn modulus(&mut self) -> Outcome {
        if !self.is_at_modulus() {
            return Ok(());
        }
        let mut awaited = Vec::new();
        while let Some(closing) = closing_of(self.advance()?.kind) {
            awaited.push(closing);
        }
        // LaTeX's braces may hold the word alone, and its dollar signs the number alone.
        if awaited.last() == Some(&'}') && self.eat('}')? {
            awaited.pop();
        }
        if self.eat('$')? {
            awaited.push('$');
        }
        let offset = self.token.offset;
        if matches!(self.kinds().find(|&kind| closing_of(kind).is_none()), Some(Name(_))) {
            return Err(self.fault(NOT_A_MODULUS));
        }
        let stated = self.integer(NOT_A_MODULUS)?;
        self.check_modulus(&stated).map_err(|fault| fault.at(offset))?;
        awaited.into_iter().rev().try_for_each(|symbol| self.expect(symbol))
    }
}

/// The bracket that closes this token, if it is an opening one.
fn closing_of(kind: TokenKind<'_>) -> Option<char> {
    match kind {
        Symbol('(') => Some(')'),
        Symbol('[') => Some(']'),
        Symbol('{') => Some('}'),
        _ => None,
    }
}
