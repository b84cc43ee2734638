//! Short polynomials of a batch, which take their first power of x side by side.

use alloc::vec::Vec;
use core::array::from_fn;
use core::ops::RangeInclusive;

use super::goal::Goal;
use super::moenck;
use crate::field::{Bulk, Field};
use crate::kernel::word::SIDE_BY_SIDE;
use crate::poly::Poly;
use crate::support::{Stream, unwatched};

/// Below these, one power is unrolled scalar code. Above them, one polynomial fills the lanes by
/// itself. With few roots, degrees 12 and 20 gain 1.5 times at 50 bits (Intel Skylake, AVX2).
const DEGREES: RangeInclusive<usize> = 9..=36;

/// Whether [`roots`] takes this polynomial, in a field that is too large to search.
pub(super) fn pays<F: Field>(f: &Poly<F>) -> bool {
    f.field().bulk().word_field().is_some_and(|words| words.kernels().lanes == SIDE_BY_SIDE)
        && DEGREES.contains(&f.deg())
        && !f.field().is_zero(&f.coeffs()[0])
}

/// The distinct roots of each of some monic polynomials of one degree.
pub(super) fn roots<F: Field>(polys: &[&Poly<F>], stream: &mut Stream) -> Vec<Vec<F::Elem>> {
    const WORD: &str = "the field is a word prime";
    let (field, n) = (polys[0].field(), polys[0].deg());
    let (kernels, exponent) =
        (field.bulk().word_field().expect(WORD).kernels(), moenck::first_exponent(field, n));
    let mut answers = Vec::with_capacity(polys.len());
    for polys in polys.chunks(SIDE_BY_SIDE) {
        let column = |i| {
            from_fn(|lane| field.elem_to_u64(&polys[lane % polys.len()].coeffs()[i]).expect(WORD))
        };
        let powers = (polys.len() > 1)
            .then(|| kernels.powers_of_x(&Vec::from_iter((0..=n).map(column)), &exponent));
        for (lane, &f) in polys.iter().enumerate() {
            let h = powers.as_ref().map(|columns| {
                let coeffs =
                    columns.iter().map(|column| field.elem_from_u64(column[lane]).expect(WORD));
                Poly::from_vec(field, coeffs.collect())
            });
            answers.push(unwatched(|watch| {
                moenck::from_first_power(f.clone(), h, Goal::EVERY, stream, watch)
            }));
        }
    }
    answers
}
