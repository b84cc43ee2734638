//! Embeddings of one field in another.

use berlekamp_rabin::{
    BinaryField, Embedding, Error, ExtensionField, Field, Poly, SeededRng, find_roots,
};

use crate::common::{P64, elements, extension, gf};

fn binary(degree: usize) -> BinaryField<u32> {
    BinaryField::with_degree(degree).unwrap()
}

/// The embedding, once it has kept sums and products and been undone by `preimage`.
fn checked<S: Field, B: Field>(small: &S, big: &B) -> Embedding<S, B> {
    let (map, mut rng) = (Embedding::new(small, big).unwrap(), SeededRng::new(1));
    assert_eq!(map.apply(&small.zero()), big.zero());
    assert_eq!(map.apply(&small.one()), big.one());
    for _ in 0..20 {
        let (a, b) = (small.random(&mut rng), small.random(&mut rng));
        let (x, y) = (map.apply(&a), map.apply(&b));
        assert_eq!(map.apply(&small.add(&a, &b)), big.add(&x, &y));
        assert_eq!(map.apply(&small.mul(&a, &b)), big.mul(&x, &y));
        assert_eq!(map.preimage(&x), Some(a));
        let z = big.random(&mut rng);
        assert_eq!(map.preimage(&z).is_some(), big.pow(&z, &small.order()) == z);
    }
    map
}

#[test]
fn the_generator_goes_to_the_least_root_of_its_modulus() {
    for (k, n) in [(2, 2), (2, 6), (3, 6), (4, 12), (5, 10)] {
        let (small, big) = (binary(k), binary(n));
        let modulus = big.lift(small.modulus());
        let least = elements(&big).find(|x| modulus.eval(x) == 0);
        assert_eq!(Some(checked(&small, &big).apply(&2)), least);
    }
    for (p, k, n) in [(3, 2, 4), (3, 5, 10), (7, 3, 6), (P64, 2, 4), (P64, 3, 3)] {
        let mut rng = SeededRng::new(p);
        let modulus = berlekamp_rabin::random_irreducible(&gf(p), k, &mut rng).unwrap();
        let small = ExtensionField::new(&modulus).unwrap();
        let big = ExtensionField::with_degree(gf(p), n).unwrap();
        let roots = find_roots(&big.lift(&modulus).unwrap(), &mut rng).unwrap();
        assert_eq!(checked(&small, &big).apply(&small.generator()), roots[0]);
    }
}

#[test]
fn just_the_subfield_has_preimages() {
    let (small, big) = (binary(3), binary(9));
    let map = checked(&small, &big);
    let mut preimages: Vec<_> = elements(&big).filter_map(|b| map.preimage(&b)).collect();
    preimages.sort_unstable();
    assert!(preimages.into_iter().eq(elements(&small)));
}

#[test]
fn fields_of_different_types_embed() {
    let aes = extension(gf(2), "x^8 + x^4 + x^3 + x + 1");
    checked(&aes, &binary(32));
    let same = checked(&aes, &binary(8));
    assert!(elements(&aes).map(|a| same.apply(&a)).eq(0..256));

    let big = extension(gf(7), "x^2 + 1");
    assert_eq!(checked(&gf(7), &big).apply(&5), big.embed(&5));
    checked(&binary(1), &binary(5));
}

#[test]
fn a_tower_embeds_even_if_its_top_generator_lies_in_a_subfield() {
    for p in [7, (1 << 31) - 1] {
        let tower = extension(extension(gf(p), "x^2 + 1"), "x^3 - 5");
        checked(&tower, &ExtensionField::with_degree(gf(p), 6).unwrap());
    }
}

#[test]
fn fields_that_do_not_fit_are_refused() {
    let error = Embedding::new(&binary(4), &binary(6)).unwrap_err();
    assert!(error.to_string().ends_with("4 does not divide 6"));
    let error = Embedding::new(&gf(3), &extension(gf(7), "x^2 + 1")).unwrap_err();
    assert!(error.to_string().ends_with("their characteristics differ"));
    let map = checked(&binary(2), &binary(6));
    assert_eq!(map.lift(&Poly::x(binary(3))), Err(Error::FieldMismatch));
    assert_eq!(map.lift(&Poly::zero(binary(2))), Ok(Poly::zero(binary(6))));
}
