//! Tokens, with the many spellings of each symbol reduced to one.

use alloc::format;
use alloc::vec::Vec;

use num_bigint::{BigInt, BigUint};

use super::fault::quoted;
use super::{Fault, Outcome};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// LaTeX that only changes the look, and the backslash that continues a line.
const SPACING: [&str; 9] =
    [r"\left", r"\right", r"\,", r"\:", r"\;", r"\!", r"\ ", "\\\n", "\\\r\n"];

/// The LaTeX commands that are names.
const GREEK: &str = "alpha beta gamma delta epsilon varepsilon zeta eta theta iota kappa lambda \
                     mu nu xi pi rho sigma tau upsilon phi varphi chi psi omega";

/// An unsigned integer as written, perhaps broken across lines.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Number<'a> {
    digits: &'a str,
    radix: u32,
}

impl Number<'_> {
    pub(super) const ZERO: Self = Self { digits: "0", radix: 10 };

    pub fn is_hex(self) -> bool {
        self.radix == 16
    }

    /// The value, if it is short enough to need no big integer.
    pub fn small(self) -> Option<i64> {
        i64::from_str_radix(self.digits, self.radix).ok()
    }

    pub fn value(self) -> BigUint {
        if let Some(small) = self.small() {
            return small.unsigned_abs().into();
        }
        let digits: Vec<u8> = self.digits.bytes().filter(u8::is_ascii_hexdigit).collect();
        BigUint::parse_bytes(&digits, self.radix).expect("the lexer took only digits")
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind<'a> {
    Number(Number<'a>),
    Name(&'a str),
    /// One of `+-*/^()[]{},=`, `'` for any quotation mark, or `$` for any edge of a LaTeX formula.
    Symbol(char),
    Superscript,
    /// LaTeX's `\frac`.
    Fraction,
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub kind: Kind<'a>,
    pub text: &'a str,
    pub offset: usize,
    /// The space before it.
    pub gap: &'a str,
}

impl Token<'_> {
    /// The value of a [`Kind::Superscript`].
    pub fn superscript(&self) -> BigInt {
        let ascii = |c| SUPERSCRIPTS.iter().position(|&s| s == c).map_or(b'-', |n| b'0' + n as u8);
        let digits: Vec<u8> = self.text.chars().map(ascii).collect();
        BigInt::parse_bytes(&digits, 10).expect("the lexer took a sign and digits")
    }
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    rest: &'a str,
    max_digits: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, max_digits: usize) -> Self {
        Self { text, rest: text, max_digits }
    }

    pub fn next_token(&mut self) -> Outcome<Token<'a>> {
        let before = self.rest;
        self.skip(char::is_whitespace);
        while self.rest.starts_with('\\') && SPACING.iter().any(|spacing| self.eat(spacing)) {
            self.skip(char::is_whitespace);
        }
        let (gap, start) = (self.since(before), self.rest);
        let offset = self.text.len() - start.len();
        let kind = self.kind().map_err(|fault| fault.at(offset))?;
        Ok(Token { kind, text: self.since(start), offset, gap })
    }

    /// What each further token is, up to the end or the first that is malformed.
    pub fn kinds(mut self) -> impl Iterator<Item = Kind<'a>> {
        let kinds = core::iter::from_fn(move || Some(self.next_token().ok()?.kind));
        kinds.take_while(|&kind| kind != Kind::End)
    }

    fn kind(&mut self) -> Outcome<Kind<'a>> {
        let start = self.rest;
        let Some(first) = start.chars().next() else { return Ok(Kind::End) };
        if first.is_ascii_digit() {
            return self.number().map(Kind::Number);
        }
        self.rest = &start[first.len_utf8()..];
        Ok(Kind::Symbol(match first {
            '*' if self.eat("*") => '^',
            '$' if self.eat(".1") => return Ok(Kind::Name("$.1")),
            '+' | '-' | '*' | '/' | '^' | '(' | ')' | '[' | ']' | '{' | '}' | ',' | '=' | '$' => {
                first
            }
            '−' | '–' => '-',
            '·' | '⋅' | '∙' | '×' | '∗' => '*',
            '\'' | '"' => '\'',
            '\\' => return self.command(start),
            '.' => return Err(Fault::new("a decimal point has no meaning here; write a fraction")),
            _ if is_letter(first) => return Ok(self.name(start)),
            _ if first == '⁻' || SUPERSCRIPTS.contains(&first) => return self.superscript(first),
            _ => return Err(Fault::new(format!("{first:?} has no meaning in a polynomial"))),
        }))
    }

    fn number(&mut self) -> Outcome<Number<'a>> {
        let is_hex =
            matches!(self.rest.as_bytes(), [b'0', b'x' | b'X', c, ..] if c.is_ascii_hexdigit());
        let (radix, start) = if is_hex { (16, &self.rest[2..]) } else { (10, self.rest) };
        let is_digit = |c: char| c.is_digit(radix);
        self.rest = start;
        let mut count = self.skip(is_digit).len();
        // Magma and Mathematica break a long number with a backslash.
        while let Some(next) = self.rest.strip_prefix("\\\n").or(self.rest.strip_prefix("\\\r\n"))
            && next.trim_start().starts_with(is_digit)
        {
            self.rest = next.trim_start();
            count += self.skip(is_digit).len();
        }
        self.check_digits(count)?;
        // 1e5, 1e-5, 0b11 and 2x5 would all pass for a number times a variable.
        if let [b'e' | b'E', b'+' | b'-', digit, ..] | [b'A'..=b'Z' | b'a'..=b'z', digit, ..] =
            self.rest.as_bytes()
            && digit.is_ascii_digit()
        {
            return Err(Fault::new(
                "write a number in decimal or after 0x, and a product with `*`",
            ));
        }
        Ok(Number { digits: self.since(start), radix })
    }

    /// The rest of a name. Letters beyond ASCII stand alone, so that `αx` is a product.
    fn name(&mut self, start: &'a str) -> Kind<'a> {
        if start.starts_with(|c: char| c.is_ascii_alphabetic()) {
            self.skip(|c| c.is_ascii_alphanumeric());
        }
        self.skip(|c| matches!(c, '₀'..='₉'));
        while self.eat("_") {
            let mut braced = self.clone();
            if braced.eat("{") && !braced.skip(|c| c.is_ascii_digit()).is_empty() && braced.eat("}")
            {
                *self = braced;
            } else {
                self.skip(|c| c.is_ascii_alphanumeric());
            }
        }
        // Magma's name for the first generator of a ring.
        self.eat(".1");
        Kind::Name(self.since(start))
    }

    fn superscript(&mut self, first: char) -> Outcome<Kind<'a>> {
        let count = self.skip(|c| SUPERSCRIPTS.contains(&c)).chars().count();
        match count + usize::from(first != '⁻') {
            0 => Err(Fault::new("this exponent has no digits")),
            count => self.check_digits(count).map(|()| Kind::Superscript),
        }
    }

    /// What follows a backslash.
    fn command(&mut self, start: &'a str) -> Outcome<Kind<'a>> {
        match self.skip(|c| c.is_ascii_alphabetic()) {
            "cdot" | "times" => Ok(Kind::Symbol('*')),
            "frac" | "dfrac" | "tfrac" => Ok(Kind::Fraction),
            "" if ["(", ")", "[", "]"].iter().any(|edge| self.eat(edge)) => Ok(Kind::Symbol('$')),
            word if GREEK.split(' ').any(|letter| letter == word) => Ok(self.name(start)),
            _ => Err(Fault::new(format!("{} is not a known command", quoted(self.since(start))))),
        }
    }

    fn check_digits(&self, count: usize) -> Outcome {
        let limit = self.max_digits;
        if count > limit {
            return Err(Fault::limit(format!("this number is past the limit of {limit} digits")));
        }
        Ok(())
    }

    fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn skip(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let start = self.rest;
        self.rest = start.trim_start_matches(wanted);
        self.since(start)
    }

    /// What has been read since the rest of the text was `start`.
    fn since(&self, start: &'a str) -> &'a str {
        &start[..start.len() - self.rest.len()]
    }
}

/// Latin, Greek, Cyrillic and mathematical letters. Unicode counts `ⁿ` as a letter too.
fn is_letter(c: char) -> bool {
    matches!(c, 'A'..='z' | 'Α'..='ӿ' | '𝐀'..='𝟋') && c.is_alphabetic()
}
