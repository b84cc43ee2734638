//! Square roots by the method of Tonelli and Shanks.
//!
//! Let q − 1 = 2ᵉ·m with m odd. Then x = a^((m + 1)/2) has x² = a·t, where the error t = aᵐ lies in
//! the subgroup of order 2ᵉ. Each round multiplies x by an element of that subgroup which lowers the
//! order of t, until t = 1. That takes about e²/4 products, and nothing has to be prepared.
//!
//! [`tables`] makes the same correction many bits at a time, and also takes other prime roots.

mod tables;

use super::is_square_element;
use super::units::Units;
use crate::field::{Field, Order};
use crate::support::Stream;
pub(super) use tables::{SylowTables, Windows};

/// Either square root of the unit `a`, if it has one. The order of the field is odd.
pub(super) fn sqrt<F: Field>(
    field: &F,
    units: &impl Units<F::Elem>,
    a: &F::Elem,
) -> Option<F::Elem> {
    let order = Order::of(field);
    let (twos, a) = (order.twos(), units.import(a));
    let half_of_m = &order.q >> (twos + 1);
    let square = |x: &F::Elem| units.mul(x, x);
    if twos == 1 {
        // The error is 1 for a square and −1 for any other unit, so there is nothing to correct.
        let root = units.pow(&a, &(half_of_m + 1u32));
        return (square(&root) == a).then(|| units.export(root));
    }
    let one = units.import(&field.one());
    // The k for which t has order 2ᵏ.
    let log_order = |t: &F::Elem| {
        core::iter::successors(Some(t.clone()), |t| (*t != one).then(|| square(t))).count() - 1
    };

    let power = units.pow(&a, &half_of_m);
    let mut root = units.mul(&power, &a);
    let mut error = units.mul(&power, &root);
    let mut error_log = log_order(&error);
    if error_log == twos {
        return None;
    }
    if error_log > 0 {
        // The m-th power of a non-square generates the subgroup.
        let non_square = units.import(&non_square(field));
        let mut generator = units.mul(&square(&units.pow(&non_square, &half_of_m)), &non_square);
        let mut generator_log = twos;
        while error_log > 0 {
            let correction = (error_log + 1..generator_log).fold(generator, |g, _| square(&g));
            root = units.mul(&root, &correction);
            // This has the same order as the error, so their product has a lower one.
            (generator, generator_log) = (square(&correction), error_log);
            error = units.mul(&error, &generator);
            error_log = log_order(&error);
        }
    }
    Some(units.export(root))
}

/// An element that is not a square.
fn non_square<F: Field>(field: &F) -> F::Elem {
    let mut stream = Stream::fixed();
    // Small integers have the quickest Jacobi symbols, but in an extension they may all be squares.
    let candidate = |n| match field.degree() {
        1 => field.integer(n),
        _ => field.random(&mut stream),
    };
    (2..).map(candidate).find(|z| !is_square_element(field, z)).expect("half of the units are")
}
