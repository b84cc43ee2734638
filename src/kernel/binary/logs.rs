//! Products in small fields by tables of logarithms.

use alloc::vec;
use alloc::vec::Vec;

use super::Word;
use super::linear::LinearMap;

/// Logarithms to a generator g of the q − 1 units, for q ≤ 2^16.
#[derive(Debug)]
pub(super) struct Logs {
    /// One for each element. That of zero is not used.
    logs: Vec<u16>,
    /// Two laps of the powers of g, so that a sum of logarithms needs no reduction.
    powers: Vec<u16>,
}

impl Logs {
    pub fn new(degree: u32, mul: &dyn Fn(u16, u16) -> u16) -> Self {
        let units = (1 << degree) - 1;
        let cycle = |g: usize| -> Vec<u16> {
            let times_g = LinearMap::<u16, 256>::new(degree, &|a| mul(g as u16, a));
            core::iter::successors(Some(1), |&a| Some(times_g.apply(a)).filter(|&a| a != 1))
                .collect()
        };
        let powers = (1..=units).map(cycle).find(|powers| powers.len() == units);
        let powers = powers.expect("the units of a field are a cyclic group");
        let mut logs = vec![0; units + 1];
        for (log, &power) in powers.iter().enumerate() {
            logs[usize::from(power)] = log as u16;
        }
        Self { logs, powers: powers.repeat(2) }
    }

    /// `None` for zero.
    #[inline(always)]
    pub fn log<W: Word>(&self, a: W) -> Option<usize> {
        let index = a.into() as usize;
        self.logs.get(index).filter(|_| index != 0).map(|&log| log.into())
    }

    /// The product of the elements that have these logarithms.
    #[inline(always)]
    pub fn exp_sum<W: Word>(&self, a: Option<usize>, b: Option<usize>) -> W {
        W::truncate(a.zip(b).map_or(0, |(a, b)| self.powers[a + b].into()))
    }

    #[inline(always)]
    pub fn mul<W: Word>(&self, a: W, b: W) -> W {
        self.exp_sum(self.log(a), self.log(b))
    }

    #[inline]
    pub fn inv<W: Word>(&self, a: W) -> W {
        self.exp_sum(self.log(a).map(|log| self.logs.len() - 1 - log), Some(0))
    }
}
