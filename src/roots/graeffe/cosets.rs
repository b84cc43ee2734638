//! Evaluation on a subgroup, one transform for each coset of the N-th roots of unity.
//!
//! On the coset of g, f takes the values that f(gx) modulo x^N − 1 takes at those roots. That needs
//! transforms modulo p itself, and then takes a quarter of the work of Bluestein's chirp.

use alloc::vec;
use alloc::vec::Vec;

use crate::field::{Bulk, Field, powers};
use crate::kernel::transform::{BoxedTransform, Need, Spectrum};
use crate::poly::Poly;
use crate::support::{Cancelled, Watch, for_each_position, parallel};

/// The most laps of N coefficients in f. Each costs a product for every value.
const MAX_LAPS: usize = 64;

/// From this many points, the cosets are worth sharing among threads.
const PARALLEL_ORDER: usize = 1 << 13;

pub(super) struct Cosets<'a, F: Field> {
    field: &'a F,
    ring: BoxedTransform<F::Elem>,
    /// Of the subgroup.
    generator: &'a F::Elem,
    count: usize,
}

/// A zero of one polynomial, and the values there of two others.
pub(super) type Zero<E> = [E; 3];

impl<'a, F: Field> Cosets<'a, F> {
    /// `None` unless the subgroup of this order suits polynomials of this degree.
    pub fn new(field: &'a F, generator: &'a F::Elem, order: usize, degree: usize) -> Option<Self> {
        let twos = 1 << order.trailing_zeros();
        let ring =
            field.bulk().any_transform(Need::cyclic(twos.min(degree.next_power_of_two())))?;
        let suits = order.is_multiple_of(ring.len()) && degree / ring.len() < MAX_LAPS;
        (suits && ring.graeffe()?.is_direct()).then(|| Self {
            field,
            generator,
            count: order / ring.len(),
            ring,
        })
    }

    /// The zeros of `f` in the subgroup, with the values of the `others`.
    pub fn zeros(
        &self,
        f: &Poly<F>,
        others: &[Poly<F>; 2],
        watch: Watch<'_>,
    ) -> Result<Vec<Zero<F::Elem>>, Cancelled> {
        let (field, mut roots_of_unity) = (self.field, vec![0; self.ring.len()]);
        self.transform(&[field.zero(), field.one()], &mut Spectrum::default(), &mut roots_of_unity);
        let leaders: Vec<_> = powers(field, self.generator).take(self.count).collect();
        let step = many_powers(field, self.generator, self.ring.len() + 1);
        let is_long = self.ring.len() * self.count >= PARALLEL_ORDER;
        let tasks =
            leaders.chunks(self.count.div_ceil(if is_long { parallel::threads() } else { 1 }));
        let found = parallel::map(is_long, tasks, |leaders| {
            let (mut coset, mut zeros) = (CosetScratch::new(self, &leaders[0]), Vec::new());
            for leader in leaders {
                coset.add_zeros(leader, &roots_of_unity, f, others, &mut zeros);
                field.bulk().mul_each(&mut coset.twist, &step);
                watch.advance(1.0 / self.count as f64)?;
            }
            Ok(zeros)
        });
        found.into_iter().try_fold(Vec::new(), |mut all, zeros: Result<Vec<_>, _>| {
            all.append(&mut zeros?);
            Ok(all)
        })
    }

    /// The values at the N-th roots of unity, in a fixed order.
    fn transform(&self, coeffs: &[F::Elem], spectrum: &mut Spectrum, values: &mut [u64]) {
        let ring = self.ring.graeffe().expect("it had one");
        ring.forward(coeffs, spectrum);
        ring.values(spectrum, values);
    }
}

/// Room for the work on one coset at a time.
struct CosetScratch<'a, F: Field> {
    all: &'a Cosets<'a, F>,
    /// The powers of its leader g, up to g^N.
    twist: Vec<F::Elem>,
    coeffs: Vec<F::Elem>,
    spectrum: Spectrum,
    values: Vec<u64>,
}

impl<'a, F: Field> CosetScratch<'a, F> {
    fn new(all: &'a Cosets<'a, F>, leader: &F::Elem) -> Self {
        let len = all.ring.len();
        let (twist, coeffs) =
            (many_powers(all.field, leader, len + 1), vec![all.field.zero(); len]);
        Self { all, twist, coeffs, spectrum: Spectrum::default(), values: vec![0; len] }
    }

