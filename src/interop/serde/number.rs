//! Integers of any size: decimal strings for people, and bytes for machines.

use alloc::format;
use alloc::string::ToString;
use core::fmt;

use num_bigint::BigUint;
use num_traits::Zero;
use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::limits::{NUMBER_BYTES, NUMBER_DIGITS};
use crate::{Error, Field};

/// A number with one spelling in each kind of format, so that equal values are stored alike.
#[derive(Debug)]
pub(super) struct StoredNumber(pub BigUint);

impl StoredNumber {
    /// The element of which this is the index.
    pub fn elem<F: Field>(&self, field: &F) -> Result<F::Elem, Error> {
        let missing = || Error::NotInField { value: self.0.to_string(), order: field.order() };
        field.elem_at(&self.0).ok_or_else(missing)
    }
}

impl Serialize for StoredNumber {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            return serializer.collect_str(&self.0);
        }
        let bytes = self.0.to_bytes_le();
        serializer.serialize_bytes(if self.0.is_zero() { &[] } else { &bytes })
    }
}

impl<'de> Deserialize<'de> for StoredNumber {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_str(NumberVisitor)
        } else {
            deserializer.deserialize_bytes(NumberVisitor)
        }
    }
}

struct NumberVisitor;

impl Visitor<'_> for NumberVisitor {
    type Value = StoredNumber;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number as a string of decimal digits, or as bytes, with no leading zero")
    }

    fn visit_str<E: de::Error>(self, digits: &str) -> Result<StoredNumber, E> {
        NUMBER_DIGITS.check(digits.len()).map_err(E::custom)?;
        let is_canonical = digits.bytes().all(|c| c.is_ascii_digit())
            && (digits == "0" || !digits.starts_with('0'));
        let value = digits.parse().ok().filter(|_| is_canonical).map(StoredNumber);
        value.ok_or_else(|| E::invalid_value(de::Unexpected::Str(&format!("{digits:.24}")), &self))
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<StoredNumber, E> {
        NUMBER_BYTES.check(bytes.len()).map_err(E::custom)?;
        if bytes.last() == Some(&0) {
            return Err(E::invalid_value(de::Unexpected::Bytes(bytes), &self));
        }
        Ok(StoredNumber(BigUint::from_bytes_le(bytes)))
    }
}
