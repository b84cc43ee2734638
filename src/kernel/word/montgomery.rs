//! Chains of products of single residues modulo an odd prime, in Montgomery's form.

use core::hint::select_unpredictable;

use super::modulus::mul_high;
use super::{WordModulus, mul_wide};

/// Holds a as a·R modulo p, with R = 2^64. If p is `NARROW`, below 2^32, a product is one word, and
/// R = −2^64 leaves nothing to subtract or correct.
#[derive(Clone, Copy)]
pub(crate) struct Montgomery<const NARROW: bool>(pub WordModulus);

impl<const NARROW: bool> Montgomery<NARROW> {
    /// a·R.
    #[inline(always)]
    pub fn import(self, a: u64) -> u64 {
        let raised = self.0.times_radix(a);
        if NARROW { self.0.sub(0, raised) } else { raised }
    }

    /// a·b/R.
    #[inline(always)]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        if NARROW {
            // With m = a·b/p modulo 2^64, m·p = a·b + 2^64·h for some h < p. So h ≡ −a·b/2^64.
            mul_high((a * b).wrapping_mul(self.0.inverse), self.0.p)
        } else {
            self.0.divide_by_radix(mul_wide(a, b))
        }
    }

    /// A positive power of `a`, times a `factor` in either form if there is one.
    #[inline(always)]
    pub fn times_power(self, factor: Option<u64>, a: u64, exponent: u64) -> u64 {
        debug_assert!(exponent > 0);
        let WordModulus { p, inverse, .. } = self.0;
        if NARROW || p >> 62 > 0 {
            return times_power(|a, b| self.mul(a, b), factor, a, exponent);
        }
        // As 4p < 2^64, factors below 2p have a product whose high word is below p. Adding p in
        // place of a correction then keeps the result below 2p too.
        let mul = |a, b| {
            let product = mul_wide(a, b);
            (product >> 64) as u64 + p - mul_high((product as u64).wrapping_mul(inverse), p)
        };
        self.0.sub(times_power(mul, factor, a, exponent), p)
    }
}

/// From the low bit up, the products run beside the chain of squarings and add no latency.
#[inline(always)]
fn times_power(mul: impl Fn(u64, u64) -> u64, factor: Option<u64>, a: u64, exponent: u64) -> u64 {
    let zeros = exponent.trailing_zeros();
    let mut square = (0..zeros).fold(a, |square, _| mul(square, square));
    let (mut power, mut rest) =
        (factor.map_or(square, |factor| mul(factor, square)), exponent >> zeros >> 1);
    while rest != 0 {
        square = mul(square, square);
        power = select_unpredictable(rest & 1 == 1, mul(power, square), power);
        rest >>= 1;
    }
    power
}
