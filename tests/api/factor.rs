//! Factoring, its stages, the irreducibility test, composition and packed GF(2).

use std::collections::BTreeMap;
use std::iter::repeat_with;
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use berlekamp_rabin::num_bigint::BigUint;
use berlekamp_rabin::rand_core::{Infallible, TryRng};
use berlekamp_rabin::*;

use crate::common::*;

type Factors<F> = Vec<(Poly<F>, usize)>;

fn extension(p: u64, degree: usize) -> ExtensionField<RuntimePrimeField> {
    ExtensionField::new(&irreducible(&gf(p), degree, &mut SeededRng::new(0))).unwrap()
}

/// Ben-Or's test, with none of the crate's shortcuts.
fn has_no_small_factor<F: Field>(f: &Poly<F>) -> bool {
    let (x, n) = (Poly::x(f.field().clone()), f.degree().unwrap_or(0));
    let mut power = x.clone();
    let mut no_factor_of_next_degree = || {
        power = power.pow_mod(&f.field().order(), f).unwrap();
        f.gcd(&(&power - &x)).unwrap().degree() == Some(0)
    };
    n > 0 && (0..n / 2).all(|_| no_factor_of_next_degree())
}

fn irreducible<F: Field>(field: &F, degree: usize, rng: &mut SeededRng) -> Poly<F> {
    let candidates = repeat_with(|| Poly::random_monic(field.clone(), degree, rng));
    candidates.take(100 * degree).find(is_irreducible).expect("one in `degree` is irreducible")
}

fn product<F: Field>(field: &F, factors: &[(Poly<F>, usize)]) -> Poly<F> {
    factors.iter().fold(Poly::one(field.clone()), |all, (f, power)| all * f.pow(*power))
}

/// Random irreducibles with these degrees and multiplicities, merged and in the promised order.
fn planted<F: Field>(field: &F, shape: &[(usize, usize)], rng: &mut SeededRng) -> Factors<F> {
    let mut factors = BTreeMap::new();
    for &(degree, power) in shape {
        let high_first = irreducible(field, degree, rng).into_coeffs().into_iter().rev();
        *factors.entry((degree, Vec::from_iter(high_first))).or_default() += power;
    }
    let entry = |((_, coeffs), power)| (Poly::from_high_first(field.clone(), coeffs), power);
    factors.into_iter().map(entry).collect()
}

/// The products of the factors that share a key, by ascending key.
fn grouped<F: Field>(factors: &Factors<F>, key: impl Fn(usize, usize) -> usize) -> Factors<F> {
    let mut groups = BTreeMap::new();
    for (f, power) in factors {
        let one = || Poly::one(f.field().clone());
        *groups.entry(key(f.degree().unwrap(), *power)).or_insert_with(one) *= f;
    }
    groups.into_iter().map(|(key, product)| (product, key)).collect()
}

/// Every entry point finds what was planted.
fn check_stages<F: Field>(field: &F, factors: &Factors<F>, rng: &mut SeededRng) {
    let unit = random_poly(field, 0, rng);
    let f = product(field, factors) * &unit;
    let found = factor(&f, rng).unwrap();
    assert_eq!((found.unit(), found.factors()), (&unit.coeff(0), &factors[..]), "{field:?}");
    let by_matrix = Options::new().factor_method(FactorMethod::Berlekamp);
    assert_eq!(factor_with(&f, rng, &by_matrix), Ok(found));
    assert_eq!(is_irreducible(&f), matches!(factors[..], [(_, 1)]), "{f}");
    assert_eq!(square_free_parts(&f).unwrap(), grouped(factors, |_, power| power));
    let degrees = factors.iter().flat_map(|(f, power)| vec![f.degree().unwrap(); *power]);
    assert_eq!(factor_degrees(&f).unwrap(), Vec::from_iter(degrees));

    let distinct = Vec::from_iter(factors.iter().map(|(f, _)| f.clone()));
    let radical = distinct.iter().fold(unit, |all, f| all * f);
    assert_eq!(berlekamp_factors(&radical, rng).unwrap(), distinct);
    let parts = distinct_degree_parts(&radical).unwrap();
    assert_eq!(parts, grouped(factors, |degree, _| degree));
    let split = |(part, degree): &(_, _)| equal_degree_factors(part, *degree, rng).unwrap();
    assert_eq!(Vec::from_iter(parts.iter().flat_map(split)), distinct);
}

