//! The seam between generic algorithms and tuned kernels.

pub(crate) mod matrix;
pub(crate) mod scalars;

use alloc::vec::Vec;
use core::any::Any;

use num_bigint::BigUint;
use once_cell::race::OnceBox;

use super::word_extension::OverWords;
use super::{Field, Kind, Order, RuntimePrimeField};
use crate::kernel::binary::Logs;
use crate::kernel::transform::{BoxedTransform, Need};
use crate::support::{Memo, Remembered, Stream};
use crate::syntax::GeneratorNames;
use scalars::ScalarLoop;

/// Operations on slices of elements, through which every polynomial algorithm does its arithmetic.
///
/// Each has a default in terms of [`Field`]. A built-in field overrides those that it has a kernel
/// for, and must give exactly the default's results. Polynomials are slices with the low
/// coefficient first, and may end in zeros.
pub trait Bulk<'a, F: Field>: Sized {
    /// Read it through [`Kind::of`].
    const KIND: Kind = Kind::Foreign;

    /// The prime that the type of the field names, if it names one. It has not been tested yet.
    const NAMED_PRIME: Option<u64> = None;

    fn field(&self) -> &'a F;

    /// What `with_generator_name` was told.
    fn generator_names(&self) -> &'a GeneratorNames {
        GeneratorNames::NONE
    }

    /// Where the field keeps tables between calls.
    fn memo(&self) -> Option<&'a Memo> {
        None
    }

    /// The field's size, if it is at hand without a search of the memo.
    fn order(&self) -> Option<&'a Order> {
        None
    }

    /// The same field as the type that is compiled in this crate, if it is a word prime.
    fn word_field(&self) -> Option<&'a RuntimePrimeField> {
        None
    }

    /// The way to that type for an extension of a word prime.
    fn over_words(&self) -> Option<&'a dyn OverWords<F::Elem>> {
        None
    }

    fn cutoffs(&self) -> Cutoffs {
        Cutoffs { karatsuba: Some(16), transform: None, half_gcd: 256 }
    }

    /// Writes the coefficients of a·b from x^`start` upwards to `out`, by the schoolbook method.
    ///
    /// `a` and `b` are not empty. They may be the same slice, which an override may exploit.
    fn product(&self, out: &mut [F::Elem], a: &[F::Elem], b: &[F::Elem], start: usize) {
        let field = self.field();
        for (k, c) in (start..).zip(out) {
            let terms = (k + 1).saturating_sub(b.len())..a.len().min(k + 1);
            *c = terms.fold(field.zero(), |sum, i| field.add(&sum, &field.mul(&a[i], &b[k - i])));
        }
    }

    /// The matrix product `out` = `weights` × `rows`: each row of `out` is a combination of `rows`.
    ///
    /// All are stored row by row. `out` and `rows` are `width` wide, and neither is empty.
    fn mat_mul(&self, out: &mut [F::Elem], weights: &[F::Elem], rows: &[F::Elem], width: usize) {
        let field = self.field();
        for (sums, weights) in out.chunks_mut(width).zip(weights.chunks(rows.len() / width)) {
            sums.fill(field.zero());
            for (weight, row) in weights.iter().zip(rows.chunks(width)) {
                for (sum, x) in sums.iter_mut().zip(row) {
                    *sum = field.add(sum, &field.mul(weight, x));
                }
            }
        }
    }

    /// Each of `a` times the same one of `b`, which is not shorter.
    fn mul_each(&self, a: &mut [F::Elem], b: &[F::Elem]) {
        a.iter_mut().zip(b).for_each(|(a, b)| *a = self.field().mul(a, b));
    }

    /// Raises each of `a` to the same power.
    fn pow_each(&self, a: &mut [F::Elem], exponent: &BigUint) {
        a.iter_mut().for_each(|a| *a = self.field().pow(a, exponent));
    }

    /// a ← s·a + (u + v·x)·b, cut to the length of `a`: a step of Euclid's algorithm.
    fn euclid_step(&self, a: &mut [F::Elem], b: &[F::Elem], [s, u, v]: &[F::Elem; 3]) {
        let field = self.field();
        a.iter_mut().for_each(|a| *a = field.mul(s, a));
        for (weight, shift) in [(u, 0), (v, 1)] {
            for (a, b) in a.iter_mut().skip(shift).zip(b) {
                *a = field.add(a, &field.mul(weight, b));
            }
        }
    }

    /// A non-zero multiple of the gcd, if a fused kernel is the fastest way. Neither polynomial ends
    /// in a zero, and `a` is not the shorter.
    fn gcd(&self, _a: &[F::Elem], _b: &[F::Elem]) -> Option<Vec<F::Elem>> {
        None
    }

    /// Likewise, the matrix that takes (a, b) to the first remainder with at most `goal`
    /// coefficients, and the one before it. Each row is right up to a constant factor.
    fn cofactors(&self, _pair: [&[F::Elem]; 2], _goal: usize) -> Option<[[Vec<F::Elem>; 2]; 2]> {
        None
    }

    /// `base`, or x if there is none, to a positive power modulo the monic `f` of degree 2 or more,
    /// if a fused kernel is the fastest way. The base is reduced. The kernel may keep a `table` for f.
    fn power(
        &self,
        _f: &[F::Elem],
        _table: &OnceBox<Vec<u64>>,
        _base: Option<&[F::Elem]>,
        _exponent: &BigUint,
    ) -> Option<Vec<F::Elem>> {
        None
    }

    /// Fills each row after the first with the reduced `b` times the one before it, modulo the monic
    /// `f` of degree 2 or more. Gives `false`, and does nothing, unless a fused kernel is fastest.
    fn multiples(&self, _rows: &mut [F::Elem], _b: &[F::Elem], _f: &[F::Elem]) -> bool {
        false
    }

    /// Runs a loop over short polynomials, if the field has [`Scalars`](scalars::Scalars) for it.
    fn run_scalar<L: ScalarLoop<F::Elem>>(&self, _work: L) -> Option<L::Output> {
        None
    }

    /// The logarithms that a field of characteristic 2 multiplies by, if use has paid for them. The
    /// caller will otherwise spend so many `products`, which count towards their price.
    fn logs(&self, _products: usize) -> Option<&'a Logs> {
        None
    }

    /// A search of every element for the roots of a polynomial of this `degree`, if that beats its
    /// `rival`. Asking counts towards the price of the tables that it needs.
    fn root_search(&self, _degree: usize, _rival: Rival) -> Option<&'a dyn RootSearch<F::Elem>> {
        None
    }

    /// Whether `a` is a square, zero included, if the field has a quicker test than Euler's criterion.
    fn is_square(&self, _a: &F::Elem) -> Option<bool> {
        None
    }

    /// The square root of `a` in characteristic 2, if the field has a quicker way than the power q/2.
    fn binary_sqrt(&self, _a: &F::Elem) -> Option<F::Elem> {
        None
    }

    /// A subfield, if the conjugates over it are cheap.
    fn subfield(&self) -> Option<&'a dyn Subfield<F::Elem>> {
        None
    }

    /// The way to the coordinates over a word prime, if the field is the engine of an extension of one.
    fn coordinates(&self) -> Option<&'a dyn CoordinateMap<F::Elem>> {
        None
    }

    /// A transform that meets `need`, if the field has one, whether or not it pays.
    fn any_transform(&self, _need: Need) -> Option<BoxedTransform<F::Elem>> {
        None
    }

    /// The same, if it pays for factors of `size` coefficients whose spectra are used twice or more.
    #[inline]
    fn transform(&self, size: usize, need: Need) -> Option<BoxedTransform<F::Elem>> {
        if size >= self.cutoffs().transform? { self.any_transform(need) } else { None }
    }
}

