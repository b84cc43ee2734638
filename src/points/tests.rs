//! Every method against Horner's rule, whether or not it would be chosen.

use alloc::vec::Vec;

use super::choose::{self, DftMethod, Evaluation, Roots, matrix_height};
use super::dft::{Dft, kernel_transform};
use super::prepared::Prepared;
use super::root_of_unity;
use crate::field::powers;
use crate::{BinaryField, Field, Poly, RuntimePrimeField, SeededRng};

fn gf(p: u64) -> RuntimePrimeField {
    RuntimePrimeField::new(p).unwrap()
}

#[test]
fn every_transform_gives_the_values_in_order() {
    fn check<F: Field>(field: &F, n: usize, has_kernel: bool) {
        let (omega, rng) = (root_of_unity(field, n as u64).unwrap(), &mut SeededRng::new(1));
        assert_eq!(kernel_transform(field, n).is_some(), has_kernel, "{n}");
        let symmetric = (n > 2 && field.characteristic().bit(0)).then_some(DftMethod::Symmetric);
        let kernel = has_kernel.then_some(DftMethod::Kernel);
        for method in [DftMethod::MixedRadix, DftMethod::Rectangle, DftMethod::Bluestein]
            .into_iter()
            .chain(kernel)
            .chain(symmetric)
        {
            let dft = Dft::new(method, field, &omega, n);
            for degree in [0, n / 2, n - 1] {
                let f = Poly::random_monic(field.clone(), degree, rng);
                let values: Vec<_> = powers(field, &omega).take(n).map(|x| f.eval(&x)).collect();
                assert_eq!(dft.apply(field, f.coeffs()), values, "{method:?} of length {n}");
            }
        }
    }
    // 7681 is 15·2⁹ + 1.
    for n in [2, 3, 4, 5, 12, 15, 16, 30, 32, 96, 160, 256] {
        check(&gf(7681), n, matches!(n, 32 | 96 | 256));
    }
    check(&gf(257), 256, true);
    check(&gf((63 << 44) + 1), 192, true);
    check(&gf(u64::MAX - (1 << 32) + 2), 255, false);
    check(&BinaryField::<u32>::with_degree(8).unwrap(), 255, false);
}

#[test]
fn every_method_of_evaluation_gives_the_same_values() {
    let (field, rng) = (gf(7681), &mut SeededRng::new(2));
    for n in [2, 8, 10, 40] {
        let omega = root_of_unity(&field, n as u64).unwrap();
        let points: Vec<_> = powers(&field, &omega).take(n).map(|x| field.mul(&x, &17)).collect();
        let prepared = Prepared::new(&field, points.clone());
        let height = matrix_height::<RuntimePrimeField>(n);
        // The matrix is not built for the short polynomials that come first.
        for len in [1, n / 2, n, n + 1, 3 * n + 1, height - 1, height, 2 * height, 1, n] {
            let f = Poly::random_monic(field.clone(), len - 1, rng);
            let values: Vec<_> = points.iter().map(|x| f.eval(x)).collect();
            for method in
                [Evaluation::Horner, Evaluation::Matrix, Evaluation::Transform, Evaluation::Tree]
            {
                assert_eq!(prepared.eval_by(method, &f), values, "{method:?}, {n} points, {len}");
            }
        }
    }
}

#[test]
fn a_coset_is_recognised_in_any_order_and_nothing_else_is() {
    let is_coset = |points: &[u64]| Prepared::new(&gf(13), points.to_vec()).coset().is_some();
    assert!(is_coset(&[1, 5, 12, 8]) && is_coset(&[1, 12, 5, 8]) && is_coset(&[10, 3, 2, 11]));
    assert!(is_coset(&Vec::from_iter(1..13)));
    for points in [&[][..], &[1], &[0, 1], &[1, 0], &[1, 2, 4], &[1, 5, 12, 7], &[1, 12, 0, 8]] {
        assert!(!is_coset(points), "{points:?}");
    }
    // The first two have the same eighth power, but 8 does not divide 12.
    assert!(!is_coset(&[1, 12, 2, 3, 4, 5, 6, 7]));
}

#[test]
fn each_method_serves_its_kind_of_input() {
    let (babybear, goldilocks) = (gf((15 << 27) + 1), gf(u64::MAX - (1 << 32) + 2));
    assert_eq!(choose::roots(&babybear, 255, 2), Roots::Search);
    assert_eq!(choose::roots(&babybear, 255, 16), Roots::Evaluate);
    assert_eq!(choose::roots(&babybear, 10_000, 16), Roots::Search);

    let evaluation = |n, len, is_coset| {
        let height = matrix_height::<RuntimePrimeField>(n);
        choose::evaluation(&babybear, n, len, height, || is_coset)
    };
    assert_eq!(evaluation(80, 80, true), Evaluation::Transform);
    assert_eq!(evaluation(48, 48, true), Evaluation::Matrix);
    assert_eq!(evaluation(32, 5000, false), Evaluation::Matrix);
    assert_eq!(evaluation(1024, 8, true), Evaluation::Matrix);
    assert_eq!(evaluation(1024, 1024, true), Evaluation::Transform);
    assert_eq!(evaluation(1024, 1024, false), Evaluation::Tree);
    assert_eq!(evaluation(1 << 20, 8, false), Evaluation::Horner);

    let binary = BinaryField::<u64>::with_degree(64).unwrap();
    assert_eq!(choose::evaluation(&binary, 85, 85, 1024, || true), Evaluation::Matrix);

    assert_eq!(choose::transform(&babybear, 80), DftMethod::Rectangle);
    assert_eq!(choose::transform(&gf((1 << 61) - 1), 41), DftMethod::Symmetric);
    assert_eq!(choose::transform(&babybear, 1024), DftMethod::Kernel);
    assert_eq!(choose::transform(&babybear, 5 * 1024), DftMethod::Bluestein);
    assert_eq!(choose::transform(&goldilocks, 5 * 1024), DftMethod::MixedRadix);
    assert_eq!(choose::transform(&goldilocks, 257), DftMethod::Bluestein);
}
