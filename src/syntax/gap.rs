//! GAP's `Z(q)` and `Z(p, d)`: the root of the Conway polynomial of a subfield.

use alloc::format;

use num_bigint::BigInt;
use num_traits::{Pow, ToPrimitive};

use super::token::TokenKind;
use super::{Fault, Outcome, Parser};

const NOT_AN_ORDER: &str = "the order of a field must be an integer";

impl Parser<'_> {
    /// Whether the name just read begins GAP's call. In `Z(Z + 1)` or `Z (3)` it is a variable.
    pub fn is_gap_call(&self, name: &str) -> bool {
        name == "Z"
            && self.token.kind == TokenKind::Symbol('(')
            && self.token.gap.is_empty()
            && self.names.owner(name).is_none()
            && !self.rest_of_bracket().any(|kind| matches!(kind, TokenKind::Name(_)))
    }

    /// Reads the arguments, and gives the degree of the subfield that they name.
    pub fn subfield(&mut self) -> Outcome<usize> {
        self.open('(')?;
        let offset = self.token.offset;
        let (p, k) = (BigInt::from(self.setting.modulus.clone()), self.setting.degree);
        let order = self.integer(NOT_AN_ORDER)?;
        let mut divisors = (1..=k).filter(|d| k % d == 0);
        let degree = if self.eat(',')? {
            let stated = self.integer(NOT_AN_ORDER)?.to_usize();
            divisors.find(|&d| order == p && stated == Some(d))
        } else {
            divisors.find(|&d| order == Pow::pow(&p, d))
        };
        self.close(')')?;
        degree.ok_or_else(|| {
            let ours = self.setting.field_name();
            Fault::new(format!("this is not the order of {ours} or of a subfield")).at(offset)
        })
    }
}
