//! Reduction in lanes: from a sum T to a number below 2p that is congruent to T/R.
//!
//! Montgomery's reduction would clear the D + 1 low columns in turn, each by adding a multiple of p
//! that depends on the one before. That chain is slow, so only the last two columns are cleared so.
//! The others are replaced all at once, each by its digit times a residue from a table.

use alloc::vec::Vec;

use num_bigint::BigUint;

use super::digits::DigitProduct;
use super::planes::{Planes, digit};
use super::sum::{ColumnSum, Number, carry_out, carry_through};
use super::{DIGIT_BITS, DIGIT_MASK, digit_count, pay_on};
use crate::kernel::Cpu;
use crate::kernel::arrays::inline_from_fn;
use crate::kernel::big::BigResidue;
use crate::kernel::big::limbs::{straight, sub_into};
use crate::kernel::simd::{MAX_LANES, Simd};
use crate::kernel::word::inverse_mod_word;

/// What the lanes need to know of an odd p, whatever their type.
#[derive(Clone, Debug)]
pub(in crate::kernel::big) struct LaneConstants {
    digits: usize,
    /// The digits of p, of 2p, of R² mod p, and of 2^(−52·k) mod p for 0 < k < D.
    table: Vec<u64>,
}

impl LaneConstants {
    /// The constants, if this CPU's lanes serve this prime in a field of so many limbs.
    #[inline]
    pub fn new(p: &BigUint, limbs: usize, cpu: Cpu) -> Option<Self> {
        let digits = digit_count(p.bits() as usize, limbs).filter(|_| p.bit(0) && pay_on(cpu))?;
        let mut numbers = Vec::from([p.clone(), p * 2u32]);
        numbers.push((BigUint::ONE << (2 * DIGIT_BITS * (digits + 1))) % p);
        // Adding m·p makes the low digit zero, so this divides by 2^52 and stays below p.
        let low = |n: &BigUint| n.iter_u64_digits().next().unwrap_or(0);
        let (neg_inverse, mut power) = (inverse_mod_word(low(p)).wrapping_neg(), BigUint::ONE);
        for _ in 1..digits {
            power =
                (p * (low(&power).wrapping_mul(neg_inverse) & DIGIT_MASK) + power) >> DIGIT_BITS;
            numbers.push(power.clone());
        }
        let mut table = Vec::new();
        for limbs in numbers.iter().map(BigUint::to_u64_digits) {
            table.extend((0..digits).map(|i| digit(&limbs, i)));
        }
        Some(Self { digits, table })
    }

    #[inline]
    pub fn digits(&self) -> usize {
        self.digits
    }
}

/// An odd p in D digits, for the lanes `S`.
pub(in crate::kernel::big) struct LaneModulus<S, const D: usize> {
    pub(super) simd: S,
    /// These two are plain digits, and the rest operands.
    p_digits: [u64; D],
    twice_p: [u64; D],
    p: [u64; D],
    /// −1/p modulo 2^52.
    neg_inverse: u64,
    radix_square: [u64; D],
    /// Entry k is 2^(52·(k − D + 1)) mod p: the place of column k, in units of that of column D − 1.
    places: [[u64; D]; D],
}

impl<S: Simd<LaneMultiplier: DigitProduct<S>>, const D: usize> LaneModulus<S, D> {
    pub(super) fn new(simd: S, constants: &LaneConstants) -> Self {
        let (numbers, _) = constants.table.as_chunks::<D>();
        let operand = |i: usize| numbers[i].map(S::LaneMultiplier::word_to_operand);
        let neg_inverse = inverse_mod_word(numbers[0][0]).wrapping_neg() & DIGIT_MASK;
        Self {
            simd,
            p_digits: numbers[0],
            twice_p: numbers[1],
            p: operand(0),
            neg_inverse: S::LaneMultiplier::word_to_operand(neg_inverse),
            radix_square: operand(2),
            places: core::array::from_fn(|k| if k + 1 < D { operand(D + 1 - k) } else { [0; D] }),
        }
    }

    /// The digits of a number below 2p that is congruent to `sum`/R.
    pub(super) fn reduce(&self, sum: &ColumnSum<S, D>) -> Number<S, D> {
        self.simd.enable(
            #[inline(always)]
            || {
                // The table adds less than D·2^52·p to the columns that stay. So the result is below
                // T/R + (1 + D/2^52)·p, where T/R is far below p.
                let mut columns = self.fold_low_columns(sum, D - 1);
                self.divide_by_two_digits(&mut columns.as_flattened_mut()[D - 1..][..D + 2])
            },
        )
    }

