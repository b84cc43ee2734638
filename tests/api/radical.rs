//! Square, cube and n-th roots against brute force.

use berlekamp_rabin::num_bigint::BigUint;
use berlekamp_rabin::rand_core::Rng;
use berlekamp_rabin::*;

use crate::common::{BABYBEAR, GOLDILOCKS, Plain, elements, gf, word_fields};
use crate::roots::Constant;

fn brute_force<F: Field>(field: &F, n: u64) -> Vec<Vec<F::Elem>> {
    let mut roots = vec![Vec::new(); elements(field).count()];
    for x in elements(field) {
        roots[field.elem_to_u64(&field.pow(&x, &n.into())).unwrap() as usize].push(x);
    }
    roots
}

/// Checks every way to take square and cube roots, on every element.
pub fn assert_radicals<F: Field>(field: &F, rng: &mut dyn Rng) {
    let expected = brute_force(field, 2).into_iter().zip(brute_force(field, 3));
    for (a, (squares, cubes)) in elements(field).zip(expected) {
        assert_eq!(sqrt(field, &a, rng).as_ref(), squares.first(), "{field:?} {a:?}");
        assert_eq!(peralta_sqrt(field, &a, rng).as_ref(), squares.first(), "{field:?} {a:?}");
        assert_eq!(is_square(field, &a), !squares.is_empty());
        assert_eq!(cbrt(field, &a, rng).as_ref(), cubes.first(), "{field:?} {a:?}");
        assert_eq!(padro_saez_cbrt(field, &a, rng).as_ref(), cubes.first(), "{field:?} {a:?}");
    }
}

#[test]
fn every_element_of_small_fields_gets_its_least_root() {
    let mut rng = SeededRng::new(1);
    // 1459 = 2·3^6 + 1 and 7681 = 15·2^9 + 1 need more than one window.
    for p in [2, 3, 5, 7, 11, 13, 17, 19, 37, 73, 109, 163, 257, 1459, 7681] {
        assert_radicals(&gf(p), &mut rng);
    }
    for p in [2, 7, 17, 163, 257] {
        assert_radicals(&Plain(gf(p)), &mut rng);
    }
    for (p, k) in [(2, 6), (3, 2), (3, 3), (5, 2), (11, 2)] {
        let field = ExtensionField::with_degree(gf(p), k).unwrap();
        assert_radicals(&field, &mut rng);
        assert_radicals(&Plain(field), &mut rng);
    }
}

#[test]
fn a_constant_generator_does_not_stall_a_radical() {
    assert_radicals(&gf(73), &mut Constant(0));
    assert_radicals(&gf(73), &mut Constant(u64::MAX));
}

#[test]
fn tables_and_peralta_agree_on_large_primes() {
    let rng = &mut SeededRng::new(2);
    // These two have 3^30 and 2^57 in p − 1.
    for field in word_fields().chain([2 * 3u64.pow(30) + 1, (29 << 57) + 1].map(gf)) {
        for n in [1, 2, 3, 6].repeat(4) {
            let a = field.pow(&field.random(rng), &num_bigint::BigUint::from(n as u32));
            let (square, cube) = (sqrt(&field, &a, rng), cbrt(&field, &a, rng));
            assert!((square.is_some() || n % 2 != 0) && (cube.is_some() || n % 3 != 0));
            assert_eq!(
                (square, cube),
                (peralta_sqrt(&field, &a, rng), padro_saez_cbrt(&field, &a, rng))
            );
            let plain = Plain(field.clone());
            assert_eq!((square, cube), (sqrt(&plain, &a, rng), cbrt(&plain, &a, rng)));
        }
    }
}

