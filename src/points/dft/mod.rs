//! The discrete Fourier transform: the values of a polynomial at 1, ω, ω², …, where ω has order n.

mod bluestein;
mod coordinatewise;
mod mixed_radix;
mod ntt;
mod rectangle;
mod symmetric;

use alloc::vec::Vec;

use super::choose::DftMethod;
use crate::Field;
use bluestein::Bluestein;
use coordinatewise::Coordinatewise;
use mixed_radix::MixedRadix;
use ntt::KernelNtt;
pub(super) use ntt::kernel_transform;
use rectangle::Rectangle;
pub(super) use rectangle::rectangle_height;
use symmetric::Symmetric;

/// The tables of one method, for one ω.
pub(super) enum Dft<F: Field> {
    Kernel(KernelNtt<F>),
    Coordinatewise(Coordinatewise),
    MixedRadix(MixedRadix<F>),
    Rectangle(Rectangle<F>),
    Symmetric(Symmetric<F>),
    Bluestein(Bluestein<F>),
}

impl<F: Field> Dft<F> {
    /// `omega` has order `n` ≥ 2.
    pub fn new(method: DftMethod, field: &F, omega: &F::Elem, n: usize) -> Self {
        match method {
            DftMethod::Kernel => Self::Kernel(KernelNtt::new(field, omega, n)),
            DftMethod::Coordinatewise => Self::Coordinatewise(Coordinatewise::new(field, omega, n)),
            DftMethod::MixedRadix => Self::MixedRadix(MixedRadix::new(field, omega, n)),
            DftMethod::Rectangle => Self::Rectangle(Rectangle::new(field, omega, n)),
            DftMethod::Symmetric => Self::Symmetric(Symmetric::new(field, omega, n)),
            DftMethod::Bluestein => Self::Bluestein(Bluestein::new(field, omega, n)),
        }
    }

    /// The n values of a polynomial with at most n coefficients.
    pub fn apply(&self, field: &F, coeffs: &[F::Elem]) -> Vec<F::Elem> {
        match self {
            Self::Kernel(method) => method.apply(field, coeffs),
            Self::Coordinatewise(method) => method.apply(field, coeffs),
            Self::MixedRadix(method) => method.apply(field, coeffs),
            Self::Rectangle(method) => method.apply(field, coeffs),
            Self::Symmetric(method) => method.apply(field, coeffs),
            Self::Bluestein(method) => method.apply(field, coeffs),
        }
    }
}
