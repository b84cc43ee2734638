//! Arithmetic modulo an odd number m of n limbs in base B = 2^64, where n is known at run time.
//!
//! The simple way is a `BigUint` product and a division for each term of a sum. Here:
//!
//! 1. A sum of products is reduced once, at the end.
//! 2. The reduction has no division. It replaces the place Bⁱ of each high limb with B^(i+2) mod m,
//!    from a table, and then divides by B² in two steps of Montgomery's method.
//! 3. The two inner loops are unrolled for the widths that are both short and common.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::iter::{repeat, successors};

use num_bigint::BigUint;
use smallvec::{SmallVec, smallvec};

use crate::kernel::big::add_long_product;
use crate::kernel::word::{inverse_mod_word, mul_wide};

/// Residues of up to this many limbs, which hold P-521, stay off the heap.
pub(super) const INLINE_LIMBS: usize = 9;

/// [`LongModulus::combination`] divides by two to this power.
pub(super) const RADIX_BITS: usize = 128;

/// A number below the modulus, in exactly n limbs, the low one first.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct LongResidue(pub(super) SmallVec<[u64; INLINE_LIMBS]>);

impl LongResidue {
    pub fn value(&self) -> BigUint {
        BigUint::new(self.0.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
    }
}

impl Clone for LongResidue {
    /// `SmallVec` would clone limb by limb.
    #[inline]
    fn clone(&self) -> Self {
        Self(SmallVec::from_slice(&self.0))
    }
}

impl Ord for LongResidue {
    fn cmp(&self, other: &Self) -> Ordering {
        compare(&self.0, &other.0)
    }
}

impl PartialOrd for LongResidue {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// An odd m ≥ 3, with the constants that replace division by it.
#[derive(Debug)]
pub(super) struct LongModulus {
    pub limbs: Vec<u64>,
    /// −1/m modulo B.
    neg_inverse: u64,
    /// B^(i+2) mod m for each i from n − 1 to 2n, in n limbs each.
    places: Vec<u64>,
}

impl LongModulus {
    pub fn new(m: &BigUint) -> Self {
        debug_assert!(m.bit(0) && m.bits() > 1);
        let limbs = m.to_u64_digits();
        let n = limbs.len();
        let first = (BigUint::ONE << (64 * (n - 1) + RADIX_BITS)) % m;
        let places = successors(Some(first), |place| Some((place << 64u32) % m)).take(n + 2);
        let places = places.flat_map(|place| padded(&place, n)).collect();
        Self { neg_inverse: inverse_mod_word(limbs[0]).wrapping_neg(), limbs, places }
    }

    #[inline]
    pub fn zero(&self) -> LongResidue {
        LongResidue(smallvec![0; self.limbs.len()])
    }

    /// For `x` below m.
    pub fn residue(&self, x: &BigUint) -> LongResidue {
        LongResidue(padded(x, self.limbs.len()))
    }

    pub fn add(&self, a: &LongResidue, b: &LongResidue) -> LongResidue {
        let mut sum = a.clone();
        let carry = add_limbs(&mut sum.0, &b.0);
        self.reduce_once(&mut sum.0, carry);
        sum
    }

    pub fn sub(&self, a: &LongResidue, b: &LongResidue) -> LongResidue {
        let mut difference = a.clone();
        if sub_limbs(&mut difference.0, &b.0) {
            add_limbs(&mut difference.0, &self.limbs);
        }
        difference
    }

    /// The sum of the products of the pairs, modulo m.
    #[inline]
    pub fn dot<'a>(
        &self,
        pairs: impl IntoIterator<Item = (&'a LongResidue, &'a LongResidue)>,
    ) -> LongResidue {
        let mut sum: SmallVec<[u64; 2 * INLINE_LIMBS + 1]> = smallvec![0; 2 * self.limbs.len() + 1];
        pairs.into_iter().for_each(|(a, b)| add_product(&mut sum, &a.0, &b.0));
        self.reduce(&sum)
    }

    /// A number of 2n + 1 limbs, modulo m.
    fn reduce(&self, x: &[u64]) -> LongResidue {
        // The low n − 1 limbs are below m as they stand.
        let (low, high) = x.split_at(self.limbs.len() - 1);
        let mut sum = self.combination(high, &self.places);
        let (top, rest) = sum.0.split_last_mut().expect("a modulus has a limb");
        let carry;
        (*top, carry) = top.overflowing_add(add_limbs(rest, low).into());
        self.reduce_once(&mut sum.0, carry);
        sum
    }

