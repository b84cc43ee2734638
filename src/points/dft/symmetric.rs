//! A short transform in odd characteristic, as two matrix products of half the size.
//!
//! The terms in xⁱ and xⁿ⁻ⁱ meet the same two powers at ωʲ as at ω⁻ʲ. So with the "cosine"
//! cₖ = (ωᵏ + ω⁻ᵏ)/2 and the "sine" sₖ = (ωᵏ − ω⁻ᵏ)/2,
//!
//! ```text
//! f(ω^±j) = Σ (fᵢ + fₙ₋ᵢ)·cᵢⱼ ± Σ (fᵢ − fₙ₋ᵢ)·sᵢⱼ,   over i ≤ n/2,
//! ```
//!
//! where a term that is its own partner counts once. That is n²/2 products for any length.

use alloc::vec;
use alloc::vec::Vec;

use crate::field::bulk::matrix::PaddedMatrix;
use crate::field::{Field, minus_half, powers};

pub(in crate::points) struct Symmetric<F: Field> {
    len: usize,
    /// cᵢⱼ, for 0 ≤ i, j ≤ n/2.
    cosines: PaddedMatrix<F::Elem>,
    /// sᵢⱼ, for 0 < i, j < n/2. The others are zero.
    sines: PaddedMatrix<F::Elem>,
}

impl<F: Field> Symmetric<F> {
    /// `omega` has order `n` ≥ 3.
    pub fn new(field: &F, omega: &F::Elem, n: usize) -> Self {
        let half = field.neg(&minus_half(field));
        let halves: Vec<_> = powers(field, omega).take(n).map(|c| field.mul(&c, &half)).collect();
        let cosine = |k: usize| field.add(&halves[k % n], &halves[(n - k % n) % n]);
        let sine = |k: usize| field.sub(&halves[k % n], &halves[(n - k % n) % n]);
        let (all, inner) = (0..n / 2 + 1, 1..n.div_ceil(2));
        let [mut cosines, mut sines] =
            [&all, &inner].map(|range| PaddedMatrix::new(field, range.len()));
        all.clone().for_each(|i| cosines.push(field, all.clone().map(|j| cosine(i * j))));
        inner.clone().for_each(|i| sines.push(field, inner.clone().map(|j| sine(i * j))));
        Self { len: n, cosines, sines }
    }

    pub fn apply(&self, field: &F, coeffs: &[F::Elem]) -> Vec<F::Elem> {
        let mut terms = vec![field.zero(); self.len];
        terms[..coeffs.len()].clone_from_slice(coeffs);
        let (low, high) = terms.split_at_mut(self.len / 2 + 1);
        // The partners are in reverse, and so are the values at the ω⁻ʲ.
        high.reverse();
        butterflies(field, &mut low[1..], high);
        let [mut even, mut odd] =
            [self.cosines.combine(field, low), self.sines.combine(field, high)];
        low.swap_with_slice(&mut even);
        high.swap_with_slice(&mut odd);
        butterflies(field, &mut low[1..], high);
        high.reverse();
        terms
    }
}

/// (a, b) ← (a + b, a − b), as far as both reach.
fn butterflies<F: Field>(field: &F, a: &mut [F::Elem], b: &mut [F::Elem]) {
    for (a, b) in a.iter_mut().zip(b) {
        (*a, *b) = (field.add(a, b), field.sub(a, b));
    }
}
