//! What is wrong with a text, and where.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;

use crate::Error;

pub(crate) type Outcome<T = ()> = Result<T, Fault>;

/// An [`Error`] in the making. It is one word long, as every step of the parser may return one.
pub(crate) struct Fault(Box<Details>);

struct Details {
    reason: String,
    is_limit: bool,
    offset: Option<usize>,
}

impl Fault {
    #[cold]
    pub fn new(reason: impl Into<String>) -> Self {
        Self(Box::new(Details { reason: reason.into(), is_limit: false, offset: None }))
    }

    #[cold]
    pub(super) fn limit(reason: String) -> Self {
        Self(Box::new(Details { reason, is_limit: true, offset: None }))
    }

    /// Places the fault at a byte of the text, unless it has a place already.
    pub(super) fn at(mut self, offset: usize) -> Self {
        self.0.offset.get_or_insert(offset);
        self
    }

    pub(super) fn offset(&self) -> Option<usize> {
        self.0.offset
    }

    /// The error, at the line and column where the text `before` it ends.
    pub(super) fn after(self, before: &str) -> Error {
        let Details { reason, is_limit, .. } = *self.0;
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        if is_limit {
            return Error::limit(format!("line {line}, column {column}: {reason}"));
        }
        Error::Parse { line, column, reason }
    }
}

/// A piece of the text for a message, quoted and cut short.
pub(super) fn quoted(piece: &str) -> String {
    match piece.char_indices().nth(24) {
        Some((end, _)) => format!("`{}…`", &piece[..end]),
        None => format!("`{piece}`"),
    }
}
