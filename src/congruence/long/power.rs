//! Powers of x modulo a short polynomial, by the method of Bostan and Mori.
//!
//! [`chain`](crate::kernel::chain) derives the method. Its loops need elements of a fixed size, so
//! they cannot serve here.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;

use super::modulus::{LongModulus, LongResidue};

/// The n coefficients of x^`exponent` modulo the monic `f` of degree n ≥ 1.
pub(super) fn power_of_x(
    m: &LongModulus,
    f: &[LongResidue],
    exponent: &BigUint,
) -> Vec<LongResidue> {
    let (n, zero) = (f.len() - 1, m.zero());
    let reversed: Vec<_> = f.iter().rev().cloned().collect();

    // On the way down, each Q gives the next, V, by V(x²) = Q(x)·Q(−x).
    let (mut q, mut mirrors) = (reversed.clone(), Vec::new());
    for _ in 0..exponent.bits() {
        let signed =
            |(i, c): (usize, &LongResidue)| if i % 2 == 0 { c.clone() } else { m.sub(&zero, c) };
        let mirror: Vec<_> = q.iter().enumerate().map(signed).collect();
        // The terms of x^2k come in equal pairs, apart from the middle one.
        let twice: Vec<_> = q[..n].iter().map(|c| m.add(c, c)).collect();
        let coefficient = |k: usize| {
            let pairs = twice[..k].iter().rev().zip(&mirror[k + 1..]);
            m.dot(pairs.chain([(&q[k], &mirror[k])]))
        };
        q = (0..=n).map(coefficient).collect();
        mirrors.push(mirror);
    }

    // On the way up, `terms` has the n terms of 1/Q that end at x^N, where N is the leading bits of
    // the exponent. At first N = 0. Each step uses 1/Q(x) = Q(−x)/V(x²).
    let mut terms = vec![zero; n];
    terms[n - 1] = f[n].clone();
    for (level, mirror) in mirrors.iter().enumerate().rev() {
        let bit = usize::from(exponent.bit(level as u64));
        let term = |k: usize| {
            // Term t of 1/V meets coefficient `top` − 2t of Q(−x), if that is from 0 to n.
            let top = n - 1 + bit + k;
            let first = top.saturating_sub(n).div_ceil(2);
            m.dot(terms[first..].iter().zip(mirror[..=top - 2 * first].iter().rev().step_by(2)))
        };
        terms = (0..n).map(term).collect();
    }

    // The remainder, reversed, is the start of Q times these terms.
    (0..n).rev().map(|k| m.dot(terms.iter().zip(reversed[..=k].iter().rev()))).collect()
}
