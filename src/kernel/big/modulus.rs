//! Arithmetic on single residues modulo a prime of at most N limbs.

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use num_bigint::BigUint;

use super::BigResidue;
use super::limbs::{Column, add_into, in_fours, sub_into, unrolled};
use super::long;
use super::pseudo_mersenne::PseudoMersenne;
use super::wide::Wide;
use crate::kernel::Cpu;
use crate::kernel::arch::Adx;
use crate::kernel::word::{inverse_mod_word, mul_wide};
use crate::support::power;

/// From this length of an exponent, in bits, Montgomery's form repays converting to it and back.
const MONTGOMERY_BITS: u64 = 10;

/// A prime p < B^N with the constants that replace division by it.
///
/// Operands and results are least non-negative residues unless a method says otherwise.
#[derive(Clone, Debug)]
pub(crate) struct BigModulus<const N: usize> {
    pub p: BigResidue<N>,
    shape: Shape,
    adx: Option<Adx>,
    /// −1/p modulo B, if p is odd.
    neg_inverse: u64,
    /// The place of each digit of a [`Wide`] as a weight, that is, times 2^`radix_bits` modulo p.
    /// A digit is a limb, or half of one if p is narrow.
    places: Vec<[u64; N]>,
    /// B^(2N) mod p.
    montgomery_square: [u64; N],
}

/// What decides how to reduce.
#[derive(Clone, Copy, Debug)]
enum Shape {
    PseudoMersenne(PseudoMersenne),
    /// Above 2·B^(N − 1).
    Full,
    /// Any other odd prime.
    Narrow,
    Two,
}

impl Shape {
    fn is_narrow(self) -> bool {
        matches!(self, Self::Narrow | Self::Two)
    }

    fn radix_bits(self) -> usize {
        if matches!(self, Self::Two) { 0 } else { 128 }
    }
}

impl<const N: usize> BigModulus<N> {
    #[inline(never)]
    pub fn new(p: &BigUint) -> Self {
        let shape = match PseudoMersenne::of(p, N) {
            Some(form) => Shape::PseudoMersenne(form),
            None if !p.bit(0) => Shape::Two,
            None if p.bits() + 62 >= 64 * N as u64 => Shape::Full,
            None => Shape::Narrow,
        };
        let two_to = |bits: usize| BigResidue::truncating(&((BigUint::ONE << bits) % p)).0;
        let digit_bits = if shape.is_narrow() { 32 } else { 64 };
        let places = (0..64 * (2 * N + 1)).step_by(digit_bits);
        let limbs = BigResidue::truncating(p);
        Self {
            p: limbs,
            shape,
            adx: Cpu::best().adx(),
            neg_inverse: inverse_mod_word(limbs.0[0]).wrapping_neg(),
            places: places.map(|bit| two_to(bit + shape.radix_bits())).collect(),
            montgomery_square: two_to(128 * N),
        }
    }

    /// The power of two that [`combination`](Self::combination) divides by.
    pub fn radix_bits(&self) -> usize {
        self.shape.radix_bits()
    }

