//! The tangent Graeffe method of Grenet, van der Hoeven and Lecerf.
//!
//! Berlekamp–Rabin raises the roots to the power (p − 1)/2 by arithmetic modulo f, and so learns one
//! bit of each. A Graeffe step raises them by changing f itself, since f(x)·f(−x) has the squares of
//! the roots as its roots. That takes fewer transforms, and no gcd follows.
//!
//! Let p − 1 = r·s, with r smooth and s a small multiple of the degree. The r-th powers of the roots
//! lie in the subgroup of order s, where they can be found by evaluation. To get each root back from
//! its power, raise the roots of f(x + ε) = f + ε·f′ instead, with ε² = 0. That gives A + ε·r·B,
//! and a simple zero β of A comes from the root β·A′(β)/B(β).

pub(super) mod chain;
mod cosets;
mod tangent;

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::chirp::Subgroup;
use super::goal::Goal;
use super::moenck;
use super::reduce::{split_part, without_zero_root};
use crate::RootMethod;
use crate::field::{Bulk, Field, Order, invert_all, remember};
use crate::integer::small_factors;
use crate::poly::Poly;
use crate::support::{Cancelled, Stream, Watch, parallel};
use cosets::{Cosets, Zero};
use tangent::Tangent;

/// Below this degree, a round takes up to twice as long as the gcd that finds few roots.
const MIN_DEGREE: usize = 64;

/// The largest order of one step, and the largest subgroup, that a forced run accepts.
const MAX_STEP: u64 = 512;
const MAX_ROUGH_PART: u64 = 1 << 26;

// Costs, in transforms of the polynomial's length.

/// Of squaring the roots, with their tangent.
const SQUARING_COST: u64 = 7;
/// Of raising them to an odd prime ℓ, for each unit of ℓ.
const ODD_STEP_COST: u64 = 14;
/// Of evaluating at as many points as the degree.
const EVALUATION_COST: u64 = 6;
/// Of x^p modulo f and a gcd, for each bit of p.
const SPLIT_COST_PER_BIT: u64 = 10;
/// Without transforms, one step of x^p costs the degree divided by this.
const SCHOOLBOOK_STEP_DIVISOR: u64 = 12;

/// Modulo a longer prime, those steps gain less on few roots than they lose on many.
const MAX_SHORT_POWER_BITS: u64 = 24;

/// Up to this many zeros, Horner's rule at each beats evaluating everywhere.
const FEW_ZEROS: usize = 8;

/// So many zeros share an inversion, and make one task for a thread.
const ZEROS_PER_TASK: usize = 1 << 11;

/// A choice of r and s.
struct GraeffePlan {
    /// The prime factors of r.
    steps: Vec<u64>,
    subgroup: usize,
    /// In transforms of the polynomial's length.
    cost: u64,
}

/// The prime factors of p − 1 that may be steps, and the product of the others.
struct SmoothFactors(Vec<u64>, u64);

impl GraeffePlan {
    /// The cheapest plan at this degree. Its subgroup has room for two or three times as many roots, or is the
    /// whole group, so that most images do not collide.
    fn new<F: Field>(field: &F, degree: usize) -> Option<Self> {
        let factors = remember(field, || {
            let p = u64::try_from(field.order()).ok().filter(|&p| p > 2 && field.degree() == 1)?;
            let (steps, rough) = small_factors(p - 1, MAX_STEP);
            (rough <= MAX_ROUGH_PART).then_some(SmoothFactors(steps, rough))
        });
        let SmoothFactors(primes, rough) = factors.as_ref()?;
        let (twos, degree) = (primes.iter().take_while(|&&l| l == 2).count(), degree as u64);
        // The subgroup takes the largest odd primes, and then as many twos as it needs.
        let plans = (twos..=primes.len()).filter_map(|cut| {
            let mut subgroup = rough * primes[cut..].iter().product::<u64>();
            let mut kept_twos = 0;
            while subgroup < 3 * degree && kept_twos < twos {
                (subgroup, kept_twos) = (2 * subgroup, kept_twos + 1);
            }
            let steps = primes[kept_twos..cut].to_vec();
            let step_costs: u64 =
                steps.iter().map(|&l| if l == 2 { SQUARING_COST } else { ODD_STEP_COST * l }).sum();
            let cost =
                step_costs.saturating_add((subgroup / degree).saturating_mul(EVALUATION_COST));
            let subgroup = usize::try_from(subgroup)
                .ok()
                .filter(|&s| steps.is_empty() || s as u64 >= 2 * degree)?;
            Some(Self { steps, subgroup, cost })
        });
        plans.min_by_key(|plan| plan.cost)
    }
}

/// Whether the method works over this field.
pub(super) fn serves<F: Field>(field: &F) -> bool {
    GraeffePlan::new(field, 1).is_some()
}

/// Whether one round costs less than x^p mod f and a gcd, which is the least that splitting does.
pub(super) fn pays<F: Field>(f: &Poly<F>) -> bool {
    let bits = || Order::of(f.field()).q.bits();
    f.deg() >= MIN_DEGREE
        && GraeffePlan::new(f.field(), f.deg())
            .is_some_and(|plan| plan.cost <= SPLIT_COST_PER_BIT * bits())
}

/// Whether a round that [`pays`] also costs less than x^p by schoolbook steps. Modulo 65,521, those
/// find few roots 2.5 times as fast at degree 64 (AMD Zen 3).
pub(super) fn beats_short_power<F: Field>(f: &Poly<F>) -> bool {
    let (n, bits) = (f.deg() as u64, Order::of(f.field()).q.bits());
    let power_cost = bits.saturating_sub(n.ilog2().into()) * n / SCHOOLBOOK_STEP_DIVISOR;
    bits > MAX_SHORT_POWER_BITS
        || GraeffePlan::new(f.field(), f.deg()).is_some_and(|plan| plan.cost <= power_cost)
}

