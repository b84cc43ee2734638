//! Short polynomials over tiny primes, in arrays of 16-bit lanes.
//!
//! Any sum of products that arises fits a lane, so it is reduced once, and nothing is allocated.

use alloc::vec::Vec;
use core::convert::Infallible;

use num_bigint::BigUint;

use super::costs::Costs;
use super::ring::{Conversion, Form, Residues, Roots};
use crate::field::{Field, Order, RuntimePrimeField, remember};
use crate::kernel::halfwords::{Block, LANES, add_multiple, reduce};
use crate::poly::Poly;
use crate::support::{Cancelled, Remembered, Stream, Watch, power};

/// Primes are below this, so that a block of products and a residue add up to less than 2^16.
const PRIME_BOUND: usize = 64;

/// The two sizes in use, in blocks. Past the second, transforms are faster.
pub(crate) const FEW_BLOCKS: usize = 3;
pub(crate) const MAX_BLOCKS: usize = 12;

pub(crate) struct TinyField {
    p: u16,
    /// ⌊2^16/p⌋.
    reciprocal: u16,
    /// ⌈2^32/p⌉.
    fine_reciprocal: u64,
    inverses: [u16; PRIME_BOUND],
    order: Order,
}

impl TinyField {
    /// The same field, if its polynomials of `len` coefficients fit this many blocks.
    pub fn of(
        field: &RuntimePrimeField,
        len: usize,
        blocks: usize,
    ) -> Option<Remembered<'_, Self>> {
        let p = field.modulus();
        let make = || Self {
            p: p as u16,
            reciprocal: ((1 << 16) / p) as u16,
            fine_reciprocal: (1u64 << 32).div_ceil(p),
            inverses: core::array::from_fn(|a| field.inv(&(a as u64)).unwrap_or(0) as u16),
            order: Order::new(field),
        };
        let fits = p < PRIME_BOUND as u64 && len <= (blocks - 2) * LANES;
        (fits && (len as u64 + 1) * p * (p - 1) < 1 << 16).then(|| remember(field, make))
    }

    /// a·b modulo p, for any a and a reduced b: the fraction a·b/p, times p (Lemire).
    #[inline(always)]
    fn mul(&self, a: u16, b: u16) -> u16 {
        let fraction = (u64::from(a) * (u64::from(b) * self.fine_reciprocal)) as u32;
        ((u64::from(fraction) * u64::from(self.p)) >> 32) as u16
    }
}

/// Coefficients and then zeros, between two blocks of zeros that let a block start anywhere.
#[derive(Clone, Copy)]
pub(crate) struct Short<'a, const B: usize> {
    field: &'a TinyField,
    blocks: [Block; B],
    len: usize,
}

impl<'a, const B: usize> Short<'a, B> {
    pub fn pack<F: Field>(field: &'a TinyField, f: &Poly<F>) -> Self {
        let residue = |c| f.field().elem_to_u64(c).expect("the prime is tiny") as u16;
        Self::collect(field, f.coeffs().iter().map(residue))
    }

    pub fn unpack<F: Field>(&self, field: &F) -> Poly<F> {
        let elem = |&c: &u16| field.elem_from_u64(c.into()).expect("it is reduced");
        Poly::from_vec(field, self.coeffs().iter().map(elem).collect())
    }

    /// `len` zeros, to add to and then [`normalize`](Self::normalize).
    #[inline(always)]
    fn blank(field: &'a TinyField, len: usize) -> Self {
        Self { field, blocks: [[0; LANES]; B], len }
    }

