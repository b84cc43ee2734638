//! The coefficients of Conway polynomials. They lie this low because GAP's text depends on them.
//!
//! Write a monic polynomial of degree k over GF(p) as Σ (−1)^(k−i)·αᵢ·xⁱ, and order these by
//! (α_(k−1), …, α₀). Conway's is the least primitive one whose root has, as its norm down to each
//! subfield, a root of that subfield's. Up to degree 3 the only subfield is GF(p), so that just
//! fixes α₀ and the search is short. Higher degrees are looked up.

mod table;

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::integer::factor_word;
use crate::kernel::word::WordModulus;
use crate::support::power;

/// The highest degree that is searched for.
const MAX_SEARCHED: usize = 3;

/// The k + 1 coefficients, constant term first, for a field of up to 2^32 elements, or for GF(2^k)
/// with k ≤ 128 where they are known.
pub(crate) fn coefficients(p: &BigUint, k: usize) -> Option<Vec<u64>> {
    let (p, last) = (p.to_u64()?, k.checked_sub(1)?);
    let index = if p == 2 {
        *table::BINARY.get(last).filter(|&&index| index != 0)?
    } else if k <= MAX_SEARCHED {
        let order = p.checked_pow(k as u32).filter(|&order| order <= 1 << 32)?;
        return Some(search(p, k, order));
    } else {
        let (_, indices) = table::ODD.iter().find(|(prime, _)| u64::from(*prime) == p)?;
        u128::from(*indices.get(last - MAX_SEARCHED)?)
    };
    Some(digits(index, p).take(k).chain([1]).collect())
}

/// The root of the Conway polynomial of degree 1.
pub(crate) fn least_primitive_root(p: u64) -> u64 {
    let (modulus, primes) = (WordModulus::new(p), factor_word(p - 1));
    let is_primitive = |&g: &u64| primes.iter().all(|(r, _)| modulus.pow(g, (p - 1) / r) != 1);
    (1..p).find(is_primitive).expect("the units of a field are cyclic")
}

/// Conway's polynomial of degree `k` ≤ 3, whose α₀ is the least primitive root.
fn search(p: u64, k: usize, order: u64) -> Vec<u64> {
    let (modulus, norm) = (WordModulus::new(p), least_primitive_root(p));
    let candidate = |rank: u128| -> Vec<u64> {
        let alphas = [norm].into_iter().chain(digits(rank, p)).take(k).enumerate();
        let signed = |(i, alpha)| if (k - i) % 2 == 1 { modulus.sub(0, alpha) } else { alpha };
        alphas.map(signed).chain([1]).collect()
    };
    // If x has order p^k − 1 then every non-zero residue is a unit, so f is irreducible too.
    let primes = factor_word(order - 1);
    let is_primitive = |f: &Vec<u64>| {
        let is_one = |n| digits(1, p).take(k).eq(power_of_x(&modulus, f, n));
        is_one(order - 1) && !primes.iter().any(|(r, _)| is_one((order - 1) / r))
    };
    (0..).map(candidate).find(is_primitive).expect("every field has a Conway polynomial")
}

/// xⁿ modulo the monic `f`, for n ≥ 1.
fn power_of_x(modulus: &WordModulus, f: &[u64], n: u64) -> Vec<u64> {
    let k = f.len() - 1;
    let times = |a: &Vec<u64>, b: &Vec<u64>| {
        // Horner's rule in the coefficients of a.
        a.iter().rfold(vec![0; k], |mut sum, &c| {
            sum.rotate_right(1);
            let top = core::mem::take(&mut sum[0]);
            for ((sum, &b), &f) in sum.iter_mut().zip(b).zip(f) {
                *sum = modulus.sub(modulus.add(*sum, modulus.mul(c, b)), modulus.mul(top, f));
            }
            sum
        })
    };
    let x = times(&vec![0, 1], &digits(1, modulus.p).take(k).collect());
    power(&x, &n.into(), |a| times(a, a), times).expect("the exponent is positive")
}

/// The digits of `n`, lowest first, and then zeros without end.
fn digits(n: u128, radix: u64) -> impl Iterator<Item = u64> {
    let radix = u128::from(radix);
    core::iter::successors(Some(n), move |n| Some(n / radix)).map(move |n| (n % radix) as u64)
}
