//! The number-theoretic transform of the word kernels, with its values put in order.

use alloc::vec;
use alloc::vec::Vec;

use crate::field::{Bulk, Field, Kind, invert_all, minus_half, powers};
use crate::kernel::transform::{BoxedTransform, Need, Transform};
use crate::poly::mul::spectrum_of;

/// A transform of length exactly `n` that runs modulo the field's own prime, if there is one. Its
/// spectrum is then a list of values at the n-th roots of unity.
pub(in crate::points) fn kernel_transform<F: Field>(
    field: &F,
    n: usize,
) -> Option<BoxedTransform<F::Elem>> {
    if const { !Kind::of::<F>().is_word_prime() } {
        return None;
    }
    let transform = field.bulk().any_transform(Need::cyclic(n))?;
    (transform.len() == n && transform.graeffe()?.is_direct()).then_some(transform)
}

pub(in crate::points) struct KernelNtt<F: Field> {
    transform: BoxedTransform<F::Elem>,
    /// For each j, where the kernel leaves the value at ωʲ.
    slots: Vec<u32>,
}

impl<F: Field> KernelNtt<F> {
    /// The field has a [`kernel_transform`] of length `n`.
    pub fn new(field: &F, omega: &F::Elem, n: usize) -> Self {
        let transform = kernel_transform(field, n).expect("the field has such a transform");

        // The kernel's order depends on the CPU. To learn it, transform the polynomial that takes
        // the value j at ωʲ. Its constant term is (n − 1)/2, and that of x^(n − i) is 1/(ωⁱ − 1).
        let one = field.one();
        let mut logarithm: Vec<_> = powers(field, omega).take(n).collect();
        logarithm[1..].iter_mut().for_each(|c| *c = field.sub(c, &one));
        invert_all(field, &mut logarithm[1..]);
        logarithm[1..].reverse();
        logarithm[0] = field.mul(&field.integer(1 - n as i64), &minus_half(field));

        let mut slots = vec![0; n];
        (0..).zip(residues(&*transform, &logarithm)).for_each(|(slot, j)| slots[j as usize] = slot);
        Self { transform, slots }
    }

    pub fn apply(&self, field: &F, coeffs: &[F::Elem]) -> Vec<F::Elem> {
        let residues = residues(&*self.transform, coeffs);
        let value = |&slot: &u32| field.elem_from_u64(residues[slot as usize]).expect("a residue");
        self.slots.iter().map(value).collect()
    }
}

/// The values, in the kernel's own order.
fn residues<E: Clone>(transform: &dyn Transform<E>, coeffs: &[E]) -> Vec<u64> {
    let mut values = vec![0; transform.len()];
    let direct = transform.graeffe().expect("the transform is direct");
    direct.values(&spectrum_of(direct, coeffs), &mut values);
    values
}
