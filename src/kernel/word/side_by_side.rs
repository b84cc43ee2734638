//! Powers of x modulo several polynomials of one degree at once, with a polynomial in each lane.
//!
//! ```text
//! for each polynomial f:
//!     x^N mod f
//! ```
//!
//! The exponent is the same, so every polynomial takes the same steps. A vector of like
//! coefficients can then stand for one coefficient, and the code for a single lane runs on it
//! unchanged. No lane of a short product is idle, and each square takes its equal products once.

use alloc::vec::Vec;

use num_bigint::BigUint;

use crate::kernel::lazy::Lazy;
use crate::kernel::modpow::bostan_mori;

/// How many polynomials go side by side.
pub(crate) const SIDE_BY_SIDE: usize = 4;

/// The same coefficient of each.
pub(crate) type CoeffLanes = [u64; SIDE_BY_SIDE];

/// As [`bostan_mori::power_of_x`], for each polynomial.
#[inline(always)]
pub(super) fn powers_of_x<L: Lazy<Elem = u64>>(
    lazy: L,
    polys: &[CoeffLanes],
    exponent: &BigUint,
) -> Vec<CoeffLanes> {
    if const { L::LANES != SIDE_BY_SIDE } {
        unreachable!("the lanes do not match");
    }
    bostan_mori::power_of_x(SideBySide(lazy), polys, exponent)
}

/// The arithmetic whose one lane is a whole vector of `L`.
#[derive(Clone, Copy)]
struct SideBySide<L>(L);

/// Methods that are those of `L`.
macro_rules! same {
    ($($method:ident($($a:ident: $type:ident),*) -> $output:ty;)*) => {$(
        #[inline(always)]
        fn $method(self, $($a: L::$type),*) -> $output {
            self.0.$method($($a),*)
        }
    )*};
}

impl<L: Lazy<Elem = u64>> Lazy for SideBySide<L> {
    type Elem = CoeffLanes;
    type Packed = L::Packed;
    type Sum = L::Sum;
    const ZERO: CoeffLanes = [0; _];
    const LANES: usize = 1;
    const BLOCK: usize = 4;

    #[inline(always)]
    fn splat(self, elem: CoeffLanes) -> L::Packed {
        self.0.load(&elem)
    }

    #[inline(always)]
    fn load(self, elems: &[CoeffLanes]) -> L::Packed {
        self.0.load(&elems[0])
    }

    #[inline(always)]
    fn store_some(self, elems: &mut [CoeffLanes], a: L::Packed) {
        self.0.store_some(&mut elems[0], a);
    }

    same! {
        operand(a: Packed) -> L::Packed;
        to_montgomery(a: Packed) -> L::Packed;
        stored(a: Packed) -> L::Packed;
        double(a: Packed) -> L::Packed;
        negate(a: Packed) -> L::Packed;
        empty_sum() -> L::Sum;
        mul_add(sum: Sum, a: Packed, b: Packed) -> L::Sum;
        reduce(sum: Sum) -> L::Packed;
        capacity() -> Option<usize>;
        carry(sum: Sum) -> L::Sum;
    }
}
