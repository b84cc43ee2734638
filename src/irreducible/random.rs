//! The search for a random irreducible polynomial.

use alloc::format;

use rand_core::Rng;

use super::test::is_irreducible;
use crate::{Error, Field, Poly, SeededRng};

/// The highest degree of an irreducible that is searched for.
const MAX_DEGREE: usize = 1 << 20;

/// A uniformly random monic irreducible polynomial of this degree.
///
/// It depends only on 32 bytes from `rng`, so even a constant generator gets an answer.
///
/// ```
/// use berlekamp_rabin::{PrimeField, SeededRng, is_irreducible, random_irreducible};
///
/// let f = random_irreducible(&PrimeField::<11>, 20, &mut SeededRng::new(1))?;
/// assert!(f.degree() == Some(20) && is_irreducible(&f));
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidArgument`] for degree 0, and [`Error::LimitExceeded`] above degree 2^20.
///
/// # Cost
/// About `degree` calls of [`is_irreducible`], most of which stop early.
pub fn random_irreducible<F: Field, R: Rng + ?Sized>(
    field: &F,
    degree: usize,
    rng: &mut R,
) -> Result<Poly<F>, Error> {
    check_degree(degree)?;
    let mut rng = SeededRng::stretch(rng);
    loop {
        let f = Poly::random_monic(field.clone(), degree, &mut rng);
        if is_irreducible(&f) {
            return Ok(f);
        }
    }
}

pub(super) fn check_degree(degree: usize) -> Result<(), Error> {
    match degree {
        0 => Err(Error::invalid("no polynomial of degree 0 is irreducible; ask for 1 or more")),
        1..=MAX_DEGREE => Ok(()),
        _ => Err(Error::limit(format!(
            "the search for an irreducible goes up to degree {MAX_DEGREE}, not {degree}"
        ))),
    }
}
