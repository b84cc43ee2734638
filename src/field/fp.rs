//! Operators and conversions for [`Fp`].

use core::fmt;
use core::iter::{Product, Sum};
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use core::str::FromStr;

use super::{Field, Fp, PrimeField};
use crate::Error;
use crate::error::or_panic;

impl<const P: u64> Fp<P> {
    /// The additive identity.
    pub const ZERO: Self = Self::new(0);

    /// The multiplicative identity.
    pub const ONE: Self = Self::new(1);

    /// `n` modulo `P`.
    pub const fn new(n: u64) -> Self {
        Self(n % PrimeField::<P>::modulus().p)
    }

    /// The least non-negative integer that the element stands for.
    pub const fn value(self) -> u64 {
        self.0
    }

    /// The inverse, or `None` for zero.
    pub fn inv(self) -> Option<Self> {
        (self.0 != 0).then(|| Self(PrimeField::<P>::modulus().inv(self.0)))
    }

    /// The element to a power, with 0⁰ = 1.
    ///
    /// The four operators take an `i64` on either side, so a formula reads as it does on paper:
    ///
    /// ```
    /// use berlekamp_rabin::Fp;
    ///
    /// let x = Fp::<11>::from(2);
    /// assert_eq!((x.pow(3) - 3 * x + 7) / 2, Fp::from(10));
    /// ```
    pub fn pow(self, exponent: u64) -> Self {
        Self(PrimeField::<P>::modulus().pow(self.0, exponent))
    }

    fn quotient(a: u64, b: u64) -> u64 {
        PrimeField::<P>::modulus().mul(a, or_panic(Self(b).inv().ok_or(Error::DivisionByZero)).0)
    }
}

impl<const P: u64> Default for Fp<P> {
    fn default() -> Self {
        Self::new(0)
    }
}

impl<const P: u64> fmt::Display for Fp<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl<const P: u64> fmt::Debug for Fp<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, f)
    }
}

/// Reads an integer of any size, or a formula, as [`Field::parse_elem`] does.
///
/// ```
/// use berlekamp_rabin::Fp;
///
/// assert_eq!("-4".parse(), Ok(Fp::<11>::from(7)));
/// assert_eq!("2^10 + 1".parse(), Ok(Fp::<11>::from(2)));
/// ```
///
/// # Errors
/// [`Error::Parse`] or [`Error::LimitExceeded`].
impl<const P: u64> FromStr for Fp<P> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        PrimeField::<P>.parse_elem(text)
    }
}

impl<const P: u64> From<Fp<P>> for u64 {
    fn from(a: Fp<P>) -> Self {
        a.0
    }
}

macro_rules! from_integers {
    ($($unsigned:ty, $signed:ty;)*) => {$(
        impl<const P: u64> From<$unsigned> for Fp<P> {
            fn from(n: $unsigned) -> Self {
                Self(PrimeField::<P>::modulus().reduce_wide(n as u128))
            }
        }

        impl<const P: u64> From<$signed> for Fp<P> {
            fn from(n: $signed) -> Self {
                let magnitude = Self::from(n.unsigned_abs());
                if n < 0 { -magnitude } else { magnitude }
            }
        }
    )*};
}

from_integers!(u8, i8; u16, i16; u32, i32; u64, i64; u128, i128; usize, isize;);

macro_rules! operator {
    ($Op:ident, $op:ident, $OpAssign:ident, $op_assign:ident, $on_words:expr) => {
        operator!(@on Fp<P>, $Op, $op, $OpAssign, $op_assign, $on_words);
        operator!(@on &Fp<P>, $Op, $op, $OpAssign, $op_assign, $on_words);
        operator!(@with_integer Fp<P>, $Op, $op);
        operator!(@with_integer &Fp<P>, $Op, $op);

        impl<const P: u64> $OpAssign<i64> for Fp<P> {
            #[inline]
            fn $op_assign(&mut self, n: i64) {
                self.$op_assign(Self::from(n));
            }
        }
    };
    (@with_integer $Elem:ty, $Op:ident, $op:ident) => {
        impl<const P: u64> $Op<i64> for $Elem {
            type Output = Fp<P>;

            #[inline]
            fn $op(self, n: i64) -> Fp<P> {
                self.$op(Fp::<P>::from(n))
            }
        }

        impl<const P: u64> $Op<$Elem> for i64 {
            type Output = Fp<P>;

            #[inline]
            fn $op(self, other: $Elem) -> Fp<P> {
                Fp::<P>::from(self).$op(other)
            }
        }
    };
    (@on $Right:ty, $Op:ident, $op:ident, $OpAssign:ident, $op_assign:ident, $on_words:expr) => {
        impl<const P: u64> $Op<$Right> for Fp<P> {
            type Output = Self;

            #[inline]
            fn $op(self, other: $Right) -> Self {
                Self($on_words(self.0, other.0))
            }
        }

        impl<const P: u64> $Op<$Right> for &Fp<P> {
            type Output = Fp<P>;

            #[inline]
            fn $op(self, other: $Right) -> Fp<P> {
                (*self).$op(other)
            }
        }

        impl<const P: u64> $OpAssign<$Right> for Fp<P> {
            #[inline]
            fn $op_assign(&mut self, other: $Right) {
                *self = (*self).$op(other);
            }
        }
    };
}

operator!(Add, add, AddAssign, add_assign, |a, b| PrimeField::<P>::modulus().add(a, b));
operator!(Sub, sub, SubAssign, sub_assign, |a, b| PrimeField::<P>::modulus().sub(a, b));
operator!(Mul, mul, MulAssign, mul_assign, |a, b| PrimeField::<P>::modulus().mul(a, b));
operator!(Div, div, DivAssign, div_assign, Self::quotient);

impl<const P: u64> Neg for Fp<P> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self::new(0) - self
    }
}

impl<const P: u64> Neg for &Fp<P> {
    type Output = Fp<P>;

    #[inline]
    fn neg(self) -> Fp<P> {
        -*self
    }
}

impl<const P: u64> Sum for Fp<P> {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::new(0), Add::add)
    }
}

impl<'a, const P: u64> Sum<&'a Self> for Fp<P> {
    fn sum<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
        terms.copied().sum()
    }
}

impl<const P: u64> Product for Fp<P> {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(Self::new(1), Mul::mul)
    }
}

impl<'a, const P: u64> Product<&'a Self> for Fp<P> {
    fn product<I: Iterator<Item = &'a Self>>(factors: I) -> Self {
        factors.copied().product()
    }
}
