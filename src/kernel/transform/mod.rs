//! Transforms, which make long products quasi-linear.
//!
//! A transform evaluates a polynomial at the roots of a fixed m. Its values there are its
//! *spectrum*, and a product modulo m is
//!
//! ```text
//! inverse(forward(a) · forward(b))      where · multiplies value by value
//! ```
//!
//! [`Transform`] is that interface. A caller may keep a spectrum and use it many times.
//!
//! | module | coefficients | m | values |
//! | --- | --- | --- | --- |
//! | [`ntt`] | any prime field | xⁿ ± 1 | modulo primes below 2^50 |
//! | [`fft`] | word primes, where it is faster | xⁿ ± 1 | complex doubles |
//! | [`additive`] | characteristic 2 | a subspace polynomial | in GF(2^64) |

mod additive;
mod fft;
mod ntt;
mod spectrum;

use alloc::boxed::Box;

pub(crate) use additive::{Additive, BitPatterns};
pub(crate) use fft::{Fft, FftPlan, Lattice};
pub(crate) use ntt::{Coefficients, Ntt, NttCost, Plan, Transforms};
pub use spectrum::Spectrum;

/// The ring F[x]/(m) for a monic m of the transform's own, in a form where products take linear
/// time.
///
/// `E` is an element of F. A spectrum may hold one product, or the sum of two.
pub trait Transform<E>: Send + Sync {
    /// The degree of m.
    fn len(&self) -> usize;

    /// Leaves the remainder modulo m in the first [`len`](Self::len) of `coeffs`, and spoils the
    /// rest.
    fn fold(&self, coeffs: &mut [E]);

    /// Transforms at most [`len`](Self::len) coefficients.
    fn forward(&self, coeffs: &[E], out: &mut Spectrum);

    /// Writes the coefficients from x^`start` up to at most x^(`len` − 1). Spoils `spectrum`.
    fn inverse(&self, spectrum: &mut Spectrum, start: usize, out: &mut [E]);

    /// Overwrites or updates `out`.
    fn pointwise(&self, out: &mut Spectrum, operation: Pointwise<'_>);

    /// Another transform over the same field, which shares this one's tables where it can.
    fn related(&self, need: Need) -> Option<BoxedTransform<E>>;

    /// If m is x^2n − 1, and n is a length that the transform can have: those for xⁿ − 1 and xⁿ +
    /// 1.
    fn halves(&self) -> Option<[BoxedTransform<E>; 2]> {
        None
    }

    /// If this is the second of two [`halves`](Self::halves): [`forward`](Self::forward) for the
    /// `first` and for itself, which may share the conversion of the coefficients.
    fn forward_both(&self, first: &dyn Transform<E>, coeffs: &[E], out: [&mut Spectrum; 2]) {
        first.forward(coeffs, out[0]);
        self.forward(coeffs, out[1]);
    }

    /// Reduces a pointwise product, which would overflow if it were multiplied again as it is.
    ///
    /// This transform is one of two [`halves`](Self::halves), and `to` says which of them will take
    /// the result. Gives `false`, and does nothing, unless that beats a trip through the
    /// coefficients.
    fn reduce_product(&self, _spectrum: &mut Spectrum, _to: Destination) -> bool {
        false
    }

    /// A transform for the same ring that has Graeffe's step, if this is one of two
    /// [`halves`](Self::halves).
    fn graeffe(&self) -> Option<&dyn Graeffe<E>> {
        None
    }
}

pub type BoxedTransform<E> = Box<dyn Transform<E>>;

/// What becomes of a spectrum.
#[derive(Clone, Copy, Debug)]
pub enum Pointwise<'a> {
    /// a.
    Copy(&'a Spectrum),
    /// Itself times b.
    Times(&'a Spectrum),
    /// Its square.
    Square,
    /// Itself times b, plus c·d.
    TimesPlus(&'a Spectrum, [&'a Spectrum; 2]),
    /// a·b + c·d.
    Dot([[&'a Spectrum; 2]; 2]),
    /// a − b, which may stand for either in a product.
    Difference(&'a Spectrum, &'a Spectrum),
}

/// Where a polynomial goes from one of the rings modulo xⁿ ± 1.
#[derive(Clone, Copy, Debug)]
pub struct Destination {
    /// To that modulo xⁿ + 1, and else to that modulo xⁿ − 1.
    pub is_negacyclic: bool,
    /// Whether the coefficient of xⁿ⁻¹ changes its sign on the way.
    pub negates_top: bool,
}

/// The rings F[x]/(m) that will do for a job.
#[derive(Clone, Copy, Debug)]
pub struct Need {
    /// The least n for m = xⁿ − 1.
    pub cyclic_len: usize,
    /// The least degree of any other m, if another will do.
    pub other_len: Option<usize>,
}

impl Need {
    /// Any m of at least this degree.
    pub fn any(len: usize) -> Self {
        Self { cyclic_len: len, other_len: Some(len) }
    }

    /// xⁿ − 1, for some n ≥ `len`.
    pub fn cyclic(len: usize) -> Self {
        Self { cyclic_len: len, other_len: None }
    }
}

/// Graeffe's step on spectra modulo xⁿ − 1 and xⁿ + 1.
pub trait Graeffe<E>: Transform<E> {
    /// In the first ring: `out` ← c, where c(x²) = a(x)·b(−x) + a(−x)·b(x).
    fn step(&self, out: &mut Spectrum, a: &[Spectrum; 2], b: &[Spectrum; 2]);

    /// Whether a spectrum holds values in the field itself, so that the result of a step can enter
    /// the next without a trip through its coefficients.
    fn is_direct(&self) -> bool;

    /// If it is direct: the n residues that a spectrum holds, in an order of its own.
    fn values(&self, spectrum: &Spectrum, out: &mut [u64]);

    /// In the second ring, if it is direct: makes the second spectrum from the first, for a
    /// polynomial of degree at most n whose coefficient of xⁿ is `top`.
    fn double(&self, spectra: &mut [Spectrum; 2], top: u64);
}
