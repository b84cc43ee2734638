//! The fields for which this crate compiles its large algorithms, so that a user's crate need not.
//!
//! Rust compiles a generic function in the crate that names its types, and so again on every rebuild
//! of a user's program. But if a dependency has already compiled a function that is
//! `#[inline(never)]`, rustc links to that copy. So this file names each large algorithm for each
//! chosen field. That also gives a debug build optimised code, if its dependencies are optimised.
//!
//! No answer depends on this file. If rustc ever stops sharing the copies, the time of a rebuild in
//! `benches/build/run` will show it.

#![allow(
    dead_code,
    reason = "a static is compiled, with all that it names, even if nothing reads it"
)]

use core::hint::black_box;

use crate::factor::degrees::sorted_degrees;
use crate::factor::sorted_parts;
use crate::factor::stages::parts_by_multiplicity;
use crate::irreducible::shape::is_irreducible;
use crate::irreducible::sparse::first_irreducible;
use crate::radical::least_sqrt;
use crate::roots::batch::solve_all;
use crate::roots::search::{count, search};
use crate::{Field, Poly, RuntimePrimeField};

/// Every prime field below 2^64 moves to this engine. Extensions search for their moduli in it too.
static WORD_PRIMES: [fn(); 2] = [name_algorithms::<RuntimePrimeField>, || {
    black_box(first_irreducible::<RuntimePrimeField> as *const ());
}];

/// The widths of 128-bit primes, of most curves, and of the base field of BLS12-381.
#[cfg(feature = "precompile-big")]
static BIG_PRIMES: [fn(); 3] = [
    name_algorithms::<crate::BigPrimeField<2>>,
    name_algorithms::<crate::BigPrimeField<4>>,
    name_algorithms::<crate::BigPrimeField<6>>,
];

#[cfg(feature = "precompile-binary")]
static BINARY_FIELDS: [fn(); 5] = [
    name_binary_algorithms::<u8>,
    name_binary_algorithms::<u16>,
    name_binary_algorithms::<u32>,
    name_binary_algorithms::<u64>,
    name_binary_algorithms::<u128>,
];

#[cfg(feature = "precompile-binary")]
fn name_binary_algorithms<W: crate::BinaryWord>() {
    black_box(crate::kernel::binary::Arithmetic::<W>::new as *const ());
    name_algorithms::<crate::BinaryField<W>>();
}

/// Every extension of a word prime moves to this engine.
#[cfg(feature = "precompile-extension")]
static EXTENSIONS: fn() = name_algorithms::<crate::field::word_extension::WordExtension>;

/// Takes the address of each function that a public call reaches once it has moved to an engine.
fn name_algorithms<F: Field>() {
    black_box([
        search::<F> as *const (),
        count::<F> as _,
        solve_all::<F> as _,
        least_sqrt::<F> as _,
        sorted_parts::<F> as _,
        sorted_degrees::<F> as _,
        parts_by_multiplicity::<F> as _,
        is_irreducible::<F> as _,
        Poly::<F>::from_roots_watched as _,
        Poly::<F>::mul_in_best_form as _,
        Poly::<F>::quotient_in_best_form as _,
        Poly::<F>::div_rem_in_best_form as _,
        Poly::<F>::gcd_in_best_form as _,
        Poly::<F>::pow_mod_in_best_form as _,
    ]);
}
