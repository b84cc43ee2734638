//! The kernels against plain big integers, on each way to multiply.

use alloc::vec::Vec;
use core::cell::Cell;

use num_bigint::BigUint;
use num_integer::Integer;
use rand_core::Rng;

use super::modulus::PrimeForm;
use super::products::{Products, with_products};
use super::wide::Wide;
use super::{BigModulus, BigResidue, addition_chain, jacobi};
use crate::SeededRng;
use crate::kernel::Cpu;

pub(super) fn two_to(bits: usize) -> BigUint {
    BigUint::ONE << bits
}

pub(super) fn random(bits: usize, rng: &mut SeededRng) -> BigUint {
    (0..bits.div_ceil(64)).fold(BigUint::ZERO, |high, _| (high << 64) + rng.next_u64())
        % two_to(bits)
}

fn limbs<const N: usize>(n: &BigUint) -> [u64; N] {
    BigResidue::truncating(n).0
}

fn value(limbs: &[u64]) -> BigUint {
    limbs.iter().rfold(BigUint::ZERO, |high, &limb| (high << 64) + limb)
}

/// One without ADX, and one with it if the CPU has it.
fn cpus() -> impl Iterator<Item = Cpu> {
    Cpu::each_simd().take(1).chain([Cpu::best()])
}

/// Odd moduli of N limbs: the kernels need no prime. They lie just above and below a limb, on both
/// sides of each bound of the special form, and on both sides of the bound for frequent carries.
pub(super) fn moduli<const N: usize>() -> Vec<BigUint> {
    let (bits, rng) = (64 * N, &mut SeededRng::new(N as u64));
    let near_form = [(0, 1), (0, 63), (0, 64), (1, 62), (1, 63), (40, 23), (40, 24), (62, 1)]
        .into_iter()
        .filter(|&(spare, c_bits)| c_bits + spare + 1 < bits)
        .map(|(spare, c_bits)| two_to(bits - spare) - two_to(c_bits));
    let others =
        [two_to(bits - 64) + 2u32, two_to(bits - 63) + 2u32, two_to(bits - 2), 2u32.into()];
    let thirds = [two_to(bits) / 3u32 - two_to(bits - 9), two_to(bits) / 3u32 + two_to(bits - 9)];
    let all = near_form.chain(others).chain(thirds).chain([random(bits, rng)]);
    all.map(|n| n | BigUint::ONE).collect()
}

/// Numbers of N limbs that make carries run far.
fn operands<const N: usize>() -> [BigUint; 7] {
    let (ones, rng) = (two_to(64 * N) - 1u32, &mut SeededRng::new(1));
    let [x, y] = [random(64 * N, rng), random(64 * N, rng)];
    [BigUint::ZERO, BigUint::ONE, &ones >> 1, &ones - u64::MAX, ones, x, y]
}

fn check_products<const N: usize>() {
    for (cpu, a) in cpus().flat_map(|cpu| operands::<N>().map(|a| (cpu, a))) {
        let x = &limbs::<N>(&a);
        assert_eq!(value(with_products!(cpu, |way| way.square(x)).as_flattened()), &a * &a);
        for b in operands::<N>() {
            let y = &limbs(&b);
            assert_eq!(value(with_products!(cpu, |way| way.product(x, y)).as_flattened()), &a * &b);
            let mut sum = Wide::new([[u64::MAX; N]; 2]);
            with_products!(cpu, |way| way.add_product(&mut sum, x, y));
            let found = value(sum.halves.as_flattened()) + two_to(128 * N) * sum.top;
            assert_eq!(found, &a * &b + two_to(128 * N) - 1u32);
        }
    }
}

/// A lazy value may be any N limbs, so each lazy reduction must take any 2N limbs to N.
fn check_lazy_reductions<const N: usize>() {
    for (cpu, n) in cpus().flat_map(|cpu| moduli::<N>().into_iter().map(move |n| (cpu, n))) {
        let modulus = BigModulus::<N>::new(&n, cpu);
        for (low, high) in operands::<N>().iter().flat_map(|a| operands::<N>().map(|b| (a, b))) {
            let (x, expected) = ([limbs(low), limbs(&high)], (low + (high << (64 * N))) % &n);
            let lazy = with_products!(cpu, |way| modulus.p.divide_lazily(way, x));
            assert_eq!((value(&lazy) << (64 * N)) % &n, expected, "modulo {n}");
            if let PrimeForm::PseudoMersenne(form) = modulus.form {
                assert_eq!(value(&form.fold_lazily(x)) % &n, expected, "modulo {n}");
            }
            assert_eq!(value(&modulus.reduce(&Wide::new(x))), expected, "modulo {n}");
        }
    }
}

