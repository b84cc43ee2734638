//! Shortcuts in the test for irreducibility, for polynomials with a special shape.

use alloc::vec;
use core::ops::Range;

use num_integer::Integer;

use super::rabin::{QuickerTest, has_no_factor};
use crate::factor::degrees::MAX_TRACE_DEGREE;
use crate::factor::{factor_degrees, low_degree, niederreiter};
use crate::field::{Field, Kind, Order, is_odd_extension};
use crate::integer::{Powers, prime_divisors};
use crate::poly::bits::Bits;
use crate::poly::form::short::PRIME_BOUND;
use crate::poly::form::{in_best_form, packs};
use crate::poly::structure::Structure;
use crate::poly::{Poly, wrap_around};
use crate::radical::norm_is_power;
use crate::support::unwatched;

/// A polynomial has few terms if at most this many follow the leading one.
const FEW_TERMS: usize = 6;

/// The sieve works modulo binomials of up to this part of the degree.
const SIEVE_RATIO: usize = 4;

/// From this degree up, the test first looks for powers whose exponents are above this, or above
/// the square root of the degree.
const MIN_POWER_DEGREE: usize = 64;
const HIGH_POWER: usize = 8;

/// The same degree for a tiny field, over which the first steps of the test cost little, and for an
/// extension of odd order, over which they cost much.
const MIN_TINY_POWER_DEGREE: usize = 192;
const MIN_EXTENSION_POWER_DEGREE: usize = 16;

/// Up to this order, trying every element costs less than preparing a modulus.
const TINY_ORDER: usize = 9;

/// Below these primes a sieve is quicker than finding the degrees, and above them the discriminant.
/// Between them the degrees are 1.6 times as fast, at degree 4 over GF(257) (Intel Skylake).
const TRACE_PRIMES: Range<usize> = 64..1 << 24;

/// Whether `f` is irreducible. Chooses the method.
#[inline(never)]
pub(crate) fn is_irreducible<F: Field>(f: &Poly<F>) -> bool {
    if f.deg() <= 1 || f.field().is_zero(&f.coeffs()[0]) {
        return f.deg() == 1;
    }
    if f.deg() <= low_degree::MAX_DEGREE {
        return low_degree::degrees(f).len() == 1;
    }
    if has_obvious_root(f) {
        return false;
    }
    // Over a small prime, the matrix that gives the degrees costs less than the first few gcds.
    if const { Kind::of::<F>().is_word_prime() }
        && f.deg() <= MAX_TRACE_DEGREE
        && TRACE_PRIMES.contains(&Order::of(f.field()).q_capped)
    {
        return factor_degrees(f).is_ok_and(|degrees| degrees.len() == 1);
    }
    let verdict = match Structure::of(f) {
        Some(Structure::Inflated(k)) => inflated(&f.deflate(k).into_monic(), k),
        Some(Structure::Geometric(_)) => Some(is_cyclotomic_irreducible(f.field(), f.deg() + 1)),
        Some(Structure::OverPrimeField(low)) => {
            Some(f.deg().gcd(&f.field().degree()) == 1 && is_irreducible(&low))
        }
        None => with_few_terms(f),
    };
    verdict.unwrap_or_else(|| !is_high_power(f) && general_test(f))
}

fn general_test<F: Field>(f: &Poly<F>) -> bool {
    let by_matrix = || niederreiter::count_factors(f) == 1;
    let quicker: QuickerTest<'_> = if niederreiter::suits(f) { Some(&by_matrix) } else { None };
    in_best_form!(f, |f, _| unwatched(|watch| has_no_factor(f, quicker, watch)))
}

/// Whether a long `f` is seen to consist of high powers. Then f′/f has a short denominator, which
/// costs a small part of a gcd to find.
fn is_high_power<F: Field>(f: &Poly<F>) -> bool {
    let bound = (f.deg() / HIGH_POWER).max(f.deg().isqrt() + 1);
    let min_degree = match Order::of(f.field()).q_capped {
        _ if is_odd_extension(f.field()) => MIN_EXTENSION_POWER_DEGREE,
        ..PRIME_BOUND => MIN_TINY_POWER_DEGREE,
        _ => MIN_POWER_DEGREE,
    };
    if f.deg() < min_degree {
        false
    } else if packs(f.field()) {
        let f = Bits::pack(f);
        f.has_long_gcd(&f.derivative(), bound)
    } else {
        unwatched(|watch| f.short_denominator(&f.derivative(), bound, watch)).is_some()
    }
}

