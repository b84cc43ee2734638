//! A polynomial plus, minus or times a scalar.
//!
//! A new operand can stop the compiler from inferring a type in an existing program, which is why
//! some forms are missing. `tests/compile/inference.rs` has the lines that they would break.

use alloc::borrow::Cow;
use core::ops::{Add, AddAssign, Mul, MulAssign, Sub, SubAssign};

use super::Poly;
use crate::field::element::Operand;
use crate::{Element, Field, Fp, PrimeField};

impl<const P: u64> Operand<PrimeField<P>> for Fp<P> {
    fn value_in(&self, _: &PrimeField<P>) -> Cow<'_, Self> {
        Cow::Borrowed(self)
    }
}

/// Every form of the product of a `Poly<$F>` and a `$Scalar`.
macro_rules! times {
    ($(#[$doc:meta])* <$($generics:ident)+: $Bound:ident> $F:ty, $Scalar:ty) => {
        $(#[$doc])*
        impl<$($generics)+: $Bound> MulAssign<$Scalar> for Poly<$F> {
            #[track_caller]
            fn mul_assign(&mut self, scalar: $Scalar) {
                *self = &*self * scalar;
            }
        }

        $(#[$doc])*
        impl<$($generics)+: $Bound> Mul<$Scalar> for Poly<$F> {
            type Output = Self;

            #[track_caller]
            fn mul(self, scalar: $Scalar) -> Self {
                let factor = scalar.value_in(&self.field);
                self.scaled(&factor)
            }
        }

        $(#[$doc])*
        impl<$($generics)+: $Bound> Mul<$Scalar> for &Poly<$F> {
            type Output = Poly<$F>;

            #[track_caller]
            fn mul(self, scalar: $Scalar) -> Poly<$F> {
                self.clone() * scalar
            }
        }

        $(#[$doc])*
        impl<$($generics)+: $Bound> Mul<Poly<$F>> for $Scalar {
            type Output = Poly<$F>;

            #[track_caller]
            fn mul(self, poly: Poly<$F>) -> Poly<$F> {
                poly * self
            }
        }

        $(#[$doc])*
        impl<$($generics)+: $Bound> Mul<&Poly<$F>> for $Scalar {
            type Output = Poly<$F>;

            #[track_caller]
            fn mul(self, poly: &Poly<$F>) -> Poly<$F> {
                poly * self
            }
        }
    };
}

times!(<F: Field> F, Element<'_, F>);
times!(<F: Field> F, &Element<'_, F>);
times!(<const P: u64> PrimeField<P>, Fp<P>);
times!(
    /// An integer n stands for n·1. So in GF(2^k), `f * 0x53` multiplies by 1. For a bit pattern,
    /// write [`f.scale(&0x53)`](Poly::scale).
    <F: Field> F, i64
);

/// A `Poly<$F>` plus or minus a `$Scalar`.
macro_rules! plus_and_minus {
    ($(#[$doc:meta])* <$($generics:ident)+: $Bound:ident> $F:ty, $Scalar:ty) => {
        $(#[$doc])*
        impl<$($generics)+: $Bound> AddAssign<$Scalar> for Poly<$F> {
            #[track_caller]
            fn add_assign(&mut self, scalar: $Scalar) {
                self.subtract_term(&self.field.neg(&scalar.value_in(&self.field)), 0);
            }
        }

        $(#[$doc])*
        impl<$($generics)+: $Bound> SubAssign<$Scalar> for Poly<$F> {
            #[track_caller]
            fn sub_assign(&mut self, scalar: $Scalar) {
                self.subtract_term(&scalar.value_in(&self.field), 0);
            }
        }

        $(#[$doc])*
        impl<$($generics)+: $Bound> Add<$Scalar> for Poly<$F> {
            type Output = Self;

            #[track_caller]
            fn add(mut self, scalar: $Scalar) -> Self {
                self += scalar;
                self
            }
        }

        $(#[$doc])*
        impl<$($generics)+: $Bound> Sub<$Scalar> for Poly<$F> {
            type Output = Self;

            #[track_caller]
            fn sub(mut self, scalar: $Scalar) -> Self {
                self -= scalar;
                self
            }
        }
    };
}

plus_and_minus!(
    /// Both operands go by value. To keep f, write `f.clone() + c`.
    <F: Field> F, Element<'_, F>
);
plus_and_minus!(
    /// Both operands go by value. To keep f, write `f.clone() + c`.
    <const P: u64> PrimeField<P>, Fp<P>
);
plus_and_minus!(
    /// An integer n stands for n·1. So in GF(2^k), `f + 0x53` adds 1. For a bit pattern, add an
    /// [`Element`] or a [`Poly::constant`].
    <F: Field> F, i64
);

/// An integer n stands for n·1. So in GF(2^k), `&f + 0x53` adds 1.
impl<F: Field> Add<i64> for &Poly<F> {
    type Output = Poly<F>;

    fn add(self, n: i64) -> Poly<F> {
        self.clone() + n
    }
}

/// An integer n stands for n·1. So in GF(2^k), `&f - 0x53` subtracts 1.
impl<F: Field> Sub<i64> for &Poly<F> {
    type Output = Poly<F>;

    fn sub(self, n: i64) -> Poly<F> {
        self.clone() - n
    }
}
