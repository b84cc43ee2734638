//! Chooses our own type for a foreign field, and builds it once.

use core::marker::PhantomData;

use num_bigint::BigUint;
use smallvec::SmallVec;

use super::Foreign;
use crate::support::Memo;
use crate::{BigPrimeField, Bridge, Error, Field, RuntimePrimeField};

/// Work that can run over any of our fields: a closure that is generic over its bridge.
pub(super) trait BridgeJob<T> {
    type Output;

    fn run<F: Field>(self, bridge: &Bridge<'_, F, T>) -> Result<Self::Output, Error>;
}

/// Runs `job` over our type for the field `U`. The choice is made at compile time, so that only one
/// type's code is generated.
pub(super) fn run<U: Foreign, J: BridgeJob<U::Elem>>(job: J) -> Result<J::Output, Error> {
    macro_rules! first_that_fits {
        ($($limbs:literal)*) => {
            if const { U::PRIME_BITS <= 64 } {
                run_over::<U, _, _>(job, RuntimePrimeField::of_integer)
            } $(else if const { U::PRIME_BITS <= 64 * $limbs } {
                run_over::<U, _, _>(job, BigPrimeField::<$limbs>::new)
            })* else {
                run_over::<U, _, _>(job, BigPrimeField::<64>::new)
            }
        };
    }
    // Every width up to P-521's, then those of the pairing-friendly cycles.
    first_that_fits!(2 3 4 5 6 7 8 9 12 13 16)
}

fn run_over<U: Foreign, J: BridgeJob<U::Elem>, F: Field>(
    job: J,
    prime_field: fn(&BigUint) -> Result<F, Error>,
) -> Result<J::Output, Error> {
    let base = || prime_field(&U::characteristic());
    if const { U::IS_PRIME } {
        let to_bytes = |a: &_| U::to_bytes(&U::coordinates(a).next().expect("the degree is 1"));
        let from_bytes = |bytes: &[u8]| U::from_coordinates(&[U::from_bytes(bytes)]);
        job.run(kept::<U, _>(|| Bridge::new(base()?, to_bytes, from_bytes))?)
    } else {
        let coordinates = |a: &_| U::coordinates(a).collect::<SmallVec<[_; 6]>>();
        job.run(kept::<U, _>(|| {
            let base = Bridge::new(base()?, U::to_bytes, U::from_bytes)?;
            base.extension(U::degree(), coordinates, U::from_coordinates)
        })?)
    }
}

/// The program's one bridge for `U`, so that its field and that field's tables are built once.
fn kept<U: Foreign, B: Send + Sync + 'static>(
    make: impl FnOnce() -> Result<B, Error>,
) -> Result<&'static B, Error> {
    static BRIDGES: Memo = Memo::new();
    let (bridge, _) = BRIDGES.get_or_make(|| (make(), PhantomData::<fn() -> U>));
    bridge.as_ref().map_err(Error::clone)
}
