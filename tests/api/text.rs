//! Reading and printing polynomials and elements.

use berlekamp_rabin::num_bigint::BigUint;
use berlekamp_rabin::{
    BigPrimeField, BinaryField, Error, ExtensionField, Field, ParseLimits, Poly, PrimeField,
    RuntimePrimeField, SeededRng,
};

use crate::common::{P64, Plain, extension, gf, random_poly, word_fields};

/// Checks each text against the integers that are its coefficients modulo 13.
#[track_caller]
fn assert_read(cases: &[(&str, &[i64])]) {
    for (text, coeffs) in cases {
        assert_eq!(Poly::parse(gf(13), text), Ok(Poly::from_integers(gf(13), coeffs)), "{text}");
    }
}

/// Checks that each text is refused at this column, for a reason that holds these words.
#[track_caller]
pub fn assert_refused<F: Field>(field: &F, cases: &[(&str, usize, &str)]) {
    for &(text, place, words) in cases {
        match Poly::parse(field.clone(), text) {
            Err(Error::Parse { column, reason, .. })
                if column == place && reason.contains(words) => {}
            other => panic!("{text}: {other:?}"),
        }
    }
}

#[track_caller]
fn assert_past_limit(text: &str, limits: &ParseLimits, words: &str) {
    match Poly::parse_with(gf(P64), text, limits) {
        Err(Error::LimitExceeded { reason, .. }) => assert!(reason.contains(words), "{reason}"),
        other => panic!("{text:.60}: {:?}", other.map(|f| f.degree())),
    }
}

#[test]
fn what_other_tools_print_is_read() {
    let texts = [
        "2*x^3 + 12*x + 5",
        "Mod(2, 13)*x^3 + Mod(12, 13)*x + Mod(5, 13)",
        "Mod(1, 2^4 - 3)*(2*x^3 - x + 5)",
        "2*x**3 - x + 5",
        "Poly(2*y**3 - y + 5, y, modulus=13)",
        "Poly(2*x**3 - x + 5, x, domain='ZZ')",
        "PurePoly(2*x**3 - x + 10/2, x, domain=QQ)",
        "Poly(2*x**3 - x + 5, x, domain='GF(13)')",
        "Poly(2x^3 + 12x + 18, GF(13))",
        "5 - x + 2 x^3",
        "2*$.1^3 + 12*$.1 + 5",
        "2*P.1^3 + 1\\\n    2*P.1 +\n    5",
        "[5 12 0 2]",
        "[5 -1 0 2 0]",
        "4 13  5 12 0 2\n",
        r"$2 \cdot x^{3} - x + 5$",
        r"$$2 \, \lambda^{3} - \lambda + \frac{10}{2}$$",
        r"\(\frac{4}{2} x_{1}^{3} - {\left(x_{1} - 5\right)}\)",
        "\u{feff}2·θ³\u{a0}− θ\r\n\t+ 5×1\r\n",
    ];
    assert_read(&texts.map(|text| (text, &[5, -1, 0, 2][..])));
    assert_read(&[("[]", &[]), ("0 13", &[]), ("0", &[]), ("[7]", &[7])]);
}

#[test]
fn what_people_type_is_read() {
    assert_read(&[
        ("-x^2", &[0, 0, -1]),
        ("-2^2 + (-2)^2 x", &[-4, 4]),
        ("+a - -1 + -3", &[-2, 1]),
        ("x*-3", &[0, -3]),
        ("(t+1)(t-1)", &[-1, 0, 1]),
        ("3x(x-1)^2", &[0, 3, -6, 3]),
        ("(2x(x+1)(x+2))^2", &[0, 0, 16, 48, 52, 24, 4]),
        ("(4) * (x + 2)^2 * (x + 1)", &[16, 32, 20, 4]),
        ("1 + x^2 + x + x^2 - (x + 1)", &[0, 0, 2]),
        ("13*x^4 + x^0", &[1]),
        ("theta_0^2 - theta_0^2", &[]),
        ("0xF*x + 0Xa + 0x^2", &[10, 15]),
        ("x + 1300000000000000000000000000000000000001", &[1, 1]),
        ("x/4 + 2/3/5", &[1, 10]),
        ("2^-1 + 2⁻²x + x^2/(x^0 + 1)", &[7, 10, 7]),
        ("x^(2^2 - 1) + (x + 1)^0 + 0^0", &[2, 0, 0, 1]),
        ("2^(12*10^30 + 1) + 0^(12^40)*x", &[2]),
        ("((x + 1)*x + 2)*x + 3", &[3, 2, 1, 1]),
    ]);
    assert_eq!("x^2 - 5".parse(), Ok(Poly::from_integers(PrimeField::<11>, &[6, 0, 1])));
}

