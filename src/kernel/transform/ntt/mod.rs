//! Cyclic convolutions by number-theoretic transforms.
//!
//! A residue modulo x^2m − w² splits into two, modulo x^m − w and x^m + w, in m *butterflies*:
//!
//! ```text
//! forward(low + x^m·high, w):
//!     forward(low + w·high, √w)
//!     forward(low − w·high, √−w)
//! ```
//!
//! From xⁿ − 1 this ends at the values at the n-th roots of unity. Each depth of the recursion is a
//! *layer*, and each w a *twiddle*. The inverse undoes the butterflies in the opposite order.
//!
//! 1. If the field lacks those roots, the product is taken over the integers: modulo a few shared
//!    primes below 2^50, one *row* of the spectrum for each, and then by the Chinese remainder
//!    theorem ([`basis`], [`convert`]). Otherwise the transform is *direct* ([`direct`]).
//! 2. Values stay in the order that the butterflies leave, since no product depends on it.
//! 3. Residues are signed, and are reduced only when a bound requires it. Below 2^31 they may
//!    instead be packed two to a word, unsigned and always reduced ([`arithmetic`]).
//! 4. One pass over memory takes two layers ([`butterfly`]), and long blocks go depth first, so
//!    that each is finished while it is in the cache ([`row`]).
//! 5. A length may be 3·2^k, so that rounding it up wastes less.
//!
//! Where residues are doubles, exactness needs the default rounding mode, to nearest.

mod adapter;
mod arithmetic;
mod basis;
mod butterfly;
mod convert;
mod direct;
mod graeffe;
mod prime;
mod row;
#[cfg(test)]
mod tests;

use alloc::boxed::Box;
use alloc::sync::Arc;

use once_cell::race::OnceBox;

use super::{Pointwise, Spectrum};
use crate::kernel::Cpu;
use crate::kernel::arrays::InlineMap;
use crate::kernel::simd::{MAX_LANES, Simd};
use crate::kernel::word::WordModulus;
use crate::support::parallel;
pub(crate) use adapter::{Coefficients, Ntt, NttCost};
use arithmetic::{Butterfly, ResidueForm, on_residues};
use basis::CrtBasis;
pub(crate) use basis::Transforms;
use prime::{MAX_KEPT_LEN, NttPrime, NttTwiddles};
use row::RowTransform;

/// The shortest transform: four of the widest vectors.
const MIN_LEN: usize = 4 * MAX_LANES;

/// From this length up, a transform is worth several threads.
const PARALLEL_LEN: usize = 1 << 14;

/// How many points of a linear pass make one task for a thread.
const TASK_LEN: usize = 1 << 12;

/// How to multiply modulo x^n − 1, or x^n + 1 if it is negacyclic.
///
/// A spectrum may hold one product, or the sum of two.
#[derive(Debug)]
pub(crate) struct Plan {
    cpu: Cpu,
    basis: Arc<CrtBasis>,
    form: ResidueForm,
    /// n.
    points: usize,
    is_negacyclic: bool,
    /// For each prime, if they are too long for it to keep.
    twiddles: OnceBox<Arc<[NttTwiddles]>>,
}

impl Plan {
    fn new(cpu: Cpu, basis: Arc<CrtBasis>, points: usize) -> Self {
        let form = ResidueForm::of(cpu, basis.first().p);
        Self { cpu, basis, form, points, is_negacyclic: false, twiddles: OnceBox::new() }
    }

    /// The same plan, with the twiddles of a longer one if they serve.
    fn sharing(self, longer: &Self) -> Self {
        let serves =
            Arc::ptr_eq(&self.basis, &longer.basis) && self.root_order() <= longer.root_order();
        if serves && self.root_order() > MAX_KEPT_LEN {
            self.twiddles.get_or_init(|| longer.own_twiddles().clone().into());
        }
        self
    }

    /// From a plan for x^2n − 1, where n is itself the length of a plan, those for x^n − 1 and for
    /// x^n + 1.
    fn halves(&self) -> [Self; 2] {
        debug_assert!(!self.is_negacyclic && Self::round_up(self.points / 2) == self.points / 2);
        [false, true].inline_map(|is_negacyclic| {
            let half = Self::new(self.cpu, self.basis.clone(), self.points / 2);
            Self { is_negacyclic, ..half }.sharing(self)
        })
    }

    /// The length of a spectrum for each prime.
    fn words(&self) -> usize {
        self.points / self.form.per_word()
    }

    /// The order of the roots of unity that the twiddles must reach: a power of two.
    fn root_order(&self) -> usize {
        1 << (self.points.trailing_zeros() + u32::from(self.is_negacyclic))
    }

    /// 1/n modulo a prime of the basis.
    fn length_inverse(&self, p: u64) -> u64 {
        // n divides p − 1, and n·(p − 1)/n ≡ −1.
        debug_assert!((p - 1).is_multiple_of(self.points as u64));
        p - (p - 1) / self.points as u64
    }

