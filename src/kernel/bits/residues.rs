//! Products modulo a polynomial of a few words, in one kernel call and on the stack.
//!
//! The simple version multiplies, and then divides by f. Here f has w words, and instead:
//!
//! 1. Each word of the product from the w-th up multiplies the tabulated residue of its place. Those
//!    products do not wait for each other, as the steps of a division do.
//! 2. Their sum is one word too long, which one step of Barrett's method takes off.

use alloc::vec;
use alloc::vec::Vec;

use super::schoolbook::{MAX_LANES, column_sums};
use super::{Square, add_into};
use crate::kernel::Cpu;
use crate::kernel::carryless::{Carryless, CarrylessKernel};

/// From here, Karatsuba's method saves more than the calls cost.
const MAX_WORDS: usize = 32;

/// Room for a whole product, in whole vectors.
type WholeProduct = [u64; 2 * MAX_WORDS + MAX_LANES];

/// What it takes to reduce modulo f, which has w words and degree n.
pub(crate) struct WordResidues {
    /// Row 0 is f. Row 1 + j is x^(64·(w + j)), reduced. Each is a whole number of vectors.
    rows: Vec<u64>,
    words: usize,
    /// n modulo 64.
    top_bit: u32,
    /// ⌊x^(n + 63)/f⌋.
    reciprocal: u64,
}

impl WordResidues {
    /// Whether this is the fastest way for so many words.
    pub fn suits(words: usize, cpu: Cpu) -> bool {
        words <= MAX_WORDS && cpu.has_carryless()
    }

    pub fn new(f: &[u64], reciprocal: u64, cpu: Cpu) -> Self {
        let (words, width) = (f.len(), f.len().next_multiple_of(MAX_LANES));
        debug_assert!(Self::suits(words, cpu) && f[words - 1] != 0);
        let mut rows = vec![0; (words + 1) * width];
        rows[..words].copy_from_slice(f);
        let mut places = Self { rows, words, top_bit: f[words - 1].ilog2(), reciprocal };
        cpu.run(Fill(&mut places));
        places
    }

    fn width(&self) -> usize {
        self.words.next_multiple_of(MAX_LANES)
    }

    /// Reduces the w + 1 words of a polynomial of degree below n + 64.
    #[inline(always)]
    fn finish<C: Carryless>(&self, cpu: C, rest: &mut [u64]) {
        let w = self.words;
        // The 64 coefficients from xⁿ up give the quotient, and its multiple of f clears them.
        let excess = (u128::from(rest[w]) << 64 | u128::from(rest[w - 1])) >> self.top_bit;
        let (quotient, mut carry) = ((cpu.mul(excess as u64, self.reciprocal) >> 63) as u64, 0);
        for (word, &f) in rest.iter_mut().zip(&self.rows[..w]) {
            carry = carry >> 64 ^ cpu.mul(quotient, f);
            *word ^= carry as u64;
        }
    }
}

/// Tabulates the residues of the places, each one word above the last.
struct Fill<'a>(&'a mut WordResidues);

impl CarrylessKernel for Fill<'_> {
    type Output = ();

    #[inline(always)]
    fn run<C: Carryless>(self, cpu: C) {
        let (places, mut row) = (self.0, [0; MAX_WORDS + 1]);
        let (w, width) = (places.words, places.width());
        // One word below x^(64·w), which is reduced unless it is xⁿ.
        row[w - 1] = 1;
        places.finish(cpu, &mut row);
        for j in 1..=w {
            row.copy_within(..MAX_WORDS, 1);
            row[0] = 0;
            places.finish(cpu, &mut row);
            places.rows[j * width..][..w].copy_from_slice(&row[..w]);
        }
    }
}

/// Writes the w words of a·b, or of a², modulo f. Neither has more words than f.
pub(crate) struct ModularProduct<'a> {
    pub out: &'a mut [u64],
    pub a: &'a [u64],
    pub b: Option<&'a [u64]>,
    pub places: &'a WordResidues,
}

