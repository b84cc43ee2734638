//! Factoring and its stages, as jobs for any form of polynomial.

use alloc::format;
use alloc::vec;
use alloc::vec::Vec;

use super::berlekamp::berlekamp;
use super::depth::{Count, Depth};
use super::distinct_degree::distinct_degree;
use super::equal_degree::equal_degree;
use super::frobenius::{Ladder, x_to_the_q};
use super::square_free::square_free;
use super::tiny;
use crate::Error;
use crate::poly::form::{Form, Job, Residues};
use crate::support::{Cancelled, Stream, Watch};

/// Few polynomials have more factors than this.
const USUAL_FACTORS: usize = 8;

/// The most bytes of coefficients in Berlekamp's matrix.
const MAX_MATRIX_BYTES: u128 = 1 << 30;

// Rough shares of the work, for progress reports.
const SQUARE_FREE_SHARE: f64 = 0.02;
const FIRST_POWER_SHARE: f64 = 0.05;
const EQUAL_DEGREE_SHARE: f64 = 0.05;

/// Monic polynomials in no order, each with a multiplicity or with the degree of its factors.
pub(crate) type Parts<P> = Vec<(P, usize)>;

/// A way to break up a monic polynomial.
pub(crate) trait Stage {
    fn run<P: Form>(self, f: P, stream: &mut Stream, watch: Watch<'_>) -> Result<Parts<P>, Error>;
}

/// The irreducible factors and their multiplicities, in the textbook's three stages.
pub(crate) struct CantorZassenhaus {
    /// Whether a sieve may come first, and a matrix stand in for the last two, over a tiny prime.
    pub has_shortcuts: bool,
}

impl Stage for CantorZassenhaus {
    fn run<P: Form>(
        self,
        mut f: P,
        stream: &mut Stream,
        watch: Watch<'_>,
    ) -> Result<Parts<P>, Error> {
        let mut factors = Vec::with_capacity(USUAL_FACTORS);
        let mut keep = |factor, multiplicity| {
            factors.push((factor, multiplicity));
            true
        };
        let sieved = if self.has_shortcuts { f.sieve(&mut keep) } else { 0 };
        let (n, mut depth) = (f.deg(), Depth::new(sieved));
        // After a sieve few factors repeat, and a count shows that for the price of the usual gcd.
        let is_square_free = (1..n / 2).contains(&sieved)
            && Depth::count_pays(&f, usize::MAX)
            && depth.count(&f, watch)? != Count::Unknown;
        if depth.limit(&f, watch)?.is_none() {
            if n > 0 {
                factors.push((f, 1));
            }
            return Ok(watch.advance(1.0).map(|()| factors)?);
        }
        if is_square_free {
            self.split(f, 1, depth, &mut factors, stream, watch)?;
            return Ok(factors);
        }
        for (part, multiplicity) in square_free(f, watch.part(SQUARE_FREE_SHARE))? {
            let watch = share_of(&part, n, watch.part(1.0 - SQUARE_FREE_SHARE));
            self.split(part, multiplicity, depth, &mut factors, stream, watch)?;
        }
        Ok(factors)
    }
}

impl CantorZassenhaus {
    /// The last two stages, which append the factors of a square-free `part`.
    #[inline(never)]
    fn split<P: Form>(
        &self,
        part: P,
        multiplicity: usize,
        depth: Depth,
        factors: &mut Parts<P>,
        stream: &mut Stream,
        watch: Watch<'_>,
    ) -> Result<(), Cancelled> {
        if const { P::RESIDUES.is_some() }
            && self.has_shortcuts
            && let Some(found) = tiny::factors(&part, stream, watch)?
        {
            add_each(factors, found, multiplicity);
            return Ok(());
        }
        let (products, image) = by_degree(&part, depth, watch.part(1.0 - EQUAL_DEGREE_SHARE))?;
        for (product, degree) in products {
            let watch = share_of(&product, part.deg(), watch.part(EQUAL_DEGREE_SHARE));
            if product.deg() == degree {
                // The usual case, which needs no list.
                factors.push((product, multiplicity));
                watch.advance(1.0)?;
            } else {
                add_each(
                    factors,
                    equal_degree(product, degree, &image, stream, watch)?,
                    multiplicity,
                );
            }
        }
        Ok(())
    }
}

/// The same by Berlekamp's matrix.
pub(crate) struct Berlekamp {
    /// Whether a repeated factor is an error.
    pub needs_square_free: bool,
}

impl Stage for Berlekamp {
    fn run<P: Form>(self, f: P, stream: &mut Stream, watch: Watch<'_>) -> Result<Parts<P>, Error> {
        let (n, mut factors) = (f.deg(), Vec::new());
        for (part, multiplicity) in square_free(f, watch.part(SQUARE_FREE_SHARE))? {
            if self.needs_square_free && part.deg() < n {
                return Err(not_square_free());
            }
            check_matrix_size(part.deg(), P::COEFF_BITS)?;
            let watch = share_of(&part, n, watch.part(1.0 - SQUARE_FREE_SHARE));
            let found = if part.deg() == 1 { vec![part] } else { berlekamp(part, stream, watch)? };
            add_each(&mut factors, found, multiplicity);
        }
        Ok(factors)
    }
}

/// The square-free parts, with their multiplicities.
pub(crate) struct SquareFree;

impl Stage for SquareFree {
    fn run<P: Form>(self, f: P, _: &mut Stream, watch: Watch<'_>) -> Result<Parts<P>, Error> {
        Ok(square_free(f, watch)?)
    }
}

/// The parts of a square-free polynomial, with the degrees of their factors.
pub(crate) struct DistinctDegree;

impl Stage for DistinctDegree {
    fn run<P: Form>(self, f: P, _: &mut Stream, watch: Watch<'_>) -> Result<Parts<P>, Error> {
        check_square_free(&f, watch)?;
        Ok(by_degree(&f, Depth::new(0), watch)?.0)
    }
}

/// The factors of a polynomial that should be a product of distinct ones of this degree.
pub(crate) struct EqualDegree(pub usize);

impl Stage for EqualDegree {
    fn run<P: Form>(self, f: P, stream: &mut Stream, watch: Watch<'_>) -> Result<Parts<P>, Error> {
        check_square_free(&f, watch)?;
        let (Self(degree), (mut products, image)) = (self, by_degree(&f, Depth::new(0), watch)?);
        if let Some((_, other)) = products.iter().find(|(_, other)| *other != degree) {
            return Err(Error::invalid(format!("a factor has degree {other}, not {degree}")));
        }
        let Some((product, _)) = products.pop() else { return Ok(Vec::new()) };
        let factors = equal_degree(product, degree, &image, stream, watch)?;
        Ok(factors.into_iter().map(|factor| (factor, 1)).collect())
    }
}

/// The factors of a square-free polynomial that is not linear, which are known to have one of these
/// degrees. The first divides the second.
pub(super) struct OfDegrees(pub [usize; 2]);

impl Stage for OfDegrees {
    fn run<P: Form>(self, f: P, stream: &mut Stream, watch: Watch<'_>) -> Result<Parts<P>, Error> {
        let (Self([low, high]), n, polling) = (self, f.deg(), watch.cancel_only());
        let modulus = P::Modulus::new(f);
        let (f, image): (_, P) = (modulus.poly(), x_to_the_q(&modulus, polling)?);
        let mut lower = f.clone();
        if low < high {
            let power =
                Ladder::new(&modulus, &image, low, polling)?.power_of_x(low, (1, &image))?;
            lower = f.gcd(&power.minus(&f.monomial(1)), polling)?;
        }
        let mut factors = Vec::new();
        for (product, degree) in [(f.div_exact(&lower), high), (lower, low)] {
            if product.deg() > 0 {
                let watch = share_of(&product, n, watch);
                let found = equal_degree(product, degree, &image, stream, watch)?;
                add_each(&mut factors, found, 1);
            }
        }
        Ok(factors)
    }
}

/// A stage with all that it needs to run on a polynomial that is not zero.
pub(crate) struct Running<'a, S>(pub S, pub &'a mut Stream, pub Watch<'a>);

impl<S: Stage> Job<1> for Running<'_, S> {
    type Output<P> = Result<Parts<P>, Error>;

