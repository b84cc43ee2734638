//! Evaluation on a subgroup, one transform for each coset of the N-th roots of unity.
//!
//! On the coset of g, f takes the values that f(gx) modulo x^N − 1 takes at those roots. That needs
//! transforms modulo p itself, and then takes a quarter of the work of Bluestein's chirp.

use alloc::vec::Vec;

use crate::field::{Bulk, Field, powers};
use crate::kernel::transform::{BoxedTransform, Need, Spectrum};
use crate::poly::Poly;
use crate::support::{Cancelled, Watch, filled, parallel};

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
        let (field, len) = (self.field, self.ring.len());
        let mut roots_of_unity = filled(field.zero(), len);
        roots_of_unity[1] = field.one();
        self.transform(&mut roots_of_unity, &mut Spectrum::default());
        let leaders: Vec<_> = powers(field, self.generator).take(self.count).collect();
        let tasks = if len * self.count >= PARALLEL_ORDER { parallel::threads() } else { 1 };

        let found =
            parallel::map(tasks > 1, leaders.chunks(self.count.div_ceil(tasks)), |leaders| {
                let (mut zeros, mut spectrum) = (Vec::new(), Spectrum::default());
                let (mut twist, mut values) = (filled(field.one(), len), filled(field.zero(), len));
                for leader in leaders {
                    fill_with_powers(field, &mut twist, leader);
                    let lap = field.mul(&twist[len - 1], leader);
                    let mut evaluate = |f: &Poly<F>, values: &mut [F::Elem]| {
                        fold(field, values, f.coeffs(), &lap);
                        values
                            .iter_mut()
                            .zip(&twist)
                            .for_each(|(c, power)| *c = field.mul(c, power));
                        self.transform(values, &mut spectrum);
                    };
                    evaluate(f, &mut values);
                    let places: Vec<_> = (0..len).filter(|&i| field.is_zero(&values[i])).collect();
                    let known = zeros.len();
                    let point = |&i: &usize| field.mul(leader, &roots_of_unity[i]);
                    zeros.extend(places.iter().map(|i| [point(i), field.zero(), field.zero()]));
                    for (g, slot) in others.iter().zip(1..) {
                        // Horner's rule at one point costs about as much as the transform's way in.
                        let is_few = places.len() * g.deg() <= 2 * len;
                        if !is_few && !places.is_empty() {
                            evaluate(g, &mut values);
                        }
                        for (zero, &i) in zeros[known..].iter_mut().zip(&places) {
                            zero[slot] = if is_few { g.eval(&zero[0]) } else { values[i].clone() };
                        }
                    }
                    watch.advance(1.0 / self.count as f64)?;
                }
                Ok(zeros)
            });
        found.into_iter().try_fold(Vec::new(), |mut all, zeros: Result<Vec<_>, _>| {
            all.append(&mut zeros?);
            Ok(all)
        })
    }

    /// Replaces N coefficients by the values at the N-th roots of unity, in a fixed order.
    fn transform(&self, elems: &mut [F::Elem], spectrum: &mut Spectrum) {
        let ring = self.ring.graeffe().expect("it had one");
        ring.forward(elems, spectrum);
        ring.values(spectrum, elems);
    }
}

/// Each product is by a power far below, so none waits for another.
fn fill_with_powers<F: Field>(field: &F, row: &mut [F::Elem], a: &F::Elem) {
    let mut known = 1;
    while known < row.len() {
        let step = field.mul(&row[known - 1], a);
        let (low, high) = row.split_at_mut(known);
        high.iter_mut().zip(&*low).for_each(|(power, low)| *power = field.mul(low, &step));
        known *= 2;
    }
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
