//! Factoring, and each of its stages. `jobs` has the outline.

mod berlekamp;
pub(crate) mod depth;
mod distinct_degree;
mod echelon;
mod equal_degree;
mod factorization;
pub(crate) mod frobenius;
pub(crate) mod jobs;
mod methods;
pub(crate) mod plain_probes;
pub(crate) mod probes;
mod separate;
mod shape;
mod square_free;
mod stages;
mod tiny;

use rand_core::Rng;

use crate::poly::engine::on_engine;
use crate::poly::form::{self, Job};
use crate::support::{Stream, Watch, parallel};
use crate::{Error, FactorMethod, Field, Options, Poly};
pub use factorization::Factorization;
pub(crate) use factorization::factor_order;
use jobs::{Berlekamp, CantorZassenhaus, Parts, Running};
pub use stages::{
    berlekamp_factors, distinct_degree_parts, equal_degree_factors, factor_degrees,
    square_free_parts,
};

/// From this degree up, factoring uses threads all along.
const PARALLEL_DEGREE: usize = 1 << 9;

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
    let mut stream = Stream::new(rng);
    Watch::run(None, |watch| factorization(f, &mut stream, watch))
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
    let stream = &mut Stream::new(rng);
    f.check_not_zero()?;
    Watch::run(options.callback, |watch| {
        let factors = match options.factor_method {
            FactorMethod::Auto => return factorization(f, stream, watch),
            FactorMethod::CantorZassenhaus => {
                form::run(Running(CantorZassenhaus { has_shortcuts: false }, stream, watch), [f])
            }
            FactorMethod::Berlekamp => {
                form::run(Running(Berlekamp { needs_square_free: false }, stream, watch), [f])
            }
        };
        Ok(Factorization::new(f.field().clone(), f.coeff(f.deg()), factors?))
    })
}

fn factorization<F: Field>(
    f: &Poly<F>,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Factorization<F>, Error> {
    f.check_not_zero()?;
    let factors = on_engine!(f.field(), f.deg() > 1, |engine| {
        let factors = sorted_factors(&engine.import_poly(f), stream, watch);
        Running::<CantorZassenhaus>::convert(factors, |factor| engine.export_poly(factor))
    });
    Ok(Factorization::of_sorted(f.field().clone(), f.coeff(f.deg()), factors?))
}

/// The factors of a polynomial that is not zero, in order. Chooses the method.
#[inline(never)]
pub(crate) fn sorted_factors<F: Field>(
    f: &Poly<F>,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Parts<Poly<F>>, Error> {
    let mut factors =
        parallel::in_pool(f.deg() >= PARALLEL_DEGREE, || shape::factors(f, stream, watch))?;
    factors.sort_unstable_by(|(f, _), (g, _)| factor_order(f, g));
    Ok(factors)
}
