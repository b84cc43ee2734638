//! The ways into and out of a spectrum modulo the field's own prime.

use super::arithmetic::{Direct, on_residues};
use super::butterfly::FORWARD;
use super::{Plan, Spectrum, TASK_LEN};
use crate::kernel::simd::Simd;
use crate::support::parallel;

impl Plan {
    pub(super) fn import_direct(&self, coeffs: &[u64], out: &mut Spectrum) {
        let p = self.basis.first();
        let radix = self.form.centred(self.form.radix(p), p.p);
        self.import(coeffs.len(), out, |_, _, start, out| {
            on_residues!(self.cpu, p, |m| import(m, out, &coeffs[start..], radix));
        });
    }

    pub(super) fn inverse_direct(&self, spectrum: &mut Spectrum, start: usize, out: &mut [u64]) {
        self.for_each_row(spectrum, |row, q, data| {
            self.transform(row, q).run::<{ !FORWARD }>(data)
        });
        self.export(spectrum, start, self.length_inverse(self.basis.first().p), out);
    }

    /// Writes the residues from this position upwards, times `scale`.
    pub(super) fn export(&self, spectrum: &Spectrum, start: usize, scale: u64, out: &mut [u64]) {
        let (p, words) = (self.basis.first(), spectrum.stretch(0, self.words()));
        let (scale, shift) = (p.mul(scale, self.form.unit(p)), self.form.per_word() - 1);
        // `shift` is 1 if residues are packed two to a word, and else 0.
        // A start in the middle of a word is its high half.
        let (odd_one, out) = out.split_at_mut(out.len().min(start & shift));
        odd_one.iter_mut().for_each(|out| *out = p.mul(words[start / 2] >> 32, scale));

        let scale = self.form.centred(scale, p.p);
        let tasks = words[(start + shift) >> shift..]
            .chunks(TASK_LEN)
            .zip(out.chunks_mut(TASK_LEN << shift));
        parallel::for_each(self.is_long(), tasks, |(words, out)| {
            on_residues!(self.cpu, p, |m| export(m, out, words, scale));
        });
    }
}

#[inline(always)]
fn import<B: Direct>(m: B, out: &mut [u64], coeffs: &[u64], radix: u64) {
    let radix = m.factor(m.simd().splat(radix));
    for (i, out) in (0..).step_by(B::WIDTH).zip(out.chunks_exact_mut(B::LANES)) {
        m.simd().store(out, m.load_coeffs(coeffs.get(i..).unwrap_or_default(), radix));
    }
}

#[inline(always)]
fn export<B: Direct>(m: B, out: &mut [u64], words: &[u64], scale: u64) {
    let scale = m.factor(m.simd().splat(scale));
    for (out, words) in out.chunks_mut(B::WIDTH).zip(words.chunks(B::LANES)) {
        m.store_coeffs(out, m.simd().load_some(words), scale);
    }
}