fn check_planted<F: Field>(field: &F) {
    let rng = &mut SeededRng::new(1);
    let shapes: [&[(usize, usize)]; 9] = [
        &[],
        &[(1, 1)],
        &[(7, 1)],
        &[(1, 2), (1, 3), (2, 2), (3, 1)],
        &[(2, 1), (2, 1), (3, 1), (4, 1), (4, 1)],
        &[(1, 1), (5, 1), (5, 1), (5, 1)],
        &[(1, 4), (1, 9), (2, 5), (2, 6), (3, 7), (1, 19)],
        &[(3, 1); 8],
        &[(1, 1), (4, 1), (5, 1), (5, 1), (9, 1)],
    ];
    for shape in shapes {
        check_stages(field, &planted(field, shape, rng), rng);
    }
}

/// The factors are distinct, in order and irreducible, and multiply back to `f`.
fn check_factors<F: Field>(f: &Poly<F>, rng: &mut SeededRng) -> Factorization<F> {
    let found = factor(f, rng).unwrap();
    assert_eq!(&found.product(), f);
    let key = |f: &Poly<F>| (f.degree(), Vec::from_iter(f.coeffs().iter().rev().cloned()));
    assert!(found.factors().is_sorted_by(|(f, _), (g, _)| key(f) < key(g)));
    for (g, _) in found.factors() {
        assert!(g.is_monic() && is_irreducible(g), "{g}");
        assert!(g.degree() > Some(20) || has_no_small_factor(g), "{g}");
    }
    found
}

#[test]
fn planted_factors_are_found_over_word_primes() {
    word_fields().chain([61, 67].map(gf)).for_each(|field| check_planted(&field));
}

#[test]
fn planted_factors_are_found_over_extension_fields() {
    for (p, degree) in [(2, 2), (2, 6), (3, 2), (17, 2)] {
        check_planted(&extension(p, degree));
    }
}

#[test]
fn planted_factors_are_found_over_a_users_field() {
    [2, 3, P64].into_iter().for_each(|p| check_planted(&Plain(gf(p))));
    [3, 2].into_iter().for_each(|p| check_planted(&Plain(extension(p, 2))));
}

#[test]
fn large_factors_of_equal_and_close_degrees_are_told_apart() {
    let rng = &mut SeededRng::new(2);
    for (p, d) in [(2, 63), (2, 200), (3, 30), (BABYBEAR, 14)] {
        let shape = [(2, 1), (d, 1), (d, 1), (d, 1), (d + 1, 1), (d + 2, 2)];
        check_stages(&gf(p), &planted(&gf(p), &shape, rng), rng);
    }
}

#[test]
fn counting_factors_ends_the_search_no_sooner_than_it_may() {
    fn check<F: Field>(field: &F, third: usize) {
        let rng = &mut SeededRng::new(11);
        let [less, more, twice] = [third - 1, third + 1, 2 * third];
        let shapes: [&[_]; 7] = [
            &[(3 * third, 1)],
            &[(third, 1); 3],
            &[(less, 1), (more, 1), (more, 1)],
            &[(third, 1), (twice, 1)],
            &[(more, 1), (twice, 1)],
            &[(more, 2)],
            &[(1, 1), (3 * third / 2, 1), (3 * third / 2, 1)],
        ];
        for shape in shapes {
            let factors = planted(field, shape, rng);
            let f = product(field, &factors);
            assert_eq!(factor(&f, rng).unwrap().factors(), factors, "{shape:?}");
            assert_eq!(is_irreducible(&f), matches!(factors[..], [(_, 1)]), "{shape:?}");
        }
    }
    // Often enough for the sieves to be built, and on both sides of the degree at which a count pays.
    for (p, third) in [(3, 4), (17, 4), (17, 9), (37, 15)] {
        (0..8).for_each(|_| check(&gf(p), third));
    }
    [30, 34].into_iter().for_each(|third| check(&gf(BABYBEAR), third));
    [3, 4, 7].into_iter().for_each(|third| check(&extension(7, 2), third));
}

