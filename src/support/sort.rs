//! A sort that is compiled once. The standard library's is several pages of code for each type.

use alloc::vec::Vec;
use core::cmp::Ordering;

/// Up to this length, insertion is faster than sorting places.
const SHORT_LEN: usize = 12;

/// Sorts ascending, and keeps the standard library's speed for words.
pub(crate) fn sort<T: Ord>(items: &mut [T]) {
    if const { size_of::<T>() <= 8 } { items.sort_unstable() } else { sort_by(items, T::cmp) }
}

#[inline(never)]
pub(crate) fn sort_by<T>(items: &mut [T], order: impl Fn(&T, &T) -> Ordering) {
    if items.len() <= SHORT_LEN {
        for end in 1..items.len() {
            let place = items[..end].partition_point(|item| order(item, &items[end]).is_le());
            (place..end).for_each(|i| items.swap(i, end));
        }
        return;
    }
    let mut sources = sorted_places(items.len(), &|i, j| order(&items[i], &items[j]));
    for start in 0..items.len() {
        let mut place = start;
        while sources[place] != start {
            items.swap(place, sources[place]);
            let next = sources[place];
            (sources[place], place) = (place, next);
        }
        sources[place] = place;
    }
}

fn sorted_places(len: usize, order: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places = Vec::from_iter(0..len);
    places.sort_unstable_by(|&i, &j| order(i, j));
    places
}

#[test]
fn it_agrees_with_the_standard_sort() {
    for len in (0..30).chain([1000]) {
        let mut items: Vec<u128> = (0..len).map(|i| i * i * 7919 % 101).collect();
        let mut expected = items.clone();
        expected.sort_unstable();
        sort(&mut items);
        assert_eq!(items, expected);
    }
}
