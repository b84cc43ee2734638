//! Evaluation at every unit as one matrix product: the coefficients times a table of powers.

use alloc::vec;
use alloc::vec::Vec;

use crate::field::bulk::matrix::PaddedMatrix;
use crate::field::{Bulk, Field, Kind, Order, count_job_and_is_new, remember};
use crate::poly::Poly;
use crate::support::{LazyTable, for_each_position};

/// The most entries that a field's table has.
const MAX_ENTRIES: usize = 1 << 16;

pub(super) struct PowerTable<E> {
    /// Every unit. Modulo an odd word prime, only the lower half, since −x has the same powers but
    /// for their signs.
    points: Vec<E>,
    /// A row for each exponent, with that power of each point. With half of the units, this has only
    /// the even exponents.
    rows: PaddedMatrix<E>,
    /// With half of the units, the rows of the odd exponents.
    odd_rows: Option<PaddedMatrix<E>>,
}

impl<E: Clone + Eq + Send + Sync + 'static> PowerTable<E> {
    /// Whether the field can keep a table with enough rows for `f`.
    pub fn fits<F: Field<Elem = E>>(f: &Poly<F>) -> bool {
        f.field().bulk().memo().is_some() && f.deg() < MAX_ENTRIES / Self::width(f.field())
    }

    /// The number of points.
    fn width<F: Field<Elem = E>>(field: &F) -> usize {
        let units = Order::of(field).q_capped - 1;
        if Kind::of::<F>().is_word_prime() { units.div_ceil(2) } else { units }
    }

    /// Counts a search for the roots of `f`, and says whether the searches so far have cost as much
    /// as the table. If so, the table is there.
    pub fn once_paid_for<F: Field<Elem = E>>(f: &Poly<F>) -> bool {
        !count_job_and_is_new(f.field()) && Self::with(f, |_| ()).is_some()
    }

    /// The non-zero roots of `f`, if the table has been paid for.
    pub fn roots<F: Field<Elem = E>>(f: &Poly<F>) -> Option<Vec<E>> {
        Self::with(f, |table| match &table.odd_rows {
            Some(odd_rows) if const { Kind::of::<F>().is_word_prime() } => {
                table.zeros_with_both_signs(f, odd_rows)
            }
            _ => table.zeros(f),
        })
    }

    fn with<F: Field<Elem = E>, T>(f: &Poly<F>, work: impl FnOnce(&Self) -> T) -> Option<T> {
        let (field, units) = (f.field(), Order::of(f.field()).q_capped - 1);
        let degree = (MAX_ENTRIES / Self::width(field)).min(units);
        // Both costs are in rows: a search with no table takes about one for each coefficient.
        let table = remember(field, LazyTable::default);
        table.get(f.deg(), degree, || Self::new(field, units, degree)).map(work)
    }

    fn new<F: Field<Elem = E>>(field: &F, units: usize, degree: usize) -> Self {
        let count = Self::width(field);
        let points: Vec<_> = (1..).map_while(|i| field.elem_from_u64(i)).take(count).collect();
        let (mut row, mut rows) = (vec![field.one(); count], PaddedMatrix::new(field, count));
        let mut odd_rows = (count < units).then(|| PaddedMatrix::new(field, count));
        for exponent in 0..=degree {
            let rows = odd_rows.as_mut().filter(|_| exponent % 2 == 1).unwrap_or(&mut rows);
            rows.push(field, row.iter().cloned());
            field.bulk().mul_each(&mut row, &points);
        }
        Self { points, rows, odd_rows }
    }

    fn zeros<F: Field<Elem = E>>(&self, f: &Poly<F>) -> Vec<E> {
        let (field, mut roots) = (f.field(), Vec::with_capacity(f.deg()));
        let values = self.rows.combine(field, f.coeffs());
        let is_zero = |value: &E| field.is_zero(value);
        for_each_position(&values, is_zero, |i| roots.push(self.points[i].clone()));
        roots
    }

    /// f(±x) is the sum of the even terms at x, plus or minus that of the odd terms.
    fn zeros_with_both_signs<F: Field<Elem = E>>(
        &self,
        f: &Poly<F>,
        odd_rows: &PaddedMatrix<E>,
    ) -> Vec<E> {
        const AT_X: u8 = 1;
        const AT_MINUS_X: u8 = 2;
        let (field, mut roots) = (f.field(), Vec::with_capacity(f.deg()));
        let terms = |first: usize| f.coeffs()[first..].iter().step_by(2).cloned();
        let weights: Vec<_> = terms(0).chain(terms(1)).collect();
        let (even, odd) = weights.split_at(weights.len().div_ceil(2));
        let (even, odd) = (self.rows.combine(field, even), odd_rows.combine(field, odd));
        // With no branch and in short words, this loop runs in vector lanes.
        let word = |value: &E| field.elem_to_u64(value).unwrap_or(0) as u32;
        let p = Order::of(field).q_capped as u32;
        let flags = |(even, odd): (&E, &E)| {
            let (even, odd) = (word(even), word(odd));
            let cancels = (even + odd == 0) | (even + odd == p);
            AT_X * u8::from(cancels) + AT_MINUS_X * u8::from(even == odd)
        };
        let flags: Vec<u8> = even.iter().zip(&odd).map(flags).collect();
        let record = |i: usize| {
            roots.extend((flags[i] & AT_X != 0).then(|| self.points[i].clone()));
            roots.extend((flags[i] & AT_MINUS_X != 0).then(|| field.neg(&self.points[i])));
        };
        for_each_position(&flags, |&flags| flags != 0, record);
        roots
    }
}
