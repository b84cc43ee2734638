//! A transform over an extension, when its roots of unity lie in the prime field.
//!
//! It is then linear over the prime field, so each coordinate is transformed by itself, on words.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use super::Dft;
use crate::field::{Bulk, Field, RuntimePrimeField};
use crate::points::choose;

const HAS_COORDINATES: &str = "it is chosen only for a field that has coordinates";

pub(in crate::points) struct Coordinatewise(Box<Dft<RuntimePrimeField>>);

impl Coordinatewise {
    /// `n` divides p − 1.
    pub fn new<F: Field>(field: &F, omega: &F::Elem, n: usize) -> Self {
        let words = field.bulk().coordinates().expect(HAS_COORDINATES).prime_field();
        let omega = field.elem_to_u64(omega).expect("it is in the prime field");
        Self(Box::new(Dft::new(choose::transform(words, n), words, &omega, n)))
    }

    pub fn apply<F: Field>(&self, field: &F, coeffs: &[F::Elem]) -> Vec<F::Elem> {
        let (space, k) = (field.bulk().coordinates().expect(HAS_COORDINATES), field.degree());
        let mut table = vec![0; k * coeffs.len()];
        coeffs.iter().zip(table.chunks_mut(k)).for_each(|(c, row)| space.export(c, row));
        let transform = |i: usize| {
            let column = Vec::from_iter(table.chunks(k).map(|row| row[i]));
            self.0.apply(space.prime_field(), &column)
        };
        let (columns, mut row) = (Vec::from_iter((0..k).map(transform)), vec![0; k]);
        let value = |j: usize| {
            row.iter_mut().zip(&columns).for_each(|(c, column)| *c = column[j]);
            space.import(&row)
        };
        (0..columns[0].len()).map(value).collect()
    }
}