    #[inline(always)]
    pub fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let mut sum = *a;
        let carry = add_into(&mut sum, b, false);
        self.reduce_once(sum, carry)
    }

    #[inline(always)]
    pub fn sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let mut difference = *a;
        let borrow = sub_into(&mut difference, b);
        add_into(&mut difference, &self.p_if(borrow), false);
        difference
    }

    pub fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.reduce(&Wide::product(a, b))
    }

    pub fn square(&self, a: &[u64; N]) -> [u64; N] {
        self.reduce(&Wide::square(a))
    }

    #[inline(never)]
    pub fn pow(&self, a: &[u64; N], exponent: &BigUint) -> [u64; N] {
        let one = BigResidue::from_word(1).0;
        if exponent.bits() < MONTGOMERY_BITS || !matches!(self.shape, Shape::Full | Shape::Narrow) {
            return power(a, exponent, |x| self.square(x), |x, y| self.mul(x, y)).unwrap_or(one);
        }
        let base = self.montgomery_mul(a, &self.montgomery_square);
        let square = |x: &[u64; N]| self.divide_by_radix(&Wide::square(x));
        power(&base, exponent, square, |x, y| self.montgomery_mul(x, y))
            .map_or(one, |power| self.montgomery_mul(&power, &one))
    }

    /// Any `x` modulo p.
    #[inline(always)]
    pub fn reduce(&self, x: &Wide<N>) -> [u64; N] {
        if let Shape::PseudoMersenne(form) = &self.shape
            && let Some((folded, carry)) = form.fold(x)
        {
            // It is nearly always reduced already, so a branch beats a selection.
            let reduced = !carry && folded[N - 1] < self.p.0[N - 1];
            return if reduced { folded } else { self.reduce_once(folded, carry) };
        }
        self.reduce_by_table(x)
    }

    /// Replaces the place of each high limb with its residue: N² + 4N + 2 multiplications, nearly
    /// all independent, where two of Montgomery's reductions and the product between take 3N² + 2N.
    #[inline(never)]
    fn reduce_by_table(&self, x: &Wide<N>) -> [u64; N] {
        let (limbs, weights) = (x.halves.as_flattened(), &self.places[..=2 * N]);
        if self.shape.is_narrow() {
            return self.reduce_narrow(x);
        }
        // The low N − 1 limbs are below p/2 as they stand, and only move up by B².
        self.divide_by_two_limbs(
            #[inline(always)]
            |column, k| {
                if 2 <= k && k <= N {
                    column.start_with(limbs[k - 2].into());
                }
                if k < N {
                    in_fours::<N>(
                        #[inline(always)]
                        |i| column.add_product(limbs[N - 1 + i], weights[N - 1 + i][k]),
                    );
                    column.add_product(limbs[2 * N - 1], weights[2 * N - 1][k]);
                    column.add_product(x.top, weights[2 * N][k]);
                }
            },
        )
    }

    #[inline(never)]
    fn reduce_narrow(&self, x: &Wide<N>) -> [u64; N] {
        let limbs = x.halves.as_flattened().iter().chain([&x.top]);
        self.combination(limbs.flat_map(|limb| [limb & 0xffff_ffff, limb >> 32]), &self.places)
    }

    /// The dot product over 2^[`radix_bits`](Self::radix_bits), for digits whose sum is below 2^63.
    #[inline(always)]
    pub fn combination(&self, digits: impl Iterator<Item = u64>, weights: &[[u64; N]]) -> [u64; N] {
        let mut sums = [0; N];
        for (digit, weight) in digits.zip(weights) {
            for k in 0..N {
                sums[k] += mul_wide(digit, weight[k]);
            }
        }
        if matches!(self.shape, Shape::Two) {
            return BigResidue::from_word(sums[0] as u64 & 1).0;
        }
        self.divide_by_two_limbs(
            #[inline(always)]
            |column, k| {
                if k < N {
                    column.start_with(sums[k]);
                }
            },
        )
    }

    /// x/B² modulo an odd p, for the x < B²·p whose column k < N + 2 holds what `fill` adds to it.
    #[inline(always)]
    fn divide_by_two_limbs(&self, fill: impl Fn(&mut Column, usize)) -> [u64; N] {
        // Adding (m₀ + m₁·B)·p clears the two low limbs (Montgomery).
        let (p, mut column, mut quotient) = (&self.p.0, Column::default(), [0; N]);
        fill(&mut column, 0);
        let m0 = self.clear_limb(&mut column);
        fill(&mut column, 1);
        column.add_product(m0, p.get(1).copied().unwrap_or(0));
        let m1 = self.clear_limb(&mut column);
        unrolled::<N>(
            #[inline(always)]
            |k| {
                fill(&mut column, k + 2);
                if k + 2 < N {
                    column.add_product(m0, p[k + 2]);
                }
                if k + 1 < N {
                    column.add_product(m1, p[k + 1]);
                }
                quotient[k] = column.shift();
            },
        );
        self.reduce_once(quotient, column.limb() != 0)
    }

    #[inline(never)]
    fn montgomery_mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.divide_by_radix(&Wide::product(a, b))
    }

    /// x/B^N modulo an odd p, for x < B^N·p (Montgomery).
    #[inline(always)]
    fn divide_by_radix(&self, x: &Wide<N>) -> [u64; N] {
        let (p, [low, high]) = (&self.p.0, &x.halves);
        if const { 3 <= N && N <= 8 }
            && let Some(adx) = self.adx
        {
            let mut window = *low;
            unrolled::<N>(
                #[inline(always)]
                |_| {
                    let m = window[0].wrapping_mul(self.neg_inverse);
                    adx.add_row(&mut window, p, m, 0);
                },
            );
            let carry = add_into(&mut window, high, false);
            return self.reduce_once(window, carry);
        }
        if let Some(adx) = long::rows_for::<N>() {
            let mut halves = x.halves;
            let carry = long::clear_low_half(adx, halves.as_flattened_mut(), p, self.neg_inverse);
            return self.reduce_once(halves[1], carry);
        }
        let (mut column, mut m, mut quotient) = (Column::default(), [0; N], [0; N]);
        unrolled::<N>(
            #[inline(always)]
            |k| {
                column.start_with(low[k].into());
                column.add_products(&m, p, k, k);
                m[k] = self.clear_limb(&mut column);
            },
        );
        unrolled::<N>(
            #[inline(always)]
            |k| {
                column.start_with(high[k].into());
                column.add_products(&m, p, N + k, N);
                quotient[k] = column.shift();
            },
        );
        self.reduce_once(quotient, column.limb() != 0)
    }

    /// Finds the m for which adding m·p makes this column's limb zero, and moves to the next column.
    #[inline(always)]
    fn clear_limb(&self, column: &mut Column) -> u64 {
        let m = column.limb().wrapping_mul(self.neg_inverse);
        column.add_product(m, self.p.0[0]);
        column.shift();
        m
    }

    /// x + `carry`·B^N modulo p, if it is below 2p.
    #[inline(always)]
    fn reduce_once(&self, mut x: [u64; N], carry: bool) -> [u64; N] {
        let borrow = sub_into(&mut x, &self.p.0);
        add_into(&mut x, &self.p_if(borrow & !carry), false);
        x
    }

    /// p or zero, without a branch.
    #[inline(always)]
    fn p_if(&self, condition: bool) -> [u64; N] {
        *select_unpredictable(condition, &self.p.0, &[0; N])
    }
}
