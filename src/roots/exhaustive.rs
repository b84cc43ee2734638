//! Roots in a small field, by evaluating everywhere.

use alloc::vec;
use alloc::vec::Vec;

use super::additive;
use super::chirp::Subgroup;
use crate::field::{Bulk, Field, Kind, Order, remember};
use crate::poly::Poly;
use crate::support::{Cancelled, LazyTable, Watch, for_each_position};

pub(super) const MAX_ORDER: usize = 1 << 24;

/// The most entries that a field's table of powers has.
const TABLE_LEN: usize = 1 << 16;

/// The table pays up to this many elements for each unit of degree: for a quadratic, and for
/// higher degrees (`sweep` benchmark).
const TABLE_RATIOS: [usize; 2] = [48, 88];

/// So does one long product, if it is quasi-linear.
const CHIRP_RATIO: usize = 16;

/// And in characteristic 2, the additive transform.
const ADDITIVE_RATIO: usize = 48;

pub(super) fn pays<F: Field>(f: &Poly<F>) -> bool {
    let order = Order::of(f.field());
    let ratio = if fits_table(f) {
        TABLE_RATIOS[usize::from(f.deg() > 2)]
    } else if is_additive(f.field()) {
        ADDITIVE_RATIO
    } else {
        f.field().bulk().cutoffs().transform.map_or(1, |_| CHIRP_RATIO)
    };
    order.q_capped <= MAX_ORDER && order.q_capped / f.deg() <= ratio
}

fn fits_table<F: Field>(f: &Poly<F>) -> bool {
    f.field().bulk().memo().is_some() && f.deg() < TABLE_LEN / Order::of(f.field()).q_capped
}

fn is_additive<F: Field>(field: &F) -> bool {
    Kind::of::<F>().has_extensions() && Order::of(field).is_even()
}

/// The roots of a polynomial of degree below q, with f(0) ≠ 0.
pub(super) fn roots<F: Field>(f: &Poly<F>, watch: Watch<'_>) -> Result<Vec<F::Elem>, Cancelled> {
    let (field, units) = (f.field(), Order::of(f.field()).q_capped - 1);
    if fits_table(f) {
        Ok(by_table(f, units))
    } else if const { !Kind::of::<F>().has_odd_orders() }
        || (const { Kind::of::<F>().has_extensions() } && is_additive(field))
    {
        additive::roots(f, watch)
    } else {
        let group = Subgroup::new(field, units);
        Ok(group.elements(&group.zeros(f.coeffs(), watch)?))
    }
}

/// By Horner's rule, until that has cost as much as the table of powers would.
fn by_table<F: Field>(f: &Poly<F>, units: usize) -> Vec<F::Elem> {
    let (field, rows) = (f.field(), (TABLE_LEN / units).min(units));
    let earned = remember(field, LazyTable::default);
    let Some(table) = earned.get(f.deg(), rows, || Powers::new(field, units, rows)) else {
        let units = (1..).map_while(|index| field.elem_from_u64(index));
        return units.filter(|unit| field.is_zero(&f.eval(unit))).collect();
    };
    let (points, mut roots) = (&table.points, Vec::with_capacity(f.deg()));
    let mut values = vec![field.zero(); units];
    let evaluate = |values: &mut [F::Elem], coeffs: &[F::Elem], rows: &[F::Elem]| {
        field.bulk().mat_mul(values, coeffs, &rows[..coeffs.len() * points.len()], points.len());
    };
    if const { Kind::of::<F>().is_word_prime() } && points.len() < units {
        // The even and odd terms at x give the values at both x and −x.
        let (even, odd) = values.split_at_mut(points.len());
        for (first, values) in [&mut *even, &mut *odd].into_iter().enumerate() {
            let coeffs: Vec<_> = f.coeffs()[first..].iter().step_by(2).cloned().collect();
            evaluate(values, &coeffs, &table.rows[first]);
        }
        let signs: Vec<_> = even
            .iter()
            .zip(&*odd)
            .map(|(even, odd)| u8::from(even == odd) | u8::from(*even == field.neg(odd)) << 1)
            .collect();
        for_each_position(
            &signs,
            |&signs| signs != 0,
            |i| {
                roots.extend((signs[i] & 1 != 0).then(|| field.neg(&points[i])));
                roots.extend((signs[i] & 2 != 0).then(|| points[i].clone()));
            },
        );
        return roots;
    }
    evaluate(&mut values, f.coeffs(), &table.rows[0]);
    for_each_position(&values, |value| field.is_zero(value), |i| roots.push(points[i].clone()));
    roots
}

struct Powers<E> {
    /// Every unit; or modulo an odd word prime, the lower half of them.
    points: Vec<E>,
    /// Their powers, row by row: all in the first; or there the even ones, and the odd in the second.
    rows: [Vec<E>; 2],
}

impl<E: Clone> Powers<E> {
    fn new<F: Field<Elem = E>>(field: &F, units: usize, degree: usize) -> Self {
        let parts = if Kind::of::<F>().is_word_prime() && units > 1 { 2 } else { 1 };
        let points: Vec<_> =
            (1..).map_while(|i| field.elem_from_u64(i)).take(units / parts).collect();
        let (mut row, mut rows) = (vec![field.one(); points.len()], [Vec::new(), Vec::new()]);
        for i in 0..=degree {
            rows[i % parts].extend_from_slice(&row);
            row.iter_mut().zip(&points).for_each(|(power, x)| *power = field.mul(power, x));
        }
        Self { points, rows }
    }
}
