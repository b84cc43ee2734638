//! Prime fields of several words.

use berlekamp_rabin::num_bigint::BigUint;
use berlekamp_rabin::{BigPrimeField, Error, Field, Poly, SeededRng, find_roots_batch, is_square};

use crate::common::{plain, random_poly};
use crate::laws::assert_laws;

const BN254: &str = "21888242871839275222246405745257275088548364400416034343698204186575808495617";

fn two_to(bits: usize) -> BigUint {
    BigUint::from(1u32) << bits
}

/// The field of the first prime that is at most `n`.
fn at_most<const N: usize>(n: BigUint) -> BigPrimeField<N> {
    (0u32..).find_map(|step| BigPrimeField::new(&(&n - step)).ok()).unwrap()
}

/// Primes of every shape that has a reduction of its own, on both sides of each one's bounds.
fn four_limb_fields() -> &'static [BigPrimeField<4>] {
    static FIELDS: std::sync::OnceLock<Vec<BigPrimeField<4>>> = std::sync::OnceLock::new();
    FIELDS.get_or_init(|| {
        let narrow = [2u32.into(), 3u32.into(), two_to(64), two_to(127), two_to(193)];
        let full = [two_to(193) + 1000u32, BN254.parse().unwrap(), two_to(256) - two_to(63)];
        let special = [two_to(255), two_to(256), two_to(256) - two_to(62), two_to(205)];
        narrow.into_iter().chain(full).chain(special).map(at_most).collect()
    })
}

/// Checks each operation against big integers, on values that make carries run far.
fn assert_matches_integers<const N: usize>(field: &BigPrimeField<N>) {
    let (p, mut rng) = (field.modulus(), SeededRng::new(1));
    let places = (1..=N).step_by(N.div_ceil(4)).map(|i| two_to(64 * i) - 1u32);
    let edges = [0u32.into(), 1u32.into(), p - 1u32, p - 2u32, p >> 1, (p >> 1) + 1u32];
    let random = (0..12).map(|_| field.index_of(&field.random(&mut rng)));
    let values: Vec<_> = places.chain(edges).chain(random).map(|n| n % p).collect();
    let elem = |n: BigUint| field.elem_at(&(n % p)).unwrap();
    for m in &values {
        let a = &elem(m.clone());
        assert_eq!(field.square(a), elem(m * m), "{m} modulo {p}");
        for exponent in [0u32, 1, 256, 511, 512, u32::MAX].map(BigUint::from) {
            assert_eq!(field.pow(a, &exponent), elem(m.modpow(&exponent, p)), "{m} modulo {p}");
        }
        for n in &values {
            let b = &elem(n.clone());
            let found = [field.add(a, b), field.sub(a, b), field.mul(a, b)];
            assert_eq!(found, [m + n, m + p - n, m * n].map(elem), "{m} and {n} modulo {p}");
        }
    }
}

/// The polynomial whose sums of products are the largest that there are.
fn all_minus_one<F: Field>(field: &F, degree: usize) -> Poly<F> {
    Poly::new(field.clone(), vec![field.integer(-1); degree + 1])
}

/// Checks products by their values at a point, which a wrong coefficient changes.
fn assert_products_evaluate<F: Field>(field: &F, degrees: &[usize]) {
    let rng = &mut SeededRng::new(2);
    for &n in degrees {
        let (a, b, x) = (random_poly(field, n, rng), all_minus_one(field, n), field.random(rng));
        for (f, g) in [(&a, &b), (&a, &a), (&b, &b)] {
            let expected = field.mul(&f.eval(&x), &g.eval(&x));
            assert_eq!((f * g).eval(&x), expected, "degree {n} over {field:?}");
        }
    }
}

#[test]
fn products_match_the_plain_ones_on_both_sides_of_each_cutoff() {
    let rng = &mut SeededRng::new(3);
    for field in four_limb_fields() {
        for n in [0, 1, 7, 30, 33, 86, 90, 360] {
            let (a, b) = (random_poly(field, n, rng), all_minus_one(field, n + n % 3));
            for (f, g) in [(&a, &b), (&a, &a), (&b, &b)].into_iter().skip(2 * (n / 360)) {
                assert_eq!(plain(&(f * g)), plain(f) * plain(g), "degree {n} over {field:?}");
            }
        }
    }
}

