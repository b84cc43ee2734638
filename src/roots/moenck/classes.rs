//! Factors f by the value that a residue g takes at each root, when that is an m-th root of unity.
//!
//! The textbook way is a gcd for each value. But f′/f is the sum of 1/(x − r) over the roots, so
//! (gʲ·f′ mod f)/f is the same sum with weights g(r)ʲ. A Fourier transform over j leaves the roots
//! of one class, and the series in 1/x of their sum lists their power sums. That needs m products
//! and no gcd, but a characteristic above the degree.

use alloc::vec;
use alloc::vec::Vec;

use crate::field::{Bulk, Field, Order, invert, powers, remember};
use crate::poly::{Modulus, Poly, mul};
use crate::roots::newton::{NEWTON_LEN, Reciprocals, dot, from_power_sums};
use crate::support::{Cancelled, Watch};

/// The reciprocals of this many integers are kept with the field.
const KEPT_RECIPROCALS: usize = 64;

/// The m-th roots of unity ζᶜ, as the matrix ζ^(−cj)/m.
pub(super) struct Fourier<E> {
    values: Vec<E>,
    inverse: Vec<E>,
}

impl<E: Clone> Fourier<E> {
    pub fn new<F: Field<Elem = E>>(field: &F, zeta: &E, m: usize) -> Self {
        let values: Vec<E> = powers(field, zeta).take(m).collect();
        let scale = invert(field, &field.integer(m as i64));
        let scaled: Vec<E> = values.iter().map(|value| field.mul(value, &scale)).collect();
        let inverse = (0..m * m).map(|i| scaled[(m - i / m * (i % m) % m) % m].clone()).collect();
        Self { values, inverse }
    }
}

/// Each non-constant factor of f on which g is ζᶜ, with its c. f has distinct linear factors.
type Classes<F> = Vec<(usize, Poly<F>)>;

pub(super) fn classes<F: Field>(
    f: &Modulus<F>,
    g: &Poly<F>,
    fourier: &Fourier<F::Elem>,
    watch: Watch<'_>,
) -> Result<Classes<F>, Cancelled> {
    if f.degree() < Order::of(f.field()).p_capped {
        by_power_sums(f, g, fourier, watch)
    } else {
        by_gcds(f, g, &fourier.values, watch)
    }
}

/// Halves the list of values with each gcd. The classes count from the first of them.
pub(in crate::roots) fn by_gcds<F: Field>(
    f: &Modulus<F>,
    g: &Poly<F>,
    values: &[F::Elem],
    watch: Watch<'_>,
) -> Result<Classes<F>, Cancelled> {
    let (left, right) = values.split_at(values.len() / 2);
    let differences = left.iter().map(|value| g.clone().minus_term(value, 0));
    let test = differences.reduce(|a, b| f.mul(&a, &b)).expect("there are two values or more");
    let first = f.poly().gcd_watched(&test, watch.part(0.5))?;
    let second = f.poly() / &first;
    let mut classes = Vec::new();
    for (part, values, offset) in [(first, left, 0), (second, right, left.len())] {
        if part.deg() > 0 && values.len() == 1 {
            classes.push((offset, part));
        } else if part.deg() > 0 {
            let part = Modulus::new(part);
            let found = by_gcds(&part, &part.reduce(g), values, watch.part(0.25))?;
            for (class, factor) in found {
                classes.push((offset + class, factor));
            }
        }
    }
    Ok(classes)
}

fn by_power_sums<F: Field>(
    f: &Modulus<F>,
    g: &Poly<F>,
    fourier: &Fourier<F::Elem>,
    watch: Watch<'_>,
) -> Result<Classes<F>, Cancelled> {
    let (field, n, m) = (f.field(), f.degree(), fourier.values.len());
    // Row j is gʲ·f′ modulo f.
    let mut numerators = f.poly().derivative().into_coeffs();
    numerators.resize(m * n, field.zero());
    f.fill_with_multiples(&mut numerators, g, watch)?;
    // Row i of the result has, for each class, the term of its numerator that is i below the top.
    let transform = |rows: usize| {
        let mut tops = vec![field.zero(); rows * m];
        for (i, row) in tops.chunks_exact_mut(m).enumerate() {
            for (j, top) in row.iter_mut().enumerate() {
                top.clone_from(&numerators[j * n + n - 1 - i]);
            }
        }
        let mut terms = vec![field.zero(); rows * m];
        field.bulk().mat_mul(&mut terms, &tops, &fourier.inverse, m);
        terms
    };
    // The top term of a class's numerator is the sum of 1 over its roots.
    let size = |count: &F::Elem| field.elem_to_u64(count).expect("it counts roots") as usize;
    let sizes: Vec<usize> = transform(1).iter().map(size).collect();
    if let Some(class) = sizes.iter().position(|&size| size == n) {
        return Ok([(class, f.poly().clone())].into());
    }
    let largest = sizes.iter().copied().max().unwrap_or(0);
    let terms = transform(largest + 1);
    drop(numerators);

    // Dividing a numerator by f, as series in 1/x, gives the power sums of its class.
    let mut series = f.poly().reciprocal(largest + 1);
    series.reverse();
    let kept = remember(field, || Reciprocals::new(field, KEPT_RECIPROCALS));
    let longer = (largest > kept.0.len()).then(|| Reciprocals::new(field, largest));
    let Reciprocals(reciprocals) = longer.as_ref().unwrap_or(&kept);
    let mut classes = Vec::with_capacity(m.min(n));
    for (class, &size) in sizes.iter().enumerate().filter(|(_, size)| **size > 0) {
        let term = |i: usize| &terms[i * m + class];
        let sums = if size <= NEWTON_LEN {
            (1..size + 1).map(|k| dot(field, (0..k + 1).map(term), &series[..=k])).collect()
        } else {
            watch.poll()?;
            mul::window(
                field,
                &(0..size + 1).map(|i| term(i).clone()).collect::<Vec<_>>(),
                &series,
                1,
                size,
            )
        };
        classes.push((class, from_power_sums(field, sums, reciprocals)));
    }
    Ok(classes)
}
