//! Formulas with operators, and the calls that need no generator.

use berlekamp_rabin::{
    BigPrimeField, BinaryField, Element, Error, Field, Fp, Poly, PrimeField, SeededRng, factor,
    find_roots,
};

use crate::common::{P64, extension, gf, random_poly};

#[test]
fn operators_agree_with_the_fields_methods() {
    fn check<F: Field>(field: &F) {
        let rng = &mut SeededRng::new(1);
        let (x, y, seven) = (field.random(rng), field.random(rng), field.integer(7));
        let (a, b) = (&Element::new(field, x.clone()), &Element::new(field, y.clone()));
        let quotient = |x, y| field.div(x, y).unwrap();
        let cases = [
            (a + b, field.add(&x, &y)),
            (a.clone() - b, field.sub(&x, &y)),
            (a * b.clone(), field.mul(&x, &y)),
            (a.clone() / b.clone(), quotient(&x, &y)),
            (a - 7, field.sub(&x, &seven)),
            (7 - a, field.sub(&seven, &x)),
            (7 / a.clone(), quotient(&seven, &x)),
            (-7 * a, field.neg(&field.mul(&seven, &x))),
            (-a, field.neg(&x)),
            (a.pow(3), field.mul(&x, &field.square(&x))),
            (a.inv().unwrap(), quotient(&field.one(), &x)),
        ];
        for (i, (found, expected)) in cases.into_iter().enumerate() {
            assert_eq!(found.into_value(), expected, "case {i} in {field:?}");
        }
        let mut c = a.clone();
        c += b;
        c *= 3;
        c -= a.clone();
        c /= b;
        assert_eq!(c, (2 * a + 3 * b) / b);
        assert!(a.pow(0) == 1 && *a != 1 && (a + -a).is_zero() && (a + -a).inv().is_none());
        assert_eq!(a < b, x < y);
        assert_eq!(Element::parse(field, &a.to_string()).as_ref(), Ok(a));
    }
    check(&gf(P64));
    check(&"2^255 - 19".parse::<BigPrimeField<4>>().unwrap());
    check(&BinaryField::<u32>::with_degree(32).unwrap());
    check(&extension(gf(65537), "x^2 - 3"));
}

#[test]
fn an_element_prints_as_its_field_does() {
    let field = extension(gf(7), "x^2 + 1").with_generator_name("i").unwrap();
    let i = Element::new(&field, field.generator());
    assert_eq!(format!("{:>8}", (i + 2).pow(2)), " 4*i + 3");
}

#[test]
fn a_value_outside_the_field_is_no_element() {
    assert!(matches!(Element::try_new(&gf(7), 7), Err(Error::NotInField { .. })));
    assert_ne!(Element::new(&gf(7), 1), Element::new(&gf(11), 1));
}

#[test]
#[should_panic = "different fields"]
fn elements_of_two_fields_do_not_mix() {
    let _ = Element::new(&gf(7), 1) + Element::new(&gf(11), 1);
}

#[test]
#[should_panic = "different fields"]
fn a_scalar_must_be_in_the_polynomials_field() {
    let _ = Poly::x(gf(7)) * Element::new(&gf(11), 1);
}

#[test]
#[should_panic = "division by zero"]
fn division_by_zero_panics() {
    let _ = Element::new(&gf(7), 1) / 14;
}

#[test]
fn a_polynomial_takes_a_scalar_on_either_side() {
    let field = gf(7);
    let (f, three) = (Poly::new(gf(7), vec![1, 2, 3]), Element::integer(&field, 3));
    let mut assigned = f.clone();
    assigned *= three;
    for product in [&f * three, three * &f, f.clone() * 10, -4 * f.clone(), assigned] {
        assert_eq!(product.coeffs(), [3, 6, 2]);
    }
    assert!((f * 7).is_zero());
    let x = Poly::x(PrimeField::<7>);
    assert_eq!((Fp::new(2) * &x * Fp::new(5)).to_string(), "3*x");
}

#[test]
fn roots_and_factors_need_no_generator() {
    let rng = &mut SeededRng::new(1);
    let f = random_poly(&gf(P64), 9, rng) * Poly::from_roots(gf(P64), &[5, 1, 5, 99]);
    assert_eq!(f.roots(), find_roots(&f, rng));
    assert_eq!(f.factor(), factor(&f, rng));
    assert_eq!(Poly::zero(gf(7)).roots(), Err(Error::ZeroPolynomial));
    assert_eq!(Poly::zero(gf(7)).factor(), Err(Error::ZeroPolynomial));
}
