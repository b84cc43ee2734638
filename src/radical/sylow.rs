//! ℓ-th roots for a prime ℓ, by the method of Tonelli and Shanks with Bernstein's tables.
//!
//! Let q − 1 = ℓᵉ·m and ℓ·u ≡ 1 modulo m. Then x = aᵘ is a root of a but for an error t = x^ℓ/a in
//! the subgroup of order ℓᵉ. The logarithm of t is read off a window of digits at a time, and a
//! root of t from its digits.

use alloc::vec;
use alloc::vec::Vec;
use core::hash::Hash;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{Pow, Zero};
use smallvec::SmallVec;

use super::root_of_unity;
use super::units::Units;
use crate::field::{Field, invert, powers};
use crate::support::fingerprint;

/// How a logarithm modulo ℓᵉ is cut into windows.
pub(super) struct Shape {
    ell: usize,
    /// e.
    pub depth: usize,
    /// m.
    cofactor: BigUint,
    windows: usize,
    /// The number of values of a window: a power of ℓ.
    base: usize,
    /// The logarithm is scaled by this power of ℓ, so that it fills its windows.
    padding: usize,
}

impl Shape {
    /// Windows have at most `max_base` values, or else ℓ.
    #[inline(never)]
    pub fn new(q: &BigUint, ell: usize, max_base: usize) -> Self {
        let (mut cofactor, mut depth) = (q - 1u32, 0usize);
        while (&cofactor % ell).is_zero() {
            (cofactor, depth) = (cofactor / ell, depth + 1);
        }
        let windows = depth.div_ceil(max_base.ilog(ell).max(1) as usize);
        let width = depth.div_ceil(windows.max(1));
        let [base, padding] = [width, width * windows - depth].map(|n| ell.pow(n as u32));
        Self { ell, depth, cofactor, windows, base, padding }
    }

    /// The products that a root costs, besides one exponentiation.
    pub fn products(&self) -> usize {
        self.windows * self.windows / 2
    }
}

/// With G a notional element of order `base`^`windows`, whose power `padding` generates the subgroup.
pub(super) struct Sylow<E> {
    shape: Shape,
    /// u, or u − 1 if there is a logarithm to take.
    exponent: BigUint,
    /// Row i holds G^(−d·baseⁱ) for each digit d; row 0 only for the multiples of `padding`.
    corrections: Vec<Vec<E>>,
    /// A hash table, by open addressing, of the positions in the last row.
    slots: Vec<Option<u16>>,
    unity: E,
}

impl<E: Clone + Eq + Hash> Sylow<E> {
    /// The tables are in the form of `units`, and so must be those of each call.
    #[inline(never)]
    pub fn new<F: Field<Elem = E>>(field: &F, units: &dyn Units<E>, shape: Shape) -> Self {
        let Shape { ell, depth, ref cofactor, windows, base, padding } = shape;
        let inverse = BigUint::from(ell).modinv(cofactor).expect("ℓ is prime to m");
        let u = if inverse.is_zero() { BigUint::ONE } else { inverse };
        if depth == 0 || (depth, ell) == (1, 2) {
            let unity = field.integer(if depth == 0 { 1 } else { -1 });
            return Self { shape, exponent: u, corrections: Vec::new(), slots: Vec::new(), unity };
        }

        let order = BigUint::from(ell).pow(depth);
        let mut step = invert(field, &root_of_unity(field, &order, &[ell as u64]));
        let mut corrections: Vec<Vec<E>> = Vec::new();
        for window in 0..windows {
            let len = if window == 0 { base / padding } else { base };
            let row: Vec<E> = powers(field, &step).take(len).collect();
            step = field.mul(&step, &row[len - 1]);
            corrections.push(row);
        }
        let unity = corrections[windows - 1][base / ell].clone();
        corrections.iter_mut().flatten().for_each(|elem| *elem = units.import(elem));
        let top = &corrections[windows - 1];
        let mut slots = vec![None; (8 * base).next_power_of_two()];
        for (position, elem) in (0..).zip(top) {
            let slot = Self::slot(&slots, top, elem);
            slots[slot] = Some(position);
        }
        Self { shape, exponent: u - 1u32, corrections, slots, unity }
    }

    /// The slot that has the position of `elem` in `row`, or else the free one where it belongs.
    #[inline]
    fn slot(slots: &[Option<u16>], row: &[E], elem: &E) -> usize {
        let mut slot = fingerprint(elem) as usize & (slots.len() - 1);
        while slots[slot].is_some_and(|position| row[usize::from(position)] != *elem) {
            slot = (slot + 1) & (slots.len() - 1);
        }
        slot
    }

    /// An ℓ-th root of unity that generates all that the field has.
    pub fn unity(&self) -> &E {
        &self.unity
    }

    /// An ℓ-th root of the unit `a`, if there is one. A constant `ell` saves the divisions by it.
    #[inline(always)]
    pub fn root(&self, units: &impl Units<E>, ell: usize, a: &E) -> Option<E> {
        let (Shape { windows, base, padding, .. }, a) = (&self.shape, &units.import(a));
        let (windows, base, power) = (*windows, *base, units.pow(a, &self.exponent));
        if self.corrections.is_empty() {
            let is_root = self.shape.depth == 0 || units.mul(&power, &power) == *a;
            return is_root.then(|| units.export(power));
        }
        let mut root = units.mul(&power, a);
        let error = match ell {
            2 => units.mul(&power, &root),
            _ => units.mul(&power, &units.short_pow(&root, ell - 1)),
        };

        // Raising the error to `base`^k leaves only its lowest `windows` − k digits.
        let mut raised: SmallVec<[E; 4]> = SmallVec::from_iter([error]);
        for i in 1..windows {
            raised.push(units.short_pow(&raised[i - 1], base));
        }
        let mut log: SmallVec<[usize; 8]> = SmallVec::new();
        while let Some(mut rest) = raised.pop() {
            for (row, &digit) in (raised.len()..).zip(&log) {
                rest = units.mul(&rest, self.correction(row, digit));
            }
            let slot = Self::slot(&self.slots, &self.corrections[windows - 1], &rest);
            let position = usize::from(self.slots[slot]?);
            log.push(if position == 0 { 0 } else { base - position });
            if log.len() == 1 && !log[0].is_multiple_of(padding * ell) {
                return None;
            }
        }

        let mut carry = 0;
        for (row, &digit) in log.iter().enumerate().rev() {
            let quotient;
            (quotient, carry) = (carry * base + digit).div_rem(&ell);
            root = units.mul(&root, self.correction(row, quotient));
        }
        Some(units.export(root))
    }

    #[inline]
    fn correction(&self, row: usize, digit: usize) -> &E {
        &self.corrections[row][if row == 0 { digit / self.shape.padding } else { digit }]
    }
}
