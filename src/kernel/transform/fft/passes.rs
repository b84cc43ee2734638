//! The passes of a complex transform of length 2^k or 3·2^k.
//!
//! ```text
//! for each layer, and each block j in it:
//!     for each a in the low half of the block, and the matching b in the high half:
//!         (a, b) = (a + w[j]·b, a − w[j]·b)
//! ```
//!
//! 1. Layers go two at a time. A product by i is free, so four values take three products, not
//!    four.
//! 2. The inverse of a twiddle is its conjugate, so one table serves both directions.
//! 3. The *leaves*, which are the blocks of four vectors, take all their layers in registers.

use super::complex::Complex;
use super::twiddles::FftTwiddles;
use crate::kernel::simd::{MAX_LANES, Simd};
use crate::kernel::transform::spectrum::quarters;

/// Forward, from a polynomial to its values, or back, which leaves a factor of the length.
pub(super) const FORWARD: bool = true;

/// √3/2.
const SINE: f64 = 0.866_025_403_784_438_6;

/// What the passes add to a relative error, in units of 2^−53.
///
/// A sum adds 1. A product by a twiddle adds √5 (Brent, Percival and Zimmermann) and the twiddle's
/// own 0.76. The passes for a factor 3 add less than 6 in their sums, and one such product.
pub(super) fn error(len: usize, lanes: usize) -> u32 {
    let (twos, within) = (len.trailing_zeros(), lanes.ilog2());
    let (double, single) = ((twos - within) / 2, (twos - within) % 2 + within);
    5 * double + 4 * single + if len.is_power_of_two() { 0 } else { 9 }
}

/// Transforms one row in place, modulo xⁿ − 1, or xⁿ + 1 if it is negacyclic.
#[inline(always)]
pub(super) fn transform<S: Simd, const DIRECTION: bool>(
    simd: S,
    row: &mut [u64],
    twiddles: &FftTwiddles,
    is_negacyclic: bool,
) {
    let piece = 1 << row.len().trailing_zeros();
    if const { DIRECTION == FORWARD } && piece < row.len() {
        thirds::<S, DIRECTION>(simd, row, is_negacyclic);
    }
    for data in row.chunks_exact_mut(piece) {
        // xⁿ + 1 is the second block of a transform twice as long.
        layers::<S, DIRECTION>(simd, data, twiddles, is_negacyclic.into());
    }
    if const { DIRECTION != FORWARD } && piece < row.len() {
        thirds::<S, DIRECTION>(simd, row, is_negacyclic);
    }
}

#[inline(always)]
fn layers<S: Simd, const DIRECTION: bool>(
    simd: S,
    data: &mut [u64],
    twiddles: &FftTwiddles,
    block: usize,
) {
    debug_assert!(data.len().is_power_of_two() && data.len() >= 4 * Complex::<S>::WORDS);
    // Above the leaves, layers go two at a time, after one alone if their number is odd.
    let count = (data.len() / (4 * Complex::<S>::WORDS)).ilog2();
    let (odd, passes) = (count % 2, count.div_ceil(2) + 1);
    for pass in 0..passes {
        let pass = if DIRECTION == FORWARD { pass } else { passes - 1 - pass };
        let depth = (2 * pass).saturating_sub(odd);
        if depth == count {
            leaves::<S, DIRECTION>(simd, data, twiddles, block << depth);
        } else if pass < odd {
            one_layer::<S, DIRECTION>(data, Complex::splat(simd, twiddles.triples[block][1]));
        } else {
            let blocks = data.chunks_exact_mut(data.len() >> depth);
            for (data, triple) in blocks.zip(&twiddles.triples[block << depth..]) {
                two_layers::<S, DIRECTION>(simd, data, splat_all(simd, triple));
            }
        }
    }
}

#[inline(always)]
fn splat_all<S: Simd>(simd: S, &[a, b, c]: &[[u64; 2]; 3]) -> [Complex<S>; 3] {
    [Complex::splat(simd, a), Complex::splat(simd, b), Complex::splat(simd, c)]
}

/// (a + w·b, a − w·b) going forward, and (a + b, (a − b)/w) going back.
#[cfg_attr(not(unoptimized), inline(always))]
fn radix_two<S: Simd, const DIRECTION: bool>(
    [a, b]: [Complex<S>; 2],
    w: Complex<S>,
) -> [Complex<S>; 2] {
    if const { DIRECTION == FORWARD } {
        return a.plus_minus(b.times(w));
    }
    let [sum, difference] = a.plus_minus(b);
    [sum, difference.over(w)]
}

/// The values of a cubic at w, −w, iw and −iw, or the way back, given w, w² and w³.
#[cfg_attr(not(unoptimized), inline(always))]
fn radix_four<S: Simd, const DIRECTION: bool>(
    x: [Complex<S>; 4],
    w: [Complex<S>; 3],
) -> [Complex<S>; 4] {
    if const { DIRECTION == FORWARD } {
        let [a, b] = x[0].plus_minus(x[2].times(w[1]));
        let [c, d] = x[1].times(w[0]).plus_minus(x[3].times(w[2]));
        let ([y0, y1], [y2, y3]) = (a.plus_minus(c), b.plus_minus_i(d));
        [y0, y1, y2, y3]
    } else {
        let ([a, c], [b, d]) = (x[0].plus_minus(x[1]), x[2].plus_minus(x[3]));
        let ([y0, y2], [y3, y1]) = (a.plus_minus(b), c.plus_minus_i(d));
        [y0, y1.over(w[0]), y2.over(w[1]), y3.over(w[2])]
    }
}

