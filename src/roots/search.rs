//! The search for roots on an engine: take out the root 0, look for structure, and run one strategy.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::choose::{MAX_TABLE_FREE_DEGREE, Strategy, choose};
use super::goal::Goal;
use super::reduce::{split_part, without_zero_root};
use super::shortcuts::Shortcut;
use super::{berlekamp_rabin, descent, exhaustive, formula, graeffe, lanes, moenck, tiny, trace};
use crate::field::bulk::Rival;
use crate::field::{Bulk, Field, Kind, count_job_and_is_new};
use crate::poly::Poly;
use crate::support::{Cancelled, Stream, Watch, parallel, unwatched};

/// From this degree up, a search shares out work all the time, so it moves to the thread pool.
const PARALLEL_DEGREE: usize = 1 << 11;

/// A new field splits up to this many roots as the textbook does, which needs no table. That is 2.5
/// times as fast for six roots modulo BabyBear (Intel Skylake).
const MAX_TEXTBOOK_DEGREE: usize = 8;

/// Distinct roots, unless the job was cancelled.
pub(super) type Roots<F> = Result<Vec<<F as Field>::Elem>, Cancelled>;

/// The distinct roots of a non-zero polynomial, ascending, for the other jobs of this crate.
pub(crate) fn distinct_roots<F: Field>(
    f: Poly<F>,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Roots<F> {
    tiny::roots(&f, stream).map_or_else(|| search(Cow::Owned(f), Goal::EVERY, stream, watch), Ok)
}

/// Distinct roots of a non-zero polynomial, ascending.
#[inline(never)]
pub(crate) fn search<F: Field>(
    f: Cow<'_, Poly<F>>,
    goal: Goal,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Roots<F> {
    let zero = Some(f.coeff(0)).filter(|constant| f.field().is_zero(constant));
    if zero.is_some() && goal == Goal::Any {
        return Ok(zero.into_iter().collect());
    }
    let f = without_zero_root(f);
    let is_small_job =
        const { Kind::of::<F>().is_word_prime() } && f.deg() <= MAX_TABLE_FREE_DEGREE;
    let mut roots = if is_small_job {
        // This takes microseconds, by steps that depend on how much the field has been used. So it
        // reports only its ends, and equal jobs make equal reports.
        watch.poll()?;
        let roots = unwatched(|watch| nonzero_roots(&f, goal, stream, watch));
        watch.advance(1.0)?;
        roots
    } else {
        parallel::in_pool(f.deg() >= PARALLEL_DEGREE, || nonzero_roots(&f, goal, stream, watch))?
    };
    roots.extend(zero);
    roots.sort_unstable();
    Ok(roots)
}

/// Distinct roots, in any order, of a monic `f` of degree below q with f(0) ≠ 0.
pub(super) fn nonzero_roots<F: Field>(
    f: &Poly<F>,
    goal: Goal,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Roots<F> {
    if !goal.is_forced()
        && let Some(shortcut) = Shortcut::of(f, watch)?
    {
        return shortcut.roots(f, goal, stream, watch);
    }
    by_strategy(f, goal, stream, watch)
}

/// The same with no shortcut.
#[inline(never)]
pub(super) fn by_strategy<F: Field>(
    f: &Poly<F>,
    goal: Goal,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Roots<F> {
    if f.deg() <= 1 {
        return Ok(formula::linear_root(f).into_iter().collect());
    }
    // The guards repeat what `choose` knows, so that a field compiles only its own strategies.
    match choose(f, goal) {
        Strategy::Exhaustive => exhaustive::roots(f, watch),
        Strategy::Traces if const { Kind::of::<F>().has_extensions() } => match goal {
            Goal::All(_) => trace::roots(f, stream, watch),
            Goal::Any => Ok(trace::one_root(f, stream, watch)?.into_iter().collect()),
        },
        Strategy::BerlekampRabin if const { Kind::of::<F>().has_odd_orders() } => {
            berlekamp_rabin::roots(f, stream, watch)
        }
        Strategy::Moenck if const { Kind::of::<F>().has_odd_orders() } => {
            moenck::roots(f.clone(), goal, stream, watch)
        }
        Strategy::Formula if const { Kind::of::<F>().has_odd_orders() } => {
            by_formula(f, goal, stream, watch)
        }
        Strategy::Descent if const { Kind::of::<F>().has_extensions() } => {
            descent::roots(f, goal, stream, watch)
        }
        Strategy::Lanes if const { Kind::of::<F>().is_word_prime() } => Ok(lanes::roots(f, stream)),
        Strategy::TangentGraeffe if const { Kind::of::<F>().is_word_prime() } => {
            graeffe::roots(f.clone(), goal, stream, watch)
        }
        Strategy::GraeffeChain if const { !Kind::of::<F>().has_extensions() } => {
            let divisor = graeffe::chain::divisor_with_all_roots(f, watch)?;
            moenck::roots(divisor, goal, stream, watch.part(0.6))
        }
        Strategy::SplitPartFirst if const { Kind::of::<F>().has_odd_orders() } => {
            by_split_part(f, goal, stream, watch)
        }
        strategy => unreachable!("{strategy:?} is never chosen for this kind of field"),
    }
}

/// By radicals, or by splitting in the cases that they miss.
fn by_formula<F: Field>(
    f: &Poly<F>,
    goal: Goal,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Roots<F> {
    match formula::roots(f, stream) {
        Some(roots) => watch.advance(1.0).map(|()| roots),
        None => by_split_part(f, goal, stream, watch),
    }
}

/// Takes gcd(f, x^q − x), and splits that in the way that suits its degree.
fn by_split_part<F: Field>(
    f: &Poly<F>,
    goal: Goal,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Roots<F> {
    let (part, field) = (split_part(f, watch.part(0.3))?, f.field());
    let watch = watch.part(0.7);
    if const { Kind::of::<F>().is_word_prime() } && exhaustive::beats_splitting(&part) {
        exhaustive::roots(&part, watch)
    } else if const { Kind::of::<F>().is_word_prime() }
        && (3..=MAX_TEXTBOOK_DEGREE).contains(&part.deg())
        && count_job_and_is_new(field)
    {
        berlekamp_rabin::split_fully(&part, stream, watch)
    } else if let Some(roots) = formula::roots(&part, stream) {
        watch.advance(1.0).map(|()| roots)
    } else if let Some(search) = field.bulk().root_search(part.deg(), Rival::Splitting) {
        watch.advance(1.0).map(|()| search.roots(part.coeffs()))
    } else if const { Kind::of::<F>().is_word_prime() } && graeffe::pays(&part) {
        graeffe::roots(part, goal, stream, watch)
    } else {
        moenck::roots(part, goal, stream, watch)
    }
}

/// The number of distinct roots of a non-zero polynomial.
#[inline(never)]
pub(crate) fn count<F: Field>(f: Cow<'_, Poly<F>>) -> usize {
    let zero_is_root = f.field().is_zero(&f.coeffs()[0]);
    unwatched(|watch| count_nonzero(&without_zero_root(f), watch)) + usize::from(zero_is_root)
}

/// The number of roots that [`nonzero_roots`] finds. It takes the same steps, but stops at the gcd
/// with x^q − x wherever splitting would follow.
pub(super) fn count_nonzero<F: Field>(f: &Poly<F>, watch: Watch<'_>) -> Result<usize, Cancelled> {
    if f.deg() <= 1 {
        return Ok(f.deg());
    }
    if let Some(shortcut) = Shortcut::of(f, watch)? {
        return shortcut.count(f, watch);
    }
    let by_gcd = |f: &Poly<F>| Ok(if f.deg() == 0 { 0 } else { split_part(f, watch)?.deg() });
    let early_count = match choose(f, Goal::EVERY) {
        Strategy::Exhaustive => Some(exhaustive::roots(f, watch)?.len()),
        Strategy::Traces if const { Kind::of::<F>().has_extensions() } => {
            let has_formula = f.deg() <= formula::MAX_DEGREE;
            let roots = has_formula.then(|| trace::roots(f, &mut Stream::fixed(), watch));
            roots.transpose()?.map(|roots| roots.len())
        }
        Strategy::Formula if const { Kind::of::<F>().has_odd_orders() } => {
            formula::roots(f, &mut Stream::fixed()).map(|roots| roots.len())
        }
        Strategy::Descent if const { Kind::of::<F>().has_extensions() } => {
            Some(descent::count(f, watch)?)
        }
        Strategy::TangentGraeffe if const { Kind::of::<F>().is_word_prime() } => {
            graeffe::count_if_few(f, watch)?
        }
        Strategy::GraeffeChain if const { !Kind::of::<F>().has_extensions() } => {
            Some(by_gcd(&graeffe::chain::divisor_with_all_roots(f, watch)?)?)
        }
        _ => None,
    };
    early_count.map_or_else(|| by_gcd(f), Ok)
}
