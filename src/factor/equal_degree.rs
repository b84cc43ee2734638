//! Equal-degree factorization, by the method of Cantor and Zassenhaus.
//!
//! Modulo each factor of degree d, a residue is an element of GF(q^d), and its trace is in GF(q).
//! So the trace of a random residue takes an independent random value for each factor.

use alloc::vec;
use alloc::vec::Vec;

use super::Tuned;
use super::frobenius::FrobeniusLadder;
use super::separate::{separate, split_each};
use crate::poly::form::Residues;
use crate::roots::distinct_roots;
use crate::support::{Cancelled, Stream, Watch};

/// The factors of `f`, a product of distinct monic irreducibles of this `degree`, in no order.
/// `image` is x^q modulo a multiple of `f`. The watch should be one that only cancels.
#[inline(never)]
pub(super) fn equal_degree<P: Tuned>(
    f: P,
    degree: usize,
    image: &P,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<P>, Cancelled> {
    if degree == 1 && f.deg() > 1 {
        return f.linear_factors(|f| distinct_roots(f, stream, watch));
    }
    split(f, degree, image, None, stream, watch)
}

/// A trace is used again for as long as it tells some factors apart.
fn split<P: Tuned>(
    f: P,
    degree: usize,
    image: &P,
    trace: Option<&P>,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<P>, Cancelled> {
    let n = f.deg();
    if n == degree {
        return watch.poll().map(|()| vec![f]);
    }
    let modulus = P::Modulus::new_watched(f, watch)?;
    let image = modulus.reduce(image);
    let trace = match trace.map(|trace| modulus.reduce(trace)) {
        Some(trace) if trace.deg() > 0 => trace,
        _ => {
            let ladder = FrobeniusLadder::new(&modulus, &image, degree, watch)?;
            loop {
                let trace = ladder.trace(&image.random(n, stream), degree)?;
                if trace.deg() > 0 {
                    break trace;
                }
            }
        }
    };
    let pieces = separate(&modulus, &trace, n / degree, stream, watch)?;
    drop(modulus);
    split_each(pieces, stream, |piece, stream| {
        split(piece, degree, &image, Some(&trace), stream, watch)
    })
}
