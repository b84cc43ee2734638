//! An exact test of primality for words, which runs at compile time too.
//!
//! It is the Miller–Rabin test. Write n − 1 = d·2^s with d odd. Modulo a prime, 1 has only the
//! square roots ±1, so every base b passes this:
//!
//! ```text
//! b^d = 1, or b^(d·2^i) = −1 for some i < s
//! ```
//!
//! Searches have found small sets of bases that no composite word passes. Three tricks make the
//! powers quick:
//!
//! 1. Products are Montgomery's, so there is no division in the loop.
//! 2. All the bases advance side by side. One power is a chain in which each product waits for the
//!    last, and the other bases fill that wait.
//! 3. The exponent is read [`WINDOW`] bits at a time, with no branch on its bits.

use super::modulus::{WordModulus, mul_high};
use super::mul_wide;

/// No composite below 4,759,123,141, which is above 2^32, passes for all of these (Jaeschke).
const JAESCHKE_BASES: [u64; 3] = [2, 7, 61];

/// No composite below 2^64 passes for all of these (Sinclair).
const SINCLAIR_BASES: [u64; 7] = [2, 325, 9375, 28178, 450_775, 9_780_504, 1_795_265_022];

/// Bit n is set if n is prime.
const PRIMES_BELOW_64: u64 = 0x2820_8a20_a08a_28ac;

/// How many bits of the exponent share one product by a power of the base.
const WINDOW: u32 = 3;

/// Whether `n` is prime.
pub(crate) const fn is_prime(n: u64) -> bool {
    prime_modulus(n).is_some()
}

/// `n` as a modulus, if it is prime. The test and the caller need the same constants.
#[inline]
pub(crate) const fn prime_modulus(n: u64) -> Option<WordModulus> {
    if n < 64 {
        return if PRIMES_BELOW_64 >> n & 1 == 1 { Some(WordModulus::new(n)) } else { None };
    }
    if has_tiny_factor(n) {
        return None;
    }
    // In both cases every base is below n, so none is zero modulo n.
    let modulus = WordModulus::new(n);
    let is_prime = if n >> 32 == 0 {
        StrongTest::<true>(modulus).passes(JAESCHKE_BASES)
    } else {
        StrongTest::<false>(modulus).passes(SINCLAIR_BASES)
    };
    if is_prime { Some(modulus) } else { None }
}

/// This ends four in five of all numbers, for one multiplication each.
const fn has_tiny_factor(n: u64) -> bool {
    n.is_multiple_of(2)
        || n.is_multiple_of(3)
        || n.is_multiple_of(5)
        || n.is_multiple_of(7)
        || n.is_multiple_of(11)
        || n.is_multiple_of(13)
}

/// The test for an odd n, which is below 2^32 if `NARROW`.
///
/// Its residues are in the form of [`Montgomery`](super::Montgomery), whose own methods cannot be
/// `const`, since they use a hint against branches that is not.
#[derive(Clone, Copy)]
struct StrongTest<const NARROW: bool>(WordModulus);

impl<const NARROW: bool> StrongTest<NARROW> {
    /// Whether n is a strong probable prime to every base.
    const fn passes<const N: usize>(self, bases: [u64; N]) -> bool {
        let n = self.0.p;
        // 2^64 − n·⌊2^64/n⌋ is 2^64 modulo n.
        let radix = self.0.barrett.wrapping_mul(n).wrapping_neg();
        let one = if NARROW { n - radix } else { radix };
        let radix_squared = if NARROW {
            self.0.reduce(radix * radix)
        } else {
            (((radix as u128) << 64) % n as u128) as u64
        };
        let twos = (n - 1).trailing_zeros();
        let bases = self.mul_each(bases, [radix_squared; N]);
        let mut powers = self.pow_each(bases, (n - 1) >> twos, one);

        // Bit i is set once base i has passed.
        let mut passed = positions(powers, one) | positions(powers, n - one);
        let mut squarings = 1;
        while squarings < twos {
            powers = self.mul_each(powers, powers);
            passed |= positions(powers, n - one);
            squarings += 1;
        }
        passed == (1 << N) - 1
    }

