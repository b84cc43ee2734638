//! The integers modulo an odd number whose length is known only at run time: one type, and so one
//! copy of the root finder, for every length.

mod bulk;
mod modulus;
mod power;

use alloc::sync::Arc;
use core::fmt;

use num_bigint::BigUint;

use crate::field::{Bulk, Field};
use crate::kernel::Cpu;
use crate::kernel::big::invert;
use crate::kernel::transform::Transforms;
use crate::support::Memo;
use bulk::LongBulk;
use modulus::{LongModulus, LongResidue, RADIX_BITS};

/// The integers modulo an odd m ≥ 3.
///
/// They are a field if m is prime. Modulo a prime power they serve only to evaluate a polynomial at
/// many points, which divides by nothing but monic polynomials.
#[derive(Clone)]
pub(super) struct LongIntegers(Arc<LongTables>);

struct LongTables {
    m: BigUint,
    modulus: LongModulus,
    transforms: Transforms,
    memo: Memo,
}

impl LongIntegers {
    pub fn new(m: &BigUint) -> Self {
        let modulus = LongModulus::new(m);
        let transforms = Transforms::new(m.clone(), modulus.limbs.len(), RADIX_BITS, Cpu::best());
        Self(Arc::new(LongTables { m: m.clone(), modulus, transforms, memo: Memo::new() }))
    }

    #[inline]
    fn modulus(&self) -> &LongModulus {
        &self.0.modulus
    }

    /// The number of limbs in each element.
    #[inline]
    fn width(&self) -> usize {
        self.modulus().limbs.len()
    }
}

impl PartialEq for LongIntegers {
    fn eq(&self, other: &Self) -> bool {
        self.0.m == other.0.m
    }
}

impl fmt::Debug for LongIntegers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("LongIntegers").field(&self.0.m).finish()
    }
}

#[diagnostic::do_not_recommend]
impl Field for LongIntegers {
    type Elem = LongResidue;

    fn characteristic(&self) -> BigUint {
        self.0.m.clone()
    }

    fn degree(&self) -> usize {
        1
    }

    fn zero(&self) -> LongResidue {
        self.modulus().zero()
    }

    fn one(&self) -> LongResidue {
        let mut one = self.zero();
        one.0[0] = 1;
        one
    }

    fn is_zero(&self, a: &LongResidue) -> bool {
        a.0.iter().all(|&limb| limb == 0)
    }

    fn add(&self, a: &LongResidue, b: &LongResidue) -> LongResidue {
        self.modulus().add(a, b)
    }

    fn sub(&self, a: &LongResidue, b: &LongResidue) -> LongResidue {
        self.modulus().sub(a, b)
    }

    fn mul(&self, a: &LongResidue, b: &LongResidue) -> LongResidue {
        self.modulus().dot([(a, b)])
    }

    /// `a` must be zero or prime to m.
    fn inv(&self, a: &LongResidue) -> Option<LongResidue> {
        let mut inverse = Some(a.clone()).filter(|a| !self.is_zero(a))?;
        if inverse != self.one() {
            invert(&mut inverse.0, &self.modulus().limbs);
        }
        Some(inverse)
    }

    fn index_of(&self, a: &LongResidue) -> BigUint {
        a.value()
    }

    fn elem_at(&self, index: &BigUint) -> Option<LongResidue> {
        (*index < self.0.m).then(|| self.modulus().residue(index))
    }

    #[inline]
    fn bulk(&self) -> impl Bulk<'_, Self> {
        LongBulk(self)
    }
}
