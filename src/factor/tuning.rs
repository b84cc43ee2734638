//! What factoring knows of each form of polynomial beyond its arithmetic: its costs and its shortcuts.

use super::costs::ModularCosts;
use crate::field::{Bulk, Field, Kind, is_odd_extension};
use crate::kernel::binary::Logs;
use crate::kernel::halfwords::LANES;
use crate::poly::bits::{BitTerms, Bits};
use crate::poly::form::Form;
use crate::poly::form::short::{Short, Storage};
use crate::poly::{Poly, Terms};
use crate::radical::is_square_element;
use crate::support::{Cancelled, Watch};

/// Over an extension of odd order, single steps end at this degree. At 90 they would take 2.3 times
/// as long over GF(p²) (AMD Zen 3).
const ODD_EXTENSION_STEP_DEGREE: usize = 32;

/// A form of polynomial that can be factored. No answer depends on the costs and the cut-offs.
pub(crate) trait Tuned: Form {
    /// The largest degree at which the distinct-degree search may take single steps, each with a gcd
    /// of its own. With `usize::MAX` it takes no others.
    const SINGLE_STEP_DEGREE: usize;

    /// How many steps of that search a discriminant costs, where q is odd.
    fn discriminant_steps(&self) -> usize {
        2
    }

    /// Whether a gcd modulo this costs less than the planning that would save it.
    fn takes_single_steps(&self) -> bool {
        self.deg() <= Self::SINGLE_STEP_DEGREE
    }

    /// The cost of arithmetic modulo a polynomial of degree `n`: this one, if that is its degree.
    fn costs(&self, n: usize) -> ModularCosts;

    /// For a monic polynomial and an odd q, whether the discriminant is a square; `None` if it is zero.
    fn has_square_discriminant(&self, _watch: Watch<'_>) -> Result<Option<bool>, Cancelled> {
        Ok(None)
    }

    /// Divides out small factors, if the form has a quick way, and hands each to `found` with its
    /// multiplicity while that gives `true`. If it always did, what is left has no proper factor
    /// up to the degree that this gives.
    fn sieve(&mut self, _found: &mut dyn FnMut(Self, usize) -> bool) -> usize {
        0
    }
}

impl<F: Field> Tuned for Poly<F> {
    /// At degree 24, single steps are 1.5 times as fast modulo BabyBear, and at 16, 1.4 times over
    /// GF(2^8) (Intel Skylake).
    const SINGLE_STEP_DEGREE: usize = 90;

    fn discriminant_steps(&self) -> usize {
        // Modulo a word prime or with tables, the steps have a kernel for their gcds, and the
        // discriminant has none.
        let has_kernel =
            Kind::of::<F>().is_word_prime() || self.order().q_capped <= Logs::MAX_ORDER;
        if has_kernel { 16 } else { 2 }
    }

    fn takes_single_steps(&self) -> bool {
        let most = match is_odd_extension(self.field()) {
            true => ODD_EXTENSION_STEP_DEGREE,
            false => Self::SINGLE_STEP_DEGREE,
        };
        self.deg() <= self.field().bulk().cutoffs().up_to_matrices(most)
    }

    #[inline(never)]
    fn costs(&self, n: usize) -> ModularCosts {
        let costs = ModularCosts::dense(n, self.field(), &self.order());
        let terms = (self.deg() == n).then(|| Terms::of(self)).flatten();
        terms.map_or(costs, |terms| costs.dense_by_terms(terms.len(), &self.order()))
    }

    fn has_square_discriminant(&self, watch: Watch<'_>) -> Result<Option<bool>, Cancelled> {
        if const { !Kind::of::<F>().has_odd_orders() } {
            return Ok(None);
        }
        let (field, discriminant) = (self.field(), self.discriminant_watched(watch)?);
        Ok((!field.is_zero(&discriminant)).then(|| is_square_element(field, &discriminant)))
    }
}

impl Tuned for Bits {
    const SINGLE_STEP_DEGREE: usize = 80;

    fn costs(&self, n: usize) -> ModularCosts {
        let costs = ModularCosts::packed(n);
        let terms = (self.deg() == n).then(|| BitTerms::of(self)).flatten();
        terms.map_or(costs, |terms| costs.packed_by_terms(terms.len()))
    }

    fn sieve(&mut self, found: &mut dyn FnMut(Self, usize) -> bool) -> usize {
        self.sieve(found)
    }
}

impl<S: Storage> Tuned for Short<'_, S> {
    const SINGLE_STEP_DEGREE: usize = if S::IS_SINGLE { usize::MAX } else { 32 };

    fn costs(&self, n: usize) -> ModularCosts {
        ModularCosts::short(n, n / LANES + 1, &self.order())
    }

    fn has_square_discriminant(&self, _: Watch<'_>) -> Result<Option<bool>, Cancelled> {
        Ok(self.has_square_discriminant())
    }

    #[inline]
    fn sieve(&mut self, found: &mut dyn FnMut(Self, usize) -> bool) -> usize {
        self.sieve(found)
    }
}
