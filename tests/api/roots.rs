//! Root finding against brute force and planted roots.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::Mutex;

use berlekamp_rabin::rand_core::{Infallible, Rng, SeedableRng, TryRng};
use berlekamp_rabin::*;
use rand_chacha::ChaCha8Rng;

use crate::common::*;

const METHODS: [RootMethod; 5] = {
    use RootMethod::*;
    [Auto, Exhaustive, BerlekampRabin, ManyWay, TangentGraeffe]
};

/// The worst generator there is.
pub struct Constant(pub u64);

impl TryRng for Constant {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(self.0 as u32)
    }
    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(self.0)
    }
    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        bytes.fill(self.0 as u8);
        Ok(())
    }
}

/// Checks every entry point on a polynomial whose distinct roots are `expected`.
fn assert_roots<F: Field>(f: &Poly<F>, expected: &[F::Elem], rng: &mut dyn Rng) {
    assert_eq!(find_roots(f, rng).unwrap(), expected, "{:?} {:?}", f.field(), f.degree());
    assert_eq!(count_roots(f).unwrap(), expected.len());
    let any = find_any_root(f, rng).unwrap();
    assert!(any.map_or(expected.is_empty(), |root| expected.contains(&root)));
}

/// The roots by each method that suits the field.
fn by_each_method<F: Field>(f: &Poly<F>, rng: &mut SeededRng) -> Vec<Vec<F::Elem>> {
    let solve = |method| match find_roots_with(f, rng, &Options::new().root_method(method)) {
        Err(Error::InvalidArgument { .. }) => None,
        found => Some(found.unwrap()),
    };
    METHODS.into_iter().filter_map(solve).collect()
}

fn distinct(mut roots: Vec<u64>) -> Vec<u64> {
    roots.sort();
    roots.dedup();
    roots
}

/// A polynomial with no roots, of degree 2·`half`: a product of irreducible quadratics.
fn rootless(
    field: &RuntimePrimeField,
    half: usize,
    rng: &mut SeededRng,
) -> Poly<RuntimePrimeField> {
    let candidates = std::iter::repeat_with(|| random_poly(field, 2, rng));
    candidates.filter(is_irreducible).take(half).fold(Poly::one(field.clone()), |f, g| f * g)
}

#[test]
fn every_small_polynomial_matches_brute_force() {
    let mut rng = SeededRng::new(1);
    for (p, len) in [(2, 9), (3, 6), (5, 5), (7, 4)] {
        let polys: Vec<_> = all_polys(&gf(p), len).collect();
        for (f, batched) in polys.iter().zip(find_roots_batch(&polys, &mut rng)).skip(1) {
            let expected: Vec<_> = (0..p).filter(|x| f.eval(x) == 0).collect();
            assert_roots(f, &expected, &mut rng);
            assert_eq!(batched.unwrap(), expected);
            assert!(by_each_method(f, &mut rng).iter().all(|found| *found == expected), "{f}");
        }
    }
}

#[test]
fn planted_roots_are_found_among_irreducible_factors() {
    let mut rng = SeededRng::new(2);
    for field in word_fields() {
        let shapes = [
            (0, 0),
            (0, 2),
            (2, 0),
            (3, 0),
            (4, 0),
            (5, 2),
            (20, 0),
            (21, 0),
            (63, 0),
            (3, 40),
            (64, 0),
            (128, 0),
            (300, 20),
        ];
        for (count, quadratics) in shapes {
            let roots: Vec<_> = (0..count).map(|_| field.random(&mut rng)).collect();
            let f =
                Poly::from_roots(field.clone(), &roots) * rootless(&field, quadratics, &mut rng);
            assert_roots(&f, &distinct(roots), &mut rng);
        }
    }
}

