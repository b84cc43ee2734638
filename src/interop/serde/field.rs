//! Fields, recorded by their mathematics and not by their type.

use alloc::format;
use alloc::vec::Vec;

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use super::Version;
use super::limits::{DEGREE, LEVELS, MODULUS_LEN, ORDER_BITS, PRIME_BITS};
use super::list::{read_all, to_poly};
use super::number::StoredNumber;
use crate::{
    BigPrimeField, BinaryField, BinaryWord, Error, ExtensionField, Field, Poly, PrimeField,
    RuntimePrimeField,
};

/// A field that serde can store, along with its elements, polynomials and factorizations.
///
/// These are the crate's own fields, and towers of them; the trait is sealed. The data records the
/// characteristic and the moduli, so it opens as any type that can be that field:
///
/// ```
/// use berlekamp_rabin::{Poly, PrimeField, RuntimePrimeField};
///
/// let f: Poly<PrimeField<11>> = "x^2 - 5".parse()?;
/// let json = serde_json::to_string(&f)?;
/// assert_eq!(
///     json,
///     r#"{"version":1,"field":{"characteristic":"11","moduli":[]},"coeffs":["6","0","1"]}"#,
/// );
/// assert_eq!(serde_json::from_str::<Poly<RuntimePrimeField>>(&json)?.coeffs(), [6, 0, 1]);
/// assert!(serde_json::from_str::<Poly<PrimeField<13>>>(&json).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// Reading trusts nothing: it tests the prime, each modulus and each factor. The
/// [manual](crate::manual::formats) has the format and its limits, past which both reading and
/// writing are errors.
pub trait StoredField: Describe {}

impl<F: Describe> StoredField for F {}

/// The way between a field and its [`Description`]. No one outside the crate can name it.
pub trait Describe: Field {
    fn moduli(&self) -> Vec<StoredModulus> {
        Vec::new()
    }

    fn build(description: Description) -> Result<Self, Error>;
}

/// A prime, and the modulus of each level of extension from the bottom up.
#[derive(Debug, Serialize, Deserialize)]
#[serde(rename = "FiniteField", deny_unknown_fields)]
pub struct Description {
    characteristic: StoredNumber,
    #[serde(deserialize_with = "read_moduli")]
    moduli: Vec<StoredModulus>,
}

/// The coefficients of a monic polynomial over the level below.
#[derive(Debug, Serialize, Deserialize)]
#[serde(transparent)]
pub struct StoredModulus(#[serde(deserialize_with = "read_modulus")] Vec<StoredNumber>);

fn read_moduli<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<StoredModulus>, D::Error> {
    read_all(deserializer, &LEVELS)
}

fn read_modulus<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<StoredNumber>, D::Error> {
    read_all(deserializer, &MODULUS_LEN)
}

impl StoredModulus {
    fn of<F: Field>(f: &Poly<F>) -> Self {
        Self(f.coeffs().iter().map(|c| StoredNumber(f.field().index_of(c))).collect())
    }
}

impl Description {
    pub(super) fn of<F: Describe>(field: &F) -> Result<Self, Error> {
        let description =
            Self { characteristic: StoredNumber(field.characteristic()), moduli: field.moduli() };
        description.check_limits().map(|()| description)
    }

    pub(super) fn open<F: Describe>(self) -> Result<F, Error> {
        self.check_limits()?;
        F::build(self)
    }

    fn check_limits(&self) -> Result<(), Error> {
        let bits = self.characteristic.0.bits();
        PRIME_BITS.check(bits)?;
        LEVELS.check(self.moduli.len())?;
        let mut degree = 1;
        for StoredModulus(coeffs) in &self.moduli {
            if coeffs.len() < 2 {
                return Err(Error::ReducibleModulus);
            }
            degree *= coeffs.len() as u64 - 1;
            DEGREE.check(degree)?;
        }
        ORDER_BITS.check(degree * bits)
    }

    /// The prime, if that is all there is.
    fn prime(&self) -> Result<&BigUint, Error> {
        if !self.moduli.is_empty() {
            return Err(Error::invalid("the stored field has more extensions than the type has"));
        }
        Ok(&self.characteristic.0)
    }

    /// The modulus of the top level, over the field that the rest describes.
    fn top_modulus<F: Describe>(mut self) -> Result<Poly<F>, Error> {
        let Some(StoredModulus(coeffs)) = self.moduli.pop() else {
            return Err(Error::invalid("the stored field has fewer extensions than the type has"));
        };
        let modulus = to_poly(&F::build(self)?, coeffs.into_iter())?;
        if !modulus.is_monic() {
            return Err(Error::invalid("a stored modulus must be monic"));
        }
        Ok(modulus)
    }
}

impl<const P: u64> Describe for PrimeField<P> {
    fn build(description: Description) -> Result<Self, Error> {
        let p = description.prime()?;
        if p.to_u64() != Some(P) {
            return Err(Error::invalid(format!(
                "the stored field has characteristic {p}, not {P}"
            )));
        }
        Ok(Self)
    }
}

impl Describe for RuntimePrimeField {
    fn build(description: Description) -> Result<Self, Error> {
        let p = description.prime()?;
        Self::new(p.to_u64().ok_or(Error::PrimeTooWide { bits: p.bits(), limbs: 1 })?)
    }
}

impl<const LIMBS: usize> Describe for BigPrimeField<LIMBS> {
    fn build(description: Description) -> Result<Self, Error> {
        Self::new(description.prime()?)
    }
}

impl<W: BinaryWord> Describe for BinaryField<W> {
    fn moduli(&self) -> Vec<StoredModulus> {
        [StoredModulus::of(self.modulus())].into()
    }

    fn build(description: Description) -> Result<Self, Error> {
        Self::new(&description.top_modulus()?)
    }
}

impl<F: StoredField> Describe for ExtensionField<F> {
    fn moduli(&self) -> Vec<StoredModulus> {
        let mut moduli = self.base().moduli();
        moduli.push(StoredModulus::of(self.modulus()));
        moduli
    }

    fn build(description: Description) -> Result<Self, Error> {
        Self::new(&description.top_modulus()?)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Field", deny_unknown_fields)]
struct FieldRecord {
    version: Version,
    field: Description,
}

/// The orphan rule forbids one implementation for every [`StoredField`].
macro_rules! stored_alone {
    ($([$($generics:tt)*] $Field:ty;)*) => {$(
        impl<$($generics)*> Serialize for $Field {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let field = Description::of(self).map_err(ser::Error::custom)?;
                FieldRecord { version: Version, field }.serialize(serializer)
            }
        }

        impl<'de, $($generics)*> Deserialize<'de> for $Field {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                FieldRecord::deserialize(deserializer)?.field.open().map_err(de::Error::custom)
            }
        }
    )*};
}

stored_alone! {
    [const P: u64] PrimeField<P>;
    [] RuntimePrimeField;
    [const LIMBS: usize] BigPrimeField<LIMBS>;
    [W: BinaryWord] BinaryField<W>;
    [F: StoredField] ExtensionField<F>;
}
