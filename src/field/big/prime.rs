//! The work on a big prime that does not depend on the number of limbs, and so is compiled once.

use alloc::format;

use num_bigint::BigUint;

use crate::Error;
use crate::integer::is_prime;
use crate::syntax::parse_integer;

/// The length of the longest prime. It bounds the time that the test of primality can take.
const MAX_BITS: u64 = 4096;

/// The length of the longest text that is read: over three times what a prime can need.
const MAX_TEXT_BYTES: usize = 4096;

const NOT_AN_INTEGER: &str = "a prime must be a positive integer, such as 2^255 - 19";

/// An error unless `p` is a prime that this many limbs hold.
pub(crate) fn check_prime(p: &BigUint, limbs: usize) -> Result<(), Error> {
    let bits = p.bits();
    if bits > MAX_BITS {
        return Err(Error::limit(format!("the modulus has {bits} bits; the limit is {MAX_BITS}")));
    }
    if bits > 64 * limbs as u64 {
        return Err(Error::PrimeTooWide { bits, limbs });
    }
    if is_prime(p)? { Ok(()) } else { Err(Error::NotPrime { modulus: p.clone() }) }
}

/// Reads a number in decimal or in hex after `0x`, or an expression in such numbers.
pub(crate) fn parse_modulus(text: &str) -> Result<BigUint, Error> {
    if text.len() > MAX_TEXT_BYTES {
        let len = text.len();
        return Err(Error::limit(format!(
            "the modulus is written in {len} bytes, far more than a prime of {MAX_BITS} bits needs"
        )));
    }
    if !text.contains(['+', '-', '−', '–', '*', '^', '(']) {
        return parse_number(text);
    }
    let negative = || Error::Parse { line: 1, column: 1, reason: NOT_AN_INTEGER.into() };
    parse_integer(text, NOT_AN_INTEGER)?.to_biguint().ok_or_else(negative)
}

fn parse_number(text: &str) -> Result<BigUint, Error> {
    let number = text.trim_start();
    let (digits, radix, name) = match number.strip_prefix("0x").or(number.strip_prefix("0X")) {
        Some(digits) => (digits, 16, "hex"),
        None => (number, 10, "decimal"),
    };
    let rest = digits.trim_start_matches(|c: char| c.is_digit(radix));
    match BigUint::parse_bytes(&digits.as_bytes()[..digits.len() - rest.len()], radix) {
        Some(n) if rest.trim_end().is_empty() => Ok(n),
        _ => {
            let read = &text[..text.len() - rest.len()];
            Err(Error::Parse {
                line: read.split('\n').count(),
                column: read.chars().rev().take_while(|&c| c != '\n').count() + 1,
                reason: format!(
                    "expected a {name} digit; write the prime in decimal, or in hex after 0x"
                ),
            })
        }
    }
}
