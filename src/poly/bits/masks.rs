//! Polynomials over GF(2) to and from bit masks.

use num_bigint::BigUint;

use super::Bits;
use crate::{Poly, PrimeField};

impl Poly<PrimeField<2>> {
    /// The polynomial whose coefficient of xⁱ is bit i of `mask`.
    ///
    /// The mask is full: it includes the leading term, which tables of CRCs often leave out.
    ///
    /// ```
    /// use berlekamp_rabin::Poly;
    ///
    /// let crc32 = Poly::from_mask(0x1_04c1_1db7);
    /// assert_eq!(crc32.degree(), Some(32));
    /// assert_eq!(crc32.to_mask(), Some(0x1_04c1_1db7));
    /// ```
    pub fn from_mask(mask: u128) -> Self {
        Bits::from_words(&[mask as u64, (mask >> 64) as u64]).unpack(&PrimeField)
    }

    /// As [`from_mask`](Self::from_mask), for any degree.
    pub fn from_big_mask(mask: &BigUint) -> Self {
        Bits(mask.iter_u64_digits().collect()).unpack(&PrimeField)
    }

    /// The number whose bit i is the coefficient of xⁱ, or `None` if the degree is above 127.
    pub fn to_mask(&self) -> Option<u128> {
        let push = |mask: u128, bit: &crate::Fp<2>| mask << 1 | u128::from(bit.value());
        (self.deg() < 128).then(|| self.coeffs.iter().rfold(0, push))
    }

    /// As [`to_mask`](Self::to_mask), for any degree.
    pub fn to_big_mask(&self) -> BigUint {
        let halves = |word: u64| [word as u32, (word >> 32) as u32];
        BigUint::new(Bits::pack(self).0.into_iter().flat_map(halves).collect())
    }
}
