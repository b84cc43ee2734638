//! Long runs of products, by Montgomery's method with the radix R = (x^N + 1)/2 (McLaughlin).
//!
//! For u = t/f modulo x^N + 1, the difference t − u·f is R times a reduced polynomial. Since R is 1
//! modulo x^N − 1, that polynomial is t − u·f there. So a square takes seven transforms of length N,
//! where Barrett's method takes the work of ten.

use alloc::vec;
use alloc::vec::Vec;

use super::{BarrettTransforms, Modulus, Negacyclic};
use crate::field::{Field, minus_half};
use crate::kernel::transform::{Destination, Pointwise, Spectrum};
use crate::poly::{Poly, mul, sub_into};
use crate::support::{Cancelled, Watch};

/// Multiplies residues that are held times R.
pub(super) struct MontgomeryModulus<'a, F: Field> {
    modulus: &'a Modulus<F>,
    transforms: &'a BarrettTransforms<F::Elem>,
    negacyclic: Negacyclic<'a, F::Elem>,
    inverse: &'a Spectrum,
    spectra: [Spectrum; 4],
}

impl<'a, F: Field> MontgomeryModulus<'a, F> {
    /// `None` unless the modulus has transforms and is prime to R.
    pub fn new(modulus: &'a Modulus<F>, watch: Watch<'_>) -> Result<Option<Self>, Cancelled> {
        let Some((transforms, negacyclic)) = modulus.halves() else { return Ok(None) };
        let field = modulus.field();
        let inverse = modulus.negacyclic_inverse.get_or_try_init(|| {
            let f = fold(field, modulus.f.coeffs.clone(), negacyclic.len());
            let inverse = negacyclic_inverse(field, &f, watch)?;
            Ok(inverse.map(|coeffs| mul::spectrum_of(negacyclic, &coeffs)).into())
        })?;
        let spectra = Default::default();
        Ok(inverse.as_ref().map(|inverse| Self {
            modulus,
            transforms,
            negacyclic,
            inverse,
            spectra,
        }))
    }

    /// a·R.
    pub fn enter(&self, a: &Poly<F>) -> Poly<F> {
        let field = self.modulus.field();
        let half = a.scale(&field.neg(&minus_half(field)));
        let mut coeffs = half.coeffs.clone();
        coeffs.resize(self.negacyclic.len(), field.zero());
        coeffs.extend(half.coeffs);
        self.modulus.reduce(&Poly::from_vec(field, coeffs))
    }

    /// a/R.
    pub fn leave(&mut self, a: &Poly<F>) -> Poly<F> {
        self.mul(a, &Poly::one(a.field.clone()), false)
    }

    /// a·b/R, and with `shift` times x too.
    pub fn mul(&mut self, a: &Poly<F>, b: &Poly<F>, shift: bool) -> Poly<F> {
        let Self { negacyclic, transforms: BarrettTransforms { wrapped, minus_f, .. }, .. } = *self;
        let (field, is_square) = (&a.field, core::ptr::eq(a, b));
        let [first, second, third, fourth] = &mut self.spectra;
        let mut coeffs = vec![field.zero(); negacyclic.len()];

        negacyclic.forward_both(&**wrapped, &a.coeffs, [second, first]);
        if is_square {
            negacyclic.pointwise(first, Pointwise::Square);
        } else {
            negacyclic.forward_both(&**wrapped, &b.coeffs, [third, fourth]);
            negacyclic.pointwise(first, Pointwise::Times(fourth));
        }
        self.modulus.reduce_product(
            first,
            Destination { is_negacyclic: true, negates_top: false },
            &mut coeffs,
        );
        negacyclic.pointwise(first, Pointwise::Times(self.inverse));
        // A shift turns u one place up with a change of sign, which differs from x·u modulo x^N − 1
        // by that sign alone. So the whole result can be turned at the end.
        self.modulus.reduce_product(
            first,
            Destination { is_negacyclic: false, negates_top: shift },
            &mut coeffs,
        );
        wrapped.pointwise(
            first,
            Pointwise::TimesPlus(minus_f, [second, if is_square { second } else { third }]),
        );
        if !shift {
            coeffs.truncate(self.modulus.degree());
        }
        wrapped.inverse(first, 0, &mut coeffs);
        coeffs.rotate_right(usize::from(shift));
        Poly::from_vec(field, coeffs)
    }
}

/// The `len` coefficients modulo x^`len` + 1 of a polynomial with at most twice as many.
fn fold<F: Field>(field: &F, mut coeffs: Vec<F::Elem>, len: usize) -> Vec<F::Elem> {
    let (low, high) = coeffs.split_at_mut_checked(len).unwrap_or_default();
    sub_into(field, low, high);
    coeffs.resize(len, field.zero());
    coeffs
}

/// 1/f modulo x^N + 1, if there is one, where N is the length of `f`.
///
/// With f = e(x²) + x·o(x²), it is f(−x)/(e² − y·o²) for y = x², which halves the problem.
fn negacyclic_inverse<F: Field>(
    field: &F,
    f: &[F::Elem],
    watch: Watch<'_>,
) -> Result<Option<Vec<F::Elem>>, Cancelled> {
    let poly = |coeffs| Poly::from_vec(field, coeffs);
    if f.len() % 2 == 1 {
        let one = Poly::one(field.clone());
        let radix = Poly::monomial(field.clone(), field.one(), f.len()) + &one;
        let (gcd, inverse, _) = poly(f.to_vec()).extended_gcd(&radix).expect("it is one field");
        return Ok((gcd == one).then(|| fold(field, inverse.coeffs, f.len())));
    }
    let times = |a: &[F::Elem], b: &[F::Elem]| {
        watch.poll().map(|()| fold(field, mul::product(field, a, b), f.len() / 2))
    };
    let [even, odd] =
        [0, 1].map(|first| (first..f.len()).step_by(2).map(|i| f[i].clone()).collect::<Vec<_>>());
    let (mut norm, mut odd_square) = (times(&even, &even)?, times(&odd, &odd)?);
    odd_square.rotate_right(1);
    odd_square[0] = field.neg(&odd_square[0]);
    sub_into(field, &mut norm, &odd_square);

    let Some(inverse) = negacyclic_inverse(field, &norm, watch)? else { return Ok(None) };
    let (even, odd, mut both) = (times(&even, &inverse)?, times(&odd, &inverse)?, Vec::new());
    for (even, odd) in even.iter().zip(&odd) {
        both.extend_from_slice(&[even.clone(), field.neg(odd)]);
    }
    Ok(Some(both))
}
