//! Roots in a small field, by evaluating the polynomial at every element.
//!
//! A small extension has a kernel for that, with cut-offs of its own. Any other field takes a
//! [`table`] of powers, the [`additive`] transform, or one long product ([`chirp`](super::chirp)).

mod additive;
mod table;

use alloc::vec;
use alloc::vec::Vec;

use super::chirp::Subgroup;
use super::formula;
use super::search::Roots;
use crate::field::bulk::Rival;
use crate::field::{Bulk, Field, Kind, Order, is_odd_extension};
use crate::poly::Poly;
use crate::support::Watch;
use table::PowerTable;

/// The largest field that a forced run accepts.
pub(super) const MAX_ORDER: usize = 1 << 24;

/// Horner's rule beats a transform or one long product if it takes at most so many steps.
const MAX_HORNER_STEPS: usize = 1500;

// Each way of evaluating pays up to some ratio of the field's order to the degree. There it takes
// about as long as the gcd that finds few roots, and is several times as fast for many.

/// For a word prime that has not yet paid for its table: 6× for 25 roots modulo 61 (AMD Zen 3). Up to
/// the order that follows, it pays at every degree above 2.
const UNPREPARED_RATIO: usize = 9;
const MAX_UNPREPARED_PRIME: usize = 31;

/// The same for any other field, from the degree that follows.
const OTHER_UNPREPARED_RATIO: usize = 4;
const MIN_UNPREPARED_DEGREE: usize = 8;

/// For a word prime with no table, against splitting alone: 3× for 25 roots modulo 257 (AMD Zen 3).
const SPLITTING_RATIO: usize = 32;

/// For a quadratic.
const QUADRATIC_RATIO: usize = 4;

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
            2 => QUADRATIC_RATIO,
            _ if is_odd_extension(field) => ODD_EXTENSION_RATIO,
            _ if is_binary => BINARY_RATIO / size_of::<F::Elem>().max(1),
            ..=formula::MAX_DEGREE => LOW_DEGREE_RATIO,
            _ => TABLE_RATIO,
        };
        (ratio <= table_ratio && PowerTable::once_paid_for(f)) || pays_unprepared(f, order.q_capped)
    } else if is_binary {
        ratio <= ADDITIVE_RATIO
    } else {
        ratio <= field.bulk().cutoffs().transform.map_or(1, |_| CHIRP_RATIO)
    }
}

/// The same in a field of order `q` that has room for a table, but has not yet paid for it.
fn pays_unprepared<F: Field>(f: &Poly<F>, q: usize) -> bool {
    match f.deg() {
        n if !Kind::of::<F>().is_word_prime() => {
            n >= MIN_UNPREPARED_DEGREE && q / n <= OTHER_UNPREPARED_RATIO
        }
        2 => q / 2 <= QUADRATIC_RATIO,
        n => q / n <= UNPREPARED_RATIO || q <= MAX_UNPREPARED_PRIME,
    }
}

/// Whether it beats splitting a product of distinct linear factors over a word prime.
pub(super) fn beats_splitting<F: Field>(f: &Poly<F>) -> bool {
    f.deg() > 2 && Order::of(f.field()).q_capped <= MAX_ORDER.min(SPLITTING_RATIO * f.deg())
}

fn is_binary<F: Field>(field: &F) -> bool {
    Kind::of::<F>().has_extensions() && Order::of(field).is_even()
}

/// The roots of a polynomial of degree below q, with f(0) ≠ 0.
pub(super) fn roots<F: Field>(f: &Poly<F>, watch: Watch<'_>) -> Roots<F> {
    let field = f.field();
    if let Some(search) = field.bulk().root_search(f.deg(), Rival::Splitting) {
        Ok(search.roots(f.coeffs()))
    } else if let Some(roots) = PowerTable::fits(f).then(|| PowerTable::roots(f)).flatten() {
        Ok(roots)
    } else if f.deg() <= MAX_HORNER_STEPS / Order::of(field).q_capped {
        Ok(by_horner(f))
    } else if const { !Kind::of::<F>().has_odd_orders() }
        || (const { Kind::of::<F>().has_extensions() } && is_binary(field))
    {
        additive::roots(f, watch)
    } else {
        let units = Subgroup::new(field, Order::of(field).q_capped - 1);
        Ok(units.elements(&units.zeros(f.coeffs(), watch)?))
    }
}

/// Horner's rule at all the units at once, so that no product waits for another.
fn by_horner<F: Field>(f: &Poly<F>) -> Vec<F::Elem> {
    let field = f.field();
    let units = Vec::from_iter((1..).map_while(|index| field.elem_from_u64(index)));
    let mut values = vec![f.coeff(f.deg()); units.len()];
    for c in f.coeffs()[..f.deg()].iter().rev() {
        field.bulk().mul_each(&mut values, &units);
        values.iter_mut().for_each(|value| *value = field.add(value, c));
    }
    units
        .into_iter()
        .zip(values)
        .filter(|(_, value)| field.is_zero(value))
        .map(|(x, _)| x)
        .collect()
}
