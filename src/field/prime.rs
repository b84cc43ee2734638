//! Prime fields whose modulus is known at compile time.

use core::fmt;

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use rand_core::Rng;

use super::runtime::{random_residue, word_exponent};
use super::word_bulk::WordBulk;
use super::{Bulk, Field, Fp, RuntimePrimeField};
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

impl<const P: u64> PrimeField<P> {
    /// The one run-time field that holds the tables for this prime, for the life of the program.
    fn shared() -> &'static RuntimePrimeField {
        struct Shared<const P: u64>(RuntimePrimeField);
        static FIELDS: Memo = Memo::new();
        &FIELDS.get_or_make(|| Shared::<P>(RuntimePrimeField::of_prime(Fp::<P>::MODULUS))).0
    }
}

impl<const P: u64> Default for PrimeField<P> {
    fn default() -> Self {
        let _ = Fp::<P>::MODULUS;
        Self
    }
}

impl<const P: u64> fmt::Debug for PrimeField<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "PrimeField<{}>", Fp::<P>::MODULUS.p)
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
        Fp::<P>::MODULUS.p.into()
    }

    fn degree(&self) -> usize {
        let _ = Fp::<P>::MODULUS;
        1
    }

    fn zero(&self) -> Fp<P> {
        Fp::ZERO
    }

    fn one(&self) -> Fp<P> {
        Fp::ONE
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
        Fp(random_residue(&Fp::<P>::MODULUS, rng))
    }

    fn elem_to_u64(&self, a: &Fp<P>) -> Option<u64> {
        Some(a.0)
    }

    fn elem_from_u64(&self, index: u64) -> Option<Fp<P>> {
        (index < Fp::<P>::MODULUS.p).then_some(Fp(index))
    }

    fn bulk(&self) -> impl Bulk<'_, Self> {
        WordBulk { field: self, word: Self::shared() }
    }
}
