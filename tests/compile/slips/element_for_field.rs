//+ is not a field
//+ write `PrimeField<11>` for `Fp<11>`
//- WordExtension
//- LongIntegers

use berlekamp_rabin::{Fp, Poly};

fn main() {
    let _: Vec<Poly<Fp<11>>>;
}
