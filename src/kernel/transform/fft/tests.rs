//! What the proof of exactness assumes, and the products on both sides of its bound.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive};

use super::*;
use crate::SeededRng;
use crate::field::{Bulk, Field, RuntimePrimeField};
use crate::kernel::transform::Need;
use crate::kernel::word::{WordModulus, is_prime, primes_around_limits};

const PLACES: u32 = 200;

/// By Newton's method for z² = a, from a guess that is right to some fifty places.
fn refined([mut x, mut y]: [BigInt; 2], [a, b]: &[BigInt; 2]) -> [BigInt; 2] {
    for _ in 0..2 {
        let norm = &x * &x + &y * &y;
        let quotient = [a * &x + b * &y, b * &x - a * &y].map(|part| (part << PLACES) / &norm);
        [x, y] = [(x + &quotient[0]) / 2, (y + &quotient[1]) / 2];
    }
    [x, y]
}

#[test]
fn every_twiddle_is_within_its_stated_error() {
    let fixed = |parts: [u64; 2]| {
        parts.map(|bits| BigInt::from_f64(f64::from_bits(bits) * 2f64.powi(PLACES as i32)).unwrap())
    };
    let times = |[a, b]: &[BigInt; 2], [c, d]: &[BigInt; 2]| {
        [(a * c - b * d) >> PLACES, (a * d + b * c) >> PLACES]
    };
    let (one, triples) = (BigInt::from(1) << PLACES, &FftTwiddles::kept(MAX_LEN, 1).triples);
    let mut exact = Vec::from([[one, BigInt::ZERO]]);
    for (j, triple) in triples.iter().enumerate() {
        let root = refined(fixed(triple[0]), &exact[j]);
        let powers = [&root, &exact[j], &times(&root, &exact[j])];
        for (found, power) in triple.map(fixed).iter().zip(powers) {
            let [x, y] = [0, 1].map(|i| (&found[i] - &power[i]).to_f64().unwrap());
            assert!(x.hypot(y) < 0.76 * 2f64.powi(PLACES as i32 - 53), "block {j}");
        }
        exact.truncate(2 * j);
        exact.extend([root.clone(), [-&root[1], root[0].clone()]]);
    }
}

#[test]
fn nearly_every_prime_has_a_short_lattice_that_maps_to_zero() {
    let near = |bits: u32| (0..=u64::MAX >> (64 - bits)).rev().filter(|&n| is_prime(n)).take(20);
    for p in [8, 31, 33, 61, 64].into_iter().flat_map(near).chain(primes_around_limits()) {
        let field = RuntimePrimeField::new(p).unwrap();
        let lattice =
            Lattice::new(field.kernels().modulus).unwrap_or_else(|| panic!("{p} has none"));
        let images =
            if lattice.digits == 2 { [1, lattice.weights[0], 0, 0] } else { lattice.weights };
        for vector in lattice.basis {
            let term = |i: usize| field.mul(&field.integer(vector[i] as i64), &images[i]);
            assert_eq!((0..4).fold(0, |sum, i| field.add(&sum, &term(i))), 0, "{p}");
        }
        let volume = p as f64 * lattice.places[..lattice.digits].iter().product::<f64>();
        assert!(lattice.mean_square < 2.0 * volume.powf(2.0 / lattice.digits as f64), "{p}");
    }
}

/// A residue with a preimage about as long as any, and its squared norm.
fn longest(plan: &FftPlan, p: u64) -> (u64, f64) {
    let (field, rng) = (RuntimePrimeField::new(p).unwrap(), &mut SeededRng::new(1));
    let short = FftPlan::new(plan.cpu, &plan.lattice, 32, false).unwrap();
    let measured = (0..200).map(|_| {
        let (residue, mut spectrum) = (field.random(rng), Spectrum::default());
        short.forward(&[residue], &mut spectrum);
        (residue, spectrum.norm.powi(2))
    });
    measured.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap()
}

/// Equal coefficients put all of a polynomial's size into one value, where rounding is at its
/// worst.
#[test]
fn squares_are_exact_up_to_the_bound_and_declined_beyond_it() {
    for (cpu, p) in
        Cpu::each_simd().flat_map(|cpu| [(1 << 32) - 5, u64::MAX - 58].map(|p| (cpu, p)))
    {
        let field = RuntimePrimeField::on_cpu(WordModulus::new(p), cpu);
        let lattice = Arc::new(Lattice::new(field.kernels().modulus).unwrap());
        let lens = (5..=MAX_LEN.ilog2()).rev().flat_map(|k| [3 << k, 2 << k]);
        let Some(plan) = lens.filter_map(|len| FftPlan::new(cpu, &lattice, len, false)).next()
        else {
            continue;
        };
        // Plans stop where there is room for two random products, so a sum of two long ones fails.
        let (residue, square) = longest(&plan, p);
        let count = ((0.499 * plan.limit / square) as usize).min(plan.len);
        let [mut a, mut whole, mut sum] = <[Spectrum; 3]>::default();
        plan.forward(&vec![residue; count], &mut a);
        plan.forward(&vec![residue; plan.len], &mut whole);
        assert_eq!(plan.apply(&mut sum, Pointwise::Dot([[&whole; 2]; 2])), None, "{cpu:?} {p}");
        assert_eq!(plan.apply(&mut sum, Pointwise::Dot([[&a; 2]; 2])), Some(()), "{cpu:?} {p}");

        let mut found = vec![0; plan.len];
        plan.inverse(&mut sum, 0, &mut found);
        let pairs = |k: usize| (k + 1).min((2 * count - 1).saturating_sub(k)) as i64;
        let term = |k| {
            field.mul(&field.square(&residue), &field.integer(2 * (pairs(k) + pairs(k + plan.len))))
        };
        assert!(found.into_iter().eq((0..plan.len).map(term)), "{cpu:?} {p}");
    }
}

#[test]
fn declined_operations_keep_the_laws() {
    let field = RuntimePrimeField::new(u64::MAX - 58).unwrap();
    let lattice = Arc::new(Lattice::new(field.kernels().modulus).unwrap());
    let Some(plan) = FftPlan::new(Cpu::best(), &lattice, 96, false) else { return };
    let exact = field.bulk().any_transform(Need::cyclic(plan.len)).unwrap();
    crate::conformance::check_ring(&field, &*Fft::boxed(FftPlan { limit: 0.0, ..plan }, exact));
}
