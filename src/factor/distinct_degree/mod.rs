//! Distinct-degree factorization.
//!
//! x^(q^d) − x is the product of the monic irreducibles whose degrees divide d. So once the factors of
//! lower degree have left f, its gcd with that is the product of those of degree d. [`SingleSteps`] takes
//! that gcd for d = 1, 2, 3, …, [`GiantSteps`] shares one among many degrees, and [`Depth`] says when
//! what is left must be irreducible.

mod depth;
mod giant_steps;
mod single_steps;

use alloc::vec;
use alloc::vec::Vec;

use super::Tuned;
use super::frobenius::x_to_the_q;
use crate::poly::form::Residues;
use crate::support::{Cancelled, Watch};
pub(crate) use depth::{Depth, Parity};
pub(crate) use giant_steps::GiantSteps;
use giant_steps::{product, remainders};
pub(crate) use single_steps::SingleSteps;

/// Products of factors, each with the degree of its factors, ascending.
type ByDegree<P> = Vec<(P, usize)>;

/// Sorts the factors of the monic square-free `f` by degree. Also gives x^q modulo `f`, unless `f` is linear.
#[inline(never)]
pub(super) fn distinct_degree<P: Tuned>(
    f: P,
    depth: Depth,
    watch: Watch<'_>,
) -> Result<(ByDegree<P>, P), Cancelled> {
    if f.deg() == 1 {
        return watch.advance(1.0).map(|()| (vec![(f.clone(), 1)], f));
    }
    let (mut rest, modulus, polling) = (f.clone(), P::Modulus::new(f), watch.cancel_only());
    let (image, mut parts) = (x_to_the_q::<P>(&modulus, polling)?, Vec::new());
    if let Some(mut steps) = SingleSteps::new(&modulus, &image, depth) {
        while let Some((found, degree)) = steps.next(&rest, polling)? {
            if found.deg() > 0 {
                rest = rest.quotient(&found);
                parts.push((found, degree));
            }
        }
        watch.advance(1.0)?;
    } else if const { P::SINGLE_STEP_DEGREE < usize::MAX } {
        let steps = GiantSteps::new(modulus, &image, expected_end(0, &rest));
        by_intervals(steps, &mut rest, &mut parts, watch)?;
    }
    if let degree @ 1.. = rest.deg() {
        parts.push((rest, degree));
    }
    Ok((parts, image))
}

/// Moves factors of `rest` to `parts` until it has no proper one.
fn by_intervals<P: Tuned>(
    mut steps: GiantSteps<P>,
    rest: &mut P,
    parts: &mut Vec<(P, usize)>,
    watch: Watch<'_>,
) -> Result<(), Cancelled> {
    let (n, polling, mut depth) = (rest.deg(), watch.cancel_only(), Depth::new(0));
    while let Some(limit) = depth.limit(rest, polling)? {
        let first = steps.next_degree();
        steps.narrow(rest, expected_end(first, rest), polling)?;
        let interval = steps.next_interval(limit, polling)?;
        depth.reached = steps.next_degree() - 1;
        let found = rest.gcd(&interval.polynomial, polling)?;
        // Each degree that is passed, and each that a factor takes away, brings the middle nearer.
        let open = rest.deg() - 2 * (first - 1);
        let settled = 2 * (depth.reached + 1 - first) + found.deg();
        watch.advance(settled.min(open) as f64 / n as f64)?;
        if found.deg() > 0 {
            *rest = rest.div_exact(&found);
            // Below twice the first degree there is room for one factor only, which needs no sorting.
            let differences =
                if found.deg() < 2 * first { Vec::new() } else { steps.differences(&interval) };
            sort_by_degree(found, first, &differences, parts, polling)?;
        }
    }
    watch.advance(rest.deg().saturating_sub(2 * depth.reached) as f64 / n as f64)
}

/// The degree at which the search in `f` will probably end. A large factor often leaves before the
/// middle, and the parity of the number of factors often spares the last third of the way.
fn expected_end<P: Tuned>(first: usize, f: &P) -> usize {
    let eighths = if Depth::parity_pays(f, f.deg() / 6) { 5 } else { 6 };
    first + (f.deg() / 2 - first) * eighths / 8
}

/// Appends the parts of `f`, whose factors have the degrees of `differences`, which start at `first`.
/// It halves the interval until each part has one degree.
fn sort_by_degree<P: Tuned>(
    f: P,
    first: usize,
    differences: &[P],
    parts: &mut Vec<(P, usize)>,
    watch: Watch<'_>,
) -> Result<(), Cancelled> {
    match f.deg() {
        0 => {}
        degree if degree < 2 * first => parts.push((f, degree)),
        _ if differences.len() == 1 => parts.push((f, first)),
        _ => {
            let modulus = P::Modulus::new_watched(f, watch)?;
            let (f, (low, high)) = (modulus.poly(), differences.split_at(differences.len() / 2));
            let low = remainders(&modulus, low, watch)?;
            let found = f.gcd(&product(&modulus, &low, watch)?, watch)?;
            let others = f.div_exact(&found);
            sort_by_degree(found, first, &low, parts, watch)?;
            sort_by_degree(others, first + low.len(), high, parts, watch)?;
        }
    }
    Ok(())
}
