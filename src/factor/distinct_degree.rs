//! Distinct-degree factorization.

use alloc::vec::Vec;

use super::plain_probes::PlainProbes;
use super::probes::{Probes, product, remainders};
use crate::poly::form::{Form, Residues};
use crate::support::{Cancelled, Watch};

/// For each degree that has any, ascending, the product of the factors of the square-free modulus
/// with that degree. `image` is x^q, and no factor has a degree of `sieved` or less.
#[inline(never)]
pub(super) fn distinct_degree<P: Form>(
    modulus: P::Modulus,
    image: &P,
    sieved: usize,
    watch: Watch<'_>,
) -> Result<Vec<(P, usize)>, Cancelled> {
    let (mut rest, mut parts) = (modulus.poly().clone(), Vec::new());
    let (n, polling) = (rest.deg(), watch.part(0.0));
    if const { P::LOW_DEGREE > 0 }
        && let Some(mut probes) = PlainProbes::new(&modulus, image, sieved)
    {
        while let Some((caught, degree)) = probes.next(&rest, polling)? {
            if caught.deg() > 0 {
                rest = rest.quotient(&caught);
                parts.push((caught, degree));
            }
        }
        watch.advance(1.0)?;
    } else if const { P::LOW_DEGREE < usize::MAX } {
        in_batches(Probes::new(modulus, image, horizon(0, n)), &mut rest, &mut parts, watch)?;
    }
    // What has no factor of up to half its degree is irreducible.
    if let degree @ 1.. = rest.deg() {
        parts.push((rest, degree));
    }
    Ok(parts)
}

/// Moves the factors of `rest` with up to half its degree to `parts`.
fn in_batches<P: Form>(
    mut probes: Probes<P>,
    rest: &mut P,
    parts: &mut Vec<(P, usize)>,
    watch: Watch<'_>,
) -> Result<(), Cancelled> {
    let (n, polling) = (rest.deg(), watch.part(0.0));
    while let first = probes.next_degree()
        && 2 * first <= rest.deg()
    {
        probes.narrow(rest, horizon(first, rest.deg()), polling)?;
        let (batch, all) = probes.batch(rest.deg() / 2, polling)?;
        let caught = probes.catch(rest, &all, polling)?;
        let open = rest.deg() - 2 * (first - 1);
        watch.advance((2 * batch.len() + caught.deg()).min(open) as f64 / n as f64)?;
        if caught.deg() > 0 {
            *rest = rest.div_exact(&caught);
            sort_by_degree(caught, first, &batch, parts, polling)?;
        }
    }
    Ok(())
}

/// The degree at which the search in a polynomial of degree `n` will probably end: a large factor
/// often leaves before the middle.
fn horizon(first: usize, n: usize) -> usize {
    first + (n / 2 - first) * 3 / 4
}

/// Appends the parts of `f`, whose factors have the degrees of `probes`, which start at `first`.
fn sort_by_degree<P: Form>(
    f: P,
    first: usize,
    probes: &[P],
    parts: &mut Vec<(P, usize)>,
    watch: Watch<'_>,
) -> Result<(), Cancelled> {
    match f.deg() {
        0 => {}
        degree if degree < 2 * first => parts.push((f, degree)),
        _ if probes.len() == 1 => parts.push((f, first)),
        _ => {
            let modulus = P::Modulus::new_watched(f, watch)?;
            let (f, (low, high)) = (modulus.poly(), probes.split_at(probes.len() / 2));
            let low = remainders(&modulus, low, watch)?;
            let caught = f.gcd(&product(&modulus, &low, watch)?, watch)?;
            let others = f.div_exact(&caught);
            sort_by_degree(caught, first, &low, parts, watch)?;
            sort_by_degree(others, first + low.len(), high, parts, watch)?;
        }
    }
    Ok(())
}
