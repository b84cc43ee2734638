//! The shortcuts for special shapes, against the general methods that a forced method selects.

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use berlekamp_rabin::num_bigint::BigUint;
use berlekamp_rabin::{
    BigPrimeField, BinaryField, Error, FactorMethod, Field, Options, Poly, Progress, RootMethod,
    SeededRng, count_roots, factor, factor_with, find_any_root, find_roots, find_roots_with,
    is_irreducible, random_irreducible,
};

use crate::common::{BABYBEAR, P64, extension, gf, plain, random_poly};

fn assert_general_roots<F: Field>(f: &Poly<F>, rng: &mut SeededRng) {
    let general = Options::new().root_method(RootMethod::BerlekampRabin);
    let roots = find_roots_with(f, rng, &general).unwrap();
    assert_eq!(find_roots(f, rng).unwrap(), roots, "{f}");
    assert_eq!(count_roots(f), Ok(roots.len()), "{f}");
    let any = find_any_root(f, rng).unwrap();
    assert!(any.map_or(roots.is_empty(), |root| roots.contains(&root)), "{f}");
}

fn assert_general_answers<F: Field>(f: &Poly<F>, rng: &mut SeededRng) {
    assert_general_roots(f, rng);
    let general = Options::new().factor_method(FactorMethod::CantorZassenhaus);
    let factors = factor_with(f, rng, &general).unwrap();
    assert_eq!(factor(f, rng).unwrap(), factors, "{f}");
    assert_eq!(is_irreducible(f), matches!(factors.factors(), [(_, 1)]), "{f}");
}

fn term<F: Field>(field: &F, coeff: &F::Elem, exponent: usize) -> Poly<F> {
    Poly::monomial(field.clone(), coeff.clone(), exponent)
}

fn inflate<F: Field>(g: &Poly<F>, k: usize) -> Poly<F> {
    let terms = g.coeffs().iter().enumerate().map(|(i, c)| term(g.field(), c, i * k));
    terms.fold(Poly::zero(g.field().clone()), |sum, term| sum + term)
}

fn lift<F: Field>(field: &F, coeffs: &[u64]) -> Poly<F> {
    Poly::new(field.clone(), coeffs.iter().map(|&c| field.elem_from_u64(c).unwrap()).collect())
}

/// Binomials and the like of about degree `n`, and their near misses.
fn assert_binomials<F: Field>(field: &F, n: usize, rng: &mut SeededRng) {
    let (one, a) = (field.one(), random_poly(field, 0, rng));
    let (top, x) = (term(field, &one, n), term(field, &one, 1));
    let geometric = (term(field, &one, n + 1) - a.pow(n + 1)) / (&x - &a);
    for f in [
        &top - Poly::one(field.clone()),
        &top + Poly::one(field.clone()),
        (&top - &a) * &a,
        &top - a.pow(2),
        (&top - a.pow(n)) * x.pow(3),
        &top + &x - a.pow(n),
        &top + x.pow(n - 1) * &a + &a,
        &geometric + &a,
        geometric,
    ] {
        assert_general_answers(&f, rng);
    }
}

#[test]
fn binomials_match_the_general_methods() {
    let rng = &mut SeededRng::new(1);
    // Each field has degrees on both sides of the least that is tested for a shape, a multiple of p
    // if p is small, and degrees that share much or nothing with q − 1 and q + 1.
    let degrees: [(u64, &[usize]); 8] = [
        (2, &[127, 128, 135, 147, 255, 257, 360]),
        (3, &[127, 128, 130, 162, 176, 242]),
        (7, &[85, 86, 96, 98, 108]),
        (17, &[51, 52, 68, 72, 128]),
        (929, &[25, 26, 58, 60, 64]),
        (BABYBEAR, &[8, 9, 14, 45, 64]),
        ((1 << 61) - 1, &[4, 5, 16, 17, 54]),
        (P64, &[3, 4, 11, 24, 35]),
    ];
    for (p, degrees) in degrees {
        degrees.iter().for_each(|&n| assert_binomials(&gf(p), n, rng));
    }
    let big = BigPrimeField::<4>::new(&((BigUint::from(1u32) << 255) - 19u32)).unwrap();
    let binary = BinaryField::<u32>::new(&Poly::from_mask(0x1_0000_008d)).unwrap();
    for n in [3, 10, 12] {
        assert_binomials(&big, n, rng);
        assert_binomials(&binary, n, rng);
    }
    assert_binomials(&extension(gf(3), "x^12 + x^2 + 2"), 15, rng);
}

