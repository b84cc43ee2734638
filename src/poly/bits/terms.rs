//! Reduction by the terms of a packed modulus that has few: a shift and a sum for each.

use alloc::vec::Vec;

use super::Bits;

/// This many terms below the leading one always beat Barrett's method, and one more does for every
/// so many words.
const FEW_TERMS: usize = 4;
const WORDS_PER_TERM: usize = 8;

/// A modulus whose second term lies a word or more below its first.
pub(crate) struct BitTerms {
    degree: usize,
    /// Below the degree, ascending.
    exponents: Vec<usize>,
}

impl BitTerms {
    /// `None` unless this way is the fastest.
    pub fn of(f: &Bits) -> Option<Self> {
        let (degree, mut allowed) = (f.deg(), 1 + FEW_TERMS + f.0.len() / WORDS_PER_TERM);
        for word in &f.0 {
            allowed = allowed.checked_sub(word.count_ones() as usize)?;
        }
        let words = f.0.iter().enumerate().filter(|&(_, &word)| word != 0);
        let bits = words.flat_map(|(i, word)| {
            (0..64).filter(move |bit| word >> bit & 1 == 1).map(move |bit| 64 * i + bit)
        });
        let exponents: Vec<_> = bits.filter(|&exponent| exponent < degree).collect();
        (exponents.last()? + 64 <= degree).then_some(Self { degree, exponents })
    }

    pub fn len(&self) -> usize {
        self.exponents.len()
    }

    /// Leaves the remainder in the words up to that of the leading term, and spoils the others.
    pub fn reduce(&self, wide: &mut [u64]) {
        let Self { degree, ref exponents } = *self;
        let (last, block) = (degree / 64, (degree - exponents[exponents.len() - 1]) / 64);
        let mut len = wide.len();
        while len > last + 1 {
            let start = (last + 1).max(len - block);
            let (below, top) = wide[..len].split_at_mut(start);
            for exponent in exponents {
                add_shifted(below, top, 64 * start - degree + exponent);
            }
            len = start;
        }
        if let Some(word) = wide.get_mut(last) {
            let top = *word >> (degree % 64);
            *word ^= top << (degree % 64);
            exponents.iter().for_each(|&exponent| add_shifted(wide, &[top], exponent));
        }
    }
}

/// a ← a + b·x^`power`, for a `b` that is not empty.
#[inline]
fn add_shifted(a: &mut [u64], b: &[u64], power: usize) {
    let (a, bits) = (&mut a[power / 64..], power % 64);
    a[0] ^= b[0] << bits;
    for ((a, high), low) in a[1..].iter_mut().zip(&b[1..]).zip(b) {
        *a ^= high << bits | low >> 1 >> (63 - bits);
    }
    if bits > 0 {
        a[b.len()] ^= b[b.len() - 1] >> (64 - bits);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::SeededRng;
    use crate::poly::bits::BitModulus;

    #[test]
    fn reducing_by_the_terms_matches_division() {
        let rng = &mut SeededRng::new(1);
        for n in [65, 127, 128, 129, 191, 192, 571, 1024] {
            for second in [1, 63, 64, n / 2, n - 65, n - 64, n - 63].into_iter().filter(|&m| m > 0)
            {
                let f = Bits::monomial(n) ^ &Bits::monomial(second) ^ &Bits::from_word(1);
                assert_eq!(BitTerms::of(&f).is_some(), second + 64 <= n);
                let modulus = BitModulus::new(f.clone());
                for len in [0, 1, n, n + 1, n + 64, 2 * n - 1, 5 * n] {
                    let a = Bits::random(len, rng);
                    assert_eq!(modulus.reduce(&a), a.div_rem(&f).1, "{n} {second} {len}");
                }
            }
        }
    }
}
