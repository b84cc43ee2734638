//! Roots of integer polynomials modulo a number whose primes are known.
//!
//! Nothing here is generic, yet it needs the whole root finder over big primes. The functions
//! that lead there are `#[inline]`, so that only a program that calls them compiles it.

mod hensel;
mod long;
mod sparse;

use alloc::format;
use alloc::vec;
use alloc::vec::Vec;

use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};

use crate::integer::is_prime;
use crate::support::Stream;
use crate::{BigPrimeField, Error, Field, RuntimePrimeField, find_roots};
use hensel::{ResidueClass, root_classes};
use long::LongIntegers;
use sparse::SparsePoly;

/// The length of the longest modulus. Lifting a repeated root takes time quadratic in it.
const MAX_MODULUS_BITS: u64 = 1 << 18;

/// The most roots that are listed.
const MAX_ROOTS: u64 = 1 << 24;

/// The most bits in the list, with each root as long as the modulus.
const MAX_LIST_BITS: u64 = 1 << 32;

/// The roots of an integer polynomial modulo a product of prime powers, ascending.
///
/// `coeffs` has the constant term first, and `prime_powers` has distinct primes, each with its
/// exponent. Any polynomial will do: every residue is a root of one that is zero modulo the product.
///
/// ```
/// use berlekamp_rabin::num_bigint::{BigInt, BigUint};
/// use berlekamp_rabin::roots_modulo;
///
/// // The square roots of 1 modulo 2³·3.
/// let f = [-1, 0, 1].map(BigInt::from);
/// let roots = roots_modulo(&f, &[(2u32.into(), 3), (3u32.into(), 1)])?;
/// assert_eq!(roots, [1u32, 5, 7, 11, 13, 17, 19, 23].map(BigUint::from));
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// - [`Error::NotPrime`] if one of the primes is not, and [`Error::InvalidArgument`] if one comes
///   twice.
/// - [`Error::LimitExceeded`] if a prime is too long to test, which none of 4,096 bits is, or if the
///   modulus has more than 2^18 bits.
/// - [`Error::LimitExceeded`] if there are more than 2^24 roots, or if they would fill more than 2^32
///   bits. They are counted before any is listed, and [`any_root_modulo`] still gives one.
///
/// # Cost
/// That of [`find_roots`] modulo each prime, and O(log e) evaluations at all the simple roots together
/// to lift them to pᵉ: by a remainder tree, or term by term if the roots or the terms are few. A
/// repeated root takes up to e Taylor shifts, each with another search modulo p.
#[inline]
pub fn roots_modulo(
    coeffs: &[BigInt],
    prime_powers: &[(BigUint, u32)],
) -> Result<Vec<BigUint>, Error> {
    let moduli = checked_powers(prime_powers)?;
    let (mut parts, mut count) = (Vec::new(), BigUint::ONE);
    for ((p, exponent), modulus) in prime_powers.iter().zip(&moduli) {
        let classes = classes_modulo(coeffs, p, *exponent)?;
        count *= classes.iter().map(|class| modulus / &class.step).sum::<BigUint>();
        if count.is_zero() {
            return Ok(Vec::new());
        }
        parts.push(classes);
    }
    check_count(&count, &moduli.iter().product())?;

    let (mut roots, mut product) = (vec![BigUint::ZERO], BigUint::ONE);
    for (classes, modulus) in parts.iter().zip(&moduli) {
        let members: Vec<_> = classes.iter().flat_map(|class| class.below(modulus)).collect();
        roots = chinese_remainders((&roots, &product), (&members, modulus));
        product *= modulus;
    }
    roots.sort_unstable();
    Ok(roots)
}

/// One root of an integer polynomial modulo a product of prime powers, or `None` if it has none.
///
/// It takes the arguments of [`roots_modulo`], and works however many roots there are. The answer is
/// the same in every version: it is the least root modulo each prime power. With several primes, that
/// need not be the least root modulo their product.
///
/// ```
/// use berlekamp_rabin::num_bigint::{BigInt, BigUint};
/// use berlekamp_rabin::any_root_modulo;
///
/// // x² = 9·2^50 has 2^27 solutions modulo 2^60.
/// let f = [-9i64 << 50, 0, 1].map(BigInt::from);
/// assert_eq!(any_root_modulo(&f, &[(2u32.into(), 60)])?, Some(BigUint::from(3u32 << 25)));
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// Those of [`roots_modulo`] for the primes and the modulus.
///
/// # Cost
/// That of [`roots_modulo`], without the list.
#[inline]
pub fn any_root_modulo(
    coeffs: &[BigInt],
    prime_powers: &[(BigUint, u32)],
) -> Result<Option<BigUint>, Error> {
    let moduli = checked_powers(prime_powers)?;
    let (mut root, mut product) = (vec![BigUint::ZERO], BigUint::ONE);
    for ((p, exponent), modulus) in prime_powers.iter().zip(&moduli) {
        let classes = classes_modulo(coeffs, p, *exponent)?;
        let Some(least) = classes.into_iter().map(|class| class.least).min() else {
            return Ok(None);
        };
        root = chinese_remainders((&root, &product), (&[least], modulus));
        product *= modulus;
    }
    Ok(root.pop())
}

