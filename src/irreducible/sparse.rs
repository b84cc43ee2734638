//! The search for an irreducible polynomial with few terms.
//!
//! Default moduli, and so users' stored elements, rest on its order. No constant here may change.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{Pow, ToPrimitive, Zero};

use super::random::check_degree;
use super::shape::has_even_factor_count;
use crate::field::{Kind, Order};
use crate::integer::prime_divisors;
use crate::poly::engine::{ByIndex, Engine};
use crate::{Error, Field, Poly, is_irreducible};

const BINOMIAL_TRIES: u64 = 64;
/// Of x^n + ax + b, for each unit of n.
const LINEAR_TRIES: u64 = 8;
/// Of coefficients, for each other choice of exponents.
const COEFFICIENT_TRIES: u64 = 16;
/// Of polynomials with four terms, and again with five, for each unit of n.
const SHAPE_TRIES: usize = 32;

/// A monic irreducible polynomial of this degree with few terms: the same one in every version.
///
/// ```
/// use berlekamp_rabin::{Poly, PrimeField, sparse_irreducible};
///
/// let aes = Poly::from_integers(PrimeField::<2>, &[1, 1, 0, 1, 1, 0, 0, 0, 1]);
/// assert_eq!(sparse_irreducible(&PrimeField::<2>, 8)?, aes);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # The order of the search
/// For degree n = 1 the answer is x. Otherwise it is the first irreducible among:
///
/// 1. the first 64 binomials xⁿ + b;
/// 2. the first 8n trinomials xⁿ + ax + b;
/// 3. for each m from 2 to n/2, the first 16 trinomials xⁿ + axᵐ + b;
/// 4. the first 32n polynomials with four terms, and then the first 32n with five. Their exponents
///    run in ascending order of the sum of 2^exponent, and each choice gets its first 16 tries;
/// 5. all monic polynomials. Try j, from 1 up, has as its lower coefficients the base-q digits of
///    j·s mod qⁿ, where s is the least number prime to q that is at least ⌊qⁿ(√5 − 1)/2⌋.
///
/// In steps 1 to 4 the coefficients run over the non-zero elements as the digits of a counter do,
/// the constant term fastest. Each goes up by [index](Field#indices) from 1, except that in
/// GF(q) = GF(p^k) the constant term starts at q/p and wraps around, so as to leave GF(p) at once.
///
/// Over GF(2) this gives the customary trinomial or pentanomial with the least exponents.
///
/// # Errors
/// [`Error::InvalidArgument`] for degree 0, and [`Error::LimitExceeded`] above degree 2^20.
///
/// # Cost
/// A few powers in the field if a binomial will do, and else about n candidates. A sieve, the
/// discriminant and symmetry rule out most of them, and the rest go to [`is_irreducible`].
pub fn sparse_irreducible<F: Field>(field: &F, degree: usize) -> Result<Poly<F>, Error> {
    check_degree(degree)?;
    if const { matches!(Kind::of::<F>(), Kind::ConstPrime) } {
        let engine = ByIndex::of_word_prime(field);
        return Ok(engine.export_poly(first_irreducible(engine.field(), degree)));
    }
    Ok(first_irreducible(field, degree))
}

#[inline(never)]
pub(crate) fn first_irreducible<F: Field>(field: &F, degree: usize) -> Poly<F> {
    if degree == 1 {
        return Poly::x(field.clone());
    }
    let search = SparseSearch { field, degree, units: field.order() - 1u32 };
    search.binomial().unwrap_or_else(|| {
        let (mut classes, mut candidates) =
            (TrinomialClasses::default(), search.sparse().chain(search.dense()));
        loop {
            let f = candidates.next().expect("every degree has an irreducible");
            if classes.is_promising(&f) && is_irreducible(&f) {
                break f;
            }
        }
    })
}

/// The trinomials xⁿ + axᵐ + b that have been tried for the latest m, up to scaling x by a unit.
///
/// If m is prime to n, two are so related just when they have the same aⁿ/b^(n − m).
#[derive(Default)]
struct TrinomialClasses {
    m: usize,
    tried: BTreeSet<BigUint>,
}

impl TrinomialClasses {
    /// Whether the next candidate is worth the test. If not, it is reducible.
    fn is_promising<F: Field>(&mut self, f: &Poly<F>) -> bool {
        let (field, n) = (f.field(), f.deg());
        let Some(&[0, m]) = f.lower_exponents(2).as_deref() else { return true };
        if !f.merits_shortcut() || Order::of(field).q_capped == 2 || f.stride() > 1 {
            return true;
        }
        let power = |i: usize, exponent: usize| field.pow(&f.coeffs()[i], &exponent.into());
        let class = field.div(&power(m, n), &power(0, n - m)).expect("b is not zero");
        self.is_new(m, field.index_of(&class))
    }

    fn is_new(&mut self, m: usize, class: BigUint) -> bool {
        if core::mem::replace(&mut self.m, m) != m {
            self.tried.clear();
        }
        self.tried.insert(class)
    }
}

struct SparseSearch<'a, F> {
    field: &'a F,
    degree: usize,
    /// q − 1.
    units: BigUint,
}

