//! Powers of x modulo a polynomial that fills V vectors, so that a whole square stays in registers.
//!
//! A residue is moved up to the top of its vectors. Then the terms of a square that must be reduced
//! make V whole vectors too. All values are weights, and a sum must have capacity for twice as many
//! products as the vectors have lanes.

use num_bigint::BigUint;

use super::lazy::Lazy;
use super::simd::MAX_LANES;

/// The most coefficients.
pub(super) const MAX_DEGREE: usize = 24;

/// For each of the low `bits` of `exponent`, squares `power` and multiplies it by x^bit. It has n
/// coefficients, and row i of `table` is x^(n + i), reduced, in V vectors.
#[inline(always)]
pub(super) fn climb<L: Lazy, const V: usize>(
    lazy: L,
    table: &[L::Elem],
    power: &mut [L::Elem],
    exponent: &BigUint,
    bits: u64,
) {
    let (n, width) = (power.len(), V * L::LANES);
    let (gap, mut words) = ((width - n) % L::LANES, [L::ZERO; MAX_DEGREE + 3 * MAX_LANES]);
    let mut rows = [[lazy.splat(L::ZERO); V]; MAX_DEGREE];
    for (vectors, row) in rows.iter_mut().zip(table.chunks_exact(width)) {
        words[gap..][..width].copy_from_slice(row);
        for j in 0..V {
            vectors[j] = lazy.load(&words[j * L::LANES..]);
        }
    }
    words.fill(L::ZERO);
    words[L::LANES + gap..][..n].copy_from_slice(power);

    for bit in (0..bits).rev() {
        let shift = usize::from(exponent.bit(bit));
        let (weights, padded) = (&words[L::LANES + gap..][..width], &words[1 - shift..]);
        let [mut low, high] = product::<L, V>(lazy, weights, padded);
        let mut tops = [L::ZERO; MAX_DEGREE];
        for j in 0..V {
            lazy.store_some(&mut tops[j * L::LANES..], lazy.reduce(high[j]));
        }
        let pairs = tops.as_chunks().0.iter().zip(rows.as_chunks().0);
        for (&[a, c], [b, d]) in pairs.take(n.div_ceil(2)) {
            for j in 0..V {
                low[j] = lazy.mul_add_two(low[j], [lazy.splat(a), b[j]], [lazy.splat(c), d[j]]);
            }
        }
        for j in 0..V {
            lazy.store_some(&mut words[(j + 1) * L::LANES..], lazy.reduce(low[j]));
        }
    }
    power.copy_from_slice(&words[L::LANES + gap..][..n]);
}

/// The halves of `weights` times the polynomial that starts at the last lane of the first vector of
/// `padded`. Weights in the same lane meet the same loads.
#[inline(always)]
fn product<L: Lazy, const V: usize>(
    lazy: L,
    weights: &[L::Elem],
    padded: &[L::Elem],
) -> [[L::Sum; V]; 2] {
    let mut sums = [[lazy.empty_sum(); V]; 2];
    for lane in (0..L::LANES).step_by(2) {
        for j in 0..V + 1 {
            let window = &padded[(j + 1) * L::LANES - 2 - lane..];
            let (b, d) = (lazy.load(&window[1..]), lazy.load(window));
            for i in 0..V {
                let (pair, sum) =
                    (&weights[i * L::LANES + lane..], &mut sums[(i + j) / V][(i + j) % V]);
                *sum = lazy.mul_add_two(*sum, [lazy.splat(pair[0]), b], [lazy.splat(pair[1]), d]);
            }
        }
    }
    sums
}
