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

const CHAINS: usize = 4;

/// The powers of an element ω of a given order.
pub(super) struct Subgroup<'a, F: Field> {
    field: &'a F,
    pub order: usize,
    pub generator: F::Elem,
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
        let (mut window, mut ahead) = (Vec::new(), Vec::new());
        ChirpTerms::new(field, &invert(field, &self.generator)).extend(&mut window, n + 1);
        for f in &mut polys {
            f.iter_mut().zip(&window).for_each(|(c, weight)| *c = field.mul(c, weight));
            f.reverse();
        }

        let longest = if n > FRUGAL_DEGREE { n / 2 } else { 2 * n + 256 };
        let wanted = n + self.order.div_ceil(self.order.div_ceil(longest));
        let ring = bulk.transform(n, Need::cyclic(wanted));
        let block = ring.as_ref().map_or(wanted, |ring| ring.len()) - n;
        let spectra = ring.as_ref().map_or_else(Vec::new, |ring| {
            polys.drain(..).map(|f| mul::spectrum_of(&**ring, &f)).collect()
        });
        let mut chirp = ChirpTerms::new(field, &self.generator);
        window.clear();
        chirp.extend(&mut window, n + block.min(self.order));
        let (mut values, [mut shared, mut product]) =
            (vec![field.zero(); block], <[Spectrum; 2]>::default());
        for first in (0..self.order).step_by(block) {
            values.truncate(self.order - first);
            watch.advance(values.len() as f64 / self.order as f64)?;
            let missing = (n + 2 * block).min(n + self.order - first).saturating_sub(window.len());
            let evaluate = || {
                let window = &window[..n + values.len()];
                let Some(ring) = &ring else {
                    return polys.iter().enumerate().for_each(|(i, f)| {
                        mul::window_into(field, &mut values, window, f, n);
                        visit(i, first, &values);
                    });
                };
                ring.forward(window, &mut shared);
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
            let look_ahead = || chirp.extend(&mut ahead, missing);
            parallel::join(block >= PARALLEL_BLOCK, evaluate, look_ahead);
            window.drain(..block.min(window.len()));
            window.append(&mut ahead);
        }
        Ok(())
    }
}

/// The terms ω^T(k), in chains side by side, as each product waits for the one before it.
struct ChirpTerms<'a, F: Field> {
    field: &'a F,
    /// For the next few k: ω^T(k), and its ratio to the term that follows in the same chain.
    chains: [[F::Elem; 2]; CHAINS],
    /// The ratio of those ratios.
    step: F::Elem,
}

impl<'a, F: Field> ChirpTerms<'a, F> {
    fn new(field: &'a F, omega: &F::Elem) -> Self {
        let power = |n: usize| field.pow(omega, &n.into());
        let triangle = |k: usize| (k * k - k) / 2;
        let chain = |k| [power(triangle(k)), power(triangle(k + CHAINS) - triangle(k))];
        Self { field, chains: core::array::from_fn(chain), step: power(CHAINS * CHAINS) }
    }

    /// Appends the next terms until there are `len`, or a few more.
    fn extend(&mut self, terms: &mut Vec<F::Elem>, len: usize) {
        terms.reserve_exact((len + CHAINS).saturating_sub(terms.len()));
        while terms.len() < len {
            for [term, ratio] in &mut self.chains {
                let next = self.field.mul(term, ratio);
                terms.push(core::mem::replace(term, next));
                *ratio = self.field.mul(ratio, &self.step);
            }
        }
    }
}