#[test]
fn big_primes_get_their_least_roots_before_and_after_their_tables_are_built() {
    let rng = &mut SeededRng::new(3);
    // The powers of two in p − 1 are 2, 4, 2^96 and 2^192.
    for prime in ["2^256 - 2^32 - 977", "2^255 - 19", "2^224 - 2^96 + 1", "2^251 + 17*2^192 + 1"] {
        let field: BigPrimeField<4> = prime.parse().unwrap();
        for _ in 0..6 {
            let a = field.random(rng);
            assert_eq!(sqrt(&field, &field.square(&a), rng), Some(field.neg(&a).min(a)));
            let is_residue = field.pow(&a, &(field.order() >> 1u32)) == field.one();
            assert_eq!(is_square(&field, &a), is_residue);
            assert_eq!(sqrt(&field, &a, rng), peralta_sqrt(&field, &a, rng));
            assert_eq!(sqrt(&field, &a, rng).is_some(), is_residue);
        }
    }
}

#[test]
fn nth_roots_match_brute_force() {
    for field in [2, 3, 17, 37, 101, 433].map(gf) {
        let p = field.modulus();
        for n in (1..=27).chain([32, 72, 216, p - 1, p, 1 << 63, u64::MAX]) {
            for (a, expected) in elements(&field).zip(brute_force(&field, n)) {
                assert_eq!(nth_roots(&field, &a, n).unwrap(), expected, "{p} {a} {n}");
            }
        }
    }
}

#[test]
fn one_root_is_found_where_there_are_too_many_to_list() {
    for (field, n) in [(gf(BABYBEAR), 5u64 << 25), (gf(GOLDILOCKS), 65537 << 31)] {
        let a = field.pow(&7, &n.into());
        assert_eq!(field.pow(&nth_root(&field, &a, n).unwrap().unwrap(), &n.into()), a);
        assert!(matches!(nth_roots(&field, &a, n), Err(Error::LimitExceeded { .. })));
    }
}

#[test]
fn roots_that_need_a_long_logarithm_are_found() {
    for (p, n, a) in
        [(2_748_999_274_811, 524_309, 2_303_536_524_205), (902_041_157, 15_017, 378_631_192)]
    {
        let root = nth_root(&gf(p), &a, n).unwrap().unwrap();
        assert_eq!(gf(p).pow(&root, &n.into()), a);
    }
}

#[test]
fn the_choice_of_root_is_that_of_the_first_release() {
    for (p, n, a, root) in [
        (902041157, 15017, 378631192, 202128192),
        (4085659, 61, 3532138, 483541),
        (17957, 67, 12930, 7382),
        (21602001713, 4489, 20258497967, 13596910927),
        (1038543409, 8484, 627032108, 935576559),
        (1238763184129, 131168, 1056471506934, 740062826267),
    ] {
        assert_eq!(nth_root(&gf(p), &a, n), Ok(Some(root)));
    }
}

#[test]
fn an_index_may_be_longer_than_a_word() {
    let (field, rng) = (gf(GOLDILOCKS), &mut SeededRng::new(9));
    for n in [BigUint::from(3u32).pow(50) << 20, BigUint::from(GOLDILOCKS - 1).pow(2) + 6u32] {
        let a = field.pow(&field.random(rng), &n);
        assert_eq!(field.pow(&nth_root_big(&field, &a, &n).unwrap().unwrap(), &n), a);
        assert_eq!(nth_root_big(&field, &7, &n), Ok(None));
    }
    assert!(matches!(nth_root_big(&field, &2, &BigUint::ZERO), Err(Error::InvalidArgument { .. })));
}

#[test]
fn hard_logarithms_and_bad_arguments_are_errors() {
    let ell = (1u64 << 61) - 1;
    let candidate =
        |k: u32| BigPrimeField::<4>::new(&(BigUint::from(ell).pow(2) * 2u32 * k + 1u32));
    let field = (1..).find_map(|k| candidate(k).ok()).unwrap();
    let power = field.pow(&field.integer(5), &ell.into());
    assert!(nth_root(&field, &power, ell).unwrap_err().to_string().contains("discrete logarithm"));
    assert!(matches!(nth_root(&gf(7), &2, 0), Err(Error::InvalidArgument { .. })));
    assert!(matches!(nth_root(&gf(7), &7, 2), Err(Error::NotInField { .. })));
}

#[test]
#[should_panic(expected = "7 is not an element")]
fn sqrt_panics_on_a_value_outside_the_field() {
    sqrt(&gf(7), &7, &mut SeededRng::new(1));
}
