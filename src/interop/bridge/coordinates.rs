//! The bridge to an extension, by way of its coordinates over a field that has a bridge already.

use alloc::format;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::{Add, Mul};

use smallvec::SmallVec;

use super::basis::{PowerBasis, times_matrix};
use super::{Bridge, Codec};
use crate::{Error, ExtensionElem, ExtensionField, Field};

/// The highest degree. Finding a basis takes time cubic in it.
const MAX_DEGREE: usize = 512;

/// The coordinates of one element, which for most fields need no allocation.
type CoordinateList<T> = SmallVec<[T; 6]>;

impl<'a, F: Field, C: PartialEq + 'a> Bridge<'a, F, C> {
    /// The bridge to an extension of this bridge's field, by `degree` coordinates in any basis.
    ///
    /// It finds a modulus from the other type's own products, in time O(`degree`³). For a tower,
    /// call it once for each level. Or give all the coordinates over the prime field at once, which
    /// makes one flat [`ExtensionField`] that runs on that field's kernels.
    ///
    /// ```ignore (tests/foreign runs it)
    /// use berlekamp_rabin::{Bridge, Field, PrimeField};
    /// use p3_field::{BasedVectorSpace, PrimeField64};
    /// use p3_goldilocks::Goldilocks;
    /// type Quadratic = p3_field::extension::BinomialExtensionField<Goldilocks, 2>;
    ///
    /// # let base = Bridge::new(
    /// #     PrimeField::<{ Goldilocks::ORDER_U64 }>,
    /// #     |a: &Goldilocks| a.as_canonical_u64().to_le_bytes(),
    /// #     |bytes| Goldilocks::new(u64::from_le_bytes(bytes.try_into().unwrap())),
    /// # )?;
    /// let bridge = base.extension(
    ///     2,
    ///     |a: &Quadratic| a.as_basis_coefficients_slice().to_vec(),
    ///     |c| Quadratic::new([c[0], c[1]]),
    /// )?;
    /// let a = Quadratic::new([3, 4].map(Goldilocks::new));
    /// assert_eq!(bridge.export(&bridge.field().square(&bridge.import(&a)?))?, a * a);
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] or [`Error::ReducibleModulus`] if the closures do not describe a
    /// field of this degree, and [`Error::LimitExceeded`] for a degree above 512.
    pub fn extension<T, B: AsRef<[C]>>(
        &self,
        degree: usize,
        to_coordinates: impl Fn(&T) -> B + Send + Sync + 'a,
        from_coordinates: impl Fn(&[C]) -> T + Send + Sync + 'a,
    ) -> Result<Bridge<'a, ExtensionField<F>, T>, Error>
    where
        T: Clone + PartialEq + Add<Output = T> + Mul<Output = T>,
    {
        check_degree(degree)?;
        let product = |a: &[F::Elem], b: &[F::Elem]| {
            let [a, b] = [a, b].map(|c| {
                from_coordinates(&c.iter().map(|c| self.convert(c)).collect::<CoordinateList<_>>())
            });
            let product = to_coordinates(&(a * b));
            check_count(product.as_ref().len(), degree)?;
            product.as_ref().iter().map(|c| self.import(c)).collect()
        };
        let PowerBasis { modulus, powers, inverse } =
            PowerBasis::find(&self.field, degree, &product)?;
        let field = ExtensionField::new(&modulus)?;
        let base = self.clone();
        let codec = CoordinateCodec { base, powers, inverse, to_coordinates, from_coordinates };
        Bridge { field, codec: Arc::new(codec) }.checked()
    }
}

fn check_degree(degree: usize) -> Result<(), Error> {
    match degree {
        0 => Err(Error::invalid("an extension has degree at least 1")),
        1..=MAX_DEGREE => Ok(()),
        _ => Err(Error::limit(format!("the degree {degree} is past the limit of {MAX_DEGREE}"))),
    }
}

fn check_count(count: usize, degree: usize) -> Result<(), Error> {
    if count == degree {
        return Ok(());
    }
    Err(Error::invalid(format!(
        "the closure gives {count} coordinates, but the degree is {degree}"
    )))
}

struct CoordinateCodec<'a, F: Field, C, To, From> {
    base: Bridge<'a, F, C>,
    powers: Vec<F::Elem>,
    inverse: Vec<F::Elem>,
    to_coordinates: To,
    from_coordinates: From,
}

impl<F: Field, C: PartialEq, T, B: AsRef<[C]>, To, From> Codec<ExtensionField<F>, T>
    for CoordinateCodec<'_, F, C, To, From>
where
    To: Fn(&T) -> B + Send + Sync,
    From: Fn(&[C]) -> T + Send + Sync,
{
    fn read(&self, field: &ExtensionField<F>, a: &T) -> Result<ExtensionElem<F::Elem>, Error> {
        let theirs = (self.to_coordinates)(a);
        check_count(theirs.as_ref().len(), field.extension_degree())?;
        let raw = theirs.as_ref().iter().map(|c| self.base.codec.read(field.base(), c));
        field.from_coordinates(&raw.collect::<Result<CoordinateList<_>, _>>()?)
    }

    fn write(&self, _: &ExtensionField<F>, raw: &ExtensionElem<F::Elem>) -> T {
        let theirs: CoordinateList<_> =
            raw.coordinates().iter().map(|c| self.base.write(c)).collect();
        (self.from_coordinates)(&theirs)
    }

    fn to_our_basis(
        &self,
        field: &ExtensionField<F>,
        raw: ExtensionElem<F::Elem>,
    ) -> ExtensionElem<F::Elem> {
        let ours = |c: &F::Elem| self.base.codec.to_our_basis(field.base(), c.clone());
        let row: CoordinateList<_> = raw.coordinates().iter().map(ours).collect();
        assemble(field, &times_matrix(field.base(), &row, &self.inverse))
    }

    fn to_their_basis(
        &self,
        field: &ExtensionField<F>,
        a: ExtensionElem<F::Elem>,
    ) -> ExtensionElem<F::Elem> {
        let row = times_matrix(field.base(), a.coordinates(), &self.powers);
        assemble(field, &row.iter().map(|c| self.base.raw(c)).collect::<CoordinateList<_>>())
    }
}

fn assemble<F: Field>(field: &ExtensionField<F>, row: &[F::Elem]) -> ExtensionElem<F::Elem> {
    field.from_coordinates(row).expect("there is one coordinate for each degree")
}
