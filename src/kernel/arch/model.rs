//! The widest x86 sets in plain code, so that their paths through the kernels run on any machine.

use core::array::from_fn;

use super::portable::{Portable, Spaced};
use crate::kernel::carryless::{Carryless, CarrylessKernel, Unsigned};
use crate::kernel::simd::{Madd52, Mul32, multiplier};

/// AVX-512: eight lanes, with fused, 32-bit and 52-bit products.
pub(super) type EightLanes = Portable<8, multiplier::Ifma>;

macro_rules! on_each_half {
    ($($method:ident: $half:ident),*) => {$(
        fn $method(self, a: [u64; 8], b: [u64; 8]) -> [u64; 8] {
            let half = |a: u64, b: u64| u64::from((a as u32).$half(b as u32));
            from_fn(|i| half(a[i] >> 32, b[i] >> 32) << 32 | half(a[i], b[i]))
        }
    )*};
}

impl Mul32 for EightLanes {
    fn mul_halves(self, a: [u64; 8], b: [u64; 8]) -> [u64; 8] {
        from_fn(|i| a[i] % (1 << 32) * (b[i] % (1 << 32)))
    }

    fn join_halves(self, low: [u64; 8], high: [u64; 8]) -> [u64; 8] {
        from_fn(|i| (high[i] >> 32 << 32) + low[i] % (1 << 32))
    }

    fn swap_halves(self, a: [u64; 8]) -> [u64; 8] {
        a.map(|lane| lane.rotate_left(32))
    }

    on_each_half!(add_32: wrapping_add, sub_32: wrapping_sub, mul_32: wrapping_mul, min_32: min);
}

impl Madd52 for EightLanes {
    fn madd_low(self, sum: [u64; 8], a: [u64; 8], b: [u64; 8]) -> [u64; 8] {
        from_fn(|i| sum[i] + a[i].wrapping_mul(b[i]) % (1 << 52))
    }

    fn madd_high(self, sum: [u64; 8], a: [u64; 8], b: [u64; 8]) -> [u64; 8] {
        let low = |x: u64| u128::from(x % (1 << 52));
        from_fn(|i| sum[i] + ((low(a[i]) * low(b[i])) >> 52) as u64)
    }
}

/// VPCLMULQDQ: two blocks, and the methods that a native product gets.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TwoBlocks;

type Blocks = [[u64; 2]; 2];

macro_rules! on_each_block {
    ($($method:ident),*) => {$(
        fn $method(self, a: Blocks, b: Blocks) -> Blocks {
            [Spaced.$method(a[0], b[0]), Spaced.$method(a[1], b[1])]
        }
    )*};
}

impl Carryless for TwoBlocks {
    type Vector = Blocks;

    const BLOCKS: usize = 2;

    fn detect() -> Option<Self> {
        Some(Self)
    }

    fn enable<K: CarrylessKernel>(self, kernel: K) -> K::Output {
        kernel.run(self)
    }

    #[inline(never)]
    fn mul(self, a: u64, b: u64) -> u128 {
        Spaced.mul(a, b)
    }

    fn splat(self, lane: u64) -> Blocks {
        [Spaced.splat(lane); 2]
    }

    fn splat_block(self, block: u128) -> Blocks {
        [Spaced.splat_block(block); 2]
    }

    fn load<W: Unsigned>(self, words: &[W]) -> Blocks {
        self.load_short(&words[..32 / size_of::<W>()])
    }

    #[inline(never)]
    fn load_short<W: Unsigned>(self, words: &[W]) -> Blocks {
        let (low, high) = words.split_at(words.len().min(16 / size_of::<W>()));
        [Spaced.load_short(low), Spaced.load_short(high)]
    }

    #[inline(never)]
    fn store<W: Unsigned>(self, words: &mut [W], [low, high]: Blocks) {
        Spaced.store(words, low);
        Spaced.store(&mut words[16 / size_of::<W>()..], high);
    }

    on_each_block!(xor, and, lows, highs, look_up);

    fn shl(self, a: Blocks, bits: u32) -> Blocks {
        a.map(|block| Spaced.shl(block, bits))
    }

    fn shr(self, a: Blocks, bits: u32) -> Blocks {
        a.map(|block| Spaced.shr(block, bits))
    }

    #[inline(never)]
    fn mul_blocks<const LANES: i32>(self, a: Blocks, b: Blocks) -> Blocks {
        [Spaced.mul_blocks::<LANES>(a[0], b[0]), Spaced.mul_blocks::<LANES>(a[1], b[1])]
    }
}
