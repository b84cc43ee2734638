//! Isomorphisms between a foreign field and one of ours.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::{repeat_with, successors};
use core::marker::PhantomData;

use super::Foreign;
use crate::field::Bulk;
use crate::support::Stream;
use crate::{Error, ExtensionElem, ExtensionField, Field, Poly};

/// How many random elements are tried as the generator. At least half of any field will do.
const RANDOM_GENERATORS: usize = 128;

pub(super) trait Bridge<U: Foreign> {
    type Native: Field;

    fn field(&self) -> &Self::Native;

    fn import(&self, a: &U::Elem) -> <Self::Native as Field>::Elem;

    fn export(&self, a: &<Self::Native as Field>::Elem) -> U::Elem;

    fn import_poly(&self, coeffs: &[U::Elem]) -> Poly<Self::Native> {
        Poly::from_vec(self.field(), coeffs.iter().map(|c| self.import(c)).collect())
    }
}

/// The coordinates of `a`, as elements of our prime field.
fn read<U: Foreign, F: Field>(base: &F, a: &U::Elem) -> impl Iterator<Item = F::Elem> {
    U::coordinates(a).map(|n| base.elem_at(&n).expect("a coordinate is below the characteristic"))
}

/// The inverse of [`read`].
fn write<U: Foreign, F: Field>(base: &F, coordinates: &[F::Elem]) -> U::Elem {
    U::from_coordinates(coordinates.iter().map(|c| base.index_of(c)))
}

pub(super) struct PrimeBridge<U, F>(F, PhantomData<fn() -> U>);

impl<U, F> PrimeBridge<U, F> {
    pub fn new(field: F) -> Self {
        Self(field, PhantomData)
    }
}

impl<U: Foreign, F: Field> Bridge<U> for PrimeBridge<U, F> {
    type Native = F;

    fn field(&self) -> &F {
        &self.0
    }

    fn import(&self, a: &U::Elem) -> F::Elem {
        read::<U, F>(&self.0, a).next().expect("the degree is 1")
    }

    fn export(&self, a: &F::Elem) -> U::Elem {
        write::<U, F>(&self.0, core::slice::from_ref(a))
    }
}

/// Takes a generator g of the foreign field to that of `F[x]` modulo the minimal polynomial of g.
///
/// It needs nothing but products of foreign elements, so it serves any modulus and flattens towers.
pub(super) struct ExtensionBridge<U, F: Field> {
    field: ExtensionField<F>,
    /// Row i holds the foreign coordinates of g^i.
    powers: Vec<F::Elem>,
    /// The inverse of that matrix.
    inverse: Vec<F::Elem>,
    foreign: PhantomData<fn() -> U>,
}

impl<U: Foreign, F: Field> ExtensionBridge<U, F> {
    pub fn new(base: F) -> Result<Self, Error> {
        let (degree, mut rng) = (U::degree(), Stream::fixed());
        // An axis is tried first, since it has the sparse modulus that the field was designed with.
        let axes = (0..degree).map(|i| axis(&base, degree, i));
        let random = repeat_with(|| (0..degree).map(|_| base.random(&mut rng)).collect());
        let (mut powers, inverse) = axes
            .chain(random.take(RANDOM_GENERATORS))
            .find_map(|g| {
                let powers = Self::powers_of(&base, write::<U, F>(&base, &g));
                let inverse = invert_matrix(&base, &powers[..degree * degree], degree)?;
                Some((powers, inverse))
            })
            .ok_or(Error::ReducibleModulus)?;

        let last_power = times_matrix(&base, &powers.split_off(degree * degree), &inverse);
        let modulus = last_power.iter().map(|c| base.neg(c)).chain([base.one()]).collect();
        let field = ExtensionField::new(&Poly::from_vec(&base, modulus))?;
        Ok(Self { field, powers, inverse, foreign: PhantomData })
    }

    /// The coordinates of 1, g, …, g^degree, row by row.
    fn powers_of(base: &F, g: U::Elem) -> Vec<F::Elem> {
        let one = write::<U, F>(base, &axis(base, U::degree(), 0));
        let powers: Vec<_> =
            successors(Some(one), |&a| Some(a * g)).take(U::degree() + 1).collect();
        powers.iter().flat_map(|a| read::<U, F>(base, a)).collect()
    }
}

impl<U: Foreign, F: Field> Bridge<U> for ExtensionBridge<U, F> {
    type Native = ExtensionField<F>;

    fn field(&self) -> &ExtensionField<F> {
        &self.field
    }

    fn import(&self, a: &U::Elem) -> ExtensionElem<F::Elem> {
        let base = self.field.base();
        let foreign: Vec<_> = read::<U, F>(base, a).collect();
        let native = self.field.from_coordinates(&times_matrix(base, &foreign, &self.inverse));
        native.expect("there is one coordinate for each degree")
    }

    fn export(&self, a: &ExtensionElem<F::Elem>) -> U::Elem {
        let base = self.field.base();
        write::<U, F>(base, &times_matrix(base, a.coordinates(), &self.powers))
    }
}

/// Row `i` of the identity matrix.
fn axis<F: Field>(field: &F, size: usize, i: usize) -> Vec<F::Elem> {
    (0..size).map(|j| field.integer((i == j).into())).collect()
}

fn times_matrix<F: Field>(field: &F, row: &[F::Elem], matrix: &[F::Elem]) -> Vec<F::Elem> {
    let mut product = vec![field.zero(); row.len()];
    field.bulk().mat_mul(&mut product, row, matrix, row.len());
    product
}

/// The inverse of a square matrix by Gauss–Jordan elimination, or `None` if it is singular.
fn invert_matrix<F: Field>(field: &F, matrix: &[F::Elem], size: usize) -> Option<Vec<F::Elem>> {
    let augment = |(i, row): (usize, &[F::Elem])| [row, &axis(field, size, i)].concat();
    let mut rows: Vec<_> = matrix.chunks(size).enumerate().map(augment).collect();
    for i in 0..size {
        let (place, scale) = (i..size).find_map(|j| Some((j, field.inv(&rows[j][i])?)))?;
        let pivot: Vec<_> = rows.remove(place).iter().map(|c| field.mul(c, &scale)).collect();
        for row in &mut rows {
            let weights = [field.one(), field.neg(&row[i]), field.zero()];
            field.bulk().euclid_step(row, &pivot, &weights);
        }
        rows.insert(i, pivot);
    }
    Some(rows.iter().flat_map(|row| &row[size..]).cloned().collect())
}
