//! [`ExtensionField`]: the polynomials over any field, modulo an irreducible one.

mod arithmetic;
mod bulk;
mod engine;
mod galois;
mod kronecker;
mod linear;
mod planes;
mod reduction;
mod sqrt;

use alloc::format;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::hash::{Hash, Hasher};

use once_cell::race::OnceBox;
use smallvec::smallvec;

use crate::error::or_panic;
use crate::field::word_extension::WordExtension;
use crate::field::{Bulk, ExtensionElem};
use crate::field::{Field, check};
use crate::support::Memo;
use crate::syntax::GeneratorNames;
use crate::{Error, Poly, is_irreducible, sparse_irreducible};
use planes::Formula;
use reduction::Reduction;

/// GF(q^k): the polynomials over a base field of order q, modulo an irreducible one of degree k.
///
/// The base is any [`Field`], so extensions stack into towers. In text the generator is `a`, that
/// of the next level is `b`, and so on. Clones are cheap and share the field's tables. For GF(2^k)
/// with k ≤ 128, [`BinaryField`](crate::BinaryField) is faster.
///
/// ```
/// use berlekamp_rabin::{ExtensionField, Field, Poly, PrimeField};
///
/// // x² + 1 has no root modulo 11, so adjoin one.
/// let f = Poly::from_integers(PrimeField::<11>, &[1, 0, 1]);
/// let field = ExtensionField::new(&f)?;
/// assert!(field.is_zero(&field.lift(&f)?.eval(&field.generator())));
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Cost
/// Polynomials run on the base field's kernels. Up to degree 6 an element needs no allocation;
/// above that it has one.
///
/// # Memory
/// An extension of an odd word prime with q ≤ 2^16 elements keeps tables of logarithms, in 22q bytes:
/// 7 KiB for GF(7³) and 1.3 MiB for GF(251²). They are built only once the work done without them has
/// cost as much as they do, so a field that is used once has none. GF(2^k) likewise keeps up to
/// log₂ k matrices of k² bits, if k is at most 2048.
#[derive(Clone)]
pub struct ExtensionField<F: Field>(Arc<ExtensionFieldData<F>>);

struct ExtensionFieldData<F: Field> {
    reduction: Reduction<F>,
    zero: ExtensionElem<F::Elem>,
    formula: OnceBox<Formula<F::Elem>>,
    /// The distance between elements in a transform.
    stride: OnceBox<usize>,
    /// The coordinates of the conjugates of 1, a, …, a^(k−1).
    frobenius: OnceBox<Vec<F::Elem>>,
    /// Made on first use, if the base is a word prime.
    engine: OnceBox<WordExtension>,
    names: GeneratorNames,
    memo: Memo,
}

impl<F: Field> ExtensionField<F> {
    /// The field in which the generator is a root of `modulus`, at the cost of [`is_irreducible`].
    ///
    /// # Errors
    /// [`Error::ReducibleModulus`] if `modulus` is constant or has a factor.
    pub fn new(modulus: &Poly<F>) -> Result<Self, Error> {
        if !is_irreducible(modulus) {
            return Err(Error::ReducibleModulus);
        }
        Ok(Self::of_irreducible(modulus.monic()))
    }

