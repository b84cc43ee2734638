//! The element of a big prime field.

use core::cmp::Ordering;
use core::fmt;

use num_bigint::BigUint;

use crate::kernel::arrays::inline_from_fn;

/// An element of [`BigPrimeField<LIMBS>`](crate::BigPrimeField): its least non-negative residue.
///
/// It does not know its prime, so the field makes it and does its arithmetic. It prints, and
/// orders, as the integer does.
///
/// ```
/// use berlekamp_rabin::{BigPrimeField, Field};
///
/// let field: BigPrimeField<2> = "0x7fffffffffffffffffffffffffffffff".parse()?;
/// let a = field.integer(-1);
/// assert_eq!(a.to_string(), "170141183460469231731687303715884105726");
/// assert_eq!(a.limbs(), &[u64::MAX - 1, u64::MAX >> 1]);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct BigResidue<const LIMBS: usize>(pub(crate) [u64; LIMBS]);

impl<const LIMBS: usize> BigResidue<LIMBS> {
    /// The residue in base 2^64, the low word first.
    #[inline]
    pub fn limbs(&self) -> &[u64; LIMBS] {
        &self.0
    }

    #[inline]
    pub(crate) fn from_word(word: u64) -> Self {
        let mut limbs = [0; LIMBS];
        limbs[0] = word;
        Self(limbs)
    }

    /// `n` modulo B^`LIMBS`.
    pub(crate) fn truncating(n: &BigUint) -> Self {
        let mut digits = n.iter_u64_digits();
        Self(inline_from_fn(|_| digits.next().unwrap_or(0)))
    }

    pub(crate) fn value(&self) -> BigUint {
        from_limbs(&self.0)
    }
}

/// The number with these limbs.
fn from_limbs(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

impl<const LIMBS: usize> Ord for BigResidue<LIMBS> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.iter().rev().cmp(other.0.iter().rev())
    }
}

impl<const LIMBS: usize> PartialOrd for BigResidue<LIMBS> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<const LIMBS: usize> fmt::Display for BigResidue<LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.value(), f)
    }
}

impl<const LIMBS: usize> fmt::LowerHex for BigResidue<LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::LowerHex::fmt(&self.value(), f)
    }
}

impl<const LIMBS: usize> fmt::Debug for BigResidue<LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