fn check_powers<const N: usize>() {
    let exponents = [0u64, 1, 2, 31, 32, 0xfff7_ff00, 0x9e37_79b9_7f4a].map(BigUint::from);
    for n in moduli::<N>() {
        let moduli: Vec<_> = cpus().map(|cpu| BigModulus::<N>::new(&n, cpu)).collect();
        for a in [BigUint::ZERO, &n - 1u32, &n * 5u32 / 7u32] {
            for exponent in &exponents {
                let expected = a.modpow(exponent, &n);
                for modulus in &moduli {
                    assert_eq!(value(&modulus.pow(&limbs(&a), exponent)), expected, "modulo {n}");
                }
            }
        }
    }
}

macro_rules! at_each_width {
    ($check:ident) => {
        at_each_width!($check, 1 2 3 4 5 6 7 8 9 10)
    };
    ($check:ident, $($limbs:literal)*) => {{ $($check::<$limbs>();)* }};
}

#[test]
fn products_match_big_integers() {
    at_each_width!(check_products);
}

#[test]
fn lazy_reductions_take_any_two_halves_to_one() {
    at_each_width!(check_lazy_reductions);
}

#[test]
fn powers_match_big_integers() {
    at_each_width!(check_powers);
}

/// Runs a chain on the logarithms of its values, checks it, and counts its products.
fn products_in_chain(exponent: &BigUint) -> u32 {
    let products = Cell::new(0);
    let found =
        addition_chain::power(&limbs::<9>(&BigUint::ONE), exponent, &|x, squarings, factor| {
            products.set(products.get() + u32::from(factor.is_some()));
            *x = limbs(&((value(x) << squarings) + factor.map_or(BigUint::ZERO, |y| value(y))));
        });
    assert_eq!(&value(&found), exponent);
    products.get()
}

#[test]
fn every_chain_reaches_its_exponent() {
    let rng = &mut SeededRng::new(2);
    for n in 1..600u32 {
        products_in_chain(&n.into());
        let runs = (0..1 + n % 5).fold(BigUint::ZERO, |high, _| {
            let [ones, zeros] = [1 + rng.next_u64() % 70, rng.next_u64() % 40];
            (((high + 1u32) << ones) - 1u32) << zeros
        });
        products_in_chain(&runs);
        products_in_chain(&(random(n as usize % 570, rng) + 1u32));
    }
}

#[test]
fn runs_of_ones_take_few_products() {
    assert_eq!(products_in_chain(&(two_to(252) - 3u32)), 13);
    assert!(products_in_chain(&(two_to(254) - two_to(30) - 244u32)) <= 17);
    assert_eq!(products_in_chain(&two_to(519)), 0);
}

/// The textbook's algorithm, by division.
fn plain_jacobi(mut a: BigUint, mut b: BigUint) -> i8 {
    let mut sign = 1;
    while let Some(zeros) = a.trailing_zeros() {
        a >>= zeros;
        if (zeros.is_odd() && b.bit(1) != b.bit(2)) != (a.bit(1) && b.bit(1)) {
            sign = -sign;
        }
        (a, b) = (&b % &a, a);
    }
    if b == BigUint::ONE { sign } else { 0 }
}

#[test]
fn jacobi_symbols_match_the_textbook() {
    let rng = &mut SeededRng::new(3);
    for bits in (1..=570).step_by(7).chain([62, 63, 124, 125, 128, 256]) {
        let common = random(bits / 2, rng) | BigUint::ONE;
        let odd = |n| n | BigUint::ONE;
        for b in [odd(random(bits, rng)), two_to(bits) - 1u32, &common * odd(random(bits / 2, rng))]
        {
            // Numbers near b, or near a simple fraction of it, have high words that decide nothing.
            let near = [1u32, 2, 3, 5].map(|k| (&b / k) ^ random(bits / 3, rng));
            let edges = [BigUint::ZERO, BigUint::ONE, &b - 1u32, b.clone(), two_to(bits - 1)];
            let others = [common.clone(), random(bits, rng), random(bits, rng), &b + 2u32];
            for a in near.into_iter().chain(edges).chain(others) {
                let found = jacobi(&limbs::<9>(&a), &limbs::<9>(&b));
                assert_eq!(found, plain_jacobi(a.clone(), b.clone()), "({a} | {b})");
            }
        }
    }
}
