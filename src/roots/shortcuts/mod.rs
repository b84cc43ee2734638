//! Shortcuts to the roots of a polynomial with [`Structure`], or with factors that repeat often.

mod subfield;

use alloc::vec::Vec;

use super::goal::Goal;
use super::search::{Roots, count_nonzero, nonzero_roots};
use super::{exhaustive, formula, graeffe};
use crate::field::{Field, Kind, Order, count_job_and_is_new, is_odd_extension};
use crate::poly::Poly;
use crate::poly::structure::Structure;
use crate::radical::Radical;
use crate::support::{Cancelled, Stream, Watch};

/// The search for repeated factors goes up to this part of the degree for each bit of q. It then
/// costs about a hundredth of finding the roots.
const REPEATS_PER_BIT: u64 = 1024;

/// A short polynomial is searched further, up to the square root of its bits divided by this. That
/// takes quadratic time, and costs a few hundredths.
const REPEATS_ROOT_DIVISOR: u64 = 3;

/// A smaller field counts as having so many bits there, since its roots are no cheaper to find.
const MIN_BITS: u64 = 16;

/// Below this many bits in the polynomial, even the shortest search would cost more. That is not so
/// over an extension of odd order, where a power costs many gcds.
const MIN_REPEATS_BITS: u64 = 640;

/// Up to this degree, a new word field is quicker with no shortcut, which would need tables for roots.
const MAX_PLAIN_DEGREE: usize = 8;

/// Where evaluation pays, it beats taking k-th roots up to this k: twice for k = 2 over GF(257).
const MAX_EVALUATED_STRIDE: usize = 4;

/// It beats a search over the prime field up to this ratio of an odd order to the degree. At 22, over
/// GF(3^7), it takes 1.7 times as long (Intel Skylake).
const MAX_EVALUATED_RATIO: usize = 12;

pub(super) enum Shortcut<F: Field> {
    Structure(Structure<F>),
    /// The factors repeat so often that this product of the distinct ones is far shorter.
    SquareFreePart(Poly<F>),
}

impl<F: Field> Shortcut<F> {
    /// The shortcut for a monic `f` with f(0) ≠ 0, if there is one that saves time.
    pub fn of(f: &Poly<F>, watch: Watch<'_>) -> Result<Option<Self>, Cancelled> {
        if !f.merits_shortcut() {
            return Ok(None);
        }
        let order = Order::of(f.field());
        Ok(match Structure::of(f) {
            // In odd characteristic, the prime field's kernels beat evaluation in all but tiny fields.
            Some(structure @ Structure::OverPrimeField(_))
                if !order.is_even() && order.q_capped / f.deg() > MAX_EVALUATED_RATIO =>
            {
                Some(Self::Structure(structure))
            }
            Some(Structure::OverPrimeField(_) | Structure::Inflated(..=MAX_EVALUATED_STRIDE))
            | None
                if exhaustive::pays(f) =>
            {
                None
            }
            Some(_)
                if const { Kind::of::<F>().is_word_prime() }
                    && f.deg() <= MAX_PLAIN_DEGREE
                    && count_job_and_is_new(f.field()) =>
            {
                None
            }
            Some(structure) => Some(Self::Structure(structure)),
            None => match repeats_bound(f) {
                Some(bound) => {
                    f.short_square_free_part(bound, watch.cancel_only())?.map(Self::SquareFreePart)
                }
                None => None,
            },
        })
    }

    /// Distinct roots of the `f` whose shortcut this is.
    pub fn roots(self, f: &Poly<F>, goal: Goal, stream: &mut Stream, watch: Watch<'_>) -> Roots<F> {
        match self {
            Self::Structure(Structure::Inflated(k)) => {
                inflated_roots(&f.deflate(k), k, goal, stream, watch)
            }
            Self::Structure(Structure::Geometric(ratio)) => Ok(geometric_roots(f, ratio)),
            Self::Structure(Structure::OverPrimeField(low))
                if const { Kind::of::<F>().has_extensions() } =>
            {
                subfield::roots(f.field(), &low, goal, stream, watch)
            }
            Self::Structure(Structure::OverPrimeField(_)) => unreachable!("the field is prime"),
            Self::SquareFreePart(part) => nonzero_roots(&part, goal, stream, watch),
        }
    }

    /// The number of those roots.
    pub fn count(self, f: &Poly<F>, watch: Watch<'_>) -> Result<usize, Cancelled> {
        match self {
            Self::Structure(Structure::OverPrimeField(low))
                if const { Kind::of::<F>().has_extensions() } =>
            {
                Ok(subfield::split_part(&low, f.field().degree(), watch)?.deg())
            }
            Self::SquareFreePart(part) => count_nonzero(&part, watch),
            _ => Ok(self.roots(f, Goal::EVERY, &mut Stream::fixed(), watch)?.len()),
        }
    }
}

/// Up to which degree a product of the distinct factors of `f` is worth looking for.
fn repeats_bound<F: Field>(f: &Poly<F>) -> Option<usize> {
    let (n, bits) = (f.deg() as u64, Order::of(f.field()).q.bits());
    if (n * bits < MIN_REPEATS_BITS && !is_odd_extension(f.field()))
        || f.deg() <= formula::MAX_DEGREE
    {
        return None;
    }
    // Where Graeffe's method pays, the general search is several times as fast.
    let is_quick = const { Kind::of::<F>().is_word_prime() } && graeffe::pays(f);
    let size = n * bits / if is_quick { 3 } else { 1 };
    let bound =
        (size / REPEATS_PER_BIT).max((n * bits.max(MIN_BITS)).isqrt() / REPEATS_ROOT_DIVISOR + 1);
    Some(bound.min(n / 2 + 1) as usize)
}

/// The roots of g(x^`k`) are the k-th roots of those of `g`.
fn inflated_roots<F: Field>(
    g: &Poly<F>,
    k: usize,
    goal: Goal,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Roots<F> {
    let (field, mut found) = (g.field(), Vec::new());
    let mut radical = Radical::new(field, k.into());
    // Unless every element has a k-th root, one root of g may lead to none of f.
    let inner_goal = if radical.is_unique() { goal } else { Goal::EVERY };
    let values = nonzero_roots(g, inner_goal, stream, watch.part(0.9))?;
    for value in &values {
        watch.advance(0.1 / values.len() as f64)?;
        match radical.root(field, value).expect("the primes of a degree are small") {
            Some(root) if goal == Goal::Any => return Ok([root].into()),
            Some(root) => radical.push_conjugates(field, root, &mut found),
            None => {}
        }
    }
    Ok(found)
}

/// The roots of f = (x^(n + 1) − r^(n + 1))/(x − r) are r times the (n + 1)-th roots of unity.
fn geometric_roots<F: Field>(f: &Poly<F>, r: F::Elem) -> Vec<F::Elem> {
    let (field, terms, mut roots) = (f.field(), f.deg() + 1, Vec::new());
    Radical::new(field, terms.into()).push_conjugates(field, r, &mut roots);
    // The first is r itself, and f(r) = (n + 1)·rⁿ.
    if !terms.is_multiple_of(Order::of(field).p_capped) {
        roots.swap_remove(0);
    }
    roots
}
