//! Powers written without `^`, as Singular prints `x3+5x2-1`, and as pasted superscripts end up.
//!
//! A letter with digits after it is also a fine name for a variable. So `x2` is a power where the
//! text rules the name out, a name where it rules the power out, and refused where both would do.

use alloc::collections::BTreeSet;
use alloc::format;

use super::mentions::Place;
use super::names::Names;
use super::token::{Lexer, TokenKind};
use super::{Fault, Outcome};

/// A name such as `x2`, taken apart.
#[derive(Clone, Copy)]
pub(super) struct ShortPower<'a> {
    pub letter: &'a str,
    pub exponent: u64,
}

impl<'a> ShortPower<'a> {
    pub fn of(name: &'a str) -> Option<Self> {
        let (letter, digits) = name.split_at(name.chars().next()?.len_utf8());
        let exponent = digits.parse().ok().filter(|_| digits == "0" || !digits.starts_with('0'))?;
        Some(Self { letter, exponent })
    }
}

/// The `x` of `x2`. Any other name is returned whole.
pub(super) fn letter_of(name: &str) -> &str {
    ShortPower::of(name).map_or(name, |power| power.letter)
}

impl<'a> Names<'a> {
    /// The power that `name` stands for in this text, or `None` if it is a name.
    pub fn short_power(&mut self, name: &'a str) -> Outcome<Option<ShortPower<'a>>> {
        let Some(power) = ShortPower::of(name).filter(|_| self.known(name).is_none()) else {
            return Ok(None);
        };
        // The text is searched once for each letter, so that a long one is read in linear time.
        if !self.power_letters.contains(&power.letter) {
            if self.borrower(name)?.is_some() || !self.is_power(name, power)? {
                return Ok(None);
            }
            self.power_letters.push(power.letter);
        }
        Ok(Some(power))
    }

    fn is_power(&self, name: &str, ShortPower { letter, exponent }: ShortPower) -> Outcome<bool> {
        let polmod_name = self.polmod_name();
        let is_generator = |name| self.may_be_generator(name) || Some(name) == polmod_name;
        let is_second_variable = !is_generator(letter)
            && (!self.setting.has_variable || self.variable.is_some_and(|known| known != letter));
        if is_second_variable {
            return Ok(false);
        }

        let mut can_be_name = self.setting.has_variable;
        let (mut exponents, mut is_letter_alone) = (BTreeSet::new(), false);
        for other in self.mentions() {
            can_be_name &= other.name == name || is_generator(other.name);
            is_letter_alone |= other.name == letter;
            if let Some(power) = ShortPower::of(other.name)
                && power.letter == letter
                && (other.name == name || !is_generator(other.name))
            {
                // Nobody writes a power as `x2^2`, or declares one as the variable.
                if other.is_raised || other.place == Place::Declaration {
                    return Ok(false);
                }
                exponents.insert(power.exponent);
            }
        }
        // `x1` reads the same either way, and `x0` alone would leave no variable.
        if can_be_name && exponent <= 1 && !is_generator(letter) {
            return Ok(false);
        }

        // `x1 + x2 + x3` is how several variables are numbered.
        let count = exponents.len() as u64;
        let is_numbering = !is_letter_alone
            && count > 1
            && [0, 1].into_iter().any(|first| exponents.iter().copied().eq(first..first + count));
        let as_power = format!("`{letter}^{exponent}`");
        let doubt = if let Some(ours) = self.gap_generator(letter) {
            format!(
                "`{name}` could be a power of GAP's generator or of the variable; \
                 write `{ours}^{exponent}` for the generator, or {as_power} for the variable"
            )
        } else if can_be_name {
            format!(
                "`{name}` could be a power or a variable's name; \
                 write {as_power} for the power, or `{letter}_{exponent}` for the name"
            )
        } else if is_numbering {
            format!(
                "`{name}` could be a power or one of several variables, and only one is read; \
                 write {as_power} and so on for powers"
            )
        } else if letter.eq_ignore_ascii_case("x") && self.has_hex_in_decimal_digits() {
            format!(
                "if `{name}` is a power then `0x` could begin a zero term, and not hex; \
                 write {as_power} and so on for powers"
            )
        } else {
            return Ok(true);
        };
        Err(Fault::new(doubt))
    }

    /// Our name for what GAP may call `letter`: it shows elements of large fields as `1+z3+z7`.
    fn gap_generator(&self, letter: &str) -> Option<&str> {
        let [generator] = &self.setting.generators[..] else { return None };
        let is_declared = || self.mentions().any(|m| m.place == Place::Declaration);
        (letter == "z" && !generator.is_named && !is_declared()).then_some(&generator.name)
    }

    fn has_hex_in_decimal_digits(&self) -> bool {
        let mut kinds = Lexer::new(self.text, usize::MAX).kinds();
        kinds.any(|kind| matches!(kind, TokenKind::Number(n) if n.is_hex() && !n.has_letters()))
    }
}
