//! The operators on [`Element`].

use alloc::borrow::Cow;
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::Element;
use crate::error::or_panic;
use crate::{Error, Field};

/// What may stand beside an element or a polynomial in a formula.
pub(crate) trait Operand<F: Field> {
    /// Its value in `field`. It panics if it belongs to another.
    #[track_caller]
    fn value_in(&self, field: &F) -> Cow<'_, F::Elem>;
}

impl<F: Field> Operand<F> for Element<'_, F> {
    fn value_in(&self, field: &F) -> Cow<'_, F::Elem> {
        let value = (self.field == field).then_some(&self.value);
        Cow::Borrowed(or_panic(value.ok_or(Error::FieldMismatch)))
    }
}

impl<F: Field> Operand<F> for i64 {
    fn value_in(&self, field: &F) -> Cow<'_, F::Elem> {
        Cow::Owned(field.integer(*self))
    }
}

#[track_caller]
fn quotient<F: Field>(field: &F, a: &F::Elem, b: &F::Elem) -> F::Elem {
    or_panic(field.div(a, b).ok_or(Error::DivisionByZero))
}

/// Every form of an operator, from the field's method.
macro_rules! operator {
    ($Op:ident, $op:ident, $OpAssign:ident, $op_assign:ident, $method:path) => {
        operator!(@right Element<'_, F>, $Op, $op, $OpAssign, $op_assign, $method);
        operator!(@right &Element<'_, F>, $Op, $op, $OpAssign, $op_assign, $method);
        operator!(@right i64, $Op, $op, $OpAssign, $op_assign, $method);
        operator!(@after_integer Element<'a, F>, $Op, $op);
        operator!(@after_integer &Element<'a, F>, $Op, $op);
    };
    (@right $Right:ty, $Op:ident, $op:ident, $OpAssign:ident, $op_assign:ident, $method:path) => {
        impl<'a, F: Field> $Op<$Right> for &Element<'a, F> {
            type Output = Element<'a, F>;

            #[track_caller]
            fn $op(self, other: $Right) -> Element<'a, F> {
                self.sibling($method(self.field, &self.value, &other.value_in(self.field)))
            }
        }

        impl<F: Field> $Op<$Right> for Element<'_, F> {
            type Output = Self;

            #[track_caller]
            fn $op(self, other: $Right) -> Self {
                (&self).$op(other)
            }
        }

        impl<F: Field> $OpAssign<$Right> for Element<'_, F> {
            #[track_caller]
            fn $op_assign(&mut self, other: $Right) {
                *self = (&*self).$op(other);
            }
        }
    };
    (@after_integer $Right:ty, $Op:ident, $op:ident) => {
        impl<'a, F: Field> $Op<$Right> for i64 {
            type Output = Element<'a, F>;

            #[track_caller]
            fn $op(self, other: $Right) -> Element<'a, F> {
                Element::integer(other.field, self).$op(other)
            }
        }
    };
}

operator!(Add, add, AddAssign, add_assign, F::add);
operator!(Sub, sub, SubAssign, sub_assign, F::sub);
operator!(Mul, mul, MulAssign, mul_assign, F::mul);
operator!(Div, div, DivAssign, div_assign, quotient);

impl<'a, F: Field> Neg for &Element<'a, F> {
    type Output = Element<'a, F>;

    fn neg(self) -> Element<'a, F> {
        self.sibling(self.field.neg(&self.value))
    }
}

impl<F: Field> Neg for Element<'_, F> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}
