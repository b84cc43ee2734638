//! Cooley and Tukey's transform for a smooth length, in Stockham's order.
//!
//! Let f have rm coefficients, and let ζ have order rm. Cut f into r blocks, as f = Σ xᵐⁱ·fᵢ. At the
//! points ζ^(k + rj), xᵐ is the constant ζᵐᵏ. So for each k < r, f takes there the values of
//! gₖ(x) = Σ ζᵐᵏⁱ·fᵢ(ζᵏx) at the powers of ζʳ. One pass thus makes r transforms of length m.
//!
//! The polynomials are interleaved: if there are s of them, coefficient i of polynomial t is at
//! i·s + t. A block of all of them is then one slice, and the values end up in order.

use alloc::vec;
use alloc::vec::Vec;

use crate::field::{Bulk, Field, powers};
use crate::integer::small_factors;

pub(in crate::points) struct MixedRadix<F: Field> {
    /// The n powers of ω.
    powers: Vec<F::Elem>,
    /// For each odd prime r of n, with repeats: r, and the matrix of a transform of length r.
    odd_radices: Vec<(usize, Vec<F::Elem>)>,
}

impl<F: Field> MixedRadix<F> {
    pub fn new(field: &F, omega: &F::Elem, n: usize) -> Self {
        let powers: Vec<_> = powers(field, omega).take(n).collect();
        let (odd_primes, _) = small_factors((n >> n.trailing_zeros()) as u64, u64::MAX);
        let with_matrix = |r: usize| {
            let entry = |at: usize| powers[(at / r) * (at % r) % r * (n / r)].clone();
            (r, (0..r * r).map(entry).collect())
        };
        let odd_radices = odd_primes.into_iter().map(|r| with_matrix(r as usize)).collect();
        Self { powers, odd_radices }
    }

    pub fn apply(&self, field: &F, coeffs: &[F::Elem]) -> Vec<F::Elem> {
        let n = self.powers.len();
        let (mut data, mut spare) = (coeffs.to_vec(), vec![field.zero(); n]);
        data.resize(n, field.zero());
        let mut count = 1;
        for _ in 0..n.trailing_zeros() {
            self.butterflies(field, &mut spare, &data, count);
            core::mem::swap(&mut data, &mut spare);
            count *= 2;
        }
        for (radix, matrix) in &self.odd_radices {
            field.bulk().mat_mul(&mut spare, matrix, &data, n / radix);
            self.twiddle(field, &mut data, &spare, *radix, count);
            count *= radix;
        }
        data
    }

    /// A whole pass with r = 2 on `count` polynomials: g₀ = f₀ + f₁, and g₁ = (f₀ − f₁)(ζx).
    fn butterflies(&self, field: &F, out: &mut [F::Elem], data: &[F::Elem], count: usize) {
        let (low, high) = data.split_at(data.len() / 2);
        let terms = low.chunks_exact(count).zip(high.chunks_exact(count));
        let twiddles = self.powers.iter().step_by(count);
        for ((out, (low, high)), twiddle) in
            out.chunks_exact_mut(2 * count).zip(terms).zip(twiddles)
        {
            let (sums, differences) = out.split_at_mut(count);
            for ((sum, difference), (a, b)) in
                sums.iter_mut().zip(differences).zip(low.iter().zip(high))
            {
                *sum = field.add(a, b);
                *difference = field.mul(&field.sub(a, b), twiddle);
            }
        }
    }

    /// Row k of `sums` holds Σ ζᵐᵏⁱ·fᵢ for `count` polynomials, where ζ = ω^`count`. This puts ζᵏx
    /// for x in each, and interleaves the rows.
    fn twiddle(
        &self,
        field: &F,
        out: &mut [F::Elem],
        sums: &[F::Elem],
        radix: usize,
        count: usize,
    ) {
        for (k, row) in sums.chunks_exact(sums.len() / radix).enumerate() {
            let terms = out.chunks_exact_mut(radix * count).zip(row.chunks_exact(count));
            for (i, (out, terms)) in terms.enumerate() {
                let out = &mut out[k * count..][..count];
                if i * k == 0 {
                    out.clone_from_slice(terms);
                } else {
                    let twiddle = &self.powers[i * k * count];
                    out.iter_mut().zip(terms).for_each(|(out, c)| *out = field.mul(c, twiddle));
                }
            }
        }
    }
}
