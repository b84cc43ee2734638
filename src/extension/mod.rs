//! Extension fields. They sit above factoring because they check that a modulus is irreducible.

mod binary;
mod embedding;
mod general;

use alloc::vec::Vec;
use core::iter::successors;

use crate::{Field, Poly};
pub use binary::{BinaryField, BinaryWord};
pub use embedding::Embedding;
pub use general::ExtensionField;

/// The product of x − c over the distinct conjugates c of `a`, which is its minimal polynomial over
/// the subfield that `conjugate` fixes.
fn orbit_polynomial<F: Field>(
    field: &F,
    a: &F::Elem,
    conjugate: impl Fn(&F::Elem) -> F::Elem,
) -> Poly<F> {
    let next = |c: &F::Elem| Some(conjugate(c)).filter(|c| c != a);
    Poly::from_roots(field.clone(), &successors(Some(a.clone()), next).collect::<Vec<_>>())
}
