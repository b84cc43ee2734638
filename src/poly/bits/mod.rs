//! Polynomials over GF(2) at word speed.

mod div;
mod gcd;
mod masks;
mod modulus;
mod sieve;
mod terms;

use alloc::vec;
use core::ops::{BitXor, Mul};

use rand_core::Rng;
use smallvec::SmallVec;

use super::{Poly, mul};
use crate::field::{Field, PrimeField, RuntimePrimeField};
use crate::kernel::Cpu;
use crate::kernel::bits::{Square, add_into, add_product};
pub(crate) use modulus::{BitComposer, BitModulus};
pub(crate) use sieve::MAX_SIEVED_BITS;
pub(crate) use terms::BitTerms;

/// From this many words in the shorter factor, transforms of the unpacked coefficients beat
/// Karatsuba's method on the packed ones.
const TRANSFORM_WORDS: usize = 1 << 17;

const INLINE_WORDS: usize = 4;

/// A polynomial over GF(2), with the coefficient of xⁱ in bit i. The last word is not zero.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Bits(SmallVec<[u64; INLINE_WORDS]>);

impl Bits {
    pub fn pack<F: Field>(f: &Poly<F>) -> Self {
        let bit = |(i, c)| u64::from(!f.field.is_zero(c)) << i;
        let word = |coeffs| <[_]>::iter(coeffs).enumerate().map(bit).fold(0, BitXor::bitxor);
        Self(f.coeffs.chunks(64).map(word).collect())
    }

    pub fn unpack<F: Field>(&self, field: &F) -> Poly<F> {
        let (words, elems) = (&self.0[..], [field.zero(), field.one()]);
        let coeff = |i: usize| elems[(words[i / 64] >> (i % 64) & 1) as usize].clone();
        Poly { field: field.clone(), coeffs: (0..self.len()).map(coeff).collect() }
    }

    /// The same polynomial, for the quasi-linear algorithms that huge degrees need.
    fn unpacked(&self) -> Poly<RuntimePrimeField> {
        self.unpack(&PrimeField::<2>.into())
    }

    #[inline]
    pub fn from_word(word: u64) -> Self {
        Self(SmallVec::from_buf_and_len([word, 0, 0, 0], usize::from(word != 0)))
    }

    fn from_words(words: &[u64]) -> Self {
        Self(SmallVec::from_slice(significant(words)))
    }

    /// What `write` leaves in `len` words that start as zeros.
    fn build(len: usize, write: impl FnOnce(&mut [u64])) -> Self {
        let mut bits = Self(if len <= INLINE_WORDS {
            SmallVec::from_buf_and_len([0; _], len)
        } else {
            vec![0; len].into()
        });
        write(&mut bits.0);
        bits.trim();
        bits
    }

    pub fn monomial(power: usize) -> Self {
        Self::build(power / 64 + 1, |words| words[power / 64] = 1 << (power % 64))
    }

    /// A uniformly random polynomial with at most `len` coefficients.
    pub fn random(len: usize, rng: &mut impl Rng) -> Self {
        Self::build(len.div_ceil(64), |words| {
            for (i, word) in words.iter_mut().enumerate() {
                *word = rng.next_u64() >> (64 * (i + 1)).saturating_sub(len);
            }
        })
    }

    /// The number of coefficients up to the leading one.
    #[inline]
    pub fn len(&self) -> usize {
        self.0.last().map_or(0, |top| 64 * self.0.len() - top.leading_zeros() as usize)
    }

    /// The degree, with 0 for the zero polynomial.
    #[inline]
    pub fn deg(&self) -> usize {
        self.len().saturating_sub(1)
    }

    fn product(&self, other: &Self) -> Self {
        Self::build(self.0.len() + other.0.len(), |out| add_window(out, &self.0, &other.0, 0))
    }

    pub fn square(&self) -> Self {
        Self::build(2 * self.0.len(), |out| Cpu::best().run(Square { out, a: &self.0 }))
    }