#[test]
fn doubtful_text_is_refused_with_its_place_and_cause() {
    assert_refused(
        &gf(13),
        &[
            ("", 1, "end of the text"),
            ("x^3 -", 6, "end of the text"),
            ("(x - 2", 7, "expected `)`"),
            ("x - 2)", 6, "found `)`"),
            ("(x}", 3, "expected `)`"),
            ("$x", 3, "expected `$`"),
            ("t + T", 5, "second variable"),
            ("Poly(x + 1, y)", 13, "second variable"),
            ("x² + 0.5", 7, "decimal point"),
            ("2,000*x", 2, "comma"),
            ("x + 2 000", 7, "operator is missing"),
            ("2 000", 3, "operator is missing"),
            ("1e5", 1, "decimal"),
            ("2e-3", 1, "decimal"),
            ("0b11", 1, "decimal"),
            ("x/26", 3, "zero in the field"),
            ("1/2x", 4, "above or below"),
            ("3/(x + 1)", 3, "not a polynomial"),
            ("x^-2", 1, "not a polynomial"),
            ("3^x", 3, "must be an integer"),
            ("x^(1/2)", 6, "must be an integer"),
            ("2ⁿ", 2, "no meaning"),
            ("x^2^3", 4, "needs brackets"),
            ("sqrt(2)", 1, "function"),
            (r"\sqrt{2}", 1, "command"),
            (" 2\nx  + 1", 1, "another polynomial"),
            ("Mod(2, 11)*x", 8, "not the field's"),
            ("Mod(2, -13)", 8, "not the field's"),
            ("Poly(x, x, modulus=11)", 20, "not the field's"),
            ("Poly(x, GF(13^2))", 9, "GF(13)"),
            ("Poly(x, x, domain='RR')", 20, "`ZZ`"),
            ("2 11  3 1", 3, "not the field's"),
            ("3 13  3 1", 1, "number of coefficients"),
            ("2 13 3 1", 3, "two spaces"),
            ("[5, 0, 1]", 3, "either end"),
            ("[5 - 1]", 4, "coefficient"),
            ("[5-1]", 3, "coefficient"),
            ("[[1] [2]]", 2, "not a list"),
            ("[Mod(1, 13)*x + Mod(2, 13), 1; Mod(1, 13)*x, 2]", 2, "factors"),
            ("Mat([Mod(1, 13)*x, 2])", 1, "function"),
            ("Mod(Mod(1, 13)*a, Mod(1, 13)*a^2 + Mod(2, 13))", 19, "liftall"),
        ],
    );
}

#[test]
fn an_equation_is_its_left_side_minus_its_right() {
    let texts = [
        "x^2 + x = 5",
        "x^2 == 5 - x",
        "-5 = -x(x + 1)",
        "x(x + 1) = 5.",
        "x = 5 - x^2",
        "x2 = 5 - x",
        "Eq(x**2, 5 - x)",
        r"x^2 + x \equiv 5 \text{ (mod 13)}",
        r"x^2 + x \equiv 5 \; ({\rm mod}\ 13)",
        "x² + x ≡ 5 (mod 13)",
        "x2+x≡5(mod13)",
        "x^2 + x = 5 mod 13",
        "x^2 + x - 5 modulo 2^4 - 3",
        "(x^2 + x) mod 13 == 5",
        "x^2 + x ≡ 5\r\n[mod 13]",
        r"x^2 + x \equiv 5 \pmod{13}",
        r"$x^2 + x \equiv 5 \pmod {13}.$",
        r"\[x^2 + x &\equiv 5 \quad (\text{mod } 13)\]",
        r"x^2 + x \equiv 5 ~\left(\mathrm{mod}\ 13\right)",
        r"$x^2 + x = 5 \bmod 13$",
        r"$x^2 + x \equiv 5$ (mod $13$)",
    ];
    assert_read(&texts.map(|text| (text, &[-5, 1, 1][..])));
    assert_read(&[("x = 5", &[-5, 1]), ("t ≡ 5", &[-5, 1]), ("x(x) = 4", &[-4, 0, 1])]);
    assert_refused(
        &gf(13),
        &[
            ("x^2 = x = 1", 9, "one equation"),
            ("(x = 1)", 4, "one equation"),
            ("x^2 =", 6, "end of the text"),
            ("y^2 = x^3 + 1", 7, "second variable"),
            ("x^2 ≡ 2 (mod 17)", 14, "not the field's"),
            (r"x^2 \equiv 2 \pmod{p}", 19, "in figures"),
            ("x^2 (mod 13) + 1", 14, "end of the text"),
            ("x + 1; x + 2", 8, "end of the text"),
            ("x + 1 + ...", 9, "decimal point"),
            (r"x + 1 \quad x + 2", 13, "another polynomial"),
        ],
    );
    assert!(gf(13).parse_elem("3 = 1").is_err());
}

