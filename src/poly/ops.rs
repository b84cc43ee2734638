//! The operators on [`Poly`], and their checked forms.

use alloc::vec::Vec;
use core::iter;
use core::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

use super::{Poly, add_into, sub_into, trim};
use crate::error::or_panic;
use crate::support::power;
use crate::{Error, Field};

impl<F: Field> Poly<F> {
    /// The sum.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] if the fields differ.
    pub fn checked_add(&self, other: &Self) -> Result<Self, Error> {
        self.check_same_field(other).map(|()| self + other)
    }

    /// The difference.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] if the fields differ.
    pub fn checked_sub(&self, other: &Self) -> Result<Self, Error> {
        self.check_same_field(other).map(|()| self - other)
    }

    /// The product, in time M(n).
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] if the fields differ.
    pub fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        self.check_same_field(other).map(|()| self.multiply(other))
    }

    /// The polynomial to a power, with 0⁰ = 1.
    #[must_use]
    pub fn pow(&self, exponent: usize) -> Self {
        power(self, &exponent.into(), |f| f * f, |f, g| f * g)
            .unwrap_or_else(|| Self::one(self.field.clone()))
    }

    #[track_caller]
    #[inline(never)]
    fn termwise(&mut self, other: &Self, op: impl Fn(&F, &mut [F::Elem], &[F::Elem])) {
        or_panic(self.check_same_field(other));
        if self.coeffs.len() < other.coeffs.len() {
            self.coeffs.resize(other.coeffs.len(), self.field.zero());
        }
        op(&self.field, &mut self.coeffs, &other.coeffs);
        trim(&self.field, &mut self.coeffs);
    }
}

/// Every form of an operator, from either its assigning form or its form on two references.
macro_rules! operator {
    ($Op:ident, $op:ident, $OpAssign:ident, $op_assign:ident, termwise $into:ident) => {
        operator!($Op, $op, $OpAssign, $op_assign, |a, b| a.termwise(b, $into), a.clone().$op(b));
    };
    ($Op:ident, $op:ident, $OpAssign:ident, $op_assign:ident, |$a:ident, $b:ident| $checked:expr) => {
        operator!(
            $Op,
            $op,
            $OpAssign,
            $op_assign,
            |$a, $b| *$a = (&*$a).$op($b),
            or_panic($checked)
        );
    };
    ($Op:ident, $op:ident, $OpAssign:ident, $op_assign:ident, |$a:ident, $b:ident| $assign:expr, $by_reference:expr) => {
        impl<F: Field> $OpAssign<&Self> for Poly<F> {
            #[track_caller]
            fn $op_assign(&mut self, $b: &Self) {
                let $a = self;
                $assign;
            }
        }

        impl<F: Field> $OpAssign for Poly<F> {
            #[track_caller]
            fn $op_assign(&mut self, other: Self) {
                self.$op_assign(&other);
            }
        }

        impl<F: Field> $Op<&Poly<F>> for &Poly<F> {
            type Output = Poly<F>;

            #[track_caller]
            fn $op(self, $b: &Poly<F>) -> Poly<F> {
                let $a = self;
                $by_reference
            }
        }

        impl<F: Field> $Op<Poly<F>> for &Poly<F> {
            type Output = Poly<F>;

            #[track_caller]
            fn $op(self, other: Poly<F>) -> Poly<F> {
                self.$op(&other)
            }
        }

        impl<F: Field> $Op<&Self> for Poly<F> {
            type Output = Self;

            #[track_caller]
            fn $op(mut self, other: &Self) -> Self {
                self.$op_assign(other);
                self
            }
        }

        impl<F: Field> $Op for Poly<F> {
            type Output = Self;

            #[track_caller]
            fn $op(self, other: Self) -> Self {
                self.$op(&other)
            }
        }
    };
}

operator!(Add, add, AddAssign, add_assign, termwise add_into);
operator!(Sub, sub, SubAssign, sub_assign, termwise sub_into);
operator!(Mul, mul, MulAssign, mul_assign, |a, b| a.checked_mul(b));
operator!(Div, div, DivAssign, div_assign, |a, b| a.divide(b));
operator!(Rem, rem, RemAssign, rem_assign, |a, b| a.div_rem(b).map(|(_, rest)| rest));

impl<F: Field> Neg for Poly<F> {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.coeffs.iter_mut().for_each(|c| *c = self.field.neg(c));
        self
    }
}

impl<F: Field> Neg for &Poly<F> {
    type Output = Poly<F>;

    fn neg(self) -> Poly<F> {
        -self.clone()
    }
}

/// The product of any number of polynomials, in time O(M(n) log k) for k factors whose degrees add
/// up to n. The empty product is 1, so the type alone must describe the field.
///
/// ```
/// use berlekamp_rabin::{Poly, PrimeField};
///
/// let x = Poly::x(PrimeField::<5>);
/// assert_eq!((0..5).map(|a| &x - a).product::<Poly<_>>(), x.pow(5) - &x);
/// ```
impl<F: Field + Default> iter::Product for Poly<F> {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        // Multiplying one factor at a time would take quadratic time, so neighbours go in pairs.
        let mut level: Vec<Self> = factors.collect();
        while level.len() > 1 {
            let mut factors = level.into_iter();
            let next_pair = || factors.by_ref().take(2).reduce(Mul::mul);
            level = iter::from_fn(next_pair).collect();
        }
        level.pop().unwrap_or_else(|| Self::one(F::default()))
    }
}

impl<'a, F: Field + Default> iter::Product<&'a Self> for Poly<F> {
    fn product<I: Iterator<Item = &'a Self>>(factors: I) -> Self {
        factors.cloned().product()
    }
}
