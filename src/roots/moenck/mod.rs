//! Berlekamp–Rabin with many classes for each power of x, after Moenck.
//!
//! The textbook step pays for a whole power, x^((q−1)/2), and learns one bit of each root. For any M
//! that divides q − 1, the power h = x^((q−1)/M) costs no more, and its value at a root is one of M
//! roots of unity. This file makes three changes:
//!
//! 1. h^M = x^(q−1), so the first h also gives the gcd that keeps only the roots in the field.
//! 2. For a small m that divides M, the values of h^(M/m) sort the roots into m [`classes`]. Within
//!    each, a constant times h has order M/m, and serves again with no new power.
//! 3. A factor of low degree goes to a [`formula`], or to the vector [`lanes`].

mod classes;
mod smooth;

use alloc::vec::Vec;

use num_bigint::BigUint;

use super::goal::Goal;
use super::search::Roots;
use super::{formula, lanes};
use crate::field::{Field, Kind, remember};
use crate::poly::{Modulus, Poly};
use crate::support::{Stream, Watch, parallel};
pub(super) use classes::by_gcds;
use classes::classes;
use smooth::{MAX_WAYS, SmoothDivisor, SmoothPart};

/// M is this many times the degree, if it can be, so that few classes need another exponentiation.
/// Vector lanes finish small classes so cheaply that with them, M is about the degree.
const CLASSES_PER_ROOT: u64 = 2;

/// One step sorts into up to this many classes, or else by a single prime up to [`MAX_WAYS`].
const USUAL_WAYS: u64 = 20;

/// From [`LARGE_DEGREE`] up, each class costs a long product, and fewer are better.
const LARGE_DEGREE_WAYS: u64 = 8;
const LARGE_DEGREE: usize = 1024;

/// From this degree up, the classes are worth a thread each.
const PARALLEL_DEGREE: usize = 128;

