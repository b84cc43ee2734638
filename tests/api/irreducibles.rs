//! Finding and counting irreducibles, periods, and evaluation at many points.

use std::collections::HashSet;

use berlekamp_rabin::num_bigint::BigUint;
use berlekamp_rabin::{
    Error, ExtensionField, Field, Poly, RuntimePrimeField, SeededRng, count_irreducibles,
    is_irreducible, is_primitive, is_primitive_given, order_of_x, order_of_x_given,
    random_irreducible, sparse_irreducible,
};

use crate::common::{BABYBEAR, GOLDILOCKS, P64, all_polys, gf, random_poly};

fn binary(exponents: &[usize]) -> Poly<RuntimePrimeField> {
    exponents.iter().fold(Poly::zero(gf(2)), |sum, &e| sum + Poly::monomial(gf(2), 1, e))
}

/// The terms of the sparse irreducible below its leading one, as exponents and indices.
fn sparse_terms<F: Field>(field: &F, degree: usize) -> Vec<(usize, u64)> {
    let f = sparse_irreducible(field, degree).unwrap();
    assert!(f.is_monic() && f.degree() == Some(degree) && is_irreducible(&f));
    let indices = f.coeffs()[..degree].iter().map(|c| field.elem_to_u64(c).unwrap());
    indices.enumerate().filter(|&(_, index)| index != 0).collect()
}

#[test]
fn sparse_binary_irreducibles_are_the_customary_ones() {
    let customary: [&[usize]; 11] = [
        &[1],
        &[2, 1, 0],
        &[5, 2, 0],
        &[8, 4, 3, 1, 0],
        &[16, 5, 3, 1, 0],
        &[32, 7, 3, 2, 0],
        &[64, 4, 3, 1, 0],
        &[128, 7, 2, 1, 0],
        &[163, 7, 6, 3, 0],
        &[233, 74, 0],
        &[10_000, 19, 13, 9, 0],
    ];
    for exponents in customary {
        assert_eq!(sparse_irreducible(&gf(2), exponents[0]), Ok(binary(exponents)));
    }
}

#[test]
fn the_sparse_search_never_changes() {
    // The values come from the documented order, followed in PARI/GP.
    let pinned: [(u64, usize, &[_]); 12] = [
        (11, 2, &[(0, 1)]),
        (BABYBEAR, 4, &[(0, 11)]),
        (GOLDILOCKS, 2, &[(0, 7)]),
        (GOLDILOCKS, 7, &[(0, 4), (1, 1)]),
        ((1 << 31) - 1, 4, &[(0, 1), (1, 1)]),
        (P64, 9, &[(0, 11), (1, 1)]),
        (3, 5, &[(0, 1), (1, 2)]),
        (7, 7, &[(0, 1), (1, 6)]),
        (3, 10, &[(0, 1), (2, 2)]),
        (3, 49, &[(0, 1), (2, 1), (3, 2)]),
        (5, 35, &[(0, 1), (1, 4), (4, 1)]),
        (5, 625, &[(0, 1), (81, 4)]),
    ];
    for (p, degree, terms) in pinned {
        assert_eq!(sparse_terms(&gf(p), degree), terms, "{p} {degree}");
    }
    // In GF(11)[a]/(a² + 1), the constant term starts at a; a + 1 is the first that is no square.
    let quadratic = ExtensionField::with_degree(gf(11), 2).unwrap();
    assert_eq!(sparse_terms(&quadratic, 2), [(0, 12)]);
}

#[test]
fn every_degree_has_a_sparse_irreducible() {
    for (p, degree) in [2, 3, 5, 13, P64].into_iter().flat_map(|p| (1..20).map(move |n| (p, n))) {
        assert!(sparse_terms(&gf(p), degree).len() <= 4);
    }
    // Every polynomial of even degree over GF(p) splits over GF(p²), so the search must leave it.
    for p in [2, 3, BABYBEAR] {
        let field = ExtensionField::with_degree(gf(p), 2).unwrap();
        assert!((1..9).all(|degree| sparse_terms(&field, degree).len() <= 4));
    }
}

