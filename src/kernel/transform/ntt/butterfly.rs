//! The layers of a transform modulo one prime.
//!
//! ```text
//! for each layer, and each block j in it:
//!     for each a in the low half of the block, and the matching b in the high half:
//!         (a, b) = (a + w[j]·b, a − w[j]·b)
//! ```
//!
//! 1. Layers go two at a time, which halves the loads and stores.
//! 2. In the last layers a block is shorter than two vectors, so pairs of vectors are shuffled
//!    until the halves face each other, and are never shuffled back.
//! 3. A product reduces its result, so only the input with no twiddle grows. It is centred as
//!    seldom as the bounds allow.
//!
//! Bounds are in multiples of p, and `tests` computes them. In doubles, values stay below 2.4 going
//! forward if the untwiddled input is centred once in two layers. Going back they stay below 1, so
//! that a sum of four can still be multiplied. Integers need no centring going forward,
//! where a layer adds one product, and going back only that of a sum of four.

use super::arithmetic::{Butterfly, ResidueVector};
use crate::kernel::simd::Simd;
use crate::kernel::transform::spectrum::quarters;
use crate::kernel::unroll::unroll;

/// Forward, from a polynomial to its residues, or back, which leaves a factor 2 for each layer.
pub(super) const FORWARD: bool = true;

/// Every layer of a block whose length is a power of two and at least four vectors.
#[inline(always)]
pub(super) fn all_layers<B: Butterfly, const DIRECTION: bool>(
    m: B,
    data: &mut [u64],
    twiddles: &[u64],
    block: usize,
) {
    debug_assert!(data.len().is_power_of_two() && data.len() >= 4 * B::LANES);
    // The leaves are the blocks of four vectors.
    // Above the leaves, layers go two at a time, after one alone if their number is odd.
    let layers = (data.len() / (4 * B::LANES)).ilog2();
    if const { DIRECTION != FORWARD } {
        leaves::<B, DIRECTION>(m, data, twiddles, block << layers);
    } else if layers % 2 == 1 {
        one_layer::<B, DIRECTION>(m, data, twiddles[block]);
    }
    for pass in 0..layers / 2 {
        let depth =
            layers % 2 + 2 * if DIRECTION == FORWARD { pass } else { layers / 2 - 1 - pass };
        let len = data.len() >> depth;
        // An exact chunk would take a division.
        for (data, j) in data.chunks_mut(len).zip(block << depth..) {
            two_layers::<B, DIRECTION>(
                m,
                quarters(data),
                [twiddles[j], twiddles[2 * j], twiddles[2 * j + 1]],
            );
        }
    }
    if const { DIRECTION == FORWARD } {
        leaves::<B, DIRECTION>(m, data, twiddles, block << layers);
    } else if layers % 2 == 1 {
        one_layer::<B, DIRECTION>(m, data, twiddles[block]);
    }
}

/// (a + w·b, a − w·b) going forward, and (a + b, w·(a − b)) going back.
#[cfg_attr(not(unoptimized), inline(always))]
fn butterfly<B: Butterfly, const DIRECTION: bool>(
    m: B,
    [a, b]: [ResidueVector<B>; 2],
    w: B::Factor,
) -> [ResidueVector<B>; 2] {
    if const { DIRECTION == FORWARD } {
        let b = m.mul_by(b, w);
        [m.add(a, b), m.sub(a, b)]
    } else {
        [m.add(a, b), m.mul_by(m.loose_sub(a, b), w)]
    }
}

/// A butterfly whose untwiddled side is kept from growing too large.
#[inline(always)]
fn centring<B: Butterfly, const DIRECTION: bool>(
    m: B,
    [a, b]: [ResidueVector<B>; 2],
    w: B::Factor,
) -> [ResidueVector<B>; 2] {
    if const { DIRECTION == FORWARD } {
        butterfly::<B, DIRECTION>(m, [if B::SKIPS_CENTRING { a } else { m.centre(a) }, b], w)
    } else {
        let [a, b] = butterfly::<B, DIRECTION>(m, [a, b], w);
        [m.centre(a), b]
    }
}

#[inline(always)]
fn one_layer<B: Butterfly, const DIRECTION: bool>(m: B, data: &mut [u64], twiddle: u64) {
    let (simd, w) = (m.simd(), m.factor(m.simd().splat(twiddle)));
    let (low, high) = data.split_at_mut(data.len() / 2);
    for (a, b) in low.chunks_exact_mut(B::LANES).zip(high.chunks_exact_mut(B::LANES)) {
        let [x, y] = centring::<B, DIRECTION>(m, [simd.load(a), simd.load(b)], w);
        simd.store(a, x);
        simd.store(b, y);
    }
}

