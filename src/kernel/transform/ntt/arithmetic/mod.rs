//! Arithmetic modulo one prime below 2^50, in the shape that a transform needs.

mod doubles;
mod integers;
mod packed;

pub(super) use doubles::DoubleButterfly;
pub(super) use integers::IntegerButterfly;
use packed::PackedButterfly;

use crate::kernel::Cpu;
use crate::kernel::arch::with_simd;
use crate::kernel::limits::PAIRED_LIMIT;
use crate::kernel::simd::{Mul32, Simd, multiplier};
use crate::kernel::word::WordModulus;

pub(super) type ResidueVector<B> = <<B as Butterfly>::Simd as Simd>::Vector;

/// Residues modulo p, one or two to a lane.
///
/// With one to a lane they are signed, sums are not reduced, and those of at most about p/2 in
/// magnitude are *centred*. With two they are unsigned and every sum is reduced, so all of them count
/// as centred.
///
/// Each implementation states how large its values may grow, and `tests` runs the transform on
/// those bounds. Every method must be inlined, as `vectorized!` explains.
pub(super) trait Butterfly: Copy {
    type Simd: Simd;
    /// A centred residue, with what speeds up products by it.
    type Factor: Copy;

    const FORM: ResidueForm;
    const LANES: usize = Self::Simd::LANES;
    /// The residues in a vector.
    const WIDTH: usize = Self::LANES * Self::FORM.per_word();
    /// Whether sums cannot overflow going forward. Either a lane is wide enough for one product from
    /// every layer, or [`add`](Self::add) and [`sub`](Self::sub) reduce their results.
    const SKIPS_CENTRING: bool;

    fn simd(self) -> Self::Simd;

    fn add(self, a: ResidueVector<Self>, b: ResidueVector<Self>) -> ResidueVector<Self>;
    fn sub(self, a: ResidueVector<Self>, b: ResidueVector<Self>) -> ResidueVector<Self>;
    fn centre(self, a: ResidueVector<Self>) -> ResidueVector<Self>;

    /// These two need only be fit for [`mul_by`](Self::mul_by).
    #[inline(always)]
    fn loose_add(self, a: ResidueVector<Self>, b: ResidueVector<Self>) -> ResidueVector<Self> {
        self.add(a, b)
    }
    #[inline(always)]
    fn loose_sub(self, a: ResidueVector<Self>, b: ResidueVector<Self>) -> ResidueVector<Self> {
        self.sub(a, b)
    }

    /// As [`Simd::interleave`], for runs of residues.
    #[inline(always)]
    fn interleave(self, [a, b]: [ResidueVector<Self>; 2], run: usize) -> [ResidueVector<Self>; 2] {
        self.simd().interleave(a, b, run)
    }

    /// From a word of [`ResidueForm::centred`] in each lane.
    fn factor(self, centred: ResidueVector<Self>) -> Self::Factor;
    /// Each of these words for an equal run of residues.
    #[inline(always)]
    fn spread(self, centred: &[u64]) -> Self::Factor {
        let simd = self.simd();
        self.factor(if const { Self::LANES == 1 } {
            simd.load(centred)
        } else {
            simd.load_spread(centred)
        })
    }
    fn mul_by(self, a: ResidueVector<Self>, b: Self::Factor) -> ResidueVector<Self>;

    /// As [`mul_by`](Self::mul_by), for a factor that is used once.
    #[inline(always)]
    fn mul(self, a: ResidueVector<Self>, centred: ResidueVector<Self>) -> ResidueVector<Self> {
        self.mul_by(a, self.factor(centred))
    }

    /// a·b + c·d, centred.
    #[inline(always)]
    fn sum_of_products(
        self,
        [a, b]: [ResidueVector<Self>; 2],
        [c, d]: [ResidueVector<Self>; 2],
    ) -> ResidueVector<Self> {
        self.centre(self.add(self.mul(b, self.centre(a)), self.mul(d, self.centre(c))))
    }
}

/// The steps between a [`Butterfly`]'s residues and coefficients below its prime.
pub(super) trait Direct: Butterfly {
    /// The first `words`, or all and then zeros. `radix` is a factor for [`ResidueForm::radix`].
    fn load_coeffs(self, words: &[u64], radix: Self::Factor) -> ResidueVector<Self>;
    /// Overwrites a word with each residue times `scale`, as far as there are any.
    fn store_coeffs(self, words: &mut [u64], a: ResidueVector<Self>, scale: Self::Factor);
    /// Each word of [`ResidueForm::centred`] times a step, given such words for itself and for its
    /// product with the radix.
    fn twiddles_times(self, twiddles: ResidueVector<Self>, step: [u64; 2]) -> ResidueVector<Self>;
}

