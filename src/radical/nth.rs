//! n-th roots for any n, one prime of n at a time (Adleman, Manders and Miller).

use alloc::format;
use alloc::vec::Vec;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::sylow::{Shape, Sylow};
use super::{is_power, root_of_unity};
use crate::Error;
use crate::field::{Field, check, powers};
use crate::integer::small_factors;

/// The most entries that the tables for one prime may have.
const MAX_TABLE: u64 = 1 << 20;

/// The most roots that [`nth_roots`] lists.
const MAX_ROOTS: u64 = 1 << 24;

/// An n-th root of `a`, or `None` if it has none.
///
/// Equal inputs give the same root, but it need not be the least: there can be q − 1 of them. It
/// costs an exponentiation for each prime factor of n, and the tables below.
///
/// ```
/// use berlekamp_rabin::{Fp, PrimeField, nth_root};
///
/// let root = nth_root(&PrimeField::<101>, &Fp::from(32), 5)?.expect("2 is one");
/// assert_eq!(root.pow(5), Fp::from(32));
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// - [`Error::InvalidArgument`] if n is 0, and [`Error::NotInField`] if `a` is not in the field.
/// - [`Error::LimitExceeded`] if a root needs a hard discrete logarithm: if some prime ℓ divides n,
///   and divides q − 1 more often, e times, with ℓ·e above 2^20. That is the size of its tables.
pub fn nth_root<F: Field>(field: &F, a: &F::Elem, n: u64) -> Result<Option<F::Elem>, Error> {
    check(field, a)?;
    if n == 0 {
        return Err(Error::invalid("a 0th root is not defined; n must be at least 1"));
    }
    let (q, count) = (field.order(), root_count(field, n));
    let units = &q - 1u32;
    let powers_order = &units / count;
    if field.is_zero(a) || *a == field.one() {
        return Ok(Some(a.clone()));
    }
    if !is_power(field, a, &powers_order) {
        return Ok(None);
    }

    // Only the primes that n shares with the order of the n-th powers need a logarithm. Any root
    // for one of them is still a power for the rest.
    let too_hard = || {
        Error::limit(format!(
            "a root of index {n} in this field needs a discrete logarithm with a table of more than \
             {MAX_TABLE} entries"
        ))
    };
    let (mut primes, large) = small_factors(word_gcd(count, &powers_order), MAX_TABLE);
    if large > 1 {
        return Err(too_hard());
    }
    primes.dedup();
    let (mut root, mut rest) = (a.clone(), n);
    for ell in primes {
        let shape = Shape::new(&q, ell as usize, 16);
        if ell * shape.depth as u64 > MAX_TABLE {
            return Err(too_hard());
        }
        let sylow = Sylow::new(field, shape);
        while rest.is_multiple_of(ell) {
            root = sylow.root(field, &root).expect("it is a power");
            rest /= ell;
        }
    }
    let order = units / word_gcd(rest, &(&q - 1u32));
    let inverse = BigUint::from(rest).modinv(&order).expect("what is left of n is prime to it");
    Ok(Some(field.pow(&root, &inverse)))
}

/// Every n-th root of `a`, ascending: none, or gcd(n, q − 1) of them, or only 0.
///
/// ```
/// use berlekamp_rabin::{Fp, PrimeField, nth_roots};
///
/// let roots = nth_roots(&PrimeField::<13>, &Fp::from(3), 4)?;
/// assert_eq!(roots, [2, 3, 10, 11].map(Fp::from));
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// Those of [`nth_root`], and [`Error::LimitExceeded`] if there are more than 2^24 roots.
pub fn nth_roots<F: Field>(field: &F, a: &F::Elem, n: u64) -> Result<Vec<F::Elem>, Error> {
    let Some(root) = nth_root(field, a, n)? else { return Ok(Vec::new()) };
    let count = if field.is_zero(a) { 1 } else { root_count(field, n) };
    if count > MAX_ROOTS {
        let reason =
            format!("there are {count} roots and the limit is {MAX_ROOTS}; nth_root gives one");
        return Err(Error::limit(reason));
    }
    let unity = root_of_unity(field, &count.into(), &small_factors(count, count).0);
    let conjugates = powers(field, &unity).take(count as usize);
    let mut roots: Vec<_> = conjugates.map(|unity| field.mul(&unity, &root)).collect();
    roots.sort_unstable();
    Ok(roots)
}

/// How many n-th roots 1 has.
fn root_count<F: Field>(field: &F, n: u64) -> u64 {
    word_gcd(n, &(field.order() - 1u32))
}

fn word_gcd(a: u64, b: &BigUint) -> u64 {
    a.gcd(&(b % a).to_u64().expect("it is below a"))
}
