//! Gaussian elimination on polynomials, as vectors of coefficients.

use alloc::vec;
use alloc::vec::Vec;

use crate::poly::form::Form;

/// Finds the linear relations in a sequence v₀, v₁, … of polynomials.
pub(crate) struct Echelon<P> {
    /// For each degree, a combination Σ cᵢvᵢ that has it, beside Σ cᵢxⁱ.
    pivots: Vec<Option<[P; 2]>>,
    count: usize,
}

impl<P: Form> Echelon<P> {
    /// For polynomials with at most `len` coefficients.
    pub fn new(len: usize) -> Self {
        Self { pivots: vec![None; len], count: 0 }
    }

    /// Takes the next polynomial. If it depends on those before, gives Σ cᵢxⁱ with Σ cᵢvᵢ = 0.
    pub fn push(&mut self, v: P) -> Option<P> {
        let label = v.monomial(self.count);
        let mut row = [v, label];
        self.count += 1;
        while row[0].len() > 0 {
            match &mut self.pivots[row[0].deg()] {
                Some(pivot) => row = P::eliminate(row, pivot),
                empty => {
                    *empty = Some(row);
                    return None;
                }
            }
        }
        let [_, relation] = row;
        Some(relation)
    }
}