    const SUITS_SHORT: bool = true;

    fn run<P: Form>(self, [f]: [&P; 1]) -> Self::Output<P> {
        let Self(stage, stream, watch) = self;
        watch.poll()?;
        stage.run(f.monic(), stream, watch)
    }

    fn convert<P, Q>(output: Self::Output<P>, to: impl Fn(P) -> Q) -> Self::Output<Q> {
        Ok(output?.into_iter().map(|(part, n)| (to(part), n)).collect())
    }
}

#[inline(never)]
fn add_each<P>(parts: &mut Parts<P>, factors: Vec<P>, multiplicity: usize) {
    for factor in factors {
        parts.push((factor, multiplicity));
    }
}

/// The watch for a factor of a polynomial of degree `n`.
fn share_of<'a, P: Form>(factor: &P, n: usize, watch: Watch<'a>) -> Watch<'a> {
    watch.part(factor.deg() as f64 / n as f64)
}

/// The distinct-degree parts of the square-free `f`, and x^q modulo it if its degree is above 1.
fn by_degree<P: Form>(f: &P, depth: Depth, watch: Watch<'_>) -> Result<(Parts<P>, P), Cancelled> {
    if f.deg() <= 1 {
        return Ok((if f.deg() == 1 { vec![(f.clone(), 1)] } else { Vec::new() }, f.clone()));
    }
    let modulus = P::Modulus::new(f.clone());
    let image = x_to_the_q(&modulus, watch.part(FIRST_POWER_SHARE))?;
    Ok((distinct_degree(modulus, &image, depth, watch.part(1.0 - FIRST_POWER_SHARE))?, image))
}

fn check_square_free<P: Form>(f: &P, watch: Watch<'_>) -> Result<(), Error> {
    if f.gcd(&f.derivative(), watch)?.deg() == 0 { Ok(()) } else { Err(not_square_free()) }
}

fn not_square_free() -> Error {
    Error::invalid("the polynomial has a repeated factor; take its square-free parts first")
}

fn check_matrix_size(n: usize, coeff_bits: usize) -> Result<(), Error> {
    if (n as u128).pow(2) * coeff_bits as u128 / 8 <= MAX_MATRIX_BYTES {
        return Ok(());
    }
    Err(Error::limit(format!(
        "Berlekamp's matrix for degree {n} would take over 1 GiB; use the default method"
    )))
}
