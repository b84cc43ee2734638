//! The layout of [`Fp`], which lets the kernels treat its slices as slices of words.

/// An element of [`PrimeField<P>`](crate::PrimeField), with the usual operators.
///
/// ```
/// use berlekamp_rabin::Fp;
///
/// let a = Fp::<11>::from(-4);
/// assert_eq!(a * a, Fp::from(5));
/// assert_eq!((Fp::from(1) / a).value(), 8);
/// ```
///
/// # Panics
/// `/` panics if the divisor is zero; [`inv`](Self::inv) does not.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Fp<const P: u64>(pub(crate) u64);

/// An element that is stored as its least non-negative residue.
pub(crate) trait Residue: Sized {
    /// The prime, if the type names it, as `Fp<P>` does.
    const NAMED_PRIME: Option<u64>;

    fn words(elems: &[Self]) -> &[u64];
    fn words_mut(elems: &mut [Self]) -> &mut [u64];
    fn from_word(word: u64) -> Self;
}

impl Residue for u64 {
    const NAMED_PRIME: Option<u64> = None;

    fn words(elems: &[u64]) -> &[u64] {
        elems
    }

    fn words_mut(elems: &mut [u64]) -> &mut [u64] {
        elems
    }

    fn from_word(word: u64) -> Self {
        word
    }
}

impl<const P: u64> Residue for Fp<P> {
    const NAMED_PRIME: Option<u64> = Some(P);

    fn words(elems: &[Self]) -> &[u64] {
        // SAFETY: `Fp` is a transparent wrapper of `u64`.
        unsafe { core::slice::from_raw_parts(elems.as_ptr().cast(), elems.len()) }
    }

    fn words_mut(elems: &mut [Self]) -> &mut [u64] {
        // SAFETY: as above; and no unsafe code relies on the value being below `P`.
        unsafe { core::slice::from_raw_parts_mut(elems.as_mut_ptr().cast(), elems.len()) }
    }

    fn from_word(word: u64) -> Self {
        Self(word)
    }
}
