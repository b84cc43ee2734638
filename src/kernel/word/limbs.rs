//! Large matrix products over primes too wide for the lanes, as six products of matrices of
//! doubles.
//!
//! Cut a residue into three limbs, a = a₀ + a₁·B + a₂·B² with B = 2^21. Products of limbs are exact
//! in doubles, so the lanes can take them:
//!
//! ```text
//! Σ a·b = Σ over i and j of B^(i+j) · (Σ aᵢ·bⱼ)      nine products of matrices
//! ```
//!
//! 1. By Karatsuba's identity aᵢbⱼ + aⱼbᵢ = (aᵢ + aⱼ)(bᵢ + bⱼ) − aᵢbᵢ − aⱼbⱼ, six products do. Each
//!    is called a *plane*. Cutting and recombining take quadratic time, and only the planes cubic.
//! 2. Every [`DEPTH`] terms, before a sum could be rounded, it moves into a word.
//! 3. As in any fast product of matrices, a tile of sums stays in registers, and a panel of the
//!    right factor in the cache.

use alloc::vec;

use super::scalar::ThreeWordSums;
use crate::kernel::arch::prefetch;
use crate::kernel::arrays::inline_from_fn;
use crate::kernel::lazy::Lazy;
use crate::kernel::simd::{MAX_LANES, Simd};

/// The two lower limbs have this many bits, and the top one has one more.
const LIMB_BITS: u32 = 21;

/// The limbs that each plane adds up, or, named twice, the one that it takes alone.
const PLANES: [[usize; 2]; 6] = [[0, 0], [1, 1], [2, 2], [0, 1], [0, 2], [1, 2]];

/// A sum of this many products stays below 2^52.
const DEPTH: usize = 64;
const _: () = assert!(DEPTH as u64 * (3u64 << LIMB_BITS).pow(2) < 1 << 52);

/// The rows of sums that stay in registers.
const TILE_ROWS: usize = 3;

/// The vectors in each of those rows.
const TILE_VECTORS: usize = 3;

/// The matrix is read this many columns at a time.
const WIDTH: usize = 2 * TILE_VECTORS * MAX_LANES;

/// Whether this beats the scalar multiplier, for a result of so many rows and columns, and so many
/// terms in each sum.
///
/// On `avx2`, with rows × terms × columns, it is 1.1 times as fast at 16 × 64 × 1,000, 1.4 times at
/// 45 × 45 × 2,000 and 1.6 times at 50 × 200 × 4,000, which are the shapes of modular composition.
/// At 10 × 64 × 300 it is slower.
pub(super) fn pays(rows: usize, terms: usize, columns: usize) -> bool {
    // The sum of a plane must fit a word.
    rows >= 16 && columns >= 500 && (32..DEPTH << 12).contains(&terms)
}

/// As [`mat_mul`](crate::kernel::schoolbook::mat_mul).
#[inline(always)]
pub(super) fn mat_mul<S: Simd>(
    simd: S,
    scalar: ThreeWordSums,
    out: &mut [u64],
    weights: &[u64],
    rows: &[u64],
    width: usize,
) {
    if const { !S::IS_FUSED } {
        unreachable!("separate sums and products do not pay");
    }
    let (terms, height) = (rows.len() / width, (out.len() / width).next_multiple_of(TILE_ROWS));
    let blocks = terms.div_ceil(DEPTH);
    // The weights are cut once: for each run of `DEPTH` terms and each row, the six planes.
    let mut left = vec![[[0; DEPTH]; PLANES.len()]; blocks * height];
    for (i, weights) in weights.chunks(terms).enumerate() {
        for (planes, weights) in left[i..].iter_mut().step_by(height).zip(weights.chunks(DEPTH)) {
            for at in (0..weights.len()).step_by(S::LANES) {
                for (plane, value) in planes.iter_mut().zip(split(simd, &weights[at..])) {
                    simd.store(&mut plane[at..], value);
                }
            }
        }
    }

    let recombiner = Recombiner::new(scalar);
    let mut right = vec![PanelRow([0; WIDTH]); PANEL_ROWS * PLANES.len()];
    let (right, _) = right.as_chunks_mut::<PANEL_ROWS>();
    let mut sums = vec![[[0; WIDTH]; PLANES.len()]; height];
    for column in (0..width).step_by(WIDTH) {
        sums.fill([[0; _]; _]);
        for (left, rows) in left.chunks(height).zip(rows.chunks(DEPTH * width)) {
            // Cut this panel of the right factor, and then multiply plane by plane.
            for (k, row) in rows.chunks(width).enumerate() {
                for (at, words) in (0..WIDTH).step_by(S::LANES).zip(row[column..].chunks(S::LANES))
                {
                    for (panel, value) in right.iter_mut().zip(split(simd, words)) {
                        simd.store(&mut panel[k].0[at..], value);
                    }
                }
            }
            for (plane, panel) in right.iter().enumerate() {
                // No processor foresees so long a stride. Each plane asks for a part of the next
                // columns.
                let next = rows.get(column + WIDTH + plane * WIDTH / PLANES.len()..);
                next.unwrap_or_default().iter().step_by(width).for_each(prefetch);
                for (sums, left) in sums.as_chunks_mut().0.iter_mut().zip(left.as_chunks().0) {
                    add_tiles(simd, sums, left, plane, &panel[..rows.len() / width]);
                }
            }
        }
        for (out, sums) in out.chunks_mut(width).zip(&sums) {
            recombiner.write(&mut out[column..], sums);
        }
    }
}

