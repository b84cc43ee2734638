//! `Bridge` on other libraries' fields. `docs/fields.md` shows the lines that build each bridge.

use std::fmt::Debug;
use std::ops::{Add, Mul, Neg};

use berlekamp_rabin::{BigPrimeField, Bridge, Error, Field, RuntimePrimeField};

/// Plants three roots with no structure, in the library's own arithmetic, and finds them.
fn assert_finds<F: Field, T>(bridge: &Bridge<'_, F, T>, one: T, start: T) -> Result<(), Error>
where
    T: Copy + Debug + PartialEq + Add<Output = T> + Mul<Output = T> + Neg<Output = T>,
{
    let step = |x: T| x * x * x + start;
    let a = (0..9).fold(start, |x, _| step(x));
    let (b, c) = (step(a), step(step(a)));
    let cubic = [-(a * b * c), a * b + b * c + c * a, -(a + b + c), one];
    let roots = bridge.roots(&cubic)?;
    assert!(roots.len() == 3 && [a, b, c].iter().all(|root| roots.contains(root)), "{roots:?}");
    Ok(())
}

fn assert_refused<T: Debug>(bridge: Result<T, Error>, words: &str) {
    let error = bridge.unwrap_err();
    assert!(error.to_string().contains(words), "{error}");
}

#[test]
fn arkworks_0_5() -> Result<(), Error> {
    use ark_bn254_0_5::{Fq, Fq2, Fq6, Fq12};
    use ark_ff_0_5::{BigInteger, Field, PrimeField};

    let field: BigPrimeField<4> = Fq::MODULUS.to_string().parse()?;
    let to_bytes = |a: &Fq| a.into_bigint().to_bytes_le();
    let bridge = Bridge::new(field.clone(), to_bytes, Fq::from_le_bytes_mod_order)?;
    assert_finds(&bridge, Fq::ONE, 3.into())?;
    let found = bridge.factor(&[3, 6, 3].map(Fq::from))?;
    assert_eq!((found.unit, found.factors), (3.into(), vec![(vec![Fq::ONE; 2], 2)]));

    let quadratic = bridge.extension(2, |a: &Fq2| [a.c0, a.c1], |c| Fq2::new(c[0], c[1]))?;
    let start = Fq2::new(3.into(), 4.into());
    assert_finds(&quadratic, Fq2::ONE, start)?;

    let tower = bridge.extension(
        12,
        |a: &Fq12| a.to_base_prime_field_elements().collect::<Vec<_>>(),
        |c| Fq12::from_base_prime_field_elems(c.iter().copied()).unwrap(),
    )?;
    let a = Fq12::new(Fq6::ONE, Fq6::new(start, start * start, Fq2::ONE));
    assert_eq!(tower.roots(&[Fq12::ONE, a])?, [-a.inverse().unwrap()]);

    let big_endian = |a: &Fq| a.into_bigint().to_bytes_be();
    assert_refused(
        Bridge::new(field.clone(), big_endian, Fq::from_be_bytes_mod_order),
        "byte order",
    );
    let from_montgomery =
        |b: &[u8]| Fq::new_unchecked(Fq::from_le_bytes_mod_order(b).into_bigint());
    assert_refused(Bridge::new(field, |a: &Fq| a.0.to_bytes_le(), from_montgomery), "Montgomery");
    let scalars: BigPrimeField<4> = ark_bn254_0_5::Fr::MODULUS.to_string().parse()?;
    assert_refused(Bridge::new(scalars, to_bytes, Fq::from_le_bytes_mod_order), "modulus");
    Ok(())
}

#[test]
fn pasta_on_ff_0_13() -> Result<(), Error> {
    use ff_0_13::{Field, PrimeField};
    use pasta_curves::Fp;

    let field: BigPrimeField<4> = Fp::MODULUS.parse()?;
    let from_bytes = |bytes: &[u8]| Fp::from_repr(bytes.try_into().unwrap()).unwrap();
    let bridge = Bridge::new(field, Fp::to_repr, from_bytes)?;
    assert_finds(&bridge, Fp::ONE, 3.into())
}

#[test]
fn winterfell() -> Result<(), Error> {
    use winter_math::fields::{CubeExtension, f64::BaseElement};
    use winter_math::{FieldElement, StarkField};

    let field = RuntimePrimeField::new(BaseElement::MODULUS)?;
    let from_bytes = |bytes: &[u8]| BaseElement::new(u64::from_le_bytes(bytes.try_into().unwrap()));
    let bridge = Bridge::new(field, |a: &BaseElement| a.as_int().to_le_bytes(), from_bytes)?;
    assert_finds(&bridge, BaseElement::ONE, BaseElement::new(3))?;

    let new = |c: &[BaseElement]| CubeExtension::new(c[0], c[1], c[2]);
    let cubic = bridge.extension(3, |a: &CubeExtension<_>| a.to_base_elements(), new)?;
    assert_finds(&cubic, CubeExtension::ONE, new(&[3, 4, 5].map(BaseElement::new)))
}

#[test]
fn plonky3_tower_over_complex() -> Result<(), Error> {
    use p3_field::extension::{BinomialExtensionField, Complex};
    use p3_field::{BasedVectorSpace, Field, PrimeCharacteristicRing, PrimeField32};
    use p3_mersenne_31::Mersenne31;
    type Quartic = BinomialExtensionField<Complex<Mersenne31>, 2>;

    let field: RuntimePrimeField = "2^31 - 1".parse()?;
    let from_bytes = |b: &[u8]| Mersenne31::from_u32(u32::from_le_bytes(b.try_into().unwrap()));
    let prime =
        Bridge::new(field, |a: &Mersenne31| a.as_canonical_u32().to_le_bytes(), from_bytes)?;
    let complex = prime.extension(2, Complex::to_array, |c| Complex::new([c[0], c[1]]))?;
    let coordinates = |a: &Quartic| a.as_basis_coefficients_slice().to_vec();
    let tower = complex.extension(2, coordinates, |c| Quartic::new([c[0], c[1]]))?;
    assert_finds(&tower, Quartic::ONE, Quartic::GENERATOR)
}

#[test]
fn plonky3_binary_fields() -> Result<(), Error> {
    use p3_binary_field::{BinaryField128, Poly64, Poly192, TowerLevel};
    use p3_field::{Field, PrimeCharacteristicRing};

    let bridge = Bridge::binary(128, |a: &BinaryField128| a.to_repr(), BinaryField128::from_repr)?;
    assert_finds(&bridge, BinaryField128::ONE, BinaryField128::GENERATOR)?;

    let base = Bridge::binary(64, |a: &Poly64| a.to_bits(), Poly64::new)?;
    let cubic =
        base.extension(3, |a: &Poly192| a.coefficients(), |c| Poly192::new([c[0], c[1], c[2]]))?;
    assert_finds(&cubic, Poly192::ONE, Poly192::GENERATOR)
}

/// Each line of the manual's examples for these libraries is a line of this file.
#[test]
fn the_manual_shows_these_lines() {
    let manual = include_str!("../../../docs/fields.md");
    let blocks = manual.split("```rust,ignore\n").skip(1);
    let shown = blocks.flat_map(|block| block.lines().take_while(|&line| line != "```"));
    let shown: Vec<_> = shown.filter(|line| !line.is_empty() && !line.starts_with("//")).collect();
    assert!(!shown.is_empty());
    for line in shown {
        assert!(
            include_str!("bridges.rs").lines().any(|ours| ours.trim() == line.trim()),
            "{line}"
        );
    }
}
