//! Trying a new bridge against the other library's own sums and products.

use core::iter::repeat_with;
use core::ops::{Add, Mul};

use super::Bridge;
use crate::support::{Stream, power};
use crate::{Error, Field};

/// How many random pairs are tried.
const SAMPLES: usize = 8;

pub(super) const LOSSY: &str = "an element does not come back from the bridge unchanged, so its \
                                closures leave out part of the type, or its field is too small";

/// The first law that a bridge breaks.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Flaw {
    NotInverse,
    NotOne,
    Characteristic,
    Sum,
    Product,
}

impl Flaw {
    pub fn error(self) -> Error {
        Error::invalid(match self {
            Self::NotInverse => {
                "the bridge's two closures do not undo each other; check that both put the low \
                 byte or coordinate first, and that neither gives Montgomery's form"
            }
            Self::NotOne => {
                "the index 1 does not convert to the other type's 1; convert canonical values and \
                 not Montgomery's form, and for another basis use Bridge::extension or \
                 Bridge::binary"
            }
            Self::Characteristic => {
                "the other type has another modulus: its characteristic is not this field's prime"
            }
            Self::Sum => {
                "the other type's sums are not this field's; check the byte order, and that \
                 coordinates are not logarithms"
            }
            Self::Product => {
                "the other type's products are not this field's, so its modulus or basis differs; \
                 Bridge::extension and Bridge::binary find those out for any field"
            }
        })
    }
}

impl<F: Field, T: Clone + PartialEq + Add<Output = T> + Mul<Output = T>> Bridge<'_, F, T> {
    /// Large indices come last, as a closure for a smaller prime may panic on one.
    pub(super) fn check(&self) -> Result<(), Flaw> {
        let field = &self.field;
        let require = |holds: bool, flaw| if holds { Ok(()) } else { Err(flaw) };
        let convert = |a: &F::Elem| {
            let theirs = self.convert(a);
            require(self.import(&theirs).as_ref() == Ok(a), Flaw::NotInverse).map(|()| theirs)
        };

        let (zero, one) = (convert(&field.zero())?, convert(&field.one())?);
        require(is_one(&one), Flaw::NotOne)?;
        let sum = |a: &T, b: &T| a.clone() + b.clone();
        let p_ones = power(&one, &field.characteristic(), |a| sum(a, a), sum);
        require(p_ones == Some(zero), Flaw::Characteristic)?;

        // The product g·g^(k−1) depends on every coefficient of a level's modulus.
        let overflows =
            field.generators().into_iter().map(|(g, k)| (field.pow(&g, &(k - 1).into()), g));
        let mut rng = Stream::fixed();
        let random = repeat_with(|| (field.random(&mut rng), field.random(&mut rng)));
        for (a, b) in overflows.chain(random.take(SAMPLES)) {
            let (x, y) = (convert(&a)?, convert(&b)?);
            require(sum(&x, &y) == self.convert(&field.add(&a, &b)), Flaw::Sum)?;
            require(x * y == self.convert(&field.mul(&a, &b)), Flaw::Product)?;
        }
        Ok(())
    }

    pub(super) fn checked(self) -> Result<Self, Error> {
        self.check().map(|()| self).map_err(Flaw::error)
    }
}

/// In a field, only 0 and 1 are their own squares, and only 0 is its own double.
pub(super) fn is_one<T: Clone + PartialEq + Add<Output = T> + Mul<Output = T>>(a: &T) -> bool {
    a.clone() * a.clone() == *a && a.clone() + a.clone() != *a
}
