//! Roots in a long extension of a tiny field of odd order s, by traces down to that field.
//!
//! The trace Tr(βx) = Σ (βx)^(sⁱ) sorts the roots into s classes. The conjugates of x are found once,
//! and then each β costs one combination of them, where Euler's criterion takes a whole power.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use super::formula::linear_root;
use super::goal::Goal;
use super::moenck::by_gcds;
use crate::field::{Bulk, Field, Subfield};
use crate::poly::{Modulus, Poly};
use crate::support::{Cancelled, Stream, Watch};

/// Sorting takes about s products.
const MAX_ORDER: u32 = 64;

/// A conjugate takes n² products of coefficients, which transforms beat above this degree, or above
/// the degree of the extension. Below that, the descent is up to 2.8 times as
/// fast as `Moenck` (GF(3^60), degrees 4 to 16, Intel Skylake).
const MAX_DEGREE: usize = 40;

/// In an extension of lower degree than this, a whole power costs little.
const MIN_INDEX: usize = 7;

/// Whether this is the fastest way for `f`.
pub(super) fn pays<F: Field>(f: &Poly<F>) -> bool {
    f.field().bulk().subfield().is_some_and(|subfield| {
        let (order, index) = subfield.order_and_index();
        let max_degree = index.min(MAX_DEGREE);
        order <= MAX_ORDER.into() && index >= MIN_INDEX && (3..=max_degree).contains(&f.deg())
    })
}

fn subfield<F: Field>(field: &F) -> &dyn Subfield<F::Elem> {
    field.bulk().subfield().expect("the descent pays only where there is a subfield")
}

/// The number of distinct roots of a monic `f`.
pub(super) fn count<F: Field>(f: &Poly<F>, watch: Watch<'_>) -> Result<usize, Cancelled> {
    Ok(split_part(f, &conjugates_of_x(f, subfield(f.field()), watch)?, watch)?.deg())
}

/// gcd(f, x^q − x). The last of the `conjugates` is x^q.
fn split_part<F: Field>(
    f: &Poly<F>,
    conjugates: &[F::Elem],
    watch: Watch<'_>,
) -> Result<Poly<F>, Cancelled> {
    let power = Poly::from_vec(f.field(), conjugates[conjugates.len() - f.deg()..].to_vec());
    f.gcd_watched(&power.minus_term(&f.field().one(), 1), watch)
}

/// Distinct roots of a monic `f`.
pub(super) fn roots<F: Field>(
    f: &Poly<F>,
    goal: Goal,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<F::Elem>, Cancelled> {
    let (field, n, subfield) = (f.field(), f.deg(), subfield(f.field()));
    let (order, k) = subfield.order_and_index();
    let conjugates = conjugates_of_x(f, subfield, watch.part(0.6))?;
    let mut factors = vec![split_part(f, &conjugates, watch.part(0.1))?];

    // The elements of the subfield have the lowest indices.
    let values = (0..).take_while(|&i| order > i.into()).filter_map(|i| field.elem_from_u64(i));
    let (values, mut roots) = (Vec::from_iter(values), Vec::new());
    loop {
        roots.extend(factors.extract_if(.., |g| g.deg() <= 1).filter_map(|g| linear_root(&g)));
        if factors.is_empty() || (goal == Goal::Any && !roots.is_empty()) {
            return watch.advance(0.3).map(|()| roots);
        }
        let beta = successors(Some(field.random(stream)), |beta| Some(subfield.conjugate(beta)));
        let mut trace = vec![field.zero(); n];
        field.bulk().mat_mul(&mut trace, &Vec::from_iter(beta.take(k)), &conjugates[..k * n], n);
        let trace = Poly::from_vec(field, trace);
        for g in core::mem::take(&mut factors) {
            let g = Modulus::new(g);
            let classes = by_gcds(&g, &g.reduce(&trace), &values, watch.cancel_only())?;
            factors.extend(classes.into_iter().map(|(_, factor)| factor));
        }
        if goal == Goal::Any {
            factors = factors.into_iter().min_by_key(Poly::deg).into_iter().collect();
        }
    }
}

/// x^(sⁱ) modulo f for i from 0 to k, in rows of n coefficients: (Σ cⱼxʲ)^s = Σ cⱼ^s·(x^s)ʲ.
fn conjugates_of_x<F: Field>(
    f: &Poly<F>,
    subfield: &dyn Subfield<F::Elem>,
    watch: Watch<'_>,
) -> Result<Vec<F::Elem>, Cancelled> {
    let (field, n, (order, k)) = (f.field(), f.deg(), subfield.order_and_index());
    let (modulus, polling) = (Modulus::new(f.clone()), watch.cancel_only());
    let (mut table, mut rows) = (vec![field.zero(); n * n], vec![field.zero(); (k + 1) * n]);
    (table[0], rows[1]) = (field.one(), field.one());
    modulus.fill_with_multiples(&mut table, &modulus.pow_x(&order, polling)?, polling)?;
    for i in 0..k {
        let (row, next) = rows[i * n..][..2 * n].split_at_mut(n);
        let weights: Vec<_> = row.iter().map(|c| subfield.conjugate(c)).collect();
        field.bulk().mat_mul(next, &weights, &table, n);
        watch.advance(1.0 / k as f64)?;
    }
    Ok(rows)
}
