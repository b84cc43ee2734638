//! The cost model that chooses among the ways to apply the Frobenius map, and sizes intervals.
//!
//! Only ratios matter, so each form of polynomial has its own unit. No answer depends on them.

use crate::field::{Bulk, Field, Kind, Order};
use crate::kernel::Cpu;
use crate::kernel::bits::karatsuba_words;
use crate::poly::Terms;
use crate::poly::form::max_rows;

/// A call of a slice kernel over a word prime, with its allocation, in products of coefficients.
const CALL: f64 = 150.0;

/// A gcd of degree n, in modular products for each bit of n.
const GCD_PER_BIT: f64 = 1.25;

/// A modular square, and a product by a prepared multiplier, in modular products.
const SQUARE: f64 = 0.7;
const PREPARED: f64 = 0.5;

/// Preparing the multiplier that joins the blocks of a composition, likewise.
const STRIDE_SETUP: f64 = 2.0;

/// A product that is reduced by the terms of its modulus, in modular products; and a pass for one
/// term, in products of coefficients for each coefficient.
const BY_TERMS: f64 = 0.55;
const TERM_PASS: f64 = 6.0;

/// In cycles, for each word: a packed square before its reduction, and a pass for one term.
const PACKED_SPREAD: f64 = 3.0;
const PACKED_TERM_PASS: f64 = 1.5;

/// In cycles: the fixed part of a packed modular product of several words, and one of one word.
const PACKED_CALL: f64 = 200.0;
const WORD_PRODUCT: f64 = 50.0;

/// In cycles: a product of two words, with and without an instruction for it.
const NATIVE_CLMUL: f64 = 1.3;
const PORTABLE_CLMUL: f64 = 30.0;

/// In cycles: what a packed gcd spends on its top words for each degree, for one word and for more.
const WORD_GCD_STEP: f64 = 4.0;
const LEHMER_STEP: f64 = 12.0;

/// A packed half-gcd, in products of its length.
const HALF_GCD_PRODUCTS: f64 = 12.0;

/// In cycles for each degree of a short polynomial: a modular product, a gcd and a matrix product.
const SHORT_MUL: ShortCost = ShortCost { fixed: 9.0, each_block: 6.0 };
const SHORT_GCD: ShortCost = ShortCost { fixed: 70.0, each_block: 8.0 };
const SHORT_MATRIX: ShortCost = ShortCost { fixed: 2.0, each_block: 3.0 };

struct ShortCost {
    fixed: f64,
    each_block: f64,
}

/// Giant steps never pay for fewer degrees than this.
const MIN_GIANT_DEGREES: usize = 12;

/// From this cost, in any of the units, work is worth a thread.
const PARALLEL_WORK: f64 = 200_000.0;

/// What each operation costs modulo a polynomial of degree `n`.
#[derive(Clone, Copy)]
pub(crate) struct ModularCosts {
    n: usize,
    pub mul: f64,
    pub gcd: f64,
    /// a^q by squaring and multiplying.
    powering: f64,
    /// A product by a polynomial that is used many times.
    prepared: f64,
    /// A product by x^q.
    shift: f64,
    /// A vector times an n × n matrix.
    matrix: f64,
    /// How many residues a table or a list may hold.
    pub max_rows: usize,
    /// Whether a table always has n rows.
    whole_tables: bool,
    /// Whether the modulus has few terms, which its factors will not.
    pub by_terms: bool,
}

/// The cheapest way to raise many residues to the power q^k.
#[derive(Clone, Copy)]
pub(crate) struct Route {
    /// The size of the table for composition, or `None` for powering.
    pub rows: Option<usize>,
    pub setup: f64,
    pub each: f64,
    /// The setup and every use.
    pub total: f64,
}

