//! Complex numbers in vector lanes.

use crate::kernel::simd::Simd;

/// One for each lane. In memory, the real parts come first and then the imaginary ones.
#[derive(Clone, Copy)]
pub(super) struct Complex<S: Simd> {
    pub simd: S,
    pub re: S::Vector,
    pub im: S::Vector,
}

impl<S: Simd> Complex<S> {
    pub const WORDS: usize = 2 * S::LANES;

    #[inline(always)]
    pub fn splat(simd: S, [re, im]: [u64; 2]) -> Self {
        Self { simd, re: simd.splat(re), im: simd.splat(im) }
    }

    #[inline(always)]
    pub fn load(simd: S, words: &[u64]) -> Self {
        Self { simd, re: simd.load(words), im: simd.load(&words[S::LANES..]) }
    }

    #[inline(always)]
    pub fn store(self, words: &mut [u64]) {
        self.simd.store(words, self.re);
        self.simd.store(&mut words[S::LANES..], self.im);
    }

    /// The sum and the difference.
    #[inline(always)]
    pub fn plus_minus(self, other: Self) -> [Self; 2] {
        let Self { simd, re, im } = self;
        [
            Self { simd, re: simd.fadd(re, other.re), im: simd.fadd(im, other.im) },
            Self { simd, re: simd.fsub(re, other.re), im: simd.fsub(im, other.im) },
        ]
    }

    /// The same with i times `other`.
    #[inline(always)]
    pub fn plus_minus_i(self, other: Self) -> [Self; 2] {
        let [sum, difference] = self.plus_minus(Self { re: other.im, im: other.re, ..other });
        [Self { im: sum.im, ..difference }, Self { im: difference.im, ..sum }]
    }

    /// The product by a real number.
    #[inline(always)]
    pub fn scaled(self, factor: f64) -> Self {
        let (simd, factor) = (self.simd, self.simd.fsplat(factor));
        Self { simd, re: simd.fmul(self.re, factor), im: simd.fmul(self.im, factor) }
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn times(self, other: Self) -> Self {
        let Self { simd, re, im } = self;
        Self {
            simd,
            re: simd.fnma(im, other.im, simd.fmul(re, other.re)),
            im: simd.fma(re, other.im, simd.fmul(im, other.re)),
        }
    }

    /// The product by the conjugate.
    #[inline(always)]
    pub fn over(self, unit: Self) -> Self {
        self.swapped().times(unit).swapped()
    }

    /// i times the conjugate, which costs nothing.
    #[inline(always)]
    pub fn swapped(self) -> Self {
        Self { re: self.im, im: self.re, ..self }
    }

    /// See [`Simd::interleave`].
    #[inline(always)]
    pub fn interleave([a, b]: [Self; 2], run: usize) -> [Self; 2] {
        let simd = a.simd;
        let (re, im) = (simd.interleave(a.re, b.re, run), simd.interleave(a.im, b.im, run));
        [Self { simd, re: re[0], im: im[0] }, Self { simd, re: re[1], im: im[1] }]
    }
}