/// Traces down to the prime field serve the odd orders up to the degree of the field, and the additive
/// transform serves the even ones from a 48th of the order.
#[test]
fn planted_roots_are_found_on_both_sides_of_the_cut_offs_in_extensions() {
    let rng = &mut SeededRng::new(8);
    let cases =
        [(3, 6, 3), (3, 7, 3), (61, 7, 7), (67, 7, 7), (3, 12, 12), (3, 12, 13), (3, 12, 160)];
    let longer = [(61, 7, 9), (67, 7, 9), (3, 12, 161)];
    let even = [(2, 13, 160), (2, 13, 171), (2, 10, 600)];
    for (p, k, degree) in cases.into_iter().chain(longer).chain(even) {
        let field = ExtensionField::with_degree(gf(p), k).unwrap();
        let mut roots: Vec<_> = (2..degree).map(|_| field.random(rng)).collect();
        let f =
            Poly::from_roots(field.clone(), &roots) * random_irreducible(&field, 2, rng).unwrap();
        roots.sort();
        roots.dedup();
        assert_roots(&f, &roots, rng);
    }
}

#[test]
fn every_method_handles_subgroups_cosets_progressions_and_repeats() {
    let mut rng = SeededRng::new(3);
    for field in
        [193, 65537, 998_244_353, BABYBEAR, (1 << 31) - 1, (5 << 55) + 1, GOLDILOCKS].map(gf)
    {
        let subgroup =
            nth_roots(&field, &1, if field.modulus() % 4 == 1 { 128 } else { 126 }).unwrap();
        let coset = subgroup.iter().map(|root| field.mul(root, &5)).collect();
        let doubled = (0..180).map(|i| field.square(&(i % 90))).collect();
        for roots in [subgroup, coset, (0..150).collect(), doubled, vec![7; 100]] {
            let f = Poly::from_roots(field.clone(), &roots) * rootless(&field, 1, &mut rng);
            let (found, expected) = (by_each_method(&f, &mut rng), distinct(roots));
            assert!(found.len() >= 4 && found.iter().all(|found| *found == expected), "{field:?}");
            assert_roots(&f, &expected, &mut rng);
        }
    }
}

#[test]
fn a_method_that_does_not_suit_the_field_is_an_error() {
    use RootMethod::*;
    for (p, method) in [(P64, TangentGraeffe), (P64, Exhaustive), (2, ManyWay)] {
        let options = Options::new().root_method(method);
        let error = find_roots_with(&Poly::x(gf(p)), &mut Constant(0), &options).unwrap_err();
        assert!(error.to_string().contains("needs a field of"));
    }
}

#[test]
fn polynomials_far_longer_than_their_field_match_brute_force() {
    let rng = &mut SeededRng::new(1);
    for field in [2, 3, 17, 23].map(|p| RuntimePrimeField::new(p).unwrap()) {
        let p = field.modulus() as usize;
        let everywhere = Poly::from_roots(field.clone(), &Vec::from_iter(0..p as u64));
        for n in [4 * p + 3, 4 * p + 4, 127, 128, 129, 1500] {
            let f = Poly::random_monic(field.clone(), n, rng);
            for f in [&f * Poly::x(field.clone()), &f * &everywhere, f] {
                let expected = Vec::from_iter((0..p as u64).filter(|x| f.eval(x) == 0));
                assert_roots(&f, &expected, rng);
            }
        }
    }
}

#[test]
fn few_roots_and_many_are_found_modulo_a_prime_just_below_a_power_of_two() {
    let rng = &mut SeededRng::new(1);
    let field: BigPrimeField<4> = "2^255 - 19".parse().unwrap();
    // 2 is not a square, and so x^128 − 2 has no root.
    let rootless = Poly::parse(field.clone(), "(x + 1)^128 - 2").unwrap();
    for count in [0, 3, 12] {
        let mut roots = Vec::from_iter((0..count).map(|_| field.random(rng)));
        roots.sort();
        assert_roots(&(Poly::from_roots(field.clone(), &roots) * &rootless), &roots, rng);
    }
}

