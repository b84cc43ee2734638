//! Roots and factors must fit a small stack. Frames are largest in an unoptimised build, so
//! `.ci/run stack` compiles this file by itself, against such a build of each back end.

use berlekamp_rabin::{
    BigPrimeField, BinaryField, ExtensionField, Field, Poly, RuntimePrimeField, SeededRng, factor,
    find_roots,
};

/// A quarter of what Windows gives its main thread. An overflow aborts the program.
const STACK_BYTES: usize = 256 << 10;

fn solve<F: Field>(field: F, degree: usize) {
    let rng = &mut SeededRng::new(1);
    let mut planted: Vec<_> = (0..degree).map(|_| field.random(rng)).collect();
    let split = Poly::from_roots(field.clone(), &planted);
    planted.sort();
    planted.dedup();
    assert_eq!(find_roots(&split, rng), Ok(planted));

    let f = Poly::random_monic(field.clone(), degree, rng);
    assert!(find_roots(&f, rng).unwrap().iter().all(|root| field.is_zero(&f.eval(root))));
    assert_eq!(factor(&f, rng).unwrap().product(), f);
}

fn solve_on_a_small_stack<F: Field>(field: F, degree: usize) {
    let thread = std::thread::Builder::new().name(format!("{field:?}")).stack_size(STACK_BYTES);
    thread.spawn(move || solve(field, degree)).unwrap().join().unwrap();
}

fn gf(p: u64) -> RuntimePrimeField {
    RuntimePrimeField::new(p).unwrap()
}

#[test]
fn degree_500_fits_over_word_primes() {
    for p in [2, 17, 65537, 2_013_265_921, (1 << 31) - 1, (1 << 50) - 161, u64::MAX - 58] {
        solve_on_a_small_stack(gf(p), 500);
    }
}

/// These degrees are lower, because 500 would take minutes without optimisation.
#[test]
fn the_other_kinds_of_field_fit() {
    solve_on_a_small_stack(BinaryField::<u32>::with_degree(32).unwrap(), 100);
    solve_on_a_small_stack("2^255 - 19".parse::<BigPrimeField<4>>().unwrap(), 40);
    solve_on_a_small_stack(ExtensionField::with_degree(gf(65537), 2).unwrap(), 40);
}
