//! The shortest linear recurrence of a sequence.
//!
//! Four terms are solved by Cramer's rule. A short sequence takes Berlekamp and Massey's own loop, if
//! the field has scalars for it. Any other takes Euclid's algorithm (Sugiyama; Dornstetter), which
//! the half-gcd makes quasi-linear.
//!
//! Write the N terms as a polynomial S, the first term highest. Then c, of degree d, is a recurrence
//! just when c·S modulo x^N has degree below d. Euclid's algorithm on x^N and S gives such pairs,
//! with cofactors that grow and remainders that shrink, and the first that fits is the shortest.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::swap;

use super::half_gcd::{Matrix, half_gcd};
use super::step::euclid_step;
use crate::error::or_panic;
use crate::field::bulk::scalars::{ScalarLoop, Scalars, zeros};
use crate::field::{Bulk, Field, check};
use crate::kernel::binary::Logs;
use crate::poly::Poly;
use crate::poly::engine::on_engine;
use crate::support::unwatched;

/// Up to this many terms, Berlekamp and Massey's loop is faster than Euclid's algorithm in lanes:
/// over GF(2^32), 3.9× at 32 terms and 3.3× at 1024.
const MAX_SCALAR_LEN: usize = 1024;

/// The minimal polynomial of a sequence s: the shortest linear recurrence that produces it.
///
/// It is a monic c of least degree d such that Σ cᵢ·sₙ₊ᵢ = 0 for each n at which the sequence has
/// the terms. So d is the linear complexity, and zeros alone give 1. There is only one such c if the
/// sequence has at least 2d terms. Its reverse is the connection polynomial of coding theory.
///
/// ```
/// use berlekamp_rabin::{Fp, PrimeField, berlekamp_massey};
///
/// let fibonacci = [0, 1, 1, 2, 3, 5].map(Fp::from);
/// assert_eq!(berlekamp_massey(&PrimeField::<101>, &fibonacci), "x^2 - x - 1".parse()?);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Panics
/// If a term is not in the field.
///
/// # Cost
/// O(M(n) log n) for n terms.
#[track_caller]
pub fn berlekamp_massey<F: Field>(field: &F, sequence: &[F::Elem]) -> Poly<F> {
    or_panic(sequence.iter().try_for_each(|term| check(field, term)));
    if let Some(recurrence) = sequence.try_into().ok().and_then(|terms| by_cramer(field, terms)) {
        return recurrence;
    }
    on_engine!(field, true, |engine| {
        engine.export_poly(shortest_recurrence(engine.field(), &engine.import_all(sequence)))
    })
}

#[inline(never)]
fn shortest_recurrence<F: Field>(field: &F, sequence: &[F::Elem]) -> Poly<F> {
    if sequence.len() <= MAX_SCALAR_LEN
        && let Some(coeffs) = field.bulk().run_scalar(MasseyLoop(sequence))
        // If the terms are too few to fix the recurrence, the methods may pick different ones.
        && 2 * (coeffs.len() - 1) <= sequence.len()
    {
        return Poly::from_vec(field, coeffs);
    }
    by_euclid(field, sequence.iter().rev().cloned().collect())
}

/// The recurrence x² + u·x + v of four terms, unless they have a shorter one or none so short.
///
/// It solves c + u·b + v·a = 0 and d + u·c + v·b = 0 by Cramer's rule. That is what a decoder needs
/// for two errors, and is 1.5 times as fast as the loop over GF(2^13). On logarithms it gains 1.6 times
/// more (Intel Skylake).
#[inline]
fn by_cramer<F: Field>(field: &F, terms: &[F::Elem; 4]) -> Option<Poly<F>> {
    let [v, u] = if let Some(logs) = field.bulk().logs(0) {
        // On logarithms, each term is looked up once and the inversion is free.
        let log = |a: &F::Elem| Some(logs.log(field.elem_to_u64(a)? as usize));
        let [a, b, c, d] = [log(&terms[0])?, log(&terms[1])?, log(&terms[2])?, log(&terms[3])?];
        let minor = |w, x, y, z| logs.log((logs.exp(w + x) ^ logs.exp(y + z)).into());
        let [v, u, determinant] = minors([a, b, c, d], minor);
        let scale = (determinant != Logs::OF_ZERO).then(|| logs.log_of_inverse(determinant))?;
        let quotient = |minor| field.elem_from_u64(logs.exp(minor + scale).into());
        [quotient(v)?, quotient(u)?]
    } else {
        let minor = |w, x, y, z| field.sub(&field.mul(w, x), &field.mul(y, z));
        let [v, u, determinant] = minors(terms.each_ref(), minor);
        let scale = field.inv(&determinant)?;
        [field.mul(&v, &scale), field.mul(&u, &scale)]
    };
    Some(Poly { coeffs: vec![v, u, field.one()], field: field.clone() })
}

/// The coefficients of that recurrence times the determinant, where `minor` gives w·x − y·z.
#[inline(always)]
fn minors<T: Copy, M>([a, b, c, d]: [T; 4], minor: impl Fn(T, T, T, T) -> M) -> [M; 3] {
    [minor(b, d, c, c), minor(b, c, a, d), minor(a, c, b, b)]
}

