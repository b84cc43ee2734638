//! Prints the roots of x² − 5 modulo 11, which are 4 and 7.

use berlekamp_rabin::{Error, Poly, PrimeField, SeededRng, find_roots};

fn main() -> Result<(), Error> {
    let poly: Poly<PrimeField<11>> = "x^2 - 5".parse()?;
    let mut rng = SeededRng::new(42);
    for root in find_roots(&poly, &mut rng)? {
        println!("{root}");
    }
    Ok(())
}
