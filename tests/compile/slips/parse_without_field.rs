//+ write `Poly::parse(field, text)`

use berlekamp_rabin::{Poly, RuntimePrimeField};

fn main() {
    let _ = "x".parse::<Poly<RuntimePrimeField>>();
}
