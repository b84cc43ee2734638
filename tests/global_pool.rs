//! Small jobs must leave rayon's global pool unstarted, or the host's own `build_global` would fail.
//! This is a program of its own because a process can start that pool only once.

use berlekamp_rabin::{
    BigPrimeField, BinaryField, ExtensionField, Field, Poly, RuntimePrimeField, SeededRng,
    count_roots, factor, factor_degrees, find_roots, is_irreducible, sqrt,
};

const DEGREE: usize = 20;

fn run_small_jobs<F: Field>(field: F) {
    let rng = &mut SeededRng::new(1);
    let planted: Vec<_> = (0..DEGREE).map(|_| field.random(rng)).collect();
    let split = Poly::from_roots(field.clone(), &planted);
    for f in [split, Poly::random_monic(field.clone(), DEGREE, rng)] {
        assert_eq!(find_roots(&f, rng).map(|roots| roots.len()), count_roots(&f));
        assert_eq!(factor(&f, rng).unwrap().product(), f);
        assert_eq!(is_irreducible(&f), factor_degrees(&f).unwrap() == [DEGREE]);
        assert_eq!((&f * &f).gcd(&f), Ok(f));
    }
    assert!(sqrt(&field, &field.square(&planted[0]), rng).is_some());
}

#[test]
fn small_jobs_leave_the_global_pool_unstarted() {
    let gf = |p| RuntimePrimeField::new(p).unwrap();
    for p in [2, 17, 65537, 2_013_265_921, (1 << 61) - 1, u64::MAX - 58] {
        run_small_jobs(gf(p));
    }
    run_small_jobs("2^255 - 19".parse::<BigPrimeField<4>>().unwrap());
    run_small_jobs(BinaryField::<u32>::with_degree(32).unwrap());
    run_small_jobs(ExtensionField::with_degree(gf(65537), 2).unwrap());
    rayon::ThreadPoolBuilder::new().build_global().expect("no job has started the pool");
}
