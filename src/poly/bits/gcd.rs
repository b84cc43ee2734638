//! The gcd of packed polynomials, by Lehmer's method: the top words decide many steps at once.

use core::mem::swap;

use super::Bits;
use crate::kernel::Cpu;
use crate::kernel::bits::EuclidStep;
use crate::support::{Cancelled, Watch};

/// From this many words up, the half-gcd of the unpacked coefficients is faster.
const HALF_GCD_WORDS: usize = 1 << 16;

impl Bits {
    pub fn gcd(&self, other: &Self, watch: Watch<'_>) -> Result<Self, Cancelled> {
        let (mut a, mut b) = (self.clone(), other.clone());
        loop {
            if a.len() < b.len() {
                swap(&mut a, &mut b);
            }
            match (&a.0[..], &b.0[..]) {
                (_, []) => return Ok(a),
                (&[a], &[b]) => return Ok(Self::from_word(gcd_of_words(a, b))),
                (_, words) if words.len() >= HALF_GCD_WORDS => return a.gcd_unpacked(&b, watch),
                _ if a.len() - b.len() >= 32 => a = a.div_rem(&b).1,
                _ => {
                    let cut = a.len() - 64;
                    let matrix = steps_on_top_words(a.word_at(cut), b.word_at(cut));
                    b.0.resize(a.0.len(), 0);
                    Cpu::best().run(EuclidStep { a: &mut a.0, b: &mut b.0, matrix });
                    a.trim();
                    b.trim();
                }
            }
            watch.poll()?;
        }
    }

    fn gcd_unpacked(&self, other: &Self, watch: Watch<'_>) -> Result<Self, Cancelled> {
        Ok(Self::pack(&self.unpacked().gcd_watched(&other.unpacked(), watch)?))
    }
}

/// The matrix of Euclid's steps on `a` of degree 63 and `b`, until one has a degree below 32.
///
/// Its entries have degrees below 32, so the terms under these words cannot have changed a step.
fn steps_on_top_words(mut a: u64, mut b: u64) -> [[u64; 2]; 2] {
    // The two entries of a row share a word.
    let (mut row_a, mut row_b) = (1u64, 1u64 << 32);
    while b >> 32 != 0 {
        let shift = a.ilog2() - b.ilog2();
        let (c, row_c) = (a ^ b << shift, row_a ^ row_b << shift);
        (row_a, row_b) = core::hint::select_unpredictable(c < b, (row_b, row_c), (row_c, row_b));
        (a, b) = (b.max(c), b.min(c));
    }
    [row_a, row_b].map(|row| [row & 0xffff_ffff, row >> 32])
}

/// Stein's binary algorithm, for words that are not zero.
fn gcd_of_words(a: u64, b: u64) -> u64 {
    let common_zeros = (a | b).trailing_zeros();
    let (mut a, mut b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while a != b {
        (a, b) = ((a ^ b) >> (a ^ b).trailing_zeros(), a.min(b));
    }
    a << common_zeros
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::SeededRng;
    use crate::support::unwatched;

    #[test]
    fn lehmers_gcd_matches_the_half_gcd() {
        let rng = &mut SeededRng::new(1);
        let [a, b, common] = [2000, 1900, 300].map(|len| Bits::random(len, rng));
        let (a, b) = (&a * &common, &b * &common);
        let gcd = unwatched(|watch| a.gcd(&b, watch));
        assert_eq!(gcd.div_rem(&common).1, Bits::default());
        assert_eq!(gcd, unwatched(|watch| a.gcd_unpacked(&b, watch)));
    }
}
