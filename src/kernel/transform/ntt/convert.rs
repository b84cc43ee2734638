//! The ways into and out of a spectrum, for coefficients of one word or of several.

use alloc::vec;

use smallvec::SmallVec;

use super::basis::DIGIT_BITS;
use super::butterfly::FORWARD;
use super::prime::centred;
use super::{MIN_LEN, Plan, Spectrum, TASK_LEN};
use crate::kernel::simd::{FLOAT_LIMIT, FloatModulus, MAX_LANES, Simd};
use crate::kernel::vectorized;
use crate::kernel::word::{WordModulus, mul_wide};
use crate::support::parallel;

/// Coefficients are recombined this many at a time, so that their digits stay in the first cache.
const BATCH: usize = 64;

/// A residue for each prime, without an allocation for word-sized fields.
type PerPrime<T> = SmallVec<[T; 4]>;

impl Plan {
    /// Transforms residues modulo a word prime.
    pub(crate) fn forward_words(&self, modulus: &WordModulus, coeffs: &[u64], out: &mut Spectrum) {
        let wide = modulus.p >= FLOAT_LIMIT;
        self.forward(coeffs.len(), out, |_, q, start, out| {
            let words = &coeffs[start..];
            vectorized!(self.cpu, |simd| import_words(simd, q, wide, words, out));
        });
    }

    /// Transforms residues of `N` limbs, which `limbs` finds in each coefficient.
    pub(crate) fn forward_limbs<T, const N: usize>(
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
                let pair = u128::from(above) << 64 | u128::from(limbs[bit / 64]);
                *digit = (((pair >> (bit % 64)) as i64 & ((1 << DIGIT_BITS) - 1)) as f64).to_bits();
            }
        }
        self.forward_digits(&digits, width, out);
    }

    fn forward_digits(&self, digits: &[u64], width: usize, out: &mut Spectrum) {
        let count = self.basis.place_values.len() / self.basis.len();
        self.forward(width, out, |row, q, start, out| {
            let (digits, places) =
                (&digits[start..], &self.basis.place_values[row * count..][..count]);
            vectorized!(self.cpu, |simd| import_digits(simd, q, places, digits, width, out));
        });
    }

    /// `import` gets a row's number and prime, and fills a stretch of it, from a given position,
    /// with doubles below 1.2·q.
    fn forward(
        &self,
        len: usize,
        out: &mut Spectrum,
        import: impl Fn(usize, u64, usize, &mut [u64]) + Sync,
    ) {
        self.for_each_row(out, |row, prime, data| {
            let filled = len.next_multiple_of(MAX_LANES);
            let tasks = (0..).step_by(TASK_LEN).zip(data[..filled].chunks_mut(TASK_LEN));
            parallel::for_each(self.is_long(), tasks, |(at, out)| {
                import(row, prime.modulus.p, at, out)
            });

            let (transform, half) = (self.transform(row, prime), self.points / 2);
            if filled <= half && half >= MIN_LEN && half.is_power_of_two() {
                // With its upper half zero, the first layer only copies.
                let (low, high) = data.split_at_mut(half);
                low[filled..].fill(0);
                high.copy_from_slice(low);
                let first = 2 * usize::from(self.is_twisted);
                let half = |data, index| transform.block::<FORWARD>(data, first + index);
                parallel::join(self.is_long(), || half(low, 0), || half(high, 1));
            } else {
                data[filled..].fill(0);
                transform.run::<FORWARD>(data);
            }
        });
    }

    /// Writes residues modulo a word prime, from x^`start` upwards. Spoils the spectrum.
    pub(crate) fn inverse_words(
        &self,
        modulus: &WordModulus,
        spectrum: &mut Spectrum,
        start: usize,
        out: &mut [u64],
    ) {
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
            let rows = Rows { plan: self, spectrum, scales: &scales, start };
            vectorized!(self.cpu, |simd| match scales.len() {
                1 => rows.recombine_small::<_, 1>(simd, modulus.p, out),
                2 => rows.recombine_small::<_, 2>(simd, modulus.p, out),
                _ => rows.recombine_small::<_, 3>(simd, modulus.p, out),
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
                Rows { plan: self, spectrum, scales: &scales, start }
                    .digits(&mut digits, out.len());
                recombine(&digits, out);
            }
        });
    }

    /// Inverts the transforms. Gives each prime, and the factor that turns its row into digits.
    fn transform_back(&self, spectrum: &mut Spectrum) -> PerPrime<(u64, u64)> {
        self.for_each_row(spectrum, |row, q, data| {
            self.transform(row, q).run::<{ !FORWARD }>(data)
        });
        let scale = |(q, cofactor_inverse): (WordModulus, &u64)| {
            let length_inverse = q.p - (q.p - 1) / self.points as u64;
            (q.p, centred(q.mul(length_inverse, *cofactor_inverse), q.p))
        };
        self.basis
            .primes()
            .map(|q| q.modulus)
            .zip(&self.basis.cofactor_inverses)
            .map(scale)
            .collect()
    }
}

