#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

// The layers, from the bottom up. Each uses only those before it, and marks `pub` only what the
// crate exports.

mod error;
mod support;

mod options;

#[allow(unsafe_code)]
mod kernel;

mod integer;

mod syntax;

mod field;

mod poly;

mod radical;

mod roots;

mod congruence;

mod factor;

mod irreducible;

mod extension;

mod interop;

mod compiled;

#[cfg(test)]
mod conformance;

pub use {num_bigint, rand_core};

pub use congruence::roots_modulo;
pub use error::Error;
pub use extension::*;
pub use factor::*;
pub use field::{Element, ExtensionElem, Field, Fp, PrimeField, RuntimePrimeField, big::*};
pub use interop::*;
pub use irreducible::*;
pub use kernel::backend;
pub use options::{FactorMethod, Options, RootMethod};
pub use poly::{Poly, PolyModulus, berlekamp_massey};
pub use radical::*;
pub use roots::*;
pub use support::{Progress, SeededRng};
pub use syntax::*;

/// Runs the examples in the manual.
#[cfg(doctest)]
#[doc = include_str!("../docs/fields.md")]
struct Manual;
