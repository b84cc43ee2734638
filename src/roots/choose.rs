//! Which method finds the roots of a polynomial.

use alloc::format;
use core::ops::RangeInclusive;

use super::goal::Goal;
use super::{descent, exhaustive, formula, graeffe, lanes};
use crate::field::{Bulk, Field, Kind, Order, count_job_and_is_new};
use crate::poly::Poly;
use crate::{Error, RootMethod};

/// Up to this degree, a search with few roots costs about as much as the tables of a new field.
/// Doing without them is twice as fast at degrees 4 to 8 modulo 22-bit primes (Intel Skylake).
pub(super) const MAX_TABLE_FREE_DEGREE: usize = 32;

/// In a field of up to this order, x^q is so short a power that `Moenck`'s longer way to it doubles
/// the cost of finding few roots (degree 32 modulo 929 or 4093, Intel Skylake).
const MAX_SHORT_POWER_ORDER: usize = 1 << 16;

/// At these degrees a power of x costs far less than other powers, so the same holds modulo any prime
/// of 32 bits. Few roots are found 1.7 times as fast, and many take 1.3 times as long (AMD Zen 3).
const QUICK_POWER_DEGREES: RangeInclusive<usize> = 25..=200;
const MAX_QUICK_POWER_PRIME: usize = 0xffff_fffb;

/// A general method for roots. Each has a file or a folder of its own, which derives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Strategy {
    /// Split in two by Euler's criterion, as a textbook does. By itself it runs only if it is forced.
    BerlekampRabin,
    /// Berlekamp–Rabin with many classes for each power, and not two. It serves any odd order.
    Moenck,
    /// Berlekamp–Rabin with a different shift in each vector lane.
    Lanes,
    /// Berlekamp's split by traces, which replace Euler's criterion in characteristic 2.
    Traces,
    /// The split by traces down to a tiny subfield of odd order.
    Descent,
    /// Radicals, up to degree 4.
    Formula,
    /// Evaluation at every element.
    Exhaustive,
    /// The tangent Graeffe method, for a smooth p − 1.
    TangentGraeffe,
    /// A chain of Graeffe steps that leaves a short divisor with all the roots, and then `Moenck`.
    GraeffeChain,
    /// gcd(f, x^q − x) first, which needs no table and mostly leaves little to split.
    SplitPartFirst,
}

/// The strategy for a monic `f` of degree 2 to q − 1 with f(0) ≠ 0: the forced one, or the fastest.
pub(super) fn choose<F: Field>(f: &Poly<F>, goal: Goal) -> Strategy {
    let (field, n) = (f.field(), f.deg());
    let is_even = Order::of(field).is_even();
    let has_quick_powers = Kind::of::<F>().is_word_prime() && QUICK_POWER_DEGREES.contains(&n);
    let max_order = if has_quick_powers { MAX_QUICK_POWER_PRIME } else { MAX_SHORT_POWER_ORDER };
    let has_short_powers = Order::of(field).q_capped <= max_order;
    match goal.method() {
        RootMethod::BerlekampRabin if is_even => Strategy::Traces,
        RootMethod::BerlekampRabin => Strategy::BerlekampRabin,
        RootMethod::ManyWay => Strategy::Moenck,
        RootMethod::Exhaustive => Strategy::Exhaustive,
        RootMethod::TangentGraeffe => Strategy::TangentGraeffe,
        RootMethod::Auto => {
            // The tests under `const` spare a field the compilation of methods that it cannot use.
            if exhaustive::pays(f) {
                Strategy::Exhaustive
            } else if const { !Kind::of::<F>().has_odd_orders() } || is_even {
                Strategy::Traces
            } else if n == 2 {
                Strategy::Formula
            } else if does_without_tables(field, n) {
                Strategy::SplitPartFirst
            } else if n <= formula::MAX_DEGREE && formula::serves(field) {
                Strategy::Formula
            } else if n <= formula::MAX_DEGREE && lanes::suited(field).is_some() {
                Strategy::Lanes
            } else if const { Kind::of::<F>().is_word_prime() }
                && graeffe::pays(f)
                && (!has_short_powers || graeffe::beats_short_power(f))
            {
                Strategy::TangentGraeffe
            } else if const { !Kind::of::<F>().has_extensions() } && graeffe::chain::pays(f) {
                Strategy::GraeffeChain
            } else if has_short_powers {
                Strategy::SplitPartFirst
            } else if const { Kind::of::<F>().has_extensions() } && descent::pays(f) {
                Strategy::Descent
            } else {
                Strategy::Moenck
            }
        }
    }
}

