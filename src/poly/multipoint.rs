//! Evaluation at many points and interpolation, on a tree of products.

use alloc::boxed::Box;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::engine::on_engine;
use super::{Poly, add_into, mul};
use crate::Error;
use crate::error::or_panic;
use crate::field::{Field, check, invert_all};

/// A leaf of the tree has at most this many points.
const LEAF_LEN: usize = 8;

/// With fewer points or coefficients than this, Horner's rule beats building a tree.
const TREE_LEN: usize = 32;

impl<F: Field> Poly<F> {
    /// The value at each of `points`, in time O(M(n) log n) for n points and degree n.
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
                Tree::new(&self.field, points).evaluate(self, &mut values);
            }
        }
        values
    }

    /// The polynomial of degree below n that takes these n values, in time O(M(n) log n).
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
        if points.len() != values.len() {
            let (points, values) = (points.len(), values.len());
            return Err(Error::invalid(format!(
                "there are {points} points but {values} values; give one value for each point"
            )));
        }
        if points.is_empty() {
            return Ok(Self::zero(field));
        }
        let found = on_engine!(&field, points.len() > LEAF_LEN, |engine| {
            let (points, values) = (engine.import_all(points), engine.import_all(values));
            lagrange(engine.field(), &points, &values).map(|f| engine.export_poly(f))
        });
        found.map_err(|repeated| {
            let point = field.format_elem(&points[repeated]);
            Error::invalid(format!("the point {point} is given more than once"))
        })
    }
}

/// With m = ∏(x − xᵢ), the sum of yᵢ/m′(xᵢ) · m/(x − xᵢ); or the position of a repeated point.
fn lagrange<F: Field>(field: &F, points: &[F::Elem], values: &[F::Elem]) -> Result<Poly<F>, usize> {
    let tree = Tree::new(field, points);
    let mut weights = Vec::with_capacity(points.len());
    tree.evaluate(&tree.product.derivative(), &mut weights);
    if let Some(repeated) = weights.iter().position(|slope| field.is_zero(slope)) {
        return Err(repeated);
    }
    invert_all(field, &mut weights);
    weights.iter_mut().zip(values).for_each(|(w, y)| *w = field.mul(w, y));
    Ok(Poly::from_vec(field, tree.numerator(&weights)))
}

/// The product m of x − point over n ≥ 1 points, and the same for each half of them.
struct Tree<'a, F: Field> {
    points: &'a [F::Elem],
    product: Poly<F>,
    halves: Option<Box<[Self; 2]>>,
}

impl<'a, F: Field> Tree<'a, F> {
    fn new(field: &F, points: &'a [F::Elem]) -> Self {
        if points.len() <= LEAF_LEN {
            return Self { points, product: Poly::from_roots(field.clone(), points), halves: None };
        }
        let (left, right) = points.split_at(points.len() / 2);
        let halves = Box::new([Self::new(field, left), Self::new(field, right)]);
        Self { points, product: &halves[0].product * &halves[1].product, halves: Some(halves) }
    }

    /// Appends the values of `f`.
    fn evaluate(&self, f: &Poly<F>, values: &mut Vec<F::Elem>) {
        let (remainder, n) = (f % &self.product, self.points.len());
        let reciprocal = self.product.reciprocal(n);
        self.descend(&mul::window(&f.field, &remainder.coeffs, &reciprocal, n - 1, n), values);
    }

    /// Appends the values of f, given `fraction` = ⌊xⁿ·(f mod m)/m⌋: the first n digits of f/m
    /// after the point. Bernstein's scaled remainder tree needs no division below its root, since
    /// f/left = (f/m)·right.
    fn descend(&self, fraction: &[F::Elem], values: &mut Vec<F::Elem>) {
        let field = &self.product.field;
        let digits =
            |by: &Self, len| mul::window(field, fraction, &by.product.coeffs, by.points.len(), len);
        if let Some([left, right]) = self.halves.as_deref() {
            left.descend(&digits(right, left.points.len()), values);
            right.descend(&digits(left, right.points.len()), values);
        } else {
            let remainder = Poly::from_vec(field, digits(self, self.points.len()));
            values.extend(self.points.iter().map(|x| remainder.eval(x)));
        }
    }

    /// The n coefficients of Σ weightᵢ · m/(x − pointᵢ).
    fn numerator(&self, weights: &[F::Elem]) -> Vec<F::Elem> {
        let field = &self.product.field;
        if let Some([left, right]) = self.halves.as_deref() {
            let (first, second) = weights.split_at(left.points.len());
            let mut sum = mul::product(field, &left.numerator(first), &right.product.coeffs);
            let other = mul::product(field, &right.numerator(second), &left.product.coeffs);
            add_into(field, &mut sum, &other);
            return sum;
        }
        let mut sum = vec![field.zero(); weights.len()];
        for (point, weight) in self.points.iter().zip(weights) {
            // Horner's rule passes through the coefficients of m/(x − point), from the top down.
            let mut quotient = field.zero();
            for (sum, c) in sum.iter_mut().zip(&self.product.coeffs[1..]).rev() {
                quotient = field.add(&field.mul(&quotient, point), c);
                *sum = field.add(sum, &field.mul(weight, &quotient));
            }
        }
        sum
    }
}
