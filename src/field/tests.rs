//! The word kernels against the plain defaults, on every back end.

use alloc::vec;
use alloc::vec::Vec;

use super::{Bulk, Field, Plain, RuntimePrimeField};
use crate::SeededRng;
use crate::kernel::word::{WordModulus, is_prime};
use crate::kernel::{Backend, Spectrum};
use crate::poly::mul::{transform, untransform};

/// A field on each back end for primes on both sides of every size limit in the kernels.
pub(crate) fn kernel_fields() -> impl Iterator<Item = RuntimePrimeField> {
    let below = |bits: u32| (0..1u64 << bits).rev().find(|&n| is_prime(n));
    let above = |bits: u32| (1u64 << bits..).find(|&n| is_prime(n));
    let edges = [23, 40, 50].into_iter().flat_map(move |bits| [below(bits), above(bits)]).flatten();
    let direct = (1..1 << 30).rev().map(|k| k * (3 << 18) + 1).find(|&n| is_prime(n));
    let primes = [2, 3, 97, 998_244_353, 2_013_265_921, u64::MAX - 58].into_iter().chain(direct);
    primes.chain(edges).flat_map(|p| {
        Backend::available().map(move |b| RuntimePrimeField::on_backend(WordModulus::new(p), b))
    })
}

/// Random residues, and the runs that make unsigned and centred sums largest.
fn inputs(field: &RuntimePrimeField, len: usize) -> [Vec<u64>; 3] {
    let (p, mut rng) = (field.modulus(), SeededRng::new(len as u64));
    [(0..len).map(|_| field.random(&mut rng)).collect(), vec![p - 1; len], vec![p / 2; len]]
}

fn pairs(field: &RuntimePrimeField, m: usize, n: usize) -> impl Iterator<Item = [Vec<u64>; 2]> {
    let (a, b) = (inputs(field, m), inputs(field, n));
    [(0, 0), (1, 1), (2, 1), (1, 2)].into_iter().map(move |(i, j)| [a[i].clone(), b[j].clone()])
}

#[test]
fn schoolbook_products_match_the_default() {
    for field in kernel_fields() {
        for (m, n, start, len) in
            [(1, 1, 0, 1), (3, 9, 0, 11), (20, 20, 19, 20), (70, 5, 2, 69), (300, 290, 280, 9)]
        {
            for [a, b] in pairs(&field, m, n) {
                for b in [&b, &a] {
                    let (mut fast, mut plain) = (vec![0; len], vec![0; len]);
                    field.bulk().product(&mut fast, &a, b, start);
                    Plain(&field).product(&mut plain, &a, b, start);
                    assert_eq!(fast, plain, "{field:?} {m} {n}");
                }
            }
        }
    }
}

#[test]
fn combinations_match_the_default() {
    for field in kernel_fields() {
        for (count, height, width) in
            [(1, 1, 1), (1, 7, 70), (3, 5, 67), (1, 2100, 3), (2, 140, 9), (9, 33, 200)]
        {
            for [weights, rows] in pairs(&field, count * height, height * width) {
                let (mut fast, mut plain) = (vec![0; count * width], vec![0; count * width]);
                field.bulk().mat_mul(&mut fast, &weights, &rows, width);
                Plain(&field).mat_mul(&mut plain, &weights, &rows, width);
                assert_eq!(fast, plain, "{field:?} {height} {width}");
            }
        }
    }
}

#[test]
fn euclidean_steps_match_the_default() {
    for field in kernel_fields() {
        for (m, n) in [(0, 2), (1, 0), (2, 1), (9, 8), (18, 18), (30, 3), (5, 20)] {
            for ([mut fast, b], w) in pairs(&field, m, n).zip(inputs(&field, 3)) {
                let mut plain = fast.clone();
                field.bulk().euclid_step(&mut fast, &b, &[w[0], w[1], w[2]]);
                Plain(&field).euclid_step(&mut plain, &b, &[w[0], w[1], w[2]]);
                assert_eq!(fast, plain, "{field:?} {m} {n}");
            }
        }
    }
}

#[test]
fn transforms_give_cyclic_products_at_every_kind_of_length() {
    for field in kernel_fields() {
        let bulk = field.bulk();
        for len in [1, 64, 96, 128, 768, 2048, 3 << 12] {
            let plan = bulk.plan(len).unwrap();
            let n = plan.len();
            for [a, b] in pairs(&field, n, n / 2 - 3).take(if n > 2000 { 2 } else { 4 }) {
                let [mut x, mut y, mut sum] = <[Spectrum; 3]>::default();
                bulk.forward(&plan, &a, &mut x);
                bulk.forward(&plan, &b, &mut y);
                plan.dot(&mut sum, &[(&x, &x), (&x, &y)]);
                let mut found = vec![0; n - 1];
                bulk.inverse(&plan, &mut sum, 1, &mut found);
                for k in [1, 2, n / 3, n / 2, n - 2, n - 1] {
                    let terms = a.iter().enumerate().chain(b.iter().enumerate());
                    let term = |(i, c): (usize, _)| field.mul(c, &a[(n + k - i) % n]);
                    let expected = terms.map(term).fold(0, |sum, t| field.add(&sum, &t));
                    assert_eq!(found[k - 1], expected, "{field:?} {n} {k}");
                }
            }
        }
    }
}

