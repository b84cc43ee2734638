//+ is not prime, so the integers modulo P are not a field
//+ roots_modulo

use berlekamp_rabin::{Poly, PrimeField};

fn main() {
    let _ = Poly::from_integers(PrimeField::<15>, &[-4, 0, 1]).roots();
}
