//! The factors of xⁿ − 1, for an n that is prime to q.
//!
//! They are the minimal polynomials of the powers ζʲ of a primitive n-th root of unity, one for each
//! coset {j, jq, jq², …} modulo n. Only that of ζ is searched for. It defines a linear recurrence,
//! and every j-th term of that obeys the recurrence of ζʲ, which Berlekamp and Massey's method finds.
//!
//! That is needed only for the [core](Powers::core) of n. What is left of n inflates the factors.

use alloc::vec::Vec;

use num_integer::Integer;

use crate::factor::Tuned;
use crate::factor::separate::separate;
use crate::field::{Field, Order};
use crate::integer::{Powers, divisors, small_factors};
use crate::poly::bits::Bits;
use crate::poly::div::inverse_series;
use crate::poly::form::{Residues, packs};
use crate::poly::{Poly, berlekamp_massey};
use crate::radical::root_of_unity;
use crate::support::{Cancelled, Stream, Watch};

/// The monic factors of xⁿ − 1, in no order.
pub(super) fn unity_factors<F: Field>(
    field: &F,
    n: usize,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<Poly<F>>, Cancelled> {
    let powers = Powers::new(&Order::of(field).q, n);
    let core = powers.core();
    let first = primitive_factor(field, core, stream, watch)?;
    let reversed: Vec<_> = first.coeffs().iter().rev().cloned().collect();
    let terms = inverse_series(field, &reversed, core);

    let (strides, mut factors) = (divisors(n / core), Vec::new());
    for CyclotomicCoset { leader, len, is_own_negative } in cosets(powers.modulo(core)) {
        watch.poll()?;
        let factor = if len == 1 {
            Poly::linear(field, &terms[leader])
        } else if leader == 1 {
            first.clone()
        } else {
            let (mut decimated, mut at) = (Vec::with_capacity(2 * len), 0);
            for _ in 0..2 * len {
                decimated.push(terms[at].clone());
                at = if at + leader < core { at + leader } else { at + leader - core };
            }
            berlekamp_massey(field, &decimated)
        };
        let mut add = |factor: Poly<F>| {
            // The roots of f(x^t) have t times the order of ζʲ just when t is prime to j.
            for &stride in strides[1..].iter().filter(|stride| stride.gcd(&leader) == 1) {
                factors.push(factor.inflate(stride));
            }
            factors.push(factor);
        };
        if !is_own_negative {
            add(factor.mirror());
        }
        add(factor);
    }
    Ok(factors)
}

struct CyclotomicCoset {
    leader: usize,
    len: usize,
    is_own_negative: bool,
}

/// One coset out of each pair that are negatives of each other.
fn cosets(powers: Powers) -> Vec<CyclotomicCoset> {
    let leaders = powers.leaders();
    let (n, lens) = (leaders.len(), Powers::coset_sizes(&leaders));
    let coset = |leader: usize| {
        let negative = leaders[(n - leader) % n];
        (leader <= negative).then_some(CyclotomicCoset {
            leader,
            len: lens[leader],
            is_own_negative: leader == negative,
        })
    };
    (0..n).filter(|&j| leaders[j] == j).filter_map(coset).collect()
}

/// A factor of xⁿ − 1 whose roots have order n, reached through one for each of a chain of divisors.
fn primitive_factor<F: Field>(
    field: &F,
    n: usize,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Poly<F>, Cancelled> {
    let powers = Powers::new(&Order::of(field).q, n);
    let primes = |n: usize| small_factors(n as u64, u64::MAX).0;
    let mut order = powers.gcd_with_units(1);
    let unity = root_of_unity(field, &order.into(), &primes(order));
    let mut factor = Poly::linear(field, &unity);
    for prime in primes(n / order).iter().rev().map(|&prime| prime as usize) {
        let mut multiple = factor.inflate(prime);
        if !order.is_multiple_of(prime) {
            // One ℓ-th root of each root keeps its order.
            let binomial =
                Poly::monomial(field.clone(), field.one(), order).minus_term(&field.one(), 0);
            multiple = &multiple / &multiple.gcd(&binomial).expect("the field is the same");
        }
        order *= prime;
        factor = one_factor(multiple, powers.modulo(order), stream, watch)?;
    }
    Ok(factor)
}

/// An irreducible factor of `f`, whose distinct roots all have the order n of `powers`.
///
/// A polynomial whose coefficients are constant on each coset, a sum of Gauss's periods, is its own
/// q-th power modulo xⁿ − 1. So it separates the factors, as a trace would at far greater cost.
fn one_factor<F: Field>(
    mut f: Poly<F>,
    powers: Powers,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Poly<F>, Cancelled> {
    let (field, degree, leaders) = (&f.field().clone(), powers.order(), powers.leaders());
    while f.deg() > degree {
        let mut coeffs: Vec<F::Elem> = Vec::with_capacity(leaders.len());
        for &leader in &leaders {
            coeffs.push(coeffs.get(leader).cloned().unwrap_or_else(|| field.random(stream)));
        }
        let separator = Poly::from_vec(field, coeffs);
        f = if packs(field) {
            with_one_value(Bits::pack(&f), degree, &Bits::pack(&separator), stream, watch)?
                .unpack(field)
        } else {
            with_one_value(f, degree, &separator, stream, watch)?
        };
    }
    Ok(f)
}

/// A factor of `f`, whose irreducible ones have this `degree`, on which the `separator` has only one
/// value. Each split keeps its shortest piece.
fn with_one_value<P: Tuned>(
    f: P,
    degree: usize,
    separator: &P,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<P, Cancelled> {
    let mut piece = P::Modulus::new(f);
    let mut separator = piece.reduce(separator);
    while separator.deg() > 0 {
        watch.poll()?;
        let pieces = separate(&piece, &separator, piece.poly().deg() / degree, stream, watch)?;
        piece =
            Residues::new(pieces.into_iter().min_by_key(P::deg).expect("there are two or more"));
        separator = piece.reduce(&separator);
    }
    Ok(piece.poly().clone())
}
