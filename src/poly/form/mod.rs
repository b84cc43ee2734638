//! The three forms of a polynomial, and the one place that chooses among them.
//!
//! The dense form is [`Poly`](super::Poly) itself. GF(2) packs its coefficients into bits, and a
//! short polynomial over a tiny prime lives in an array of 16-bit lanes.

#[allow(dead_code)]
mod choice;
mod costs;
mod dense;
#[allow(dead_code)]
pub(crate) mod operations;
mod packed;
mod ring;
mod short;

#[allow(unused_imports)]
pub(crate) use choice::{Job, in_best_form, packs, run};
pub(crate) use costs::{Costs, max_rows};
pub(crate) use ring::{Form, Residues};

/// From this length up, a product or a division saves more than a change of form costs.
pub(crate) const CONVERTED_LEN: usize = 32;
