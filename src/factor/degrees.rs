//! The degrees of the factors, without the factors.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::repeat_n;

use super::{Detail, FactorStrategy, PARALLEL_DEGREE, choose, low_degree};
use crate::field::{Bulk, Order};
use crate::integer::Powers;
use crate::poly::Modulus;
use crate::poly::engine::on_engine;
use crate::poly::structure::Structure;
use crate::support::{Cancelled, Stream, Watch, parallel};
use crate::{Error, Field, Poly};

/// Up to this degree, traces of matrices beat the gcds of the distinct-degree search: by 1.5× over a
/// 30-bit prime, and by 1.2× over a 62-bit one.
pub(crate) const MAX_TRACE_DEGREE: usize = 7;

/// The degrees of the irreducible factors, ascending, each as often as its factors divide `f`.
///
/// It needs no generator, and costs at most as much as [`factor`](crate::factor). Up to degree 3 the
/// discriminant mostly settles it.
///
/// ```
/// use berlekamp_rabin::{Poly, factor_degrees};
///
/// assert_eq!(factor_degrees(&Poly::from_mask(0x1_741b_8cd7))?, [1, 3, 28]);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::ZeroPolynomial`] if `f` is zero.
pub fn factor_degrees<F: Field>(f: &Poly<F>) -> Result<Vec<usize>, Error> {
    f.check_not_zero()?;
    on_engine!(f.field(), f.deg() > low_degree::MAX_DEGREE, |engine| {
        Watch::run(None, |watch| sorted_degrees(&engine.import_poly(f), watch))
    })
}

/// The same for a polynomial that is not zero, over its own field.
#[inline(never)]
pub(crate) fn sorted_degrees<F: Field>(f: &Poly<F>, watch: Watch<'_>) -> Result<Vec<usize>, Error> {
    let n = f.deg();
    if n <= low_degree::MAX_DEGREE {
        return Ok(low_degree::degrees(f).to_vec());
    }
    let strategy = choose(f);
    if strategy == FactorStrategy::CantorZassenhaus
        && n <= MAX_TRACE_DEGREE
        && n < Order::of(f.field()).p_capped
        && f.gcd_watched(&f.derivative(), watch)?.deg() == 0
    {
        return Ok(by_traces(f, watch)?);
    }
    if let FactorStrategy::Structured(Structure::Geometric(_)) = strategy {
        // Its roots are one constant times the (n + 1)-th roots of unity, with a 1 left out.
        return Ok(unity_degrees(f.field(), n + 1).split_off(1));
    }
    let search = || strategy.run(f, Detail::Degrees, &mut Stream::fixed(), watch);
    let (mut parts, mut degrees) = (parallel::in_pool(n >= PARALLEL_DEGREE, search)?, Vec::new());
    parts.sort_unstable_by_key(|part| part.degree);
    for part in parts {
        let count = part.product.deg() / part.degree * part.multiplicity;
        degrees.resize(degrees.len() + count, part.degree);
    }
    Ok(degrees)
}

/// The degrees of the factors of xⁿ − 1, ascending: the sizes of the cosets {j, jq, jq², …}.
fn unity_degrees<F: Field>(field: &F, n: usize) -> Vec<usize> {
    let (order, mut distinct) = (Order::of(field), n);
    // A factor p of n only repeats the roots.
    while distinct.is_multiple_of(order.p_capped) {
        distinct /= order.p_capped;
    }
    let mut sizes = Powers::coset_sizes(&Powers::new(&order.q, distinct).leaders());
    sizes.retain(|&size| size > 0);
    sizes.sort_unstable();
    sizes.into_iter().flat_map(|size| repeat_n(size, n / distinct)).collect()
}

/// The degrees for a square-free `f` whose degree is below the characteristic, with no gcd.
///
/// The Frobenius map permutes the roots, and its matrix Q is similar to the matrix of that permutation.
/// So the trace of Q^d counts the roots that d steps fix: those whose degrees divide d.
fn by_traces<F: Field>(f: &Poly<F>, watch: Watch<'_>) -> Result<Vec<usize>, Cancelled> {
    let (field, n, modulus) = (f.field(), f.deg(), Modulus::new(f.monic()));
    let image = modulus.pow_x(&Order::of(field).q, watch)?;
    // Row i of Q is x^(q·i).
    let mut matrix = vec![field.zero(); n * n];
    matrix[0] = field.one();
    matrix[n..][..image.coeffs().len()].clone_from_slice(image.coeffs());
    modulus.fill_with_multiples(&mut matrix[n..], &image, watch)?;

    let (mut degrees, mut rest, mut power) = (Vec::with_capacity(n), n, matrix.clone());
    let mut d = 1usize;
    while 2 * d <= rest {
        if d > 1 {
            let previous = power.clone();
            field.bulk().mat_mul(&mut power, &previous, &matrix, n);
        }
        let trace = power.iter().step_by(n + 1).fold(field.zero(), |sum, c| field.add(&sum, c));
        let fixed = (0..=n).find(|&count| field.integer(count as i64) == trace);
        let of_lower_degree: usize = degrees.iter().filter(|&&e| d.is_multiple_of(e)).sum();
        let new_roots = fixed.expect("the trace counts roots") - of_lower_degree;
        degrees.extend(repeat_n(d, new_roots / d));
        (rest, d) = (rest - new_roots, d + 1);
    }
    // What is left has no factor of up to half its degree.
    degrees.extend((rest > 0).then_some(rest));
    Ok(degrees)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::RuntimePrimeField;

    #[test]
    fn the_degrees_of_a_geometric_sum_are_those_of_its_factors() {
        for (p, ratio) in [(2, 1), (3, 2), (7, 3), (65_537, 5)] {
            let field = RuntimePrimeField::new(p).unwrap();
            for len in [127, 128, 129, 135, 147] {
                let f = Poly::new(
                    field.clone(),
                    crate::field::powers(&field, &ratio).take(len).collect(),
                );
                let factors = f.factor().unwrap().into_iter();
                let expected =
                    Vec::from_iter(factors.flat_map(|(g, power)| repeat_n(g.deg(), power)));
                assert_eq!(factor_degrees(&f).unwrap(), expected, "{len} terms modulo {p}");
            }
        }
    }
}
