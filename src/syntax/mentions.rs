//! A look ahead over all the names in a text, since what one means can depend on the others.

use super::generators::KEYWORDS;
use super::token::{Lexer, TokenKind};

/// Where a name stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Expression,
    /// After the comma of `Mod(…, …)`.
    Modulus,
    /// After the first comma of `Poly(…, …)`, or in the brackets of `f(x) =`.
    Declaration,
}

/// One use of a name.
#[derive(Clone, Copy)]
pub(super) struct Mention<'a> {
    pub name: &'a str,
    pub place: Place,
    /// Whether an exponent follows it.
    pub is_raised: bool,
}

/// Each use of a name, up to the first token that is malformed.
pub(super) fn mentions(text: &str) -> impl Iterator<Item = Mention<'_>> {
    let mut tokens = Lexer::new(text, usize::MAX).kinds().peekable();
    let is_poly_call = matches!(tokens.peek(), Some(TokenKind::Name("Poly" | "PurePoly")));
    let is_eq_call = text.trim_start().starts_with("Eq(");
    if is_eq_call {
        // Its name is no mention, and its comma only parts the two sides.
        tokens.next();
    }
    // The depth of the outermost open bracket that has had a comma.
    let (mut depth, mut comma) = (0usize, None);
    core::iter::from_fn(move || {
        loop {
            match tokens.next()? {
                TokenKind::Symbol('(') => depth += 1,
                TokenKind::Symbol(',') if is_eq_call && depth == 1 => {}
                TokenKind::Symbol(',') => comma = comma.or(Some(depth)),
                TokenKind::Symbol(')') => {
                    comma = comma.filter(|&at| at < depth);
                    depth = depth.saturating_sub(1);
                }
                TokenKind::Name("Z") if tokens.peek() == Some(&TokenKind::Symbol('(')) => {}
                // The `domain` of `domain=ZZ` and its value name nothing in the polynomial.
                TokenKind::Name("modulus" | "domain" | "ZZ" | "QQ" | "FF") if comma.is_some() => {}
                TokenKind::Name(name) if !KEYWORDS.contains(&name) => {
                    let place = match comma {
                        None => Place::Expression,
                        Some(1) if is_poly_call => Place::Declaration,
                        Some(_) => Place::Modulus,
                    };
                    let is_raised = matches!(
                        tokens.peek(),
                        Some(TokenKind::Symbol('^') | TokenKind::Superscript)
                    );
                    return Some(Mention { name, place, is_raised });
                }
                _ => {}
            }
        }
    })
}