/// The transforms modulo x^N − 1 could then run modulo p itself, but not those modulo x^N + 1.
#[test]
fn roots_are_found_where_the_prime_has_roots_of_unity_for_only_the_shorter_transform() {
    let rng = &mut SeededRng::new(1);
    for (least, len) in [(1 << 20, 256), (1 << 30, 256), (1 << 30, 384), (1 << 45, 256)] {
        let mut candidates = (least / (2 * len)..).map(|k| (2 * k + 1) * len + 1);
        let field = candidates.find_map(|p| RuntimePrimeField::new(p).ok()).unwrap();
        let roots = distinct((6..len).map(|_| field.random(rng)).collect());
        let f = Poly::from_roots(field, &roots);
        assert!(by_each_method(&f, rng).iter().all(|found| *found == roots), "{:?}", f.field());
    }
}

#[test]
fn the_zero_polynomial_is_an_error() {
    let (zero, rng) = (Poly::zero(gf(7)), &mut Constant(0));
    assert_eq!(find_roots(&zero, rng), Err(Error::ZeroPolynomial));
    assert_eq!(find_any_root(&zero, rng), Err(Error::ZeroPolynomial));
    assert_eq!(count_roots(&zero), Err(Error::ZeroPolynomial));
    assert_eq!(find_roots_with_multiplicities(&zero, rng), Err(Error::ZeroPolynomial));
    assert_eq!(split_step(&zero, &1), Err(Error::ZeroPolynomial));
}

#[test]
fn known_pitfalls_have_the_right_roots() {
    let cases: [(u64, &[i64], &[u64]); 4] = [
        (11, &[6, 0, 1], &[4, 7]),
        (2, &[1, 0, 1], &[1]),
        (3, &[0, 1, 1], &[0, 2]),
        (17, &[-289, 0, 0, 0, 0, 1], &[0]),
    ];
    for (p, coeffs, roots) in cases {
        assert_roots(&Poly::from_integers(gf(p), coeffs), roots, &mut Constant(1));
    }
}

#[test]
fn a_seed_gives_the_stream_of_chacha8() {
    for seed in [0, 42, u64::MAX] {
        let (mut ours, mut theirs) = (SeededRng::new(seed), ChaCha8Rng::seed_from_u64(seed));
        let draw = |rng: &mut dyn Rng, len| {
            let mut bytes = vec![0; len];
            rng.fill_bytes(&mut bytes);
            (bytes, rng.next_u64(), rng.next_u32())
        };
        (0..300).for_each(|len| assert_eq!(draw(&mut ours, len), draw(&mut theirs, len)));
    }
}

#[test]
fn a_constant_generator_gives_the_same_answers() {
    for field in [65537, BABYBEAR, (1 << 50) - 161, P64].map(gf) {
        let roots: Vec<_> = (0..70).map(|i| i * i).collect();
        for word in [0, u64::MAX] {
            assert_roots(&Poly::from_roots(field.clone(), &roots), &roots, &mut Constant(word));
        }
    }
}

#[test]
fn a_field_defined_through_the_trait_alone_gets_right_answers() {
    let mut rng = SeededRng::new(4);
    for field in [2, 17, 929, 65537, BABYBEAR, P64].map(gf) {
        for count in [2, 9, 70] {
            let roots: Vec<_> = (0..count).map(|_| field.random(&mut rng)).collect();
            let f = Poly::from_roots(field.clone(), &roots) * rootless(&field, 2, &mut rng);
            assert_roots(&plain(&f), &distinct(roots), &mut rng);
        }
    }
    // Those move to the word kernels. An extension has none to move to.
    for (p, k) in [(2, 9), (3, 4), (929, 2)] {
        let field = ExtensionField::with_degree(gf(p), k).unwrap();
        for count in [2, 4, 9] {
            let mut roots: Vec<_> = (0..count).map(|_| field.random(&mut rng)).collect();
            let f = Poly::from_roots(field.clone(), &roots);
            roots.sort();
            roots.dedup();
            assert_roots(&plain(&f), &roots, &mut rng);
        }
    }
}

