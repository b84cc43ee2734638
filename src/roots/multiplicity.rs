//! How often each root divides a polynomial.

use alloc::vec;
use alloc::vec::Vec;

use rand_core::Rng;

use super::find_roots;
use crate::Error;
use crate::field::Field;
use crate::poly::Poly;

/// The distinct roots of `poly`, ascending, each with its multiplicity.
///
/// The multiplicities add quasi-linear time, in any characteristic.
///
/// ```
/// use berlekamp_rabin::{Fp, Poly, PrimeField, SeededRng, find_roots_with_multiplicities};
///
/// let f: Poly<PrimeField<3>> = "x * (x - 2)^6".parse()?;
/// let roots = find_roots_with_multiplicities(&f, &mut SeededRng::new(1))?;
/// assert_eq!(roots, [(Fp::from(0), 1), (Fp::from(2), 6)]);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::ZeroPolynomial`] if `poly` is zero.
pub fn find_roots_with_multiplicities<F: Field, R: Rng + ?Sized>(
    poly: &Poly<F>,
    rng: &mut R,
) -> Result<Vec<(F::Elem, usize)>, Error> {
    let roots = find_roots(poly, rng)?;
    let (field, mut multiplicities) = (poly.field(), vec![1; roots.len()]);
    // The places of the roots whose multiplicity is not known yet. Those of f′ are the repeated ones.
    let mut unknown = Vec::new();
    if roots.len() < poly.deg() {
        let slopes = poly.derivative().eval_many(&roots);
        unknown.extend((0..roots.len()).filter(|&i| field.is_zero(&slopes[i])));
    }
    // Each of them has multiplicity at least precision/2, so the moduli stay short in total.
    let mut precision = 4;
    while !unknown.is_empty() {
        let repeated: Vec<_> = unknown.iter().map(|&i| roots[i].clone()).collect();
        let found = multiplicities_below(poly, &repeated, precision);
        for (i, multiplicity) in core::mem::take(&mut unknown).into_iter().zip(found) {
            match multiplicity {
                Some(multiplicity) => multiplicities[i] = multiplicity,
                None => unknown.push(i),
            }
        }
        precision *= 2;
    }
    Ok(roots.into_iter().zip(multiplicities).collect())
}

/// The multiplicity in f of each of the `roots`, where it is below `precision`.
fn multiplicities_below<F: Field>(
    f: &Poly<F>,
    roots: &[F::Elem],
    precision: usize,
) -> Vec<Option<usize>> {
    let field = f.field();
    let rest = f % Poly::from_roots(field.clone(), roots).pow(precision);
    if rest.is_zero() {
        return vec![None; roots.len()];
    }
    if let [root] = roots {
        // Move the root to 0, where its multiplicity is the lowest exponent.
        return vec![rest.shift(&field.neg(root)).coeffs().iter().position(|c| !field.is_zero(c))];
    }
    let (left, right) = roots.split_at(roots.len() / 2);
    [left, right]
        .into_iter()
        .flat_map(|half| multiplicities_below(&rest, half, precision))
        .collect()
}
