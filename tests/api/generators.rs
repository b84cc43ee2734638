//! Text that has another system's name for the generator.

use berlekamp_rabin::{
    BinaryField, Error, ExtensionField, Field, ParseLimits, Poly, RuntimePrimeField, SeededRng,
    conway_polynomial,
};

use crate::common::{P64, Plain, extension, gf, random_poly};
use crate::text::assert_refused;

fn conway_field(p: u64, k: usize) -> ExtensionField<RuntimePrimeField> {
    ExtensionField::new(&conway_polynomial(&gf(p), k).unwrap()).unwrap()
}

/// Checks that each text is read as the polynomial that prints so.
#[track_caller]
fn assert_read<F: Field>(field: &F, cases: &[(&str, &str)]) {
    for (text, printed) in cases {
        let read = Poly::parse(field.clone(), text).map(|f| f.to_string());
        assert_eq!(read.as_deref(), Ok(*printed), "{text}");
    }
}

#[test]
fn sage_names_a_generator_by_its_degree_or_i() {
    let field = conway_field(7, 3);
    assert_read(&field, &[("z3 + 4", "a + 4"), ("(z3^2 + 1)*y + z3", "(a^2 + 1)*x + a")]);
    assert_read(&Plain(field.clone()), &[("z3*x", "a*x")]);
    assert_eq!(field.parse_elem("z3"), Ok(field.generator()));
    assert_refused(&field, &[("x + z2", 5, "with_generator_name"), ("x + i", 5, "second")]);

    let gaussian = extension(gf(7), "x^2 + 1");
    assert_read(&gaussian, &[("3*i + 5", "3*a + 5"), ("i^2 + i*T", "a*x + 6")]);
    assert_refused(&gaussian, &[("z2^2 + i", 1, "either `z2` or `i`")]);
    let tower = extension(gaussian, "x^2 - (2a + 3)");
    assert_read(&tower, &[("b*i", "a*b"), ("z_{2}", "a"), ("z4^2 + b", "x^2 + b")]);
    assert_refused(&tower, &[("z4 + 1", 1, "Sage's generator")]);
}

#[test]
fn a_name_that_the_generator_cannot_have_is_the_variable() {
    let gaussian = extension(gf(7), "x^2 + 1");
    for text in ["i^2 + a", "α + z2^2", "Poly(i^2 + a, i)", "$.1^2 + a", "i^2 + Mod(t, t^2 + 1)"] {
        assert_read(&gaussian, &[(text, "x^2 + a")]);
    }
    assert_read(&gaussian, &[("Poly(i + 1, i, modulus=7)", "x + 1"), ("z3^2 + 1", "x^2 + 1")]);
    assert_read(&conway_field(7, 2), &[("i + 1", "x + 1")]);
    assert_read(
        &gf(7),
        &[("z1 + 1", "x + 1"), ("i", "x"), ("Z (7)", "0"), ("Z(Z + 1)", "x^2 + x")],
    );
}

#[test]
fn magmas_first_generator_is_read_under_any_name() {
    let field = conway_field(7, 3);
    assert_read(&field, &[("x + GF343.1^2", "x + a^2"), ("K.1", "a"), ("$.1*y + 1", "a*x + 1")]);
    assert_eq!(field.parse_elem("$.1"), Ok(field.generator()));
    assert_refused(
        &field,
        &[("P.1^2 + F.1", 1, "with_generator_name"), ("$.1 + 1", 1, "with_generator_name")],
    );
    assert_read(&field.with_generator_name("F.1").unwrap(), &[("$.1^2 + F.1", "x^2 + F.1")]);
    assert_refused(&extension(field, "x^2 + 1"), &[("x + F.1", 5, "any level")]);
}

#[test]
fn oscar_names_a_generator_o() {
    let field = conway_field(7, 2);
    assert_read(&field, &[("x^2 + o*x + o + 1", "x^2 + a*x + a + 1"), ("3*o", "3*a")]);
    assert_read(&field, &[("o^2 + a", "x^2 + a"), ("f(o) = o + 1", "x + 1")]);
    assert_read(&gf(7), &[("o + 1", "x + 1")]);
    assert_refused(&ExtensionField::with_degree(field, 2).unwrap(), &[("o + 1", 1, "Oscar")]);
}

