//! What an adapter costs beside our own type for the same field, at degree 256.
//!
//! Run it with `cargo bench --manifest-path tests/foreign/Cargo.toml --bench adapters`.

#[path = "../../../benches/common/mod.rs"]
mod common;

use ark_ff::PrimeField as _;
use berlekamp_rabin::*;
use common::*;
use p3_field::extension::BinomialExtensionField;
use p3_field::{BasedVectorSpace, PrimeCharacteristicRing};

/// The two take turns, so that a noisy moment hits neither alone.
fn compare<F: Field, T>(
    name: &str,
    field: &F,
    convert: impl Fn(&F::Elem) -> T,
    adapter: impl Fn(&[T], &mut SeededRng) -> Result<Vec<T>, Error>,
) {
    let f = split(field, 256);
    let theirs: Vec<T> = f.coeffs().iter().map(convert).collect();
    let mut best = [f64::MAX; 2];
    for _ in 0..3 {
        let (own, roots) = seconds(|| find_roots(&f, &mut SeededRng::new(1)).map(|r| r.len()));
        let (foreign, same) = seconds(|| adapter(&theirs, &mut SeededRng::new(1)).map(|r| r.len()));
        assert_eq!((roots, same), (Ok(256), Ok(256)));
        best = [best[0].min(own), best[1].min(foreign)];
    }
    println!("{name}: {:.2} times our own type", best[1] / best[0]);
}

fn main() -> Result<(), Error> {
    use p3_baby_bear::BabyBear;
    use p3_goldilocks::Goldilocks;

    let bn254 =
        BigPrimeField::<4>::new(&ark_bn254::Fr::MODULUS.to_string().parse().expect("decimal"))?;
    let to_ark = |a: &_| ark_bn254::Fr::from_le_bytes_mod_order(&bn254.elem_to_bytes(a));
    compare("BN254", &bn254, to_ark, ark_0_6::find_roots);
    compare("BabyBear", &gf(BABYBEAR), |&a| BabyBear::from_u64(a), p3_0_8::find_roots);
    compare("Goldilocks", &gf(GOLDILOCKS), |&a| Goldilocks::from_u64(a), p3_0_8::find_roots);

    let quartic = ExtensionField::new(&Poly::parse(gf(BABYBEAR), "x^4 - 11")?)?;
    let to_p3 = |a: &ExtensionElem<u64>| {
        let coordinate = |i: usize| BabyBear::from_u64(a.coordinates()[i]);
        BinomialExtensionField::<BabyBear, 4>::from_basis_coefficients_fn(coordinate)
    };
    compare("BabyBear^4", &quartic, to_p3, p3_0_8::find_roots);
    Ok(())
}