    pub fn derivative(&self) -> Self {
        Self::build(self.0.len(), |out| {
            out.iter_mut().zip(&self.0).for_each(|(out, word)| *out = word >> 1 & EVEN_BITS);
        })
    }

    /// The square root of a square: its even bits, closed up.
    pub fn sqrt(&self) -> Self {
        Self::build(self.0.len().div_ceil(2), |out| {
            for (i, &word) in self.0.iter().enumerate() {
                out[i / 2] |= [1, 2, 4, 8, 16].into_iter().fold(word, close_up) << (i % 2 * 32);
            }
        })
    }

    /// The 64 coefficients from x^`start` upwards.
    #[inline]
    fn word_at(&self, start: usize) -> u64 {
        let word = |i: usize| u128::from(self.0.get(i).copied().unwrap_or(0));
        ((word(start / 64 + 1) << 64 | word(start / 64)) >> (start % 64)) as u64
    }

    /// The coefficients below x^128.
    #[inline]
    fn from_double_word(bits: u128) -> Self {
        Self::build(2, |out| out.copy_from_slice(&[bits as u64, (bits >> 64) as u64]))
    }

    #[inline]
    fn low_double_word(&self) -> u128 {
        u128::from(self.word_at(64)) << 64 | u128::from(self.word_at(0))
    }

    /// The quotient by x^`power`.
    fn shifted_down(&self, power: usize) -> Self {
        Self::build(self.len().saturating_sub(power).div_ceil(64), |out| {
            out.iter_mut().enumerate().for_each(|(i, out)| *out = self.word_at(power + 64 * i));
        })
    }

    #[inline]
    fn trim(&mut self) {
        self.0.truncate(significant(&self.0).len());
    }
}

const EVEN_BITS: u64 = u64::MAX / 3;

/// Joins pairs of runs of `run` bits, each of which has as many zeros above it.
fn close_up(word: u64, run: u32) -> u64 {
    (word | word >> run) & (u64::MAX / ((1 << (2 * run)) + 1))
}

/// The words up to the last that is not zero.
#[inline]
fn significant(words: &[u64]) -> &[u64] {
    &words[..words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1)]
}

/// Adds the words of a·b from word `start` upwards to `out`. Chooses the method.
#[inline]
fn add_window(out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
    if a.len().min(b.len()) < TRANSFORM_WORDS {
        add_product(Cpu::best(), out, a, b, start);
    } else {
        add_window_by_transforms(out, a, b, start);
    }
}

fn add_window_by_transforms(out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
    let [a, b] = [a, b].map(|words| Bits::from_words(words).unpacked());
    let window = mul::window(&a.field, &a.coeffs, &b.coeffs, 64 * start, 64 * out.len());
    add_into(out, &Bits::pack(&Poly::from_vec(&a.field, window)).0);
}

// The derived form would copy word by word.
impl Clone for Bits {
    #[inline]
    fn clone(&self) -> Self {
        Self(SmallVec::from_slice(&self.0))
    }
}

/// The sum, which is also the difference.
impl BitXor<&Self> for Bits {
    type Output = Self;

    #[inline]
    fn bitxor(mut self, other: &Self) -> Self {
        if self.0.len() < other.0.len() {
            self.0.resize(other.0.len(), 0);
        }
        add_into(&mut self.0, &other.0);
        self.trim();
        self
    }
}

impl Mul for &Bits {
    type Output = Bits;

    fn mul(self, other: Self) -> Bits {
        self.product(other)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::SeededRng;

    #[test]
    fn products_by_transforms_match_packed_products() {
        let rng = &mut SeededRng::new(1);
        let (a, b) = (Bits::random(1500, rng), Bits::random(2100, rng));
        for (start, len) in [(0, 57), (0, 20), (30, 40)] {
            let by = |add: fn(&mut [u64], &[u64], &[u64], usize)| {
                Bits::build(len, |out| add(out, &a.0, &b.0, start))
            };
            assert_eq!(by(add_window_by_transforms), by(add_window));
        }
    }
}