impl ModularCosts {
    /// In products of coefficients within a matrix product.
    pub fn dense<F: Field>(n: usize, field: &F, order: &Order) -> Self {
        let (size, cutoffs) = (n as f64, field.bulk().cutoffs());
        let call = if Kind::of::<F>().is_word_prime() { CALL } else { 0.0 };
        // Transforms take over where they cost as much as the method before them.
        let below = cutoffs.up_to_transforms(n).max(1);
        let mul = 2.0 * karatsuba(below, cutoffs.karatsuba) * size / below as f64 + 4.0 * call;
        let q = order.q_capped;
        let by_shifts = q < n && cutoffs.up_to_transforms(q) == q;
        Self {
            n,
            mul,
            gcd: mul * GCD_PER_BIT * f64::from(n.max(2).ilog2()),
            powering: mul * products_in_power(order),
            prepared: mul * PREPARED,
            shift: if by_shifts { (q + 4) as f64 * size + call } else { mul * PREPARED },
            matrix: size * size + call,
            max_rows: max_rows(n * size_of::<F::Elem>()),
            whole_tables: false,
            by_terms: false,
        }
    }

    /// In cycles.
    pub fn packed(n: usize) -> Self {
        let (size, words, cpu) = (n as f64, n / 64 + 1, Cpu::best());
        let clmul = if cpu.has_carryless() { NATIVE_CLMUL } else { PORTABLE_CLMUL };
        let (mul, square, gcd) = if words == 1 {
            let mul = WORD_PRODUCT + 3.0 * clmul;
            (mul, mul, WORD_PRODUCT + WORD_GCD_STEP * size)
        } else {
            let product = clmul * karatsuba(words, Some(karatsuba_words(cpu)));
            let reduction = PACKED_CALL + (2.0 * product).min(clmul * words as f64 * words as f64);
            // Each pass lowers the degree by 32, with four products to a word of what is left.
            let passes = size / 32.0 * 2.0 * words as f64 * clmul.max(3.0);
            (
                product + reduction,
                reduction,
                LEHMER_STEP * size + passes.min(HALF_GCD_PRODUCTS * product),
            )
        };
        let matrix = size / 2.0 * (words as f64 / 3.0 + 8.0);
        let max_rows = max_rows(8 * words);
        Self {
            n,
            mul,
            gcd,
            powering: square,
            prepared: mul,
            shift: mul,
            matrix,
            max_rows,
            whole_tables: false,
            by_terms: false,
        }
    }

    /// In cycles.
    pub fn short(n: usize, blocks: usize, order: &Order) -> Self {
        let [mul, gcd, matrix] = [SHORT_MUL, SHORT_GCD, SHORT_MATRIX]
            .map(|cost| (cost.fixed + cost.each_block * blocks as f64) * n as f64);
        let (powering, q) = (mul * products_in_power(order), order.q_capped);
        // A row of a table combines the overflow of a shift, or else the rows of a whole matrix.
        let row = |terms: usize| matrix * (terms.min(n) + 8) as f64 / n as f64;
        Self {
            n,
            mul,
            gcd,
            powering,
            prepared: row(n),
            shift: row(q),
            matrix,
            max_rows: n,
            whole_tables: true,
            by_terms: false,
        }
    }

    /// The [`dense`](Self::dense) costs, for a modulus with so many lower `terms`.
    pub fn dense_by_terms(self, terms: usize, order: &Order) -> Self {
        let powering = match Terms::spreads(order) {
            true => (order.q_capped * terms * self.n) as f64 * TERM_PASS,
            false => self.powering * BY_TERMS,
        };
        Self { mul: self.mul * BY_TERMS, powering, by_terms: true, ..self }
    }

    /// The [`packed`](Self::packed) costs, likewise.
    pub fn packed_by_terms(self, terms: usize) -> Self {
        let each_word = PACKED_SPREAD + terms as f64 * PACKED_TERM_PASS;
        let square = PACKED_CALL + (self.n / 64 + 1) as f64 * each_word;
        let mul = self.mul - self.powering + square;
        Self { mul, powering: square, prepared: mul, shift: mul, by_terms: true, ..self }
    }

