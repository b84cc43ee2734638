//! Which primes a field's transforms run modulo, and the constants that recombine their results.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use once_cell::race::OnceBox;

use super::Plan;
use super::arithmetic::ResidueForm;
use super::prime::{NttPrime, shared_primes};
use crate::kernel::Cpu;
use crate::kernel::limits::FLOAT_LIMIT;
use crate::kernel::word::WordModulus;

/// A coefficient of several limbs enters a transform in digits of this many bits.
pub(super) const DIGIT_BITS: usize = 48;

/// The source of plans for coefficients modulo a prime p of any size.
#[derive(Debug)]
pub(crate) struct Transforms {
    cpu: Cpu,
    p: BigUint,
    limbs: usize,
    radix_bits: usize,
    /// p, if it is small enough to transform modulo p itself.
    small: Option<WordModulus>,
    direct: OnceBox<Arc<CrtBasis>>,
    /// For short transforms, and for those that need one prime more.
    bases: [OnceBox<Arc<CrtBasis>>; 2],
}

/// Primes qᵢ with product M.
///
/// If yᵢ ≡ v/(M/qᵢ) modulo qᵢ and |v| < M/2, then v = Σ yᵢ·M/qᵢ − t·M, where t is Σ yᵢ/qᵢ rounded
/// (the explicit Chinese remainder theorem, by Montgomery and Silverman). The yᵢ and t are the
/// *digits* of v, and v modulo p is their dot product with the *weights*.
#[derive(Debug)]
pub(super) struct CrtBasis {
    /// p itself, or else the first `count` of the shared primes.
    own: Option<NttPrime>,
    shared: Vec<&'static NttPrime>,
    /// 1/(M/qᵢ) modulo qᵢ.
    pub cofactor_inverses: Vec<u64>,
    /// M/qᵢ and then −M, modulo p and times the radix, in `limbs` words each.
    pub weights: Vec<u64>,
    /// For each prime, the place value of each digit of a coefficient, centred.
    pub place_values: Vec<u64>,
    /// The longest transform whose results stay below M/2.
    max_len: usize,
}

impl CrtBasis {
    #[inline]
    pub fn primes(&self) -> impl Iterator<Item = &NttPrime> {
        self.own.iter().chain(self.shared.iter().copied())
    }

    pub fn first(&self) -> &WordModulus {
        &self.primes().next().expect("a basis has a prime").modulus
    }

    pub fn is_own(&self) -> bool {
        self.own.is_some()
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.cofactor_inverses.len()
    }
}

impl Transforms {
    /// For coefficients of `limbs` words. [`Plan::weights`] will be multiplied by 2^`radix_bits`,
    /// for a caller that reduces by Montgomery's method.
    pub fn new(p: BigUint, limbs: usize, radix_bits: usize, cpu: Cpu) -> Self {
        let (direct, bases) = Default::default();
        Self { cpu, p, limbs, radix_bits, small: None, direct, bases }
    }

    pub fn for_word(modulus: WordModulus, cpu: Cpu) -> Self {
        let small = (modulus.p < FLOAT_LIMIT).then_some(modulus);
        Self { small, ..Self::new(modulus.p.into(), 1, if small.is_some() { 0 } else { 64 }, cpu) }
    }

    /// A plan for products modulo x^n − 1 with the cheapest n ≥ `len`, unless that is past 2^31.
    pub(super) fn plan(&self, len: usize) -> Option<Plan> {
        if len > 1 << 31 {
            return None;
        }
        let rounded = Plan::round_up(len);
        let direct = |len: usize| self.small.filter(|m| (m.p - 1).is_multiple_of(len as u64));
        let own = |len| {
            let modulus = direct(len)?;
            let basis = self.direct.get_or_init(|| Box::new(Arc::new(Self::direct_basis(modulus))));
            Some(Plan::new(self.cpu, basis.clone(), len))
        };
        // The field's own prime is best. If it lacks only the cube roots, a longer power of two
        // with that one prime still beats two shared primes.
        own(rounded).or_else(|| {
            let basis = self.basis(rounded);
            let longer = if basis.len() > 1 { own(rounded.next_power_of_two()) } else { None };
            longer.or_else(|| Some(Plan::new(self.cpu, basis.clone(), rounded)))
        })
    }

