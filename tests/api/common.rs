//! Fields and inputs that several tests share.

use berlekamp_rabin::num_bigint::BigUint;
use berlekamp_rabin::{ExtensionField, Field, Poly, RuntimePrimeField, SeededRng};

/// The API does not tell where the kernels change, so their list of constants is read as it stands.
#[cfg(test)] // A fuzz target shares this file.
#[path = "../../src/kernel/limits.rs"]
mod limits;

pub const BABYBEAR: u64 = (1 << 31) - (1 << 27) + 1;
pub const GOLDILOCKS: u64 = u64::MAX - (1 << 32) + 2;
pub const P64: u64 = u64::MAX - 58;

pub fn gf(p: u64) -> RuntimePrimeField {
    RuntimePrimeField::new(p).unwrap()
}

pub fn extension<F: Field>(base: F, modulus: &str) -> ExtensionField<F> {
    ExtensionField::new(&Poly::parse(base, modulus).unwrap()).unwrap()
}

/// Primes on both sides of each kernel's size limit, with p − 1 rich in twos, threes or neither.
#[cfg(test)]
pub fn word_fields() -> impl Iterator<Item = RuntimePrimeField> {
    let below = |limit: u64| (0..limit).rev().find_map(|n| RuntimePrimeField::new(n).ok());
    let above = |limit: u64| (limit..).find_map(|n| RuntimePrimeField::new(n).ok());
    let named =
        [2, 3, 5, 17, 19, 929, 65537, 998_244_353, BABYBEAR, (1 << 31) - 1, (1 << 50) - 161];
    let wide = [(5 << 55) + 1, (1 << 61) - 1, GOLDILOCKS, P64];
    let edges =
        limits::ALL.into_iter().flat_map(move |limit| [below(limit), above(limit)]).flatten();
    named.into_iter().chain(wide).map(gf).chain(edges)
}

/// A polynomial of exactly this degree that is usually not monic.
pub fn random_poly<F: Field>(field: &F, degree: usize, rng: &mut SeededRng) -> Poly<F> {
    let unit = std::iter::repeat_with(|| field.random(rng)).find(|c| !field.is_zero(c)).unwrap();
    Poly::random_monic(field.clone(), degree, rng).scale(&unit)
}

pub fn elements<F: Field>(field: &F) -> impl Iterator<Item = F::Elem> {
    (0..).map_while(|index| field.elem_from_u64(index))
}

/// Every polynomial with at most `len` coefficients, zero first.
pub fn all_polys<F: Field>(field: &F, len: u32) -> impl Iterator<Item = Poly<F>> {
    let q = u64::try_from(field.order()).unwrap();
    (0..q.pow(len)).map(move |n| {
        let digit = |i| field.elem_from_u64(n / q.pow(i) % q).unwrap();
        Poly::new(field.clone(), (0..len).map(digit).collect())
    })
}

/// A field seen through the required methods alone, as a user's own is. It gets no kernel and no
/// table, so it is the reference for them.
#[derive(Clone, Debug, PartialEq)]
pub struct Plain<F>(pub F);

pub fn plain<F: Field>(f: &Poly<F>) -> Poly<Plain<F>> {
    Poly::new(Plain(f.field().clone()), f.coeffs().to_vec())
}

impl<F: Field> Field for Plain<F> {
    type Elem = F::Elem;

    fn characteristic(&self) -> BigUint {
        self.0.characteristic()
    }
    fn degree(&self) -> usize {
        self.0.degree()
    }
    fn zero(&self) -> F::Elem {
        self.0.zero()
    }
    fn one(&self) -> F::Elem {
        self.0.one()
    }
    fn add(&self, a: &F::Elem, b: &F::Elem) -> F::Elem {
        self.0.add(a, b)
    }
    fn sub(&self, a: &F::Elem, b: &F::Elem) -> F::Elem {
        self.0.sub(a, b)
    }
    fn mul(&self, a: &F::Elem, b: &F::Elem) -> F::Elem {
        self.0.mul(a, b)
    }
    fn index_of(&self, a: &F::Elem) -> BigUint {
        self.0.index_of(a)
    }
    fn elem_at(&self, index: &BigUint) -> Option<F::Elem> {
        self.0.elem_at(index)
    }
}
