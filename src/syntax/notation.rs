//! The forms that a whole text can take, and the wrappers around an expression.

use alloc::format;

use num_traits::Pow;

use super::algebra::Sink;
use super::names::Meaning;
use super::token::Kind;
use super::{Fault, Outcome, Parser};

/// What the numbers of a text stand for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Numerals {
    Integers,
    /// The indices of elements, as in galois's `Poly(x + 27, GF(2^8))`.
    Indices,
}

impl Parser<'_> {
    /// Reads the whole text.
    pub fn text(mut self, out: Sink<'_>) -> Outcome<Numerals> {
        let mut numerals = Numerals::Integers;
        let has_variable = self.setting.has_variable;
        match self.token.kind {
            Kind::Symbol('[') => self.ntl_list(out)?,
            Kind::Symbol('$') => self.formula(out)?,
            Kind::Name("Poly" | "PurePoly") if has_variable => numerals = self.poly_call(out)?,
            Kind::Number(_) if has_variable && matches!(self.peek()?.kind, Kind::Number(_)) => {
                self.flint_list(out)?;
            }
            _ => self.sum(out)?,
        }
        self.end().map(|()| numerals)
    }

    /// LaTeX between dollar signs.
    fn formula(&mut self, out: Sink<'_>) -> Outcome {
        self.advance()?;
        let is_displayed = self.eat('$')?;
        self.sum(out)?;
        self.expect('$')?;
        if is_displayed { self.expect('$') } else { Ok(()) }
    }

    /// galois's `Poly(f, GF(q))`, or SymPy's `Poly(f, x, modulus=p)` and `Poly(f, x, domain=…)`.
    fn poly_call(&mut self, out: Sink<'_>) -> Outcome<Numerals> {
        self.advance()?;
        self.open('(')?;
        self.sum(out)?;
        if self.token.kind == Kind::Symbol(',') && self.peek()?.kind == Kind::Name("GF") {
            self.advance()?;
            self.domain()?;
            return self.close(')').map(|()| Numerals::Indices);
        }
        while self.eat(',')? {
            let Kind::Name(name) = self.token.kind else {
                return Err(self.unexpected("the variable, `modulus` or `domain`"));
            };
            let offset = self.advance()?.offset;
            match (name, self.eat('=')?) {
                ("modulus", true) => self.stated_modulus(),
                ("domain", true) => self.domain(),
                (_, true) => Err(Fault::new("only `modulus` and `domain` are read")),
                (_, false) => self.names.resolve(name).and_then(|meaning| match meaning {
                    Meaning::Variable => Ok(()),
                    Meaning::Generator(_) => Err(Fault::new("a generator cannot be the variable")),
                }),
            }
            .map_err(|fault| fault.at(offset))?;
        }
        self.close(')').map(|()| Numerals::Integers)
    }

    /// The integers, the rationals or a finite field, perhaps in quotes.
    fn domain(&mut self) -> Outcome {
        let is_quoted = self.eat('\'')?;
        let Kind::Name(name @ ("ZZ" | "QQ" | "GF" | "FF")) = self.token.kind else {
            return Err(self.unexpected("`ZZ`, `QQ` or `GF`"));
        };
        let offset = self.advance()?.offset;
        if name.ends_with('F') {
            self.open('(')?;
            let order = self.integer("the order of a field must be an integer")?;
            let (p, k) = (&self.setting.modulus, self.setting.degree);
            if order.to_biguint() != Some(Pow::pow(p, k)) {
                let ours = self.setting.field_name();
                return Err(
                    Fault::new(format!("this is not the field, which is {ours}")).at(offset)
                );
            }
            self.close(')')?;
        }
        if is_quoted { self.expect('\'') } else { Ok(()) }
    }
}
