//! Stand-ins for `collect`, and for `map` and `from_fn` on arrays, that are quick to compile.
//!
//! The standard ones go through a dozen generic functions each, and those are compiled again for every
//! closure over every field. Use these wherever the code is generic, except in a plain copy that
//! must be fast: `collect` also vectorises, and reuses its input's room.

use alloc::vec::Vec;

pub(crate) trait CollectVec: Iterator + Sized {
    #[inline(always)]
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::with_capacity(self.size_hint().0);
        for item in self {
            items.push(item);
        }
        items
    }

    /// Stops at the first error.
    #[inline(always)]
    fn try_collect_vec<T, E>(self) -> Result<Vec<T>, E>
    where
        Self: Iterator<Item = Result<T, E>>,
    {
        let mut items = Vec::with_capacity(self.size_hint().0);
        for item in self {
            items.push(item?);
        }
        Ok(items)
    }
}

impl<I: Iterator> CollectVec for I {}

/// `map` for a short array.
pub(crate) trait Each<T, const N: usize> {
    fn each<U>(self, f: impl FnMut(T) -> U) -> [U; N];
}

macro_rules! impl_each {
    ($len:literal: $($item:ident)*) => {
        impl<T> Each<T, $len> for [T; $len] {
            #[inline(always)]
            fn each<U>(self, mut f: impl FnMut(T) -> U) -> [U; $len] {
                let [$($item),*] = self;
                [$(f($item)),*]
            }
        }
    };
}
impl_each!(1: a);
impl_each!(2: a b);
impl_each!(3: a b c);
impl_each!(4: a b c d);

/// `from_fn` for plain values.
#[inline(always)]
pub(crate) fn tabulate<T: Copy + Default, const N: usize>(mut f: impl FnMut(usize) -> T) -> [T; N] {
    let mut values = [T::default(); N];
    for (i, value) in values.iter_mut().enumerate() {
        *value = f(i);
    }
    values
}
