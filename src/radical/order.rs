//! The group of units: orders, generators, and logarithms by Pohlig and Hellman.

use alloc::format;
use alloc::vec::Vec;

use num_bigint::BigUint;
use num_traits::{Pow, ToPrimitive, Zero};

use super::logarithm::{MAX_PRIME_BITS, prime_power_log};
use super::subfield::outside_subfields;
use crate::Error;
use crate::field::{Field, check, remember};
use crate::integer::unit_group_primes;

/// An order whose primes are all below this is found without factoring the rest of q − 1.
const SMALL_PRIMES: u32 = 1 << 10;

/// Primes with their exponents.
type Primes = Vec<(BigUint, u32)>;

/// The element of least [index](Field#indices) whose powers are all the non-zero elements.
///
/// ```
/// use berlekamp_rabin::{Fp, PrimeField, primitive_element};
///
/// assert_eq!(primitive_element(&PrimeField::<998244353>)?, Fp::from(3));
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::LimitExceeded`] if q − 1 cannot be factored, which never happens up to q = 2^128.
///
/// # Cost
/// That of factoring q − 1, which a built-in field does once, and a few exponentiations for each
/// of its primes.
pub fn primitive_element<F: Field>(field: &F) -> Result<F::Elem, Error> {
    let units = field.order() - 1u32;
    let cofactors: Vec<_> = unit_primes(field)?.iter().map(|(prime, _)| &units / prime).collect();
    let is_primitive = |a: &F::Elem| cofactors.iter().all(|n| field.pow(a, n) != field.one());
    Ok(outside_subfields(field).find(is_primitive).expect("the group of units is cyclic"))
}

/// The least n ≥ 1 with aⁿ = 1.
///
/// ```
/// use berlekamp_rabin::{BinaryField, Poly, multiplicative_order};
///
/// let aes = BinaryField::<u8>::new(&Poly::from_mask(0x11b))?;
/// assert_eq!(multiplicative_order(&aes, &2)?, 51u32.into());
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// - [`Error::InvalidArgument`] if `a` is zero, and [`Error::NotInField`] if it is not in the field.
/// - [`Error::LimitExceeded`] if the order has a prime above 2^10 and q − 1 cannot be factored,
///   which never happens up to q = 2^128.
///
/// # Cost
/// That of factoring q − 1, which a built-in field does once, and an exponentiation for each of its
/// primes.
pub fn multiplicative_order<F: Field>(field: &F, a: &F::Elem) -> Result<BigUint, Error> {
    check(field, a)?;
    if field.is_zero(a) {
        return Err(Error::invalid("0 has no multiplicative order, since no power of it is 1"));
    }
    Ok(product(&primes_of_order(field, a)?))
}

/// The least n ≥ 0 with `base`ⁿ = `a`, or `None` if there is none.
///
/// `base` need not be primitive. It may even be zero, whose powers are 0⁰ = 1 and 0.
///
/// ```
/// use berlekamp_rabin::{Fp, PrimeField, discrete_log};
///
/// let log = |base, a| discrete_log(&PrimeField::<101>, &Fp::from(base), &Fp::from(a));
/// assert_eq!(log(2, 27)?, Some(7u32.into()));
/// assert_eq!(log(4, 27)?, None);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// - [`Error::NotInField`] if `base` or `a` is not in the field.
/// - [`Error::LimitExceeded`] if `a` is a power of `base` and its order has a prime above 2^50. This
///   comes before any search. It is also the error if [`multiplicative_order`] fails for `base`.
///
/// # Cost
/// That of [`multiplicative_order`], and about 2√ℓ products each time that a prime ℓ divides the
/// order of `base`. Its tables take a few megabytes at most.
pub fn discrete_log<F: Field>(
    field: &F,
    base: &F::Elem,
    a: &F::Elem,
) -> Result<Option<BigUint>, Error> {
    check(field, base)?;
    check(field, a)?;
    if *a == field.one() {
        return Ok(Some(BigUint::ZERO));
    }
    if field.is_zero(base) {
        return Ok(field.is_zero(a).then_some(BigUint::ONE));
    }
    let primes = primes_of_order(field, base)?;
    let order = product(&primes);
    if field.pow(a, &order) != field.one() {
        return Ok(None);
    }

    // Raising to order/ℓᵉ keeps just the logarithm modulo ℓᵉ. The largest prime goes first, so that
    // a refusal comes at once.
    let mut log = BigUint::ZERO;
    for (prime, depth) in primes.iter().rev() {
        let modulus = Pow::pow(prime, depth);
        let cofactor = &order / &modulus;
        let part = field.pow(a, &cofactor);
        if part != field.one() {
            let part_base = field.pow(base, &cofactor);
            let residue = prime_power_log(field, &part_base, searchable(prime)?, *depth, &part);
            let inverse = cofactor.modinv(&modulus).expect("ℓ does not divide the cofactor");
            log += residue.expect("a cyclic group has one subgroup of each order")
                * inverse
                * cofactor;
        }
    }
    Ok(Some(log % order))
}

/// The prime as a word, if a logarithm can be found in a group of that order.
fn searchable(prime: &BigUint) -> Result<u64, Error> {
    prime.to_u64().filter(|_| prime.bits() <= MAX_PRIME_BITS).ok_or_else(|| {
        Error::limit(format!(
            "the logarithm needs a search in a subgroup of prime order {prime}, which has {} bits; \
             the limit is {MAX_PRIME_BITS}",
            prime.bits()
        ))
    })
}

/// The primes of the order of `a` ≠ 0, ascending.
fn primes_of_order<F: Field>(field: &F, a: &F::Elem) -> Result<Primes, Error> {
    struct Small(Primes);
    let small = remember(field, || Small(small_primes(field.order() - 1u32)));
    let is_smooth = field.pow(a, &product(&small.0)) == field.one();
    let mut primes = if is_smooth { small.0.clone() } else { unit_primes(field)? };

    let multiple = product(&primes);
    for (prime, depth) in &mut primes {
        let mut part = field.pow(a, &(&multiple / Pow::pow(&*prime, *depth)));
        *depth = 0;
        while part != field.one() {
            (part, *depth) = (field.pow(&part, prime), *depth + 1);
        }
    }
    primes.retain(|&(_, depth)| depth > 0);
    Ok(primes)
}

/// The primes of q − 1, ascending.
fn unit_primes<F: Field>(field: &F) -> Result<Primes, Error> {
    struct All(Result<Primes, Error>);
    remember(field, || All(unit_group_primes(&field.characteristic(), field.degree()))).0.clone()
}

/// The primes of `n` below [`SMALL_PRIMES`], ascending.
fn small_primes(mut n: BigUint) -> Primes {
    let mut primes = Primes::new();
    for divisor in 2..SMALL_PRIMES {
        let mut depth = 0;
        while (&n % divisor).is_zero() {
            (n, depth) = (n / divisor, depth + 1);
        }
        primes.extend((depth > 0).then(|| (divisor.into(), depth)));
    }
    primes
}

fn product(primes: &[(BigUint, u32)]) -> BigUint {
    primes.iter().map(|(prime, depth)| Pow::pow(prime, depth)).product()
}