#[test]
fn random_polynomials_are_the_products_of_their_factors() {
    let rng = &mut SeededRng::new(3);
    for (p, high) in [(2, 3000), (3, 300), (17, 200), (BABYBEAR, 300), (P64, 150)] {
        for degree in (0..19).chain([32, 63, 64, 65, high]) {
            check_factors(&random_poly(&gf(p), degree, rng), rng);
        }
    }
}

/// A field earns its sieve after some calls, and the forced method never has one.
#[test]
fn the_sieves_of_tiny_primes_match_the_plain_stages() {
    let (rng, plain) =
        (&mut SeededRng::new(9), Options::new().factor_method(FactorMethod::CantorZassenhaus));
    for (p, longest) in
        [(2, 65), (2, 129), (3, 39), (5, 39), (7, 39), (19, 39), (23, 39), (43, 39), (61, 39)]
    {
        let field = gf(p);
        for i in 0..400 {
            let degree = 1 + i % longest;
            let repeated = random_poly(&field, degree * (i % 3) / 5, rng).pow(2);
            let f = random_poly(&field, degree - repeated.degree().unwrap(), rng) * repeated;
            let expected = factor_with(&f, rng, &plain).unwrap();
            assert_eq!(factor(&f, rng).unwrap(), expected, "{f}");
            assert_eq!(is_irreducible(&f), matches!(expected.factors(), [(_, 1)]), "{f}");
            assert!(expected.factors().iter().all(|(g, _)| is_irreducible(g)), "{f}");
        }
    }
}

#[test]
fn the_largest_coefficients_do_not_overflow_short_polynomials() {
    let rng = &mut SeededRng::new(4);
    // On both sides of each size, and of the lengths at which sums would pass 16 bits.
    let limits = [(61, 2..=38), (47, 29..=33), (19, 159..=161), (23, 127..=129), (61, 304..=305)];
    for (p, len) in limits.into_iter().flat_map(|(p, lens)| lens.map(move |len| (p, len))) {
        for digit in [1, p - 1] {
            let f = Poly::new(gf(p), [vec![digit; len - 1], vec![1]].concat());
            assert_eq!(
                check_factors(&f, rng).to_string(),
                check_factors(&plain(&f), rng).to_string()
            );
        }
    }
}

fn check_exhaustively<F: Field>(field: &F, max_degree: u32) {
    let rng = &mut SeededRng::new(5);
    let mut counts = vec![0; max_degree as usize + 1];
    for f in all_polys(field, max_degree + 1).filter(Poly::is_monic) {
        let is_one_factor = matches!(check_factors(&f, rng).factors(), [(_, 1)]);
        assert_eq!(is_irreducible(&f), is_one_factor, "{f}");
        counts[f.degree().unwrap()] += usize::from(is_one_factor);
    }
    // x^(q^n) − x is the product of the irreducibles whose degrees divide n. Möbius inversion of
    // this identity is the necklace formula.
    for n in 1..counts.len() {
        let total: usize = (1..=n).filter(|d| n % d == 0).map(|d| d * counts[d]).sum();
        assert_eq!(BigUint::from(total), field.order().pow(n as u32));
    }
}

#[test]
fn counting_irreducibles_one_by_one_gives_the_necklace_formula() {
    for (p, max_degree) in [(2, 11), (3, 7), (5, 4), (7, 3)] {
        check_exhaustively(&gf(p), max_degree);
    }
    check_exhaustively(&extension(2, 2), 4);
}

/// Every call that gives less than `factor` agrees with the three plain stages.
fn check_against_the_stages<F: Field>(f: &Poly<F>, rng: &mut SeededRng) {
    let stages = Options::new().factor_method(FactorMethod::CantorZassenhaus);
    let expected = factor_with(f, rng, &stages).unwrap().into_factors();
    assert_eq!(factor(f, rng).unwrap().factors(), expected, "{f}");
    let degrees = expected.iter().flat_map(|(f, power)| vec![f.degree().unwrap(); *power]);
    assert_eq!(factor_degrees(f).unwrap(), Vec::from_iter(degrees), "{f}");
    assert_eq!(f.is_irreducible(), matches!(expected[..], [(_, 1)]), "{f}");
    assert_eq!(square_free_parts(f).unwrap(), grouped(&expected, |_, power| power), "{f}");
    let is_square_free = expected.iter().all(|&(_, power)| power == 1);
    let by_degree = is_square_free.then(|| grouped(&expected, |degree, _| degree));
    assert_eq!(distinct_degree_parts(f).ok(), by_degree, "{f}");
}

