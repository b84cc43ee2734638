//! One job on two threads, as a share of the throughput of two one-thread jobs side by side.

mod common;

use berlekamp_rabin::*;
use common::*;

const ROUNDS: usize = 15;

fn compare(name: &str, job: impl Fn() + Sync) {
    let pool =
        |threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("a pool");
    let singles = [pool(1), pool(1)];
    let side_by_side = || {
        std::thread::scope(|scope| {
            singles.iter().for_each(|one| drop(scope.spawn(|| one.install(&job))))
        })
    };
    // A shared machine changes its speed, so only neighbouring runs are compared.
    let share = |_| 50.0 * seconds(side_by_side).0 / seconds(&job).0;
    let mut shares: Vec<_> = (0..ROUNDS).map(share).collect();
    shares.sort_by(f64::total_cmp);
    let [low, median, high] = [1, 2, 3].map(|quarter| shares[quarter * ROUNDS / 4]);
    println!("{name}: {median:.0}% (quartiles {low:.0}% and {high:.0}%)");
}

fn batch<F: Field>(name: &str, field: &F, degree: usize) {
    let rng = &mut SeededRng::new(1);
    let mut poly = |_| {
        Poly::from_roots(field.clone(), &Vec::from_iter((0..degree).map(|_| field.random(rng))))
    };
    let polys: Vec<_> = (0..1024).map(&mut poly).collect();
    compare(&format!("{name}, 1024 of degree {degree}"), || {
        drop(find_roots_batch(&polys, &mut SeededRng::new(1)))
    });
}

fn main() -> Result<(), Error> {
    // The shared job starts outside the pool, as a user's does.
    rayon::ThreadPoolBuilder::new().num_threads(2).build_global().expect("the first use");
    batch("BabyBear", &gf(BABYBEAR), 4);
    batch("2^32 - 5", &gf((1 << 32) - 5), 20);
    batch("2^64 - 59", &gf(P64), 8);
    batch("GF(2^8)", &BinaryField::<u8>::with_degree(8)?, 8);
    batch("GF(2^32)", &BinaryField::<u32>::with_degree(32)?, 8);
    let huge = [(BABYBEAR, 177_147), (GOLDILOCKS, 117_649), (P64, 131_072)]
        .map(|(p, n)| random(&gf(p), n, 1));
    for f in [split(&gf(998_244_353), 131_072)].iter().chain(&huge) {
        let name = format!("p = {}, degree {}", f.field().modulus(), f.coeffs().len() - 1);
        compare(&name, || drop(find_roots(f, &mut SeededRng::new(1))));
    }
    for (p, n) in [(BABYBEAR, 4000), (P64, 4000)] {
        let f = random(&gf(p), n, 1);
        compare(&format!("factors, p = {p}, degree {n}"), || {
            drop(factor(&f, &mut SeededRng::new(1)))
        });
    }
    Ok(())
}
