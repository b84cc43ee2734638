//! The ways between residues and the rows of a complex transform.
//!
//! ```text
//! in:   digits = (residue, 0, 0, 0) − the nearest point of the lattice
//!       rows   = (d₀ + d₁·√−a) ± (d₂ + d₃·√−a)·√b
//! out:  digits = round(the sum and difference of the rows, over their scales)
//!       residue = Σ digits[i] · (the residue of 1, √−a, √b or √−ab)  mod p
//! ```
//!
//! 1. The nearest point is found by rounding the coordinates in a reduced basis (Babai).
//! 2. A word does not fit a double, so its high half enters by a short preimage of 2^32.
//! 3. With two digits, the way out stays in the lanes. With four, it ends on the scalar multiplier.

#![allow(clippy::needless_range_loop, reason = "loops of constant length stay in registers")]

use super::complex::Complex;
use super::lattice::{DigitVector, Lattice, MAX_DIGITS};
use crate::kernel::arrays::InlineMap;
use crate::kernel::simd::{MAX_LANES, Simd};
use crate::kernel::word::mul_wide;

/// Coefficients are recombined this many at a time, so that their digits stay in the first cache.
const BATCH: usize = 64;

/// Makes a digit of a product, which is below 2^47 in magnitude, an unsigned word.
const BIAS: u64 = 1 << 47;

/// The digits of an element in each lane.
type LaneDigits<S> = [<S as Simd>::Vector; MAX_DIGITS];

/// The rows of a spectrum on either side of its passes, for elements with `DIGITS` digits.
pub(super) struct DigitRows<'a, S: Simd, const DIGITS: usize> {
    simd: S,
    /// A copy, which the compiler can see that no store changes.
    lattice: Lattice,
    rows: [&'a mut [u64]; 2],
    /// Undo the places, and the factor that the passes back leave.
    scales: DigitVector,
    /// The squared norms of all that has been written, lane by lane.
    squares: S::Vector,
}

impl<'a, S: Simd, const DIGITS: usize> DigitRows<'a, S, DIGITS> {
    #[inline(always)]
    pub fn new(simd: S, lattice: &Lattice, words: &'a mut [u64]) -> Self {
        let factor = (words.len() / 2) as f64;
        let rows = words.split_at_mut(words.len() / (DIGITS / 2)).into();
        let scales = lattice.places.inline_map(|place| 1.0 / (place * factor));
        Self { simd, lattice: *lattice, rows, scales, squares: simd.splat(0) }
    }

    /// Writes short preimages of `coeffs`, and then zeros. Gives the sum of their squared norms.
    #[inline(always)]
    pub fn import(mut self, coeffs: &[u64]) -> f64 {
        let Self { simd, lattice: Lattice { high, inverse, high_coordinates, .. }, .. } = self;
        for (at, words) in (0..).step_by(S::LANES).zip(coeffs.chunks(S::LANES)) {
            let (words, mut digits) = (simd.load_some(words), [simd.splat(0); MAX_DIGITS]);
            digits[0] = simd.to_float(simd.and(words, simd.splat(u32::MAX.into())));
            let mut coordinates = digits;
            for j in 0..DIGITS {
                coordinates[j] = simd.fmul(digits[0], simd.fsplat(inverse[0][j]));
            }
            if const { DIGITS > 2 } {
                let top = simd.to_float(simd.shift_right(words, 32));
                self.add_multiple(&mut digits, top, &high);
                self.add_multiple(&mut coordinates, top, &high_coordinates);
            }
            self.write_shortened(at, digits, coordinates);
        }
        for row in &mut self.rows[..DIGITS / 2] {
            row[2 * coeffs.len().next_multiple_of(S::LANES)..].fill(0);
        }
        self.square()
    }

    /// Replaces the elements by short ones with the same residues. Gives the sum of their squared
    /// norms.
    #[inline(always)]
    pub fn shorten(mut self) -> f64 {
        let Self { simd, lattice: Lattice { inverse, .. }, .. } = self;
        for at in (0..self.rows[0].len() / 2).step_by(S::LANES) {
            let (digits, mut coordinates) = (self.read(at), [simd.splat(0); MAX_DIGITS]);
            for i in 0..DIGITS {
                self.add_multiple(&mut coordinates, digits[i], &inverse[i]);
            }
            self.write_shortened(at, digits, coordinates);
        }
        self.square()
    }

    /// Writes the residues from x^`start` upwards.
    #[inline(always)]
    pub fn export(self, mut start: usize, mut out: &mut [u64]) {
        let (simd, mut batch) = (self.simd, [[0; BATCH]; DIGITS]);
        while !out.is_empty() {
            let (first, skipped) = (start - start % S::LANES, start % S::LANES);
            let end = BATCH.min(skipped + out.len());
            for column in (0..end).step_by(S::LANES) {
                if const { DIGITS == 2 } {
                    simd.store(&mut batch[0][column..], self.residue(first + column));
                    continue;
                }
                let parts = self.parts(first + column);
                for i in 0..DIGITS {
                    let digit = simd.to_integer(simd.fmul(parts[i], simd.fsplat(self.scales[i])));
                    simd.store(&mut batch[i][column..], simd.add(digit, simd.splat(BIAS)));
                }
            }
            let now = out.split_off_mut(..end - skipped).expect("it is within the rest");
            match batch.first_chunk() {
                Some(digits) => recombine(&self.lattice, digits, skipped, now),
                None => now.copy_from_slice(&batch[0][skipped..end]),
            }
            start += now.len();
        }
    }

