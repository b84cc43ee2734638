//! Implements `Field` for GF(9), as a + b·i with i² = −1, and gets every algorithm for it.
//!
//! For a type that has `+` and `*` already, `Bridge` is shorter and faster.

use berlekamp_rabin::num_bigint::BigUint;
use berlekamp_rabin::{Error, Field, Poly};

#[derive(Clone, Debug, PartialEq)]
struct Gf9;

/// The higher coordinate comes first, so that the derived order is that of the index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Gaussian {
    im: u8,
    re: u8,
}

fn gaussian(re: u8, im: u8) -> Gaussian {
    Gaussian { im: im % 3, re: re % 3 }
}

impl Field for Gf9 {
    type Elem = Gaussian;

    fn characteristic(&self) -> BigUint {
        3u8.into()
    }

    fn degree(&self) -> usize {
        2
    }

    fn zero(&self) -> Gaussian {
        gaussian(0, 0)
    }

    fn one(&self) -> Gaussian {
        gaussian(1, 0)
    }

    fn add(&self, a: &Gaussian, b: &Gaussian) -> Gaussian {
        gaussian(a.re + b.re, a.im + b.im)
    }

    fn sub(&self, a: &Gaussian, b: &Gaussian) -> Gaussian {
        gaussian(a.re + 2 * b.re, a.im + 2 * b.im)
    }

    fn mul(&self, a: &Gaussian, b: &Gaussian) -> Gaussian {
        gaussian(a.re * b.re + 2 * a.im * b.im, a.re * b.im + a.im * b.re)
    }

    fn index_of(&self, a: &Gaussian) -> BigUint {
        (a.re + 3 * a.im).into()
    }

    fn elem_at(&self, index: &BigUint) -> Option<Gaussian> {
        u8::try_from(index).ok().filter(|&n| n < 9).map(|n| gaussian(n, n / 3))
    }
}

fn main() -> Result<(), Error> {
    let roots = Poly::parse(Gf9, "x^2 + 1")?.roots()?;
    assert_eq!(roots, [gaussian(0, 1), gaussian(0, 2)]);

    // Text calls the generator `a`, whatever the field.
    let f = Poly::parse(Gf9, "x^5 + a*x + 1")?;
    let factors = f.factor()?;
    assert_eq!(Poly::parse(Gf9, &factors.to_string())?, f);
    println!("{f} = {factors}");
    Ok(())
}
