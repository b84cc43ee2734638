//! Short polynomials over tiny primes, in arrays of 16-bit lanes.
//!
//! A lane has room for many products, so a sum of them is seldom reduced before it is complete.

mod modulus;
mod sieve;
mod storage;

use alloc::vec::Vec;
use core::array::from_fn;

use super::ring::{Form, FoundRoots};
use crate::field::{Bulk, Field, Order, RuntimePrimeField, remember};
use crate::kernel::halfwords::{Block, LANES, add_multiple, reduce};
use crate::poly::Poly;
use crate::support::{Cancelled, LazyTable, Remembered, Stream, Watch};
use modulus::ShortModulus;
pub(crate) use sieve::MAX_SIEVED_LEN;
use sieve::Sieve;
pub(crate) use storage::{ManyBlocks, OneBlock, Storage};

/// Primes are below this, so that a block of products and a residue add up to less than 2^16.
pub(crate) const PRIME_BOUND: usize = 64;

pub(crate) struct TinyField {
    p: u16,
    /// ⌊2^16/p⌋.
    reciprocal: u16,
    /// ⌈2^32/p⌉.
    fine_reciprocal: u64,
    /// So many products and a residue fit a lane. It is a power of two, and a block's worth at least.
    room: usize,
    inverses: [u16; PRIME_BOUND],
    /// A bit for each square.
    squares: u64,
    order: Order,
    sieve: LazyTable<Sieve>,
}

impl TinyField {
    /// The field of `f`, if it is tiny and `f` has at most `max_len` coefficients.
    pub fn of<F: Field>(f: &Poly<F>, max_len: usize) -> Option<Remembered<'_, Self>> {
        Self::of_words(f.field().bulk().word_field().filter(|_| f.coeffs().len() <= max_len)?)
    }

    fn of_words(field: &RuntimePrimeField) -> Option<Remembered<'_, Self>> {
        let p = field.modulus();
        let make = || Self {
            p: p as u16,
            reciprocal: ((1 << 16) / p) as u16,
            fine_reciprocal: (1u64 << 32).div_ceil(p),
            room: 1 << (((1 << 16) - p) / (p * (p - 1))).ilog2(),
            inverses: from_fn(|a| field.inv(&(a as u64)).unwrap_or(0) as u16),
            squares: (0..p).fold(0, |squares, a| squares | 1 << (a * a % p)),
            order: Order::new(field),
            sieve: LazyTable::default(),
        };
        (p < PRIME_BOUND as u64).then(|| remember(field, make))
    }

    /// Reduces `sums` if the product of this `index` in a run may have been the last that fits.
    #[inline(always)]
    fn make_room(&self, sums: &mut [Block], index: usize) {
        if (index + 1) & (self.room - 1) == 0 {
            for block in sums {
                reduce(block, self.p, self.reciprocal, LANES);
            }
        }
    }

    /// a·b modulo p, for any a and a reduced b: the fraction a·b/p, times p (Lemire).
    #[inline(always)]
    fn mul(&self, a: u16, b: u16) -> u16 {
        let fraction = (u64::from(a) * (u64::from(b) * self.fine_reciprocal)) as u32;
        ((u64::from(fraction) * u64::from(self.p)) >> 32) as u16
    }
}

/// Reduced coefficients, and then zeros.
#[derive(Clone)]
pub(crate) struct Short<'a, S> {
    field: &'a TinyField,
    storage: S,
    len: usize,
}

impl<'a, S: Storage> Short<'a, S> {
    pub fn pack<F: Field>(field: &'a TinyField, f: &Poly<F>) -> Self {
        let residue = |c| f.field().elem_to_u64(c).expect("the prime is tiny") as u16;
        Self::collect(field, f.coeffs().iter().map(residue))
    }

    pub fn unpack<F: Field>(&self, field: &F) -> Poly<F> {
        let elem = |&c: &u16| field.elem_from_u64(c.into()).expect("it is reduced");
        Poly::from_vec(field, self.coeffs().iter().map(elem).collect())
    }

