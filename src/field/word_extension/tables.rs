//! Logarithms for an extension of odd order q ≤ 2^16.
//!
//! A product is a sum of logarithms. A sum would need Zech's table, with one dependent look-up for
//! each term. So the powers of the generator are instead stored with each coordinate in its own
//! *slot* of a word: such words add as integers, and a whole sum is reduced modulo p at once.

use alloc::vec;
use alloc::vec::Vec;
use core::array::from_fn;

use smallvec::SmallVec;

use super::Words;
use crate::field::ExtensionElem;
use crate::field::bulk::RootSearch;
use crate::field::bulk::scalars::Scalars;
use crate::kernel::binary::Logs;

/// Chien's search takes this many points for each step of a logarithm, which must wait for the last.
const CHIEN_RUN: usize = 4;

/// The tables of GF(p^k) for an odd p and k ≥ 2, in 22q bytes. Elements are given by coordinates.
pub(crate) struct OddTables {
    slots: SlotLayout,
    logs: Logs,
    /// Two laps of the powers of the generator, in slots.
    powers: Vec<u64>,
    /// The top bit of each slot.
    top_bits: u64,
    /// The largest multiple of p below that bit.
    excess: u64,
    /// How many terms a [`shrunk`](Self::shrunk) sum has room for, with two to spare.
    room: usize,
}

/// Coordinate i is in the `bits` bits from bit i·`bits` up.
#[derive(Clone, Copy)]
struct SlotLayout {
    p: u64,
    /// ⌈2^48/p⌉.
    reciprocal: u64,
    degree: usize,
    bits: usize,
}

impl SlotLayout {
    #[inline(always)]
    fn slot(self, slots: u64, i: usize) -> u64 {
        slots >> (i * self.bits) & ((1 << self.bits) - 1)
    }

    /// Slot i modulo p. A slot is below 2^16 and p is below 2^8, so the quotient is exact.
    #[inline(always)]
    fn residue(self, slots: u64, i: usize) -> u64 {
        let slot = self.slot(slots, i);
        slot - ((slot * self.reciprocal) >> 48) * self.p
    }

    /// The index of a sum.
    #[inline(always)]
    fn index(self, sum: u64) -> usize {
        (0..self.degree).rfold(0, |index, i| index * self.p + self.residue(sum, i)) as usize
    }

    /// The element with this index, in slots.
    fn spread(self, index: u16) -> u64 {
        let (mut rest, mut slots) = (u64::from(index), 0);
        for i in 0..self.degree {
            let quotient = (rest * self.reciprocal) >> 48;
            (rest, slots) = (quotient, slots | (rest - quotient * self.p) << (i * self.bits));
        }
        slots
    }

    fn coordinates(self, slots: u64) -> Words {
        let mut coordinates = SmallVec::from_elem(0, self.degree);
        coordinates.iter_mut().enumerate().for_each(|(i, c)| *c = self.slot(slots, i));
        ExtensionElem(coordinates)
    }
}

impl OddTables {
    /// The order of GF(p^`degree`), if it can have these tables.
    pub fn order_of(p: u64, degree: usize) -> Option<usize> {
        let order = usize::try_from(p.checked_pow(degree.try_into().ok()?)?).ok()?;
        (p > 2 && degree > 1 && order <= Logs::MAX_ORDER).then_some(order)
    }

    /// The tables of a field that can have them, and that multiplies by `mul`.
    pub fn new(p: u64, degree: usize, mul: &dyn Fn(&Words, &Words) -> Words) -> Self {
        let order = Self::order_of(p, degree).expect("the field can have tables");
        let (reciprocal, bits) = ((1u64 << 48).div_ceil(p), (64 / degree).min(16));
        let slots = SlotLayout { p, reciprocal, degree, bits };
        let times = |g: u16| {
            // Multiplying by g is linear, so it takes a table for each half of the digits.
            let g = slots.coordinates(slots.spread(g));
            let image = |index: u64| {
                let product = mul(&g, &slots.coordinates(slots.spread(index as u16)));
                product.0.iter().rfold(0, |higher, c| higher << bits | c)
            };
            let radix = p.pow(degree as u32 / 2);
            let low: Vec<_> = (0..radix).map(image).collect();
            let high: Vec<_> = (0..order as u64 / radix).map(|i| image(i * radix)).collect();
            move |a: u16| {
                let (quotient, remainder) = (a / radix as u16, a % radix as u16);
                slots.index(high[usize::from(quotient)] + low[usize::from(remainder)]) as u16
            }
        };
        // No element of the prime field generates the units, and those are the first p.
        let logs = Logs::new(order, p as usize, times);
        let lap: Vec<_> = (0..logs.units()).map(|log| slots.spread(logs.exp(log))).collect();
        let half = 1 << (bits - 1);
        Self {
            slots,
            logs,
            powers: lap.repeat(2),
            top_bits: (0..degree).fold(0, |higher, _| higher << bits | half),
            excess: half - half % p,
            room: ((half - p) / (p - 1)) as usize - 2,
        }
    }

