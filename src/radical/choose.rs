//! Which method takes a square root.

use super::tonelli_shanks::Windows;
use crate::field::{Bulk, Field, Kind, Order, count_job_and_is_new};

/// Above this many bits in the order, and two for each degree, an extension takes its square roots
/// in a subfield.
const SUBFIELD_BITS: u64 = 24;

/// With no tables, Peralta's method is the faster once e² is above this many times the bits of q,
/// where 2ᵉ is the power of two in q − 1. At 62 bits and e = 55 it gives 1.3 times, with the field
/// on the clock (Intel Skylake).
const PERALTA_RATIO: usize = 32;

/// A way to take a square root.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SqrtStrategy {
    /// In characteristic 2 squaring is linear and one-to-one, so undo it.
    Linear,
    /// Reduce the problem to a square root in a subfield, by norms and traces.
    Subfield,
    /// Tonelli–Shanks as a textbook has it. For q ≡ 3 modulo 4 that is one power and no more.
    TonelliShanks,
    /// Tonelli–Shanks with Bernstein's tables, which the field keeps.
    Tables,
    /// Peralta's method, whose cost does not grow with the power of two in q − 1.
    Peralta,
}

/// The fastest way for the next square root in this field.
#[inline]
pub(super) fn choose<F: Field>(field: &F) -> SqrtStrategy {
    let order = Order::of(field);
    if const { !Kind::of::<F>().has_odd_orders() } || order.is_even() {
        return SqrtStrategy::Linear;
    }
    let (bits, twos) = (order.q.bits(), order.twos());
    if const { Kind::of::<F>().has_extensions() }
        && field.bulk().subfield().is_some()
        && bits > SUBFIELD_BITS.max(2 * field.degree() as u64)
    {
        SqrtStrategy::Subfield
    } else if twos == 1 {
        SqrtStrategy::TonelliShanks
    } else if !count_job_and_is_new(field) && Windows::beat_peralta(field, 2, twos) {
        SqrtStrategy::Tables
    } else if twos * twos > PERALTA_RATIO * bits as usize {
        SqrtStrategy::Peralta
    } else {
        SqrtStrategy::TonelliShanks
    }
}