#[test]
fn a_definition_is_its_right_side() {
    let texts = [
        "f(x) = x^2 + 3",
        "f = x^2 + 3",
        "y = x^2 + 3",
        "x(t) = t^2 + 3",
        "f := x^2 + 3;",
        "f:=x_1^2+3;;",
        "f := x^2 + 3:",
        "%12 = Mod(1, 13)*x^2 + Mod(3, 13)",
        "f[x_] := 3 + x^2",
        "f = Poly(x**2 + 3, x, modulus=13)",
        "f = [3 0 1]",
        "f(x) = x2 + 3",
        "f(x2) = x2*x2 + 3",
        r"$P_{1}\left(x\right) = x^{2} + 3$",
        "f(x) = x^2 + 3 ≡ 0 (mod 13)",
    ];
    assert_read(&texts.map(|text| (text, &[3, 0, 1][..])));
    assert_read(&[("f(x) = 5", &[5]), ("f := 5", &[5])]);
    assert_refused(
        &gf(13),
        &[
            ("f = 5", 1, "definition of `f` or an equation"),
            ("f(x) = x = 0 + 1", 14, "end of the text"),
            ("f(2) = 5", 1, "function's value"),
            ("f(x) = t + 1", 8, "second variable"),
            ("f(x) = x^2 - 1 = (x - 1)(x + 1)", 16, "only one"),
        ],
    );
}

#[test]
fn a_letter_with_digits_is_a_power_or_a_name_as_the_text_allows() {
    assert_read(&[
        ("x3+5x2-1", &[-1, 0, 5, 1]),
        ("x + 2*x3", &[0, 1, 0, 2]),
        ("(x2+1)^2*(x+1)", &[1, 1, 2, 2, 1, 1]),
        ("x^3 + x2", &[0, 0, 1, 1]),
        ("x4 + x1 + x0", &[1, 1, 0, 0, 1]),
        ("θ3 − 2θ", &[0, -2, 0, 1]),
        ("Poly(x2 - 4, x, domain=ZZ)", &[-4, 0, 1]),
        ("Poly(x2 - 4, x2, modulus=13)", &[-4, 1]),
        ("x2^2 + 3x2", &[0, 3, 1]),
        ("3x1 + 2", &[2, 3]),
        ("x0 + 2", &[2, 1]),
        ("x_2 - 4", &[-4, 1]),
    ]);
    assert_refused(
        &gf(13),
        &[
            ("x2-4", 1, "write `x^2` for the power, or `x_2` for the name"),
            ("3T12 + 1", 2, "`T^12`"),
            ("x2 = 4", 1, "`x^2`"),
            ("x1 + x2", 1, "several variables"),
            ("x2 + y2", 6, "second variable"),
            ("x3 + x2^2", 6, "second variable"),
            ("x3 + 0x2 + x", 1, "hex"),
            ("x3x2 + 1", 1, "name or a product"),
            ("2x10^5", 1, "decimal"),
            ("2x3x5", 1, "decimal"),
            ("x99999999999999999999 + x", 25, "second variable"),
        ],
    );
    assert_past_limit("x99999999999+x", &ParseLimits::default(), "bytes");

    let text: String = (2..20_000).map(|power| format!("+3x{power}")).collect();
    assert_eq!(Poly::parse(gf(13), &text).unwrap().coeffs()[2..], [3; 19_998]);
}

