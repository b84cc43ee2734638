//! Roots in a small field, by evaluating everywhere.

use alloc::vec;
use alloc::vec::Vec;

use super::chirp::Subgroup;
use crate::field::{Bulk, Field, Order, remember};
use crate::poly::Poly;
use crate::support::{Cancelled, Watch};

pub(super) const MAX_ORDER: usize = 1 << 24;

/// The most entries that a field's table of powers has.
const TABLE_LEN: usize = 1 << 16;

/// The table pays up to this many elements for each unit of degree (`methods` benchmark).
const TABLE_RATIO: usize = 48;

/// So does one long product, if it is quasi-linear.
const CHIRP_RATIO: usize = 16;

pub(super) fn pays<F: Field>(f: &Poly<F>) -> bool {
    let ratio = Order::of(f.field()).q_capped / f.deg();
    if fits_table(f) {
        return ratio <= TABLE_RATIO;
    }
    let quasi_linear = f.field().bulk().cutoffs().transform.is_some();
    ratio <= if quasi_linear { CHIRP_RATIO } else { 1 }
        && Order::of(f.field()).q_capped <= MAX_ORDER
}

fn fits_table<F: Field>(f: &Poly<F>) -> bool {
    f.field().bulk().memo().is_some() && f.deg() < TABLE_LEN / Order::of(f.field()).q_capped
}

/// The non-zero roots of a polynomial of degree below q.
pub(super) fn roots<F: Field>(f: &Poly<F>, watch: Watch<'_>) -> Result<Vec<F::Elem>, Cancelled> {
    let (field, units) = (f.field(), Order::of(f.field()).q_capped - 1);
    if !fits_table(f) {
        let group = Subgroup::new(field, units);
        return Ok(group.elements(&group.zeros(f.coeffs(), watch)?));
    }
    let Powers(table) = &*remember(field, || Powers::new(field, units));
    let mut values = vec![field.zero(); units];
    field.bulk().mat_mul(&mut values, f.coeffs(), &table[..f.coeffs().len() * units], units);
    let mut roots = Vec::with_capacity(f.deg());
    let zeros = values.iter().zip(&table[units..]).filter(|(value, _)| field.is_zero(value));
    roots.extend(zeros.map(|(_, unit)| unit.clone()));
    Ok(roots)
}

/// Row i holds the i-th power of every unit, in order of index.
struct Powers<E>(Vec<E>);

impl<E: Clone> Powers<E> {
    fn new<F: Field<Elem = E>>(field: &F, units: usize) -> Self {
        let mut table = vec![field.one(); units];
        table.extend((1..).map_while(|index| field.elem_from_u64(index)));
        for i in units..units * (TABLE_LEN / units).min(units) {
            table.push(field.mul(&table[i], &table[units + i % units]));
        }
        Self(table)
    }
}
