//! Products by a fixed residue b, by Shoup's method.
//!
//! The quotient q of a·b by f is the top half of a·s, for the ratio s = ⌊b·x^N/f⌋. So the whole of
//! a·b is never needed.
//!
//! With transforms, q is not needed either. It is half the difference between a·s modulo x^N − 1 and
//! u = a·s modulo x^N + 1. So modulo x^N − 1, the remainder a·b − q·f is a·(b − s·f/2) + u·f/2. That
//! takes five transforms of length N, where Barrett's method takes the work of twelve.

use alloc::vec;
use alloc::vec::Vec;

use super::{BarrettTransforms, Modulus, Reducer, Scratch};
use crate::field::{Bulk, Field, Kind, minus_half};
use crate::kernel::transform::{Destination, Pointwise, Spectrum};
use crate::poly::{Poly, mul, sub_into};
use crate::support::{Cancelled, Watch};

/// A matrix pays if it is used half as many times as the degree. That holds up to the first of these
/// degrees in any field, and up to the second where transforms start late: over GF(2^8), factoring
/// at degree 60 is 1.4 times as fast (Intel Skylake).
const MATRIX_DEGREES: [usize; 2] = [40, 90];

/// A residue b, in the form that suits its modulus.
pub(crate) enum Multiplier<F: Field> {
    /// Row i is xⁱ·b, reduced.
    Matrix(Vec<F::Elem>),
    /// The ratio is ⌊b·x^(n − 1)/f⌋.
    Coefficients {
        b: Vec<F::Elem>,
        ratio: Vec<F::Elem>,
    },
    Transformed(Spectra),
    Unprepared(Poly<F>),
}

/// b − s·f/2 modulo x^N − 1, and −s/2 modulo x^N + 1.
#[derive(Default)]
pub(crate) struct Spectra {
    wrapped: Spectrum,
    negacyclic: Spectrum,
}

impl<F: Field> Modulus<F> {
    /// Prepares `b` for about this many products.
    pub fn multiplier(&self, b: &Poly<F>, uses: usize) -> Multiplier<F> {
        let (field, n) = (self.field(), self.degree());
        if uses <= 1 {
            return Multiplier::Unprepared(b.clone());
        }
        if self.suits_matrices() && n / 2 <= uses {
            return Multiplier::Matrix(self.matrix(b));
        }
        let Reducer::Coefficients(reciprocal) = self.reducer() else {
            let unprepared = || Multiplier::Unprepared(b.clone());
            return self.spectra(b).map_or_else(unprepared, Multiplier::Transformed);
        };
        let ratio = mul::window(field, &b.coeffs, reciprocal, n, n - 1);
        Multiplier::Coefficients { b: b.coeffs.clone(), ratio }
    }

    fn suits_matrices(&self) -> bool {
        let [always, at_most] = MATRIX_DEGREES;
        self.degree() <= self.field().bulk().cutoffs().up_to_matrices(at_most).max(always)
    }

    fn matrix(&self, b: &Poly<F>) -> Vec<F::Elem> {
        let (field, n) = (self.field(), self.degree());
        let mut matrix = vec![field.zero(); n * n];
        matrix[..b.coeffs.len()].clone_from_slice(&b.coeffs);
        for i in 1..n {
            let (above, row) = matrix[(i - 1) * n..][..2 * n].split_at_mut(n);
            row[1..].clone_from_slice(&above[..n - 1]);
            let weights = [field.one(), field.neg(&above[n - 1]), field.zero()];
            field.bulk().euclid_step(row, &self.f.coeffs, &weights);
        }
        matrix
    }

    /// The transformed multiplier, if this modulus has such.
    pub fn spectra(&self, b: &Poly<F>) -> Option<Spectra> {
        if const { !Kind::of::<F>().has_odd_orders() } {
            return None;
        }
        let (BarrettTransforms { full, reciprocal, wrapped, minus_f, .. }, negacyclic) =
            self.halves()?;
        let (field, n, len) = (self.field(), self.degree(), wrapped.len());
        let minus_half = &minus_half(field);

        // The low terms of the ratio never reach the quotient, and stay zero.
        let mut ratio = vec![field.zero(); len];
        let mut spectrum = mul::spectrum_of(&**full, &b.coeffs);
        full.pointwise(&mut spectrum, Pointwise::Times(reciprocal));
        full.inverse(&mut spectrum, n, &mut ratio[len + 1 - n..]);
        ratio[len + 1 - n..].iter_mut().for_each(|c| *c = field.mul(c, minus_half));

        wrapped.forward(&ratio, &mut spectrum);
        wrapped.pointwise(&mut spectrum, Pointwise::Times(minus_f));
        let mut factor = b.coeffs.clone();
        factor.resize(len, field.zero());
        sub_into(field, &mut factor, &mul::coeffs_of(field, &**wrapped, &mut spectrum, len));
        Some(Spectra {
            wrapped: mul::spectrum_of(&**wrapped, &factor),
            negacyclic: mul::spectrum_of(negacyclic, &ratio),
        })
    }

