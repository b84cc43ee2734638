//! Factoring. [`cantor_zassenhaus`] is the general method, and [`choose`] picks it or a shortcut.

mod berlekamp;
mod choose;
pub(crate) mod costs;
pub(crate) mod degrees;
pub(crate) mod distinct_degree;
pub(crate) mod echelon;
mod equal_degree;
mod factorization;
pub(crate) mod frobenius;
pub(crate) mod low_degree;
mod methods;
pub(crate) mod niederreiter;
mod part;
mod separate;
mod square_free;
pub(crate) mod stages;
mod structured;
mod trial_division;
pub(crate) mod tuning;

use alloc::vec;
use alloc::vec::Vec;

use rand_core::Rng;

use crate::poly::engine::on_engine;
use crate::support::{Cancelled, Stream, Watch, parallel};
use crate::{Error, FactorMethod, Field, Options, Poly};
use choose::{FactorStrategy, choose};
pub use degrees::factor_degrees;
use distinct_degree::{Depth, distinct_degree};
use equal_degree::equal_degree;
pub use factorization::Factorization;
pub(crate) use factorization::factor_order;
pub(crate) use part::{Detail, Part};
use square_free::square_free;
pub use stages::{
    berlekamp_factors, distinct_degree_parts, equal_degree_factors, square_free_parts,
};
use tuning::Tuned;

/// From this degree up, factoring uses threads all along.
const PARALLEL_DEGREE: usize = 1 << 9;

/// Factors the monic `f` in the textbook's three stages. `depth` has whatever is known of it already.
#[inline(never)]
fn cantor_zassenhaus<P: Tuned>(
    f: P,
    depth: Depth,
    detail: Detail,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<Part<P>>, Cancelled> {
    let (n, polling, mut parts) = (f.deg(), watch.cancel_only(), Vec::new());
    // 1. Sort the factors by multiplicity, through gcds with the derivative.
    let by_multiplicity =
        if depth.is_square_free { vec![(f, 1)] } else { square_free(f, polling)? };
    for (g, multiplicity) in by_multiplicity {
        // 2. Sort them by degree, through gcds with x^(q^d) − x. This is nearly all of the work.
        let share = (g.deg() * multiplicity) as f64 / n as f64;
        let (by_degree, x_to_the_q) = distinct_degree(g, depth, watch.part(share))?;
        for (product, degree) in by_degree {
            if product.deg() == degree || detail == Detail::Degrees {
                parts.push(Part { product, degree, multiplicity });
                continue;
            }
            // 3. Split those of one degree at random.
            let factors = equal_degree(product, degree, &x_to_the_q, stream, polling)?;
            parts.extend(factors.into_iter().map(|factor| Part::irreducible(factor, multiplicity)));
        }
    }
    Ok(parts)
}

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
    let (method, stream) = (options.factor_method, &mut Stream::new(rng));
    f.check_not_zero()?;
    let factors = Watch::run(options.callback, |watch| -> Result<_, Error> {
        if method == FactorMethod::Auto
            && let Some(factors) = low_degree::tiny_factors(f, stream)
        {
            watch.poll()?;
            watch.advance(1.0)?;
            return Ok(factors);
        }
        let parts = parts_on_engine(f, method, Detail::Factors, stream, watch)?;
        Ok(parts.into_iter().map(|part| (part.product, part.multiplicity)).collect())
    })?;
    Ok(Factorization::of_sorted(f, factors))
}

/// The [`sorted_parts`] of `f`, found over the engine of its field.
fn parts_on_engine<F: Field>(
    f: &Poly<F>,
    method: FactorMethod,
    detail: Detail,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<Part<Poly<F>>>, Error> {
    f.check_not_zero()?;
    on_engine!(f.field(), f.deg() > 1, |engine| {
        let parts = sorted_parts(&engine.import_poly(f), method, detail, stream, watch)?;
        Ok(Part::convert_all(parts, |product| engine.export_poly(product)))
    })
}

/// The parts of a polynomial that is not zero, in the order of [`Factorization::factors`].
#[inline(never)]
pub(crate) fn sorted_parts<F: Field>(
    f: &Poly<F>,
    method: FactorMethod,
    detail: Detail,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<Part<Poly<F>>>, Error> {
    let strategy = match method {
        FactorMethod::Auto => choose(f),
        FactorMethod::CantorZassenhaus => FactorStrategy::CantorZassenhaus,
        FactorMethod::Berlekamp => FactorStrategy::Berlekamp,
    };
    let mut parts =
        parallel::in_pool(f.deg() >= PARALLEL_DEGREE, || strategy.run(f, detail, stream, watch))?;
    parts.sort_unstable_by(|a, b| factor_order(&a.product, &b.product));
    Ok(parts)
}
