//! The [`Scalars`] of a binary field: carry-less products if the CPU has them, and else logarithms.

use core::marker::PhantomData;

use crate::field::bulk::scalars::{ScalarLoop, Scalars};
use crate::kernel::binary::{Arithmetic, BlockBarrett, Logs, Word};
use crate::kernel::carryless::{Carryless, CarrylessKernel, LOW_LOW};

/// Above this many terms, bytes are faster in lanes, where one shuffle multiplies 16 of them.
const MAX_BYTE_TERMS: usize = 48;

/// Runs `work`, unless the field has no such arithmetic or has not yet paid for its tables.
#[inline]
pub(super) fn run<W: Word, L: ScalarLoop<W>>(field: &Arithmetic<W>, work: L) -> Option<L::Output> {
    if W::WIDTH > 64 || !field.cpu().has_carryless() {
        field.logs(work.products()).map(|logs| on_logs(logs, work))
    } else if W::WIDTH > 8 || work.terms() <= MAX_BYTE_TERMS {
        field.cpu().run(OnBlocks(field, work))
    } else {
        None
    }
}

// As the argument of a function of its own, `logs` is known not to change during the loop.
#[inline(never)]
fn on_logs<W: Word, L: ScalarLoop<W>>(logs: &Logs, work: L) -> L::Output {
    work.run(LogScalars(logs, PhantomData))
}

/// A factor is a logarithm, and a sum is a bit pattern.
#[derive(Clone, Copy)]
struct LogScalars<'a, W>(&'a Logs, PhantomData<W>);

impl<W: Word> Scalars for LogScalars<'_, W> {
    type Elem = W;
    type Factor = u32;
    type Sum = u16;

    const ZERO: u32 = Logs::OF_ZERO;
    const ONE: u32 = 0;

    #[inline(always)]
    fn factor(self, &a: &W) -> u32 {
        self.0.log(a.into() as usize)
    }

    #[inline(always)]
    fn elem(self, a: u32) -> W {
        W::truncate(self.0.exp(a).into())
    }

    #[inline(always)]
    fn sum(self, a: u32) -> u16 {
        if a == Self::ZERO { 0 } else { self.0.exp(a) }
    }

    #[inline(always)]
    fn mul_add(self, sum: u16, a: u32, b: u32) -> u16 {
        sum ^ self.0.exp(a + b)
    }

    #[inline(always)]
    fn reduce(self, sum: u16) -> u32 {
        self.0.log(sum.into())
    }

    #[inline(always)]
    fn neg(self, a: u32) -> u32 {
        a
    }

    #[inline(always)]
    fn mul(self, a: u32, b: u32) -> u32 {
        self.0.log_of_product(a, b)
    }

    #[inline(always)]
    fn inv(self, a: u32) -> u32 {
        self.0.log_of_inverse(a)
    }
}

struct OnBlocks<'a, W, L>(&'a Arithmetic<W>, L);

impl<W: Word, L: ScalarLoop<W>> CarrylessKernel for OnBlocks<'_, W, L> {
    type Output = Option<L::Output>;

    #[inline(always)]
    fn run<C: Carryless>(self, cpu: C) -> Self::Output {
        let Self(field, work) = self;
        if const { C::IS_NATIVE && W::WIDTH <= 64 } {
            Some(work.run(BlockScalars { cpu, field, barrett: field.block_barrett()? }))
        } else {
            None
        }
    }
}

/// A factor is a bit pattern, and a sum is the first 128 bits of a vector.
#[derive(Clone, Copy)]
struct BlockScalars<'a, C, W> {
    cpu: C,
    field: &'a Arithmetic<W>,
    barrett: BlockBarrett,
}

impl<C: Carryless, W: Word> Scalars for BlockScalars<'_, C, W> {
    type Elem = W;
    type Factor = u64;
    type Sum = C::Vector;

    const ZERO: u64 = 0;
    const ONE: u64 = 1;

    #[inline(always)]
    fn factor(self, &a: &W) -> u64 {
        a.into() as u64
    }

    #[inline(always)]
    fn elem(self, a: u64) -> W {
        W::truncate(a.into())
    }

    #[inline(always)]
    fn sum(self, a: u64) -> C::Vector {
        self.cpu.splat_block(a.into())
    }

    #[inline(always)]
    fn mul_add(self, sum: C::Vector, a: u64, b: u64) -> C::Vector {
        let cpu = self.cpu;
        cpu.xor(sum, cpu.mul_blocks::<LOW_LOW>(cpu.splat(a), cpu.splat(b)))
    }

    #[inline(always)]
    fn reduce(self, sum: C::Vector) -> u64 {
        self.barrett.reduce::<W, C>(self.cpu, sum)
    }

    #[inline(always)]
    fn neg(self, a: u64) -> u64 {
        a
    }

    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u64 {
        self.barrett.mul::<W, C>(self.cpu, a, b)
    }

    #[inline(always)]
    fn inv(self, a: u64) -> u64 {
        self.factor(&self.field.inv(self.elem(a)))
    }
}
