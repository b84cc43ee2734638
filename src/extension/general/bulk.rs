//! Slices of extension elements, on the base field's kernels. Towers nest.

use alloc::vec;

use num_bigint::BigUint;

use super::ExtensionField;
use super::kronecker::{Kronecker, pack};
use super::planes::{Formula, from_planes, to_planes};
use super::reduction::MATRIX_DEGREE;
use crate::field::word_extension::OverWords;
use crate::field::{Bulk, Cutoffs, ExtensionElem, Field, Kind, Order, Plain, Subfield};
use crate::is_square;
use crate::kernel::transform::{BoxedTransform, Need};
use crate::poly::mul;
use crate::support::{Memo, Stream};
use crate::syntax::GeneratorNames;

/// Up to this degree, a bilinear formula can beat Kronecker's substitution.
pub(super) const FORMULA_DEGREE: usize = 12;

/// What a call to a word prime's kernel costs, in products of coefficients.
const CALL_COST: usize = 128;

/// From this width up, a weight is used often enough to pay for its multiplication matrix.
const MATRIX_WIDTH: usize = 4;

/// About this many entries of multiplication matrices are held at a time.
const MATRIX_BLOCK: usize = 1 << 15;

/// The half-gcd takes over where it does in the base field, but not below this length.
const HALF_GCD_LEN: usize = 128;

type Elem<F> = ExtensionElem<<F as Field>::Elem>;

pub(super) struct ExtensionBulk<'a, F: Field>(pub &'a ExtensionField<F>);

impl<'a, F: Field> Bulk<'a, ExtensionField<F>> for ExtensionBulk<'a, F> {
    const KIND: Kind =
        if Kind::of::<F>().is_word_prime() { Kind::OverWords } else { Kind::Extension };

    fn generator_names(&self) -> &'a GeneratorNames {
        &self.0.0.names
    }

    fn field(&self) -> &'a ExtensionField<F> {
        self.0
    }

    fn memo(&self) -> Option<&'a Memo> {
        Some(&self.0.0.memo)
    }

    fn over_words(&self) -> Option<&'a dyn OverWords<Elem<F>>> {
        if const { Kind::of::<F>().is_word_prime() } { Some(self.0) } else { None }
    }

    fn cutoffs(&self) -> Cutoffs {
        let (base, slot) = (self.0.base().bulk().cutoffs(), self.slot());
        // A transform is a slot's worth longer than over the base, and replaces `rank` products.
        let stretch = slot + usize::from(Kind::of::<F>().is_word_prime());
        let transform = base.transform.map(|cutoff| match self.formula() {
            Some(formula) => (cutoff / formula.rank * stretch).max(2),
            None => (cutoff / slot).max(2),
        });
        // The products over the base use Karatsuba's method themselves.
        Cutoffs { karatsuba: None, transform, half_gcd: base.half_gcd.max(HALF_GCD_LEN) }
    }

    fn product(&self, out: &mut [Elem<F>], a: &[Elem<F>], b: &[Elem<F>], start: usize) {
        if out.is_empty() {
            return;
        }
        let (base, slot) = (self.0.base(), self.slot());
        let work = a.len().min(b.len()).saturating_mul(out.len().min(a.len().max(b.len())));
        let call = if Kind::of::<F>().is_word_prime() { CALL_COST } else { 0 };
        // The substitution spends slot² products where the formula spends `rank`, but in one call.
        if let Some(formula) = self.formula()
            && work.saturating_mul(slot * slot - formula.rank) >= (formula.rank - 1) * call
        {
            return formula.product(base, out, [a, b], start);
        }
        let packed = pack(self.0, a, slot);
        let other = (!core::ptr::eq(a, b)).then(|| pack(self.0, b, slot));
        let other = other.as_ref().unwrap_or(&packed);
        let mut wide = mul::window(base, &packed, other, start * slot, out.len() * slot);
        self.0.0.reduction.reduce(out, &mut wide, slot);
    }

    fn mat_mul(&self, out: &mut [Elem<F>], weights: &[Elem<F>], rows: &[Elem<F>], width: usize) {
        if !self.matrices_pay(width) {
            return Plain(self.0).mat_mul(out, weights, rows, width);
        }
        let (k, count) = (self.0.extension_degree(), rows.len() / width);
        let mut planes = vec![self.0.base().zero(); k * rows.len()];
        planes.chunks_mut(k * width).zip(rows.chunks(width)).for_each(|(p, row)| to_planes(p, row));
        let block = MATRIX_BLOCK.div_ceil(count * k * k);
        for (out, weights) in out.chunks_mut(block * width).zip(weights.chunks(block * count)) {
            self.combine_planes(out, weights, &planes, width);
        }
    }

    fn euclid_step(&self, a: &mut [Elem<F>], b: &[Elem<F>], weights: &[Elem<F>; 3]) {
        let (k, width) = (self.0.extension_degree(), a.len());
        if !self.matrices_pay(width) {
            return Plain(self.0).euclid_step(a, b, weights);
        }
        let mut planes = vec![self.0.base().zero(); 3 * k * width];
        for (planes, (row, shift)) in planes.chunks_mut(k * width).zip([(&*a, 0), (b, 0), (b, 1)]) {
            for (i, elem) in (shift..width).zip(row) {
                elem.0.iter().enumerate().for_each(|(j, c)| planes[j * width + i].clone_from(c));
            }
        }
        self.combine_planes(a, weights, &planes, width);
    }

    /// Euler's criterion for a is that for its norm, which is a^((q − 1)/(s − 1)) in the base of
    /// order s.
    fn is_square(&self, a: &Elem<F>) -> Option<bool> {
        Some(Order::of(self.0).is_even() || is_square(self.0.base(), &self.0.norm(a)))
    }

    fn binary_sqrt(&self, a: &Elem<F>) -> Option<Elem<F>> {
        Some(self.0.binary_sqrt(a))
    }

    fn subfield(&self) -> Option<&'a dyn Subfield<Elem<F>>> {
        (2..=MATRIX_DEGREE).contains(&self.0.extension_degree()).then_some(self.0)
    }

    fn any_transform(&self, need: Need) -> Option<BoxedTransform<Elem<F>>> {
        Kronecker::for_need(self.0, need)
    }
}

