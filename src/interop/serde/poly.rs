//! Polynomials.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use super::field::Description;
use super::limits::check_coeffs;
use super::list::{Coeffs, PackedCoeffs, to_poly};
use super::{StoredField, Version};
use crate::{Error, Poly};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Poly", deny_unknown_fields)]
struct PolyRecord<C> {
    version: Version,
    field: Description,
    coeffs: C,
}

fn record<F: StoredField>(f: &Poly<F>) -> Result<PolyRecord<Coeffs<'_, F>>, Error> {
    check_coeffs(f.field(), f.coeffs().len() as u64)?;
    Ok(PolyRecord { version: Version, field: Description::of(f.field())?, coeffs: Coeffs(f) })
}

fn open<F: StoredField>(
    PolyRecord { field, coeffs, .. }: PolyRecord<PackedCoeffs>,
) -> Result<Poly<F>, Error> {
    let field = field.open()?;
    check_coeffs(&field, coeffs.len() as u64)?;
    to_poly(&field, coeffs.numbers())
}

impl<F: StoredField> Serialize for Poly<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        record(self).map_err(ser::Error::custom)?.serialize(serializer)
    }
}

impl<'de, F: StoredField> Deserialize<'de> for Poly<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        open(PolyRecord::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}
