//! Graeffe's step on spectra: from the values at ±ω to one at ω².

use super::arithmetic::{Butterfly, Convert, Form, modulo};
use super::butterfly::FORWARD;
use super::{Plan, Pointwise, Spectrum, TASK_LEN, Transform, sum_of_products};
use crate::kernel::simd::Simd;
use crate::kernel::vectorized;
use crate::support::parallel;

impl Plan {
    pub(super) fn values(&self, spectrum: &Spectrum, out: &mut [u64]) {
        let p = &self.basis.primes().next().expect("a basis has a prime").modulus;
        vectorized!(self.cpu, |simd| export(
            modulo(simd, p),
            out,
            spectrum.stretch(0, self.points)
        ));
    }

    pub(super) fn double(&self, [known, out]: &mut [Spectrum; 2], top: u64) {
        self.apply(out, Pointwise::Copy(known));
        self.for_each_row(out, |row, prime, data| {
            let (twisted, p, form) =
                (self.transform(row, prime), &prime.modulus, Form::on(self.cpu));
            Transform { is_twisted: false, ..twisted }.run::<{ !FORWARD }>(data);
            let scale = form.centred(p.p - (p.p - 1) / self.points as u64, p.p);
            // The top term has wrapped round with the wrong sign.
            let excess = form.centred(p.add(top, top), p.p);
            parallel::for_each(
                self.is_long(),
                data.chunks_mut(TASK_LEN).enumerate(),
                |(i, data)| {
                    let excess = if i == 0 { excess } else { 0 };
                    vectorized!(self.cpu, |simd| rescale(modulo(simd, p), data, scale, excess));
                },
            );
            twisted.run::<FORWARD>(data);
        });
    }

    pub(super) fn step(&self, out: &mut Spectrum, a: &[Spectrum; 2], b: &[Spectrum; 2]) {
        let (piece, pieces) = (self.piece(), self.points / self.piece());
        let len = TASK_LEN.min(piece / 2);
        self.for_each_row(out, |row, prime, data| {
            let tasks = (0..).step_by(len).zip(data.chunks_mut(len));
            parallel::for_each(self.is_long(), tasks, |(at, out)| {
                // Piece j is at the cube root ζʲ, which is the square of ζ²ʲ. Its first half comes
                // from the roots of 1, and its second from those of −1.
                let (source, half) = (2 * (at / piece) % pieces, 2 * at / piece % 2);
                let start = row * self.points + source * piece + 2 * at % piece;
                let [a, b] = [a, b].map(|spectra| spectra[half].stretch(start, 2 * len));
                vectorized!(self.cpu, |simd| fold(modulo(simd, &prime.modulus), out, a, b));
            });
        });
    }
}

#[inline(always)]
fn export<B: Convert>(m: B, out: &mut [u64], values: &[u64]) {
    for (out, values) in out.chunks_exact_mut(B::LANES).zip(values.chunks_exact(B::LANES)) {
        m.simd().store(out, m.export(m.centre(m.simd().load(values))));
    }
}

/// Multiplies all by `scale`, and then takes `excess` from the first.
#[inline(always)]
fn rescale<B: Butterfly>(m: B, data: &mut [u64], scale: u64, excess: u64) {
    let (simd, scale) = (m.simd(), m.factor(m.simd().splat(scale)));
    for words in data.chunks_exact_mut(B::LANES) {
        simd.store(words, m.mul_by(simd.load(words), scale));
    }
    let first = m.sub(simd.load(data), simd.load_some(&[excess]));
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
                let product = m.mul(first[1], m.centre(first[0]));
                m.centre(m.add(product, product))
            } else {
                sum_of_products(m, first, second)
            };
        }
        // Into the shuffled order of a transform's last layers.
        for layer in 1..=n.ilog2() {
            pair = simd.interleave(pair[0], pair[1], n >> layer);
        }
        simd.store(out, pair[0]);
        simd.store(&mut out[n..], pair[1]);
    }
}
