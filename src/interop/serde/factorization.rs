//! Factorizations, of which every claim is checked on the way in.

use alloc::vec::Vec;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use super::field::Description;
use super::limits::{FACTORS, check_factors};
use super::list::{Coeffs, PackedCoeffs, read_each, to_poly};
use super::number::StoredNumber;
use super::{StoredField, Version};
use crate::factor::factor_order;
use crate::{Error, Factorization, is_irreducible};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Factorization", deny_unknown_fields)]
struct FactorizationRecord<L> {
    version: Version,
    field: Description,
    unit: StoredNumber,
    factors: L,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Factor<C> {
    coeffs: C,
    multiplicity: u32,
}

/// The degree and multiplicity of each factor, and all their coefficients end to end.
#[derive(Default)]
struct PackedFactors {
    shapes: Vec<(u32, u32)>,
    coeffs: PackedCoeffs,
}

impl<'de> Deserialize<'de> for PackedFactors {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut all = Self::default();
        read_each(deserializer, &FACTORS, |Factor::<PackedCoeffs> { coeffs, multiplicity }| {
            require(coeffs.len() > 1, "a stored factor must not be constant")?;
            require(multiplicity > 0, "a stored multiplicity must not be zero")?;
            all.shapes.push((coeffs.len() as u32 - 1, multiplicity));
            all.coeffs.append(&coeffs)
        })?;
        Ok(all)
    }
}

fn record<F: StoredField>(
    found: &Factorization<F>,
) -> Result<FactorizationRecord<impl Serialize>, Error> {
    let (field, factors) = (found.field(), found.factors());
    check_factors(field, factors.iter().map(|(f, n)| (f.deg(), *n)))?;
    let factors =
        factors.iter().map(|(f, n)| Factor { coeffs: Coeffs(f), multiplicity: *n as u32 });
    Ok(FactorizationRecord {
        version: Version,
        field: Description::of(field)?,
        unit: StoredNumber(field.index_of(found.unit())),
        factors: factors.collect::<Vec<_>>(),
    })
}

fn open<F: StoredField>(
    record: FactorizationRecord<PackedFactors>,
) -> Result<Factorization<F>, Error> {
    let field: F = record.field.open()?;
    let unit = record.unit.elem(&field)?;
    require(!field.is_zero(&unit), "the stored unit must not be zero")?;

    let shapes = record.factors.shapes.iter().map(|&(degree, n)| (degree as usize, n as usize));
    check_factors(&field, shapes.clone())?;
    let mut numbers = record.factors.coeffs.numbers();
    let factors =
        shapes.map(|(degree, n)| Ok((to_poly(&field, numbers.by_ref().take(degree + 1))?, n)));
    let factors: Vec<_> = factors.collect::<Result<_, Error>>()?;

    require(factors.iter().all(|(f, _)| f.is_monic()), "a stored factor must be monic")?;
    let is_ascending = factors.is_sorted_by(|(f, _), (g, _)| factor_order(f, g).is_lt());
    require(is_ascending, "stored factors must be distinct and in order")?;
    require(factors.iter().all(|(f, _)| is_irreducible(f)), "a stored factor must be irreducible")?;
    Ok(Factorization::new(field, unit, factors))
}

fn require(holds: bool, rule: &str) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::invalid(rule)) }
}

impl<F: StoredField> Serialize for Factorization<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        record(self).map_err(ser::Error::custom)?.serialize(serializer)
    }
}

impl<'de, F: StoredField> Deserialize<'de> for Factorization<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        open(FactorizationRecord::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}
