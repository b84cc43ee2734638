//! Discrete logarithms in a subgroup of prime order ℓ or of order ℓᵉ, in O(√ℓ) products a digit.

use alloc::vec;
use alloc::vec::Vec;
use core::hash::Hash;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Pow;
use rand_core::Rng;

use crate::field::{Bulk, Field, Kind, Order, invert, powers};
use crate::kernel::binary::Logs;
use crate::kernel::word::WordModulus;
use crate::support::{LazyTable, Stream, fingerprint};

/// The length of the longest prime order that callers take on: some 2^25 products.
pub(crate) const MAX_PRIME_BITS: u64 = 50;

/// The most baby steps. A larger table would leave the cache, and a walk needs none.
const MAX_BABY_STEPS: u64 = 1 << 17;

/// A walk chooses among 2^this strides, which makes it as good as a random one (Teske).
const STRIDE_BITS: u32 = 5;

/// Two walks meet after about 2^this of them.
const WALK_BITS: u32 = 7;

/// A logarithm without a table takes about as long as this many products, in a field that is small
/// enough to have one.
const SEARCH_COST: usize = 256;

/// The least exponent that takes `base` to `a`, or `Some(None)` if there is none, from the field's
/// table of logarithms.
///
/// It is `None` if either is zero, if the field has more than 2^16 elements, or if use has not yet
/// paid for the table.
pub(crate) fn tabulated_log<F: Field>(
    field: &F,
    base: &F::Elem,
    a: &F::Elem,
) -> Option<Option<u64>> {
    let logs = log_table(field, SEARCH_COST)?;
    let log = |a| field.elem_to_u64(a).filter(|&i| i != 0).map(|i| logs.log(i as usize) as i32);
    let (step, target, units) = (log(base)?, log(a)?, logs.units() as i32);
    // The exponent e solves e·step ≡ target modulo q − 1, and x·step ≡ gcd.
    let bezout = step.extended_gcd(&units);
    let (quotient, remainder) = target.div_rem(&bezout.gcd);
    let exponent = i64::from(quotient) * i64::from(bezout.x);
    Some((remainder == 0).then(|| exponent.rem_euclid((units / bezout.gcd).into()) as u64))
}

/// The logarithms that the field multiplies by, or else a table that is kept in its memo. The caller
/// will otherwise spend so many `products`.
fn log_table<F: Field>(field: &F, products: usize) -> Option<&Logs> {
    if const { matches!(Kind::of::<F>(), Kind::Binary { .. }) } {
        return field.bulk().logs(products);
    }
    let memo = field.bulk().memo()?;
    let order = Some(Order::of(field).q_capped).filter(|&order| order <= Logs::MAX_ORDER)?;
    let elem = |index: u16| field.elem_from_u64(index.into()).expect("it is below the order");
    let times = |g| {
        let g = elem(g);
        move |a| field.elem_to_u64(&field.mul(&g, &elem(a))).expect("it is below the order") as u16
    };
    // The search for a generator walks through the group about twice.
    memo.get_or_make(LazyTable::default).get(products, 2 * order, || Logs::new(order, 1, times))
}

/// Logarithms to a base of prime order.
pub(crate) struct Logarithms<E> {
    base: E,
    order: u64,
    baby_steps: Option<BabySteps<E>>,
}

impl<E: Clone + Ord + Hash> Logarithms<E> {
    /// Prepares for about `uses` logarithms to `base`, whose order is the prime `order`.
    pub fn new<F: Field<Elem = E>>(field: &F, base: &E, order: u64, uses: usize) -> Self {
        let baby_steps = (order.isqrt() < MAX_BABY_STEPS).then(|| {
            let count = order.saturating_mul(uses as u64).isqrt();
            BabySteps::new(field, base, count.clamp(1, order.min(MAX_BABY_STEPS)) as u32)
        });
        Self { base: base.clone(), order, baby_steps }
    }

    /// The exponent below the order that takes the base to `a`, if there is one.
    pub fn of<F: Field<Elem = E>>(&self, field: &F, a: &E) -> Option<u64> {
        if *a == field.one() {
            return Some(0);
        }
        match &self.baby_steps {
            Some(baby_steps) => self.by_giant_steps(field, baby_steps, a),
            None => (field.pow(a, &self.order.into()) == field.one())
                .then(|| self.by_colliding_walks(field, a)),
        }
    }

    /// Shanks's method: divides `a` by base^m until it is one of the first m powers.
    fn by_giant_steps<F: Field<Elem = E>>(
        &self,
        field: &F,
        baby_steps: &BabySteps<E>,
        a: &E,
    ) -> Option<u64> {
        let mut rest = a.clone();
        for giant in 0..self.order.div_ceil(baby_steps.count.into()) {
            let is_log = |&baby: &u32| field.pow(&self.base, &baby.into()) == rest;
            if let Some(baby) = baby_steps.candidates(fingerprint(&rest)).find(is_log) {
                return Some(giant * u64::from(baby_steps.count) + u64::from(baby));
            }
            rest = field.mul(&rest, &baby_steps.giant_step);
        }
        None
    }

