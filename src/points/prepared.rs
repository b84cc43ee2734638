//! The points in the engine's field, and the tables that have been built for them.

use alloc::vec;
use alloc::vec::Vec;

use once_cell::race::OnceBox;

use super::choose::{self, Evaluation};
use super::coset::Coset;
use crate::field::bulk::matrix::PaddedMatrix;
use crate::field::{Bulk, Field};
use crate::poly::{Poly, SubproductTree, add_into};
use crate::support::{LazyTable, for_each_position};

pub(super) struct Prepared<F: Field> {
    field: F,
    points: Vec<F::Elem>,
    /// The Vandermonde matrix: a row for each power, with a column for each point.
    powers: LazyTable<PaddedMatrix<F::Elem>>,
    /// The number of its rows.
    height: usize,
    /// It holds `None` once the points are known to be no coset.
    coset: OnceBox<Option<Coset<F>>>,
    tree: OnceBox<SubproductTree<F>>,
    /// The barycentric weights, for interpolation on the tree.
    weights: OnceBox<Vec<F::Elem>>,
}

impl<F: Field> Prepared<F> {
    /// The `points` are distinct.
    pub fn new(field: &F, points: Vec<F::Elem>) -> Self {
        Self {
            field: field.clone(),
            height: choose::matrix_height::<F>(points.len()),
            points,
            powers: LazyTable::default(),
            coset: OnceBox::new(),
            tree: OnceBox::new(),
            weights: OnceBox::new(),
        }
    }

    #[inline(never)]
    pub fn eval(&self, f: &Poly<F>) -> Vec<F::Elem> {
        let (n, len) = (self.points.len(), f.coeffs().len());
        if n == 0 || len == 0 {
            return vec![self.field.zero(); n];
        }
        let is_coset = || self.coset().is_some();
        self.eval_by(choose::evaluation(&self.field, n, len, self.height, is_coset), f)
    }

    /// There is a point, and `f` is not zero.
    pub fn eval_by(&self, method: Evaluation, f: &Poly<F>) -> Vec<F::Elem> {
        match method {
            Evaluation::Horner => self.by_horner(f),
            Evaluation::Matrix => self.by_matrix(f).unwrap_or_else(|| self.by_horner(f)),
            Evaluation::Transform => self.coset().expect("the points are a coset").eval(f),
            Evaluation::Tree => self.tree().eval(f),
        }
    }

    /// The places at which `f` is zero, ascending.
    pub fn zeros(&self, f: &Poly<F>) -> Vec<usize> {
        let mut places = Vec::with_capacity(f.deg().min(self.points.len()));
        for_each_position(&self.eval(f), |y| self.field.is_zero(y), |place| places.push(place));
        places
    }

    /// There is a value for each point.
    pub fn interpolate(&self, values: &[F::Elem]) -> Poly<F> {
        if values.is_empty() {
            return Poly::zero(self.field.clone());
        }
        if let Some(coset) = self.coset() {
            return coset.interpolate(values);
        }
        let tree = self.tree();
        let weights = || tree.barycentric_weights().expect("the points are distinct").into();
        tree.interpolate(self.weights.get_or_init(weights), values)
    }

    pub fn vanishing(&self) -> Poly<F> {
        match (self.coset(), self.tree.get()) {
            (Some(coset), _) => coset.vanishing(),
            (_, Some(tree)) => tree.product().clone(),
            _ => Poly::from_roots(self.field.clone(), &self.points),
        }
    }

    pub fn coset(&self) -> Option<&Coset<F>> {
        self.coset.get_or_init(|| Coset::recognise(&self.field, &self.points).into()).as_ref()
    }

    fn tree(&self) -> &SubproductTree<F> {
        self.tree.get_or_init(|| SubproductTree::new(&self.field, &self.points).into())
    }

    fn by_horner(&self, f: &Poly<F>) -> Vec<F::Elem> {
        let field = &self.field;
        if self.points.len() < f.coeffs().len() {
            return self.points.iter().map(|x| f.eval(x)).collect();
        }
        // Each step is taken at every point at once, so that no product waits for another.
        let mut values = vec![f.coeff(f.deg()); self.points.len()];
        for c in f.coeffs()[..f.deg()].iter().rev() {
            field.bulk().mul_each(&mut values, &self.points);
            values.iter_mut().for_each(|value| *value = field.add(value, c));
        }
        values
    }

    /// The coefficients times the matrix of powers. This is a Chien search on any points.
    ///
    /// It gives `None` until Horner's rule has taken as many products as building the matrix does.
    fn by_matrix(&self, f: &Poly<F>) -> Option<Vec<F::Elem>> {
        let (field, n, len) = (&self.field, self.points.len(), f.coeffs().len());
        let height = self.height;
        let matrix = self.powers.get(len, height, || {
            let (mut matrix, mut row) = (PaddedMatrix::new(field, n), vec![field.one(); n]);
            for _ in 0..height {
                matrix.push(field, row.iter().cloned());
                field.bulk().mul_each(&mut row, &self.points);
            }
            matrix
        })?;
        let evaluate = |block: &[F::Elem]| matrix.combine(field, block);
        if len <= height {
            return Some(evaluate(f.coeffs()));
        }
        // A longer polynomial is cut into blocks, which Horner's rule joins with the top row.
        let top_row = matrix.row(height - 1);
        f.coeffs().chunks(height - 1).rev().map(evaluate).reduce(|mut values, lower| {
            field.bulk().mul_each(&mut values, top_row);
            add_into(field, &mut values, &lower);
            values
        })
    }
}
