//! `map` and `from_fn` on arrays, in forms that are always inlined.
//!
//! A vector instruction is inlined only into a function that enables its CPU feature. The standard
//! library's helpers do not enable it, so wherever the compiler declines to inline one of them, each
//! instruction in its closure becomes a function call.

/// `map` for a short array.
pub(super) trait InlineMap<T, const N: usize> {
    fn inline_map<U>(self, f: impl FnMut(T) -> U) -> [U; N];
}

macro_rules! impl_inline_map {
    ($len:literal: $($item:ident)*) => {
        impl<T> InlineMap<T, $len> for [T; $len] {
            #[inline(always)]
            fn inline_map<U>(self, mut f: impl FnMut(T) -> U) -> [U; $len] {
                let [$($item),*] = self;
                [$(f($item)),*]
            }
        }
    };
}
impl_inline_map!(1: a);
impl_inline_map!(2: a b);
impl_inline_map!(3: a b c);
impl_inline_map!(4: a b c d);

/// `from_fn` for plain values.
#[inline(always)]
pub(super) fn inline_from_fn<T: Copy + Default, const N: usize>(
    mut f: impl FnMut(usize) -> T,
) -> [T; N] {
    let mut values = [T::default(); N];
    for (i, value) in values.iter_mut().enumerate() {
        *value = f(i);
    }
    values
}
