//! Expressions in the integers: exponents and moduli such as `2^61 - 1`.

use alloc::format;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::{Algebra, Fault, Number, Outcome};

/// The length of the longest product or power. It keeps each to a few microseconds.
const MAX_BITS: u64 = 8192;

/// The integers, with the reason to give for anything else.
pub(super) struct Integers(pub &'static str);

impl Algebra for Integers {
    type Value = BigInt;

    fn number(&mut self, number: Number<'_>) -> Outcome<BigInt> {
        Ok(number.value().into())
    }

    fn variable(&mut self, _: usize) -> Outcome<BigInt> {
        Err(Fault::new(self.0))
    }

    fn generator(&mut self, _: usize, _: usize) -> Outcome<BigInt> {
        Err(Fault::new(self.0))
    }

    fn conway_root(&mut self, _: usize) -> Outcome<BigInt> {
        Err(Fault::new(self.0))
    }

    fn neg(&mut self, a: BigInt) -> BigInt {
        -a
    }

    fn add(&mut self, a: BigInt, b: BigInt) -> Outcome<BigInt> {
        Ok(a + b)
    }

    fn mul(&mut self, a: BigInt, b: BigInt) -> Outcome<BigInt> {
        bounded((a.bits() + b.bits()).saturating_sub(1), || a * b)
    }

    fn pow(&mut self, a: BigInt, exponent: &BigInt) -> Outcome<BigInt> {
        if exponent.is_negative() {
            return Err(Fault::new(self.0));
        }
        let n = exponent.to_u32().ok_or_else(too_long)?;
        bounded(a.bits().saturating_sub(1).saturating_mul(n.into()), || a.pow(n))
    }
}

/// Computes a number of at least `least_bits` bits, and at most about twice as many.
fn bounded(least_bits: u64, compute: impl FnOnce() -> BigInt) -> Outcome<BigInt> {
    (least_bits <= MAX_BITS).then(compute).filter(|n| n.bits() <= MAX_BITS).ok_or_else(too_long)
}

fn too_long() -> Fault {
    Fault::limit(format!("this exponent or modulus is past the limit of {MAX_BITS} bits"))
}
