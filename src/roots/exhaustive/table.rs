//! Evaluation at every unit as one matrix product: the coefficients times a table of powers.

use alloc::vec;
use alloc::vec::Vec;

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
    rows: Vec<E>,
    /// With half of the units, the rows of the odd exponents.
    odd_rows: Vec<E>,
}

impl<E: Clone + Eq + Send + Sync + 'static> PowerTable<E> {
    /// Whether the field can keep a table with enough rows for `f`.
    pub fn fits<F: Field<Elem = E>>(f: &Poly<F>) -> bool {
        f.field().bulk().memo().is_some() && f.deg() < MAX_ENTRIES / Order::of(f.field()).q_capped
    }

    /// Counts a search for the roots of `f`, and says whether the searches so far have cost as much
    /// as the table. If so, the table is there.
    pub fn once_paid_for<F: Field<Elem = E>>(f: &Poly<F>) -> bool {
        !count_job_and_is_new(f.field()) && Self::with(f, |_| ()).is_some()
    }

    /// The non-zero roots of `f`, if the table has been paid for.
    pub fn roots<F: Field<Elem = E>>(f: &Poly<F>) -> Option<Vec<E>> {
        Self::with(f, |table| {
            if const { Kind::of::<F>().is_word_prime() } && !table.odd_rows.is_empty() {
                table.zeros_with_both_signs(f)
            } else {
                table.zeros(f)
            }
        })
    }

    fn with<F: Field<Elem = E>, T>(f: &Poly<F>, work: impl FnOnce(&Self) -> T) -> Option<T> {
        let (field, units) = (f.field(), Order::of(f.field()).q_capped - 1);
        let degree = (MAX_ENTRIES / units).min(units);
        // Both costs are in rows: a search with no table takes about one for each coefficient.
        let table = remember(field, LazyTable::default);
        table.get(f.deg(), degree, || Self::new(field, units, degree)).map(work)
    }

    fn new<F: Field<Elem = E>>(field: &F, units: usize, degree: usize) -> Self {
        let is_halved = Kind::of::<F>().is_word_prime() && units > 1;
        let count = if is_halved { units / 2 } else { units };
        let points: Vec<_> = (1..).map_while(|i| field.elem_from_u64(i)).take(count).collect();
        let (mut row, mut rows, mut odd_rows) = (vec![field.one(); count], Vec::new(), Vec::new());
        for exponent in 0..=degree {
            let rows = if is_halved && exponent % 2 == 1 { &mut odd_rows } else { &mut rows };
            rows.extend_from_slice(&row);
            field.bulk().mul_each(&mut row, &points);
        }
        Self { points, rows, odd_rows }
    }

    /// The combination of the first few of `rows` with these `weights`.
    fn combine<F: Field<Elem = E>>(&self, field: &F, weights: &[E], rows: &[E]) -> Vec<E> {
        let width = self.points.len();
        let mut values = vec![field.zero(); width];
        field.bulk().mat_mul(&mut values, weights, &rows[..weights.len() * width], width);
        values
    }

    fn zeros<F: Field<Elem = E>>(&self, f: &Poly<F>) -> Vec<E> {
        let (field, mut roots) = (f.field(), Vec::with_capacity(f.deg()));
        let values = self.combine(field, f.coeffs(), &self.rows);
        let is_zero = |value: &E| field.is_zero(value);
        for_each_position(&values, is_zero, |i| roots.push(self.points[i].clone()));
        roots
    }

    /// f(±x) is the sum of the even terms at x, plus or minus that of the odd terms.
    fn zeros_with_both_signs<F: Field<Elem = E>>(&self, f: &Poly<F>) -> Vec<E> {
        const AT_X: u8 = 1;
        const AT_MINUS_X: u8 = 2;
        let (field, mut roots) = (f.field(), Vec::with_capacity(f.deg()));
        let terms = |first| f.coeffs()[first..].iter().step_by(2).cloned().collect::<Vec<_>>();
        let even = self.combine(field, &terms(0), &self.rows);
        let odd = self.combine(field, &terms(1), &self.odd_rows);
        // The flags are computed with no branch, so that this loop runs in vector lanes.
        let flags = |(even, odd): (&E, &E)| {
            AT_X * u8::from(*even == field.neg(odd)) + AT_MINUS_X * u8::from(even == odd)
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
