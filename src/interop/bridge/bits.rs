//! The bridge to a binary field, by way of its bits.

use alloc::format;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::{Add, Mul};

use super::basis::PowerBasis;
use super::{Bridge, Codec};
use crate::field::check;
use crate::{BinaryField, BinaryWord, Error, Fp, PrimeField};

impl<'a, W: BinaryWord, T> Bridge<'a, BinaryField<W>, T>
where
    T: Clone + PartialEq + Add<Output = T> + Mul<Output = T>,
{
    /// The bridge to GF(2^`degree`), by the bits of an element in any basis: a polynomial's, a
    /// tower's or a normal one, and in any order.
    ///
    /// It finds a modulus from the other type's own products, in time O(`degree`³). For a larger
    /// field than 2^128, go on with [`extension`](Self::extension).
    ///
    /// ```
    /// use berlekamp_rabin::{BinaryField, Bridge, Element};
    ///
    /// // A stand-in for a library that keeps the constant term in the top bit, as GHASH does.
    /// let aes = BinaryField::<u8>::with_degree(8)?;
    /// let bridge = Bridge::binary(
    ///     8,
    ///     |a: &Element<'_, BinaryField<u8>>| a.value().reverse_bits(),
    ///     |bits| Element::new(&aes, bits.reverse_bits()),
    /// )?;
    /// assert_eq!(bridge.import(&Element::integer(&aes, 1))?, 1);
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`], [`Error::NotInField`] or [`Error::ReducibleModulus`] if the
    /// closures do not describe a field of this degree in the low bits of `W`.
    pub fn binary(
        degree: usize,
        to_bits: impl Fn(&T) -> W + Send + Sync + 'a,
        from_bits: impl Fn(W) -> T + Send + Sync + 'a,
    ) -> Result<Self, Error> {
        check_degree(degree, W::WIDTH)?;
        let product = |a: &[Fp<2>], b: &[Fp<2>]| {
            let [a, b] = [a, b].map(|row| from_bits(W::truncate(pack(row))));
            unpack(to_bits(&(a * b)).into(), degree)
        };
        let PowerBasis { modulus, powers, inverse } =
            PowerBasis::find(&PrimeField, degree, &product)?;
        let [powers, inverse] = [powers, inverse].map(|m| m.chunks(degree).map(pack).collect());
        let codec = Arc::new(BitCodec { powers, inverse, to_bits, from_bits });
        Self { field: BinaryField::new(&modulus)?, codec }.checked()
    }
}

fn check_degree(degree: usize, width: u32) -> Result<(), Error> {
    if (1..=width as usize).contains(&degree) {
        return Ok(());
    }
    Err(Error::invalid(format!(
        "a word of {width} bits holds a degree from 1 to {width}, not {degree}"
    )))
}

fn pack(row: &[Fp<2>]) -> u128 {
    row.iter().rfold(0, |higher, bit| higher << 1 | u128::from(bit.value()))
}

fn unpack(bits: u128, degree: usize) -> Result<Vec<Fp<2>>, Error> {
    if bits.unbounded_shr(degree as u32) != 0 {
        let reason =
            format!("the closure gives {bits:#x}, which is too wide for the degree {degree}");
        return Err(Error::invalid(reason));
    }
    Ok((0..degree).map(|i| Fp::from(bits >> i)).collect())
}

fn times_matrix(bits: u128, rows: &[u128]) -> u128 {
    rows.iter().enumerate().fold(0, |sum, (i, row)| sum ^ (row * (bits >> i & 1)))
}

struct BitCodec<To, From> {
    powers: Vec<u128>,
    inverse: Vec<u128>,
    to_bits: To,
    from_bits: From,
}

impl<W: BinaryWord, T, To, From> Codec<BinaryField<W>, T> for BitCodec<To, From>
where
    To: Fn(&T) -> W + Send + Sync,
    From: Fn(W) -> T + Send + Sync,
{
    fn read(&self, field: &BinaryField<W>, a: &T) -> Result<W, Error> {
        let raw = (self.to_bits)(a);
        check(field, &raw).map(|()| raw)
    }

    fn write(&self, _: &BinaryField<W>, raw: &W) -> T {
        (self.from_bits)(*raw)
    }

    fn to_our_basis(&self, _: &BinaryField<W>, raw: W) -> W {
        W::truncate(times_matrix(raw.into(), &self.inverse))
    }

    fn to_their_basis(&self, _: &BinaryField<W>, a: W) -> W {
        W::truncate(times_matrix(a.into(), &self.powers))
    }
}
