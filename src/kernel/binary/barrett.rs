//! Barrett's reduction, which costs two carry-less products however dense the modulus is.
//!
//! The simple way to reduce a product c modulo m is long division, a bit at a time. Barrett's takes
//! the whole quotient from a reciprocal: ⌊c/m⌋ = ⌊c·⌊x^N/m⌋ / x^N⌋ whenever c has degree below N.
//! Over the integers that is only an estimate, but polynomials have no carries, so here it is exact.
//!
//! 1. The modulus is shifted up to fill a word, so that each division by a power of x takes a half
//!    of a product, with no shift.
//! 2. The leading terms of the modulus and the reciprocal are not stored. Multiplying by one of
//!    them is an addition.

use super::Word;
use crate::kernel::carryless::{Carryless, LOW_HIGH, LOW_LOW};

/// A modulus m of degree k, shifted to M = m·x^(w − k) so that it has the degree w of a word.
///
/// With one factor shifted likewise, a product is high·x^w + low. Its quotient by M is exactly
/// ⌊high·⌊x^2w / M⌋ / x^w⌋, and its remainder is the shifted product in the field.
#[derive(Clone, Copy, Debug)]
pub(super) struct Barrett<W> {
    /// w − k.
    pub slack: u32,
    /// M without its leading term.
    pub tail: W,
    /// ⌊x^2w / M⌋ without its leading term.
    pub reciprocal: W,
}

impl<W: Word> Barrett<W> {
    pub fn new(degree: u32, tail: W) -> Self {
        debug_assert!((1..=W::WIDTH).contains(&degree));
        let slack = W::WIDTH - degree;
        let tail = tail << slack;
        // Long division of x^2w by M. Its first digit is 1 and leaves the tail.
        let (mut reciprocal, mut rest) = (W::truncate(0), tail);
        for _ in 0..W::WIDTH {
            let digit = rest >> (W::WIDTH - 1);
            reciprocal = reciprocal << 1 ^ digit;
            rest = rest << 1 ^ W::truncate(digit.into() * tail.into());
        }
        Self { slack, tail, reciprocal }
    }

    #[inline(always)]
    pub fn mul(&self, cpu: impl Carryless, a: W, b: W) -> W {
        let [low, high] = wide_mul(cpu, a << self.slack, b);
        let quotient = high ^ wide_mul(cpu, high, self.reciprocal)[1];
        (low ^ wide_mul(cpu, quotient, self.tail)[0]) >> self.slack
    }
}

/// The low and the high word of a product.
#[inline(always)]
fn wide_mul<W: Word>(cpu: impl Carryless, a: W, b: W) -> [W; 2] {
    let (a, b): (u128, u128) = (a.into(), b.into());
    let (a0, b0) = (a as u64, b as u64);
    let low = if const { W::WIDTH <= 32 } { cpu.mul_low(a0, b0).into() } else { cpu.mul(a0, b0) };
    if const { W::WIDTH <= 64 } {
        return [W::truncate(low), W::truncate(low.unbounded_shr(W::WIDTH))];
    }
    // Karatsuba: a₀b₁ + a₁b₀ = (a₀ + a₁)(b₀ + b₁) + a₀b₀ + a₁b₁.
    let (a1, b1) = ((a >> 64) as u64, (b >> 64) as u64);
    let high = cpu.mul(a1, b1);
    let middle = cpu.mul(a0 ^ a1, b0 ^ b1) ^ low ^ high;
    [W::truncate(low ^ middle << 64), W::truncate(high ^ middle >> 64)]
}

/// The same reduction for one sum of products that stays in a vector register, for k ≤ 64.
///
/// A move between the two kinds of register takes half as long as a product, and this makes one
/// where [`Barrett::mul`] makes five.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BlockBarrett(Barrett<u64>);

impl BlockBarrett {
    /// The reduction for elements of the type `W`, which has at most 64 bits.
    pub(super) fn new<W: Word>(degree: u32, tail: W) -> Self {
        let tail = tail.into() as u64;
        let shifted = Barrett::new(degree, tail);
        if W::WIDTH > 32 {
            return Self(shifted);
        }
        // A product fits the low lane, so N = 64 serves with no shift, and both m and ⌊x^64/m⌋ fit
        // with their leading terms. The latter is the top of ⌊x^128/M⌋ = ⌊x^(64+k)/m⌋.
        let reciprocal = 1 << (64 - degree) | shifted.reciprocal >> degree;
        Self(Barrett { slack: 0, tail: 1 << degree | tail, reciprocal })
    }

    /// The remainder of the first block of `sum`, for the `W` that [`new`](Self::new) was given.
    #[inline(always)]
    pub fn reduce<W: Word, C: Carryless>(&self, cpu: C, sum: C::Vector) -> u64 {
        let Barrett { slack, tail, reciprocal } = self.0;
        let (tail, reciprocal) = (cpu.splat(tail), cpu.splat(reciprocal));
        // Either way the quotient comes out in the high lane, where the next product reads it.
        let remainder = if const { W::WIDTH <= 32 } {
            let quotient = cpu.mul_blocks::<LOW_LOW>(reciprocal, sum);
            cpu.xor(sum, cpu.mul_blocks::<LOW_HIGH>(tail, quotient))
        } else {
            let carry = cpu.shr(cpu.lows(cpu.splat(0), sum), 64 - slack);
            let sum = cpu.xor(cpu.shl(sum, slack), carry);
            let quotient = cpu.xor(sum, cpu.mul_blocks::<LOW_HIGH>(reciprocal, sum));
            cpu.shr(cpu.xor(sum, cpu.mul_blocks::<LOW_HIGH>(tail, quotient)), slack)
        };
        let mut lanes = [0u64; 4];
        cpu.store(&mut lanes, remainder);
        lanes[0]
    }

    #[inline(always)]
    pub fn mul<W: Word, C: Carryless>(&self, cpu: C, a: u64, b: u64) -> u64 {
        self.reduce::<W, C>(cpu, cpu.mul_blocks::<LOW_LOW>(cpu.splat(a), cpu.splat(b)))
    }
}
