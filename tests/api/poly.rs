//! Polynomial arithmetic against the definitions, at degrees on both sides of each cut-off.

use berlekamp_rabin::num_bigint::BigUint;
use berlekamp_rabin::{
    BigPrimeField, Error, Field, Poly, PrimeField, RuntimePrimeField, SeededRng,
};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::common::{BABYBEAR, P64, extension, gf, plain, random_poly, word_fields};

type Word = Poly<RuntimePrimeField>;

const DEGREES: [usize; 14] = [0, 1, 5, 6, 15, 16, 31, 59, 60, 79, 80, 127, 160, 257];

fn schoolbook(a: &Word, b: &Word) -> Word {
    let field = a.field();
    let mut product = vec![0; a.coeffs().len() + b.coeffs().len()];
    for (i, x) in a.coeffs().iter().enumerate() {
        for (sum, y) in product[i..].iter_mut().zip(b.coeffs()) {
            *sum = field.add(sum, &field.mul(x, y));
        }
    }
    Poly::new(field.clone(), product)
}

fn euclid(mut a: Word, mut b: Word) -> Word {
    while !b.is_zero() {
        (b, a) = (a % &b, b);
    }
    a.monic()
}

fn assert_gcds(a: &Word, b: &Word) {
    let (gcd, s, t) = a.extended_gcd(b).unwrap();
    assert_eq!(gcd, euclid(a.clone(), b.clone()));
    assert_eq!(a.gcd(b).unwrap(), gcd);
    assert_eq!(&s * a + &t * b, gcd);
    if gcd.degree() < a.degree().min(b.degree()) {
        assert!((s * &gcd).degree() < b.degree() && (t * &gcd).degree() < a.degree());
    }
}

#[test]
fn products_match_the_definition() {
    let mut rng = SeededRng::new(1);
    for field in word_fields() {
        for (m, n) in DEGREES.into_iter().zip(DEGREES).chain([(700, 3), (500, 170), (33, 100)]) {
            let (a, b) = (random_poly(&field, m, &mut rng), random_poly(&field, n, &mut rng));
            assert_eq!(&a * &b, schoolbook(&a, &b));
            assert_eq!(&a * &a, schoolbook(&a, &a));
            assert_eq!(plain(&a) * plain(&b), plain(&(a * b)));
        }
    }
}

#[test]
fn a_users_own_field_multiplies_by_karatsubas_method_as_by_the_definition() {
    let (field, mut rng) = (extension(gf(7), "x^2 + 1"), SeededRng::new(1));
    for (m, n) in [(14, 14), (15, 15), (16, 40), (33, 32), (200, 60)] {
        let (a, b) = (random_poly(&field, m, &mut rng), random_poly(&field, n, &mut rng));
        let step = |sum: Poly<_>, c| (sum << 1) + b.scale(c);
        let by_rows = a.coeffs().iter().rfold(Poly::zero(field.clone()), step);
        assert_eq!(plain(&a) * plain(&b), plain(&by_rows));
    }
}

#[test]
fn division_recovers_the_quotient_and_the_remainder() {
    let mut rng = SeededRng::new(2);
    for field in word_fields() {
        for (m, n) in DEGREES.into_iter().flat_map(|n| [(n, n + 1), (300, n + 1), (n, 128)]) {
            let [q, b, r] = [m, n, n - 1].map(|degree| random_poly(&field, degree, &mut rng));
            assert_eq!((&q * &b + &r).div_rem(&b).unwrap(), (q, r));
        }
    }
}