#[test]
fn a_lone_number_over_gf2_is_taken_for_a_mask() {
    assert_refused(
        &gf(2),
        &[
            ("0x13", 1, "from_mask(0x13)"),
            (" 285\r\n", 2, "from_mask(0x11d)"),
            ("2", 1, "or write 0"),
            ("(19)", 1, "from_mask"),
            ("$19$", 2, "from_mask"),
            ("g := 19;", 6, "from_mask"),
            ("Poly(19, GF(2))", 6, "from_mask"),
            (&"7".repeat(50), 1, "from_big_mask"),
        ],
    );
    for (text, mask) in [("0", 0), ("0x1", 1), ("3x + 2", 0b10), ("Mod(3, 2)", 1), ("[3]", 1)] {
        assert_eq!(text.parse(), Ok(Poly::from_mask(mask)), "{text}");
    }
    assert_eq!(gf(2).parse_elem("0x13"), Ok(1));
}

#[test]
fn a_line_may_be_wrapped_at_any_character() {
    let text = "x_12^10+Z(13)^11*x_12**2+ZmodpZObj( 0x1f, 13 )";
    let f = Poly::parse(gf(13), text).unwrap();
    for wrap in ["\\\n", "\\\r\n", "\\ \r\n    "] {
        for (before, after) in (0..=text.len()).map(|at| text.split_at(at)) {
            let wrapped = format!("{before}{wrap}{after}");
            assert_eq!(Poly::parse(gf(13), &wrapped).as_ref(), Ok(&f), "{wrapped}");
        }
    }
    let error = Poly::parse(gf(13), "x_\\\n1+1\\\r\n  2+y").unwrap_err();
    assert!(matches!(error, Error::Parse { line: 3, column: 5, .. }), "{error}");
}

#[test]
fn a_position_counts_lines_and_characters() {
    let error = Poly::parse(gf(13), "\u{feff}x +\r\n x² − ?").unwrap_err();
    assert!(matches!(error, Error::Parse { line: 2, column: 7, .. }), "{error}");
}

#[test]
fn an_element_is_a_constant_expression() {
    for (text, value) in [("5", 5), ("-1", 12), (" 0x10 ", 3), ("1/2", 7), ("Mod(3, 13)^2", 9)] {
        assert_eq!(gf(13).parse_elem(text), Ok(value), "{text}");
    }
    assert_eq!(gf(P64).parse_elem("18446744073709551556"), Ok(P64 - 1));
    for text in ["", "x", "a", "x^0", "[1]", "1 13  2", "1.0", "Poly(1, x)"] {
        assert!(matches!(gf(13).parse_elem(text), Err(Error::Parse { .. })), "{text}");
    }
}

#[test]
fn an_extension_has_a_generator_in_each_notation() {
    let field = extension(gf(5), "x^3 + x + 1");
    let f = Poly::new(
        field.clone(),
        [5, 0, 2 * 25 + 3].map(|n| field.elem_from_u64(n).unwrap()).into(),
    );
    assert_eq!(f.to_string(), "(2*a^2 + 3)*x^2 + a");
    for text in [
        "(2α^2 + 3)t^2 + α",
        "2α²x² + 8x² - a^3 - 1",
        r"\left(2 \alpha^{2} + 3\right) x^{2} + \alpha",
        "(Mod(2, 5)*a^3 + 3a)/a*b^2 + a^125",
        "Poly(53x^2 + 5, GF(5^3))",
        "[[0 1] [] [3 0 2]]",
    ] {
        assert_eq!(Poly::parse(field.clone(), text).as_ref(), Ok(&f), "{text}");
    }
    assert_eq!(field.parse_elem("[3 0 2]"), Ok(f.coeff(2)));
    assert_refused(
        &field,
        &[
            ("ax + 1", 1, "name or a product"),
            ("x + z4", 5, "generator is `a`"),
            ("$.1^2 + $.1", 1, "variable or the generator"),
            ("x/(a^3 + a + 1)", 3, "zero in the field"),
            ("Poly(a + 1, a)", 13, "cannot be the variable"),
            ("Poly(x + 125, GF(125))", 10, "too wide"),
            ("Poly(x + 1, GF(5))", 13, "GF(5^3)"),
        ],
    );
}

