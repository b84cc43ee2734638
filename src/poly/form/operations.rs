//! The arithmetic of [`Poly`](crate::Poly) that has a faster form, as jobs.

use super::CONVERTED_LEN;
use super::choice::Job;
use super::ring::Form;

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
