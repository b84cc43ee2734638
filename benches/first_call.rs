//! What it costs to build a field and solve one quadratic in it, beside a later call.

mod common;
#[path = "common/settings.rs"]
mod settings;

use berlekamp_rabin::*;
use common::*;
use criterion::{Criterion, criterion_group, criterion_main};

fn report<F: Field>(c: &mut Criterion, name: &str, make: impl Fn() -> F) {
    let solve = |field: &F| {
        let roots = [field.one(), field.random(&mut SeededRng::new(1))];
        Poly::from_roots(field.clone(), &roots).roots().expect("it is not zero")
    };
    let (field, mut group) = (make(), c.benchmark_group(format!("first call/{name}")));
    group.bench_function("field", |x| x.iter(&make));
    group.bench_function("field and call", |x| x.iter(|| solve(&make())));
    group.bench_function("later call", |x| x.iter(|| solve(&field)));
}

/// Leaves out the search for the modulus, but not the test that it is irreducible.
fn report_extension<F: Field>(c: &mut Criterion, name: &str, base: impl Fn() -> F, degree: usize) {
    let modulus = sparse_irreducible(&base(), degree).expect("the degree is positive");
    let modulus = || Poly::new(base(), modulus.coeffs().to_vec());
    report(c, name, || ExtensionField::new(&modulus()).expect("it is irreducible"));
}

fn report_binary<W: BinaryWord>(c: &mut Criterion, degree: usize) {
    let modulus = sparse_irreducible(&PrimeField, degree).expect("the degree is positive");
    report(c, &format!("GF(2^{degree})"), || {
        BinaryField::<W>::new(&modulus).expect("it is irreducible")
    });
}

fn first_calls(c: &mut Criterion) {
    let big = || "2^255 - 19".parse::<BigPrimeField<4>>().expect("a prime");
    report(c, "GF(17)", || gf(17));
    report(c, "BabyBear", || gf(BABYBEAR));
    report(c, "Goldilocks", || gf(GOLDILOCKS));
    report(c, "2^255 - 19", big);
    report_binary::<u8>(c, 8);
    report_binary::<u16>(c, 16);
    report_binary::<u32>(c, 32);
    report_binary::<u128>(c, 128);
    report_extension(c, "GF(2^233)", || gf(2), 233);
    report_extension(c, "GF(2^256)", || gf(2), 256);
    report_extension(c, "GF(17^2)", || gf(17), 2);
    report_extension(c, "GF(3^97)", || gf(3), 97);
    report_extension(c, "BabyBear^4", || gf(BABYBEAR), 4);
    report_extension(c, "(2^255 - 19)^2", big, 2);
}

criterion_group! {
    name = benches;
    config = settings::quick();
    targets = first_calls
}
criterion_main!(benches);
