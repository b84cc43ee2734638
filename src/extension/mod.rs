//! Extension fields. They sit above factoring because they check that a modulus is irreducible.

mod binary;
mod embedding;
mod general;

pub use binary::{BinaryField, BinaryWord};
pub use embedding::Embedding;
pub use general::ExtensionField;