    fn add_zeros(
        &mut self,
        leader: &F::Elem,
        roots_of_unity: &[u64],
        f: &Poly<F>,
        others: &[Poly<F>; 2],
        zeros: &mut Vec<Zero<F::Elem>>,
    ) {
        let (field, len, known) = (self.all.field, self.values.len(), zeros.len());
        let elem = |residue| field.elem_from_u64(residue).expect("the field is a word prime");
        self.evaluate(f);
        let mut places = Vec::with_capacity(len.min(f.deg()));
        for_each_position(&self.values, |&value| value == 0, |i| places.push(i));
        let points = places.iter().map(|&i| field.mul(leader, &elem(roots_of_unity[i])));
        zeros.extend(points.map(|point| [point, field.zero(), field.zero()]));
        for (g, slot) in others.iter().zip(1..) {
            // A transform costs about two steps of Horner's rule for each of its values.
            let is_few = places.len() * g.deg() <= 2 * len;
            if !is_few {
                self.evaluate(g);
            }
            for (zero, &i) in zeros[known..].iter_mut().zip(&places) {
                zero[slot] = if is_few { g.eval(&zero[0]) } else { elem(self.values[i]) };
            }
        }
    }

    fn evaluate(&mut self, f: &Poly<F>) {
        let Self { all, twist, coeffs, spectrum, values } = self;
        fold(all.field, coeffs, f.coeffs(), &twist[values.len()]);
        all.field.bulk().mul_each(coeffs, twist);
        all.transform(coeffs, spectrum, values);
    }
}

/// The first `len` powers. Each product is by a power far below, so a kernel takes many at once.
fn many_powers<F: Field>(field: &F, a: &F::Elem, len: usize) -> Vec<F::Elem> {
    let (mut row, mut known) = (vec![field.one(); len], 1);
    while known < len {
        let step = field.mul(&row[known - 1], a);
        let (low, high) = row.split_at_mut(known);
        field.bulk().euclid_step(
            &mut high[..known.min(len - known)],
            low,
            &[field.zero(), step, field.zero()],
        );
        known *= 2;
    }
    row
}

/// `out` ← f modulo x^N − `lap`, where N is its length.
fn fold<F: Field>(field: &F, out: &mut [F::Elem], f: &[F::Elem], lap: &F::Elem) {
    let (whole, rest) = f.split_at(f.len() / out.len() * out.len());
    let mut weights: Vec<_> = powers(field, lap).take(whole.len() / out.len() + 1).collect();
    let last = weights.pop().expect("there is one more");
    if whole.is_empty() {
        out.fill(field.zero());
    } else {
        field.bulk().mat_mul(out, &weights, whole, out.len());
    }
    field.bulk().euclid_step(&mut out[..rest.len()], rest, &[field.one(), last, field.zero()]);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::radical::root_of_unity;
    use crate::support::unwatched;
    use crate::{RuntimePrimeField, SeededRng};

    #[test]
    fn the_zeros_and_values_match_horners_rule_with_few_laps_and_many() {
        let (field, rng) = (RuntimePrimeField::new(998_244_353).unwrap(), &mut SeededRng::new(1));
        // The order, the degree, and how many zeros are planted.
        for (order, n, planted) in [(7usize << 7, 100, 2), (7 << 6, 200, 150), (119 << 5, 1000, 40)]
        {
            let generator = root_of_unity(
                &field,
                &order.into(),
                &[2, 7, 17][..2 + usize::from(order % 17 == 0)],
            );
            let points: Vec<_> = powers(&field, &generator).take(order).collect();
            let f = Poly::from_roots(field.clone(), &points[1..=planted])
                * Poly::random_monic(field.clone(), n - planted, rng);
            let others = [f.derivative(), Poly::random_monic(field.clone(), n / 2, rng)];
            let cosets = Cosets::new(&field, &generator, order, n).unwrap();
            let mut found = unwatched(|watch| cosets.zeros(&f, &others, watch));
            let zero = |x: &u64| [*x, others[0].eval(x), others[1].eval(x)];
            let mut expected: Vec<_> = points[1..=planted].iter().map(zero).collect();
            found.sort();
            expected.sort();
            assert_eq!(found, expected, "{order}");
        }
        assert!(Cosets::new(&field, &1, 119 << 4, 100).is_none());
        assert!(Cosets::new(&field, &1, 119 << 5, MAX_LAPS << 5).is_none());
    }
}
