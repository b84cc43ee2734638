//! The trace method alone, also on fields that `find_roots` would search exhaustively.

use core::ops::ControlFlow;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::*;
use crate::support::unwatched;
use crate::{BinaryField, ExtensionField, PrimeField, SeededRng};

/// Checks all three searches against the roots, which are distinct and ascending.
fn check<F: Field>(f: &Poly<F>, expected: &[F::Elem], stream: &mut Stream) {
    let mut found = unwatched(|watch| roots(f, stream, watch));
    found.sort();
    assert_eq!(found, expected);
    let one = unwatched(|watch| one_root(f, stream, watch));
    assert!(one.map_or(expected.is_empty(), |root| expected.contains(&root)));
    assert_eq!(unwatched(|w| split_part(f, w)), Poly::from_roots(f.field().clone(), expected));
}

fn check_by_brute_force<F: Field>(field: &F) {
    let mut stream = Stream::fixed();
    for degree in (1..=12).chain([25, 40, 67]) {
        let planted: Vec<_> = (0..degree).map(|_| field.random(&mut stream)).collect();
        let random = Poly::random_monic(field.clone(), degree, &mut stream);
        for f in [Poly::from_roots(field.clone(), &planted), &random * &random, random] {
            let elements = (0..).map_while(|index| field.elem_from_u64(index));
            let expected: Vec<_> = elements.filter(|x| field.is_zero(&f.eval(x))).collect();
            check(&f, &expected, &mut stream);
        }
    }
}

#[test]
fn roots_match_brute_force() {
    for degree in [1, 2, 3, 4, 7, 8, 10] {
        check_by_brute_force(&BinaryField::<u128>::with_degree(degree).unwrap());
    }
    let base = ExtensionField::with_degree(PrimeField::<2>, 2).unwrap();
    check_by_brute_force(&ExtensionField::with_degree(base, 2).unwrap());
}

/// The first polynomials come before the field has paid for its tables, and the rest after.
#[test]
fn the_formulas_solve_every_polynomial_over_tiny_fields() {
    for k in 1..=3 {
        let field = BinaryField::<u8>::with_degree(k).unwrap();
        for (degree, n) in (1..=4).flat_map(|d| (0..1usize << (k * d)).map(move |n| (d, n))) {
            let tail = (0..degree).map(|i| (n >> (k * i)) as u8 % (1 << k));
            let f = Poly::from_vec(&field, tail.chain([1]).collect());
            let expected: Vec<_> = (0..1 << k).filter(|x| f.eval(x) == 0).collect();
            check(&f, &expected, &mut Stream::fixed());
        }
    }
}

#[test]
fn planted_roots_are_found_on_both_sides_of_each_cut_off() {
    let mut stream = Stream::fixed();
    for (k, degree) in [(128, 2), (128, 30), (65, 3), (65, 260), (13, 500), (13, 1100)] {
        let field = BinaryField::<u128>::with_degree(k).unwrap();
        let mut planted: Vec<_> = (0..degree).map(|_| field.random(&mut stream)).collect();
        let f = Poly::from_roots(field, &planted);
        planted.sort();
        planted.dedup();
        check(&f, &planted, &mut stream);
    }
}

/// The watch is polled once for each squaring, trace and reduction of a trace.
#[test]
fn subspaces_and_progressions_take_about_as_many_steps_as_random_roots() {
    let field = BinaryField::<u128>::with_degree(64).unwrap();
    let steps = |planted: Vec<u128>| {
        let (f, count) = (Poly::from_roots(field.clone(), &planted), AtomicUsize::new(0));
        let callback = |_| {
            count.fetch_add(1, Relaxed);
            ControlFlow::Continue(())
        };
        let mut stream = Stream::fixed();
        for _ in 0..8 {
            let found = Watch::run(Some(&callback), |watch| roots(&f, &mut stream, watch));
            assert_eq!(found.unwrap().len(), planted.len());
        }
        count.into_inner()
    };
    let mut rng = SeededRng::new(1);
    let random = steps((0..64).map(|_| field.random(&mut rng)).collect());
    assert!(steps((0..64).collect()) < 5 * random);
    assert!(steps((0..64).map(|n| n << 58 | 5).collect()) < 5 * random);
    assert!(steps((0..64).map(|n| 1 << n).collect()) < 5 * random);
    assert!(steps((0..64).map(|n| 1000 + 7 * n).collect()) < 5 * random);
}

#[test]
fn a_search_can_be_cancelled() {
    let f = Poly::from_roots(BinaryField::<u128>::with_degree(64).unwrap(), &[1, 2, 3, 4]);
    let stop = |_| ControlFlow::Break(());
    assert!(Watch::run(Some(&stop), |watch| roots(&f, &mut Stream::fixed(), watch)).is_err());
}
