//! Linear maps over the base field that spend no product on 0, 1 or −1.

use alloc::vec::Vec;

use crate::field::{Bulk, Field, Kind};

/// A non-zero constant.
pub(super) enum Weight<E> {
    One,
    MinusOne,
    Other(E),
}

/// The non-zero entries of a vector, with their positions.
pub(super) type Terms<E> = Vec<(usize, Weight<E>)>;

pub(super) fn terms_of<F: Field>(base: &F, vector: &[F::Elem]) -> Terms<F::Elem> {
    let (one, minus_one) = (base.one(), base.neg(&base.one()));
    let weight = |c: &F::Elem| match c {
        c if *c == one => Weight::One,
        c if *c == minus_one => Weight::MinusOne,
        c => Weight::Other(c.clone()),
    };
    let nonzero = vector.iter().enumerate().filter(|(_, c)| !base.is_zero(c));
    nonzero.map(|(position, c)| (position, weight(c))).collect()
}

impl<E> Weight<E> {
    /// `sum` ← `sum` + weight·`x`.
    #[inline(always)]
    pub fn accumulate<F: Field<Elem = E>>(&self, base: &F, sum: &mut E, x: &E) {
        *sum = match self {
            Self::One => base.add(sum, x),
            Self::MinusOne => base.sub(sum, x),
            Self::Other(weight) => base.add(sum, &base.mul(weight, x)),
        };
    }
}

/// A fixed matrix, in the form that is quickest to apply.
pub(super) enum LinearMap<E> {
    Dense(Vec<E>),
    Sparse(Vec<Terms<E>>),
}

impl<E: Clone> LinearMap<E> {
    /// The map whose matrix has these rows, none of them zero.
    pub fn new<F: Field<Elem = E>>(base: &F, rows: &[Vec<E>]) -> Self {
        let sparse: Vec<_> = rows.iter().map(|row| terms_of(base, row)).collect();
        let products = sparse.iter().flatten().filter(|term| matches!(term.1, Weight::Other(_)));
        // A vector kernel does a product in less time than the field does a sum.
        let vectorised = Kind::of::<F>().is_word_prime() && rows.len().min(rows[0].len()) > 2;
        if vectorised || 2 * products.count() > rows.len() * rows[0].len() {
            Self::Dense(rows.concat())
        } else {
            Self::Sparse(sparse)
        }
    }

    /// `out` ← matrix × `rows`, both `width` wide.
    pub fn apply<F: Field<Elem = E>>(&self, base: &F, out: &mut [E], rows: &[E], width: usize) {
        let sparse = match self {
            Self::Dense(matrix) => return base.bulk().mat_mul(out, matrix, rows, width),
            Self::Sparse(sparse) => sparse,
        };
        let row = |position: usize| &rows[position * width..][..width];
        for (sums, terms) in out.chunks_mut(width).zip(sparse) {
            let mut terms = &terms[..];
            if let [(first, Weight::One), rest @ ..] = terms {
                sums.clone_from_slice(row(*first));
                terms = rest;
            } else {
                sums.fill(base.zero());
            }
            for (position, weight) in terms {
                for (sum, x) in sums.iter_mut().zip(row(*position)) {
                    weight.accumulate(base, sum, x);
                }
            }
        }
    }
}
