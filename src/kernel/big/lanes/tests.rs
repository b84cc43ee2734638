//! The lanes against plain big integers, on AVX2 and on IFMA or its model.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;

use super::sum::capacity;
use super::*;
use crate::SeededRng;
use crate::kernel::big::BigResidue;
use crate::kernel::big::tests::{random, two_to};

/// Odd moduli, with the least and the most bits that their digits take, for each set of lanes.
fn cases<const N: usize>() -> Vec<(Cpu, BigUint, LaneConstants)> {
    let bits = (64 * N).min(DIGIT_BITS * MAX_DIGITS - SPARE_BITS);
    let mut moduli =
        vec![two_to(bits) - 1u32, random(bits - 2, &mut SeededRng::new(1)) | BigUint::ONE];
    if N == 2 {
        moduli.extend([3u32.into(), two_to(100) - 1u32, two_to(100) + 1u32]);
    }
    let case = |cpu, p: &BigUint| Some((cpu, p.clone(), LaneConstants::new(p, N, cpu)?));
    Cpu::each_simd().flat_map(|cpu| moduli.iter().filter_map(move |p| case(cpu, p))).collect()
}

/// Random residues, the largest, and a mixture with zeros and ones.
fn inputs(p: &BigUint, len: usize) -> [Vec<BigUint>; 3] {
    let rng = &mut SeededRng::new(len as u64);
    let random = (0..len).map(|_| random(p.bits() as usize, rng) % p).collect();
    [random, vec![p - 1u32; len], (0..len).map(|i| (p + i % 3 - 1u32) % p).collect()]
}

fn residues<const N: usize>(numbers: &[BigUint]) -> Vec<BigResidue<N>> {
    numbers.iter().map(BigResidue::truncating).collect()
}

fn plain_product(a: &[BigUint], b: &[BigUint], p: &BigUint) -> Vec<BigUint> {
    let term = |k: usize| (0..a.len().min(k + 1)).filter_map(|i| Some(&a[i] * b.get(k - i)?)).sum();
    (0..a.len() + b.len() - 1).map(term).map(|sum: BigUint| sum % p).collect()
}

fn check_products<const N: usize>() {
    for (cpu, p, lanes) in cases::<N>() {
        for (i, [m, n]) in
            [[1, 1], [2, 7], [5, 5], [9, 4], [10, 10], [17, 17]].into_iter().enumerate()
        {
            let (a, b) = (&inputs(&p, m)[i % 3], &inputs(&p, n)[i % 2]);
            let (x, y) = (residues::<N>(a), residues(b));
            for (factors, expected) in
                [([&x[..], &y], plain_product(a, b, &p)), ([&x, &x], plain_product(a, a, &p))]
            {
                // The window may start anywhere, and run past the end.
                let (start, mut expected) = (i / 2, residues(&expected));
                expected.resize(expected.len() + 9 * (i % 2), BigResidue::from_word(0));
                let mut out = vec![BigResidue::from_word(7); expected.len() - start];
                lanes.run::<N>(cpu, PolynomialProduct { out: &mut out, factors, start });
                assert_eq!(out, expected[start..], "{m} by {n} modulo {p}");
            }
        }
    }
}

fn check_matrices<const N: usize>() {
    for (cpu, p, lanes) in cases::<N>() {
        let tall = 2 * capacity(lanes.digits()) + 1;
        for (kind, [count, height, width]) in
            [[2, 3, 9], [1, tall, 2], [3, 1, 1]].into_iter().enumerate()
        {
            let (weights, rows) =
                (&inputs(&p, count * height)[0], &inputs(&p, height * width)[kind]);
            let entry = |k: usize| {
                let terms = (0..height)
                    .map(|i| &weights[k / width * height + i] * &rows[i * width + k % width]);
                terms.sum::<BigUint>() % &p
            };
            let expected = residues::<N>(&(0..count * width).map(entry).collect::<Vec<_>>());
            let mut out = vec![BigResidue::from_word(7); count * width];
            let (weights, rows) = (&residues(weights), &residues(rows));
            lanes.run::<N>(cpu, MatrixProduct { out: &mut out, weights, rows, width });
            assert_eq!(out, expected, "height {height} modulo {p}");
        }
    }
}

fn check_powers_of_x<const N: usize>() {
    for (cpu, p, lanes) in cases::<N>() {
        let degrees: &[usize] = if N <= 4 { &[2, 3, 4, 5, 8, 9, 14] } else { &[5] };
        for &n in degrees {
            let low = &inputs(&p, n)[n % 3];
            let f = residues::<N>(&[low, &[BigUint::ONE][..]].concat());
            let mut power = vec![BigUint::ZERO; n];
            power[0] = BigUint::ONE;
            for exponent in 1..=77usize {
                power.insert(0, BigUint::ZERO);
                let negated = &p - power.pop().unwrap();
                power.iter_mut().zip(low).for_each(|(c, f)| *c = (&*c + &negated * f) % &p);
                if [1, n - 1, n, 2 * n + 1, 77].contains(&exponent) {
                    let (mut out, exponent) = (vec![BigResidue::from_word(7); n], &exponent.into());
                    lanes.run::<N>(cpu, PowerOfX { out: &mut out, f: &f, exponent });
                    assert_eq!(out, residues(&power), "x^{exponent} at degree {n} modulo {p}");
                }
            }
        }
    }
}

