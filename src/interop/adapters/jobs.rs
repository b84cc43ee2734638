//! What the adapters offer: [`Bridge`]'s jobs, with the caller's generator.

use alloc::vec::Vec;

use rand_core::Rng;

use super::native::Job;
use crate::{Bridge, Error, Factored, Field};

pub(super) struct Roots<'a, T, R: ?Sized>(pub &'a [T], pub &'a mut R);

impl<T: PartialEq, R: Rng + ?Sized> Job<T> for Roots<'_, T, R> {
    type Output = Vec<T>;

    fn run<F: Field>(self, bridge: &Bridge<'_, F, T>) -> Result<Self::Output, Error> {
        Ok(bridge.export_roots(crate::find_roots(&bridge.import_poly(self.0)?, self.1)?))
    }
}

pub(super) struct CountedRoots<'a, T, R: ?Sized>(pub &'a [T], pub &'a mut R);

impl<T: PartialEq, R: Rng + ?Sized> Job<T> for CountedRoots<'_, T, R> {
    type Output = Vec<(T, usize)>;

    fn run<F: Field>(self, bridge: &Bridge<'_, F, T>) -> Result<Self::Output, Error> {
        let roots = crate::find_roots_with_multiplicities(&bridge.import_poly(self.0)?, self.1)?;
        Ok(bridge.export_sorted(roots).collect())
    }
}

pub(super) struct Factors<'a, T, R: ?Sized>(pub &'a [T], pub &'a mut R);

impl<T: PartialEq, R: Rng + ?Sized> Job<T> for Factors<'_, T, R> {
    type Output = Factored<T>;

    fn run<F: Field>(self, bridge: &Bridge<'_, F, T>) -> Result<Self::Output, Error> {
        Ok(bridge.export_factors(&crate::factor(&bridge.import_poly(self.0)?, self.1)?))
    }
}
