//! A short divisor that has all the roots, modulo a prime just below a power of two.
//!
//! If p − 1 = 2^k − m, each unit r has r^(2^k) = r^m. So raise the roots of f to both powers, and the
//! gcd holds the images of those in the field. Squaring the roots takes three transforms, where
//! squaring a residue takes seven. If f has many roots, the work is lost.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::replace;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::tangent::Tangent;
use crate::field::{Bulk, Field, Order};
use crate::poly::{Poly, mul};
use crate::roots::newton::{Reciprocals, from_power_sums};
use crate::support::{Cancelled, Watch};

/// Below this degree, a word prime loses about as much on many roots as it gains on few.
/// At this degree, few roots modulo 2^64 − 2^32 + 1 are found 2.7 times as fast (Intel Skylake, AVX2).
const MIN_WORD_DEGREE: usize = 1 << 13;

/// A prime of more bits than this gains wherever transforms pay.
const WIDE_BITS: u64 = 128;

/// The way back keeps a polynomial for this many squarings, and never more than [`MAX_KEPT`].
const LEAP: u64 = 8;
const MAX_KEPT: u64 = 4;

/// The costs in transforms: of squaring the roots, and of raising them to an odd power for each unit
/// of it; of a modular square, and of preparing for the first.
const STEP: u64 = 3;
const ODD_POWER: u64 = 12;
const SQUARE: u64 = 7;
const SETUP: u64 = 40;

/// A divisor that is this many times shorter than a leap is taken off by a matrix product.
const SHORT_RATIO: usize = 16;

/// With m = 2^`twos`·`odd`.
struct Exponents {
    k: u64,
    twos: u64,
    odd: usize,
}

impl Exponents {
    /// `None` unless they save a third of the cost of x^p modulo `f`.
    fn paying<F: Field>(f: &Poly<F>) -> Option<Self> {
        let (n, cutoff) = (f.deg(), f.field().bulk().cutoffs().transform?);
        let order = (n >= cutoff).then(|| Order::of(f.field()))?;
        let (p, k) = (&order.q, order.q.bits());
        let m = (n >= MIN_WORD_DEGREE || k > WIDE_BITS).then(|| (BigUint::ONE << k) + 1u32 - p)?;
        let twos = m.trailing_zeros()?;
        let odd = (m >> twos).to_u16()?;
        let cost = STEP * k + ODD_POWER * u64::from(odd - 1);
        let saves = 3 * cost <= 2 * (SQUARE * (k - u64::from(n.ilog2())) + SETUP);
        let fits = twos <= LEAP * MAX_KEPT && (1 << twos.min(LEAP)).max(odd.into()) * 4 <= n;
        (saves && fits).then_some(Self { k, twos, odd: odd.into() })
    }
}

/// Whether a chain costs much less than x^p modulo `f`, over a prime field.
pub(in crate::roots) fn pays<F: Field>(f: &Poly<F>) -> bool {
    Exponents::paying(f).is_some()
}

/// A monic divisor of `f` with all its roots: a short one, or `f` itself if it has many. The chain
/// [`pays`] for `f`, which is monic, of degree below p, and has f(0) ≠ 0.
pub(in crate::roots) fn divisor_with_all_roots<F: Field>(
    f: &Poly<F>,
    watch: Watch<'_>,
) -> Result<Poly<F>, Cancelled> {
    let exponents = Exponents::paying(f).expect("the chain pays");
    Ok(divisor(f, exponents, watch)?.unwrap_or_else(|| f.clone()))
}

/// `None` if there are too many roots.
fn divisor<F: Field>(
    f: &Poly<F>,
    Exponents { k, twos, odd }: Exponents,
    watch: Watch<'_>,
) -> Result<Option<Poly<F>>, Cancelled> {
    let squared = |f: &Poly<F>, count: u64| {
        let tangent = Tangent { a: f.clone(), b: Poly::zero(f.field().clone()) };
        Ok(tangent.squared(count as usize, watch.part(0.3 * count as f64 / k as f64))?.a)
    };
    // Each with the power that takes its roots to those of the next.
    let (mut kept, mut low) = (Vec::new(), f.clone());
    for done in (0..twos).step_by(LEAP as usize) {
        let count = LEAP.min(twos - done);
        let next = squared(&low, count)?;
        kept.push((replace(&mut low, next), 1 << count));
    }
    let high = squared(&low, k - twos)?;
    if odd > 1 {
        let next = raised(&low.monic(), odd);
        kept.push((replace(&mut low, next), odd));
    }

    let mut common = high.gcd_watched(&low, watch.part(0.1))?;
    drop((high, low));
    while let Some((below, power)) = kept.pop().filter(|_| common.deg() > 0) {
        if common.deg() > f.deg() / power {
            return Ok(None);
        }
        let below =
            if common.deg() * SHORT_RATIO <= power { folded(below, &common, power) } else { below };
        common = below.gcd_watched(&common.inflate(power), watch.cancel_only())?;
    }
    Ok(Some(common))
}