#[test]
fn a_tower_names_a_generator_for_each_level() {
    let tower = extension(extension(gf(7), "x^2 + 1"), "x^2 - (2a + 3)");
    let f = Poly::parse(tower.clone(), "b^3 x + a β + a^2").unwrap();
    assert_eq!(f.to_string(), "((2*a + 3)*b)*x + a*b + 6");
    assert_eq!(Poly::parse(tower, "[[[6] [0 1]] [[] [3 2]]]"), Ok(f));
}

#[test]
fn a_binary_element_is_hex_or_a_polynomial_but_never_a_decimal() {
    let field = BinaryField::<u8>::new(&"x^5 + x^2 + 1".parse().unwrap()).unwrap();
    let f = Poly::new(field.clone(), vec![0b101, 1, 0b10010]);
    assert_eq!(f.to_string(), "(a^4 + a)*x^2 + x + a^2 + 1");
    assert_eq!(format!("{f:x}"), "0x12*x^2 + x + 0x5");
    for text in ["0x12x^2 - x + a^5", "Poly(18x^2 + x + 5, GF(2^5))"] {
        assert_eq!(Poly::parse(field.clone(), text).as_ref(), Ok(&f), "{text}");
    }
    assert_refused(
        &field,
        &[
            ("x + 19", 5, "write 0x13 for the bit pattern, or 1 for the integer"),
            ("[1 2]", 4, "bit pattern"),
            ("[0x21]", 2, "either way"),
            ("x + 0x20", 5, "too wide"),
        ],
    );
    assert!(field.parse_elem("2").is_err());
    assert_eq!(Poly::parse(gf(2), "3x + 0x2"), Ok(Poly::x(gf(2))));
}

#[test]
fn what_is_printed_reads_back_over_every_kind_of_field() {
    fn check<F: Field>(field: F) {
        let mut rng = SeededRng::new(1);
        for f in [0, 1, 2, 30].map(|degree| random_poly(&field, degree, &mut rng)) {
            assert_eq!(field.parse_elem(&field.format_elem(&f.coeff(0))), Ok(f.coeff(0)));
            assert_eq!(Poly::parse(field.clone(), &f.to_string()).as_ref(), Ok(&f));
            assert_eq!(Poly::parse(field.clone(), &format!("{f:x}")), Ok(f));
        }
        assert_eq!(Poly::zero(field).to_string(), "0");
    }

    word_fields().for_each(check);
    check(BigPrimeField::<4>::new(&((BigUint::from(1u32) << 255) - 19u32)).unwrap());
    for modulus in ["x", "x + 1", "x^8 + x^4 + x^3 + x + 1"] {
        check(BinaryField::<u8>::new(&modulus.parse().unwrap()).unwrap());
    }
    for (p, lower, upper) in [(2, 3, 2), (2, 1, 2), (3, 2, 1), (5, 1, 1), (3, 7, 2), (P64, 2, 3)] {
        let base = ExtensionField::with_degree(gf(p), lower).unwrap();
        check(ExtensionField::with_degree(base.clone(), upper).unwrap());
        check(Plain(base.clone()));
        check(base);
    }
}

/// A field that prints the upper half of its elements as negative.
#[derive(Clone, Debug, PartialEq)]
struct Balanced(RuntimePrimeField);

#[rustfmt::skip]
impl Field for Balanced {
    type Elem = u64;

    fn characteristic(&self) -> BigUint { self.0.characteristic() }
    fn degree(&self) -> usize { 1 }
    fn zero(&self) -> u64 { 0 }
    fn one(&self) -> u64 { 1 }
    fn add(&self, a: &u64, b: &u64) -> u64 { self.0.add(a, b) }
    fn sub(&self, a: &u64, b: &u64) -> u64 { self.0.sub(a, b) }
    fn mul(&self, a: &u64, b: &u64) -> u64 { self.0.mul(a, b) }
    fn index_of(&self, a: &u64) -> BigUint { self.0.index_of(a) }
    fn elem_at(&self, index: &BigUint) -> Option<u64> { self.0.elem_at(index) }

