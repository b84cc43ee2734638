//! A place in the stream of tokens. The grammar is in `notation`, `equation`, `lists` and
//! `expression`, with `polmod` and `gap` for two systems' elements.

use alloc::format;
use core::mem::replace;

use super::fault::quoted;
use super::names::Names;
use super::token::{Lexer, Token, TokenKind};
use super::{Fault, Outcome, ParseLimits, Setting};

pub(super) struct Parser<'a> {
    pub text: &'a str,
    lexer: Lexer<'a>,
    /// The next token.
    pub token: Token<'a>,
    pub names: Names<'a>,
    pub setting: &'a Setting,
    limits: &'a ParseLimits,
    /// How many brackets are open.
    nesting: usize,
    /// How many exponents and moduli are being read, one inside the other.
    pub recursion: usize,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, setting: &'a Setting, limits: &'a ParseLimits) -> Outcome<Self> {
        let mut lexer = Lexer::new(text, limits.digits);
        let token = lexer.next_token()?;
        let names = Names::new(text, setting);
        Ok(Self { text, lexer, token, names, setting, limits, nesting: 0, recursion: 0 })
    }

    pub fn open(&mut self, symbol: char) -> Outcome {
        if self.nesting == self.limits.nesting {
            let reason = format!("brackets are nested past the limit of {}", self.nesting);
            return Err(Fault::limit(reason).at(self.token.offset));
        }
        self.nesting += 1;
        self.expect(symbol)
    }

    pub fn close(&mut self, symbol: char) -> Outcome {
        self.nesting -= 1;
        self.expect(symbol)
    }

    /// Moves on by one token, and returns the one passed.
    pub fn advance(&mut self) -> Outcome<Token<'a>> {
        Ok(replace(&mut self.token, self.lexer.next_token()?))
    }

    /// The token after the next.
    pub fn peek(&self) -> Outcome<Token<'a>> {
        self.lexer.clone().next_token()
    }

    /// The text from the next token on.
    pub fn rest(&self) -> &'a str {
        &self.text[self.token.offset..]
    }

    /// The tokens from the next on, up to the first that is malformed.
    pub fn kinds(&self) -> impl Iterator<Item = TokenKind<'a>> + use<'a> {
        core::iter::once(self.token.kind).chain(self.lexer.clone().kinds())
    }

    /// The tokens after the next, up to the bracket that closes the one that they are in.
    pub fn rest_of_bracket(&self) -> impl Iterator<Item = TokenKind<'a>> {
        let mut depth = 1isize;
        self.lexer.clone().kinds().take_while(move |&kind| {
            depth += isize::from(kind == TokenKind::Symbol('('))
                - isize::from(kind == TokenKind::Symbol(')'));
            depth > 0
        })
    }

    pub fn bookmark(&self) -> (Lexer<'a>, Token<'a>) {
        (self.lexer.clone(), self.token)
    }

    pub fn rewind(&mut self, bookmark: (Lexer<'a>, Token<'a>)) {
        (self.lexer, self.token) = bookmark;
    }

    pub fn end(&self) -> Outcome {
        match self.token.kind {
            TokenKind::End => Ok(()),
            _ => Err(self.unexpected("the end of the text")),
        }
    }

    pub fn eat(&mut self, symbol: char) -> Outcome<bool> {
        if self.token.kind == TokenKind::Symbol(symbol) {
            self.advance().map(|_| true)
        } else {
            Ok(false)
        }
    }

    pub fn expect(&mut self, symbol: char) -> Outcome {
        if self.eat(symbol)? { Ok(()) } else { Err(self.unexpected(&format!("`{symbol}`"))) }
    }

    pub fn fault(&self, reason: &str) -> Fault {
        Fault::new(reason).at(self.token.offset)
    }

    pub fn unexpected(&self, wanted: &str) -> Fault {
        let found = match self.token.kind {
            TokenKind::End => "the end of the text".into(),
            TokenKind::Symbol(',') => {
                "a comma, which is read neither in a number nor in a list".into()
            }
            TokenKind::Symbol('=' | '≡' | '≔') if self.setting.has_variable => {
                format!("`{}`; give one equation, outside all brackets", self.token.text)
            }
            _ => quoted(self.token.text),
        };
        self.fault(&format!("expected {wanted}, but found {found}"))
    }
}
