//! Berlekamp–Rabin for tiny polynomials over primes below 2^47, with one split in each vector lane.
//!
//! Every factor that is still to be split waits in one list, whichever polynomial it came from. Each
//! pass takes those of highest degree, pads them to one degree with a power of x, and splits them
//! side by side. When there are fewer than lanes, each gets several shifts and keeps the best.
//! A factor that a formula serves never waits.

use alloc::vec::Vec;

use super::formula;
use crate::field::{Bulk, Field, RuntimePrimeField, invert, remember};
use crate::kernel::MAX_LANES;
use crate::kernel::word::{SPLIT_DEGREES, SplitConstants};
use crate::poly::Poly;
use crate::poly::shift::shift_by_horner;
use crate::support::{Stream, unwatched};

/// Above this degree, one polynomial fills the lanes by itself.
pub(super) const MAX_DEGREE: usize = SPLIT_DEGREES[SPLIT_DEGREES.len() - 1];

/// The field, if it is one that the lanes serve.
pub(super) fn suited<F: Field>(field: &F) -> Option<&RuntimePrimeField> {
    field.bulk().word_field().filter(|words| words.kernels().can_split())
}

/// The distinct roots of one monic polynomial over a [`suited`] field.
pub(super) fn roots<F: Field>(f: &Poly<F>, stream: &mut Stream) -> Vec<F::Elem> {
    let mut roots = Vec::with_capacity(f.deg());
    solve(f.field(), [f].into_iter(), false, stream, |_, root| roots.push(root));
    roots
}

/// Gives `found` each distinct root of each monic polynomial over a [`suited`] field, with the
/// polynomial's position. `splits` promises that each is a product of distinct linear factors.
pub(super) fn solve<'a, F: Field>(
    field: &F,
    polys: impl Iterator<Item = &'a Poly<F>>,
    splits: bool,
    stream: &mut Stream,
    mut found: impl FnMut(usize, F::Elem),
) {
    const SUITED: &str = "the field is a word prime";
    let residue = |c| field.elem_to_u64(c).expect(SUITED);
    let mut parts = (polys.enumerate())
        .map(|(owner, f)| Pending::new(owner, 0, splits, f.coeffs().iter().map(residue)));
    let mut found = |owner, root| found(owner, field.elem_from_u64(root).expect(SUITED));
    solve_parts(suited(field).expect(SUITED), &mut parts, stream, &mut found);
}

fn solve_parts(
    field: &RuntimePrimeField,
    parts: &mut dyn Iterator<Item = Pending>,
    stream: &mut Stream,
    found: &mut dyn FnMut(usize, u64),
) {
    let mut queue = Queue { field, stream, found, roots: Vec::new(), waiting: Default::default() };
    parts.for_each(|part| queue.add(part));
    let constants = remember(field, || SplitConstants {
        exponent: (field.modulus() / 2).into(),
        minus_one: field.integer(-1),
        newton_factors: (1..=MAX_DEGREE as i64)
            .map(|k| invert(field, &field.integer(-2 * k)))
            .collect(),
    });
    while let Some(size) = queue.waiting.iter().rposition(|parts| !parts.is_empty()) {
        queue.pass(size, &constants);
    }
}

/// A monic factor of the polynomial `owner`, with `offset` added to its roots.
#[derive(Clone, Copy, Default)]
struct Pending {
    owner: usize,
    offset: u64,
    splits: bool,
    degree: usize,
    coeffs: [u64; MAX_DEGREE + 1],
}

impl Pending {
    fn new(owner: usize, offset: u64, splits: bool, coeffs: impl Iterator<Item = u64>) -> Self {
        let mut part = Self { owner, offset, splits, ..Self::default() };
        for (power, coeff) in coeffs.enumerate() {
            (part.degree, part.coeffs[power]) = (power, coeff);
        }
        part
    }
}