/// The rows of one plane of a panel. A spare one keeps the planes out of each other's sets of the
/// cache.
const PANEL_ROWS: usize = DEPTH + 1;

/// It starts on a cache line, so that no vector straddles two.
#[derive(Clone)]
#[repr(align(64))]
struct PanelRow([u64; WIDTH]);

/// The first vector of `words`, in each plane.
#[cfg_attr(not(unoptimized), inline(always))]
fn split<S: Simd>(simd: S, words: &[u64]) -> [S::Vector; PLANES.len()] {
    let (words, mask) = (simd.load_some(words), simd.splat((1 << LIMB_BITS) - 1));
    let low = simd.to_float(simd.and(words, mask));
    let middle = simd.to_float(simd.and(simd.shift_right(words, LIMB_BITS), mask));
    let top = simd.to_float(simd.shift_right(words, 2 * LIMB_BITS));
    [low, middle, top, simd.fadd(low, middle), simd.fadd(low, top), simd.fadd(middle, top)]
}

/// `sums` ← `sums` + `left` × `right`, in one plane.
#[cfg_attr(not(unoptimized), inline(always))]
fn add_tiles<S: Simd>(
    simd: S,
    sums: &mut [[[u64; WIDTH]; PLANES.len()]; TILE_ROWS],
    left: &[[[u64; DEPTH]; PLANES.len()]; TILE_ROWS],
    plane: usize,
    right: &[PanelRow],
) {
    // From 2^52, the bits of a double count in step with it.
    let start = simd.fsplat((1u64 << 52) as f64);
    for first in (0..WIDTH).step_by(TILE_VECTORS * S::LANES) {
        let mut tile = [[start; TILE_VECTORS]; TILE_ROWS];
        for (k, row) in (0..DEPTH).zip(right) {
            for i in 0..TILE_ROWS {
                let weight = simd.splat(left[i][plane][k]);
                for (j, sum) in tile[i].iter_mut().enumerate() {
                    *sum = simd.fma(weight, simd.load(&row.0[first + j * S::LANES..]), *sum);
                }
            }
        }
        for i in 0..TILE_ROWS {
            for (j, &sum) in tile[i].iter().enumerate() {
                let sums = &mut sums[i][plane][first + j * S::LANES..];
                simd.store(sums, simd.add(simd.load(sums), simd.sub(sum, start)));
            }
        }
    }
}

/// Turns the sums of the planes into residues.
struct Recombiner {
    scalar: ThreeWordSums,
    weights: [u64; PLANES.len()],
}

impl Recombiner {
    fn new(scalar: ThreeWordSums) -> Self {
        let modulus = scalar.modulus;
        let place = |i: usize, j: usize| modulus.pow(1 << LIMB_BITS, (i + j) as u64);
        // These are the plain factors B^(i+j), in Montgomery form so that a sum reduces to its
        // value. A plane of sums holds the products of like limbs too, which their own planes take
        // off.
        let weights = inline_from_fn(|plane| {
            let [i, j] = PLANES[plane];
            let others = (0..3).filter(|&k| i == j && k != i);
            scalar.to_montgomery(
                others.fold(place(i, j), |weight, k| modulus.sub(weight, place(i, k))),
            )
        });
        Self { scalar, weights }
    }

    fn write(&self, out: &mut [u64], sums: &[[u64; WIDTH]; PLANES.len()]) {
        let Self { scalar, weights } = *self;
        for (column, out) in (0..WIDTH).zip(out) {
            let terms = weights.iter().zip(sums);
            *out = scalar
                .reduce(terms.fold((0, 0), |sum, (&w, sums)| scalar.mul_add(sum, w, sums[column])));
        }
    }
}
