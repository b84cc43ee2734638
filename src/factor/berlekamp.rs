//! Berlekamp's matrix algorithm.
//!
//! The residues with v^q = v are those that are constant modulo each irreducible factor. They are
//! the kernel of a linear map, whose dimension is the number of factors. Random ones separate the
//! factors, so no step depends on the size of the field but through log q.

use alloc::format;
use alloc::vec;
use alloc::vec::Vec;

use super::echelon::Echelon;
use super::frobenius::x_to_the_q;
use super::separate::{separate, split_each};
use super::{Part, Tuned, square_free};
use crate::Error;
use crate::poly::form::Residues;
use crate::support::{Cancelled, Stream, Watch};

/// The most bytes of coefficients in the matrix.
const MAX_MATRIX_BYTES: u128 = 1 << 30;

/// The factors of the monic `f`, in no order.
pub(super) fn berlekamp<P: Tuned>(
    f: P,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<Part<P>>, Error> {
    let (n, mut parts) = (f.deg(), Vec::new());
    for (g, multiplicity) in square_free(f, watch.cancel_only())? {
        check_matrix_size(g.deg(), P::COEFF_BITS)?;
        let share = (g.deg() * multiplicity) as f64 / n as f64;
        let factors = distinct_factors(g, stream, watch.part(share))?;
        parts.extend(factors.into_iter().map(|factor| Part::irreducible(factor, multiplicity)));
    }
    Ok(parts)
}

fn check_matrix_size(n: usize, coeff_bits: usize) -> Result<(), Error> {
    if (n as u128).pow(2) * coeff_bits as u128 / 8 <= MAX_MATRIX_BYTES {
        return Ok(());
    }
    Err(Error::limit(format!(
        "Berlekamp's matrix for degree {n} would take over 1 GiB; use the default method"
    )))
}

/// The factors of a square-free `f`.
fn distinct_factors<P: Tuned>(
    f: P,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<P>, Cancelled> {
    if f.deg() == 1 {
        return watch.advance(1.0).map(|()| vec![f]);
    }
    let (n, modulus) = (f.deg(), P::Modulus::new(f.clone()));
    let image: P = x_to_the_q(&modulus, watch.cancel_only())?;
    let (mut echelon, mut kernel, mut power) = (Echelon::new(n), Vec::new(), f.monomial(0));
    for i in 0..n {
        // Row i is x^(q·i) − xⁱ, so a relation among the rows is a residue with v^q = v.
        kernel.extend(echelon.push(power.clone().minus(&f.monomial(i))));
        power = modulus.mul(&power, &image);
        // Row i meets up to i pivots, so the work so far grows as i².
        watch.advance((2 * i + 1) as f64 / (n as f64 * n as f64))?;
    }
    drop(echelon);
    split(f, &kernel, stream, watch.cancel_only())
}

/// The factors of `f`, given residues that span its kernel together with 1.
fn split<P: Tuned>(
    f: P,
    kernel: &[P],
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<P>, Cancelled> {
    if f.deg() == 1 {
        return Ok(vec![f]);
    }
    let modulus = P::Modulus::new(f.clone());
    let reduce = |v| watch.poll().map(|()| modulus.reduce(v));
    let mut kernel = kernel.iter().map(reduce).collect::<Result<Vec<P>, _>>()?;
    kernel.retain(|v| v.deg() > 0);
    if kernel.is_empty() {
        return Ok(vec![f]);
    }
    let separator = loop {
        let sum =
            kernel.iter().fold(f.monomial(0), |sum, v| sum.plus(&v.times(&f.random(1, stream))));
        if sum.deg() > 0 {
            break sum;
        }
    };
    let count = f.deg().min(kernel.len() + 1);
    let pieces = separate(&modulus, &separator, count, stream, watch)?;
    split_each(pieces, stream, |piece, stream| split(piece, &kernel, stream, watch))
}
