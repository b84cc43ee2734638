//! From what sizes the lanes take over.

use super::LaneConstants;

/// From each size, lanes are about 1.25x as fast as single elements, with AVX2 on an Intel Skylake.
/// At 254 bits they reach 2x for a product of 64 coefficients, and 1.7x for a power of x. IFMA has
/// the same sizes, though it is likely to pay sooner.
#[derive(Clone, Copy, Debug)]
pub(in crate::kernel::big) struct LaneCutoffs {
    /// Of the shorter factor of a product of polynomials. A square needs twice as much.
    pub product: usize,
    /// The rows of weights in a matrix product, which share the cost of cutting the matrix in digits.
    pub matrix: usize,
    /// The degree of the modulus, for a power of x.
    pub power_of_x: usize,
}

impl LaneConstants {
    #[inline]
    pub(in crate::kernel::big) fn cutoffs(&self, has_special_form: bool) -> LaneCutoffs {
        let (product, matrix, power_of_x) = match self.digits() {
            2 => (16, 4, 3),
            5 | 8 => (16, 4, 4),
            3 | 4 | 7 => (32, 6, 8),
            _ => (24, 4, 12),
        };
        // Single elements reduce quickly modulo a special form, and the lanes do not.
        let power_of_x = if has_special_form { power_of_x.max(8) } else { power_of_x };
        LaneCutoffs { product, matrix, power_of_x }
    }
}
