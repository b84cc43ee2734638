//! Recovers a point of the curve secp256k1 from its x and the parity of its y.
//!
//! A compressed point is public. Nothing here runs in constant time, so keep secrets away from it.

use berlekamp_rabin::{BigPrimeField, BigResidue, Element, Error, Field};

const PRIME: &str = "2^256 - 2^32 - 977";

/// The curve's standard generator.
const X: &str = "0x79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798";
const Y: &str = "0x483ada7726a3c4655da4fbfc0e1108a8fd17b448a68554199c47d08ffb10d4b8";

/// The y of this parity with y² = x³ + 7, if the curve has a point at `x`.
fn decompress(field: &BigPrimeField<4>, x: &BigResidue<4>, odd: bool) -> Option<BigResidue<4>> {
    let y = (Element::new(field, *x).pow(3) + 7).sqrt()?;
    let is_odd = field.index_of(y.value()).bit(0);
    Some(if is_odd == odd { y } else { -y }.into_value())
}

fn main() -> Result<(), Error> {
    let field: BigPrimeField<4> = PRIME.parse()?;
    let (x, expected) = (field.parse_elem(X)?, field.parse_elem(Y)?);

    let y = decompress(&field, &x, false).expect("the generator is on the curve");
    println!("x = {x:#x}\ny = {y:#x}");

    assert_eq!(y, expected);
    assert_eq!(decompress(&field, &x, true), Some(field.neg(&expected)));
    assert_eq!(decompress(&field, &field.zero(), false), None, "7 is not a square");
    Ok(())
}
