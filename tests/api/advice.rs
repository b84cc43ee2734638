//! The advice of each error works when it is followed.

use std::fmt::Debug;

use berlekamp_rabin::num_bigint::{BigInt, BigUint};
use berlekamp_rabin::*;

use crate::common::{P64, extension, gf};

/// Checks that there is an error, and that its message holds this advice.
#[track_caller]
fn assert_advises<T: Debug>(result: Result<T, Error>, advice: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(advice), "{message}");
}

/// Checks each row: a refused text, its advice, the text that follows it, and how that prints.
#[track_caller]
fn assert_rewritten<F: Field>(field: &F, rows: &[[&str; 4]]) {
    for [refused, advice, mended, printed] in rows {
        assert_advises(Poly::parse(field.clone(), refused), advice);
        assert_eq!(Poly::parse(field.clone(), mended).unwrap().to_string(), *printed, "{mended}");
    }
}

#[test]
fn text_over_a_prime_field_is_read_once_rewritten() {
    assert_rewritten(
        &gf(13),
        &[
            ["x2-4", "`x^2` for the power", "x^2-4", "x^2 + 9"],
            ["x2-4", "`x_2` for the name", "x_2-4", "x + 9"],
            ["x1+x2", "write `x^1` and so on", "x^1+x^2", "x^2 + x"],
            ["x3+0x2+x", "write `x^3` and so on", "x^3+0x^2+x", "x^3 + x"],
            ["1.5x", "write a fraction", "3/2*x", "8*x"],
            ["0b11", "in decimal or after 0x", "0x3", "3"],
            ["2x10^1", "a product with `*`", "2*10^1", "7"],
            ["1/2x", "write `*` or brackets", "1/2*x", "7*x"],
            ["x^2^3", "(x^2)^3 or x^(2^3)", "(x^2)^3 + x^(2^3)", "x^8 + x^6"],
            ["var(var + 1)", "write `*`", "var*(var + 1)", "x^2 + x"],
            ["x\n(x + 1)", "join it with an operator", "x*\n(x + 1)", "x^2 + x"],
            ["3 13 6 0 1", "two spaces", "3 13  6 0 1", "x^2 + 6"],
            ["[6, 0, 1]", "write out the powers", "6 + x^2", "x^2 + 6"],
            ["[x + 1, 2]", "but a product is", "(x + 1)^2", "x^2 + 2*x + 1"],
            ["t = 5", "`:=` for a definition", "t := 5", "5"],
            ["t = 5", "move every term to the left", "t - 5", "x + 8"],
            ["t(2) = 5", "write `*`", "t*(2) = 5", "2*x + 8"],
            ["x^2 = x = 1", "give one equation", "x^2 = x", "x^2 + 12*x"],
            ["f(x) = x^2 = 1", "give only one", "x^2 = 1", "x^2 + 12"],
            ["x ≡ 1 (mod p)", "in figures", "x ≡ 1 (mod 13)", "x + 12"],
        ],
    );
    assert_advises(Poly::parse(gf(13), "[6, 0, 1]"), "Poly::new or Poly::from_high_first");
    assert_eq!(Poly::new(gf(13), vec![6, 0, 1]), Poly::from_high_first(gf(13), vec![1, 0, 6]));
}

#[test]
fn text_over_an_extension_is_read_once_rewritten() {
    let aes = BinaryField::<u8>::new(&Poly::from_mask(0x11b)).unwrap();
    let galois = "Poly((α)x + α^25, GF(2^8))";
    assert_rewritten(
        &aes,
        &[
            ["x + 6", "write 0x6 for the bit pattern", "x + 0x6", "x + a^2 + a"],
            ["ax", "write `*`", "a*x", "a*x"],
            ["1+z3+z7", "`a^3` for the generator", "1+a^3+a^7", "a^7 + a^3 + 1"],
            ["1+z3+z7", "`z^3` for the variable", "1+z^3+z^7", "x^7 + x^3 + 1"],
            ["f(a) = a^2", "another name", "f(t) = t^2", "x^2"],
            [galois, "GF.repr(\"int\")", "Poly(3x + 2, GF(2^8))", "(a + 1)*x + a"],
            [galois, "write `a` if", "Poly((a)x + a^2, GF(2^8))", "a*x + a^2"],
        ],
    );

    let gaussian = extension(gf(7), "x^2 + 1");
    let polmods = |name| format!("Mod(t, t^2 + 1) + Mod({name}, {name}^2 + 1)");
    assert_rewritten(&gaussian, &[[&polmods("u"), "the same name", &polmods("t"), "2*a"]]);
    let tower = extension(gaussian, "x^2 - (2a + 3)");
    assert_rewritten(&tower, &[["z4^2 + 1", "write `x`", "x^2 + 1", "x^2 + 1"]]);
    assert_advises(Poly::parse(tower, "z4 + 1"), "in one step");
    let field = ExtensionField::new(&conway_polynomial(&gf(7), 4).unwrap()).unwrap();
    assert_eq!(Poly::parse(field, "z4 + 1").unwrap().to_string(), "a + 1");
}

