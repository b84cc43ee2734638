//! Embeddings of one field in another.

use berlekamp_rabin::{
    BinaryField, Embedding, Error, ExtensionField, Field, Poly, RuntimePrimeField, SeededRng,
    conway_polynomial, find_roots,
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

fn conway_field(p: u64, k: usize) -> ExtensionField<RuntimePrimeField> {
    ExtensionField::new(&conway_polynomial(&gf(p), k).unwrap()).unwrap()
}

#[test]
fn conways_map_from_gf_8_to_gf_64_is_that_of_other_systems() {
    let (small, big) = (conway_field(2, 3), conway_field(2, 6));
    let image = Embedding::conway(&small, &big).unwrap().apply(&small.generator());
    assert_eq!(Ok(&image), big.parse_elem("a^5 + a^4 + a^2 + 1").as_ref());
    assert_eq!(Ok(&image), big.parse_elem("Z(8)").as_ref());
    assert!(checked(&small, &big).apply(&small.generator()) < image);
}

#[test]
fn conways_maps_compose() {
    for (p, degrees) in [(2, [2, 4, 12]), (2, [3, 6, 18]), (3, [1, 2, 6]), (5, [2, 2, 4])] {
        let [k, l, m] = degrees.map(|degree| conway_field(p, degree));
        let maps = [(&k, &l), (&l, &m), (&k, &m)];
        let [first, second, both] = maps.map(|(from, to)| Embedding::conway(from, to).unwrap());
        for a in elements(&k) {
            assert_eq!(second.apply(&first.apply(&a)), both.apply(&a));
            assert_eq!(both.preimage(&both.apply(&a)), Some(a));
        }
    }
}

#[test]
fn moduli_that_are_not_compatible_have_no_conway_map() {
    let (small, big) = (extension(gf(3), "x^2 + 1"), conway_field(3, 4));
    let error = Embedding::conway(&small, &big).unwrap_err();
    assert!(matches!(error, Error::InvalidArgument { .. }));
    assert!(error.to_string().contains("use `Embedding::new`, or build both fields on `conway_"));
    checked(&small, &big);
    assert!(Embedding::conway(&conway_field(3, 2), &big).is_ok());
    assert!(Embedding::conway(&conway_field(3, 3), &big).is_err());
}

#[test]
fn just_the_roots_of_the_modulus_can_be_the_image() {
    let big = conway_field(3, 4);
    for modulus in ["x - 2", "x^2 + 1", "x^4 + x + 2"] {
        let small = extension(gf(3), modulus);
        let modulus = big.lift(small.modulus()).unwrap();
        for image in elements(&big) {
            let map = Embedding::with_image(&small, &big, &image);
            assert_eq!(map.is_ok(), big.is_zero(&modulus.eval(&image)), "{modulus}");
            match map {
                Ok(map) => {
                    assert_eq!(map.apply(&small.generator()), image);
                    assert_eq!(map.preimage(&image), Some(small.generator()));
                }
                Err(error) => assert!(error.to_string().contains(&format!("a root of {modulus} "))),
            }
        }
    }
    let stranger = Embedding::with_image(&binary(2), &binary(4), &16);
    assert!(matches!(stranger, Err(Error::NotInField { .. })));
    assert!(Embedding::with_image(&binary(3), &binary(4), &2).is_err());
}