#[test]
fn low_degrees_agree_with_the_stages() {
    fn check_all<F: Field>(field: &F) {
        let rng = &mut SeededRng::new(18);
        all_polys(field, 4)
            .filter(|f| !f.is_zero())
            .for_each(|f| check_against_the_stages(&f, rng));
    }
    [2, 3, 5].iter().for_each(|&p| check_all(&gf(p)));
    check_all(&extension(2, 2));

    fn check_random<F: Field>(field: &F) {
        let rng = &mut SeededRng::new(19);
        for n in (2..=9).flat_map(|n| [n; 6]) {
            check_against_the_stages(&random_poly(field, n, rng), rng);
            let repeated = random_poly(field, n / 3, rng).pow(2) * random_poly(field, n / 3, rng);
            check_against_the_stages(&repeated, rng);
        }
    }
    [67, 65537, P64].iter().for_each(|&p| check_random(&gf(p)));
    check_random(&extension(7, 2));
}

#[test]
fn structured_polynomials_agree_with_the_stages() {
    let rng = &mut SeededRng::new(20);
    // Modulo 4, 3 and 5, these primes have every order.
    for field in [1_000_003, 1_000_033, 1_000_037, 1_000_039, 1_000_081, 1_000_151].map(gf) {
        let x = Poly::x(field.clone());
        for (k, power) in
            [24, 40, 45, 50].into_iter().flat_map(|k| [1, 2, 3, 5, 10].map(|n| (k, n)))
        {
            check_against_the_stages(&(x.pow(k) - random_poly(&field, 0, rng).pow(power)), rng);
        }
        for k in [8, 12, 15] {
            let inflated = random_poly(&field, 3, rng).compose_mod(&x.pow(k), &x.pow(99)).unwrap();
            check_against_the_stages(&inflated, rng);
            check_against_the_stages(&(inflated * x.pow(k % 3 + 1)), rng);
        }
        for len in [16, 17, 19, 23, 25] {
            let coeffs = std::iter::successors(Some(5), |c| Some(field.mul(c, &3))).take(len);
            check_against_the_stages(&Poly::new(field.clone(), coeffs.collect()), rng);
        }
    }
    let over_the_prime =
        Poly::parse(extension(65537, 2), "(x^5 + x + 3)^2 (x^6 + 5x + 1) (x^2 - 3)");
    check_against_the_stages(&over_the_prime.unwrap(), rng);
    for n in [130, 135] {
        check_against_the_stages(&Poly::new(gf(3), vec![1; n]), rng);
    }
}

#[test]
fn x4_plus_1_is_reducible_modulo_every_prime() {
    let small = (2..300).filter_map(|p| RuntimePrimeField::new(p).ok());
    for field in small.chain(word_fields()) {
        let f = Poly::from_integers(field, &[1, 0, 0, 0, 1]);
        assert!(!is_irreducible(&f));
        assert!(factor_degrees(&f).unwrap().len() > 1);
    }
}

#[test]
fn products_of_large_factors_fail_rabins_test() {
    let rng = &mut SeededRng::new(6);
    for (p, n) in [(2, 60), (2, 300), (3, 72), (65537, 48), (P64, 36)] {
        let field = gf(p);
        assert!(has_no_small_factor(&irreducible(&field, n, rng)));
        let (half, third) = (n / 2, n / 3);
        let shapes: [&[_]; 4] =
            [&[(half, 1); 2], &[(half, 2)], &[(third, 1); 3], &[(half - 1, 1), (half + 1, 1)]];
        for shape in shapes {
            assert!(!is_irreducible(&product(&field, &planted(&field, shape, rng))), "{shape:?}");
        }
    }
}

