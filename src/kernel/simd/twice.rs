//! Two vectors side by side as one.
//!
//! Sets with 128-bit vectors come to four lanes this way. They then run the same paths through the
//! kernels as AVX2, and their processors get two independent chains to overlap.

use super::Simd;

#[allow(dead_code, reason = "x86-64 has wider vectors")]
#[derive(Clone, Copy, Debug)]
pub(crate) struct Twice<S>(pub S);

/// Applies each method to the first vectors of its arguments, and to the second.
macro_rules! on_both {
    ($($method:ident($($a:ident),*)),*) => {$(
        #[inline(always)]
        fn $method(self, $($a: Self::Vector),*) -> Self::Vector {
            [self.0.$method($($a[0]),*), self.0.$method($($a[1]),*)]
        }
    )*};
}

impl<S: Simd> Simd for Twice<S> {
    type Vector = [S::Vector; 2];
    type LaneMultiplier = S::LaneMultiplier;
    const LANES: usize = 2 * S::LANES;
    const REGISTERS: usize = S::REGISTERS / 2;
    const NAME: &'static str = S::NAME;

    fn detect() -> Option<Self> {
        S::detect().map(Self)
    }

    #[inline(always)]
    fn enable<T>(self, kernel: impl FnOnce() -> T) -> T {
        self.0.enable(kernel)
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Self::Vector {
        [self.0.splat(word); 2]
    }

    #[inline(always)]
    fn load(self, words: &[u64]) -> Self::Vector {
        let (low, high) = words[..Self::LANES].split_at(S::LANES);
        [self.0.load(low), self.0.load(high)]
    }

    #[inline(always)]
    fn load_spread(self, words: &[u64]) -> Self::Vector {
        match words.split_at(words.len() / 2) {
            (&[low], &[high]) => [self.0.splat(low), self.0.splat(high)],
            (low, high) => [self.0.load_spread(low), self.0.load_spread(high)],
        }
    }

    #[inline(always)]
    fn load_some(self, words: &[u64]) -> Self::Vector {
        if words.len() >= Self::LANES {
            return self.load(words);
        }
        [self.0.load_some(words), self.0.load_some(words.get(S::LANES..).unwrap_or_default())]
    }

    #[inline(always)]
    fn store(self, words: &mut [u64], a: Self::Vector) {
        let (low, high) = words[..Self::LANES].split_at_mut(S::LANES);
        self.0.store(low, a[0]);
        self.0.store(high, a[1]);
    }

    #[inline(always)]
    fn store_some(self, words: &mut [u64], a: Self::Vector) {
        if words.len() >= Self::LANES {
            return self.store(words, a);
        }
        self.0.store_some(words, a[0]);
        self.0.store_some(words.get_mut(S::LANES..).unwrap_or_default(), a[1]);
    }

    #[inline(always)]
    fn interleave(self, a: Self::Vector, b: Self::Vector, run: usize) -> [Self::Vector; 2] {
        if run == S::LANES {
            return [[a[0], b[0]], [a[1], b[1]]];
        }
        let (low, high) = (self.0.interleave(a[0], b[0], run), self.0.interleave(a[1], b[1], run));
        [[low[0], high[0]], [low[1], high[1]]]
    }

    #[inline(always)]
    fn shift_right(self, a: Self::Vector, bits: u32) -> Self::Vector {
        [self.0.shift_right(a[0], bits), self.0.shift_right(a[1], bits)]
    }

    on_both!(add(a, b), sub(a, b), and(a, b), add_if_negative(a, b));
    on_both!(fadd(a, b), fsub(a, b), fmul(a, b), fma(a, b, c), fnma(a, b, c));
    on_both!(to_float(a), to_integer(a), fmul_round(a, b));
}