    /// The same element, with each slot less than p above half full.
    #[inline(always)]
    fn shrunk(&self, sum: u64) -> u64 {
        sum - ((sum & self.top_bits) >> (self.slots.bits - 1)) * self.excess
    }

    /// a^`exponent`, for a ≠ 0 and an exponent that is reduced modulo q − 1.
    pub fn pow(&self, a: &Words, exponent: u32) -> Words {
        self.elem(self.factor(a) * exponent % self.units())
    }

    /// q − 1.
    pub fn units(&self) -> u32 {
        self.logs.units()
    }

    /// Adds the values of c·xʲ at the powers of the generator g. At gⁱ its logarithm is log c + i·j.
    fn add_term(&self, sums: &mut [[u64; CHIEN_RUN]], c: &Words, j: usize) {
        let (mut log, units) = (self.factor(c) as usize, self.units() as usize);
        if log >= units {
            return;
        }
        let laps: [_; CHIEN_RUN] = from_fn(|i| &self.powers[i * j % units..][..units]);
        let step = CHIEN_RUN * j % units;
        for sums in sums {
            sums.iter_mut().zip(laps).for_each(|(sum, lap)| *sum += lap[log]);
            log = (log + step).min((log + step).wrapping_sub(units));
        }
    }
}

/// A factor is a logarithm, and a sum is in slots.
impl Scalars for &OddTables {
    type Elem = Words;
    type Factor = u32;
    type Sum = u64;

    const ZERO: u32 = Logs::OF_ZERO;
    const ONE: u32 = 0;

    #[inline(always)]
    fn factor(self, a: &Words) -> u32 {
        self.logs.log(a.0.iter().rfold(0, |index, c| index * self.slots.p + c) as usize)
    }

    #[inline]
    fn elem(self, a: u32) -> Words {
        self.slots.coordinates(self.sum(a))
    }

    #[inline(always)]
    fn sum(self, a: u32) -> u64 {
        self.powers.get(a as usize).copied().unwrap_or(0)
    }

    #[inline(always)]
    fn mul_add(self, sum: u64, a: u32, b: u32) -> u64 {
        sum + self.sum(a + b)
    }

    #[inline(always)]
    fn reduce(self, sum: u64) -> u32 {
        self.logs.log(self.slots.index(sum))
    }

    /// −1 is half way round the group.
    #[inline(always)]
    fn neg(self, a: u32) -> u32 {
        self.mul(a, self.units() / 2)
    }

    #[inline(always)]
    fn mul(self, a: u32, b: u32) -> u32 {
        self.logs.log_of_product(a, b)
    }

    #[inline(always)]
    fn inv(self, a: u32) -> u32 {
        self.logs.log_of_inverse(a)
    }

    #[inline(always)]
    fn dot<'a>(
        self,
        mut sum: u64,
        a: impl IntoIterator<Item = &'a u32, IntoIter: ExactSizeIterator>,
        b: impl IntoIterator<Item = &'a u32, IntoIter: ExactSizeIterator>,
    ) -> u64 {
        let mut terms = a.into_iter().zip(b);
        let add = |sum, (&a, &b)| self.mul_add(sum, a, b);
        while terms.len() > self.room {
            sum = self.shrunk(terms.by_ref().take(self.room).fold(sum, add));
        }
        self.shrunk(terms.fold(sum, add))
    }
}

/// Chien's search, which steps through the powers of the generator.
impl RootSearch<Words> for OddTables {
    fn roots(&self, f: &[Words]) -> Vec<Words> {
        // The even and the odd terms at x give the values at both x and −x, so half a lap is enough.
        let half = self.units() as usize / 2;
        let [mut even, mut odd] = [(); 2].map(|()| vec![[0; CHIEN_RUN]; half.div_ceil(CHIEN_RUN)]);
        for (j, c) in f.iter().enumerate() {
            self.add_term(if j % 2 == 0 { &mut even } else { &mut odd }, c, j);
            if (j + 1) % (2 * self.room) == 0 {
                let sums = even.as_flattened_mut().iter_mut().chain(odd.as_flattened_mut());
                sums.for_each(|sum| *sum = self.shrunk(*sum));
            }
        }
        let (slots, mut roots) = (self.slots, Vec::with_capacity(f.len()));
        // A number below 2^32 is a multiple of p just when its product with ⌈2^64/p⌉ wraps around to
        // less than that (Lemire).
        let reciprocal = u64::MAX / slots.p + 1;
        for (log, (&even, &odd)) in
            (0..).zip(even.as_flattened()[..half].iter().zip(odd.as_flattened()))
        {
            for (sign, log) in [(1, log), (slots.p - 1, log + half as u32)] {
                let value = |i| slots.slot(even, i) + sign * slots.slot(odd, i);
                let is_zero = |i| value(i).wrapping_mul(reciprocal) < reciprocal;
                // Three slots are tested without a branch, so that the branch is nearly never taken.
                if is_zero(0) & is_zero(1) & is_zero(2) && (3..slots.degree).all(is_zero) {
                    roots.push(self.elem(log));
                }
            }
        }
        roots
    }
}
