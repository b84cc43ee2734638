//! Orders, primitive elements and logarithms.

use berlekamp_rabin::num_bigint::BigUint;
use berlekamp_rabin::{
    BigPrimeField, BinaryField, Error, Field, Poly, SeededRng, discrete_log, is_primitive,
    multiplicative_order, primitive_element, sparse_primitive,
};

use crate::common::{GOLDILOCKS, P64, Plain, elements, extension, gf};

const BN254: &str = "21888242871839275222246405745257275088548364400416034343698204186575808495617";

fn assert_matches_a_table_of_powers<F: Field>(field: &F) {
    let q = elements(field).count();
    let mut least_primitive = None;
    for base in elements(field) {
        let powers = std::iter::successors(Some(field.one()), |x| Some(field.mul(x, &base)));
        let powers: Vec<_> = powers.take(q).collect();
        let order = (1..q).find(|&n| powers[n] == field.one());
        assert_eq!(multiplicative_order(field, &base).ok(), order.map(BigUint::from));
        for a in elements(field) {
            let log = powers.iter().position(|power| *power == a).map(BigUint::from);
            assert_eq!(discrete_log(field, &base, &a), Ok(log), "{field:?} {base:?} {a:?}");
        }
        least_primitive = least_primitive.or((order == Some(q - 1)).then_some(base));
    }
    assert_eq!(primitive_element(field).ok(), least_primitive);
}

#[test]
fn small_fields_match_their_tables_of_powers() {
    for p in [2, 3, 5, 17, 19, 37, 41] {
        assert_matches_a_table_of_powers(&gf(p));
    }
    for degree in [1, 2, 4, 6] {
        assert_matches_a_table_of_powers(&BinaryField::<u32>::with_degree(degree).unwrap());
    }
    assert_matches_a_table_of_powers(&extension(gf(5), "x^2 + 2"));
    assert_matches_a_table_of_powers(&extension(gf(3), "x^3 + 2x + 2"));
    assert_matches_a_table_of_powers(&Plain(gf(7)));
}

#[test]
fn large_fields_match_pari() {
    assert_eq!(primitive_element(&gf(GOLDILOCKS)), Ok(7));
    assert_eq!(discrete_log(&gf(P64), &2, &1234567), Ok(Some(3375458183525959673u64.into())));

    // The prime is 2ℓ + 1, with ℓ just above 2^44.
    let log = discrete_log(&gf(35184372098147), &2, &1_000_000_000_000);
    assert_eq!(log, Ok(Some(12681618106864u64.into())));

    let binary = BinaryField::<u32>::with_degree(32).unwrap();
    assert_eq!(multiplicative_order(&binary, &2), Ok(1431655765u32.into()));
    assert_eq!(primitive_element(&binary), Ok(3));
    assert_eq!(discrete_log(&binary, &3, &0x83), Ok(Some(1448472559u32.into())));
}

#[test]
fn planted_logarithms_are_found_by_tables_and_by_walks() {
    // The first two are 2ℓ + 1, for ℓ on each side of 2^34.
    let mut rng = SeededRng::new(1);
    for field in [34359737519, 34359739319, GOLDILOCKS, 2 * 3u64.pow(30) + 1].map(gf) {
        let (base, log) = (primitive_element(&field).unwrap(), field.random(&mut rng).into());
        assert_eq!(discrete_log(&field, &base, &field.pow(&base, &log)), Ok(Some(log)));
    }
}

#[test]
fn a_smooth_subgroup_of_a_big_field_has_logarithms() {
    let field: BigPrimeField<4> = BN254.parse().unwrap();
    let order = BigUint::from(9u64 << 28);
    let base = field.pow(&field.integer(5), &((field.order() - 1u32) / &order));
    assert_eq!(multiplicative_order(&field, &base), Ok(order));
    let log = BigUint::from(2_000_000_011u32);
    assert_eq!(discrete_log(&field, &base, &field.pow(&base, &log)), Ok(Some(log)));
    assert_eq!(discrete_log(&field, &base, &field.integer(5)), Ok(None));
}

#[test]
fn the_search_for_a_primitive_element_skips_a_huge_subfield() {
    let field = extension(gf((1 << 61) - 1), "x^2 + 1");
    let a = primitive_element(&field).unwrap();
    assert_eq!(multiplicative_order(&field, &a), Ok(field.order() - 1u32));
    assert!(matches!(a.coordinates(), [..100, 1]));
}

#[test]
fn a_prime_past_the_limit_is_refused_only_if_it_matters() {
    // It is 2ℓ + 1, with ℓ just above 2^50.
    let field = gf(2251799813687339);
    let base = primitive_element(&field).unwrap();
    let error = discrete_log(&field, &base, &12345).unwrap_err();
    assert!(matches!(error, Error::LimitExceeded { .. }));
    assert!(error.to_string().contains("1125899906843669"));
    let minus_one = field.integer(-1);
    assert_eq!(discrete_log(&field, &base, &minus_one), Ok(Some(1125899906843669u64.into())));
    assert_eq!(discrete_log(&field, &4, &minus_one), Ok(None));
}

#[test]
fn sparse_primitives_are_primitive() {
    fn check<F: Field>(field: &F, degrees: std::ops::RangeInclusive<usize>) {
        for n in degrees {
            let f = sparse_primitive(field, n).unwrap();
            assert!(f.is_monic() && f.degree() == Some(n) && is_primitive(&f).unwrap(), "{f}");
        }
    }
    [2, 3, 5, 13].into_iter().for_each(|p| check(&gf(p), 1..=9));
    check(&gf(P64), 1..=2);
    check(&BinaryField::<u32>::with_degree(8).unwrap(), 1..=8);
    check(&extension(gf(7), "x^2 + 1"), 1..=4);

    // The least primitive trinomial, or else pentanomial, by PARI's `fforder`.
    for (n, expected) in [
        (31, "x^31 + x^3 + 1"),
        (64, "x^64 + x^4 + x^3 + x + 1"),
        (32, "x^32 + x^7 + x^6 + x^2 + 1"),
    ] {
        assert_eq!(sparse_primitive(&gf(2), n), Poly::parse(gf(2), expected));
    }
    assert!(matches!(sparse_primitive(&gf(2), 0), Err(Error::InvalidArgument { .. })));
    assert!(matches!(sparse_primitive(&gf(P64), 1 << 20), Err(Error::LimitExceeded { .. })));
}

#[test]
fn zero_and_strangers_are_refused() {
    assert!(matches!(multiplicative_order(&gf(7), &0), Err(Error::InvalidArgument { .. })));
    assert!(matches!(multiplicative_order(&gf(7), &7), Err(Error::NotInField { .. })));
    assert!(matches!(discrete_log(&gf(7), &7, &1), Err(Error::NotInField { .. })));
    assert!(matches!(discrete_log(&gf(7), &3, &7), Err(Error::NotInField { .. })));
}
