//! Searches that pass over subfields.

use alloc::vec::Vec;

use num_bigint::BigUint;
use num_traits::Pow;

use crate::field::Field;
use crate::integer::prime_divisors;

/// The non-zero elements that lie in no proper subfield, ascending.
pub(crate) fn outside_subfields<F: Field>(field: &F) -> impl Iterator<Item = F::Elem> {
    let k = field.degree();
    outside(field, prime_divisors(k).into_iter().map(move |r| k / r))
}

/// The non-zero elements that lie in none of the subfields of these degrees, ascending.
///
/// A subfield can hold 2^64 elements in a row, or more, so each such run is passed in one step.
pub(crate) fn outside<F: Field>(
    field: &F,
    degrees: impl Iterator<Item = usize>,
) -> impl Iterator<Item = F::Elem> {
    let p = field.characteristic();
    let subfields: Vec<_> =
        degrees.map(|d| ExcludedSubfield::new(field, Pow::pow(&p, d))).collect();
    let mut index = BigUint::ONE;
    core::iter::from_fn(move || {
        loop {
            let a = field.elem_at(&index)?;
            let Some(ExcludedSubfield { run, .. }) =
                subfields.iter().find(|s| s.contains(field, &a))
            else {
                index += 1u32;
                return Some(a);
            };
            index = (&index / run + 1u32) * run;
        }
    })
}

struct ExcludedSubfield {
    order: BigUint,
    /// The greatest power of p such that every index below it is in the subfield. Indices are
    /// linear, so each aligned block of this many is wholly inside or wholly outside.
    run: BigUint,
}

impl ExcludedSubfield {
    fn new<F: Field>(field: &F, order: BigUint) -> Self {
        let mut subfield = Self { order, run: field.characteristic() };
        while field.elem_at(&subfield.run).is_some_and(|a| subfield.contains(field, &a)) {
            subfield.run *= field.characteristic();
        }
        subfield
    }

    fn contains<F: Field>(&self, field: &F, a: &F::Elem) -> bool {
        field.pow(a, &self.order) == *a
    }
}