impl<B: Convert> Direct for B {
    #[inline(always)]
    fn load_coeffs(self, words: &[u64], _: B::Factor) -> ResidueVector<B> {
        self.import(self.simd().load_some(words))
    }

    #[inline(always)]
    fn store_coeffs(self, words: &mut [u64], a: ResidueVector<B>, scale: B::Factor) {
        self.simd().store_some(words, self.export(self.centre(self.mul_by(a, scale))));
    }

    #[inline(always)]
    fn twiddles_times(self, twiddles: ResidueVector<B>, [step, _]: [u64; 2]) -> ResidueVector<B> {
        self.centre(self.mul(twiddles, self.simd().splat(step)))
    }
}

/// The steps between a [`Butterfly`]'s residues and coefficients of any size.
pub(super) trait Convert: Butterfly {
    /// Signed integers below 2^51 in magnitude, as residues that are not reduced.
    fn import(self, words: ResidueVector<Self>) -> ResidueVector<Self>;
    /// A product or a centred residue, as the least non-negative integer.
    fn export(self, a: ResidueVector<Self>) -> ResidueVector<Self>;

    /// As [`mul_by`](Butterfly::mul_by), where a is a product modulo a larger prime.
    #[inline(always)]
    fn mul_foreign(self, a: ResidueVector<Self>, b: Self::Factor) -> ResidueVector<Self> {
        self.mul_by(a, b)
    }
    /// `sum` + t·b exactly, for a centred b and |t| ≤ 4.
    fn add_multiple(
        self,
        sum: ResidueVector<Self>,
        t: ResidueVector<Self>,
        b: ResidueVector<Self>,
    ) -> ResidueVector<Self>;

    /// `fractions` + a/p, to some forty binary places. A sum starts with all its bits zero.
    fn add_fraction(
        self,
        fractions: ResidueVector<Self>,
        a: ResidueVector<Self>,
    ) -> ResidueVector<Self>;
    /// The signed integer nearest to a sum of fractions.
    fn round(self, fractions: ResidueVector<Self>) -> ResidueVector<Self>;
}

/// How a word holds a residue, or two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ResidueForm {
    Double,
    Integer,
    Packed,
}

impl ResidueForm {
    /// For the shared primes.
    pub fn on(cpu: Cpu) -> Self {
        fn form<S: Simd<LaneMultiplier: ButterflyChoice<S>>>(_: S) -> ResidueForm {
            ChosenButterfly::<S>::FORM
        }
        with_simd!(cpu.simd, |simd| form(simd))
    }

    /// For transforms modulo `p`.
    #[inline]
    pub fn of(cpu: Cpu, p: u64) -> Self {
        fn packs<S: Simd<LaneMultiplier: ButterflyChoice<S>>>(_: S) -> bool {
            PackedOn::<S>::FORM == ResidueForm::Packed
        }
        let packs = p < PAIRED_LIMIT && with_simd!(cpu.simd, |simd| packs(simd));
        if packs { Self::Packed } else { Self::on(cpu) }
    }

    pub const fn per_word(self) -> usize {
        if matches!(self, Self::Packed) { 2 } else { 1 }
    }

    /// The word that makes a factor of a < p.
    #[inline]
    pub fn centred(self, a: u64, p: u64) -> u64 {
        let signed = a as i64 - if a > p / 2 { p as i64 } else { 0 };
        match self {
            Self::Double => (signed as f64).to_bits(),
            Self::Integer => signed as u64,
            Self::Packed => packed::twiddle(a, p),
        }
    }

    /// What a spectrum holds each residue times.
    pub fn radix(self, modulus: &WordModulus) -> u64 {
        if self == Self::Packed { modulus.reduce(1 << 32) } else { 1 }
    }

    /// The inverse of the [`radix`](Self::radix).
    pub fn unit(self, &WordModulus { p, inverse, .. }: &WordModulus) -> u64 {
        // With m = 1/p modulo 2^32, m·p = 1 + 2^32·h, so 1/2^32 is −h modulo p.
        if self == Self::Packed { p - ((u64::from(inverse as u32) * p) >> 32) } else { 1 }
    }

