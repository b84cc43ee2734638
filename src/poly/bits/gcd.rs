//! The gcd of packed polynomials.
//!
//! Euclid's first quotients depend only on the top coefficients. Lehmer's method reads them off the top
//! words, and applies many steps in one pass. The half-gcd does the same by halves, so that the steps are
//! applied by fast products.

use super::Bits;
use crate::kernel::Cpu;
use crate::kernel::bits::LehmerPass;
use crate::support::{Cancelled, Watch};

/// From this degree up, the half-gcd beats Lehmer's method: by 1.4× at degree 10^5, and 4× at 10^6.
const HALF_GCD_DEGREE: usize = 1 << 15;

/// The half-gcd leaves a drop in degree of up to this to Lehmer's method.
const LEHMER_DROP: usize = 1 << 12;

/// The top words decide the steps that lower the degree by less than this.
const WORD_DROP: usize = 32;

/// Two successive remainders, or the cofactors of one polynomial in them.
type Pair = [Bits; 2];

impl Bits {
    pub fn gcd(&self, other: &Self, watch: Watch<'_>) -> Result<Self, Cancelled> {
        let mut pair = [self.clone(), other.clone()];
        loop {
            if pair[0].len() < pair[1].len() {
                pair.swap(0, 1);
            }
            let [a, b] = &pair;
            match (&a.0[..], &b.0[..]) {
                (_, []) => return Ok(a.clone()),
                (&[a], &[b]) => return Ok(Self::from_word(gcd_of_words(a, b))),
                _ if b.deg() >= HALF_GCD_DEGREE && a.len() - b.len() < WORD_DROP => {
                    pair = half_gcd(&pair, a.deg() / 3, watch)?.apply(&pair);
                }
                _ => lehmer_step(&mut pair, &mut [], 0),
            }
            watch.poll()?;
        }
    }

    /// Whether the gcd with a shorter `other` is seen to lack at most `drop` of this degree. It takes
    /// only that many of Euclid's steps, and no more than Lehmer's method is good for.
    pub fn has_long_gcd(&self, other: &Self, drop: usize) -> bool {
        debug_assert!(other.len() < self.len() && drop < self.deg());
        let (mut pair, goal) = ([self.clone(), other.clone()], self.deg() - drop.min(LEHMER_DROP));
        while pair[1].len() > goal {
            lehmer_step(&mut pair, &mut [], goal);
        }
        pair[1].len() == 0
    }
}

/// A product of Euclid's steps, by columns. Its determinant is 1, so it keeps the gcd of any pair.
struct Steps([Pair; 2]);

impl Steps {
    fn none() -> Self {
        Self([[1, 0], [0, 1]].map(|column| column.map(Bits::from_word)))
    }

    fn apply(&self, [a, b]: &Pair) -> Pair {
        [0, 1].map(|row| (&self.0[0][row] * a) ^ &(&self.0[1][row] * b))
    }
}

/// The steps that take `pair`, whose first is not the shorter, to the first remainder whose degree has
/// fallen by more than `drop`. Only the top 2·`drop` + 1 coefficients can affect them.
fn half_gcd(pair: &Pair, drop: usize, watch: Watch<'_>) -> Result<Steps, Cancelled> {
    let cut = pair[0].deg().saturating_sub(2 * drop);
    let mut pair = pair.each_ref().map(|f| f.shifted_down(cut));
    // The second of the pair must come to have at most this many coefficients.
    let goal = pair[0].deg().saturating_sub(drop);
    if drop <= LEHMER_DROP || pair[1].len() <= goal {
        let mut steps = Steps::none();
        while pair[1].len() > goal {
            lehmer_step(&mut pair, &mut steps.0, goal);
        }
        return watch.poll().map(|()| steps);
    }
    let mut first = half_gcd(&pair, drop / 2, watch)?;
    pair = first.apply(&pair);
    if pair[1].len() <= goal {
        return Ok(first);
    }
    // One division passes the middle, which leaves less than half of the drop to the second call.
    division_step(&mut pair, &mut first.0);
    let second = half_gcd(&pair, pair[0].deg() - goal, watch)?;
    Ok(Steps(first.0.each_ref().map(|column| second.apply(column))))
}

/// Takes the steps that the top words decide, or else one division, on `pair` and on each of `columns`.
/// It goes no further once the second of the pair has at most `goal` coefficients.
#[inline]
fn lehmer_step(pair: &mut Pair, columns: &mut [Pair], goal: usize) {
    let [a, b] = &*pair;
    debug_assert!(a.len() >= b.len() && b.len() > goal);
    if a.len() - b.len() >= WORD_DROP {
        return division_step(pair, columns);
    }
    let cut = a.len().saturating_sub(64);
    let floor = goal.max(a.len().saturating_sub(WORD_DROP)) - cut;
    let matrix = steps_on_top_words(a.word_at(cut), b.word_at(cut), floor);
    // Remainders only shrink, and a cofactor grows by less than a word.
    apply_words(matrix, pair, 0);
    columns.iter_mut().for_each(|column| apply_words(matrix, column, 1));
}

