//! The factors of g(x^k) for an irreducible g, one prime ℓ of k at a time.
//!
//! Let g have degree m, and a root α in GF(Q), where Q = q^m. The factors of g(x^ℓ) match those of
//! x^ℓ − α over GF(Q), with m times their degrees (Capelli). So they are known before any search:
//!
//! - if ℓ divides Q − 1, there are ℓ of degree m when α is an ℓ-th power, and else only one;
//! - if not, there is one of degree m, and the others have m times the order of Q modulo ℓ.

use alloc::vec::Vec;

use num_integer::Integer;

use super::cyclotomic::unity_factors;
use crate::Error;
use crate::factor::jobs::{OfDegrees, Running};
use crate::field::{Field, Order};
use crate::integer::{Powers, prime_divisors};
use crate::poly::Poly;
use crate::poly::form::in_best_form;
use crate::radical::{Radical, norm_is_power};
use crate::support::{Stream, Watch};

pub(super) struct Inflation<F: Field> {
    stream: Stream,
    /// The factors of xⁿ − 1, for each n that has come up.
    unity: Vec<(usize, Vec<Poly<F>>)>,
}

impl<F: Field> Inflation<F> {
    pub fn new(stream: Stream) -> Self {
        Self { stream, unity: Vec::new() }
    }

    /// Hands each factor of g(x^`k`) to `found`, for a monic irreducible `g` other than x, and a k
    /// that is prime to q.
    pub fn factor(
        &mut self,
        g: Poly<F>,
        k: usize,
        found: &mut dyn FnMut(Poly<F>),
        watch: Watch<'_>,
    ) -> Result<(), Error> {
        let Some(&prime) = prime_divisors(k).last() else {
            found(g);
            return Ok(watch.advance(1.0)?);
        };
        let first = watch.part(0.5);
        let factors = match self.by_scaling(&g, k, first)? {
            Some(factors) => factors,
            None => self.by_one_prime(&g, prime, k, first)?,
        };
        let degree: usize = factors.iter().map(Poly::deg).sum();
        let rest = k / (degree / g.deg());
        for h in factors {
            let share = 0.5 * h.deg() as f64 / degree as f64;
            self.factor(h, rest, found, watch.part(share))?;
        }
        Ok(())
    }

    /// If `g` is x − rⁿ for some n > 1 that divides `k`, the factors of g(xⁿ) for the greatest n.
    /// They are those of xⁿ − 1 with their roots multiplied by r.
    fn by_scaling(
        &mut self,
        g: &Poly<F>,
        k: usize,
        watch: Watch<'_>,
    ) -> Result<Option<Vec<Poly<F>>>, Error> {
        let (field, mut n) = (g.field(), 1);
        let [constant, _] = g.coeffs() else { return Ok(None) };
        let a = field.neg(constant);
        for prime in prime_divisors(k) {
            let is_power = |n: usize| Radical::new(field, n.into()).is_power(field, &a);
            while (k / n).is_multiple_of(prime) && is_power(n * prime) {
                n *= prime;
            }
        }
        if n == 1 {
            return Ok(None);
        }
        let r = Radical::new(field, n.into()).root(field, &a)?.expect("it is a power");
        let known = self.unity.iter().position(|(m, _)| *m == n).unwrap_or(self.unity.len());
        if known == self.unity.len() {
            self.unity.push((n, unity_factors(field, n, &mut self.stream, watch)?));
        }
        Ok(Some(self.unity[known].1.iter().map(|h| scale_roots(h, &r)).collect()))
    }

    /// The factors of g(x^`prime`), or of g(xⁿ) for a higher power n of it that divides `k`.
    fn by_one_prime(
        &mut self,
        g: &Poly<F>,
        prime: usize,
        k: usize,
        watch: Watch<'_>,
    ) -> Result<Vec<Poly<F>>, Error> {
        let (m, powers) = (g.deg(), Powers::new(&Order::of(g.field()).q, prime));
        let split_degree = m.lcm(&powers.order());
        let degrees = match norm_is_power(g, prime) {
            Some(false) => None,
            Some(true) => Some([m, m]),
            None => Some([m, if split_degree == m { m * prime } else { split_degree }]),
        };
        if let Some(degrees) = degrees {
            let job = Running(OfDegrees(degrees), &mut self.stream, watch);
            let parts = in_best_form(job, [&g.inflate(prime)])?;
            if parts.len() > 1 {
                return Ok(parts.into_iter().map(|(factor, _)| factor).collect());
            }
        }
        // The norm of a root of g(x^ℓ) is α, or −α if ℓ = 2. So for odd ℓ it is no ℓ-th power either.
        let mut n = prime;
        while prime > 2 && (k / n).is_multiple_of(prime) {
            n *= prime;
        }
        Ok([g.inflate(n)].into())
    }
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
