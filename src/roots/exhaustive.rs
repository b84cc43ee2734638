//! Roots in a small field, by evaluating everywhere.

use alloc::vec;
use alloc::vec::Vec;

use super::additive;
use super::chirp::Subgroup;
use crate::field::{Bulk, Field, Order, remember};
use crate::poly::Poly;
use crate::support::{Cancelled, Earned, Watch};

pub(super) const MAX_ORDER: usize = 1 << 24;

/// The most entries that a field's table of powers has.
const TABLE_LEN: usize = 1 << 16;

/// The table pays up to this many elements for each unit of degree (`methods` benchmark).
const TABLE_RATIO: usize = 48;

/// So does one long product, if it is quasi-linear.
const CHIRP_RATIO: usize = 16;

/// And in characteristic 2, the additive transform.
const ADDITIVE_RATIO: usize = 48;

pub(super) fn pays<F: Field>(f: &Poly<F>) -> bool {
    let order = Order::of(f.field());
    let ratio = if fits_table(f) {
        TABLE_RATIO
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
    F::KIND.has_extensions() && Order::of(field).is_even()
}

/// The roots of a polynomial of degree below q, with f(0) ≠ 0.
pub(super) fn roots<F: Field>(f: &Poly<F>, watch: Watch<'_>) -> Result<Vec<F::Elem>, Cancelled> {
    let (field, units) = (f.field(), Order::of(f.field()).q_capped - 1);
    if fits_table(f) {
        Ok(by_table(f, units))
    } else if const { !F::KIND.has_odd_orders() }
        || (const { F::KIND.has_extensions() } && is_additive(field))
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
    let earned = remember(field, Earned::default);
    let Some(Powers(table)) = earned.get(f.deg(), rows, || Powers::new(field, units, rows)) else {
        let units = (1..).map_while(|index| field.elem_from_u64(index));
        return units.filter(|unit| field.is_zero(&f.eval(unit))).collect();
    };
    let mut values = vec![field.zero(); units];
    field.bulk().mat_mul(&mut values, f.coeffs(), &table[..f.coeffs().len() * units], units);
    let mut roots = Vec::with_capacity(f.deg());
    let zeros = values.iter().zip(&table[units..]).filter(|(value, _)| field.is_zero(value));
    roots.extend(zeros.map(|(_, unit)| unit.clone()));
    roots
}

/// Row i holds the i-th power of every unit, in order of index.
struct Powers<E>(Vec<E>);

impl<E: Clone> Powers<E> {
    fn new<F: Field<Elem = E>>(field: &F, units: usize, rows: usize) -> Self {
        let mut table = vec![field.one(); units];
        table.extend((1..).map_while(|index| field.elem_from_u64(index)));
        for i in units..units * rows {
            table.push(field.mul(&table[i], &table[units + i % units]));
        }
        Self(table)
    }
}
