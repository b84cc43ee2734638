//! Square roots from those in the base field of order s.

use super::ExtensionField;
use crate::field::{ExtensionElem, Field, Order, invert, remember};
use crate::radical::least_sqrt;
use crate::support::Stream;

type Elem<F> = ExtensionElem<<F as Field>::Elem>;

impl<F: Field> ExtensionField<F> {
    /// The root of `u` in characteristic 2, at the cost of one product.
    ///
    /// Squaring is additive, so u = u₀² + a·u₁² for the generator a, where u₀ and u₁ have the roots
    /// of the even and of the odd coordinates. Then √u = u₀ + √a·u₁.
    pub(super) fn binary_sqrt(&self, u: &Elem<F>) -> Elem<F> {
        struct RootOfGenerator<E>(E);
        let root_of_generator = remember(self, || {
            // The modulus splits in the same way, and 0 = f₀² + a·f₁².
            let [even, odd] = self.halves(self.modulus().coeffs());
            RootOfGenerator(self.mul(&even, &invert(self, &odd)))
        });
        let [even, odd] = self.halves(&u.0);
        self.add(&even, &self.mul(&root_of_generator.0, &odd))
    }

    /// u₀ and u₁, for at most k + 1 coefficients of u.
    fn halves(&self, coeffs: &[F::Elem]) -> [Elem<F>; 2] {
        let (mut halves, stream) = ([self.zero(), self.zero()], &mut Stream::fixed());
        for (i, c) in coeffs.iter().enumerate() {
            let root = least_sqrt(self.base(), c, stream);
            halves[i % 2].0[i / 2] = root.expect("every element is a square in characteristic 2");
        }
        halves
    }

    /// Either root of `a` in odd characteristic, if it has one.
    pub(super) fn sqrt(&self, a: &Elem<F>, stream: &mut Stream) -> Option<Elem<F>> {
        if self.is_zero(a) {
            return Some(self.zero());
        }
        // Both methods divide by the root's trace. If that is zero, another root's is not.
        let (mut scale, mut square) = (None, a.clone());
        loop {
            let root = match self.extension_degree() {
                2 => self.sqrt_by_norm(&square, stream)?,
                _ => self.sqrt_by_trace(&square, stream)?,
            };
            if let Some(root) = root {
                return scale.map_or(Some(root.clone()), |scale| self.div(&root, &scale));
            }
            let z = self.random(stream);
            if !self.is_zero(&z) {
                (square, scale) = (self.mul(a, &self.square(&z)), Some(z));
            }
        }
    }

    /// A root r with trace t and norm n has r² − t·r + n = 0, and t² is the trace of a plus 2n.
    ///
    /// It gives `None` if `a` is not a square, and `Some(None)` if t is zero, so that the caller must
    /// scale `a` by a square and try again.
    fn sqrt_by_norm(&self, a: &Elem<F>, stream: &mut Stream) -> Option<Option<Elem<F>>> {
        let (base, conjugate) = (self.base(), self.conjugate(a));
        let trace = base.add(&a.0[0], &conjugate.0[0]);
        let norm = least_sqrt(base, &self.mul(a, &conjugate).0[0], stream)?;
        Some([base.neg(&norm), norm].into_iter().find_map(|n| {
            let t = least_sqrt(base, &base.add(&trace, &base.add(&n, &n)), stream)?;
            Some(self.mul(&self.add(a, &self.constant(n)), &self.constant(base.inv(&t)?)))
        }))
    }

    /// The conjugates of a root r are r·a^((sⁱ − 1)/2), so its trace is r times a known sum. The
    /// square of that trace is in the base field (Doliskani and Schost).
    ///
    /// `None` and `Some(None)` mean what they do for [`sqrt_by_norm`](Self::sqrt_by_norm).
    fn sqrt_by_trace(&self, a: &Elem<F>, stream: &mut Stream) -> Option<Option<Elem<F>>> {
        let step = self.pow(a, &(&Order::of(self.base()).q >> 1));
        let (mut ratio, mut sum) = (step.clone(), self.one());
        for _ in 1..self.extension_degree() {
            (sum, ratio) = (self.add(&sum, &ratio), self.mul(&step, &self.conjugate(&ratio)));
        }
        // The last ratio is Euler's criterion.
        if ratio != self.one() {
            return None;
        }
        if self.is_zero(&sum) {
            return Some(None);
        }
        let multiple = self.mul(a, &sum);
        let trace = least_sqrt(self.base(), &self.mul(&multiple, &sum).0[0], stream)?;
        Some(Some(self.mul(&multiple, &self.constant(invert(self.base(), &trace)))))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{RuntimePrimeField, SeededRng, random_irreducible};

    #[test]
    fn every_square_gets_a_root_and_no_other_element_does() {
        for (p, k) in [(3, 2), (13, 2), (19, 2), (7, 3), (5, 4), (3, 6)] {
            let base = RuntimePrimeField::new(p).unwrap();
            let modulus = random_irreducible(&base, k, &mut SeededRng::new(p)).unwrap();
            let (field, stream) = (ExtensionField::new(&modulus).unwrap(), &mut Stream::fixed());
            for a in (0..).map_while(|index| field.elem_from_u64(index)) {
                let square = field.sqrt(&a, stream).map(|root| field.square(&root));
                let is_square = field.pow(&a, &(field.order() >> 1)) != field.integer(-1);
                assert_eq!(square, is_square.then_some(a));
            }
        }
    }
}
