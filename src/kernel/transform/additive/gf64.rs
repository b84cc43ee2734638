//! GF(2^64), modulo x^64 + x⁴ + x³ + x + 1, with an element in each lane.

use crate::kernel::carryless::{Carryless, CarrylessKernel, HIGH_HIGH, LOW_LOW};

/// The words of each plane that [`Convolve`] takes at a time.
pub(super) const STRIP: usize = 64;

/// A product by shifts and additions, for constants.
pub(super) const fn mul(mut a: u64, mut b: u64) -> u64 {
    let mut product = 0;
    while b != 0 {
        product ^= a * (b & 1);
        (a, b) = (a << 1 ^ ((a >> 63) * 0b11011), b >> 1);
    }
    product
}

/// Unreduced sums of products: those of the low lanes, and those of the high ones.
#[derive(Clone, Copy)]
pub(super) struct Gf64Sums<C: Carryless>(C, [C::Vector; 2]);

impl<C: Carryless> Gf64Sums<C> {
    #[inline(always)]
    pub fn new(cpu: C) -> Self {
        Self(cpu, [cpu.splat(0); 2])
    }

    #[inline(always)]
    pub fn plus(self, a: C::Vector, b: C::Vector) -> Self {
        let Self(cpu, [even, odd]) = self;
        let even = cpu.xor(even, cpu.mul_blocks::<LOW_LOW>(a, b));
        Self(cpu, [even, cpu.xor(odd, cpu.mul_blocks::<HIGH_HIGH>(a, b))])
    }

    /// x^64 = (x + 1)(x³ + 1). The three bits that this pushes out of the lane join first.
    #[inline(always)]
    pub fn reduce(self) -> C::Vector {
        let Self(cpu, [even, odd]) = self;
        let high = cpu.highs(even, odd);
        let high = cpu.xor(high, cpu.xor(cpu.shr(high, 60), cpu.shr(high, 61)));
        let half = cpu.xor(high, cpu.shl(high, 1));
        cpu.xor(cpu.lows(even, odd), cpu.xor(half, cpu.shl(half, 3)))
    }
}

/// Plane s of `out` ← the sum over `pairs` of plane i of one times plane s − i of the other.
pub(super) struct Convolve<'a> {
    pub out: &'a mut [u64],
    /// Room for a strip of each plane of a factor.
    pub own: &'a mut [u64],
    /// `None` stands for what `out` holds at first.
    pub pairs: &'a [[Option<&'a [u64]>; 2]],
    /// Of a plane: a multiple of [`STRIP`].
    pub len: usize,
}

impl CarrylessKernel for Convolve<'_> {
    type Output = ();

    #[inline(always)]
    fn run<C: Carryless>(self, cpu: C) {
        let Self { out, own, pairs, len } = self;
        let (count, lanes) = (own.len() / STRIP, 2 * C::BLOCKS);
        for first in (0..len).step_by(STRIP) {
            for (own, plane) in own.chunks_exact_mut(STRIP).zip(out.chunks(len)) {
                own.copy_from_slice(&plane[first..][..STRIP]);
            }
            for s in 0..2 * count - 1 {
                let mut sums = [Gf64Sums::new(cpu); STRIP / 2];
                let sums = &mut sums[..STRIP / lanes];
                for [a, b] in pairs {
                    for i in (s + 1).saturating_sub(count)..count.min(s + 1) {
                        let a = &a.map_or(&own[i * STRIP..], |a| &a[i * len + first..])[..STRIP];
                        let j = s - i;
                        let b = &b.map_or(&own[j * STRIP..], |b| &b[j * len + first..])[..STRIP];
                        for (k, sum) in sums.iter_mut().enumerate() {
                            *sum = sum.plus(cpu.load(&a[k * lanes..]), cpu.load(&b[k * lanes..]));
                        }
                    }
                }
                for (out, sum) in out[s * len + first..].chunks_exact_mut(lanes).zip(sums) {
                    cpu.store(out, sum.reduce());
                }
            }
        }
    }
}
