//! What the generators of a tower are called. Its levels are counted from 0.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::fault::quoted;
use super::token::{Lexer, TokenKind};
use crate::Error;

/// The letters before `x`.
const LETTERS: &str = "abcdefghijklmnopqrstuvw";

/// Names to which the grammar gives a meaning.
pub(super) const KEYWORDS: [&str; 5] = ["Mod", "ZmodpZObj", "Poly", "PurePoly", "GF"];

/// The names that a user gave, each with its level. The other levels are `a`, `b` and so on.
#[derive(Clone, Debug, Default)]
pub struct GeneratorNames(Vec<(usize, String)>);

impl GeneratorNames {
    pub(crate) const NONE: &Self = &Self(Vec::new());

    /// These names, with `name` for the top level.
    pub(crate) fn with(&self, top: usize, name: &str) -> Result<Self, Error> {
        let token = Lexer::new(name, 0).next_token();
        let kind = token.map(|token| token.kind).ok();
        let objection = if KEYWORDS.contains(&name) || kind == Some(TokenKind::Modulo) {
            "has another meaning in text"
        } else if kind != Some(TokenKind::Name(name)) {
            "is not a name such as `t`, `z_2`, `θ` or `F.1`"
        } else if (0..top).any(|level| self.of(level) == name) {
            "is taken by a lower level of the tower"
        } else {
            let lower = self.0.iter().filter(|(level, _)| *level < top).cloned();
            return Ok(Self(lower.chain([(top, name.into())]).collect()));
        };
        Err(Error::invalid(format!("{} {objection}, so it cannot name a generator", quoted(name))))
    }

    pub(crate) fn given(&self, level: usize) -> Option<&str> {
        self.0.iter().find(|(at, _)| *at == level).map(|(_, name)| name.as_str())
    }

    /// The name that is printed for a level's generator.
    pub(crate) fn of(&self, level: usize) -> Cow<'_, str> {
        match self.given(level) {
            Some(name) => name.into(),
            None => self.first_free(LETTERS.get(level..=level).as_slice(), || format!("a_{level}")),
        }
    }

    /// The name that is printed for the variable.
    pub(crate) fn variable(&self) -> Cow<'_, str> {
        self.first_free(&["x", "y", "z"], || "x_0".into())
    }

    /// The first of `usual` that no level was given, or else `spare` with enough underscores.
    fn first_free<'a>(&self, usual: &[&'a str], spare: impl Fn() -> String) -> Cow<'a, str> {
        let is_free = |name: &str| self.0.iter().all(|(_, given)| given != name);
        if let Some(&name) = usual.iter().find(|name| is_free(name)) {
            return name.into();
        }
        let mut name = spare();
        while !is_free(&name) {
            name.push('_');
        }
        name.into()
    }
}
