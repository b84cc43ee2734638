//! The notations for polynomials, and the limits on reading them. Nothing here knows a field.
//!
//! Text is parsed twice and no tree is kept, so the parser's memory does not grow with the text.
//! Each pass folds the expression in an [`Algebra`]. The first is one of sizes and costs, which
//! finds faults and enforces the [`ParseLimits`] before anything is expanded. The second is the
//! caller's.
//!
//! From the bottom up: `source` joins wrapped lines, `token` cuts the text into tokens, `expression`
//! turns them into steps, and `notation` reads the forms that a whole text can take. `names` decides
//! what each name stands for. Text with one reading is read. Text with two is refused, and the
//! message names both.

mod algebra;
mod equation;
mod estimate;
mod expression;
mod fault;
mod gap;
mod generators;
mod integer;
mod limits;
mod lists;
mod mentions;
mod names;
mod notation;
mod parser;
mod polmod;
mod print;
mod short_power;
mod source;
mod token;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use num_bigint::{BigInt, BigUint};

use crate::Error;
pub(crate) use algebra::Algebra;
use algebra::fold;
pub(crate) use estimate::Costs;
use estimate::Estimate;
pub(crate) use fault::{Fault, Outcome};
pub(crate) use generators::GeneratorNames;
pub use limits::ParseLimits;
pub(crate) use notation::Numerals;
use parser::Parser;
pub(crate) use print::write_terms;
use source::Source;
pub(crate) use token::Number;

/// What text may name and state.
pub(crate) struct Setting {
    /// The only modulus that the text may state.
    pub modulus: BigUint,
    /// The only order that it may state is the modulus to this power.
    pub degree: usize,
    /// One for each level of the tower, from the bottom up.
    pub generators: Vec<Generator>,
    /// Whether one more name may appear, as the variable.
    pub has_variable: bool,
}

impl Setting {
    fn field_name(&self) -> String {
        let (p, k) = (&self.modulus, self.degree);
        if k == 1 { format!("GF({p})") } else { format!("GF({p}^{k})") }
    }
}

/// What text needs to know of one level's generator.
pub(crate) struct Generator {
    pub name: String,
    /// Whether the user chose the name, so that no other is guessed at.
    pub is_named: bool,
    /// Its degree over the level below.
    pub degree: usize,
    /// Whether it is a square root of −1.
    pub is_imaginary: bool,
}

/// Reads an expression in the integers, and gives `reason` for one that has a name or a fraction.
pub(crate) fn parse_integer(text: &str, reason: &'static str) -> Result<BigInt, Error> {
    let setting =
        Setting { modulus: BigUint::ZERO, degree: 1, generators: Vec::new(), has_variable: true };
    let limits = ParseLimits::default();
    let source = Source::new(text);
    let read = Parser::new(&source.joined, &setting, &limits).and_then(|mut parser| {
        let value = parser.integer(reason)?;
        parser.end().map(|()| value)
    });
    read.map_err(|fault| source.locate(fault))
}

/// Text that is well formed and within the limits.
pub(crate) struct Checked<'a> {
    source: Source<'a>,
    setting: &'a Setting,
    limits: &'a ParseLimits,
    pub numerals: Numerals,
}

impl<'a> Checked<'a> {
    pub fn new(
        text: &'a str,
        setting: &'a Setting,
        costs: Costs,
        limits: &'a ParseLimits,
    ) -> Result<Self, Error> {
        let source = Source::new(text);
        let text = &source.joined;
        let mut estimate = Estimate::new(costs, limits);
        let read = fold(&mut estimate, |out| Parser::new(text, setting, limits)?.text(out))
            .and_then(|(size, numerals)| estimate.expand(&size).map(|()| numerals));
        let numerals = read.map_err(|fault| source.locate(fault))?;
        Ok(Self { source, setting, limits, numerals })
    }

    pub fn evaluate<A: Algebra>(&self, algebra: &mut A) -> Result<A::Value, Error> {
        let text = &self.source.joined;
        let read = fold(algebra, |out| Parser::new(text, self.setting, self.limits)?.text(out));
        read.map(|(value, _)| value).map_err(|fault| self.source.locate(fault))
    }
}
