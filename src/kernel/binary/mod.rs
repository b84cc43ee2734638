//! Arithmetic in GF(2^k) on bit patterns that fit one word, and in [`long`] on those that do not.
//!
//! A sum is an exclusive or. The simple product adds a shifted copy of a for each bit of b, and
//! takes away the modulus whenever the degree reaches k. Three things replace that loop:
//! 1. A carry-less product and [`barrett`]'s reduction, also on a vector of elements ([`lanes`]).
//! 2. Up to k = 16, tables of logarithms ([`logs`]), once use has paid for them. Such a field can
//!    also evaluate a polynomial everywhere on bit slices ([`sliced`]).
//! 3. For squares and square roots, which are linear over GF(2), a table for each byte ([`linear`]).

mod barrett;
mod lanes;
mod linear;
mod logs;
pub(crate) mod long;
mod sliced;
mod slices;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;
use core::fmt::{self, Debug, Formatter};
use core::hash::Hash;
use core::ops::{BitXor, Shl, Shr};

use once_cell::race::OnceBox;

use super::Cpu;
use super::carryless::{Carryless, CarrylessKernel, Unsigned};
use crate::support::LazyTable;
use barrett::Barrett;
pub(crate) use barrett::BlockBarrett;
use lanes::{BinaryLanes, Nibbles};
pub(crate) use linear::{BitLinearMap, eliminate};
pub(crate) use logs::Logs;
use sliced::SlicedTransform;

/// A product without tables takes about as long as building this many entries of the logarithms.
const PRODUCT_COST: usize = 2;

/// The table of square roots takes about as long to build as this many square roots without it.
const SQUARE_ROOTS_PRICE: usize = 8;

/// A word whose bits are the coefficients of a polynomial over GF(2).
pub trait Word:
    Unsigned
    + BitXor<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
    + Ord
    + Hash
    + Debug
    + Send
    + Sync
    + 'static
{
    #[doc(hidden)]
    const WIDTH: u32 = 8 * size_of::<Self>() as u32;
}

impl Word for u8 {}
impl Word for u16 {}
impl Word for u32 {}
impl Word for u64 {}
impl Word for u128 {}

/// The tables and kernels of one field.
pub struct Arithmetic<W> {
    cpu: Cpu,
    barrett: Barrett<W>,
    /// `None` if the words have more than 64 bits.
    block_barrett: Option<BlockBarrett>,
    squares: BitLinearMap<W, 256>,
    square_roots: LazyTable<BitLinearMap<W, 256>>,
    logs: LazyTable<Logs>,
    sliced: OnceBox<SlicedTransform>,
    /// Empty unless the words are bytes.
    nibbles: Vec<Nibbles>,
    /// For each bit of k − 1 below the top one, a ↦ a^(2^n), where n is made of the bits above it.
    ladder: Vec<BitLinearMap<W, 16>>,
}

impl<W: Word> Debug for Arithmetic<W> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Arithmetic").field("barrett", &self.barrett).finish_non_exhaustive()
    }
}

impl<W: Word> Arithmetic<W> {
    /// The field modulo x^`degree` + `tail`, which must be irreducible.
    #[inline(never)]
    pub(crate) fn new(degree: u32, tail: W, cpu: Cpu) -> Self {
        let barrett = Barrett::new(degree, tail);
        let mul = |a, b| cpu.run(PlainMul(&barrett, a, b));
        let squares = BitLinearMap::new(degree, &|e| mul(e, e));
        let nibbles = if const { W::WIDTH == 8 } { Nibbles::of_each_byte(mul) } else { Vec::new() };
        let rungs = (degree - 1).checked_ilog2().unwrap_or(0);
        let rung = |bit: u32| {
            let conjugate = |e| (0..(degree - 1) >> (bit + 1)).fold(e, |e, _| squares.apply(e));
            BitLinearMap::new(degree, &conjugate)
        };
        Self {
            nibbles,
            ladder: (0..rungs).map(rung).collect(),
            cpu,
            barrett,
            block_barrett: (W::WIDTH <= 64).then(|| BlockBarrett::new(degree, tail)),
            squares,
            square_roots: LazyTable::default(),
            logs: LazyTable::default(),
            sliced: OnceBox::new(),
        }
    }

    #[inline]
    pub(crate) fn degree(&self) -> u32 {
        W::WIDTH - self.barrett.slack
    }

    /// The modulus without its leading term.
    #[inline]
    pub(crate) fn tail(&self) -> W {
        self.barrett.tail >> self.barrett.slack
    }

    #[inline]
    pub(crate) fn cpu(&self) -> Cpu {
        self.cpu
    }

    #[inline]
    pub(crate) fn block_barrett(&self) -> Option<BlockBarrett> {
        self.block_barrett
    }

    /// The logarithms, if the field is small and they have been paid for. The caller will otherwise
    /// spend so many `products`, which count towards their price.
    #[inline]
    pub(crate) fn logs(&self, products: usize) -> Option<&Logs> {
        let is_small = W::WIDTH <= 16 || self.degree() <= Logs::MAX_ORDER.ilog2();
        if is_small { self.logs.built().or_else(|| self.pay_for_logs(products)) } else { None }
    }

    #[cold]
    fn pay_for_logs(&self, products: usize) -> Option<&Logs> {
        let order = 1 << self.degree();
        let times = |g: u16| {
            let word = |a: u16| W::truncate(a.into());
            let times_g = |a| self.mul_without_tables(word(g), word(a)).into() as u16;
            let map = BitLinearMap::<u16, 256>::new(self.degree(), &times_g);
            move |a| map.apply(a)
        };
        self.logs.get(products.saturating_mul(PRODUCT_COST), order, || Logs::new(order, 1, times))
    }

