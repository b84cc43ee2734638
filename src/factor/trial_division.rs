//! Factoring a short polynomial over a tiny prime, where a sieve finds most of the factors at once.

use alloc::vec::Vec;

use super::distinct_degree::Parity;
use super::{Depth, Detail, Part, Tuned, cantor_zassenhaus};
use crate::poly::form::short::{MAX_SIEVED_LEN, PRIME_BOUND};
use crate::support::{Cancelled, Stream, Watch};

/// Few polynomials have more factors than this.
const USUAL_FACTORS: usize = 8;

/// Whether degree `n` over GF(`p`) has a sieve. At degree 10 or so, it gains about 2.5× for p up to 17.
pub(super) fn pays(p: usize, n: usize) -> bool {
    if p == 2 { n < 64 } else { p < PRIME_BOUND && n < MAX_SIEVED_LEN }
}

/// The parts of the monic `f`.
pub(super) fn trial_division<P: Tuned>(
    mut f: P,
    detail: Detail,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<Part<P>>, Cancelled> {
    let mut parts = Vec::with_capacity(USUAL_FACTORS);
    let sieved = f.sieve(&mut |factor, multiplicity| {
        parts.push(Part::irreducible(factor, multiplicity));
        true
    });
    let mut depth = Depth::new(sieved);
    // After a sieve few factors repeat. The discriminant shows that for the price of the usual gcd
    // with the derivative, and gives the parity of the number of factors too.
    if (1..f.deg() / 2).contains(&sieved) && Depth::parity_pays(&f, usize::MAX) {
        depth.is_square_free = depth.find_parity(&f, watch)? != Parity::Unknown;
    }
    if depth.limit(&f, watch)?.is_some() {
        parts.append(&mut cantor_zassenhaus(f, depth, detail, stream, watch)?);
    } else {
        parts.extend((f.deg() > 0).then(|| Part::irreducible(f, 1)));
        watch.advance(1.0)?;
    }
    Ok(parts)
}