#[test]
fn polynomials_in_a_power_of_x_match_the_general_methods() {
    let rng = &mut SeededRng::new(2);
    for (p, least_degree) in [(2, 128), (3, 128), (5, 86), (929, 26), ((1 << 31) - 1, 9), (P64, 4)]
    {
        for k in [2, 3, 4, 5, 6, 7, 8, 9, 12, 25] {
            let (field, m) = (gf(p), usize::div_ceil(least_degree, k).next_multiple_of(2));
            let power = random_poly(&field, 0, rng).pow(k);
            let with_roots = (Poly::x(field.clone()) - power).pow(2) * random_poly(&field, m, rng);
            let f = inflate(&with_roots, k);
            assert_general_answers(&(&f + term(&field, &1, k + 1)), rng);
            assert_general_answers(&f, rng);
            for m in [m, m + 1] {
                assert_general_answers(
                    &inflate(&random_irreducible(&field, m, rng).unwrap(), k),
                    rng,
                );
            }
        }
    }
}

#[test]
fn a_long_binomial_over_a_tiny_field_is_factored() {
    let poly = |text| Poly::parse(gf(3), text).unwrap();
    let factors = factor(&poly("x^8192 + 1"), &mut SeededRng::new(3)).unwrap().into_factors();
    assert_eq!(factors, [(poly("x^4096 + x^2048 + 2"), 1), (poly("x^4096 + 2x^2048 + 2"), 1)]);
    assert!(factors.iter().all(|(factor, _)| is_irreducible(factor)));
}

#[test]
fn coefficients_in_the_prime_field_match_the_general_methods() {
    fn assert_subfield<F: Field>(field: &F, degrees: &[&[usize]]) {
        let (rng, prime) = (&mut SeededRng::new(4), gf(field.characteristic().try_into().unwrap()));
        for degrees in degrees {
            let factors = degrees.iter().map(|&n| random_irreducible(&prime, n, rng).unwrap());
            let f = lift(field, factors.reduce(|f, g| f * g).unwrap().coeffs());
            assert_general_answers(&f, rng);
            let just_outside = field.elem_at(&field.characteristic()).unwrap();
            assert_general_roots(&(&f + term(field, &just_outside, f.coeffs().len() - 2)), rng);
        }
    }
    let binary = BinaryField::<u32>::new(&Poly::from_mask(0x100_001b)).unwrap();
    assert_subfield(
        &binary,
        &[&[24], &[2, 4, 5], &[3, 8], &[5], &[13], &[16], &[1, 1, 2, 3, 5, 8, 12, 24], &[8; 16]],
    );
    assert_subfield(&extension(gf(3), "x^12 + x^2 + 2"), &[&[12, 1], &[13], &[2, 2, 4, 6, 9]]);
    assert_subfield(&extension(gf(BABYBEAR), "x^4 - 11"), &[&[4], &[3], &[6], &[1, 2, 2, 4]]);
    assert_subfield(&extension(gf(929), "x^2 - 3"), &[&[2; 13], &[2, 2, 9]]);
}

#[test]
fn repeated_factors_match_the_general_methods() {
    let (field, rng) = (gf(P64), &mut SeededRng::new(5));
    // At degree 240 the search for repeats reaches 41 distinct roots.
    for distinct in [1, 2, 40, 41, 42, 43] {
        let roots: Vec<_> = (0..distinct).map(|_| field.random(rng)).collect();
        let once = Poly::from_roots(field.clone(), &roots);
        let f =
            once.pow(240 / distinct) * Poly::from_roots(field.clone(), &roots[..240 % distinct]);
        assert_general_roots(&f, rng);
        // The top and the bottom of this one look just the same.
        assert_general_roots(&(&f + term(&field, &1, 100)), rng);
    }
    for p in [3, 131] {
        let [g, h] = [2, 3].map(|degree| random_poly(&gf(p), degree, rng));
        assert_general_answers(&(g.pow(131) * h.pow(81)), rng);
    }
}

