//! Roots modulo prime powers and their products.

use berlekamp_rabin::num_bigint::{BigInt, BigUint};
use berlekamp_rabin::rand_core::Rng;
use berlekamp_rabin::{Error, SeededRng, any_root_modulo, roots_modulo};

fn roots(coeffs: &[i64], prime_powers: &[(u64, u32)]) -> Result<Vec<BigUint>, Error> {
    let coeffs: Vec<_> = coeffs.iter().map(|&c| c.into()).collect();
    roots_modulo(&coeffs, &prime_powers.iter().map(|&(p, e)| (p.into(), e)).collect::<Vec<_>>())
}

fn two_to(bits: u32) -> BigUint {
    BigUint::ONE << bits
}

#[test]
fn small_moduli_match_brute_force() {
    let mut rng = SeededRng::new(1);
    let mut below = |n: u64| (rng.next_u64() % n) as i64;
    let moduli: [&[(u64, u32)]; 8] = [
        &[],
        &[(5, 0), (7, 1)],
        &[(2, 1)],
        &[(2, 9)],
        &[(3, 6)],
        &[(5, 3)],
        &[(3, 2), (2, 4)],
        &[(2, 2), (7, 2), (3, 1)],
    ];
    for prime_powers in moduli {
        let n: i64 = prime_powers.iter().map(|&(p, e)| p.pow(e) as i64).product();
        for _ in 0..150 {
            // Close roots, a common factor and a small change make the hard cases common.
            let mut f = vec![[0, 1, 1, -1, 2, 12, 45][below(7) as usize]];
            for _ in 0..below(6) {
                let root = below(3) + [0, 4, 9, 25][below(4) as usize] * below(3);
                f.insert(0, 0);
                (1..f.len()).for_each(|i| f[i - 1] -= root * f[i]);
            }
            f[0] += [0, 0, 1, 16, 81, 64][below(6) as usize];
            let is_root = |x: &i64| f.iter().rfold(0, |value, c| (value * x + c) % n) == 0;
            let expected = (0..n).filter(is_root).map(|x| BigUint::from(x as u64)).collect();
            assert_eq!(roots(&f, prime_powers), Ok(expected), "{f:?} {prime_powers:?}");
        }
    }
    assert_eq!(roots(&[], &[(3, 1)]), Ok([0u32, 1, 2].map(BigUint::from).into()));
}

#[test]
fn two_adic_square_roots_match_pari() {
    // PARI gives the 2-adic roots. Modulo 2^100, adding 2^99 to one gives another.
    let adic = [43404884321628582919329496907u128, 1224245715906600818577373708469];
    let mut expected: Vec<_> = adic.iter().flat_map(|r| [*r, r ^ (1 << 99)]).collect();
    expected.sort_unstable();
    assert_eq!(roots(&[7, 0, 1], &[(2, 100)]), Ok(expected.into_iter().map(Into::into).collect()));
}

#[test]
fn a_square_has_two_roots_for_each_odd_prime_of_any_length() {
    let prime_powers = [(two_to(521) - 1u32, 2), (two_to(127) - 1u32, 3), (65537u32.into(), 37)];
    let n: BigUint = prime_powers.iter().map(|(p, e)| p.pow(*e)).product();
    let message = BigUint::from(3u32).pow(1234) % &n;
    let square = &message * &message % &n;
    let f = [-BigInt::from(square.clone()), 0.into(), 1.into()];
    let roots = roots_modulo(&f, &prime_powers).unwrap();
    assert!(roots.len() == 8 && roots.contains(&message) && roots.is_sorted_by(|a, b| a < b));
    assert!(roots.iter().all(|root| *root < n && root * root % &n == square));
}

#[test]
fn roots_are_counted_before_they_are_listed() {
    let error = roots(&[0, 0, 1], &[(2, 200)]).unwrap_err();
    assert!(matches!(error, Error::LimitExceeded { .. }) && error.to_string().contains("2^100"));
    assert!(matches!(roots(&[0], &[(u64::MAX - 58, 1)]), Err(Error::LimitExceeded { .. })));
    // Many roots modulo 2^200 and none modulo 3 make none in all.
    let f = [BigInt::from(two_to(200)), 0.into(), 1.into()];
    assert_eq!(roots_modulo(&f, &[(2u32.into(), 200), (3u32.into(), 1)]), Ok(vec![]));
}

#[test]
fn a_bad_modulus_is_named() {
    for composite in [0, 1, 15, 561] {
        let error = roots(&[1], &[(7, 1), (composite, 1)]).unwrap_err();
        assert!(matches!(error, Error::NotPrime { modulus, .. } if modulus == composite.into()));
    }
    let error = roots(&[1], &[(13, 1), (2, 1), (13, 2)]).unwrap_err();
    assert!(error.to_string().starts_with("the prime 13 is given twice"));
    assert!(matches!(roots(&[0, 1], &[(2, u32::MAX)]), Err(Error::LimitExceeded { .. })));
}