/// Whether the field is so new that a search at degree `n` should build no table. It counts the job.
fn does_without_tables<F: Field>(field: &F, n: usize) -> bool {
    match Kind::of::<F>() {
        Kind::ConstPrime | Kind::RuntimePrime => {
            n <= MAX_TABLE_FREE_DEGREE && count_job_and_is_new(field)
        }
        // The tables behind the formulas cost 1.7 gcds over a 254-bit prime, so a second job pays for them.
        Kind::BigPrime { .. } => {
            n <= formula::MAX_DEGREE
                && field.bulk().memo().is_some_and(|memo| memo.count_job() == 0)
        }
        _ => false,
    }
}

/// An error unless `method` can be forced over this field.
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{BigPrimeField, BinaryField, ExtensionField, RuntimePrimeField};

    fn gf(p: u64) -> RuntimePrimeField {
        RuntimePrimeField::new(p).unwrap()
    }

    fn binomial<F: Field>(field: &F, degree: usize) -> Poly<F> {
        Poly::monomial(field.clone(), field.one(), degree).minus_term(&field.one(), 0)
    }

    /// The choice once the field has been used for a while.
    fn settled<F: Field>(field: F, degree: usize) -> Strategy {
        let f = binomial(&field, degree);
        (0..20).map(|_| choose(&f, Goal::EVERY)).last().unwrap()
    }

    #[test]
    fn each_strategy_serves_its_kind_of_input() {
        assert_eq!(settled(gf(11), 5), Strategy::Exhaustive);
        assert_eq!(settled(gf(1_000_000_009), 4), Strategy::Formula);
        assert_eq!(settled(gf(u64::MAX - 58), 1000), Strategy::Moenck);
        assert_eq!(settled(gf(65_521), 30), Strategy::SplitPartFirst);
        assert_eq!(settled(gf(65_539), 24), Strategy::Moenck);
        assert_eq!(settled(gf(65_539), 25), Strategy::SplitPartFirst);
        assert_eq!(settled(gf((1 << 31) - 1), 200), Strategy::SplitPartFirst);
        assert_eq!(settled(gf((1 << 31) - 1), 201), Strategy::Moenck);
        assert_eq!(settled(gf(998_244_353), 64), Strategy::TangentGraeffe);
        assert_eq!(settled(gf(65_521), 100), Strategy::SplitPartFirst);
        assert_eq!(settled(gf(65_521), 300), Strategy::TangentGraeffe);
        assert_eq!(settled(gf(998_244_353), 1000), Strategy::TangentGraeffe);
        assert_eq!(settled(gf((1 << 31) - 1), 1 << 13), Strategy::GraeffeChain);
        assert_eq!(settled(BinaryField::<u32>::with_degree(32).unwrap(), 9), Strategy::Traces);
        assert_eq!(settled(ExtensionField::with_degree(gf(3), 20).unwrap(), 9), Strategy::Descent);
    }

    #[test]
    fn a_new_field_builds_no_table_for_a_short_polynomial() {
        let first = |degree| choose(&binomial(&gf(u64::MAX - 58), degree), Goal::EVERY);
        assert_eq!(first(MAX_TABLE_FREE_DEGREE), Strategy::SplitPartFirst);
        assert_eq!(first(MAX_TABLE_FREE_DEGREE + 1), Strategy::Moenck);
        let quartic = binomial(&"2^127 - 1".parse::<BigPrimeField<2>>().unwrap(), 4);
        let choices = [(); 2].map(|()| choose(&quartic, Goal::EVERY));
        assert_eq!(choices, [Strategy::SplitPartFirst, Strategy::Formula]);
    }

    #[test]
    fn the_forced_textbook_method_runs_even_on_a_quadratic() {
        let goal = Goal::All(RootMethod::BerlekampRabin);
        assert_eq!(choose(&binomial(&gf(11), 2), goal), Strategy::BerlekampRabin);
        let field = BinaryField::<u8>::with_degree(8).unwrap();
        assert_eq!(choose(&binomial(&field, 2), goal), Strategy::Traces);
    }
}