    #[inline(never)]
    fn collect(field: &'a TinyField, coeffs: impl ExactSizeIterator<Item = u16>) -> Self {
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
            trimmed = if used > 0 { start + used } else { trimmed };
        }
        self.len = trimmed;
    }

    #[inline(always)]
    fn used_blocks(&mut self) -> &mut [Block] {
        &mut self.blocks[1..=self.len.div_ceil(LANES).clamp(1, B - 2)]
    }

    #[inline(always)]
    fn lanes(&self) -> &[u16] {
        self.blocks[1..].as_flattened()
    }

    #[inline(always)]
    fn lanes_mut(&mut self) -> &mut [u16] {
        self.blocks[1..].as_flattened_mut()
    }

    #[inline(always)]
    fn coeffs(&self) -> &[u16] {
        &self.lanes()[..self.len]
    }

    fn lead(&self) -> u16 {
        self.lanes()[self.deg()]
    }

    /// Adds `weight`·`other`·x^`shift`, as far as it falls within the blocks in use.
    #[inline(always)]
    fn add_shifted(&mut self, weight: u16, other: &Self, shift: isize) {
        let (blocks, end) = (self.used_blocks(), other.len.saturating_add_signed(shift));
        let first = if B == FEW_BLOCKS { 0 } else { shift.max(0) as usize / LANES };
        let last = if B == FEW_BLOCKS { 1 } else { end.div_ceil(LANES).min(blocks.len()) };
        if first < last {
            let row =
                &other.blocks.as_flattened()[((first + 1) * LANES).wrapping_add_signed(-shift)..];
            add_multiple(&mut blocks[first..last], weight, row);
        }
    }

    /// Adds Σ `weights`ᵢ·`rows`ᵢ and normalizes.
    #[inline(always)]
    fn add_rows(&mut self, weights: &[u16], rows: &[Self]) {
        let blocks = self.used_blocks();
        for (&weight, row) in weights.iter().zip(rows) {
            add_multiple(blocks, weight, row.lanes());
        }
        self.normalize();
    }

    /// s·`self` + t·`other`.
    #[inline(never)]
    fn combine(&self, s: u16, other: &Self, t: u16) -> Self {
        let mut sum = Self::blank(self.field, self.len.max(other.len));
        add_multiple(sum.used_blocks(), s, self.lanes());
        sum.add_rows(&[t], core::slice::from_ref(other));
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
        }
        self.normalize();
    }

    /// The same in one pass, for a linear quotient and a divisor that is not constant.
    #[inline(always)]
    fn divide_once(&mut self, divisor: &Self) {
        let (field, n) = (self.field, divisor.deg());
        let (&[.., a1, a0], &[.., b1, b0]) = (self.coeffs(), divisor.coeffs()) else { return };
        let unit = field.p - field.inverses[usize::from(b0)];
        let (high, low) = (field.mul(a0, unit), field.mul(a1 + a0 * field.mul(b1, unit), unit));
        let rows =
            [LANES, LANES - 1].map(|start| divisor.blocks.as_flattened()[start..].as_chunks().0);
        let count = if B == FEW_BLOCKS { 1 } else { self.len.div_ceil(LANES) };
        let (blocks, mut len) = (&mut self.blocks[1..=count], 0);
        for (i, (block, (level, below))) in
            blocks.iter_mut().zip(rows[0].iter().zip(rows[1])).enumerate()
        {
            let (mut sum, [level, below]): (_, [&Block; 2]) = ([*block], [level, below]);
            add_multiple(&mut sum, low, level);
            add_multiple(&mut sum, high, below);
            let used = reduce(&mut sum[0], field.p, field.reciprocal, LANES);
            (*block, len) = (sum[0], if used > 0 { i * LANES + used } else { len });
        }
        debug_assert!(len <= n);
        self.len = len;
    }
}

impl<'a, const B: usize> Form for Short<'a, B> {
    type Modulus = ShortModulus<'a, B>;
    type Field = RuntimePrimeField;

    const COEFF_BITS: usize = 16;
    const LOW_DEGREE: usize = if B > FEW_BLOCKS { 0 } else { usize::MAX };

    const RESIDUES: Option<Conversion<Self>> = if B > FEW_BLOCKS {
        Some(Conversion {
            export: |f| f.coeffs().iter().map(|&c| c as u8).collect(),
            import: |f, residues| Self::collect(f.field, residues.iter().map(|&c| c.into())),
        })
    } else {
        None
    };