#[test]
fn half_gcds_match_euclid() {
    let mut rng = SeededRng::new(3);
    for field in [2, 3, BABYBEAR, P64].map(gf) {
        for (m, n, common) in
            [(0, 0, 4), (9, 30, 2), (500, 499, 0), (1100, 1100, 40), (600, 90, 700)]
        {
            let [a, b, g] = [m, n, common].map(|degree| random_poly(&field, degree, &mut rng));
            assert_gcds(&(a * &g), &(b * &g));
        }
        // Quotients of every length, and sparse operands.
        let (mut a, mut b) = (Poly::one(field.clone()), Poly::zero(field.clone()));
        for degree in [1, 200, 1, 1, 3, 90, 2, 400, 1, 7, 130, 1, 1, 64] {
            (a, b) = (random_poly(&field, degree, &mut rng) * &a + b, a);
        }
        assert_gcds(&a, &b);
        let binomial = |n| Poly::monomial(field.clone(), 1, n) - Poly::one(field.clone());
        assert_eq!(binomial(2310).gcd(&binomial(1365)).unwrap(), binomial(105));
    }
}

fn assert_power<F: Field>(base: &Poly<F>, exponent: &BigUint, f: &Poly<F>) {
    let step = |power: Poly<F>, bit| &power * &power * base.pow(exponent.bit(bit).into()) % f;
    let expected = (0..exponent.bits()).rev().fold(Poly::one(f.field().clone()), step);
    assert_eq!(base.pow_mod(exponent, f).unwrap(), expected, "{:?}", f.field());
}

/// Exponents too short and long enough for Montgomery's form.
fn assert_powers<F: Field>(f: &Poly<F>, rng: &mut SeededRng) {
    for base in [Poly::x(f.field().clone()), random_poly(f.field(), f.coeffs().len(), rng)] {
        for exponent in [0xde2du32, 0xb5de_2d07] {
            assert_power(&base, &exponent.into(), f);
        }
    }
}

#[test]
fn modular_powers_match_repeated_products() {
    let rng = &mut SeededRng::new(4);
    for field in word_fields() {
        for n in [1, 2, 10, 11, 59, 60, 79, 80, 127, 128, 129] {
            assert_powers(&random_poly(&field, n, rng), rng);
        }
    }
    for field in [2, 3, BABYBEAR, P64].map(gf) {
        // Such a modulus has no inverse modulo x^384 + 1, which is twice Montgomery's radix.
        let shared = Poly::monomial(field.clone(), 1, 128) + Poly::one(field.clone());
        assert_powers(&(shared * random_poly(&field, 250, rng)), rng);
        assert_powers(&random_poly(&field, 384, rng), rng);
    }
    let big: BigPrimeField<2> = "170141183460469231731687303715884105727".parse().unwrap();
    for n in [31, 64, 70] {
        assert_powers(&random_poly(&big, n, rng), rng);
        assert_powers(&random_poly(&extension(gf(BABYBEAR), "x^4 - 11"), n, rng), rng);
        assert_powers(&random_poly(&extension(gf(2), "x^3 + x + 1"), n, rng), rng);
    }
}

#[test]
fn powers_of_x_that_divide_the_order_of_an_extension_match_repeated_products() {
    let rng = &mut SeededRng::new(7);
    for (p, modulus) in [(BABYBEAR, "x^4 - 11"), ((1 << 61) - 1, "x^2 + 1"), (3, "x^5 - x + 1")] {
        let field = extension(gf(p), modulus);
        for (n, m) in [(2, 1u32), (3, 2), (5, 7), (9, 64), (40, 23), (300, 2)] {
            let f = random_poly(&field, n, rng);
            assert_power(&Poly::x(field.clone()), &(field.order() / m), &f);
        }
    }
}

#[test]
fn values_match_the_remainder_by_a_linear_factor() {
    let (field, rng) = (gf(P64), &mut SeededRng::new(8));
    for n in [0, 30, 31, 32, 33, 34, 100] {
        let (f, x) = (random_poly(&field, n, rng), field.random(rng));
        assert_eq!(f.eval(&x), (&f % Poly::from_roots(field.clone(), &[x])).coeff(0));
    }
}

