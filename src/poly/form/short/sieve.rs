//! Trial division by sixteen irreducibles at once.
//!
//! A remainder is linear in the dividend. So with a table of the remainders of each power of x, and a
//! divisor to each lane, it takes no division to see which of them divide.

use alloc::vec::Vec;
use core::array::from_fn;

use super::{OneBlock, Short, Storage, TinyField};
use crate::kernel::halfwords::{Block, LANES, add_multiple, reduce};
use crate::poly::form::Form;

/// The sieve takes each degree that has at most about this many irreducibles.
const MAX_COUNT: usize = 200;

/// It serves polynomials of up to this many coefficients. Just above two blocks it gains 1.3 to 1.5
/// times, since what it leaves mostly fits in two (Intel Skylake).
pub(crate) const MAX_SIEVED_LEN: usize = 2 * LANES + 6;

/// The sieve costs about as much as it saves in this many calls.
const PRICE: usize = 64;

pub(super) struct Sieve {
    /// By degree, ascending.
    groups: Vec<Group>,
    /// It has every monic irreducible up to this degree.
    depth: usize,
}

/// Up to sixteen divisors of one degree.
struct Group {
    /// Each with the quotient of x^15 by it, from which that of one block takes one product (Barrett).
    divisors: Vec<[Block; 2]>,
    /// For each coefficient of a remainder, its value for each power of x.
    remainders: Vec<[Block; MAX_SIEVED_LEN]>,
}

impl Sieve {
    /// If it serves polynomials of `len` coefficients.
    pub fn of(field: &TinyField, len: usize) -> Option<&Self> {
        (len <= MAX_SIEVED_LEN).then(|| field.sieve.get(1, PRICE, || Self::new(field)))?
    }

    fn new(field: &TinyField) -> Self {
        let (p, mut sieve) = (usize::from(field.p), Self { groups: Vec::new(), depth: 0 });
        while let degree = sieve.depth + 1
            && let count = p.pow(degree as u32)
            && count <= MAX_COUNT * degree
        {
            let digits =
                |index: usize| (0..degree + 1).map(move |i| (index / p.pow(i as u32) % p) as u16);
            let monics = (count..2 * count).map(|index| Short::collect(field, digits(index)));
            let is_irreducible = |f: &Short<'_, OneBlock>| {
                let mut f = f.clone();
                sieve.run(&mut f, &mut |_, _| false);
                f.deg() == degree
            };
            let irreducibles: Vec<_> = monics.filter(is_irreducible).collect();
            sieve.groups.extend(irreducibles.chunks(LANES).map(Group::new));
            sieve.depth = degree;
        }
        sieve
    }

    /// See [`Short::sieve`].
    pub fn run<'a, S: Storage>(
        &self,
        f: &mut Short<'a, S>,
        found: &mut dyn FnMut(Short<'a, S>, usize) -> bool,
    ) -> usize {
        for group in &self.groups {
            let degree = group.remainders.len();
            if 2 * degree > f.deg() {
                break;
            }
            let mut lanes = group.dividing(f);
            while lanes != 0 {
                let (lane, mut multiplicity) = (lanes.trailing_zeros() as usize, 0);
                let (divisor, reciprocal) = group.divisor(f.field, lane);
                while lanes >> lane & 1 == 1 {
                    *f = match S::IS_SINGLE {
                        true => f.window(&reciprocal, LANES - 1, f.len - degree),
                        false => f.quotient(&divisor),
                    };
                    multiplicity += 1;
                    lanes = group.dividing(f);
                }
                if !found(divisor, multiplicity) {
                    return 0;
                }
            }
        }
        self.depth
    }
}

impl Group {
    fn new(divisors: &[Short<'_, OneBlock>]) -> Self {
        let (field, degree) = (divisors[0].field, divisors[0].deg());
        let minus_term =
            |j: usize| from_fn(|lane| divisors.get(lane).map_or(0, |g| field.p - g.lanes()[j]));
        let overflow: Vec<Block> = (0..degree).map(minus_term).collect();
        let mut remainders = alloc::vec![[[0; LANES]; MAX_SIEVED_LEN]; degree];
        remainders[0][0] = [1; LANES];
        for power in 1..MAX_SIEVED_LEN {
            let top = remainders[degree - 1][power - 1];
            for j in 0..degree {
                let below = j.checked_sub(1).map_or([0; LANES], |j| remainders[j][power - 1]);
                remainders[j][power] = from_fn(|lane| below[lane] + top[lane] * overflow[j][lane]);
                reduce(&mut remainders[j][power], field.p, field.reciprocal, LANES);
            }
        }
        let blocks =
            |g: &Short<'_, _>| [g, &g.monomial(LANES - 1).quotient(g)].map(|f| f.blocks()[0]);
        Self { divisors: divisors.iter().map(blocks).collect(), remainders }
    }

    /// The divisor in this lane, and its reciprocal.
    #[inline(always)]
    fn divisor<'a, S: Storage>(
        &self,
        field: &'a TinyField,
        lane: usize,
    ) -> (Short<'a, S>, Short<'a, S>) {
        let degree = self.remainders.len();
        let mut pair = (Short::blank(field, degree + 1), Short::blank(field, LANES - degree));
        [pair.0.blocks_mut()[0], pair.1.blocks_mut()[0]] = self.divisors[lane];
        pair
    }

    /// A bit for each divisor of `f`.
    #[inline(always)]
    fn dividing<S: Storage>(&self, f: &Short<'_, S>) -> u32 {
        let mut lanes = (1 << self.divisors.len()) - 1;
        // Two at a time, which share their weights, and mostly rule out the whole group.
        for pair in self.remainders.chunks(2) {
            let (mut sums, rows) = ([[[0; LANES]]; 2], [&pair[0], &pair[pair.len() - 1]]);
            for (&c, i) in f.coeffs().iter().zip(0..MAX_SIEVED_LEN) {
                add_multiple(&mut sums[0], c, &rows[0][i]);
                add_multiple(&mut sums[1], c, &rows[1][i]);
                if !S::IS_SINGLE {
                    f.field.make_room(sums.as_flattened_mut(), i);
                }
            }
            for [sum] in &mut sums {
                lanes &= !reduce(sum, f.field.p, f.field.reciprocal, LANES);
            }
            if lanes == 0 {
                break;
            }
        }
        lanes
    }
}
