//! Factoring over a tiny prime by a packed matrix, in Niederreiter's form of Berlekamp's method.
//!
//! The matrix gives the number of factors fᵢ, and random sums h = f·Σ cᵢ·fᵢ′/fᵢ. Modulo fᵢ, such a
//! sum is cᵢ·f′. So it tells apart the factors whose constants differ.
//! `FrobeniusMatrix::random_numerator`, in `kernel/tiny/frobenius.rs`, reads the sums off the matrix.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use rand_core::Rng;

use super::{Depth, Detail, Part, Tuned, cantor_zassenhaus, square_free};
use crate::field::Kind;
use crate::kernel::Cpu;
use crate::kernel::tiny::FrobeniusMatrix;
use crate::poly::form::short::{ManyBlocks, Short, TinyField};
use crate::poly::form::{Form, Residues, in_best_form};
use crate::support::{Cancelled, Stream, Watch, unwatched};
use crate::{Field, Poly};

/// The degrees at which the matrix beats baby and giant steps. It takes up to 13 MB in bytes and 66 MB
/// in trits, and its tables grow with p. The gain is 1.6× at degree 50 over GF(3), and at degree 1,000
/// from 5.7× over GF(3) to 1.7× over GF(31).
fn degrees(p: usize) -> RangeInclusive<usize> {
    (12 + 2 * p).max(33)..=if p == 3 { 16_000 } else { 3600 - 16 * p }
}

/// From this part of its highest degree, the matrix costs enough to look first for an easy case.
const SMOOTH_RATIO: usize = 3;

/// Whether a polynomial of degree `n` over GF(`p`) may have a square-free part that suits the matrix.
pub(super) fn may_pay(p: usize, n: usize) -> bool {
    (3..=FrobeniusMatrix::MAX_PRIME).contains(&p) && n >= *degrees(p).start()
}

/// The gcds around the matrix cost less than it does, so they run in 16-bit lanes at any degree.
type Lanes<'a> = Short<'a, ManyBlocks>;

