//! Tokens, with the many spellings of each symbol reduced to one.

use alloc::format;
use alloc::vec::Vec;

use num_bigint::{BigInt, BigUint};

use super::fault::quoted;
use super::short_power::ShortPower;
use super::{Fault, Outcome};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// LaTeX that only changes the look. A longer command comes before one that it begins with.
const SPACING: [&str; 17] = [
    r"\left",
    r"\right",
    r"\,",
    r"\:",
    r"\;",
    r"\!",
    r"\ ",
    r"~",
    r"\quad",
    r"\qquad",
    r"\displaystyle",
    r"\textrm",
    r"\text",
    r"\mathrm",
    r"\rm",
    r"\mbox",
    r"\operatorname",
];

/// The LaTeX commands that are names.
const GREEK: &str = "alpha beta gamma delta epsilon varepsilon zeta eta theta iota kappa lambda \
                     mu nu xi pi rho sigma tau upsilon phi varphi chi psi omega";

/// An unsigned integer as written.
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

    pub(super) fn has_letters(self) -> bool {
        self.digits.contains(|c: char| c.is_ascii_alphabetic())
    }

    /// The value, if it is short enough to need no big integer.
    pub fn small(self) -> Option<i64> {
        i64::from_str_radix(self.digits, self.radix).ok()
    }

    pub fn value(self) -> BigUint {
        if let Some(small) = self.small() {
            return small.unsigned_abs().into();
        }
        BigUint::parse_bytes(self.digits.as_bytes(), self.radix)
            .expect("the lexer took only digits")
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum TokenKind<'a> {
    Number(Number<'a>),
    Name(&'a str),
    /// One of `+-*/^()[]{},=`, or one that stands for several spellings: `'` for a quotation mark,
    /// `$` for an edge of a LaTeX formula, `≡` also for `==`, `≔` for `:=`, and `;` for whatever
    /// ends a statement.
    Symbol(char),
    /// The `mod` of a congruence.
    Modulo,
    /// The `%1` by which PARI numbers its answers.
    Label,
    Superscript,
    /// LaTeX's `\frac`.
    Fraction,
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub kind: TokenKind<'a>,
    pub text: &'a str,
    pub offset: usize,
    /// The space before it.
    pub gap: &'a str,
}

impl Token<'_> {
    /// Whether a line break or a wide space sets it apart from the token before.
    pub fn is_set_apart(&self) -> bool {
        self.gap.contains(['\n', '\r']) || self.gap.contains("quad")
    }

    /// The value of a [`TokenKind::Superscript`].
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
        while self.rest.starts_with(['\\', '~']) && SPACING.iter().any(|s| self.eat(s)) {
            self.skip(char::is_whitespace);
        }
        let (gap, start) = (self.since(before), self.rest);
        let offset = self.text.len() - start.len();
        let kind = self.kind().map_err(|fault| fault.at(offset))?;
        Ok(Token { kind, text: self.since(start), offset, gap })
    }

    /// What each further token is, up to the end or the first that is malformed.
    pub fn kinds(mut self) -> impl Iterator<Item = TokenKind<'a>> {
        let kinds = core::iter::from_fn(move || Some(self.next_token().ok()?.kind));
        kinds.take_while(|&kind| kind != TokenKind::End)
    }

    fn kind(&mut self) -> Outcome<TokenKind<'a>> {
        let start = self.rest;
        let Some(first) = start.chars().next() else { return Ok(TokenKind::End) };
        if first.is_ascii_digit() {
            return self.number().map(TokenKind::Number);
        }
        self.rest = &start[first.len_utf8()..];
        Ok(TokenKind::Symbol(match first {
            '*' if self.eat("*") => '^',
            '$' if self.eat(".1") => return Ok(TokenKind::Name("$.1")),
            '=' if self.eat("=") => '≡',
            // LaTeX aligns equations at an ampersand.
            '&' if self.eat("=") => '=',
            '&' if self.eat(r"\equiv") => '≡',
            ':' if self.eat("=") => '≔',
            // Maple ends a statement with a colon.
            ':' => ';',
            '≡' | '≔' | ';' => first,
            '%' if !self.skip(|c| c.is_ascii_digit()).is_empty() => return Ok(TokenKind::Label),
            '+' | '-' | '*' | '/' | '^' | '(' | ')' | '[' | ']' | '{' | '}' | ',' | '=' | '$' => {
                first
            }
            '−' | '–' => '-',
            '·' | '⋅' | '∙' | '×' | '∗' => '*',
            '\'' | '"' => '\'',
            '\\' => return self.command(start),
            // A full stop may end the sentence that the text came from.
            '.' if matches!(self.rest.trim_start().chars().next(), None | Some('$' | '\\')) => ';',
            '.' => return Err(Fault::new("a decimal point has no meaning here; write a fraction")),
            'm' if self.eat_modulo(start) => return Ok(TokenKind::Modulo),
            _ if is_letter(first) => return Ok(self.name(start)),
            _ if first == '⁻' || SUPERSCRIPTS.contains(&first) => return self.superscript(first),
            _ => return Err(Fault::new(format!("{first:?} has no meaning in a polynomial"))),
        }))
    }

    fn number(&mut self) -> Outcome<Number<'a>> {
        let is_hex =
            matches!(self.rest.as_bytes(), [b'0', b'x' | b'X', c, ..] if c.is_ascii_hexdigit());
        let (radix, start) = if is_hex { (16, &self.rest[2..]) } else { (10, self.rest) };
        self.rest = start;
        let digits = self.skip(|c| c.is_digit(radix));
        self.check_digits(digits.len())?;
        if self.may_continue_number(digits) {
            return Err(Fault::new(
                "write a number in decimal or after 0x, and a product with `*`",
            ));
        }
        Ok(Number { digits, radix })
    }

    /// Whether what follows `digits` would pass for a variable, but may be the rest of a number in
    /// another notation: `1e5`, `1e-5`, `0b11`, `2x10^5` or `2x3x5`. The `x2` of `5x2` may not.
    fn may_continue_number(&self, digits: &str) -> bool {
        let mut ahead = self.clone();
        match self.rest.as_bytes() {
            [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => true,
            [letter, b'0'..=b'9', ..] if letter.is_ascii_alphabetic() => {
                let name = ahead.skip(|c| c.is_ascii_alphanumeric());
                let after = ahead.rest.trim_start();
                let is_raised = after.starts_with(['^', '⁻'])
                    || after.starts_with("**")
                    || after.starts_with(SUPERSCRIPTS);
                let is_times_sign = letter.eq_ignore_ascii_case(&b'x') && is_raised;
                digits == "0" || is_times_sign || ShortPower::of(name).is_none()
            }
            _ => false,
        }
    }

    /// Moves past the word at `start` if it is `mod` or `modulo`. Its number may follow at once.
    fn eat_modulo(&mut self, start: &'a str) -> bool {
        let after = start.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '_');
        let is_modulo = matches!(&start[..start.len() - after.len()], "mod" | "modulo");
        if is_modulo {
            self.rest = after;
        }
        is_modulo
    }

    /// The rest of a name. No letter follows one beyond ASCII, so that `αx` is a product.
    fn name(&mut self, start: &'a str) -> TokenKind<'a> {
        if start.starts_with(|c: char| c.is_ascii_alphabetic()) {
            self.skip(|c| c.is_ascii_alphanumeric());
        } else if !start.starts_with('\\') {
            self.skip(|c| c.is_ascii_digit());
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
        TokenKind::Name(self.since(start))
    }

    fn superscript(&mut self, first: char) -> Outcome<TokenKind<'a>> {
        let count = self.skip(|c| SUPERSCRIPTS.contains(&c)).chars().count();
        match count + usize::from(first != '⁻') {
            0 => Err(Fault::new("this exponent has no digits")),
            count => self.check_digits(count).map(|()| TokenKind::Superscript),
        }
    }

    /// What follows a backslash.
    fn command(&mut self, start: &'a str) -> Outcome<TokenKind<'a>> {
        match self.skip(|c| c.is_ascii_alphabetic()) {
            "cdot" | "times" => Ok(TokenKind::Symbol('*')),
            "frac" | "dfrac" | "tfrac" => Ok(TokenKind::Fraction),
            "equiv" => Ok(TokenKind::Symbol('≡')),
            "coloneqq" => Ok(TokenKind::Symbol('≔')),
            "mod" | "bmod" | "pmod" => Ok(TokenKind::Modulo),
            "" if ["(", ")", "[", "]"].iter().any(|edge| self.eat(edge)) => {
                Ok(TokenKind::Symbol('$'))
            }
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
