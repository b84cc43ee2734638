//! Connects both word-prime fields to the kernels.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::array::from_fn;

use num_bigint::BigUint;
use once_cell::race::OnceBox;

use super::{Bulk, Cutoffs, Field, Order, RuntimePrimeField};
use crate::field::Kind;
use crate::kernel::transform::{
    BoxedTransform, Coefficients, Fft, FftPlan, Lattice, Need, Ntt, NttCost, Plan, Spectrum,
    Transforms,
};
use crate::kernel::word::{Residue, WordModulus};
use crate::support::Memo;

/// A longer quotient is best found by a division.
const MAX_FUSED_DROP: usize = 16;

/// The matrix of a product pays if it is used once for every so many of its rows.
const DEGREE_PER_USE: usize = 8;

/// The kernels of `word`, on the elements of `field`, which has the same prime.
pub(super) struct WordBulk<'a, F> {
    pub field: &'a F,
    pub word: &'a RuntimePrimeField,
}

impl<'a, F: Field<Elem = E>, E: Residue + 'static> Bulk<'a, F> for WordBulk<'a, F> {
    const KIND: Kind = if E::NAMED_PRIME.is_some() { Kind::ConstPrime } else { Kind::RuntimePrime };
    const NAMED_PRIME: Option<u64> = E::NAMED_PRIME;

    fn field(&self) -> &'a F {
        self.field
    }

    fn memo(&self) -> Option<&'a Memo> {
        Some(self.word.memo())
    }

    fn order(&self) -> Option<&'a Order> {
        Some(self.word.size())
    }

    fn word_field(&self) -> Option<&'a RuntimePrimeField> {
        Some(self.word)
    }

    fn is_square(&self, a: &E) -> Option<bool> {
        Some(self.word.kernels().modulus.is_square(E::words(core::slice::from_ref(a))[0]))
    }

    /// Set by the `sweep` benchmark.
    fn cutoffs(&self) -> Cutoffs {
        Cutoffs {
            karatsuba: None,
            transform: Some(self.word.kernels().transform_cutoff),
            half_gcd: 512,
        }
    }

    fn product(&self, out: &mut [E], a: &[E], b: &[E], start: usize) {
        self.word.kernels().product(E::words_mut(out), E::words(a), E::words(b), start);
    }

    fn mat_mul(&self, out: &mut [E], weights: &[E], rows: &[E], width: usize) {
        self.word.kernels().mat_mul(E::words_mut(out), E::words(weights), E::words(rows), width);
    }

    fn euclid_step(&self, a: &mut [E], b: &[E], weights: &[E; 3]) {
        let weights = from_fn(|i| E::words(weights)[i]);
        self.word.kernels().euclid_step(E::words_mut(a), E::words(b), weights);
    }

    fn mul_each(&self, a: &mut [E], b: &[E]) {
        self.word.kernels().mul_each(E::words_mut(a), E::words(b));
    }

    fn multiples(&self, rows: &mut [E], b: &[E], f: &[E]) -> bool {
        let (kernels, n) = (self.word.kernels(), f.len() - 1);
        // The matrix costs n² products, and `rows` holds n words for each use of it.
        let is_fused =
            self.cutoffs().up_to_matrices(n) == n && n * n <= DEGREE_PER_USE * rows.len();
        if is_fused {
            kernels.multiples(E::words_mut(rows), E::words(b), E::words(f));
        }
        is_fused
    }

    fn gcd(&self, a: &[E], b: &[E]) -> Option<Vec<E>> {
        let is_fused = a.len() - b.len() <= MAX_FUSED_DROP && b.len() <= self.cutoffs().half_gcd;
        is_fused.then(|| elems(self.word.kernels().euclid([a, b].map(E::words), 1, None)))
    }

    fn cofactors(&self, pair: [&[E]; 2], goal: usize) -> Option<[[Vec<E>; 2]; 2]> {
        let mut matrix = Default::default();
        self.word.kernels().euclid(pair.map(E::words), goal, Some(&mut matrix));
        Some(matrix.map(|row| row.map(elems)))
    }

    fn power(
        &self,
        f: &[E],
        table: &OnceBox<Vec<u64>>,
        base: Option<&[E]>,
        exponent: &BigUint,
    ) -> Option<Vec<E>> {
        // The kernel's set-up costs as much as a few steps, which pays only at the lowest degrees.
        let kernels = self.word.kernels();
        let cutoff = kernels.transform_cutoff.min(8 * exponent.bits().min(64) as usize);
        // A power of x takes half the products of any other, and so keeps its lead for longer. Modulo
        // 2^31 − 1 it is still twice as fast as transforms at degree 135 (AMD Zen 3).
        let thirds = match base {
            None if self.word.modulus() < 1 << 32 => 7,
            None => 5,
            Some(_) => 3,
        };
        let fused = f.len() <= cutoff * thirds / 3;
        fused.then(|| elems(kernels.power(E::words(f), table, base.map(E::words), exponent)))
    }

    fn any_transform(&self, need: Need) -> Option<BoxedTransform<E>> {
        Ntt::for_need(self.word, need)
    }
}

impl<E: Residue + 'static> Coefficients<E> for RuntimePrimeField {
    fn transforms(&self) -> &Transforms {
        self.transforms()
    }

    fn accumulate(&self, a: &mut [E], b: &[E], subtract: bool) {
        accumulate(self.kernels().modulus, E::words_mut(a), E::words(b), subtract);
    }

    fn import(&self, plan: &Plan, coeffs: &[E], out: &mut Spectrum) {
        plan.import_words(&self.kernels().modulus, E::words(coeffs), out);
    }

    fn inverse(&self, plan: &Plan, spectrum: &mut Spectrum, start: usize, out: &mut [E]) {
        plan.inverse_words(&self.kernels().modulus, spectrum, start, E::words_mut(out));
    }

    fn fastest(&self, ntt: BoxedTransform<E>, cost: NttCost) -> BoxedTransform<E> {
        match complex_plan(self, ntt.len(), cost) {
            Some(plan) => Fft::boxed(plan, ntt),
            None => ntt,
        }
    }
}

fn elems<E: Residue>(words: Vec<u64>) -> Vec<E> {
    words.into_iter().map(E::from_word).collect()
}

/// A plan for complex transforms, if they are exact and faster.
///
/// For a product of length 256 or 1,024, they are about twice as fast as the number-theoretic
/// transform on `avx2` at 22, 30 and 62 bits. On `portable` they are 1.9 to 3.4 times as fast at
/// those sizes, and 1.2 to 1.35 times at 40 bits.
fn complex_plan(field: &RuntimePrimeField, len: usize, cost: NttCost) -> Option<FftPlan> {
    let (kernels, cpu) = (field.kernels(), field.kernels().cpu);
    // With fused lanes, a row costs about as much as a prime. Without them it costs far less.
    let is_cheaper = !cpu.has_fused_lanes() || Lattice::rows(field.modulus()) < cost.primes;
    cpu.double_lanes().filter(|_| is_cheaper)?;
    let lattice = field.memo().get_or_make(|| Lattice::new(kernels.modulus).map(Arc::new));
    FftPlan::new(cpu, lattice.as_ref()?, len, cost.is_negacyclic)
}

/// a ← a − b, or a + b, which is a − (p − b).
fn accumulate(modulus: WordModulus, a: &mut [u64], b: &[u64], subtract: bool) {
    for (a, &b) in a.iter_mut().zip(b) {
        *a = modulus.sub(*a, if subtract { b } else { modulus.p - b });
    }
}
