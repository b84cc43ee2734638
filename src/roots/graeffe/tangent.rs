//! Raises the roots of a polynomial to a power, along with their tangents.

use alloc::vec::Vec;
use core::mem::swap;

use crate::field::{Bulk, Field, powers};
use crate::kernel::transform::{BoxedTransform, Graeffe, Need, Spectrum};
use crate::poly::Poly;
use crate::radical::root_of_unity;
use crate::support::{Cancelled, Watch, parallel};

/// From this degree up, A and B are worth a thread each.
const PARALLEL_DEGREE: usize = 1 << 11;

const HAS_TRANSFORMS: &str = "a built-in prime field has these up to degree 2^30";

/// Modulo x^N − 1 and x^N + 1.
type Rings<'a, F> = [&'a dyn Graeffe<<F as Field>::Elem>; 2];

/// A + ε·B, up to constant factors. Each step of order ℓ leaves a factor ℓ out of B.
pub(super) struct Tangent<F: Field> {
    pub a: Poly<F>,
    pub b: Poly<F>,
}

impl<F: Field> Tangent<F> {
    /// Raises the roots to the product of these primes, which are ascending.
    pub fn raise(mut self, steps: &[u64], watch: Watch<'_>) -> Result<Self, Cancelled> {
        let (twos, share) = (steps.partition_point(|&order| order == 2), 1.0 / steps.len() as f64);
        self = self.squared(twos, watch.part(twos as f64 * share))?;
        for &order in &steps[twos..] {
            self = self.raise_by(order as usize, watch)?;
            watch.advance(share)?;
        }
        Ok(self)
    }

    /// Squares the roots `count` times. The values of A(x)·A(−x) at the 2N-th roots of unity are
    /// those of its image at the N-th, so half of each spectrum comes free (van der Hoeven and
    /// Monagan).
    pub fn squared(self, count: usize, watch: Watch<'_>) -> Result<Self, Cancelled> {
        if count == 0 {
            return Ok(self);
        }
        let halves = halves(self.a.field(), self.a.deg()).expect(HAS_TRANSFORMS);
        let rings = [&halves[0], &halves[1]].map(|half| half.graeffe().expect(HAS_TRANSFORMS));
        let (field, n) = (&self.a.field().clone(), self.a.deg());
        let has_tangent = !self.b.is_zero();
        let [mut a, mut b] = [self.a, self.b].map(|f| SpectralPoly::new(f, n));
        let mut spare = Spectrum::default();
        let both = |a: &mut _, b: &mut _, work: &(dyn Fn(&mut SpectralPoly<F>) + Sync)| {
            let in_parallel = has_tangent && n >= PARALLEL_DEGREE;
            parallel::join(in_parallel, || work(a), || has_tangent.then(|| work(b)));
        };
        for step in 0..count {
            both(&mut a, &mut b, &|f| match step {
                0 => f.forward(field, rings),
                _ => f.renew(field, rings),
            });
            if has_tangent {
                rings[0].step(&mut spare, &a.spectra, &b.spectra);
                swap(&mut spare, &mut b.spectra[0]);
            }
            rings[0].step(&mut spare, &a.spectra, &a.spectra);
            swap(&mut spare, &mut a.spectra[0]);
            // A step gives 2·A(x)·A(−x), whose leading coefficient is 2·(−1)ⁿ·aₙ². It is tracked here,
            // because it wraps around if the transform's length is n.
            let factor = field.integer(if n % 2 == 0 { 2 } else { -2 });
            a.coeffs[n] = field.mul(&field.square(&a.coeffs[n]), &factor);
            watch.advance(1.0 / count as f64)?;
        }
        both(&mut a, &mut b, &|f| f.back(field, rings));
        Ok(Self { a: Poly::from_vec(field, a.coeffs), b: Poly::from_vec(field, b.coeffs) })
    }

