//! The bridge by way of an element's index.

use alloc::string::ToString;
use alloc::sync::Arc;
use alloc::vec;
use core::ops::{Add, Mul};

use num_bigint::BigUint;

use super::check::{Flaw, is_one};
use super::{Bridge, Codec};
use crate::{Error, Field};

const BYTE_ORDER: &str = "the bridge has the wrong byte order: a closure is big-endian, but an \
                          index has its low byte first";

impl<'a, F: Field, T: Clone + PartialEq + Add<Output = T> + Mul<Output = T>> Bridge<'a, F, T> {
    /// The bridge to a type whose elements convert to and from our [indices](Field#indices).
    ///
    /// An index has its low byte first. `to_bytes` may give any number of bytes, and `from_bytes`
    /// gets as many as the field's largest index needs. Both are tried on a few elements against
    /// the two types' own sums and products. [`Bridge`] has an example.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] that names the cause: the wrong byte order, another modulus, or
    /// Montgomery's form.
    pub fn new<B: AsRef<[u8]>>(
        field: F,
        to_bytes: impl Fn(&T) -> B + Send + Sync + 'a,
        from_bytes: impl Fn(&[u8]) -> T + Send + Sync + 'a,
    ) -> Result<Self, Error> {
        let width = field.elem_to_bytes(&field.zero()).len();
        let codec = Arc::new(Bytes { width, to_bytes, from_bytes });
        let bridge = Self { field, codec: codec.clone() };
        match bridge.check() {
            Ok(()) => Ok(bridge),
            Err(Flaw::NotInverse | Flaw::NotOne) if codec.is_big_endian() => {
                Err(Error::invalid(BYTE_ORDER))
            }
            Err(flaw) => Err(flaw.error()),
        }
    }
}

struct Bytes<To, From> {
    width: usize,
    to_bytes: To,
    from_bytes: From,
}

impl<To, From> Bytes<To, From> {
    /// Whether either closure has the number 1 at the far end.
    fn is_big_endian<T, B: AsRef<[u8]>>(&self) -> bool
    where
        T: Clone + PartialEq + Add<Output = T> + Mul<Output = T>,
        To: Fn(&T) -> B,
        From: Fn(&[u8]) -> T,
    {
        let mut bytes = vec![0; self.width];
        bytes[0] = 1;
        let low = (self.from_bytes)(&bytes);
        if is_one(&low) {
            let written = (self.to_bytes)(&low);
            return matches!(written.as_ref(), [0, ..])
                && BigUint::from_bytes_be(written.as_ref()) == 1u32.into();
        }
        bytes.reverse();
        is_one(&(self.from_bytes)(&bytes))
    }
}

impl<F: Field, T, B: AsRef<[u8]>, To, From> Codec<F, T> for Bytes<To, From>
where
    To: Fn(&T) -> B + Send + Sync,
    From: Fn(&[u8]) -> T + Send + Sync,
{
    fn read(&self, field: &F, a: &T) -> Result<F::Elem, Error> {
        let bytes = (self.to_bytes)(a);
        let bytes = bytes.as_ref();
        let elem = match bytes.len() {
            ..=8 => field.elem_from_u64(bytes.iter().rfold(0, |n, &b| n << 8 | u64::from(b))),
            _ => field.elem_from_bytes(bytes),
        };
        elem.ok_or_else(|| Error::NotInField {
            value: BigUint::from_bytes_le(bytes).to_string(),
            order: field.order(),
        })
    }

    fn write(&self, field: &F, raw: &F::Elem) -> T {
        if self.width <= 8
            && let Some(index) = field.elem_to_u64(raw)
        {
            return (self.from_bytes)(&index.to_le_bytes()[..self.width]);
        }
        let mut bytes = field.index_of(raw).to_bytes_le();
        bytes.resize(self.width, 0);
        (self.from_bytes)(&bytes)
    }
}