#[test]
fn a_generators_power_may_lack_its_caret() {
    let field = conway_field(2, 8);
    assert_read(
        &field,
        &[
            ("(a2+a)*x3+a7*x+1", "(a^2 + a)*x^3 + a^7*x + 1"),
            ("α3x2 + α", "a^3*x^2 + a"),
            ("x2+x+z8", "x^2 + x + a"),
            ("f(z) = 1+z3+z7", "x^7 + x^3 + 1"),
        ],
    );
    assert_eq!(field.parse_elem("a2+a"), field.parse_elem("0x6"));
    assert_read(&field.with_generator_name("z").unwrap(), &[("1+z3+z7", "z^7 + z^3 + 1")]);
    assert_read(&field.with_generator_name("g2").unwrap(), &[("g2 + 1", "g2 + 1")]);
    assert_refused(
        &field,
        &[
            ("a2+a", 1, "`a^2` for the power"),
            ("x2+z8", 1, "`x^2` for the power"),
            ("1+z3+z7", 3, "GAP's generator"),
            ("a3x2+1", 1, "name or a product"),
        ],
    );
}

#[test]
fn an_equation_may_hold_the_generator() {
    let field = conway_field(7, 2);
    for text in [
        "x = a",
        "x = Mod(t, t^2 - t + 3)",
        "f = x - z2",
        "Eq(x, z2)",
        "a(x) := x - a",
        "a ≡ 2a - x",
    ] {
        assert_read(&field, &[(text, "x + 6*a")]);
    }
    assert_refused(
        &field,
        &[("a(x) = x^2", 1, "definition"), ("a = x", 1, "definition"), ("f(a) = a", 1, "variable")],
    );
}

#[test]
fn the_alpha_of_galois_is_read_only_if_the_generator_is_primitive() {
    let binary = |mask| BinaryField::<u8>::new(&Poly::from_mask(mask)).unwrap();
    let text = "Poly((α)x + α^25, GF(2^8))";
    assert_read(&binary(0x11d), &[(text, "a*x + a + 1")]);
    assert_read(&binary(0x12b), &[("Poly((α)x + α^2, GF(2^8))", "a*x + a^2")]);

    let aes = binary(0x11b);
    assert_refused(&aes, &[(text, 7, "primitive"), ("(α^3)x + α", 2, "primitive")]);
    assert_read(&aes, &[("Poly(3x + 2, GF(2^8))", "(a + 1)*x + a"), ("αx + 1", "a*x + 1")]);
    let named = aes.with_generator_name("t").unwrap();
    assert_refused(&named, &[("Poly(α^3, GF(2^8))", 6, "primitive")]);
    assert_refused(&gf(31), &[("Poly(α^3, GF(31))", 6, "primitive")]);
}

#[test]
fn a_polmod_is_checked_against_the_modulus() {
    let field = extension(gf(7), "x^2 + x + 3");
    assert_read(
        &field,
        &[
            ("x + Mod(Mod(2, 7)*y, Mod(1, 7)*y^2 + Mod(1, 7)*y + Mod(3, 7))", "x + 2*a"),
            ("Mod(x, x^2 + x + 3)^2", "6*a + 4"),
            ("t*x + Mod(1, t^2 + 8*t - 4)", "a*x + 1"),
            ("Mod(a, Mod(2, 7)*(a^2 + a + 3))", "a"),
            ("Mod(a, 1 + Mod(6, 7))", "a"),
        ],
    );
    assert_eq!(field.parse_elem("Mod(t, t^2 + t + 3)"), Ok(field.generator()));
    for modulus in ["t^2 + 1", "t*(t^2 + t + 3)", "7*t^2", "t^2 - t^2", "t + 1 + 3/t", "t - t"] {
        assert_refused(&field, &[(&format!("Mod(t, {modulus})"), 8, "not the field's")]);
    }
    assert_refused(
        &field,
        &[
            ("Mod(t, Mod(t^2, t^2 + t + 3) + t^2)", 8, "not the field's"),
            ("Mod(t, t^2 + t + Mod(3, 5))", 25, "not the field's"),
            ("Mod(t, t^2 + t + 3) + Mod(u, u^2 + u + 3)", 5, "either `t` or `u`"),
            ("a + Mod(t, t^2 + t + 3)", 9, "with_generator_name"),
        ],
    );

    let tower = extension(extension(gf(7), "x^2 + 1"), "x^2 - (2a + 3)");
    assert_read(&tower, &[("Mod(Mod(a, a^2 + 1)*b, b^2 - Mod(2*a + 3, a^2 + 1))", "a*b")]);
    assert_refused(
        &tower,
        &[("Mod(b, b^2 - a)", 8, "not the field's"), ("Mod(t, t^2 + 1)", 5, "any level")],
    );
}