    pub fn negate(self, residues: &mut [u64], p: u64) {
        match self {
            Self::Double => residues.iter_mut().for_each(|a| *a ^= (-0f64).to_bits()),
            Self::Integer => residues.iter_mut().for_each(|a| *a = a.wrapping_neg()),
            // Zero becomes p, which is within every bound.
            Self::Packed => residues.iter_mut().for_each(|a| *a = (p << 32 | p) - *a),
        }
    }
}

/// A way to make an arithmetic from the lanes `S`.
pub(super) trait FromSimd<S>: Convert {
    fn new(simd: S, modulus: &WordModulus) -> Self;
}

/// The arithmetic that suits a multiplier.
pub(super) trait ButterflyChoice<S> {
    type Butterfly: FromSimd<S>;
    /// [`ResidueForm::Packed`], if it has that as well, and else the same again.
    type Packed: Direct;

    fn packed(_: S, _: &WordModulus) -> Self::Packed {
        unreachable!("no prime has that form")
    }
}

impl<S> ButterflyChoice<S> for multiplier::Integer {
    type Butterfly = IntegerButterfly;
    type Packed = IntegerButterfly;
}

impl<S> ButterflyChoice<S> for multiplier::Mixed {
    type Butterfly = IntegerButterfly;
    type Packed = IntegerButterfly;
}

impl<S: Simd> ButterflyChoice<S> for multiplier::Unfused {
    type Butterfly = DoubleButterfly<S>;
    type Packed = DoubleButterfly<S>;
}

impl<S: Simd> ButterflyChoice<S> for multiplier::Fused {
    type Butterfly = DoubleButterfly<S>;
    type Packed = DoubleButterfly<S>;
}

impl<S: Mul32> ButterflyChoice<S> for multiplier::Paired {
    type Butterfly = DoubleButterfly<S>;
    type Packed = PackedButterfly<S>;

    #[inline(always)]
    fn packed(simd: S, modulus: &WordModulus) -> PackedButterfly<S> {
        PackedButterfly::new(simd, modulus)
    }
}

impl<S: Simd> ButterflyChoice<S> for multiplier::Ifma {
    type Butterfly = DoubleButterfly<S>;
    type Packed = DoubleButterfly<S>;
}

pub(super) type ChosenButterfly<S> = <<S as Simd>::LaneMultiplier as ButterflyChoice<S>>::Butterfly;

#[inline(always)]
pub(super) fn modulo<S: Simd<LaneMultiplier: ButterflyChoice<S>>>(
    simd: S,
    modulus: &WordModulus,
) -> ChosenButterfly<S> {
    FromSimd::new(simd, modulus)
}

pub(super) type PackedOn<S> = <<S as Simd>::LaneMultiplier as ButterflyChoice<S>>::Packed;

/// Compiles `kernel` only for lanes that have [`ResidueForm::Packed`].
#[inline(always)]
pub(super) fn with_packed<S: Simd<LaneMultiplier: ButterflyChoice<S>>>(
    simd: S,
    modulus: &WordModulus,
    kernel: impl FnOnce(PackedOn<S>),
) {
    if const { matches!(PackedOn::<S>::FORM, ResidueForm::Packed) } {
        kernel(S::LaneMultiplier::packed(simd, modulus));
    } else {
        unreachable!("no prime has that form")
    }
}

/// Runs `$body` with `$m` as the packed arithmetic for `$modulus`.
macro_rules! on_packed {
    ($cpu:expr, $modulus:expr, |$m:ident| $body:expr) => {
        $crate::kernel::vectorized!($cpu, |simd| {
            $crate::kernel::transform::ntt::arithmetic::with_packed(
                simd,
                $modulus,
                #[inline(always)]
                |$m| $body,
            )
        })
    };
}
pub(super) use on_packed;

/// Runs `$body` with `$m` as the arithmetic of transforms for `$modulus`, in either form.
macro_rules! on_residues {
    ($cpu:expr, $modulus:expr, |$m:ident| $body:expr) => {{
        use $crate::kernel::transform::ntt::arithmetic as forms;
        if forms::ResidueForm::of($cpu, $modulus.p) == forms::ResidueForm::Packed {
            forms::on_packed!($cpu, $modulus, |$m| $body)
        } else {
            $crate::kernel::vectorized!($cpu, |simd| {
                let $m = forms::modulo(simd, $modulus);
                $body
            })
        }
    }};
}
pub(super) use on_residues;
