//! Trial division of one word by every irreducible whose remainders fit a byte.
//!
//! A remainder is linear in the dividend, so all of them are one sum of rows.

use super::Bits;
use super::div::divide_words;
use crate::support::for_each_position;

const DEPTH: usize = 8;

/// The irreducibles up to that degree, ascending.
const DIVISORS: [u16; 71] = {
    let (mut divisors, mut count, mut candidate) = ([0; 71], 0, 2);
    while candidate < 2 << DEPTH {
        let mut i = 0;
        while i < count && divide_words(candidate, divisors[i] as u64).1 != 0 {
            i += 1;
        }
        if i == count {
            (divisors[count], count) = (candidate as u16, count + 1);
        }
        candidate += 1;
    }
    divisors
};

/// In whole vectors.
type Remainders = [u8; DIVISORS.len().next_multiple_of(16)];

/// Remainders i has the remainders of xⁱ.
static REMAINDERS: [Remainders; 64] = {
    let (mut rows, mut at) = ([[0; _]; 64], 0);
    while at < 64 * DIVISORS.len() {
        let (power, i) = (at % 64, at / 64);
        rows[power][i] = divide_words(1 << power, DIVISORS[i] as u64).1 as u8;
        at += 1;
    }
    rows
};

impl Bits {
    /// Divides out the small factors, and gives the degree up to which none is left. `found` gets each
    /// with its multiplicity, and ends the search by giving `false`.
    pub fn sieve(&mut self, found: &mut dyn FnMut(Self, usize) -> bool) -> usize {
        let &[mut word] = &self.0[..] else { return 0 };
        let (mut remainders, mut terms, mut is_wanted): (Remainders, _, _) = ([0; _], word, true);
        while terms != 0 {
            let row = &REMAINDERS[terms.trailing_zeros() as usize];
            remainders.iter_mut().zip(row).for_each(|(sum, term)| *sum ^= term);
            terms &= terms - 1;
        }
        for_each_position(
            &remainders[..DIVISORS.len()],
            |&rest| rest == 0,
            |i| {
                let (divisor, mut multiplicity) = (u64::from(DIVISORS[i]), 0);
                // An irreducible that is all that is left stays.
                while is_wanted
                    && (word != divisor || multiplicity > 0)
                    && let (quotient, 0) = divide_words(word, divisor)
                {
                    (word, multiplicity) = (quotient, multiplicity + 1);
                }
                is_wanted = multiplicity > 0 && found(Self::from_word(divisor), multiplicity);
            },
        );
        *self = Self::from_word(word);
        DEPTH
    }
}
