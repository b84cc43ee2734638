//! Kronecker's substitution: a polynomial over an extension as one over the base, with y for the
//! generator and a power of y for x.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use super::{ExtensionElem, ExtensionField};
use crate::field::{Bulk, Field};
use crate::kernel::transform::{BoxedTransform, Need, Pointwise, Spectrum, Transform};

/// The shortest transforms have no factor 3 in their length, so this many longer ones are tried.
const DOUBLINGS: u32 = 5;

type Elem<F> = ExtensionElem<<F as Field>::Elem>;

/// The coordinates of `coeffs`, `stride` apart.
pub(super) fn pack<F: Field>(
    field: &ExtensionField<F>,
    coeffs: &[Elem<F>],
    stride: usize,
) -> Vec<F::Elem> {
    let k = field.extension_degree();
    let mut packed = vec![field.base().zero(); (coeffs.len() * stride + k).saturating_sub(stride)];
    for (slot, c) in packed.chunks_mut(stride).zip(coeffs) {
        slot[..k].clone_from_slice(&c.0);
    }
    packed
}

/// A transform modulo xⁿ ∓ 1, from the base's modulo y^(n·`stride`) ∓ 1.
pub(super) struct Kronecker<F: Field> {
    field: ExtensionField<F>,
    base: BoxedTransform<F::Elem>,
    stride: usize,
}

impl<F: Field> Kronecker<F> {
    pub fn for_need(field: &ExtensionField<F>, need: Need) -> Option<BoxedTransform<Elem<F>>> {
        let make = |need| field.base().bulk().any_transform(need);
        // The least 2^j or 3·2^j that holds a product and divides the lengths of the transforms.
        let stride = *field.0.stride.get_or_init(|| {
            let slot = 2 * field.extension_degree() - 1;
            let (power, triple) = (slot.next_power_of_two(), slot.next_power_of_two() / 4 * 3);
            let fits = triple >= slot && strided(1, triple, &make).is_some();
            (if fits { triple } else { power }).into()
        });
        Some(Self::boxed(field, strided(need.cyclic_len, stride, &make)?, stride))
    }

    fn boxed(
        field: &ExtensionField<F>,
        base: BoxedTransform<F::Elem>,
        stride: usize,
    ) -> BoxedTransform<Elem<F>> {
        Box::new(Self { field: field.clone(), base, stride })
    }
}

/// A cyclic transform from `make` for at least `len` elements, whose length `stride` divides.
fn strided<E>(
    len: usize,
    stride: usize,
    make: &dyn Fn(Need) -> Option<BoxedTransform<E>>,
) -> Option<BoxedTransform<E>> {
    // A transform's length has at most one factor 3.
    let len = if stride.is_power_of_two() { len } else { len.checked_next_power_of_two()? };
    (0..=DOUBLINGS).find_map(|doublings| {
        let transform = make(Need::cyclic(len.checked_mul(stride << doublings)?))?;
        transform.len().is_multiple_of(stride).then_some(transform)
    })
}

impl<F: Field> Transform<Elem<F>> for Kronecker<F> {
    fn len(&self) -> usize {
        self.base.len() / self.stride
    }

    fn fold(&self, coeffs: &mut [Elem<F>]) {
        let mut packed = pack(&self.field, coeffs, self.stride);
        self.base.fold(&mut packed);
        for (c, slot) in coeffs.iter_mut().zip(packed.chunks(self.stride)).take(self.len()) {
            c.0.clone_from_slice(&slot[..self.field.extension_degree()]);
        }
    }

    fn forward(&self, coeffs: &[Elem<F>], out: &mut Spectrum) {
        self.base.forward(&pack(&self.field, coeffs, self.stride), out);
    }

    fn inverse(&self, spectrum: &mut Spectrum, start: usize, out: &mut [Elem<F>]) {
        if !out.is_empty() {
            let mut wide = vec![self.field.base().zero(); out.len() * self.stride];
            self.base.inverse(spectrum, start * self.stride, &mut wide);
            self.field.0.reduction.reduce(out, &mut wide, self.stride);
        }
    }

    fn pointwise(&self, out: &mut Spectrum, operation: Pointwise<'_>) {
        self.base.pointwise(out, operation);
    }

    fn related(&self, need: Need) -> Option<BoxedTransform<Elem<F>>> {
        let base = strided(need.cyclic_len, self.stride, &|need| self.base.related(need))?;
        Some(Self::boxed(&self.field, base, self.stride))
    }

    fn halves(&self) -> Option<[BoxedTransform<Elem<F>>; 2]> {
        let halves = self.base.halves().filter(|_| self.len().is_multiple_of(2))?;
        Some(halves.map(|half| Self::boxed(&self.field, half, self.stride)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::RuntimePrimeField;

    #[test]
    fn a_transform_takes_the_shortest_stride_that_holds_a_product() {
        let base = RuntimePrimeField::new(u64::MAX - 58).unwrap();
        for (degree, stride) in [(1, 1), (2, 3), (3, 6), (4, 8), (5, 12), (7, 16)] {
            let field = ExtensionField::with_degree(base.clone(), degree).unwrap();
            let len = |len| Kronecker::for_need(&field, Need::any(len)).map(|t| t.len());
            assert_eq!(len(256), Some(256));
            assert_eq!(field.0.stride.get(), Some(&stride));
            assert!((1..70).all(|wanted| len(wanted) >= Some(wanted)));
        }
    }
}
