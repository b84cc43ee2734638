//! The two equations that every quadratic in characteristic 2 comes down to: y² = u and y² + y = u.
//!
//! Both are linear over GF(2).

use alloc::vec::Vec;

use super::basis::{first_such, unit_vector};
use super::{combination, conjugates_of};
use crate::field::{Bulk, Field};
use crate::kernel::binary::BitLinearMap;
use crate::support::LazyTable;

/// The largest k for which a field may keep a solution for each bit, which is k² bits.
const MAX_TABLE_DEGREE: usize = 2048;

/// The y with y² = u.
#[inline]
pub(super) fn square_root<F: Field>(field: &F, u: &F::Elem) -> F::Elem {
    let by_squaring = || (1..field.degree()).fold(u.clone(), |y, _| field.square(&y));
    field.bulk().binary_sqrt(u).unwrap_or_else(by_squaring)
}

/// A linear map that takes u to a solution of y² + y = u, if there is one.
pub(super) struct Quadratics<F: Field> {
    /// For an even k, the wᵢ of Hilbert's Theorem 90: y = Σ wᵢ·u^(2^i), with wᵢ = Σ_(j>i) δ^(2^j)
    /// and Tr(δ) = 1.
    weights: Option<Vec<F::Elem>>,
    images: LazyTable<Images<F::Elem>>,
}

enum Images<E> {
    /// The map on indices, if they fit a word.
    OfBytes(BitLinearMap<u64, 256>),
    /// The image of each bit of the index.
    OfBits(Vec<E>),
}

impl<F: Field> Quadratics<F> {
    pub fn new(field: &F) -> Self {
        // The sums of the later conjugates, each found as Tr(δ) minus the earlier ones.
        let weights = |delta: &F::Elem| -> Vec<_> {
            let step = |rest: &mut F::Elem, conjugate| {
                *rest = field.add(rest, &conjugate);
                Some(rest.clone())
            };
            conjugates_of(field, delta.clone()).scan(field.one(), step).collect()
        };
        let has_trace_one = |delta: &F::Elem| weights(delta).last() == Some(&field.zero());
        let is_even = field.degree().is_multiple_of(2);
        let weights = is_even.then(|| weights(&first_such(field, has_trace_one)));
        Self { weights, images: LazyTable::default() }
    }

    /// One of the two solutions of y² + y = u, if it has any.
    #[inline]
    pub fn solve(&self, field: &F, u: &F::Elem) -> Option<F::Elem> {
        let y = match self.images.built().or_else(|| self.pay_for_images(field)) {
            Some(Images::OfBytes(map)) => field.elem_from_u64(map.apply(field.elem_to_u64(u)?))?,
            Some(Images::OfBits(images)) => Self::by_bits(field, images, u),
            None => self.by_conjugates(field, u),
        };
        (field.add(&field.square(&y), &y) == *u).then_some(y)
    }

    /// The table takes one solution for each bit, so it is built at the k-th use.
    #[cold]
    fn pay_for_images(&self, field: &F) -> Option<&Images<F::Elem>> {
        let k = field.degree();
        let image = |j: usize| self.by_conjugates(field, &unit_vector(field, j));
        self.images.get((k <= MAX_TABLE_DEGREE).into(), k, || {
            if k > 64 {
                return Images::OfBits((0..k).map(image).collect());
            }
            Images::OfBytes(BitLinearMap::new(k as u32, &|bit: u64| {
                field.elem_to_u64(&image(bit.ilog2() as usize)).expect("an index has k bits")
            }))
        })
    }

    fn by_bits(field: &F, images: &[F::Elem], u: &F::Elem) -> F::Elem {
        let add_word = |mut y: F::Elem, (mut bits, images): (u64, &[F::Elem])| {
            while bits != 0 {
                y = field.add(&y, &images[bits.trailing_zeros() as usize]);
                bits &= bits - 1;
            }
            y
        };
        field.index_of(u).iter_u64_digits().zip(images.chunks(64)).fold(field.zero(), add_word)
    }

    fn by_conjugates(&self, field: &F, u: &F::Elem) -> F::Elem {
        let Some(weights) = &self.weights else {
            // The half-trace u + u⁴ + u¹⁶ + …
            let next = |y: F::Elem, _| field.add(&field.square(&field.square(&y)), u);
            return (0..field.degree() / 2).fold(u.clone(), next);
        };
        let conjugates: Vec<_> = conjugates_of(field, u.clone()).collect();
        combination(field, weights, &conjugates, 1).swap_remove(0)
    }
}
