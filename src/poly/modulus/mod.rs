//! Arithmetic modulo a fixed polynomial, by Barrett's method.

mod digits;
mod montgomery;
mod multiplier;
mod power;
mod terms;

use alloc::vec::Vec;

use once_cell::race::OnceBox;

use super::{Poly, add_into, mul};
use crate::field::{Bulk, Field, Kind, Order};
use crate::kernel::transform::{BoxedTransform, Destination, Need, Pointwise, Spectrum, Transform};
use crate::support::{Cancelled, Watch, unwatched};
pub(crate) use multiplier::{Multiplier, Spectra};
pub(crate) use terms::Terms;

/// A monic polynomial f of degree n ≥ 1, prepared for many reductions.
///
/// Operands must be reduced, that is, of degree below n, unless a method says otherwise.
pub(crate) struct Modulus<F: Field> {
    f: Poly<F>,
    /// If f has so few terms that they reduce faster than Barrett's method.
    terms: Option<Terms>,
    /// Made on first use: a fused kernel may do all that is asked without it.
    reducer: OnceBox<Reducer<F::Elem>>,
    /// For [`Bulk::power`].
    kernel_table: OnceBox<Vec<u64>>,
    /// 1/f modulo x^N + 1, if there is one. Made for the first long power.
    negacyclic_inverse: OnceBox<Option<Spectrum>>,
}

/// The reciprocal ⌊x^(2n − 1)/f⌋, in the form that suits the degree.
enum Reducer<E> {
    Coefficients(Vec<E>),
    Transformed(BarrettTransforms<E>),
}

struct BarrettTransforms<E> {
    /// For whole products.
    full: BoxedTransform<E>,
    reciprocal: Spectrum,
    /// Of a length N ≥ n, so that a remainder is its own residue there.
    wrapped: BoxedTransform<E>,
    minus_f: Spectrum,
    /// For products modulo x^N + 1, if `wrapped` is modulo x^N − 1 and the characteristic is odd.
    negacyclic: Option<BoxedTransform<E>>,
}

/// A transform modulo x^N + 1.
type Negacyclic<'a, E> = &'a dyn Transform<E>;

type TransformHalves<'a, E> = (&'a BarrettTransforms<E>, Negacyclic<'a, E>);

/// Buffers that a run of operations shares, so that it allocates once.
pub(crate) struct Scratch<E> {
    wide: Vec<E>,
    quotient: Vec<E>,
    spectra: [Spectrum; 2],
}

impl<E> Default for Scratch<E> {
    fn default() -> Self {
        Self { wide: Vec::new(), quotient: Vec::new(), spectra: Default::default() }
    }
}

impl<F: Field> Modulus<F> {
    pub fn new(f: Poly<F>) -> Self {
        debug_assert!(f.is_monic() && f.deg() >= 1);
        let (reducer, kernel_table, negacyclic_inverse) = Default::default();
        Self { terms: Terms::of(&f), f, reducer, kernel_table, negacyclic_inverse }
    }

    pub fn poly(&self) -> &Poly<F> {
        &self.f
    }

    pub fn into_poly(self) -> Poly<F> {
        self.f
    }

    pub fn field(&self) -> &F {
        &self.f.field
    }

    pub fn degree(&self) -> usize {
        self.f.deg()
    }

    /// The remainder of a polynomial of any degree.
    #[inline(never)]
    pub fn reduce(&self, a: &Poly<F>) -> Poly<F> {
        let n = self.degree();
        if a.deg() / 4 > n {
            return a % &self.f;
        }
        let (mut rest, mut scratch) = (a.coeffs.clone(), Scratch::default());
        while rest.len() > n {
            scratch.wide = rest.split_off(rest.len().saturating_sub(2 * n));
            let mut top = Vec::new();
            self.reduce_wide(&mut top, &mut scratch);
            rest.append(&mut top);
        }
        Poly::from_vec(self.field(), rest)
    }

