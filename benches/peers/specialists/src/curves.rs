//! The square root of point decompression, beside each curve's own library.

use berlekamp_rabin::*;
use curve25519_dalek::edwards::CompressedEdwardsY;
use ff::{Field as _, PrimeField as _};

use crate::Race;

const BLS12_381: &str = "0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab";

fn bytes<F: Field, const N: usize>(field: &F, a: &F::Elem) -> [u8; N] {
    let mut bytes = field.index_of(a).to_bytes_le();
    bytes.resize(N, 0);
    bytes.try_into().unwrap()
}

/// Random elements for which `radicand` is a square, each with that square.
fn points<F: Field>(
    field: &F,
    rng: &mut SeededRng,
    radicand: impl Fn(&F::Elem) -> F::Elem,
) -> Vec<(F::Elem, F::Elem)> {
    let pairs = std::iter::repeat_with(|| field.random(rng)).map(|x| (radicand(&x), x));
    pairs.filter(|(square, _)| is_square(field, square)).take(64).collect()
}

pub fn run(race: &mut Race, rng: &mut SeededRng) {
    let field: BigPrimeField<6> = BLS12_381.parse().unwrap();
    let both = |a| {
        let mut theirs = blst::blst_fp::default();
        unsafe { blst::blst_fp_from_lendian(&mut theirs, bytes::<_, 48>(&field, &a).as_ptr()) };
        (theirs, a)
    };
    let squares: Vec<_> =
        points(&field, rng, Clone::clone).into_iter().map(|(a, _)| both(a)).collect();
    let blst = |(a, _): &(blst::blst_fp, _)| unsafe {
        blst::blst_fp_sqrt(&mut blst::blst_fp::default(), a)
    };
    race.row("curve sqrt bls12-381", "blst", &squares, blst, |(_, a)| {
        sqrt(&field, a, rng).is_some()
    });
    let any: Vec<_> = (0..64).map(|_| both(field.random(rng))).collect();
    let blst = |(a, _): &(blst::blst_fp, _)| unsafe { blst::blst_fp_is_square(a) };
    race.row("curve is_square bls12-381", "blst", &any, blst, |(_, a)| is_square(&field, a));

    // The next two peers offer only whole decompression, which takes a few more products than a root.
    let field: BigPrimeField<4> = "2^256 - 2^32 - 977".parse().unwrap();
    let key = |(square, x)| {
        let mut key = [2; 33];
        key[1..].copy_from_slice(&bytes::<_, 32>(&field, &x));
        key[1..].reverse();
        (key, square)
    };
    let cubic = |x: &_| field.add(&field.mul(&field.square(x), x), &field.integer(7));
    let keys: Vec<_> = points(&field, rng, cubic).into_iter().map(key).collect();
    let peer = |(key, _): &([u8; 33], _)| secp256k1::PublicKey::from_slice(key).is_ok();
    race.row("curve sqrt secp256k1", "libsecp256k1", &keys, peer, |(_, a)| {
        sqrt(&field, a, rng).is_some()
    });

    let field: BigPrimeField<4> = "2^255 - 19".parse().unwrap();
    let (one, d) = (field.one(), field.parse_elem("-121665/121666").unwrap());
    let ratio = |y: &_| {
        let square = field.square(y);
        field.div(&field.sub(&square, &one), &field.add(&field.mul(&d, &square), &one)).unwrap()
    };
    let keys: Vec<_> = points(&field, rng, ratio)
        .into_iter()
        .map(|(a, y)| (CompressedEdwardsY(bytes(&field, &y)), a))
        .collect();
    let dalek = |(key, _): &(CompressedEdwardsY, _)| key.decompress().is_some();
    race.row("curve sqrt 25519", "dalek", &keys, dalek, |(_, a)| sqrt(&field, a, rng).is_some());

    let field: BigPrimeField<4> = pasta_curves::Fp::MODULUS.parse().unwrap();
    let both = |(a, _)| (pasta_curves::Fp::from_repr(bytes(&field, &a)).unwrap(), a);
    let squares: Vec<_> = points(&field, rng, Clone::clone).into_iter().map(both).collect();
    let pasta = |(a, _): &(pasta_curves::Fp, _)| bool::from(a.sqrt().is_some());
    race.row("curve sqrt pallas", "pasta", &squares, pasta, |(_, a)| {
        sqrt(&field, a, rng).is_some()
    });
}