/// Whether the field is tiny and one of its units is a root, as it is of most polynomials.
fn has_obvious_root<F: Field>(f: &Poly<F>) -> bool {
    let (field, q) = (f.field(), Order::of(f.field()).q_capped);
    q <= TINY_ORDER && {
        let f = Poly::from_vec(field, wrap_around(field, f.coeffs(), q - 1));
        (1..).map_while(|i| field.elem_from_u64(i)).any(|unit| field.is_zero(&f.eval(&unit)))
    }
}

/// Whether (xⁿ − 1)/(x − 1) is irreducible, for n > 2: just when q has order n − 1 modulo n.
fn is_cyclotomic_irreducible<F: Field>(field: &F, n: usize) -> bool {
    let order = Order::of(field);
    !n.is_multiple_of(order.p_capped) && Powers::new(&order.q, n).order() == n - 1
}

/// Whether `f` is irreducible, if it has few terms and they tell. It has three or more, and f(0) ≠ 0.
fn with_few_terms<F: Field>(f: &Poly<F>) -> Option<bool> {
    let (n, exponents) = (f.deg(), f.merits_shortcut().then(|| f.lower_exponents(FEW_TERMS))??);
    if exponents[1] > n - exponents[exponents.len() - 1] {
        // Reducing by the terms is quickest if the second is far below the first.
        return Some(is_irreducible(&f.mirror()));
    }
    let is_gf2 = Order::of(f.field()).q_capped == 2;
    let fails_swan = matches!(exponents[..], [_, m] if is_gf2 && has_even_factor_count(n, m));
    (fails_swan || has_small_factor(f, &exponents)).then_some(false)
}

/// With α a root of the monic `g` in GF(Q), g(x^`k`) is irreducible just when g is, each prime of k
/// divides Q − 1 and has no root of α, and 4 divides Q − 1 if it divides k (Capelli).
fn inflated<F: Field>(g: &Poly<F>, k: usize) -> Option<bool> {
    let order = Order::of(g.field());
    let divides_units = |n: usize| Powers::new(&order.q, n).gcd_with_units(g.deg()) == n;
    if k.is_multiple_of(4) && !divides_units(4) {
        return Some(false);
    }
    let mut undecided = 1;
    for prime in prime_divisors(k) {
        match norm_is_power(g, prime) {
            Some(false) => {}
            None if divides_units(prime) => undecided *= prime,
            _ => return Some(false),
        }
    }
    if undecided < k {
        return Some(is_irreducible(&g.inflate(undecided)));
    }
    // The general test is left with all of g(x^k), so g itself is worth a look first.
    (!is_irreducible(g)).then_some(false)
}

/// Whether `f` has a root in a GF(q^d) that is small beside its degree. On the units of that field,
/// exponents count only modulo q^d − 1.
fn has_small_factor<F: Field>(f: &Poly<F>, exponents: &[usize]) -> bool {
    let (field, n, q) = (f.field(), f.deg(), Order::of(f.field()).q_capped);
    let mut size = q;
    while size <= n / SIEVE_RATIO {
        let (units, one) = (size - 1, field.one());
        let mut folded = vec![field.zero(); units];
        for &exponent in exponents.iter().chain([&n]) {
            folded[exponent % units] = field.add(&folded[exponent % units], &f.coeffs()[exponent]);
        }
        let binomial = Poly::monomial(field.clone(), field.one(), units).minus_term(&one, 0);
        if binomial.gcd(&Poly::from_vec(field, folded)).is_ok_and(|common| common.deg() > 0) {
            return true;
        }
        size = size.saturating_mul(q);
    }
    false
}

/// Whether xⁿ + xᵐ + 1 has an even number of factors over GF(2), with multiplicity (Swan).
pub(super) fn has_even_factor_count(n: usize, m: usize) -> bool {
    match (n % 2, m % 2) {
        (0, 0) => true,
        (0, _) => n != 2 * m && (n / 2 % 4) * (m % 4) % 4 <= 1,
        (_, 0) => (2 * n).is_multiple_of(m) != matches!(n % 8, 3 | 5),
        _ => has_even_factor_count(n, n - m),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn swans_rule_gives_the_parity_of_the_number_of_factors() {
        for (n, m) in (2..50).flat_map(|n| (1..n).map(move |m| (n, m))) {
            let count = factor_degrees(&Poly::from_mask(1 << n | 1 << m | 1)).unwrap().len();
            assert_eq!(has_even_factor_count(n, m), count.is_multiple_of(2), "{n} {m}");
        }
    }
}