    pub fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        self.mul_with(a, b, &mut Scratch::default())
    }

    /// As [`mul`](Self::mul), for use in a loop.
    pub fn mul_with(&self, a: &Poly<F>, b: &Poly<F>, scratch: &mut Scratch<F::Elem>) -> Poly<F> {
        self.mul_shifted(a, b, false, scratch)
    }

    /// a·b, and with `shift` times x too.
    #[inline(never)]
    fn mul_shifted(
        &self,
        a: &Poly<F>,
        b: &Poly<F>,
        shift: bool,
        scratch: &mut Scratch<F::Elem>,
    ) -> Poly<F> {
        let mut product = Vec::new();
        self.multiply_wide(&a.coeffs, &b.coeffs, shift.into(), scratch);
        self.reduce_wide(&mut product, scratch);
        Poly::from_vec(self.field(), product)
    }

    /// Does the work that the first product would, with chances to cancel.
    pub fn prepare(&self, watch: Watch<'_>) -> Result<(), Cancelled> {
        self.reducer_watched(watch).and_then(|_| watch.poll())
    }

    fn reducer(&self) -> &Reducer<F::Elem> {
        unwatched(|watch| self.reducer_watched(watch))
    }

    fn reducer_watched(&self, watch: Watch<'_>) -> Result<&Reducer<F::Elem>, Cancelled> {
        self.reducer.get_or_try_init(|| {
            watch.poll()?;
            let reciprocal = self.f.reciprocal(self.degree());
            watch.poll()?;
            let transforms = self.transform(&reciprocal);
            Ok(transforms.map_or(Reducer::Coefficients(reciprocal), Reducer::Transformed).into())
        })
    }

    fn transform(&self, reciprocal: &[F::Elem]) -> Option<BarrettTransforms<F::Elem>> {
        let (field, n) = (self.field(), self.degree());
        let full = field.bulk().transform(n, Need::any(2 * n - 1))?;
        let cyclic = full.related(Need::cyclic(n));
        let halves = cyclic
            .as_ref()
            .filter(|_| Kind::of::<F>().has_odd_orders() && !Order::of(field).is_even())
            .and_then(|cyclic| {
                let halves = full.related(Need::cyclic(2 * cyclic.len()))?.halves()?;
                (halves[0].len() == cyclic.len()).then_some(halves)
            });
        // A spectrum can be reduced only within one pair of halves.
        let (wrapped, negacyclic) = match halves {
            Some([wrapped, negacyclic]) => (wrapped, Some(negacyclic)),
            None => (cyclic.or_else(|| full.related(Need::any(n)))?, None),
        };
        Some(BarrettTransforms {
            reciprocal: mul::spectrum_of(&*full, reciprocal),
            minus_f: mul::spectrum_of(&*wrapped, &(-&self.f).coeffs),
            negacyclic,
            full,
            wrapped,
        })
    }

    /// The transforms and the one for x^N + 1, if the modulus has them.
    fn halves(&self) -> Option<TransformHalves<'_, F::Elem>> {
        let Reducer::Transformed(transforms) = self.reducer() else { return None };
        Some((transforms, transforms.negacyclic.as_deref()?))
    }

    /// Makes a product modulo x^N + 1 a factor, if need be by way of its N `coeffs`.
    fn reduce_product(&self, spectrum: &mut Spectrum, to: Destination, coeffs: &mut [F::Elem]) {
        let (BarrettTransforms { wrapped, .. }, negacyclic) =
            self.halves().expect("it made the product");
        if !negacyclic.reduce_product(spectrum, to) {
            negacyclic.inverse(spectrum, 0, coeffs);
            if let Some(top) = coeffs.last_mut().filter(|_| to.negates_top) {
                *top = self.field().neg(top);
            }
            if to.is_negacyclic { negacyclic } else { &**wrapped }.forward(coeffs, spectrum);
        }
    }

    /// `scratch.wide` ← a·b·x^`shift`, for a shift of 0 or 1.
    fn multiply_wide(
        &self,
        a: &[F::Elem],
        b: &[F::Elem],
        shift: usize,
        scratch: &mut Scratch<F::Elem>,
    ) {
        let field = self.field();
        let Scratch { wide, spectra: [first, second], .. } = scratch;
        wide.resize((a.len() + b.len()).saturating_sub(1) + shift, field.zero());
        let (gap, product) = wide.split_at_mut(shift);
        gap.fill(field.zero());
        match self.reducer() {
            Reducer::Transformed(BarrettTransforms { full, .. })
                if 2 * a.len().min(b.len()) > self.degree() =>
            {
                full.forward(a, first);
                if core::ptr::eq(a, b) {
                    full.pointwise(first, Pointwise::Square);
                } else {
                    full.forward(b, second);
                    full.pointwise(first, Pointwise::Times(second));
                }
                full.inverse(first, 0, product);
            }
            _ => mul::window_into(field, product, a, b, 0),
        }
    }

    /// `out` ← `scratch.wide` mod f, for at most 2n coefficients.
    fn reduce_wide(&self, out: &mut Vec<F::Elem>, scratch: &mut Scratch<F::Elem>) {
        let (field, n) = (self.field(), self.degree());
        let Scratch { wide, quotient, spectra: [spectrum, ..] } = scratch;
        if let Some(terms) = &self.terms {
            terms.reduce(&self.f, wide);
        }
        if wide.len() <= n {
            return core::mem::swap(out, wide);
        }
        let (low, high) = wide.split_at(n);
        quotient.resize(high.len(), field.zero());
        out.resize(n, field.zero());
        match self.reducer() {
            Reducer::Coefficients(reciprocal) => {
                mul::window_into(field, quotient, high, reciprocal, n - 1);
                mul::window_into(field, out, quotient, &self.f.coeffs, 0);
                out.iter_mut().zip(low).for_each(|(out, low)| *out = field.sub(low, out));
            }
            Reducer::Transformed(BarrettTransforms {
                full, reciprocal, wrapped, minus_f, ..
            }) => {
                full.forward(high, spectrum);
                full.pointwise(spectrum, Pointwise::Times(reciprocal));
                full.inverse(spectrum, n - 1, quotient);
                wrapped.forward(quotient, spectrum);
                wrapped.pointwise(spectrum, Pointwise::Times(minus_f));
                wrapped.inverse(spectrum, 0, out);
                wrapped.fold(wide);
                add_into(field, out, wide);
            }
        }
    }
}
