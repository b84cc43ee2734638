//! The way from an extension of a word prime to its [`WordExtension`].

use alloc::boxed::Box;
use alloc::vec::Vec;

use smallvec::SmallVec;

use super::ExtensionField;
use crate::field::word_extension::{OverWords, Representation, WordExtension, Words};
use crate::field::{Bulk, Cutoffs, ExtensionElem, Field, RuntimePrimeField, Subfield};
use crate::kernel::transform::{BoxedTransform, Need};
use crate::poly::Poly;

const WORD_PRIME: &str = "the base is a word prime";

impl<F: Field> OverWords<ExtensionElem<F::Elem>> for ExtensionField<F> {
    fn engine(&self) -> &WordExtension {
        self.0.engine.get_or_init(|| {
            let base = self.base().bulk().word_field().expect(WORD_PRIME);
            engine_for(base, self.residues(self.modulus().coeffs()).into_vec()).into()
        })
    }

    fn import(&self, a: &ExtensionElem<F::Elem>) -> Words {
        self.engine().representation().import(&self.residues(&a.0))
    }

    fn export(&self, a: &Words) -> ExtensionElem<F::Elem> {
        let mut elem = self.zero();
        for (c, &residue) in elem.0.iter_mut().zip(&self.engine().coordinates(a)) {
            *c = self.base().elem_from_u64(residue).expect(WORD_PRIME);
        }
        elem
    }
}

impl<F: Field> ExtensionField<F> {
    fn residues(&self, elems: &[F::Elem]) -> SmallVec<[u64; 16]> {
        let mut residues = SmallVec::from_elem(0, elems.len());
        for (residue, c) in residues.iter_mut().zip(elems) {
            *residue = self.base().elem_to_u64(c).expect(WORD_PRIME);
        }
        residues
    }
}

/// Chooses the representation for a monic irreducible `modulus`.
fn engine_for(base: &RuntimePrimeField, modulus: Vec<u64>) -> WordExtension {
    let modulus = Poly::from_vec(base, modulus);
    let degree = modulus.deg();
    let representation = Box::new(Coordinates(ExtensionField::of_irreducible(modulus)));
    WordExtension::new(base.clone(), degree, representation)
}

/// A word for each coordinate, on the kernels of the prime.
struct Coordinates(ExtensionField<RuntimePrimeField>);

impl Representation for Coordinates {
    fn import(&self, coordinates: &[u64]) -> Words {
        ExtensionElem(SmallVec::from_slice(coordinates))
    }

    fn export(&self, a: &Words, coordinates: &mut [u64]) {
        coordinates.copy_from_slice(&a.0);
    }

    fn add(&self, a: &Words, b: &Words) -> Words {
        self.0.add(a, b)
    }

    fn sub(&self, a: &Words, b: &Words) -> Words {
        self.0.sub(a, b)
    }

    fn mul(&self, a: &Words, b: &Words) -> Words {
        self.0.mul(a, b)
    }

    fn square(&self, a: &Words) -> Words {
        self.0.square(a)
    }

    fn inv(&self, a: &Words) -> Option<Words> {
        self.0.inv(a)
    }

    fn cutoffs(&self) -> Cutoffs {
        self.0.bulk().cutoffs()
    }

    fn product(&self, out: &mut [Words], a: &[Words], b: &[Words], start: usize) {
        self.0.bulk().product(out, a, b, start);
    }

    fn mat_mul(&self, out: &mut [Words], weights: &[Words], rows: &[Words], width: usize) {
        self.0.bulk().mat_mul(out, weights, rows, width);
    }

    fn euclid_step(&self, a: &mut [Words], b: &[Words], weights: &[Words; 3]) {
        self.0.bulk().euclid_step(a, b, weights);
    }

    fn subfield(&self) -> Option<&dyn Subfield<Words>> {
        self.0.bulk().subfield()
    }

    fn any_transform(&self, need: Need) -> Option<BoxedTransform<Words>> {
        self.0.bulk().any_transform(need)
    }
}
