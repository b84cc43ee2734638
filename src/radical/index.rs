//! n-th roots for any n, one prime of n at a time (Adleman, Manders and Miller).

use alloc::format;
use alloc::vec::Vec;
use core::hash::Hash;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Pow, ToPrimitive, Zero};

use super::logarithm::{MAX_PRIME_BITS, prime_power_log};
use super::tonelli_shanks::{SylowTables, Windows};
use super::{is_power, is_square_element, root_of_unity};
use crate::Error;
use crate::field::{Bulk, Field, Kind, Order, Plain};
use crate::integer::{prime_powers, small_factors};
use crate::poly::Poly;

/// Up to this prime, a table of every digit of a logarithm beats baby and giant steps.
const MAX_TABULATED_PRIME: u64 = 64;

/// Takes n-th roots in one field, with tables that are made when they are first needed.
pub(crate) struct Radical<E> {
    index: RootIndex,
    /// The steps, and the exponent that then takes the root for the rest of n.
    steps: Option<(Vec<PrimeRoot<E>>, BigUint)>,
    /// An element of order `count`.
    unity: Option<E>,
}

/// The index n of a root, and how it meets the order of the units.
struct RootIndex {
    n: BigUint,
    /// q − 1.
    units: BigUint,
    /// How many n-th roots 1 has.
    count: BigUint,
    /// The order of the group of n-th powers.
    powers: BigUint,
}

/// A prime ℓ of n that needs a logarithm. Any root for it is still a power for the rest of n.
struct SharedPrime {
    ell: u64,
    /// How often it divides n, and how often q − 1, which is more often.
    times: u32,
    depth: u32,
}

/// How the root for one such prime is taken.
enum PrimeRoot<E> {
    Tabulated(SharedPrime, SylowTables<E>),
    /// With an element of order ℓ^`depth`.
    Searched(SharedPrime, E),
}

impl RootIndex {
    fn new(n: BigUint, q: &BigUint) -> Self {
        let units = q - 1u32;
        let count = (&units % &n).gcd(&n);
        Self { powers: &units / &count, n, units, count }
    }

    /// The primes that n shares with the order of the n-th powers, ascending, and the inverse of
    /// the rest of n.
    fn plan(&self) -> Result<(Vec<SharedPrime>, BigUint), Error> {
        let (mut primes, mut rest) = (Vec::new(), self.n.clone());
        for (prime, _) in prime_powers((&self.powers % &self.count).gcd(&self.count))? {
            let ell =
                prime.to_u64().filter(|_| prime.bits() <= MAX_PRIME_BITS).ok_or_else(|| {
                    Error::limit(format!(
                        "a root of this index needs a discrete logarithm in a group of prime order \
                     {prime}; the limit is 2^{MAX_PRIME_BITS}"
                    ))
                })?;
            let (times, depth) = (remove(&mut rest, ell), remove(&mut self.units.clone(), ell));
            primes.push(SharedPrime { ell, times, depth });
        }
        let order = &self.units / (&self.units % &rest).gcd(&rest);
        Ok((primes, rest.modinv(&order).expect("what is left of n is prime to it")))
    }
}

/// Divides `n` by `prime` as often as it can, and says how often.
fn remove(n: &mut BigUint, prime: u64) -> u32 {
    let mut times = 0;
    while (&*n % prime).is_zero() {
        *n /= prime;
        times += 1;
    }
    times
}

impl SharedPrime {
    fn order(&self) -> BigUint {
        Pow::pow(BigUint::from(self.ell), self.depth)
    }

    /// The least u ≥ 1 for which aᵘ is an ℓ-th root of a, but for an error of order a power of ℓ.
    fn rough_exponent(&self, units: &BigUint) -> BigUint {
        let inverse = BigUint::from(self.ell).modinv(&(units / self.order()));
        inverse.expect("ℓ is prime to the cofactor").max(BigUint::ONE)
    }
}

impl<E: Clone + Ord + Hash> Radical<E> {
    /// For an `n` of 1 or more.
    pub fn new<F: Field<Elem = E>>(field: &F, n: BigUint) -> Self {
        Self { index: RootIndex::new(n, &Order::of(field).q), steps: None, unity: None }
    }

