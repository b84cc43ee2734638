//! Products of polynomials over an extension as a few products over the base, with no padding.
//!
//! A bilinear formula writes a product in the extension as u·v = Σ φᵢ(u)·φᵢ(v)·eᵢ, with linear forms
//! φᵢ and fixed elements eᵢ. It holds just as well for polynomials, coefficient by coefficient.

use alloc::vec;
use alloc::vec::Vec;

use super::linear::LinearMap;
use crate::field::{ExtensionElem, Field, Kind, invert, powers};
use crate::poly::{Poly, mul};

/// A bilinear formula for the product of an extension field.
pub(super) struct Formula<E> {
    /// The number of products in the base field.
    pub rank: usize,
    degree: usize,
    /// From coordinates to the values of the φᵢ.
    spread: LinearMap<E>,
    /// From the products to coordinates.
    gather: LinearMap<E>,
}

/// The coefficients of a form φᵢ, and eᵢ before its reduction.
type Summand<F> = (Vec<<F as Field>::Elem>, Poly<F>);

impl<E: Clone> Formula<E> {
    pub fn new<F: Field<Elem = E>>(modulus: &Poly<F>) -> Self {
        let (base, k) = (modulus.field(), modulus.deg());
        // Toom's formula has fewer products but dense maps, which only vector kernels make cheap.
        let summands = (Kind::of::<F>().is_word_prime() && k > 2).then(|| toom(base, k)).flatten();
        let (forms, images): (Vec<_>, Vec<_>) = (summands.unwrap_or_else(|| karatsuba(base, k)))
            .into_iter()
            .map(|(form, image)| (form, image % modulus))
            .unzip();
        let coordinate = |j| images.iter().map(|image| image.coeff(j)).collect();
        let gather = LinearMap::new(base, &(0..k).map(coordinate).collect::<Vec<_>>());
        Self { rank: forms.len(), degree: k, spread: LinearMap::new(base, &forms), gather }
    }

    /// Writes the coefficients of a·b from x^`start` upwards to `out`. None of them is empty.
    pub fn product<F: Field<Elem = E>>(
        &self,
        base: &F,
        out: &mut [ExtensionElem<E>],
        [a, b]: [&[ExtensionElem<E>]; 2],
        start: usize,
    ) {
        let (rank, k, square) = (self.rank, self.degree, core::ptr::eq(a, b));
        let (a_len, b_len) = (a.len(), if square { 0 } else { b.len() });
        let longest = out.len().max(a_len).max(b_len);
        let mut buffer = vec![base.zero(); k * longest + rank * (a_len + b_len + out.len())];
        let (planes, rest) = buffer.split_at_mut(k * longest);
        let (a_values, rest) = rest.split_at_mut(rank * a_len);
        let (b_values, products) = rest.split_at_mut(rank * b_len);

        let mut spread = |values: &mut [E], elems: &[ExtensionElem<E>]| {
            to_planes(planes, elems);
            self.spread.apply(base, values, &planes[..k * elems.len()], elems.len());
        };
        spread(a_values, a);
        if !square {
            spread(b_values, b);
        }
        let b_values = if square { &*a_values } else { &*b_values };
        let factors = a_values.chunks(a.len()).zip(b_values.chunks(b.len()));
        for (product, (a, b)) in products.chunks_mut(out.len()).zip(factors) {
            mul::window_into(base, product, a, b, start);
        }
        self.gather.apply(base, &mut planes[..k * out.len()], products, out.len());
        from_planes(out, planes);
    }
}

/// Writes the planes of `elems` to `planes`, one after another. Plane j holds every coordinate j.
pub(super) fn to_planes<E: Clone>(planes: &mut [E], elems: &[ExtensionElem<E>]) {
    for (i, elem) in elems.iter().enumerate() {
        for (j, coordinate) in elem.0.iter().enumerate() {
            planes[j * elems.len() + i].clone_from(coordinate);
        }
    }
}

/// The inverse of [`to_planes`].
pub(super) fn from_planes<E: Clone>(elems: &mut [ExtensionElem<E>], planes: &[E]) {
    let width = elems.len();
    for (i, elem) in elems.iter_mut().enumerate() {
        for (j, coordinate) in elem.0.iter_mut().enumerate() {
            coordinate.clone_from(&planes[j * width + i]);
        }
    }
}

/// k(k + 1)/2 summands, from uᵢvⱼ + uⱼvᵢ = (uᵢ + uⱼ)(vᵢ + vⱼ) − uᵢvᵢ − uⱼvⱼ.
fn karatsuba<F: Field>(base: &F, k: usize) -> Vec<Summand<F>> {
    let power = |n| Poly::monomial(base.clone(), base.one(), n);
    let summand = |(i, j): (usize, usize)| {
        let form = (0..k).map(|n| if n == i || n == j { base.one() } else { base.zero() });
        let others = (0..k).filter(|&n| i == j && n != i);
        (form.collect(), others.fold(power(i + j), |image, n| image - power(i + n)))
    };
    // The mixed summands come first, so that most rows of the gathering map start with a 1.
    (0..k).rev().flat_map(|gap| (gap..k).map(move |j| (j - gap, j))).map(summand).collect()
}

/// 2k − 1 summands, by evaluation and Lagrange's interpolation, if the base has that many points.
fn toom<F: Field>(base: &F, k: usize) -> Option<Vec<Summand<F>>> {
    let points: Vec<_> =
        (0..2 * k as u64 - 1).map(|i| base.elem_from_u64(i)).collect::<Option<_>>()?;
    let summand = |point: &F::Elem| {
        let others: Vec<_> = points.iter().filter(|other| *other != point).cloned().collect();
        let basis = Poly::from_roots(base.clone(), &others);
        (powers(base, point).take(k).collect(), basis.scale(&invert(base, &basis.eval(point))))
    };
    Some(points.iter().map(summand).collect())
}
