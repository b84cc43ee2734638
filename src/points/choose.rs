//! Which method serves each job on a list of n points.
//!
//! The figures come from forcing each method on an Intel Xeon (Skylake). A time given in *products*
//! is a multiple of the time for one product of two polynomials of length n.

use num_traits::Zero;

use super::dft::{kernel_transform, rectangle_height};
use crate::field::{Bulk, Field, Kind, Order, is_odd_extension};
use crate::integer::small_factors;
use crate::kernel::transform::Need;

/// Up to this degree the search has formulas. They take as long as evaluation at about 32 points for
/// each degree above the first, or at one for each bit of q if that is more.
const MAX_FORMULA_DEGREE: usize = 4;
const FORMULA_POINTS: usize = 32;

/// Above it, the two methods tie near this many points times √(degree·log₂ q). At degree 8 in
/// GF(2^13), evaluation is 9 times as fast for 64 points, and the search 4 times for 4,200.
const SEARCH_POINTS: usize = 100;

/// At a high degree both are quasi-linear, and the search costs one evaluation at as many points as
/// the degree for about this many bits of q.
const BITS_PER_EVALUATION: usize = 8;

/// The most bytes in the matrix of powers, and the most rows. It takes a term 3 to 30 times as fast
/// as Horner's rule in a field of one word.
const MATRIX_BYTES: usize = 1 << 20;
const MAX_HEIGHT: usize = 1 << 10;

/// With fewer rows, joining the blocks of a polynomial costs as much as the matrix product does.
const MIN_HEIGHT: usize = 8;

/// The tree loses to the direct methods up to this many points or coefficients.
const MAX_DIRECT_LEN: usize = 64;

/// In a field of one word it loses to the matrix up to this many coefficients, there by 1.4 to 4 times.
const MAX_WORD_MATRIX_TERMS: usize = 256;

/// On a coset, a transform beats Horner's rule above this many coefficients.
const MAX_HORNER_TERMS: usize = 4;

/// It beats the matrix above this many. At n = 64 modulo a 31-bit prime, they take 0.56 and 0.78
/// products.
const MAX_MATRIX_TERMS: usize = 32;

/// The same where elements have at most 32 bits and n is no power of two.
const MAX_NARROW_MATRIX_TERMS: usize = 64;

/// The same in GF(2^k) up to k = 64, which has fewer kinds of short transform.
const MAX_BINARY_MATRIX_TERMS: usize = 100;

/// The same over a big prime or an odd extension, if the terms are over two thirds of n. At n = 16 over
/// a 254-bit prime, the matrix takes 1.2 products and the transform 0.5.
const MAX_LONG_MATRIX_TERMS: usize = 8;

/// Where products run in vector lanes, a rectangle serves if it is this high and its two sides add up to
/// at most this. At n = 160 modulo a 31-bit prime it takes 0.50 products, and Bluestein's method 0.76.
const MIN_RECTANGLE_HEIGHT: usize = 4;
const MAX_RECTANGLE_SIDES: usize = 48;
const MAX_RECTANGLE_LEN: usize = (MAX_RECTANGLE_SIDES / 2).pow(2);

/// The symmetric transform serves until the field's products have transforms, but keeps n²/2 elements,
/// and so stops here. At n = 29 over a 254-bit prime it takes 0.95 products, and the matrix 1.5.
const MAX_SYMMETRIC_LEN: usize = 128;

/// Over an odd extension it stops here. At n = 93 over a quadratic one it takes 1.85 products.
const MAX_PACKED_SYMMETRIC_LEN: usize = 60;

/// Bluestein's transform takes about 0.8 products. The mixed-radix one is faster if the odd primes of
/// n add up to at most this: 0.47 products for n = 1,050 modulo 2^61 − 1, but 1.26 for 3·11·31.
const MAX_RADIX_SUM: u64 = 24;

/// The same in GF(2^k), where long products are slower: 0.47 products for n = 7·31·151.
const MAX_BINARY_RADIX_SUM: u64 = 300;

/// The same for a big prime: 0.6 products for n = 1,024 at 255 bits, but 1.1 for n = 11·19.
const MAX_BIG_RADIX_SUM: u64 = 10;

/// Below 2^this, products run in vector lanes and beat the mixed-radix transform, which is scalar. It
/// takes 1.3 products for n = 5·1,024 modulo a 31-bit prime.
const VECTOR_BITS: u64 = 50;

/// A way to tell at which points a polynomial is zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Roots {
    /// Solve a quadratic over a `BinaryField` as the search does, but with no list of its roots. It
    /// is all that a decoder needs for two errors.
    Pair,
    /// Find all its roots in the field, and look each up.
    Search,
    /// Evaluate it at every point.
    Evaluate,
}

