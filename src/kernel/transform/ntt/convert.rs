//! The ways into and out of a spectrum modulo the shared primes qᵢ, for coefficients modulo p of
//! one word or of several.
//!
//! ```text
//! in:   row i = coefficient mod qᵢ
//! out:  yᵢ = row i / (n·M/qᵢ) mod qᵢ                       M is the product of the qᵢ
//!       t  = round(Σ yᵢ/qᵢ)
//!       coefficient = Σ yᵢ·(M/qᵢ) − t·M  mod p
//! ```
//!
//! 1. A long coefficient enters in digits that fit the lanes, each times its place value modulo qᵢ.
//! 2. On the way out M/qᵢ and M are reduced modulo p beforehand, so no long integer is ever formed.
//! 3. If p is below 2^50, that sum is taken in the lanes too.

use alloc::vec;

use smallvec::SmallVec;

use super::arithmetic::{Butterfly, ButterflyChoice, ChosenButterfly, Convert, modulo};
use super::basis::DIGIT_BITS;
use super::butterfly::FORWARD;
use super::{MIN_LEN, Plan, RowTransform, Spectrum, TASK_LEN};
use crate::kernel::limits::FLOAT_LIMIT;
use crate::kernel::simd::{MAX_LANES, Simd};
use crate::kernel::vectorized;
use crate::kernel::word::{WordModulus, mul_wide};
use crate::support::parallel;

/// Coefficients are recombined this many at a time, so that their digits stay in the first cache.
const BATCH: usize = 64;

/// A residue for each prime, without an allocation for word-sized fields.
type PerPrime<T> = SmallVec<[T; 4]>;

impl Plan {
    /// Readies residues modulo a word prime for [`forward`](Self::forward).
    pub(crate) fn import_words(&self, modulus: &WordModulus, coeffs: &[u64], out: &mut Spectrum) {
        if self.basis.is_own() {
            return self.import_direct(coeffs, out);
        }
        // Words too long for a residue enter in halves, and this is the place of the high one.
        let place = (modulus.p >= FLOAT_LIMIT).then(|| self.form.centred(1 << 32, FLOAT_LIMIT));
        self.import(coeffs.len(), out, |_, q, start, out| {
            let words = &coeffs[start..];
            vectorized!(self.cpu, |simd| import_words(modulo(simd, q), place, words, out));
        });
    }

    /// The same for residues of `N` limbs, which `limbs` finds in each coefficient.
    pub(crate) fn import_limbs<T, const N: usize>(
        &self,
        coeffs: &[T],
        limbs: impl Fn(&T) -> &[u64; N],
        out: &mut Spectrum,
    ) {
        // One row for each digit, so that a vector holds the same digit of several coefficients.
        let width = coeffs.len().next_multiple_of(MAX_LANES);
        let mut digits = vec![0; self.basis.place_values.len() / self.basis.len() * width];
        for (row, bit) in digits.chunks_exact_mut(width.max(1)).zip((0..).step_by(DIGIT_BITS)) {
            for (digit, limbs) in row.iter_mut().zip(coeffs.iter().map(&limbs)) {
                let above = limbs.get(bit / 64 + 1).copied().unwrap_or(0);
                // Two shifts, since one by 64 bits would overflow.
                let word = limbs[bit / 64] >> (bit % 64) | above << 1 << (63 - bit % 64);
                *digit = word & ((1 << DIGIT_BITS) - 1);
            }
        }
        self.import_digits(&mut digits, width, out);
    }

    fn import_digits(&self, digits: &mut [u64], width: usize, out: &mut Spectrum) {
        let any = self.basis.first();
        vectorized!(self.cpu, |simd| import_in_place(modulo(simd, any), digits));
        let count = self.basis.place_values.len() / self.basis.len();
        self.import(width, out, |row, q, start, out| {
            let (digits, places) =
                (&digits[start..], &self.basis.place_values[row * count..][..count]);
            vectorized!(self.cpu, |simd| import_digits(
                modulo(simd, q),
                places,
                digits,
                width,
                out
            ));
        });
    }

