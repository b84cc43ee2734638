//! Primes that transforms can run modulo, and their roots of unity.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use once_cell::race::OnceBox;

use super::arithmetic::{Direct, ResidueForm, on_residues};
use crate::kernel::Cpu;
use crate::kernel::arrays::{InlineMap, inline_from_fn};
use crate::kernel::limits::FLOAT_LIMIT;
use crate::kernel::simd::{MAX_LANES, Simd};
use crate::kernel::word::{WordModulus, is_prime};

/// Twiddles for transforms of these lengths are kept. Longer ones belong to a plan and die with it.
const KEPT_LENGTHS: [usize; 3] = [1 << 9, 1 << 13, MAX_KEPT_LEN];
pub(super) const MAX_KEPT_LEN: usize = 1 << 16;

/// An odd prime below 2^50.
#[derive(Debug)]
pub(super) struct NttPrime {
    pub modulus: WordModulus,
    /// Of order 2^`twos`, the largest power of two in p − 1.
    root: u64,
    twos: u32,
    /// A cube root of unity other than 1, if there is one.
    omega: u64,
    /// For each [`ResidueForm`], and each of the [`KEPT_LENGTHS`].
    kept: [[OnceBox<NttTwiddles>; 3]; 3],
}

/// w[j] and 1/w[j], centred, where w[0] = 1, w[2j]² = w[j] and w[2j + 1]² = −w[j].
///
/// Block j of any layer holds a residue modulo x^m − w[j]², so one table serves every length.
#[derive(Debug)]
pub(super) struct NttTwiddles {
    pub forward: Vec<u64>,
    /// Left out of long tables to save memory, unless residues are packed. Going back with w[j]
    /// instead gives f(1/x).
    pub inverse: Option<Vec<u64>>,
    /// 1, ω, ω², 1, ω, … and their squares, centred.
    pub cube_roots: [[u64; MAX_LANES + 2]; 2],
}

/// The primes k·3·2^32 + 1 from 2^50 downwards, found as they are needed.
pub(super) fn shared_primes() -> impl Iterator<Item = &'static NttPrime> {
    struct PrimeLink(NttPrime, OnceBox<PrimeLink>);
    static FIRST: OnceBox<PrimeLink> = OnceBox::new();
    const STEP: u64 = 3 << 32;

    fn after(cell: &'static OnceBox<PrimeLink>, above: u64) -> &'static PrimeLink {
        cell.get_or_init(|| {
            let mut candidates = (1..=(above - 2) / STEP).rev().map(|k| k * STEP + 1);
            let p = candidates.find(|&p| is_prime(p)).expect("there are thousands");
            Box::new(PrimeLink(NttPrime::new(WordModulus::new(p)), OnceBox::new()))
        })
    }
    let mut next = (&FIRST, FLOAT_LIMIT);
    core::iter::repeat_with(move || {
        let PrimeLink(prime, rest) = after(next.0, next.1);
        next = (rest, prime.modulus.p);
        prime
    })
}

impl NttPrime {
    pub fn new(modulus: WordModulus) -> Self {
        let p = modulus.p;
        debug_assert!(p % 2 == 1 && p < FLOAT_LIMIT);
        let twos = (p - 1).trailing_zeros();
        let non_residue = |n: u64| (2..p).find(|&g| modulus.pow(g, (p - 1) / n) != 1).unwrap_or(1);
        // The order of a non-square has all the twos of p − 1, and this power removes its odd part.
        let root = modulus.pow(non_residue(2), (p - 1) >> twos);
        let omega = if p % 3 == 1 { modulus.pow(non_residue(3), (p - 1) / 3) } else { 1 };
        Self { modulus, root, twos, omega, kept: Default::default() }
    }

    /// The twiddles for a power-of-two length, if they are short enough to keep.
    pub fn kept_twiddles(&self, len: usize, cpu: Cpu) -> Option<&NttTwiddles> {
        let tier = KEPT_LENGTHS.iter().position(|&kept| len <= kept)?;
        let len = KEPT_LENGTHS[tier].min(1 << self.twos.min(16));
        let kept = &self.kept[ResidueForm::of(cpu, self.modulus.p) as usize][tier];
        Some(kept.get_or_init(|| Box::new(self.twiddles(len, cpu))))
    }

    /// New twiddles for a power-of-two length that divides p − 1.
    pub fn twiddles(&self, len: usize, cpu: Cpu) -> NttTwiddles {
        debug_assert!(len.is_power_of_two() && len.ilog2() <= self.twos);
        let form = ResidueForm::of(cpu, self.modulus.p);
        let centred = |a| form.centred(a, self.modulus.p);
        let table = |root| {
            let mut table = vec![centred(1); len / 2];
            // w[2^level + j] is w[j] times a root of order 2^(level + 2), so each level doubles the
            // table with one product for each entry.
            for level in 0..table.len().ilog2() {
                let step = self.modulus.pow(root, 1 << (self.twos - level - 2));
                let step =
                    [step, self.modulus.mul(step, form.radix(&self.modulus))].inline_map(centred);
                let (known, new) = table[..2 << level].split_at_mut(1 << level);
                on_residues!(cpu, &self.modulus, |m| scale(m, new, known, step));
            }
            table
        };
        let inverse = (len <= MAX_KEPT_LEN || form == ResidueForm::Packed)
            .then(|| table(self.modulus.inv(self.root)));
        let powers = [1, self.omega, self.modulus.mul(self.omega, self.omega)].inline_map(centred);
        let cube_roots = [1, 2].inline_map(|step| inline_from_fn(|i| powers[step * i % 3]));
        NttTwiddles { forward: table(self.root), inverse, cube_roots }
    }
}

#[inline(always)]
fn scale<B: Direct>(m: B, out: &mut [u64], values: &[u64], step: [u64; 2]) {
    let simd = m.simd();
    for (out, values) in out.chunks_mut(B::LANES).zip(values.chunks(B::LANES)) {
        simd.store_some(out, m.twiddles_times(simd.load_some(values), step));
    }
}
