//! Shortcuts to the roots of polynomials with a special shape.

mod subfield;

use alloc::vec::Vec;

use super::goal::Goal;
use super::{exhaustive, graeffe, strategy};
use crate::field::{Field, Kind, Order, RuntimePrimeField};
use crate::poly::Poly;
use crate::radical::Radical;
use crate::support::{Cancelled, Stream, Watch, unwatched};

/// The search for repeated factors goes up to this part of the degree for each bit of q. It then
/// costs about a hundredth of finding the roots.
const REPEATS_PER_BIT: u64 = 1024;

/// It is not worth starting for a lower bound than this.
const MIN_REPEATS_BOUND: usize = 8;

/// [`strategy::roots`], or a shortcut unless the goal forces a method.
pub(super) fn roots<F: Field>(
    f: Poly<F>,
    goal: Goal,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<F::Elem>, Cancelled> {
    match if goal.is_forced() { None } else { Shape::of(&f, watch)? } {
        Some(Shape::Inflated(k)) => inflated_roots(f.deflate(k), k, goal, stream, watch),
        Some(Shape::Subfield(low)) if const { Kind::of::<F>().has_extensions() } => {
            subfield::roots(f.field(), &low, goal, stream, watch)
        }
        Some(Shape::Repeated(distinct)) => roots(distinct, goal, stream, watch),
        _ => strategy::roots(f, goal, stream, watch),
    }
}

/// [`strategy::count`], or a shortcut.
pub(super) fn count<F: Field>(f: &Poly<F>) -> usize {
    unwatched(|watch| {
        Ok(match Shape::of(f, watch)? {
            Some(Shape::Inflated(k)) => {
                inflated_roots(f.deflate(k), k, Goal::EVERY, &mut Stream::fixed(), watch)?.len()
            }
            Some(Shape::Subfield(low)) => {
                subfield::split_part(&low, f.field().degree(), watch)?.deg()
            }
            Some(Shape::Repeated(distinct)) => count(&distinct),
            None => strategy::count(f),
        })
    })
}

enum Shape<F: Field> {
    /// g(x^k), for this k ≥ 2.
    Inflated(usize),
    /// Every coefficient is in the prime field.
    Subfield(Poly<RuntimePrimeField>),
    /// The factors repeat so often that this product of the distinct ones is far shorter.
    Repeated(Poly<F>),
}

impl<F: Field> Shape<F> {
    /// The shape of a monic `f` with f(0) ≠ 0, if it has one that saves time.
    fn of(f: &Poly<F>, watch: Watch<'_>) -> Result<Option<Self>, Cancelled> {
        Ok(if !f.merits_shortcut() {
            None
        } else if let stride @ 2.. = f.stride() {
            Some(Self::Inflated(stride))
        } else if exhaustive::pays(f) {
            None
        } else if let Some(f) = f.over_prime_field() {
            Some(Self::Subfield(f))
        } else {
            short_square_free_part(f, watch.cancel_only())?.map(Self::Repeated)
        })
    }
}

/// The roots of g(x^`k`) are the k-th roots of those of `g`.
fn inflated_roots<F: Field>(
    g: Poly<F>,
    k: usize,
    goal: Goal,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<F::Elem>, Cancelled> {
    let field = &g.field().clone();
    let mut radical = Radical::new(field, k.into());
    let inner_goal = if radical.is_unique() { goal } else { Goal::EVERY };
    let (values, mut found) = (roots(g, inner_goal, stream, watch.part(0.9))?, Vec::new());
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

/// The product of the distinct factors of `f`, if its degree is low enough to be found in passing.
///
/// It is the denominator of f′/f, as long as no multiplicity can be a multiple of p.
fn short_square_free_part<F: Field>(
    f: &Poly<F>,
    watch: Watch<'_>,
) -> Result<Option<Poly<F>>, Cancelled> {
    let (n, order) = (f.deg(), Order::of(f.field()));
    let bound = (n as u64 * order.q.bits() / REPEATS_PER_BIT).min(n as u64 / 2) as usize;
    if bound < MIN_REPEATS_BOUND || order.p_capped <= n {
        return Ok(None);
    }
    // The general search is then several times as fast.
    let bound = if const { Kind::of::<F>().is_word_prime() } && graeffe::pays(f) {
        bound / 4
    } else {
        bound
    };
    f.short_denominator(&f.derivative(), bound, watch)
}