    /// Divides out the small factors, and gives the degree up to which none is left. `found` gets each
    /// with its multiplicity, and ends the search by giving `false`.
    #[inline]
    pub fn sieve(&mut self, found: &mut dyn FnMut(Self, usize) -> bool) -> usize {
        Sieve::of(self.field, self.len).map_or(0, |sieve| sieve.run(self, found))
    }

    /// Whether the discriminant of a monic polynomial is a square, or `None` if it is zero.
    ///
    /// At degree n it is (−1)^⌊n/2⌋·Res(f, f′). A step of Euclid's algorithm, from a and b to b and r, has
    /// Res(a, b) = (−1)^(deg a·deg b) · c^(deg a − deg r) · Res(b, r), where c leads b.
    pub fn has_square_discriminant(&self) -> Option<bool> {
        let is_odd = |n: usize| n % 2 == 1;
        let is_non_square = |c: u16| self.field.squares >> c & 1 == 0;
        // Only parities matter: of the number of factors −1, and of the other factors that are not squares.
        let (mut is_negated, mut has_non_square) = (is_odd(self.deg() / 2), false);
        let [a, b] = &mut [self.clone(), self.derivative()];
        let [a, b] = Self::euclid([a, b], |degree, b, r| {
            is_negated ^= is_odd(degree * b.deg());
            has_non_square ^= is_odd(degree - r.deg()) & is_non_square(b.lead());
        });
        // The last divisor is a constant c, and Res(a, c) = c^(deg a).
        has_non_square ^= is_odd(a.deg()) & is_non_square(b.lead());
        has_non_square ^= is_negated & is_non_square(self.field.p - 1);
        (b.len == 1).then_some(!has_non_square)
    }

    /// `len` zeros, to add to and then [`normalize`](Self::normalize).
    #[inline(always)]
    fn blank(field: &'a TinyField, len: usize) -> Self {
        Self { field, storage: S::zeros(len), len }
    }

    #[inline(never)]
    pub fn collect(field: &'a TinyField, coeffs: impl ExactSizeIterator<Item = u16>) -> Self {
        let mut f = Self::blank(field, coeffs.len());
        f.lanes_mut().iter_mut().zip(coeffs).for_each(|(lane, c)| *lane = c);
        f.normalize();
        f
    }

    /// Reduces the first `len` coefficients, clears the others and drops leading zeros.
    #[inline(always)]
    fn normalize(&mut self) {
        let (field, len, mut trimmed) = (self.field, self.len, 0);
        for (start, block) in (0..).step_by(LANES).zip(self.used_blocks()) {
            let used = reduce(block, field.p, field.reciprocal, len - start);
            trimmed = used.checked_ilog2().map_or(trimmed, |last| start + last as usize + 1);
        }
        self.len = trimmed;
    }

    /// See [`TinyField::make_room`]. A single block never takes too many products.
    #[inline(always)]
    fn make_room(&mut self, index: usize) {
        if !S::IS_SINGLE {
            self.field.make_room(self.used_blocks(), index);
        }
    }

    /// The number of blocks for `len` coefficients.
    #[inline(always)]
    fn width(len: usize) -> usize {
        if S::IS_SINGLE { 1 } else { len.div_ceil(LANES) }
    }

    #[inline(always)]
    fn blocks(&self) -> &[Block] {
        &self.storage.as_ref()[1..]
    }

    #[inline(always)]
    fn blocks_mut(&mut self) -> &mut [Block] {
        &mut self.storage.as_mut()[1..]
    }

    #[inline(always)]
    fn used_blocks(&mut self) -> &mut [Block] {
        let width = Self::width(self.len);
        &mut self.blocks_mut()[..width]
    }

    #[inline(always)]
    fn lanes(&self) -> &[u16] {
        self.blocks().as_flattened()
    }

    #[inline(always)]
    fn lanes_mut(&mut self) -> &mut [u16] {
        self.blocks_mut().as_flattened_mut()
    }

    /// The lanes of the product by x^`shift`, for a shift of at most a block.
    #[inline(always)]
    fn shifted_lanes(&self, shift: isize) -> &[u16] {
        &self.storage.as_ref().as_flattened()[LANES.wrapping_add_signed(-shift)..]
    }

