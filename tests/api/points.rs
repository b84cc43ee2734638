//! `Points` and `root_of_unity`.

#[allow(dead_code, reason = "only its test is run")]
#[path = "../../examples/decode.rs"]
mod decode;

use berlekamp_rabin::rand_core::Rng;
use berlekamp_rabin::{
    BigPrimeField, BinaryField, Error, ExtensionField, Field, Points, Poly, PrimeField, SeededRng,
    multiplicative_order, root_of_unity,
};

use crate::common::{BABYBEAR, GOLDILOCKS, P64, Plain, elements, extension, gf, random_poly};

fn progression<F: Field>(field: &F, first: F::Elem, ratio: &F::Elem, n: usize) -> Vec<F::Elem> {
    std::iter::successors(Some(first), |a| Some(field.mul(a, ratio))).take(n).collect()
}

/// Checks every method of `points` against the definitions.
fn check<F: Field>(field: &F, points: &Points<F>, list: &[F::Elem]) {
    let (n, rng) = (list.len(), &mut SeededRng::new(1));
    let values = |f: &Poly<F>| list.iter().map(|x| f.eval(x)).collect::<Vec<_>>();
    assert_eq!(*points.vanishing(), Poly::from_roots(field.clone(), list));
    for a in list.iter().cloned().chain(elements(field).take(5)) {
        assert_eq!(points.position(&a), list.iter().position(|x| *x == a));
    }

    let zero = Poly::zero(field.clone());
    let polys = [0, 2, n / 2, n.saturating_sub(1), 2 * n + 1].map(|d| random_poly(field, d, rng));
    for f in polys.iter().chain([&zero]) {
        let values = values(f);
        assert_eq!(points.eval(f).unwrap(), values, "{n} points, degree {:?}", f.degree());
        assert_eq!(points.interpolate(&values).unwrap(), f % points.vanishing());
    }

    // A locator with a double root, and perhaps a root that is not a point.
    for count in [0, 1, 2, 7] {
        let mut roots: Vec<_> = list.iter().rev().step_by(3).take(count).cloned().collect();
        roots.extend(roots.get(1).cloned().into_iter().chain([field.random(rng)]));
        let expected = Vec::from_iter((0..n).filter(|&place| roots.contains(&list[place])));
        assert_eq!(points.roots(&Poly::from_roots(field.clone(), &roots)).unwrap(), expected);
    }
}

/// Checks a subgroup, part of it, a coset, the coset shuffled, and the coset with a zero.
fn check_around_subgroup<F: Field>(field: &F, n: usize) {
    let (omega, rng) = (root_of_unity(field, n as u64).unwrap(), &mut SeededRng::new(2));
    let subgroup = progression(field, field.one(), &omega, n);
    for count in [n, n - 1] {
        check(field, &Points::powers(field, &omega, count).unwrap(), &subgroup[..count]);
    }
    let mut list = progression(field, field.random(rng).max(field.one()), &omega, n);
    check(field, &Points::new(field, &list).unwrap(), &list);
    list.sort_by_cached_key(|_| rng.next_u64());
    check(field, &Points::new(field, &list).unwrap(), &list);
    list[n - 1] = field.zero();
    check(field, &Points::new(field, &list).unwrap(), &list);
}

#[test]
fn points_agree_with_the_definitions_modulo_word_primes() {
    for (p, n) in [
        (2, 1),
        (3, 2),
        (13, 12),
        (101, 100),
        (149, 74),
        (257, 64),
        (7681, 96),
        (7681, 192),
        (BABYBEAR, 160),
        (BABYBEAR, 320),
        (GOLDILOCKS, 96),
        (P64, 137),
        ((1 << 61) - 1, 41),
    ] {
        check_around_subgroup(&gf(p), n);
    }
    check_around_subgroup(&PrimeField::<97>, 96);
}

#[test]
fn points_agree_with_the_definitions_in_other_fields() {
    check_around_subgroup(&BinaryField::<u8>::with_degree(8).unwrap(), 85);
    check_around_subgroup(&BinaryField::<u8>::with_degree(7).unwrap(), 127);
    check_around_subgroup(&extension(gf(7), "x^2 + 1"), 48);
    // These roots of unity are in the prime field.
    check_around_subgroup(&extension(gf(BABYBEAR), "x^4 - 11"), 12);
    check_around_subgroup(&extension(gf(BABYBEAR), "x^4 - 11"), 64);
    check_around_subgroup(&"2^127 - 1".parse::<BigPrimeField<2>>().unwrap(), 18);
    check_around_subgroup(&"2^127 - 1".parse::<BigPrimeField<2>>().unwrap(), 19);
    check_around_subgroup(&Plain(gf(41)), 8);
    check_around_subgroup(&Plain(gf(41)), 40);
}

#[test]
fn few_roots_are_located_among_many_points() {
    fn check<F: Field>(field: &F, base: &F::Elem) {
        let points = Points::powers(field, base, 4000).unwrap();
        for places in [&[3999][..], &[0, 77], &[1, 2, 3, 500, 3000]] {
            // The last root is beyond the points.
            let power = |place: &usize| field.pow(base, &(*place).into());
            let roots: Vec<_> = places.iter().chain([&4000]).map(power).collect();
            assert_eq!(points.roots(&Poly::from_roots(field.clone(), &roots)).unwrap(), places);
        }
    }
    check(&gf(65537), &3);
    check(&gf(P64), &2);
}

