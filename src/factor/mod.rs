//! Factoring, each of its stages, and irreducible polynomials.
//!
//! The algorithms are written over the traits in `ring`, and `task` picks the form of polynomial
//! that they run on. `costs` makes the choices within them.

mod berlekamp;
mod costs;
mod distinct_degree;
mod echelon;
mod equal_degree;
mod factorization;
pub(crate) mod frobenius;
pub(crate) mod probes;
pub(crate) mod ring;
mod separate;
mod square_free;
mod stages;
mod task;

use rand_core::Rng;

use crate::support::{Stream, Watch};
use crate::{Error, FactorMethod, Field, Options, Poly};
pub use factorization::Factorization;
#[cfg(feature = "serde")]
pub(crate) use factorization::factor_order;
pub use stages::*;
use task::Task;

/// The leading coefficient of `f`, and its monic irreducible factors with their multiplicities.
///
/// A constant is a unit with no factors. The answer does not depend on `rng`. At degree n over
/// GF(q) it takes O(n + log q) modular products and O(√n) modular compositions, or fewer if the
/// factors are small.
///
/// ```
/// use berlekamp_rabin::{Poly, PrimeField, SeededRng, factor};
///
/// let f: Poly<PrimeField<2>> = "x^7 - 1".parse()?;
/// let factorization = factor(&f, &mut SeededRng::new(42))?;
/// assert_eq!(factorization.to_string(), "(x + 1) * (x^3 + x + 1) * (x^3 + x^2 + 1)");
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::ZeroPolynomial`] if `f` is zero.
pub fn factor<F: Field, R: Rng + ?Sized>(
    f: &Poly<F>,
    rng: &mut R,
) -> Result<Factorization<F>, Error> {
    factor_with(f, rng, &Options::new())
}

/// As [`factor`], with a progress callback or a forced method.
///
/// ```
/// use berlekamp_rabin::{FactorMethod, Options, Poly, SeededRng, factor, factor_with};
///
/// let (f, mut rng) = (Poly::from_mask(0x1_741b_8cd7), SeededRng::new(42));
/// let by_matrix = Options::new().factor_method(FactorMethod::Berlekamp);
/// assert_eq!(factor_with(&f, &mut rng, &by_matrix)?, factor(&f, &mut rng)?);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::ZeroPolynomial`], [`Error::Cancelled`], or [`Error::LimitExceeded`] if Berlekamp's
/// matrix is forced and would take over 1 GiB.
pub fn factor_with<F: Field, R: Rng + ?Sized>(
    f: &Poly<F>,
    rng: &mut R,
    options: &Options<'_>,
) -> Result<Factorization<F>, Error> {
    let task = match options.factor_method {
        // With the same matrix in hand, the stages take n/2 products by it and as many modular
        // products, which is less than an elimination.
        FactorMethod::Auto | FactorMethod::CantorZassenhaus => Task::Staged,
        FactorMethod::Berlekamp => Task::Matrix,
    };
    let mut stream = Stream::new(rng);
    let factors = Watch::run(options.callback, |watch| task.run(f, &mut stream, watch))?;
    Ok(Factorization::new(f.field().clone(), f.coeff(f.deg()), factors))
}
