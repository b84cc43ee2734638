//! The crate's laws, as seeded properties that shrink.
//!
//! A case is a field and some lists of integers, which stand for elements. A failure therefore
//! shrinks towards a small prime, a low degree and small coefficients.

use berlekamp_rabin::num_bigint::BigUint;
use berlekamp_rabin::{
    BigPrimeField, BinaryField, ExtensionField, Field, Poly, RuntimePrimeField, SeededRng,
    count_roots, factor, factor_degrees, find_roots, find_roots_with_multiplicities,
    is_irreducible, is_square, sqrt,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use quickcheck::{Gen, QuickCheck, Testable};

use crate::common::{gf, schoolbook};

const CASES: u32 = 64;

/// The field of the largest prime up to `bound`, or GF(2).
fn word_field(bound: u64) -> RuntimePrimeField {
    (2..=bound.max(2)).rev().find_map(|n| RuntimePrimeField::new(n).ok()).unwrap()
}

/// Primes of every length, since the kernels change with it.
fn word_fields() -> impl Strategy<Value = RuntimePrimeField> {
    (2..=64u32, any::<u64>()).prop_map(|(bits, n)| word_field(n >> (64 - bits)))
}

#[derive(Clone, Debug)]
enum AnyField {
    Word(RuntimePrimeField),
    Binary(BinaryField<u32>),
    Extension(ExtensionField<RuntimePrimeField>),
    Big(BigPrimeField<4>),
}

fn fields() -> impl Strategy<Value = AnyField> {
    let extension = |(bound, k)| ExtensionField::with_degree(word_field(bound), k).unwrap();
    let big_primes = vec!["2^89 - 1", "2^224 - 2^96 + 1", "2^255 - 19"];
    prop_oneof![
        5 => word_fields().prop_map(AnyField::Word),
        2 => (1..=32usize).prop_map(|k| AnyField::Binary(BinaryField::with_degree(k).unwrap())),
        2 => (2..300u64, 2..=4usize).prop_map(extension).prop_map(AnyField::Extension),
        1 => prop::sample::select(big_primes).prop_map(|p| AnyField::Big(p.parse().unwrap())),
    ]
}

/// Calls a generic law with the field that an `AnyField` holds.
macro_rules! check {
    ($law:ident($any:expr, $($argument:expr),*)) => {
        match &$any {
            AnyField::Word(field) => $law(field, $($argument),*),
            AnyField::Binary(field) => $law(field, $($argument),*),
            AnyField::Extension(field) => $law(field, $($argument),*),
            AnyField::Big(field) => $law(field, $($argument),*),
        }
    };
}

/// Half of the integers are tiny, so that zeros, repeats and the last elements of a field are common.
fn integers(max_len: usize) -> impl Strategy<Value = Vec<i64>> {
    vec(prop_oneof![-2..=2i64, any::<i64>()], 0..=max_len)
}

/// The element with the index n^5 modulo the order. The power reaches all the limbs of a big prime.
fn elem<F: Field>(field: &F, n: i64) -> F::Elem {
    let order = field.order();
    let index = BigUint::from(n.unsigned_abs()).pow(5) % &order;
    field.elem_at(&if n < 0 { (&order - index) % &order } else { index }).unwrap()
}

fn elems<F: Field>(field: &F, integers: &[i64]) -> Vec<F::Elem> {
    integers.iter().map(|&n| elem(field, n)).collect()
}

fn poly<F: Field>(field: &F, integers: &[i64]) -> Poly<F> {
    Poly::new(field.clone(), elems(field, integers))
}

fn nonzero_poly<F: Field>(field: &F, integers: &[i64]) -> Poly<F> {
    Some(poly(field, integers)).filter(|f| !f.is_zero()).unwrap_or(Poly::one(field.clone()))
}

fn assert_planted_roots_are_found<F: Field>(field: &F, planted: &[i64], cofactor: &[i64]) {
    let (planted, rng) = (elems(field, planted), &mut SeededRng::new(1));
    let f = Poly::from_roots(field.clone(), &planted) * nonzero_poly(field, cofactor);
    let roots = find_roots(&f, rng).unwrap();
    assert!(planted.iter().all(|root| roots.contains(root)));
    assert!(roots.iter().all(|root| field.is_zero(&f.eval(root))));
    assert!(roots.is_sorted_by(|a, b| a < b));
    assert_eq!(count_roots(&f), Ok(roots.len()));
}

fn assert_multiplicities_are_found<F: Field>(field: &F, planted: &[i64]) {
    let mut planted = elems(field, planted);
    let f = Poly::from_roots(field.clone(), &planted);
    planted.sort();
    let runs = planted.chunk_by(|a, b| a == b).map(|run| (run[0].clone(), run.len()));
    assert_eq!(find_roots_with_multiplicities(&f, &mut SeededRng::new(2)), Ok(runs.collect()));
}

fn assert_factors_multiply_back<F: Field>(field: &F, once: &[i64], twice: &[i64]) {
    let f = nonzero_poly(field, once) * nonzero_poly(field, twice).pow(2);
    let found = factor(&f, &mut SeededRng::new(3)).unwrap();
    let mut product = Poly::new(field.clone(), vec![found.unit().clone()]);
    let mut degrees = Vec::new();
    for (g, multiplicity) in found.factors() {
        assert!(is_irreducible(g) && g.coeffs().last() == Some(&field.one()));
        for _ in 0..*multiplicity {
            product = schoolbook::mul(&product, g);
            degrees.push(g.degree().unwrap());
        }
    }
    assert_eq!(product, f);
    assert_eq!(factor_degrees(&f), Ok(degrees));
    assert!(found.factors().windows(2).all(|pair| pair[0].0 != pair[1].0));
}

fn assert_square_roots_square<F: Field>(field: &F, n: i64) {
    let (a, rng) = (elem(field, n), &mut SeededRng::new(4));
    assert_eq!(sqrt(field, &field.square(&a), rng), Some(field.neg(&a).min(a.clone())));
    let square = sqrt(field, &a, rng).map(|root| field.square(&root));
    assert_eq!(square, is_square(field, &a).then_some(a));
}

fn assert_text_goes_round<F: Field>(field: &F, coeffs: &[i64]) {
    let f = poly(field, coeffs);
    assert_eq!(Poly::parse(field.clone(), &f.to_string()).as_ref(), Ok(&f));
    for c in f.coeffs() {
        assert_eq!(field.parse_elem(&field.format_elem(c)).as_ref(), Ok(c));
    }
}

#[cfg(feature = "serde")]
fn assert_stored_data_goes_round<F: berlekamp_rabin::StoredField>(field: &F, coeffs: &[i64]) {
    let f = poly(field, coeffs);
    let (json, bytes) = (serde_json::to_string(&f).unwrap(), postcard::to_allocvec(&f).unwrap());
    assert_eq!(serde_json::from_str::<Poly<F>>(&json).unwrap(), f);
    assert_eq!(postcard::from_bytes::<Poly<F>>(&bytes).unwrap(), f);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: CASES,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn planted_roots_are_found(field in fields(), roots in integers(20), rest in integers(10)) {
        check!(assert_planted_roots_are_found(field, &roots, &rest));
    }

    #[test]
    fn planted_multiplicities_are_found(field in fields(), roots in integers(20)) {
        check!(assert_multiplicities_are_found(field, &roots));
    }

    #[test]
    fn factors_multiply_back(field in fields(), once in integers(16), twice in integers(5)) {
        check!(assert_factors_multiply_back(field, &once, &twice));
    }

    #[test]
    fn square_roots_square(field in fields(), n in any::<i64>()) {
        check!(assert_square_roots_square(field, n));
    }

    #[test]
    fn text_goes_round(field in fields(), coeffs in integers(8)) {
        check!(assert_text_goes_round(field, &coeffs));
    }

    #[cfg(feature = "serde")]
    #[test]
    fn stored_data_goes_round(field in fields(), coeffs in integers(8)) {
        check!(assert_stored_data_goes_round(field, &coeffs));
    }

    /// The lengths pass the cut-offs for transforms. GF(2) has packed arithmetic of its own.
    #[test]
    fn word_kernels_match_the_schoolbook(
        field in prop_oneof![Just(gf(2)), word_fields(), word_fields()],
        (a, b, common) in (integers(300), integers(200), integers(20)),
        exponent in 0..12u64,
    ) {
        let [a, b, common] = [a, b, common].map(|coeffs| nonzero_poly(&field, &coeffs));
        prop_assert_eq!(&a * &b, schoolbook::mul(&a, &b));
        prop_assert_eq!(a.div_rem(&b), Ok(schoolbook::div_rem(&a, &b)));
        prop_assert_eq!(a.pow_mod(&exponent.into(), &b), Ok(schoolbook::pow_mod(&a, exponent, &b)));
        let (a, b) = (a * &common, b * &common);
        prop_assert_eq!(a.gcd(&b), Ok(schoolbook::gcd(&a, &b)));
    }
}

/// Runs a property with quickcheck, which favours the extreme integers.
fn quickcheck(property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(24, 1)).tests(CASES.into()).quickcheck(property);
}

