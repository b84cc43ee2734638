//! The order of a group, factored only as far as the questions about it need.
//!
//! The order is held as a tree of factors. A factor is split when an element's order turns out to
//! share a prime with it, so one that is hard to split does no harm unless it matters.

use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;
use core::iter::repeat_n;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Pow, ToPrimitive};
use once_cell::race::OnceBox;

use super::cyclotomic::cyclotomic_parts;
use super::divisor::proper_divisor;
use super::prime::is_prime;
use super::word::{TRIAL_PRIMES, factor_word};
use crate::Error;

/// Primes with their exponents, ascending.
pub(crate) type PrimePowers = Vec<(BigUint, u32)>;

/// The order N of a group, with what has been learnt of its factors.
pub(crate) struct GroupOrder {
    /// Their product is N. They ascend, and need not be coprime.
    parts: Vec<OrderPart>,
    /// Primes that the user has supplied, which may or may not divide N.
    given: Vec<BigUint>,
}

/// A factor of N above 1.
struct OrderPart {
    value: BigUint,
    /// Its large primes are 1 modulo this.
    step: usize,
    /// Smaller parts with this product, or none if it is prime. They are found on first use.
    pieces: OnceBox<Result<Vec<OrderPart>, Unfactored>>,
}

/// A factor of N that a bounded search did not split.
#[derive(Clone, Debug)]
pub(crate) struct Unfactored {
    value: BigUint,
    is_composite: bool,
}

/// An element of the group, as far as finding its order needs.
pub(crate) trait GroupElement {
    fn is_identity(&self) -> bool;

    fn pow(&self, exponent: &BigUint) -> Self;
}

impl GroupOrder {
    /// N = p^`k` − 1 for k ≥ 1, with `given` primes that have passed [`check_given_primes`].
    pub fn of_units(p: &BigUint, k: usize, given: &[BigUint]) -> Self {
        Self { parts: ascending(cyclotomic_parts(p, k)), given: given.to_vec() }
    }

    /// The primes of N.
    pub fn primes(&self) -> Result<PrimePowers, Unfactored> {
        let (mut pending, mut primes) = (Vec::from_iter(self.parts.iter().rev()), Vec::new());
        while let Some(part) = pending.pop() {
            match self.pieces(part)? {
                [] => primes.push(&part.value),
                pieces => pending.extend(pieces),
            }
        }
        Ok(with_exponents(primes))
    }

    /// The primes of the order of `a`.
    pub fn primes_of_order(&self, a: &impl GroupElement) -> Result<PrimePowers, Unfactored> {
        let mut primes = Vec::new();
        self.push_primes_of_order(a, &self.parts, &mut primes)?;
        Ok(with_exponents(primes))
    }

    /// Appends the primes of the order of `a`, which divides the product of `parts`.
    fn push_primes_of_order<'a>(
        &'a self,
        a: &impl GroupElement,
        parts: &'a [OrderPart],
        primes: &mut Vec<&'a BigUint>,
    ) -> Result<(), Unfactored> {
        if a.is_identity() {
            return Ok(());
        }
        if let [part] = parts {
            match self.pieces(part)? {
                [] => primes.push(&part.value),
                pieces => self.push_primes_of_order(a, pieces, primes)?,
            }
            return Ok(());
        }
        // Let m be the product of the smaller parts, and d the order of aᵐ. Then the order of a is d
        // times that of aᵈ, which divides m. If aᵐ = 1, the larger parts are never looked at.
        let ((smaller, larger), known) = (parts.split_at(parts.len() / 2), primes.len());
        let m = smaller.iter().map(|part| &part.value).product();
        self.push_primes_of_order(&a.pow(&m), larger, primes)?;
        let d = primes[known..].iter().copied().product();
        self.push_primes_of_order(&a.pow(&d), smaller, primes)
    }

    /// Whether the order of `a` is N.
    ///
    /// It is not if a^(N/m) = 1 for any factor m > 1, prime or not. So each part is tried whole
    /// before another is split, and one that resists is an error only if no other settles it.
    pub fn is_generator(&self, a: &impl GroupElement) -> Result<bool, Unfactored> {
        let order: BigUint = self.parts.iter().map(|part| &part.value).product();
        let (mut untried, mut unsplit) = (&self.parts[..], Vec::<&OrderPart>::new());
        let mut verdict = Ok(true);
        loop {
            for equal in untried.chunk_by(|a, b| a.value == b.value) {
                if a.pow(&(&order / &equal[0].value)).is_identity() {
                    return Ok(false);
                }
                unsplit.push(&equal[0]);
            }
            unsplit.sort_unstable_by(|a, b| b.value.cmp(&a.value));
            let Some(least) = unsplit.pop() else { return verdict };
            untried = self.pieces(least).unwrap_or_else(|obstacle| {
                verdict = Err(obstacle);
                &[]
            });
        }
    }

    fn pieces<'a>(&self, part: &'a OrderPart) -> Result<&'a [OrderPart], Unfactored> {
        let split = || {
            let values = split(&part.value, part.step, &self.given)?;
            let proper = values.into_iter().filter(|value| *value != part.value);
            Ok(ascending(proper.map(|value| (value, part.step))))
        };
        part.pieces.get_or_init(|| Box::new(split())).as_deref().map_err(Unfactored::clone)
    }
}

