//! The tuned arithmetic against the schoolbook's, and roots and factors against their definitions.
//!
//! It runs on the best back end. For the others, set `RUSTFLAGS` to
//! `--cfg berlekamp_rabin_backend="portable"` or `"avx2"`.
#![no_main]

#[allow(dead_code)]
#[path = "../../tests/api/common.rs"]
mod common;

use berlekamp_rabin::num_bigint::BigUint;
use berlekamp_rabin::{BigPrimeField, BinaryField, Field, Poly, RuntimePrimeField, SeededRng};
use berlekamp_rabin::{factor, find_roots, is_irreducible};
use common::schoolbook;
use libfuzzer_sys::fuzz_target;

/// Each byte gives a coefficient: near 0, near the top, near the middle, or random.
fn poly<F: Field>(field: &F, bytes: &[u8]) -> Poly<F> {
    let (q, mut rng) = (field.order(), SeededRng::new(bytes.len() as u64));
    let coeff = |&byte: &u8| {
        let offset = BigUint::from(byte / 4) % &q;
        let index = match byte % 4 {
            0 => offset,
            1 => &q - 1u32 - offset,
            2 => (&q / 2u32 + offset) % &q,
            _ => return field.random(&mut rng),
        };
        field.elem_at(&index).expect("it is below the order")
    };
    Poly::new(field.clone(), bytes.iter().map(coeff).collect())
}

fn compare<F: Field>(field: &F, job: u8, bytes: &[u8]) {
    let Some((&cut, bytes)) = bytes.split_first() else { return };
    let (a, b) = bytes.split_at(bytes.len() * usize::from(cut) / 255);
    let short = |limit: usize| poly(field, &a[..a.len().min(limit)]);
    let (a, b, rng) = (poly(field, a), poly(field, b), &mut SeededRng::new(cut.into()));
    if a.is_zero() || b.is_zero() || short(18).is_zero() {
        return;
    }
    let exponent = u64::from(cut);
    match job % 7 {
        0 => assert_eq!((&a * &b, &a * &a), (schoolbook::mul(&a, &b), schoolbook::mul(&a, &a))),
        1 => assert_eq!(a.div_rem(&b), Ok(schoolbook::div_rem(&a, &b))),
        2 => assert_eq!(a.gcd(&b), Ok(schoolbook::gcd(&a, &b))),
        3 => assert_eq!(a.pow_mod(&exponent.into(), &b), Ok(schoolbook::pow_mod(&a, exponent, &b))),
        4 => {
            // The roots are those of gcd(f, x^q − x). Horner's rule on the bits of q gives x^q.
            let (f, x, q) = (short(24), Poly::x(field.clone()), field.order());
            let power = (0..q.bits()).rev().fold(Poly::one(field.clone()), |power, i| {
                let square = schoolbook::pow_mod(&power, 2, &f);
                if q.bit(i) { schoolbook::mul(&square, &x) } else { square }
            });
            let roots = find_roots(&f, rng).unwrap();
            assert_eq!(Poly::from_roots(field.clone(), &roots), schoolbook::gcd(&f, &(power - x)));
        }
        5 => {
            let mut roots = short(100).into_coeffs();
            let found = find_roots(&Poly::from_roots(field.clone(), &roots), rng);
            roots.sort();
            roots.dedup();
            assert_eq!(found, Ok(roots));
        }
        _ => {
            let found = factor(&short(18), rng).unwrap();
            assert_eq!(found.product(), short(18));
            assert!(found.factors().iter().all(|(g, _)| is_irreducible(g)));
        }
    }
}

fuzz_target!(|input: (u8, u8, u64, u8, &[u8])| {
    let (kind, job, number, shift, bytes) = input;
    let bytes = &bytes[..bytes.len().min(1200)];
    let few = &bytes[..bytes.len().min(160)];
    match kind % 8 {
        0 => compare(
            &BinaryField::<u8>::with_degree(1 + usize::from(shift % 8)).unwrap(),
            job,
            bytes,
        ),
        1 => compare(
            &BinaryField::<u64>::with_degree(1 + usize::from(shift % 64)).unwrap(),
            job,
            few,
        ),
        2 => {
            let mut below = (0..).map(|i| (BigUint::from(number | 64) << (shift % 65)) - i as u32);
            compare(&below.find_map(|p| BigPrimeField::<2>::new(&p).ok()).unwrap(), job, few);
        }
        _ => {
            // With kinds 3 and 4, p − 1 is a multiple of 3·2^9, so transforms run modulo p itself.
            let step = if kind % 8 < 5 { 3 << 9 } else { 1 };
            let start = ((number >> (shift % 64)) / step).max(1);
            let mut candidates =
                (1..=start).rev().chain(start..).map(|k| (k * step).saturating_add(1));
            compare(&candidates.find_map(|p| RuntimePrimeField::new(p).ok()).unwrap(), job, bytes);
        }
    }
});
