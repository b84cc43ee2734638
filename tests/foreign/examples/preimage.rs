//! Inverts a toy hash in the style of MiMC, cut to three rounds, over Plonky3's Goldilocks field.
//!
//! Each round adds a constant and raises to the seventh power, and the input is added at the end so
//! that the rounds cannot be undone one by one. But the whole hash is a polynomial of degree 7³ in
//! its input, and the preimages of a digest are the roots of that polynomial minus the digest.
//!
//! Run it with `cargo run --release --manifest-path tests/foreign/Cargo.toml --example preimage`.

use berlekamp_rabin::{Error, SeededRng, p3_0_8};
use p3_field::PrimeCharacteristicRing;
use p3_goldilocks::Goldilocks;

const ROUND_CONSTANTS: [Goldilocks; 3] =
    Goldilocks::new_array([31_415_926, 27_182_818, 16_180_339]);

fn hash(input: Goldilocks) -> Goldilocks {
    ROUND_CONSTANTS.iter().fold(input, |state, &constant| (state + constant).exp_u64(7)) + input
}

/// The same steps on an unknown input: the coefficients of the hash, the constant term first.
fn hash_as_polynomial() -> Vec<Goldilocks> {
    let mut state = vec![Goldilocks::ZERO, Goldilocks::ONE];
    for constant in ROUND_CONSTANTS {
        state[0] += constant;
        state = (1..7).fold(state.clone(), |power, _| product(&power, &state));
    }
    state[1] += Goldilocks::ONE;
    state
}

fn product(a: &[Goldilocks], b: &[Goldilocks]) -> Vec<Goldilocks> {
    let mut product = vec![Goldilocks::ZERO; a.len() + b.len() - 1];
    for (i, &a) in a.iter().enumerate() {
        product[i..].iter_mut().zip(b).for_each(|(sum, &b)| *sum += a * b);
    }
    product
}

fn main() -> Result<(), Error> {
    let secret = Goldilocks::new(0x5ec2_e7ed_c0de_f00d);
    let digest = hash(secret);

    let mut equation = hash_as_polynomial();
    equation[0] -= digest;
    let preimages = p3_0_8::find_roots(&equation, &mut SeededRng::new(42))?;
    println!("the preimages of {digest} are {preimages:?}");

    assert!(preimages.contains(&secret));
    assert!(preimages.iter().all(|&input| hash(input) == digest));
    Ok(())
}
