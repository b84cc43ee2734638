//! One type for every extension of a word prime, so that the algorithms are compiled once for all.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use num_bigint::BigUint;
use rand_core::Rng;
use smallvec::SmallVec;

use super::{Bulk, Cutoffs, ExtensionElem, Field, Kind, RuntimePrimeField, Subfield};
use crate::integer::{from_digits, write_digits};
use crate::kernel::transform::{BoxedTransform, Need};
use crate::support::{Memo, power};

/// An element, in as many words as its [`Representation`] likes. Whichever that is, elements order
/// by index, and an element of the prime field is its residue and then zeros.
pub type Words = ExtensionElem<u64>;

/// A way to hold the elements of GF(p^k). [`Field`] and [`Bulk`] state what each method does.
pub(crate) trait Representation: Send + Sync {
    /// The element with these k coordinates.
    fn import(&self, coordinates: &[u64]) -> Words;
    /// Writes the k coordinates.
    fn export(&self, a: &Words, coordinates: &mut [u64]);

    fn add(&self, a: &Words, b: &Words) -> Words;
    fn sub(&self, a: &Words, b: &Words) -> Words;
    fn mul(&self, a: &Words, b: &Words) -> Words;
    fn square(&self, a: &Words) -> Words;
    fn inv(&self, a: &Words) -> Option<Words>;

    fn cutoffs(&self) -> Cutoffs;
    fn product(&self, out: &mut [Words], a: &[Words], b: &[Words], start: usize);
    fn mat_mul(&self, out: &mut [Words], weights: &[Words], rows: &[Words], width: usize);
    fn euclid_step(&self, a: &mut [Words], b: &[Words], weights: &[Words; 3]);

    fn subfield(&self) -> Option<&dyn Subfield<Words>> {
        None
    }

    fn any_transform(&self, _need: Need) -> Option<BoxedTransform<Words>> {
        None
    }
}

/// A field with elements `E` that is isomorphic to a [`WordExtension`].
pub trait OverWords<E> {
    fn engine(&self) -> &WordExtension;
    fn import(&self, a: &E) -> Words;
    fn export(&self, a: &Words) -> E;
}

/// GF(p^k) for p < 2^64, in whichever representation suits it.
#[derive(Clone)]
pub struct WordExtension(Arc<Inner>);

struct Inner {
    representation: Box<dyn Representation>,
    base: RuntimePrimeField,
    degree: usize,
    zero: Words,
    memo: Memo,
}

impl WordExtension {
    pub(crate) fn new(
        base: RuntimePrimeField,
        degree: usize,
        representation: Box<dyn Representation>,
    ) -> Self {
        let zero = representation.import(&vec![0; degree]);
        Self(Arc::new(Inner { representation, base, degree, zero, memo: Memo::new() }))
    }

    #[inline]
    pub(crate) fn representation(&self) -> &dyn Representation {
        &*self.0.representation
    }

    pub(crate) fn coordinates(&self, a: &Words) -> SmallVec<[u64; 16]> {
        let mut coordinates = SmallVec::from_elem(0, self.0.degree);
        self.representation().export(a, &mut coordinates);
        coordinates
    }

    fn constant(&self, residue: u64) -> Words {
        let mut a = self.zero();
        a.0[0] = residue;
        a
    }
}

/// Each field makes its own engine, and a job never has two.
impl PartialEq for WordExtension {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl fmt::Debug for WordExtension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({}^{})", self.0.base.modulus(), self.0.degree)
    }
}

impl Field for WordExtension {
    type Elem = Words;

    fn characteristic(&self) -> BigUint {
        self.0.base.characteristic()
    }

    fn degree(&self) -> usize {
        self.0.degree
    }

    #[inline(never)]
    fn zero(&self) -> Words {
        self.0.zero.clone()
    }

    fn one(&self) -> Words {
        self.constant(1)
    }

    fn add(&self, a: &Words, b: &Words) -> Words {
        self.representation().add(a, b)
    }

    fn sub(&self, a: &Words, b: &Words) -> Words {
        self.representation().sub(a, b)
    }

    fn neg(&self, a: &Words) -> Words {
        self.sub(&self.0.zero, a)
    }

    fn mul(&self, a: &Words, b: &Words) -> Words {
        self.representation().mul(a, b)
    }

    fn square(&self, a: &Words) -> Words {
        self.representation().square(a)
    }

    fn inv(&self, a: &Words) -> Option<Words> {
        self.representation().inv(a)
    }

    #[inline(never)]
    fn pow(&self, a: &Words, exponent: &BigUint) -> Words {
        power(a, exponent, |x| self.square(x), |x, y| self.mul(x, y)).unwrap_or_else(|| self.one())
    }

    fn is_zero(&self, a: &Words) -> bool {
        a.0.iter().all(|&word| word == 0)
    }

    /// Only this crate makes its elements.
    fn contains(&self, _: &Words) -> bool {
        true
    }

    fn index_of(&self, a: &Words) -> BigUint {
        from_digits(&self.coordinates(a), self.0.base.modulus())
    }

    fn elem_at(&self, index: &BigUint) -> Option<Words> {
        let mut coordinates = vec![0; self.0.degree];
        write_digits(&mut coordinates, index, self.0.base.modulus())?;
        Some(self.representation().import(&coordinates))
    }

    fn elem_to_u64(&self, a: &Words) -> Option<u64> {
        let p = self.0.base.modulus();
        let push = |index: u64, &digit| index.checked_mul(p)?.checked_add(digit);
        self.coordinates(a).iter().try_rfold(0, push)
    }

    fn elem_from_u64(&self, mut index: u64) -> Option<Words> {
        let p = self.0.base.modulus();
        let mut coordinates = SmallVec::<[u64; 16]>::from_elem(0, self.0.degree);
        for digit in &mut coordinates {
            (index, *digit) = (index / p, index % p);
        }
        (index == 0).then(|| self.representation().import(&coordinates))
    }

    fn integer(&self, n: i64) -> Words {
        self.constant(self.0.base.integer(n))
    }

    fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> Words {
        let coordinates: Vec<_> = (0..self.0.degree).map(|_| self.0.base.random(rng)).collect();
        self.representation().import(&coordinates)
    }

    #[inline]
    fn bulk(&self) -> impl Bulk<'_, Self> {
        self
    }
}

impl<'a> Bulk<'a, WordExtension> for &'a WordExtension {
    const KIND: Kind = Kind::WordExtension;

    fn field(&self) -> &'a WordExtension {
        self
    }

    fn memo(&self) -> Option<&'a Memo> {
        Some(&self.0.memo)
    }

    fn cutoffs(&self) -> Cutoffs {
        self.representation().cutoffs()
    }

    fn product(&self, out: &mut [Words], a: &[Words], b: &[Words], start: usize) {
        self.representation().product(out, a, b, start);
    }

    fn mat_mul(&self, out: &mut [Words], weights: &[Words], rows: &[Words], width: usize) {
        self.representation().mat_mul(out, weights, rows, width);
    }

    fn euclid_step(&self, a: &mut [Words], b: &[Words], weights: &[Words; 3]) {
        self.representation().euclid_step(a, b, weights);
    }

    fn subfield(&self) -> Option<&'a dyn Subfield<Words>> {
        self.representation().subfield()
    }

    fn any_transform(&self, need: Need) -> Option<BoxedTransform<Words>> {
        self.representation().any_transform(need)
    }
}