    fn basis(&self, len: usize) -> &Arc<CrtBasis> {
        let basis = |slot: usize, len| self.bases[slot].get_or_init(|| self.basis_for(len).into());
        let short = basis(0, Plan::round_up(1));
        if len <= short.max_len { short } else { basis(1, 1 << 31) }
    }

    fn direct_basis(modulus: WordModulus) -> CrtBasis {
        CrtBasis {
            own: Some(NttPrime::new(modulus)),
            shared: Vec::new(),
            cofactor_inverses: [1].into(),
            weights: Vec::new(),
            place_values: Vec::new(),
            max_len: usize::MAX,
        }
    }

    fn basis_for(&self, len: usize) -> Arc<CrtBasis> {
        // A sum of two products is below 2·len·(p − 1)², and must stay clear of M/2 so that t is
        // rounded safely. Hence M ≥ 4.25·len·(p − 1)².
        let per_term = (&self.p - 1u32).pow(2) * 17u32 / 4u32 + 1u32;
        let (mut product, mut shared, mut primes) = (BigUint::ONE, Vec::new(), shared_primes());
        while product < &per_term * len {
            shared.extend(primes.next());
            product *= shared[shared.len() - 1].modulus.p;
        }
        let cofactors = || shared.iter().map(|q| (&product / q.modulus.p, q.modulus));
        let inverse = |(c, q): (BigUint, WordModulus)| q.inv((c % q.p).to_u64().unwrap_or(1));
        let limbs = |weight: BigUint| {
            let words = ((weight << self.radix_bits) % &self.p).to_u64_digits();
            words.into_iter().chain(core::iter::repeat(0)).take(self.limbs)
        };
        let minus_product = &self.p - &product % &self.p;
        let digits = self.p.bits().div_ceil(DIGIT_BITS as u64);
        let place_values = shared.iter().flat_map(|NttPrime { modulus: q, .. }| {
            (0..digits)
                .map(|digit| ResidueForm::on(self.cpu).centred(q.pow(1 << DIGIT_BITS, digit), q.p))
        });
        Arc::new(CrtBasis {
            own: None,
            cofactor_inverses: cofactors().map(inverse).collect(),
            weights: cofactors().map(|(c, _)| c).chain([minus_product]).flat_map(limbs).collect(),
            place_values: place_values.collect(),
            max_len: (&product / per_term).to_usize().unwrap_or(usize::MAX),
            shared,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::word::primes_around_limits;

    #[test]
    fn a_basis_holds_its_longest_sum_in_as_many_primes_as_can_be_recombined() {
        let words = primes_around_limits().chain([2, 3, u64::MAX - 58]).map(BigUint::from);
        for p in words.chain([(BigUint::ONE << 4096) - 1u32]) {
            let limbs = p.bits().div_ceil(64) as usize;
            let transforms = Transforms::new(p.clone(), limbs, 0, Cpu::best());
            for len in [1, 1 << 31] {
                let basis = transforms.basis(Plan::round_up(len));
                let product: BigUint = basis.primes().map(|q| q.modulus.p).product();
                let largest = (&p - 1u32).pow(2) * 2u32 * basis.max_len.min(1 << 31);
                // The quotient t is rounded from a sum that is out by far less than 1/100.
                assert!(basis.max_len >= len && largest * 100u32 < product * 49u32, "{p}");

                let counts = match p.to_u64() {
                    Some(..FLOAT_LIMIT) => 1..=3,
                    Some(_) => 3..=4,
                    None => 3..=254,
                };
                assert!(counts.contains(&basis.len()), "{p} takes {} primes", basis.len());
                assert!(basis.primes().all(|q| q.modulus.p % (3 << 32) == 1));
            }
        }
    }
}
