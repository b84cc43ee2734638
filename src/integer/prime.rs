//! The test of primality for numbers of any length.

use alloc::format;
use alloc::vec::Vec;

use crypto_bigint::BoxedUint;
use crypto_primes::Flavor;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::Error;
use crate::kernel::word;

/// The length of the longest number that is tested, which takes some seconds.
pub(crate) const MAX_TESTED_BITS: u64 = 1 << 14;

/// Every n up to the last here for which 2ⁿ − 1 is prime. Long shift registers have these degrees.
const MERSENNE_EXPONENTS: [u32; 38] = [
    2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607, 1279, 2203, 2281, 3217, 4253, 4423,
    9689, 9941, 11213, 19937, 21701, 23209, 44497, 86243, 110503, 132049, 216091, 756839, 859433,
    1257787, 1398269, 2976221, 3021377, 6972593,
];

/// Whether `n` is prime, by the Baillie–PSW test; or an error if it is too long for that.
pub(crate) fn is_prime(n: &BigUint) -> Result<bool, Error> {
    let bits = n.bits();
    if let Some(n) = n.to_u64() {
        Ok(word::is_prime(n))
    } else if n.count_ones() == bits
        && let Some(&next) = MERSENNE_EXPONENTS.iter().find(|&&next| u64::from(next) >= bits)
    {
        Ok(u64::from(next) == bits)
    } else if bits <= MAX_TESTED_BITS {
        Ok(crypto_primes::is_prime(Flavor::Any, &boxed(&n.to_u64_digits())))
    } else {
        Err(Error::limit(format!(
            "a number of {bits} bits is too long to test for primality; the limit is \
             {MAX_TESTED_BITS}"
        )))
    }
}

/// Goes by way of bytes, since a `BoxedUint` has 32-bit limbs on some targets.
pub(crate) fn boxed(limbs: &[u64]) -> BoxedUint {
    let bytes: Vec<_> = limbs.iter().map(|limb| limb.to_le_bytes()).collect();
    BoxedUint::from_le_slice(bytes.as_flattened(), 64 * limbs.len() as u32)
        .expect("the precision is that of the bytes")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn passes_lucas_lehmer(exponent: u32) -> bool {
        let n = (BigUint::ONE << exponent) - 1u32;
        (2..exponent).fold(BigUint::from(4u32), |s, _| (&s * &s + &n - 2u32) % &n).bits() == 0
    }

    #[test]
    fn the_mersenne_primes_are_those_that_pass_the_test_of_lucas_and_lehmer() {
        for exponent in (3..620).filter(|&n| word::is_prime(n.into())).chain([1277, 1279, 4423]) {
            let n = (BigUint::ONE << exponent) - 1u32;
            assert_eq!(is_prime(&n), Ok(passes_lucas_lehmer(exponent)), "{exponent}");
        }
        assert!(MERSENNE_EXPONENTS.iter().all(|&n| word::is_prime(n.into())));
    }
}
