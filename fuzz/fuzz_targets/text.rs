//! No text makes the reader panic, and whatever it reads prints as text that reads back the same.
//!
//! `cargo fuzz run text -- -dict=fuzz/text.dict`
#![no_main]

use std::sync::LazyLock;

use berlekamp_rabin::{
    BigPrimeField, BinaryField, ExtensionField, Field, ParseLimits, Poly, PrimeField,
    conway_polynomial,
};
use libfuzzer_sys::fuzz_target;

type Extension = ExtensionField<PrimeField<3>>;

static BIG: LazyLock<BigPrimeField<2>> =
    LazyLock::new(|| "170141183460469231731687303715884105727".parse().unwrap());
static BINARY: LazyLock<BinaryField<u8>> =
    LazyLock::new(|| BinaryField::new(&"x^8 + x^4 + x^3 + x + 1".parse().unwrap()).unwrap());
static TOWER: LazyLock<ExtensionField<Extension>> = LazyLock::new(|| {
    ExtensionField::with_degree(Extension::with_degree(PrimeField, 2).unwrap(), 3).unwrap()
});

/// Its modulus is Conway's, as GAP needs.
static CONWAY: LazyLock<Extension> =
    LazyLock::new(|| Extension::new(&conway_polynomial(&PrimeField, 4).unwrap()).unwrap());
static GAUSSIAN: LazyLock<Extension> =
    LazyLock::new(|| Extension::new(&"x^2 + 1".parse().unwrap()).unwrap());

fn check<F: Field>(field: &F, text: &str) {
    // Low limits keep each run short.
    let mut limits = ParseLimits::default();
    (limits.bytes, limits.work) = (1 << 13, 1 << 18);
    let poly = Poly::parse_with(field.clone(), text, &limits);
    if let Ok(f) = &poly {
        assert!(size_of_val(f.coeffs()) <= limits.bytes);
        assert_eq!(Poly::parse(field.clone(), &f.to_string()), poly);
        assert_eq!(Poly::parse(field.clone(), &format!("{f:x}")), poly);
    }
    if let Ok(elem) = field.parse_elem(text) {
        assert_eq!(field.parse_elem(&field.format_elem(&elem)).as_ref(), Ok(&elem));
        // Only a list means one thing as an element and another as a polynomial.
        if let Ok(f) = poly
            && !text.contains('[')
        {
            assert_eq!(f, Poly::new(field.clone(), vec![elem]));
        }
    }
}

fuzz_target!(|text: &str| {
    check(&PrimeField::<13>, text);
    check(&*BIG, text);
    check(&*BINARY, text);
    check(&*TOWER, text);
    check(&*CONWAY, text);
    check(&*GAUSSIAN, text);
    // The first word as the generator's name, under a level that keeps its own.
    if let Some((name, rest)) = text.split_once(' ')
        && let Ok(named) = GAUSSIAN.with_generator_name(name)
    {
        check(&named, rest);
        check(&ExtensionField::with_degree(named, 2).unwrap(), rest);
    }
    if let Ok(field) = text.parse::<BigPrimeField<2>>() {
        assert_eq!(field.modulus().to_string().parse(), Ok(field));
    }
});