/// A kernel that evaluates a polynomial at every element of a small field.
pub trait RootSearch<E> {
    /// The roots of `f`, in no order. Its degree is from 1 to q − 1, and f(0) ≠ 0.
    fn roots(&self, f: &[E]) -> Vec<E>;
}

/// What a [`RootSearch`] would replace.
#[derive(Clone, Copy, Debug)]
pub enum Rival {
    /// The gcd with x^q − x, which is all that a polynomial with few roots needs.
    Gcd,
    /// The splitting of a product of linear factors, which costs several times as much.
    Splitting,
}

/// A subfield of order s.
pub trait Subfield<E> {
    /// s, and the degree of the field over the subfield.
    fn order_and_index(&self) -> (BigUint, usize);

    /// a^s.
    fn conjugate(&self, a: &E) -> E;

    /// Either square root of `a` if it has one, by way of the subfield, where s is odd.
    fn sqrt(&self, a: &E, stream: &mut Stream) -> Option<E>;
}

/// An extension of degree k as a vector space over its prime field.
pub trait CoordinateMap<E> {
    fn prime_field(&self) -> &RuntimePrimeField;

    /// Writes the k coordinates of `a`.
    fn export(&self, a: &E, coordinates: &mut [u64]);

    /// The element with these k coordinates.
    fn import(&self, coordinates: &[u64]) -> E;
}

/// The lengths from which each faster method takes over, for the methods that the field uses.
#[derive(Clone, Copy, Debug)]
pub struct Cutoffs {
    /// Of the shorter factor, for Karatsuba's product. At least 2.
    pub karatsuba: Option<usize>,
    /// Of a modulus, for products whose transforms are reused. A lone product needs twice this.
    pub transform: Option<usize>,
    /// Of a polynomial, for the half-gcd.
    pub half_gcd: usize,
}

impl Cutoffs {
    /// Whether `len` is below the cut-off for Karatsuba's product, if there is one.
    #[inline]
    pub(crate) fn is_before_karatsuba(&self, len: usize) -> bool {
        self.karatsuba.is_none_or(|cutoff| len < cutoff)
    }

    /// `len`, or the cut-off for transforms if that is less.
    #[inline]
    pub(crate) fn up_to_transforms(&self, len: usize) -> usize {
        self.transform.map_or(len, |cutoff| len.min(cutoff))
    }

    /// `len`, or if that is less, the degree up to which a product by a matrix beats a modular
    /// product. It is an eighth more than the cut-off for transforms.
    #[inline]
    pub(crate) fn up_to_matrices(&self, len: usize) -> usize {
        self.transform.map_or(len, |cutoff| len.min(cutoff + cutoff / 8))
    }
}

/// The defaults alone: what a user's field gets, and what the kernels are tested against.
#[derive(Debug)]
pub struct Plain<'a, F>(pub &'a F);

impl<'a, F: Field> Bulk<'a, F> for Plain<'a, F> {
    fn field(&self) -> &'a F {
        self.0
    }
}

/// The field's table of type `T`, made on first use if the field has a memo, and else every time.
#[inline]
pub(crate) fn remember<F: Field, T: Any + Send + Sync>(
    field: &F,
    make: impl FnOnce() -> T,
) -> Remembered<'_, T> {
    match field.bulk().memo() {
        Some(memo) => Remembered::Kept(memo.get_or_make(make)),
        None => Remembered::Fresh(make()),
    }
}