/// Distinct roots of a monic polynomial with f(0) ≠ 0.
pub(super) fn roots<F: Field>(
    mut f: Poly<F>,
    goal: Goal,
    stream: &mut Stream,
    mut watch: Watch<'_>,
) -> Result<Vec<F::Elem>, Cancelled> {
    let field = &f.field().clone();
    let forced = goal == Goal::All(RootMethod::TangentGraeffe);
    let (mut roots, mut offset, mut splits) = (Vec::new(), field.zero(), false);
    // Invariant: the roots still to find are those of f, minus `offset`, and f(0) ≠ 0.
    loop {
        let unshifted =
            |found: Vec<F::Elem>| found.into_iter().map(|root| field.sub(&root, &offset));
        if f.deg() <= 1 || !(forced || pays(&f)) {
            roots.extend(unshifted(moenck::roots(f, goal, stream, watch)?));
            return Ok(roots);
        }
        let (found, collisions) = round(&f, goal, watch.part(0.6))?;
        if collisions == 0 || (goal == Goal::Any && !found.is_empty()) {
            roots.extend(unshifted(found));
            return Ok(roots);
        }
        watch = watch.part(0.4);
        let stalled = found.len() < collisions;
        f = &f / Poly::from_roots_watched(field, &found, watch)?;
        roots.extend(unshifted(found));
        if stalled && !splits {
            // A repeated root collides with itself under every shift.
            (f, splits) = (split_part(&f, watch.cancel_only())?, true);
        }
        let z = field.random(stream);
        (f, offset) = (f.shift(&z), field.add(&offset, &z));
        if field.is_zero(&f.coeffs()[0]) {
            roots.push(field.neg(&offset));
            f = without_zero_root(Cow::Owned(f)).into_owned();
        }
    }
}

/// The number of roots of a monic polynomial with f(0) ≠ 0, if Graeffe's method without the tangent
/// shows that there are few. Many roots are counted faster by a gcd.
pub(super) fn count_if_few<F: Field>(
    f: &Poly<F>,
    watch: Watch<'_>,
) -> Result<Option<usize>, Cancelled> {
    let field = f.field();
    let Some(plan) = GraeffePlan::new(field, f.deg()).filter(|_| pays(f)) else { return Ok(None) };
    let Tangent { a, .. } =
        Tangent { a: f.clone(), b: Poly::zero(field.clone()) }.raise(&plan.steps, watch)?;
    let group = Subgroup::new(field, plan.subgroup);
    let (zeros, derivative) = (group.zeros(a.coeffs(), watch)?, a.derivative());
    let simple =
        || group.elements(&zeros).iter().all(|zero| !field.is_zero(&derivative.eval(zero)));
    Ok((zeros.len() <= FEW_ZEROS && simple()).then_some(zeros.len()))
}

/// The roots whose images are simple zeros, and the number of the other zeros.
fn round<F: Field>(
    f: &Poly<F>,
    goal: Goal,
    watch: Watch<'_>,
) -> Result<(Vec<F::Elem>, usize), Cancelled> {
    let field = f.field();
    let plan = GraeffePlan::new(field, f.deg()).expect("the field has a plan at every degree");
    let group = Subgroup::new(field, plan.subgroup);
    if plan.steps.is_empty() {
        return Ok((group.elements(&group.zeros(f.coeffs(), watch)?), 0));
    }
    let Tangent { a, b } =
        Tangent { a: f.clone(), b: f.derivative() }.raise(&plan.steps, watch.part(0.7))?;
    let zeros = zeros(&group, a, b, goal, watch.part(0.3))?;
    let tasks = zeros.chunks(ZEROS_PER_TASK);
    let roots =
        parallel::map(zeros.len() > ZEROS_PER_TASK, tasks, |zeros| recover(field, zeros)).concat();
    let collisions = zeros.len() - roots.len();
    Ok((roots, collisions))
}

/// β·A′(β)/B(β) for each simple zero β.
fn recover<F: Field>(field: &F, zeros: &[Zero<F::Elem>]) -> Vec<F::Elem> {
    let simple = zeros.iter().filter(|[_, slope, _]| !field.is_zero(slope));
    let (mut roots, mut denominators): (Vec<_>, Vec<_>) =
        simple.map(|[zero, slope, tangent]| (field.mul(zero, slope), tangent.clone())).unzip();
    invert_all(field, &mut denominators);
    field.bulk().mul_each(&mut roots, &denominators);
    roots
}

/// The zeros of A in the subgroup, with the values there of A′ and B, up to a common factor.
fn zeros<F: Field>(
    group: &Subgroup<'_, F>,
    a: Poly<F>,
    b: Poly<F>,
    goal: Goal,
    watch: Watch<'_>,
) -> Result<Vec<Zero<F::Elem>>, Cancelled> {
    if let Some(cosets) = Cosets::new(a.field(), &group.generator, group.order, a.deg()) {
        return cosets.zeros(&a, &[a.derivative(), b], watch);
    }
    let mut logs = group.zeros(a.coeffs(), watch.part(0.3))?;
    if goal == Goal::Any {
        logs.truncate(FEW_ZEROS);
    }
    let (points, polys) = (group.elements(&logs), [a.derivative(), b]);
    drop(a);
    let [slopes, tangents] = if logs.len() <= FEW_ZEROS {
        polys.map(|g| points.iter().map(|point| g.eval(point)).collect())
    } else {
        group.scaled_values(polys, &logs, watch.part(0.7))?
    };
    Ok(points.into_iter().zip(slopes).zip(tangents).map(|((x, y), z)| [x, y, z]).collect())
}
