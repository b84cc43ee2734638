//! A word for each coordinate, on the kernels of the prime. Short work over a small prime is packed.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::any::Any;

use num_bigint::BigUint;
use once_cell::race::OnceBox;
use smallvec::SmallVec;

use super::schoolbook;
use crate::ExtensionField;
use crate::extension::general::bulk::FORMULA_DEGREE;
use crate::field::word_extension::{Representation, Words};
use crate::field::{Bulk, Cutoffs, ExtensionElem, Field, RuntimePrimeField, Subfield};
use crate::kernel::Cpu;
use crate::kernel::tiny::{ByteMatrix, Lanes, Packing, Slots};
use crate::kernel::transform::{BoxedTransform, Need};
use crate::support::Stream;

// A sum of products of elements can be taken in two ways. A packed kernel multiplies whole elements,
// and needs nothing prepared. A bilinear formula turns the sum into a few sums over the prime field,
// which run faster in its vector kernels, but only after every element has been converted. So the
// formula is used for sums that have at least the following numbers of terms.

/// Where the packed kernel is [`Lanes`].
const LANES_FORMULA_TERMS: usize = 48;

/// Where it is [`Slots`], for each degree of the field. Slots take one integer product for a whole
/// element, while the formula's products grow with the degree.
const SLOTS_FORMULA_TERMS_PER_DEGREE: usize = 24;

/// Where it is [`Slots`], whatever the degree.
const SLOTS_FORMULA_TERMS: usize = 120;

/// In a field without a formula, lanes beat transforms up to this many coordinates in a polynomial.
const LANES_COORDINATES: usize = 2800;

/// The representation of `field`, with the packed kernel that suits its prime and degree.
pub(super) fn representation(
    field: ExtensionField<RuntimePrimeField>,
    cpu: Cpu,
) -> Box<dyn Representation> {
    fn in_slots<const K: usize>(
        field: ExtensionField<RuntimePrimeField>,
    ) -> Box<dyn Representation> {
        let kernel = Slots::<K>::new(field.base().modulus(), &|| field.0.reduction.overflow_rows());
        let terms = SLOTS_FORMULA_TERMS.min(K * SLOTS_FORMULA_TERMS_PER_DEGREE);
        Coordinates::boxed(field, kernel, Some(terms))
    }
    match field.extension_degree() {
        2 => in_slots::<2>(field),
        3 => in_slots::<3>(field),
        4 => in_slots::<4>(field),
        5 => in_slots::<5>(field),
        6 => in_slots::<6>(field),
        k => {
            let overflow = || field.0.reduction.overflow_rows();
            let kernel = Lanes::new(field.base().modulus(), k, overflow, cpu);
            Coordinates::boxed(field, kernel, (k <= FORMULA_DEGREE).then_some(LANES_FORMULA_TERMS))
        }
    }
}

struct Coordinates<K> {
    field: ExtensionField<RuntimePrimeField>,
    /// `None` if the prime is too large for it.
    kernel: Option<K>,
    /// The terms in a sum from which the kernel gives way to the field's own loops, if it ever does.
    formula_terms: Option<usize>,
    /// The Frobenius map, if the kernel is [`Lanes`].
    frobenius: OnceBox<ByteMatrix>,
}

impl<K: Packing + 'static> Coordinates<K> {
    fn boxed(
        field: ExtensionField<RuntimePrimeField>,
        kernel: Option<K>,
        formula_terms: Option<usize>,
    ) -> Box<dyn Representation> {
        let formula_terms = if kernel.is_some() { formula_terms } else { Some(0) };
        Box::new(Self { field, kernel, formula_terms, frobenius: OnceBox::new() })
    }

    /// The packed kernel, if there is one that is faster for sums of so many `terms`.
    fn kernel_for(&self, terms: usize) -> Option<&K> {
        self.kernel.as_ref().filter(|_| self.formula_terms.is_none_or(|limit| terms < limit))
    }

    #[inline(always)]
    fn zip_with(&self, a: &Words, b: &Words, operation: impl Fn(u64, u64) -> u64) -> Words {
        let mut result = a.clone();
        result.0.iter_mut().zip(&b.0).for_each(|(a, &b)| *a = operation(*a, b));
        result
    }
}

impl<K: Packing + 'static> Representation for Coordinates<K> {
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
        let Some(kernel) = self.kernel_for(1) else { return self.field.mul(a, b) };
        let mut product = a.clone();
        schoolbook::mul(kernel, &mut product, a, b);
        product
    }

    fn square(&self, a: &Words) -> Words {
        if self.kernel_for(1).is_some() { self.mul(a, a) } else { self.field.square(a) }
    }

    fn inv(&self, a: &Words) -> Option<Words> {
        self.field.inv(a)
    }

    fn cutoffs(&self) -> Cutoffs {
        let cutoffs = self.field.bulk().cutoffs();
        let transform = match self.formula_terms {
            Some(terms) => cutoffs.transform.map(|len| len.max(terms)),
            None => Some(LANES_COORDINATES / self.field.extension_degree()),
        };
        Cutoffs { transform, ..cutoffs }
    }

    fn product(&self, out: &mut [Words], a: &[Words], b: &[Words], start: usize) {
        match self.kernel_for(a.len().min(b.len())) {
            Some(kernel) => schoolbook::product(kernel, out, a, b, start),
            None => self.field.bulk().product(out, a, b, start),
        }
    }

    fn mat_mul(&self, out: &mut [Words], weights: &[Words], rows: &[Words], width: usize) {
        // Converting the rows pays only if they are used several times.
        match self.kernel_for(rows.len().min(8 * out.len()) / width) {
            Some(kernel) => schoolbook::mat_mul(kernel, out, weights, rows, width),
            None => self.field.bulk().mat_mul(out, weights, rows, width),
        }
    }

    fn euclid_step(&self, a: &mut [Words], b: &[Words], weights: &[Words; 3]) {
        match self.kernel_for(3) {
            Some(kernel) => schoolbook::euclid_step(kernel, a, b, weights),
            None => self.field.bulk().euclid_step(a, b, weights),
        }
    }

    fn is_square(&self, a: &Words) -> Option<bool> {
        self.field.bulk().is_square(a)
    }

    fn subfield(&self) -> Option<&dyn Subfield<Words>> {
        self.field.bulk().subfield().map(|_| self as _)
    }

    fn any_transform(&self, need: Need) -> Option<BoxedTransform<Words>> {
        self.field.bulk().any_transform(need)
    }
}

impl<K: Packing + 'static> Subfield<Words> for Coordinates<K> {
    fn order_and_index(&self) -> (BigUint, usize) {
        self.field.order_and_index()
    }

    fn conjugate(&self, a: &Words) -> Words {
        let lanes =
            self.kernel.as_ref().and_then(|kernel| <dyn Any>::downcast_ref::<Lanes>(kernel));
        let Some(lanes) = lanes else { return self.field.conjugate(a) };
        let frobenius = self.frobenius.get_or_init(|| {
            let (field, k) = (&self.field, self.field.extension_degree());
            let image = field.pow(&field.generator(), &field.characteristic());
            let powers = core::iter::successors(Some(field.one()), |a| Some(self.mul(a, &image)));
            ByteMatrix::new(&powers.take(k).flat_map(|power| power.0).collect::<Vec<_>>(), k).into()
        });
        let mut conjugate = a.clone();
        lanes.apply(&mut conjugate.0, &a.0, frobenius);
        conjugate
    }

    fn sqrt(&self, a: &Words, stream: &mut Stream) -> Option<Words> {
        self.field.sqrt(a, stream)
    }
}
