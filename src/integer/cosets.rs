//! The powers of q modulo n, which decide how xⁿ − 1 factors over GF(q).

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::prime_divisors;

/// The powers of a number q that is prime to n ≥ 1, modulo n.
#[derive(Clone, Copy)]
pub(crate) struct Powers {
    q: usize,
    n: usize,
}

impl Powers {
    pub fn new(q: &BigUint, n: usize) -> Self {
        Self { q: (q % n).to_usize().expect("it is below n"), n }
    }

    /// The same modulo a `divisor` of n.
    pub fn modulo(self, divisor: usize) -> Self {
        Self { q: self.q % divisor, n: divisor }
    }

    fn next(self, a: usize) -> usize {
        match (a as u64).checked_mul(self.q as u64) {
            Some(product) => (product % self.n as u64) as usize,
            None => (a as u128 * self.q as u128 % self.n as u128) as usize,
        }
    }

    /// gcd(n, q^`exponent` − 1).
    pub fn gcd_with_units(self, exponent: usize) -> usize {
        let power = (0..exponent).fold(1, |power, _| self.next(power));
        self.n.gcd(&(power + self.n - 1))
    }

    /// The least d ≥ 1 with q^d ≡ 1.
    pub fn order(self) -> usize {
        let (mut power, mut order) = (self.q, 1);
        while power > 1 {
            (power, order) = (self.next(power), order + 1);
        }
        order
    }

    /// The divisor of n from which each further prime of n multiplies the order by itself.
    ///
    /// For an odd prime ℓ that divides Q − 1, or for ℓ = 2 if 4 does, Q^ℓ − 1 has just one ℓ more.
    pub fn core(self) -> usize {
        let radical: usize = prime_divisors(self.n).iter().product();
        let least = if self.n.is_multiple_of(4) { 2 * radical } else { radical };
        self.gcd_with_units(self.modulo(least).order())
    }

    /// For each residue, the least member of its coset {j, jq, jq², …}.
    pub fn leaders(self) -> Vec<usize> {
        let mut leaders = vec![usize::MAX; self.n];
        for leader in 0..self.n {
            let mut member = leader;
            while leaders[member] == usize::MAX {
                (leaders[member], member) = (leader, self.next(member));
            }
        }
        leaders
    }

    /// For each residue, the size of the coset that it leads, or 0.
    pub fn coset_sizes(leaders: &[usize]) -> Vec<usize> {
        let mut sizes = vec![0; leaders.len()];
        leaders.iter().for_each(|&leader| sizes[leader] += 1);
        sizes
    }
}

/// The divisors of `n` ≥ 1.
pub(crate) fn divisors(n: usize) -> Vec<usize> {
    let low = (1..=n.isqrt()).filter(|&d| n.is_multiple_of(d));
    low.clone().chain(low.map(|d| n / d).filter(|&d| d > n / d)).collect()
}
