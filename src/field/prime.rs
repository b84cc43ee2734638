//! Prime fields whose modulus is known at compile time.

use core::fmt;
use core::marker::PhantomData;

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use rand_core::Rng;

use super::runtime::{random_residue, word_exponent};
use super::word_bulk::WordBulk;
use super::{Bulk, Field, Fp, RuntimePrimeField};
use crate::kernel::word::{WordModulus, is_prime};
use crate::support::Memo;

/// The integers modulo a prime `P` below 2^64 that is known at compile time.
///
/// ```
/// use berlekamp_rabin::{Field, Fp, PrimeField};
///
/// assert_eq!(PrimeField::<11>.integer(-4), Fp::from(7));
/// ```
///
/// A composite `P` fails `cargo build`, though not `cargo check`:
///
/// ```compile_fail,E0080
/// use berlekamp_rabin::{Field, PrimeField};
///
/// PrimeField::<15>.one();
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct PrimeField<const P: u64>;

/// The check, at compile time, that a field whose type names a prime names a true one.
pub(crate) struct NamedPrime<F>(PhantomData<F>);

impl<F: Field> NamedPrime<F> {
    /// Mentioning this fails the build for a composite `P`.
    ///
    /// The compiler adds a note for each mention that a program reaches, and shows the call of the
    /// first function that has one. So it is mentioned only where a program most often starts, in
    /// the main constructors of a polynomial, and in [`PrimeField::modulus`].
    pub const IS_PRIME: () = if let Some(p) = Self::named_by(F::bulk) {
        assert!(
            is_prime(p),
            "the P in PrimeField<P> or Fp<P> is not prime, so the integers modulo P are not a \
             field. Write a prime. For a field of prime-power order use BinaryField or \
             ExtensionField, and for roots modulo a composite use roots_modulo"
        );
    };

    /// The type that `Field::bulk` returns has no name, so it is inferred from the method.
    const fn named_by<'a, B: Bulk<'a, F>>(_: fn(&'a F) -> B) -> Option<u64> {
        B::NAMED_PRIME
    }
}

impl<const P: u64> PrimeField<P> {
    /// Every way to make an element goes through this, so a composite `P` fails the build.
    #[inline(always)]
    pub(super) const fn modulus() -> &'static WordModulus {
        let () = NamedPrime::<Self>::IS_PRIME;
        // The check refuses 0 and 1, which must not cause a second error here.
        &const { WordModulus::new(if P < 2 { 2 } else { P }) }
    }

    /// The one run-time field that holds the tables for this prime, for the life of the program.
    fn shared() -> &'static RuntimePrimeField {
        struct Shared<const P: u64>(RuntimePrimeField);
        static FIELDS: Memo = Memo::new();
        &FIELDS.get_or_make(|| Shared::<P>(RuntimePrimeField::of_prime(*Self::modulus()))).0
    }
}

impl<const P: u64> Default for PrimeField<P> {
    fn default() -> Self {
        Self::modulus();
        Self
    }
}

impl<const P: u64> fmt::Debug for PrimeField<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "PrimeField<{}>", Self::modulus().p)
    }
}

impl<const P: u64> From<PrimeField<P>> for RuntimePrimeField {
    fn from(_: PrimeField<P>) -> Self {
        PrimeField::<P>::shared().clone()
    }
}

impl<const P: u64> Field for PrimeField<P> {
    type Elem = Fp<P>;

    fn characteristic(&self) -> BigUint {
        Self::modulus().p.into()
    }

    fn degree(&self) -> usize {
        Self::modulus();
        1
    }

    fn zero(&self) -> Fp<P> {
        Fp::new(0)
    }

    fn one(&self) -> Fp<P> {
        Fp::new(1)
    }

    fn add(&self, a: &Fp<P>, b: &Fp<P>) -> Fp<P> {
        a + b
    }

    fn sub(&self, a: &Fp<P>, b: &Fp<P>) -> Fp<P> {
        a - b
    }

    fn mul(&self, a: &Fp<P>, b: &Fp<P>) -> Fp<P> {
        a * b
    }

    fn index_of(&self, a: &Fp<P>) -> BigUint {
        a.0.into()
    }

    fn elem_at(&self, index: &BigUint) -> Option<Fp<P>> {
        self.elem_from_u64(index.to_u64()?)
    }

    fn contains(&self, _: &Fp<P>) -> bool {
        true
    }

    fn inv(&self, a: &Fp<P>) -> Option<Fp<P>> {
        a.inv()
    }

    fn pow(&self, a: &Fp<P>, exponent: &BigUint) -> Fp<P> {
        a.pow(word_exponent(exponent, P))
    }

    fn integer(&self, n: i64) -> Fp<P> {
        n.into()
    }

    fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> Fp<P> {
        Fp(random_residue(Self::modulus(), rng))
    }

    fn elem_to_u64(&self, a: &Fp<P>) -> Option<u64> {
        Some(a.0)
    }

    fn elem_from_u64(&self, index: u64) -> Option<Fp<P>> {
        (index < Self::modulus().p).then_some(Fp(index))
    }

    fn bulk(&self) -> impl Bulk<'_, Self> {
        WordBulk { field: self, word: Self::shared() }
    }
}
