//! The factors of g(x^k) for an irreducible g, one prime ℓ of k at a time.
//!
//! Let g have degree m, and a root α in GF(Q), where Q = q^m. The factors of g(x^ℓ) match those of
//! x^ℓ − α over GF(Q), with m times their degrees (Capelli). So they are known before any search:
//!
//! - if ℓ divides Q − 1, there are ℓ of degree m when α is an ℓ-th power, and else only one;
//! - if not, there is one of degree m, and the others have m times the order of Q modulo ℓ.
//!
//! Call ℓ *inert* if g(x^ℓ) is irreducible. Inflating by such a prime only makes the later searches
//! longer, so it waits until the end, when g(x^k) is irreducible with no search at all. A prime stays
//! inert for a factor of any inflation of g, unless it divides the ratio of their degrees.

use alloc::vec::Vec;

use num_integer::Integer;

use super::cyclotomic::unity_factors;
use super::factors_of_degrees;
use crate::Error;
use crate::field::{Field, Order};
use crate::integer::{Powers, prime_divisors};
use crate::poly::Poly;
use crate::radical::{Radical, norm_is_power};
use crate::support::{Stream, Watch};

pub(super) struct Inflation<'a, F: Field> {
    stream: &'a mut Stream,
    watch: Watch<'a>,
    /// The factors of xⁿ − 1, for each n that has come up.
    unity: Vec<(usize, Vec<Poly<F>>)>,
    /// The factors so far of the present inflation.
    found: Vec<Poly<F>>,
}

impl<'a, F: Field> Inflation<'a, F> {
    pub fn new(stream: &'a mut Stream, watch: Watch<'a>) -> Self {
        Self { stream, watch, unity: Vec::new(), found: Vec::new() }
    }

    /// The factors of g(x^`k`), for a monic irreducible `g` other than x, and a k that is prime to q.
    pub fn factors(&mut self, g: Poly<F>, k: usize) -> Result<Vec<Poly<F>>, Error> {
        match g.coeffs() {
            [constant, _] => self.binomial(g.field(), &g.field().neg(constant), k)?,
            _ => self.by_primes(g, k, 1)?,
        }
        Ok(core::mem::take(&mut self.found))
    }

    /// Finds the factors of x^`k` − `a`. Write a = rⁿ, for the greatest n that divides k. The factors of
    /// xⁿ − a are those of xⁿ − 1 with their roots multiplied by r, and they are inflated by k/n.
    fn binomial(&mut self, field: &F, a: &F::Elem, k: usize) -> Result<(), Error> {
        let (is_power, mut n) = (|n: usize| Radical::new(field, n.into()).is_power(field, a), 1);
        for prime in prime_divisors(k) {
            while (k / n).is_multiple_of(prime) && is_power(n * prime) {
                n *= prime;
            }
        }
        if n == 1 {
            // a is no ℓ-th power for any prime ℓ of k, so all are inert, but for the exception at 4.
            return self.by_primes(Poly::linear(field, a), k, k);
        }
        let r = Radical::new(field, n.into()).root(field, a)?.expect("it is a power");
        let factors = self.unity_factors(field, n)?.iter().map(|h| scale_roots(h, &r));
        let (factors, rest): (Vec<_>, _) = (factors.collect(), k / n);
        if rest == 1 {
            self.found.extend(factors);
            return Ok(());
        }
        for h in factors {
            // A factor may be an inflation itself, by inert primes that can wait as well. And as n is
            // the greatest, a prime of k/n is inert unless it divides the degree.
            let stride = h.stride();
            self.by_primes(h.deflate(stride), stride * rest, stride * prime_to(rest, h.deg()))?;
        }
        Ok(())
    }

    fn unity_factors(&mut self, field: &F, n: usize) -> Result<&[Poly<F>], Error> {
        let place = self.unity.iter().position(|(m, _)| *m == n).unwrap_or(self.unity.len());
        if place == self.unity.len() {
            self.unity.push((n, unity_factors(field, n, self.stream, self.watch)?));
        }
        Ok(&self.unity[place].1)
    }

    /// Finds the factors of g(x^`k`). The primes of `inert` are known to be inert.
    fn by_primes(&mut self, g: Poly<F>, k: usize, mut inert: usize) -> Result<(), Error> {
        self.watch.poll()?;
        let order = Order::of(g.field());
        let divides_units = |n: usize| Powers::new(&order.q, n).gcd_with_units(g.deg()) == n;
        // The primes that divide Q − 1 go first, because their factors keep the degree of g.
        let mut primes = prime_divisors(k);
        primes.retain(|&prime| !inert.is_multiple_of(prime));
        primes.sort_by_key(|&prime| !divides_units(prime));
        for prime in primes {
            let Some(factors) = self.split(&g, prime)? else {
                inert *= prime;
                continue;
            };
            return factors.into_iter().try_for_each(|h| {
                let still_inert = prime_to(inert, h.deg() / g.deg());
                self.by_primes(h, k / prime, still_inert)
            });
        }
        if k.is_multiple_of(4) && !divides_units(4) {
            // Capelli's one exception: g(x²) is irreducible here, but g(x⁴) is not.
            return self.by_primes(g.inflate(2), k / 2, prime_to(inert, 2));
        }
        self.found.push(g.inflate(k));
        Ok(())
    }

    /// The factors of g(x^`prime`), or `None` if the prime is inert.
    fn split(&mut self, g: &Poly<F>, prime: usize) -> Result<Option<Vec<Poly<F>>>, Error> {
        let (m, powers) = (g.deg(), Powers::new(&Order::of(g.field()).q, prime));
        let degrees = match (norm_is_power(g, prime), m.lcm(&powers.order())) {
            (Some(false), _) => return Ok(None),
            (Some(true), _) => [m, m],
            // The prime divides Q − 1 but not q − 1, so the norm cannot tell whether it is inert.
            (None, degree) if degree == m => [m, m * prime],
            (None, degree) => [m, degree],
        };
        let factors = factors_of_degrees(&g.inflate(prime), degrees, self.stream, self.watch)?;
        Ok((factors.len() > 1).then_some(factors))
    }
}

/// The greatest divisor of `n` that is prime to `other`.
fn prime_to(mut n: usize, other: usize) -> usize {
    while let common @ 2.. = n.gcd(&other) {
        n /= common;
    }
    n
}

/// The monic polynomial whose roots are `r` times those of the monic `f`.
fn scale_roots<F: Field>(f: &Poly<F>, r: &F::Elem) -> Poly<F> {
    let (field, mut coeffs, mut power) = (f.field(), f.coeffs().to_vec(), f.field().one());
    if *r != power {
        for c in coeffs.iter_mut().rev().skip(1) {
            power = field.mul(&power, r);
            *c = field.mul(c, &power);
        }
    }
    Poly::from_vec(field, coeffs)
}
