//! `Bridge`, with our own types as the foreign ones. `tests/foreign` has other libraries'.

use berlekamp_rabin::{
    BinaryField, Bridge, Element, Error, ExtensionField, Factored, Field, Fp, Poly,
    RuntimePrimeField, SeededRng,
};

use crate::common::{extension, gf};

const P: u64 = 65521;

type Theirs = Fp<P>;
type Prime = Bridge<'static, RuntimePrimeField, Theirs>;

fn to_bytes(a: &Theirs) -> [u8; 2] {
    (a.value() as u16).to_le_bytes()
}

fn from_bytes(bytes: &[u8]) -> Theirs {
    Fp::from(u16::from_le_bytes(bytes.try_into().unwrap()))
}

fn prime() -> Prime {
    Bridge::new(gf(P), to_bytes, from_bytes).unwrap()
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T, Error>, words: &str) {
    let error = result.unwrap_err();
    assert!(error.to_string().contains(words), "{error}");
}

/// The roots of (x − a)(x − b), with the product taken on their side.
fn roots_of<'a, F: Field>(
    bridge: &Bridge<'_, F, Element<'a, F>>,
    [a, b]: [&Element<'a, F>; 2],
) -> Vec<Element<'a, F>> {
    bridge.roots(&[a * b, -(a + b), a.pow(0)]).unwrap()
}

#[test]
fn a_prime_field_converts_both_ways() {
    let bridge = prime();
    let f = [-12, 0, 9, 3, 0].map(Fp::from);
    assert_eq!(bridge.roots(&f), Ok(vec![Fp::from(1), Fp::from(-2)]));
    let factors = [(2, 2), (-1, 1)].map(|(c, times)| (vec![Fp::from(c), Fp::ONE], times)).into();
    assert_eq!(bridge.factor(&f), Ok(Factored { unit: Fp::from(3), factors }));
    assert_eq!(bridge.export_poly(&bridge.import_poly(&f).unwrap()).unwrap(), f[..4]);
    assert_eq!(bridge.roots(&[]), Err(Error::ZeroPolynomial));
    assert_eq!(bridge.export_poly(&Poly::x(gf(7))), Err(Error::FieldMismatch));
    assert_refused(bridge.export(&P), "not an element");
}

#[test]
fn a_wrong_conversion_is_refused_by_name() {
    type To = fn(&Theirs) -> [u8; 2];
    type From = fn(&[u8]) -> Theirs;
    const RADIX: Theirs = Fp::new(1 << 16);
    let to_big: To = |a| (a.value() as u16).to_be_bytes();
    let from_big: From = |bytes| from_bytes(&[bytes[1], bytes[0]]);
    let to_montgomery: To = |a| to_bytes(&(a * RADIX));
    let from_montgomery: From = |bytes| from_bytes(bytes) / RADIX;
    let cases: [(u64, To, From, &str); 8] = [
        (P, to_big, from_big, "byte order"),
        (P, to_big, from_bytes, "byte order"),
        (P, to_bytes, from_big, "byte order"),
        (P, to_montgomery, from_montgomery, "Montgomery"),
        (P, to_montgomery, from_bytes, "Montgomery"),
        (P, |a| [to_bytes(a)[0], 0], from_bytes, "undo each other"),
        (65519, to_bytes, from_bytes, "another modulus"),
        (257, to_bytes, from_bytes, "another modulus"),
    ];
    for (p, to, from, words) in cases {
        assert_refused(Bridge::new(gf(p), to, from), words);
    }
}

#[test]
fn an_element_outside_the_bridged_field_is_refused() {
    let big = extension(gf(251), "x^2 + 1");
    let constant = |a: &Element<'_, ExtensionField<_>>| [a.value().coordinates()[0] as u8];
    let bridge = Bridge::new(gf(251), constant, |bytes| Element::integer(&big, bytes[0].into()));
    let coeffs = ["a + 3", "1"].map(|text| Element::parse(&big, text).unwrap());
    assert_refused(bridge.unwrap().roots(&coeffs), "unchanged");
}

#[test]
fn an_extension_may_have_a_normal_basis() {
    // The basis is ω, ω² for a cube root of unity ω, so 1 has the coordinates −1, −1.
    let field = extension(gf(251), "x^2 + x + 1");
    let base = Bridge::new(gf(251), |a: &Fp<251>| [a.value() as u8], |bytes| Fp::from(bytes[0]));
    let omega = Element::new(&field, field.generator());
    let to = |a: &Element<'_, ExtensionField<_>>| {
        let [c0, c1] = [0, 1].map(|i| Fp::<251>::new(a.value().coordinates()[i]));
        [c1 - c0, -c0]
    };
    let from = |c: &[Fp<251>]| c[0].value() as i64 * &omega + c[1].value() as i64 * omega.pow(2);
    let base = base.unwrap();
    let bridge = base.extension(2, to, from).unwrap();
    // They ascend by the last coordinate, which here is the reverse of our order.
    let (low, high) = (from(&[Fp::new(9), Fp::new(1)]), from(&[Fp::new(3), Fp::new(2)]));
    assert!(low > high);
    assert_eq!(roots_of(&bridge, [&high, &low]), [low, high]);

    assert_refused(base.extension(3, to, from), "2 coordinates");
    assert_refused(base.extension(0, to, from), "at least 1");
    assert_refused(base.extension(usize::MAX, to, from), "limit");
    assert_refused(base.extension(2, |_| [Fp::ZERO; 2], from), "not those of a field");
}

#[test]
fn a_binary_field_may_have_any_basis() {
    let field = BinaryField::<u32>::with_degree(29).unwrap();
    // The Gray code is linear, and so is reversal.
    let to = |a: &Element<'_, BinaryField<u32>>| (a.value() ^ a.value() >> 1).reverse_bits() >> 3;
    let from = |bits: u32| {
        let gray = (bits << 3).reverse_bits();
        Element::new(&field, (0..32).fold(0, |sum, shift| sum ^ gray >> shift))
    };
    let bridge = Bridge::binary(29, to, from).unwrap();
    let rng = &mut SeededRng::new(1);
    for _ in 0..8 {
        let mut roots = [(); 2].map(|()| Element::new(&field, field.random(rng)));
        roots.sort_by_key(to);
        assert_eq!(roots_of(&bridge, [&roots[1], &roots[0]]), roots);
    }
    assert_refused(Bridge::binary(28, to, from), "too wide");
    assert_refused(Bridge::binary(33, to, from), "from 1 to 32");
}

#[test]
fn indices_must_follow_the_same_modulus() {
    let [ours, theirs] =
        [0x11b, 0x11d].map(|mask| BinaryField::<u32>::new(&Poly::from_mask(mask)).unwrap());
    let to = |a: &Element<'_, BinaryField<u32>>| a.value().to_le_bytes();
    let from = |bytes: &[u8]| Element::new(&theirs, bytes[0].into());
    assert!(Bridge::new(theirs.clone(), to, from).is_ok());
    assert_refused(Bridge::new(ours, to, from), "modulus");
}
