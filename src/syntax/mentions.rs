//! A look ahead over all the names in a text, since what one means can depend on the others.

use super::generators::KEYWORDS;
use super::token::{Kind, Lexer};

/// Where a name stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Expression,
    /// After the comma of `Mod(…, …)`.
    Modulus,
    /// After the first comma of `Poly(…, …)`.
    Declaration,
}

/// Each use of a name, up to the first token that is malformed.
pub(super) fn mentions(text: &str) -> impl Iterator<Item = (&str, Place)> {
    let mut tokens = Lexer::new(text, usize::MAX).kinds().peekable();
    let is_poly_call = matches!(tokens.peek(), Some(Kind::Name("Poly" | "PurePoly")));
    // The depth of the outermost open bracket that has had a comma.
    let (mut depth, mut comma) = (0usize, None);
    core::iter::from_fn(move || {
        loop {
            match tokens.next()? {
                Kind::Symbol('(') => depth += 1,
                Kind::Symbol(',') => comma = comma.or(Some(depth)),
                Kind::Symbol(')') => {
                    comma = comma.filter(|&at| at < depth);
                    depth = depth.saturating_sub(1);
                }
                Kind::Name("Z") if tokens.peek() == Some(&Kind::Symbol('(')) => {}
                Kind::Name(name) if !KEYWORDS.contains(&name) => {
                    let place = match comma {
                        None => Place::Expression,
                        Some(1) if is_poly_call => Place::Declaration,
                        Some(_) => Place::Modulus,
                    };
                    return Some((name, place));
                }
                _ => {}
            }
        }
    })
}
