//! A dozen jobs each of roots, factoring and wide fields, in one program that runs on any target.
//!
//! It checks every answer and prints the seconds for each job. With the argument `small` it runs
//! each once at a low degree, as `.ci/targets` does. `wasm/run` times it in node.

mod common;

use berlekamp_rabin::{
    BigPrimeField, BinaryField, ExtensionField, Field, Poly, SeededRng, backend, factor,
    find_roots, is_irreducible, sqrt,
};
use common::{BABYBEAR, GOLDILOCKS, MERSENNE31, P64, elements, gf, random};

/// WebAssembly has no clock, arguments or output of its own. `wasm/host.mjs` lends them.
#[cfg(target_family = "wasm")]
#[path = "wasm/host.rs"]
mod host;

#[cfg(not(target_family = "wasm"))]
mod host {
    pub fn print(line: &str) {
        println!("{line}");
    }

    pub fn seconds() -> f64 {
        std::time::UNIX_EPOCH.elapsed().expect("it is past 1970").as_secs_f64()
    }

    pub fn is_named(text: &str) -> bool {
        std::env::args().skip(1).any(|argument| text.contains(&argument))
    }

    pub fn report_panics() {}
}

#[derive(Clone, Copy, Debug)]
enum Job {
    /// The roots of a product of linear factors.
    Split,
    /// The roots of a random polynomial with one more planted.
    Random,
    Factor,
    /// So many square roots.
    Sqrt,
}

/// Just past the cut-off for transforms over most word primes.
const SMALL_DEGREE: usize = 140;

/// Prints the least time of the runs that start within a quarter of a second, or of one small run.
fn measure<T>(name: &str, mut job: impl FnMut() -> T) -> T {
    let patience = if host::is_named("small") { 0.0 } else { 0.25 };
    let (first_start, mut best) = (host::seconds(), f64::MAX);
    loop {
        let start = host::seconds();
        let result = std::hint::black_box(job());
        best = best.min(host::seconds() - start);
        if host::seconds() - first_start >= patience {
            host::print(&format!("{name}\t{best:e}"));
            return result;
        }
    }
}

fn run<F: Field>(name: &str, field: &F, jobs: &[(Job, usize)]) {
    let rng = &mut SeededRng::new(1);
    for &(job, n) in jobs {
        let is_slow = field.order().bits() > 64 || matches!(job, Job::Factor);
        let small = if is_slow { SMALL_DEGREE / 5 } else { SMALL_DEGREE };
        let n = if host::is_named("small") { n.min(small) } else { n };
        let (name, planted) = (&format!("{name} {job:?} {n}"), elements(field, n));
        match job {
            Job::Split => {
                let f = Poly::from_roots(field.clone(), &planted);
                assert_eq!(measure(name, || find_roots(&f, rng)).as_ref(), Ok(&planted));
            }
            Job::Random => {
                let f = random(field, n - 1, 1) * Poly::from_roots(field.clone(), &planted[..1]);
                let roots = measure(name, || find_roots(&f, rng)).expect("f is not zero");
                assert!(roots.contains(&planted[0]));
                assert!(roots.iter().all(|root| field.is_zero(&f.eval(root))));
            }
            Job::Factor => {
                let f = random(field, n, 1);
                let found = measure(name, || factor(&f, rng)).expect("f is not zero");
                assert_eq!(found.product(), f);
                assert!(found.factors().iter().all(|(g, _)| is_irreducible(g)));
            }
            Job::Sqrt => {
                let squares: Vec<_> = planted.iter().map(|a| field.mul(a, a)).collect();
                let roots = || Vec::from_iter(squares.iter().map(|a| sqrt(field, a, rng)));
                for (root, a) in measure(name, roots).into_iter().zip(planted) {
                    assert_eq!(root, Some(field.neg(&a).min(a)));
                }
            }
        }
    }
}

/// Doubles that are not rounded to 53 bits, as on the x87, would get even these wrong.
fn check_tiny_cases() {
    let roots = |p, text| Poly::parse(gf(p), text).and_then(|f| f.roots());
    assert_eq!(roots(11, "x^2 - 5"), Ok(vec![4, 7]));
    assert_eq!(roots(65537, "(x - 3)*(x - 1000)*(x - 40000)"), Ok(vec![3, 1000, 40000]));
}

fn main() {
    use Job::{Factor, Random, Split, Sqrt};
    host::report_panics();
    host::print(&format!("backend\t{}", backend()));
    check_tiny_cases();

    run("core babybear", &gf(BABYBEAR), &[(Split, 4), (Split, 4000), (Random, 256)]);
    run("core mersenne31", &gf(MERSENNE31), &[(Split, 20), (Random, 8), (Random, 4096)]);
    run("core goldilocks", &gf(GOLDILOCKS), &[(Split, 256), (Sqrt, 100)]);
    run("core p64", &gf(P64), &[(Split, 20), (Random, 256)]);
    run("core p50", &gf((1 << 50) - 161), &[(Split, 1000)]);
    run("core gf65537", &gf(65537), &[(Split, 100)]);

    run("factor gf2", &gf(2), &[(Factor, 32), (Factor, 1000)]);
    run("factor gf3", &gf(3), &[(Factor, 10), (Factor, 1000)]);
    run("factor gf17", &gf(17), &[(Factor, 100), (Factor, 1000)]);
    run("factor babybear", &gf(BABYBEAR), &[(Factor, 10), (Factor, 100), (Factor, 1000)]);
    run("factor p64", &gf(P64), &[(Factor, 10), (Factor, 100), (Factor, 500)]);

    let binary = |degree| BinaryField::<u32>::with_degree(degree).expect("it fits");
    run("fields gf2^13", &binary(13), &[(Split, 64), (Factor, 100)]);
    run("fields gf2^32", &binary(32), &[(Split, 8), (Split, 128)]);
    let p25519 = format!("0x7{}ed", "f".repeat(61)).parse::<BigPrimeField<4>>().expect("a prime");
    run("fields p25519", &p25519, &[(Split, 8), (Random, 64), (Sqrt, 10)]);
    let extension = |p, degree| ExtensionField::with_degree(gf(p), degree).expect("it is small");
    run("fields babybear^4", &extension(BABYBEAR, 4), &[(Split, 64), (Factor, 30)]);
    run("fields goldilocks^2", &extension(GOLDILOCKS, 2), &[(Split, 3), (Split, 64)]);
    run("fields gf3^5", &extension(3, 5), &[(Factor, 50)]);
}