#[test]
fn gaps_roots_are_those_of_conway_polynomials() {
    assert_read(&gf(7), &[("x_1^2+Z(7)^2*x_1-Z(7)^0", "x^2 + 2*x + 6"), ("0*Z(7)", "0")]);
    assert_read(&gf(2), &[("x+Z(2)^0", "x + 1")]);
    assert_read(&gf((1 << 61) - 1), &[("Z(2^61-1)*x+ZmodpZObj( 5, 2^61-1 )", "37*x + 5")]);
    assert_refused(&gf(7), &[("Z(5)", 3, "GF(7)"), ("Z(7^2)", 3, "GF(7)"), ("Z(7,0)", 3, "GF(7)")]);

    let field = conway_field(3, 6);
    assert_read(&field, &[("Z(3^6)", "a"), ("Z(729)^2", "a^2"), ("Z(3,6)*x+Z(3)", "a*x + 2")]);
    for d in [2, 3] {
        let modulus = field.lift(&conway_polynomial(&gf(3), d).unwrap()).unwrap();
        assert!(field.is_zero(&modulus.eval(&field.parse_elem(&format!("Z(3^{d})")).unwrap())));
    }
    assert_refused(&field, &[("Z(3^4)", 3, "subfield")]);

    let other = extension(gf(3), "x^2 + 1");
    assert_read(&other, &[("Z(3)", "2")]);
    assert_refused(&other, &[("x+Z(3^2)", 3, "Conway")]);
    assert_refused(&extension(gf(P64), "x^2 - 2"), &[(&format!("Z({P64},2)"), 1, "Conway")]);
    let binary = BinaryField::<u32>::new(&Poly::from_mask(0x11d)).unwrap();
    assert_read(&binary, &[("x+Z(2^8)^8", "x + a^4 + a^3 + a^2 + 1")]);
}

#[test]
fn a_given_name_is_read_and_printed_but_not_compared() {
    let plain = conway_field(7, 2);
    let named = plain.with_generator_name("t").unwrap();
    assert_eq!(named, plain);
    assert_read(
        &named,
        &[("a*t + 1", "t*x + 1"), ("z2^2 + t", "x^2 + t"), ("Mod(y, y^2 - y + 3)", "t")],
    );
    assert_refused(&named, &[("tx", 1, "name or a product"), ("x + a", 5, "generator is `t`")]);
    assert_read(&plain.with_generator_name("x").unwrap(), &[("x*T + 1", "x*y + 1")]);
    for name in ["", " t", "t u", "2t", "t+", "Mod", "αβ"] {
        assert!(matches!(plain.with_generator_name(name), Err(Error::InvalidArgument { .. })));
    }
    let tower = ExtensionField::with_degree(named, 2).unwrap();
    assert!(tower.with_generator_name("t").is_err());
    assert_read(&tower.with_generator_name("u").unwrap(), &[("u*t*x", "t*u*x")]);
}

#[test]
fn what_is_printed_under_any_name_reads_back() {
    fn check<F: Field>(field: F) {
        let f = random_poly(&field, 3, &mut SeededRng::new(1));
        assert_eq!(Poly::parse(field.clone(), &f.to_string()).as_ref(), Ok(&f), "{f}");
        assert_eq!(Poly::parse(field, &format!("{f:x}")), Ok(f));
    }
    for name in ["t", "b", "x", "y", "Z", "e", "z2", "β", r"\zeta", "g_{1}", "gen", "F.1", "$.1"] {
        let base = conway_field(5, 2).with_generator_name(name).unwrap();
        check(ExtensionField::with_degree(base.clone(), 2).unwrap());
        check(base);
        for k in [1, 9] {
            check(BinaryField::<u32>::with_degree(k).unwrap().with_generator_name(name).unwrap());
        }
    }
}

#[test]
fn the_limits_hold_for_these_forms() {
    let field = conway_field(7, 2);
    let mut limits = ParseLimits::default();
    limits.work = 1 << 12;
    let texts = [
        "Mod(t, ".repeat(20_000),
        format!("{}t", "Mod(".repeat(20_000)),
        format!("Z{}", "(".repeat(20_000)),
        format!("Z({})", "7".repeat(20_000)),
        "Z(7^(7^7))".into(),
        "Z(7^2)^(7^99)*".repeat(1000) + "1",
        "Mod(t*x^(2^40), t^2 - t + 3)".into(),
        "(z2*x + 1)^9999".into(),
    ];
    for text in texts {
        let error = Poly::parse_with(field.clone(), &text, &limits).unwrap_err();
        assert!(matches!(error, Error::LimitExceeded { .. }), "{text:.40}: {error}");
    }
}