    /// The extension of this degree whose modulus is [`sparse_irreducible`], which never changes.
    ///
    /// ```
    /// use berlekamp_rabin::{ExtensionField, Field, PrimeField};
    ///
    /// let quadratic = ExtensionField::with_degree(PrimeField::<7>, 2)?;
    /// let tower = ExtensionField::with_degree(quadratic, 3)?;
    /// assert_eq!(tower.order(), 7u32.pow(6).into());
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`sparse_irreducible`]: the degree is 0 or past its limit.
    pub fn with_degree(base: F, degree: usize) -> Result<Self, Error> {
        sparse_irreducible(&base, degree).map(Self::of_irreducible)
    }

    /// The same field, with a generator that is read and printed as `name` instead of `a`.
    ///
    /// The name is for text alone: equality and stored data ignore it. In a tower it names the top
    /// level, and the base keeps its names. The new value builds its own tables.
    ///
    /// ```
    /// use berlekamp_rabin::{ExtensionField, Poly, PrimeField};
    ///
    /// let field = ExtensionField::with_degree(PrimeField::<7>, 2)?.with_generator_name("t")?;
    /// assert_eq!(Poly::parse(field, "t*(X + 8)")?.to_string(), "t*x + t");
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless `name` is one name, such as `t`, `z_2`, `θ` or `F.1`, that
    /// no lower level has.
    pub fn with_generator_name(&self, name: &str) -> Result<Self, Error> {
        let names = self.0.names.with(self.base().generators().len(), name)?;
        Ok(Self::named(self.modulus().clone(), names))
    }

    fn of_irreducible(modulus: Poly<F>) -> Self {
        let names = modulus.field().bulk().generator_names().clone();
        Self::named(modulus, names)
    }

    fn named(modulus: Poly<F>, names: GeneratorNames) -> Self {
        Self(Arc::new(ExtensionFieldData {
            zero: ExtensionElem(smallvec![modulus.field().zero(); modulus.deg()]),
            reduction: Reduction::new(modulus),
            formula: OnceBox::new(),
            stride: OnceBox::new(),
            frobenius: OnceBox::new(),
            engine: OnceBox::new(),
            names,
            memo: Memo::new(),
        }))
    }

    /// The field that this one extends.
    #[inline]
    pub fn base(&self) -> &F {
        self.modulus().field()
    }

    /// The modulus, made monic.
    #[inline]
    pub fn modulus(&self) -> &Poly<F> {
        self.0.reduction.modulus()
    }

    /// The degree k over the base field. [`Field::degree`] is that over the prime field.
    #[inline]
    pub fn extension_degree(&self) -> usize {
        self.modulus().deg()
    }

    /// The root of the modulus that defines the field. It need not generate the group of units.
    pub fn generator(&self) -> ExtensionElem<F::Elem> {
        let mut generator = self.one();
        self.0.reduction.times_generator(&mut generator.0);
        generator
    }

    /// The element with these coefficients of 1, a, a², …; any that are left off are zero.
    ///
    /// [`ExtensionElem::coordinates`] gives them back.
    ///
    /// # Errors
    /// [`Error::NotInField`] if one is not in the base field, and [`Error::InvalidArgument`] if
    /// there are more than k.
    pub fn from_coordinates(
        &self,
        coordinates: &[F::Elem],
    ) -> Result<ExtensionElem<F::Elem>, Error> {
        let (count, k) = (coordinates.len(), self.extension_degree());
        if count > k {
            return Err(Error::invalid(format!(
                "an element of an extension of degree {k} has {k} coordinates, not {count}"
            )));
        }
        coordinates.iter().try_for_each(|c| check(self.base(), c))?;
        Ok(self.padded(coordinates))
    }

    /// An element of the base field, as an element of this one.
    ///
    /// # Panics
    /// If `a` is not in the base field.
    #[track_caller]
    pub fn embed(&self, a: &F::Elem) -> ExtensionElem<F::Elem> {
        or_panic(check(self.base(), a));
        self.constant(a.clone())
    }

    /// A polynomial over the base field, as one over this field, where it may have more roots.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] if `f` is not over the base field.
    pub fn lift(&self, f: &Poly<F>) -> Result<Poly<Self>, Error> {
        self.modulus().check_same_field(f)?;
        Ok(Poly::from_vec(self, f.coeffs().iter().map(|c| self.constant(c.clone())).collect()))
    }

    #[inline]
    fn constant(&self, constant: F::Elem) -> ExtensionElem<F::Elem> {
        let mut elem = self.zero();
        elem.0[0] = constant;
        elem
    }

    fn padded(&self, coordinates: &[F::Elem]) -> ExtensionElem<F::Elem> {
        let mut elem = self.zero();
        elem.0[..coordinates.len()].clone_from_slice(coordinates);
        elem
    }

    fn as_poly(&self, a: &ExtensionElem<F::Elem>) -> Poly<F> {
        Poly::from_vec(self.base(), a.0.to_vec())
    }
}

impl<F: Field> PartialEq for ExtensionField<F> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.modulus() == other.modulus()
    }
}

impl<F: Field> Eq for ExtensionField<F> {}

impl<F: Field> Hash for ExtensionField<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.modulus().hash(state);
    }
}

impl<F: Field> fmt::Debug for ExtensionField<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ExtensionField").field(self.modulus()).finish()
    }
}
