//! The conformance suites: each operation of each instruction set against its definition.

use alloc::vec;
use alloc::vec::Vec;
use std::io::Write;

use rand_core::Rng;

use super::*;
use crate::SeededRng;
use crate::kernel::carryless::{HIGH_LOW, LOW_HIGH};
use crate::kernel::halfwords::{Block, LANES};
use crate::kernel::simd::{MAX_LANES, Twice};

#[test]
#[allow(clippy::explicit_write, reason = "the harness would hide what `eprintln!` writes")]
fn the_sets_that_this_cpu_lacks_are_named() {
    let simd = SimdSet::listed().map(|(name, set)| (name, set.is_some()));
    let carryless = CarrylessSet::listed().map(|(name, set)| (name, set.is_some()));
    for (name, is_here) in simd.chain(carryless).chain([("Adx", Adx::detect().is_some())]) {
        assert!(is_here || !["Model", "Portable"].contains(&name));
        if !is_here {
            writeln!(std::io::stderr(), "skipped: {name}, which this CPU or build lacks").unwrap();
        }
    }
}

/// The lanes of `a`.
#[inline(always)]
fn lanes<S: Simd>(simd: S, a: S::Vector) -> Vec<u64> {
    let mut words = vec![0; S::LANES];
    simd.store(&mut words, a);
    words
}

#[track_caller]
fn assert_lanes(found: Vec<u64>, lane: &dyn Fn(usize) -> u64) {
    assert_eq!(found, Vec::from_iter((0..found.len()).map(lane)));
}

fn check_moves<S: Simd>(simd: S, a: &[u64], b: &[u64]) {
    let (n, x, y) = (S::LANES, simd.load(a), simd.load(b));
    assert!(n.is_power_of_two() && n <= MAX_LANES);
    assert_lanes(lanes(simd, x), &|i| a[i]);
    assert_lanes(lanes(simd, simd.splat(a[0])), &|_| a[0]);
    for len in 0..=n + 1 {
        assert_lanes(lanes(simd, simd.load_some(&a[..len])), &|i| if i < len { a[i] } else { 0 });
        let mut words = b.to_vec();
        simd.store_some(&mut words[..len], x);
        assert_lanes(words, &|i| if i < len.min(n) { a[i] } else { b[i] });
    }
    for run in (0..n.ilog2()).map(|power| 1 << power) {
        assert_lanes(lanes(simd, simd.load_spread(&a[..n / run])), &|i| a[i / run]);
        let [first, second] = simd.interleave(x, y, run);
        assert_lanes(lanes(simd, first), &|i| if i & run == 0 { a[i] } else { b[i - run] });
        assert_lanes(lanes(simd, second), &|i| if i & run == 0 { a[i + run] } else { b[i] });
    }
}

fn check_integers<S: Simd>(simd: S, a: &[u64], b: &[u64]) {
    let (x, y) = (simd.load(a), simd.load(b));
    assert_lanes(lanes(simd, simd.add(x, y)), &|i| a[i].wrapping_add(b[i]));
    assert_lanes(lanes(simd, simd.sub(x, y)), &|i| a[i].wrapping_sub(b[i]));
    assert_lanes(lanes(simd, simd.and(x, y)), &|i| a[i] & b[i]);
    assert_lanes(lanes(simd, simd.shift_right(x, 52)), &|i| a[i] >> 52);
    let sum = |i: usize| a[i].wrapping_add(b[i] * (a[i] >> 63));
    assert_lanes(lanes(simd, simd.add_if_negative(x, y)), &sum);
}

fn check_doubles<S: Simd>(simd: S, a: &[u64], b: &[u64]) {
    let integers = |words: &[u64]| Vec::from_iter(words.iter().map(|&w| (w as i64 >> 13) as u64));
    let (a, b) = (integers(a), integers(b));
    let (x, y) = (simd.to_float(simd.load(&a)), simd.to_float(simd.load(&b)));
    let check = |vector, lane: &dyn Fn(f64, f64) -> f64| {
        let lane = |i: usize| lane(a[i] as i64 as f64, b[i] as i64 as f64).to_bits();
        assert_lanes(lanes(simd, vector), &lane);
    };
    check(simd.fadd(x, y), &|a, b| a + b);
    check(simd.fsub(x, y), &|a, b| a - b);
    check(simd.fmul(x, y), &|a, b| a * b);
    check(simd.fma(x, simd.fsplat(3.0), y), &|a, b| 3.0 * a + b);
    check(simd.fnma(x, simd.fsplat(3.0), y), &|a, b| b - 3.0 * a);
    // Only a fused product can tell what rounding dropped.
    let dropped = |a: f64, b: f64| if S::IS_FUSED { (-a).mul_add(b, a * b) } else { 0.0 };
    check(simd.fnma(x, y, simd.fmul(x, y)), &dropped);
    check(simd.fma(simd.fsub(simd.splat(0), x), y, simd.fmul(x, y)), &dropped);
    check(simd.fmul_round(x, simd.fsplat(0.25)), &|a, _| (a / 4.0).round_ties_even() + 0.0);
    let high = |a: f64| (a / 256.0).round_ties_even() * 256.0 + 0.0;
    check(simd.fsplit(x, 8)[0], &|a, _| high(a));
    check(simd.fsplit(x, 8)[1], &|a, _| a - high(a));
    assert_lanes(lanes(simd, simd.to_integer(simd.fsub(x, simd.fsplat(0.25)))), &|i| a[i]);
}

