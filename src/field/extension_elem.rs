//! The elements of an extension field.

use core::cmp::Ordering;
use core::mem::needs_drop;

use smallvec::SmallVec;

/// Up to this degree, an element holds its coordinates without an allocation.
pub(crate) const INLINE_DEGREE: usize = 6;

/// An element of an [`ExtensionField`](crate::ExtensionField) whose base has elements of type `E`.
///
/// Elements order by [index](crate::Field#indices), that is, by their coordinates from the highest
/// down. The field does their arithmetic and prints them; [`Element`](crate::Element) pairs one
/// with its field, for operators and `Display`.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct ExtensionElem<E>(pub(crate) SmallVec<[E; INLINE_DEGREE]>);

impl<E> ExtensionElem<E> {
    /// The coefficients of 1, a, …, a^(k−1), where a is the generator: always k of them.
    #[inline]
    pub fn coordinates(&self) -> &[E] {
        &self.0
    }
}

impl<E: Clone> Clone for ExtensionElem<E> {
    #[inline(never)]
    fn clone(&self) -> Self {
        let coordinates = &self.0[..];
        match coordinates.last() {
            // A whole buffer of words is copied without a loop. What pads it has nothing to drop.
            Some(last)
                if size_of::<E>() <= 8
                    && !needs_drop::<E>()
                    && coordinates.len() <= INLINE_DEGREE =>
            {
                let buffer = core::array::from_fn(|i| coordinates.get(i).unwrap_or(last).clone());
                Self(SmallVec::from_buf_and_len(buffer, coordinates.len()))
            }
            _ if coordinates.len() <= INLINE_DEGREE => Self(self.0.clone()),
            _ => Self(SmallVec::from_vec(coordinates.to_vec())),
        }
    }

    #[inline]
    fn clone_from(&mut self, source: &Self) {
        if self.0.len() == source.0.len() {
            self.0.iter_mut().zip(&source.0).for_each(|(to, from)| to.clone_from(from));
        } else {
            *self = source.clone();
        }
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
