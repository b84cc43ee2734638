//! The way from an extension of a word prime to its [`WordExtension`].

mod coordinates;
mod packed;
mod schoolbook;
#[cfg(test)]
mod tests;

use alloc::boxed::Box;
use alloc::vec::Vec;

use smallvec::SmallVec;

use super::ExtensionField;
use crate::field::word_extension::{OverWords, Representation, WordExtension, Words};
use crate::field::{Bulk, ExtensionElem, Field, Kind, RuntimePrimeField};
use crate::kernel::Cpu;
use crate::poly::Poly;
use packed::Packed;

const WORD_PRIME: &str = "the base is a word prime";

impl<F: Field> OverWords<ExtensionElem<F::Elem>> for ExtensionField<F> {
    fn engine(&self) -> &WordExtension {
        self.0.engine.get_or_init(|| {
            engine_for(self.word_base(), self.residues(self.modulus().coeffs()).into_vec()).into()
        })
    }

    fn import(&self, a: &ExtensionElem<F::Elem>) -> Words {
        self.engine().representation().import(&self.residues(&a.0))
    }

    fn export(&self, a: &Words) -> ExtensionElem<F::Elem> {
        self.of_residues(&self.engine().coordinates(a))
    }
}

impl<F: Field> ExtensionField<F> {
    /// Whether arithmetic on long elements always goes to the engine, which is compiled already.
    pub(super) const ALWAYS_USES_ENGINE: bool = matches!(Kind::of::<F>(), Kind::ConstPrime);

    /// Whether it goes there because the engine is faster.
    #[inline]
    pub(super) fn is_packed(&self) -> bool {
        is_packed(self.word_base())
    }

    pub(super) fn word_base(&self) -> &RuntimePrimeField {
        self.base().bulk().word_field().expect(WORD_PRIME)
    }

    pub(super) fn of_residues(&self, residues: &[u64]) -> ExtensionElem<F::Elem> {
        let mut elem = self.zero();
        for (c, &residue) in elem.0.iter_mut().zip(residues) {
            *c = self.base().elem_from_u64(residue).expect(WORD_PRIME);
        }
        elem
    }

    pub(super) fn residues(&self, elems: &[F::Elem]) -> SmallVec<[u64; 16]> {
        let mut residues = SmallVec::from_elem(0, elems.len());
        for (residue, c) in residues.iter_mut().zip(elems) {
            *residue = self.base().elem_to_u64(c).expect(WORD_PRIME);
        }
        residues
    }
}

/// Whether the engine has several coordinates to a word.
fn is_packed(base: &RuntimePrimeField) -> bool {
    base.modulus() == 2
}

/// Chooses the representation for a monic irreducible `modulus`.
fn engine_for(base: &RuntimePrimeField, modulus: Vec<u64>) -> WordExtension {
    let degree = modulus.len() - 1;
    let representation: Box<dyn Representation> = if is_packed(base) {
        Box::new(Packed::new(&modulus, Cpu::best()))
    } else {
        let field = ExtensionField::of_irreducible(Poly::from_vec(base, modulus));
        coordinates::representation(field, Cpu::best())
    };
    WordExtension::new(base.clone(), degree, representation)
}
