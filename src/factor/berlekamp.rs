//! Berlekamp's matrix algorithm.
//!
//! The residues with v^q = v are those that are constant modulo each irreducible factor. They are
//! the kernel of a linear map, whose dimension is the number of factors. Random ones separate the
//! factors, so no step depends on the size of the field but through log q.

use alloc::vec;
use alloc::vec::Vec;

use super::echelon::Echelon;
use super::frobenius::x_to_the_q;
use super::separate::{separate, split_each};
use crate::poly::form::{Form, Residues};
use crate::support::{Cancelled, Stream, Watch};

/// The share of the work that is elimination.
const ELIMINATION: f64 = 0.9;

/// The factors of the monic square-free `f` of degree 2 or more, in no order.
pub(super) fn berlekamp<P: Form>(
    f: P,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<P>, Cancelled> {
    let (n, modulus) = (f.deg(), P::Modulus::new(f.clone()));
    let image: P = x_to_the_q(&modulus, watch.cancel_only())?;
    let (mut echelon, mut kernel, mut power) = (Echelon::new(n), Vec::new(), f.monomial(0));
    for i in 0..n {
        kernel.extend(echelon.push(power.clone().minus(&f.monomial(i))));
        power = modulus.mul(&power, &image);
        watch.advance(ELIMINATION * (2 * i + 1) as f64 / (n as f64 * n as f64))?;
    }
    drop(echelon);
    split(f, &kernel, stream, watch.part(1.0 - ELIMINATION))
}

/// The factors of `f`, given residues that span its kernel together with 1.
fn split<P: Form>(
    f: P,
    kernel: &[P],
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<P>, Cancelled> {
    if f.deg() == 1 {
        return watch.advance(1.0).map(|()| vec![f]);
    }
    let modulus = P::Modulus::new(f.clone());
    let reduce = |v| watch.poll().map(|()| modulus.reduce(v));
    let mut kernel = kernel.iter().map(reduce).collect::<Result<Vec<P>, _>>()?;
    kernel.retain(|v| v.deg() > 0);
    if kernel.is_empty() {
        return watch.advance(1.0).map(|()| vec![f]);
    }
    let separator = loop {
        let sum =
            kernel.iter().fold(f.monomial(0), |sum, v| sum.plus(&v.times(&f.random(1, stream))));
        if sum.deg() > 0 {
            break sum;
        }
    };
    let count = f.deg().min(kernel.len() + 1);
    let pieces = separate(&modulus, &separator, count, stream, watch.cancel_only())?;
    split_each(pieces, stream, watch, |piece, stream, watch| split(piece, &kernel, stream, watch))
}
