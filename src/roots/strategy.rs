//! Decides which general strategy serves a polynomial.

use alloc::format;
use alloc::vec::Vec;

use super::goal::Goal;
use super::reduce::split_part;
use super::{descent, exhaustive, formula, graeffe, many_way, trace};
use crate::field::{Field, Kind, Order};
use crate::poly::Poly;
use crate::support::{Cancelled, Stream, Watch, unwatched};
use crate::{Error, RootMethod};

/// An error unless [`roots`] can take `method` over this field.
pub(super) fn check_method<F: Field>(field: &F, method: RootMethod) -> Result<(), Error> {
    let order = Order::of(field);
    let need = match method {
        RootMethod::Exhaustive if order.q_capped > exhaustive::MAX_ORDER => "at most 2^24 elements",
        RootMethod::ManyWay if order.is_even() => "odd order",
        RootMethod::TangentGraeffe
            if !(const { Kind::of::<F>().is_word_prime() } && graeffe::serves(field)) =>
        {
            "odd prime order p < 2^64, where the prime factors of p - 1 above 512 multiply to at most 2^26"
        }
        _ => return Ok(()),
    };
    Err(Error::invalid(format!("the method {method:?} needs a field of {need}")))
}

/// Distinct roots, in any order, of a monic `f` of degree below q with f(0) ≠ 0.
#[inline(never)]
pub(super) fn roots<F: Field>(
    f: Poly<F>,
    goal: Goal,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<F::Elem>, Cancelled> {
    let method = if let Goal::All(method) = goal { method } else { RootMethod::Auto };
    let auto = method == RootMethod::Auto;
    if f.deg() <= 1 {
        Ok(formula::linear_root(&f).into_iter().collect())
    } else if method == RootMethod::Exhaustive || (auto && exhaustive::pays(&f)) {
        exhaustive::roots(&f, watch)
    } else if const { !Kind::of::<F>().has_odd_orders() }
        || (const { Kind::of::<F>().has_extensions() } && Order::of(f.field()).is_even())
    {
        match goal {
            Goal::All(_) => trace::roots(&f, stream, watch),
            Goal::Any => Ok(trace::one_root(&f, stream, watch)?.into_iter().collect()),
        }
    } else if const { Kind::of::<F>().is_word_prime() }
        && (method == RootMethod::TangentGraeffe || (auto && graeffe::pays(&f)))
    {
        graeffe::roots(f, goal, stream, watch)
    } else if const { Kind::of::<F>().has_extensions() }
        && auto
        && let Some(subfield) = descent::subfield_for(&f)
    {
        descent::roots(&f, subfield, goal, stream, watch)
    } else if auto && let Some(divisor) = graeffe::narrowed(&f, watch)? {
        many_way::roots(divisor, goal, stream, watch.part(0.6))
    } else {
        many_way::roots(f, goal, stream, watch)
    }
}

/// The number of distinct roots of such an `f`.
pub(super) fn count<F: Field>(f: &Poly<F>) -> usize {
    unwatched(|watch| {
        if f.deg() <= 1 {
            Ok(f.deg())
        } else if exhaustive::pays(f) {
            Ok(exhaustive::roots(f, watch)?.len())
        } else if const { Kind::of::<F>().is_word_prime() }
            && let Some(count) = graeffe::count_if_few(f, watch)?
        {
            Ok(count)
        } else if let Some(divisor) = graeffe::narrowed(f, watch)? {
            Ok(if divisor.deg() == 0 { 0 } else { split_part(&divisor, watch)?.deg() })
        } else {
            Ok(split_part(f, watch)?.deg())
        }
    })
}