/// The coefficient of xᵏ in a·b modulo xⁿ − `wrap`, where n is the length of both.
fn wrapped_term(field: &RuntimePrimeField, [a, b]: [&[u64]; 2], wrap: u64, k: usize) -> u64 {
    a.iter().enumerate().fold(0, |sum, (i, c)| {
        let term = field.mul(c, &b[(a.len() + k - i) % a.len()]);
        field.add(&sum, &if i > k { field.mul(&term, &wrap) } else { term })
    })
}

#[test]
fn half_plans_give_twisted_products_and_graeffe_steps() {
    for field in kernel_fields() {
        let (bulk, minus_one) = (field.bulk(), field.modulus() - 1);
        let longest = if field.modulus() == 998_244_353 { 1 << 18 } else { 1 << 13 };
        for len in [1, 96, 128, 768, longest] {
            let n = bulk.plan(len).unwrap().len();
            let plans = bulk.plan(2 * n).unwrap().halves();
            for [a, b] in pairs(&field, n, n).take(if n > 2000 { 1 } else { 4 }) {
                let [x, y] = [&a, &b].map(|f| plans.each_ref().map(|p| transform(&field, p, f)));
                let mut spectrum = Spectrum::default();
                plans[0].fold_products(&mut spectrum, &x, &y);
                let folded = untransform(&field, &plans[0], &mut spectrum, n);
                plans[1].difference(&mut spectrum, &x[1], &y[1]);
                plans[1].mul_add(&mut spectrum, &y[1], &y[1], &y[1]);
                let twisted = untransform(&field, &plans[1], &mut spectrum, n);

                // a(x)·b(−x) has degree below 2n, and its even terms are half of the step's.
                let mut mirrored = b.clone();
                mirrored.iter_mut().skip(1).step_by(2).for_each(|c| *c = field.neg(c));
                let padded = [&a, &mirrored].map(|f| [&f[..], &vec![0; n]].concat());
                for k in [0, 1, n / 3, n / 2, n - 1] {
                    let expected = wrapped_term(&field, [&a, &b], minus_one, k);
                    assert_eq!(twisted[k], expected, "{field:?} {n} {k}");
                    let half = wrapped_term(&field, [&padded[0], &padded[1]], 0, 2 * k);
                    assert_eq!(folded[k], field.add(&half, &half), "{field:?} {n} {k}");
                }
            }
        }
    }
}

#[test]
fn the_longest_transform_for_a_number_of_primes_holds_the_largest_sum() {
    // With 19, 44 and 64 bits, one more prime is needed from about 2^10, 2^10 and 2^20.
    for (bits, lens) in
        [(19, [768, 1024, 1536]), (44, [768, 1024, 1536]), (64, [3 << 18, 1 << 20, 1 << 17])]
    {
        let p = (0..=u64::MAX >> (64 - bits)).rev().find(|&n| is_prime(n)).unwrap();
        let field = RuntimePrimeField::new(p).unwrap();
        for n in lens {
            let (bulk, [mut x, mut sum]) = (field.bulk(), <[Spectrum; 2]>::default());
            let (plan, mut coeffs) = (bulk.plan(n).unwrap(), vec![p - 1; n]);
            bulk.forward(&plan, &coeffs, &mut x);
            plan.dot(&mut sum, &[(&x, &x), (&x, &x)]);
            bulk.inverse(&plan, &mut sum, 0, &mut coeffs);
            assert!(coeffs.iter().all(|&c| c == 2 * n as u64 % p), "{p} {n}");
        }
    }
}

#[test]
fn the_fused_ladder_matches_repeated_shifts() {
    for field in kernel_fields() {
        for n in [2, 3, 4, 5, 6, 7, 8, 9, 21] {
            for mut f in inputs(&field, n) {
                f.push(1);
                let mut power = vec![0; n];
                power[0] = 1;
                for exponent in 0..200u32 {
                    if exponent < 25 || exponent % 29 == 0 {
                        assert_eq!(
                            field.kernels().power(&f, None, &exponent.into()),
                            power,
                            "{field:?}"
                        );
                    }
                    power.insert(0, 0);
                    let top = power.pop().unwrap();
                    power
                        .iter_mut()
                        .zip(&f)
                        .for_each(|(c, f)| *c = field.sub(c, &field.mul(&top, f)));
                }
            }
        }
    }
}
