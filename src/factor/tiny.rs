//! Factoring over a tiny prime by a packed matrix, in Niederreiter's form of Berlekamp's method.
//!
//! The matrix gives the number of factors fᵢ, and random sums h = f·Σ cᵢ·fᵢ′/fᵢ. Modulo fᵢ, such a
//! sum is cᵢ·f′. So it tells apart the factors whose constants differ.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use rand_core::Rng;

use crate::kernel::Cpu;
use crate::kernel::tiny::FrobeniusMatrix;
use crate::poly::form::{Form, Residues};
use crate::support::{Cancelled, Stream, Watch};

/// The degrees at which the matrix beats baby and giant steps. It takes up to 13 MB in bytes and 66 MB
/// in trits, and its tables grow with p.
fn degrees(p: usize) -> RangeInclusive<usize> {
    (12 + 2 * p).max(33)..=if p == 3 { 16_000 } else { 3600 - 16 * p }
}

/// From this part of its highest degree, the matrix costs enough to look first for an easy case.
const SMOOTH_RATIO: usize = 3;

/// The share of the work that is elimination.
const ELIMINATION: f64 = 0.7;

/// The factors of a monic square-free `f` in no order, if this is the fastest way to them.
pub(super) fn factors<P: Form>(
    f: &P,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Option<Vec<P>>, Cancelled> {
    let Some(residues) = P::RESIDUES.filter(|_| pays(f)) else { return Ok(None) };
    if f.deg() >= degrees(f.order().q_capped).end() / SMOOTH_RATIO
        && is_smooth(f, watch.cancel_only())?
    {
        return Ok(None);
    }
    let (p, coeffs) = (f.order().q_capped as u8, (residues.export)(f));
    let mut matrix = FrobeniusMatrix::new(p, coeffs, Cpu::best());
    for panel in 0..matrix.panels() {
        matrix.eliminate(panel);
        watch.advance(ELIMINATION / matrix.panels() as f64)?;
    }
    let mut pieces = vec![Piece { derivative: f.derivative(), factor: f.clone() }];
    while pieces.len() < matrix.nullity() {
        let h = (residues.import)(f, &matrix.random_numerator(&mut || stream.next_u32()));
        for piece in core::mem::take(&mut pieces) {
            piece.split(&h, &mut pieces, stream, watch.cancel_only())?;
        }
    }
    watch.advance(1.0 - ELIMINATION)?;
    Ok(Some(pieces.into_iter().map(|piece| piece.factor).collect()))
}

/// Whether short factors make up a quarter of `f`, so that the search by degree will soon end.
fn is_smooth<P: Form>(f: &P, watch: Watch<'_>) -> Result<bool, Cancelled> {
    let (modulus, x) = (P::Modulus::new(f.clone()), f.monomial(1));
    let (mut power, mut product) = (x.clone(), f.monomial(0));
    // There are q^d/d irreducibles of degree d, so the least degrees that can fill f end near here.
    for _ in 0..f.deg().ilog(f.order().q_capped) + 4 {
        power = modulus.pow(&power, &f.order().q, watch)?;
        product = modulus.mul(&product, &power.clone().minus(&x));
    }
    Ok(4 * f.gcd(&product, watch)?.deg() >= f.deg())
}

fn pays<P: Form>(f: &P) -> bool {
    let p = f.order().q_capped;
    (3..=FrobeniusMatrix::MAX_PRIME).contains(&p) && degrees(p).contains(&f.deg())
}

struct Piece<P> {
    factor: P,
    /// f′ modulo the factor.
    derivative: P,
}

impl<P: Form> Piece<P> {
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
    use crate::support::unwatched;
    use crate::{
        Poly, RuntimePrimeField, SeededRng, factor_degrees, is_irreducible, square_free_parts,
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
            let (p, count) = (f.field().modulus() as u8, factor_degrees(&f).unwrap().len());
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
        for f in [3, 5, 7, 31].into_iter().flat_map(inputs).filter(pays) {
            let found = unwatched(|watch| factors(&f, &mut Stream::fixed(), watch)).unwrap();
            assert!(found.iter().all(is_irreducible));
            assert_eq!(found.into_iter().reduce(|a, b| a * b), Some(f));
        }
    }
}