    /// How to raise `uses` residues to the power q^`k`.
    pub fn route(&self, k: usize, uses: usize) -> Route {
        let route =
            |rows, setup, each| Route { rows, setup, each, total: setup + uses as f64 * each };
        let powering = route(None, 0.0, k as f64 * self.powering);
        if powering.each <= self.matrix {
            return powering;
        }
        // m rows leave ⌈n/m⌉ − 1 products to each use.
        let row = if k == 1 { self.shift } else { self.prepared };
        let composing = |blocks: usize| {
            let rows = self.n.div_ceil(blocks).min(self.max_rows);
            let joins = (self.n.div_ceil(rows) - 1) as f64;
            let stride = if joins > 0.0 { STRIDE_SETUP * self.mul } else { 0.0 };
            route(Some(rows), (rows + 1) as f64 * row + stride, self.matrix + joins * self.prepared)
        };
        let cheaper = |a: Route, b: Route| if b.total < a.total { b } else { a };
        if self.whole_tables {
            return cheaper(powering, route(Some(self.n), self.n as f64 * row, self.matrix));
        }
        let blocks = sqrt(self.n as f64 * row / (uses.max(1) as f64 * self.prepared)).max(1);
        [1, blocks, blocks + 1].map(composing).into_iter().fold(powering, cheaper)
    }

    /// The length of a giant step for a search through this many `degrees`, if giant steps pay.
    pub fn stride(&self, degrees: usize) -> Option<usize> {
        if degrees < MIN_GIANT_DEGREES {
            return None;
        }
        // The best stride is √degrees if both kinds of step cost the same, and longer if not.
        let strides = [1, 2, 4].map(|scale| (scale * degrees.isqrt()).min(self.max_rows));
        let mut best = (None, self.route(1, degrees).total);
        for stride in strides.into_iter().filter(|&stride| 2 * stride < degrees) {
            let total = self.route(1, stride).total + self.route(stride, degrees / stride).total;
            if total < best.1 {
                best = (Some(stride), total);
            }
        }
        best.0
    }

    /// How many degrees from `first` on should share a gcd.
    ///
    /// Each saves a gcd for a product. But a factor turns up about once in `first` degrees, and
    /// then half of an interval has been worked modulo too large a polynomial, or for nothing.
    pub fn interval_len(&self, first: usize) -> usize {
        sqrt(1.5 * first as f64 * (self.gcd / self.mul - 1.0)).clamp(1, self.max_rows)
    }

    /// Whether this many modular products are worth a thread.
    pub fn worth_a_thread(&self, products: usize) -> bool {
        self.mul * products as f64 >= PARALLEL_WORK
    }
}

/// The modular products in a^q.
fn products_in_power(order: &Order) -> f64 {
    let (bits, ones) = (order.q.bits() as f64, order.q.count_ones() as f64);
    SQUARE * (bits - 1.0) + (ones - 1.0).min(1.0 + bits / 4.0)
}

/// The products of coefficients in a product of length `len` that is halved down to `cutoff`.
fn karatsuba(mut len: usize, cutoff: Option<usize>) -> f64 {
    let mut pieces = 1.0;
    while cutoff.is_some_and(|cutoff| len >= cutoff.max(2)) {
        (len, pieces) = (len.div_ceil(2), 3.0 * pieces);
    }
    pieces * len as f64 * len as f64
}

fn sqrt(x: f64) -> usize {
    (x as usize).isqrt()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::RuntimePrimeField;

    fn dense(n: usize, p: u64) -> ModularCosts {
        let field = RuntimePrimeField::new(p).unwrap();
        ModularCosts::dense(n, &field, &Order::new(&field))
    }

    #[test]
    fn each_route_is_chosen_where_it_is_clearly_best() {
        let p = (1 << 61) - 1;
        assert_eq!(dense(20, p).route(1, 100).rows, Some(20));
        assert!(matches!(dense(10_000, p).route(100, 1).rows, Some(50..=200)));
        assert_eq!(dense(5000, 3).route(1, 10).rows, None);
        assert_eq!(ModularCosts::packed(1000).route(1, 400).rows, None);
        assert_eq!(dense(20, p).stride(8), None);
        assert!(dense(2000, p).stride(750).is_some());
        assert!(ModularCosts::packed(50_000).stride(20_000).is_some());
    }
}