    fn order(&self) -> Remembered<'_, Order> {
        Remembered::Kept(&self.field.order)
    }

    fn costs(&self, n: usize) -> Costs {
        Costs::short(n, n / LANES + 1, &self.field.order)
    }

    #[inline(never)]
    fn monomial(&self, power: usize) -> Self {
        let mut f = Self::blank(self.field, power + 1);
        f.lanes_mut()[power] = 1;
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

    /// The algorithms ask for no product that is longer than their input.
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
        let mut rest = *self;
        rest.divide(divisor, |power, coeff| quotient.lanes_mut()[power] = coeff);
        [quotient, rest]
    }

    #[inline(never)]
    fn quotient(&self, divisor: &Self) -> Self {
        self.div_rem(divisor)[0]
    }

    #[inline(never)]
    fn gcd(&self, other: &Self, _: Watch<'_>) -> Result<Self, Cancelled> {
        let (mut a, mut b) = (&mut { *self }, &mut { *other });
        while b.len > 1 {
            if a.len == b.len + 1 {
                a.divide_once(b);
            } else {
                a.divide(b, |_, _| {});
            }
            (a, b) = (b, a);
        }
        Ok(if b.len == 1 { self.monomial(0) } else { a.monic() })
    }

    #[inline(never)]
    fn derivative(&self) -> Self {
        let terms = self.coeffs().iter().enumerate().skip(1);
        Self::collect(self.field, terms.map(|(power, c)| c * power as u16))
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
        _: impl FnOnce(Poly<Self::Field>) -> Roots<Self::Field>,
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

pub(crate) struct ShortModulus<'a, const B: usize> {
    f: Short<'a, B>,
    /// xⁿ to x^(2n − 2) modulo f, where n is its degree.
    overflow: Vec<Short<'a, B>>,
}

/// Appends to `rows` until there are `count`, each x^e times the one before it modulo a polynomial
/// of degree `n`. The e rows of `overflow` are xⁿ, x^(n + 1) and so on, reduced.
fn extend_with_shifts<'a, const B: usize>(
    rows: &mut Vec<Short<'a, B>>,
    count: usize,
    overflow: &[Short<'a, B>],
    n: usize,
) {
    let (known, shift) = (rows.len(), overflow.len());
    rows.resize(count, Short::blank(rows[0].field, n));
    for i in known..count {
        let [above, row] = rows.get_disjoint_mut([i - 1, i]).expect("they differ");
        row.add_shifted(1, above, shift as isize);
        row.add_rows(&above.lanes()[n - shift..n], overflow);
    }
}

impl<'a, const B: usize> Residues<Short<'a, B>> for ShortModulus<'a, B> {
    /// Every power of h below the degree.
    type Table = Vec<Short<'a, B>>;
    type Prepared = Infallible;

    fn new(f: Short<'a, B>) -> Self {
        let n = f.deg();
        let (first, mut overflow) = (f.monomial(n).minus(&f), Vec::with_capacity(n));
        overflow.push(first);
        extend_with_shifts(&mut overflow, n - 1, &[first], n);
        Self { f, overflow }
    }

    fn poly(&self) -> &Short<'a, B> {
        &self.f
    }

    #[inline(never)]
    fn reduce(&self, a: &Short<'a, B>) -> Short<'a, B> {
        let mut rest = *a;
        rest.divide(&self.f, |_, _| {});
        rest
    }

    fn mul(&self, a: &Short<'a, B>, b: &Short<'a, B>) -> Short<'a, B> {
        let n = self.f.deg();
        let mut low = a.window(b, 0, n);
        low.len = n;
        low.add_rows(
            a.window(b, n, (a.len + b.len).saturating_sub(n + 1)).coeffs(),
            &self.overflow,
        );
        low
    }

    /// There are no pairs, as nothing can be prepared.
    fn times_differences(
        &self,
        a: Short<'a, B>,
        _: &[[&Infallible; 2]],
        _: Watch<'_>,
    ) -> Result<Short<'a, B>, Cancelled> {
        Ok(a)
    }

    fn pow(
        &self,
        a: &Short<'a, B>,
        exponent: &BigUint,
        _: Watch<'_>,
    ) -> Result<Short<'a, B>, Cancelled> {
        Ok(power(a, exponent, |a| self.square(a), |a, b| self.mul(a, b)).unwrap_or(a.monomial(0)))
    }

    fn table(&self, h: &Short<'a, B>, _: usize, _: Watch<'_>) -> Result<Self::Table, Cancelled> {
        let (n, mut rows) = (self.f.deg(), Vec::with_capacity(self.f.deg()));
        rows.push(h.monomial(0));
        if h.lead() == 1 && h.coeffs()[..h.deg()].iter().all(|&c| c == 0) {
            extend_with_shifts(&mut rows, n, &self.overflow[..h.deg()], n);
        } else {
            (1..n).for_each(|i| rows.push(self.mul(h, &rows[i - 1])));
        }
        Ok(rows)
    }

    fn compose(
        &self,
        g: &Short<'a, B>,
        h: &Self::Table,
        _: Watch<'_>,
    ) -> Result<Short<'a, B>, Cancelled> {
        let mut sum = Short::blank(g.field, self.f.deg());
        sum.add_rows(g.coeffs(), h);
        Ok(sum)
    }
}
