//! Powers modulo a polynomial of low degree, without leaving the kernel between steps.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;
use once_cell::race::OnceBox;

use super::lazy::{Blocks, Lazy, Rows, Sums};
use super::schoolbook::{Buffer, double, to_weights};
use super::{registers, shifts};
use crate::support::split_exponent;

/// `base`, or x if there is none, to a positive power modulo the monic `f` of degree n ≥ 2. The base
/// has at most n coefficients, and the result has n. Calls for the same `f` may share a `table`.
#[inline(always)]
pub(crate) fn power<L: Lazy>(
    lazy: L,
    f: &[L::Elem],
    table: &OnceBox<Vec<L::Elem>>,
    base: Option<&[L::Elem]>,
    exponent: &BigUint,
) -> Vec<L::Elem> {
    let (n, one) = (f.len() - 1, lazy.splat(f[f.len() - 1]));
    let (width, pad) = (n.next_multiple_of(L::LANES), Half::<L, false>::WIDEST * L::LANES + 1);
    let mut buffer = Buffer::<L>::new();
    let buffer = buffer.zeros(5 * width + 4 * pad);
    if table.get().is_none() {
        // Whichever thread is first, the table is the same.
        let _ = table.set(shifts::matrix(lazy, f, None).into());
    }
    let table = &table.get().expect("it is set")[..n * width];
    let (factor, rest) = buffer.split_at_mut(width);
    let (twice, rest) = rest.split_at_mut(width);
    let (high, rest) = rest.split_at_mut(width);
    let (next, padded) = rest.split_at_mut(width + 2 * pad);
    let mut ladder = Ladder { lazy, n, pad, table, twice, high, next, padded };

    let (head, bits) = split_exponent(exponent, if base.is_some() { 2 } else { 2 * n });
    let start = &mut ladder.padded[pad..pad + n];
    match base {
        Some(base) => {
            to_weights(lazy, factor, base);
            start.copy_from_slice(&factor[..n]);
        }
        None if head < n => lazy.store_some(&mut start[head..=head], lazy.weight(one)),
        None => start.copy_from_slice(&ladder.table[(head - n) * width..][..n]),
    }
    if base.is_some() || !ladder.climbs_in_registers(exponent, bits) {
        for bit in (0..bits).rev() {
            // One call for both steps, so that its code is there once.
            let set = exponent.bit(bit);
            for step in 0..=usize::from(set && base.is_some()) {
                ladder.multiply(
                    (step == 1).then_some(&factor[..n]),
                    usize::from(set && base.is_none()),
                );
            }
        }
    }

    let mut coeffs = vec![L::ZERO; n];
    for i in (0..n).step_by(L::LANES) {
        let value = lazy.mul(lazy.load(&ladder.padded[pad + i..]), lazy.operand(one));
        lazy.store_some(&mut coeffs[i..], lazy.stored(value));
    }
    coeffs
}

/// A residue on its way up. All values are weights, in rows of a whole number of vectors.
struct Ladder<'a, L: Lazy> {
    lazy: L,
    n: usize,
    pad: usize,
    /// Row i is x^(n + i), reduced.
    table: &'a [L::Elem],
    /// The residue, with `pad` zeros on each side.
    padded: &'a mut [L::Elem],
    /// Likewise, for the next step.
    next: &'a mut [L::Elem],
    twice: &'a mut [L::Elem],
    high: &'a mut [L::Elem],
}

impl<L: Lazy> Ladder<'_, L> {
    /// Takes all the steps for a power of x, if a square fits the registers.
    #[inline(always)]
    fn climbs_in_registers(&mut self, exponent: &BigUint, bits: u64) -> bool {
        let width = self.high.len();
        self.lazy.capacity().is_none_or(|terms| terms >= 2 * width)
            && match width / L::LANES {
                1 => self.in_registers::<1>(exponent, bits),
                2 => self.in_registers::<2>(exponent, bits),
                3 => self.in_registers::<3>(exponent, bits),
                4 => self.in_registers::<4>(exponent, bits),
                5 => self.in_registers::<5>(exponent, bits),
                6 => self.in_registers::<6>(exponent, bits),
                _ => false,
            }
    }

    #[inline(always)]
    fn in_registers<const V: usize>(&mut self, exponent: &BigUint, bits: u64) -> bool {
        if const { L::LANES < 4 || V * L::LANES > registers::MAX_DEGREE } {
            return false;
        }
        let (lazy, power) = (self.lazy, &mut self.padded[self.pad..][..self.n]);
        lazy.enable(
            #[inline(always)]
            || registers::climb::<L, V>(lazy, self.table, power, exponent, bits),
        );
        true
    }

    /// Multiplies the residue by `factor`, or by itself, and by x^`shift`, which is 0 or 1.
    #[inline(always)]
    fn multiply(&mut self, factor: Option<&[L::Elem]>, shift: usize) {
        let (lazy, n, residue) = (self.lazy, self.n, &self.padded[self.pad..][..self.n]);
        let symmetric = L::LANES == 1 && factor.is_none();
        if symmetric {
            double(lazy, self.twice, residue);
        }
        let product = Product {
            lazy,
            weights: factor.unwrap_or(residue),
            twice: symmetric.then_some(&self.twice[..n]),
            padded: self.padded,
            pad: self.pad,
            shift,
        };
        let vectors = n.div_ceil(L::LANES);
        Half::<L, false> { product, out: self.high, high: &[], table: &[] }.cover(vectors);
        let high = &self.high[..n - 1 + shift];
        let out = &mut self.next[self.pad..][..n];
        Half::<L, true> { product, out, high, table: self.table }.cover(vectors);
        core::mem::swap(&mut self.padded, &mut self.next);
    }
}

/// `weights` times the residue in `padded` times x^`shift`.
#[derive(Clone, Copy)]
struct Product<'a, L: Lazy> {
    lazy: L,
    weights: &'a [L::Elem],
    /// The doubled weights, if the product is a square and that is worth using.
    twice: Option<&'a [L::Elem]>,
    padded: &'a [L::Elem],
    pad: usize,
    shift: usize,
}

/// The top half of a product; or if `LOW`, the bottom half plus what the top half reduces to.
struct Half<'a, L: Lazy, const LOW: bool> {
    product: Product<'a, L>,
    out: &'a mut [L::Elem],
    high: &'a [L::Elem],
    table: &'a [L::Elem],
}

impl<L: Lazy, const LOW: bool> Blocks for Half<'_, L, LOW> {
    const WIDEST: usize = 2;

    #[inline(always)]
    fn block<const B: usize>(&mut self, first: usize) {
        let Product { lazy, weights, twice, padded, pad, shift } = self.product;
        let (n, column) = (weights.len(), first * L::LANES);
        let k = column + if LOW { 0 } else { n };
        let mut sums = Sums::<L, B>::new(lazy);
        if const { L::LANES == 1 }
            && let Some(twice) = twice
        {
            for j in 0..B {
                if k + j >= shift {
                    [sums.sums[j]] =
                        Sums::of_square(lazy, [weights, weights, twice], k + j - shift).sums;
                }
            }
        } else {
            sums.add_window(weights, (padded, pad - shift, n + shift), k);
        }
        if const { LOW } {
            let stride = n.next_multiple_of(L::LANES) as isize;
            sums.add_rows::<false>(self.high, Rows { data: self.table, first: column, stride });
        }
        sums.store_reduced(&mut self.out[column..]);
    }
}
