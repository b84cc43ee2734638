//! A word for each coordinate, on the kernels of the prime. Short work over a small prime is packed.

use alloc::boxed::Box;
use alloc::vec::Vec;

use num_bigint::BigUint;
use once_cell::race::OnceBox;
use smallvec::SmallVec;

use super::quadratic::Quadratic;
use crate::ExtensionField;
use crate::extension::general::bulk::FORMULA_DEGREE;
use crate::field::word_extension::{Representation, Words};
use crate::field::{Bulk, Cutoffs, ExtensionElem, Field, RuntimePrimeField, Subfield};
use crate::kernel::Cpu;
use crate::kernel::tiny::{Lanes, Matrix, Slots};
use crate::kernel::transform::{BoxedTransform, Need};
use crate::support::Stream;

/// From this many terms in each sum, a bilinear formula on the prime's kernels repays its
/// conversions, if the field has one. Slots do a whole product at once, so for them it grows with
/// the degree, by half of this for each, up to the second number.
const FORMULA_TERMS: [usize; 2] = [48, 120];

/// Otherwise lanes beat transforms up to this many coordinates in a polynomial.
const LANES_COORDINATES: usize = 2800;

pub(super) struct Coordinates {
    field: ExtensionField<RuntimePrimeField>,
    kernel: Kernel,
}

enum Kernel {
    Slots(Box<dyn Quadratic>),
    /// With the Frobenius map.
    Lanes(Lanes, OnceBox<Matrix>),
    None,
}

impl Kernel {
    fn slots<const K: usize>(p: u64, overflow: &dyn Fn() -> Vec<u64>) -> Self {
        Slots::<K>::new(p, overflow).map_or(Self::None, |slots| Self::Slots(Box::new(slots)))
    }
}

impl Coordinates {
    pub fn new(field: ExtensionField<RuntimePrimeField>, cpu: Cpu) -> Self {
        let (p, k) = (field.base().modulus(), field.extension_degree());
        let overflow = || field.0.reduction.overflow_rows();
        let kernel = match k {
            2 => Kernel::slots::<2>(p, &overflow),
            3 => Kernel::slots::<3>(p, &overflow),
            4 => Kernel::slots::<4>(p, &overflow),
            5 => Kernel::slots::<5>(p, &overflow),
            6 => Kernel::slots::<6>(p, &overflow),
            _ => Lanes::new(p, k, overflow, cpu)
                .map_or(Kernel::None, |lanes| Kernel::Lanes(lanes, OnceBox::new())),
        };
        Self { field, kernel }
    }

    /// The terms in each sum from which the packed kernel gives way, if it does.
    fn formula_terms(&self) -> Option<usize> {
        let (k, [least, most]) = (self.field.extension_degree(), FORMULA_TERMS);
        match self.kernel {
            Kernel::Slots(_) => Some(most.min(k * least / 2)),
            Kernel::Lanes(..) => (k <= FORMULA_DEGREE).then_some(least),
            Kernel::None => Some(0),
        }
    }

    /// The packed kernel, if there is one that is faster for sums of so many `terms`.
    fn quadratic(&self, terms: usize) -> Option<&dyn Quadratic> {
        match &self.kernel {
            _ if self.formula_terms().is_some_and(|limit| terms >= limit) => None,
            Kernel::Slots(slots) => Some(&**slots),
            Kernel::Lanes(lanes, _) => Some(lanes),
            Kernel::None => None,
        }
    }

    #[inline(always)]
    fn zip_with(&self, a: &Words, b: &Words, operation: impl Fn(u64, u64) -> u64) -> Words {
        let mut result = a.clone();
        result.0.iter_mut().zip(&b.0).for_each(|(a, &b)| *a = operation(*a, b));
        result
    }
}

impl Representation for Coordinates {
    fn import(&self, coordinates: &[u64]) -> Words {
        ExtensionElem(SmallVec::from_slice(coordinates))
    }

    fn export(&self, a: &Words, coordinates: &mut [u64]) {
        coordinates.copy_from_slice(&a.0);
    }

    fn add(&self, a: &Words, b: &Words) -> Words {
        let modulus = self.field.base().kernels().modulus;
        self.zip_with(a, b, |a, b| modulus.add(a, b))
    }

    fn sub(&self, a: &Words, b: &Words) -> Words {
        let modulus = self.field.base().kernels().modulus;
        self.zip_with(a, b, |a, b| modulus.sub(a, b))
    }

    fn mul(&self, a: &Words, b: &Words) -> Words {
        let Some(kernel) = self.quadratic(1) else { return self.field.mul(a, b) };
        let mut product = a.clone();
        kernel.mul(&mut product, a, b);
        product
    }

    fn square(&self, a: &Words) -> Words {
        if self.quadratic(1).is_some() { self.mul(a, a) } else { self.field.square(a) }
    }

    fn inv(&self, a: &Words) -> Option<Words> {
        self.field.inv(a)
    }

    fn cutoffs(&self) -> Cutoffs {
        let cutoffs = self.field.bulk().cutoffs();
        let transform = match self.formula_terms() {
            Some(terms) => cutoffs.transform.map(|len| len.max(terms)),
            None => Some(LANES_COORDINATES / self.field.extension_degree()),
        };
        Cutoffs { transform, ..cutoffs }
    }

    fn product(&self, out: &mut [Words], a: &[Words], b: &[Words], start: usize) {
        match self.quadratic(a.len().min(b.len())) {
            Some(kernel) => kernel.product(out, a, b, start),
            None => self.field.bulk().product(out, a, b, start),
        }
    }

    fn mat_mul(&self, out: &mut [Words], weights: &[Words], rows: &[Words], width: usize) {
        // Converting the rows pays only if they are used several times.
        match self.quadratic(rows.len().min(8 * out.len()) / width) {
            Some(kernel) => kernel.mat_mul(out, weights, rows, width),
            None => self.field.bulk().mat_mul(out, weights, rows, width),
        }
    }

    fn euclid_step(&self, a: &mut [Words], b: &[Words], weights: &[Words; 3]) {
        match self.quadratic(3) {
            Some(kernel) => kernel.euclid_step(a, b, weights),
            None => self.field.bulk().euclid_step(a, b, weights),
        }
    }

    fn subfield(&self) -> Option<&dyn Subfield<Words>> {
        self.field.bulk().subfield().map(|_| self as _)
    }

    fn any_transform(&self, need: Need) -> Option<BoxedTransform<Words>> {
        self.field.bulk().any_transform(need)
    }
}

impl Subfield<Words> for Coordinates {
    fn order_and_index(&self) -> (BigUint, usize) {
        self.field.order_and_index()
    }

    fn conjugate(&self, a: &Words) -> Words {
        let Kernel::Lanes(lanes, frobenius) = &self.kernel else { return self.field.conjugate(a) };
        let frobenius = frobenius.get_or_init(|| {
            let (field, k) = (&self.field, self.field.extension_degree());
            let image = field.pow(&field.generator(), &field.characteristic());
            let powers = core::iter::successors(Some(field.one()), |a| Some(self.mul(a, &image)));
            Matrix::new(&powers.take(k).flat_map(|power| power.0).collect::<Vec<_>>(), k).into()
        });
        let mut conjugate = a.clone();
        lanes.apply(&mut conjugate.0, &a.0, frobenius);
        conjugate
    }

    fn sqrt(&self, a: &Words, stream: &mut Stream) -> Option<Words> {
        self.field.sqrt(a, stream)
    }
}
