//! The primes of a number below 2^64, by trial division and Pollard's rho on single words.

use alloc::vec::Vec;

use num_integer::Integer;
use smallvec::SmallVec;

use crate::kernel::word::{WordModulus, inverse_mod_word, is_prime, mul_wide};

/// Trial division takes out the primes below this.
pub(super) const TRIAL_BOUND: u64 = 1 << 10;

/// Pollard's method multiplies this many differences before it takes a gcd.
const RHO_BATCH: u64 = 128;

/// Primes with their exponents. No word has more than 15.
pub(crate) type WordFactors = SmallVec<[(u64, u32); 15]>;

/// An odd prime, ready to divide by with one multiplication (Granlund and Montgomery).
#[derive(Clone, Copy)]
pub(super) struct TrialPrime {
    pub prime: u64,
    /// 1/`prime` modulo 2^64.
    inverse: u64,
    max_quotient: u64,
}

impl TrialPrime {
    /// n/`prime`, if it is whole. Multiplying by the inverse permutes the words and takes each
    /// multiple to its quotient, so it takes every other word above the largest quotient.
    fn quotient(&self, n: u64) -> Option<u64> {
        Some(n.wrapping_mul(self.inverse)).filter(|&quotient| quotient <= self.max_quotient)
    }
}

/// The odd primes below [`TRIAL_BOUND`], ascending.
pub(super) static TRIAL_PRIMES: [TrialPrime; 171] = {
    let mut table = [TrialPrime { prime: 0, inverse: 0, max_quotient: 0 }; 171];
    let (mut prime, mut len) = (3, 0);
    while prime < TRIAL_BOUND {
        if is_prime(prime) {
            let (inverse, max_quotient) = (inverse_mod_word(prime), u64::MAX / prime);
            table[len] = TrialPrime { prime, inverse, max_quotient };
            len += 1;
        }
        prime += 2;
    }
    assert!(len == table.len());
    table
};

/// The primes of `n` ≥ 1 with their exponents, ascending.
pub(crate) fn factor_word(n: u64) -> WordFactors {
    debug_assert!(n > 0);
    let (mut factors, twos) = (WordFactors::new(), n.trailing_zeros());
    if twos > 0 {
        factors.push((2, twos));
    }
    let mut rest = n >> twos;
    // Past its square root, what is left is 1 or a prime. That is checked only once for each few
    // primes, since it costs as much as a trial.
    for trials in TRIAL_PRIMES.chunks(9) {
        if trials[0].prime * trials[0].prime > rest {
            break;
        }
        for trial in trials {
            let mut exponent = 0;
            while let Some(quotient) = trial.quotient(rest) {
                (rest, exponent) = (quotient, exponent + 1);
            }
            if exponent > 0 {
                factors.push((trial.prime, exponent));
            }
        }
    }
    if rest > 1 {
        insert_large_primes(rest, &mut factors);
    }
    factors
}

/// Adds the primes of `n` > 1, which is what trial division has left or a factor of that.
fn insert_large_primes(n: u64, factors: &mut WordFactors) {
    if n < TRIAL_BOUND * TRIAL_BOUND || is_prime(n) {
        match factors.binary_search_by_key(&n, |&(prime, _)| prime) {
            Ok(at) => factors[at].1 += 1,
            Err(at) => factors.insert(at, (n, 1)),
        }
        return;
    }
    let modulus = WordModulus::new(n);
    let divisor = (1..).map(|offset| rho(&modulus, offset)).find(|&divisor| divisor != n);
    let divisor = divisor.expect("the walks go on until one splits n");
    insert_large_primes(divisor, factors);
    insert_large_primes(n / divisor, factors);
}

/// A divisor above 1 of an odd composite n, which is seldom n itself (Pollard, Brent).
///
/// Modulo a prime ℓ of n, the walk x ← x² + `offset` enters a cycle after about √ℓ steps, and then
/// ℓ divides the difference of two of its points. Products are Montgomery's, with no conversion: a
/// stray factor of 2^−64 changes no gcd, and leaves the walk as random as it was.
fn rho(modulus: &WordModulus, offset: u64) -> u64 {
    let mul = |a, b| modulus.divide_by_radix(mul_wide(a, b));
    // The offset is added before the reduction, beside its multiplications and not after them.
    let step = |x| modulus.divide_by_radix(mul_wide(x, x) + u128::from(offset));
    let (mut x, mut stretch) = (2, RHO_BATCH / 4);
    loop {
        // Compare one point with those from `stretch` to 2·`stretch` steps on. Any cycle that is
        // no longer than the stretch divides one of these distances.
        let anchor = x;
        x = (0..stretch).fold(x, |x, _| step(x));
        for _ in 0..stretch.div_ceil(RHO_BATCH) {
            let (mut start, mut product) = (x, 1);
            for _ in 0..stretch.min(RHO_BATCH) {
                x = step(x);
                product = mul(product, x.abs_diff(anchor));
            }
            let mut divisor = product.gcd(&modulus.p);
            if product == 0 {
                // The batch caught every prime at once, so go through it again in single steps.
                divisor = 1;
                while divisor == 1 {
                    start = step(start);
                    divisor = start.abs_diff(anchor).gcd(&modulus.p);
                }
            }
            if divisor > 1 {
                return divisor;
            }
        }
        stretch *= 2;
    }
}

/// The primes of `n` ≥ 1 up to `bound`, ascending and with repeats, and what is left of n.
pub(crate) fn small_factors(mut n: u64, bound: u64) -> (Vec<u64>, u64) {
    let mut primes = Vec::new();
    let mut divisor = 2;
    while divisor <= bound.min(n) {
        if n.is_multiple_of(divisor) {
            primes.push(divisor);
            n /= divisor;
        } else {
            // Past its square root, what is left is prime.
            divisor = if divisor > n / divisor { n } else { divisor + 1 };
        }
    }
    (primes, n)
}

/// The distinct primes that divide `n` ≥ 1, ascending.
pub(crate) fn prime_divisors(n: usize) -> Vec<usize> {
    factor_word(n as u64).iter().map(|&(prime, _)| prime as usize).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_is_the_product_of_its_primes() {
        let large = [1021, 1031, 1033, 1039, 65521, 65537, 2_097_143];
        let pairs = large.iter().flat_map(|p| large.map(|q| p * q));
        let triples = pairs.clone().flat_map(|pq| large.map(|r| pq * r));
        let extremes =
            [1 << 63, 1031u64.pow(6), 4_294_967_291 * 4_294_967_279, 4_294_967_291u64.pow(2)];
        let runs =
            (1..3000).chain((1 << 20) - 50..(1 << 20) + 20_000).chain(u64::MAX - 60..=u64::MAX);
        for n in runs.chain(pairs).chain(triples).chain(extremes) {
            let factors = factor_word(n);
            assert!(factors.is_sorted_by(|a, b| a.0 < b.0), "{n}");
            assert!(
                factors.iter().all(|&(prime, exponent)| is_prime(prime) && exponent > 0),
                "{n}"
            );
            assert_eq!(factors.iter().map(|&(prime, e)| prime.pow(e)).product::<u64>(), n);
        }
    }
}