#[test]
fn naming_the_generator_settles_which_name_it_has() {
    let field = extension(gf(7), "x^2 + 1");
    for (text, name, printed) in [
        ("x + t", "t", "x + t"),
        ("P.1^2 + F.1", "F.1", "x^2 + F.1"),
        ("$.1 + 1", "$.1", "$.1 + 1"),
        ("$.1 + 1", "F.1", "x + 1"),
        ("z2^2 + i", "i", "x^2 + i"),
        ("a + Mod(t, t^2 + 1)", "t", "x + t"),
    ] {
        assert_advises(Poly::parse(field.clone(), text), "with_generator_name");
        let named = field.with_generator_name(name).unwrap();
        assert_eq!(Poly::parse(named, text).unwrap().to_string(), printed);
    }

    let tower = |base: &ExtensionField<_>| extension(base.clone(), "x^2 - (2*Mod(t, t^2 + 1) + 3)");
    for (text, name) in [("Mod(t, t^2 + 1)", "t"), ("x + F.1", "F.1")] {
        assert_advises(Poly::parse(tower(&field), text), "with_generator_name");
        let named = tower(&field.with_generator_name(name).unwrap());
        assert!(Poly::parse(named, text).unwrap().to_string().ends_with(name));
    }
}

#[test]
fn a_mask_is_read_by_from_mask() {
    assert_advises(Poly::parse(PrimeField::<2>, "19"), "`Poly::from_mask(0x13)`");
    assert_eq!(Poly::from_mask(0x13).to_string(), "x^4 + x + 1");
    let mask = (BigUint::from(1u32) << 200) + 1u32;
    assert_advises(Poly::parse(PrimeField::<2>, &format!("{mask}")), "from_big_mask");
    assert_eq!(Poly::from_big_mask(&mask).to_string(), "x^200 + 1");
}

#[test]
fn a_polmod_is_read_in_its_own_field_or_once_lifted() {
    let text = "Mod(2*t, t^2 + 1)";
    assert_advises(Poly::parse(gf(7), text), "build the extension that it defines");
    assert_advises(Poly::parse(extension(gf(7), "x^2 + 2"), text), "the one that PARI used");
    assert_eq!(Poly::parse(extension(gf(7), "x^2 + 1"), text).unwrap().to_string(), "2*a");

    assert_advises(Poly::parse(gf(7), text), "liftall");
    assert_eq!(Poly::parse(gf(7), "2*t").unwrap().coeffs(), [0, 2]);
}

#[test]
fn gaps_elements_are_read_on_a_conway_modulus_or_once_rewritten() {
    assert_advises(extension(gf(3), "x^2 + 1").parse_elem("Z(9)"), "`conway_polynomial`");
    let field = ExtensionField::new(&conway_polynomial(&gf(3), 2).unwrap()).unwrap();
    assert_eq!(field.parse_elem("Z(9)"), Ok(field.generator()));

    // Past the table the modulus is the user's word, so any one shows that the advice is read.
    assert_advises(conway_polynomial(&gf(5), 14), "the other system prints");
    let field = ExtensionField::with_degree(gf(5), 14).unwrap();
    assert_advises(field.parse_elem("Z(5,14)"), "ConwayPolynomial(5, 14), and write `a`");
    assert_eq!(field.parse_elem("a"), Ok(field.generator()));
    assert_advises(field.parse_elem("Z(5,7)"), "write `(a^78126)`");
    let root = field.parse_elem("(a^78126)").unwrap();
    assert_eq!(field.pow(&root, &5u32.pow(7).into()), root);

    let wide: BigPrimeField<2> = "2^127 - 1".parse().unwrap();
    assert_advises(wide.parse_elem("Z(2^127 - 1)"), "write integers");
    assert_eq!(wide.parse_elem("ZmodpZObj(43, 2^127 - 1)"), Ok(wide.integer(43)));
}

#[test]
fn the_field_type_that_is_named_holds_the_field() {
    assert_advises("2^127 - 1".parse::<BigPrimeField<1>>(), "use BigPrimeField<2>");
    assert!("2^127 - 1".parse::<BigPrimeField<2>>().is_ok());
    assert_advises("2^127 - 1".parse::<RuntimePrimeField>(), "BigPrimeField<2>");
    assert_advises(BinaryField::<u8>::with_degree(9), "use BinaryField<u16>");
    assert_eq!(BinaryField::<u16>::with_degree(9).unwrap().degree(), 9);
    assert_advises(BinaryField::<u8>::with_degree(129), "use ExtensionField");
    assert_eq!(ExtensionField::with_degree(gf(2), 129).unwrap().degree(), 129);
}

