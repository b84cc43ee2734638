//! Evaluation everywhere in GF(2^k), by the additive transform of Lin, Chung and Han.
//!
//! Indices add without carries, so the elements whose index is below 2^i are a subspace. The
//! polynomial sᵢ that vanishes on it is linear over GF(2): it is constant on each aligned block of
//! 2^i indices. Write f = g + sᵢ·h. On such a block f is g plus a constant times h, of half the length.

use alloc::vec;
use alloc::vec::Vec;

use crate::field::{Bulk, Field};
use crate::poly::Poly;
use crate::support::{Cancelled, Watch};

/// From this length, a multiple of a slice is worth a call to a kernel.
const KERNEL_LEN: usize = 8;

/// The roots of a polynomial of degree below q, in O(q log n) products.
pub(super) fn roots<F: Field>(f: &Poly<F>, watch: Watch<'_>) -> Result<Vec<F::Elem>, Cancelled> {
    let (field, len) = (f.field(), f.coeffs().len().next_power_of_two());
    let subspaces = Subspace::chain(field, len.ilog2() as usize);
    let mut coeffs = f.coeffs().to_vec();
    coeffs.resize(len, field.zero());
    for (level, subspace) in subspaces.iter().enumerate().rev() {
        watch.poll()?;
        coeffs.chunks_mut(2 << level).for_each(|block| subspace.divide(field, block));
    }

    let (mut roots, order) = (Vec::new(), 1 << field.degree());
    for first in (0..order).step_by(len) {
        let mut values = coeffs.clone();
        for (level, subspace) in subspaces.iter().enumerate().rev() {
            watch.poll()?;
            subspace.split(field, &mut values, first >> level);
        }
        let zeros = (first as u64..).zip(&values).filter(|(_, value)| field.is_zero(value));
        roots.extend(zeros.filter_map(|(index, _)| field.elem_from_u64(index)));
        watch.advance(len as f64 / order as f64)?;
    }
    Ok(roots)
}

/// The polynomial sᵢ.
struct Subspace<E> {
    /// The coefficients of x, x², x⁴, … below the leading term.
    terms: Vec<E>,
    /// The values at the indices 2^i, 2^(i+1), …
    values: Vec<E>,
}

impl<E: Clone> Subspace<E> {
    /// The first few, from s₀ = x and sᵢ₊₁ = sᵢ·(sᵢ + sᵢ(2^i)).
    fn chain<F: Field<Elem = E>>(field: &F, count: usize) -> Vec<Self> {
        let values = (0..field.degree()).filter_map(|j| field.elem_from_u64(1 << j)).collect();
        let next = |Self { terms, values }: &Self| {
            let (step, mut next) = (values.first()?, vec![field.zero()]);
            next.extend(terms.iter().map(|c| field.square(c)));
            for (next, c) in next.iter_mut().zip(terms.iter().chain([&field.one()])) {
                *next = field.add(next, &field.mul(step, c));
            }
            let values = values[1..].iter().map(|v| field.mul(v, &field.add(v, step))).collect();
            Some(Self { terms: next, values })
        };
        core::iter::successors(Some(Self { terms: Vec::new(), values }), next).take(count).collect()
    }

    /// Leaves g and h in the halves of a block of 2^(i+1) coefficients.
    fn divide<F: Field<Elem = E>>(&self, field: &F, block: &mut [E]) {
        let quarter = block.len() / 4;
        for start in [3 * quarter, 2 * quarter] {
            let (below, digits) = block.split_at_mut(start);
            for (j, term) in self.terms.iter().enumerate() {
                let sums = &mut below[start - 2 * quarter + (1 << j)..][..quarter];
                add_multiple(field, sums, term, &digits[..quarter]);
            }
        }
    }

    /// Turns each g and h into f on their two blocks of 2^i indices, counted from number `first`.
    fn split<F: Field<Elem = E>>(&self, field: &F, coeffs: &mut [E], first: usize) {
        let (half, mut value, mut at) = (1 << self.terms.len(), field.zero(), 0);
        for (number, block) in (first..).step_by(2).zip(coeffs.chunks_mut(2 * half)) {
            while at != number {
                let bit = (at ^ number).trailing_zeros() as usize;
                (value, at) = (field.add(&value, &self.values[bit]), at ^ 1 << bit);
            }
            let (g, h) = block.split_at_mut(half);
            add_multiple(field, g, &value, h);
            if half < KERNEL_LEN {
                for (g, h) in g.iter().zip(h) {
                    *h = field.add(g, &field.mul(&self.values[0], h));
                }
            } else {
                field.bulk().euclid_step(
                    h,
                    g,
                    &[self.values[0].clone(), field.one(), field.zero()],
                );
            }
        }
    }
}

/// a ← a + weight·b.
#[inline]
fn add_multiple<F: Field>(field: &F, a: &mut [F::Elem], weight: &F::Elem, b: &[F::Elem]) {
    if a.len() < KERNEL_LEN {
        a.iter_mut().zip(b).for_each(|(a, b)| *a = field.add(a, &field.mul(weight, b)));
    } else {
        field.bulk().euclid_step(a, b, &[field.one(), weight.clone(), field.zero()]);
    }
}
