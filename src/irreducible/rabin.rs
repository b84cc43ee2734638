//! The general test for irreducibility: Ben-Or's while a small factor is likely, and then Rabin's.

use crate::factor::distinct_degree::{Depth, GiantSteps, Parity, SingleSteps};
use crate::factor::frobenius::{FrobeniusLadder, x_to_the_q};
use crate::factor::tuning::Tuned;
use crate::integer::prime_divisors;
use crate::poly::form::Residues;
use crate::support::{Cancelled, Watch};

/// The search for small factors may cost this share of Rabin's test. Doubling its depth halves the
/// number of random polynomials that go on to the test, but is lost on an irreducible one.
const SEARCH_SHARE: f64 = 0.15;

/// Below this degree, the search always goes on to the end.
const MIN_RABIN_DEGREE: usize = 16;

/// From this many bits in q, a gcd with the derivative costs little beside x^q, and so comes before it.
/// With elements longer than a word, powers are dearer and half as many bits are enough.
const COSTLY_POWER_BITS: u64 = 16;

/// Otherwise single steps take it after their first, from this degree up.
const MIN_REPEATS_DEGREE: usize = 10;

/// Giant steps wait until they have passed this degree, which few random polynomials survive.
const SQUARE_FREE_DEPTH: usize = 8;

/// Before a test that is quicker than Rabin's, the search goes through this part of the degree.
const BRIEF_SEARCH_RATIO: usize = 128;

/// A test that is quicker than Rabin's, for the same polynomial once it is known to be square-free.
pub(super) type QuickerTest<'a> = Option<&'a dyn Fn() -> bool>;

/// Whether the monic `f` of degree 2 or more is irreducible.
pub(super) fn has_no_factor<P: Tuned>(
    mut f: P,
    quicker: QuickerTest<'_>,
    watch: Watch<'_>,
) -> Result<bool, Cancelled> {
    let (n, sieved) = (f.deg(), f.sieve(&mut |_, _| false));
    if f.deg() < n || n / 2 <= sieved {
        return Ok(f.deg() == n);
    }
    // The parity of the number of factors rules out half of all polynomials, before the power and the
    // few steps that are likely.
    let (mut depth, steps) =
        (Depth::new(sieved), 1 + n.min(64) / 8 + f.order().q.bits() as usize / 2);
    let is_odd = Depth::parity_pays(&f, steps);
    if is_odd && depth.find_parity(&f, watch)? != Parity::Odd {
        return Ok(false);
    }
    let Some(limit) = depth.limit(&f, watch)? else { return Ok(true) };
    let costly_bits = COSTLY_POWER_BITS / if P::COEFF_BITS > 64 { 2 } else { 1 };
    let is_square_free = is_odd || f.order().q.bits() >= costly_bits;
    if is_square_free && !is_odd && has_repeated_factor(&f, watch)? {
        return Ok(false);
    }
    let (modulus, limit) = (P::Modulus::new(f), if is_odd { limit } else { n / 2 });
    let image: P = x_to_the_q(&modulus, watch)?;
    if let Some(mut steps) = SingleSteps::new(&modulus, &image, depth) {
        while let Some((found, degree)) = steps.next(modulus.poly(), watch)? {
            // The search would find a repeated factor too, but for a power that is most of its cost.
            let checks_repeats = degree == 1 && !is_square_free && n >= MIN_REPEATS_DEGREE;
            if found.deg() > 0 || (checks_repeats && has_repeated_factor(modulus.poly(), watch)?) {
                return Ok(false);
            }
        }
    } else if const { P::SINGLE_STEP_DEGREE < usize::MAX } {
        return passes_both_tests(modulus, &image, limit, is_square_free, quicker, watch);
    }
    Ok(true)
}

/// `image` is x^q. If there is a proper factor, there is one of a degree up to `limit`.
fn passes_both_tests<P: Tuned>(
    modulus: P::Modulus,
    image: &P,
    limit: usize,
    mut is_square_free: bool,
    quicker: QuickerTest<'_>,
    watch: Watch<'_>,
) -> Result<bool, Cancelled> {
    let depth = match quicker {
        Some(_) => (modulus.poly().deg() / BRIEF_SEARCH_RATIO).clamp(1, limit),
        None => search_depth(modulus.poly(), limit),
    };
    let mut steps = GiantSteps::new(modulus, image, depth);
    while steps.next_degree() <= depth {
        let all = steps.next_interval(depth, watch)?.polynomial;
        if steps.modulus().poly().gcd(&all, watch)?.deg() > 0 {
            return Ok(false);
        }
        if !is_square_free && steps.next_degree() > SQUARE_FREE_DEPTH.min(depth) && depth < limit {
            if has_repeated_factor(steps.modulus().poly(), watch)? {
                return Ok(false);
            }
            is_square_free = true;
        }
    }
    match quicker {
        _ if depth == limit => Ok(true),
        Some(test) => Ok(test()),
        None => passes_rabin(steps.modulus(), image, depth, watch),
    }
}

fn has_repeated_factor<P: Tuned>(f: &P, watch: Watch<'_>) -> Result<bool, Cancelled> {
    Ok(f.gcd(&f.derivative(), watch)?.deg() > 0)
}

/// The highest degree at which to look for a factor of `f`.
fn search_depth<P: Tuned>(f: &P, limit: usize) -> usize {
    let n = f.deg();
    if n < MIN_RABIN_DEGREE {
        return limit;
    }
    let costs = f.costs(n);
    let search = costs.route(1, limit).total + limit as f64 * costs.mul;
    let rabin = FrobeniusLadder::cost(f, n) + costs.gcd;
    if search <= (1.0 + SEARCH_SHARE) * rabin {
        return limit;
    }
    ((SEARCH_SHARE * rabin / search * limit as f64) as usize).max(1)
}

/// Rabin's test, for a modulus of degree n with no factor of degree up to `depth`.
///
/// It divides x^(q^n) − x just when it is square-free and the degree of each factor divides n. A
/// proper divisor of n divides n/r for some prime r.
fn passes_rabin<P: Tuned>(
    modulus: &P::Modulus,
    image: &P,
    depth: usize,
    watch: Watch<'_>,
) -> Result<bool, Cancelled> {
    let f = modulus.poly();
    let (n, x) = (f.deg(), f.monomial(1));
    let ladder = FrobeniusLadder::new(modulus, image, n, watch)?;
    let mut known = (1, image.clone());
    for k in prime_divisors(n).into_iter().rev().map(|r| n / r).filter(|&k| k > depth) {
        known = (k, ladder.power_of_x(k, (known.0, &known.1))?);
        if f.gcd(&known.1.clone().minus(&x), watch)?.deg() > 0 {
            return Ok(false);
        }
    }
    Ok(ladder.power_of_x(n, (known.0, &known.1))?.minus(&x).len() == 0)
}
