//! Roots and factors of polynomials over finite fields, and square, cube and n-th roots. Stable
//! Rust, with no C dependency and no build flags. It needs `alloc` but not `std`.
//!
//! ```
//! use berlekamp_rabin::{Fp, Poly, PrimeField, SeededRng, find_roots};
//!
//! let poly: Poly<PrimeField<11>> = "x^2 - 5".parse()?;
//! let mut rng = SeededRng::new(42);
//! assert_eq!(find_roots(&poly, &mut rng)?, [Fp::from(4), Fp::from(7)]);
//! # Ok::<(), berlekamp_rabin::Error>(())
//! ```
//!
//! Modulo an odd prime p, half of the non-zero numbers are squares, and they are the roots of
//! x^((p−1)/2) − 1. The Berlekamp–Rabin method adds a random z to every root of f, and takes the gcd of
//! the two polynomials. The gcd keeps the roots that became squares, so it usually splits f in two,
//! and the method repeats on each part. [`split_step`] is that step, and Peralta's square root,
//! [`peralta_sqrt`], is the same step on x² − a. [`find_roots`] switches to faster relatives of the
//! method where the input allows. The [tutorial](manual::tutorial) is the place to start.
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
//! That is enough for primes below 2^64. For other fields, also turn on the `precompile-*` feature
//! that the [table of fields](manual::fields) names.
//!
//! # From job to function
//!
//! | to | use |
//! | --- | --- |
//! | make a field | [`PrimeField`], [`RuntimePrimeField`], [`BigPrimeField`], [`BinaryField`], [`ExtensionField`] |
//! | use another library's field, or your own | [`Bridge`], [`Field`] |
//! | convert elements from and to integers | [`Field::integer`], [`Field::big_integer`], [`Field::elem_at`], [`Field::index_of`] |
//! | write formulas | [`Element`] |
//! | make a polynomial | [`Poly::parse`], [`Poly::new`], [`Poly::from_roots`], [`Poly::interpolate`] |
//! | find roots | [`find_roots`], [`Poly::roots`], [`Poly::roots_with_multiplicities`], [`find_any_root`], [`count_roots`], [`find_roots_batch`] |
//! | find which of some points are roots, or evaluate and interpolate on them | [`Points`], [`root_of_unity`] |
//! | find roots in a larger field | [`Embedding`], [`ExtensionField::lift`] |
//! | find roots modulo a composite number | [`roots_modulo`], [`any_root_modulo`] |
//! | take square, cube and n-th roots | [`sqrt`], [`cbrt`], [`nth_root`], [`nth_roots`], [`is_square`] |
//! | factor | [`Poly::factor`], [`factor_degrees`], [`square_free_parts`] |
//! | test or find an irreducible | [`is_irreducible`], [`sparse_irreducible`], [`random_irreducible`], [`conway_polynomial`] |
//! | study a shift register or a CRC | [`order_of_x`], [`is_primitive`], [`sparse_primitive`] |
//! | find a recurrence or an error locator | [`berlekamp_massey`], [`Poly::partial_extended_gcd`] |
//! | take orders and logarithms | [`primitive_element`], [`primitive_element_given`], [`multiplicative_order`], [`discrete_log`] |
//! | find common factors, or eliminate a variable | [`Poly::gcd`], [`Poly::resultant`], [`Poly::discriminant`] |
//! | compute modulo a polynomial | [`PolyModulus`] |
//! | show progress, cancel, or force a method | [`find_roots_with`], [`factor_with`], [`Options`] |
//!
//! # Manual
//!
//! | page | covers |
//! | --- | --- |
//! | [Tutorial](manual::tutorial) | a field, a polynomial, its roots, and the method by hand |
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

// No other crate links to the unit tests.
#[cfg(not(test))]
mod precompiled;

#[cfg(test)]
mod conformance;

pub use {num_bigint, rand_core};

pub use congruence::{any_root_modulo, roots_modulo};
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
pub use radical::{
    cbrt, discrete_log, is_square, multiplicative_order, nth_root, nth_root_big, nth_roots,
    padro_saez_cbrt, peralta_sqrt, primitive_element, primitive_element_given, sqrt,
};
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