/// The parts of `f`, for which the matrix [`may_pay`].
pub(super) fn parts<F: Field>(
    f: &Poly<F>,
    detail: Detail,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<Part<Poly<F>>>, Cancelled> {
    let (polling, mut parts) = (watch.cancel_only(), Vec::new());
    let square_free: Vec<_> = in_best_form!(f, |f, unpack| {
        square_free(f, polling)?
            .into_iter()
            .map(|(g, multiplicity)| (unpack(g), multiplicity))
            .collect()
    });
    for (g, multiplicity) in square_free {
        let watch = watch.part((g.deg() * multiplicity) as f64 / f.deg() as f64);
        if pays(&g, polling)? {
            let factors = factors(&g, stream, watch)?;
            parts.extend(factors.into_iter().map(|factor| Part::irreducible(factor, multiplicity)));
        } else {
            in_best_form!(&g, |g, unpack| {
                let found = cantor_zassenhaus(g, Depth::of_square_free(), detail, stream, watch)?;
                parts.extend(
                    found.into_iter().map(|part| Part { multiplicity, ..part.convert(unpack) }),
                );
            });
        }
    }
    Ok(parts)
}

/// Whether the matrix is the fastest way to the factors of a square-free `f`.
fn pays<P: Tuned>(f: &P, watch: Watch<'_>) -> Result<bool, Cancelled> {
    let degrees = degrees(f.order().q_capped);
    let is_costly = f.deg() >= degrees.end() / SMOOTH_RATIO;
    Ok(degrees.contains(&f.deg()) && !(is_costly && is_smooth(f, watch)?))
}

/// The factors of a monic square-free `f`, in no order.
fn factors<F: Field>(
    f: &Poly<F>,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<Poly<F>>, Cancelled> {
    let matrix = eliminated(f, watch)?;
    let tiny = TinyField::of(f, usize::MAX).expect("the prime is tiny");
    let factor = Lanes::pack(&tiny, f);
    let mut pieces = vec![Piece { derivative: factor.derivative(), factor }];
    while pieces.len() < matrix.nullity() {
        let bytes = matrix.random_numerator(&mut || stream.next_u32());
        let h = Lanes::collect(&tiny, bytes.into_iter().map(u16::from));
        for piece in core::mem::take(&mut pieces) {
            piece.split(&h, &mut pieces, stream, watch.cancel_only())?;
        }
    }
    Ok(pieces.iter().map(|piece| piece.factor.unpack(f.field())).collect())
}

/// The matrix of a monic square-free `f`, after elimination.
fn eliminated<F: Field>(f: &Poly<F>, watch: Watch<'_>) -> Result<FrobeniusMatrix, Cancelled> {
    let byte = |c| f.field().elem_to_u64(c).expect("the prime is tiny") as u8;
    let (p, coeffs) = (f.order().q_capped as u8, f.coeffs().iter().map(byte).collect());
    let mut matrix = FrobeniusMatrix::new(p, coeffs, Cpu::best());
    for panel in 0..matrix.panels() {
        matrix.eliminate(panel);
        watch.advance(1.0 / matrix.panels() as f64)?;
    }
    Ok(matrix)
}

/// Whether the matrix is the fastest way to count the factors of `f`, if it is square-free.
pub(crate) fn suits<F: Field>(f: &Poly<F>) -> bool {
    let p = f.order().q_capped;
    Kind::of::<F>().is_word_prime() && may_pay(p, f.deg()) && degrees(p).contains(&f.deg())
}

/// The number of factors of a square-free `f` that [`suits`] the matrix.
pub(crate) fn count_factors<F: Field>(f: &Poly<F>) -> usize {
    unwatched(|watch| eliminated(&f.monic(), watch)).nullity()
}

/// Whether short factors make up a quarter of `f`, so that the search by degree will soon end.
fn is_smooth<P: Tuned>(f: &P, watch: Watch<'_>) -> Result<bool, Cancelled> {
    let (modulus, x) = (P::Modulus::new(f.clone()), f.monomial(1));
    let (mut power, mut product) = (x.clone(), f.monomial(0));
    // There are q^d/d irreducibles of degree d, so the least degrees that can fill f end near here.
    for _ in 0..f.deg().ilog(f.order().q_capped) + 4 {
        power = modulus.pow(&power, &f.order().q, watch)?;
        product = modulus.mul(&product, &power.clone().minus(&x));
    }
    Ok(4 * f.gcd(&product, watch)?.deg() >= f.deg())
}

struct Piece<P> {
    factor: P,
    /// f′ modulo the factor.
    derivative: P,
}

impl<P: Tuned> Piece<P> {
    /// Appends a piece for each constant that h has here.
    fn split(
        self,
        h: &P,
        pieces: &mut Vec<Self>,
        stream: &mut Stream,
        watch: Watch<'_>,
    ) -> Result<(), Cancelled> {
        watch.poll()?;
        let [_, h] = h.div_rem(&self.factor);
        // If h is a constant multiple of f′ here, it tells no factors of this piece apart.
        if h.len() == 0 || h.monic().minus(&self.derivative.monic()).len() == 0 {
            pieces.push(self);
            return Ok(());
        }
        let half = self.proper_factor(&h, stream, watch)?;
        for factor in [self.factor.div_exact(&half), half] {
            let [_, derivative] = self.derivative.div_rem(&factor);
            Self { factor, derivative }.split(&h, pieces, stream, watch)?;
        }
        Ok(())
    }

    /// Tries each constant in turn, for an h that has two or more.
    fn proper_factor(&self, h: &P, stream: &mut Stream, watch: Watch<'_>) -> Result<P, Cancelled> {
        let Self { factor, derivative } = self;
        let mut shifted = derivative.times(&h.random(1, stream)).plus(h);
        loop {
            let half = factor.gcd(&shifted, watch)?;
            if (1..factor.deg()).contains(&half.deg()) {
                return Ok(half);
            }
            shifted = shifted.plus(derivative);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        FactorMethod, Options, RuntimePrimeField, SeededRng, factor_with, is_irreducible,
        square_free_parts,
    };

    /// Random ones around the edges of tiles and strips, and one with many factors.
    fn inputs(p: u64) -> impl Iterator<Item = Poly<RuntimePrimeField>> {
        let (field, mut rng) = (RuntimePrimeField::new(p).unwrap(), SeededRng::new(p));
        let unity = Poly::x(field.clone()).pow(128) - Poly::one(field.clone());
        let random =
            [40, 80, 96, 97, 129, 513, 700].map(|n| Poly::random_monic(field.clone(), n, &mut rng));
        random.into_iter().chain([unity]).map(|f| square_free_parts(&f).unwrap().remove(0).0)
    }

    #[test]
    fn the_matrix_counts_the_factors_on_every_back_end() {
        for f in [3, 31].into_iter().flat_map(inputs) {
            let stages = Options::new().factor_method(FactorMethod::CantorZassenhaus);
            let count = factor_with(&f, &mut SeededRng::new(1), &stages).unwrap().factors().len();
            let p = f.field().modulus() as u8;
            for cpu in Cpu::each_simd().filter(|_| f.deg() >= p.into()) {
                let mut matrix =
                    FrobeniusMatrix::new(p, f.coeffs().iter().map(|&c| c as u8).collect(), cpu);
                (0..matrix.panels()).for_each(|panel| matrix.eliminate(panel));
                assert_eq!(matrix.nullity(), count, "{cpu:?}: {f}");
            }
        }
    }

    #[test]
    fn the_factors_are_irreducible_and_make_up_the_polynomial() {
        for f in [3, 5, 7, 31].into_iter().flat_map(inputs).filter(|f| f.deg() > 31) {
            let found = unwatched(|watch| factors(&f, &mut Stream::fixed(), watch));
            assert!(found.iter().all(is_irreducible));
            assert_eq!(found.into_iter().reduce(|a, b| a * b), Some(f));
        }
    }
}