#[test]
fn short_powers_over_a_big_prime_match_the_general_methods() {
    let field: BigPrimeField<4> = "2^255 - 19".parse().unwrap();
    for text in ["(x - 5)^8", "(x - 5)^3 * (x - 7)^2", "(x^2 - 2)^3 * (x - 1)"] {
        assert_general_roots(&Poly::parse(field.clone(), text).unwrap(), &mut SeededRng::new(6));
    }
}

#[test]
fn geometric_series_match_the_general_methods() {
    let rng = &mut SeededRng::new(7);
    // The ratio is itself a root only where p divides the number of terms.
    for (p, terms) in [(BABYBEAR, 12), (BABYBEAR, 13), (P64, 11), (101, 50), (101, 101), (5, 125)] {
        let field = gf(p);
        let coeffs = (0..terms).map(|i: u32| field.pow(&3, &i.into())).collect();
        assert_general_answers(&Poly::new(field, coeffs), rng);
    }
}

#[test]
fn powers_modulo_few_terms_match_plain_division() {
    let rng = &mut SeededRng::new(6);
    for field in [3, BABYBEAR, P64].map(gf) {
        let lower: [&[usize]; 7] =
            [&[], &[0], &[0, 1], &[0, 118], &[0, 119], &[1, 2, 70, 90], &[0, 1, 2, 3, 4]];
        for exponents in lower {
            let terms =
                exponents.iter().map(|&e| random_poly(&field, 0, rng) * term(&field, &1, e));
            let f = terms.fold(term(&field, &1, 150), |sum, term| sum + term);
            let a = random_poly(&field, 400, rng);
            let cube = |a: &Poly<_>| a.pow(3) % &f;
            assert_eq!(a.pow_mod(&3u32.into(), &f), Ok(cube(&a)));
            let expected = (0..14).fold(a.clone(), |power, _| cube(&power));
            assert_eq!(a.pow_mod(&3u32.pow(14).into(), &f), Ok(expected));
        }
    }
}

#[test]
fn a_field_with_only_the_required_methods_gets_the_same_answers() {
    let rng = &mut SeededRng::new(7);
    let f = Poly::parse(gf(929), "x^60 - 16").unwrap();
    assert_eq!(find_roots(&plain(&f), rng), find_roots(&f, rng));
    let expected = factor(&f, rng).unwrap().into_factors();
    let expected: Vec<_> = expected.iter().map(|(g, n)| (plain(g), *n)).collect();
    assert_eq!(factor(&plain(&f), rng).unwrap().into_factors(), expected);
}

#[test]
fn shortcuts_report_progress_and_can_be_cancelled() {
    fn assert_watched<F: Field>(f: &Poly<F>) {
        for wants_roots in [true, false] {
            let job = |options: &Options<'_>| match wants_roots {
                true => find_roots_with(f, &mut SeededRng::new(8), options).map(drop),
                false => factor_with(f, &mut SeededRng::new(8), options).map(drop),
            };
            let seen = Mutex::new(Vec::new());
            let record = |progress: Progress| {
                seen.lock().unwrap().push(progress.fraction());
                ControlFlow::Continue(())
            };
            job(&Options::new().on_progress(&record)).unwrap();
            let seen = seen.into_inner().unwrap();
            assert!(seen.iter().any(|&fraction| fraction > 0.05), "{f}");
            for patience in [0, seen.len() / 2, seen.len() - 1] {
                let calls = AtomicUsize::new(0);
                let stop = |_: Progress| match calls.fetch_add(1, Relaxed) < patience {
                    true => ControlFlow::Continue(()),
                    false => ControlFlow::Break(()),
                };
                assert_eq!(job(&Options::new().on_progress(&stop)), Err(Error::Cancelled));
            }
        }
    }
    for text in ["x^105 - 1", "x^60 + 3x^30 + 5x^6 - 9", "(x^40 + 3x - 4)^20"] {
        assert_watched(&Poly::parse(gf(P64), text).unwrap());
    }
    assert_watched(
        &Poly::parse(extension(gf(3), "x^12 + x^2 + 2"), "(x^12 + x^2 + 2)(x + 1)").unwrap(),
    );
}