#[test]
fn long_powers_and_products_over_tiny_primes_are_not_irreducible() {
    let rng = &mut SeededRng::new(21);
    for field in [3, 7].map(gf) {
        let shapes: [&[_]; 5] = [
            &[(40, 1)],
            &[(20, 2)],
            &[(19, 1), (21, 1)],
            &[(13, 1), (14, 1), (15, 1)],
            &[(10, 20)],
        ];
        for shape in shapes {
            check_against_the_stages(&product(&field, &planted(&field, shape, rng)), rng);
        }
    }
}

#[test]
fn known_trinomials_of_high_degree_are_classified() {
    let trinomial = |n: u32, k: u32| {
        Poly::from_big_mask(&[n, k, 0].into_iter().map(|i| BigUint::from(1u32) << i).sum())
    };
    assert!(is_irreducible(&trinomial(9689, 84)));
    // Swan: no trinomial whose degree is a multiple of 8 is irreducible.
    assert!((1..20).all(|k| !is_irreducible(&trinomial(2048, k))));
}

#[test]
fn crc_polynomials_have_their_published_factors() {
    let degrees = |mask| factor_degrees(&Poly::from_mask(mask)).unwrap();
    assert_eq!(degrees(0x1_04c1_1db7), [32]);
    assert_eq!(degrees(0x1_1edc_6f41), [1, 31]);
    assert_eq!(degrees(0x1_741b_8cd7), [1, 3, 28]);
    let found = factor(&Poly::from_mask(0x1_741b_8cd7), &mut SeededRng::new(7)).unwrap();
    let masks = found.factors().iter().map(|(f, _)| f.to_mask().unwrap());
    assert_eq!(Vec::from_iter(masks), [0b11, 0b1101, 0x1059_5341]);
}

#[test]
fn x_to_the_n_minus_1_has_a_factor_for_each_cyclotomic_coset() {
    let rng = &mut SeededRng::new(8);
    for (p, n) in [(2, 4095), (2, 1001), (3, 242), (17, 145), (BABYBEAR, 143), (P64, 100)] {
        let f = Poly::monomial(gf(p), 1, n as usize) - Poly::one(gf(p));
        let orbit = |i: u64| std::iter::successors(Some(i), move |j| Some(j * (p % n) % n));
        let leads_its_coset = |&i: &u64| orbit(i).skip(1).find(|&j| j <= i) == Some(i);
        assert_eq!(check_factors(&f, rng).factors().len(), (0..n).filter(leads_its_coset).count());
    }
}

#[test]
fn every_multiplicity_is_told_from_the_others() {
    let rng = &mut SeededRng::new(9);
    for field in [2, 3, 5, 17, 929].map(gf) {
        let shape = Vec::from_iter((1..=36).map(|power| (1 + power % 6, power)));
        let factors = planted(&field, &shape, rng);
        assert_eq!(factor(&product(&field, &factors), rng).unwrap().factors(), factors);
    }
}

#[test]
fn a_huge_power_is_factored_on_a_small_stack() {
    let job = || {
        for (p, n) in [(2, 1_000_000), (3, 10_000), (BABYBEAR, 5000)] {
            let root = Poly::from_integers(gf(p), &[-1, 1]);
            assert_eq!(
                factor(&root.pow(n), &mut SeededRng::new(10)).unwrap().factors(),
                [(root, n)]
            );
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(job).unwrap().join().unwrap();
}

#[cfg(feature = "parallel")]
#[test]
fn factors_compositions_and_long_gcds_do_not_depend_on_the_threads() {
    let rng = &mut SeededRng::new(10);
    // The first's baby steps are powers, and the second's are compositions.
    let polys = [(3 << 12 | 1, 2500), (P64, 900)].map(|(p, n)| random_poly(&gf(p), n, rng));
    let [a, b, common] = [2100, 2000, 30].map(|degree| random_poly(&gf(P64), degree, rng));
    let run = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            assert_eq!((&a * &common).gcd(&(&b * &common)).unwrap(), common.monic());
            let value = (&a * &b).compose_mod(&common, &a).unwrap();
            (polys.each_ref().map(|f| factor(f, &mut SeededRng::new(1)).unwrap()), value)
        })
    };
    let alone = run(1);
    assert_eq!(alone.0.each_ref().map(|factors| factors.product()), polys);
    assert_eq!([run(2), run(5)], [alone.clone(), alone]);
}