    #[inline(always)]
    pub fn coeffs(&self) -> &[u16] {
        &self.lanes()[..self.len]
    }

    fn lead(&self) -> u16 {
        self.lanes()[self.deg()]
    }

    /// Adds `weight`·`other`·x^`shift`, as far as it falls within the blocks in use.
    #[inline(always)]
    fn add_shifted(&mut self, weight: u16, other: &Self, shift: isize) {
        let (blocks, end) = (self.used_blocks(), other.len.saturating_add_signed(shift));
        let first = if S::IS_SINGLE { 0 } else { shift.max(0) as usize / LANES };
        let last = Self::width(end).min(blocks.len());
        if first < last {
            let row = other.shifted_lanes(shift - (first * LANES) as isize);
            add_multiple(&mut blocks[first..last], weight, row);
        }
    }

    /// s·`self` + t·`other`.
    #[inline(never)]
    fn combine(&self, s: u16, other: &Self, t: u16) -> Self {
        let mut sum = Self::blank(self.field, self.len.max(other.len));
        sum.add_shifted(s, self, 0);
        sum.add_shifted(t, other, 0);
        sum.normalize();
        sum
    }

    /// `len` coefficients of the product from x^`start` up.
    #[inline(always)]
    fn window(&self, other: &Self, start: usize, len: usize) -> Self {
        let mut sum = Self::blank(self.field, len);
        for (i, &weight) in
            self.coeffs().iter().enumerate().skip((start + 1).saturating_sub(other.len))
        {
            sum.add_shifted(weight, other, i as isize - start as isize);
            sum.make_room(i);
        }
        sum.normalize();
        sum
    }

    /// Replaces the polynomial by its remainder, and gives `digit` each power and coefficient of the
    /// quotient.
    #[inline(always)]
    fn divide(&mut self, divisor: &Self, mut digit: impl FnMut(usize, u16)) {
        let (field, n) = (self.field, divisor.deg());
        let unit = field.inverses[usize::from(divisor.lead())];
        for i in (0..self.len.saturating_sub(n)).rev() {
            let coeff = field.mul(self.lanes()[n + i], unit);
            digit(i, coeff);
            self.add_shifted(field.p - coeff, divisor, i as isize);
            self.make_room(i);
        }
        self.normalize();
    }

    /// The same in one pass and up to a square factor, for a linear quotient and a divisor that is
    /// not constant. Scaling leaves no product of scalars waiting for another.
    #[inline(always)]
    fn divide_once(&mut self, divisor: &Self) {
        let (field, p) = (self.field, self.field.p);
        let (&[.., a1, a0], &[.., b1, b0]) = (self.coeffs(), divisor.coeffs()) else { return };
        let [scale, low, high] =
            [b0 * b0, a0 * b1 + (p - a1) * b0, (p - a0) * b0].map(|weight| field.mul(weight, 1));
        let [levels, belows] = [0, 1].map(|shift| divisor.shifted_lanes(shift).as_chunks().0);
        for (block, (level, below)) in self.used_blocks().iter_mut().zip(levels.iter().zip(belows))
        {
            let (mut sum, [level, below]): (_, [&Block; 2]) = ([[0; LANES]], [level, below]);
            add_multiple(&mut sum, scale, block);
            add_multiple(&mut sum, low, level);
            add_multiple(&mut sum, high, below);
            reduce(&mut sum[0], p, field.reciprocal, LANES);
            *block = sum[0];
        }
        self.len -= 2;
        while self.len > 0 && self.lead() == 0 {
            self.len -= 1;
        }
    }

    /// Runs Euclid's algorithm until a remainder is constant or zero, and gives the last two. Each
    /// is right up to a square factor. `observe` gets the degree of each dividend, the divisor and
    /// the remainder.
    #[inline(always)]
    fn euclid(
        [mut a, mut b]: [&mut Self; 2],
        mut observe: impl FnMut(usize, &Self, &Self),
    ) -> [&Self; 2] {
        while b.len > 1 {
            let degree = a.deg();
            if a.len == b.len + 1 {
                a.divide_once(b);
            } else {
                a.divide(b, |_, _| {});
            }
            observe(degree, b, a);
            (a, b) = (b, a);
        }
        [a, b]
    }
}

