//! A [`Plan`] as a [`Transform`].

use alloc::boxed::Box;

use super::{Plan, Transforms};
use crate::kernel::transform::{BoxedTransform, Graeffe, Need, Pointwise, Spectrum, Transform};

/// A prime field, as far as a transform needs to know it. `E` is its element.
pub(crate) trait Coefficients<E>: Clone + Send + Sync + 'static {
    fn transforms(&self) -> &Transforms;

    /// a ← a + b, or a − b, as far as both reach.
    fn accumulate(&self, a: &mut [E], b: &[E], subtract: bool);

    /// Writes `coeffs` as residues modulo each prime of the plan, ready for the butterflies.
    fn import(&self, plan: &Plan, coeffs: &[E], out: &mut Spectrum);

    /// Transforms back, and writes the coefficients from x^`start` up.
    fn inverse(&self, plan: &Plan, spectrum: &mut Spectrum, start: usize, out: &mut [E]);

    /// `ntt`, or a faster transform for the same ring.
    fn fastest(&self, ntt: BoxedTransform<E>, _cost: NttCost) -> BoxedTransform<E> {
        ntt
    }
}

/// The ring that a plan is for, and how many primes it takes.
pub(crate) struct NttCost {
    pub is_negacyclic: bool,
    pub primes: usize,
}

/// The number-theoretic transform over the prime field `C`.
pub(crate) struct Ntt<C> {
    field: C,
    plan: Plan,
}

impl<C> Ntt<C> {
    pub fn for_need<E>(field: &C, need: Need) -> Option<BoxedTransform<E>>
    where
        C: Coefficients<E>,
    {
        Some(Self::boxed(field, field.transforms().plan(need.cyclic_len)?))
    }

    fn boxed<E>(field: &C, plan: Plan) -> BoxedTransform<E>
    where
        C: Coefficients<E>,
    {
        let cost = NttCost { is_negacyclic: plan.is_negacyclic, primes: plan.basis.len() };
        field.fastest(Box::new(Self { field: field.clone(), plan }), cost)
    }
}

impl<E, C: Coefficients<E>> Transform<E> for Ntt<C> {
    fn len(&self) -> usize {
        self.plan.points
    }

    fn fold(&self, coeffs: &mut [E]) {
        let (low, high) = coeffs.split_at_mut(coeffs.len().min(self.plan.points));
        for (i, lap) in high.chunks(self.plan.points).enumerate() {
            // Modulo xⁿ + 1, each further xⁿ changes the sign.
            self.field.accumulate(low, lap, self.plan.is_negacyclic && i % 2 == 0);
        }
    }

    fn forward(&self, coeffs: &[E], out: &mut Spectrum) {
        debug_assert!(coeffs.len() <= self.plan.points);
        self.field.import(&self.plan, coeffs, out);
        self.plan.forward(coeffs.len(), self.plan.is_negacyclic, out);
    }

    fn forward_both(
        &self,
        _: &dyn Transform<E>,
        coeffs: &[E],
        [first, second]: [&mut Spectrum; 2],
    ) {
        self.field.import(&self.plan, coeffs, first);
        self.plan.apply(second, Pointwise::Copy(first));
        self.plan.forward_both(coeffs.len(), [first, second]);
    }

    fn inverse(&self, spectrum: &mut Spectrum, start: usize, out: &mut [E]) {
        self.field.inverse(&self.plan, spectrum, start, out);
    }

    fn pointwise(&self, out: &mut Spectrum, operation: Pointwise<'_>) {
        self.plan.apply(out, operation);
    }

    fn related(&self, need: Need) -> Option<BoxedTransform<E>> {
        let plan = self.field.transforms().plan(need.cyclic_len)?;
        Some(Self::boxed(&self.field, plan.sharing(&self.plan)))
    }

    fn halves(&self) -> Option<[BoxedTransform<E>; 2]> {
        let half = self.plan.points / 2;
        let [cyclic, negacyclic] = (!self.plan.is_negacyclic && Plan::round_up(half) == half)
            .then(|| self.plan.halves())?;
        Some([Self::boxed(&self.field, cyclic), Self::boxed(&self.field, negacyclic)])
    }

    fn graeffe(&self) -> Option<&dyn Graeffe<E>> {
        Some(self)
    }
}

impl<E, C: Coefficients<E>> Graeffe<E> for Ntt<C> {
    fn step(&self, out: &mut Spectrum, a: &[Spectrum; 2], b: &[Spectrum; 2]) {
        self.plan.step(out, a, b);
    }

    fn is_direct(&self) -> bool {
        self.plan.basis.is_own()
    }

    fn values(&self, spectrum: &Spectrum, out: &mut [u64]) {
        self.plan.values(spectrum, out);
    }

    fn double(&self, spectra: &mut [Spectrum; 2], top: u64) {
        self.plan.double(spectra, top);
    }
}
