//! From a point to its place in a list.

use alloc::vec;
use alloc::vec::Vec;

use crate::field::{Field, Order};

/// A field gets a table by index if it has at most this many elements for each point,
const ELEMS_PER_POINT: usize = 4;

/// or this many, if the table is then short enough for the second-level cache.
const CACHED_ELEMS_PER_POINT: usize = 64;
const CACHED_LEN: usize = 1 << 16;

/// Marks an element that is not a point. No list is long enough to have this place.
const ABSENT: u32 = u32::MAX;

/// A way to find the points of one list, which each method is given again.
pub(super) enum Places {
    /// For each index in the field, the first place of that element.
    ByIndex(Vec<u32>),
    /// The places in the order of their points, for a binary search. Unlike a hash table, it cannot
    /// be made slow by a choice of points.
    Sorted(Vec<u32>),
}

impl Places {
    pub fn new<F: Field>(field: &F, points: &[F::Elem]) -> Self {
        let (q, places) = (Order::of(field).q_capped, 0..points.len() as u32);
        let ratio = if q <= CACHED_LEN { CACHED_ELEMS_PER_POINT } else { ELEMS_PER_POINT };
        if q / ratio <= points.len() {
            let mut table = vec![ABSENT; q];
            places.zip(points).rev().for_each(|(place, x)| table[index(field, x)] = place);
            return Self::ByIndex(table);
        }
        let mut sorted: Vec<_> = places.collect();
        sorted.sort_unstable_by_key(|&place| (&points[place as usize], place));
        Self::Sorted(sorted)
    }

    /// The place of `a`, which is in the field.
    #[inline]
    pub fn find<F: Field>(&self, field: &F, points: &[F::Elem], a: &F::Elem) -> Option<usize> {
        let place = match self {
            Self::ByIndex(table) => table[index(field, a)],
            Self::Sorted(sorted) => {
                sorted[sorted.binary_search_by(|&place| points[place as usize].cmp(a)).ok()?]
            }
        };
        (place != ABSENT).then_some(place as usize)
    }

    /// The two places of the first point that comes a second time.
    pub fn first_repeat<F: Field>(&self, field: &F, points: &[F::Elem]) -> Option<[usize; 2]> {
        match self {
            Self::ByIndex(table) => {
                let with_first = |(place, x)| [table[index(field, x)] as usize, place];
                points.iter().enumerate().map(with_first).find(|[first, place]| first != place)
            }
            Self::Sorted(sorted) => {
                let neighbours = sorted.windows(2).map(|pair| [pair[0] as usize, pair[1] as usize]);
                neighbours.filter(|&[i, j]| points[i] == points[j]).min_by_key(|&[_, j]| j)
            }
        }
    }
}

#[inline]
fn index<F: Field>(field: &F, a: &F::Elem) -> usize {
    field.elem_to_u64(a).expect("the field is small") as usize
}
