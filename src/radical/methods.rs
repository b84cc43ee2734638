//! Square roots as methods of [`Fp`] and [`Element`].

use super::sqrt;
use crate::field::{Element, Field, Fp, PrimeField};
use crate::support::Stream;

impl<const P: u64> Fp<P> {
    /// The lesser square root, or `None` if there is none. It costs what [`sqrt`] does.
    ///
    /// ```
    /// use berlekamp_rabin::Fp;
    ///
    /// assert_eq!(Fp::<11>::from(5).sqrt(), Some(Fp::from(4)));
    /// assert_eq!(Fp::<11>::from(2).sqrt(), None);
    /// ```
    pub fn sqrt(self) -> Option<Self> {
        sqrt(&PrimeField::<P>, &self, &mut Stream::of(&self))
    }
}

impl<F: Field> Element<'_, F> {
    /// The square root of lesser [index](Field#indices), or `None` if there is none. It costs what
    /// [`sqrt`] does.
    ///
    /// ```
    /// use berlekamp_rabin::{Element, RuntimePrimeField};
    ///
    /// let field = RuntimePrimeField::new(11)?;
    /// let x = Element::new(&field, 2);
    /// let y = (x.pow(3) + 8).sqrt().expect("the curve has a point there");
    /// assert_eq!(y, 4);
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    pub fn sqrt(&self) -> Option<Self> {
        let root = sqrt(self.field(), self.value(), &mut Stream::of(self.value()));
        root.map(|root| self.sibling(root))
    }
}
