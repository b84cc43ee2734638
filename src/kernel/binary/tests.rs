//! Every kernel on every instruction set, against shifts and additions.

use alloc::vec;
use alloc::vec::Vec;

use rand_core::Rng;

use super::*;
use crate::SeededRng;

/// Irreducible polynomials as degree and tail, sparse and dense.
const MODULI: [(u32, u128); 15] = [
    (1, 0),
    (1, 1),
    (5, 0x1d),
    (8, 0x1d),
    (8, 0xf9),
    (13, 0x1b),
    (16, 0x2b),
    (17, 0x9),
    (32, 0x8d),
    (36, (1 << 36) - 1),
    (60, (1 << 60) - 1),
    (64, 0x1b),
    (100, (1 << 100) - 1),
    (127, 0x3),
    (128, 0x87),
];

fn check<W: Word>(degree: u32, tail: u128, cpu: Cpu) {
    let field = Arithmetic::new(degree, W::truncate(tail), cpu);
    let (zero, mask) = (W::truncate(0), u128::MAX >> (128 - degree));
    let mul = |a: W, b: W| {
        let step = |sum: u128, i: u32| {
            (sum << 1 & mask) ^ ((sum >> (degree - 1)) * tail) ^ ((a.into() >> i & 1) * b.into())
        };
        W::truncate((0..degree).rev().fold(0, step))
    };
    let mut rng = SeededRng::new(degree.into());
    let mut draw = |len: usize| -> Vec<W> {
        let mut word = || match rng.next_u32() % 8 {
            0 => 0,
            1 => u128::MAX,
            _ => u128::from(rng.next_u64()) << 64 | u128::from(rng.next_u64()),
        };
        (0..len).map(|_| W::truncate(word() & mask)).collect()
    };
    let dot = |terms: &mut dyn Iterator<Item = (W, W)>| terms.fold(zero, |s, (a, b)| s ^ mul(a, b));

    for (i, (a, b)) in draw(50).into_iter().zip(draw(50)).enumerate() {
        if i == 25 {
            assert_eq!(field.logs(1 << 16).is_some(), degree <= 16);
        }
        assert_eq!((field.mul(a, b), field.square(a)), (mul(a, b), mul(a, a)));
        assert_eq!(field.sqrt(mul(a, a)), a);
        assert!(a == zero || mul(a, field.inv(a)) == W::truncate(1));
    }
    if let Some(logs) = field.logs(0).filter(|_| field.is_sliceable()) {
        // Shorter than a lane, as long as one, and longer.
        for count in [5, 31, 32, 70].into_iter().take(if degree == 16 { 1 } else { 4 }) {
            let (mut planted, mut f) = (draw(count), vec![W::truncate(1)]);
            for &root in &planted {
                f.insert(0, zero);
                (1..f.len()).for_each(|i| f[i - 1] = f[i - 1] ^ field.mul(root, f[i]));
            }
            let mut found = field.zeros(logs, &f);
            found.sort();
            planted.sort();
            planted.dedup();
            assert_eq!(found, planted);
        }
    }
    for len in [1, 2, 3, 4, 7, 8, 9, 16, 17, 31, 32, 33, 70, 128, 201] {
        let (a, b) = (draw(len), draw(len % 6 + 1));
        let at = |f: &[W], i: Option<usize>| *i.and_then(|i| f.get(i)).unwrap_or(&zero);
        for (x, y, start) in [(&a, &b, 0), (&b, &a, len / 2), (&b, &b, 1)] {
            let mut out = draw(len + 8);
            field.product(&mut out, x, y, start);
            for (k, c) in (start..).zip(out) {
                let long = if core::ptr::eq(x, y) { &b } else { &a };
                let mut terms = (0..b.len()).map(|j| (b[j], at(long, k.checked_sub(j))));
                assert_eq!(c, dot(&mut terms));
            }
        }

        let (weights, rows, mut out) = (draw(6), draw(3 * len), vec![zero; 2 * len]);
        field.mat_mul(&mut out, &weights, &rows, len);
        for (i, c) in out.into_iter().enumerate() {
            let mut terms = (0..3).map(|j| (weights[i / len * 3 + j], rows[j * len + i % len]));
            assert_eq!(c, dot(&mut terms));
        }

        let [s, u, v] = [weights[0], weights[1], weights[2]];
        for b in [draw(len / 2), draw(len - 1), draw(len + 3)] {
            let mut out = a.clone();
            field.euclid_step(&mut out, &b, &[s, u, v]);
            for (i, c) in out.into_iter().enumerate() {
                let terms = [(s, a[i]), (u, at(&b, Some(i))), (v, at(&b, i.checked_sub(1)))];
                assert_eq!(c, dot(&mut terms.into_iter()));
            }
        }
    }
}

#[test]
fn logarithms_are_built_only_once_use_has_paid_for_them() {
    let field = Arithmetic::<u16>::new(13, 0x1b, Cpu::best());
    (0..100).for_each(|a| _ = field.mul(a, 3));
    assert!(field.logs.built().is_none());
    (0..1 << 13).for_each(|a| _ = field.mul(a, 3));
    assert!(field.logs.built().is_some());
}

fn check_word<W: Word>() {
    for (degree, tail) in MODULI.into_iter().filter(|&(degree, _)| degree <= W::WIDTH) {
        Cpu::each_carryless().for_each(|cpu| check::<W>(degree, tail, cpu));
    }
}

#[test]
fn kernels_match_shift_and_add_on_every_word_and_instruction_set() {
    check_word::<u8>();
    check_word::<u16>();
    check_word::<u32>();
    check_word::<u64>();
    check_word::<u128>();
}
