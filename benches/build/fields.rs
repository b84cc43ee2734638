//! A user's program over four kinds of field. It prints the seconds that each kind takes.

use std::hint::black_box;
use std::time::Instant;

use berlekamp_rabin::{
    BigPrimeField, BinaryField, ExtensionField, Field, Poly, PrimeField, SeededRng, factor,
    find_roots,
};

const BN254: &str = "21888242871839275222246405745257275088548364400416034343698204186575808495617";

fn solve<F: Field>(name: &str, field: F, degree: usize) {
    let rng = &mut SeededRng::new(1);
    let f = Poly::random_monic(field, degree, rng);
    let mut pass = || {
        let start = Instant::now();
        black_box((find_roots(&f, rng).unwrap(), factor(&f, rng).unwrap()));
        start.elapsed().as_secs_f64()
    };
    println!("{name} {}", (0..20).map(|_| pass()).fold(f64::INFINITY, f64::min));
}

fn main() {
    let word = PrimeField::<2_013_265_921>;
    solve("PrimeField", word, 100);
    solve("BigPrimeField<4>", BN254.parse::<BigPrimeField<4>>().unwrap(), 20);
    solve("BinaryField<u32>", BinaryField::<u32>::with_degree(32).unwrap(), 100);
    solve("ExtensionField", ExtensionField::with_degree(word, 4).unwrap(), 20);
}
