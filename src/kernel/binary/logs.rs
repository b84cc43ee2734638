//! Products in small fields by tables of logarithms: a·b = g^(log a + log b).
//!
//! Two tricks remove the branches from that formula:
//! 1. The powers of g are stored twice over, so a sum of logarithms needs no reduction.
//! 2. Zero gets a logarithm past the end of the table, so the check of bounds is the test for zero.

use alloc::vec;
use alloc::vec::Vec;

use once_cell::race::OnceBox;

/// Logarithms to a generator g of the q − 1 units, in 6q bytes. Elements are given by index.
#[derive(Debug)]
pub struct Logs {
    /// One for each element. That of zero is not used.
    logs: Vec<u16>,
    /// Two laps of the powers of g.
    powers: Vec<u16>,
    /// In characteristic 2, by the logarithm of u, that of a y with y² + y = u. As y is not 1, a 0
    /// says that there is none. It takes 2q bytes more, and far less time to build than the others.
    quadratics: OnceBox<Vec<u16>>,
}

impl Logs {
    /// The most elements that a field with such tables has.
    pub(crate) const MAX_ORDER: usize = 1 << 16;

    /// What stands for the logarithm of zero. Any sum that has it as a term is at least this.
    pub(crate) const OF_ZERO: u32 = 1 << 20;

    /// The tables for a field of this `order`, in which `times(g)` multiplies by g. The generator
    /// is the least from the index `first` up.
    pub(crate) fn new<T: Fn(u16) -> u16>(
        order: usize,
        first: usize,
        times: impl Fn(u16) -> T,
    ) -> Self {
        debug_assert!((2..=Self::MAX_ORDER).contains(&order));
        let cycle = |g: usize| -> Vec<u16> {
            let times_g = times(g as u16);
            core::iter::successors(Some(1), |&a| Some(times_g(a)).filter(|&a| a != 1)).collect()
        };
        let powers = (first..order).map(cycle).find(|powers| powers.len() == order - 1);
        let powers = powers.expect("the units of a field are a cyclic group");
        let mut logs = vec![0; order];
        for (log, &power) in powers.iter().enumerate() {
            logs[usize::from(power)] = log as u16;
        }
        Self { logs, powers: powers.repeat(2), quadratics: OnceBox::new() }
    }

    /// q − 1.
    #[inline(always)]
    pub(crate) fn units(&self) -> u32 {
        self.logs.len() as u32 - 1
    }

    /// The logarithm, which is below q − 1 or is [`OF_ZERO`](Self::OF_ZERO).
    #[inline(always)]
    pub(crate) fn log(&self, index: usize) -> u32 {
        self.logs.get(index).filter(|_| index != 0).map_or(Self::OF_ZERO, |&log| log.into())
    }

    /// The element that has this logarithm, or this sum of two.
    #[inline(always)]
    pub(crate) fn exp(&self, log: u32) -> u16 {
        self.powers.get(log as usize).copied().unwrap_or(0)
    }

    /// The logarithm of a product, from those of its factors.
    #[inline(always)]
    pub(crate) fn log_of_product(&self, a: u32, b: u32) -> u32 {
        let sum = a + b;
        // If the sum is below q − 1, the difference wraps around and is not the lesser.
        if sum >= Self::OF_ZERO { Self::OF_ZERO } else { sum.min(sum.wrapping_sub(self.units())) }
    }

    /// The logarithm of 1/a, from that of a ≠ 0.
    #[inline(always)]
    pub(crate) fn log_of_inverse(&self, a: u32) -> u32 {
        debug_assert!(a < self.units());
        if a == 0 { 0 } else { self.units() - a }
    }

    /// A root of x² + b·x + c in characteristic 2, for b ≠ 0. With x = b·y it is y² + y = c/b².
    #[inline(always)]
    pub(crate) fn quadratic_root(&self, b: usize, c: usize) -> Option<u16> {
        if c == 0 {
            return Some(0);
        }
        let (b, c) = (self.log(b), self.log(c));
        let u = self.log_of_product(c, self.log_of_inverse(self.log_of_product(b, b)));
        let y = self.quadratics.get_or_init(|| self.solve_every_quadratic().into())[u as usize];
        (y != 0).then(|| self.exp(b + u32::from(y)))
    }

    #[cold]
    fn solve_every_quadratic(&self) -> Vec<u16> {
        let mut table = vec![0; self.units() as usize];
        for y in 1..self.units() {
            table[self.log((self.exp(2 * y) ^ self.exp(y)).into()) as usize] = y as u16;
        }
        table
    }
}
