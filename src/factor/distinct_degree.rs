//! Distinct-degree factorization.

use alloc::vec::Vec;

use super::depth::Depth;
use super::plain_probes::PlainProbes;
use super::probes::{Probes, product, remainders};
use crate::poly::form::{Form, Residues};
use crate::support::{Cancelled, Watch};

/// For each degree that has any, ascending, the product of the factors of the square-free modulus
/// with that degree. `image` is x^q.
#[inline(never)]
pub(super) fn distinct_degree<P: Form>(
    modulus: P::Modulus,
    image: &P,
    depth: Depth,
    watch: Watch<'_>,
) -> Result<Vec<(P, usize)>, Cancelled> {
    let (mut rest, mut parts) = (modulus.poly().clone(), Vec::new());
    let polling = watch.cancel_only();
    if const { P::LOW_DEGREE > 0 }
        && let Some(mut probes) = PlainProbes::new(&modulus, image, depth)
    {
        while let Some((caught, degree)) = probes.next(&rest, polling)? {
            if caught.deg() > 0 {
                rest = rest.quotient(&caught);
                parts.push((caught, degree));
            }
        }
        watch.advance(1.0)?;
    } else if const { P::LOW_DEGREE < usize::MAX } {
        in_batches(Probes::new(modulus, image, horizon(0, &rest)), &mut rest, &mut parts, watch)?;
    }
    if let degree @ 1.. = rest.deg() {
        parts.push((rest, degree));
    }
    Ok(parts)
}

/// Moves factors of `rest` to `parts` until it has no proper one.
fn in_batches<P: Form>(
    mut probes: Probes<P>,
    rest: &mut P,
    parts: &mut Vec<(P, usize)>,
    watch: Watch<'_>,
) -> Result<(), Cancelled> {
    let (n, polling, mut depth) = (rest.deg(), watch.cancel_only(), Depth::new(0));
    while let Some(limit) = depth.limit(rest, polling)? {
        let first = probes.next_degree();
        probes.narrow(rest, horizon(first, rest), polling)?;
        let batch = probes.batch(limit, polling)?;
        depth.reached = probes.next_degree() - 1;
        let caught = probes.catch(rest, &batch.product, polling)?;
        let open = rest.deg() - 2 * (first - 1);
        watch.advance(
            (2 * (depth.reached + 1 - first) + caught.deg()).min(open) as f64 / n as f64,
        )?;
        if caught.deg() > 0 {
            *rest = rest.div_exact(&caught);
            let spelt =
                if caught.deg() < 2 * first { Vec::new() } else { probes.spell_out(&batch) };
            sort_by_degree(caught, first, &spelt, parts, polling)?;
        }
    }
    watch.advance(rest.deg().saturating_sub(2 * depth.reached) as f64 / n as f64)
}

/// The degree at which the search in `f` will probably end. A large factor often leaves before the
/// middle, and a count of the factors often spares the last third of the way.
fn horizon<P: Form>(first: usize, f: &P) -> usize {
    let eighths = if Depth::count_pays(f, f.deg() / 6) { 5 } else { 6 };
    first + (f.deg() / 2 - first) * eighths / 8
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
