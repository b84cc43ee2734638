//! Trial division of up to two words by every irreducible whose remainders fit a byte.
//!
//! A remainder is linear in the dividend, so all of them are one sum of rows.

use super::Bits;
use super::div::divide_words;
use crate::support::for_each_position;

const DEPTH: usize = 8;

/// The most coefficients that a dividend has.
pub(crate) const MAX_SIEVED_BITS: usize = 128;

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
static REMAINDERS: [Remainders; MAX_SIEVED_BITS] = {
    let (mut rows, mut at) = ([[0; _]; MAX_SIEVED_BITS], 0);
    while at < MAX_SIEVED_BITS * DIVISORS.len() {
        let (power, i) = (at % MAX_SIEVED_BITS, at / MAX_SIEVED_BITS);
        let shifted = if power == 0 { 1 } else { 2 * rows[power - 1][i] as u64 };
        rows[power][i] =
            if shifted == 0 { 0 } else { divide_words(shifted, DIVISORS[i] as u64).1 as u8 };
        at += 1;
    }
    rows
};

/// The quotient of `a` ≠ 0 by one of the divisors, if it leaves no remainder.
fn exact_quotient(a: u128, divisor: u16) -> Option<u128> {
    if divisor == 0b10 {
        return (a & 1 == 0).then_some(a >> 1);
    }
    // For m = 2^k, d^m = d(x^m) is 1 modulo x^m. So 1/d = d(x)·d(x²)·d(x⁴)··· as a power series.
    let (degree, mut series) = (a.ilog2(), a);
    for k in 0..=degree.checked_ilog2()? {
        let (factor, mut terms) = (series, divisor & !1);
        while terms != 0 {
            series ^= factor.unbounded_shl(terms.trailing_zeros() << k);
            terms &= terms - 1;
        }
    }
    let quotient = series & u128::MAX >> a.leading_zeros();
    (quotient.ilog2() + divisor.ilog2() == degree).then_some(quotient)
}

impl Bits {
    /// Divides out the small factors, and gives the degree up to which none is left. `found` gets each
    /// with its multiplicity, and ends the search by giving `false`.
    pub fn sieve(&mut self, found: &mut dyn FnMut(Self, usize) -> bool) -> usize {
        if self.len() > MAX_SIEVED_BITS {
            return 0;
        }
        let (mut remainders, mut is_wanted): (Remainders, _) = ([0; _], true);
        for (&(mut terms), rows) in self.0.iter().zip(REMAINDERS.chunks(64)) {
            while terms != 0 {
                let row = &rows[terms.trailing_zeros() as usize];
                remainders.iter_mut().zip(row).for_each(|(sum, term)| *sum ^= term);
                terms &= terms - 1;
            }
        }
        let mut dividend = self.low_double_word();
        for_each_position(
            &remainders[..DIVISORS.len()],
            |&rest| rest == 0,
            |i| {
                let (divisor, mut multiplicity) = (DIVISORS[i], 0);
                // An irreducible that is all that is left stays.
                while is_wanted
                    && (dividend != divisor.into() || multiplicity > 0)
                    && let Some(quotient) = exact_quotient(dividend, divisor)
                {
                    (dividend, multiplicity) = (quotient, multiplicity + 1);
                }
                is_wanted =
                    multiplicity > 0 && found(Self::from_word(divisor.into()), multiplicity);
            },
        );
        *self = Self::from_double_word(dividend);
        DEPTH
    }
}

#[test]
fn an_exact_quotient_is_that_of_long_division() {
    let rng = &mut crate::support::Stream::fixed();
    for (bits, divisor) in (0..MAX_SIEVED_BITS - DEPTH).flat_map(|bits| DIVISORS.map(|d| (bits, d)))
    {
        let [high, low] = [(); 2].map(|()| u128::from(rand_core::Rng::next_u64(rng)));
        let a = Bits::from_double_word((high << 64 | low) % (1 << bits) + (1 << bits));
        let d = Bits::from_word(divisor.into());
        for a in [&a * &d, a] {
            let (quotient, rest) = a.div_rem(&d);
            let expected = (rest == Bits::default()).then(|| quotient.low_double_word());
            assert_eq!(exact_quotient(a.low_double_word(), divisor), expected);
        }
    }
}