    /// `import` gets a row's number and prime, and fills a stretch of it, from a given position,
    /// with residues below 1.2·q.
    pub(super) fn import(
        &self,
        len: usize,
        out: &mut Spectrum,
        import: impl Fn(usize, &WordModulus, usize, &mut [u64]) + Sync,
    ) {
        let (per_word, filled) = (self.form.per_word(), self.filled(len));
        self.for_each_row(out, |row, prime, data| {
            let tasks = (0..).step_by(TASK_LEN * per_word).zip(data[..filled].chunks_mut(TASK_LEN));
            parallel::for_each(self.is_long(), tasks, |(at, out)| {
                import(row, &prime.modulus, at, out)
            });
        });
    }

    /// The words of each row that so many coefficients take.
    fn filled(&self, len: usize) -> usize {
        len.next_multiple_of(MAX_LANES) / self.form.per_word()
    }

    /// Transforms `len` coefficients that are imported. A negacyclic plan can also do the cyclic
    /// transform of its length.
    pub(super) fn forward(&self, len: usize, is_negacyclic: bool, out: &mut Spectrum) {
        let (per_word, filled) = (self.form.per_word(), self.filled(len));
        self.for_each_row(out, |row, prime, data| {
            let (transform, half) =
                (RowTransform { is_negacyclic, ..self.transform(row, prime) }, self.words() / 2);
            if filled <= half && half * per_word >= MIN_LEN && half.is_power_of_two() {
                // With its upper half zero, the first layer only copies.
                let (low, high) = data.split_at_mut(half);
                low[filled..].fill(0);
                high.copy_from_slice(low);
                let first = 2 * usize::from(is_negacyclic);
                let half = |data, index| transform.block::<FORWARD>(data, first + index);
                parallel::join(self.is_long(), || half(low, 0), || half(high, 1));
            } else {
                data[filled..].fill(0);
                transform.run::<FORWARD>(data);
            }
        });
    }

    pub(super) fn forward_both(&self, len: usize, [first, second]: [&mut Spectrum; 2]) {
        parallel::join(
            self.is_long(),
            || self.forward(len, false, first),
            || self.forward(len, true, second),
        );
    }

    /// Writes residues modulo a word prime, from x^`start` upwards. Spoils the spectrum.
    pub(crate) fn inverse_words(
        &self,
        modulus: &WordModulus,
        spectrum: &mut Spectrum,
        start: usize,
        out: &mut [u64],
    ) {
        if self.basis.is_own() {
            return self.inverse_direct(spectrum, start, out);
        }
        let weights = self.weights();
        if modulus.p >= FLOAT_LIMIT {
            return self.inverse_digits(spectrum, start, out, |digits, out| match weights.len() {
                4 => recombine_wide::<4>(*modulus, weights, digits, out),
                _ => recombine_wide::<5>(*modulus, weights, digits, out),
            });
        }
        let scales = self.transform_back(spectrum);
        let tasks = (start..).step_by(TASK_LEN).zip(out.chunks_mut(TASK_LEN));
        parallel::for_each(self.is_long(), tasks, |(start, out)| {
            let rows = InverseRows { plan: self, spectrum, scales: &scales, start };
            vectorized!(self.cpu, |simd| match scales.len() {
                1 => rows.recombine_small::<_, 1>(simd, modulus, out),
                2 => rows.recombine_small::<_, 2>(simd, modulus, out),
                _ => rows.recombine_small::<_, 3>(simd, modulus, out),
            });
        });
    }

    /// The weights of the digits that [`inverse_digits`](Self::inverse_digits) gives: residues
    /// modulo p, times the radix, with their limbs side by side.
    pub(crate) fn weights(&self) -> &[u64] {
        &self.basis.weights
    }

