//! What is known of a field when code for it is compiled.

use super::{Bulk, Field};

/// The family that a field's type belongs to. Only this crate can name it.
///
/// A function that chooses among algorithms tests it in `if const { … }`, so that no field pays to
/// compile an algorithm that it never runs.
#[derive(Clone, Copy, Debug)]
pub enum Kind {
    /// `PrimeField<P>`.
    ConstPrime,
    /// `RuntimePrimeField`.
    RuntimePrime,
    /// `BigPrimeField<LIMBS>`.
    BigPrime { limbs: usize },
    /// `BinaryField<W>`, where `W` has this many bits.
    Binary { bits: usize },
    /// `ExtensionField` over one of the two word-prime types.
    OverWords,
    /// `WordExtension`, the engine of those.
    WordExtension,
    /// Any other built-in extension.
    Extension,
    /// A user's own type.
    Foreign,
}

impl Kind {
    /// The kind of `F`.
    pub(crate) const fn of<F: Field>() -> Self {
        // The type that `Field::bulk` returns has no name, so it is inferred from the method.
        const fn of_bulk<'a, F: Field, B: Bulk<'a, F>>(_: fn(&'a F) -> B) -> Kind {
            B::KIND
        }
        of_bulk(F::bulk)
    }

    /// Whether an element is its residue in one word, with the word kernels behind it.
    pub(crate) const fn is_word_prime(self) -> bool {
        matches!(self, Self::ConstPrime | Self::RuntimePrime)
    }

    /// Whether the type has fields of degree 2 or more.
    pub(crate) const fn has_extensions(self) -> bool {
        !matches!(self, Self::ConstPrime | Self::RuntimePrime | Self::BigPrime { .. })
    }

    /// Whether the type has fields of odd order.
    pub(crate) const fn has_odd_orders(self) -> bool {
        !matches!(self, Self::Binary { .. })
    }
}