impl<'a, S: Storage> Form for Short<'a, S> {
    type Modulus = ShortModulus<'a, S>;
    type Field = RuntimePrimeField;

    const COEFF_BITS: usize = 16;

    fn order(&self) -> Remembered<'_, Order> {
        Remembered::Kept(&self.field.order)
    }

    #[inline(never)]
    fn monomial(&self, power: usize) -> Self {
        let mut f = Self::blank(self.field, power + 1);
        // A whole block at once, since a load of it would wait for a lane that is stored alone.
        f.blocks_mut()[power / LANES] =
            from_fn(|lane| u16::from(lane as u16 == (power % LANES) as u16));
        f
    }

    fn random(&self, len: usize, stream: &mut Stream) -> Self {
        let draw = |_| (rand_core::Rng::next_u32(stream) % u32::from(self.field.p)) as u16;
        Self::collect(self.field, (0..len).map(draw))
    }

    fn len(&self) -> usize {
        self.len
    }

    fn plus(self, other: &Self) -> Self {
        self.combine(1, other, 1)
    }

    fn minus(self, other: &Self) -> Self {
        self.combine(1, other, self.field.p - 1)
    }

    /// The algorithms ask for no product that is longer than their input, so it fits one block if that did.
    #[inline(never)]
    fn times(&self, other: &Self) -> Self {
        self.window(other, 0, (self.len + other.len).saturating_sub(1))
    }

    fn monic(&self) -> Self {
        self.combine(self.field.inverses[usize::from(self.lead())], self, 0)
    }

    #[inline]
    fn div_rem(&self, divisor: &Self) -> [Self; 2] {
        let mut quotient = Self::blank(self.field, self.len.saturating_sub(divisor.deg()));
        let mut rest = self.clone();
        rest.divide(divisor, |power, coeff| quotient.lanes_mut()[power] = coeff);
        [quotient, rest]
    }

    #[inline(never)]
    fn quotient(&self, divisor: &Self) -> Self {
        let [quotient, _] = self.div_rem(divisor);
        quotient
    }

    #[inline(never)]
    fn gcd(&self, other: &Self, _: Watch<'_>) -> Result<Self, Cancelled> {
        let [a, b] = &mut [self.clone(), other.clone()];
        let [a, b] = Self::euclid([a, b], |_, _, _| {});
        Ok(if b.len == 1 { self.monomial(0) } else { a.monic() })
    }

    #[inline(never)]
    fn derivative(&self) -> Self {
        let (field, mut power) = (self.field, 0);
        let term = |c: &u16| {
            power = if power + 1 == field.p { 0 } else { power + 1 };
            c * power
        };
        Self::collect(field, self.coeffs().iter().skip(1).map(term))
    }

    fn pth_root(&self) -> Self {
        Self::collect(self.field, self.coeffs().iter().step_by(self.field.p.into()).copied())
    }

    fn eliminate([a, b]: [Self; 2], [c, d]: &[Self; 2]) -> [Self; 2] {
        let (s, t) = (c.lead(), a.field.p - a.lead());
        [a.combine(s, c, t), b.combine(s, d, t)]
    }

    fn linear_factors(
        &self,
        _: impl FnOnce(Poly<Self::Field>) -> FoundRoots<Self::Field>,
    ) -> Result<Vec<Self>, Cancelled> {
        let (field, mut factors) = (self.field, Vec::with_capacity(self.deg()));
        for start in (0..field.p).step_by(LANES) {
            let mut values = [0; LANES];
            for &c in self.coeffs().iter().rev() {
                (start..).zip(&mut values).for_each(|(x, value)| *value = *value * x + c);
                reduce(&mut values, field.p, field.reciprocal, LANES);
            }
            let roots = (start..field.p).zip(values).filter(|&(_, value)| value == 0);
            factors.extend(
                roots.map(|(root, _)| Self::collect(field, [field.p - root, 1].into_iter())),
            );
        }
        Ok(factors)
    }
}