impl CarrylessKernel for ModularProduct<'_> {
    type Output = ();

    #[inline(always)]
    fn run<C: Carryless>(self, cpu: C) {
        if const { !C::IS_NATIVE } {
            unreachable!("Karatsuba's method is faster");
        }
        let Self { out, a, b, places } = self;
        let (w, width, lanes) = (places.words, places.width(), 2 * C::BLOCKS);
        let (mut wide, mut odds): (WholeProduct, WholeProduct) = ([0; _], [0; _]);
        debug_assert!(a.len().max(b.unwrap_or(a).len()) <= w);
        // The whole product, by columns as in `schoolbook`. The sums of odd lanes lie one word higher.
        let len = a.len() + b.unwrap_or(a).len();
        if let Some(b) = b {
            let mut padded = [0; MAX_WORDS + 2 * MAX_LANES];
            padded[lanes..][..b.len()].copy_from_slice(b);
            for k in (0..len).step_by(lanes) {
                let terms = (k + 1).saturating_sub(b.len())..a.len().min(k + lanes);
                let windows = padded[..k + 2 * lanes - terms.start].windows(lanes).rev();
                let [even, odd] = column_sums(cpu, &a[terms], windows);
                cpu.store(&mut wide[k..], even);
                cpu.store(&mut odds[k + 1..], odd);
            }
            add_into(&mut wide[..len.next_multiple_of(lanes)], &odds);
        } else {
            Square { out: &mut wide, a }.run(cpu);
        }

        // The high words times the residues of their places.
        let (mut evens, high) = ([0; MAX_WORDS + MAX_LANES], &wide[w..len.max(w)]);
        for k in (0..w).step_by(lanes) {
            let rows = (1..).map(|j| &places.rows[j * width + k..]);
            let [even, odd] = column_sums(cpu, high, rows);
            cpu.store(&mut evens[k..], even);
            cpu.store(&mut odds[k + 1..], odd);
        }
        // Word w has been folded in with the others, and now takes what their products spill.
        wide[w] = 0;
        for i in 0..=w {
            wide[i] ^= evens[i] ^ odds[i];
        }
        places.finish(cpu, &mut wide);
        out.copy_from_slice(&wide[..w]);
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use rand_core::Rng;

    use super::*;
    use crate::SeededRng;
    use crate::kernel::bits::tests::shift_and_add;

    /// The quotient's last word, and the remainder.
    fn divide(mut a: Vec<u64>, f: &[u64], n: usize) -> (u64, Vec<u64>) {
        let mut quotient = 0;
        for bit in (n..64 * a.len()).rev() {
            let digit = a[bit / 64] >> (bit % 64) & 1;
            add_into(&mut a[(bit - n) / 64..], &shift_and_add(&[digit << ((bit - n) % 64)], f));
            quotient = quotient << 1 | digit;
        }
        a.resize(f.len(), 0);
        (quotient, a)
    }

    #[test]
    fn modular_products_match_long_division() {
        let rng = &mut SeededRng::new(1);
        for n in [64, 65, 127, 128, 191, 256, 571, 64 * MAX_WORDS - 1] {
            let [mut f, a, b] = [(); 3].map(|()| {
                let top = rng.next_u64() % (1 << (n % 64));
                Vec::from_iter((0..n / 64).map(|_| rng.next_u64()).chain([top]))
            });
            f[n / 64] |= 1 << (n % 64);
            let mut power = vec![0; n.div_ceil(64)];
            power.push(1 << ((n + 63) % 64));
            for cpu in Cpu::each_carryless().filter(|&cpu| WordResidues::suits(f.len(), cpu)) {
                let places = &WordResidues::new(&f, divide(power.clone(), &f, n).0, cpu);
                for (a, b) in [
                    (&a[..], Some(&b[..])),
                    (&a, None),
                    (&a[..1], Some(&b)),
                    (&a, Some(&[])),
                    (&[], Some(&b)),
                ] {
                    let mut out = vec![1; f.len()];
                    cpu.run(ModularProduct { out: &mut out, a, b, places });
                    assert_eq!(out, divide(shift_and_add(a, b.unwrap_or(a)), &f, n).1, "{n}");
                }
            }
        }
    }
}