    /// Moves the first `count` < D columns of `sum` into the later ones, modulo p.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub(super) fn fold_low_columns(
        &self,
        sum: &ColumnSum<S, D>,
        count: usize,
    ) -> [Number<S, D>; 3] {
        let [low, high] = sum.columns();
        let mut columns = [low, high, [self.simd.splat(0); D]];
        carry_through(self.simd, &mut columns.as_flattened_mut()[..=count]);
        let (low, high) = columns.as_flattened_mut().split_at_mut(count);
        self.remove_bias(&mut high[..=D], count);
        straight::<D>(
            #[inline(always)]
            |k| {
                if k < count {
                    self.add_biased_row(high, low[k], &self.places[k + D - 1 - count]);
                }
            },
        );
        columns
    }

    /// The digits of x/2^104 modulo p, for the x in D + 2 columns. They are below x/2^104 + p.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub(super) fn divide_by_two_digits(&self, columns: &mut [S::Vector]) -> Number<S, D> {
        debug_assert_eq!(columns.len(), D + 2);
        self.clear_column(columns);
        self.clear_column(&mut columns[1..]);
        carry_through(self.simd, &mut columns[2..]);
        *columns.last_chunk().expect("D columns are left")
    }

    /// Adds the multiple of p that makes the first column's digit zero, and carries out of it.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub(super) fn clear_column(&self, columns: &mut [S::Vector]) {
        let (simd, mask) = (self.simd, self.simd.splat(DIGIT_MASK));
        let mut m = [simd.splat(0); 2];
        self.remove_bias(&mut m, 1);
        self.add_biased_row(&mut m, simd.and(columns[0], mask), &[self.neg_inverse]);
        self.remove_bias(&mut columns[..=D], 1);
        self.add_biased_row(columns, simd.and(m[0], mask), &self.p);
        columns[1] = simd.add(columns[1], carry_out(simd, columns[0]));
    }

    /// Adds a digit in each lane times a constant, with the bias of the multiplier.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub(super) fn add_biased_row<const W: usize>(
        &self,
        columns: &mut [S::Vector],
        digit: S::Vector,
        row: &[u64; W],
    ) {
        let (simd, operand) = (self.simd, S::LaneMultiplier::to_operand(self.simd, digit));
        for (k, &entry) in row.iter().enumerate() {
            [columns[k], columns[k + 1]] = S::LaneMultiplier::mul_add(
                simd,
                [columns[k], columns[k + 1]],
                operand,
                simd.splat(entry),
            );
        }
    }

    /// Takes off the bias of so many rows that span just these columns.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub(super) fn remove_bias(&self, columns: &mut [S::Vector], rows: usize) {
        let ([low, high], last) = (S::LaneMultiplier::BIAS, columns.len() - 1);
        for (k, column) in columns.iter_mut().enumerate() {
            let bias = (low * u64::from(k < last)).wrapping_add(high * u64::from(k > 0));
            *column = self.simd.sub(*column, self.simd.splat(bias.wrapping_mul(rows as u64)));
        }
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    pub(super) fn to_operand(&self, mut digits: Number<S, D>) -> Number<S, D> {
        for digit in &mut digits {
            *digit = S::LaneMultiplier::to_operand(self.simd, *digit);
        }
        digits
    }

    /// 2p − x in the lanes where `mask` is all ones, and x in the others.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub(super) fn negate_where(&self, mask: S::Vector, mut x: Number<S, D>) -> Number<S, D> {
        let simd = self.simd;
        for (digit, &twice_p) in x.iter_mut().zip(&self.twice_p) {
            let change = simd.sub(simd.splat(twice_p), simd.add(*digit, *digit));
            *digit = simd.add(*digit, simd.and(change, mask));
        }
        carry_through(simd, &mut x);
        x
    }

    /// An empty sum.
    pub(super) fn sum(&self) -> ColumnSum<S, D> {
        ColumnSum::new(self.simd)
    }

    /// Overwrites a run of coefficients with the number that has these digits.
    pub(super) fn store(&self, planes: &mut Planes<D>, at: usize, digits: &Number<S, D>) {
        self.simd.enable(
            #[inline(always)]
            || planes.store(self.simd, at, &self.to_operand(*digits)),
        );
    }

    /// R² modulo p, as one coefficient. Its product with x reduces to Montgomery's form of x.
    pub(super) fn radix_square(&self) -> Planes<D> {
        let mut planes = Planes::zeros(1);
        planes.set(0, self.radix_square);
        planes
    }

    /// The coefficients as they are.
    pub(super) fn import<const N: usize>(&self, coeffs: &[BigResidue<N>]) -> Planes<D> {
        let mut planes = Planes::zeros(coeffs.len());
        planes.import::<S, N>(0, coeffs);
        planes
    }

    /// The coefficients in Montgomery's form.
    pub(super) fn import_times_radix<const N: usize>(&self, coeffs: &[BigResidue<N>]) -> Planes<D> {
        let (mut planes, radix_square) = (self.import(coeffs), self.radix_square());
        for at in (0..coeffs.len()).step_by(S::LANES) {
            let mut sum = self.sum();
            sum.add_multiples(radix_square.walk(0, 0), planes.walk(at as isize, 0), 1);
            self.store(&mut planes, at, &self.reduce(&sum));
        }
        planes
    }

    /// Writes the least residue of each lane's number, which is below 2p, to the next of `out`.
    pub(super) fn export<'a, const N: usize>(
        &self,
        digits: &Number<S, D>,
        out: impl IntoIterator<Item = &'a mut BigResidue<N>>,
    ) {
        let mut lanes = [[0; MAX_LANES]; D];
        for (lanes, &digit) in lanes.iter_mut().zip(digits) {
            self.simd.store(lanes, digit);
        }
        for (lane, out) in (0..S::LANES).zip(out) {
            let digits: [u64; D] = inline_from_fn(|i| lanes[i][lane]);
            out.0 = to_limbs(&digits);
            // A reduced sum is hardly ever as large as p, so a branch beats a selection.
            if digits.iter().rev().ge(self.p_digits.iter().rev()) {
                sub_into(&mut out.0, &to_limbs(&self.p_digits));
            }
        }
    }
}

/// The number with these digits, modulo B^N.
#[cfg_attr(not(unoptimized), inline(always))]
fn to_limbs<const D: usize, const N: usize>(digits: &[u64; D]) -> [u64; N] {
    inline_from_fn(|limb| {
        let (first, shift) = (64 * limb / DIGIT_BITS, 64 * limb % DIGIT_BITS);
        let digit = |i: usize| u128::from(digits.get(first + i).copied().unwrap_or(0));
        ((digit(0) | digit(1) << DIGIT_BITS | digit(2) << (2 * DIGIT_BITS)) >> shift) as u64
    })
}
