//! Random generators: one for users, and the stream that the algorithms draw from.

use core::fmt;
use core::hash::Hash;

use rand_chacha::ChaCha8Rng;
use rand_core::{Infallible, Rng, SeedableRng, TryRng, utils};

use super::fingerprint;

/// A reproducible generator, so that one dependency is enough to start.
///
/// A seed gives the same ChaCha8 stream on every machine. Any other [`rand_core`] generator will do
/// as well: roots and factors do not depend on it. Where strangers choose the polynomials, use a
/// seed that they cannot guess, or they can pick inputs that take longer. [`SeedableRng`] takes a
/// seed of 256 bits, and `Debug` does not print it.
///
/// ```
/// use berlekamp_rabin::{Field, PrimeField, SeededRng};
///
/// let draw = || PrimeField::<65537>.random(&mut SeededRng::new(42));
/// assert_eq!(draw(), draw());
/// ```
#[derive(Clone)]
pub struct SeededRng(ChaCha8Rng);

impl SeededRng {
    /// The generator for this seed.
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    /// A sound stream with 256 bits of seed from `rng`, however poor `rng` is.
    pub(crate) fn stretch<R: Rng + ?Sized>(rng: &mut R) -> Self {
        Self(ChaCha8Rng::from_rng(rng))
    }
}

/// A seed gives the stream that it gives to `rand_chacha`'s `ChaCha8Rng`.
///
/// ```
/// use berlekamp_rabin::SeededRng;
/// use berlekamp_rabin::rand_core::{Rng, SeedableRng};
///
/// let secret = [7; 32];
/// assert_eq!(SeededRng::from_seed(secret).next_u64(), SeededRng::from_seed(secret).next_u64());
/// assert_eq!(SeededRng::seed_from_u64(42).next_u64(), SeededRng::new(42).next_u64());
/// ```
impl SeedableRng for SeededRng {
    type Seed = [u8; 32];

    fn from_seed(seed: [u8; 32]) -> Self {
        Self(ChaCha8Rng::from_seed(seed))
    }
}

/// Leaves out the state, since the seed may be a secret.
impl fmt::Debug for SeededRng {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("SeededRng").finish_non_exhaustive()
    }
}

impl TryRng for SeededRng {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(self.0.next_u32())
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(self.0.next_u64())
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        self.0.fill_bytes(bytes);
        Ok(())
    }
}

/// The source of the random choices in a search: a counter behind a mixing function (SplitMix64,
/// by Steele, Lea and Flood).
///
/// It takes one word from the caller's generator, so a generator that returns a constant cannot
/// stall a search, and a call uses the same amount of it on any CPU and any number of threads.
#[derive(Clone, Debug)]
pub struct Stream(u64);

impl Stream {
    pub(crate) fn new<R: Rng + ?Sized>(rng: &mut R) -> Self {
        Self(rng.next_u64())
    }

    /// The same stream every time, for choices that are part of a field's tables.
    pub(crate) fn fixed() -> Self {
        Self(0)
    }

    /// A stream that is seeded from `input`, so that no fixed choices are met by every input.
    pub(crate) fn of(input: &impl Hash) -> Self {
        Self(fingerprint(input))
    }

    /// An independent stream, for work that may run on another thread.
    pub(crate) fn fork(&mut self) -> Self {
        Self::new(self)
    }
}

impl TryRng for Stream {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(self.next_u64() as u32)
    }

    #[inline]
    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        Ok(z ^ (z >> 31))
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        utils::fill_bytes_via_next_word(bytes, || self.try_next_u64())
    }
}