/// (a, b) ← (b, a − q·b), where q is the quotient of `pair`, for it and for each of `columns`.
fn division_step(pair: &mut Pair, columns: &mut [Pair]) {
    let (quotient, remainder) = pair[0].div_rem(&pair[1]);
    pair[0] = remainder;
    pair.swap(0, 1);
    for column in columns {
        column[0] = (&quotient * &column[1]) ^ &column[0];
        column.swap(0, 1);
    }
}

/// (a, b) ← `matrix` × (a, b), which is at most `growth` words longer.
#[inline]
fn apply_words(matrix: [[u64; 2]; 2], [a, b]: &mut Pair, growth: usize) {
    let len = a.0.len().max(b.0.len()) + growth;
    a.0.resize(len, 0);
    b.0.resize(len, 0);
    Cpu::best().run(LehmerPass { a: &mut a.0, b: &mut b.0, matrix });
    a.trim();
    b.trim();
}

/// The matrix of Euclid's steps on `a` and `b`, until the second has a degree below `floor`.
///
/// That is less than 32 below the degree of `a`. So the entries have degrees below 32, and the terms
/// under these words cannot have changed a step.
fn steps_on_top_words(mut a: u64, mut b: u64, floor: usize) -> [[u64; 2]; 2] {
    // The two entries of a row share a word.
    let (mut row_a, mut row_b) = (1u64, 1u64 << 32);
    while b >> floor != 0 {
        // Cancel one term of the larger, and put the larger first again.
        let shift = a.ilog2() - b.ilog2();
        let (c, row_c) = (a ^ b << shift, row_a ^ row_b << shift);
        (row_a, row_b) = core::hint::select_unpredictable(c < b, (row_b, row_c), (row_c, row_b));
        (a, b) = (b.max(c), b.min(c));
    }
    [row_a, row_b].map(|row| [row & 0xffff_ffff, row >> 32])
}

/// Stein's binary algorithm, for words that are not zero.
fn gcd_of_words(a: u64, b: u64) -> u64 {
    let common_zeros = (a | b).trailing_zeros();
    let (mut a, mut b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while a != b {
        (a, b) = ((a ^ b) >> (a ^ b).trailing_zeros(), a.min(b));
    }
    a << common_zeros
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::SeededRng;
    use crate::support::unwatched;

    fn by_division(mut a: Bits, mut b: Bits) -> Bits {
        while b.len() > 0 {
            (a, b) = (b.clone(), a.div_rem(&b).1);
        }
        a
    }

    #[test]
    fn gcds_match_plain_division_on_both_sides_of_the_half_gcd() {
        let (rng, n) = (&mut SeededRng::new(1), HALF_GCD_DEGREE);
        for lens in [[60, 50, 9], [900, 900, n - 1000], [900, 895, n], [4000, 4000, 2 * n]] {
            let [a, b, common] = lens.map(|len| Bits::random(len, rng));
            let gcd = unwatched(|watch| (&a * &common).gcd(&(&b * &common), watch));
            assert_eq!(gcd, &by_division(a, b) * &common, "{lens:?}");
        }
        // The quotients here are long: gcd(xᵐ − 1, xⁿ − 1) = x^gcd(m, n) − 1.
        let binomial = |n| Bits::monomial(n) ^ &Bits::from_word(1);
        let gcd = unwatched(|watch| binomial(3 * n + 3).gcd(&binomial(3 * n), watch));
        assert_eq!(gcd, binomial(3));
    }

    #[test]
    fn a_long_gcd_is_seen_just_when_it_lacks_no_more_than_the_drop() {
        let common = Bits::monomial(900) ^ &Bits::random(900, &mut SeededRng::new(3));
        let cofactor = Bits::monomial(100) ^ &Bits::from_word(1);
        let (a, b) = (&common * &cofactor, &common * &Bits::monomial(99));
        assert_eq!([99, 100, 300].map(|drop| a.has_long_gcd(&b, drop)), [false, true, true]);
    }

    #[test]
    fn a_half_gcd_stops_at_the_first_remainder_past_its_drop() {
        let rng = &mut SeededRng::new(2);
        for drop in [0, 1, 31, 32, 100, LEHMER_DROP, LEHMER_DROP + 1, 3 * LEHMER_DROP] {
            for n in [drop + 1, 2 * drop + 1, 3 * drop + 70] {
                let pair = [Bits::monomial(n) ^ &Bits::random(n, rng), Bits::random(n, rng)];
                let [a, b] = unwatched(|watch| half_gcd(&pair, drop, watch)).apply(&pair);
                assert!(a.deg() >= n - drop && b.len() <= n - drop, "{n} {drop}");
            }
        }
    }
}