#[test]
fn modular_powers_hold_where_twiddles_are_too_long_to_keep() {
    let mut rng = SeededRng::new(6);
    for field in [BABYBEAR, P64].map(gf) {
        let [a, f] = [99_999, 100_000].map(|degree| random_poly(&field, degree, &mut rng));
        let (quotient, x) = (&a * &a / &f, field.random(&mut rng));
        let rest = a.pow_mod(&2u32.into(), &f).unwrap();
        let whole = field.add(&field.mul(&quotient.eval(&x), &f.eval(&x)), &rest.eval(&x));
        assert_eq!(whole, field.square(&a.eval(&x)));
    }
}

#[test]
fn exponents_may_be_zero_or_huge() {
    let poly = |coeffs| Poly::from_integers(gf(7), coeffs);
    let (base, field_of_49) = (poly(&[3, 1]), poly(&[1, 0, 1]));
    assert_eq!(base.pow_mod(&BigUint::from(49u32).pow(300), &field_of_49).unwrap(), base);
    assert_eq!(poly(&[]).pow_mod(&BigUint::ZERO, &field_of_49).unwrap(), poly(&[1]));
    assert_eq!(base.pow_mod(&BigUint::ZERO, &poly(&[5])).unwrap(), poly(&[]));
}

#[test]
fn a_shift_moves_every_root() {
    let mut rng = SeededRng::new(5);
    for field in word_fields() {
        for n in [0, 8, 9, 15, 16, 17, 18, 200] {
            let z = field.random(&mut rng);
            let roots: Vec<_> = (0..n).map(|_| field.random(&mut rng)).collect();
            let linear = |r| Poly::new(field.clone(), vec![field.neg(&field.add(r, &z)), 1]);
            let moved = roots.iter().fold(Poly::one(field.clone()), |f, r| f * linear(r));
            assert_eq!(Poly::from_roots(field.clone(), &roots).shift(&z), moved);
        }
    }
}

#[test]
fn bad_operands_are_errors() {
    let (x, y) = (Poly::x(gf(7)), Poly::x(gf(11)));
    for result in [x.checked_add(&y), x.checked_sub(&y), x.checked_mul(&y), x.gcd(&y)] {
        assert_eq!(result, Err(Error::FieldMismatch));
    }
    assert_eq!(x.div_rem(&Poly::zero(gf(7))), Err(Error::DivisionByZero));
    assert_eq!(x.pow_mod(&BigUint::ONE, &Poly::zero(gf(7))), Err(Error::DivisionByZero));
    let message = Poly::try_new(gf(7), vec![1, 7]).unwrap_err().to_string();
    assert_eq!(message, "7 is not an element of the field of order 7");
}

#[test]
#[should_panic(expected = "different fields")]
fn operators_panic_on_different_fields() {
    let _ = Poly::x(gf(7)) + Poly::x(gf(11));
}

#[test]
fn a_constant_prime_agrees_with_a_run_time_one() {
    let coeffs: Vec<i64> = (0..400).map(|i| i * i * i - 9999).collect();
    let fixed = Poly::from_integers(PrimeField::<BABYBEAR>, &coeffs).pow(3);
    let values: Vec<u64> = fixed.coeffs().iter().map(|c| c.value()).collect();
    assert_eq!(values, Poly::from_integers(gf(BABYBEAR), &coeffs).pow(3).coeffs());
}

/// Short and often sparse, so that zeros, constants and common factors all turn up.
fn small_poly() -> impl Strategy<Value = Word> {
    let coeff = prop_oneof![Just(0i64), -2..3i64];
    prop::collection::vec(coeff, 0..40).prop_map(|coeffs| Poly::from_integers(gf(5), &coeffs))
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn calculus_and_evaluation_respect_products(a in small_poly(), b in small_poly(), x in 0..5u64) {
        prop_assert_eq!((&a * &b).derivative(), a.derivative() * &b + &a * b.derivative());
        prop_assert_eq!((&a * &b).eval(&x), a.eval(&x) * b.eval(&x) % 5);
        prop_assert_eq!(&a - &b, -(b - a));
    }

    #[test]
    fn small_gcds_match_euclid(a in small_poly(), b in small_poly()) {
        assert_gcds(&a, &b);
    }
}
