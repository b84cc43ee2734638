//! The conformance suite for the word primes' [`Lazy`] arithmetics, and the lane splitter.

use alloc::vec::Vec;

use super::lanes::WordLazy;
use super::*;
use crate::kernel::lazy::Lazy;
use crate::kernel::limits;
use crate::kernel::simd::Simd;

/// The primes on both sides of each size limit.
pub(crate) fn primes_around_limits() -> impl Iterator<Item = u64> {
    let around =
        |limit: u64| [(0..limit).rfind(|&n| is_prime(n)), (limit..).find(|&n| is_prime(n))];
    limits::ALL.into_iter().flat_map(around).flatten()
}

/// Fills a sum to its capacity three times over with a·2b, which is as large as a term can be.
#[inline(always)]
fn longest_sum<L: Lazy<Elem = u64>>(lazy: L, [a, b]: [u64; 2]) -> (u64, usize) {
    let (a, b) =
        (lazy.to_montgomery(lazy.splat(a)), lazy.double(lazy.to_montgomery(lazy.splat(b))));
    let (mut sum, capacity) = (lazy.empty_sum(), lazy.capacity().unwrap_or(1000));
    for _ in 0..3 {
        sum = lazy.carry(sum);
        for _ in 0..capacity {
            sum = lazy.mul_add(sum, b, a);
        }
    }
    let (value, mut lanes) =
        (lazy.mul(lazy.reduce(sum), lazy.operand(lazy.splat(1))), [0; MAX_LANES]);
    lazy.store_some(&mut lanes, lazy.stored(value));
    (lanes[L::LANES - 1], 3 * capacity)
}

#[test]
fn every_arithmetic_is_exact_at_its_full_capacity() {
    for cpu in Cpu::each_simd() {
        for p in primes_around_limits().chain([2, 3, u64::MAX - 58]) {
            let modulus = WordModulus::new(p);
            let kernels = WordKernels::new(modulus, cpu);
            // The largest residues of each sign, of no sign, and with the largest low half.
            let (half, ragged) = (p / 2, (p / 2).saturating_sub(1 << 16) >> 16 << 16 | 0x7fff);
            for [a, b] in [[half; 2], [half, p - half], [p - 1; 2], [half, ragged % p / 2]] {
                let (found, terms) = with_lazy!(kernels, |lazy| longest_sum(lazy, [a, b]));
                let expected = modulus.mul(modulus.mul(a, b), 2 * terms as u64 % p);
                assert_eq!(found, expected, "{cpu:?} {p} {a} {b}");
            }
        }
    }
}

#[test]
fn no_sum_in_the_splitter_has_to_carry() {
    fn capacity<S, L: WordLazy<S>>(_: S, lazy: L) -> usize {
        lazy.capacity().unwrap_or(usize::MAX)
    }
    let terms = 2 * SPLIT_DEGREES[SPLIT_DEGREES.len() - 1];
    let constants = LazyConstants::new(WordModulus::new(SPLIT_PRIMES.end - 1));
    assert!(SPLIT_PRIMES.start > terms as u64);
    for cpu in Cpu::each_simd() {
        with_simd!(cpu.simd, |simd| {
            assert!(capacity(simd, classes::small(simd, &constants)) >= terms);
            assert!(capacity(simd, classes::medium(simd, &constants)) >= terms);
        });
    }
}

/// The lower terms of the monic polynomial with these roots, from the top down.
fn from_roots(modulus: &WordModulus, roots: impl Iterator<Item = u64>) -> Vec<u64> {
    let mut coeffs = Vec::from([1]);
    for root in roots {
        coeffs.push(0);
        for i in (1..coeffs.len()).rev() {
            coeffs[i] = modulus.sub(coeffs[i], modulus.mul(root, coeffs[i - 1]));
        }
    }
    coeffs.split_off(1)
}

fn check_splitter(kernels: &WordKernels, n: usize) {
    let (modulus, p) = (&kernels.modulus, kernels.modulus.p);
    let constants = SplitConstants {
        exponent: (p / 2).into(),
        minus_one: p - 1,
        newton_factors: (1..=n as u64).map(|k| modulus.inv(p - 2 * k)).collect(),
    };
    let roots = |lane: usize| (0..n).map(move |i| p / 3 + (lane + i * i % 64 / 8 + 2 * i) as u64);
    let (mut polys, mut out) = ([[0; MAX_LANES]; 8], [[0; MAX_LANES]; 24]);
    for lane in 0..kernels.lanes {
        let coeffs = from_roots(modulus, roots(lane));
        polys.iter_mut().zip(coeffs.iter().rev()).for_each(|(row, &c)| row[lane] = c);
    }
    kernels.split(&constants, &polys[..n], &mut out);

    for lane in 0..kernels.lanes {
        let mut expected = Vec::from([1]);
        for (part, sign) in [(1, 1), (2, p - 1)] {
            expected.resize(part * n, 0);
            let class = roots(lane).filter(|&root| modulus.pow(root, p / 2) == sign);
            expected.extend(from_roots(modulus, class));
        }
        expected.resize(3 * n, 0);
        let found: Vec<_> = out[..3 * n].iter().map(|row| row[lane]).collect();
        assert_eq!(found, expected, "{kernels:?} {n}");
    }
}

#[test]
fn the_splitter_sorts_roots_into_squares_and_others_in_every_lane() {
    fn lanes<S: Simd>(_: S) -> usize {
        S::LANES
    }
    for cpu in Cpu::each_simd() {
        let is_wide = with_simd!(cpu.simd, |simd| lanes(simd)) >= 4;
        for p in primes_around_limits().chain([67]) {
            let kernels = WordKernels::new(WordModulus::new(p), cpu);
            assert!(kernels.can_split() == is_wide || p >= limits::HALF_LIMIT);
            if kernels.can_split() {
                SPLIT_DEGREES.into_iter().for_each(|n| check_splitter(&kernels, n));
            }
        }
    }
}