#[test]
fn any_root_is_the_least_modulo_each_prime_power() {
    let mut rng = SeededRng::new(2);
    let prime_powers = [(2u32, 5), (3, 3), (7, 1)].map(|(p, e)| (BigUint::from(p), e));
    for _ in 0..200 {
        let f = [0; 4].map(|_| BigInt::from([0, 1, -1, 4, 6, -9][rng.next_u32() as usize % 6]));
        let root = any_root_modulo(&f, &prime_powers).unwrap();
        assert_eq!(root.is_none(), roots_modulo(&f, &prime_powers).unwrap().is_empty());
        for (root, (p, e)) in root.iter().flat_map(|root| prime_powers.clone().map(|pe| (root, pe)))
        {
            assert_eq!(root % p.pow(e), roots_modulo(&f, &[(p, e)]).unwrap()[0]);
        }
    }
    assert_eq!(any_root_modulo(&[1.into()], &[]), Ok(Some(BigUint::ZERO)));
    assert!(matches!(any_root_modulo(&[], &[(15u32.into(), 1)]), Err(Error::NotPrime { .. })));
}

#[test]
fn the_advice_for_too_many_roots_works() {
    let (f, modulus) = ([-9i64 << 50, 0, 1].map(BigInt::from), [(2u32.into(), 60)]);
    let error = roots_modulo(&f, &modulus).unwrap_err().to_string();
    assert!(error.starts_with("there are 134217728 roots") && error.contains("`any_root_modulo`"));
    assert_eq!(any_root_modulo(&f, &modulus), Ok(Some((3u32 << 25).into())));
}

/// The product of the x − root, modulo `n`.
fn planted(roots: &[BigUint], n: &BigUint) -> Vec<BigInt> {
    let mut f = vec![BigUint::ONE];
    for root in roots {
        f.insert(0, BigUint::ZERO);
        (1..f.len()).for_each(|i| f[i - 1] = (&f[i - 1] + (n - root) * &f[i]) % n);
    }
    f.into_iter().map(BigInt::from).collect()
}

fn assert_planted_roots_are_found(p: &BigUint, exponent: u32, count: u32) {
    // Root i is i times a unit, so they differ modulo p.
    let n = p.pow(exponent);
    let unit = BigUint::from(3u32).modpow(&100_003u32.into(), &n);
    let mut roots: Vec<_> = (0..count).map(|i| &unit * i % &n).collect();
    roots.sort_unstable();
    assert_eq!(roots_modulo(&planted(&roots, &n), &[(p.clone(), exponent)]), Ok(roots), "{p}");
}

#[test]
fn planted_roots_are_found_for_primes_of_every_width() {
    // The least primes above 2^256, 2^320, 2^384, 2^448 and 2^576, and the greatest below 2^256.
    let above = [(256, 297u32), (320, 27), (384, 231), (448, 211), (576, 243)];
    for p in
        above.map(|(bits, offset)| two_to(bits) + offset).iter().chain([&(two_to(256) - 189u32)])
    {
        [3, 4, 6].into_iter().for_each(|count| assert_planted_roots_are_found(p, 2, count));
    }
    // This is long enough for transforms.
    assert_planted_roots_are_found(&(two_to(256) + 297u32), 1, 36);
    // The root 0 leaves at once, so these are on both sides of the degrees that run in lanes.
    for count in [5, 61, 62] {
        assert_planted_roots_are_found(&(two_to(320) - 197u32), 1, count);
    }
    // The lanes hold the first of these, and the second is too long for them.
    for p in [two_to(521) - 1u32, two_to(576) - 789u32] {
        assert_planted_roots_are_found(&p, 1, 8);
    }
}

#[test]
fn many_roots_are_lifted_together() {
    for (p, exponent, count) in
        [(1009u64, 2, 25), (1009, 3, 40), (101, 5, 101), (u64::MAX - 58, 5, 150)]
    {
        assert_planted_roots_are_found(&p.into(), exponent, count);
    }
    // A double root r gives every r + p·y modulo p², and every r + p²·y modulo p³.
    let (p, doubled) = (BigUint::from(53u32), (0..100u32).map(|i| BigUint::from(i / 2)));
    let f = planted(&doubled.collect::<Vec<_>>(), &p.pow(3));
    let lifted =
        |step: u32| (0..53u32.pow(3) / step).flat_map(move |i| (0..50).map(move |r| r + i * step));
    let found = |exponent| roots_modulo(&f, &[(p.clone(), exponent)]).unwrap();
    assert!(found(2).into_iter().eq(lifted(53).take(50 * 53).map(BigUint::from)));
    assert!(found(3).into_iter().eq(lifted(53 * 53).map(BigUint::from)));
}

#[test]
fn a_binomial_of_huge_degree_has_its_one_root() {
    let mut f = vec![BigInt::ZERO; 1_000_004];
    (f[0], f[1_000_003]) = ((-2).into(), 1.into());
    let roots = roots_modulo(&f, &[(1009u32.into(), 2)]).unwrap();
    let powers = roots.iter().map(|x| x.modpow(&1_000_003u32.into(), &(1009u32 * 1009).into()));
    assert!(powers.eq([2u32.into()]));
}