/// A search takes longer as q grows, and an evaluation as n does.
#[inline]
pub(super) fn roots<F: Field>(field: &F, n: usize, degree: usize) -> Roots {
    if const { matches!(Kind::of::<F>(), Kind::Binary { .. }) }
        && degree == 2
        && (n > field.degree().max(FORMULA_POINTS) || field.bulk().logs(0).is_some())
    {
        return Roots::Pair;
    }
    let bits = Order::of(field).q.bits() as usize;
    let tie = if degree <= MAX_FORMULA_DEGREE {
        degree.saturating_sub(1) * bits.max(FORMULA_POINTS)
    } else {
        let size = degree.saturating_mul(bits);
        (SEARCH_POINTS * size.isqrt()).max(size / BITS_PER_EVALUATION)
    };
    if n <= tie { Roots::Evaluate } else { Roots::Search }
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

/// The method for `len` coefficients, given the [`matrix_height`]. It calls `is_coset` only if the
/// answer matters, since that builds the transform's tables.
#[inline]
pub(super) fn evaluation<F: Field>(
    field: &F,
    n: usize,
    len: usize,
    height: usize,
    is_coset: impl FnOnce() -> bool,
) -> Evaluation {
    let order = Order::of(field);
    // The bits of an index, which is at most q − 1.
    let bits = order.q.bits() - u64::from(order.is_even());
    let has_matrix = height >= MIN_HEIGHT;
    let max_direct_terms = if !has_matrix {
        MAX_HORNER_TERMS
    } else if (bits > 64 || field.degree() > 1) && !order.is_even() && 3 * len > 2 * n {
        MAX_LONG_MATRIX_TERMS
    } else if order.is_even() && bits <= 64 {
        MAX_BINARY_MATRIX_TERMS
    } else if bits <= 32 && !n.is_power_of_two() {
        MAX_NARROW_MATRIX_TERMS
    } else {
        MAX_MATRIX_TERMS
    };
    let is_short = n.min(len) <= MAX_DIRECT_LEN;
    if len > max_direct_terms && is_coset() {
        Evaluation::Transform
    } else if has_matrix && (is_short || (bits <= 64 && len <= MAX_WORD_MATRIX_TERMS)) {
        Evaluation::Matrix
    } else if is_short {
        Evaluation::Horner
    } else {
        Evaluation::Tree
    }
}

/// How many powers of each of `n` points the matrix holds.
pub(super) fn matrix_height<F: Field>(n: usize) -> usize {
    (MATRIX_BYTES / size_of::<F::Elem>().max(1) / n.max(1)).min(MAX_HEIGHT)
}

/// A way to take a discrete Fourier transform. Each has a file in `dft/`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum DftMethod {
    Kernel,
    Coordinatewise,
    MixedRadix,
    Rectangle,
    Symmetric,
    Bluestein,
}

pub(super) fn transform<F: Field>(field: &F, n: usize) -> DftMethod {
    // It takes 0.2 to 0.4 products from n = 256 up.
    if kernel_transform(field, n).is_some() {
        return DftMethod::Kernel;
    }
    let order = Order::of(field);
    // At n = 1,024 over a quadratic extension of a 31-bit prime, this takes 0.38 products, and the
    // mixed-radix transform 1.8.
    if field.bulk().coordinates().is_some() && ((&order.p - 1u32) % n).is_zero() {
        return DftMethod::Coordinatewise;
    }
    let has_vector_products = Kind::of::<F>().is_word_prime() && order.q.bits() <= VECTOR_BITS;
    let max_sum = match Kind::of::<F>() {
        Kind::Binary { .. } => MAX_BINARY_RADIX_SUM,
        Kind::BigPrime { .. } => MAX_BIG_RADIX_SUM,
        _ => MAX_RADIX_SUM,
    };
    // A pass of radix r multiplies rows of n/r elements, and short rows leave the lanes empty.
    let (radices, _) = small_factors((n >> n.trailing_zeros()) as u64, u64::MAX);
    let has_long_rows = radices.iter().all(|r| r * r <= 4 * n as u64);
    // In an odd extension a lone product is slow beside one in a polynomial, which is packed.
    let is_packed = is_odd_extension(field);
    let is_smooth = !is_packed && has_long_rows && radices.iter().sum::<u64>() <= max_sum;
    // In vector lanes, short products keep their lead over transforms for a little longer.
    let size = if has_vector_products { 3 * n / 4 } else { n };
    let max_len = if is_packed { MAX_PACKED_SYMMETRIC_LEN } else { MAX_SYMMETRIC_LEN };
    let is_short = !order.is_even()
        && (3..=max_len).contains(&n)
        && field.bulk().transform(size, Need::cyclic(2 * n - 1)).is_none();
    let height = if n <= MAX_RECTANGLE_LEN { rectangle_height(n) } else { 1 };
    if has_vector_products
        && height >= MIN_RECTANGLE_HEIGHT
        && height + n / height <= MAX_RECTANGLE_SIDES
    {
        DftMethod::Rectangle
    } else if is_smooth && !has_vector_products && (n.is_multiple_of(2) || !is_short) {
        DftMethod::MixedRadix
    } else if is_short {
        DftMethod::Symmetric
    } else {
        DftMethod::Bluestein
    }
}
