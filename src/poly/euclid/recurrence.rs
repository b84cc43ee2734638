//! The shortest linear recurrence of a sequence, by Euclid's algorithm (Sugiyama; Dornstetter).
//!
//! Write the N terms as a polynomial S, the first term highest. Then c, of degree d, is a recurrence
//! just when c·S modulo x^N has degree below d. Euclid's algorithm on x^N and S gives such pairs,
//! with cofactors that grow and remainders that shrink, and the first that fits is the shortest.

use alloc::vec::Vec;

use super::half_gcd::{Matrix, half_gcd};
use super::step::euclid_step;
use crate::error::or_panic;
use crate::field::{Bulk, Field, check};
use crate::poly::Poly;
use crate::poly::engine::on_engine;
use crate::support::unwatched;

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
    on_engine!(field, true, |engine| {
        let series = sequence.iter().rev().map(|term| engine.import(term)).collect();
        engine.export_poly(shortest_recurrence(engine.field(), series))
    })
}

/// The same, given the terms in reverse.
#[inline(never)]
fn shortest_recurrence<F: Field>(field: &F, series: Vec<F::Elem>) -> Poly<F> {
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
