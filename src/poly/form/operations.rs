//! The arithmetic of [`Poly`](crate::Poly) that has a faster form, as jobs.

use num_bigint::BigUint;

use super::choice::Job;
use super::ring::{Form, Residues};
use crate::support::unwatched;

/// From this length up, a product or a division saves more than a change of form costs.
const CONVERTED_LEN: usize = 32;

/// a·b.
pub(crate) struct Product;

impl Job<2> for Product {
    type Output<P> = P;

    fn repays_conversion([a, b]: [usize; 2]) -> bool {
        a.min(b) >= CONVERTED_LEN
    }

    fn run<P: Form>(self, [a, b]: [&P; 2]) -> P {
        a.times(b)
    }

    fn convert<P, Q>(output: P, to: impl Fn(P) -> Q) -> Q {
        to(output)
    }
}

/// ⌊a/b⌋, for b ≠ 0.
pub(crate) struct Quotient;

impl Job<2> for Quotient {
    type Output<P> = P;

    fn repays_conversion([a, b]: [usize; 2]) -> bool {
        a >= b + CONVERTED_LEN
    }

    fn run<P: Form>(self, [a, b]: [&P; 2]) -> P {
        a.quotient(b)
    }

    fn convert<P, Q>(output: P, to: impl Fn(P) -> Q) -> Q {
        to(output)
    }
}

/// The quotient and the remainder, for b ≠ 0.
pub(crate) struct DivRem;

impl Job<2> for DivRem {
    type Output<P> = [P; 2];

    fn repays_conversion([a, b]: [usize; 2]) -> bool {
        a >= b.max(CONVERTED_LEN)
    }

    fn run<P: Form>(self, [a, b]: [&P; 2]) -> [P; 2] {
        a.div_rem(b)
    }

    fn convert<P, Q>(output: [P; 2], to: impl Fn(P) -> Q) -> [Q; 2] {
        output.map(to)
    }
}

/// The monic gcd.
pub(crate) struct Gcd;

impl Job<2> for Gcd {
    type Output<P> = P;

    fn run<P: Form>(self, [a, b]: [&P; 2]) -> P {
        unwatched(|watch| a.gcd(b, watch))
    }

    fn convert<P, Q>(output: P, to: impl Fn(P) -> Q) -> Q {
        to(output)
    }
}

/// a to this power, modulo an f that is not constant.
pub(crate) struct PowMod<'a>(pub &'a BigUint);

impl Job<2> for PowMod<'_> {
    type Output<P> = P;

    fn run<P: Form>(self, [a, f]: [&P; 2]) -> P {
        let modulus = P::Modulus::new(f.monic());
        unwatched(|watch| modulus.pow(&modulus.reduce(a), self.0, watch))
    }

    fn convert<P, Q>(output: P, to: impl Fn(P) -> Q) -> Q {
        to(output)
    }
}

/// g(h), modulo an f that is not constant.
pub(crate) struct ComposeMod;

impl Job<3> for ComposeMod {
    type Output<P> = P;

    fn run<P: Form>(self, [g, h, f]: [&P; 3]) -> P {
        let modulus = P::Modulus::new(f.monic());
        let rows = (g.deg().isqrt() + 1).min(f.costs(f.deg()).max_rows);
        unwatched(|watch| {
            modulus.compose(g, &modulus.table(&modulus.reduce(h), rows, watch)?, watch)
        })
    }

    fn convert<P, Q>(output: P, to: impl Fn(P) -> Q) -> Q {
        to(output)
    }
}
