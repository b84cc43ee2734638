//! Orders and logarithms where q − 1 is hard to factor, and over many word primes.

use berlekamp_rabin::num_bigint::BigUint;
use berlekamp_rabin::{
    BigPrimeField, Error, Field, Poly, RuntimePrimeField, discrete_log, is_primitive,
    is_primitive_given, multiplicative_order, order_of_x, order_of_x_given, primitive_element,
    primitive_element_given, sparse_primitive,
};

use crate::common::{Plain, gf};

/// A field where q − 1 = 44·1031·1033²·65537·ℓ·ℓ′, with the two long primes. PARI finds 2 primitive.
fn hard_field() -> (BigPrimeField<18>, [BigUint; 2]) {
    let primes = [(BigUint::ONE << 540u32) + 31u32, (BigUint::ONE << 550u32) + 1005u32];
    let p = &primes[0] * &primes[1] * (44 * 1031 * 1033 * 1033 * 65537u64) + 1u32;
    (BigPrimeField::new(&p).unwrap(), primes)
}

#[test]
fn a_small_order_needs_no_hard_factors() {
    let (field, _) = hard_field();
    for order in [1031u64, 2 * 1033, 44 * 1033 * 1033 * 65537].map(BigUint::from) {
        let base = field.pow(&field.integer(2), &((field.order() - 1u32) / &order));
        assert_eq!(multiplicative_order(&field, &base).as_ref(), Ok(&order));
        let log = order - 7u32;
        assert_eq!(discrete_log(&field, &base, &field.pow(&base, &log)), Ok(Some(log)));
        assert_eq!(discrete_log(&field, &base, &field.integer(2)), Ok(None));
    }
    let base = field.pow(&field.integer(2), &((field.order() - 1u32) / 1031u32));
    let f = Poly::from_roots(field, &[base]);
    assert_eq!((order_of_x(&f), is_primitive(&f)), (Ok(1031u32.into()), Ok(false)));
}

#[test]
fn the_advice_for_a_hard_factor_works() {
    fn advice<T: std::fmt::Debug>(result: Result<T, Error>) -> String {
        assert!(matches!(result, Err(Error::LimitExceeded { .. })), "{result:?}");
        result.unwrap_err().to_string()
    }
    let (field, primes) = hard_field();
    let (two, primes) = (field.integer(2), &primes[..1]);
    assert!(advice(primitive_element(&field)).contains("`primitive_element_given`"));
    assert!(advice(sparse_primitive(&field, 1)).contains("`primitive_element_given`"));
    assert_eq!(primitive_element_given(&field, primes), Ok(two));

    let f = Poly::from_roots(field.clone(), &[two]);
    assert!(advice(multiplicative_order(&field, &two)).contains("`order_of_x_given`"));
    assert_eq!(order_of_x_given(&f, primes), Ok(field.order() - 1u32));
    assert!(advice(is_primitive(&f)).contains("`is_primitive_given`"));
    assert_eq!(is_primitive_given(&f, primes), Ok(true));

    assert!(advice(sparse_primitive(&gf(2), 1277)).contains("`is_primitive_given`"));

    // The primes that were given are not kept.
    assert!(primitive_element(&field).is_err());
}

#[test]
fn given_primes_are_checked_and_need_not_matter() {
    assert_eq!(primitive_element_given(&gf(2039), &[101u32.into()]), Ok(7));
    assert_eq!(primitive_element_given(&gf(2), &[]), Ok(1));
    let error = primitive_element_given(&gf(2039), &[2038u32.into()]).unwrap_err();
    assert!(matches!(error, Error::InvalidArgument { .. }));
}

#[test]
fn orders_on_words_match_the_general_method() {
    for start in [2, 1 << 21, (1 << 32) - 100, 1 << 61, u64::MAX - 400] {
        for field in (start..=u64::MAX).filter_map(|p| RuntimePrimeField::new(p).ok()).take(8) {
            for a in [-1, 2, 3, 64].map(|a| field.integer(a)).into_iter().filter(|&a| a != 0) {
                let order = multiplicative_order(&field, &a).unwrap();
                assert_eq!(field.pow(&a, &order), 1);
                assert_eq!(multiplicative_order(&Plain(field.clone()), &a), Ok(order));
            }
        }
    }
}
