//! Finding a modulus for a field that is known only by its products, and the change of basis.
//!
//! If 1, g, …, g^(k−1) are independent, they are a basis, and the coordinates of g^k in it give the
//! minimal polynomial of g. That serves any basis of theirs, and flattens a tower.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::repeat_with;

use crate::factor::echelon::Echelon;
use crate::field::Bulk;
use crate::support::Stream;
use crate::{Error, Field, Poly};

/// How many axes are tried as g. One usually has the sparse modulus of the field's design.
const AXES: usize = 16;

/// How many random elements are tried after them. At least half of any field will do.
const RANDOM_GENERATORS: usize = 128;

const NOT_A_FIELD: &str = "the other type's products are not those of a field of this degree over \
                           the base; check the degree, and that the closures undo each other";

/// The other library's product, on its own coordinates.
pub(super) type ForeignProduct<'a, E> = &'a dyn Fn(&[E], &[E]) -> Result<Vec<E>, Error>;

pub(super) struct PowerBasis<F: Field> {
    /// The minimal polynomial of g.
    pub modulus: Poly<F>,
    /// Row i holds their coordinates of g^i.
    pub powers: Vec<F::Elem>,
    /// The inverse of that matrix.
    pub inverse: Vec<F::Elem>,
}

impl<F: Field> PowerBasis<F> {
    pub fn find(
        base: &F,
        degree: usize,
        product: ForeignProduct<'_, F::Elem>,
    ) -> Result<Self, Error> {
        let (one, mut rng) = (identity(base, degree, product)?, Stream::fixed());
        let axes = (0..degree.min(AXES)).map(|i| axis(base, degree, i));
        let random = repeat_with(|| (0..degree).map(|_| base.random(&mut rng)).collect());
        for g in axes.chain(random.take(RANDOM_GENERATORS)) {
            let mut powers = one.clone();
            for i in 0..degree {
                powers.extend(product(&powers[i * degree..], &g)?);
            }
            let last = powers.split_off(degree * degree);
            if let Some(inverse) = invert_matrix(base, &powers, degree) {
                let lower = times_matrix(base, &last, &inverse);
                let modulus = lower.iter().map(|c| base.neg(c)).chain([base.one()]).collect();
                return Ok(Self { modulus: Poly::from_vec(base, modulus), powers, inverse });
            }
        }
        Err(Error::invalid(NOT_A_FIELD))
    }
}

/// Their coordinates of 1, which need not be an axis: the solution of x·e = e, for an axis e.
fn identity<F: Field>(
    base: &F,
    degree: usize,
    product: ForeignProduct<'_, F::Elem>,
) -> Result<Vec<F::Elem>, Error> {
    let (e, mut times_e) = (axis(base, degree, 0), Vec::new());
    for i in 0..degree {
        times_e.extend(product(&axis(base, degree, i), &e)?);
    }
    let over_e =
        invert_matrix(base, &times_e, degree).ok_or_else(|| Error::invalid(NOT_A_FIELD))?;
    Ok(times_matrix(base, &e, &over_e))
}

/// Row `i` of the identity matrix.
fn axis<F: Field>(field: &F, size: usize, i: usize) -> Vec<F::Elem> {
    (0..size).map(|j| field.integer((i == j).into())).collect()
}

pub(super) fn times_matrix<F: Field>(
    field: &F,
    row: &[F::Elem],
    matrix: &[F::Elem],
) -> Vec<F::Elem> {
    let mut product = vec![field.zero(); row.len()];
    field.bulk().mat_mul(&mut product, row, matrix, row.len());
    product
}

/// The inverse of a square matrix, or `None` if it is singular.
fn invert_matrix<F: Field>(field: &F, matrix: &[F::Elem], size: usize) -> Option<Vec<F::Elem>> {
    let mut echelon = Echelon::new(size);
    if matrix.chunks(size).any(|row| echelon.push(Poly::from_vec(field, row.to_vec())).is_some()) {
        return None;
    }
    // The rows vⱼ are a basis, so axis i has a relation Σ cⱼvⱼ + c·eᵢ = 0. Row i of the inverse
    // writes eᵢ in that basis, and so holds the −cⱼ/c.
    let mut inverse = Vec::with_capacity(matrix.len());
    for i in 0..size {
        let relation = echelon.push(Poly::from_vec(field, axis(field, size, i)))?.monic();
        inverse.extend(relation.coeffs()[..size].iter().map(|c| field.neg(c)));
    }
    Some(inverse)
}
