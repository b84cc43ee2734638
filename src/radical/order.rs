//! The group of units: orders, generators, and logarithms by Pohlig and Hellman.

use alloc::format;
use alloc::vec::Vec;

use num_bigint::BigUint;
use num_traits::{Pow, ToPrimitive};

use super::logarithm::{MAX_PRIME_BITS, prime_power_log, tabulated_log};
use super::subfield::outside_subfields;
use crate::Error;
use crate::field::{Bulk, Field, Kind, RuntimePrimeField, check, remember};
use crate::integer::{
    GroupElement, GroupOrder, PrimePowers, Unfactored, WordFactors, check_given_primes,
    factor_word, product_of_powers,
};
use crate::support::Remembered;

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
/// [`Error::LimitExceeded`] if q − 1 cannot be factored, which never happens up to q = 2^128. Give
/// its primes to [`primitive_element_given`].
///
/// # Cost
/// That of factoring q − 1, which a built-in field does once, and a few exponentiations for each
/// of its primes.
pub fn primitive_element<F: Field>(field: &F) -> Result<F::Elem, Error> {
    least_generator(field, &unit_group_order(field))
}

/// [`primitive_element`], with the help of some prime factors of q − 1.
///
/// The list need not be complete, and primes that do not divide q − 1 do no harm.
///
/// ```
/// use berlekamp_rabin::{Fp, PrimeField, primitive_element_given};
///
/// // 2038 = 2 · 1019.
/// let field = PrimeField::<2039>;
/// assert_eq!(primitive_element_given(&field, &[1019u32.into()])?, Fp::from(7));
/// assert!(primitive_element_given(&field, &[2038u32.into()]).is_err());
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidArgument`] if one of `primes` is not prime. [`Error::LimitExceeded`] if one is too
/// long to test, as for [`order_of_x_given`](crate::order_of_x_given), or if the rest of q − 1
/// cannot be factored.
///
/// # Cost
/// That of [`primitive_element`] and of testing each of `primes`. The field keeps none of them.
pub fn primitive_element_given<F: Field>(field: &F, primes: &[BigUint]) -> Result<F::Elem, Error> {
    check_given_primes(primes)?;
    least_generator(field, &GroupOrder::of_units(&field.characteristic(), field.degree(), primes))
}

fn least_generator<F: Field>(field: &F, group_order: &GroupOrder) -> Result<F::Elem, Error> {
    let advice = "pass them to `primitive_element_given`";
    let primes = group_order.primes().map_err(|obstacle| obstacle.error(Some(advice)))?;
    let units = field.order() - 1u32;
    let cofactors: Vec<_> = primes.iter().map(|(prime, _)| &units / prime).collect();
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
/// - [`Error::LimitExceeded`] if the order shares a prime with a factor of q − 1 that resists a
///   bounded search by Pollard's rho and elliptic curves, which never happens up to q = 2^128. There
///   is no sieve. If you know the primes, ask [`order_of_x_given`](crate::order_of_x_given) for the
///   order modulo x − a.
///
/// # Cost
/// A few exponentiations, and factoring q − 1 as far as the answer needs. A built-in field keeps the
/// factors that it has found.
pub fn multiplicative_order<F: Field>(field: &F, a: &F::Elem) -> Result<BigUint, Error> {
    check(field, a)?;
    if field.is_zero(a) {
        return Err(Error::invalid("0 has no multiplicative order, since no power of it is 1"));
    }
    if const { Kind::of::<F>().is_word_prime() }
        && let (Some(words), Some(a)) = (field.bulk().word_field(), field.elem_to_u64(a))
    {
        return Ok(order_modulo_word(words, a).into());
    }
    let advice = "pass them to `order_of_x_given`, with x minus the element as the polynomial";
    let primes = primes_of_order(field, a).map_err(|obstacle| obstacle.error(Some(advice)))?;
    Ok(product_of_powers(&primes))
}

/// The order of `a` ≠ 0 with no big integers, which would cost more than all the rest.
fn order_modulo_word(field: &RuntimePrimeField, a: u64) -> u64 {
    struct WordUnitPrimes(WordFactors);
    let (modulus, mut order) = (&field.kernels().modulus, field.modulus() - 1);
    let primes = remember(field, || WordUnitPrimes(factor_word(order)));
    // Take each prime out of the exponent, and put back as many as it takes to reach 1.
    for &(prime, exponent) in &primes.0 {
        order /= prime.pow(exponent);
        let mut power = modulus.pow(a, order);
        for left in (0..exponent).rev() {
            if power == 1 {
                break;
            }
            order *= prime;
            // With every copy back, the power is known to be 1.
            power = if left > 0 { modulus.pow(power, prime) } else { 1 };
        }
    }
    order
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
///   comes before any search, and there is no index calculus. It is also the error if
///   [`multiplicative_order`] fails for `base`.
///
/// # Cost
/// That of [`multiplicative_order`], and about 2√ℓ products each time that a prime ℓ divides the
/// order of `base`. Its tables take a few megabytes at most. In a field that has built its tables of
/// logarithms, which one of up to 2^16 elements may, it is a look-up.
pub fn discrete_log<F: Field>(
    field: &F,
    base: &F::Elem,
    a: &F::Elem,
) -> Result<Option<BigUint>, Error> {
    check(field, base)?;
    check(field, a)?;
    if let Some(log) = tabulated_log(field, base, a) {
        return Ok(log.map(BigUint::from));
    }
    if *a == field.one() {
        return Ok(Some(BigUint::ZERO));
    }
    if field.is_zero(base) {
        return Ok(field.is_zero(a).then_some(BigUint::ONE));
    }
    let primes = primes_of_order(field, base).map_err(|obstacle| obstacle.error(None))?;
    let order = product_of_powers(&primes);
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

/// The primes of the order of `a` ≠ 0.
fn primes_of_order<F: Field>(field: &F, a: &F::Elem) -> Result<PrimePowers, Unfactored> {
    unit_group_order(field).primes_of_order(&FieldUnit { field, value: a.clone() })
}

/// q − 1, with the factors that earlier calls have found.
fn unit_group_order<F: Field>(field: &F) -> Remembered<'_, GroupOrder> {
    remember(field, || GroupOrder::of_units(&field.characteristic(), field.degree(), &[]))
}

/// A non-zero element with its field.
struct FieldUnit<'a, F: Field> {
    field: &'a F,
    value: F::Elem,
}

impl<F: Field> GroupElement for FieldUnit<'_, F> {
    fn is_identity(&self) -> bool {
        self.value == self.field.one()
    }

    fn pow(&self, exponent: &BigUint) -> Self {
        Self { field: self.field, value: self.field.pow(&self.value, exponent) }
    }
}
