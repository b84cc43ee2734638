//! What shared work saves: a batch of quadratics beside single calls, and evaluation on a subgroup
//! beside one product. The two sides take turns, and each one's best time counts.

mod common;

use std::hint::black_box;
use std::time::Instant;

use berlekamp_rabin::{
    BigPrimeField, BinaryField, Field, Points, Poly, SeededRng, find_roots, find_roots_batch,
    root_of_unity,
};
use common::{BABYBEAR, BN254_SCALARS, P64, gf, random};

const BN254_BASE: &str =
    "21888242871839275222246405745257275088696311157297823662689037894645226208583";

/// The least time of `first` over that of `second`, within so many `seconds`.
fn ratio<A, B>(seconds: f64, first: impl Fn() -> A, second: impl Fn() -> B) -> f64 {
    fn time<T>(job: impl Fn() -> T) -> f64 {
        let start = Instant::now();
        black_box(job());
        start.elapsed().as_secs_f64()
    }
    let (start, mut best) = (Instant::now(), [f64::MAX; 2]);
    while start.elapsed().as_secs_f64() < seconds {
        best = [best[0].min(time(&first)), best[1].min(time(&second))];
    }
    best[0] / best[1]
}

fn quadratics<F: Field>(name: &str, field: F) {
    let gain = |polys: Vec<Poly<F>>| {
        let singly = || {
            let rng = &mut SeededRng::new(1);
            Vec::from_iter(polys.iter().map(|f| find_roots(f, rng)))
        };
        ratio(2.0, singly, || find_roots_batch(&polys, &mut SeededRng::new(1)))
    };
    let with_roots = |seed: u64| &random(&field, 1, 2 * seed) * &random(&field, 1, 2 * seed + 1);
    let split = gain((0..256).map(with_roots).collect());
    let any = gain((0..256).map(|seed| random(&field, 2, seed)).collect());
    println!("| {name} | {split:.2} | {any:.2} |");
}

fn subgroups<F: Field>(name: &str, field: F, orders: &[usize]) {
    let cell = |&n: &usize| {
        let root = root_of_unity(&field, n as u64).expect("n divides q − 1");
        let points = Points::powers(&field, &root, n).expect("they are distinct");
        let [f, g] = [1, 2].map(|seed| random(&field, n - 1, seed));
        format!("{n}: {:.2}", ratio(0.5, || points.eval(&f), || &f * &g))
    };
    println!("| {name} | {} |", Vec::from_iter(orders.iter().map(cell)).join(", "));
}

fn main() {
    let big = |p: &str| p.parse::<BigPrimeField<4>>().expect("a prime");
    let binary = || BinaryField::<u16>::with_degree(16).expect("it fits");
    println!("| field | two roots each | random |\n| --- | --- | --- |");
    quadratics("GF(101)", gf(101));
    quadratics("GF(2^16)", binary());
    quadratics("BabyBear", gf(BABYBEAR));
    quadratics("2^64 − 59", gf(P64));
    quadratics("BN254's scalars", big(BN254_SCALARS));
    quadratics("BN254's base field", big(BN254_BASE));

    println!("\n| field | n: products |\n| --- | --- |");
    subgroups("BabyBear", gf(BABYBEAR), &[16, 80, 1024, 5120, 65536]);
    subgroups("2^61 − 1", gf((1 << 61) - 1), &[15, 225, 1050, 9009]);
    subgroups("BN254's scalars", big(BN254_SCALARS), &[16, 64, 1024, 3072]);
    subgroups("GF(2^16)", binary(), &[255, 257, 4369, 65535]);
}
