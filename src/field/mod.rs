//! The [`Field`] trait and the prime fields.

pub(crate) mod big;
pub(crate) mod bulk;
pub(crate) mod conway;
pub(crate) mod element;
mod extension_elem;
mod fp;
mod kind;
mod order;
mod prime;
mod runtime;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod text;
mod word_bulk;
pub(crate) mod word_extension;

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt::Debug;
use core::hash::Hash;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Pow, ToPrimitive};
use rand_core::Rng;

use crate::Error;
pub use crate::kernel::Fp;
pub(crate) use bulk::{Bulk, Cutoffs, Plain, Subfield, remember};
pub use element::Element;
pub use extension_elem::ExtensionElem;
pub(crate) use extension_elem::INLINE_DEGREE;
pub(crate) use kind::Kind;
pub(crate) use order::{Order, is_odd_extension};
pub(crate) use prime::NamedPrime;
pub use prime::PrimeField;
pub use runtime::RuntimePrimeField;

/// A finite field: a value that describes the field and does arithmetic on its elements.
///
/// One trait serves primes known at compile time, primes read from a file and extension fields,
/// with no global modulus.
///
/// ```
/// use berlekamp_rabin::{Field, RuntimePrimeField};
///
/// let field = RuntimePrimeField::new(11)?;
/// let seven = field.integer(-4);
/// assert_eq!(field.mul(&seven, &seven), 5);
/// assert_eq!(field.inv(&seven), Some(8));
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Indices
/// Each element has an *index* below the field's order. In a prime field it is the least
/// non-negative integer that the element stands for. In GF(p^k) it is the number whose base-p
/// digits are the element's coordinates, lowest power of the generator first: in GF(2^k), its bit
/// pattern. Elements order by index.
///
/// # Implementing it
/// The required methods are enough for every algorithm in the crate, Karatsuba's multiplication
/// included. A prime field below 2^64 also gets the kernels of [`RuntimePrimeField`] for all but
/// the shortest jobs, which convert their coefficients by index.
///
/// Override [`inv`](Self::inv) if you have something faster than Fermat's little theorem,
/// and [`contains`](Self::contains) if `Elem` has values that are not elements. An implementation
/// that breaks the field laws may get wrong answers, a panic or an endless search, but never
/// undefined behaviour.
///
/// The arithmetic methods take it on trust that their operands are elements. Functions such as
/// [`Poly::new`](crate::Poly::new) check values where they enter.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a field",
    label = "a field is needed here",
    note = "name the field and not its element: write `PrimeField<11>` for `Fp<11>`",
    note = "pass a field by value: write `field.clone()` for `&field`, which is cheap"
)]
pub trait Field: Clone + PartialEq + Debug + Send + Sync + 'static {
    /// An element. Equal elements must be equal values, and must order by index.
    type Elem: Clone + Ord + Hash + Debug + Send + Sync + 'static;

    /// The prime p, for a field of p^k elements.
    fn characteristic(&self) -> BigUint;

    /// The degree k over the prime field, for a field of p^k elements.
    fn degree(&self) -> usize;

    /// The additive identity.
    fn zero(&self) -> Self::Elem;

    /// The multiplicative identity.
    fn one(&self) -> Self::Elem;

    /// a + b.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// a − b.
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// a · b.
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// The [index](Field#indices) of `a`.
    fn index_of(&self, a: &Self::Elem) -> BigUint;

    /// The element with this [index](Field#indices), or `None` unless it is below the field's order.
    fn elem_at(&self, index: &BigUint) -> Option<Self::Elem>;

    /// The number of elements, p^k.
    fn order(&self) -> BigUint {
        self.characteristic().pow(self.degree())
    }

    /// Whether this value is an element of this field.
    fn contains(&self, a: &Self::Elem) -> bool {
        self.elem_at(&self.index_of(a)).as_ref() == Some(a)
    }

    /// Whether `a` is zero.
    #[inline]
    fn is_zero(&self, a: &Self::Elem) -> bool {
        *a == self.zero()
    }

    /// −a.
    #[inline]
    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        self.sub(&self.zero(), a)
    }

    /// a².
    #[inline]
    fn square(&self, a: &Self::Elem) -> Self::Elem {
        self.mul(a, a)
    }

    /// 1/a, or `None` for zero.
    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem> {
        (!self.is_zero(a)).then(|| self.pow(a, &(self.order() - 2u32)))
    }

    /// a/b, or `None` if `b` is zero.
    fn div(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        Some(self.mul(a, &self.inv(b)?))
    }

    /// `a` to the power `exponent`, with 0⁰ = 1.
    fn pow(&self, a: &Self::Elem, exponent: &BigUint) -> Self::Elem {
        crate::support::power(a, exponent, |x| self.square(x), |x, y| self.mul(x, y))
            .unwrap_or_else(|| self.one())
    }

    /// The image n·1 of an integer: n modulo the characteristic, so n mod 2 in GF(2^k).
    fn integer(&self, n: i64) -> Self::Elem {
        self.big_integer(&n.into())
    }

    /// The image n·1 of an integer of any size.
    fn big_integer(&self, n: &BigInt) -> Self::Elem {
        let residue = n.mod_floor(&self.characteristic().into());
        self.elem_at(residue.magnitude()).expect("the characteristic is at most the order")
    }

    /// A random element, within 2⁻⁶⁴ of uniform. It depends only on what `rng` returns.
    fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> Self::Elem {
        // Reducing a longer number needs no retries, so no generator can stall it.
        let order = self.order();
        let mut bytes = vec![0; 8 * (order.bits().div_ceil(64) as usize + 1)];
        rng.fill_bytes(&mut bytes);
        self.elem_at(&(BigUint::from_bytes_le(&bytes) % order)).expect("it is below the order")
    }

    /// The [index](Field#indices) of `a`, if it fits in 64 bits.
    fn elem_to_u64(&self, a: &Self::Elem) -> Option<u64> {
        self.index_of(a).to_u64()
    }

    /// The element with this [index](Field#indices), or `None` unless it is below the field's order.
    fn elem_from_u64(&self, index: u64) -> Option<Self::Elem> {
        self.elem_at(&index.into())
    }

    /// The [index](Field#indices) of `a`, low byte first, as wide as the field's largest index.
    fn elem_to_bytes(&self, a: &Self::Elem) -> Vec<u8> {
        let mut bytes = self.index_of(a).to_bytes_le();
        bytes.resize((self.order() - 1u32).bits().div_ceil(8) as usize, 0);
        bytes
    }

    /// The element with this [index](Field#indices), low byte first and of any width, or `None` unless
    /// it is below the field's order.
    fn elem_from_bytes(&self, bytes: &[u8]) -> Option<Self::Elem> {
        self.elem_at(&BigUint::from_bytes_le(bytes))
    }

    /// The generator of each level above the prime field, with its degree over the level below.
    ///
    /// Text calls them `a`, `b` and so on. Only a tower needs to override this.
    fn generators(&self) -> Vec<(Self::Elem, usize)> {
        self.elem_at(&self.characteristic()).map(|a| (a, self.degree())).into_iter().collect()
    }

    /// Reads an element, written as a constant is for [`Poly::parse`](crate::Poly::parse).
    ///
    /// # Errors
    /// [`Error::Parse`], with the position and the cause, or [`Error::LimitExceeded`].
    fn parse_elem(&self, text: &str) -> Result<Self::Elem, Error> {
        text::parse_elem(self, text)
    }

    /// An element as text that [`parse_elem`](Self::parse_elem) reads back.
    fn format_elem(&self, a: &Self::Elem) -> String {
        text::format_elem(self, a)
    }

    /// What a built-in field offers beyond single elements: kernels and tables. Not public API.
    #[doc(hidden)]
    #[inline]
    fn bulk(&self) -> impl Bulk<'_, Self> {
        Plain(self)
    }
}

