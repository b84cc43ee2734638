//! Compiles the large algorithms here, once, for the engines and the most common other fields.
//!
//! When a crate has compiled a generic function that is `#[inline(never)]`, the crates that depend on
//! it link to that copy. So naming those functions here spares each user's build their compilation,
//! and gives a debug build this crate's optimised code. No answer depends on this list.

#![allow(dead_code, reason = "it is enough that the functions are named")]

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

/// A method of a trait is compiled even if nothing calls it.
trait Compiled {
    fn name_all();
}

impl Compiled for () {
    #[inline(never)]
    fn name_all() {
        name_algorithms::<RuntimePrimeField>();
        #[cfg(feature = "precompile-extension")]
        name_algorithms::<crate::field::word_extension::WordExtension>();
        #[cfg(feature = "precompile-big")]
        name_algorithms::<crate::BigPrimeField<4>>();
        #[cfg(feature = "precompile-binary")]
        name_algorithms::<crate::BinaryField<u32>>();
        black_box(first_irreducible::<RuntimePrimeField> as *const ());
    }
}

fn name_algorithms<F: Field>() {
    black_box([
        search::<F> as *const (),
        count::<F> as _,
        solve_all::<F> as _,
        sorted_parts::<F> as _,
        sorted_degrees::<F> as _,
        parts_by_multiplicity::<F> as _,
        least_sqrt::<F> as _,
        Poly::<F>::from_roots_watched as _,
        is_irreducible::<F> as _,
        Poly::<F>::mul_in_best_form as _,
        Poly::<F>::quotient_in_best_form as _,
        Poly::<F>::div_rem_in_best_form as _,
        Poly::<F>::gcd_in_best_form as _,
        Poly::<F>::pow_mod_in_best_form as _,
    ]);
}
