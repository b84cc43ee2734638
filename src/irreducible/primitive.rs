//! The search for a primitive polynomial.

use alloc::format;
use alloc::vec::Vec;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Pow;

use super::random::check_degree;
use super::sparse::first_with;
use crate::integer::GroupOrder;
use crate::{Error, Field, Poly, is_irreducible, primitive_element};

/// The length of the longest qⁿ whose predecessor is worth trying to factor.
const MAX_BITS: u64 = 1 << 16;

/// A monic [primitive](crate::is_primitive) polynomial of this degree with few terms: the same one
/// in every version.
///
/// Its shift register runs through every non-zero state, and x generates the units modulo it. For
/// degree 1 it is x minus the [`primitive_element`]. Otherwise it is the first primitive one in the
/// order of [`sparse_irreducible`](crate::sparse_irreducible).
///
/// ```
/// use berlekamp_rabin::{Poly, PrimeField, sparse_primitive};
///
/// assert_eq!(sparse_primitive(&PrimeField::<2>, 8)?, Poly::from_mask(0x11d));
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidArgument`] for degree 0. [`Error::LimitExceeded`] if qⁿ − 1 has more than 2^16
/// bits or cannot be factored, which never happens up to 2^128.
///
/// # Cost
/// That of factoring qⁿ − 1, a few times n calls of [`is_irreducible`], and a few modular powers
/// for each prime.
pub fn sparse_primitive<F: Field>(field: &F, degree: usize) -> Result<Poly<F>, Error> {
    check_degree(degree)?;
    if degree == 1 {
        return Ok(Poly::linear(field, &primitive_element(field)?));
    }
    let q = field.order();
    let units = unit_count(&q, degree)?;
    let primes =
        GroupOrder::of_units(&field.characteristic(), field.degree() * degree, &[]).primes();
    let advice = "test polynomials from `random_irreducible` with `is_primitive_given`";
    let primes = primes.map_err(|obstacle| obstacle.error(Some(advice)))?;

    // For a prime ℓ of q − 1, the power (qⁿ − 1)/ℓ of x is the power (q − 1)/ℓ of its norm, which is
    // the constant term up to sign. So those primes need no polynomial arithmetic.
    let (mut for_norm, mut for_x) = (Vec::new(), Vec::new());
    let base_units = q - 1u32;
    for (prime, _) in &primes {
        if base_units.is_multiple_of(prime) {
            for_norm.push(&base_units / prime);
        } else {
            for_x.push(&units / prime);
        }
    }
    let (x, one) = (Poly::x(field.clone()), Ok(Poly::one(field.clone())));
    let is_primitive = |f: &Poly<F>| {
        let norm = if degree.is_even() { f.coeff(0) } else { field.neg(&f.coeff(0)) };
        for_norm.iter().all(|exponent| field.pow(&norm, exponent) != field.one())
            && is_irreducible(f)
            && for_x.iter().all(|exponent| x.pow_mod(exponent, f) != one)
    };
    Ok(first_with(field, degree, is_primitive).expect("every degree has a primitive one"))
}

/// qⁿ − 1, unless it is too long.
fn unit_count(q: &BigUint, n: usize) -> Result<BigUint, Error> {
    let may_fit = (q.bits() - 1).saturating_mul(n as u64) <= MAX_BITS;
    let units = may_fit.then(|| Pow::pow(q, n) - 1u32).filter(|units| units.bits() <= MAX_BITS);
    units.ok_or_else(|| {
        Error::limit(format!(
            "a primitive polynomial of degree {n} needs the primes of q^{n} - 1, which has more \
             than {MAX_BITS} bits"
        ))
    })
}
