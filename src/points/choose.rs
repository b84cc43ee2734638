//! Which method serves each job on a list of n points.

use super::dft::kernel_transform;
use crate::field::{Field, Order};
use crate::integer::small_factors;

/// The most entries in the matrix of powers, and the most rows.
const MATRIX_LEN: usize = 1 << 16;
const MAX_HEIGHT: usize = 1 << 10;

/// Evaluation beats a search up to this many points for each bit of the field's order.
const POINTS_PER_BIT: usize = 32;

/// On a coset, a transform beats the matrix above this many coefficients.
const MAX_MATRIX_TERMS: usize = 32;

/// On a coset, a transform beats Horner's rule above this many coefficients.
const MAX_HORNER_TERMS: usize = 4;

/// The tree beats Horner's rule from this many points and coefficients.
const TREE_LEN: usize = 32;

/// The mixed-radix transform beats Bluestein's if the primes of n add up to at most this.
const MAX_RADIX_SUM: u64 = 64;

/// A way to tell at which points a polynomial is zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Roots {
    /// Find all its roots in the field, and look each up.
    Search,
    /// Evaluate it at every point.
    Evaluate,
}

/// A search takes time in proportion to log q and not to n, and an evaluation the other way round.
pub(super) fn roots<F: Field>(field: &F, n: usize, degree: usize) -> Roots {
    let bits = Order::of(field).q.bits() as usize;
    if n / bits <= degree.max(POINTS_PER_BIT) { Roots::Evaluate } else { Roots::Search }
}

/// A way to evaluate a polynomial at every point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Evaluation {
    /// Horner's rule, which needs no table.
    Horner,
    /// The coefficients times a matrix of powers, with one reduction for each value.
    Matrix,
    /// A discrete Fourier transform, if the points are a coset.
    Transform,
    /// Remainders down the subproduct tree.
    Tree,
}

/// The method for `len` coefficients. It calls `is_coset` only if the answer matters, since that
/// builds the transform's tables.
pub(super) fn evaluation(n: usize, len: usize, is_coset: impl FnOnce() -> bool) -> Evaluation {
    let fits_matrix = len <= matrix_height(n);
    if len > (if fits_matrix { MAX_MATRIX_TERMS } else { MAX_HORNER_TERMS }) && is_coset() {
        Evaluation::Transform
    } else if fits_matrix {
        Evaluation::Matrix
    } else if n.min(len) < TREE_LEN {
        Evaluation::Horner
    } else {
        Evaluation::Tree
    }
}

/// How many powers of each of `n` ≥ 1 points the matrix holds.
pub(super) fn matrix_height(n: usize) -> usize {
    (MATRIX_LEN / n).min(MAX_HEIGHT)
}

/// A way to take a discrete Fourier transform. Each has a file in `dft/`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum DftMethod {
    Kernel,
    MixedRadix,
    Bluestein,
}

pub(super) fn transform<F: Field>(field: &F, n: usize) -> DftMethod {
    if kernel_transform(field, n).is_some() {
        DftMethod::Kernel
    } else if small_factors(n as u64, u64::MAX).0.iter().sum::<u64>() <= MAX_RADIX_SUM {
        DftMethod::MixedRadix
    } else {
        DftMethod::Bluestein
    }
}
