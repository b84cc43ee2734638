//! Conway polynomials, against their definition.

use berlekamp_rabin::num_bigint::BigUint;
use berlekamp_rabin::{
    Error, Field, Poly, RuntimePrimeField, conway_polynomial, is_primitive, sparse_primitive,
};

use crate::common::{P64, extension, gf};

fn conway(p: u64, k: u32) -> Poly<RuntimePrimeField> {
    conway_polynomial(&gf(p), k as usize).unwrap()
}

/// Whether the norm of a root of `f` down to each subfield is a root of that subfield's polynomial.
fn is_compatible(f: &Poly<RuntimePrimeField>) -> bool {
    let (field, k) = (f.field(), f.degree().unwrap() as u32);
    let units = |d| BigUint::from(field.modulus()).pow(d) - 1u32;
    (1..k).filter(|d| k % d == 0).all(|d| {
        let norm = Poly::x(field.clone()).pow_mod(&(units(k) / units(d)), f).unwrap();
        let step = |sum, &c| (sum * &norm + Poly::new(field.clone(), vec![c])) % f;
        conway(field.modulus(), d).coeffs().iter().rfold(Poly::zero(field.clone()), step).is_zero()
    })
}

#[test]
fn each_is_the_least_that_is_primitive_and_compatible() {
    for (p, top) in [(2u64, 9), (3, 6), (5, 4), (7, 4), (13, 3), (41, 3), (191, 2), (409, 2)] {
        for k in 1..=top {
            let candidate = |rank: u64| {
                let coeff = |i| (rank / p.pow(i) % p) as i64 * (-1i64).pow(k - i);
                Poly::from_integers(gf(p), &(0..k).map(coeff).chain([1]).collect::<Vec<_>>())
            };
            let least = (0..).map(candidate).find(|f| is_compatible(f) && is_primitive(f).unwrap());
            assert_eq!(Some(conway(p, k)), least);
        }
    }
}

#[test]
fn every_field_up_to_two_to_the_32_has_one() {
    let primes = (2..260).filter(|&p| RuntimePrimeField::new(p).is_ok());
    for p in primes.chain([1621, 1627, 65521, 65537, (1 << 32) - 5]) {
        let top = (1u64 << 32).ilog(p);
        for f in (1..=top).map(|k| conway(p, k)) {
            assert!(is_primitive(&f).unwrap() && is_compatible(&f), "{f} modulo {p}");
        }
        assert_eq!(conway_polynomial(&gf(p), top as usize + 1).is_ok(), p == 2);
    }
}

#[test]
fn binary_ones_go_up_to_128_where_they_are_known() {
    let unknown = [93, 94, 99, 104, 105, 106, 111, 112, 116, 117, 118, 122, 123, 124, 128, 129];
    for k in 33..=129 {
        match conway_polynomial(&gf(2), k) {
            Ok(f) => assert!(f.degree() == Some(k) && is_compatible(&f) && !unknown.contains(&k)),
            Err(error) => assert!(unknown.contains(&k), "{error}"),
        }
    }
}

#[test]
fn a_field_that_is_not_covered_is_refused() {
    for (p, k) in [(P64, 1), (P64, 3), (3, usize::MAX), (2, usize::MAX)] {
        assert!(matches!(conway_polynomial(&gf(p), k), Err(Error::LimitExceeded { .. })));
    }
    assert!(matches!(conway_polynomial(&gf(3), 0), Err(Error::InvalidArgument { .. })));
    let error = conway_polynomial(&extension(gf(3), "x^2 + 1"), 2).unwrap_err();
    assert!(error.to_string().contains("prime field"), "{error}");
}

#[test]
fn the_advice_for_a_field_that_is_not_covered_works() {
    let error = conway_polynomial(&gf(5), 14).unwrap_err().to_string();
    assert!(error.contains("`ExtensionField::new`") && error.ends_with("`a` for GAP's Z(5,14)"));
    let field = extension(gf(5), &sparse_primitive(&gf(5), 14).unwrap().to_string());
    assert_eq!(field.parse_elem("a^3"), Ok(field.pow(&field.generator(), &3u32.into())));

    let error = conway_polynomial(&gf(P64), 1).unwrap_err().to_string();
    assert!(error.contains("`sparse_primitive`"));
    assert_eq!(sparse_primitive(&gf(P64), 1), Poly::parse(gf(P64), "x - 2"));
    for p in [2, 3, 41, 65537] {
        assert_eq!(sparse_primitive(&gf(p), 1), Ok(conway(p, 1)));
    }
}