#[test]
fn products_are_right_at_every_width() {
    assert_products_evaluate(&at_most::<2>(two_to(127)), &[3, 50, 120, 500]);
    assert_products_evaluate(&at_most::<2>(two_to(128) - two_to(62)), &[40, 500]);
    assert_products_evaluate(&BN254.parse::<BigPrimeField<4>>().unwrap(), &[5000]);
}

#[test]
fn powers_and_gcds_match_the_plain_ones() {
    let (rng, exponent) = (&mut SeededRng::new(4), BigUint::from(0xb7e1u32));
    for field in four_limb_fields() {
        for n in [2, 3, 9, 27, 28, 40, 42, 56] {
            let (f, x) = (random_poly(field, n, rng), Poly::x(field.clone()));
            let power = x.pow_mod(&exponent, &f).unwrap();
            assert_eq!(Ok(plain(&power)), plain(&x).pow_mod(&exponent, &plain(&f)), "{field:?}");
            let (a, b) = (&f * &power, &f * all_minus_one(field, n - 1));
            assert_eq!(Ok(plain(&a.gcd(&b).unwrap())), plain(&a).gcd(&plain(&b)), "{field:?}");
        }
    }
}

#[test]
fn big_prime_fields_obey_the_laws() {
    four_limb_fields().iter().for_each(assert_laws);
}

#[test]
fn arithmetic_matches_big_integers_at_every_width() {
    four_limb_fields().iter().for_each(assert_matches_integers);
    for n in [2u32.into(), 3u32.into(), two_to(64)] {
        assert_matches_integers(&at_most::<1>(n));
    }
    for n in [two_to(127), two_to(128), two_to(128) - two_to(62), two_to(66), two_to(70)] {
        assert_matches_integers(&at_most::<2>(n));
    }
    assert_matches_integers(&at_most::<9>(two_to(521) - 1u32));
}

