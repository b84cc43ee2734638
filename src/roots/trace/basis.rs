//! The multipliers β whose traces split polynomials.

use alloc::vec::Vec;

use num_bigint::BigUint;
use once_cell::race::OnceBox;

use super::conjugates_of;
use crate::field::Field;
use crate::support::Stream;

/// The basis γ·e₀, γ·e₁, … over GF(2), where eⱼ has the index 2^j.
///
/// Under a sparse modulus nearly every eⱼ has trace 0, so the plain basis would fail to split small
/// bit patterns many times in a row. A fixed random γ makes the traces look random on them.
pub(super) struct Basis<F: Field> {
    gamma: F::Elem,
    conjugates: Vec<OnceBox<Vec<F::Elem>>>,
}

impl<F: Field> Basis<F> {
    pub fn new(field: &F) -> Self {
        Self {
            gamma: first_such(field, |gamma| !field.is_zero(gamma)),
            conjugates: (0..field.degree()).map(|_| OnceBox::new()).collect(),
        }
    }

    /// β, β², β⁴, … for the `j`-th β.
    pub fn conjugates(&self, field: &F, j: usize) -> &[F::Elem] {
        self.conjugates[j].get_or_init(|| {
            let beta = field.mul(&self.gamma, &unit_vector(field, j));
            Vec::from_iter(conjugates_of(field, beta)).into()
        })
    }
}

/// The element with the index 2^j.
pub(super) fn unit_vector<F: Field>(field: &F, j: usize) -> F::Elem {
    field.elem_at(&(BigUint::from(1u32) << j)).expect("j is below the degree of the field")
}

/// The first element of a fixed random sequence that passes a test.
pub(super) fn first_such<F: Field>(field: &F, test: impl Fn(&F::Elem) -> bool) -> F::Elem {
    let mut stream = Stream::fixed();
    core::iter::repeat_with(|| field.random(&mut stream)).find(test).expect("it has no end")
}