/// An error unless `field` contains `a`.
#[inline]
pub(crate) fn check<F: Field>(field: &F, a: &F::Elem) -> Result<(), Error> {
    #[cold]
    fn refuse<F: Field>(field: &F, a: &F::Elem) -> Error {
        Error::NotInField { value: format!("{a:?}"), order: field.order() }
    }
    if field.contains(a) { Ok(()) } else { Err(refuse(field, a)) }
}

/// Counts a small job, and says whether the field is still so new that it should build no table for
/// it. A field that cannot keep tables is never new.
#[inline]
pub(crate) fn count_job_and_is_new<F: Field>(field: &F) -> bool {
    field.bulk().memo().is_some_and(|memo| !memo.is_warm())
}

/// 1/a, for an `a` that the caller knows is not zero.
#[track_caller]
pub(crate) fn invert<F: Field>(field: &F, a: &F::Elem) -> F::Elem {
    field.inv(a).expect("a non-zero element of a field has an inverse")
}

/// −1/2, in odd characteristic.
pub(crate) fn minus_half<F: Field>(field: &F) -> F::Elem {
    if let Some(words) = field.bulk().word_field() {
        return field.elem_from_u64(words.modulus() / 2).expect("(p − 1)/2 is below p");
    }
    struct MinusHalf<E>(E);
    remember(field, || MinusHalf(invert(field, &field.integer(-2)))).0.clone()
}

/// Inverts non-zero elements in place, with one inversion and three products each (Montgomery).
pub(crate) fn invert_all<F: Field>(field: &F, elems: &mut [F::Elem]) {
    let mut product = field.one();
    let mut prefixes = Vec::with_capacity(elems.len());
    for a in &*elems {
        let next = field.mul(&product, a);
        prefixes.push(core::mem::replace(&mut product, next));
    }
    let mut inverse = invert(field, &product);
    for (a, prefix) in elems.iter_mut().zip(prefixes).rev() {
        (*a, inverse) = (field.mul(&inverse, &prefix), field.mul(&inverse, a));
    }
}

/// 1, a, a², …
pub(crate) fn powers<F: Field>(field: &F, a: &F::Elem) -> impl Iterator<Item = F::Elem> {
    core::iter::successors(Some(field.one()), move |power| Some(field.mul(power, a)))
}
