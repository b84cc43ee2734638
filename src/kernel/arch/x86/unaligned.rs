//! Vectors to and from slices.
//!
//! The intrinsics for this check their pointers in a debug build, which halves the kernels' speed.

#[repr(C, packed)]
struct Unaligned<V>(V);

/// The first vector's worth of `words`. Panics if there is less.
///
/// # Safety
/// `V` and `W` have no padding, and any bits are a value of either.
#[inline(always)]
pub(super) unsafe fn load<V: Copy, W>(words: &[W]) -> V {
    let first = words[..size_of::<V>() / size_of::<W>()].as_ptr();
    // SAFETY: the slice is a whole vector long.
    unsafe { (*first.cast::<Unaligned<V>>()).0 }
}

/// Overwrites the first vector's worth of `words`. Panics if there is less.
///
/// # Safety
/// As for [`load`].
#[inline(always)]
pub(super) unsafe fn store<V: Copy, W>(words: &mut [W], a: V) {
    let first = words[..size_of::<V>() / size_of::<W>()].as_mut_ptr();
    // SAFETY: the slice is a whole vector long.
    unsafe { (*first.cast::<Unaligned<V>>()).0 = a }
}
