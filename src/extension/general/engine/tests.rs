//! Each packed representation against polynomials modulo its modulus.

use alloc::vec;

use super::*;
use crate::field::Plain;
use crate::{SeededRng, random_irreducible, sparse_irreducible};

/// A sparse and a dense modulus.
fn moduli(p: u64, degree: usize) -> [Poly<RuntimePrimeField>; 2] {
    let base = RuntimePrimeField::new(p).unwrap();
    let dense = random_irreducible(&base, degree, &mut SeededRng::new(1));
    [sparse_irreducible(&base, degree), dense].map(Result::unwrap)
}

fn check(modulus: &Poly<RuntimePrimeField>, representation: Box<dyn Representation>) {
    let (base, rng) = (modulus.field(), &mut SeededRng::new(2));
    let field = WordExtension::new(base.clone(), modulus.deg(), representation);
    let largest = field.elem_at(&(field.order() - 1u32)).unwrap();
    let mut draw = |len: usize| -> Vec<Words> {
        let elem = |i| match (len + i) % 7 {
            _ if len.is_multiple_of(5) => largest.clone(),
            0 => field.integer(i as i64),
            _ => field.random(rng),
        };
        (0..len).map(elem).collect()
    };

    let poly = |a: &Words| Poly::from_vec(base, field.coordinates(a).to_vec());
    for (a, b) in draw(16).iter().chain(&draw(5)).zip(draw(19).iter().chain([&largest])) {
        assert_eq!(poly(&field.add(a, b)), poly(a) + poly(b));
        assert_eq!(poly(&field.sub(a, b)), poly(a) - poly(b));
        assert_eq!(poly(&field.mul(a, b)), poly(a) * poly(b) % modulus, "{modulus}");
        assert_eq!(poly(&field.square(a)), poly(a) * poly(a) % modulus);
        let product = field.inv(a).map(|inverse| field.mul(a, &inverse));
        assert_eq!(product, (!field.is_zero(a)).then(|| field.one()));
        if base.modulus() == 2 {
            assert_eq!(field.bulk().binary_sqrt(&field.square(a)).as_ref(), Some(a));
        }
        if let Some(subfield) = field.bulk().subfield() {
            assert_eq!(subfield.conjugate(a), field.pow(a, &field.characteristic()));
        }
        assert_eq!(a.cmp(b), field.index_of(a).cmp(&field.index_of(b)));
    }

    let (tuned, plain) = (field.bulk(), Plain(&field));
    for (m, n, start, len) in [(1, 1, 0, 3), (3, 9, 0, 11), (20, 20, 19, 20), (17, 2, 5, 22)] {
        let (a, b) = (draw(m), draw(n));
        for b in [&b, &a] {
            let (mut found, mut expected) = (draw(len), vec![field.zero(); len]);
            tuned.product(&mut found, &a, b, start);
            plain.product(&mut expected, &a, b, start);
            assert_eq!(found, expected, "{modulus}: {m} by {n}");
        }
    }
    for (height, count, width) in [(1, 1, 1), (2, 3, 3), (1, 40, 4), (3, 6, 9)] {
        let (weights, rows) = (draw(height * count), draw(count * width));
        let (mut found, mut expected) = (draw(height * width), draw(height * width));
        tuned.mat_mul(&mut found, &weights, &rows, width);
        plain.mat_mul(&mut expected, &weights, &rows, width);
        assert_eq!(found, expected, "{modulus}: {count} rows of {width}");

        let weights = draw(3).try_into().unwrap();
        tuned.euclid_step(&mut found, &rows, &weights);
        plain.euclid_step(&mut expected, &rows, &weights);
        assert_eq!(found, expected);
    }
}

#[test]
fn packed_bits_match_polynomials_on_every_back_end() {
    for modulus in [1, 2, 63, 64, 65, 128, 163, 233, 704, 769].iter().flat_map(|&k| moduli(2, k)) {
        for cpu in Cpu::each_carryless() {
            check(&modulus, Box::new(Packed::new(modulus.coeffs(), cpu)));
        }
    }
}

#[test]
fn the_additive_transform_keeps_the_laws_on_every_back_end() {
    for [modulus, _] in [7, 32, 33, 163].map(|k| moduli(2, k)) {
        for cpu in Cpu::each_carryless() {
            let packed = Box::new(Packed::new(modulus.coeffs(), cpu));
            let field = WordExtension::new(modulus.field().clone(), modulus.deg(), packed);
            crate::conformance::check_field(&field, &[1]);
        }
    }
}

#[test]
fn packed_coordinates_match_polynomials_on_every_back_end() {
    // On both sides of what slots hold, and of what lanes do.
    let slots = [(3, 1), (17, 2), (12_841, 2), (12_853, 2), (229, 3), (233, 3), (3, 6), (3, 7)];
    let lanes = [(97, 7), (101, 7), (5, 16), (61, 17), (3, 32), (23, 97), (13, 256), (3, 257)];
    for modulus in slots.into_iter().chain(lanes).flat_map(|(p, k)| moduli(p, k)) {
        for cpu in Cpu::each_simd().take(if modulus.deg() > 100 { 1 } else { usize::MAX }) {
            let field = ExtensionField::of_irreducible(modulus.clone());
            check(&modulus, coordinates::representation(field, cpu));
        }
    }
}
