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

use crate::field::{Bulk, Field, Order, invert, powers, remember};
use crate::radical::root_of_unity;
use crate::radical::units::Units;
use crate::support::{Remembered, fingerprint};

/// The most values that a window has, in tables that the field keeps.
const KEPT_WINDOW: usize = 512;

/// The same in tables that serve one call, because the field has nowhere to keep them.
const PASSING_WINDOW: usize = 9;

fn window_size<F: Field>(field: &F) -> usize {
    if field.bulk().memo().is_some() { KEPT_WINDOW } else { PASSING_WINDOW }
}

/// The error to the power `base`^k for each window k. That leaves only its lowest `count` − k digits.
type RaisedErrors<E> = SmallVec<[E; 4]>;

/// How a logarithm modulo ℓᵉ is cut into windows.
pub(in crate::radical) struct Windows {
    ell: usize,
    /// e, the number of times that ℓ divides q − 1.
    pub depth: usize,
    /// m, the rest of q − 1.
    cofactor: BigUint,
    count: usize,
    /// The number of values of a window: a power of ℓ.
    base: usize,
    /// The logarithm is scaled by this power of ℓ, so that it fills its windows.
    padding: usize,
}

impl Windows {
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
        Self { ell, depth, cofactor, count: windows, base, padding }
    }

    /// Whether the tables of this field would be faster than Peralta's method, if the prime `ell`
    /// divides q − 1 `depth` times.
    #[inline]
    pub fn beat_peralta<F: Field>(field: &F, ell: usize, depth: usize) -> bool {
        // Each window is corrected once for each before it. Peralta's method takes some 2·ℓ² products
        // for each bit.
        let windows = depth.div_ceil(window_size(field).ilog(ell) as usize);
        windows * windows / 2 <= 2 * ell * ell * Order::of(field).q.bits() as usize
    }
}

/// The powers of a generator of the subgroup of order ℓᵉ, which is a Sylow subgroup of the units.
///
/// Below, G is a notional element of order `base`^`count`, whose power `padding` is that generator.
pub(in crate::radical) struct SylowTables<E> {
    layout: Windows,
    /// u, or u − 1 if there is a logarithm to take.
    exponent: BigUint,
    /// Row i holds G^(−d·baseⁱ) for each digit d; row 0 only for the multiples of `padding`.
    corrections: Vec<Vec<E>>,
    /// A hash table, by open addressing, of the positions in the last row.
    slots: Vec<Option<u16>>,
    unity: E,
}

