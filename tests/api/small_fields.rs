//! Fields that run on tables or on short loops, against the same fields without them.

use berlekamp_rabin::{
    BinaryField, ExtensionField, Field, Poly, RuntimePrimeField, SeededRng, berlekamp_massey,
    discrete_log, is_square, sqrt,
};

use crate::common::{Plain, elements, gf, plain, random_poly};

/// Uses the field until it has built every table that it ever will.
fn warmed<F: Field>(field: F) -> F {
    let rng = &mut SeededRng::new(1);
    for _ in 0..if field.order().bits() > 17 { 70 } else { 300 } {
        random_poly(&field, 4, rng).roots().unwrap();
    }
    field
}

fn check_planted_roots<F: Field>(field: &F, degrees: &[usize]) {
    let rng = &mut SeededRng::new(2);
    for &degree in degrees {
        let mut planted: Vec<_> = (0..degree).map(|_| field.random(rng)).collect();
        let f = Poly::from_roots(field.clone(), &planted);
        planted.sort();
        planted.dedup();
        assert_eq!(f.roots().unwrap(), planted, "{f}");
    }
}

fn check_against_plain<F: Field>(field: &F) {
    let rng = &mut SeededRng::new(3);
    for degree in [2, 3, 3, 3, 4, 4, 4, 4, 5, 7] {
        let f = random_poly(field, degree, rng);
        for f in [&f * &Poly::from_roots(field.clone(), &[field.one(), field.one()]), f] {
            assert_eq!(f.roots().unwrap(), plain(&f).roots().unwrap(), "{f}");
        }
    }
    for (m, n, common) in [(0, 0, 0), (1, 0, 3), (5, 5, 1), (9, 2, 0), (20, 13, 4), (126, 3, 2)] {
        let common = random_poly(field, common, rng);
        let [f, g] = [m, n].map(|degree| &random_poly(field, degree, rng) * &common);
        assert_eq!(plain(&f.gcd(&g).unwrap()), plain(&f).gcd(&plain(&g)).unwrap());
    }
    // Runs of zeros make the length jump, and an odd count of terms leaves the recurrence open.
    for (len, spacing) in (0..14).chain([40]).flat_map(|len| [1, 2, 5].map(|step| (len, step))) {
        let term = |i| if (i + 1) % spacing == 0 { field.random(rng) } else { field.zero() };
        let terms: Vec<_> = (0..len).map(term).collect();
        let expected = berlekamp_massey(&Plain(field.clone()), &terms);
        assert_eq!(plain(&berlekamp_massey(field, &terms)), expected, "{terms:?}");
    }
}

fn check_before_and_after_tables<F: Field>(new: impl Fn() -> F) {
    (1..=6).for_each(|degree| check_planted_roots(&new(), &[degree]));
    let field = warmed(new());
    check_planted_roots(&field, &[1, 2, 3, 3, 4, 4, 5, 8, 9, 16, 17, 33, 70]);
    check_against_plain(&field);
}

#[test]
fn binary_fields_agree_with_the_plain_algorithms() {
    for k in [1, 2, 8] {
        check_before_and_after_tables(|| BinaryField::<u8>::with_degree(k).unwrap());
    }
    for k in [12, 13] {
        check_before_and_after_tables(|| BinaryField::<u16>::with_degree(k).unwrap());
    }
    for k in [11, 17, 32] {
        check_before_and_after_tables(|| BinaryField::<u32>::with_degree(k).unwrap());
    }
    for k in [20, 33, 64] {
        check_before_and_after_tables(|| BinaryField::<u64>::with_degree(k).unwrap());
    }
}

#[test]
fn small_extensions_agree_with_the_plain_algorithms() {
    for (p, k) in [(2, 9), (3, 2), (17, 2), (7, 3), (3, 7)] {
        check_before_and_after_tables(|| ExtensionField::with_degree(gf(p), k).unwrap());
    }
}

/// GF(p^k), with its logarithms.
fn with_logarithms(p: u64, k: usize) -> ExtensionField<RuntimePrimeField> {
    let field = ExtensionField::with_degree(gf(p), k).unwrap();
    // This long power pays for the tables.
    let f = random_poly(&field, 8, &mut SeededRng::new(4));
    Poly::x(field.clone()).pow_mod(&field.order().pow(200), &f).unwrap();
    field
}

/// Logarithms serve up to 16k² coefficients. In GF(3^10), a sum is full after 31 terms.
#[test]
fn powers_on_logarithms_agree_with_the_plain_algorithm() {
    let rng = &mut SeededRng::new(4);
    for (p, k) in [(3, 2), (251, 2), (3, 10)] {
        let field = with_logarithms(p, k);
        for (degree, exponent) in
            [(2, 1u32), (2, 77), (3, 2), (7, 13), (15, 91), (16, 91), (63, 5), (64, 5)]
        {
            let f = random_poly(&field, degree, rng);
            for base in [Poly::x(field.clone()), random_poly(&field, degree - 1, rng)] {
                let expected = plain(&base).pow_mod(&exponent.into(), &plain(&f)).unwrap();
                assert_eq!(plain(&base.pow_mod(&exponent.into(), &f).unwrap()), expected);
            }
        }
    }
}

