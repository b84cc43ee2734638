//! Cube roots: by Tonelli–Shanks with tables, unless the power of 3 in q − 1 is too high for them.

use super::tonelli_shanks::{SylowTables, Windows};
use super::units::with_units;
use super::{least_conjugate, peralta};
use crate::field::{Bulk, Field, Order, remember};
use crate::support::Stream;

/// The least cube root of `a`, if it has any.
#[inline(never)]
pub(crate) fn least_cbrt<F: Field>(field: &F, a: &F::Elem, stream: &mut Stream) -> Option<F::Elem> {
    if field.is_zero(a) || *a == field.one() {
        return Some(a.clone());
    }
    if !has_cube_tables(field) {
        return peralta::least_cbrt(field, a, stream);
    }
    with_units!(field, |units| {
        let tables = SylowTables::kept::<F, 3>(field, units);
        tables.root(units, 3, a).map(|root| least_conjugate(field, root, tables.unity(), 3))
    })
}

/// Whether tables are faster than the method of Padró and Sáez. Below 2^64 they always are.
pub(super) fn has_cube_tables<F: Field>(field: &F) -> bool {
    struct TablesPay(bool);
    let decide = || {
        let depth = Windows::new(&Order::of(field).q, 3, 3).depth;
        TablesPay(Windows::beat_peralta(field, 3, depth))
    };
    field.bulk().word_field().is_some() || remember(field, decide).0
}
