//! A polynomial times a scalar, in linear time.

use alloc::borrow::Cow;
use core::ops::{Mul, MulAssign};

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
    (<$($generics:ident)+: $Bound:ident> $F:ty, $Scalar:ty) => {
        impl<$($generics)+: $Bound> MulAssign<$Scalar> for Poly<$F> {
            #[track_caller]
            fn mul_assign(&mut self, scalar: $Scalar) {
                *self = &*self * scalar;
            }
        }

        impl<$($generics)+: $Bound> Mul<$Scalar> for Poly<$F> {
            type Output = Self;

            #[track_caller]
            fn mul(self, scalar: $Scalar) -> Self {
                let factor = scalar.value_in(&self.field);
                self.scaled(&factor)
            }
        }

        impl<$($generics)+: $Bound> Mul<$Scalar> for &Poly<$F> {
            type Output = Poly<$F>;

            #[track_caller]
            fn mul(self, scalar: $Scalar) -> Poly<$F> {
                self.clone() * scalar
            }
        }

        impl<$($generics)+: $Bound> Mul<Poly<$F>> for $Scalar {
            type Output = Poly<$F>;

            #[track_caller]
            fn mul(self, poly: Poly<$F>) -> Poly<$F> {
                poly * self
            }
        }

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
times!(<F: Field> F, i64);
times!(<const P: u64> PrimeField<P>, Fp<P>);