    fn format_elem(&self, a: &u64) -> String {
        if self.neg(a) < *a { format!("-{}", self.neg(a)) } else { a.to_string() }
    }
}

#[test]
fn a_polynomial_prints_its_coefficients_as_the_field_does() {
    let coeffs = [-2, 1, 0, -1, 3];
    assert_eq!(Poly::from_integers(gf(13), &coeffs).to_string(), "3*x^4 + 12*x^3 + x + 11");
    assert_eq!(
        Poly::from_integers(Balanced(gf(13)), &coeffs).to_string(),
        "3*x^4 + (-1)*x^3 + x + -2"
    );
}

#[test]
fn hostile_text_is_past_a_limit() {
    let limits = ParseLimits::default();
    for text in ["x^99999999999", "(x+1)^(10^9)", "x^(2^25)", "(x^65536)^(2^48)", "0*x^(2^64)"] {
        assert_past_limit(text, &limits, "bytes");
    }
    assert_past_limit(&"(".repeat(1_000_000), &limits, "nested");
    assert_past_limit(&"2^(".repeat(1_000_000), &limits, "nested");
    assert_past_limit(&"Mod(1, (".repeat(1_000_000), &limits, "nested");
    assert_past_limit(&"9".repeat(1_000_000), &limits, "digits");
    assert_past_limit(&format!("x{}", "⁹".repeat(100_000)), &limits, "digits");
    assert_past_limit("2^(9^(9^9))", &limits, "bits");
    assert_past_limit(&"(x^1000000 + 1)".repeat(10_000), &limits, "bytes");
    assert_past_limit(&["(x + 1)^100000"; 10_000].join(" + "), &limits, "work");
    assert_past_limit(&["(x^9999999 + 1)"; 10_000].join(" + "), &limits, "work");
    assert_past_limit(&"x^9999999 + 1 + (".repeat(100), &limits, "bytes");
}

#[test]
fn each_limit_is_adjustable() {
    type Setter = fn(&mut ParseLimits, usize);
    let cases: [(Setter, usize, &str, &str); 4] = [
        (|limits, n| limits.nesting = n, 2, "((x)) + ((1))", "nested"),
        (|limits, n| limits.digits = n, 3, "123*x", "digits"),
        (|limits, n| limits.bytes = n, 32, "x^3 + x^2 + x + 1", "bytes"),
        (|limits, n| limits.work = n as u64, 64, "x/3", "work"),
    ];
    for (set, least, text, words) in cases {
        let mut limits = ParseLimits::default();
        set(&mut limits, least);
        assert!(Poly::parse_with(gf(P64), text, &limits).is_ok(), "{text}");
        set(&mut limits, least - 1);
        assert_past_limit(text, &limits, words);
    }
}

#[test]
fn deep_brackets_need_no_stack() {
    let mut limits = ParseLimits::default();
    limits.nesting = usize::MAX;
    let text = format!("{}x{}", "-(".repeat(100_000), ")".repeat(100_000));
    let read = move || Poly::parse_with(gf(13), &text, &limits);
    let thread = std::thread::Builder::new().stack_size(256 << 10).spawn(read).unwrap();
    assert_eq!(thread.join().unwrap(), Ok(Poly::x(gf(13))));
}

#[test]
fn the_default_limits_admit_degree_two_to_the_24() {
    assert_eq!(Poly::parse(gf(P64), "x^(2^24) + 1").unwrap().degree(), Some(1 << 24));
}

#[test]
fn a_long_sum_in_either_order_takes_linear_work() {
    let f = random_poly(&gf(P64), 50_000, &mut SeededRng::new(2));
    let mut limits = ParseLimits::default();
    limits.work = 2 * 50_000;
    let descending = f.to_string();
    let ascending = descending.rsplit(" + ").collect::<Vec<_>>().join(" + ");
    for text in [descending, ascending] {
        assert!(Poly::parse_with(gf(P64), &text, &limits).unwrap() == f);
    }
}

#[test]
fn a_long_product_is_the_polynomial_with_those_roots() {
    let roots: Vec<u64> = (1..=10_001).collect();
    let text: String = roots.iter().map(|root| format!("(x - {root})")).collect();
    assert!(Poly::parse(gf(P64), &text).unwrap() == Poly::from_roots(gf(P64), &roots));
}
