//! The text as it was given, and as the lexer sees it.
//!
//! GAP, Magma and Mathematica wrap a long line with a backslash, even inside a name or a number.
//! Such lines are joined before anything is read, and a fault is traced back to where it was given.

use alloc::borrow::Cow;
use alloc::string::String;
use core::ops::Range;

use super::Fault;
use crate::Error;

pub(super) struct Source<'a> {
    given: &'a str,
    pub joined: Cow<'a, str>,
}

impl<'a> Source<'a> {
    pub fn new(text: &'a str) -> Self {
        let given = text.strip_prefix('\u{feff}').unwrap_or(text);
        let (mut joined, mut start) = (String::new(), 0);
        for wrap in wraps(given) {
            joined.push_str(&given[start..wrap.start]);
            start = wrap.end;
        }
        let joined = if start == 0 { given.into() } else { (joined + &given[start..]).into() };
        Self { given, joined }
    }

    /// The error for a fault in the joined text. A fault of the whole text is placed at its end.
    pub fn locate(&self, fault: Fault) -> Error {
        let mut offset = fault.offset().unwrap_or(self.joined.len());
        for wrap in wraps(self.given) {
            if wrap.start <= offset {
                offset += wrap.len();
            }
        }
        fault.after(&self.given[..offset])
    }
}

/// Each backslash that ends a line, with the line break and the next line's indentation.
fn wraps(text: &str) -> impl Iterator<Item = Range<usize>> {
    text.match_indices('\\').filter_map(|(start, _)| {
        let rest = &text[start + 1..];
        let space = &rest[..rest.len() - rest.trim_start().len()];
        // Two backslashes are LaTeX's line break, which joins nothing.
        let is_wrap = space.contains(['\n', '\r']) && !text[..start].ends_with('\\');
        is_wrap.then(|| start..start + 1 + space.len())
    })
}