    /// For ωˡ = 1 and G = A(ωx)·A(ω²x)···A(ωˡ⁻¹x), the image is every ℓ-th term of A·G + ε·B·G.
    fn raise_by(self, order: usize, watch: Watch<'_>) -> Result<Self, Cancelled> {
        let field = self.a.field();
        let omega = root_of_unity(field, &order.into(), &[order as u64]);
        let turned = |f: &Poly<F>, turns: usize| {
            let factor = field.pow(&omega, &turns.into());
            let cycle: Vec<_> = powers(field, &factor).take(order).collect();
            let terms = f.coeffs().iter().zip(cycle.iter().cycle());
            Poly::from_vec(field, terms.map(|(c, w)| field.mul(c, w)).collect())
        };
        let (mut conjugates, mut count) = (turned(&self.a, 1), 1);
        for bit in (0..(order - 1).ilog2()).rev() {
            (conjugates, count) = (turned(&conjugates, count) * &conjugates, 2 * count);
            if (order - 1) >> bit & 1 == 1 {
                (conjugates, count) = (turned(&self.a, count + 1) * &conjugates, count + 1);
            }
            watch.poll()?;
        }
        let image = |f: &Poly<F>| {
            Poly::from_vec(
                field,
                (f * &conjugates).into_coeffs().into_iter().step_by(order).collect(),
            )
        };
        Ok(Self { a: image(&self.a), b: image(&self.b) })
    }
}

/// Transforms modulo x^N − 1 and x^N + 1, for N at least `degree`.
///
/// A direct step is so much shorter that it is worth rounding N up to a power of two: 1.5 times at
/// degree 160 modulo 65,537 (AMD Zen 3).
fn halves<F: Field>(field: &F, degree: usize) -> Option<[BoxedTransform<F::Elem>; 2]> {
    let at_least = |len| {
        let half = field.bulk().any_transform(Need::cyclic(len))?;
        field.bulk().any_transform(Need::cyclic(2 * half.len()))?.halves()
    };
    let is_direct =
        |[half, _]: &[BoxedTransform<_>; 2]| half.graeffe().is_some_and(Graeffe::is_direct);
    let shortest = at_least(degree)?;
    if is_direct(&shortest) || shortest[0].len().is_power_of_two() {
        return Some(shortest);
    }
    at_least(degree.next_power_of_two()).filter(is_direct).or(Some(shortest))
}

/// A polynomial with n + 1 coefficients, and its spectra modulo x^N − 1 and x^N + 1.
struct SpectralPoly<F: Field> {
    coeffs: Vec<F::Elem>,
    spectra: [Spectrum; 2],
}

impl<F: Field> SpectralPoly<F> {
    fn new(f: Poly<F>, n: usize) -> Self {
        let zero = f.field().zero();
        let mut coeffs = f.into_coeffs();
        coeffs.reserve_exact(n + 1 - coeffs.len());
        coeffs.resize(n + 1, zero);
        Self { coeffs, spectra: Default::default() }
    }

    /// The coefficient of x^N, which wraps around if N = n.
    fn top(&self, field: &F, rings: Rings<'_, F>) -> F::Elem {
        self.coeffs.get(rings[0].len()).cloned().unwrap_or_else(|| field.zero())
    }

    fn forward(&mut self, field: &F, rings: Rings<'_, F>) {
        let (len, constant) = (self.coeffs.len().min(rings[0].len()), self.coeffs[0].clone());
        let top = self.top(field, rings);
        if field.is_zero(&top) {
            let [first, second] = &mut self.spectra;
            return rings[1].forward_both(rings[0], &self.coeffs[..len], [first, second]);
        }
        let constants = [field.add(&constant, &top), field.sub(&constant, &top)];
        for (i, wrapped) in constants.into_iter().enumerate() {
            self.coeffs[0] = wrapped;
            rings[i].forward(&self.coeffs[..len], &mut self.spectra[i]);
        }
    }

    /// Recovers the coefficients from the first spectrum and that of xⁿ.
    fn back(&mut self, field: &F, rings: Rings<'_, F>) {
        let n = self.coeffs.len() - 1;
        rings[0].inverse(&mut self.spectra[0], 0, &mut self.coeffs[..n]);
        self.coeffs[0] = field.sub(&self.coeffs[0], &self.top(field, rings));
    }

    /// Makes both spectra from the same two.
    fn renew(&mut self, field: &F, rings: Rings<'_, F>) {
        match field.elem_to_u64(&self.top(field, rings)).filter(|_| rings[0].is_direct()) {
            Some(top) => rings[1].double(&mut self.spectra, top),
            None => {
                self.back(field, rings);
                self.forward(field, rings);
            }
        }
    }
}
