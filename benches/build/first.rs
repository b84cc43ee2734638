//! A user's first program: the roots of x² − 5 modulo 11, with a generator from `rand_chacha`.

use berlekamp_rabin::{Error, Poly, PrimeField, find_roots};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;

fn main() -> Result<(), Error> {
    let poly: Poly<PrimeField<11>> = "x^2 - 5".parse()?;
    println!("{:?}", find_roots(&poly, &mut ChaCha8Rng::seed_from_u64(42))?);
    Ok(())
}