#[test]
fn random_irreducibles_reach_every_irreducible() {
    let mut rng = SeededRng::new(1);
    let mut draw = || random_irreducible(&gf(3), 3, &mut rng).unwrap().into_coeffs();
    let drawn: HashSet<_> = (0..200).map(|_| draw()).collect();
    assert_eq!(drawn.len(), 8);
    assert!(
        drawn.into_iter().all(|coeffs| coeffs[3] == 1 && is_irreducible(&Poly::new(gf(3), coeffs)))
    );
}

#[test]
fn counting_one_by_one_gives_the_necklace_formula() {
    fn assert_counts<F: Field>(field: &F, len: u32) {
        let irreducibles: Vec<_> =
            all_polys(field, len).filter(|f| f.is_monic() && is_irreducible(f)).collect();
        for degree in 0..len as usize {
            let count = irreducibles.iter().filter(|f| f.degree() == Some(degree)).count();
            assert_eq!(count_irreducibles(field, degree), Ok(count.into()));
        }
    }
    [(2, 11), (3, 7), (7, 4)].into_iter().for_each(|(p, len)| assert_counts(&gf(p), len));
    assert_counts(&ExtensionField::with_degree(gf(2), 2).unwrap(), 5);
    assert_eq!(count_irreducibles(&gf(2), 30), Ok(35_790_267u32.into()));
}

#[test]
fn degrees_out_of_range_are_refused() {
    let rng = &mut SeededRng::new(2);
    assert!(matches!(sparse_irreducible(&gf(5), 0), Err(Error::InvalidArgument { .. })));
    assert!(matches!(random_irreducible(&gf(5), 0, rng), Err(Error::InvalidArgument { .. })));
    assert!(matches!(sparse_irreducible(&gf(5), usize::MAX), Err(Error::LimitExceeded { .. })));
    assert!(matches!(
        random_irreducible(&gf(5), usize::MAX, rng),
        Err(Error::LimitExceeded { .. })
    ));
    assert!(matches!(count_irreducibles(&gf(5), usize::MAX), Err(Error::LimitExceeded { .. })));
}

#[test]
fn the_order_of_x_is_the_period_of_its_powers() {
    fn assert_periods<F: Field>(field: &F, len: u32) {
        for f in all_polys(field, len) {
            if field.is_zero(&f.coeff(0)) {
                assert!(matches!(order_of_x(&f), Err(Error::InvalidArgument { .. })));
                assert_eq!(is_primitive(&f), Ok(false));
                continue;
            }
            let (x, one) = (Poly::x(field.clone()), Poly::one(field.clone()) % &f);
            let mut powers = std::iter::successors(Some(&x % &f), |power| Some(power * &x % &f));
            let period = BigUint::from(powers.position(|power| power == one).unwrap() + 1);
            let full = field.order().pow(f.degree().unwrap() as u32) - 1u32;
            assert_eq!(is_primitive(&f), Ok(period == full), "{f:?}");
            assert_eq!(order_of_x(&f), Ok(period), "{f:?}");
        }
    }
    [(2, 9), (3, 5), (13, 2)].into_iter().for_each(|(p, len)| assert_periods(&gf(p), len));
    assert_periods(&ExtensionField::with_degree(gf(2), 2).unwrap(), 4);
}

#[test]
fn published_crcs_have_their_published_periods() {
    for (mask, period) in
        [(0x1_04c1_1db7u64, u32::MAX), (0x1_1edc_6f41, (1 << 31) - 1), (0x1_741b_8cd7, 114_695)]
    {
        let f = binary(&(0..=32).filter(|bit| mask >> bit & 1 == 1).collect::<Vec<_>>());
        assert_eq!((order_of_x(&f), is_primitive(&f)), (Ok(period.into()), Ok(period == u32::MAX)));
    }
}

#[test]
fn long_shift_registers_are_recognised_as_primitive() {
    // 2^101 − 1 is a product of two large primes, and 2^521 − 1 is prime.
    for exponents in [&[101, 7, 6, 1, 0][..], &[128, 7, 2, 1, 0], &[521, 32, 0]] {
        assert_eq!(is_primitive(&binary(exponents)), Ok(true));
    }
}