/// Berlekamp and Massey's loop, in the form that takes only one inversion, at its end.
struct MasseyLoop<'a, E>(&'a [E]);

impl<E> ScalarLoop<E> for MasseyLoop<'_, E> {
    type Output = Vec<E>;

    fn terms(&self) -> usize {
        self.0.len() + 1
    }

    #[inline(always)]
    fn run<S: Scalars<Elem = E>>(self, scalars: S) -> Vec<E> {
        let room = self.0.len() + 1;
        let mut buffer = zeros::<S>(4 * room);
        let (terms, rest) = buffer.split_at_mut(room);
        let (mut current, rest) = rest.split_at_mut(room);
        let (mut previous, mut next) = rest.split_at_mut(room);
        let terms = scalars.load(terms, self.0);

        // `current` is a connection polynomial for the terms so far, with `len` coefficients.
        // `previous` is the one from before the length last grew. It failed `gap` terms ago.
        (current[0], previous[0]) = (S::ONE, S::ONE);
        let (mut len, mut previous_len, mut previous_discrepancy, mut gap) = (1, 1, S::ONE, 0);
        for n in 0..terms.len() {
            gap += 1;
            let recent = terms[..=n].iter().rev();
            let discrepancy = scalars.dot(scalars.sum(S::ZERO), &current[..len], recent);
            let discrepancy = scalars.reduce(discrepancy);
            // In characteristic 2, that is so for every second term of a sequence of power sums.
            if discrepancy == S::ZERO {
                continue;
            }
            // Shifted by `gap`, `previous` fails at this term too, so a combination does not. No
            // buffer ever gets shorter, so each is zero past its length.
            let (next_len, weight) = (len.max(previous_len + gap), scalars.neg(discrepancy));
            let (low, high) = next[..next_len].split_at_mut(gap);
            for (next, &c) in low.iter_mut().zip(&*current) {
                *next = scalars.mul(previous_discrepancy, c);
            }
            for ((next, &c), &b) in high.iter_mut().zip(&current[gap..]).zip(&*previous) {
                let sum = scalars.mul_add(scalars.sum(S::ZERO), previous_discrepancy, c);
                *next = scalars.reduce(scalars.mul_add(sum, weight, b));
            }
            swap(&mut current, &mut next);
            if next_len > len {
                swap(&mut previous, &mut next);
                (previous_len, len, previous_discrepancy, gap) = (len, next_len, discrepancy, 0);
            }
        }
        let recurrence = &mut current[..len];
        recurrence.reverse();
        scalars.make_monic(recurrence);
        scalars.elems(recurrence)
    }
}

/// The shortest recurrence, given the terms in reverse.
fn by_euclid<F: Field>(field: &F, series: Vec<F::Elem>) -> Poly<F> {
    let (len, series) = (series.len(), Poly::from_vec(field, series));
    let mut remainders = [Poly::monomial(field.clone(), field.one(), len), series];
    let mut cofactors = [(); 2].map(|()| Poly::from_vec(field, Vec::with_capacity(len / 2 + 1)));
    cofactors[1].coeffs.push(field.one());

    if len >= field.bulk().cutoffs().half_gcd {
        // This leaves a remainder of degree below N/2, and so at most one step to go.
        let [a, b] = &remainders;
        let matrix = unwatched(|watch| half_gcd(a, b, len / 2, None, watch));
        if 2 * matrix.drop() == len {
            return matrix.0[1][1].monic();
        }
        remainders = matrix.apply(a, b);
        let Matrix([[_, previous], [_, last]]) = matrix;
        cofactors = [previous, last];
    }
    while remainders[1].degree() >= cofactors[1].degree() {
        euclid_step(&mut remainders, core::slice::from_mut(&mut cofactors), None);
    }
    let [_, recurrence] = cofactors;
    recurrence.into_monic()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{BinaryField, RuntimePrimeField};

    fn check_every_four_terms<F: Field>(field: F, order: u64) {
        let mut solved = 0;
        for index in 0..order.pow(4) {
            let terms =
                [0, 1, 2, 3].map(|i| field.elem_from_u64(index / order.pow(i) % order).unwrap());
            let expected = by_euclid(&field, terms.iter().rev().cloned().collect());
            let found = by_cramer(&field, &terms);
            solved += u64::from(found.is_some());
            assert_eq!(found, (expected.deg() == 2).then_some(expected), "{terms:?}");
        }
        assert_eq!(solved, order.pow(3) * (order - 1));
    }

    #[test]
    fn cramers_rule_gives_just_the_recurrences_of_degree_two() {
        check_every_four_terms(RuntimePrimeField::new(5).unwrap(), 5);
        check_every_four_terms(BinaryField::<u16>::with_degree(2).unwrap(), 4);
        check_every_four_terms(BinaryField::<u16>::with_degree(3).unwrap(), 8);
    }
}
