//! Bounds on the size of an expression's value and on the work to expand it.

use alloc::format;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::{Algebra, Fault, Number, Outcome, ParseLimits};

/// A constant to an exponent this short takes few enough products to count as reading the text.
const FREE_EXPONENT_BITS: u64 = 32;

/// What one coefficient costs.
#[derive(Clone, Copy)]
pub(crate) struct Costs {
    /// Its memory, at least 1.
    pub bytes: u64,
    /// The length of the longest exponent that it can need.
    pub bits: u64,
    /// Whether products of polynomials are quasi-linear, rather than Karatsuba's.
    pub has_transforms: bool,
}

/// The shape of c·x^`shift` times a product of dense polynomials that is yet to be expanded.
#[derive(Default)]
pub(super) struct Size {
    shift: u64,
    /// How many dense polynomials there are.
    factors: u64,
    /// The degree of the product.
    dense: u64,
    /// Whether it is one dense polynomial and no more, to which a term can be added in place.
    is_sum: bool,
}

impl Size {
    fn degree(&self) -> u64 {
        self.shift.saturating_add(self.dense)
    }
}

pub(super) struct Estimate<'a> {
    costs: Costs,
    limits: &'a ParseLimits,
    /// The most coefficients that the limits allow.
    capacity: u64,
    /// The total dense degree of all values that are waiting for an operator.
    held: u64,
    work: u64,
}

impl<'a> Estimate<'a> {
    pub fn new(costs: Costs, limits: &'a ParseLimits) -> Self {
        let capacity = limits.bytes.min(isize::MAX as usize) as u64 / costs.bytes;
        Self { costs, limits, capacity, held: 0, work: 0 }
    }

    fn words(&self) -> u64 {
        self.costs.bytes.div_ceil(8)
    }

    /// Spends the product of `amounts`, for each word of a coefficient.
    fn spend(&mut self, amounts: &[u64]) -> Outcome {
        let units = amounts.iter().fold(self.words(), |units, &n| units.saturating_mul(n));
        self.work = self.work.saturating_add(units);
        if self.work > self.limits.work {
            let limit = self.limits.work;
            return Err(Fault::limit(format!("expanding this is past the work limit of {limit}")));
        }
        Ok(())
    }

    /// Pays for rounds of products, each with results of this total degree.
    fn multiply(&mut self, degree: u64, rounds: u64) -> Outcome {
        let log = ceil_log2(degree);
        if self.costs.has_transforms {
            self.spend(&[degree, u64::from(log) + self.words(), rounds])
        } else {
            // Karatsuba's cost is convex, so the last round outweighs the others.
            self.spend(&[3u64.saturating_pow(log), self.words(), rounds.min(1)])
        }
    }

    /// Pays for multiplying out the factors, in pairs, and scaling the product.
    pub fn expand(&mut self, a: &Size) -> Outcome {
        self.multiply(a.dense, ceil_log2(a.factors).into())?;
        self.spend(&[a.dense, if a.is_sum { 1 } else { self.words() }])
    }

    /// Admits `size` in the place of operands whose dense degrees total `freed`.
    fn admit(&mut self, size: Size, freed: u64) -> Outcome<Size> {
        self.held = (self.held - freed).saturating_add(size.dense);
        if self.held.max(size.degree()) >= self.capacity {
            let (bytes, capacity) = (self.limits.bytes, self.capacity);
            return Err(Fault::limit(format!(
                "the degree is past the limit of {bytes} bytes, which hold {capacity} coefficients"
            )));
        }
        Ok(size)
    }
}

impl Algebra for Estimate<'_> {
    type Value = Size;

    fn number(&mut self, _: Number<'_>) -> Outcome<Size> {
        Ok(Size::default())
    }

    fn variable(&mut self, power: usize) -> Outcome<Size> {
        self.admit(Size { shift: power as u64, ..Size::default() }, 0)
    }

    fn generator(&mut self, _: usize, _: usize) -> Outcome<Size> {
        Ok(Size::default())
    }

    fn conway_root(&mut self, _: usize) -> Outcome<Size> {
        Ok(Size::default())
    }

    fn neg(&mut self, a: Size) -> Size {
        Size { is_sum: false, ..a }
    }

    fn add(&mut self, a: Size, b: Size) -> Outcome<Size> {
        let dense = a.degree().max(b.degree());
        if dense == 0 {
            return Ok(a);
        }
        // The terms of b are added in place, into a dense a that grows to hold them.
        if !a.is_sum {
            self.expand(&a)?;
        }
        self.expand(&b)?;
        self.spend(&[dense - a.dense])?;
        self.admit(Size { shift: 0, factors: 1, dense, is_sum: true }, a.dense + b.dense)
    }

    fn mul(&mut self, a: Size, b: Size) -> Outcome<Size> {
        // The factors of b move to the list of a.
        self.spend(&[b.factors])?;
        let (factors, dense) = (a.factors + b.factors, a.dense + b.dense);
        self.admit(Size { shift: a.shift + b.shift, factors, dense, is_sum: false }, dense)
    }

    fn pow(&mut self, a: Size, exponent: &BigInt) -> Outcome<Size> {
        if a.degree() == 0 {
            // A constant costs an inversion if the exponent is negative, and a squaring a bit.
            if exponent.is_negative() {
                self.spend(&[self.costs.bits])?;
            }
            if exponent.bits() > FREE_EXPONENT_BITS {
                self.spend(&[exponent.bits().min(self.costs.bits), self.words()])?;
            }
            return Ok(a);
        }
        if exponent.is_negative() {
            return Err(Fault::new("this divides by the variable, so it is not a polynomial"));
        }
        if exponent.is_zero() {
            return self.admit(Size::default(), a.dense);
        }
        let n = exponent.to_u64().unwrap_or(u64::MAX);
        let (shift, dense) = (a.shift.saturating_mul(n), a.dense.saturating_mul(n));
        let power = Size { shift, factors: a.factors.min(1), dense, is_sum: false };
        let power = self.admit(power, a.dense)?;
        self.expand(&a)?;
        // The lengths double, so all the squarings together cost twice the last.
        self.multiply(dense, 2)?;
        Ok(power)
    }
}

fn ceil_log2(n: u64) -> u32 {
    u64::BITS - n.saturating_sub(1).leading_zeros()
}