    /// Hands `recombine` batches of `out` with the digits, below 2^50, of the coefficients from
    /// x^`start` upwards: a row for each of the [`weights`](Self::weights), and a column for each
    /// coefficient. Spoils the spectrum.
    pub(crate) fn inverse_digits<T: Send>(
        &self,
        spectrum: &mut Spectrum,
        start: usize,
        out: &mut [T],
        recombine: impl Fn(&[[u64; BATCH]], &mut [T]) + Sync,
    ) {
        let scales = self.transform_back(spectrum);
        let tasks = (start..).step_by(TASK_LEN).zip(out.chunks_mut(TASK_LEN));
        parallel::for_each(self.is_long(), tasks, |(start, out)| {
            let mut digits: PerPrime<_> = SmallVec::from_elem([0; BATCH], scales.len() + 1);
            for (start, out) in (start..).step_by(BATCH).zip(out.chunks_mut(BATCH)) {
                InverseRows { plan: self, spectrum, scales: &scales, start }
                    .digits(&mut digits, out.len());
                recombine(&digits, out);
            }
        });
    }

    /// Inverts the transforms. Gives each prime, and the factor that turns its row into digits.
    fn transform_back(&self, spectrum: &mut Spectrum) -> PerPrime<(&WordModulus, u64)> {
        self.for_each_row(spectrum, |row, q, data| {
            self.transform(row, q).run::<{ !FORWARD }>(data)
        });
        let rows = self.basis.primes().map(|q| &q.modulus).zip(&self.basis.cofactor_inverses);
        rows.map(|(q, &cofactor_inverse)| {
            (q, self.form.centred(q.mul(self.length_inverse(q.p), cofactor_inverse), q.p))
        })
        .collect()
    }
}

#[inline(always)]
fn import_words<B: Convert>(m: B, place: Option<u64>, words: &[u64], out: &mut [u64]) {
    let simd = m.simd();
    let factor = m.factor(simd.splat(place.unwrap_or(0)));
    for (i, out) in (0..).step_by(B::LANES).zip(out.chunks_exact_mut(B::LANES)) {
        let word = simd.load_some(words.get(i..).unwrap_or_default());
        let residue = if place.is_some() {
            let low = m.import(simd.and(word, simd.splat(u32::MAX.into())));
            m.add(low, m.mul_by(m.import(simd.shift_right(word, 32)), factor))
        } else {
            m.import(word)
        };
        simd.store(out, residue);
    }
}

#[inline(always)]
fn import_in_place<B: Convert>(m: B, words: &mut [u64]) {
    for words in words.chunks_exact_mut(B::LANES) {
        m.simd().store(words, m.import(m.simd().load(words)));
    }
}

#[inline(always)]
pub(super) fn import_digits<B: Butterfly>(
    m: B,
    places: &[u64],
    digits: &[u64],
    width: usize,
    out: &mut [u64],
) {
    let simd = m.simd();
    out.copy_from_slice(&digits[..out.len()]);
    for (row, &place) in places.iter().enumerate().skip(1) {
        // In doubles each term is below 0.54·q, so eight fit before the sum must be centred.
        let (place, centre) =
            (m.factor(simd.splat(place)), row % 8 == 0 || row + 1 == places.len());
        let digits = digits[row * width..].chunks_exact(B::LANES);
        for (out, digit) in out.chunks_exact_mut(B::LANES).zip(digits) {
            let sum = m.add(simd.load(out), m.mul_by(simd.load(digit), place));
            simd.store(out, if centre { m.centre(sum) } else { sum });
        }
    }
}

/// A prime above 2^50 needs three shared primes or four, so there are 4 or 5 digits.
#[inline(never)]
fn recombine_wide<const DIGITS: usize>(
    modulus: WordModulus,
    weights: &[u64],
    digits: &[[u64; BATCH]],
    out: &mut [u64],
) {
    let weights: [u64; DIGITS] = weights.try_into().expect("a weight for each digit");
    let digits = &digits[..DIGITS];
    for i in 0..BATCH.min(out.len()) {
        out[i] =
            modulus.divide_by_radix((0..DIGITS).map(|j| mul_wide(digits[j][i], weights[j])).sum());
    }
}

