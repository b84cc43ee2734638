//! Roots in a small field, by evaluating the polynomial at every element.
//!
//! A small extension has a kernel for that, with cut-offs of its own. Any other field takes a
//! [`table`] of powers, the [`additive`] transform, or one long product ([`chirp`](super::chirp)).

mod additive;
mod table;

use alloc::vec::Vec;

use super::chirp::Subgroup;
use super::formula;
use super::search::Roots;
use crate::field::bulk::Rival;
use crate::field::{Bulk, Field, Kind, Order};
use crate::poly::Poly;
use crate::support::Watch;
use table::PowerTable;

/// The largest field that a forced run accepts.
pub(super) const MAX_ORDER: usize = 1 << 24;

// Each way of evaluating pays up to some ratio of the field's order to the degree. There it takes
// about as long as the gcd that finds few roots, and is several times as fast for many.

/// For Horner's rule at each element, which needs nothing prepared, up to the order that follows.
const HORNER_RATIO: usize = 4;
const MAX_HORNER_ORDER: usize = 32;

/// For a table of powers, where matrix products run in vector lanes: 4× for 32 roots modulo 929.
const TABLE_RATIO: usize = 88;

/// For that table in characteristic 2, divided by the bytes in an element: 3× for 8 roots in GF(2^8).
const BINARY_RATIO: usize = 64;

/// For that table at the degrees that have formulas.
const LOW_DEGREE_RATIO: usize = 24;

/// For one long product, if products take quasi-linear time.
const CHIRP_RATIO: usize = 16;

/// For the additive transform, in characteristic 2.
const ADDITIVE_RATIO: usize = 48;

/// For that table over an extension of odd order, where splitting gains more from
/// packed products than evaluation does.
const ODD_EXTENSION_RATIO: usize = 24;

/// Whether evaluating everywhere is the fastest way for `f`.
pub(super) fn pays<F: Field>(f: &Poly<F>) -> bool {
    let (field, order) = (f.field(), Order::of(f.field()));
    if field.bulk().root_search(f.deg(), Rival::Gcd).is_some() {
        return true;
    }
    if order.q_capped > MAX_ORDER.min(f.deg().saturating_mul(TABLE_RATIO)) {
        return false;
    }
    let ratio = order.q_capped / f.deg();
    let is_binary = is_binary(field);
    if is_binary && f.deg() <= formula::MAX_DEGREE {
        // The formulas of characteristic 2 are a few look-ups in a table.
        false
    } else if PowerTable::fits(f) {
        let table_ratio = match f.deg() {
            2 => HORNER_RATIO,
            _ if !is_binary && field.degree() > 1 => ODD_EXTENSION_RATIO,
            _ if is_binary => BINARY_RATIO / size_of::<F::Elem>().max(1),
            ..=formula::MAX_DEGREE => LOW_DEGREE_RATIO,
            _ => TABLE_RATIO,
        };
        (ratio <= table_ratio && PowerTable::once_paid_for(f))
            || (ratio <= HORNER_RATIO && order.q_capped <= MAX_HORNER_ORDER)
    } else if is_binary {
        ratio <= ADDITIVE_RATIO
    } else {
        ratio <= field.bulk().cutoffs().transform.map_or(1, |_| CHIRP_RATIO)
    }
}

fn is_binary<F: Field>(field: &F) -> bool {
    Kind::of::<F>().has_extensions() && Order::of(field).is_even()
}

/// The roots of a polynomial of degree below q, with f(0) ≠ 0.
pub(super) fn roots<F: Field>(f: &Poly<F>, watch: Watch<'_>) -> Roots<F> {
    let field = f.field();
    if let Some(search) = field.bulk().root_search(f.deg(), Rival::Splitting) {
        Ok(search.roots(f.coeffs()))
    } else if PowerTable::fits(f) {
        Ok(PowerTable::roots(f).unwrap_or_else(|| by_horner(f)))
    } else if const { !Kind::of::<F>().has_odd_orders() }
        || (const { Kind::of::<F>().has_extensions() } && is_binary(field))
    {
        additive::roots(f, watch)
    } else {
        let units = Subgroup::new(field, Order::of(field).q_capped - 1);
        Ok(units.elements(&units.zeros(f.coeffs(), watch)?))
    }
}

fn by_horner<F: Field>(f: &Poly<F>) -> Vec<F::Elem> {
    let units = (1..).map_while(|index| f.field().elem_from_u64(index));
    units.filter(|unit| f.field().is_zero(&f.eval(unit))).collect()
}
