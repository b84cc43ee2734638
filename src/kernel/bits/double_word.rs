//! Products modulo a polynomial f of degree n from 64 to 127, by Barrett's method on 128-bit words.
//!
//! The quotient of a·b by f is ⌊⌊a·b/xⁿ⌋·⌊x^(2n)/f⌋/xⁿ⌋, exactly, because there are no carries.

use crate::kernel::carryless::{Carryless, CarrylessKernel};

/// The product of `factors` modulo `f`, given `reciprocal` = ⌊x^(2n)/f⌋.
pub(crate) struct DoubleWordProduct {
    pub factors: [u128; 2],
    pub f: u128,
    pub reciprocal: u128,
}

impl CarrylessKernel for DoubleWordProduct {
    type Output = u128;

    #[inline(always)]
    fn run<C: Carryless>(self, cpu: C) -> u128 {
        let Self { factors: [a, b], f, reciprocal } = self;
        let n = f.ilog2();
        debug_assert!(n >= 64 && (a | b) >> n == 0);
        let over_x_to_the_n = |[low, high]: [u128; 2]| low >> n | high << (128 - n);
        let product = mul(cpu, a, b);
        let quotient = over_x_to_the_n(mul(cpu, over_x_to_the_n(product), reciprocal));
        product[0] ^ mul(cpu, quotient, f)[0]
    }
}

/// The low half of a·b, and the high half.
#[inline(always)]
fn mul<C: Carryless>(cpu: C, a: u128, b: u128) -> [u128; 2] {
    let (a_low, a_high, b_low, b_high) = (a as u64, (a >> 64) as u64, b as u64, (b >> 64) as u64);
    let middle = cpu.mul(a_low, b_high) ^ cpu.mul(a_high, b_low);
    [cpu.mul(a_low, b_low) ^ middle << 64, cpu.mul(a_high, b_high) ^ middle >> 64]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::Cpu;

    #[test]
    fn products_match_shifts_and_additions_on_every_back_end() {
        for n in [64, 65, 100, 127] {
            let [a, b, tail] = [u128::MAX, 3u128.pow(80), 7u128.pow(45)].map(|x| x >> (128 - n));
            let f = 1 << n | tail;
            // x·r modulo f, and the digit of the quotient.
            let times_x = |r: u128| ((r << 1) ^ (f * (r >> (n - 1))), r >> (n - 1));
            let expected = (0..n).rev().fold(0, |sum, i| times_x(sum).0 ^ (a * (b >> i & 1)));
            let divide = |(rest, quotient): (u128, u128), _| {
                let (rest, digit) = times_x(rest);
                (rest, quotient << 1 | digit)
            };
            let (_, reciprocal) = (0..2 * n).fold((1, 0), divide);
            for cpu in Cpu::each_carryless() {
                let product = DoubleWordProduct { factors: [a, b], f, reciprocal };
                assert_eq!(cpu.run(product), expected, "{n}");
            }
        }
    }
}