impl<F: Field> SparseSearch<'_, F> {
    /// xⁿ − c is irreducible just when c is not an r-th power for any prime r that divides n, and
    /// 4 divides q − 1 if it divides n (Capelli).
    fn binomial(&self) -> Option<Poly<F>> {
        let Self { field, degree, units } = self;
        let primes = prime_divisors(*degree);
        let divides = |r: usize| (units % r).is_zero();
        if !primes.iter().all(|&r| divides(r)) || (degree % 4 == 0 && !divides(4)) {
            return None;
        }
        self.with_exponents(Vec::new(), BINOMIAL_TRIES).find(|f| {
            let c = field.neg(&f.coeff(0));
            primes.iter().all(|&r| field.pow(&c, &(units / r)) != field.one())
        })
    }

    /// Steps 2 to 4.
    fn sparse(&self) -> impl Iterator<Item = Poly<F>> {
        let n = self.degree;
        let tries = move |exponents| self.with_exponents(exponents, COEFFICIENT_TRIES);
        let shape = move |terms| exponent_sets(terms, n).flat_map(tries).take(SHAPE_TRIES * n);
        // Over GF(2), 1 is a root of every polynomial with four terms, and Swan rules out many with three.
        let is_gf2 = self.units == BigUint::from(1u32);
        let fewest_inner_terms = if is_gf2 { 3 } else { 2 };
        let middles = (2..=n / 2).filter(move |&m| !(is_gf2 && has_even_factor_count(n, m)));
        self.with_exponents(vec![1], LINEAR_TRIES * n as u64)
            .chain(middles.map(|m| vec![m]).flat_map(tries))
            .chain((fewest_inner_terms..=3).flat_map(shape))
    }

    /// The first `tries` polynomials whose inner terms have these ascending exponents.
    fn with_exponents(&self, exponents: Vec<usize>, tries: u64) -> impl Iterator<Item = Poly<F>> {
        let Self { field, degree, units } = self;
        let radix = units.to_u64().unwrap_or(u64::MAX);
        let first_constant = units / field.characteristic();
        (0..tries.min(radix.saturating_pow(exponents.len() as u32 + 1))).map(move |mut counter| {
            let mut coeffs = vec![field.zero(); degree + 1];
            coeffs[0] = self.elem((&first_constant + counter % radix) % units + 1u32);
            for &exponent in &exponents {
                counter /= radix;
                coeffs[exponent] = self.elem((counter % radix + 1).into());
            }
            coeffs[*degree] = field.one();
            Poly::from_vec(*field, coeffs)
        })
    }

    /// Step 5. The step is prime to qⁿ, so every polynomial comes; the golden ratio scatters them.
    fn dense(&self) -> impl Iterator<Item = Poly<F>> {
        core::iter::once(self.field.order()).flat_map(move |q| {
            let count: BigUint = Pow::pow(&q, self.degree);
            let mut step = ((&count * &count * 5u32).sqrt() - &count) / 2u32;
            if step.is_multiple_of(&self.field.characteristic()) {
                step += 1u32;
            }
            let indices = successors(Some(step.clone()), move |i| Some((i + &step) % &count));
            indices.map(move |index| {
                let digits =
                    successors(Some(index.div_rem(&q)), |(rest, _)| Some(rest.div_rem(&q)));
                let lower = digits.take(self.degree).map(|(_, digit)| self.elem(digit));
                Poly::from_vec(self.field, lower.chain([self.field.one()]).collect())
            })
        })
    }

    fn elem(&self, index: BigUint) -> F::Elem {
        self.field.elem_at(&index).expect("the index is below the order")
    }
}

/// The first to pass `test` in steps 2 to 5, for a degree of 2 or more.
pub(super) fn first_with<F: Field>(
    field: &F,
    degree: usize,
    test: impl Fn(&Poly<F>) -> bool,
) -> Option<Poly<F>> {
    let search = SparseSearch { field, degree, units: field.order() - 1u32 };
    search.sparse().chain(search.dense()).find(test)
}

/// The ascending lists of `len` numbers from 1 to `bound` − 1, by the sum of 2^number.
fn exponent_sets(len: usize, bound: usize) -> impl Iterator<Item = Vec<usize>> {
    successors((len < bound).then(|| (1..=len).collect::<Vec<_>>()), move |set| {
        let free = (0..len).find(|&i| set[i] + 1 < set.get(i + 1).copied().unwrap_or(bound))?;
        Some((1..=free).chain([set[free] + 1]).chain(set[free + 1..].iter().copied()).collect())
    })
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::RuntimePrimeField;

    #[test]
    fn the_last_step_reaches_every_monic_polynomial() {
        for (p, degree, first) in [(2u64, 4, &[1, 0, 0, 1, 1][..]), (3, 3, &[1, 2, 1, 1])] {
            let field = RuntimePrimeField::new(p).unwrap();
            let search = SparseSearch { field: &field, degree, units: (p - 1).into() };
            let count = p.pow(degree as u32) as usize;
            assert_eq!(search.dense().take(count).collect::<HashSet<_>>().len(), count);
            assert_eq!(search.dense().next().unwrap().coeffs(), first);
        }
    }
}
