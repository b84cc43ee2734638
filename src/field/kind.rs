//! What is known of a field when code for it is compiled.

/// The family that a field's type belongs to. Only this crate can name it.
///
/// Tests of it go in `if const { … }`, so that no field pays to compile a branch it never takes.
#[derive(Clone, Copy, Debug)]
pub enum Kind {
    /// `PrimeField<P>`.
    ConstPrime,
    /// `RuntimePrimeField`.
    RuntimePrime,
    /// `BigPrimeField<LIMBS>`.
    BigPrime,
    /// `BinaryField<W>`.
    Binary,
    /// `ExtensionField` over one of the two word-prime types.
    OverWords,
    /// Any other built-in extension.
    Extension,
    /// A user's own type.
    Foreign,
}

impl Kind {
    /// Whether an element is its residue in one word, with the word kernels behind it.
    pub(crate) const fn is_word_prime(self) -> bool {
        matches!(self, Self::ConstPrime | Self::RuntimePrime)
    }

    /// Whether the type has fields of degree 2 or more.
    pub(crate) const fn has_extensions(self) -> bool {
        !matches!(self, Self::ConstPrime | Self::RuntimePrime | Self::BigPrime)
    }

    /// Whether the type has fields of odd order.
    pub(crate) const fn has_odd_orders(self) -> bool {
        !matches!(self, Self::Binary)
    }
}
