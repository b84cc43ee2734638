//! Exact products over a word prime, by transforms in complex doubles.
//!
//! ```text
//! lift each coefficient to a small complex number
//! transform, multiply value by value, transform back
//! round to integers, and reduce modulo p
//! ```
//!
//! 1. A residue is lifted to an algebraic integer with small digits, as [`lattice`] explains. It
//!    becomes one complex number or two, where a number-theoretic transform takes two primes or
//!    three.
//! 2. A butterfly in floating point needs no reduction ([`passes`]).
//! 3. A product that is to be multiplied again is shortened in the lattice, and never converted.
//! 4. The error is bounded from the actual inputs, which allows longer transforms than the worst
//!    case.
//!
//! # Why it is exact
//! Let ‖a‖² be the sum of the squared norms of a polynomial's coefficients. Each pass is unitary up
//! to a scale, so the errors that it adds are relative to that. By Cauchy's inequality, no digit of
//! a·b is then out by more than δ·‖a‖·‖b‖, where δ sums the relative errors of every step
//! (Percival, Math. Comp. 72, theorem 5.1). That holds with fused products and without. It needs
//! the default rounding mode, to nearest, which Rust assumes too.
//!
//! A spectrum keeps its ‖a‖, and a product is taken here only if its bound is below 1/2, so that
//! rounding finds every digit. Any other goes through the number-theoretic transform.

mod adapter;
mod complex;
mod convert;
mod lattice;
mod passes;
#[cfg(test)]
mod tests;
mod twiddles;

use alloc::sync::Arc;

use super::{Destination, Pointwise, Spectrum};
use crate::kernel::arrays::InlineMap;
use crate::kernel::simd::Simd;
use crate::kernel::simd::multiplier::LaneMultiplier;
use crate::kernel::{Cpu, vectorized};
pub(crate) use adapter::Fft;
use complex::Complex;
use convert::DigitRows;
pub(crate) use lattice::Lattice;
use passes::FORWARD;
use twiddles::FftTwiddles;

/// Beyond this, rows would leave the cache and the kept twiddles would pass a megabyte.
const MAX_LEN: usize = 1 << 14;

/// The relative error outside the passes, in units of 2^−53: 3.1 for each factor's way in, 1 for a
/// difference, √5 + 1 for a sum of products, and 5.1 for the way out. The rest covers higher
/// orders, and the rounding of the norms.
const OTHER_ERRORS: u32 = 16;

/// A length is used if it has room for this many products of random polynomials: two, and a margin.
const ROOM: f64 = 2.15;

/// As [`vectorized!`], for a plan, whose lanes have doubles.
macro_rules! on_doubles {
    ($plan:expr, |$simd:ident| $body:expr) => {
        vectorized!($plan.cpu, |$simd| with_doubles(
            $simd,
            #[inline(always)]
            || $body
        ))
    };
}

/// Runs `$body` on the [`DigitRows`] of a spectrum.
macro_rules! on_rows {
    ($plan:expr, $spectrum:expr, |$rows:ident| $body:expr) => {{
        let (words, lattice) = ($spectrum.room($plan.words()), &*$plan.lattice);
        match lattice.digits {
            2 => on_doubles!($plan, |simd| {
                let $rows = DigitRows::<_, 2>::new(simd, lattice, words);
                $body
            }),
            _ => on_doubles!($plan, |simd| {
                let $rows = DigitRows::<_, 4>::new(simd, lattice, words);
                $body
            }),
        }
    }};
}

/// Compiles `kernel` only for lanes that have doubles.
#[inline(always)]
fn with_doubles<S: Simd, T>(_: S, kernel: impl FnOnce() -> T) -> T {
    if const { S::LaneMultiplier::HAS_DOUBLES } {
        kernel()
    } else {
        unreachable!("there is no plan")
    }
}

/// How to multiply modulo xⁿ − 1, or xⁿ + 1 if it is negacyclic.
#[derive(Debug)]
pub(crate) struct FftPlan {
    cpu: Cpu,
    lattice: Arc<Lattice>,
    twiddles: &'static FftTwiddles,
    lanes: usize,
    len: usize,
    is_negacyclic: bool,
    /// 1/(2δ), which the products of norms in a spectrum must stay below.
    limit: f64,
}

impl FftPlan {
    /// `None` unless random polynomials of this length have exact products. It is 2^k or 3·2^k, and
    /// a multiple of four of the widest vectors.
    pub fn new(cpu: Cpu, lattice: &Arc<Lattice>, len: usize, is_negacyclic: bool) -> Option<Self> {
        debug_assert!(matches!(len >> len.trailing_zeros(), 1 | 3));
        let lanes = cpu.double_lanes()?;
        // A product takes three transforms, and δ is their errors and the others, times 2^−53.
        let limit = (1u64 << 52) as f64 / f64::from(3 * passes::error(len, lanes) + OTHER_ERRORS);
        (len <= MAX_LEN && ROOM * len as f64 * lattice.mean_square < limit).then(|| {
            let (lattice, twiddles) =
                (lattice.clone(), FftTwiddles::kept(1 << len.trailing_zeros(), lanes));
            Self { cpu, lattice, twiddles, lanes, len, is_negacyclic, limit }
        })
    }

    fn words(&self) -> usize {
        self.len * self.lattice.digits
    }

    fn forward(&self, coeffs: &[u64], out: &mut Spectrum) {
        let square = self.import(coeffs, out);
        self.passes_forward(out, square, self.is_negacyclic);
    }