    /// The residues of elements with two digits.
    #[inline(always)]
    fn residue(&self, at: usize) -> S::Vector {
        let (simd, [re, im, ..], p) = (self.simd, self.parts(at), self.lattice.modulus.p as i64);
        let half = (p / 2) as f64;
        // The second digit in three pieces of 16 bits, which have exact products with residues.
        let mut sum =
            simd.fsub(simd.fmul_round(re, simd.fsplat(self.scales[0])), simd.fsplat(half));
        let mut above = simd.splat(0);
        for i in (0..3).rev() {
            let rounded =
                simd.fmul_round(im, simd.fsplat(self.scales[1] / (1u64 << (16 * i)) as f64));
            let piece =
                if i == 2 { rounded } else { simd.fnma(above, simd.fsplat(65536.0), rounded) };
            (sum, above) =
                (simd.fma(piece, simd.fsplat(self.lattice.weights[i] as i64 as f64), sum), rounded);
        }
        // The sum is below 2^49, so it centres exactly. It started p/2 too low, and adding that
        // back to a centred value gives the least non-negative residue.
        let quotient = simd.fmul_round(sum, simd.fsplat(1.0 / p as f64));
        simd.to_integer(simd.fnma(
            quotient,
            simd.fsplat(p as f64),
            simd.fadd(sum, simd.fsplat(half)),
        ))
    }

    /// The digits at a position, times their places and the factor.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn parts(&self, at: usize) -> LaneDigits<S> {
        let z = Complex::load(self.simd, &self.rows[0][2 * at..][..2 * S::LANES]);
        let [near, far] = match DIGITS {
            2 => [z, z],
            _ => z.plus_minus(Complex::load(self.simd, &self.rows[1][2 * at..][..2 * S::LANES])),
        };
        [near.re, near.im, far.re, far.im]
    }

    #[inline(always)]
    fn read(&self, at: usize) -> LaneDigits<S> {
        let mut digits = self.parts(at);
        for i in 0..DIGITS {
            digits[i] = self.simd.fmul_round(digits[i], self.simd.fsplat(self.scales[i]));
        }
        digits
    }

    /// Takes off the point of the lattice that is nearest to these coordinates. That is exact,
    /// however rough they are.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn write_shortened(
        &mut self,
        at: usize,
        mut digits: LaneDigits<S>,
        coordinates: LaneDigits<S>,
    ) {
        let simd = self.simd;
        for j in 0..DIGITS {
            let nearest = simd.fround(coordinates[j]);
            for i in 0..DIGITS {
                digits[i] = simd.fnma(nearest, simd.fsplat(self.lattice.basis[j][i]), digits[i]);
            }
        }
        let mut square = simd.fmul(digits[0], digits[0]);
        for i in 1..DIGITS {
            digits[i] = simd.fmul(digits[i], simd.fsplat(self.lattice.places[i]));
            square = simd.fma(digits[i], digits[i], square);
        }
        self.squares = simd.fadd(self.squares, square);
        let near = Complex { simd, re: digits[0], im: digits[1] };
        let values = match DIGITS {
            2 => [near, near],
            _ => near.plus_minus(Complex { simd, re: digits[2], im: digits[3] }),
        };
        for row in 0..DIGITS / 2 {
            values[row].store(&mut self.rows[row][2 * at..][..2 * S::LANES]);
        }
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn add_multiple(&self, sum: &mut LaneDigits<S>, factor: S::Vector, row: &DigitVector) {
        for i in 0..DIGITS {
            sum[i] = self.simd.fma(factor, self.simd.fsplat(row[i]), sum[i]);
        }
    }

    #[inline(always)]
    fn square(&self) -> f64 {
        let mut lanes = [0; MAX_LANES];
        self.simd.store(&mut lanes, self.squares);
        lanes[..S::LANES].iter().map(|&lane| f64::from_bits(lane)).sum()
    }
}

/// The residues of elements with four biased digits, which are in the columns from `skipped` on.
#[inline(always)]
fn recombine(lattice: &Lattice, digits: &[[u64; BATCH]; 4], skipped: usize, out: &mut [u64]) {
    let Lattice { modulus, weights, .. } = *lattice;
    let sum = weights.iter().fold(0, |sum, &weight| modulus.add(sum, weight));
    // Each digit is too large by the bias. The weights carry 2^64, which Montgomery's step removes.
    let unbias = mul_wide(BIAS, modulus.p - sum);
    for (i, out) in (skipped..BATCH).zip(out) {
        let mut sum = unbias;
        for j in 0..4 {
            sum += mul_wide(digits[j][i], weights[j]);
        }
        *out = modulus.divide_by_radix(sum);
    }
}
