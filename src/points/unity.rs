//! Roots of unity.

use alloc::format;
use alloc::vec::Vec;

use num_bigint::BigUint;
use num_traits::{Pow, Zero};

use crate::integer::prime_powers;
use crate::radical::outside;
use crate::{Error, Field};

/// An element of order exactly `n`, whose powers are all the n-th roots of unity.
///
/// In a field of q elements it is c^((q − 1)/n), for the c of least [index](Field#indices) that
/// gives the order n. That c depends on the primes of n, so the root for n need not be a power of
/// the root for mn, unless each prime of m divides n. Then it is the m-th power.
///
/// ```
/// use berlekamp_rabin::{Points, Poly, RuntimePrimeField, root_of_unity};
///
/// // A number-theoretic transform of length 4.
/// let field = RuntimePrimeField::new(17)?;
/// let omega = root_of_unity(&field, 4)?;
/// assert_eq!(omega, 13);
/// let subgroup = Points::powers(&field, &omega, 4)?;
/// assert_eq!(subgroup.eval(&Poly::new(field, vec![1, 2, 3, 4]))?, [10, 6, 15, 7]);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidArgument`] unless `n` divides q − 1.
///
/// # Cost
/// That of factoring `n`, and a few exponentiations. It does not factor q − 1.
pub fn root_of_unity<F: Field>(field: &F, n: u64) -> Result<F::Elem, Error> {
    let units = field.order() - 1u32;
    if n == 0 || !(&units % n).is_zero() {
        return Err(Error::invalid(format!(
            "no element has order {n}, since {n} does not divide q - 1 = {units}"
        )));
    }
    let primes: Vec<_> = prime_powers(n.into())?.into_iter().map(|(prime, _)| prime).collect();

    // The power of c has order n unless c is an ℓ-th power, for a prime ℓ of n. If ℓ divides the
    // index of a subfield's units, they all are. The search passes over such a subfield at once,
    // since it may hold the first 2^64 elements.
    let (p, k) = (field.characteristic(), field.degree());
    let has_only_powers = |&degree: &usize| {
        let index: BigUint = &units / (Pow::pow(&p, degree) - 1u32);
        primes.iter().any(|prime| (&index % prime).is_zero())
    };
    let subfields = (1..k).filter(|&degree| k.is_multiple_of(degree)).filter(has_only_powers);

    let (cofactor, one) = (&units / n, field.one());
    let has_order_n = |a: &F::Elem| primes.iter().all(|prime| field.pow(a, &(n / prime)) != one);
    let root = outside(field, subfields).map(|c| field.pow(&c, &cofactor)).find(has_order_n);
    Ok(root.expect("the group of units is cyclic"))
}