#[test]
fn multiplicities_are_exact_in_any_characteristic() {
    let mut rng = SeededRng::new(5);
    for field in [2, 3, 17, BABYBEAR].map(gf) {
        let mut expected = BTreeMap::new();
        for count in [1, 1, 2, 3, 4, 5, 8, 9, 17, 34, 81] {
            *expected.entry(field.random(&mut rng)).or_insert(0) += count;
        }
        let roots: Vec<_> = expected.iter().flat_map(|(&root, &count)| vec![root; count]).collect();
        let f = Poly::from_roots(field.clone(), &roots) * rootless(&field, 3, &mut rng);
        assert_eq!(find_roots_with_multiplicities(&f, &mut rng).unwrap(), Vec::from_iter(expected));
    }
}

#[test]
fn a_batch_may_mix_degrees_fields_and_failures() {
    let mut rng = SeededRng::new(6);
    let fields: Vec<_> = word_fields().chain([97, 211, 1031].map(gf)).collect();
    for longest in [12, 48, 49] {
        let mut polys = vec![Poly::zero(gf(7))];
        for (i, field) in fields.iter().cycle().take(200).enumerate() {
            let degree = i % (longest + 1);
            let roots: Vec<_> = (0..degree * (i % 3) / 2).map(|_| field.random(&mut rng)).collect();
            polys.push(
                Poly::from_roots(field.clone(), &roots)
                    * random_poly(field, degree - roots.len(), &mut rng),
            );
        }
        let options = Options::new().root_method(RootMethod::BerlekampRabin);
        let expected: Vec<_> =
            polys.iter().map(|f| find_roots_with(f, &mut rng, &options)).collect();
        assert_eq!(find_roots_batch(&polys, &mut rng), expected);
    }
}

#[test]
fn a_batch_of_quadratics_matches_single_calls_over_big_primes_and_extensions() {
    fn check<F: Field>(field: F) {
        let rng = &mut SeededRng::new(9);
        let mut polys: Vec<_> = (0..12).map(|_| random_poly(&field, 2, rng)).collect();
        let root = field.random(rng);
        polys.push(Poly::from_roots(field.clone(), &[root.clone(), field.zero()]));
        polys.push(Poly::from_roots(field.clone(), &[root.clone(), root]));
        // The first batch finds the field new, and the second finds its tables.
        for _ in 0..2 {
            for (f, roots) in polys.iter().zip(find_roots_batch(&polys, rng)) {
                assert_roots(f, &roots.unwrap(), rng);
            }
        }
    }
    for prime in ["2^255 - 19", "2^256 - 2^32 - 977", "2^224 - 2^96 + 1"] {
        check(prime.parse::<BigPrimeField<4>>().unwrap());
    }
    check(ExtensionField::with_degree(gf(65537), 2).unwrap());
}

#[test]
fn a_batch_longer_than_a_chunk_keeps_its_order() {
    let rng = &mut SeededRng::new(11);
    let fields = [gf(BABYBEAR), gf(101), gf(GOLDILOCKS)];
    let polys: Vec<_> =
        (0..700).map(|i| random_poly(&fields[i / 130 % 3], 2 + i % 50 / 49, rng)).collect();
    let expected: Vec<_> = polys.iter().map(|f| find_roots(f, rng)).collect();
    assert_eq!(find_roots_batch(&polys, rng), expected);
}

