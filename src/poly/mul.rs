//! Products of coefficient slices: schoolbook, Karatsuba, or by transforms.

use alloc::vec;
use alloc::vec::Vec;

use super::bits::Bits;
use super::engine::on_engine;
use super::form::{self, CONVERTED_LEN, Form};
use super::{Poly, add_into, sub_into};
use crate::field::{Bulk, Field, INLINE_DEGREE, Kind, Order};
use crate::kernel::transform::{Need, Pointwise, Spectrum, Transform};

impl<F: Field> Poly<F> {
    /// The product of two polynomials over one field.
    pub(crate) fn multiply(&self, other: &Self) -> Self {
        let len = self.coeffs.len().min(other.coeffs.len());
        // A word prime's products are compiled already, and a short one would not repay its copies.
        if const { Kind::of::<F>().is_word_prime() } || engine_only_adds_copies(&self.field, len) {
            return self.mul_in_best_form(other);
        }
        on_engine!(&self.field, len >= CONVERTED_LEN, |engine| {
            let a = engine.import_poly(self);
            // The kernels know a square by its address, so its factor is converted only once.
            let b = (!core::ptr::eq(self, other)).then(|| engine.import_poly(other));
            engine.export_poly(a.mul_in_best_form(b.as_ref().unwrap_or(&a)))
        })
    }

    #[inline(never)]
    pub(crate) fn mul_in_best_form(&self, other: &Self) -> Self {
        if self.coeffs.len().min(other.coeffs.len()) >= CONVERTED_LEN && form::packs(&self.field) {
            return (&Bits::pack(self) * &Bits::pack(other)).unpack(&self.field);
        }
        self.times(other)
    }
}

/// Whether the engine of an extension would multiply `len` coefficients by the transform that the
/// field itself has, after an allocation to convert each of them.
fn engine_only_adds_copies<F: Field>(field: &F, len: usize) -> bool {
    (const { matches!(Kind::of::<F>(), Kind::OverWords) })
        && field.degree() > INLINE_DEGREE
        && !Order::of(field).is_even()
        && field.bulk().cutoffs().transform.is_some_and(|cutoff| len / 2 >= cutoff)
}

/// a·b.
pub(crate) fn product<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    window(field, a, b, 0, a.len() + b.len() - 1)
}

/// `len` coefficients of a·b, from x^`start` upwards.
#[inline(never)]
pub(crate) fn window<F: Field>(
    field: &F,
    a: &[F::Elem],
    b: &[F::Elem],
    start: usize,
    len: usize,
) -> Vec<F::Elem> {
    let mut out = vec![field.zero(); len];
    window_into(field, &mut out, a, b, start);
    out
}

/// Writes the coefficients of a·b from x^`start` upwards to `out`. Chooses the method.
#[inline(never)]
pub(crate) fn window_into<F: Field>(
    field: &F,
    out: &mut [F::Elem],
    a: &[F::Elem],
    b: &[F::Elem],
    start: usize,
) {
    let end = start + out.len();
    let (a, b) = (&a[..a.len().min(end)], &b[..b.len().min(end)]);
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let total = if short.is_empty() { 0 } else { a.len() + b.len() - 1 };
    let (out, beyond) = out.split_at_mut(total.min(end).saturating_sub(start));
    beyond.fill(field.zero());
    if out.is_empty() {
        return;
    }

    let bulk = field.bulk();
    let size = short.len().min(out.len());
    // Modulo xⁿ − 1, it is enough that what wraps around lands below `start`.
    let need = Need { cyclic_len: (start + out.len()).max(total - start), other_len: Some(total) };
    if let Some(transform) = bulk.transform(size / 2, need) {
        let mut spectrum = spectrum_of(&*transform, a);
        if core::ptr::eq(a, b) {
            transform.pointwise(&mut spectrum, Pointwise::Square);
        } else {
            transform.pointwise(&mut spectrum, Pointwise::Times(&spectrum_of(&*transform, b)));
        }
        transform.inverse(&mut spectrum, start, out);
    } else if bulk.cutoffs().is_before_karatsuba(if out.len() < total { size / 4 } else { size }) {
        // The schoolbook method skips what lies outside the window, which is worth two halvings.
        bulk.product(out, long, short, start);
    } else if out.len() == total {
        karatsuba(field, out, long, short);
    } else {
        out.clone_from_slice(&product(field, long, short)[start..][..out.len()]);
    }
}

/// The spectrum of any number of coefficients.
#[inline(never)]
pub(crate) fn spectrum_of<E: Clone>(transform: &dyn Transform<E>, coeffs: &[E]) -> Spectrum {
    let mut spectrum = Spectrum::default();
    if coeffs.len() <= transform.len() {
        transform.forward(coeffs, &mut spectrum);
    } else {
        let mut folded = coeffs.to_vec();
        transform.fold(&mut folded);
        transform.forward(&folded[..transform.len()], &mut spectrum);
    }
    spectrum
}

/// The first `len` coefficients behind a spectrum, which this spoils.
#[inline(never)]
pub(crate) fn coeffs_of<F: Field>(
    field: &F,
    transform: &dyn Transform<F::Elem>,
    spectrum: &mut Spectrum,
    len: usize,
) -> Vec<F::Elem> {
    let mut coeffs = vec![field.zero(); len];
    transform.inverse(spectrum, 0, &mut coeffs);
    coeffs
}

/// The whole product, from three of half the length. `long` is at least as long as `short`.
fn karatsuba<F: Field>(field: &F, out: &mut [F::Elem], long: &[F::Elem], short: &[F::Elem]) {
    let half = long.len().div_ceil(2);
    let (a0, a1) = long.split_at(half);
    if short.len() <= half {
        window_into(field, out, a0, short, 0);
        add_into(field, &mut out[half..], &product(field, a1, short));
        return;
    }
    let (b0, b1) = short.split_at(half);
    let sum = |low: &[F::Elem], high: &[F::Elem]| {
        let mut sum = low.to_vec();
        add_into(field, &mut sum, high);
        sum
    };
    let mut middle = product(field, &sum(a0, a1), &sum(b0, b1));
    for (part, (a, b)) in out.chunks_mut(2 * half).zip([(a0, b0), (a1, b1)]) {
        window_into(field, part, a, b, 0);
        sub_into(field, &mut middle, part);
    }
    add_into(field, &mut out[half..], &middle);
}