    /// Each base to a positive power.
    #[inline(always)]
    const fn pow_each<const N: usize>(self, bases: [u64; N], exponent: u64, one: u64) -> [u64; N] {
        let mut table = [[one; N]; 1 << WINDOW];
        table[1] = bases;
        let mut digit = 2;
        while digit < table.len() {
            table[digit] = self.mul_each(table[digit / 2], table[digit - digit / 2]);
            digit += 1;
        }
        let mut bit = exponent.ilog2() / WINDOW * WINDOW;
        let mut powers = table[(exponent >> bit) as usize];
        while bit > 0 {
            let next = bit - WINDOW;
            while bit > next {
                powers = self.mul_each(powers, powers);
                bit -= 1;
            }
            powers = self.mul_each(powers, table[(exponent >> bit) as usize % table.len()]);
        }
        powers
    }

    #[inline(always)]
    const fn mul_each<const N: usize>(self, mut a: [u64; N], b: [u64; N]) -> [u64; N] {
        let mut i = 0;
        while i < N {
            a[i] = self.mul(a[i], b[i]);
            i += 1;
        }
        a
    }

    /// a·b/R.
    #[inline(always)]
    const fn mul(self, a: u64, b: u64) -> u64 {
        let WordModulus { p: n, inverse, .. } = self.0;
        if NARROW {
            return mul_high((a * b).wrapping_mul(inverse), n);
        }
        let product = mul_wide(a, b);
        let multiple = mul_high((product as u64).wrapping_mul(inverse), n);
        let (difference, borrow) = ((product >> 64) as u64).overflowing_sub(multiple);
        difference.wrapping_add(if borrow { n } else { 0 })
    }
}

/// A mask with bit i set where `values[i]` is `wanted`.
#[inline(always)]
const fn positions<const N: usize>(values: [u64; N], wanted: u64) -> u32 {
    let (mut mask, mut i) = (0, 0);
    while i < N {
        mask |= ((values[i] == wanted) as u32) << i;
        i += 1;
    }
    mask
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The plain test. The first twelve primes as bases leave no pseudoprime below 2^78
    /// (Sorenson and Webster).
    fn is_prime_by_twelve_bases(n: u64) -> bool {
        const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
        if n <= 37 || n.is_multiple_of(2) {
            return BASES.contains(&n);
        }
        let (modulus, twos) = (WordModulus::new(n), (n - 1).trailing_zeros());
        BASES.into_iter().all(|base| {
            let first = modulus.pow(base, (n - 1) >> twos);
            let squares = core::iter::successors(Some(first), |&x| Some(modulus.mul(x, x)));
            first == 1 || squares.take(twos as usize).any(|x| x == n - 1)
        })
    }

    #[test]
    fn small_numbers_agree_with_trial_division() {
        for n in 0..20_000u64 {
            let expected = n >= 2 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d));
            assert_eq!(is_prime(n), expected, "{n}");
        }
    }

    #[test]
    fn numbers_of_every_length_agree_with_the_twelve_bases() {
        for n in (9..=64).flat_map(|bits| (0..400).map(move |i| (u64::MAX >> (64 - bits)) - i)) {
            for n in [n, n.wrapping_add(400)] {
                assert_eq!(is_prime(n), is_prime_by_twelve_bases(n), "{n}");
            }
        }
    }

    #[test]
    fn strong_pseudoprimes_are_composite_and_divisors_of_the_bases_are_prime() {
        let pseudoprimes = [
            2047,
            1_373_653,
            25_326_001,
            3_215_031_751,
            4_759_123_141,
            2_152_302_898_747,
            3_474_749_660_383,
            341_550_071_728_321,
            3_825_123_056_546_413_051,
        ];
        assert!(!pseudoprimes.into_iter().any(is_prime));
        assert!([61, 73, 193, 407_521, 299_210_837].into_iter().all(is_prime));
    }
}