fn check_lanes<S: Simd>(simd: S) {
    let mut rng = SeededRng::new(3);
    for _ in 0..50 {
        let [a, b] = [(); 2].map(|()| [(); MAX_LANES + 2].map(|()| rng.next_u64()));
        check_moves(simd, &a, &b);
        check_integers(simd, &a, &b);
        if S::LaneMultiplier::HAS_DOUBLES {
            check_doubles(simd, &a, &b);
        }
    }
}

#[test]
fn every_set_of_lanes_does_what_its_trait_says() {
    for cpu in Cpu::each_simd() {
        with_simd!(cpu.simd, |simd| check_lanes(simd));
    }
    check_lanes(Twice::<Twice<OneLane>>::detect().unwrap());
}

#[test]
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
fn the_halves_of_lanes_do_what_their_trait_says() {
    model::EightLanes::detect().into_iter().for_each(check_halves);
    x86::Avx2::detect().into_iter().for_each(check_halves);
    x86::Avx512::detect().into_iter().for_each(check_halves);
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
fn check_halves(simd: impl crate::kernel::simd::Mul32) {
    let mut rng = SeededRng::new(4);
    let [a, b] = [(); 2].map(|()| [(); MAX_LANES].map(|()| rng.next_u64()));
    let (x, y, low) = (simd.load(&a), simd.load(&b), |word: u64| word % (1 << 32));
    assert_lanes(lanes(simd, simd.mul_halves(x, y)), &|i| low(a[i]) * low(b[i]));
    assert_lanes(lanes(simd, simd.join_halves(x, y)), &|i| low(a[i]) + (b[i] - low(b[i])));
    assert_lanes(lanes(simd, simd.swap_halves(x)), &|i| a[i].rotate_left(32));
    let check = |vector, half: fn(u32, u32) -> u32| {
        let half = |i: usize, at| u64::from(half((a[i] >> at) as u32, (b[i] >> at) as u32)) << at;
        assert_lanes(lanes(simd, vector), &|i| half(i, 0) | half(i, 32));
    };
    check(simd.add_32(x, y), u32::wrapping_add);
    check(simd.sub_32(x, y), u32::wrapping_sub);
    check(simd.mul_32(x, y), u32::wrapping_mul);
    check(simd.min_32(x, y), u32::min);
}

fn shift_and_add(a: u64, b: u64) -> u128 {
    (0..64).filter(|i| a >> i & 1 == 1).fold(0, |sum, i| sum ^ u128::from(b) << i)
}

struct Check([u64; 4], [u64; 4]);

impl CarrylessKernel for Check {
    type Output = ();

    #[inline(always)]
    fn run<C: Carryless>(self, cpu: C) {
        let Self(a, b) = self;
        assert_eq!(cpu.mul(a[0], b[0]), shift_and_add(a[0], b[0]));
        assert_eq!(cpu.mul_low(a[0], b[0]), shift_and_add(a[0], b[0]) as u64);
        assert_eq!(cpu.square(a[0]), shift_and_add(a[0], a[0]));

        let check = |vector, lane: &dyn Fn(usize) -> u64| {
            let mut lanes = [0u64; 4];
            cpu.store(&mut lanes, vector);
            (0..2 * C::BLOCKS).for_each(|i| assert_eq!(lanes[i], lane(i)));
        };
        let (x, y) = (cpu.load(&a), cpu.load(&b));
        let half = |block: u128, i: usize| (block >> (i % 2 * 64)) as u64;
        check(cpu.mul_blocks::<HIGH_LOW>(x, y), &|i| half(shift_and_add(a[i | 1], b[i & 2]), i));
        check(cpu.mul_blocks::<LOW_HIGH>(x, y), &|i| half(shift_and_add(a[i & 2], b[i | 1]), i));
        check(cpu.mul_lanes(x, y), &|i| shift_and_add(a[i], b[i]) as u64);
        check(cpu.lows(x, y), &|i| [a, b][i % 2][i & 2]);
        check(cpu.highs(x, y), &|i| [a, b][i % 2][i | 1]);
        check(cpu.xor(cpu.shl(x, 5), cpu.shr(y, 63)), &|i| a[i] << 5 ^ b[i] >> 63);
        check(cpu.xor(cpu.shl(x, 64), cpu.shr(y, 64)), &|_| 0);
        for len in 0..16 * C::BLOCKS {
            let bytes = a.map(u64::to_le_bytes);
            let kept = |i: usize| !u64::MAX.unbounded_shl(8 * len.saturating_sub(8 * i) as u32);
            check(cpu.load_short(&bytes.as_flattened()[..len]), &|i| a[i] & kept(i));
        }

        let nibbles = 0x0f0f_0f0f_0f0f_0f0f;
        let reversal = cpu.splat_block(0x0001_0203_0405_0607_0809_0a0b_0c0d_0e0f);
        check(cpu.look_up(reversal, cpu.and(x, cpu.splat(nibbles))), &|i| !a[i] & nibbles);
    }
}

#[test]
fn every_carryless_product_matches_shift_and_add() {
    let mut rng = SeededRng::new(1);
    for cpu in Cpu::each_carryless() {
        cpu.run(Check([u64::MAX; 4], [u64::MAX; 4]));
        for _ in 0..100 {
            let mut draw = || [(); 4].map(|()| rng.next_u64());
            cpu.run(Check(draw(), draw()));
        }
    }
}

#[test]
fn both_forms_carry_as_wide_integers_do() {
    use carry::{add_product, add_with_carry, sub_with_borrow};
    const WORDS: [u64; 5] = [0, 1, 1 << 63, u64::MAX - 1, u64::MAX];
    for (a, b) in WORDS.into_iter().flat_map(|a| WORDS.map(|b| (a, b))) {
        assert_eq!(portable::wide::by_halves(a, b), u128::from(a) * u128::from(b));
        let high = (i128::from(a as i64) * i128::from(b as i64)) >> 64;
        assert_eq!(i128::from(mul_high_signed(a as i64, b as i64)), high);
        for carry in [false, true] {
            let sum = i128::from(a) + i128::from(b) + i128::from(carry);
            let sums =
                [add_with_carry, portable::carry::add_with_carry].map(|add| add(a, b, carry));
            assert_eq!(sums, [(sum as u64, sum >> 64 != 0); 2]);
            let gap = i128::from(a) - i128::from(b) - i128::from(carry);
            let gaps =
                [sub_with_borrow, portable::carry::sub_with_borrow].map(|sub| sub(a, b, carry));
            assert_eq!(gaps, [(gap as u64, gap < 0); 2]);
        }
        for add in [add_product, portable::carry::add_product] {
            // The column starts at 6·2^128 − 1.
            let (mut column, product) = ([!0, !0, 5], u128::from(a) * u128::from(b));
            add(&mut column, a, b);
            let low = product.wrapping_sub(1);
            assert_eq!(column, [low as u64, (low >> 64) as u64, 5 + u64::from(product > 0)]);
        }
    }
}

#[test]
fn both_forms_reduce_every_lane_value() {
    for p in [2, 3, 17, 61] {
        for (first, len) in (0..=u16::MAX).step_by(LANES).zip((0..=LANES).cycle()) {
            let row = core::array::from_fn(|i| first + i as u16);
            let expected: Block = core::array::from_fn(|i| if i < len { row[i] % p } else { 0 });
            let used = (0..LANES).filter(|&i| expected[i] != 0).map(|i| 1 << i).sum::<u32>();
            let (mut fast, mut slow, reciprocal) =
                ([0; LANES], [0; LANES], ((1 << 16) / u32::from(p)) as u16);
            halfwords::add_multiple(&mut fast, 1, &row);
            portable::halfwords::add_multiple(&mut slow, 1, &row);
            assert_eq!((halfwords::reduce(&mut fast, p, reciprocal, len), fast), (used, expected));
            assert_eq!(
                (portable::halfwords::reduce(&mut slow, p, reciprocal, len), slow),
                (used, expected)
            );
        }
    }
}