#[inline(always)]
fn one_layer<S: Simd, const DIRECTION: bool>(data: &mut [u64], w: Complex<S>) {
    let ((low, high), n) = (data.split_at_mut(data.len() / 2), Complex::<S>::WORDS);
    for (a, b) in low.chunks_exact_mut(n).zip(high.chunks_exact_mut(n)) {
        let [x, y] =
            radix_two::<S, DIRECTION>([Complex::load(w.simd, a), Complex::load(w.simd, b)], w);
        x.store(a);
        y.store(b);
    }
}

#[inline(always)]
fn two_layers<S: Simd, const DIRECTION: bool>(simd: S, data: &mut [u64], w: [Complex<S>; 3]) {
    let (n, [a, b, c, d]) = (Complex::<S>::WORDS, quarters(data));
    let low = a.chunks_exact_mut(n).zip(b.chunks_exact_mut(n));
    for ((a, b), (c, d)) in low.zip(c.chunks_exact_mut(n).zip(d.chunks_exact_mut(n))) {
        let four = [a, b, c, d];
        store_four(radix_four::<S, DIRECTION>(load_four(simd, &four), w), four);
    }
}

#[inline(always)]
fn load_four<S: Simd>(simd: S, [a, b, c, d]: &[&mut [u64]; 4]) -> [Complex<S>; 4] {
    [Complex::load(simd, a), Complex::load(simd, b), Complex::load(simd, c), Complex::load(simd, d)]
}

#[inline(always)]
fn store_four<S: Simd>(x: [Complex<S>; 4], [a, b, c, d]: [&mut [u64]; 4]) {
    x[0].store(a);
    x[1].store(b);
    x[2].store(c);
    x[3].store(d);
}

/// All the layers of each block of four vectors, of which `data` starts with the `first`.
///
/// Those within vectors work as in the number-theoretic transform, and leave its shuffled order.
#[inline(always)]
fn leaves<S: Simd, const DIRECTION: bool>(
    simd: S,
    data: &mut [u64],
    FftTwiddles { triples, within }: &FftTwiddles,
    first: usize,
) {
    let (n, layers) = (Complex::<S>::WORDS, S::LANES.ilog2());
    let (count, words) = (data.len() / (4 * n), 2 * n * layers as usize);
    let mut within = within.stretch(first * words, count * words);
    for (data, triple) in data.chunks_exact_mut(4 * n).zip(&triples[first..]) {
        let twiddles = within.split_off(..words).expect("each block has them");
        let four = quarters(data);
        let mut x = load_four(simd, &four);
        if const { DIRECTION == FORWARD } {
            x = radix_four::<S, DIRECTION>(x, splat_all(simd, triple));
        }
        for step in 0..layers {
            let layer = if DIRECTION == FORWARD { step } else { layers - 1 - step };
            let run = S::LANES >> (layer + 1);
            for (i, pair) in x.as_chunks_mut().0.iter_mut().enumerate() {
                let w = Complex::load(simd, &twiddles[(2 * layer as usize + i) * n..]);
                *pair = if const { DIRECTION == FORWARD } {
                    radix_two::<S, DIRECTION>(Complex::interleave(*pair, run), w)
                } else {
                    Complex::interleave(radix_two::<S, DIRECTION>(*pair, w), run)
                };
            }
        }
        if const { DIRECTION != FORWARD } {
            x = radix_four::<S, DIRECTION>(x, splat_all(simd, triple));
        }
        store_four(x, four);
    }
}

/// Between f modulo x^3n ∓ 1 and each f(ωʲx) modulo xⁿ ∓ 1, where ω³ = 1 and n is a power of two.
#[cfg_attr(not(unoptimized), inline(always))]
fn thirds<S: Simd, const DIRECTION: bool>(simd: S, row: &mut [u64], is_negacyclic: bool) {
    const POWERS: [[u64; MAX_LANES + 2]; 2] = {
        let (mut powers, mut i) = ([[0; _]; 2], 0);
        while i < MAX_LANES + 2 {
            powers[0][i] = [1.0f64, -0.5, -0.5][i % 3].to_bits();
            powers[1][i] = [0.0, SINE, -SINE][i % 3].to_bits();
            i += 1;
        }
        powers
    };
    let (n, third, mut phase) = (Complex::<S>::WORDS, row.len() / 3, 0);
    // xⁿ becomes ±ωⁿ, whose sine is this.
    let (sign, sine) = (if is_negacyclic { -1.0 } else { 1.0 }, [0.0, SINE, -SINE][third / 2 % 3]);
    let (a, rest) = row.split_at_mut(third);
    let (b, c) = rest.split_at_mut(third);
    for (a, (b, c)) in a.chunks_exact_mut(n).zip(b.chunks_exact_mut(n).zip(c.chunks_exact_mut(n))) {
        let w = Complex {
            simd,
            re: simd.load(&POWERS[0][phase..]),
            im: simd.load(&POWERS[1][phase..]),
        };
        let (x0, x1, x2) = (Complex::load(simd, a), Complex::load(simd, b), Complex::load(simd, c));
        let [sum, difference] = if const { DIRECTION == FORWARD } {
            x1.scaled(sign).plus_minus(x2)
        } else {
            x1.over(w).plus_minus(x2.times(w))
        };
        // ωx₁ + ω²x₂ is −(x₁ + x₂)/2 + i·sine·(x₁ − x₂), and ω²x₁ + ωx₂ has the other sign.
        let [y1, y2] = x0.plus_minus(sum.scaled(0.5))[1].plus_minus_i(difference.scaled(sine));
        x0.plus_minus(sum)[0].store(a);
        if const { DIRECTION == FORWARD } {
            y1.times(w).store(b);
            y2.over(w).store(c);
        } else {
            y2.scaled(sign).store(b);
            y1.store(c);
        }
        phase = (phase + S::LANES) % 3;
    }
}
