//! Residues below 2^31, two to a word, so that a vector holds twice as many.
//!
//! They are from 0 to p, and in Montgomery's form with R = 2^32. A twiddle is a plain w in the
//! high half of a word, over ⌊w·R/p⌋ for Shoup's product. That takes any 32 bits to less than 2p.

use super::{Butterfly, Direct, ResidueForm};
use crate::kernel::limits::PAIRED_LIMIT;
use crate::kernel::simd::Mul32;
use crate::kernel::word::WordModulus;

// Half a word holds a sum of two residues, and a sum of two products is below R·p.
const _: () = assert!(2 * PAIRED_LIMIT <= 1 << 32);

#[derive(Clone, Copy)]
pub(crate) struct PackedButterfly<S: Mul32> {
    simd: S,
    /// In both halves.
    p: S::Vector,
    inverse: S::Vector,
}

/// The word for a twiddle `w` < p.
pub(super) fn twiddle(w: u64, p: u64) -> u64 {
    w << 32 | ((w << 32) / p)
}

impl<S: Mul32> PackedButterfly<S> {
    #[inline(always)]
    pub(super) fn new(simd: S, &WordModulus { p, inverse, .. }: &WordModulus) -> Self {
        Self { simd, p: simd.splat(p << 32 | p), inverse: simd.splat(inverse) }
    }

    /// a modulo p, for a < 2p. If a < p, the difference wraps round and is the greater.
    #[inline(always)]
    fn lowered(self, a: S::Vector) -> S::Vector {
        self.simd.min_32(a, self.simd.sub_32(a, self.p))
    }

    /// a modulo p, for −p < a < p.
    #[inline(always)]
    fn raised(self, a: S::Vector) -> S::Vector {
        self.simd.min_32(a, self.simd.add_32(a, self.p))
    }

    /// The high halves of two words for each lane, as one.
    #[inline(always)]
    fn highs(self, even: S::Vector, odd: S::Vector) -> S::Vector {
        self.simd.join_halves(self.simd.swap_halves(even), odd)
    }

    /// Each of two words below R·p, divided by R.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn reduce(self, mut words: [S::Vector; 2]) -> S::Vector {
        let simd = self.simd;
        for word in &mut words {
            *word = simd.sub(*word, simd.mul_halves(simd.mul_halves(*word, self.inverse), self.p));
        }
        self.raised(self.highs(words[0], words[1]))
    }

    #[inline(always)]
    fn products(self, a: S::Vector, b: S::Vector) -> [S::Vector; 2] {
        let simd = self.simd;
        [simd.mul_halves(a, b), simd.mul_halves(simd.swap_halves(a), simd.swap_halves(b))]
    }

    /// The even words of two vectors, and the odd ones.
    #[inline(always)]
    fn unzip(self, mut pair: [S::Vector; 2]) -> [S::Vector; 2] {
        for layer in 1..=S::LANES.ilog2() {
            pair = self.simd.interleave(pair[0], pair[1], S::LANES >> layer);
        }
        pair
    }
}

impl<S: Mul32> Butterfly for PackedButterfly<S> {
    type Simd = S;
    /// The twiddles, and the ratios of the low halves and of the high ones.
    type Factor = [S::Vector; 3];

    const FORM: ResidueForm = ResidueForm::Packed;
    const SKIPS_CENTRING: bool = true;

    #[inline(always)]
    fn simd(self) -> S {
        self.simd
    }

    #[inline(always)]
    fn add(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.lowered(self.simd.add_32(a, b))
    }

    #[inline(always)]
    fn sub(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.raised(self.simd.sub_32(a, b))
    }

    #[inline(always)]
    fn loose_add(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd.add_32(a, b)
    }

    #[inline(always)]
    fn loose_sub(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd.sub_32(self.simd.add_32(a, self.p), b)
    }

    #[inline(always)]
    fn centre(self, a: S::Vector) -> S::Vector {
        a
    }

    #[inline(always)]
    fn factor(self, twiddles: S::Vector) -> Self::Factor {
        [self.highs(twiddles, twiddles), twiddles, twiddles]
    }

    #[inline(always)]
    fn spread(self, twiddles: &[u64]) -> Self::Factor {
        if twiddles.len() <= S::LANES {
            return self.factor(self.simd.load_spread(twiddles));
        }
        let [even, odd] =
            self.unzip([self.simd.load(twiddles), self.simd.load(&twiddles[S::LANES..])]);
        [self.highs(even, odd), even, odd]
    }

    #[inline(always)]
    fn interleave(self, [a, b]: [S::Vector; 2], run: usize) -> [S::Vector; 2] {
        match run {
            1 => [self.simd.join_halves(a, self.simd.swap_halves(b)), self.highs(a, b)],
            _ => self.simd.interleave(a, b, run / 2),
        }
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn mul_by(self, a: S::Vector, [w, even, odd]: Self::Factor) -> S::Vector {
        let simd = self.simd;
        // Shoup: the quotient of a·w by p is the high half of a times the ratio, or one more. Whole
        // products take only the low half of a lane, so the even and odd residues go separately.
        let quotient =
            self.highs(simd.mul_halves(a, even), simd.mul_halves(simd.swap_halves(a), odd));
        self.lowered(simd.sub_32(simd.mul_32(a, w), simd.mul_32(quotient, self.p)))
    }

    #[inline(always)]
    fn mul(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.reduce(self.products(a, b))
    }

    #[inline(always)]
    fn sum_of_products(self, [a, b]: [S::Vector; 2], [c, d]: [S::Vector; 2]) -> S::Vector {
        let ([e0, o0], [e1, o1]) = (self.products(a, b), self.products(c, d));
        self.reduce([self.simd.add(e0, e1), self.simd.add(o0, o1)])
    }
}

impl<S: Mul32> Direct for PackedButterfly<S> {
    #[inline(always)]
    fn twiddles_times(self, twiddles: S::Vector, step: [u64; 2]) -> S::Vector {
        // With w·R = ratio·p + rest, the ratio is −rest/p modulo R, which needs no division. One
        // product gives the new w in the high half, and its rest, w·R modulo p, in the low half.
        let (simd, [plain, raised]) =
            (self.simd, [self.simd.splat(step[0]), self.simd.splat(step[1])]);
        let both =
            self.mul_by(self.highs(twiddles, twiddles), [self.highs(raised, plain), raised, plain]);
        simd.join_halves(simd.sub(simd.splat(0), simd.mul_halves(both, self.inverse)), both)
    }

    #[inline(always)]
    fn load_coeffs(self, words: &[u64], radix: Self::Factor) -> S::Vector {
        let (simd, rest) = (self.simd, words.get(S::LANES..).unwrap_or_default());
        let [even, odd] = self.unzip([simd.load_some(words), simd.load_some(rest)]);
        self.mul_by(simd.join_halves(even, simd.swap_halves(odd)), radix)
    }

    #[inline(always)]
    fn store_coeffs(self, words: &mut [u64], a: S::Vector, scale: Self::Factor) {
        let (simd, a) = (self.simd, self.mul_by(a, scale));
        let mut pair = [simd.join_halves(a, simd.splat(0)), simd.shift_right(a, 32)];
        for layer in 0..S::LANES.ilog2() {
            pair = simd.interleave(pair[0], pair[1], 1 << layer);
        }
        simd.store_some(words, pair[0]);
        simd.store_some(words.get_mut(S::LANES..).unwrap_or_default(), pair[1]);
    }
}
