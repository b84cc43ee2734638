//! The subproduct tree, for evaluation at many points and for interpolation.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use once_cell::race::OnceBox;

use super::{Poly, add_into, mul};
use crate::field::{Bulk, Field, invert_all};

/// The product m of x − point over n ≥ 1 points, and the same for each half of them.
pub(crate) struct SubproductTree<F: Field> {
    product: Poly<F>,
    /// The first n digits of 1/m, at a node where a descent has started.
    reciprocal: OnceBox<Vec<F::Elem>>,
    node: Node<F>,
}

enum Node<F: Field> {
    Leaf(Vec<F::Elem>),
    Halves(Box<[SubproductTree<F>; 2]>),
}

impl<F: Field> SubproductTree<F> {
    /// A leaf has at most this many points.
    pub const LEAF_LEN: usize = 8;

    pub fn new(field: &F, points: &[F::Elem]) -> Self {
        let (product, node) = if points.len() <= Self::LEAF_LEN {
            (Poly::from_roots(field.clone(), points), Node::Leaf(points.to_vec()))
        } else {
            let (left, right) = points.split_at(points.len() / 2);
            let halves = Box::new([Self::new(field, left), Self::new(field, right)]);
            (&halves[0].product * &halves[1].product, Node::Halves(halves))
        };
        Self { product, reciprocal: OnceBox::new(), node }
    }

    pub fn product(&self) -> &Poly<F> {
        &self.product
    }

    /// The value of `f` at each point.
    pub fn eval(&self, f: &Poly<F>) -> Vec<F::Elem> {
        let mut values = Vec::with_capacity(self.len());
        self.append_values(f, &mut values);
        values
    }

    /// 1/m′(xᵢ) for each point xᵢ, or the place of a point that is repeated.
    pub fn barycentric_weights(&self) -> Result<Vec<F::Elem>, usize> {
        let (field, mut slopes) = (&self.product.field, self.eval(&self.product.derivative()));
        if let Some(repeated) = slopes.iter().position(|slope| field.is_zero(slope)) {
            return Err(repeated);
        }
        invert_all(field, &mut slopes);
        Ok(slopes)
    }

    /// Lagrange's formula, Σ yᵢ/m′(xᵢ) · m/(x − xᵢ), given the barycentric `weights`.
    pub fn interpolate(&self, weights: &[F::Elem], values: &[F::Elem]) -> Poly<F> {
        let (field, mut residues) = (&self.product.field, values.to_vec());
        field.bulk().mul_each(&mut residues, weights);
        Poly::from_vec(field, self.numerator(&residues))
    }

    fn len(&self) -> usize {
        self.product.deg()
    }

    fn append_values(&self, f: &Poly<F>, values: &mut Vec<F::Elem>) {
        let n = self.len();
        if let Node::Halves(halves) = &self.node
            && f.coeffs.len() <= n / 2
        {
            // f is its own remainder modulo each half, so this level has nothing to do.
            return halves.iter().for_each(|half| half.append_values(f, values));
        }
        let remainder = f % &self.product;
        let reciprocal = self.reciprocal.get_or_init(|| self.product.reciprocal(n).into());
        self.descend(&mul::window(&f.field, &remainder.coeffs, reciprocal, n - 1, n), values);
    }

    /// Appends the values of f, given `fraction` = ⌊xⁿ·(f mod m)/m⌋: the first n digits of f/m
    /// after the point. Bernstein's scaled remainder tree needs no division below its root, since
    /// f/left = (f/m)·right.
    fn descend(&self, fraction: &[F::Elem], values: &mut Vec<F::Elem>) {
        let field = &self.product.field;
        let digits =
            |by: &Self, len| mul::window(field, fraction, &by.product.coeffs, by.len(), len);
        match &self.node {
            Node::Halves(halves) => {
                let [left, right] = &**halves;
                left.descend(&digits(right, left.len()), values);
                right.descend(&digits(left, right.len()), values);
            }
            Node::Leaf(points) => {
                let remainder = Poly::from_vec(field, digits(self, self.len()));
                values.extend(points.iter().map(|x| remainder.eval(x)));
            }
        }
    }

    /// The n coefficients of Σ residueᵢ · m/(x − pointᵢ).
    fn numerator(&self, residues: &[F::Elem]) -> Vec<F::Elem> {
        let field = &self.product.field;
        match &self.node {
            Node::Halves(halves) => {
                let [left, right] = &**halves;
                let (first, second) = residues.split_at(left.len());
                let mut sum = mul::product(field, &left.numerator(first), &right.product.coeffs);
                let other = mul::product(field, &right.numerator(second), &left.product.coeffs);
                add_into(field, &mut sum, &other);
                sum
            }
            Node::Leaf(points) => {
                let mut sum = vec![field.zero(); residues.len()];
                for (point, residue) in points.iter().zip(residues) {
                    // Horner's rule passes through the coefficients of m/(x − point), from the top.
                    let mut quotient = field.zero();
                    for (sum, c) in sum.iter_mut().zip(&self.product.coeffs[1..]).rev() {
                        quotient = field.add(&field.mul(&quotient, point), c);
                        *sum = field.add(sum, &field.mul(residue, &quotient));
                    }
                }
                sum
            }
        }
    }
}
