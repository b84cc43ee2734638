//! Factoring a short polynomial over a tiny prime, where a sieve finds most of the factors at once.

use alloc::vec::Vec;

use super::distinct_degree::Parity;
use super::{Depth, Detail, Part, Tuned, cantor_zassenhaus};
use crate::kernel::halfwords::LANES;
use crate::poly::bits::MAX_SIEVED_BITS;
use crate::poly::form::short::{MAX_SIEVED_LEN, PRIME_BOUND};
use crate::poly::form::{in_best_form, packs};
use crate::support::{Cancelled, Stream, Watch};
use crate::{Field, Poly};

/// Few polynomials have more factors than this.
const USUAL_FACTORS: usize = 8;

/// Whether degree `n` over GF(`p`) has a sieve. At degree 10 or so, it gains about 2.5× for p up to 17.
pub(super) fn pays(p: usize, n: usize) -> bool {
    if p == 2 { n < MAX_SIEVED_BITS } else { p < PRIME_BOUND && n < MAX_SIEVED_LEN }
}

/// The parts of `f`.
pub(super) fn trial_division<F: Field>(
    f: &Poly<F>,
    detail: Detail,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<Part<Poly<F>>>, Cancelled> {
    let mut parts = Vec::with_capacity(USUAL_FACTORS);
    let had_many_blocks = f.coeffs().len() > LANES && !packs(f.field());
    in_best_form!(f, |f, unpack| {
        let mut rest = f;
        let sieved = rest.sieve(&mut |factor, multiplicity| {
            parts.push(Part::irreducible(unpack(factor), multiplicity));
            true
        });
        if had_many_blocks && rest.len() <= LANES {
            // What is left fits a form that is nearly twice as fast.
            in_best_form!(&unpack(rest), |rest, unpack| {
                finish(rest, sieved, detail, stream, watch, &mut |part| {
                    parts.push(part.convert(unpack))
                })
            })
        } else {
            finish(rest, sieved, detail, stream, watch, &mut |part| {
                parts.push(part.convert(unpack))
            })
        }
    })?;
    Ok(parts)
}

/// Gives `found` each part of the monic `f`, which has no factor of up to the degree `sieved`.
fn finish<P: Tuned>(
    f: P,
    sieved: usize,
    detail: Detail,
    stream: &mut Stream,
    watch: Watch<'_>,
    found: &mut dyn FnMut(Part<P>),
) -> Result<(), Cancelled> {
    let mut depth = Depth::new(sieved);
    // After a sieve few factors repeat. The discriminant shows that for the price of the usual gcd
    // with the derivative, and gives the parity of the number of factors too.
    if (1..f.deg() / 2).contains(&sieved) && Depth::parity_pays(&f, usize::MAX) {
        depth.is_square_free = depth.find_parity(&f, watch)? != Parity::Unknown;
    }
    if depth.limit(&f, watch)?.is_some() {
        cantor_zassenhaus(f, depth, detail, stream, watch)?.into_iter().for_each(found);
        return Ok(());
    }
    if f.deg() > 0 {
        found(Part::irreducible(f, 1));
    }
    watch.advance(1.0)
}
