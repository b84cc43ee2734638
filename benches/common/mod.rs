//! Fields and inputs that the benchmarks share.
#![allow(dead_code, reason = "each benchmark uses a part")]

use std::time::Instant;

use berlekamp_rabin::{Field, Poly, RuntimePrimeField, SeededRng};

pub type Word = Poly<RuntimePrimeField>;

pub const BABYBEAR: u64 = (1 << 31) - (1 << 27) + 1;
pub const KOALABEAR: u64 = (1 << 31) - (1 << 24) + 1;
pub const MERSENNE31: u64 = (1 << 31) - 1;
pub const GOLDILOCKS: u64 = u64::MAX - (1 << 32) + 2;
pub const P58: u64 = (5 << 55) + 1;
pub const P64: u64 = u64::MAX - 58;
pub const BN254_SCALARS: &str =
    "21888242871839275222246405745257275088548364400416034343698204186575808495617";

pub fn gf(p: u64) -> RuntimePrimeField {
    RuntimePrimeField::new(p).expect("a prime")
}

/// `count` random elements, ascending, less any repeats.
pub fn elements<F: Field>(field: &F, count: usize) -> Vec<F::Elem> {
    let mut rng = SeededRng::new(count as u64);
    let mut elems: Vec<_> = (0..count).map(|_| field.random(&mut rng)).collect();
    elems.sort_unstable();
    elems.dedup();
    elems
}

pub fn split<F: Field>(field: &F, degree: usize) -> Poly<F> {
    Poly::from_roots(field.clone(), &elements(field, degree))
}

pub fn random<F: Field>(field: &F, degree: usize, seed: u64) -> Poly<F> {
    Poly::random_monic(field.clone(), degree, &mut SeededRng::new(seed))
}

/// The least time of as many runs as start within a third of a second, and the last result.
pub fn seconds<T>(mut job: impl FnMut() -> T) -> (f64, T) {
    let (first_start, mut best) = (Instant::now(), f64::MAX);
    loop {
        let start = Instant::now();
        let result = std::hint::black_box(job());
        best = best.min(start.elapsed().as_secs_f64());
        if first_start.elapsed().as_millis() > 333 {
            return (best, result);
        }
    }
}