impl<E: Clone + Eq + Hash> SylowTables<E> {
    /// The field's tables for `ELL`-th roots. A field must always come with the same form of `units`.
    #[inline]
    pub fn kept<'a, F: Field<Elem = E>, const ELL: usize>(
        field: &'a F,
        units: &impl Units<E>,
    ) -> Remembered<'a, KeptTables<E, ELL>>
    where
        E: Send + Sync + 'static,
    {
        remember(field, || {
            let layout = Windows::new(&Order::of(field).q, ELL, window_size(field));
            KeptTables(Self::new(field, units, layout))
        })
    }

    /// The tables are in the form of `units`, and so must be those of each call.
    #[inline(never)]
    pub fn new<F: Field<Elem = E>>(field: &F, units: &dyn Units<E>, layout: Windows) -> Self {
        let Windows { ell, depth, ref cofactor, count: windows, base, padding } = layout;
        let inverse = BigUint::from(ell).modinv(cofactor).expect("ℓ is prime to m");
        let u = if inverse.is_zero() { BigUint::ONE } else { inverse };
        if depth == 0 || (depth, ell) == (1, 2) {
            let unity = field.integer(if depth == 0 { 1 } else { -1 });
            return Self { layout, exponent: u, corrections: Vec::new(), slots: Vec::new(), unity };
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
        Self { layout, exponent: u - 1u32, corrections, slots, unity }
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
        let a = &units.import(a);
        let power = units.pow(a, &self.exponent);
        if self.corrections.is_empty() {
            return self.uncorrected(units, a, power);
        }
        let [root, error] = Self::root_and_error(units, ell, a, &power);
        let mut raised = RaisedErrors::from_iter([error]);
        for i in 1..self.layout.count {
            raised.push(units.pow(&raised[i - 1], &self.layout.base.into()));
        }
        self.correct(units, ell, root, raised)
    }

    /// A square root of each of `values`, where there is one. These must be the tables for ℓ = 2.
    ///
    /// It takes the steps of [`root`](Self::root), with each power of all the values side by side.
    pub fn sqrt_each<F: Field<Elem = E>>(
        &self,
        field: &F,
        units: &impl Units<E>,
        values: &[E],
    ) -> Vec<Option<E>> {
        let imported: Vec<E> = values.iter().map(|a| units.import(a)).collect();
        let mut powers = imported.clone();
        units.pow_each(&mut powers, &self.exponent);
        let pairs = imported.iter().zip(powers);
        if self.corrections.is_empty() {
            return pairs.map(|(a, power)| self.uncorrected(units, a, power)).collect();
        }
        let (roots, mut errors): (Vec<E>, Vec<E>) =
            pairs.map(|(a, power)| Self::root_and_error(units, 2, a, &power).into()).unzip();
        // A row of all the errors for each window.
        let n = values.len();
        for row in 1..self.layout.count {
            errors.extend_from_within((row - 1) * n..);
            units.pow_each(&mut errors[row * n..], &self.layout.base.into());
        }
        let finish = |(i, root): (usize, E)| match field.is_zero(&values[i]) {
            true => Some(field.zero()),
            false => self.correct(units, 2, root, errors[i..].iter().step_by(n).cloned().collect()),
        };
        roots.into_iter().enumerate().map(finish).collect()
    }

    /// Where there is no logarithm to take, the `power` of `a` is its root unless it has none.
    #[inline(always)]
    fn uncorrected(&self, units: &impl Units<E>, a: &E, power: E) -> Option<E> {
        let is_root = self.layout.depth == 0 || units.mul(&power, &power) == *a;
        is_root.then(|| units.export(power))
    }

    /// x and t, from the `power` of `a` to u − 1.
    #[inline(always)]
    fn root_and_error(units: &impl Units<E>, ell: usize, a: &E, power: &E) -> [E; 2] {
        let root = units.mul(power, a);
        let error = match ell {
            2 => units.mul(power, &root),
            _ => units.mul(power, &units.pow(&root, &(ell - 1).into())),
        };
        [root, error]
    }

    /// The true root, if there is one.
    #[inline(always)]
    fn correct(
        &self,
        units: &impl Units<E>,
        ell: usize,
        mut root: E,
        mut raised: RaisedErrors<E>,
    ) -> Option<E> {
        let Windows { count: windows, base, padding, .. } = self.layout;
        // Divide out the digits that are known, and look up the next among the roots of unity.
        let mut log: SmallVec<[usize; 8]> = SmallVec::new();
        while let Some(mut rest) = raised.pop() {
            for (row, &digit) in (raised.len()..).zip(&log) {
                rest = units.mul(&rest, self.correction(row, digit));
            }
            let slot = Self::slot(&self.slots, &self.corrections[windows - 1], &rest);
            let position = usize::from(self.slots[slot]?);
            log.push(if position == 0 { 0 } else { base - position });
            // An ℓ-th power has a logarithm that ℓ divides.
            if log.len() == 1 && !log[0].is_multiple_of(padding * ell) {
                return None;
            }
        }

        // Divide the logarithm by ℓ, from its top digit down, and correct the root by the quotient.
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
        &self.corrections[row][if row == 0 { digit / self.layout.padding } else { digit }]
    }
}

/// A field's memo holds one value of each type, so the tables for each prime need a type of their own.
pub(in crate::radical) struct KeptTables<E, const ELL: usize>(SylowTables<E>);

impl<E, const ELL: usize> core::ops::Deref for KeptTables<E, ELL> {
    type Target = SylowTables<E>;

    fn deref(&self) -> &SylowTables<E> {
        &self.0
    }
}
