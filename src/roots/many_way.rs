//! Berlekamp–Rabin splitting in odd characteristic, into many classes for each exponentiation.
//!
//! For M dividing q − 1, the value of h = x^((q−1)/M) at a root is an M-th root of unity, and
//! h^M = x^(q−1) is 1 exactly on the field. For a small m dividing M, the values of h^(M/m) sort the
//! roots into m classes. Within each, a constant times h has order M/m, and serves again. With M = 2
//! this is the textbook method.

use alloc::vec::Vec;

use num_bigint::BigUint;
use num_traits::Zero;
use once_cell::race::OnceBox;

use super::classes::{Fourier, by_gcds, classes};
use super::goal::Goal;
use super::{formula, lanes};
use crate::RootMethod;
use crate::field::{Field, Kind, remember};
use crate::poly::{Modulus, Poly};
use crate::radical::root_of_unity;
use crate::support::{Cancelled, Stream, Watch, parallel};

/// M is this many times the degree, if it can be, so that few classes need another exponentiation.
/// Vector lanes finish small classes so cheaply that with them, M is about the degree.
const CLASSES_PER_ROOT: u64 = 2;

/// One step sorts into up to this many classes, below [`LARGE_DEGREE`] and from there up, or else by
/// a single prime up to [`MAX_WAYS`].
const USUAL_WAYS: [u64; 2] = [20, 8];
const MAX_WAYS: u64 = 64;
const LARGE_DEGREE: usize = 1024;

/// From this degree up, the classes are worth a thread each.
const PARALLEL_DEGREE: usize = 128;

type Roots<F> = Result<Vec<<F as Field>::Elem>, Cancelled>;

