//! The order of the squarings and products that make a power.
//!
//! The simple way squares once for each bit of the exponent, and multiplies by the base x at each
//! one. The squarings cannot be saved, but two tricks save most of the products:
//!
//! 1. *Sliding windows* keep the odd powers of x up to x^31, and take up to five bits to a product.
//! 2. Primes of special form give exponents that are a few long *runs* of ones. The power for a run
//!    of 2k ones is that for k ones, squared k times, times itself. So the leading run takes at most
//!    two products for each bit of its length, and its prefixes then cover the other runs.
//!
//! Nothing is planned ahead: the steps are taken as the exponent is read.

use alloc::vec::Vec;

use num_bigint::BigUint;
use smallvec::SmallVec;

/// One step of a chain: the first value, squared so many times, and then times the other if given.
pub(super) type Step<'a, T> = &'a dyn Fn(&mut T, u64, Option<&T>);

/// `base` to a positive power.
pub(super) fn power<T: Copy>(base: &T, exponent: &BigUint, step: Step<'_, T>) -> T {
    debug_assert!(exponent.bits() > 0);
    let limbs: SmallVec<[u64; 9]> = exponent.iter_u64_digits().collect();
    let bits = UnreadBits { limbs: &limbs, len: exponent.bits() };
    // A width of w costs 2^(w−1) products for the table, and then one for about w + 1 bits.
    let ones = exponent.count_ones();
    let width = match ones {
        0..=6 => 1,
        7..=16 => 2,
        17..=48 => 3,
        49..=160 => 4,
        _ => 5,
    };
    if bits.has_runs_cheaper_than((1 << (width - 1)) + ones / u64::from(width)) {
        by_runs(base, bits, step)
    } else {
        by_windows(base, bits, width, step)
    }
}

fn by_windows<T: Copy>(base: &T, mut bits: UnreadBits<'_>, width: u32, step: Step<'_, T>) -> T {
    let mut odd_powers = Vec::with_capacity(1 << (width - 1));
    odd_powers.push(*base);
    if width > 1 {
        let (mut square, mut power) = (*base, *base);
        step(&mut square, 1, None);
        for _ in 1..1 << (width - 1) {
            step(&mut power, 0, Some(&square));
            odd_powers.push(power);
        }
    }
    let mut power = odd_powers[bits.take_window(width).0 / 2];
    loop {
        let zeros = bits.take_run(false);
        if bits.len == 0 {
            step(&mut power, zeros, None);
            return power;
        }
        let (window, len) = bits.take_window(width);
        step(&mut power, zeros + len, Some(&odd_powers[window / 2]));
    }
}

fn by_runs<T: Copy>(base: &T, mut bits: UnreadBits<'_>, step: Step<'_, T>) -> T {
    // Each entry is k and x^(2^k − 1). The lengths k follow the binary digits of the leading run's.
    let leading = bits.take_run(true);
    let mut runs = Vec::with_capacity(2 * leading.ilog2() as usize + 1);
    let (mut len, mut power) = (1, *base);
    runs.push((len, power));
    for digit in (0..leading.ilog2()).rev() {
        let half = power;
        step(&mut power, len, Some(&half));
        len *= 2;
        runs.push((len, power));
        if leading >> digit & 1 == 1 {
            step(&mut power, 1, Some(base));
            len += 1;
            runs.push((len, power));
        }
    }
    while bits.len > 0 {
        let (mut zeros, mut ones) = (bits.take_run(false), bits.take_run(true));
        if ones == 0 {
            step(&mut power, zeros, None);
        }
        for (len, run) in runs.iter().rev() {
            while ones >= *len {
                step(&mut power, zeros + len, Some(run));
                (zeros, ones) = (0, ones - len);
            }
        }
    }
    power
}

/// The low `len` bits of an exponent, which are read from the top.
#[derive(Clone, Copy)]
struct UnreadBits<'a> {
    limbs: &'a [u64],
    len: u64,
}

impl UnreadBits<'_> {
    /// The next 64 bits, with zeros after the end. There is at least one.
    #[inline]
    fn peek(&self) -> u64 {
        let (limb, bit) = (((self.len - 1) / 64) as usize, (self.len - 1) % 64);
        let below = if limb == 0 { 0 } else { self.limbs[limb - 1] };
        self.limbs[limb] << (63 - bit) | below >> 1 >> bit
    }

    /// Reads on while the bits equal `bit`, and returns how many did.
    #[inline]
    fn take_run(&mut self, bit: bool) -> u64 {
        let start = self.len;
        while self.len > 0 {
            let run = if bit { self.peek().leading_ones() } else { self.peek().leading_zeros() };
            self.len = self.len.saturating_sub(run.into());
            if run < 64 {
                break;
            }
        }
        start - self.len
    }

    /// Reads the most bits, up to `width`, that end in a one, as the next bit is. Returns their
    /// value and their number.
    #[inline]
    fn take_window(&mut self, width: u32) -> (usize, u64) {
        let window = self.peek() >> (64 - width);
        let len = u64::from(width - window.trailing_zeros());
        self.len -= len;
        ((window >> window.trailing_zeros()) as usize, len)
    }

    /// Whether [`by_runs`] takes fewer than about `budget` products.
    #[inline]
    fn has_runs_cheaper_than(mut self, budget: u64) -> bool {
        let leading = self.take_run(true);
        // Without a run longer than a window, there is no need to read on.
        if leading < 8 {
            return false;
        }
        let mut products = u64::from(leading.ilog2() + leading.count_ones());
        while self.len > 0 && products < budget {
            self.take_run(false);
            let ones = self.take_run(true);
            products += ones / leading + u64::from((ones % leading).count_ones());
        }
        products < budget
    }
}
