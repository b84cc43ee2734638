//! Prime fields whose word-sized modulus is known only at run time.

use alloc::sync::Arc;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::str::FromStr;

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use once_cell::race::OnceBox;
use rand_core::Rng;

use super::big::parse_modulus;
use super::word_bulk::WordBulk;
use super::{Bulk, Field, Order};
use crate::Error;
use crate::kernel::Cpu;
use crate::kernel::transform::Transforms;
use crate::kernel::word::{WordKernels, WordModulus, prime_modulus};
use crate::support::Memo;

/// The integers modulo a prime below 2^64 that is known only at run time.
///
/// Its elements are the `u64` values below the prime. It runs on the same kernels as
/// [`PrimeField`](crate::PrimeField). Clones are cheap and share the tables that the field builds
/// on first use, so make a field once and clone it.
///
/// **`a * b + c` on these elements compiles, but is integer arithmetic, with no reduction.** Use the
/// field's methods, or wrap the values in [`Element`](crate::Element).
///
/// ```
/// use berlekamp_rabin::{Field, RuntimePrimeField};
///
/// let field = RuntimePrimeField::new(u64::MAX - 58)?;
/// assert_eq!(field.add(&field.integer(-1), &3), 2);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
#[derive(Clone)]
pub struct RuntimePrimeField(Arc<WordFieldData>);

/// Making this takes a few products and no allocation: a `BigUint` holds one word in place.
struct WordFieldData {
    kernels: WordKernels,
    transforms: OnceBox<Transforms>,
    size: Order,
    memo: Memo,
}

impl RuntimePrimeField {
    /// The integers modulo `p`.
    ///
    /// It costs a test of primality, which takes about a microsecond, and one small allocation. Tables
    /// are built later, by the calls that need them.
    ///
    /// # Errors
    /// [`Error::NotPrime`] if `p` is 0, 1 or composite. The test is exact.
    pub fn new(p: u64) -> Result<Self, Error> {
        prime_modulus(p).map(Self::of_prime).ok_or_else(|| Error::NotPrime { modulus: p.into() })
    }

    /// The field of a prime that a user's type vouches for. The first few primes keep theirs, and
    /// so their tables, for the life of the program.
    pub(crate) fn kept(p: u64) -> Self {
        static FIELDS: [OnceBox<RuntimePrimeField>; 32] = [const { OnceBox::new() }; 32];
        let make = || Self::of_prime(WordModulus::new(p));
        let mut kept = FIELDS.iter().map(|slot| slot.get_or_init(|| make().into()));
        kept.find(|field| field.modulus() == p).map_or_else(make, Self::clone)
    }

    pub(crate) fn of_integer(p: &BigUint) -> Result<Self, Error> {
        Self::new(p.to_u64().ok_or(Error::PrimeTooWide { bits: p.bits(), limbs: 1 })?)
    }

    pub(super) fn of_prime(modulus: WordModulus) -> Self {
        Self::on_cpu(modulus, Cpu::best())
    }

    pub(crate) fn on_cpu(modulus: WordModulus, cpu: Cpu) -> Self {
        let kernels = WordKernels::new(modulus, cpu);
        let size = Order::from_sizes(modulus.p.into(), modulus.p.into());
        Self(Arc::new(WordFieldData {
            kernels,
            transforms: OnceBox::new(),
            size,
            memo: Memo::new(),
        }))
    }

    #[inline]
    pub(crate) fn kernels(&self) -> &WordKernels {
        &self.0.kernels
    }

    #[inline]
    pub(super) fn transforms(&self) -> &Transforms {
        let WordKernels { modulus, cpu, .. } = self.kernels();
        self.0.transforms.get_or_init(|| Transforms::for_word(*modulus, *cpu).into())
    }

    #[inline]
    pub(super) fn size(&self) -> &Order {
        &self.0.size
    }

    #[inline]
    pub(super) fn memo(&self) -> &Memo {
        &self.0.memo
    }

    /// The prime.
    #[inline]
    pub fn modulus(&self) -> u64 {
        self.0.kernels.modulus.p
    }
}

impl FromStr for RuntimePrimeField {
    type Err = Error;

    /// Reads the prime in decimal, in hex after `0x`, or as an expression such as `2^61 - 1`.
    ///
    /// # Errors
    /// [`Error::Parse`], [`Error::LimitExceeded`] for more than 4,096 bytes of text,
    /// [`Error::PrimeTooWide`] and [`Error::NotPrime`].
    fn from_str(text: &str) -> Result<Self, Error> {
        Self::of_integer(&parse_modulus(text)?)
    }
}

impl PartialEq for RuntimePrimeField {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.modulus() == other.modulus()
    }
}

impl Eq for RuntimePrimeField {}

impl Hash for RuntimePrimeField {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.modulus().hash(state);
    }
}

impl fmt::Debug for RuntimePrimeField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("RuntimePrimeField").field(&self.modulus()).finish()
    }
}

impl Field for RuntimePrimeField {
    type Elem = u64;

    fn characteristic(&self) -> BigUint {
        self.modulus().into()
    }

    fn degree(&self) -> usize {
        1
    }

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.0.kernels.modulus.add(*a, *b)
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.0.kernels.modulus.sub(*a, *b)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.0.kernels.modulus.mul(*a, *b)
    }

    fn index_of(&self, a: &u64) -> BigUint {
        (*a).into()
    }

    fn elem_at(&self, index: &BigUint) -> Option<u64> {
        self.elem_from_u64(index.to_u64()?)
    }

    #[inline]
    fn contains(&self, a: &u64) -> bool {
        *a < self.modulus()
    }

    fn inv(&self, a: &u64) -> Option<u64> {
        let a = self.0.kernels.modulus.reduce(*a);
        (a != 0).then(|| self.0.kernels.modulus.inv(a))
    }

    fn pow(&self, a: &u64, exponent: &BigUint) -> u64 {
        self.0.kernels.modulus.pow(*a, word_exponent(exponent, self.modulus()))
    }

    #[inline]
    fn integer(&self, n: i64) -> u64 {
        let magnitude = self.0.kernels.modulus.reduce(n.unsigned_abs());
        if n < 0 { self.neg(&magnitude) } else { magnitude }
    }

    fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> u64 {
        random_residue(&self.0.kernels.modulus, rng)
    }

    #[inline]
    fn elem_to_u64(&self, a: &u64) -> Option<u64> {
        Some(*a)
    }

    #[inline]
    fn elem_from_u64(&self, index: u64) -> Option<u64> {
        self.contains(&index).then_some(index)
    }

    #[inline]
    fn bulk(&self) -> impl Bulk<'_, Self> {
        WordBulk { field: self, word: self }
    }
}

/// What the default [`Field::random`] gives, without its big integers.
pub(super) fn random_residue<R: Rng + ?Sized>(modulus: &WordModulus, rng: &mut R) -> u64 {
    let (low, high) = (rng.next_u64(), rng.next_u64());
    modulus.reduce_wide(u128::from(high) << 64 | u128::from(low))
}

/// An exponent that fits a word and acts as `exponent` does on every residue, zero included.
#[inline]
pub(super) fn word_exponent(exponent: &BigUint, p: u64) -> u64 {
    let reduced = || ((exponent - 1u32) % (p - 1)).to_u64().expect("it is below p") + 1;
    exponent.to_u64().unwrap_or_else(reduced)
}
