//! The forms that a whole text can take, and the wrappers around an expression.

use alloc::format;

use num_traits::Pow;

use super::algebra::{Sink, Step};
use super::token::TokenKind;
use super::{Fault, Outcome, Parser, Setting};

/// What the numbers of a text stand for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Numerals {
    Integers,
    /// The indices of elements, as in galois's `Poly(x + 27, GF(2^8))`.
    Indices,
}

impl Fault {
    /// `ours` is the name of the field's generator, if it has one.
    pub fn galois_alpha(ours: Option<&str>) -> Self {
        let ours = ours.filter(|&name| name != "α");
        let other_reading = ours
            .map(|name| format!(", or write `{name}` if the generator is meant"))
            .unwrap_or_default();
        Self::new(format!(
            "galois's `α` is a primitive element, and not known to be this field's generator; \
             print the polynomial after `GF.repr(\"int\")`{other_reading}"
        ))
    }
}

impl Parser<'_> {
    /// Reads the whole text.
    pub fn text(mut self, out: Sink<'_>) -> Outcome<Numerals> {
        let mut numerals = Numerals::Integers;
        let has_variable = self.setting.has_variable;
        let is_defined = self.definition()?;
        match self.token.kind {
            TokenKind::Symbol('[') => self.ntl_list(out)?,
            TokenKind::Symbol('$') => self.formula(is_defined, out)?,
            TokenKind::Name("Poly" | "PurePoly") if has_variable => {
                numerals = self.poly_call(out)?
            }
            TokenKind::Name("Eq")
                if has_variable && !is_defined && self.rest().starts_with("Eq(") =>
            {
                self.eq_call(out)?
            }
            TokenKind::Number(_)
                if has_variable && matches!(self.peek()?.kind, TokenKind::Number(_)) =>
            {
                self.flint_list(out)?;
            }
            _ => self.equation(is_defined, out)?,
        }
        self.modulus()?;
        while self.eat(';')? {}
        self.end()?;
        self.check_galois_alpha(numerals, out).map(|()| numerals)
    }

    /// LaTeX between dollar signs.
    fn formula(&mut self, is_defined: bool, out: Sink<'_>) -> Outcome {
        self.advance()?;
        let is_displayed = self.eat('$')?;
        let is_defined = is_defined || self.definition()?;
        self.equation(is_defined, out)?;
        self.eat(';')?;
        self.expect('$')?;
        if is_displayed { self.expect('$') } else { Ok(()) }
    }

    /// Over GF(2), a number that stands for a whole polynomial is far more often a mask, such as
    /// `0x11d`, than a constant.
    pub fn refuse_bit_mask(&self) -> Outcome {
        let Setting { modulus, degree, has_variable, .. } = self.setting;
        if !has_variable || *degree != 1 || *modulus != 2u32.into() {
            return Ok(());
        }
        let is_wrapping =
            |kind: &TokenKind| matches!(kind, TokenKind::Symbol('(' | ')' | '{' | '}' | '+'));
        let mut kinds = self.kinds().filter(|kind| !is_wrapping(kind));
        let Some(TokenKind::Number(number)) = kinds.next() else { return Ok(()) };
        let is_alone = matches!(kinds.next(), None | Some(TokenKind::Symbol('$' | ';' | ',')));
        let value = number.value();
        if !is_alone || value.bits() < 2 {
            return Ok(());
        }
        let call = match value.bits() {
            ..=128 => format!("`Poly::from_mask({value:#x})`"),
            _ => "`Poly::from_big_mask`, as `from_mask` stops at 128 bits,".into(),
        };
        Err(self.fault(&format!(
            "over GF(2) a lone number above 1 could be a bit mask or a constant; \
             use {call} for the mask, or write {} for the constant",
            u8::from(value.bit(0))
        )))
    }

    /// galois prints powers of `α`, the least primitive element. That is our generator only if ours
    /// is primitive. Its text is known by the wrapper `Poly(…, GF(q))`, or by a term like `(α^3)x`.
    fn check_galois_alpha(&self, numerals: Numerals, out: Sink<'_>) -> Outcome {
        let is_galois_term = |(start, opening): (usize, &str)| {
            let rest = &self.text[start + opening.len()..];
            rest.trim_start_matches(|c: char| c == '^' || c.is_ascii_digit()).starts_with(")x")
        };
        let is_galois = numerals == Numerals::Indices
            || (self.setting.generators.len() == 1
                && self.text.match_indices("(α").any(is_galois_term));
        match self.text.find('α').filter(|_| is_galois) {
            None => Ok(()),
            Some(offset) if self.names.owner("α") == Some(0) => out(Step::CheckPrimitive, offset),
            Some(offset) => {
                let ours = self.setting.generators.first().map(|generator| &*generator.name);
                Err(Fault::galois_alpha(ours).at(offset))
            }
        }
    }

    /// galois's `Poly(f, GF(q))`, or SymPy's `Poly(f, x, modulus=p)` and `Poly(f, x, domain=…)`.
    fn poly_call(&mut self, out: Sink<'_>) -> Outcome<Numerals> {
        self.advance()?;
        self.open('(')?;
        self.refuse_bit_mask()?;
        self.sum(out)?;
        if self.token.kind == TokenKind::Symbol(',') && self.peek()?.kind == TokenKind::Name("GF") {
            self.advance()?;
            self.domain()?;
            return self.close(')').map(|()| Numerals::Indices);
        }
        while self.eat(',')? {
            let TokenKind::Name(name) = self.token.kind else {
                return Err(self.unexpected("the variable, `modulus` or `domain`"));
            };
            let offset = self.advance()?.offset;
            match (name, self.eat('=')?) {
                ("modulus", true) => self.stated_modulus(),
                ("domain", true) => self.domain(),
                (_, true) => Err(Fault::new("only `modulus` and `domain` are read")),
                (_, false) => self.names.declare(name),
            }
            .map_err(|fault| fault.at(offset))?;
        }
        self.close(')').map(|()| Numerals::Integers)
    }

    /// The integers, the rationals or a finite field, perhaps in quotes.
    fn domain(&mut self) -> Outcome {
        let is_quoted = self.eat('\'')?;
        let TokenKind::Name(name @ ("ZZ" | "QQ" | "GF" | "FF")) = self.token.kind else {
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