/// The rows of a spectrum that has been transformed back, from the coefficient of x^`start`.
struct InverseRows<'a> {
    plan: &'a Plan,
    spectrum: &'a Spectrum,
    scales: &'a [(&'a WordModulus, u64)],
    start: usize,
}

impl InverseRows<'_> {
    #[inline(always)]
    fn row(&self, row: usize, len: usize) -> &[u64] {
        self.spectrum.stretch(row * self.plan.points + self.start, len)
    }

    /// Writes the yᵢ of `len` coefficients, a row for each prime, and then a row of their t.
    fn digits(&self, digits: &mut [[u64; BATCH]], len: usize) {
        vectorized!(self.plan.cpu, |simd| self.digits_in(simd, digits, len));
    }

    #[inline(always)]
    fn digits_in<S: Simd<LaneMultiplier: ButterflyChoice<S>>>(
        &self,
        lanes: S,
        digits: &mut [[u64; BATCH]],
        len: usize,
    ) {
        let (wraps, digits) = digits.split_last_mut().expect("a row for t");
        wraps.fill(0);
        let (first, n) = (modulo(lanes, self.scales[0].0), ChosenButterfly::<S>::LANES);
        let simd = first.simd();
        for (row, (digits, &(q, scale))) in digits.iter_mut().zip(self.scales).enumerate() {
            let m = modulo(lanes, q);
            let scale = m.factor(simd.splat(scale));
            let outputs = digits.chunks_exact_mut(n).zip(wraps.chunks_exact_mut(n));
            for ((digit, wrap), residue) in outputs.zip(self.row(row, len).chunks(n)) {
                let y = m.export(m.mul_by(simd.load_some(residue), scale));
                simd.store(digit, y);
                simd.store(wrap, m.add_fraction(simd.load(wrap), m.import(y)));
            }
        }
        for wrap in wraps.chunks_exact_mut(n) {
            simd.store(wrap, first.round(simd.load(wrap)));
        }
    }

    /// Recombines `K` rows modulo p < 2^50 without leaving the lanes.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn recombine_small<S: Simd<LaneMultiplier: ButterflyChoice<S>>, const K: usize>(
        &self,
        lanes: S,
        p: &WordModulus,
        out: &mut [u64],
    ) {
        let (m, n, len) = (modulo(lanes, p), ChosenButterfly::<S>::LANES, out.len());
        let (simd, weights) = (m.simd(), self.plan.weights());
        let weight =
            |i| weights.get(i).map_or(0, |&weight| ChosenButterfly::<S>::FORM.centred(weight, p.p));
        let zero = simd.splat(0);
        // For each prime: its arithmetic, the factor that gives yᵢ, M/qᵢ modulo p, and its row.
        let mut rows = [(m, m.factor(zero), m.factor(zero), &[][..]); K];
        for (i, (row, &(q, scale))) in rows.iter_mut().zip(self.scales).enumerate() {
            let q = modulo(lanes, q);
            *row =
                (q, q.factor(simd.splat(scale)), m.factor(simd.splat(weight(i))), self.row(i, len));
        }
        let wrap_weight = simd.splat(weight(K));
        for (at, out) in (0..).step_by(n).zip(out.chunks_mut(n)) {
            let (mut sum, mut wraps) = (zero, zero);
            for (q, scale, weight, row) in rows {
                let y = q.mul_by(simd.load_some(&row[at..]), scale);
                // With one prime, the centred residue is the coefficient over the integers. With
                // more, `wraps` collects Σ yᵢ/qᵢ.
                if K == 1 {
                    sum = q.centre(y);
                } else {
                    sum = m.add(sum, m.mul_foreign(y, weight));
                    wraps = q.add_fraction(wraps, y);
                }
            }
            if K > 1 {
                sum = m.add_multiple(sum, m.import(m.round(wraps)), wrap_weight);
            }
            simd.store_some(out, m.export(m.centre(sum)));
        }
    }
}
