//! The everyday operations on polynomials and elements.

#[path = "../compile/inference.rs"]
mod inference;

use berlekamp_rabin::rand_core::{Rng, SeedableRng};
use berlekamp_rabin::{BinaryField, Element, Error, Field, Fp, Poly, PrimeField, SeededRng};

use crate::common::{P64, Plain, all_polys, elements, extension, gf, random_poly};

#[test]
fn a_scalar_adds_as_its_constant_polynomial_does() {
    let field = PrimeField::<3>;
    for f in all_polys(&field, 3) {
        for n in -4..4 {
            let (c, element) = (Fp::from(n), Element::integer(&field, n));
            let constant = Poly::constant(field, c);
            assert_eq!(constant, Poly::from_integers(field, &[n]));
            for sum in [&f + n, f.clone() + n, f.clone() + c, f.clone() + element] {
                assert_eq!(sum, &f + &constant);
            }
            for difference in [&f - n, f.clone() - n, f.clone() - c, f.clone() - element] {
                assert_eq!(difference, &f - &constant);
            }
        }
    }
}

#[test]
#[should_panic(expected = "different fields")]
fn adding_an_element_of_another_field_panics() {
    let _ = Poly::x(gf(11)) + Element::new(&gf(13), 1);
}

#[test]
#[should_panic(expected = "not an element")]
fn a_constant_outside_the_field_panics() {
    Poly::constant(gf(11), 11);
}

#[test]
fn shifts_and_truncation_agree_with_division_by_a_power_of_x() {
    let field = gf(3);
    for f in all_polys(&field, 4) {
        let power = |k| Poly::monomial(field.clone(), 1, k);
        for k in 0..6 {
            assert_eq!(&f << k, &f * power(k));
            assert_eq!((&f >> k, f.truncated(k)), f.div_rem(&power(k)).unwrap());
            assert_eq!(f.clone() >> k, &f >> k);
        }
        assert_eq!(f.valuation(), (0..6).find(|k| !(&f % power(k + 1)).is_zero()));
        assert_eq!(f.reversed().reversed(), &f >> f.valuation().unwrap_or(0));
        assert!((&f >> usize::MAX).is_zero() && f.truncated(usize::MAX) == f);
    }
    assert!((Poly::zero(field) << usize::MAX).is_zero());
}

#[test]
fn reversal_inverts_the_roots() {
    let f = Poly::from_roots(gf(11), &[0, 2, 3]);
    assert_eq!(f.reversed().roots().unwrap(), [4, 6]);
}

#[test]
fn composition_matches_horners_rule() {
    fn check<F: Field>(field: F) {
        let (rng, zero) = (&mut SeededRng::new(1), Poly::zero(field.clone()));
        let mut polys = vec![zero.clone()];
        polys.extend([0, 1, 2, 3, 4, 7, 9].map(|degree| random_poly(&field, degree, rng)));
        for f in &polys {
            for g in &polys {
                let step = |sum, c: &F::Elem| sum * g + Poly::constant(field.clone(), c.clone());
                assert_eq!(f.compose(g).unwrap(), f.coeffs().iter().rfold(zero.clone(), step));
            }
        }
    }
    check(gf(2));
    check(gf(P64));
    check(Plain(gf(101)));
    check(extension(gf(7), "x^2 + 1"));
}

#[test]
fn composition_refuses_another_field_and_a_huge_degree() {
    assert_eq!(Poly::x(gf(11)).compose(&Poly::x(gf(13))), Err(Error::FieldMismatch));
    let long = Poly::monomial(gf(11), 1, 20_000);
    assert!(matches!(long.compose(&long), Err(Error::LimitExceeded { .. })));
}

#[test]
fn a_product_of_linear_factors_has_their_roots() {
    let field = PrimeField::<11>;
    for count in 0..12 {
        let roots: Vec<_> = elements(&field).take(count).collect();
        let factors: Vec<_> = roots.iter().map(|&root| Poly::x(field) - root).collect();
        assert_eq!(factors.iter().product::<Poly<_>>(), Poly::from_roots(field, &roots));
    }
}

#[test]
fn polynomials_are_ordered_as_numbers_in_base_p_and_as_factors() {
    let polys: Vec<_> = all_polys(&PrimeField::<3>, 4).collect();
    assert!(polys.is_sorted_by(|f, g| f < g));
    let f: Poly<PrimeField<3>> = "x^27 - x".parse().unwrap();
    assert!(f.factor().unwrap().factors().is_sorted());
}

#[test]
fn an_integer_beside_an_fp_stands_for_its_residue() {
    let a = Fp::<101>::from(17);
    for n in [i64::MIN, -102, -1, 1, 100, i64::MAX] {
        let b = Fp::from(n);
        assert_eq!([a + n, a - n, a * n, a / n], [a + b, a - b, a * b, a / b]);
        assert_eq!([n + a, n - a, n * a, n / a], [b + a, b - a, b * a, b / a]);
        let mut c = a;
        c += n;
        c *= n;
        c -= n;
        c /= n;
        assert_eq!(c, ((a + b) * b - b) / b);
        assert_eq!(n.to_string().parse(), Ok(b));
    }
    assert!(matches!("x".parse::<Fp<101>>(), Err(Error::Parse { .. })));
}

#[test]
fn the_square_root_methods_give_the_least_root() {
    fn check<F: Field>(field: F) {
        for a in elements(&field) {
            let least = elements(&field).find(|root| field.square(root) == a);
            assert_eq!(Element::new(&field, a).sqrt().map(Element::into_value), least);
        }
    }
    check(gf(17));
    check(extension(gf(7), "x^2 + 1"));
    check(BinaryField::<u8>::with_degree(4).unwrap());
    for a in elements(&PrimeField::<17>) {
        assert_eq!(a.sqrt(), elements(&PrimeField::<17>).find(|root| root * root == a));
    }
}

#[test]
fn a_seeded_generator_has_the_stream_of_chacha8_and_hides_its_key() {
    let seed = [0xab; 32];
    let (mut ours, mut theirs) =
        (SeededRng::from_seed(seed), rand_chacha::ChaCha8Rng::from_seed(seed));
    assert!((0..100).all(|_| ours.next_u64() == theirs.next_u64()));
    assert_eq!(SeededRng::seed_from_u64(5).next_u64(), SeededRng::new(5).next_u64());
    assert_eq!(format!("{ours:?}"), "SeededRng { .. }");
}