impl Unfactored {
    /// The error for a user, who is told what to do with the primes if they are known.
    pub fn error(&self, advice: Option<&str>) -> Error {
        let obstacle = match self.is_composite {
            true => format!("its factor {} is too hard to split", self.value),
            false => {
                format!("its factor of {} bits is too long to test or split", self.value.bits())
            }
        };
        let advice = advice.map(|advice| format!("; if you know that factor's primes, {advice}"));
        let advice = advice.unwrap_or_default();
        Error::limit(format!(
            "the answer needs the primes of a group's order, and {obstacle}{advice}"
        ))
    }
}

/// The primes of any `n` ≥ 1, or an error if a bounded search fails.
pub(crate) fn prime_powers(n: BigUint) -> Result<PrimePowers, Error> {
    let order = GroupOrder { parts: ascending([(n, 1)]), given: Vec::new() };
    order.primes().map_err(|obstacle| obstacle.error(None))
}

/// The number that has these primes.
pub(crate) fn product_of_powers(primes: &[(BigUint, u32)]) -> BigUint {
    primes.iter().map(|(prime, exponent)| Pow::pow(prime, exponent)).product()
}

/// An error unless each of the numbers that a user gave as primes is one.
pub(crate) fn check_given_primes(primes: &[BigUint]) -> Result<(), Error> {
    for n in primes {
        if !is_prime(n)? {
            return Err(Error::invalid(format!(
                "{n} was given as a prime factor but is not prime"
            )));
        }
    }
    Ok(())
}

/// Numbers whose product is `n`, by the cheapest method that works: just n if it is prime.
fn split(n: &BigUint, step: usize, given: &[BigUint]) -> Result<Vec<BigUint>, Unfactored> {
    if let Some(word) = n.to_u64() {
        let repeated = |(prime, exponent)| repeat_n(BigUint::from(prime), exponent as usize);
        return Ok(factor_word(word).into_iter().flat_map(repeated).collect());
    }
    let (mut factors, mut rest) = (Vec::new(), n.clone());
    let small = [2].into_iter().chain(TRIAL_PRIMES.iter().map(|trial| trial.prime));
    for prime in small.map(BigUint::from).chain(given.iter().cloned()) {
        while rest.is_multiple_of(&prime) {
            rest /= &prime;
            factors.push(prime.clone());
        }
    }
    if factors.is_empty()
        && let tested @ (Ok(false) | Err(_)) = is_prime(n)
    {
        let resists = || Unfactored { value: n.clone(), is_composite: tested.is_ok() };
        let divisor = proper_divisor(n, step).ok_or_else(resists)?;
        rest /= &divisor;
        factors.push(divisor);
    }
    factors.push(rest);
    Ok(factors)
}

/// The parts with these values and steps, without those that are 1.
fn ascending(values: impl IntoIterator<Item = (BigUint, usize)>) -> Vec<OrderPart> {
    let mut values: Vec<_> = values.into_iter().filter(|(value, _)| !value.is_one()).collect();
    values.sort_unstable();
    values
        .into_iter()
        .map(|(value, step)| OrderPart { value, step, pieces: OnceBox::new() })
        .collect()
}

fn with_exponents(mut primes: Vec<&BigUint>) -> PrimePowers {
    primes.sort_unstable();
    primes.chunk_by(|a, b| a == b).map(|run| (run[0].clone(), run.len() as u32)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_primes_of_a_unit_group_multiply_to_its_order() {
        for (p, top) in [(2u64, 100), (3, 60), (17, 14), (u64::MAX - 58, 2)] {
            for (p, k) in (1..=top).map(|k| (BigUint::from(p), k)) {
                let primes = GroupOrder::of_units(&p, k, &[]).primes().unwrap();
                assert!(primes.is_sorted_by(|a, b| a.0 < b.0));
                assert!(primes.iter().all(|(prime, _)| is_prime(prime) == Ok(true)));
                assert_eq!(product_of_powers(&primes) + 1u32, Pow::pow(&p, k));
            }
        }
    }
}