/// Two layers on matching stretches of a block's quarters, given the twiddles of the block and of
/// its halves.
#[inline(always)]
pub(super) fn two_layers<B: Butterfly, const DIRECTION: bool>(
    m: B,
    [a, b, c, d]: [&mut [u64]; 4],
    twiddles: [u64; 3],
) {
    let (simd, w, len) = (m.simd(), factors(m, twiddles), a.len());
    let (b, c, d) = (&mut b[..len], &mut c[..len], &mut d[..len]);
    let mut i = 0;
    while i + B::LANES <= len {
        let x = [simd.load(&a[i..]), simd.load(&b[i..]), simd.load(&c[i..]), simd.load(&d[i..])];
        let x = radix_four::<B, DIRECTION>(m, x, w);
        simd.store(&mut a[i..], x[0]);
        simd.store(&mut b[i..], x[1]);
        simd.store(&mut c[i..], x[2]);
        simd.store(&mut d[i..], x[3]);
        i += B::LANES;
    }
}

#[inline(always)]
fn factors<B: Butterfly>(m: B, [a, b, c]: [u64; 3]) -> [B::Factor; 3] {
    [m.factor(m.simd().splat(a)), m.factor(m.simd().splat(b)), m.factor(m.simd().splat(c))]
}

/// Two layers on four values: the `outer` layer pairs x0 with x2 and x1 with x3, and the inner one
/// pairs neighbours. Going forward the outer layer is first, and going back it is last.
#[cfg_attr(not(unoptimized), inline(always))]
fn radix_four<B: Butterfly, const DIRECTION: bool>(
    m: B,
    [mut x0, mut x1, mut x2, mut x3]: [ResidueVector<B>; 4],
    [outer, left, right]: [B::Factor; 3],
) -> [ResidueVector<B>; 4] {
    if const { DIRECTION == FORWARD } {
        [x0, x2] = centring::<B, DIRECTION>(m, [x0, x2], outer);
        // Both results of this butterfly are multiplied next, so they need not be reduced.
        x3 = m.mul_by(x3, outer);
        [x1, x3] = [m.loose_add(x1, x3), m.loose_sub(x1, x3)];
    }
    [x0, x1] = butterfly::<B, DIRECTION>(m, [x0, x1], left);
    [x2, x3] = butterfly::<B, DIRECTION>(m, [x2, x3], right);
    if const { DIRECTION != FORWARD } {
        [x0, x2] = centring::<B, DIRECTION>(m, [x0, x2], outer);
        [x1, x3] = butterfly::<B, DIRECTION>(m, [x1, x3], outer);
        if !B::SKIPS_CENTRING {
            x1 = m.centre(x1);
        }
    }
    [x0, x1, x2, x3]
}

/// All the layers of each block of four vectors, of which `data` starts with the `first`.
///
/// They take several passes, because the processor overlaps short chains better than one long one.
#[inline(always)]
fn leaves<B: Butterfly, const DIRECTION: bool>(
    m: B,
    data: &mut [u64],
    twiddles: &[u64],
    first: usize,
) {
    let (simd, lanes) = (m.simd(), B::LANES);
    if const { DIRECTION != FORWARD && B::LANES > 1 } {
        within_vectors::<B, DIRECTION>(m, data, twiddles, 4 * first);
    }
    let pairs = twiddles[first..].iter().zip(twiddles[2 * first..].chunks_exact(2));
    for (data, (&outer, inner)) in data.chunks_exact_mut(4 * lanes).zip(pairs) {
        let x = radix_four::<B, DIRECTION>(
            m,
            load_four(simd, data),
            factors(m, [outer, inner[0], inner[1]]),
        );
        store_four(simd, data, x);
    }
    if const { DIRECTION == FORWARD && B::LANES > 1 } {
        within_vectors::<B, DIRECTION>(m, data, twiddles, 4 * first);
    }
}

#[inline(always)]
fn load_four<S: Simd>(simd: S, data: &[u64]) -> [S::Vector; 4] {
    let n = S::LANES;
    [simd.load(data), simd.load(&data[n..]), simd.load(&data[2 * n..]), simd.load(&data[3 * n..])]
}

#[inline(always)]
fn store_four<S: Simd>(simd: S, data: &mut [u64], vectors: [S::Vector; 4]) {
    for i in 0..4 {
        simd.store(&mut data[i * S::LANES..], vectors[i]);
    }
}