    /// Pollard's rho with distinguished points (van Oorschot and Wiener), for a power of the base.
    ///
    /// Each walk visits elements baseᵘ·aᵛ, and an element alone decides the next. So two walks that
    /// meet end at the same element, where u + v·log a = u′ + v′·log a.
    fn by_colliding_walks<F: Field<Elem = E>>(&self, field: &F, a: &E) -> u64 {
        let (exponents, mut stream) = (WordModulus::new(self.order), Stream::fixed());
        let mut draw = |base: &E| {
            let exponent = exponents.reduce(stream.next_u64());
            (field.pow(base, &exponent.into()), exponent)
        };
        let strides: Vec<_> = (0..1 << STRIDE_BITS).map(|_| draw(&self.base)).collect();
        let length_bits = (self.order.ilog2() / 2).saturating_sub(WALK_BITS);
        let mut ends: Vec<(E, u64, u64)> = Vec::new();
        loop {
            let ((mut point, v), mut u) = (draw(a), 0);
            // A walk that goes on for much longer than the mean is caught in a cycle.
            for _ in 0..16u64 << length_bits {
                let (stride, exponent) =
                    &strides[(fingerprint(&point) >> (64 - STRIDE_BITS)) as usize];
                (point, u) = (field.mul(&point, stride), exponents.add(u, *exponent));
                if (fingerprint(&point) << STRIDE_BITS).leading_zeros() < length_bits {
                    continue;
                }
                if let Some(&(_, other_u, other_v)) =
                    ends.iter().find(|end| end.0 == point && end.2 != v)
                {
                    let slope = exponents.inv(exponents.sub(other_v, v));
                    return exponents.mul(exponents.sub(u, other_u), slope);
                }
                ends.push((point, u, v));
                break;
            }
        }
    }
}

/// The exponent below ℓᵉ that takes `base`, of order exactly ℓᵉ, to `a`, if there is one.
///
/// `prime` is ℓ and `depth` is e ≥ 1.
pub(crate) fn prime_power_log<F: Field>(
    field: &F,
    base: &F::Elem,
    prime: u64,
    depth: u32,
    a: &F::Elem,
) -> Option<BigUint> {
    /// Finds the low half of the digits in a subgroup, and the high half in another (Shoup).
    fn halve<F: Field>(
        field: &F,
        digits: &Logarithms<F::Elem>,
        inverse_base: &F::Elem,
        depth: u32,
        a: &F::Elem,
    ) -> Option<BigUint> {
        if depth == 1 {
            return digits.of(field, a).map(BigUint::from);
        }
        let depths = [depth / 2, depth.div_ceil(2)];
        let [low_order, high_order] = depths.map(|n| BigUint::from(digits.order).pow(n));
        let raised = |x, exponent| field.pow(x, exponent);
        let low_base = raised(inverse_base, &high_order);
        let low = halve(field, digits, &low_base, depths[0], &raised(a, &high_order))?;
        let rest = field.mul(a, &raised(inverse_base, &low));
        let high = halve(field, digits, &raised(inverse_base, &low_order), depths[1], &rest)?;
        Some(low + high * low_order)
    }
    let unity = field.pow(base, &BigUint::from(prime).pow(depth - 1));
    let digits = Logarithms::new(field, &unity, prime, depth as usize);
    halve(field, &digits, &invert(field, base), depth, a)
}

/// The first powers of a base, in a hash table that keeps only their fingerprints.
struct BabySteps<E> {
    count: u32,
    /// Half of a fingerprint with its exponent, at or after the place that the other half names.
    slots: Vec<Option<(u32, u32)>>,
    /// The base to the power −`count`.
    giant_step: E,
}

impl<E: Hash> BabySteps<E> {
    fn new<F: Field<Elem = E>>(field: &F, base: &E, count: u32) -> Self {
        let mut slots = vec![None; (2 * count as usize).next_power_of_two()];
        for (exponent, power) in (0..count).zip(powers(field, base)) {
            let print = fingerprint(&power);
            let free = places(print, slots.len()).find(|&place| slots[place].is_none());
            slots[free.expect("half of the slots stay empty")] = Some((print as u32, exponent));
        }
        Self { count, slots, giant_step: invert(field, &field.pow(base, &count.into())) }
    }

    /// The exponents whose powers may have this fingerprint.
    fn candidates(&self, print: u64) -> impl Iterator<Item = u32> {
        let run = places(print, self.slots.len()).map_while(|place| self.slots[place]);
        run.filter_map(move |(half, exponent)| (half == print as u32).then_some(exponent))
    }
}

/// Where to look for a fingerprint in a table whose length is a power of two, in turn.
#[inline]
fn places(print: u64, len: usize) -> impl Iterator<Item = usize> {
    ((print >> 32) as usize & (len - 1)..).map(move |place| place & (len - 1))
}
