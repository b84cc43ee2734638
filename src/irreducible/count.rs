//! The number of irreducible polynomials.

use alloc::format;

use num_bigint::BigUint;
use num_traits::Pow;

use crate::integer::prime_divisors;
use crate::{Error, Field};

/// The most bits in a count of irreducibles.
const MAX_COUNT_BITS: u64 = 1 << 22;

/// The number of monic irreducible polynomials of this degree; 0 for degree 0.
///
/// Over GF(q) it is Moreau's count of necklaces, (1/n)·Σ μ(d)·q^(n/d) over the divisors d of the
/// degree n. The cost is that of computing qⁿ.
///
/// ```
/// use berlekamp_rabin::{PrimeField, count_irreducibles};
///
/// assert_eq!(count_irreducibles(&PrimeField::<2>, 8)?, 30u32.into());
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// A power of degree n is g^(n/d) for one irreducible g whose degree d divides n. So a sum over the
/// divisors counts the irreducibles together with their powers:
///
/// ```
/// use berlekamp_rabin::{PrimeField, count_irreducibles, num_bigint::BigUint};
///
/// let counts = [1, 2, 4].into_iter().map(|degree| count_irreducibles(&PrimeField::<2>, degree));
/// // x⁴, (x + 1)⁴, (x² + x + 1)², and three irreducible quartics.
/// assert_eq!(counts.sum::<Result<BigUint, _>>()?, 6u32.into());
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::LimitExceeded`] if n·⌈log₂ q⌉, about the bits of the answer, is above 2^22.
pub fn count_irreducibles<F: Field>(field: &F, degree: usize) -> Result<BigUint, Error> {
    let q = field.order();
    if (&q - 1u32).bits().saturating_mul(degree as u64) > MAX_COUNT_BITS {
        return Err(Error::limit(format!(
            "the number of irreducibles of degree {degree} has over {MAX_COUNT_BITS} bits; it is \
             close to q^n/n"
        )));
    }
    if degree == 0 {
        return Ok(BigUint::ZERO);
    }
    // μ(d) is 0 unless d is a product of distinct primes, and then its sign is their parity.
    let primes = prime_divisors(degree);
    let mut sums = [BigUint::ZERO; 2];
    for subset in 0..1u32 << primes.len() {
        let chosen = primes.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1);
        let divisor: usize = chosen.map(|(_, prime)| prime).product();
        sums[subset.count_ones() as usize % 2] += Pow::pow(&q, degree / divisor);
    }
    let [added, subtracted] = sums;
    Ok((added - subtracted) / degree)
}
