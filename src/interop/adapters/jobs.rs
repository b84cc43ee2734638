//! What the adapters offer: [`Bridge`]'s jobs, with the caller's generator.

use alloc::vec::Vec;

use rand_core::Rng;

use super::native::BridgeJob;
use crate::{Bridge, Error, Factored, Field};

pub(super) struct FindRoots<'a, T, R: ?Sized>(pub &'a [T], pub &'a mut R);

impl<T: PartialEq, R: Rng + ?Sized> BridgeJob<T> for FindRoots<'_, T, R> {
    type Output = Vec<T>;

    fn run<F: Field>(self, bridge: &Bridge<'_, F, T>) -> Result<Self::Output, Error> {
        Ok(bridge.export_roots(crate::find_roots(&bridge.import_poly(self.0)?, self.1)?))
    }
}

pub(super) struct FindRootsWithMultiplicities<'a, T, R: ?Sized>(pub &'a [T], pub &'a mut R);

impl<T: PartialEq, R: Rng + ?Sized> BridgeJob<T> for FindRootsWithMultiplicities<'_, T, R> {
    type Output = Vec<(T, usize)>;

    fn run<F: Field>(self, bridge: &Bridge<'_, F, T>) -> Result<Self::Output, Error> {
        let roots = crate::find_roots_with_multiplicities(&bridge.import_poly(self.0)?, self.1)?;
        Ok(bridge.export_sorted(roots).collect())
    }
}

pub(super) struct FindFactors<'a, T, R: ?Sized>(pub &'a [T], pub &'a mut R);

impl<T: PartialEq, R: Rng + ?Sized> BridgeJob<T> for FindFactors<'_, T, R> {
    type Output = Factored<T>;

    fn run<F: Field>(self, bridge: &Bridge<'_, F, T>) -> Result<Self::Output, Error> {
        Ok(bridge.export_factors(&crate::factor(&bridge.import_poly(self.0)?, self.1)?))
    }
}