/// The first quadratics come before the field has paid for its logarithms, and the rest after.
#[test]
fn a_binary_quadratic_is_zero_just_at_the_places_found() {
    let rng = &mut SeededRng::new(3);
    for (k, count) in [(1, 2), (2, 3), (3, 5), (6, 40), (11, 1500), (16, 300), (17, 300)] {
        let field = BinaryField::<u32>::with_degree(k).unwrap();
        let list: Vec<_> = elements(&field).take(count).collect();
        let points = Points::new(&field, &list).unwrap();
        for i in 0..200 {
            let mut point = || list[rng.next_u32() as usize % count];
            let (a, b) = (point(), point());
            let roots = [[a, b], [a, a], [a, 0], [a, field.random(rng)]][i % 4];
            for f in [Poly::from_roots(field.clone(), &roots), random_poly(&field, 2, rng)] {
                let expected: Vec<_> = (0..count).filter(|&i| f.eval(&list[i]) == 0).collect();
                assert_eq!(points.roots(&f).unwrap(), expected, "{f} over {field:?}");
            }
        }
    }
}

#[test]
fn a_long_polynomial_is_evaluated_at_few_points() {
    let (field, list, rng) = (gf(BABYBEAR), [0, 5, 1, 77, 9], &mut SeededRng::new(3));
    let points = Points::new(&field, &list).unwrap();
    for degree in [1021, 1022, 1023, 1024, 2045, 2046, 5000] {
        let f = random_poly(&field, degree, rng);
        assert_eq!(points.eval(&f).unwrap(), list.map(|x| f.eval(&x)));
    }
}

#[test]
fn clones_on_other_threads_give_the_same_values() {
    let field = gf(257);
    let (points, x) = (Points::powers(&field, &3, 256).unwrap(), Poly::x(field.clone()));
    let work = |points: Points<_>| move || points.interpolate(&progression(&gf(257), 1, &3, 256));
    for thread in [0; 3].map(|_| std::thread::spawn(work(points.clone()))) {
        assert_eq!(thread.join().unwrap().unwrap(), x);
    }
}

#[test]
fn bad_input_gets_an_error_that_names_the_cause() {
    fn message<T: std::fmt::Debug>(result: Result<T, Error>) -> String {
        result.unwrap_err().to_string()
    }
    for field in [gf(11), gf(P64)] {
        let repeat = message(Points::new(&field, &[3, 7, 1, 7, 3]));
        assert!(repeat.contains("point 7 is repeated, at places 1 and 3"), "{repeat}");
    }
    let field = gf(11);
    assert!(message(Points::powers(&field, &3, 6)).contains("3 has only 5 distinct powers"));
    assert!(message(Points::powers(&field, &1, 2)).contains("1 has only 1 distinct"));
    assert!(message(Points::powers(&field, &0, 3)).contains("0 has only 2 distinct powers"));
    check(&field, &Points::powers(&field, &0, 2).unwrap(), &[1, 0]);
    assert!(matches!(Points::powers(&field, &2, usize::MAX), Err(Error::LimitExceeded { .. })));
    assert!(matches!(Points::new(&field, &[11]), Err(Error::NotInField { .. })));
    assert!(matches!(Points::powers(&field, &11, 0), Err(Error::NotInField { .. })));

    let points = Points::new(&field, &[1, 2]).unwrap();
    assert!(message(points.interpolate(&[1])).contains("2 points but 1 values"));
    assert!(matches!(points.interpolate(&[1, 11]), Err(Error::NotInField { .. })));
    assert_eq!(points.eval(&Poly::x(gf(13))), Err(Error::FieldMismatch));
    assert_eq!(points.roots(&Poly::x(gf(13))), Err(Error::FieldMismatch));
    assert_eq!(points.roots(&Poly::zero(field.clone())), Err(Error::ZeroPolynomial));
    assert_eq!(points.position(&12), None);

    for n in [0, 3, 11, u64::MAX] {
        assert!(message(root_of_unity(&field, n)).contains("does not divide q - 1 = 10"));
    }
}

#[test]
fn a_root_of_unity_is_the_power_of_the_least_element_that_has_the_order() {
    fn check<F: Field>(field: F) {
        let units = u64::try_from(field.order()).unwrap() - 1;
        for n in (1..=units).filter(|n| units % n == 0) {
            let mut powers = elements(&field).skip(1).map(|c| field.pow(&c, &(units / n).into()));
            let expected = powers.find(|a| multiplicative_order(&field, a).unwrap() == n.into());
            assert_eq!(root_of_unity(&field, n).ok(), expected, "order {n}");
        }
    }
    [2, 3, 73, 241].map(gf).into_iter().for_each(check);
    check(BinaryField::<u8>::with_degree(6).unwrap());
    check(extension(gf(7), "x^2 + 1"));
    check(ExtensionField::with_degree(gf(3), 6).unwrap());
    check(ExtensionField::with_degree(gf(7), 3).unwrap());
}

#[test]
fn a_root_of_unity_is_found_beyond_a_huge_subfield() {
    let field = extension(gf((1 << 61) - 1), "x^2 + 1");
    let root = root_of_unity(&field, 1 << 62).unwrap();
    assert_eq!(field.pow(&root, &(1u64 << 61).into()), field.integer(-1));
    assert_eq!(root_of_unity(&gf(P64), P64 - 1), Ok(2));
}
