//! The chain of squarings x, x², x⁴, … modulo a different polynomial in each 64-bit lane.

use alloc::vec;
use alloc::vec::Vec;

use super::{Arithmetic, Word};
use crate::kernel::arrays::inline_from_fn;
use crate::kernel::carryless::{Carryless, CarrylessKernel, HIGH_HIGH, LOW_LOW};

/// No instruction set has more lanes than this.
const MAX_LANES: usize = 4;

/// For each of the monic `polys`, which have one degree n ≥ 2, the k + 1 rows x^(2^i) of n
/// coefficients. The words have at most 32 bits, so that a product fits a lane.
pub(super) fn conjugates<W: Word>(field: &Arithmetic<W>, polys: &[&[W]]) -> Vec<Vec<W>> {
    if const { W::WIDTH > 32 } {
        unreachable!("the products would not fit");
    }
    field.cpu.run(Conjugates { field, polys })
}

struct Conjugates<'a, W> {
    field: &'a Arithmetic<W>,
    polys: &'a [&'a [W]],
}

impl<W: Word> CarrylessKernel for Conjugates<'_, W> {
    type Output = Vec<Vec<W>>;

    #[inline(always)]
    fn run<C: Carryless>(self, cpu: C) -> Vec<Vec<W>> {
        let (n, k) = (self.polys[0].len() - 1, self.field.degree() as usize);
        let (lanes, zero) = (Lanes::new(cpu, self.field), cpu.splat(0));
        let mut answers = vec![vec![W::truncate(0); (k + 1) * n]; self.polys.len()];
        // Row i of the table is x^(n + i), reduced.
        let (mut table, mut power, mut squares) = (vec![zero; n * n], vec![zero; n], vec![zero; n]);
        for (polys, answers) in
            self.polys.chunks(2 * C::BLOCKS).zip(answers.chunks_mut(2 * C::BLOCKS))
        {
            for (j, term) in table[..n].iter_mut().enumerate() {
                *term = cpu.load(&inline_from_fn::<_, MAX_LANES>(|lane| {
                    polys.get(lane).map_or(0, |f| f[j].into() as u64)
                }));
            }
            for i in n..n * (n - 1) {
                let (top, j) = (cpu.shl(table[i - i % n - 1], lanes.slack), i % n);
                let turned = cpu.shr(lanes.reduce(cpu.mul_lanes(top, table[j])), lanes.slack);
                table[i] = if j == 0 { turned } else { cpu.xor(turned, table[i - n - 1]) };
            }
            power.fill(zero);
            power[1] = cpu.splat(1);
            for row in 0..=k {
                if row > 0 {
                    lanes.square(&mut power, &mut squares, &table);
                }
                for (j, &term) in power.iter().enumerate() {
                    let mut words = [0u64; MAX_LANES];
                    cpu.store(&mut words, term);
                    for (rows, word) in answers.iter_mut().zip(words) {
                        rows[row * n + j] = W::truncate(word.into());
                    }
                }
            }
        }
        answers
    }
}

/// [`Barrett`](super::Barrett) in every lane. One factor of a product is shifted up by `slack`.
struct Lanes<C: Carryless> {
    cpu: C,
    width: u32,
    slack: u32,
    tail: C::Vector,
    reciprocal: C::Vector,
}

impl<C: Carryless> Lanes<C> {
    #[inline(always)]
    fn new<W: Word>(cpu: C, field: &Arithmetic<W>) -> Self {
        let super::Barrett { slack, tail, reciprocal } = field.barrett;
        let (tail, reciprocal) =
            (cpu.splat(tail.into() as u64), cpu.splat(reciprocal.into() as u64));
        Self { cpu, width: W::WIDTH, slack, tail, reciprocal }
    }

    /// A sum of products as an element, still shifted up.
    #[inline(always)]
    fn reduce(&self, sum: C::Vector) -> C::Vector {
        let (cpu, high) = (self.cpu, self.cpu.shr(sum, self.width));
        let quotient = cpu.xor(high, cpu.shr(cpu.mul_lanes(high, self.reciprocal), self.width));
        cpu.and(cpu.xor(sum, cpu.mul_lanes(quotient, self.tail)), cpu.splat((1 << self.width) - 1))
    }

    /// `power` ← `power`², which is Σ cⱼ²·x^2j.
    #[inline(always)]
    fn square(&self, power: &mut [C::Vector], squares: &mut [C::Vector], table: &[C::Vector]) {
        let (cpu, n) = (self.cpu, power.len());
        for (j, (square, &c)) in squares.iter_mut().zip(&*power).enumerate() {
            let product = cpu.mul_lanes(cpu.shl(c, self.slack), c);
            *square = if 2 * j < n { product } else { self.reduce(product) };
        }
        for (i, term) in power.iter_mut().enumerate() {
            let (mut even, mut odd) = (cpu.splat(0), cpu.splat(0));
            for j in n.div_ceil(2)..n {
                let entry = table[(2 * j - n) * n + i];
                even = cpu.xor(even, cpu.mul_blocks::<LOW_LOW>(squares[j], entry));
                odd = cpu.xor(odd, cpu.mul_blocks::<HIGH_HIGH>(squares[j], entry));
            }
            let low = if i % 2 == 0 { squares[i / 2] } else { cpu.splat(0) };
            *term = cpu.shr(self.reduce(cpu.xor(low, cpu.lows(even, odd))), self.slack);
        }
    }
}