#[test]
fn a_constant_generator_does_not_stall_factoring() {
    struct Stuck;
    impl TryRng for Stuck {
        type Error = Infallible;
        fn try_next_u32(&mut self) -> Result<u32, Infallible> {
            Ok(0)
        }
        fn try_next_u64(&mut self) -> Result<u64, Infallible> {
            Ok(0)
        }
        fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
            bytes.fill(0);
            Ok(())
        }
    }
    for field in [2, 3, P64].map(gf) {
        let factors = planted(&field, &[(5, 1); 4], &mut SeededRng::new(11));
        assert_eq!(factor(&product(&field, &factors), &mut Stuck).unwrap().factors(), factors);
    }
}

#[test]
fn progress_is_reported_and_does_not_change_the_answer() {
    let rng = &mut SeededRng::new(16);
    for method in [FactorMethod::CantorZassenhaus, FactorMethod::Berlekamp] {
        let (f, reports) = (random_poly(&gf(2), 500, rng), Mutex::new(Vec::new()));
        let record = |progress: Progress| {
            reports.lock().unwrap().push(progress.fraction());
            ControlFlow::Continue(())
        };
        let options = Options::new().factor_method(method).on_progress(&record);
        assert_eq!(factor_with(&f, rng, &options), factor(&f, rng));
        let reports = reports.into_inner().unwrap();
        assert!(reports.iter().any(|fraction| (0.1..0.8).contains(fraction)));
        assert!(reports.iter().any(|&fraction| fraction > 0.8));
    }
}

#[test]
fn a_job_can_be_cancelled_at_any_report() {
    let rng = &mut SeededRng::new(17);
    let run = |f: &Poly<_>, method, limit: usize| {
        let reports = AtomicUsize::new(0);
        let stop = |_: Progress| match reports.fetch_add(1, Relaxed) < limit {
            true => ControlFlow::Continue(()),
            false => ControlFlow::Break(()),
        };
        let options = Options::new().factor_method(method).on_progress(&stop);
        (factor_with(f, &mut SeededRng::new(0), &options).map(drop), reports.into_inner())
    };
    for field in [2, 65537].map(gf) {
        let f = product(&field, &planted(&field, &[(1, 2), (5, 1), (5, 1), (9, 1)], rng));
        for method in [FactorMethod::Auto, FactorMethod::Berlekamp] {
            let (result, reports) = run(&f, method, usize::MAX);
            assert_eq!(result, Ok(()));
            (0..reports).for_each(|at| assert_eq!(run(&f, method, at).0, Err(Error::Cancelled)));
        }
    }
    let huge = random_poly(&gf(2), 1_000_000, rng);
    assert_eq!(run(&huge, FactorMethod::Auto, 10), (Err(Error::Cancelled), 11));
}

#[test]
fn broken_preconditions_are_errors() {
    let rng = &mut SeededRng::new(12);
    for field in [2, 7, P64].map(gf) {
        let zero = Poly::zero(field.clone());
        assert_eq!(factor(&zero, rng), Err(Error::ZeroPolynomial));
        assert_eq!(square_free_parts(&zero), Err(Error::ZeroPolynomial));
        assert_eq!(factor_degrees(&zero), Err(Error::ZeroPolynomial));
        assert!(!is_irreducible(&zero));

        let says = |error: Error, text: &str| {
            assert!(matches!(error, Error::InvalidArgument { .. }));
            assert!(error.to_string().contains(text), "{error}");
        };
        let repeated = product(&field, &planted(&field, &[(1, 1), (2, 2)], rng));
        says(distinct_degree_parts(&repeated).unwrap_err(), "repeated factor");
        says(equal_degree_factors(&repeated, 2, rng).unwrap_err(), "repeated factor");
        says(berlekamp_factors(&repeated, rng).unwrap_err(), "repeated factor");
        let mixed = product(&field, &planted(&field, &[(1, 1), (3, 1)], rng));
        for degree in [0, 1, 2, 3, 4, usize::MAX] {
            says(equal_degree_factors(&mixed, degree, rng).unwrap_err(), "a factor has degree");
        }
    }
    let huge = Poly::monomial(gf(3), 1, 11_587) - Poly::one(gf(3));
    assert!(matches!(berlekamp_factors(&huge, rng), Err(Error::LimitExceeded { .. })));
}