#[test]
fn a_new_field_gives_the_answers_of_a_used_one() {
    let rng = &mut SeededRng::new(10);
    for (p, degree) in
        [13, 401, 65537, GOLDILOCKS].into_iter().flat_map(|p| (1..10).map(move |n| (p, n)))
    {
        for planted in [0, degree / 2, degree] {
            let roots: Vec<_> = (0..planted).map(|_| gf(p).random(rng)).collect();
            let f = Poly::from_roots(gf(p), &roots) * random_poly(&gf(p), degree - planted, rng);
            let textbook = Options::new().root_method(RootMethod::BerlekampRabin);
            let expected = find_roots_with(&f, rng, &textbook).unwrap();
            (0..4).for_each(|_| assert_roots(&f, &expected, rng));
        }
    }
}

#[test]
fn a_batch_of_one_degree_matches_single_calls() {
    let rng = &mut SeededRng::new(8);
    for (field, degree) in
        word_fields().flat_map(|field| [2, 4, 8, 9, 36, 37].map(|n| (field.clone(), n)))
    {
        let mut poly = |i: usize| {
            // Some have a repeated root, or the root 0.
            let mut roots: Vec<_> = (0..degree * (i % 3) / 2).map(|_| field.random(rng)).collect();
            roots.iter_mut().take(i / 3).for_each(|root| *root = (i % 2) as u64);
            Poly::from_roots(field.clone(), &roots) * random_poly(&field, degree - roots.len(), rng)
        };
        let polys: Vec<_> = (0..9).map(&mut poly).collect();
        let expected: Vec<_> = polys.iter().map(|f| find_roots(f, rng)).collect();
        assert_eq!(find_roots_batch(&polys, rng), expected);
    }
}

#[test]
fn a_random_shift_fails_to_split_k_roots_with_chance_two_to_the_one_minus_k() {
    const TRIALS: usize = 4000;
    let (field, mut rng) = (gf(1_000_003), SeededRng::new(7));
    for k in 2..=5 {
        let f = Poly::from_roots(field.clone(), &Vec::from_iter(1..=k));
        let fails =
            |_: &usize| split_step(&f, &field.random(&mut rng)).unwrap().factors().is_none();
        let failures = (0..TRIALS).filter(fails).count() as f64;
        let expected = TRIALS as f64 / f64::from(1 << (k - 1));
        assert!((failures - expected).abs() < 4.0 * expected.sqrt(), "{k}: {failures}");
    }
}

#[test]
fn progress_rises_and_a_job_can_be_cancelled_at_any_report() {
    for field in [BABYBEAR, P64].map(gf) {
        let roots: Vec<_> = (1..=600).collect();
        let f = Poly::from_roots(field, &roots);
        let run = |patience: usize| {
            let seen = Mutex::new(Vec::new());
            let callback = |progress: Progress| {
                let mut seen = seen.lock().unwrap();
                seen.push(progress.fraction());
                if seen.len() > patience {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            };
            let result =
                find_roots_with(&f, &mut Constant(3), &Options::new().on_progress(&callback));
            (result, seen.into_inner().unwrap())
        };
        let (result, fractions) = run(usize::MAX);
        assert_eq!(result.unwrap(), roots);
        assert!(fractions[0] < 0.2 && fractions.iter().any(|&done| done > 0.7));
        for patience in [0, fractions.len() / 2, fractions.len() - 1] {
            assert_eq!(run(patience).0, Err(Error::Cancelled));
        }
    }
}

#[cfg(feature = "parallel")]
#[test]
fn answers_and_the_use_of_the_seed_do_not_depend_on_the_threads() {
    let run = |threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
            let mut rng = SeededRng::new(8);
            let polys = [(BABYBEAR, 20_000), (P64, 600)].map(|(p, n)| {
                Poly::from_roots(gf(p), &(0..n).map(|_| gf(p).random(&mut rng)).collect::<Vec<_>>())
            });
            let small: Vec<_> = (0..300).map(|_| random_poly(&gf(BABYBEAR), 6, &mut rng)).collect();
            let answers = [find_roots_batch(&polys, &mut rng), find_roots_batch(&small, &mut rng)];
            (answers, rng.next_u64())
        })
    };
    assert_eq!(run(1), run(3));
}