    /// Σ digit·weight/B² modulo m, for weights of n limbs each that are at most m.
    pub fn combination(&self, digits: &[u64], weights: &[u64]) -> LongResidue {
        let mut result = self.zero();
        unrolled_if_short(
            self.limbs.len(),
            #[inline(always)]
            |n| {
                // The sum is `low` + `high`·Bⁿ.
                let (low, mut high) = (&mut result.0[..n], 0);
                for (&digit, weight) in digits.iter().zip(weights.chunks_exact(n)) {
                    high += u128::from(add_row(low, weight, digit));
                }
                // Twice, add the multiple of m that clears the lowest limb, and drop that limb. With d
                // digits the sum goes from below d·B·m to below (d + 1)·m, and then to below 2m.
                for _ in 0..2 {
                    let multiple = low[0].wrapping_mul(self.neg_inverse);
                    high += u128::from(add_row(low, &self.limbs[..n], multiple));
                    (1..n).for_each(|i| low[i - 1] = low[i]);
                    (low[n - 1], high) = (high as u64, high >> 64);
                }
                self.reduce_once(low, high != 0);
            },
        );
        result
    }

    /// x ← x + `carry`·Bⁿ modulo m, if that is below 2m.
    #[inline]
    fn reduce_once(&self, x: &mut [u64], carry: bool) {
        if carry || compare(x, &self.limbs).is_ge() {
            sub_limbs(x, &self.limbs);
        }
    }
}

/// Adds the product of two numbers of n limbs to a sum of 2n + 1.
fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    if a.len() > INLINE_LIMBS {
        let (low, top) = sum.split_at_mut(2 * a.len());
        top[0] += u64::from(add_long_product(low, a, b));
        return;
    }
    unrolled_if_short(
        a.len(),
        #[inline(always)]
        |n| {
            let (sum, a, b, mut carry) = (&mut sum[..=2 * n], &a[..n], &b[..n], 0);
            for i in 0..n {
                let spill = add_row(&mut sum[i..i + n], a, b[i]);
                let limb = u128::from(sum[i + n]) + u128::from(spill) + carry;
                (sum[i + n], carry) = (limb as u64, limb >> 64);
            }
            sum[2 * n] += carry as u64;
        },
    );
}

/// Calls `body` with `n`. Where that is a constant, the compiler unrolls the loops over it: five
/// limbs unrolled, with half as many products again, take the time of four in a loop.
#[inline(always)]
fn unrolled_if_short(n: usize, mut body: impl FnMut(usize)) {
    match n {
        5 => body(5),
        6 => body(6),
        7 => body(7),
        8 => body(8),
        9 => body(9),
        _ => body(n),
    }
}

/// Adds a·`digit` to `sum`, which is as long as a, and gives the limb that is carried out.
#[inline(always)]
fn add_row(sum: &mut [u64], a: &[u64], digit: u64) -> u64 {
    let mut carry = 0;
    for (sum, &a) in sum.iter_mut().zip(a) {
        let wide = mul_wide(a, digit) + u128::from(*sum) + u128::from(carry);
        (*sum, carry) = (wide as u64, (wide >> 64) as u64);
    }
    carry
}

/// a ← a + b, and the carry out.
#[inline]
fn add_limbs(a: &mut [u64], b: &[u64]) -> bool {
    add_row(a, b, 1) != 0
}

/// a ← a − b, and the borrow out.
#[inline]
fn sub_limbs(a: &mut [u64], b: &[u64]) -> bool {
    let mut borrow = 0;
    for (a, &b) in a.iter_mut().zip(b) {
        let wide = i128::from(*a) - i128::from(b) + borrow;
        (*a, borrow) = (wide as u64, wide >> 64);
    }
    borrow != 0
}

#[inline]
fn compare(a: &[u64], b: &[u64]) -> Ordering {
    a.iter().rev().cmp(b.iter().rev())
}

fn padded(x: &BigUint, n: usize) -> SmallVec<[u64; INLINE_LIMBS]> {
    x.iter_u64_digits().chain(repeat(0)).take(n).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_width_matches_big_integers() {
        for n in 1..=12u32 {
            let radix = BigUint::ONE << (64 * n);
            for m in
                [&radix - 1u32, (&radix >> 64u32) * 2u32 + 1u32, (&radix / 7u32) | BigUint::ONE]
            {
                let modulus = LongModulus::new(&m);
                let values = [BigUint::ZERO, BigUint::ONE, &m / 3u32, &m - 2u32, &m - 1u32];
                for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
                    let (x, y) = (modulus.residue(a), modulus.residue(b));
                    assert_eq!(x.cmp(&y), a.cmp(b));
                    assert_eq!(modulus.add(&x, &y).value(), (a + b) % &m);
                    assert_eq!(modulus.sub(&x, &y).value(), (a + &m - b) % &m);
                    assert_eq!(modulus.dot([(&x, &y); 9]).value(), a * b * 9u32 % &m);
                }
            }
        }
    }
}