#[test]
fn a_factorization_prints_as_people_write_it() {
    let rng = &mut SeededRng::new(13);
    for text in ["1", "3", "x", "x + 1", "(x + 1)^2", "3 * (x + 1)", "x^2 * (x^2 + 1)^7"] {
        assert_eq!(factor(&Poly::parse(gf(7), text).unwrap(), rng).unwrap().to_string(), text);
    }
    let field = extension(3, 2);
    for degree in (0..8).flat_map(|degree| [degree; 4]) {
        let f = random_poly(&field, degree, rng).pow(1 + degree % 2);
        assert_eq!(Poly::parse(field.clone(), &factor(&f, rng).unwrap().to_string()), Ok(f));
    }
}

#[test]
fn composition_matches_horners_rule() {
    let rng = &mut SeededRng::new(14);
    for field in [2, 3, BABYBEAR, P64].map(gf) {
        for (outer, n) in [(0, 5), (1, 1), (9, 0), (30, 2), (8, 40), (70, 65), (12, 200)] {
            let (g, f) = (random_poly(&field, outer, rng), random_poly(&field, n, rng));
            let monomials = [0, 1, 3].map(|power| Poly::monomial(field.clone(), 1, power));
            let others = [Poly::zero(field.clone()), random_poly(&field, 2 * n + 1, rng)];
            for h in monomials.into_iter().chain(others) {
                let step = |sum: Poly<_>, &c| (sum * &h + Poly::new(field.clone(), vec![c])) % &f;
                let expected = g.coeffs().iter().rfold(Poly::zero(field.clone()), step);
                assert_eq!(g.compose_mod(&h, &f), Ok(expected));
                assert!(Poly::zero(field.clone()).compose_mod(&h, &f).unwrap().is_zero());
            }
        }
    }
    let (x, other) = (Poly::x(gf(3)), Poly::x(gf(5)));
    assert_eq!(x.compose_mod(&x, &Poly::zero(gf(3))), Err(Error::DivisionByZero));
    assert_eq!(x.compose_mod(&other, &x), Err(Error::FieldMismatch));
    assert_eq!(x.compose_mod(&x, &other), Err(Error::FieldMismatch));
}

#[test]
fn packed_arithmetic_matches_plain_arithmetic() {
    let rng = &mut SeededRng::new(15);
    let degrees = [0, 1, 30, 31, 32, 63, 64, 65, 96, 127, 128, 200, 700];
    for (m, n) in degrees.into_iter().flat_map(|m| degrees.map(|n| (m, n))) {
        let [a, b, c] = [m, n, (m + n) % 71].map(|degree| random_poly(&gf(2), degree, rng));
        assert_eq!(&a * &b, schoolbook::mul(&a, &b));
        let (quotient, remainder) = schoolbook::div_rem(&a, &b);
        assert_eq!(&a / &b, quotient);
        assert_eq!(a.div_rem(&b), Ok((quotient, remainder)));
        let exponent = ((m + n) % 12) as u64;
        assert_eq!(a.pow_mod(&exponent.into(), &b), Ok(schoolbook::pow_mod(&a, exponent, &b)));
        let (a, b) = (a * &c, b * &c);
        assert_eq!(a.gcd(&b), Ok(schoolbook::gcd(&a, &b)));
    }
}

#[test]
fn masks_convert_both_ways() {
    assert_eq!(Poly::from_mask(0b1011), Poly::from_integers(PrimeField::<2>, &[1, 1, 0, 1]));
    for mask in [0, 1, 1 << 63, 1 << 64, 0x1_04c1_1db7, u128::MAX] {
        let f = Poly::from_mask(mask);
        assert_eq!((f.to_mask(), f.to_big_mask()), (Some(mask), mask.into()));
        assert_eq!(Poly::from_big_mask(&mask.into()), f);
    }
    let wide = (BigUint::from(1u32) << 128) + 0x87u32;
    let f = Poly::from_big_mask(&wide);
    assert_eq!((f.degree(), f.to_mask(), f.to_big_mask()), (Some(128), None, wide));
}