#[test]
fn the_roots_of_a_product_are_those_of_its_factors() {
    fn property(bound: u64, shift: u8, a: Vec<i64>, b: Vec<i64>) -> bool {
        let field = word_field(bound >> (shift % 64));
        let [a, b] = [a, b].map(|coeffs| nonzero_poly(&field, &coeffs));
        let mut roots = [a.roots().unwrap(), b.roots().unwrap()].concat();
        roots.sort();
        roots.dedup();
        (a * b).roots() == Ok(roots)
    }
    quickcheck(property as fn(_, _, _, _) -> _);
}

#[test]
fn roots_are_the_elements_where_the_value_is_zero() {
    fn property(bound: u8, coeffs: Vec<i64>) -> bool {
        let field = word_field(bound.into());
        let f = nonzero_poly(&field, &coeffs);
        f.roots() == Ok((0..field.modulus()).filter(|x| f.eval(x) == 0).collect())
    }
    quickcheck(property as fn(_, _) -> _);
}

#[test]
fn answers_do_not_depend_on_the_generator() {
    fn property(bound: u64, coeffs: Vec<i64>, seed: u64) -> bool {
        let f = nonzero_poly(&word_field(bound), &coeffs);
        let rng = &mut SeededRng::new(seed);
        find_roots(&f, rng) == f.roots() && factor(&f, rng) == f.factor()
    }
    quickcheck(property as fn(_, _, _) -> _);
}
