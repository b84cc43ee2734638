//! Fields and inputs that several tests share.

use berlekamp_rabin::num_bigint::BigUint;
use berlekamp_rabin::{ExtensionField, Field, Poly, RuntimePrimeField, SeededRng};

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
pub fn word_fields() -> impl Iterator<Item = RuntimePrimeField> {
    let limits = [23, 30, 31, 32, 40, 47, 50, 62].map(|bits| 1 << bits);
    let below = |limit: u64| (0..limit).rev().find_map(|n| RuntimePrimeField::new(n).ok());
    let above = |limit: u64| (limit..).find_map(|n| RuntimePrimeField::new(n).ok());
    let named =
        [2, 3, 5, 17, 19, 929, 65537, 998_244_353, BABYBEAR, (1 << 31) - 1, (1 << 50) - 161];
    let wide = [(5 << 55) + 1, (1 << 61) - 1, GOLDILOCKS, P64];
    let edges = limits.into_iter().flat_map(move |limit| [below(limit), above(limit)]).flatten();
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
///
/// The exception is a prime field below 2^64, whose polynomials move to the word kernels whatever
/// its type. There the reference is [`schoolbook`].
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

/// Polynomial arithmetic from its definitions. It asks the crate only for operations on elements.
pub mod schoolbook {
    use berlekamp_rabin::{Field, Poly};

    pub fn mul<F: Field>(a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        let field = a.field();
        let mut product = vec![field.zero(); a.coeffs().len() + b.coeffs().len()];
        for (i, x) in a.coeffs().iter().enumerate() {
            for (sum, y) in product[i..].iter_mut().zip(b.coeffs()) {
                *sum = field.add(sum, &field.mul(x, y));
            }
        }
        Poly::new(field.clone(), product)
    }

    /// The quotient and the remainder. The divisor must not be zero.
    pub fn div_rem<F: Field>(a: &Poly<F>, divisor: &Poly<F>) -> (Poly<F>, Poly<F>) {
        let (field, degree) = (a.field(), divisor.degree().unwrap());
        let inverse = field.inv(&divisor.coeffs()[degree]).unwrap();
        let mut remainder = a.coeffs().to_vec();
        let mut quotient = vec![field.zero(); remainder.len().saturating_sub(degree)];
        for (i, digit) in quotient.iter_mut().enumerate().rev() {
            *digit = field.mul(&remainder[i + degree], &inverse);
            for (rest, c) in remainder[i..].iter_mut().zip(divisor.coeffs()) {
                *rest = field.sub(rest, &field.mul(digit, c));
            }
        }
        (Poly::new(field.clone(), quotient), Poly::new(field.clone(), remainder))
    }

    /// The monic greatest common divisor, which is zero only if both are.
    pub fn gcd<F: Field>(a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        let (mut a, mut b) = (a.clone(), b.clone());
        while !b.is_zero() {
            let remainder = div_rem(&a, &b).1;
            (a, b) = (b, remainder);
        }
        let Some(leading) = a.coeffs().last() else { return b };
        div_rem(&a, &Poly::new(a.field().clone(), vec![leading.clone()])).0
    }

    /// A power by squaring and multiplying. The modulus must not be zero.
    pub fn pow_mod<F: Field>(a: &Poly<F>, exponent: u64, modulus: &Poly<F>) -> Poly<F> {
        let reduce = |f: &Poly<F>| div_rem(f, modulus).1;
        if exponent == 0 {
            return reduce(&Poly::one(a.field().clone()));
        }
        let half = pow_mod(a, exponent / 2, modulus);
        let square = reduce(&mul(&half, &half));
        if exponent.is_multiple_of(2) { square } else { reduce(&mul(&square, a)) }
    }
}
