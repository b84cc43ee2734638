//! The divisors of q − 1 that have only small prime factors, and their roots of unity.

use alloc::vec::Vec;

use num_bigint::BigUint;
use num_traits::Zero;
use once_cell::race::OnceBox;

use super::classes::Fourier;
use crate::field::Field;
use crate::radical::root_of_unity;

/// The most classes that one step sorts into.
pub(super) const MAX_WAYS: u64 = 64;

/// A divisor M of q − 1.
pub(super) struct SmoothDivisor {
    /// M.
    pub order: u64,
    /// (q − 1)/M.
    pub cofactor: BigUint,
}

/// The product of the small prime factors of q − 1. The field keeps this.
pub(super) struct SmoothPart<E> {
    /// The product of the first of those primes, of the first two, and so on.
    divisors: Vec<SmoothDivisor>,
    /// An element whose order is the last divisor.
    unity: E,
    /// For each number of classes, made when it is first needed.
    fouriers: Vec<OnceBox<Fourier<E>>>,
}

impl<E: Clone> SmoothPart<E> {
    pub fn new<F: Field<Elem = E>>(field: &F) -> Self {
        let (mut order, mut rest) = (1, field.order() - 1u32);
        let (mut primes, mut divisors) = (Vec::new(), Vec::new());
        // Sorting by ℓ takes ℓ products, where another exponentiation takes one for each bit of q.
        for prime in 2..=(rest.bits() * 2 / 3).clamp(3, MAX_WAYS) {
            while (&rest % prime).is_zero() && order < 1 << 32 {
                (order, rest) = (order * prime, rest / prime);
                primes.push(prime);
                divisors.push(SmoothDivisor { order, cofactor: rest.clone() });
            }
        }
        primes.dedup();
        let fouriers = (0..=MAX_WAYS).map(|_| OnceBox::new()).collect();
        Self { divisors, unity: root_of_unity(field, &order.into(), &primes), fouriers }
    }

    /// The first divisor that reaches `wanted`, or else the last with no prime above `max_prime`.
    pub fn divisor(&self, wanted: u64, max_prime: u64) -> &SmoothDivisor {
        let is_last = |pair: &[SmoothDivisor]| {
            pair[0].order >= wanted || pair[1].order / pair[0].order > max_prime
        };
        &self.divisors
            [self.divisors.windows(2).position(is_last).unwrap_or(self.divisors.len() - 1)]
    }

    /// ζ^`power`, where ζ has this order. For different orders, the ζ are powers of each other.
    pub fn unity<F: Field<Elem = E>>(&self, field: &F, order: u64, power: u64) -> E {
        let whole = self.divisors[self.divisors.len() - 1].order;
        field.pow(&self.unity, &(whole / order * power).into())
    }

    /// The matrix that sorts into this many classes.
    pub fn fourier<F: Field<Elem = E>>(&self, field: &F, ways: u64) -> &Fourier<E> {
        let make = || Fourier::new(field, &self.unity(field, ways, 1), ways as usize).into();
        self.fouriers[ways as usize].get_or_init(make)
    }
}
