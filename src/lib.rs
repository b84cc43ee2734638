//! Roots and factors of polynomials over finite fields, and square, cube and n-th roots. Stable
//! Rust, with no C dependency and no build flags. It needs `alloc` but not `std`.
//!
//! ```
//! use berlekamp_rabin::{Poly, RuntimePrimeField};
//!
//! let f = Poly::parse(RuntimePrimeField::new(11)?, "x^3 - 5x")?;
//! assert_eq!(f.roots()?, [0, 4, 7]);
//! assert_eq!(f.factor()?.factors().len(), 3);
//! # Ok::<(), berlekamp_rabin::Error>(())
//! ```
//!
//! **Nothing here runs in constant time.** Do not give it secrets where timing can be observed.
//!
//! Unoptimised, it is very slow. For quick debug builds, add this to your `Cargo.toml`:
//!
//! ```toml
//! [profile.dev.package."*"]
//! opt-level = 3
//! ```
//!
//! # From job to function
//!
//! | to | use |
//! | --- | --- |
//! | make a field | [`PrimeField`], [`RuntimePrimeField`], [`BigPrimeField`], [`BinaryField`], [`ExtensionField`] |
//! | use another library's field, or your own | [`Bridge`], [`Field`] |
//! | write formulas | [`Element`] |
//! | make a polynomial | [`Poly::parse`], [`Poly::new`], [`Poly::from_roots`], [`Poly::interpolate`] |
//! | find roots | [`Poly::roots`], [`find_roots_with_multiplicities`], [`find_any_root`], [`count_roots`], [`find_roots_batch`] |
//! | find roots in a larger field | [`Embedding`], [`ExtensionField::lift`] |
//! | find roots modulo a composite number | [`roots_modulo`] |
//! | take square, cube and n-th roots | [`sqrt`], [`cbrt`], [`nth_root`], [`nth_roots`], [`is_square`] |
//! | factor | [`Poly::factor`], [`factor_degrees`], [`square_free_parts`] |
//! | test or find an irreducible | [`is_irreducible`], [`sparse_irreducible`], [`random_irreducible`], [`conway_polynomial`] |
//! | study a shift register or a CRC | [`order_of_x`], [`is_primitive`], [`sparse_primitive`] |
//! | find a recurrence or an error locator | [`berlekamp_massey`], [`Poly::partial_extended_gcd`] |
//! | take orders and logarithms | [`primitive_element`], [`multiplicative_order`], [`discrete_log`] |
//! | find common factors, or eliminate a variable | [`Poly::gcd`], [`Poly::resultant`], [`Poly::discriminant`] |
//! | compute modulo a polynomial | [`PolyModulus`] |
//! | supply randomness, show progress or cancel | [`find_roots`], [`find_roots_with`], [`factor_with`], [`Options`] |
//!
//! # Manual
//!
//! | page | covers |
//! | --- | --- |
//! | [Choosing a field](manual::fields) | the field types, other crates' types, and the features |
//! | [Before and after root finding](manual::recipes) | decoding, elimination, splitting fields and composite moduli |
//! | [Text and stored formats](manual::formats) | what `parse` reads, the serde format, and their limits |
//! | [Coming from Sage, PARI, FLINT, NTL or galois](manual::migrating) | the same jobs, and what differs |
//! | [Algorithms](manual::algorithms) | which method runs when, and whose it is |
//! | [Performance](manual::performance) | every measured figure, with its method |
//! | [Targets](manual::targets) | what each target needs, and the speed of its back end |
//! | [Testing](manual::testing) | what is checked, and on which targets |
//!
//! # Speed
//!
#![doc = include_str!("../docs/speed.svg")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

// The layers, from the bottom up. Each uses only those before it.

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

mod points;

mod congruence;

mod factor;

mod irreducible;

mod extension;

mod interop;

mod precompiled;

#[cfg(test)]
mod conformance;

pub use {num_bigint, rand_core};

pub use congruence::*;
pub use error::Error;
pub use extension::{BinaryField, BinaryWord, Embedding, ExtensionField};
pub use factor::{
    Factorization, berlekamp_factors, distinct_degree_parts, equal_degree_factors, factor,
    factor_degrees, factor_with, square_free_parts,
};
pub use field::big::{BigPrimeField, BigResidue};
pub use field::{Element, ExtensionElem, Field, Fp, PrimeField, RuntimePrimeField};
#[cfg(feature = "ark-0_6")]
pub use interop::adapters::ark_0_6;
#[cfg(feature = "ff-0_14")]
pub use interop::adapters::ff_0_14;
#[cfg(feature = "p3-0_8")]
pub use interop::adapters::p3_0_8;
#[cfg(feature = "serde")]
pub use interop::serde::{StoredElem, StoredField};
#[cfg(any(feature = "proptest-1", feature = "quickcheck-1"))]
pub use interop::testing::SplitPoly;
#[cfg(feature = "proptest-1")]
pub use interop::testing::proptest_1;
#[cfg(feature = "quickcheck-1")]
pub use interop::testing::quickcheck_1;
pub use interop::{Bridge, Factored};
pub use irreducible::{
    conway_polynomial, count_irreducibles, is_irreducible, is_primitive, is_primitive_given,
    order_of_x, order_of_x_given, random_irreducible, sparse_irreducible, sparse_primitive,
};
pub use kernel::backend;
pub use options::{FactorMethod, Options, RootMethod};
pub use points::{Points, root_of_unity};
pub use poly::{Poly, PolyModulus, berlekamp_massey};
pub use radical::*;
pub use roots::{
    SplitStep, count_roots, find_any_root, find_roots, find_roots_batch, find_roots_with,
    find_roots_with_multiplicities, split_step,
};
pub use support::{Progress, SeededRng};
pub use syntax::ParseLimits;

#[cfg(any(doc, doctest))]
pub mod manual;

/// Runs the README's example.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
