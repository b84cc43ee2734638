//+ is not a field
//+ write `field.clone()` for `&field`
//- WordExtension
//- LongIntegers

use berlekamp_rabin::{Poly, RuntimePrimeField};

fn main() {
    let field = RuntimePrimeField::new(11).unwrap();
    let _ = Poly::x(&field);
}
