//! The elements of an extension field.

use core::cmp::Ordering;

use smallvec::SmallVec;

/// Up to this degree, an element holds its coordinates without an allocation.
pub(crate) const INLINE_DEGREE: usize = 6;

/// An element of an [`ExtensionField`](crate::ExtensionField) whose base has elements of type `E`.
///
/// Elements order by [index](crate::Field#indices), that is, by their coordinates from the highest
/// down. The field does their arithmetic and prints them; [`Element`](crate::Element) pairs one
/// with its field, for operators and `Display`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ExtensionElem<E>(pub(crate) SmallVec<[E; INLINE_DEGREE]>);

impl<E> ExtensionElem<E> {
    /// The coefficients of 1, a, …, a^(k−1), where a is the generator: always k of them.
    #[inline]
    pub fn coordinates(&self) -> &[E] {
        &self.0
    }
}

impl<E: Ord> Ord for ExtensionElem<E> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.iter().rev().cmp(other.0.iter().rev())
    }
}

impl<E: Ord> PartialOrd for ExtensionElem<E> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