/// Products run on logarithms up to 6k coefficients, and gcds up to 192k.
#[test]
fn the_largest_coordinates_do_not_overflow_a_sum_on_logarithms() {
    let rng = &mut SeededRng::new(7);
    for (p, k) in [(251, 2), (3, 9), (3, 10)] {
        let field = with_logarithms(p, k);
        let largest = field.elem_at(&(field.order() - 1u32)).unwrap();
        for len in [1, 12, 13, 31, 32, 6 * k, 6 * k + 1] {
            let [f, g] =
                [&largest, &field.one()].map(|c| Poly::new(field.clone(), vec![c.clone(); len]));
            assert_eq!(plain(&(&f * &g)), plain(&f) * plain(&g));
        }
    }
    let field = with_logarithms(3, 2);
    for len in [384, 385] {
        let common = random_poly(&field, 3, rng);
        let [f, g] = [len - 4, 20].map(|degree| &random_poly(&field, degree, rng) * &common);
        assert_eq!(plain(&f.gcd(&g).unwrap()), plain(&f).gcd(&plain(&g)).unwrap());
    }
}

/// Chien's search takes over at 74 roots in GF(3^10), and at 33 in GF(5^6).
#[test]
fn planted_roots_are_found_on_both_sides_of_chiens_search() {
    check_planted_roots(&with_logarithms(3, 10), &[73, 74, 150]);
    check_planted_roots(&with_logarithms(5, 6), &[32, 33]);
}

/// A new field evaluates by Horner's rule or by one long product, before or after a gcd.
#[test]
fn planted_roots_are_found_in_a_new_small_field() {
    for degree in [3, 7, 8, 9, 12, 24, 25, 31, 33, 60] {
        [31, 37, 61, 257].into_iter().for_each(|p| check_planted_roots(&gf(p), &[degree]));
        for k in [4, 7] {
            check_planted_roots(&BinaryField::<u8>::with_degree(k).unwrap(), &[degree]);
        }
    }
}

#[test]
fn power_sums_give_their_locator_on_both_sides_of_the_cut_off() {
    let field = BinaryField::<u16>::with_degree(13).unwrap();
    for count in [1, 2, 9, 64, 65, 512, 513] {
        let places: Vec<u16> = (1..=count).map(|i| 15 * i).collect();
        let mut powers = places.clone();
        let sum = |_| {
            let sum = powers.iter().fold(0, |sum, power| sum ^ power);
            powers.iter_mut().zip(&places).for_each(|(power, x)| *power = field.mul(power, x));
            sum
        };
        let sums: Vec<_> = (0..2 * count).map(sum).collect();
        let locator = berlekamp_massey(&field, &sums);
        assert_eq!(locator, Poly::from_roots(field.clone(), &places));
        assert_eq!(locator.roots().unwrap(), places);
    }
}

#[test]
fn logarithms_are_the_least_exponents_to_every_base() {
    fn check<F: Field>(field: &F) {
        for base in elements(field).skip(1) {
            let next =
                |power: &F::Elem| Some(field.mul(power, &base)).filter(|a| *a != field.one());
            let powers: Vec<_> = std::iter::successors(Some(field.one()), next).collect();
            for a in elements(field).skip(1) {
                let expected = powers.iter().position(|power| *power == a).map(Into::into);
                assert_eq!(discrete_log(field, &base, &a).unwrap(), expected);
            }
        }
    }
    [1, 4].iter().for_each(|&k| check(&BinaryField::<u8>::with_degree(k).unwrap()));
    [2, 37].iter().for_each(|&p| check(&gf(p)));
    check(&ExtensionField::with_degree(gf(5), 2).unwrap());
}

#[test]
fn square_roots_in_characteristic_two_undo_squares() {
    fn check<F: Field>(field: F) {
        let rng = &mut SeededRng::new(4);
        for _ in 0..12 {
            let a = field.random(rng);
            assert_eq!(sqrt(&field, &field.square(&a), rng), Some(a));
        }
    }
    for k in [1, 2, 7, 63, 64, 65, 128, 233] {
        check(ExtensionField::with_degree(gf(2), k).unwrap());
    }
    for (bits, k) in [(1, 1), (12, 1), (12, 2), (5, 3), (4, 9)] {
        check(
            ExtensionField::with_degree(BinaryField::<u16>::with_degree(bits).unwrap(), k).unwrap(),
        );
    }
}

#[test]
fn squares_of_an_extension_meet_eulers_criterion() {
    for (p, k) in [(3, 1), (3, 3), (5, 4), (13, 2), ((1 << 61) - 1, 3)] {
        let (field, rng) = (ExtensionField::with_degree(gf(p), k).unwrap(), &mut SeededRng::new(5));
        for a in (0..60).map(|_| field.random(rng)).chain([field.zero()]) {
            let criterion = field.pow(&a, &(field.order() >> 1));
            assert_eq!(is_square(&field, &a), criterion != field.integer(-1));
        }
    }
}

#[test]
fn long_binary_fields_find_planted_roots_beside_other_factors() {
    // These take no stride, one and two, with and without the extra squaring.
    for k in [47, 53, 70, 131] {
        let (field, rng) = (ExtensionField::with_degree(gf(2), k).unwrap(), &mut SeededRng::new(6));
        check_planted_roots(&field, &[3, 5, 9]);
        let mut quadratics = std::iter::repeat_with(|| random_poly(&field, 2, rng));
        let rootless = quadratics.find(|f| f.roots().unwrap().is_empty()).unwrap();
        for count in [0, 1, 6] {
            let mut planted: Vec<_> = (0..count).map(|_| field.random(rng)).collect();
            planted.sort();
            let f = Poly::from_roots(field.clone(), &planted) * &rootless * &rootless * &rootless;
            assert_eq!(f.roots().unwrap(), planted);
        }
    }
}