#[test]
fn the_widest_field_works_on_a_small_stack() {
    let job = || {
        let field = BigPrimeField::<64>::new(&(two_to(4096) - 2549u32)).unwrap();
        assert_matches_integers(&field);
        assert_products_evaluate(&field, &[3, 17, 170]);
        let a = field.random(&mut SeededRng::new(1));
        assert_eq!(field.div(&a, &a), Some(field.one()));
        assert_matches_integers(&at_most::<64>(two_to(521) - 1u32));
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(job).unwrap().join().unwrap();
}

#[test]
fn a_prime_reads_in_decimal_or_hex() {
    for text in ["251", "0xfb", "0XFB", " 000251\r\n"] {
        assert_eq!(text.parse::<BigPrimeField<4>>().unwrap().modulus(), &BigUint::from(251u32));
    }
    let faults = [("", 1, 1), ("0x", 1, 3), ("-7", 1, 1), ("fb", 1, 1), ("2_51", 1, 2)];
    for (text, row, place) in faults.into_iter().chain([("\n 2 5", 2, 3), ("2⁵", 1, 2)]) {
        let error = text.parse::<BigPrimeField<4>>().unwrap_err();
        let Error::Parse { line, column, .. } = error else { panic!("{text}: {error}") };
        assert_eq!((line, column), (row, place), "{text}");
    }
}

#[test]
fn a_prime_may_be_an_expression() {
    let read = |text: &str| text.parse::<BigPrimeField<4>>().map(|field| field.modulus().clone());
    for text in ["2^255 - 19", "2**255-0x13", "2²⁵⁵ − 19", "4(2^253 - 5) + 1"] {
        assert_eq!(read(text), Ok(two_to(255) - 19u32), "{text}");
    }
    for text in ["2^", "2^n - 1", "14/2 + 0", "2 - 9", "2^7 - 1)"] {
        assert!(matches!(read(text), Err(Error::Parse { .. })), "{text}");
    }
    assert!(matches!(read("2^11 - 1"), Err(Error::NotPrime { .. })));
    assert!(matches!(read("9^(9^9) - 2"), Err(Error::LimitExceeded { .. })));
    assert!(read("2^216*3^137 - 1").unwrap_err().to_string().ends_with("BigPrimeField<7>"));

    let word = str::parse::<berlekamp_rabin::RuntimePrimeField>;
    assert_eq!(word("2^61 - 1").unwrap().modulus(), (1 << 61) - 1);
    assert!(matches!(word("2^89 - 1"), Err(Error::PrimeTooWide { .. })));
}

#[test]
fn a_bad_modulus_is_refused_with_its_cause() {
    let error = |text: &str| text.parse::<BigPrimeField<4>>().unwrap_err();
    // The last two are strong pseudoprimes to base 2: to the first 13 prime bases, and 2^128 + 1.
    let square = (two_to(127) - 1u32).pow(2).to_string();
    let fermat = (two_to(128) + 1u32).to_string();
    for text in ["0", "1", "4", "561", &square, "3317044064679887385961981", &fermat] {
        assert!(matches!(error(text), Error::NotPrime { .. }), "{text}");
    }
    let too_wide = error(&(two_to(256) + 297u32).to_string());
    assert!(too_wide.to_string().ends_with("use BigPrimeField<5>"), "{too_wide}");
    for text in [two_to(4096).to_string(), "9".repeat(10_000_000)] {
        assert!(matches!(error(&text), Error::LimitExceeded { .. }));
    }
}

#[test]
fn an_element_of_a_larger_field_is_not_contained() {
    let (small, large) = (at_most::<4>(two_to(127)), at_most::<4>(two_to(255)));
    assert!(!small.contains(&large.elem_at(small.modulus()).unwrap()));
    assert!(small.contains(&large.elem_at(&(small.modulus() - 1u32)).unwrap()));
    assert_ne!(small, large);
}

#[test]
fn squares_are_told_by_eulers_criterion() {
    let rng = &mut SeededRng::new(5);
    for field in four_limb_fields() {
        let (p, small) = (field.modulus(), (-2..4).map(|n| field.integer(n)));
        for a in small.chain((0..6).map(|_| field.random(rng))).collect::<Vec<_>>() {
            let expected = field.index_of(&a).modpow(&(p >> 1), p) <= BigUint::from(1u32);
            assert_eq!(is_square(field, &a), expected, "{a} modulo {p}");
        }
    }
}

/// Checks roots, products and powers of x at sizes on both sides of the cut-offs for vector lanes.
fn assert_lanes_agree<const N: usize>(field: &BigPrimeField<N>) {
    let (rng, exponent) = (&mut SeededRng::new(6), BigUint::from(0x2b7u32));
    assert_products_evaluate(field, &[5, 11, 15, 23, 40, 70, 130, 300]);
    for n in [2, 3, 4, 5, 7, 8, 13] {
        let (f, x) = (random_poly(field, n, rng), Poly::x(field.clone()));
        let power = x.pow_mod(&exponent, &f).unwrap();
        assert_eq!(Ok(plain(&power)), plain(&x).pow_mod(&exponent, &plain(&f)), "{field:?}");
    }
    let roots: Vec<_> = (0..11).map(|_| field.random(rng)).collect();
    let quadratic = |r| vec![field.neg(&field.square(r)), field.zero(), field.one()];
    let polys: Vec<_> = roots.iter().map(|r| Poly::new(field.clone(), quadratic(r))).collect();
    for (found, root) in find_roots_batch(&polys, rng).into_iter().zip(roots) {
        let negated = field.neg(&root);
        assert_eq!(found, Ok(vec![root.min(negated), root.max(negated)]), "{field:?}");
    }
}

#[test]
fn lanes_agree_with_single_elements() {
    assert_lanes_agree(&at_most::<2>(two_to(96) - two_to(70)));
    assert_lanes_agree(&at_most::<2>(two_to(128) - two_to(70)));
    assert_lanes_agree(&BN254.parse::<BigPrimeField<4>>().unwrap());
}