    fn forward_both(&self, coeffs: &[u64], [first, second]: [&mut Spectrum; 2]) {
        let square = self.import(coeffs, first);
        self.apply(second, Pointwise::Copy(first));
        self.passes_forward(first, square, false);
        self.passes_forward(second, square, true);
    }

    /// Gives the squared norm.
    fn import(&self, coeffs: &[u64], out: &mut Spectrum) -> f64 {
        on_rows!(self, out, |rows| rows.import(coeffs))
    }

    fn inverse(&self, spectrum: &mut Spectrum, start: usize, out: &mut [u64]) {
        self.passes::<{ !FORWARD }>(spectrum, self.is_negacyclic);
        on_rows!(self, spectrum, |rows| rows.export(start, out));
    }

    fn reduce_product(
        &self,
        spectrum: &mut Spectrum,
        Destination { is_negacyclic, negates_top }: Destination,
    ) {
        self.passes::<{ !FORWARD }>(spectrum, self.is_negacyclic);
        if negates_top {
            // The top coefficient is in the last lane of a row's last real and imaginary vectors.
            for row in spectrum.room(self.words()).chunks_exact_mut(2 * self.len) {
                row[2 * self.len - 1] ^= (-0f64).to_bits();
                row[2 * self.len - 1 - self.lanes] ^= (-0f64).to_bits();
            }
        }
        let square = on_rows!(self, spectrum, |rows| rows.shorten());
        self.passes_forward(spectrum, square, is_negacyclic);
    }

    fn passes_forward(&self, spectrum: &mut Spectrum, squared_norm: f64, is_negacyclic: bool) {
        // The root is rounded up, and taken in integers because `f64::sqrt` needs `std`.
        spectrum.norm = ((squared_norm as u64).isqrt() + 1) as f64;
        self.passes::<FORWARD>(spectrum, is_negacyclic);
    }

    #[inline(never)]
    fn passes<const DIRECTION: bool>(&self, spectrum: &mut Spectrum, is_negacyclic: bool) {
        for row in spectrum.room(self.words()).chunks_exact_mut(2 * self.len) {
            on_doubles!(self, |simd| {
                passes::transform::<_, DIRECTION>(simd, row, self.twiddles, is_negacyclic);
            });
        }
    }

    /// Does `operation`, unless its result might not be exact.
    fn apply(&self, out: &mut Spectrum, operation: Pointwise<'_>) -> Option<()> {
        let (own, len) = (out.norm, self.words());
        let words = |a| Spectrum::stretch(a, 0, len);
        let (a, b, rest) = match operation {
            Pointwise::Copy(a) => {
                out.room(len).copy_from_slice(words(a));
                out.norm = a.norm;
                return Some(());
            }
            Pointwise::Difference(a, b) => {
                // It must leave room for a product, and for another beside that.
                out.norm = Some(a.norm + b.norm).filter(|norm| 0.8 * norm * norm < self.limit)?;
                let terms = out.room(len).iter_mut().zip(words(a).iter().zip(words(b)));
                vectorized!(self.cpu, |_simd| for (out, (&a, &b)) in terms {
                    *out = (f64::from_bits(a) - f64::from_bits(b)).to_bits();
                });
                return Some(());
            }
            Pointwise::Square => (None, None, None),
            Pointwise::Times(b) => (None, Some(b), None),
            Pointwise::TimesPlus(b, rest) => (None, Some(b), Some(rest)),
            Pointwise::Dot([[a, b], rest]) => (Some(a), Some(b), Some(rest)),
        };
        // A factor of `None` is `out` itself.
        let norm = |factor: Option<&Spectrum>| factor.map_or(own, |factor| factor.norm);
        let bound = norm(a) * norm(b) + rest.map_or(0.0, |[c, d]| c.norm * d.norm);
        (bound < self.limit).then(|| {
            let (factors, rest) =
                ([a.map(words), b.map(words)], rest.map(|rest| rest.inline_map(words)));
            // A product is too large to be a factor. If it is used as one, the bound will fail.
            out.norm = f64::INFINITY;
            let out = out.room(len);
            on_doubles!(self, |simd| multiply(simd, out, factors, rest));
        })
    }
}

/// `out` ← the product of `factors`, for which it stands in itself, plus that of `rest`.
#[inline(always)]
fn multiply<S: Simd>(
    simd: S,
    out: &mut [u64],
    [a, b]: [Option<&[u64]>; 2],
    rest: Option<[&[u64]; 2]>,
) {
    let n = Complex::<S>::WORDS;
    debug_assert!(rest.is_some() || a.is_none());
    let (Some(b), Some([c, d])) = (b, rest) else {
        for (at, out) in (0..).step_by(n).zip(out.chunks_exact_mut(n)) {
            let other = Complex::load(simd, b.map_or(out, |b| &b[at..at + n]));
            Complex::load(simd, out).times(other).store(out);
        }
        return;
    };
    let others = b.chunks_exact(n).zip(c.chunks_exact(n).zip(d.chunks_exact(n)));
    for (i, (out, (b, (c, d)))) in out.chunks_exact_mut(n).zip(others).enumerate() {
        let a = Complex::load(simd, a.map_or(out, |a| &a[i * n..][..n]));
        let second = Complex::load(simd, c).times(Complex::load(simd, d));
        a.times(Complex::load(simd, b)).plus_minus(second)[0].store(out);
    }
}