/// Distinct roots of a monic polynomial with f(0) ≠ 0.
pub(super) fn roots<F: Field>(
    f: Poly<F>,
    goal: Goal,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Roots<F> {
    if let Some(roots) = by_formula(&f, goal, stream) {
        return watch.advance(1.0).map(|()| roots);
    }
    if const { Kind::of::<F>().is_word_prime() }
        && f.deg() <= formula::MAX_DEGREE
        && uses_lanes(f.field(), goal)
        && !formula::serves(f.field())
    {
        let mut roots = Vec::with_capacity(f.deg());
        lanes::solve(f.field(), [&f].into_iter(), false, stream, |_, root| roots.push(root));
        return Ok(roots);
    }
    from_character(f, None, goal, stream, watch)
}

/// The exponent of the first power of x that a search for all roots takes at this degree.
pub(super) fn first_exponent<F: Field>(field: &F, degree: usize) -> BigUint {
    let smooth = &remember(field, || SmoothPart::new(field));
    Search { field, smooth, goal: Goal::EVERY }.prefix(degree).1.clone()
}

/// As [`roots`], for a degree of 3 or more, and given that power `h` if it is at hand.
pub(super) fn from_character<F: Field>(
    f: Poly<F>,
    h: Option<Poly<F>>,
    goal: Goal,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Roots<F> {
    let (field, f) = (&f.field().clone(), Modulus::new(f));
    let search = Search { field, smooth: &remember(field, || SmoothPart::new(field)), goal };
    // The first power needs no shift, and also finds the part of f that splits.
    let &(order, ref exponent) = search.prefix(f.degree());
    let h = h.map_or_else(|| f.pow_x(exponent, watch.part(0.3)), Ok)?;
    let ways = ways(order, f.degree());
    let g = f.pow(&h, &(order / ways).into(), watch.part(0.03))?;
    let fermat = f.pow(&g, &ways.into(), watch.part(0.02))?.minus_term(&field.one(), 0);
    if fermat.is_zero() {
        return search.descend(f, (&h, order), Some(g), stream, watch.part(0.65));
    }
    let f = f.into_poly();
    let f = f.gcd_watched(&fermat, watch.part(0.15))?;
    match by_formula(&f, goal, stream) {
        Some(roots) => watch.advance(0.5).map(|()| roots),
        None => search.solve(f, &h, order, stream, watch.part(0.5)),
    }
}

/// Into how many classes to sort `n` roots, by a residue of this order.
fn ways(order: u64, n: usize) -> u64 {
    let divides = |m: &u64| order.is_multiple_of(*m);
    let usual = (2..=USUAL_WAYS[usize::from(n >= LARGE_DEGREE)].min(2 * n as u64)).rfind(divides);
    usual.or_else(|| (2..=MAX_WAYS).find(divides)).expect("the order is smooth")
}

fn by_formula<F: Field>(f: &Poly<F>, goal: Goal, stream: &mut Stream) -> Option<Vec<F::Elem>> {
    let mut roots = (f.deg() <= formula_degree(goal)).then(|| Vec::with_capacity(f.deg()))?;
    formula::solve(f.field(), f.coeffs(), stream, &mut roots).map(|()| roots)
}

/// A forced method does all the splitting that it can.
fn formula_degree(goal: Goal) -> usize {
    if goal.is_forced() { 2 } else { formula::MAX_DEGREE }
}

fn uses_lanes<F: Field>(field: &F, goal: Goal) -> bool {
    !goal.is_forced() && lanes::suited(field).is_some()
}

/// The product of the small prime factors of q − 1.
struct SmoothPart<E> {
    /// The product M of the first few, in ascending order, with (q − 1)/M.
    prefixes: Vec<(u64, BigUint)>,
    /// Of the order of the last M.
    unity: E,
    /// By m, made as they are needed.
    fouriers: Vec<OnceBox<Fourier<E>>>,
}

impl<E: Clone> SmoothPart<E> {
    fn new<F: Field<Elem = E>>(field: &F) -> Self {
        // Sorting by ℓ takes ℓ products, where another exponentiation takes one for each bit of q.
        let (mut order, mut rest) = (1, field.order() - 1u32);
        let (mut primes, mut prefixes) = (Vec::new(), Vec::new());
        for prime in 2..=(rest.bits() * 2 / 3).clamp(3, MAX_WAYS) {
            while (&rest % prime).is_zero() && order < 1 << 32 {
                (order, rest) = (order * prime, rest / prime);
                primes.push(prime);
                prefixes.push((order, rest.clone()));
            }
        }
        primes.dedup();
        let fouriers = (0..=MAX_WAYS).map(|_| OnceBox::new()).collect();
        Self { prefixes, unity: root_of_unity(field, &order.into(), &primes), fouriers }
    }

    /// ζ^`power`, where ζ has this order. For different orders, the ζ are powers of each other.
    fn unity<F: Field<Elem = E>>(&self, field: &F, order: u64, power: u64) -> E {
        let whole = self.prefixes[self.prefixes.len() - 1].0;
        field.pow(&self.unity, &(whole / order * power).into())
    }
}

struct Search<'a, F: Field> {
    field: &'a F,
    smooth: &'a SmoothPart<F::Elem>,
    goal: Goal,
}

impl<F: Field> Search<'_, F> {
    fn is_textbook(&self) -> bool {
        self.goal == Goal::All(RootMethod::BerlekampRabin)
    }

    /// M and (q − 1)/M for this degree.
    fn prefix(&self, degree: usize) -> &(u64, BigUint) {
        let (prefixes, degree) = (&self.smooth.prefixes, degree as u64);
        let wanted = match self.is_textbook() {
            true => 2,
            false if uses_lanes(self.field, self.goal) => degree * 2 / 3,
            false => CLASSES_PER_ROOT * degree,
        };
        // A prime far above the degree would cost more to sort by than it saves.
        let serves =
            |pair: &[(u64, BigUint)]| pair[0].0 >= wanted || pair[1].0 / pair[0].0 > 2 * degree;
        &prefixes[prefixes.windows(2).position(serves).unwrap_or(prefixes.len() - 1)]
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
        let fourier = self.smooth.fouriers[ways as usize].get_or_init(|| {
            Fourier::new(field, &self.smooth.unity(field, ways, 1), ways as usize).into()
        });
        let own_share = f64::from(ways.ilog2()) / f64::from(n.ilog2() + 4);
        let g = g.map_or_else(|| f.pow(h, &(order / ways).into(), watch.cancel_only()), Ok)?;
        let mut classes = match self.is_textbook() {
            true => by_gcds(&f, &g, fourier.values(), watch.part(own_share))?,
            false => classes(&f, &g, fourier, watch.part(own_share))?,
        };
        drop((f, g));
        if self.goal == Goal::Any {
            classes =
                classes.into_iter().min_by_key(|(_, factor)| factor.deg()).into_iter().collect();
        }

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
        let &(order, ref exponent) = self.prefix(shifted.degree());
        let h = shifted.pow_x(exponent, watch.part(own_share))?;
        let roots =
            self.descend(shifted, (&h, order), None, stream, watch.part(1.0 - own_share))?;
        Ok(roots.into_iter().chain(zero).map(|root| field.sub(&root, &z)).collect())
    }
}