struct Queue<'a> {
    field: &'a RuntimePrimeField,
    stream: &'a mut Stream,
    found: &'a mut dyn FnMut(usize, u64),
    /// Empty, but for the moment in which a formula has filled it.
    roots: Vec<u64>,
    /// By the least of the kernel's degrees that holds them.
    waiting: [Vec<Pending>; SPLIT_DEGREES.len()],
}

impl Queue<'_> {
    fn add(&mut self, part: Pending) {
        let Self { field, stream, roots, .. } = self;
        if formula::solve(*field, &part.coeffs[..=part.degree], stream, roots).is_none() {
            return self.waiting[SPLIT_DEGREES.partition_point(|&n| n < part.degree)].push(part);
        }
        roots.drain(..).for_each(|root| (self.found)(part.owner, field.sub(&root, &part.offset)));
    }

    /// Splits a vector of the parts that wait, of which the largest are in `waiting[size]`.
    fn pass(&mut self, size: usize, constants: &SplitConstants) {
        let (field, n, lanes) = (self.field, SPLIT_DEGREES[size], self.field.kernels().lanes);
        let (mut parts, mut count) = ([Pending::default(); MAX_LANES], 0);
        for list in self.waiting[..=size].iter_mut().rev() {
            while let Some(part) = (count < lanes).then(|| list.pop()).flatten() {
                (parts[count], count) = (part, count + 1);
            }
        }
        let (mut input, mut output) =
            ([[0; MAX_LANES]; MAX_DEGREE], [[0; MAX_LANES]; 3 * MAX_DEGREE]);
        // Spare lanes try the same factors again, with other shifts.
        for lane in count..lanes {
            parts[lane] = parts[lane - count];
        }
        for (lane, part) in parts[..lanes].iter_mut().enumerate() {
            let z = field.random(self.stream);
            shift_by_horner(field, &mut part.coeffs[..=part.degree], &z);
            part.offset = field.add(&part.offset, &z);
            input[n - part.degree..n]
                .iter_mut()
                .zip(part.coeffs)
                .for_each(|(row, c)| row[lane] = c);
        }
        field.kernels().split(constants, &input[..n], &mut output);

        // Each lane gives x^(p−1) modulo its polynomial, and the factors of the squares and of the
        // non-squares, with their coefficients from the top down.
        let (fermat, factors) = (&output[..n], [&output[n..2 * n], &output[2 * n..3 * n]]);
        let degrees = |lane: usize| {
            factors.map(|rows| rows.iter().rposition(|row| row[lane] != 0).map_or(0, |k| k + 1))
        };
        for first in 0..count {
            let tries = (first..lanes).step_by(count).map(|lane| (lane, degrees(lane)));
            let (lane, degrees) = tries.max_by_key(|(_, [a, b])| *a.min(b)).expect("there is one");
            let Pending { owner, offset, splits, degree, ref coeffs } = parts[lane];
            let power = fermat.iter().map(|row| row[lane]);
            // Unless that power is 1, some factor is not linear, and the split means nothing.
            if !splits && power.clone().enumerate().any(|(k, c)| c != u64::from(k == 0)) {
                let split = self.split_part(coeffs[..=degree].to_vec(), power.collect());
                self.add(Pending::new(owner, offset, true, split.into_iter()));
                continue;
            }
            if coeffs[0] == 0 {
                (self.found)(owner, field.neg(&offset));
            }
            for (rows, degree) in factors.into_iter().zip(degrees) {
                let lower = rows[..degree].iter().rev().map(|row| row[lane]);
                self.add(Pending::new(owner, offset, true, lower.chain([1])));
            }
        }
    }

    /// gcd(f, x^p − x), given x^(p−1) modulo a multiple of f.
    fn split_part(&self, f: Vec<u64>, mut power: Vec<u64>) -> Vec<u64> {
        power[0] = self.field.sub(&power[0], &1);
        if f[0] == 0 {
            power.insert(0, 0);
        }
        let (f, power) = (Poly::from_vec(self.field, f), Poly::from_vec(self.field, power));
        unwatched(|watch| f.gcd_watched(&power, watch)).into_coeffs()
    }
}
