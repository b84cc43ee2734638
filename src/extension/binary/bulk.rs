//! Connects [`BinaryField`] to the kernels.

use alloc::vec::Vec;

use super::{BinaryField, BinaryWord};
use crate::field::{Bulk, Cutoffs};
use crate::kernel::binary::Arithmetic;
use crate::support::Memo;

/// Karatsuba's cut-off for words of 1, 2, 4, 8 and 16 bytes, with carry-less products in the CPU.
const KARATSUBA_NATIVE: [usize; 5] = [384, 96, 64, 64, 32];

/// The same without them.
const KARATSUBA_PORTABLE: [usize; 5] = [32, 32, 16, 16, 16];

/// The half-gcd's cut-off, as a multiple of Karatsuba's.
const HALF_GCD_RATIO: usize = 24;

/// Above this degree, one polynomial fills the lanes by itself.
const LANES_DEGREE: usize = 20;

pub(super) struct BinaryBulk<'a, W: BinaryWord>(pub &'a BinaryField<W>);

impl<W: BinaryWord> BinaryBulk<'_, W> {
    #[inline]
    fn arithmetic(&self) -> &Arithmetic<W> {
        &self.0.0.arithmetic
    }
}

impl<'a, W: BinaryWord> Bulk<'a, BinaryField<W>> for BinaryBulk<'a, W> {
    fn field(&self) -> &'a BinaryField<W> {
        self.0
    }

    fn memo(&self) -> Option<&'a Memo> {
        Some(&self.0.0.memo)
    }

    fn cutoffs(&self) -> Cutoffs {
        let table =
            if self.arithmetic().is_native() { KARATSUBA_NATIVE } else { KARATSUBA_PORTABLE };
        let karatsuba = table[size_of::<W>().ilog2() as usize];
        Cutoffs {
            karatsuba: Some(karatsuba),
            transform: None,
            half_gcd: HALF_GCD_RATIO * karatsuba,
        }
    }

    fn product(&self, out: &mut [W], a: &[W], b: &[W], start: usize) {
        self.arithmetic().product(out, a, b, start);
    }

    fn mat_mul(&self, out: &mut [W], weights: &[W], rows: &[W], width: usize) {
        self.arithmetic().mat_mul(out, weights, rows, width);
    }

    fn euclid_step(&self, a: &mut [W], b: &[W], weights: &[W; 3]) {
        self.arithmetic().euclid_step(a, b, weights);
    }

    fn conjugates_in_lanes(&self, polys: &[&[W]]) -> Option<Vec<Vec<W>>> {
        let pays = size_of::<W>() <= 4 && polys.len() > 1 && polys[0].len() <= LANES_DEGREE + 1;
        (pays && self.arithmetic().is_native()).then(|| self.arithmetic().conjugates(polys))
    }
}