impl<F: Field> Subfield<Elem<F>> for ExtensionField<F> {
    fn order_and_index(&self) -> (BigUint, usize) {
        (self.base().order(), self.extension_degree())
    }

    fn conjugate(&self, a: &Elem<F>) -> Elem<F> {
        self.conjugate(a)
    }

    fn sqrt(&self, a: &Elem<F>, stream: &mut Stream) -> Option<Elem<F>> {
        self.sqrt(a, stream)
    }
}

impl<'a, F: Field> ExtensionBulk<'a, F> {
    /// The number of coefficients of an unreduced product of two elements.
    fn slot(&self) -> usize {
        2 * self.0.extension_degree() - 1
    }

    fn formula(&self) -> Option<&'a Formula<F::Elem>> {
        let make = || Formula::new(self.0.modulus()).into();
        (self.0.extension_degree() <= FORMULA_DEGREE).then(|| self.0.0.formula.get_or_init(make))
    }

    fn matrices_pay(&self, width: usize) -> bool {
        width >= MATRIX_WIDTH && self.0.extension_degree() <= MATRIX_DEGREE
    }

    /// [`Bulk::mat_mul`] on the planes of the rows, where each weight acts as a k × k matrix.
    fn combine_planes(
        &self,
        out: &mut [Elem<F>],
        weights: &[Elem<F>],
        planes: &[F::Elem],
        width: usize,
    ) {
        let (base, k) = (self.0.base(), self.0.extension_degree());
        let columns = planes.len() / width;
        let mut buffer = vec![base.zero(); k + k * k * weights.len() + k * out.len()];
        let (column, rest) = buffer.split_at_mut(k);
        let (matrix, sums) = rest.split_at_mut(k * k * weights.len());
        for (band, weights) in matrix.chunks_mut(k * columns).zip(weights.chunks(columns / k)) {
            // Column j of a weight's matrix holds the coordinates of weight·a^j.
            for (i, weight) in weights.iter().enumerate() {
                column.clone_from_slice(&weight.0);
                for j in 0..k {
                    if j > 0 {
                        self.0.0.reduction.times_generator(column);
                    }
                    let entries = band[i * k + j..].iter_mut().step_by(columns);
                    entries.zip(&*column).for_each(|(entry, c)| entry.clone_from(c));
                }
            }
        }
        base.bulk().mat_mul(sums, matrix, planes, width);
        out.chunks_mut(width).zip(sums.chunks(k * width)).for_each(|(o, s)| from_planes(o, s));
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;
    use crate::{RuntimePrimeField, SeededRng};

    fn extension(p: u64, degree: usize) -> ExtensionField<RuntimePrimeField> {
        ExtensionField::with_degree(RuntimePrimeField::new(p).unwrap(), degree).unwrap()
    }

    #[test]
    fn combinations_match_the_defaults() {
        let mut rng = SeededRng::new(1);
        for field in [(7, 1), (u64::MAX - 58, 2), (3, 5), (2, 33)].map(|(p, k)| extension(p, k)) {
            let mut draw = |len| (0..len).map(|_| field.random(&mut rng)).collect::<Vec<_>>();
            for (height, count, width) in [(1, 1, 1), (2, 3, 3), (3, 2, 4), (5, 17, 9)] {
                let (weights, rows) = (draw(height * count), draw(count * width));
                let (mut tuned, mut plain) = (draw(height * width), draw(height * width));
                field.bulk().mat_mul(&mut tuned, &weights, &rows, width);
                Plain(&field).mat_mul(&mut plain, &weights, &rows, width);
                assert_eq!(tuned, plain);

                let weights = draw(3).try_into().unwrap();
                field.bulk().euclid_step(&mut tuned, &rows, &weights);
                Plain(&field).euclid_step(&mut plain, &rows, &weights);
                assert_eq!(tuned, plain);
            }
        }
    }
}
