//! Graeffe's step on spectra, which squares the roots of a polynomial.
//!
//! The step asks for c with c(x²) = a(x)·b(−x) + a(−x)·b(x). On values, that is
//!
//! ```text
//! c(ω²) = a(ω)·b(−ω) + a(−ω)·b(ω)
//! ```
//!
//! 1. The spectra modulo xⁿ − 1 and xⁿ + 1 together hold the values at all 2n-th roots of unity ω,
//!    and those at ±ω lie side by side. So they give the spectrum of c modulo xⁿ − 1 with no
//!    transform.
//! 2. The next step needs c modulo xⁿ + 1 too. [`Plan::double`] gets that from one inverse
//!    transform and one forward, of length n, without converting the coefficients.

use super::arithmetic::{Butterfly, Direct, on_residues};
use super::butterfly::FORWARD;
use super::{Plan, Pointwise, RowTransform, Spectrum, TASK_LEN};
use crate::kernel::arrays::InlineMap;
use crate::kernel::simd::Simd;
use crate::support::parallel;

impl Plan {
    pub(super) fn values(&self, spectrum: &Spectrum, out: &mut [u64]) {
        self.export(spectrum, 0, 1, out);
    }

    pub(super) fn double(&self, [known, out]: &mut [Spectrum; 2], top: u64) {
        self.apply(out, Pointwise::Copy(known));
        self.for_each_row(out, |row, prime, data| {
            let (negacyclic, p) = (self.transform(row, prime), &prime.modulus);
            RowTransform { is_negacyclic: false, ..negacyclic }.run::<{ !FORWARD }>(data);
            let factors = [self.length_inverse(p.p), self.form.radix(p)]
                .inline_map(|a| self.form.centred(a, p.p));
            let tasks = data.chunks_mut(TASK_LEN).enumerate();
            parallel::for_each(self.is_long(), tasks, |(i, data)| {
                // The term at xⁿ was added to the constant term, and modulo xⁿ + 1 it is
                // subtracted.
                let excess = if i == 0 { p.add(top, top) } else { 0 };
                on_residues!(self.cpu, p, |m| rescale(m, data, factors, excess));
            });
            negacyclic.run::<FORWARD>(data);
        });
    }

    pub(super) fn step(&self, out: &mut Spectrum, a: &[Spectrum; 2], b: &[Spectrum; 2]) {
        let piece = self.root_order() / self.form.per_word();
        // A length of 3·2^k has three pieces, each a transform of length 2^k. A power of two has
        // one.
        let len = TASK_LEN.min(piece / 2);
        self.for_each_row(out, |row, prime, data| {
            parallel::for_each(self.is_long(), data.chunks_mut(len).enumerate(), |(i, out)| {
                let at = i * len;
                // Piece j is at the cube root ζʲ, which is the square of ζ²ʲ. Its first half comes
                // from the roots of 1, and its second from those of −1.
                let halves = (2 * at) >> piece.trailing_zeros();
                let (source, half) = ([0, 2, 1][halves / 2], halves % 2);
                let start = row * self.words() + source * piece + ((2 * at) & (piece - 1));
                let [a, b] = [a, b].inline_map(|spectra| spectra[half].stretch(start, 2 * len));
                on_residues!(self.cpu, &prime.modulus, |m| fold(m, out, a, b));
            });
        });
    }
}

/// Multiplies all by `scale`, and then takes `excess` from the first.
#[inline(always)]
fn rescale<B: Direct>(m: B, data: &mut [u64], [scale, radix]: [u64; 2], excess: u64) {
    let (simd, scale) = (m.simd(), m.factor(m.simd().splat(scale)));
    for words in data.chunks_exact_mut(B::LANES) {
        simd.store(words, m.mul_by(simd.load(words), scale));
    }
    let first = m.sub(simd.load(data), m.load_coeffs(&[excess], m.factor(simd.splat(radix))));
    simd.store(data, m.centre(first));
}

/// The values at ω and −ω are in the same lane of neighbouring vectors.
#[inline(always)]
fn fold<B: Butterfly>(m: B, out: &mut [u64], a: &[u64], b: &[u64]) {
    let (simd, n, is_square) = (m.simd(), B::LANES, core::ptr::eq(a, b));
    let factors = a.chunks_exact(4 * n).zip(b.chunks_exact(4 * n));
    for (out, (a, b)) in out.chunks_exact_mut(2 * n).zip(factors) {
        let mut pair = [simd.splat(0); 2];
        for (i, value) in pair.iter_mut().enumerate() {
            let (a, b) = (&a[2 * n * i..], &b[2 * n * i..]);
            let (first, second) =
                ([simd.load(a), simd.load(&b[n..])], [simd.load(&a[n..]), simd.load(b)]);
            *value = if is_square {
                // If a = b, the two products are equal.
                let product = m.mul(first[1], m.centre(first[0]));
                m.centre(m.add(product, product))
            } else {
                m.sum_of_products(first, second)
            };
        }
        // Into the shuffled order of a transform's last layers.
        for layer in 1..=B::WIDTH.ilog2() {
            pair = m.interleave(pair, B::WIDTH >> layer);
        }
        simd.store(out, pair[0]);
        simd.store(&mut out[n..], pair[1]);
    }
}