    #[inline]
    pub(crate) fn mul(&self, a: W, b: W) -> W {
        match self.logs(1) {
            Some(logs) => BinaryLanes::mul(logs, a, b),
            None => self.mul_without_tables(a, b),
        }
    }

    #[inline(never)]
    fn mul_without_tables(&self, a: W, b: W) -> W {
        self.cpu.run(WordMul(self, a, b))
    }

    /// The same, for a kernel to inline.
    #[inline(always)]
    fn mul_on<C: Carryless>(&self, cpu: C, a: W, b: W) -> W {
        if const { C::IS_NATIVE && W::WIDTH <= 64 }
            && let Some(barrett) = &self.block_barrett
        {
            return W::truncate(barrett.mul::<W, C>(cpu, a.into() as u64, b.into() as u64).into());
        }
        self.barrett.mul(cpu, a, b)
    }

    #[inline]
    pub(crate) fn square(&self, a: W) -> W {
        self.squares.apply(a)
    }

    #[inline]
    pub(crate) fn sqrt(&self, a: W) -> W {
        match self.square_roots.built() {
            Some(map) => map.apply(a),
            None => self.sqrt_by_squaring(a),
        }
    }

    /// √a = a^(2^(k−1)), until that has cost as much as the table would.
    #[cold]
    fn sqrt_by_squaring(&self, a: W) -> W {
        let sqrt = |a| (1..self.degree()).fold(a, |a, _| self.square(a));
        let make = || {
            // The root of x^i is x^⌊i/2⌋, times √x if i is odd. GF(2) has only i = 0.
            let root_of_x = sqrt(W::truncate(2));
            BitLinearMap::new(self.degree(), &|power: W| {
                let i = power.into().trailing_zeros();
                let half = W::truncate(1 << (i / 2));
                if i % 2 == 1 { self.mul(half, root_of_x) } else { half }
            })
        };
        self.square_roots.get(1, SQUARE_ROOTS_PRICE, make).map_or_else(|| sqrt(a), |m| m.apply(a))
    }

    /// 1/a, for a ≠ 0.
    #[inline]
    pub(crate) fn inv(&self, a: W) -> W {
        debug_assert!(a != W::truncate(0));
        match self.logs(2 * self.ladder.len()) {
            Some(logs) => W::truncate(logs.exp(logs.units() - logs.log(a.into() as usize)).into()),
            None => self.inv_without_tables(a),
        }
    }

    #[inline(never)]
    fn inv_without_tables(&self, a: W) -> W {
        self.cpu.run(Invert(self, a))
    }

    /// Whether [`zeros`](Self::zeros) serves this field, once it has its logarithms.
    #[inline]
    pub(crate) fn is_sliceable(&self) -> bool {
        (SlicedTransform::MIN_DEGREE..=Logs::MAX_ORDER.ilog2()).contains(&self.degree())
    }

    /// The roots of `f`, which has from 2 to q coefficients, by evaluating it everywhere.
    #[inline(never)]
    pub(crate) fn zeros(&self, logs: &Logs, f: &[W]) -> Vec<W> {
        let (degree, tail) = (self.degree() as usize, self.tail().into() as u16);
        let transform = self.sliced.get_or_init(|| SlicedTransform::new(logs, degree, tail).into());
        let zeros = transform.zeros(self.cpu, logs, f);
        zeros.into_iter().map(|zero| W::truncate(zero.into())).collect()
    }

    /// Writes the coefficients of a·b from x^`start` upwards to `out`.
    #[inline(never)]
    pub(crate) fn product(&self, out: &mut [W], a: &[W], b: &[W], start: usize) {
        slices::product(self, out, a, b, start);
    }

    /// The matrix product `out` = `weights` × `rows`, where `out` and `rows` are `width` wide.
    #[inline(never)]
    pub(crate) fn mat_mul(&self, out: &mut [W], weights: &[W], rows: &[W], width: usize) {
        slices::mat_mul(self, out, weights, rows, width);
    }

    /// a ← s·a + (u + v·x)·b, cut to the length of `a`, for `weights` = [s, u, v].
    #[inline(never)]
    pub(crate) fn euclid_step(&self, a: &mut [W], b: &[W], weights: &[W; 3]) {
        slices::euclid_step(self, a, b, weights);
    }
}

/// A product while the field is being built.
struct PlainMul<'a, W>(&'a Barrett<W>, W, W);

impl<W: Word> CarrylessKernel for PlainMul<'_, W> {
    type Output = W;

    #[inline(always)]
    fn run<C: Carryless>(self, cpu: C) -> W {
        self.0.mul(cpu, self.1, self.2)
    }
}

struct WordMul<'a, W>(&'a Arithmetic<W>, W, W);

impl<W: Word> CarrylessKernel for WordMul<'_, W> {
    type Output = W;

    #[inline(always)]
    fn run<C: Carryless>(self, cpu: C) -> W {
        self.0.mul_on(cpu, self.1, self.2)
    }
}

/// Itoh and Tsujii's inversion: 1/a is the square of a^(2^(k−1) − 1).
struct Invert<'a, W>(&'a Arithmetic<W>, W);

impl<W: Word> CarrylessKernel for Invert<'_, W> {
    type Output = W;

    #[inline(always)]
    fn run<C: Carryless>(self, cpu: C) -> W {
        let Self(field, a) = self;
        // The power is a^(2^n − 1), where n is made of the bits of k − 1 that have been read.
        let mut power = a;
        for (bit, conjugate) in field.ladder.iter().enumerate().rev() {
            // This doubles n, and the next product adds one to it.
            power = field.mul_on(cpu, conjugate.apply(power), power);
            if (field.degree() - 1) >> bit & 1 == 1 {
                power = field.mul_on(cpu, field.square(power), a);
            }
        }
        field.square(power)
    }
}
