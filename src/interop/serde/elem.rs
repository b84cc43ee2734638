//! Elements, which travel with their field.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use super::field::Description;
use super::number::StoredNumber;
use super::{StoredField, Version};
use crate::field::check;
use crate::{Error, Field, Fp, PrimeField};

/// An element together with its field, for serde.
///
/// An element of a run-time field is a bare value, which would mean something else in another
/// field. [`Fp`] needs no wrapper, and is stored in the same form.
///
/// ```
/// use berlekamp_rabin::{Fp, RuntimePrimeField, StoredElem};
///
/// let json = serde_json::to_string(&StoredElem::new(RuntimePrimeField::new(11)?, 7)?)?;
/// let stored: StoredElem<RuntimePrimeField> = serde_json::from_str(&json)?;
/// assert_eq!((stored.field().modulus(), *stored.elem()), (11, 7));
/// assert_eq!(serde_json::from_str::<Fp<11>>(&json)?, Fp::from(7));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct StoredElem<F: Field> {
    field: F,
    elem: F::Elem,
}

impl<F: Field> StoredElem<F> {
    /// Pairs an element with its field.
    ///
    /// # Errors
    /// [`Error::NotInField`] if `field` does not contain `elem`.
    pub fn new(field: F, elem: F::Elem) -> Result<Self, Error> {
        check(&field, &elem).map(|()| Self { field, elem })
    }

    /// The field.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The element.
    pub fn elem(&self) -> &F::Elem {
        &self.elem
    }

    /// The field and the element, without a copy.
    pub fn into_parts(self) -> (F, F::Elem) {
        (self.field, self.elem)
    }
}

impl<F: Field> Eq for StoredElem<F> {}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Element", deny_unknown_fields)]
struct ElemRecord {
    version: Version,
    field: Description,
    index: StoredNumber,
}

impl<F: StoredField> Serialize for StoredElem<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let field = Description::of(&self.field).map_err(ser::Error::custom)?;
        let index = StoredNumber(self.field.index_of(&self.elem));
        ElemRecord { version: Version, field, index }.serialize(serializer)
    }
}

impl<'de, F: StoredField> Deserialize<'de> for StoredElem<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let ElemRecord { field, index, .. } = ElemRecord::deserialize(deserializer)?;
        let stored = field.open().and_then(|field| Ok(Self { elem: index.elem(&field)?, field }));
        stored.map_err(de::Error::custom)
    }
}

impl<const P: u64> Serialize for Fp<P> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredElem { field: PrimeField::<P>, elem: *self }.serialize(serializer)
    }
}

impl<'de, const P: u64> Deserialize<'de> for Fp<P> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        StoredElem::<PrimeField<P>>::deserialize(deserializer).map(|stored| stored.elem)
    }
}
