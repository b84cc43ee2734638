//! Evaluation at many points and interpolation, for points that are used once.

use alloc::format;
use alloc::vec::Vec;

use super::engine::on_engine;
use super::{Poly, SubproductTree};
use crate::Error;
use crate::error::or_panic;
use crate::field::{Field, check};

/// With fewer points or coefficients than this, Horner's rule beats building a tree.
const TREE_LEN: usize = 32;

impl<F: Field> Poly<F> {
    /// The value at each of `points`, in time O(M(n) log n) for n points and degree n.
    ///
    /// [`Points`](crate::Points) is faster for points that are used again, or form a subgroup.
    ///
    /// ```
    /// use berlekamp_rabin::{Poly, RuntimePrimeField};
    ///
    /// let f = Poly::from_integers(RuntimePrimeField::new(11)?, &[-5, 0, 1]);
    /// assert_eq!(f.eval_many(&[3, 4, 5]), [4, 0, 9]);
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Panics
    /// If a point is not in the field.
    #[track_caller]
    pub fn eval_many(&self, points: &[F::Elem]) -> Vec<F::Elem> {
        or_panic(points.iter().try_for_each(|x| check(&self.field, x)));
        on_engine!(&self.field, points.len().min(self.coeffs.len()) >= TREE_LEN, |engine| {
            engine.export_all(engine.import_poly(self).values_at(&engine.import_all(points)))
        })
    }

    fn values_at(&self, points: &[F::Elem]) -> Vec<F::Elem> {
        let mut values = Vec::with_capacity(points.len());
        // A tree with many more points than the degree would do nothing at its upper levels.
        for points in points.chunks(self.coeffs.len().max(TREE_LEN).next_power_of_two()) {
            if points.len().min(self.coeffs.len()) < TREE_LEN {
                values.extend(points.iter().map(|x| self.eval(x)));
            } else {
                values.extend(SubproductTree::new(&self.field, points).eval(self));
            }
        }
        values
    }

    /// The polynomial of degree below n that takes these n values, in time O(M(n) log n).
    ///
    /// [`Points`](crate::Points) is faster for points that are used again, or form a subgroup.
    ///
    /// ```
    /// use berlekamp_rabin::{Poly, RuntimePrimeField};
    ///
    /// let f = Poly::interpolate(RuntimePrimeField::new(11)?, &[3, 4, 5], &[4, 0, 9])?;
    /// assert_eq!(f.coeffs(), [6, 0, 1]);
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if a point is repeated or the two lengths differ, and
    /// [`Error::NotInField`] if a point or a value is not in the field.
    pub fn interpolate(field: F, points: &[F::Elem], values: &[F::Elem]) -> Result<Self, Error> {
        points.iter().chain(values).try_for_each(|a| check(&field, a))?;
        check_one_value_each(points.len(), values.len())?;
        if points.is_empty() {
            return Ok(Self::zero(field));
        }
        let found = on_engine!(&field, points.len() > SubproductTree::<F>::LEAF_LEN, |engine| {
            let (points, values) = (engine.import_all(points), engine.import_all(values));
            lagrange(engine.field(), &points, &values).map(|f| engine.export_poly(f))
        });
        found.map_err(|repeated| {
            let point = field.format_elem(&points[repeated]);
            Error::invalid(format!("the point {point} is given more than once"))
        })
    }
}

/// The interpolating polynomial, or the place of a repeated point.
fn lagrange<F: Field>(field: &F, points: &[F::Elem], values: &[F::Elem]) -> Result<Poly<F>, usize> {
    let tree = SubproductTree::new(field, points);
    Ok(tree.interpolate(&tree.barycentric_weights()?, values))
}

/// An error unless these two counts are equal.
pub(crate) fn check_one_value_each(points: usize, values: usize) -> Result<(), Error> {
    if points == values {
        return Ok(());
    }
    Err(Error::invalid(format!(
        "there are {points} points but {values} values; give one value for each point"
    )))
}
