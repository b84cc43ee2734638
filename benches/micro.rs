//! Single calls. `everyday` times the main ones over each kind of field. `arithmetic` sets the
//! cut-offs for products and gcds, `methods` those between root finders, and `radicals` those between
//! tables and Peralta's method. `cargo bench -- everyday` runs one group.

mod common;
#[path = "common/settings.rs"]
mod settings;

use berlekamp_rabin::num_bigint::BigUint;
use berlekamp_rabin::*;
use common::*;
use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};

fn everyday_over<F: Field>(c: &mut Criterion, name: &str, field: F) {
    let (rng, mut group) = (&mut SeededRng::new(1), c.benchmark_group(format!("everyday/{name}")));
    for n in [4, 20, 256] {
        let (f, g) = (split(&field, n), random(&field, n, 1));
        group.bench_function(BenchmarkId::new("find_roots", n), |x| x.iter(|| find_roots(&f, rng)));
        group.bench_function(BenchmarkId::new("factor", n), |x| x.iter(|| factor(&g, rng)));
    }
    let square = field.square(&field.random(rng));
    group.bench_function("sqrt", |x| x.iter(|| sqrt(&field, &square, rng)));
}

fn everyday(c: &mut Criterion) {
    everyday_over(c, "BabyBear", gf(BABYBEAR));
    everyday_over(c, "2^64 - 59", gf(P64));
    everyday_over(c, "2^255 - 19", "2^255 - 19".parse::<BigPrimeField<4>>().expect("a prime"));
    everyday_over(c, "GF(2^32)", BinaryField::<u32>::with_degree(32).expect("it fits"));
    everyday_over(
        c,
        "BabyBear^4",
        ExtensionField::with_degree(gf(BABYBEAR), 4).expect("it exists"),
    );
}

fn arithmetic(c: &mut Criterion) {
    for field in [17, BABYBEAR, MERSENNE31, P64].map(gf) {
        let mut group = c.benchmark_group(format!("arithmetic/{}", field.modulus()));
        for n in [16, 32, 48, 64, 96, 128, 256, 1024, 4096] {
            let [a, b, f] =
                [(n - 1, 1), (n - 1, 2), (n, 3)].map(|(n, seed)| random(&field, n, seed));
            let exponent = BigUint::ONE << 100u32;
            group.bench_function(BenchmarkId::new("product", n), |x| x.iter(|| &a * &b));
            group.bench_function(BenchmarkId::new("gcd", n), |x| x.iter(|| f.gcd(&a)));
            group.bench_function(BenchmarkId::new("100 squarings", n), |x| {
                x.iter(|| a.pow_mod(&exponent, &f))
            });
        }
    }
}

fn methods(c: &mut Criterion) {
    use RootMethod::*;
    let rng = &mut SeededRng::new(1);
    for field in [929, 65537, BABYBEAR, MERSENNE31, P58, GOLDILOCKS].map(gf) {
        let mut group = c.benchmark_group(format!("methods/{}", field.modulus()));
        for n in [4, 20, 64, 256, 4096].into_iter().filter(|&n| n < field.modulus() as usize) {
            let f = split(&field, n);
            for method in [Auto, Exhaustive, BerlekampRabin, ManyWay, TangentGraeffe] {
                let options = Options::new().root_method(method);
                if find_roots_with(&Poly::x(field.clone()), rng, &options).is_ok() {
                    let id = BenchmarkId::new(format!("{method:?}"), n);
                    group.bench_function(id, |x| x.iter(|| find_roots_with(&f, rng, &options)));
                }
            }
            group.bench_function(BenchmarkId::new("count", n), |x| x.iter(|| count_roots(&f)));
            group.bench_function(BenchmarkId::new("any", n), |x| x.iter(|| find_any_root(&f, rng)));
        }
    }
}

/// `kept` reuses the field and so its tables; `first call` pays for making them.
fn radicals(c: &mut Criterion) {
    let rng = &mut SeededRng::new(1);
    for p in [P64, BABYBEAR, GOLDILOCKS, (29 << 57) + 1, 2 * 3u64.pow(30) + 1] {
        let (field, mut group) = (gf(p), c.benchmark_group(format!("radicals/{p}")));
        let a = field.pow(&12345, &6u32.into());
        group.bench_function("sqrt, kept", |x| x.iter(|| sqrt(&field, &a, rng)));
        group.bench_function("sqrt, first call", |x| {
            x.iter_batched_ref(
                || gf(p),
                |f| sqrt(f, &a, rng),
                criterion::BatchSize::NumIterations(16),
            )
        });
        group.bench_function("peralta_sqrt", |x| x.iter(|| peralta_sqrt(&field, &a, rng)));
        group.bench_function("cbrt, kept", |x| x.iter(|| cbrt(&field, &a, rng)));
        group.bench_function("cbrt, first call", |x| {
            x.iter_batched_ref(
                || gf(p),
                |f| cbrt(f, &a, rng),
                criterion::BatchSize::NumIterations(16),
            )
        });
        group.bench_function("padro_saez_cbrt", |x| x.iter(|| padro_saez_cbrt(&field, &a, rng)));
    }
}

criterion_group! {
    name = benches;
    config = settings::quick();
    targets = everyday, arithmetic, methods, radicals
}
criterion_main!(benches);
