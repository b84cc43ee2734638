//! PARI's `Mod(2*t, t^2 + 1)`, whose modulus must be that of one level of the field.
//!
//! The stated modulus is never expanded. If as written it has the level's degree, and it vanishes
//! at the generator, then it is a constant times the generator's minimal polynomial. Its value at
//! zero shows whether that constant is zero.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::algebra::{Sink, Step, fold};
use super::generators::KEYWORDS;
use super::token::TokenKind;
use super::{Algebra, Fault, Number, Outcome, Parser};

impl Fault {
    pub fn other_modulus() -> Self {
        Self::new("this modulus is not the field's; build the field on the one that PARI used")
    }
}

impl Parser<'_> {
    /// Whether the modulus after the next token, a comma, has a name in it.
    pub fn is_polmod(&self) -> bool {
        !self.setting.generators.is_empty()
            && self
                .rest_of_bracket()
                .any(|kind| matches!(kind, TokenKind::Name(name) if !KEYWORDS.contains(&name)))
    }

    /// Reads a polynomial modulus, and has the algebra check it.
    pub fn polynomial_modulus(&mut self, out: Sink<'_>) -> Outcome {
        let start = self.bookmark();
        let offset = self.token.offset;
        // The first reading gives the algebra the value at the generator, and finds the degree.
        let mut degrees = Degrees { inner_level: None };
        let (Degree { level, degree }, ()) = fold(&mut degrees, |measure| {
            self.inner_sum(&mut |step, at| measure(step.clone(), at).and_then(|()| out(step, at)))
        })?;
        let fits = |&level: &usize| {
            degree == self.setting.generators[level].degree && degrees.inner_level < Some(level)
        };
        let level = level.filter(fits).ok_or_else(|| Fault::other_modulus().at(offset))?;

        // The second puts zero in the generator's place.
        self.rewind(start);
        self.inner_sum(&mut |step, at| match step {
            Step::Generator { level: of, power: 1.. } if of == level => {
                out(Step::Number(Number::ZERO), at)
            }
            _ => out(step, at),
        })?;
        out(Step::CheckModulus { level }, offset)
    }
}

/// The highest generator in an expression, and a bound on the degree in it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Degree {
    level: Option<usize>,
    degree: usize,
}

struct Degrees {
    /// The highest level of a polmod among the coefficients.
    inner_level: Option<usize>,
}

impl Algebra for Degrees {
    type Value = Degree;

    fn number(&mut self, _: Number<'_>) -> Outcome<Degree> {
        Ok(Degree::default())
    }

    fn variable(&mut self, _: usize) -> Outcome<Degree> {
        Err(Fault::other_modulus())
    }

    fn generator(&mut self, level: usize, degree: usize) -> Outcome<Degree> {
        Ok(Degree { level: Some(level), degree })
    }

    fn conway_root(&mut self, _: usize) -> Outcome<Degree> {
        Err(Fault::other_modulus())
    }

    fn check_modulus(&mut self, level: usize, _: Degree, _: Degree) -> Outcome {
        self.inner_level = self.inner_level.max(Some(level));
        Ok(())
    }

    fn neg(&mut self, a: Degree) -> Degree {
        a
    }

    fn add(&mut self, a: Degree, b: Degree) -> Outcome<Degree> {
        Ok(a.max(b))
    }

    fn mul(&mut self, a: Degree, b: Degree) -> Outcome<Degree> {
        let product = Degree { degree: a.degree.saturating_add(b.degree), ..a };
        Ok(if a.level == b.level { product } else { a.max(b) })
    }

    fn pow(&mut self, a: Degree, exponent: &BigInt) -> Outcome<Degree> {
        // A negative power has no degree that a modulus could have.
        let degree = a.degree.saturating_mul(exponent.to_usize().unwrap_or(usize::MAX));
        Ok(Degree { degree, ..a })
    }
}
