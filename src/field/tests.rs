//! The word kernels against the plain defaults, on every back end.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;
use once_cell::race::OnceBox;

use super::{Bulk, Field, Plain, RuntimePrimeField};
use crate::kernel::Cpu;
use crate::kernel::modpow::PowerMethod;
use crate::kernel::transform::{Need, Pointwise, Spectrum};
use crate::kernel::word::{SIDE_BY_SIDE, WordModulus, is_prime, primes_around_limits};
use crate::{Poly, SeededRng};

/// A field on each back end for primes on both sides of every size limit in the kernels.
pub(crate) fn kernel_fields() -> impl Iterator<Item = RuntimePrimeField> {
    let direct = (1..1 << 30).rev().map(|k| k * (3 << 18) + 1).find(|&n| is_prime(n));
    // The last prime with many roots of unity whose residues are packed, and one just past it.
    let packed = [16383 << 17 | 1, 16410 << 17 | 1];
    let primes = [2, 3, 97, 998_244_353, u64::MAX - 58].into_iter().chain(direct).chain(packed);
    primes.chain(primes_around_limits()).flat_map(|p| {
        Cpu::each_simd().map(move |b| RuntimePrimeField::on_cpu(WordModulus::new(p), b))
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
        for (count, height, width) in [
            (1, 1, 1),
            (1, 7, 70),
            (3, 5, 67),
            (1, 2100, 3),
            (2, 140, 9),
            (9, 33, 200),
            (3, 31, 5),
            (10, 140, 50),
        ] {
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
fn large_combinations_match_the_default_on_both_sides_of_the_cut_off_for_limbs() {
    for field in kernel_fields().filter(|field| field.modulus() == u64::MAX - 58) {
        for (count, height, width) in [(15, 32, 500), (17, 67, 501)] {
            for [weights, rows] in pairs(&field, count * height, height * width).take(2) {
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
fn products_of_like_terms_match_the_default() {
    for field in kernel_fields() {
        for [mut fast, b] in [1, 8, 13].into_iter().flat_map(|n| pairs(&field, n, n + 1)) {
            let mut plain = fast.clone();
            field.bulk().mul_each(&mut fast, &b);
            Plain(&field).mul_each(&mut plain, &b);
            assert_eq!(fast, plain, "{field:?}");
        }
    }
}

#[test]
fn fused_runs_of_euclid_match_long_division_whatever_the_quotients() {
    let rng = &mut SeededRng::new(1);
    for field in kernel_fields() {
        let poly = |coeffs| Poly::new(field.clone(), coeffs);
        for (last, drops) in
            [(0, &[1, 1, 1, 1, 1, 1, 1, 1, 1][..]), (5, &[1, 7, 2, 1, 16, 0]), (1, &[0])]
        {
            // The remainders, from zero up.
            let mut chain = vec![poly(vec![]), Poly::random_monic(field.clone(), last, rng)];
            for (i, &drop) in drops.iter().enumerate() {
                chain
                    .push(Poly::random_monic(field.clone(), drop, rng) * &chain[i + 1] + &chain[i]);
            }
            let [.., b, a] = &chain[..] else { unreachable!() };
            assert_eq!(poly(field.bulk().gcd(a.coeffs(), b.coeffs()).unwrap()).monic(), chain[1]);
            for pair in chain[..chain.len() - 1].windows(2) {
                let rows = field.bulk().cofactors([a.coeffs(), b.coeffs()], pair[0].coeffs().len());
                let found = rows.unwrap().map(|[s, t]| (poly(s) * a + poly(t) * b).monic());
                assert_eq!(found, [pair[1].clone(), pair[0].clone()], "{field:?} {drops:?}");
            }
        }
    }
}

#[test]
fn fused_multiples_and_powers_of_a_residue_match_products_and_remainders() {
    for field in kernel_fields() {
        let poly = |coeffs: &[u64]| Poly::new(field.clone(), coeffs.to_vec());
        for [f, b] in [2, 7, 21].into_iter().flat_map(|n| pairs(&field, n, n)) {
            let (n, f, table) = (b.len(), [&f[..], &[1]].concat(), Default::default());
            let (mut rows, mut expected) = (b.repeat(6), poly(&b));
            assert!(field.bulk().multiples(&mut rows, &b, &f));
            for (row, exponent) in rows.chunks(n).zip(1u32..) {
                let power = field.kernels().power(&f, &table, Some(&b), &exponent.into());
                assert_eq!([poly(row), poly(&power)], [expected.clone(), expected.clone()]);
                expected = expected * poly(&b) % poly(&f);
            }
        }
    }
}

#[test]
fn powers_side_by_side_match_single_ones() {
    for field in kernel_fields().filter(|field| field.kernels().lanes == SIDE_BY_SIDE) {
        for n in [5, 8, 13, 36] {
            let (polys, exponent) = (inputs(&field, n), BigUint::from(0xb5a7_u32));
            let column = |i| core::array::from_fn(|lane| *polys[lane % 3].get(i).unwrap_or(&1));
            let found =
                field.kernels().powers_of_x(&Vec::from_iter((0..=n).map(column)), &exponent);
            for lane in 0..SIDE_BY_SIDE {
                let f = [&polys[lane % 3][..], &[1]].concat();
                let expected = field.kernels().power(&f, &Default::default(), None, &exponent);
                assert!(found.iter().map(|column| column[lane]).eq(expected), "{field:?} {n}");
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
            let (plan, mut coeffs) = (bulk.any_transform(Need::cyclic(n)).unwrap(), vec![p - 1; n]);
            plan.forward(&coeffs, &mut x);
            plan.pointwise(&mut sum, Pointwise::Dot([[&x; 2]; 2]));
            plan.inverse(&mut sum, 0, &mut coeffs);
            assert!(coeffs.iter().all(|&c| c == 2 * n as u64 % p), "{p} {n}");
        }
    }
}

#[test]
fn the_fused_powers_match_repeated_shifts() {
    for field in kernel_fields() {
        for n in [2, 3, 4, 5, 6, 7, 8, 9, 12, 13, 16, 17, 21, 24, 25, 38] {
            for mut f in inputs(&field, n) {
                f.push(1);
                let mut power = vec![0; n];
                power[0] = 1;
                for exponent in 0..200u32 {
                    if exponent < 25 || exponent % 29 == 0 {
                        assert_eq!(
                            field.kernels().power(&f, &Default::default(), None, &exponent.into()),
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

#[test]
fn powers_of_residues_match_big_integers_on_both_sides_of_each_kind_of_product() {
    let around =
        |limit: u64| [(0..limit).rfind(|&n| is_prime(n)), (limit..).find(|&n| is_prime(n))];
    for p in [1 << 32, 1 << 62].into_iter().flat_map(around).flatten().chain([3, u64::MAX - 58]) {
        let field = RuntimePrimeField::new(p).unwrap();
        for (a, exponent) in
            inputs(&field, 3).concat().into_iter().chain([0]).zip(inputs(&field, 10)[0].clone())
        {
            for exponent in [exponent, 1, 64].map(BigUint::from) {
                let expected = BigUint::from(a).modpow(&exponent, &p.into());
                assert_eq!(BigUint::from(field.pow(&a, &exponent)), expected, "{a} {p}");
            }
        }
    }
}

#[test]
fn every_method_gives_the_same_power_of_x_for_an_exponent_of_several_words() {
    let exponent = BigUint::from(0xb5a7_9e37_79b9_7f4a_7c15_u128);
    for field in kernel_fields() {
        let (kernels, p) = (field.kernels(), field.modulus());
        for n in [2, 6, 7, 8, 9, 14, 15, 24, 25] {
            let f = [&inputs(&field, n)[0][..], &[1]].concat();
            let method = PowerMethod::choose(p, kernels.lanes, &f, true, &exponent);
            assert!(matches!(n, 7 | 8) || (method == PowerMethod::Unrolled) == (n <= 6 && p > 2));
            assert!(n < 25 || method == PowerMethod::BostanMori);
            // Given as a base, x goes by plain squaring.
            let power = |base| kernels.power(&f, &OnceBox::new(), base, &exponent);
            assert_eq!(power(None), power(Some(&[0, 1])), "{field:?} {n}");
        }
    }
}
