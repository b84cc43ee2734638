//! [`Element`]: a value beside its field, so that formulas can use operators.

mod ops;

use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};

use super::{Field, check};
use crate::Error;
use crate::error::or_panic;
pub(crate) use ops::Operand;

/// An element that knows its field, so that formulas read like mathematics.
///
/// It has `+`, `-`, `*` and `/`, with an element, a reference to one or an `i64` on either side,
/// and prints as [`Field::format_elem`] does. It is a reference to the field beside an `F::Elem`,
/// and is `Copy` if that is. An extension's is not, so write `&a * &b` to keep using them.
///
/// ```
/// use berlekamp_rabin::{Element, RuntimePrimeField};
///
/// let field = RuntimePrimeField::new(101)?;
/// let (a, b) = (Element::new(&field, 2), Element::integer(&field, -1));
/// let j = 1728 * 4 * a.pow(3) / (4 * a.pow(3) + 27 * b * b);
/// assert_eq!(j.to_string(), "83");
/// assert_eq!(j.into_value(), 83);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// An integer n stands for n·1. **So in GF(2^k), `a * 0x53` multiplies by 1 and `a + 0x53` adds 1.**
/// For a bit pattern, use [`new`](Self::new).
///
/// # Panics
/// An operator panics if its operands are in different fields, and `/` if the divisor is zero.
///
/// # Cost
/// That of the field's own method, and one comparison of the two fields.
#[derive(Clone, Debug, PartialEq)]
pub struct Element<'a, F: Field> {
    field: &'a F,
    value: F::Elem,
}

impl<'a, F: Field> Element<'a, F> {
    /// This value, in this field.
    ///
    /// # Panics
    /// If `value` is not in the field; [`try_new`](Self::try_new) returns an error instead.
    #[track_caller]
    pub fn new(field: &'a F, value: F::Elem) -> Self {
        or_panic(Self::try_new(field, value))
    }

    /// This value, in this field.
    ///
    /// # Errors
    /// [`Error::NotInField`] if `value` is not in the field.
    pub fn try_new(field: &'a F, value: F::Elem) -> Result<Self, Error> {
        check(field, &value).map(|()| Self { field, value })
    }

    /// The image n·1 of an integer.
    pub fn integer(field: &'a F, n: i64) -> Self {
        Self { field, value: field.integer(n) }
    }

    /// Reads an element, as [`Field::parse_elem`] does.
    ///
    /// # Errors
    /// [`Error::Parse`] or [`Error::LimitExceeded`].
    pub fn parse(field: &'a F, text: &str) -> Result<Self, Error> {
        field.parse_elem(text).map(|value| Self { field, value })
    }

    /// The field.
    pub fn field(&self) -> &'a F {
        self.field
    }

    /// The bare value, as the rest of the crate takes it.
    pub fn value(&self) -> &F::Elem {
        &self.value
    }

    /// The [`value`](Self::value), without a copy.
    pub fn into_value(self) -> F::Elem {
        self.value
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.field.is_zero(&self.value)
    }

    /// The inverse, or `None` for zero.
    pub fn inv(&self) -> Option<Self> {
        self.field.inv(&self.value).map(|value| self.sibling(value))
    }

    /// The element to a power, with 0⁰ = 1. [`Field::pow`] takes a longer exponent.
    #[must_use]
    pub fn pow(&self, exponent: u64) -> Self {
        self.sibling(self.field.pow(&self.value, &exponent.into()))
    }

    /// Another element of the same field.
    pub(crate) fn sibling(&self, value: F::Elem) -> Self {
        Self { field: self.field, value }
    }
}

impl<F: Field<Elem: Copy>> Copy for Element<'_, F> {}

impl<F: Field> Eq for Element<'_, F> {}

impl<F: Field> PartialEq<i64> for Element<'_, F> {
    fn eq(&self, n: &i64) -> bool {
        self.value == self.field.integer(*n)
    }
}

/// By [index](Field#indices). Elements of different fields have no order.
impl<F: Field> PartialOrd for Element<'_, F> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (self.field == other.field).then(|| self.value.cmp(&other.value))
    }
}

impl<F: Field> Hash for Element<'_, F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

impl<F: Field> fmt::Display for Element<'_, F> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.field.format_elem(&self.value))
    }
}
