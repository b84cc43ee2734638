//! The general test for irreducibility: Ben-Or's while a small factor is likely, and then Rabin's.

use crate::factor::depth::{Count, Depth};
use crate::factor::frobenius::{Ladder, x_to_the_q};
use crate::factor::plain_probes::PlainProbes;
use crate::factor::probes::Probes;
use crate::integer::prime_divisors;
use crate::poly::form::{Form, Job, Residues};
use crate::support::{Cancelled, Watch, unwatched};

/// The search for small factors may cost this share of Rabin's test. Doubling its depth halves the
/// number of random polynomials that go on to the test, but is lost on an irreducible one.
const SEARCH_SHARE: f64 = 0.15;

/// Below this degree, the search always goes on to the end.
const MIN_RABIN_DEGREE: usize = 16;

/// The test, for degree 2 or more.
pub(super) struct IsIrreducible;

impl Job<1> for IsIrreducible {
    type Output<P> = bool;

    const SUITS_SHORT: bool = true;

    fn run<P: Form>(self, [f]: [&P; 1]) -> bool {
        unwatched(|watch| has_no_factor(f.monic(), watch))
    }

    fn convert<P, Q>(output: bool, _: impl Fn(P) -> Q) -> bool {
        output
    }
}

/// Whether the monic `f` of degree 2 or more is irreducible.
fn has_no_factor<P: Form>(mut f: P, watch: Watch<'_>) -> Result<bool, Cancelled> {
    let (n, sieved) = (f.deg(), f.sieve(&mut |_, _| false));
    if f.deg() < n || n / 2 <= sieved {
        return Ok(f.deg() == n);
    }
    // A count rules out half of all polynomials, before the power and the few probes that are likely.
    let (mut depth, probes) =
        (Depth::new(sieved), 1 + n.min(64) / 8 + f.order().q.bits() as usize / 2);
    let is_odd = Depth::count_pays(&f, probes);
    if is_odd && depth.count(&f, watch)? != Count::Odd {
        return Ok(false);
    }
    let Some(limit) = depth.limit(&f, watch)? else { return Ok(true) };
    let (modulus, limit) = (P::Modulus::new(f), if is_odd { limit } else { n / 2 });
    let image: P = x_to_the_q(&modulus, watch)?;
    if const { P::LOW_DEGREE > 0 }
        && let Some(mut probes) = PlainProbes::new(&modulus, &image, depth)
    {
        while let Some((caught, _)) = probes.next(modulus.poly(), watch)? {
            if caught.deg() > 0 {
                return Ok(false);
            }
        }
    } else if const { P::LOW_DEGREE < usize::MAX } {
        return passes_both_tests(modulus, &image, limit, watch);
    }
    Ok(true)
}

/// `image` is x^q. If there is a proper factor, there is one of a degree up to `limit`.
fn passes_both_tests<P: Form>(
    modulus: P::Modulus,
    image: &P,
    limit: usize,
    watch: Watch<'_>,
) -> Result<bool, Cancelled> {
    let depth = search_depth(modulus.poly(), limit);
    let mut probes = Probes::new(modulus, image, depth);
    while probes.next_degree() <= depth {
        let all = probes.batch(depth, watch)?.product;
        if probes.modulus().poly().gcd(&all, watch)?.deg() > 0 {
            return Ok(false);
        }
    }
    Ok(depth == limit || passes_rabin(probes.modulus(), image, depth, watch)?)
}

/// The highest degree at which to look for a factor of `f`.
fn search_depth<P: Form>(f: &P, limit: usize) -> usize {
    let n = f.deg();
    if n < MIN_RABIN_DEGREE {
        return limit;
    }
    let costs = f.costs(n);
    let search = costs.route(1, limit).total + limit as f64 * costs.mul;
    let rabin = Ladder::cost(f, n) + costs.gcd;
    if search <= (1.0 + SEARCH_SHARE) * rabin {
        return limit;
    }
    ((SEARCH_SHARE * rabin / search * limit as f64) as usize).max(1)
}

/// Rabin's test, for a modulus of degree n with no factor of degree up to `depth`.
///
/// It divides x^(q^n) − x just when it is square-free and the degree of each factor divides n. A
/// proper divisor of n divides n/r for some prime r.
fn passes_rabin<P: Form>(
    modulus: &P::Modulus,
    image: &P,
    depth: usize,
    watch: Watch<'_>,
) -> Result<bool, Cancelled> {
    let f = modulus.poly();
    let (n, x) = (f.deg(), f.monomial(1));
    let ladder = Ladder::new(modulus, image, n, watch)?;
    let mut known = (1, image.clone());
    for k in prime_divisors(n).into_iter().rev().map(|r| n / r).filter(|&k| k > depth) {
        known = (k, ladder.power_of_x(k, (known.0, &known.1))?);
        if f.gcd(&known.1.clone().minus(&x), watch)?.deg() > 0 {
            return Ok(false);
        }
    }
    Ok(ladder.power_of_x(n, (known.0, &known.1))?.minus(&x).len() == 0)
}
