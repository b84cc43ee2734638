//! Decides which strategy serves a polynomial.

use alloc::format;
use alloc::vec::Vec;

use super::goal::Goal;
use super::reduce::{on_units, split_part};
use super::{exhaustive, graeffe, many_way, small, trace};
use crate::field::{Field, Order};
use crate::poly::Poly;
use crate::support::{Cancelled, Stream, Watch, parallel, unwatched};
use crate::{Error, RootMethod};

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

/// An error unless [`search`] can take `method` over this field.
pub(super) fn check_method<F: Field>(field: &F, method: RootMethod) -> Result<(), Error> {
    let order = Order::of(field);
    let need = match method {
        RootMethod::Exhaustive if order.q_capped > exhaustive::MAX_ORDER => "at most 2^24 elements",
        RootMethod::ManyWay if order.is_even() => "odd order",
        RootMethod::TangentGraeffe
            if !(const { F::KIND.is_word_prime() } && graeffe::serves(field)) =>
        {
            "odd prime order p < 2^64, where the prime factors of p - 1 above 512 multiply to at most 2^26"
        }
        _ => return Ok(()),
    };
    Err(Error::invalid(format!("the method {method:?} needs a field of {need}")))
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
        parallel::in_pool(f.deg() >= PARALLEL_DEGREE, || search_units(f, goal, stream, watch))?
    };
    roots.extend(zero);
    roots.sort_unstable();
    Ok(roots)
}

/// The strategy for a polynomial from [`on_units`].
fn search_units<F: Field>(
    f: Poly<F>,
    goal: Goal,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<F::Elem>, Cancelled> {
    let method = if let Goal::All(method) = goal { method } else { RootMethod::Auto };
    let auto = method == RootMethod::Auto;
    if f.deg() <= 1 {
        Ok(small::linear_root(&f).into_iter().collect())
    } else if method == RootMethod::Exhaustive || (auto && exhaustive::pays(&f)) {
        exhaustive::roots(&f, watch)
    } else if const { !F::KIND.has_odd_orders() }
        || (const { F::KIND.has_extensions() } && Order::of(f.field()).is_even())
    {
        match goal {
            Goal::All(_) => trace::roots(&f, stream, watch),
            Goal::Any => Ok(trace::one_root(&f, stream, watch)?.into_iter().collect()),
        }
    } else if const { F::KIND.is_word_prime() }
        && (method == RootMethod::TangentGraeffe || (auto && graeffe::pays(&f)))
    {
        graeffe::roots(f, goal, stream, watch)
    } else {
        many_way::roots(f, goal, stream, watch)
    }
}

/// The number of distinct roots of a non-zero polynomial.
#[inline(never)]
pub(crate) fn count<F: Field>(f: Poly<F>) -> usize {
    let zero_is_root = f.field().is_zero(&f.coeffs()[0]);
    count_units(&on_units(f)) + usize::from(zero_is_root)
}

fn count_units<F: Field>(f: &Poly<F>) -> usize {
    unwatched(|watch| {
        if f.deg() <= 1 {
            Ok(f.deg())
        } else if exhaustive::pays(f) {
            Ok(exhaustive::roots(f, watch)?.len())
        } else if const { F::KIND.is_word_prime() }
            && let Some(count) = graeffe::count_if_few(f, watch)?
        {
            Ok(count)
        } else {
            Ok(split_part(f, watch)?.deg())
        }
    })
}
