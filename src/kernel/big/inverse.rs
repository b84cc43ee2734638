//! Inverses modulo an odd prime of any length, by the gcd of Bernstein and Yang.
//!
//! From (δ, f, g) = (1, p, a), it repeats this *division step* until g is 0, and f is then ±1:
//!
//! ```text
//! if g is odd and δ > 0: (δ, f, g) ← (−δ, g, −f)
//! if g is odd:           g ← g + f
//! (δ, g) ← (δ + 1, g/2)
//! ```
//!
//! 1. The next 62 steps depend only on the low 62 bits of f and g. They run on single words, and
//!    their matrix then moves the whole numbers, which are kept in [`Digits`] of that length.
//! 2. A run of halvings is one shift, and up to six additions of f are one product.

use smallvec::smallvec;

use super::signed::{BITS, Digits, MASK, apply, to_digits};
use crate::kernel::arrays::InlineMap;
use crate::kernel::word::inverse_mod_word;

/// a ← 1/a, for 0 < a < p. Both have the same number of limbs.
#[inline]
pub(crate) fn invert(a: &mut [u64], p: &[u64]) {
    debug_assert!(a.len() == p.len() && p[0] % 2 == 1);
    let (modulus, neg_inverse) = (to_digits(p), inverse_mod_word(p[0]).wrapping_neg() as i64);
    // Modulo p, f = d·a and g = e·a.
    let (mut f, mut g, mut delta) = (modulus.clone(), to_digits(a), 1);
    let [mut d, mut e]: [Digits; 2] = [smallvec![0; f.len()], smallvec![0; f.len()]];
    e[0] = 1;
    while g.iter().any(|&digit| digit != 0) {
        let matrix = steps(&mut delta, f[0], g[0]);
        // These multiples of p, of at most 2^61 in size, make the new d and e divisible by 2^62.
        let low = |[s, t]: [i64; 2]| s.wrapping_mul(d[0]).wrapping_add(t.wrapping_mul(e[0]));
        let multiples = matrix.inline_map(|row| low(row).wrapping_mul(neg_inverse) << 2 >> 2);
        apply(matrix, [&mut d, &mut e], multiples, &modulus);
        apply(matrix, [&mut f, &mut g], [0; 2], &[]);
    }
    // Now f = ±1, and d is within a few multiples of p.
    let top = d.len() - 1;
    scale_and_add(&mut d, if f[top] < 0 { -1 } else { 1 }, 0, &modulus);
    while d[top] >= 0 {
        scale_and_add(&mut d, 1, -1, &modulus);
    }
    while d[top] < 0 {
        scale_and_add(&mut d, 1, 1, &modulus);
    }
    // Back from digits to limbs.
    for (i, limb) in a.iter_mut().enumerate() {
        let (digit, bit) = (64 * i / BITS as usize, 64 * i % BITS as usize);
        *limb = (d[digit] >> bit) as u64 | (d[digit + 1] as u64) << (BITS as usize - bit);
    }
}

/// 2^62 times the map of 62 steps on (f, g), where f is odd. A row's sizes add up to at most 2^62.
#[inline]
fn steps(delta: &mut i64, mut f: i64, mut g: i64) -> [[i64; 2]; 2] {
    let (mut top, mut bottom, mut left) = ([1i64, 0], [0i64, 1], BITS);
    loop {
        let zeros = g.trailing_zeros().min(left);
        (g, top, left) = (g >> zeros, top.inline_map(|entry| entry << zeros), left - zeros);
        *delta += i64::from(zeros);
        if left == 0 {
            return [top, bottom];
        }
        if *delta > 0 {
            (*delta, f, g) = (-*delta, g, f.wrapping_neg());
            (top, bottom) = (bottom, top.inline_map(|entry| -entry));
        }
        // Until the next swap, steps only add multiples of f. Modulo 64, −1/f is f·(f² − 2).
        let mask = (1 << (1 - *delta).min(left.min(6).into())) - 1;
        let multiple = g.wrapping_mul(f).wrapping_mul(f.wrapping_mul(f).wrapping_sub(2)) & mask;
        g = g.wrapping_add(multiple.wrapping_mul(f));
        bottom = [0, 1].inline_map(|i| bottom[i] + multiple * top[i]);
    }
}

/// x ← `sign`·x + `multiple`·p, where those are 0 or ±1.
#[inline]
fn scale_and_add(x: &mut [i64], sign: i64, multiple: i64, p: &[i64]) {
    let mut sum = 0;
    for (x, p) in x.iter_mut().zip(p) {
        sum = (sum >> BITS) + sign * *x + multiple * p;
        *x = sum & MASK;
    }
    x[p.len() - 1] = sum;
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;

    use super::*;

    #[test]
    fn inverses_match_those_of_big_integers() {
        let mersenne = [2u32, 61, 127, 521, 2203].map(|bits| (BigUint::ONE << bits) - 1u32);
        let full =
            [(64u32, 59u32), (256, 189), (1984, 1)].map(|(bits, c)| (BigUint::ONE << bits) - c);
        for p in mersenne.into_iter().chain(full) {
            let limbs = p.to_u64_digits();
            let powers =
                core::iter::successors(Some(BigUint::ONE), |a| Some((a * a * 5u32 + 2u32) % &p));
            for a in powers.take(40).chain([&p - 1u32, &p >> 1, BigUint::ONE << (p.bits() - 1)]) {
                let Some(mut expected) = a.modinv(&p).map(|n| n.to_u64_digits()) else { continue };
                let mut found = a.to_u64_digits();
                found.resize(limbs.len(), 0);
                expected.resize(limbs.len(), 0);
                invert(&mut found, &limbs);
                assert_eq!(found, expected, "{a} modulo {p}");
            }
        }
    }
}
