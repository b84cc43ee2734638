//! [`Bridge`]: an isomorphism between any library's field and one of ours.
//!
//! Each constructor has a file, with a [`Codec`] of its own, and `check` tries what it built.

mod basis;
mod bits;
mod bytes;
mod check;
mod coordinates;

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use crate::{Error, Factorization, Field, Poly};

/// Roots and factors for any library's field type `T`, at any version, by way of our field `F`.
///
/// A call converts each coefficient once and then runs on this crate's kernels, so it costs what
/// [`Poly::roots`] or [`Poly::factor`] does, plus linear time. `'a` is the lifetime of whatever the
/// closures borrow: `'static` if nothing. Make a bridge once; its clones share the field's tables.
///
/// | constructor | for |
/// | --- | --- |
/// | [`new`](Self::new) | a prime field, or any field whose elements have our indices |
/// | [`extension`](Self::extension) | an extension or a tower, in any basis |
/// | [`binary`](Self::binary) | GF(2^k) for k ≤ 128, in any basis |
///
/// ```ignore (tests/foreign runs it)
/// use berlekamp_rabin::{Bridge, PrimeField};
/// use p3_field::PrimeField64;
/// use p3_goldilocks::Goldilocks;
///
/// let bridge = Bridge::new(
///     PrimeField::<{ Goldilocks::ORDER_U64 }>,
///     |a: &Goldilocks| a.as_canonical_u64().to_le_bytes(),
///     |bytes| Goldilocks::new(u64::from_le_bytes(bytes.try_into().unwrap())),
/// )?;
/// let roots = bridge.roots(&[6, 5, 1].map(Goldilocks::new))?;
/// assert_eq!(roots, [-Goldilocks::new(3), -Goldilocks::new(2)]);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
pub struct Bridge<'a, F: Field, T> {
    field: F,
    codec: Arc<dyn Codec<F, T> + 'a>,
}

/// A factorization whose coefficients have another crate's type.
///
/// The polynomial is `unit` times the product of the `factors`, each to its multiplicity.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factored<T> {
    /// The leading coefficient.
    pub unit: T,
    /// The monic irreducible factors, each with its constant term first, and their multiplicities.
    /// They are ordered by degree, and then by coefficients from the highest down.
    pub factors: Vec<(Vec<T>, usize)>,
}

/// A conversion in two steps. Between them an element is *raw*: it has our type, but the other
/// library's coordinates, and so sorts as that library's users expect.
trait Codec<F: Field, T>: Send + Sync {
    fn read(&self, field: &F, a: &T) -> Result<F::Elem, Error>;

    fn write(&self, field: &F, raw: &F::Elem) -> T;

    fn to_our_basis(&self, _: &F, raw: F::Elem) -> F::Elem {
        raw
    }

    fn to_their_basis(&self, _: &F, a: F::Elem) -> F::Elem {
        a
    }
}

impl<F: Field, T: PartialEq> Bridge<'_, F, T> {
    /// Our field.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The distinct roots of the polynomial with these coefficients, the constant term first.
    ///
    /// They ascend by index, or by the other library's coordinates from the last down.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`], and those of [`import`](Self::import).
    pub fn roots(&self, coeffs: &[T]) -> Result<Vec<T>, Error> {
        Ok(self.export_roots(self.import_poly(coeffs)?.roots()?))
    }

    /// The irreducible factors of the polynomial with these coefficients, the constant term first.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`], and those of [`import`](Self::import).
    pub fn factor(&self, coeffs: &[T]) -> Result<Factored<T>, Error> {
        Ok(self.export_factors(&self.import_poly(coeffs)?.factor()?))
    }

    /// Their element as ours, for any other function of this crate.
    ///
    /// # Errors
    /// [`Error::NotInField`] if the closure gives a number that is out of range, and
    /// [`Error::InvalidArgument`] if what it gives does not convert back to `a`.
    pub fn import(&self, a: &T) -> Result<F::Elem, Error> {
        let raw = self.codec.read(&self.field, a)?;
        if self.write(&raw) != *a {
            return Err(Error::invalid(check::LOSSY));
        }
        Ok(self.codec.to_our_basis(&self.field, raw))
    }

    /// Our element as theirs.
    ///
    /// # Errors
    /// [`Error::NotInField`] if `a` is not in our field.
    pub fn export(&self, a: &F::Elem) -> Result<T, Error> {
        crate::field::check(&self.field, a).map(|()| self.convert(a))
    }

    /// The polynomial with these coefficients, the constant term first.
    ///
    /// # Errors
    /// Those of [`import`](Self::import).
    pub fn import_poly(&self, coeffs: &[T]) -> Result<Poly<F>, Error> {
        let coeffs = coeffs.iter().map(|c| self.import(c)).collect::<Result<_, _>>()?;
        Ok(Poly::from_vec(&self.field, coeffs))
    }

    /// The coefficients of `f`, the constant term first.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] if `f` is over another field.
    pub fn export_poly(&self, f: &Poly<F>) -> Result<Vec<T>, Error> {
        if *f.field() != self.field {
            return Err(Error::FieldMismatch);
        }
        Ok(f.coeffs().iter().map(|c| self.convert(c)).collect())
    }

    pub(super) fn export_roots(&self, roots: Vec<F::Elem>) -> Vec<T> {
        let roots = self.export_sorted(roots.into_iter().map(|root| (root, ())));
        roots.map(|(root, ())| root).collect()
    }

    /// Restores the order, which a change of basis upsets. Each element keeps its companion.
    pub(super) fn export_sorted<C>(
        &self,
        pairs: impl IntoIterator<Item = (F::Elem, C)>,
    ) -> impl Iterator<Item = (T, C)> {
        let mut pairs: Vec<_> = pairs.into_iter().map(|(a, c)| (self.raw(&a), c)).collect();
        pairs.sort_unstable_by(|(a, _), (b, _)| a.cmp(b));
        pairs.into_iter().map(|(raw, companion)| (self.write(&raw), companion))
    }

    pub(super) fn export_factors(&self, found: &Factorization<F>) -> Factored<T> {
        let high_first = |f: &Poly<F>| f.coeffs().iter().rev().map(|c| self.raw(c)).collect();
        let mut factors: Vec<(usize, Vec<_>, usize)> =
            found.factors().iter().map(|(f, times)| (f.deg(), high_first(f), *times)).collect();
        factors.sort_unstable();
        let low_first = |raw: &[F::Elem]| raw.iter().rev().map(|c| self.write(c)).collect();
        let factors = factors.iter().map(|(_, raw, times)| (low_first(raw), *times)).collect();
        Factored { unit: self.convert(found.unit()), factors }
    }

    fn convert(&self, a: &F::Elem) -> T {
        self.write(&self.raw(a))
    }

    fn raw(&self, a: &F::Elem) -> F::Elem {
        self.codec.to_their_basis(&self.field, a.clone())
    }

    fn write(&self, raw: &F::Elem) -> T {
        self.codec.write(&self.field, raw)
    }
}

impl<F: Field, T> Clone for Bridge<'_, F, T> {
    fn clone(&self) -> Self {
        Self { field: self.field.clone(), codec: self.codec.clone() }
    }
}

impl<F: Field, T> fmt::Debug for Bridge<'_, F, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Bridge").field("field", &self.field).finish_non_exhaustive()
    }
}
