//! An [`FftPlan`] as a [`Transform`].

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::FftPlan;
use crate::kernel::arrays::InlineMap;
use crate::kernel::transform::{
    BoxedTransform, Destination, Graeffe, Need, Pointwise, Spectrum, Transform,
};
use crate::kernel::word::Residue;

/// Complex transforms, in front of slower ones for the same ring that are always exact.
pub(crate) struct Fft<E> {
    plan: FftPlan,
    exact: BoxedTransform<E>,
}

impl<E: Residue + 'static> Fft<E> {
    pub fn boxed(plan: FftPlan, exact: BoxedTransform<E>) -> BoxedTransform<E> {
        Box::new(Self { plan, exact })
    }

    /// Does `operation` by way of the coefficients and the exact transform.
    #[cold]
    fn apply_exactly(&self, out: &mut Spectrum, operation: Pointwise<'_>) {
        let mut coeffs: Vec<_> = (0..self.len()).map(|_| E::from_word(0)).collect();
        let mut convert = |spectrum: &Spectrum| {
            let mut copy = Spectrum::default();
            self.plan.apply(&mut copy, Pointwise::Copy(spectrum));
            self.inverse(&mut copy, 0, &mut coeffs);
            self.exact.forward(&coeffs, &mut copy);
            copy
        };
        // Start from the first factor. A spectrum that is an operand here is exact, so it can be
        // taken back to its coefficients.
        let mut result = match operation {
            Pointwise::Copy(a) | Pointwise::Difference(a, _) | Pointwise::Dot([[a, _], _]) => {
                convert(a)
            }
            _ => convert(out),
        };
        match operation {
            Pointwise::Copy(_) => {}
            Pointwise::Square => self.exact.pointwise(&mut result, operation),
            Pointwise::Times(b) => self.exact.pointwise(&mut result, Pointwise::Times(&convert(b))),
            Pointwise::Difference(_, b) => {
                let a = core::mem::take(&mut result);
                self.exact.pointwise(&mut result, Pointwise::Difference(&a, &convert(b)));
            }
            Pointwise::TimesPlus(b, [c, d]) | Pointwise::Dot([[_, b], [c, d]]) => {
                let [b, c, d] = &[b, c, d].inline_map(convert);
                self.exact.pointwise(&mut result, Pointwise::TimesPlus(b, [c, d]));
            }
        }
        self.exact.inverse(&mut result, 0, &mut coeffs);
        self.forward(&coeffs, out);
    }
}

impl<E: Residue + 'static> Transform<E> for Fft<E> {
    fn len(&self) -> usize {
        self.plan.len
    }

    fn fold(&self, coeffs: &mut [E]) {
        self.exact.fold(coeffs);
    }

    fn forward(&self, coeffs: &[E], out: &mut Spectrum) {
        self.plan.forward(E::words(coeffs), out);
    }

    fn forward_both(&self, _: &dyn Transform<E>, coeffs: &[E], out: [&mut Spectrum; 2]) {
        self.plan.forward_both(E::words(coeffs), out);
    }

    fn inverse(&self, spectrum: &mut Spectrum, start: usize, out: &mut [E]) {
        self.plan.inverse(spectrum, start, E::words_mut(out));
    }

    fn pointwise(&self, out: &mut Spectrum, operation: Pointwise<'_>) {
        if self.plan.apply(out, operation).is_none() {
            self.apply_exactly(out, operation);
        }
    }

    fn related(&self, need: Need) -> Option<BoxedTransform<E>> {
        self.exact.related(need)
    }

    fn halves(&self) -> Option<[BoxedTransform<E>; 2]> {
        self.exact.halves()
    }

    fn reduce_product(&self, spectrum: &mut Spectrum, to: Destination) -> bool {
        self.plan.reduce_product(spectrum, to);
        true
    }

    fn graeffe(&self) -> Option<&dyn Graeffe<E>> {
        self.exact.graeffe()
    }
}
