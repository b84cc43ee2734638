//! A different polynomial in each lane, so that no lane of a short product is idle.

use alloc::vec::Vec;

use num_bigint::BigUint;

use crate::kernel::lazy::Lazy;
use crate::kernel::modpow::bostan_mori;

/// How many polynomials go abreast.
pub(crate) const ABREAST: usize = 4;

/// The same coefficient of each.
pub(crate) type Column = [u64; ABREAST];

/// As [`bostan_mori::power_of_x`], for each polynomial.
#[inline(always)]
pub(super) fn powers_of_x<L: Lazy<Elem = u64>>(
    lazy: L,
    polys: &[Column],
    exponent: &BigUint,
) -> Vec<Column> {
    if const { L::LANES != ABREAST } {
        unreachable!("the lanes do not match");
    }
    bostan_mori::power_of_x(Abreast(lazy), polys, exponent)
}

/// The arithmetic whose one lane is a whole vector of `L`.
#[derive(Clone, Copy)]
struct Abreast<L>(L);

/// Methods that are those of `L`.
macro_rules! same {
    ($($method:ident($($a:ident: $type:ident),*) -> $output:ty;)*) => {$(
        #[inline(always)]
        fn $method(self, $($a: L::$type),*) -> $output {
            self.0.$method($($a),*)
        }
    )*};
}

impl<L: Lazy<Elem = u64>> Lazy for Abreast<L> {
    type Elem = Column;
    type Packed = L::Packed;
    type Sum = L::Sum;
    const ZERO: Column = [0; _];
    const LANES: usize = 1;
    const BLOCK: usize = 4;

    #[inline(always)]
    fn splat(self, elem: Column) -> L::Packed {
        self.0.load(&elem)
    }

    #[inline(always)]
    fn load(self, elems: &[Column]) -> L::Packed {
        self.0.load(&elems[0])
    }

    #[inline(always)]
    fn store_some(self, elems: &mut [Column], a: L::Packed) {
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