    /// How many roots a non-zero power has.
    pub fn count(&self) -> &BigUint {
        &self.index.count
    }

    pub fn is_unique(&self) -> bool {
        self.count().is_one()
    }

    pub fn is_power<F: Field<Elem = E>>(&self, field: &F, a: &E) -> bool {
        match self.count().to_u8() {
            Some(1) => true,
            Some(2) => is_square_element(field, a),
            // Half of all units fail a test that, on long elements, costs a small part of a power.
            _ if !Kind::of::<F>().is_word_prime()
                && self.count().is_even()
                && field.bulk().is_square(a) == Some(false) =>
            {
                false
            }
            _ => *a == field.one() || is_power(field, a, &self.index.powers),
        }
    }

    /// A root of `a`, if it has any, and the same one in every version.
    pub fn root<F: Field<Elem = E>>(&mut self, field: &F, a: &E) -> Result<Option<E>, Error> {
        if field.is_zero(a) || *a == field.one() {
            return Ok(Some(a.clone()));
        }
        if !self.is_power(field, a) {
            return Ok(None);
        }
        let (steps, exponent) = match &mut self.steps {
            Some(steps) => steps,
            empty => {
                let (primes, exponent) = self.index.plan()?;
                let steps = primes.into_iter().map(|prime| PrimeRoot::new(field, prime));
                empty.insert((steps.collect(), exponent))
            }
        };
        let root = steps.iter().fold(a.clone(), |root, step| step.take(field, root));
        Ok(Some(field.pow(&root, exponent)))
    }

    /// Appends every element with the same n-th power as `root` ≠ 0. They must fit in memory.
    pub fn push_conjugates<F: Field<Elem = E>>(&mut self, field: &F, root: E, out: &mut Vec<E>) {
        let count = self.index.count.to_u64().expect("they fit in memory");
        let unity = self.unity.get_or_insert_with(|| {
            root_of_unity(field, &self.index.count, &small_factors(count, count).0)
        });
        out.reserve(count as usize);
        out.push(root);
        for _ in 1..count {
            out.push(field.mul(&out[out.len() - 1], unity));
        }
    }
}

impl<E: Clone + Ord + Hash> PrimeRoot<E> {
    fn new<F: Field<Elem = E>>(field: &F, prime: SharedPrime) -> Self {
        if prime.ell <= MAX_TABULATED_PRIME {
            let layout = Windows::new(&Order::of(field).q, prime.ell as usize, 16);
            return Self::Tabulated(prime, SylowTables::new(field, &Plain(field), layout));
        }
        let generator = root_of_unity(field, &prime.order(), &[prime.ell]);
        Self::Searched(prime, generator)
    }

    /// The root of `a` for the power of ℓ in n. Both kinds of step give the same one.
    fn take<F: Field<Elem = E>>(&self, field: &F, mut a: E) -> E {
        let (Self::Tabulated(prime, _) | Self::Searched(prime, _)) = self;
        for _ in 0..prime.times {
            a = match self {
                Self::Tabulated(_, tables) => tables.root(&Plain(field), prime.ell as usize, &a),
                Self::Searched(_, generator) => {
                    let u = prime.rough_exponent(&(field.order() - 1u32));
                    let error = field.pow(&a, &(&u * prime.ell - 1u32));
                    // The error is an ℓ-th power, so the lowest digit of its logarithm is zero.
                    let base = field.pow(generator, &prime.ell.into());
                    prime_power_log(field, &base, prime.ell, prime.depth - 1, &error).map(|log| {
                        field.mul(&field.pow(&a, &u), &field.pow(generator, &(prime.order() - log)))
                    })
                }
            }
            .expect("it is a power");
        }
        a
    }
}

/// Whether the product of the roots of the monic `g` is an ℓ-th power, if the `prime` ℓ divides
/// q − 1. For an irreducible g, a root is then an ℓ-th power in its own field just when that is.
pub(crate) fn norm_is_power<F: Field>(g: &Poly<F>, prime: usize) -> Option<bool> {
    let (field, constant) = (g.field(), &g.coeffs()[0]);
    let norm = if g.deg() % 2 == 1 { field.neg(constant) } else { constant.clone() };
    let radical = Radical::new(field, prime.into());
    (!radical.is_unique()).then(|| radical.is_power(field, &norm))
}
