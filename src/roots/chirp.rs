//! Evaluation on a subgroup of any order, by Bluestein's chirp.
//!
//! With T(k) = k(k − 1)/2, i·j = T(i + j) − T(i) − T(j). So f(ωʲ)·ω^T(j) is the sum over i of
//! fᵢ·ω^(−T(i)) times ω^T(i + j): for all j at once, the middle of one product.

use alloc::vec;
use alloc::vec::Vec;

use crate::field::{Bulk, Field, invert, powers};
use crate::integer::small_factors;
use crate::kernel::transform::{Need, Pointwise, Spectrum};
use crate::poly::{Poly, mul};
use crate::radical::root_of_unity;
use crate::support::{Cancelled, Watch, parallel};

/// Above this degree, blocks of values are kept short to save memory, which costs some time.
const FRUGAL_DEGREE: usize = 1 << 19;

/// From this many values at a time, the next block's chirp is worth a thread.
const PARALLEL_BLOCK: usize = 1 << 12;

/// The powers of an element ω of a given order.
pub(super) struct Subgroup<'a, F: Field> {
    field: &'a F,
    order: usize,
    generator: F::Elem,
}

impl<'a, F: Field> Subgroup<'a, F> {
    /// `order` divides q − 1.
    pub fn new(field: &'a F, order: usize) -> Self {
        let (mut primes, _) = small_factors(order as u64, u64::MAX);
        primes.dedup();
        Self { field, order, generator: root_of_unity(field, &order.into(), &primes) }
    }

    /// ωʲ for each j, from two tables of about √order entries.
    pub fn elements(&self, logs: &[usize]) -> Vec<F::Elem> {
        let (field, base) = (self.field, self.order.isqrt() + 1);
        if logs.len() * 16 < base {
            return logs.iter().map(|&j| field.pow(&self.generator, &j.into())).collect();
        }
        let low: Vec<_> = powers(field, &self.generator).take(base + 1).collect();
        let high: Vec<_> = powers(field, &low[base]).take(base).collect();
        logs.iter().map(|j| field.mul(&low[j % base], &high[j / base])).collect()
    }

    /// The j with f(ωʲ) = 0, ascending.
    pub fn zeros(&self, f: &[F::Elem], watch: Watch<'_>) -> Result<Vec<usize>, Cancelled> {
        let mut zeros = Vec::new();
        self.scan(vec![f.to_vec()], watch, |_, first, values| {
            let found = (first..).zip(values).filter(|(_, value)| self.field.is_zero(value));
            zeros.extend(found.map(|(j, _)| j));
        })?;
        Ok(zeros)
    }

    /// The values of two polynomials at ωʲ for these ascending j, times a non-zero factor that
    /// depends only on j.
    pub fn scaled_values(
        &self,
        polys: [Poly<F>; 2],
        logs: &[usize],
        watch: Watch<'_>,
    ) -> Result<[Vec<F::Elem>; 2], Cancelled> {
        let mut found = [Vec::with_capacity(logs.len()), Vec::with_capacity(logs.len())];
        let mut keep = |i: usize, first: usize, values: &[F::Elem]| {
            let wanted = logs[found[i].len()..].iter().map_while(|j| values.get(j - first));
            found[i].extend(wanted.cloned());
        };
        let polys = polys.map(Poly::into_coeffs);
        if polys[0].len() <= FRUGAL_DEGREE {
            self.scan(polys.into(), watch, keep)?;
        } else {
            for (i, f) in polys.into_iter().enumerate() {
                self.scan(vec![f], watch.part(0.5), |_, first, values| keep(i, first, values))?;
            }
        }
        Ok(found)
    }

    /// Hands `visit` the values f(ωʲ)·ω^T(j) of each of `polys` a block at a time, with the
    /// polynomial's position and the block's first j.
    fn scan(
        &self,
        mut polys: Vec<Vec<F::Elem>>,
        watch: Watch<'_>,
        mut visit: impl FnMut(usize, usize, &[F::Elem]) + Send,
    ) -> Result<(), Cancelled> {
        let (field, bulk) = (self.field, self.field.bulk());
        let n = polys.iter().map(Vec::len).fold(1, usize::max) - 1;
        polys.iter_mut().for_each(|f| f.resize(n + 1, field.zero()));
        for (i, weight) in chirp(field, &invert(field, &self.generator)).take(n + 1).enumerate() {
            polys.iter_mut().for_each(|f| f[i] = field.mul(&f[i], &weight));
        }
        polys.iter_mut().for_each(|f| f.reverse());

        let wanted = n + self.order.min(if n > FRUGAL_DEGREE { n / 2 } else { 2 * n + 256 });
        let ring = bulk.transform(n, Need::cyclic(wanted));
        let block = ring.as_ref().map_or(wanted, |ring| ring.len()) - n;
        let spectra = ring.as_ref().map_or_else(Vec::new, |ring| {
            polys.drain(..).map(|f| mul::spectrum_of(&**ring, &f)).collect()
        });
        let mut chirp = chirp(field, &self.generator).take(n + self.order);
        let (mut window, mut ahead) = (Vec::from_iter(chirp.by_ref().take(n + block)), Vec::new());
        let (mut values, [mut shared, mut product]) =
            (vec![field.zero(); block], <[Spectrum; 2]>::default());
        for first in (0..self.order).step_by(block) {
            values.truncate(self.order - first);
            watch.advance(values.len() as f64 / self.order as f64)?;
            let evaluate = || {
                let Some(ring) = &ring else {
                    return polys.iter().enumerate().for_each(|(i, f)| {
                        mul::window_into(field, &mut values, &window, f, n);
                        visit(i, first, &values);
                    });
                };
                ring.forward(&window, &mut shared);
                for (i, spectrum) in spectra.iter().enumerate() {
                    let is_last = i + 1 == spectra.len();
                    if !is_last {
                        ring.pointwise(&mut product, Pointwise::Copy(&shared));
                    }
                    let product = if is_last { &mut shared } else { &mut product };
                    ring.pointwise(product, Pointwise::Times(spectrum));
                    ring.inverse(product, n, &mut values);
                    visit(i, first, &values);
                }
            };
            let look_ahead = || ahead.extend(chirp.by_ref().take(block));
            parallel::join(block >= PARALLEL_BLOCK, evaluate, look_ahead);
            window.drain(..block.min(window.len()));
            window.append(&mut ahead);
        }
        Ok(())
    }
}

/// ω^T(0), ω^T(1), …
fn chirp<F: Field>(field: &F, omega: &F::Elem) -> impl Iterator<Item = F::Elem> {
    powers(field, omega).scan(field.one(), |term, step| {
        let next = field.mul(term, &step);
        Some(core::mem::replace(term, next))
    })
}
