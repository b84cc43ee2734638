//! Products of many factors, by a balanced tree.

use alloc::vec::Vec;

use super::engine::on_engine;
use super::{Poly, add_into, mul};
use crate::error::or_panic;
use crate::field::{Field, check};
use crate::support::{Cancelled, Watch, parallel, unwatched};

/// Up to this many roots, multiplying by one linear factor at a time is fastest.
const LEAF_LEN: usize = 8;

/// From this many roots up, each half is worth a thread.
const PARALLEL_LEN: usize = 1 << 10;

impl<F: Field> Poly<F> {
    /// The monic polynomial with these roots, repeats included, in time O(M(n) log n).
    ///
    /// ```
    /// use berlekamp_rabin::{Fp, Poly, PrimeField};
    ///
    /// let f = Poly::from_roots(PrimeField::<11>, &[Fp::from(4), Fp::from(7)]);
    /// assert_eq!(f, Poly::from_integers(PrimeField::<11>, &[-5, 0, 1]));
    /// ```
    ///
    /// # Panics
    /// If a root is not in the field.
    #[track_caller]
    pub fn from_roots(field: F, roots: &[F::Elem]) -> Self {
        or_panic(roots.iter().try_for_each(|root| check(&field, root)));
        on_engine!(&field, roots.len() > LEAF_LEN, |engine| {
            let (field, roots) = (engine.field(), engine.import_all(roots));
            engine.export_poly(unwatched(|watch| Poly::from_roots_watched(field, &roots, watch)))
        })
    }

    #[inline(never)]
    pub(crate) fn from_roots_watched(
        field: &F,
        roots: &[F::Elem],
        watch: Watch<'_>,
    ) -> Result<Self, Cancelled> {
        let mut coeffs = lower_terms(field, roots, watch)?;
        coeffs.push(field.one());
        Ok(Self::from_vec(field, coeffs))
    }
}

/// The product of the x − root without its leading 1, which would push a power of two over the
/// length of a transform.
fn lower_terms<F: Field>(
    field: &F,
    roots: &[F::Elem],
    watch: Watch<'_>,
) -> Result<Vec<F::Elem>, Cancelled> {
    if roots.len() <= LEAF_LEN {
        let mut terms: Vec<F::Elem> = Vec::with_capacity(roots.len() + 1);
        for root in roots {
            let mut below = field.zero();
            for term in &mut terms {
                let next = field.sub(&below, &field.mul(root, term));
                below = core::mem::replace(term, next);
            }
            terms.push(field.sub(&below, root));
        }
        return Ok(terms);
    }
    // Cutting at a power of two fills the transforms of the whole left subtree.
    let (left, right) = roots.split_at(roots.len().next_power_of_two() / 2);
    let half = |roots| lower_terms(field, roots, watch);
    let (a, b) = parallel::join(right.len() >= PARALLEL_LEN, || half(left), || half(right));
    let (a, b) = (a?, b?);
    watch.poll()?;
    // (xᵐ + a)(xⁿ + b) = xᵐ⁺ⁿ + ab + xⁿa + xᵐb.
    let mut terms = mul::window(field, &a, &b, 0, roots.len());
    add_into(field, &mut terms[b.len()..], &a);
    add_into(field, &mut terms[a.len()..], &b);
    Ok(terms)
}