#[test]
fn the_order_of_a_power_is_the_order_over_the_gcd() {
    let field = ExtensionField::with_degree(gf(P64), 2).unwrap();
    let mut rng = SeededRng::new(3);
    let order = |a: &_| order_of_x(&field.minimal_polynomial(a)).unwrap();
    let mut elements = std::iter::repeat_with(|| field.random(&mut rng));
    let generator = elements.find(|a| order(a) == field.order() - 1u32).unwrap();
    for divisor in [2, P64 - 1, P64 + 1] {
        assert_eq!(order(&field.pow(&generator, &divisor.into())) * divisor, field.order() - 1u32);
    }
}

#[test]
fn a_short_period_needs_no_hard_factors() {
    // The factors of x^1009 − 1 have degree 504, and those of x^347 − 1 degree 346.
    for n in [347, 1009] {
        assert_eq!(order_of_x(&binary(&[n, 0])), Ok(n.into()));
    }
}

#[test]
fn long_shift_registers_are_found_primitive() {
    for exponents in [
        &[256, 10, 5, 2, 0][..],
        &[269, 7, 6, 1, 0],
        &[283, 12, 7, 5, 0],
        &[4423, 271, 0],
        &[19937, 881, 0],
    ] {
        assert_eq!(is_primitive(&binary(exponents)), Ok(true), "{exponents:?}");
    }
}

#[test]
fn primes_beyond_the_limit_can_be_supplied() {
    // No factor of the composite 2^1277 − 1 is known.
    let hard = sparse_irreducible(&gf(2), 1277).unwrap();
    assert!(matches!(is_primitive(&hard), Err(Error::LimitExceeded { .. })));
    let too_long = [(BigUint::from(1u32) << 16384) + 1u32];
    let refusal = order_of_x_given(&binary(&[2, 1, 0]), &too_long);
    assert!(matches!(refusal, Err(Error::LimitExceeded { .. })));

    // 2^257 − 1 has three prime factors, the least of 49 bits.
    let f = binary(&[257, 12, 0]);
    let primes = [535_006_138_814_359u128, 1_155_685_395_246_619_182_673_033].map(BigUint::from);
    assert_eq!(is_primitive_given(&f, &primes), Ok(true));
    assert_eq!(order_of_x_given(&f, &primes), Ok((BigUint::from(1u32) << 257) - 1u32));
    for composite in [0u32.into(), 1u32.into(), &primes[0] * &primes[1]] {
        assert!(matches!(order_of_x_given(&f, &[composite]), Err(Error::InvalidArgument { .. })));
    }
}

#[test]
fn many_values_at_once_match_horners_rule() {
    let mut rng = SeededRng::new(4);
    for field in [gf(2), gf(BABYBEAR), gf(P64)] {
        for (degree, count) in
            [(0, 0), (0, 40), (30, 70), (31, 31), (31, 32), (40, 300), (900, 33), (700, 701)]
        {
            let f = random_poly(&field, degree, &mut rng);
            let points: Vec<_> = (0..count).map(|_| field.random(&mut rng)).collect();
            assert_eq!(f.eval_many(&points), points.iter().map(|x| f.eval(x)).collect::<Vec<_>>());
        }
        assert_eq!(Poly::zero(field).eval_many(&[1; 50]), [0; 50]);
    }
}

#[test]
fn interpolation_undoes_evaluation() {
    let mut rng = SeededRng::new(5);
    for (p, count) in [(2, 1), (2, 2), (17, 8), (17, 9), (17, 17), (GOLDILOCKS, 100), (929, 929)] {
        let f = random_poly(&gf(p), count as usize - 1, &mut rng);
        let points: Vec<_> = (0..count).rev().collect();
        assert_eq!(Poly::interpolate(gf(p), &points, &f.eval_many(&points)), Ok(f));
    }
    assert_eq!(Poly::interpolate(gf(5), &[], &[]), Ok(Poly::zero(gf(5))));
}

#[test]
fn interpolation_refuses_points_that_define_no_polynomial() {
    let refusal =
        |points, values| Poly::interpolate(gf(5), points, values).unwrap_err().to_string();
    assert_eq!(refusal(&[1, 3, 3], &[0, 1, 2]), "the point 3 is given more than once");
    assert!(refusal(&[1, 2], &[0]).contains("2 points but 1 values"));
    assert!(refusal(&[1, 5], &[0, 0]).contains("5 is not an element"));
}
