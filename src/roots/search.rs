//! Takes out the root 0, and hands the rest to a shortcut or a general strategy.

use alloc::vec::Vec;

use super::goal::Goal;
use super::reduce::on_units;
use super::shape;
use crate::field::Field;
use crate::poly::Poly;
use crate::support::{Cancelled, Stream, Watch, parallel};

/// From this degree up, a search shares out work all the time, so it moves to the thread pool.
const PARALLEL_DEGREE: usize = 1 << 11;

/// The distinct roots of a non-zero polynomial, ascending.
pub(crate) fn distinct_roots<F: Field>(
    f: Poly<F>,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<F::Elem>, Cancelled> {
    search(f, Goal::EVERY, stream, watch)
}

/// Distinct roots of a non-zero polynomial, ascending.
#[inline(never)]
pub(crate) fn search<F: Field>(
    f: Poly<F>,
    goal: Goal,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<F::Elem>, Cancelled> {
    let zero = Some(f.coeff(0)).filter(|constant| f.field().is_zero(constant));
    let mut roots = if zero.is_some() && goal == Goal::Any {
        Vec::new()
    } else {
        let f = on_units(f);
        parallel::in_pool(f.deg() >= PARALLEL_DEGREE, || shape::roots(f, goal, stream, watch))?
    };
    roots.extend(zero);
    roots.sort_unstable();
    Ok(roots)
}

/// The number of distinct roots of a non-zero polynomial.
#[inline(never)]
pub(crate) fn count<F: Field>(f: Poly<F>) -> usize {
    let zero_is_root = f.field().is_zero(&f.coeffs()[0]);
    shape::count(&on_units(f)) + usize::from(zero_is_root)
}
