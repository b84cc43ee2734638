//! The test for irreducibility.

use super::shape;
use crate::poly::engine::on_engine;
use crate::{Field, Poly};

/// Whether `f` is irreducible. Zero and constants are not.
///
/// The test is deterministic, and stops at the first small factor. At degree n over GF(q) it takes
/// at most O(log q) modular products, and O(log n) modular compositions for each prime in n.
///
/// ```
/// use berlekamp_rabin::{Poly, PrimeField, is_irreducible};
///
/// assert!(is_irreducible(&"x^2 + 1".parse::<Poly<PrimeField<7>>>()?));
/// assert!(!is_irreducible(&"x^2 + 1".parse::<Poly<PrimeField<5>>>()?));
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
pub fn is_irreducible<F: Field>(f: &Poly<F>) -> bool {
    on_engine!(f.field(), f.deg() > 1, |engine| shape::is_irreducible(&engine.import_poly(f)))
}
