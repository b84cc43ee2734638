//! Arithmetic modulo a prepared polynomial.

use berlekamp_rabin::{Error, Field, Poly, PolyModulus, SeededRng};

use crate::common::{BABYBEAR, P64, Plain, all_polys, extension, gf, random_poly};

fn assert_matches_operators<F: Field>(f: &Poly<F>, a: &Poly<F>, b: &Poly<F>) {
    let (ring, one) = (PolyModulus::new(f).unwrap(), Poly::one(f.field().clone()) % f);
    assert_eq!(ring.modulus(), &f.monic());
    assert_eq!(ring.reduce(a), Ok(a % f));
    assert_eq!(ring.mul(a, b), Ok(a * b % f));
    assert_eq!(ring.mul(a, a), Ok(a * a % f));
    assert_eq!(ring.pow(a, &0u32.into()), Ok(one.clone()));
    assert_eq!(ring.pow(a, &3u32.into()), Ok(a.pow(3) % f));

    let outer = Poly::from_integers(f.field().clone(), &[0, 1, 0, 1]);
    assert_eq!(ring.compose(&outer, b), Ok((b.pow(3) + b) % f));

    let inverse = ring.inv(a).unwrap();
    assert_eq!(inverse.is_some(), a.gcd(f).unwrap().degree() == Some(0), "{a} modulo {f}");
    assert!(inverse.is_none_or(|inverse| inverse.degree() < f.degree() && inverse * a % f == one));
}

#[test]
fn every_small_case_matches_the_operators() {
    for (field, len) in [(gf(2), 4), (gf(3), 3)] {
        for f in all_polys(&field, len).skip(1) {
            let polys: Vec<_> = all_polys(&field, len + 1).collect();
            for (a, b) in polys.iter().zip(polys.iter().rev()) {
                assert_matches_operators(&f, a, b);
            }
        }
    }
}

#[test]
fn long_moduli_match_the_operators() {
    fn check<F: Field>(field: F, n: usize) {
        let mut rng = SeededRng::new(1);
        let [f, a, b] = [n, 2 * n + 3, n - 1].map(|n| random_poly(&field, n, &mut rng));
        assert_matches_operators(&f, &a, &b);
        assert_matches_operators(&f, &b, &a);
    }
    [2, BABYBEAR, P64].into_iter().for_each(|p| check(gf(p), 300));
    check(extension(gf(7), "x^2 + 1"), 20);
    check(Plain(gf(7)), 20);
}

#[test]
fn zero_and_other_fields_are_refused() {
    assert_eq!(PolyModulus::new(&Poly::zero(gf(3))).unwrap_err(), Error::DivisionByZero);
    let (x, stranger) = (Poly::x(gf(3)), Poly::x(gf(5)));
    let ring = PolyModulus::new(&x).unwrap();
    assert_eq!(ring.mul(&x, &stranger), Err(Error::FieldMismatch));
    assert_eq!(ring.inv(&stranger), Err(Error::FieldMismatch));
    assert_eq!(ring.compose(&stranger, &stranger), Err(Error::FieldMismatch));
}