/// `f` modulo g(x^`power`), for a monic g. Each run of that many coefficients is a power of y = x^`power`
/// times a short polynomial, so the powers of y modulo g combine the runs.
fn folded<F: Field>(f: Poly<F>, g: &Poly<F>, power: usize) -> Poly<F> {
    let (field, d, mut runs) = (g.field(), g.deg(), f.into_coeffs());
    let count = runs.len().div_ceil(power);
    runs.resize(count * power, field.zero());
    let (mut weights, mut residue) = (vec![field.zero(); d * count], vec![field.zero(); d]);
    residue[0] = field.one();
    for i in 0..count {
        weights[i..]
            .iter_mut()
            .step_by(count)
            .zip(&residue)
            .for_each(|(weight, c)| weight.clone_from(c));
        residue.rotate_right(1);
        let top = field.neg(&replace(&mut residue[0], field.zero()));
        field.bulk().euclid_step(&mut residue, g.coeffs(), &[field.one(), top, field.zero()]);
    }
    let mut rest = vec![field.zero(); d * power];
    field.bulk().mat_mul(&mut rest, &weights, &runs, power);
    Poly::from_vec(field, rest)
}

/// Raises the roots of a monic `f` to a small power. Their power sums make up the series of f′/f.
fn raised<F: Field>(f: &Poly<F>, power: usize) -> Poly<F> {
    let (field, n, len) = (f.field(), f.deg(), power * f.deg() + 1);
    let series = mul::window(field, f.derivative().coeffs(), &f.reciprocal(len), n - 1, len);
    let sums = series.into_iter().rev().step_by(power).skip(1).collect();
    from_power_sums(field, sums, &Reciprocals::new(field, n).0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::unwatched;
    use crate::{BigPrimeField, RuntimePrimeField, SeededRng};

    const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

    fn pays<F: Field>(field: F, degree: usize) -> bool {
        super::pays(&Poly::monomial(field.clone(), field.one(), degree))
    }

    #[test]
    fn a_chain_serves_only_long_polynomials_over_primes_of_its_form() {
        let word = |p| RuntimePrimeField::new(p).unwrap();
        assert!(
            pays(word(GOLDILOCKS), MIN_WORD_DEGREE) && pays(word((1 << 31) - 1), MIN_WORD_DEGREE)
        );
        assert!(!pays(word(GOLDILOCKS), MIN_WORD_DEGREE - 1));
        assert!(
            !pays(word(u64::MAX - 58), MIN_WORD_DEGREE)
                && !pays(word(1_000_000_007), MIN_WORD_DEGREE)
        );
        let big: BigPrimeField<4> = "2^255 - 19".parse().unwrap();
        assert!(pays(big.clone(), 128) && !pays(big, 16));
    }

    #[test]
    fn folding_gives_the_remainder() {
        let (field, rng) = (RuntimePrimeField::new(GOLDILOCKS).unwrap(), &mut SeededRng::new(2));
        for (n, d, power) in [(1000, 1, 16), (1023, 3, 64), (5000, 16, 256)] {
            let [f, g] = [n, d].map(|degree| Poly::random_monic(field.clone(), degree, rng));
            assert_eq!(folded(f.clone(), &g, power), f % g.inflate(power));
        }
    }

    #[test]
    fn the_divisor_keeps_every_root_and_gives_up_on_many() {
        let rng = &mut SeededRng::new(1);
        // 2^16 − 2^4 + 1, 2^20 − 2^2 + 1, 2^31 − 2 + 1, 2^14 − 2^10 + 1 and 2^32 − 2·3 + 1.
        for (p, k, twos, odd) in [
            (65521, 16, 4, 1),
            (1_048_573, 20, 2, 1),
            ((1 << 31) - 1, 31, 1, 1),
            (15361, 14, 10, 1),
            ((1 << 32) - 5, 32, 1, 3),
        ] {
            let field = RuntimePrimeField::new(p).unwrap();
            let divisor =
                |f: &Poly<_>| unwatched(|watch| divisor(f, Exponents { k, twos, odd }, watch));
            let n = if twos > LEAP { 3000 } else { 200 };
            // Two roots that share their images, and one that repeats.
            let planted = Poly::from_roots(field.clone(), &[5, p - 5, 7, 7]);
            let f = Poly::random_monic(field.clone(), n, rng) * planted;
            let found = divisor(&f).unwrap();
            assert!((&f % &found).is_zero() && found.deg() < 20, "{p}");
            assert_eq!(found.roots(), f.roots(), "{p}");
            assert_eq!(divisor(&Poly::from_roots(field, &Vec::from_iter(1..=n as u64))), None);
        }
    }
}
