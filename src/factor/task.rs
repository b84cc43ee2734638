//! Runs the stages of factoring on the fastest form of a polynomial.

use alloc::format;
use alloc::vec;
use alloc::vec::Vec;

use super::berlekamp::berlekamp;
use super::distinct_degree::distinct_degree;
use super::equal_degree::equal_degree;
use super::frobenius::x_to_the_q;
use super::ring::{FEW_BLOCKS, MAX_BLOCKS, Polynomial, Residues, Short, TinyField};
use super::square_free::square_free;
use crate::poly::bits::Bits;
use crate::poly::{from_words, to_words};
use crate::support::{Cancelled, Stream, Watch};
use crate::{Error, Field, Poly, RuntimePrimeField};

/// The most bytes of coefficients in Berlekamp's matrix.
const MAX_MATRIX_BYTES: u128 = 1 << 30;

// Rough shares of the work, for progress reports.
const SQUARE_FREE_SHARE: f64 = 0.02;
const FIRST_POWER_SHARE: f64 = 0.05;
const EQUAL_DEGREE_SHARE: f64 = 0.05;

/// Monic polynomials, each with a multiplicity or with the degree of its factors.
pub(super) type Parts<P> = Vec<(P, usize)>;

#[derive(Clone, Copy)]
pub(super) enum Task {
    /// Square-free parts, with their multiplicities.
    SquareFree,
    /// The parts of a square-free polynomial, with the degrees of their factors.
    DistinctDegree,
    /// The factors of a polynomial that should be a product of distinct ones of this degree.
    EqualDegree(usize),
    /// The factors of a square-free polynomial, by Berlekamp's matrix.
    Berlekamp,
    /// The factors with their multiplicities, by distinct and then equal degrees.
    Staged,
    /// The factors with their multiplicities, by Berlekamp's matrix.
    Matrix,
}

impl Task {
    /// The parts of `f` made monic, in no order.
    pub fn run<F: Field>(
        self,
        f: &Poly<F>,
        stream: &mut Stream,
        watch: Watch<'_>,
    ) -> Result<Parts<Poly<F>>, Error> {
        let field = f.field();
        if f.is_zero() {
            Err(Error::ZeroPolynomial)
        } else if const { !F::IS_WORD_PRIME.0 } {
            self.on(f.monic(), 8 * size_of::<F::Elem>(), stream, watch)
        } else if f.is_gf2() {
            Ok(convert(self.on_bits(Bits::pack(f), stream, watch)?, |g| g.unpack(field)))
        } else {
            let parts = self.on_words(to_words(f).into_owned(), stream, watch)?;
            Ok(convert(parts, |g| from_words(field, g)))
        }
    }

    // These two are not generic, so that they are compiled once, in this crate.

    fn on_bits(self, f: Bits, stream: &mut Stream, watch: Watch<'_>) -> Result<Parts<Bits>, Error> {
        self.on(f, 1, stream, watch)
    }

    fn on_words(
        self,
        f: Poly<RuntimePrimeField>,
        stream: &mut Stream,
        watch: Watch<'_>,
    ) -> Result<Parts<Poly<RuntimePrimeField>>, Error> {
        let f = f.into_monic();
        if let Some(field) = TinyField::for_poly(&f, FEW_BLOCKS) {
            let parts = self.on(Short::<FEW_BLOCKS>::new(&field, f.coeffs()), 16, stream, watch)?;
            return Ok(convert(parts, |g| g.to_poly(f.field())));
        }
        if let Some(field) = TinyField::for_poly(&f, MAX_BLOCKS) {
            let parts = self.on(Short::<MAX_BLOCKS>::new(&field, f.coeffs()), 16, stream, watch)?;
            return Ok(convert(parts, |g| g.to_poly(f.field())));
        }
        self.on(f, 64, stream, watch)
    }

    fn on<P: Polynomial>(
        self,
        f: P,
        coeff_bits: usize,
        stream: &mut Stream,
        watch: Watch<'_>,
    ) -> Result<Parts<P>, Error> {
        let n = f.deg();
        watch.poll()?;
        let parts = square_free(f, watch.part(SQUARE_FREE_SHARE))?;
        let mut found = Vec::new();
        for (part, multiplicity) in parts {
            let watch = watch.part((1.0 - SQUARE_FREE_SHARE) * part.deg() as f64 / n as f64);
            let repeated = |factor| (factor, multiplicity);
            match self {
                Self::SquareFree => found.push((part, multiplicity)),
                Self::DistinctDegree | Self::EqualDegree(_) | Self::Berlekamp if part.deg() < n => {
                    return Err(Error::invalid(NOT_SQUARE_FREE));
                }
                Self::DistinctDegree => found = by_degree(part, watch)?.0,
                Self::EqualDegree(degree) => {
                    let (parts, image) = by_degree(part, watch)?;
                    if let Some((_, other)) = parts.iter().find(|(_, other)| *other != degree) {
                        let reason = format!("a factor has degree {other}, not {degree}");
                        return Err(Error::invalid(reason));
                    }
                    found.extend(
                        split_parts(parts, &image, stream, watch)?.into_iter().map(repeated),
                    );
                }
                _ if part.deg() == 1 => found.push(repeated(part)),
                Self::Staged => {
                    let (parts, image) = by_degree(part, watch.part(1.0 - EQUAL_DEGREE_SHARE))?;
                    let factors =
                        split_parts(parts, &image, stream, watch.part(EQUAL_DEGREE_SHARE))?;
                    found.extend(factors.into_iter().map(repeated));
                }
                Self::Berlekamp | Self::Matrix => {
                    check_matrix_size(part.deg(), coeff_bits)?;
                    found.extend(berlekamp(part, stream, watch)?.into_iter().map(repeated));
                }
            }
        }
        Ok(found)
    }
}

const NOT_SQUARE_FREE: &str =
    "the polynomial has a repeated factor; take its square-free parts first";

fn convert<P, Q>(parts: Parts<P>, to: impl Fn(P) -> Q) -> Parts<Q> {
    parts.into_iter().map(|(part, n)| (to(part), n)).collect()
}

/// The distinct-degree parts of the square-free `f`, and x^q modulo it if it is not linear.
fn by_degree<P: Polynomial>(f: P, watch: Watch<'_>) -> Result<(Parts<P>, P), Cancelled> {
    if f.deg() == 1 {
        return Ok((vec![(f.clone(), 1)], f));
    }
    let modulus = P::Modulus::new(f);
    let image = x_to_the_q(&modulus, watch.part(FIRST_POWER_SHARE))?;
    Ok((distinct_degree(modulus, &image, watch.part(1.0 - FIRST_POWER_SHARE))?, image))
}

/// The irreducible factors of distinct-degree parts.
fn split_parts<P: Polynomial>(
    parts: Parts<P>,
    image: &P,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<P>, Cancelled> {
    let n = parts.iter().map(|(part, _)| part.deg()).sum::<usize>();
    let mut factors = Vec::with_capacity(parts.len());
    for (part, degree) in parts {
        let watch = watch.part(part.deg() as f64 / n as f64);
        if part.deg() == degree {
            factors.push(part);
        } else {
            factors.append(&mut equal_degree(part, degree, image, stream, watch)?);
        }
    }
    Ok(factors)
}

fn check_matrix_size(n: usize, coeff_bits: usize) -> Result<(), Error> {
    if (n as u128).pow(2) * coeff_bits as u128 / 8 <= MAX_MATRIX_BYTES {
        return Ok(());
    }
    Err(Error::limit(format!(
        "Berlekamp's matrix for degree {n} would take over 1 GiB; use the default method"
    )))
}
