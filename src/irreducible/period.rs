//! The order of x modulo a polynomial: the period of a shift register or of a CRC.

use alloc::format;
use alloc::vec::Vec;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Pow};

use crate::integer::{MAX_TESTED_BITS, Part, cyclotomic_parts, is_prime};
use crate::support::Stream;
use crate::{Error, Field, Poly, factor, is_irreducible};

/// The least e ≥ 1 such that `f` divides xᵉ − 1: the period of the shift register that `f` defines.
///
/// `f` may be reducible and have repeated factors.
///
/// ```
/// use berlekamp_rabin::{Poly, PrimeField, order_of_x};
///
/// let f = Poly::from_integers(PrimeField::<2>, &[1, 1, 1, 1, 1]);
/// assert_eq!(order_of_x(&f)?, 5u32.into());
/// assert_eq!(order_of_x(&f.pow(3))?, 20u32.into());
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidArgument`] if x divides `f`, for then there is no such e.
///
/// A factor of degree n over GF(q) calls for the primes of qⁿ − 1. They are found whenever
/// qⁿ ≤ 2^128, and often far beyond, since the number falls into cyclotomic parts. If a part that
/// matters resists a bounded search, the error is [`Error::LimitExceeded`]: give its primes to
/// [`order_of_x_given`].
///
/// # Cost
/// That of [`factor`], a few powers modulo `f` for each prime, and up to a few seconds for each
/// part that is hard to split.
pub fn order_of_x<F: Field>(f: &Poly<F>) -> Result<BigUint, Error> {
    order_of_x_given(f, &[])
}

/// [`order_of_x`], with the help of some prime factors of the numbers qⁿ − 1.
///
/// The list need not be complete, and primes that divide none of the numbers do no harm.
/// [`is_primitive_given`] has an example.
///
/// # Errors
/// As for [`order_of_x`], and [`Error::InvalidArgument`] if one of `primes` is not prime. Every one
/// is checked, whether it matters or not, so one of more than 16,384 bits is
/// [`Error::LimitExceeded`] unless it is a Mersenne number 2ⁿ − 1 with n below 6,972,594.
pub fn order_of_x_given<F: Field>(f: &Poly<F>, primes: &[BigUint]) -> Result<BigUint, Error> {
    check_primes(primes)?;
    let field = f.field();
    if field.is_zero(&f.coeff(0)) {
        return Err(Error::invalid("x divides the polynomial, so no power of x is 1 modulo it"));
    }
    let factors = factor(f, &mut Stream::fixed())?.into_factors();
    let mut order = BigUint::one();
    for alike in factors.chunk_by(|(g, _), (h, _)| g.deg() == h.deg()) {
        let product = alike.iter().fold(Poly::one(field.clone()), |product, (g, _)| product * g);
        let mut descent = Descent::new(product, alike[0].0.deg(), primes);
        while descent.step()? {}
        order = order.lcm(&descent.exponent);
    }
    // xᵉ − 1 is square-free when e is prime to p, and x^(ep) − 1 is its p-th power.
    let multiplicity = BigUint::from(factors.iter().map(|&(_, m)| m).max().unwrap_or(1));
    let mut power = BigUint::one();
    while power < multiplicity {
        power *= field.characteristic();
    }
    Ok(order * power)
}

/// Whether `f`, of degree n over GF(q), is irreducible and x has order qⁿ − 1 modulo it.
///
/// Its shift register then runs through every non-zero state. `f` need not be monic.
///
/// ```
/// use berlekamp_rabin::{Poly, PrimeField, is_primitive};
///
/// assert!(is_primitive(&Poly::from_integers(PrimeField::<2>, &[1, 1, 0, 0, 1]))?);
/// assert!(!is_primitive(&Poly::from_integers(PrimeField::<2>, &[1, 1, 1, 1, 1]))?);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::LimitExceeded`] if qⁿ − 1 cannot be factored, which never happens up to 2^128: see
/// [`order_of_x`], which also gives the cost, and [`is_primitive_given`].
pub fn is_primitive<F: Field>(f: &Poly<F>) -> Result<bool, Error> {
    is_primitive_given(f, &[])
}

/// [`is_primitive`], with the help of some prime factors of qⁿ − 1. The list need not be complete.
///
/// ```
/// use berlekamp_rabin::{Poly, PrimeField, is_primitive_given};
///
/// // 2^11 − 1 = 23 · 89.
/// let f = Poly::from_integers(PrimeField::<2>, &[1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1]);
/// assert!(is_primitive_given(&f, &[23u32.into(), 89u32.into()])?);
/// assert!(is_primitive_given(&f, &[2047u32.into()]).is_err());
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidArgument`] if one of `primes` is not prime, and [`Error::LimitExceeded`] as for
/// [`order_of_x_given`].
pub fn is_primitive_given<F: Field>(f: &Poly<F>, primes: &[BigUint]) -> Result<bool, Error> {
    check_primes(primes)?;
    if f.field().is_zero(&f.coeff(0)) || !is_irreducible(f) {
        return Ok(false);
    }
    Ok(!Descent::new(f.clone(), f.deg(), primes).step()?)
}

/// An exponent that takes x to 1, on its way down to the least one.
struct Descent<'a, F: Field> {
    modulus: Poly<F>,
    exponent: BigUint,
    /// The factors of the exponent that it may yet do without.
    untried: Vec<Part>,
    known_primes: &'a [BigUint],
}

impl<'a, F: Field> Descent<'a, F> {
    /// Starts from qⁿ − 1, for a product of distinct irreducibles of degree n, none of them x.
    fn new(f: Poly<F>, n: usize, known_primes: &'a [BigUint]) -> Self {
        let untried = cyclotomic_parts(&f.field().characteristic(), n * f.field().degree());
        Self { exponent: Pow::pow(f.field().order(), n) - 1u32, modulus: f, untried, known_primes }
    }

    /// Divides the exponent by a factor that it can do without, if there is one.
    ///
    /// A part is split only if it cannot go as a whole, and the smallest goes first, so a short
    /// period is often found without the hard factors.
    fn step(&mut self) -> Result<bool, Error> {
        let field = self.modulus.field();
        while let Some(part) = take_least(&mut self.untried) {
            let lower = &self.exponent / &part.value;
            if Poly::x(field.clone()).pow_mod(&lower, &self.modulus)?.coeffs() == [field.one()] {
                self.exponent = lower;
                return Ok(true);
            }
            self.untried.extend(split(&part, self.known_primes)?.into_iter().flatten());
        }
        Ok(false)
    }
}

fn take_least(parts: &mut Vec<Part>) -> Option<Part> {
    let least = (0..parts.len()).min_by_key(|&i| &parts[i])?;
    Some(parts.swap_remove(least))
}

fn split(part: &Part, known_primes: &[BigUint]) -> Result<Option<[Part; 2]>, Error> {
    part.split(known_primes).map_err(|error| {
        Error::limit(format!(
            "{error}; supply primes of up to {MAX_TESTED_BITS} bits to order_of_x_given or \
             is_primitive_given"
        ))
    })
}

fn check_primes(primes: &[BigUint]) -> Result<(), Error> {
    for n in primes {
        if !is_prime(n)? {
            return Err(Error::invalid(format!(
                "{n} was given as a prime factor but is not prime"
            )));
        }
    }
    Ok(())
}
