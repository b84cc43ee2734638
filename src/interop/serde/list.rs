//! Sequences that never trust a claimed length.

use alloc::vec::Vec;
use core::fmt;

use num_bigint::BigUint;
use serde::de::{Error as _, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::limits::{BYTES, COEFFS, Limit};
use super::number::StoredNumber;
use crate::{Error, Field, Poly};

/// Gives each item of a sequence to `take`, and stops as soon as there are too many.
pub(super) fn read_each<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    deserializer: D,
    limit: &Limit,
    mut take: impl FnMut(T) -> Result<(), Error>,
) -> Result<(), D::Error> {
    deserializer.deserialize_seq(Each { limit, take: &mut take })
}

/// The items of a sequence that is short if it is within its limit.
pub(super) fn read_all<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    deserializer: D,
    limit: &Limit,
) -> Result<Vec<T>, D::Error> {
    let mut items = Vec::new();
    read_each(deserializer, limit, |item| {
        items.push(item);
        Ok(())
    })?;
    Ok(items)
}

struct Each<'a, T> {
    limit: &'a Limit,
    take: &'a mut dyn FnMut(T) -> Result<(), Error>,
}

impl<'de, T: Deserialize<'de>> Visitor<'de> for Each<'_, T> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        self.limit.check(items.size_hint().unwrap_or(0)).map_err(A::Error::custom)?;
        let mut count = 0u64;
        while let Some(item) = items.next_element()? {
            count += 1;
            self.limit.check(count).and_then(|()| (self.take)(item)).map_err(A::Error::custom)?;
        }
        Ok(())
    }
}

/// A polynomial's coefficients on their way out.
pub(super) struct Coeffs<'a, F: Field>(pub &'a Poly<F>);

impl<F: Field> Serialize for Coeffs<'_, F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer
            .collect_seq(self.0.coeffs().iter().map(|c| StoredNumber(self.0.field().index_of(c))))
    }
}

/// Coefficients on their way in, packed until their field and so their cost are known.
#[derive(Default)]
pub(super) struct PackedCoeffs {
    /// The length of each, which the limit on a number keeps within 16 bits.
    lengths: Vec<u16>,
    bytes: Vec<u8>,
}

impl PackedCoeffs {
    pub fn len(&self) -> usize {
        self.lengths.len()
    }

    pub fn append(&mut self, other: &Self) -> Result<(), Error> {
        self.extend(&other.lengths, &other.bytes)
    }

    fn extend(&mut self, lengths: &[u16], bytes: &[u8]) -> Result<(), Error> {
        COEFFS.check(self.lengths.len() + lengths.len())?;
        BYTES.check(self.bytes.len() + bytes.len())?;
        self.lengths.extend(lengths);
        self.bytes.extend(bytes);
        Ok(())
    }

    pub fn numbers(&self) -> impl ExactSizeIterator<Item = StoredNumber> {
        let mut rest = &self.bytes[..];
        self.lengths.iter().map(move |&len| {
            let bytes = rest.split_off(..usize::from(len)).expect("the lengths add up");
            StoredNumber(BigUint::from_bytes_le(bytes))
        })
    }
}

impl<'de> Deserialize<'de> for PackedCoeffs {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut packed = Self::default();
        read_each(deserializer, &COEFFS, |StoredNumber(n)| {
            let len = n.bits().div_ceil(8) as u16;
            packed.extend(&[len], &n.to_bytes_le()[..len.into()])
        })?;
        Ok(packed)
    }
}

/// The polynomial whose coefficients have these indices.
pub(super) fn to_poly<F: Field>(
    field: &F,
    indices: impl ExactSizeIterator<Item = StoredNumber>,
) -> Result<Poly<F>, Error> {
    let mut coeffs = Vec::with_capacity(indices.len());
    for index in indices {
        coeffs.push(index.elem(field)?);
    }
    if coeffs.last().is_some_and(|c| field.is_zero(c)) {
        return Err(Error::invalid("a stored list of coefficients must not end in zero"));
    }
    Ok(Poly::from_vec(field, coeffs))
}