/// The roots modulo pᵉ, in the field type that suits p. Up to 256 bits, powers of x are 2.5 to 3 times
/// as fast on a fixed width. One type serves all longer primes, since each copies the root finder.
#[inline]
fn classes_modulo(
    coeffs: &[BigInt],
    p: &BigUint,
    exponent: u32,
) -> Result<Vec<ResidueClass>, Error> {
    Ok(if let Some(word) = p.to_u64() {
        root_classes(coeffs, p, exponent, &solver(RuntimePrimeField::new(word)?))
    } else if p.bits() <= 256 {
        root_classes(coeffs, p, exponent, &solver(BigPrimeField::<4>::new(p)?))
    } else {
        root_classes(coeffs, p, exponent, &solver(LongIntegers::new(p)))
    })
}

/// Finds the roots of a polynomial in a prime field.
fn solver<F: Field>(field: F) -> impl Fn(&SparsePoly) -> Vec<BigUint> {
    move |f| {
        let f = f.function_on(&field);
        if f.is_zero() {
            // It was a multiple of x^p − x, so p is at most its degree.
            return (0..).map_while(|i| field.elem_from_u64(i).map(|_| i.into())).collect();
        }
        let roots = find_roots(&f, &mut Stream::fixed()).expect("it is not zero");
        roots.iter().map(|root| field.index_of(root)).collect()
    }
}

/// Each residue modulo m·n that is one of `left` modulo m and one of `right` modulo n.
fn chinese_remainders(
    (left, m): (&[BigUint], &BigUint),
    (right, n): (&[BigUint], &BigUint),
) -> Vec<BigUint> {
    // It is a + m·t, where t = b/m − a/m modulo n.
    let inverse = (m % n).modinv(n).expect("the primes are distinct");
    let (over_m, product) = (|x: &BigUint| x * &inverse % n, m * n);
    let right: Vec<_> = right.iter().map(|b| m * over_m(b)).collect();
    let mut residues = Vec::with_capacity(left.len() * right.len());
    for a in left {
        let a = (a + &product - m * over_m(a)) % &product;
        let sums = right.iter().map(|b| &a + b);
        residues.extend(sums.map(|sum| if sum < product { sum } else { sum - &product }));
    }
    residues
}

/// The powers, if the primes are distinct primes and the product is not too long.
fn checked_powers(prime_powers: &[(BigUint, u32)]) -> Result<Vec<BigUint>, Error> {
    let too_long = || Error::limit(format!("the modulus has more than {MAX_MODULUS_BITS} bits"));
    let (mut powers, mut product) = (Vec::new(), BigUint::ONE);
    for (i, (p, exponent)) in prime_powers.iter().enumerate() {
        if !is_prime(p)? {
            return Err(Error::NotPrime { modulus: p.clone() });
        }
        if prime_powers[..i].iter().any(|(earlier, _)| earlier == p) {
            return Err(Error::invalid(format!(
                "the prime {p} is given twice; give it once, with the sum of its exponents"
            )));
        }
        if (p.bits() - 1) * u64::from(*exponent) > MAX_MODULUS_BITS {
            return Err(too_long());
        }
        powers.push(p.pow(*exponent));
        product *= &powers[i];
        if product.bits() > MAX_MODULUS_BITS {
            return Err(too_long());
        }
    }
    Ok(powers)
}

/// An error if the list of roots would be too long.
fn check_count(count: &BigUint, modulus: &BigUint) -> Result<(), Error> {
    let limit = MAX_ROOTS.min(MAX_LIST_BITS / modulus.bits());
    let count = match count.to_u64() {
        Some(count) if count <= limit => return Ok(()),
        Some(count) => format!("{count}"),
        None => format!("at least 2^{}", count.bits() - 1),
    };
    Err(Error::limit(format!(
        "there are {count} roots, and the limit for this modulus is {limit}; \
         `any_root_modulo` gives one of them"
    )))
}