#[inline(always)]
fn import_words<S: Simd>(simd: S, q: u64, wide: bool, words: &[u64], out: &mut [u64]) {
    let m = FloatModulus::new(simd, q);
    let place = m.factor(simd.fsplat((1u64 << 32) as f64));
    for (i, out) in (0..).step_by(S::LANES).zip(out.chunks_exact_mut(S::LANES)) {
        let word = simd.load_some(words.get(i..).unwrap_or_default());
        let residue = if wide {
            let low = simd.to_float(simd.and(word, simd.splat(u32::MAX.into())));
            simd.fadd(low, m.mul_by(simd.to_float(simd.shift_right(word, 32)), place))
        } else {
            simd.to_float(word)
        };
        simd.store(out, residue);
    }
}

#[inline(always)]
fn import_digits<S: Simd>(
    simd: S,
    q: u64,
    places: &[u64],
    digits: &[u64],
    width: usize,
    out: &mut [u64],
) {
    let m = FloatModulus::new(simd, q);
    out.copy_from_slice(&digits[..out.len()]);
    for (row, &place) in places.iter().enumerate().skip(1) {
        // Each term is below 0.54·q, so eight of them fit before the sum must be centred.
        let (place, centre) =
            (m.factor(simd.splat(place)), row % 8 == 0 || row + 1 == places.len());
        let digits = digits[row * width..].chunks_exact(S::LANES);
        for (out, digit) in out.chunks_exact_mut(S::LANES).zip(digits) {
            let sum = simd.fadd(simd.load(out), m.mul_by(simd.load(digit), place));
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
struct Rows<'a> {
    plan: &'a Plan,
    spectrum: &'a Spectrum,
    scales: &'a [(u64, u64)],
    start: usize,
}

impl Rows<'_> {
    #[inline(always)]
    fn row(&self, row: usize, len: usize) -> &[u64] {
        self.spectrum.stretch(row * self.plan.points + self.start, len)
    }

    fn digits(&self, digits: &mut [[u64; BATCH]], len: usize) {
        vectorized!(self.plan.cpu, |simd| self.digits_in(simd, digits, len));
    }

    #[inline(always)]
    fn digits_in<S: Simd>(&self, simd: S, digits: &mut [[u64; BATCH]], len: usize) {
        let (wraps, digits) = digits.split_last_mut().expect("a row for t");
        wraps.fill(0);
        for (row, (digits, &(q, scale))) in digits.iter_mut().zip(self.scales).enumerate() {
            let m = FloatModulus::new(simd, q);
            let scale = m.factor(simd.splat(scale));
            let outputs = digits.chunks_exact_mut(S::LANES).zip(wraps.chunks_exact_mut(S::LANES));
            for ((digit, wrap), residue) in outputs.zip(self.row(row, len).chunks(S::LANES)) {
                let y = m.to_word(m.mul_by(simd.load_some(residue), scale));
                simd.store(digit, y);
                simd.store(wrap, simd.fma(simd.to_float(y), m.reciprocal, simd.load(wrap)));
            }
        }
        for wrap in wraps.chunks_exact_mut(S::LANES) {
            simd.store(wrap, simd.to_integer(simd.load(wrap)));
        }
    }

    /// Recombines `K` rows modulo p < 2^50 without leaving the lanes.
    #[inline(always)]
    fn recombine_small<S: Simd, const K: usize>(&self, simd: S, p: u64, out: &mut [u64]) {
        let (m, len) = (FloatModulus::new(simd, p), out.len());
        let weight = |i: usize| self.plan.weights().get(i).map_or(0, |&weight| centred(weight, p));
        let mut rows = [(m, m.factor(m.p), m.factor(m.p), &[][..]); K];
        for (i, (row, &(q, scale))) in rows.iter_mut().zip(self.scales).enumerate() {
            let q = FloatModulus::new(simd, q);
            *row =
                (q, q.factor(simd.splat(scale)), m.factor(simd.splat(weight(i))), self.row(i, len));
        }
        let wrap_weight = simd.splat(weight(K));
        for (at, out) in (0..).step_by(S::LANES).zip(out.chunks_mut(S::LANES)) {
            let (mut sum, mut wraps) = (simd.splat(0), simd.splat(0));
            for (q, scale, weight, row) in rows {
                let y = q.mul_by(simd.load_some(&row[at..]), scale);
                if K == 1 {
                    sum = q.centre(y);
                } else {
                    sum = simd.fadd(sum, m.mul_by(y, weight));
                    wraps = simd.fma(y, q.reciprocal, wraps);
                }
            }
            if K > 1 {
                // |t| ≤ 3, so its term is exact.
                sum = simd.fma(simd.fmul_round(wraps, simd.fsplat(1.0)), wrap_weight, sum);
            }
            simd.store_some(out, m.to_word(m.centre(sum)));
        }
    }
}