    fn own_twiddles(&self) -> &Arc<[NttTwiddles]> {
        self.twiddles.get_or_init(|| {
            let make = |prime: &NttPrime| prime.twiddles(self.root_order(), self.cpu);
            Box::new(parallel::map(true, self.basis.primes(), make).into())
        })
    }

    /// The least length 2^k or 3·2^k that is at least `len` and that a transform can have.
    fn round_up(len: usize) -> usize {
        let power = len.max(MIN_LEN).next_power_of_two();
        if power >= 4 * MIN_LEN && len <= power / 4 * 3 { power / 4 * 3 } else { power }
    }

    /// Does a pointwise operation, row by row.
    fn apply(&self, out: &mut Spectrum, operation: Pointwise<'_>) {
        self.pointwise(out, |p, start, out| {
            let len = out.len();
            let at = |a| Spectrum::stretch(a, start, len);
            let product = |out: &mut [u64], b| {
                on_residues!(self.cpu, p, |m| multiply(m, out, b));
            };
            let sum = |out: &mut [u64], a, b, rest| {
                on_residues!(self.cpu, p, |m| dot(m, out, a, b, rest));
            };
            match operation {
                Pointwise::Copy(a) => out.copy_from_slice(at(a)),
                Pointwise::Times(b) => product(out, Some(at(b))),
                Pointwise::Square => product(out, None),
                Pointwise::TimesPlus(b, rest) => sum(out, None, at(b), rest.inline_map(at)),
                Pointwise::Dot([[a, b], rest]) => sum(out, Some(at(a)), at(b), rest.inline_map(at)),
                Pointwise::Difference(a, b) => {
                    on_residues!(self.cpu, p, |m| subtract(m, out, at(a), at(b)))
                }
            }
        });
    }

    /// Calls `work` with a prime, a position, and the stretch of `out` that starts there.
    fn pointwise(&self, out: &mut Spectrum, work: impl Fn(&WordModulus, usize, &mut [u64]) + Sync) {
        self.for_each_row(out, |row, prime, data| {
            let tasks = (row * self.words()..).step_by(TASK_LEN).zip(data.chunks_mut(TASK_LEN));
            parallel::for_each(self.is_long(), tasks, |(at, data)| work(&prime.modulus, at, data));
        });
    }

    /// Calls `work` with the number, the prime and the words of each row of `out`.
    fn for_each_row(&self, out: &mut Spectrum, work: impl Fn(usize, &NttPrime, &mut [u64]) + Sync) {
        if self.root_order() > MAX_KEPT_LEN {
            // Before the threads could each make them.
            self.own_twiddles();
        }
        let rows = out
            .room(self.words() * self.basis.len())
            .chunks_exact_mut(self.words())
            .zip(self.basis.primes());
        parallel::for_each(self.is_long(), rows.enumerate(), |(row, (data, q))| work(row, q, data));
    }

    fn is_long(&self) -> bool {
        self.words() * self.basis.len() >= PARALLEL_LEN
    }

    fn transform<'a>(&'a self, row: usize, prime: &'a NttPrime) -> RowTransform<'a> {
        let kept = prime.kept_twiddles(self.root_order(), self.cpu);
        RowTransform {
            cpu: self.cpu,
            prime,
            is_negacyclic: self.is_negacyclic,
            twiddles: kept.unwrap_or_else(|| &self.own_twiddles()[row]),
        }
    }
}

/// a ← a·b, or a².
#[inline(always)]
fn multiply<B: Butterfly>(m: B, a: &mut [u64], b: Option<&[u64]>) {
    for (i, a) in a.chunks_exact_mut(B::LANES).enumerate() {
        let x = m.simd().load(a);
        let y = if let Some(b) = b { m.simd().load(&b[i * B::LANES..]) } else { x };
        // A transform leaves its values unreduced, and one factor of a product must be centred.
        m.simd().store(a, m.mul(y, m.centre(x)));
    }
}

#[inline(always)]
fn subtract<B: Butterfly>(m: B, out: &mut [u64], a: &[u64], b: &[u64]) {
    let terms = a.chunks_exact(B::LANES).zip(b.chunks_exact(B::LANES));
    for (out, (a, b)) in out.chunks_exact_mut(B::LANES).zip(terms) {
        m.simd().store(out, m.centre(m.sub(m.simd().load(a), m.simd().load(b))));
    }
}

/// `out` ← a·b + c·d, where a is `out` unless it is given.
#[inline(always)]
fn dot<B: Butterfly>(m: B, out: &mut [u64], a: Option<&[u64]>, b: &[u64], [c, d]: [&[u64]; 2]) {
    let simd = m.simd();
    for (i, out) in (0..).step_by(B::LANES).zip(out.chunks_exact_mut(B::LANES)) {
        let a = simd.load(a.map_or(out, |a| &a[i..]));
        let rest = [simd.load(&c[i..]), simd.load(&d[i..])];
        simd.store(out, m.sum_of_products([a, simd.load(&b[i..])], rest));
    }
}
