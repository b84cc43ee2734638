//! A word for each coordinate, on the kernels of the prime.

use smallvec::SmallVec;

use crate::ExtensionField;
use crate::field::word_extension::{Representation, Words};
use crate::field::{Bulk, Cutoffs, ExtensionElem, Field, RuntimePrimeField, Subfield};
use crate::kernel::transform::{BoxedTransform, Need};

pub(super) struct Coordinates(pub ExtensionField<RuntimePrimeField>);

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
