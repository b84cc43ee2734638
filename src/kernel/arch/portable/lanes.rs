//! Lanes as arrays, for the compiler to vectorise with whatever the target has.

use core::array::from_fn;
use core::marker::PhantomData;

use crate::kernel::simd::Simd;
use crate::kernel::simd::multiplier::LaneMultiplier;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Portable<const LANES: usize, M>(PhantomData<M>);

impl<const N: usize, M> Portable<N, M> {
    pub const TOKEN: Self = Self(PhantomData);
}

#[inline(always)]
fn on_floats<const N: usize>(a: [u64; N], b: [u64; N], op: impl Fn(f64, f64) -> f64) -> [u64; N] {
    from_fn(|i| op(f64::from_bits(a[i]), f64::from_bits(b[i])).to_bits())
}

impl<const N: usize, M: LaneMultiplier> Simd for Portable<N, M> {
    type Vector = [u64; N];
    type LaneMultiplier = M;
    const LANES: usize = N;
    const REGISTERS: usize = 16;
    const NAME: &'static str = "portable";

    fn detect() -> Option<Self> {
        Some(Self::TOKEN)
    }

    #[inline(always)]
    fn splat(self, word: u64) -> [u64; N] {
        [word; N]
    }

    #[inline(always)]
    fn load(self, words: &[u64]) -> [u64; N] {
        *words.first_chunk().expect("a whole vector")
    }

    #[inline(always)]
    fn store(self, words: &mut [u64], a: [u64; N]) {
        words[..N].copy_from_slice(&a);
    }

    #[inline(always)]
    fn interleave(self, a: [u64; N], b: [u64; N], run: usize) -> [[u64; N]; 2] {
        [from_fn(|i| [a, b][i / run % 2][i & !run]), from_fn(|i| [a, b][i / run % 2][i | run])]
    }

    #[inline(always)]
    fn add(self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        from_fn(|i| a[i].wrapping_add(b[i]))
    }

    #[inline(always)]
    fn sub(self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        from_fn(|i| a[i].wrapping_sub(b[i]))
    }

    #[inline(always)]
    fn and(self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        from_fn(|i| a[i] & b[i])
    }

    #[inline(always)]
    fn shift_right(self, a: [u64; N], bits: u32) -> [u64; N] {
        from_fn(|i| a[i] >> bits)
    }

    #[inline(always)]
    fn add_if_negative(self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        from_fn(|i| a[i].wrapping_add(b[i] & (a[i] as i64 >> 63) as u64))
    }

    #[inline(always)]
    fn fadd(self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        on_floats(a, b, |a, b| a + b)
    }

    #[inline(always)]
    fn fsub(self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        on_floats(a, b, |a, b| a - b)
    }

    #[inline(always)]
    fn fmul(self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        on_floats(a, b, |a, b| a * b)
    }

    /// Only the tests' model is fused: `core` has no such product.
    #[cfg(test)]
    #[inline(always)]
    fn fma(self, a: [u64; N], b: [u64; N], c: [u64; N]) -> [u64; N] {
        if M::IS_FUSED { fused(1.0, a, b, c) } else { self.fadd(self.fmul(a, b), c) }
    }

    #[cfg(test)]
    #[inline(always)]
    fn fnma(self, a: [u64; N], b: [u64; N], c: [u64; N]) -> [u64; N] {
        if M::IS_FUSED { fused(-1.0, a, b, c) } else { self.fsub(c, self.fmul(a, b)) }
    }
}

#[cfg(test)]
#[inline(never)]
fn fused<const N: usize>(sign: f64, a: [u64; N], b: [u64; N], c: [u64; N]) -> [u64; N] {
    let float = f64::from_bits;
    from_fn(|i| (sign * float(a[i])).mul_add(float(b[i]), float(c[i])).to_bits())
}
