//! Lines that compiled with release 0.1.1, and must keep compiling.
//!
//! In most of them the compiler finds the type of an operand only because a single `impl` fits. A
//! second one makes the line ambiguous, so leave out any `impl` that breaks this file.

#![allow(clippy::op_ref, clippy::useless_conversion, reason = "these forms are what is tested")]

use std::collections::BTreeSet;

use berlekamp_rabin::{Element, Error, Fp, Poly, PrimeField};

type F11 = PrimeField<11>;

/// Operators with `&$unknown` on either side of `$known`, and of a reference to it.
macro_rules! on_either_side {
    ($known:expr, $unknown:expr, $($op:tt)*) => {$(
        assert_eq!($known $op &$unknown, &$known $op &$unknown);
        assert_eq!(&$unknown $op $known, &$unknown $op &$known);
    )*};
}

/// Assigning operators with `&$unknown` on the right.
macro_rules! assigned {
    ($known:expr, $unknown:expr, $($op:tt)*) => {$(
        let mut value = $known;
        value $op &$unknown;
        assert_ne!(value, $known);
    )*};
}

/// These rule out `f + &c` and `&c + f` for a scalar c.
#[test]
fn the_operand_beside_a_polynomial_is_a_polynomial() -> Result<(), Error> {
    let f = || Poly::x(PrimeField::<11>);
    on_either_side!(f(), "x + 1".parse()?, + - / %);
    on_either_side!(f(), f().into(), + - / %);
    on_either_side!(f(), Default::default(), + -);
    on_either_side!(f(), Poly::default(), + - *);
    assigned!(f(), "x".parse()?, += -= /= %=);

    assert_eq!(f() + Poly::default(), Poly::default() + f());
    assert_eq!(&f() * Poly::default(), Default::default());
    assert_eq!(f() * 2, 2 * &f());
    assert_eq!(&f() * Fp::from(2), Fp::from(2) * f());
    assert_eq!(f(), "x".parse()?);
    assert_eq!(f().gcd(&"x^2".parse()?)?, f());
    assert_eq!(Poly::new(F11::default(), (0..2).map(|n| n.into()).collect()), f());
    Ok(())
}

/// These rule out `a + &f` and `&f + a` for a polynomial f.
#[test]
fn the_operand_beside_an_fp_is_an_fp() {
    let a = Fp::<11>::from(5);
    on_either_side!(a, 3.into(), + - /);
    on_either_side!(a, Default::default(), + -);
    on_either_side!(a, [a, a].iter().sum(), + - /);
    on_either_side!(a, [a, a].into_iter().product(), + - /);
    on_either_side!(a, Fp::from(3), + - * /);
    assigned!(a, 3.into(), += -= *= /=);

    assert_eq!(&a * &3.into(), &3.into() * &a);
    assert_eq!(a + Fp::from(3), Fp::from(3) + &a);
    assert_eq!(a, 5.into());
    assert_eq!(a.max(7.into()), a.clamp(7.into(), 9.into()));
    assert!(a.cmp(&Default::default()).is_gt());
    assert_eq!(2 * a.value(), 10);
}

/// These rule out the same two forms for an `Element`.
#[test]
fn the_operand_beside_an_element_is_an_element() {
    let a = Element::integer(&PrimeField::<11>, 5);
    on_either_side!(a, a.into(), + - /);
    assigned!(a, a.into(), += -= *= /=);

    assert_eq!(a + 3, 3 + &a);
    assert_eq!(2 * a / 2, 5);
}

#[test]
fn arithmetic_on_integers_is_not_disturbed() -> Result<(), std::num::ParseIntError> {
    let mut n = 5i64;
    n += &"2".parse()?;
    n *= &3.into();
    assert_eq!(n + 3, 2 * &12);
    assert_eq!((n << 3) >> 1, 84);
    Ok(())
}

/// An order or a product of polynomials must not change what these calls mean.
#[test]
fn calls_on_lists_of_polynomials_resolve_as_before() -> Result<(), Error> {
    let polys: Vec<Poly<F11>> =
        ["x", "2x^2"].into_iter().map(str::parse).collect::<Result<_, _>>()?;
    assert_eq!(polys.iter().map(Poly::degree).max(), Some(Some(2)));
    assert!(polys[0].coeffs().cmp(polys[1].coeffs()).is_gt());
    assert_eq!(polys.iter().map(|f| f.eval(&2.into())).product::<Fp<11>>(), 5.into());
    assert_eq!(polys.iter().fold(Poly::one(PrimeField), |product, f| product * f), "2x^3".parse()?);
    assert_eq!(polys[0].roots()?.into_iter().collect::<BTreeSet<_>>(), [0.into()].into());
    Ok(())
}
