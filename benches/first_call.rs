//! What it costs to build a field and solve one quadratic in it, beside a later call.

mod common;

use berlekamp_rabin::*;
use common::*;

fn report<F: Field>(name: &str, make: impl Fn() -> F) {
    let solve = |field: &F| {
        let roots = [field.one(), field.random(&mut SeededRng::new(1))];
        Poly::from_roots(field.clone(), &roots).roots().expect("it is not zero")
    };
    let field = make();
    let times = [seconds(&make).0, seconds(|| solve(&make())).0, seconds(|| solve(&field)).0];
    let [built, first, later] = times.map(|seconds| seconds * 1e6);
    println!(
        "{name:14} field {built:9.1} µs, with a call {first:9.1} µs, a later call {later:9.1} µs"
    );
}

/// Leaves out the search for the modulus, but not the test that it is irreducible.
fn report_extension<F: Field>(name: &str, base: impl Fn() -> F, degree: usize) {
    let modulus = sparse_irreducible(&base(), degree).expect("the degree is positive");
    let modulus = || Poly::new(base(), modulus.coeffs().to_vec());
    report(name, || ExtensionField::new(&modulus()).expect("it is irreducible"));
}

fn report_binary<W: BinaryWord>(degree: usize) {
    let modulus = sparse_irreducible(&PrimeField, degree).expect("the degree is positive");
    report(&format!("GF(2^{degree})"), || {
        BinaryField::<W>::new(&modulus).expect("it is irreducible")
    });
}

fn main() {
    let big = || "2^255 - 19".parse::<BigPrimeField<4>>().expect("a prime");
    report("GF(17)", || gf(17));
    report("BabyBear", || gf(BABYBEAR));
    report("Goldilocks", || gf(GOLDILOCKS));
    report("2^255 - 19", big);
    report_binary::<u8>(8);
    report_binary::<u16>(16);
    report_binary::<u32>(32);
    report_binary::<u128>(128);
    report_extension("GF(2^233)", || gf(2), 233);
    report_extension("GF(2^256)", || gf(2), 256);
    report_extension("GF(17^2)", || gf(17), 2);
    report_extension("GF(3^97)", || gf(3), 97);
    report_extension("BabyBear^4", || gf(BABYBEAR), 4);
    report_extension("(2^255 - 19)^2", big, 2);
}