/// The layers whose blocks are a vector long or less, for vectors numbered from `first`.
///
/// Interleaving two vectors brings the halves of their blocks face to face, with the blocks in the
/// order of their twiddles. The spectrum stays in that shuffled order, which no product minds.
#[inline(always)]
fn within_vectors<B: Butterfly, const DIRECTION: bool>(
    m: B,
    data: &mut [u64],
    twiddles: &[u64],
    first: usize,
) {
    let (simd, layers) = (m.simd(), B::WIDTH.ilog2() as usize);
    unroll!(step < B::WIDTH.ilog2(); 3, {
        let layer = if DIRECTION == FORWARD { step } else { layers - 1 - step };
        let twiddles = twiddles[first << layer..].chunks_exact(2 << layer);
        for (data, twiddles) in data.chunks_exact_mut(2 * B::LANES).zip(twiddles) {
            let (w, run) = (m.spread(twiddles), B::WIDTH >> (layer + 1));
            let pair = [simd.load(data), simd.load(&data[B::LANES..])];
            let facing =
                if const { DIRECTION == FORWARD } { m.interleave(pair, run) } else { pair };
            // As everywhere, one layer in two centres.
            let pair = match layer % 2 {
                0 => centring::<B, DIRECTION>(m, facing, w),
                _ => butterfly::<B, DIRECTION>(m, facing, w),
            };
            let [a, b] =
                if const { DIRECTION == FORWARD } { pair } else { m.interleave(pair, run) };
            simd.store(data, a);
            simd.store(&mut data[B::LANES..], b);
        }
    });
}

/// Between a residue modulo x^3n − 1 and three modulo x^n − 1, for n a power of two.
///
/// With ω³ = 1, the j-th is f(ωʲx), since n is prime to 3. In doubles, forward inputs are below
/// 1.2, and inverse outputs below 2.4.
#[inline(always)]
pub(super) fn thirds<B: Butterfly, const DIRECTION: bool>(
    m: B,
    data: &mut [u64],
    [powers, squares]: [&[u64]; 2],
) {
    let (simd, n) = (m.simd(), data.len() / 3);
    let [powers, squares] =
        if DIRECTION == FORWARD { [powers, squares] } else { [squares, powers] };
    // Modulo xⁿ − 1, the term of f(ωʲx) at xⁱ is ω^(ij)·(x₀ + ζʲx₁ + ζ²ʲx₂), where ζ = ωⁿ and x₀,
    // x₁ and x₂ are the terms at xⁱ, x^(n+i) and x^(2n+i).
    let zeta = m.factor(simd.splat(powers[n * B::FORM.per_word() % 3]));
    let (a, rest) = data.split_at_mut(n);
    let (b, c) = rest.split_at_mut(n);
    let phases = [
        cube_roots(m, powers, squares, 0),
        cube_roots(m, powers, squares, B::WIDTH % 3),
        cube_roots(m, powers, squares, 2 * B::WIDTH % 3),
    ];
    let rest = b.chunks_exact_mut(B::LANES).zip(c.chunks_exact_mut(B::LANES));
    for ((a, (b, c)), cube_roots) in
        a.chunks_exact_mut(B::LANES).zip(rest).zip(phases.iter().cycle())
    {
        let [x0, mut x1, mut x2] = [simd.load(a), simd.load(b), simd.load(c)];
        if const { DIRECTION != FORWARD } {
            (x1, x2) = (m.mul_by(x1, cube_roots[0]), m.mul_by(x2, cube_roots[1]));
        }
        // As 1 + ζ + ζ² = 0, one product serves both x₀ + ζx₁ + ζ²x₂ and x₀ + ζ²x₁ + ζx₂.
        let shared = m.mul_by(m.loose_sub(x1, x2), zeta);
        let sum = m.add(x0, m.add(x1, x2));
        (x1, x2) = (m.add(m.sub(x0, x2), shared), m.sub(m.sub(x0, x1), shared));
        if const { DIRECTION == FORWARD } {
            (x1, x2) = (m.mul_by(x1, cube_roots[0]), m.mul_by(x2, cube_roots[1]));
        }
        simd.store(a, m.centre(sum));
        simd.store(b, x1);
        simd.store(c, x2);
    }
}

/// ωⁱ and ω²ⁱ for a vector of consecutive i, of which the first is `phase` modulo 3.
#[inline(always)]
fn cube_roots<B: Butterfly>(m: B, powers: &[u64], squares: &[u64], phase: usize) -> [B::Factor; 2] {
    [m.spread(&powers[phase..][..B::WIDTH]), m.spread(&squares[phase..][..B::WIDTH])]
}
