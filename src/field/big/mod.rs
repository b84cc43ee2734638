//! Prime fields of cryptographic size.

mod bulk;
mod prime;

use alloc::sync::Arc;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::str::FromStr;

use num_bigint::BigUint;

use super::{Bulk, Field};
use crate::Error;
use crate::kernel::Cpu;
pub use crate::kernel::big::BigResidue;
use crate::kernel::big::{BigModulus, invert};
use crate::kernel::transform::Transforms;
use crate::support::Memo;
use bulk::BigBulk;
use prime::check_prime;
pub(super) use prime::parse_modulus;

/// The integers modulo a prime of up to `LIMBS` 64-bit words, and at most 4,096 bits.
///
/// Any prime that fits will do, but the least `LIMBS` that holds it is the fastest: 4 for a 256-bit
/// prime. Clones are cheap and share the tables that the field builds on first use, so make a field
/// once and clone it.
///
/// [`Field::index_of`] turns an element into a `BigUint`. For the way back, [`Field::elem_at`] takes
/// one that is below the prime, and [`Field::big_integer`] reduces any integer.
///
/// ```
/// use berlekamp_rabin::{BigPrimeField, Field};
///
/// let field: BigPrimeField<4> = "2^255 - 19".parse()?;
/// assert_eq!(field.pow(&field.integer(2), &255u32.into()), field.integer(19));
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Security
/// Nothing here runs in constant time. Do not give it secrets where its timing can be watched.
#[derive(Clone)]
pub struct BigPrimeField<const LIMBS: usize>(Arc<BigFieldData<LIMBS>>);

struct BigFieldData<const LIMBS: usize> {
    modulus: BigModulus<LIMBS>,
    prime: BigUint,
    transforms: Transforms,
    memo: Memo,
}

impl<const LIMBS: usize> BigPrimeField<LIMBS> {
    /// The integers modulo `p`, at the cost of a few exponentiations modulo `p`.
    ///
    /// ```
    /// use berlekamp_rabin::BigPrimeField;
    /// use berlekamp_rabin::num_bigint::BigUint;
    ///
    /// let p = (BigUint::from(1u32) << 521) - 1u32;
    /// assert_eq!(BigPrimeField::<9>::new(&p)?.modulus(), &p);
    /// assert!(BigPrimeField::<8>::new(&p).is_err());
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::LimitExceeded`] if `p` has more than 4,096 bits.
    /// - [`Error::PrimeTooWide`] if it needs more than `LIMBS` words.
    /// - [`Error::NotPrime`] if it fails the Baillie–PSW test, which no known composite passes.
    pub fn new(p: &BigUint) -> Result<Self, Error> {
        const { assert!(LIMBS > 0, "a prime needs at least one limb") };
        check_prime(p, LIMBS)?;
        let modulus = BigModulus::new(p, Cpu::best());
        let transforms =
            Transforms::new(p.clone(), LIMBS, modulus.transform_radix_bits(), Cpu::best());
        Ok(Self(Arc::new(BigFieldData {
            modulus,
            prime: p.clone(),
            transforms,
            memo: Memo::new(),
        })))
    }

    /// The prime.
    pub fn modulus(&self) -> &BigUint {
        &self.0.prime
    }
}

impl<const LIMBS: usize> FromStr for BigPrimeField<LIMBS> {
    type Err = Error;

    /// Reads the prime in decimal, in hex after `0x`, or as an expression such as `2^255 - 19`.
    ///
    /// # Errors
    /// [`Error::Parse`], [`Error::LimitExceeded`] for more than 4,096 bytes of text, and those of
    /// [`new`](Self::new).
    fn from_str(text: &str) -> Result<Self, Error> {
        Self::new(&parse_modulus(text)?)
    }
}

impl<const LIMBS: usize> PartialEq for BigPrimeField<LIMBS> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0.modulus.p.limbs == other.0.modulus.p.limbs
    }
}

impl<const LIMBS: usize> Eq for BigPrimeField<LIMBS> {}

impl<const LIMBS: usize> Hash for BigPrimeField<LIMBS> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.modulus().hash(state);
    }
}

impl<const LIMBS: usize> fmt::Debug for BigPrimeField<LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("BigPrimeField").field(self.modulus()).finish()
    }
}

impl<const LIMBS: usize> Field for BigPrimeField<LIMBS> {
    type Elem = BigResidue<LIMBS>;

    fn characteristic(&self) -> BigUint {
        self.modulus().clone()
    }

    fn degree(&self) -> usize {
        1
    }

    #[inline]
    fn zero(&self) -> Self::Elem {
        BigResidue::from_word(0)
    }

    #[inline]
    fn one(&self) -> Self::Elem {
        BigResidue::from_word(1)
    }

    #[inline]
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        BigResidue(self.0.modulus.p.add(&a.0, &b.0))
    }

    #[inline]
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        BigResidue(self.0.modulus.p.sub(&a.0, &b.0))
    }

    #[inline]
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        BigResidue(self.0.modulus.mul(&a.0, &b.0))
    }

    fn index_of(&self, a: &Self::Elem) -> BigUint {
        a.value()
    }

    fn elem_at(&self, index: &BigUint) -> Option<Self::Elem> {
        (index < self.modulus()).then(|| BigResidue::truncating(index))
    }

    #[inline]
    fn contains(&self, a: &Self::Elem) -> bool {
        *a < BigResidue(self.0.modulus.p.limbs)
    }

    #[inline]
    fn square(&self, a: &Self::Elem) -> Self::Elem {
        BigResidue(self.0.modulus.square(&a.0))
    }

    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem> {
        let mut inverse = Some(*a).filter(|a| !self.is_zero(a))?;
        if inverse != self.one() {
            invert(&mut inverse.0, &self.0.modulus.p.limbs);
        }
        Some(inverse)
    }

    fn pow(&self, a: &Self::Elem, exponent: &BigUint) -> Self::Elem {
        BigResidue(self.0.modulus.pow(&a.0, exponent))
    }

    fn integer(&self, n: i64) -> Self::Elem {
        let word = n.unsigned_abs();
        let reduced = || BigResidue::from_word(word % self.0.modulus.p.limbs[0]);
        let magnitude = self.elem_from_u64(word).unwrap_or_else(reduced);
        if n < 0 { self.neg(&magnitude) } else { magnitude }
    }

    #[inline]
    fn elem_to_u64(&self, a: &Self::Elem) -> Option<u64> {
        (*a == BigResidue::from_word(a.0[0])).then_some(a.0[0])
    }

    #[inline]
    fn elem_from_u64(&self, index: u64) -> Option<Self::Elem> {
        Some(BigResidue::from_word(index)).filter(|a| self.contains(a))
    }

    #[inline]
    fn bulk(&self) -> impl Bulk<'_, Self> {
        BigBulk(self)
    }
}
