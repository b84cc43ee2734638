//! Conjugates, and what is built from them. The base has q elements and the degree over it is k.

use alloc::vec::Vec;
use core::iter::successors;

use super::ExtensionField;
use super::reduction::MATRIX_DEGREE;
use crate::error::or_panic;
use crate::extension::orbit_polynomial;
use crate::field::{Bulk, ExtensionElem, Field, check, powers};
use crate::poly::Poly;

impl<F: Field> ExtensionField<F> {
    /// a^q, where q is the order of the base field: the next conjugate of `a`.
    ///
    /// Up to degree 256 it takes k² products in the base, by a matrix that the first call builds.
    ///
    /// ```
    /// use berlekamp_rabin::{ExtensionField, Field, PrimeField};
    ///
    /// let field = ExtensionField::with_degree(PrimeField::<11>, 2)?; // a² = −1
    /// let a = field.generator();
    /// assert_eq!(field.frobenius(&a), field.neg(&a));
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Panics
    /// If `a` is not in the field.
    #[track_caller]
    pub fn frobenius(&self, a: &ExtensionElem<F::Elem>) -> ExtensionElem<F::Elem> {
        or_panic(check(self, a));
        self.conjugate(a)
    }

    /// The product of the k conjugates of `a`, which lies in the base field, in time O(k²).
    ///
    /// ```
    /// use berlekamp_rabin::{ExtensionField, Fp, PrimeField};
    ///
    /// let field = ExtensionField::with_degree(PrimeField::<11>, 2)?; // a² = −1
    /// let z = field.from_coordinates(&[Fp::from(1), Fp::from(2)])?;
    /// assert_eq!((field.norm(&z), field.trace(&z)), (Fp::from(5), Fp::from(2)));
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Panics
    /// If `a` is not in the field.
    #[track_caller]
    pub fn norm(&self, a: &ExtensionElem<F::Elem>) -> F::Elem {
        or_panic(check(self, a));
        // The modulus is monic, so this is the product of the values of `a` at its roots.
        self.modulus().resultant(&self.as_poly(a)).expect("both are over the base field")
    }

    /// The sum of the k conjugates of `a`, which lies in the base field, at the cost of one
    /// product. [`norm`](Self::norm) has an example.
    ///
    /// # Panics
    /// If `a` is not in the field.
    #[track_caller]
    pub fn trace(&self, a: &ExtensionElem<F::Elem>) -> F::Elem {
        or_panic(check(self, a));
        // Euler: for the modulus f, the trace of z/f′ is the top coordinate of z.
        let derivative = self.padded(self.modulus().derivative().coeffs());
        self.mul(a, &derivative).0[self.extension_degree() - 1].clone()
    }

    /// The monic polynomial of least degree over the base field that has `a` as a root.
    ///
    /// It is the product of x − c over the distinct conjugates c, at the cost of that product.
    ///
    /// ```
    /// use berlekamp_rabin::{ExtensionField, PrimeField};
    ///
    /// let field = ExtensionField::with_degree(PrimeField::<3>, 5)?;
    /// assert_eq!(&field.minimal_polynomial(&field.generator()), field.modulus());
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Panics
    /// If `a` is not in the field.
    #[track_caller]
    pub fn minimal_polynomial(&self, a: &ExtensionElem<F::Elem>) -> Poly<F> {
        or_panic(check(self, a));
        let product = orbit_polynomial(self, a, |a| self.conjugate(a));
        Poly::from_vec(self.base(), product.coeffs().iter().map(|c| c.0[0].clone()).collect())
    }

    /// a, a^q, a^(q²), … without end.
    pub(super) fn conjugates(
        &self,
        a: &ExtensionElem<F::Elem>,
    ) -> impl Iterator<Item = ExtensionElem<F::Elem>> {
        successors(Some(a.clone()), |a| Some(self.conjugate(a)))
    }

    pub(super) fn conjugate(&self, a: &ExtensionElem<F::Elem>) -> ExtensionElem<F::Elem> {
        let (base, k) = (self.base(), self.extension_degree());
        if k > MATRIX_DEGREE {
            return self.pow(a, &base.order());
        }
        let matrix = self.0.frobenius.get_or_init(|| {
            let image = self.pow(&self.generator(), &base.order());
            powers(self, &image).take(k).flat_map(|power| power.0).collect::<Vec<_>>().into()
        });
        let mut conjugate = self.zero();
        base.bulk().mat_mul(&mut conjugate.0, &a.0, matrix, k);
        conjugate
    }
}