    /// `a` times b − c for each of `pairs`. The spectra are linear, so a difference is ready at once.
    pub fn times_differences(
        &self,
        a: Poly<F>,
        pairs: &[[&Spectra; 2]],
        watch: Watch<'_>,
    ) -> Result<Poly<F>, Cancelled> {
        let (BarrettTransforms { wrapped, .. }, negacyclic) =
            self.halves().expect("it made the spectra");
        let (mut difference, mut scratch) = (Spectra::default(), Scratch::default());
        let (mut product, mut next) = (a.coeffs, Vec::new());
        for [b, c] in pairs {
            watch.poll()?;
            wrapped
                .pointwise(&mut difference.wrapped, Pointwise::Difference(&b.wrapped, &c.wrapped));
            negacyclic.pointwise(
                &mut difference.negacyclic,
                Pointwise::Difference(&b.negacyclic, &c.negacyclic),
            );
            next.resize(self.degree(), a.field.zero());
            self.mul_by_spectra(&mut next, &product, &difference, &mut scratch);
            core::mem::swap(&mut product, &mut next);
        }
        Ok(Poly::from_vec(&a.field, product))
    }

    /// a·b, in half the time of [`mul`](Self::mul) or less.
    pub fn mul_by(
        &self,
        a: &Poly<F>,
        b: &Multiplier<F>,
        scratch: &mut Scratch<F::Elem>,
    ) -> Poly<F> {
        let mut product = vec![self.field().zero(); self.degree()];
        self.mul_by_into(&mut product, &a.coeffs, b, scratch);
        Poly::from_vec(self.field(), product)
    }

    /// Fills each row of n coefficients after the first with b times the one before it.
    pub fn fill_with_multiples(
        &self,
        rows: &mut [F::Elem],
        b: &Poly<F>,
        watch: Watch<'_>,
    ) -> Result<(), Cancelled> {
        let (n, uses) = (self.degree(), rows.len() / self.degree() - 1);
        if n >= 2 && self.field().bulk().multiples(rows, &b.coeffs, &self.f.coeffs) {
            return watch.advance(1.0);
        }
        if !self.suits_matrices() {
            self.prepare(watch)?;
        }
        let (multiplier, mut scratch) = (self.multiplier(b, uses), Scratch::default());
        for i in 0..uses {
            watch.advance(1.0 / uses as f64)?;
            let (above, row) = rows[i * n..][..2 * n].split_at_mut(n);
            self.mul_by_into(row, above, &multiplier, &mut scratch);
        }
        Ok(())
    }

    /// `out` has n coefficients.
    fn mul_by_into(
        &self,
        out: &mut [F::Elem],
        a: &[F::Elem],
        b: &Multiplier<F>,
        scratch: &mut Scratch<F::Elem>,
    ) {
        let (field, n) = (self.field(), self.degree());
        match b {
            _ if a.is_empty() => out.fill(field.zero()),
            Multiplier::Matrix(rows) => field.bulk().mat_mul(out, a, &rows[..a.len() * n], n),
            Multiplier::Coefficients { b, ratio } => {
                let Scratch { wide, quotient, .. } = scratch;
                quotient.resize(n - 1, field.zero());
                wide.resize(n, field.zero());
                mul::window_into(field, quotient, a, ratio, n - 1);
                mul::window_into(field, wide, quotient, &self.f.coeffs, 0);
                mul::window_into(field, out, a, b, 0);
                sub_into(field, out, wide);
            }
            Multiplier::Transformed(b) => self.mul_by_spectra(out, a, b, scratch),
            Multiplier::Unprepared(b) => {
                let mut product = Vec::new();
                self.multiply_wide(a, &b.coeffs, 0, scratch);
                self.reduce_wide(&mut product, scratch);
                product.resize(n, field.zero());
                out.swap_with_slice(&mut product);
            }
        }
    }

    fn mul_by_spectra(
        &self,
        out: &mut [F::Elem],
        a: &[F::Elem],
        b: &Spectra,
        scratch: &mut Scratch<F::Elem>,
    ) {
        if const { !Kind::of::<F>().has_odd_orders() } {
            unreachable!("there are no spectra");
        }
        let (BarrettTransforms { wrapped, minus_f, .. }, negacyclic) =
            self.halves().expect("it made them");
        let field = self.field();
        let Scratch { quotient: u, spectra: [first, second], .. } = scratch;
        u.resize(negacyclic.len(), field.zero());
        negacyclic.forward_both(&**wrapped, a, [second, first]);
        negacyclic.pointwise(first, Pointwise::Times(&b.negacyclic));
        self.reduce_product(first, Destination { is_negacyclic: false, negates_top: false }, u);
        wrapped.pointwise(first, Pointwise::TimesPlus(minus_f, [second, &b.wrapped]));
        wrapped.inverse(first, 0, out);
    }
}
