//! The three forms of a polynomial, and the one place that chooses among them.
//!
//! The dense form is [`Poly`](super::Poly) itself. GF(2) packs its coefficients into bits, and a
//! short polynomial over a tiny prime lives in an array of 16-bit lanes.

mod choice;
mod dense;
mod packed;
mod ring;
pub(crate) mod short;

pub(crate) use choice::{in_best_form, packs};
pub(crate) use ring::{Form, Residues};

/// From this length up, a product or a division saves more than a change of form costs.
pub(crate) const CONVERTED_LEN: usize = 32;

/// A table of powers keeps to this many bytes, as long as that leaves it [`MIN_ROWS`].
const TABLE_BYTES: usize = 32 << 20;
const MIN_ROWS: usize = 16;

/// How many rows of this size a table may have.
pub(crate) fn max_rows(row_bytes: usize) -> usize {
    (TABLE_BYTES / row_bytes.max(1)).max(MIN_ROWS)
}