#[test]
fn the_call_that_is_named_gives_an_answer() {
    let mut rng = SeededRng::new(1);
    let f = Poly::parse(gf(2), "x^2 + x").unwrap();
    assert_advises(split_step(&f, &0), "use find_roots");
    assert_eq!(find_roots(&f, &mut rng), Ok(vec![0, 1]));

    let field = gf(998_244_353);
    assert_advises(nth_roots(&field, &1, 998_244_352), "nth_root gives one");
    assert_eq!(nth_root(&field, &1, 998_244_352), Ok(Some(1)));

    let f = Poly::parse(gf(7), "(x + 1)^2 (x^2 + 1)").unwrap();
    assert_advises(distinct_degree_parts(&f), "square-free parts first");
    for (part, _) in square_free_parts(&f).unwrap() {
        assert_eq!(distinct_degree_parts(&part).unwrap().len(), 1);
    }
}

#[test]
fn the_arguments_that_are_asked_for_are_accepted() {
    assert_advises(sparse_irreducible(&gf(P64), 0), "ask for 1 or more");
    assert_eq!(sparse_irreducible(&gf(P64), 1).unwrap().degree(), Some(1));
    assert_advises(nth_root(&gf(7), &3, 0), "at least 1");
    assert_eq!(nth_root(&gf(7), &3, 1), Ok(Some(3)));
    assert_advises(Poly::x(gf(7)).gcd(&Poly::x(gf(5))), "over the same one");
    assert_eq!(Poly::x(gf(7)).gcd(&Poly::x(gf(7))), Ok(Poly::x(gf(7))));
    assert_advises(Poly::interpolate(gf(7), &[1, 2], &[3]), "one value for each point");
    assert_eq!(Poly::interpolate(gf(7), &[1, 2], &[3, 3]).unwrap().coeffs(), [3]);

    let (f, three) = ([-1, 0, 1].map(BigInt::from), || BigUint::from(3u32));
    assert_advises(roots_modulo(&f, &[(three(), 1), (three(), 1)]), "the sum of its exponents");
    assert_eq!(roots_modulo(&f, &[(three(), 2)]), Ok(vec![1u32.into(), 8u32.into()]));
}

#[test]
fn too_large_an_answer_has_a_smaller_one() {
    let f = [BigInt::from(-9) << 50, 0.into(), 1.into()];
    let modulus = [(BigUint::from(2u32), 60)];
    assert_advises(roots_modulo(&f, &modulus), "`any_root_modulo` gives one");
    let root = any_root_modulo(&f, &modulus).unwrap().unwrap();
    assert_eq!(root.pow(2) % (1u64 << 60), BigUint::from(9u64 << 50));

    let [f, modulus] = ["x^16385", "x^2 + 1"].map(|text| Poly::parse(gf(7), text).unwrap());
    assert_advises(f.compose(&f), "use compose_mod");
    assert_eq!(f.compose_mod(&f, &modulus), Ok(Poly::x(gf(7))));
}

#[test]
fn an_embedding_is_found_as_its_error_says() {
    let conway = |k| ExtensionField::new(&conway_polynomial(&gf(3), k).unwrap()).unwrap();
    let (small, big) = (extension(gf(3), "x^2 + 1"), conway(4));
    let refusal = || Embedding::conway(&small, &big);
    assert_advises(refusal(), "use `Embedding::new`");
    assert!(Embedding::new(&small, &big).is_ok());
    assert_advises(refusal(), "build both fields on `conway_polynomial`");
    assert!(Embedding::conway(&conway(2), &big).is_ok());

    assert_advises(Embedding::with_image(&small, &big, &big.one()), "give a root of");
    let root = big.lift(small.modulus()).unwrap().roots().unwrap().remove(1);
    assert_eq!(Embedding::with_image(&small, &big, &root).unwrap().apply(&small.generator()), root);
}

#[test]
fn the_default_method_factors_what_berlekamps_matrix_cannot_hold() {
    let f = Poly::parse(gf(998_244_353), "x^16384 - 3").unwrap();
    assert_advises(berlekamp_factors(&f, &mut SeededRng::new(1)), "use the default method");
    assert_eq!(f.factor().unwrap().factors(), [(f.clone(), 1)]);
}

#[test]
fn a_bridge_is_accepted_with_the_low_byte_first() {
    let bridge = |to_bytes: fn(u16) -> [u8; 2], from_bytes: fn([u8; 2]) -> u16| {
        Bridge::new(
            gf(929),
            move |a: &Fp<929>| to_bytes(a.value() as u16),
            move |bytes: &[u8]| Fp::from(i64::from(from_bytes([bytes[0], bytes[1]]))),
        )
    };
    assert_advises(bridge(u16::to_be_bytes, u16::from_be_bytes), "low byte first");
    assert!(bridge(u16::to_le_bytes, u16::from_le_bytes).is_ok());
}
