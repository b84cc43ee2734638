//! Conjugates in strides, for long binary fields (von zur Gathen and Shoup; Kaltofen and Shoup).
//!
//! Let Xₘ = x^(2^m) modulo f. For any residue g = Σ cⱼxʲ, g^(2^m) = Σ cⱼ^(2^m)·Xₘʲ, so m squarings
//! are one composition. That takes Xₘ to X₂ₘ, and likewise doubles the terms of a trace. The values
//! of m are the leading bits of k, as in a power by repeated squaring.

use alloc::vec::Vec;

use num_bigint::BigUint;

use crate::field::{Bulk, Field, Kind};
use crate::poly::compose::Composer;
use crate::poly::{Modulus, Poly};
use crate::support::{Cancelled, Watch};

/// At degree n, a stride is faster than the squarings that it replaces from this many times √n.
/// Over GF(2^571) at degree 16, strides are 3.0× as fast if there are few roots, and 2.2× if all are.
const SQUARINGS_PER_ROOT: usize = 12;

/// Nor does a stride of fewer squarings than this pay, at any degree.
const MIN_STRIDE: usize = 24;

/// Above this degree, the matrix products of the compositions cost more than transforms save.
const MAX_DEGREE: usize = 256;

/// The way from Xₘ for a small m to x^q.
pub(super) struct Strides<F: Field> {
    modulus: Modulus<F>,
    strides: Vec<Stride<F>>,
    x_to_the_q: Poly<F>,
}

/// The step from m squarings to 2m, or to 2m + 1.
struct Stride<F: Field> {
    /// 2^m.
    exponent: BigUint,
    /// Composes with Xₘ.
    composer: Composer<F>,
    adds_one: bool,
}

/// How many strides pay for `f`. The first starts from k >> that many squarings.
pub(super) fn count<F: Field>(f: &Poly<F>) -> usize {
    // Only the engine for long bit patterns has a quick way to cⱼ^(2^m).
    if !matches!(Kind::of::<F>(), Kind::WordExtension) || f.deg() > MAX_DEGREE {
        return 0;
    }
    let shortest = (SQUARINGS_PER_ROOT.pow(2) * f.deg()).isqrt().max(MIN_STRIDE);
    (f.field().degree() / shortest).checked_ilog2().unwrap_or(0) as usize
}

impl<F: Field> Strides<F> {
    /// Takes `count` strides from `power`, which is Xₘ for m = k >> `count`.
    pub fn new(
        f: &Poly<F>,
        mut power: Poly<F>,
        count: usize,
        watch: Watch<'_>,
    ) -> Result<Self, Cancelled> {
        let (modulus, n, k) = (Modulus::new(f.clone()), f.deg(), f.field().degree());
        // Twice the rows that one composition would have, since traces may follow.
        let rows = (4 * n).isqrt().min(n);
        let mut strides = Vec::with_capacity(count);
        for bit in (0..count).rev() {
            let stride = Stride {
                exponent: BigUint::ONE << (k >> (bit + 1)),
                composer: Composer::new(&modulus, &power, rows, watch)?,
                adds_one: k >> bit & 1 == 1,
            };
            power = stride.raise(&modulus, &power, watch)?;
            if stride.adds_one {
                power = modulus.mul(&power, &power);
            }
            strides.push(stride);
        }
        Ok(Self { modulus, strides, x_to_the_q: power })
    }

    pub fn x_to_the_q(&self) -> &Poly<F> {
        &self.x_to_the_q
    }

    /// Tr(βx), from the `sum` of its first m terms.
    pub fn trace(
        &self,
        mut sum: Poly<F>,
        beta: &F::Elem,
        watch: Watch<'_>,
    ) -> Result<Poly<F>, Cancelled> {
        for stride in &self.strides {
            sum += stride.raise(&self.modulus, &sum, watch)?;
            if stride.adds_one {
                // A square moves each term on by one, which makes room for the first.
                sum = self.modulus.mul(&sum, &sum).minus_term(beta, 1);
            }
        }
        Ok(sum)
    }
}

impl<F: Field> Stride<F> {
    /// g^(2^m).
    fn raise(&self, f: &Modulus<F>, g: &Poly<F>, watch: Watch<'_>) -> Result<Poly<F>, Cancelled> {
        let mut coeffs = g.coeffs().to_vec();
        f.field().bulk().pow_each(&mut coeffs, &self.exponent);
        self.composer.compose(f, &Poly::from_vec(f.field(), coeffs), watch)
    }
}