fn check_powers_of_each<const N: usize>() {
    for (cpu, p, lanes) in cases::<N>() {
        for (bases, exponent) in inputs(&p, 70).iter().zip([0x9e37u32, 1, 6].map(BigUint::from)) {
            let expected: Vec<_> = bases.iter().map(|a| a.modpow(&exponent, &p)).collect();
            let mut bases = residues::<N>(bases);
            lanes.run::<N>(cpu, PowerOfEach { bases: &mut bases, exponent: &exponent });
            assert_eq!(bases, residues(&expected), "modulo {p}");
        }
    }
}

fn check_recombinations<const N: usize>() {
    for (cpu, p, lanes) in cases::<N>() {
        let rows: Vec<[u64; 16]> =
            (0..40).map(|j| core::array::from_fn(|i| DIGIT_MASK >> (i * j % 53))).collect();
        for weights in inputs(&p, rows.len()) {
            let mut out = vec![BigResidue::from_word(7); 11];
            let limbs: Vec<_> = residues::<N>(&weights).iter().map(|weight| weight.0).collect();
            lanes.run::<N>(cpu, Recombination { out: &mut out, rows: &rows, weights: &limbs });
            for (i, found) in out.iter().map(BigResidue::value).enumerate() {
                let sum: BigUint = rows.iter().zip(&weights).map(|(row, w)| w * row[i]).sum();
                assert!(found < p && (found << RADIX_BITS) % &p == sum % &p, "modulo {p}");
            }
        }
    }
}

/// Digits of all ones give the largest columns that any operands can.
struct LargestColumns;

impl LaneKernel for LargestColumns {
    fn run<S: Simd<LaneMultiplier: DigitProduct<S>>, const D: usize>(
        self,
        modulus: &LaneModulus<S, D>,
    ) {
        let top = DIGIT_MASK >> (SPARE_BITS - 1);
        let digits: [u64; D] = core::array::from_fn(|i| if i + 1 < D { DIGIT_MASK } else { top });
        let mut planes = planes::Planes::zeros(1);
        planes.set(0, digits.map(S::LaneMultiplier::word_to_operand));
        let (walk, mut sum) = (planes.walk(0, 0), modulus.sum());
        sum.add_products(walk, walk, 2 * capacity(D));
        sum.double();
        sum.add_products(walk, walk, 1);
        let found =
            sum.columns().as_flattened().iter().rfold(num_bigint::BigInt::ZERO, |high, &column| {
                let mut lanes = [0; 8];
                modulus.simd.store(&mut lanes, column);
                (high << DIGIT_BITS) + lanes[0] as i64
            });
        let operand = two_to(DIGIT_BITS * D - SPARE_BITS + 1) - 1u32;
        assert_eq!(found, (operand.pow(2) * (4 * capacity(D) + 1)).into());
    }
}

fn check_columns<const N: usize>() {
    cases::<N>().into_iter().for_each(|(cpu, _, lanes)| lanes.run::<N>(cpu, LargestColumns));
}

macro_rules! at_some_widths {
    ($check:ident) => {{
        $check::<2>();
        $check::<3>();
        $check::<4>();
        $check::<5>();
        $check::<6>();
        $check::<9>();
    }};
}

#[test]
fn products_in_lanes_match_big_integers() {
    at_some_widths!(check_products);
}

#[test]
fn matrix_products_in_lanes_match_big_integers() {
    at_some_widths!(check_matrices);
}

#[test]
fn powers_of_x_in_lanes_match_repeated_shifts() {
    at_some_widths!(check_powers_of_x);
}

#[test]
fn powers_in_lanes_match_big_integers() {
    at_some_widths!(check_powers_of_each);
}

#[test]
fn recombinations_in_lanes_match_big_integers() {
    at_some_widths!(check_recombinations);
}

#[test]
fn the_largest_digits_sum_exactly() {
    at_some_widths!(check_columns);
}

#[test]
fn no_column_overflows_and_a_reduced_sum_is_below_twice_the_prime() {
    for digits in 2..=MAX_DIGITS {
        // In halves of products, each below 2^52: a carried digit and a full sum, both doubled,
        // one more term, and the two halves and the carry of each row of the reduction.
        let halves = 2 * (1 + 2 * digits * capacity(digits)) + 2 * digits + 3 * (digits + 1);
        assert!(halves < 1 << 11, "{digits} digits");

        let (p, place) = (two_to(DIGIT_BITS * digits - SPARE_BITS), |k| two_to(DIGIT_BITS * k));
        let sum = (&p * 2u32).pow(2) * (2 * MAX_TERMS + 1);
        assert!(&sum / place(2 * digits - 1) + place(1) * halves / 4u32 < two_to(63));
        let folded = sum / place(digits - 1) + place(1) * digits * &p;
        assert!((folded + place(2) * &p) / place(2) < &p * 2u32);

        // A single product folds one column less.
        let folded = (&p * 2u32).pow(2) / place(digits - 2) + place(1) * digits * &p;
        assert!((folded + place(2) * &p) / place(2) < p * 2u32);
    }
}
