//! Maps from one field to another that are linear over their prime field.

use alloc::vec::Vec;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Zero;

use crate::field::{Field, invert};

/// A linear map on a subspace of `A`, as a basis in reduced echelon form with its images.
pub(super) struct LinearMap<A: Field, B: Field> {
    from: A,
    to: B,
    rows: Vec<Row<A::Elem, B::Elem>>,
}

struct Row<S, T> {
    /// The coordinate that is 1 in this source and 0 in every other.
    pivot: usize,
    source: S,
    image: T,
}

impl<A: Field, B: Field> LinearMap<A, B> {
    /// The map with these values at independent elements, by Gauss–Jordan elimination.
    pub fn new(from: &A, to: &B, values: impl Iterator<Item = (A::Elem, B::Elem)>) -> Self {
        let mut map = Self { from: from.clone(), to: to.clone(), rows: Vec::new() };
        // The coordinates of each source, which are dear to read again.
        let mut known: Vec<Vec<BigUint>> = Vec::new();
        for (source, image) in values {
            let weights = coordinates(from, &source);
            let source = from.sub(&source, &map.combine(from, &weights, |row| &row.source));
            let image = to.sub(&image, &map.combine(to, &weights, |row| &row.image));

            let mut digits = coordinates(from, &source);
            let (pivot, lead) = (digits.len() - 1, digits.pop().expect("it is independent"));
            let unit = from.index_of(&invert(from, &scalar(from, &lead)));
            let (source, image) = (times(from, &unit, &source), times(to, &unit, &image));

            for (row, digits) in map.rows.iter_mut().zip(&mut known) {
                if let Some(weight) = digits.get(pivot).filter(|weight| !weight.is_zero()) {
                    row.source = from.sub(&row.source, &times(from, weight, &source));
                    row.image = to.sub(&row.image, &times(to, weight, &image));
                    *digits = coordinates(from, &row.source);
                }
            }
            known.push(coordinates(from, &source));
            map.rows.push(Row { pivot, source, image });
        }
        map
    }

    /// The image of `a` if it is in the subspace, and else that of some element that is.
    pub fn apply(&self, a: &A::Elem) -> B::Elem {
        self.combine(&self.to, &coordinates(&self.from, a), |row| &row.image)
    }

    /// The sum of one side of each row, times the weight at its pivot.
    fn combine<F: Field>(
        &self,
        field: &F,
        weights: &[BigUint],
        side: impl Fn(&Row<A::Elem, B::Elem>) -> &F::Elem,
    ) -> F::Elem {
        self.rows.iter().fold(field.zero(), |sum, row| match weights.get(row.pivot) {
            Some(weight) if !weight.is_zero() => field.add(&sum, &times(field, weight, side(row))),
            _ => sum,
        })
    }
}

/// The coordinates of `a` over the prime field, up to the last that is not zero.
pub(super) fn coordinates<F: Field>(field: &F, a: &F::Elem) -> Vec<BigUint> {
    digits(field.index_of(a), &field.characteristic())
}

fn digits(mut n: BigUint, radix: &BigUint) -> Vec<BigUint> {
    if *radix == BigUint::from(2u32) {
        return (0..n.bits()).map(|bit| n.bit(bit).into()).collect();
    }
    let mut digits = Vec::new();
    while !n.is_zero() {
        let (higher, digit) = n.div_rem(radix);
        digits.push(digit);
        n = higher;
    }
    digits
}

/// The element n·1, for n below the characteristic.
pub(super) fn scalar<F: Field>(field: &F, n: &BigUint) -> F::Elem {
    field.elem_at(n).expect("the characteristic is at most the order")
}

fn times<F: Field>(field: &F, n: &BigUint, a: &F::Elem) -> F::Elem {
    if *n == BigUint::ONE { a.clone() } else { field.mul(&scalar(field, n), a) }
}