/// Distinct roots of a monic polynomial with f(0) ≠ 0, over a field of odd order.
pub(super) fn roots<F: Field>(
    f: Poly<F>,
    goal: Goal,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Roots<F> {
    if f.deg() <= 2 {
        return Ok(formula::roots(&f, stream).expect("every quadratic has a formula"));
    }
    from_first_power(f, None, goal, stream, watch)
}

/// The exponent of the first power of x that a search for all roots takes at this degree.
pub(super) fn first_exponent<F: Field>(field: &F, degree: usize) -> BigUint {
    let smooth = &remember(field, || SmoothPart::new(field));
    Splitter { field, smooth, goal: Goal::EVERY }.divisor(degree).cofactor.clone()
}

/// As [`roots`], for a degree of 3 or more, and given that power `h` if it is at hand.
pub(super) fn from_first_power<F: Field>(
    f: Poly<F>,
    h: Option<Poly<F>>,
    goal: Goal,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Roots<F> {
    let (field, f) = (&f.field().clone(), Modulus::new(f));
    let splitter = Splitter { field, smooth: &remember(field, || SmoothPart::new(field)), goal };
    // The first power needs no shift, and also finds the part of f that splits.
    let &SmoothDivisor { order, ref cofactor } = splitter.divisor(f.degree());
    let h = h.map_or_else(|| f.pow_x(cofactor, watch.part(0.35)), Ok)?;
    let ways = ways(order, f.degree());
    let g = f.pow(&h, &(order / ways).into(), watch.cancel_only())?;
    // This is x^(q−1) − 1, and it is zero if f is a product of distinct linear factors.
    let fermat = f.pow(&g, &ways.into(), watch.cancel_only())?.minus_term(&field.one(), 0);
    if fermat.is_zero() {
        return splitter.descend(f, (&h, order), Some(g), stream, watch.part(0.65));
    }
    let f = f.into_poly();
    let f = f.gcd_watched(&fermat, watch.part(0.15))?;
    match by_formula(&f, goal, stream) {
        Some(roots) => watch.advance(0.5).map(|()| roots),
        None => splitter.solve(f, &h, order, stream, watch.part(0.5)),
    }
}

/// Into how many classes to sort `n` roots, by a residue of this order.
fn ways(order: u64, n: usize) -> u64 {
    let divides = |m: &u64| order.is_multiple_of(*m);
    let most = if n < LARGE_DEGREE { USUAL_WAYS } else { LARGE_DEGREE_WAYS };
    let usual = (2..=most.min(2 * n as u64)).rfind(divides);
    usual.or_else(|| (2..=MAX_WAYS).find(divides)).expect("the order is smooth")
}

fn by_formula<F: Field>(f: &Poly<F>, goal: Goal, stream: &mut Stream) -> Option<Vec<F::Elem>> {
    (f.deg() <= formula_degree(goal)).then(|| formula::roots(f, stream))?
}

/// A forced method does all the splitting that it can.
fn formula_degree(goal: Goal) -> usize {
    if goal.is_forced() { 2 } else { formula::MAX_DEGREE }
}

fn uses_lanes<F: Field>(field: &F, goal: Goal) -> bool {
    !goal.is_forced() && lanes::suited(field).is_some()
}

/// What stays the same throughout one search.
struct Splitter<'a, F: Field> {
    field: &'a F,
    smooth: &'a SmoothPart<F::Elem>,
    goal: Goal,
}

impl<F: Field> Splitter<'_, F> {
    /// The M for this degree.
    fn divisor(&self, degree: usize) -> &SmoothDivisor {
        let degree = degree as u64;
        let uses_lanes = uses_lanes(self.field, self.goal);
        let wanted = if uses_lanes { degree * 2 / 3 } else { CLASSES_PER_ROOT * degree };
        // A prime far above the degree would cost more to sort by than it saves.
        self.smooth.divisor(wanted, 2 * degree)
    }

    /// The roots of f, a product of three or more distinct linear factors at whose roots h^`order` = 1.
    fn solve(
        &self,
        f: Poly<F>,
        h: &Poly<F>,
        order: u64,
        stream: &mut Stream,
        watch: Watch<'_>,
    ) -> Roots<F> {
        if order == 1 {
            return self.start_afresh(&f, stream, watch);
        }
        let h = h % &f;
        self.descend(Modulus::new(f), (&h, order), None, stream, watch)
    }

    /// As [`solve`](Self::solve), for a reduced h and an order above 1. `g` is the power of h that
    /// has the order [`ways`], if that is at hand.
    fn descend(
        &self,
        f: Modulus<F>,
        (h, order): (&Poly<F>, u64),
        g: Option<Poly<F>>,
        stream: &mut Stream,
        watch: Watch<'_>,
    ) -> Roots<F> {
        let (field, n, ways) = (self.field, f.degree(), ways(order, f.degree()));
        let fourier = self.smooth.fourier(field, ways);
        // This step is one of about log n/log m levels, which all cost alike.
        let own_share = f64::from(ways.ilog2()) / f64::from(n.ilog2() + 4);
        let g = g.map_or_else(|| f.pow(h, &(order / ways).into(), watch.cancel_only()), Ok)?;
        let mut classes = classes(&f, &g, fourier, watch.part(own_share))?;
        drop((f, g));
        if self.goal == Goal::Any {
            classes =
                classes.into_iter().min_by_key(|(_, factor)| factor.deg()).into_iter().collect();
        }

        // Finish the short factors here, and leave the others in the list.
        let mut roots = Vec::with_capacity(n);
        classes.retain(|(_, factor)| {
            factor.deg() > formula_degree(self.goal)
                || formula::solve(field, factor.coeffs(), stream, &mut roots).is_none()
        });
        if const { Kind::of::<F>().is_word_prime() } && uses_lanes(field, self.goal) {
            let is_low = |(_, factor): &mut (usize, Poly<F>)| factor.deg() <= lanes::MAX_DEGREE;
            let low: Vec<_> = classes.extract_if(.., is_low).map(|(_, factor)| factor).collect();
            lanes::solve(field, low.iter(), true, stream, |_, root| roots.push(root));
        }
        watch.advance((1.0 - own_share) * roots.len() as f64 / n as f64)?;
        let tasks = classes.into_iter().map(|class| (class, stream.fork()));
        let found = parallel::map(n >= PARALLEL_DEGREE, tasks, |((class, factor), mut stream)| {
            let watch = watch.part((1.0 - own_share) * factor.deg() as f64 / n as f64);
            watch.poll()?;
            // In this class h^(order/ways) is a known root of unity. Divide h by a root of that.
            let turned = h.scale(&self.smooth.unity(field, order, order - class as u64));
            self.solve(factor, &turned, order / ways, &mut stream, watch)
        });
        for more in found {
            roots.append(&mut more?);
        }
        Ok(roots)
    }

    /// A new power after a random shift, which sorts the roots into new classes.
    fn start_afresh(&self, f: &Poly<F>, stream: &mut Stream, watch: Watch<'_>) -> Roots<F> {
        let (field, z) = (self.field, self.field.random(stream));
        let mut shifted = f.shift(&z).into_coeffs();
        // Zero is in no class.
        let zero = field.is_zero(&shifted[0]).then(|| shifted.remove(0));
        let shifted = Modulus::new(Poly::from_vec(field, shifted));
        let own_share = 1.0 / f64::from(f.deg().ilog2());
        let &SmoothDivisor { order, ref cofactor } = self.divisor(shifted.degree());
        let h = shifted.pow_x(cofactor, watch.part(own_share))?;
        let roots =
            self.descend(shifted, (&h, order), None, stream, watch.part(1.0 - own_share))?;
        Ok(roots.into_iter().chain(zero).map(|root| field.sub(&root, &z)).collect())
    }
}
