//! Arithmetic in GF(2^k) on bit patterns that fit one word, and in [`long`] on those that do not.

mod barrett;
mod batch;
mod lanes;
mod linear;
mod logs;
pub(crate) mod long;
mod slices;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;
use core::fmt::Debug;
use core::hash::Hash;
use core::ops::{BitXor, Shl, Shr};

use super::Cpu;
use super::carryless::{Carryless, CarrylessKernel, Unsigned};
use barrett::Barrett;
use lanes::Nibbles;
use linear::LinearMap;
use logs::Logs;

/// The largest k for which scalar products and inverses come from tables of logarithms.
const MAX_LOG_DEGREE: u32 = 16;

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

    /// The field modulo x^`degree` + `tail`, which must be irreducible.
    ///
    /// This is not generic, so the kernels that it points to are compiled once, in this crate.
    #[doc(hidden)]
    fn arithmetic(degree: u32, tail: Self) -> Arithmetic<Self>;
}

macro_rules! word {
    ($($word:ty),*) => {$(
        impl Word for $word {
            #[inline(never)]
            fn arithmetic(degree: u32, tail: Self) -> Arithmetic<Self> {
                Arithmetic::new(degree, tail, Cpu::best())
            }
        }
    )*};
}
word!(u8, u16, u32, u64, u128);

/// The tables and kernels of one field.
#[derive(Debug)]
pub struct Arithmetic<W> {
    cpu: Cpu,
    barrett: Barrett<W>,
    squares: LinearMap<W, 256>,
    logs: Option<Logs>,
    /// Empty unless the words are bytes.
    nibbles: Vec<Nibbles>,
    /// For each bit of k − 1 below the top one, a ↦ a^(2^n), where n is made of the bits above it.
    /// Empty if there are logarithms.
    ladder: Vec<LinearMap<W, 16>>,
    kernels: Kernels<W>,
}

#[derive(Debug)]
#[expect(clippy::type_complexity, reason = "these are the signatures of the methods below")]
struct Kernels<W> {
    mul: fn(&Arithmetic<W>, W, W) -> W,
    inv: fn(&Arithmetic<W>, W) -> W,
    product: fn(&Arithmetic<W>, &mut [W], &[W], &[W], usize),
    mat_mul: fn(&Arithmetic<W>, &mut [W], &[W], &[W], usize),
    euclid_step: fn(&Arithmetic<W>, &mut [W], &[W], &[W; 3]),
    conjugates: fn(&Arithmetic<W>, &[&[W]]) -> Vec<Vec<W>>,
}

impl<W: Word> Arithmetic<W> {
    fn new(degree: u32, tail: W, cpu: Cpu) -> Self {
        let barrett = Barrett::new(degree, tail);
        let mul = |a, b| cpu.run(Mul(&barrett, a, b));
        let squares = LinearMap::new(degree, &|e| mul(e, e));
        let logs = (degree <= MAX_LOG_DEGREE).then(|| {
            Logs::new(degree, &|a, b| {
                mul(W::truncate(a.into()), W::truncate(b.into())).into() as u16
            })
        });
        let mut nibbles = Vec::new();
        if const { W::WIDTH == 8 } {
            nibbles = (0..256).map(|byte| Nibbles::new(W::truncate(byte), mul)).collect();
        }
        let rungs = if logs.is_some() { 0 } else { (degree - 1).ilog2() };
        let rung = |bit: u32| {
            let conjugate = |e| (0..(degree - 1) >> (bit + 1)).fold(e, |e, _| squares.apply(e));
            LinearMap::new(degree, &conjugate)
        };
        Self {
            nibbles,
            ladder: (0..rungs).map(rung).collect(),
            kernels: Kernels {
                mul: |field, a, b| field.cpu.run(Mul(&field.barrett, a, b)),
                inv: |field, a| field.cpu.run(Invert(field, a)),
                product: slices::product,
                mat_mul: slices::mat_mul,
                euclid_step: slices::euclid_step,
                conjugates: batch::conjugates,
            },
            cpu,
            barrett,
            squares,
            logs,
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
    pub(crate) fn mul(&self, a: W, b: W) -> W {
        match &self.logs {
            Some(logs) => logs.mul(a, b),
            None => (self.kernels.mul)(self, a, b),
        }
    }

    #[inline]
    pub(crate) fn square(&self, a: W) -> W {
        self.squares.apply(a)
    }

    /// 1/a, for a ≠ 0.
    #[inline]
    pub(crate) fn inv(&self, a: W) -> W {
        match &self.logs {
            Some(logs) => logs.inv(a),
            None => (self.kernels.inv)(self, a),
        }
    }

    /// Writes the coefficients of a·b from x^`start` upwards to `out`.
    #[inline]
    pub(crate) fn product(&self, out: &mut [W], a: &[W], b: &[W], start: usize) {
        (self.kernels.product)(self, out, a, b, start);
    }

    /// The matrix product `out` = `weights` × `rows`, where `out` and `rows` are `width` wide.
    #[inline]
    pub(crate) fn mat_mul(&self, out: &mut [W], weights: &[W], rows: &[W], width: usize) {
        (self.kernels.mat_mul)(self, out, weights, rows, width);
    }

    /// a ← s·a + (u + v·x)·b, cut to the length of `a`, for `weights` = [s, u, v].
    #[inline]
    pub(crate) fn euclid_step(&self, a: &mut [W], b: &[W], weights: &[W; 3]) {
        (self.kernels.euclid_step)(self, a, b, weights);
    }

    /// See [`batch::conjugates`].
    pub(crate) fn conjugates(&self, polys: &[&[W]]) -> Vec<Vec<W>> {
        (self.kernels.conjugates)(self, polys)
    }
}

struct Mul<'a, W>(&'a Barrett<W>, W, W);

impl<W: Word> CarrylessKernel for Mul<'_, W> {
    type Output = W;

    #[inline(always)]
    fn run<C: Carryless>(self, cpu: C) -> W {
        self.0.mul(cpu, self.1, self.2)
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
            power = field.barrett.mul(cpu, conjugate.apply(power), power);
            if (field.degree() - 1) >> bit & 1 == 1 {
                power = field.barrett.mul(cpu, field.square(power), a);
            }
        }
        field.square(power)
    }
}
