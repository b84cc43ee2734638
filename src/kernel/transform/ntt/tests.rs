//! The bounds that the transforms rely on, and the arithmetic that must keep them.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;
use rand_core::Rng;

use super::arithmetic::{Butterfly, Convert, ResidueForm, modulo};
use super::basis::DIGIT_BITS;
use super::butterfly::{FORWARD, all_layers, thirds, two_layers};
use super::convert::import_digits;
use super::prime::shared_primes;
use super::*;
use crate::SeededRng;
use crate::kernel::arch::OneLane;
use crate::kernel::limits::FLOAT_LIMIT;
use crate::kernel::simd::Twice;
use crate::kernel::transform::spectrum::quarters;
use crate::kernel::vectorized;
use crate::kernel::word::primes_around_limits;

/// The largest prime, near enough.
const P: f64 = FLOAT_LIMIT as f64;

/// What `form` promises of a product by a centred residue, in multiples of p, given that of the
/// other factor. Panics if that is more than it takes.
fn product_bound(form: ResidueForm, a: f64, p: f64) -> f64 {
    match form {
        ResidueForm::Double => {
            assert!(a * p / 2.0 < 2f64.powi(51), "the quotient of {a}·p cannot be rounded");
            0.5 + a * p / 2.0 / 2f64.powi(52)
        }
        ResidueForm::Packed => unreachable!("such residues never grow"),
        ResidueForm::Integer => {
            assert!(a * p < 2f64.powi(60), "{a}·p overflows");
            1.0 + a * p / 2f64.powi(60)
        }
    }
}

/// Likewise of centring.
fn centred_bound(form: ResidueForm, a: f64, p: f64) -> f64 {
    let (exact_bits, error) = match form {
        ResidueForm::Double => (53, a / 2f64.powi(52)),
        ResidueForm::Packed => unreachable!("such residues never grow"),
        ResidueForm::Integer => (62, (a + 0.5) * p / 2f64.powi(64) + 0.5 / p),
    };
    assert!(a * p < 2f64.powi(exact_bits), "{a}·p is not exact");
    0.5 + error
}

/// Arithmetic on bounds in place of residues. A lane holds one as a double, in multiples of p.
#[derive(Clone, Copy)]
struct Bounds<S, const SKIPS_CENTRING: bool>(S);

impl<S: Simd, const SKIPS_CENTRING: bool> Bounds<S, SKIPS_CENTRING> {
    #[inline(never)]
    fn map(self, a: S::Vector, rule: fn(ResidueForm, f64, f64) -> f64) -> S::Vector {
        let mut lanes = [0; MAX_LANES];
        self.0.store(&mut lanes, a);
        self.0.load(&lanes.map(|lane| rule(Self::FORM, f64::from_bits(lane), P).to_bits()))
    }
}

impl<S: Simd, const SKIPS_CENTRING: bool> Butterfly for Bounds<S, SKIPS_CENTRING> {
    type Simd = S;
    type Factor = ();

    const FORM: ResidueForm =
        if SKIPS_CENTRING { ResidueForm::Integer } else { ResidueForm::Double };
    const SKIPS_CENTRING: bool = SKIPS_CENTRING;

    fn simd(self) -> S {
        self.0
    }

    #[inline(never)]
    fn add(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.0.fadd(a, b)
    }

    fn sub(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.add(a, b)
    }

    fn centre(self, a: S::Vector) -> S::Vector {
        self.map(a, centred_bound)
    }

    fn factor(self, b: S::Vector) {
        self.map(b, |_, b, _| {
            assert!(b < 0.51, "a factor of {b}·p is not centred");
            b
        });
    }

    fn mul_by(self, a: S::Vector, (): ()) -> S::Vector {
        self.map(a, product_bound)
    }
}

/// The bound on what `step` makes of `len` values under `bound`.
fn after(bound: f64, len: usize, step: &dyn Fn(&mut [u64])) -> f64 {
    let mut data = vec![bound.to_bits(); len];
    step(&mut data);
    data.into_iter().map(f64::from_bits).fold(0.0, f64::max)
}

/// Follows the bounds from coefficients to coefficients. Spectra must stay below `spectrum`, values
/// on the way back below `back`, and the last product below `exported`.
fn check_bounds<B: Butterfly>(m: B, [spectrum, back, exported]: [f64; 3]) {
    let centred = &[0.5f64.to_bits(); 256][..];
    let (halves, roots) = ([centred[0]; 3], [centred; 2]);

    // 4,096 bits make 86 digits, and fewer than 2^8 shared primes.
    let least = shared_primes().nth(255).unwrap().modulus.p as f64;
    let digits = vec![((1u64 << DIGIT_BITS) as f64 / least).to_bits(); 86 * MAX_LANES];
    let import = |out: &mut [u64]| import_digits(m, &centred[..86], &digits, MAX_LANES, out);
    let imported = 1.2;
    assert!(after(0.0, MAX_LANES, &import) < imported && P / least < imported);

    let (mut spectra, mut products) = (0.0f64, 0.0f64);
    let mut bound = after(imported, 96, &|data| thirds::<B, FORWARD>(m, data, roots)).max(imported);
    // Passes of two layers reach every length up to 2^31, from leaves of each kind.
    for _ in 0..14 {
        for len in [MIN_LEN, 2 * MIN_LEN, 4 * MIN_LEN, 8 * MIN_LEN] {
            let layers = |data: &mut [u64]| all_layers::<B, FORWARD>(m, data, centred, 0);
            spectra = spectra.max(after(bound, len, &layers));
        }
        bound = after(bound, 32, &|data| two_layers::<B, FORWARD>(m, quarters(data), halves));
    }
    assert!(spectra < spectrum, "spectra reach {spectra}·p");

    let other = &[spectrum.to_bits(); MAX_LANES][..];
    products = products.max(after(spectrum, MAX_LANES, &|a| multiply(m, a, Some(other))));
    products = products.max(after(spectrum, MAX_LANES, &|a| dot(m, a, None, other, [other; 2])));
    products = products.max(after(spectrum, MAX_LANES, &|a| subtract(m, a, other, other)));
    assert!(products < imported, "Graeffe's steps feed products forward again");

    for len in [MIN_LEN, 2 * MIN_LEN, 4 * MIN_LEN, 8 * MIN_LEN] {
        let mut bound = after(products, len, &|a| all_layers::<B, { !FORWARD }>(m, a, centred, 0));
        for _ in 0..14 {
            assert!(bound < back, "values on the way back reach {bound}·p");
            bound = after(bound, 32, &|a| two_layers::<B, { !FORWARD }>(m, quarters(a), halves));
        }
    }
    let last = after(back, 96, &|data| thirds::<B, { !FORWARD }>(m, data, roots)).max(back);
    assert!(last < spectrum && product_bound(B::FORM, last, P) < exported);
}

#[test]
fn doubles_stay_below_2_4_forward_and_1_back() {
    let four = Twice::<Twice<OneLane>>::detect().unwrap();
    let eight = Twice::<Twice<Twice<OneLane>>>::detect().unwrap();
    check_bounds(Bounds::<_, false>(four), [2.4, 1.0, 1.0]);
    check_bounds(Bounds::<_, false>(eight), [2.4, 1.0, 1.0]);
}

#[test]
fn integers_stay_below_40_forward_and_2_1_back() {
    check_bounds(Bounds::<_, true>(OneLane::TOKEN), [40.0, 2.1, 2.0]);
}

/// What an arithmetic makes of a and the centred b: a centred, a·b in both ways, and a·b exported.
#[inline(always)]
fn results<B: Convert>(m: B, a: u64, b: u64) -> [u64; 4] {
    let (simd, mut lanes) = (m.simd(), [[0; MAX_LANES]; 4]);
    let (a, b) = (simd.splat(a), simd.splat(b));
    simd.store(&mut lanes[0], m.centre(a));
    simd.store(&mut lanes[1], m.mul(a, b));
    simd.store(&mut lanes[2], m.mul_by(a, m.factor(b)));
    simd.store(&mut lanes[3], m.export(m.mul(a, b)));
    lanes.map(|lanes| lanes[B::LANES - 1])
}

#[test]
fn every_arithmetic_keeps_the_bounds_that_it_promises() {
    let mut rng = SeededRng::new(1);
    let primes = || primes_around_limits().filter(|&p| p < FLOAT_LIMIT);
    for (cpu, p) in Cpu::each_simd().flat_map(|cpu| primes().map(move |p| (cpu, p))) {
        let (form, modulus) = (ResidueForm::on(cpu), WordModulus::new(p));
        let (most, decode): (i64, fn(u64) -> i64) = match form {
            ResidueForm::Double => (4 * p as i64 - 8, |word| f64::from_bits(word) as i64),
            ResidueForm::Packed => unreachable!("such residues never grow"),
            ResidueForm::Integer => (160 * p as i64, |word| word as i64),
        };
        for round in 0..400 {
            // The largest factors, and then ever smaller ones.
            let mut below =
                |most: i64| most - ((rng.next_u64() % most as u64) >> (60 - round / 7)) as i64;
            let a = below(most) * [1, -1][round % 2];
            let b = below(p as i64 / 2) * [1, -1][round / 2 % 2];
            let words = [a, b]
                .map(|x| if form == ResidueForm::Double { (x as f64).to_bits() } else { x as u64 });
            let found =
                vectorized!(cpu, |simd| results(modulo(simd, &modulus), words[0], words[1]));

            let residue = |x: i128| x.rem_euclid(p.into());
            let (product, size) =
                (residue(i128::from(a) * i128::from(b)), a.abs() as f64 / p as f64);
            let rules = [centred_bound, product_bound, product_bound];
            for ((word, rule), value) in
                found.into_iter().zip(rules).zip([a.into(), product, product])
            {
                assert_eq!(residue(decode(word).into()), residue(value), "{cpu:?} {p} {a} {b}");
                let bound = rule(form, size, p as f64) * p as f64;
                assert!(decode(word).abs() as f64 <= bound, "{cpu:?} {p} {a} {b}");
            }
            assert_eq!(i128::from(found[3]), product, "{cpu:?} {p} {a} {b}");
        }
    }
}

#[test]
fn transforms_of_big_primes_give_cyclic_products_on_every_set_of_lanes() {
    let p = (BigUint::ONE << 521) - 1u32;
    let number = |limbs: &[u64]| limbs.iter().rfold(BigUint::ZERO, |n, &limb| (n << 64) + limb);
    let mut rng = SeededRng::new(2);
    let mut coeffs = vec![[u64::MAX; 9]; 93];
    coeffs[60..].as_flattened_mut().fill_with(|| rng.next_u64());
    coeffs.iter_mut().for_each(|limbs| (limbs[0], limbs[8]) = (limbs[0] & !1, limbs[8] % 512));
    let mut expected = vec![BigUint::ZERO; 96];
    let numbers: Vec<_> = coeffs.iter().map(|limbs| number(limbs)).collect();
    for (i, j) in (0..93).flat_map(|i| (0..93).map(move |j| (i, j))) {
        expected[(i + j) % 96] += &numbers[i] * &numbers[j];
    }
    expected.iter_mut().for_each(|c| *c %= &p);

    for cpu in Cpu::each_simd() {
        let plan = Transforms::new(p.clone(), 9, 0, cpu).plan(96).unwrap();
        let (mut spectrum, mut found) = (Spectrum::default(), vec![BigUint::ZERO; 95]);
        plan.import_limbs(&coeffs, |limbs| limbs, &mut spectrum);
        plan.forward(coeffs.len(), false, &mut spectrum);
        plan.apply(&mut spectrum, Pointwise::Square);
        plan.inverse_digits(&mut spectrum, 1, &mut found, |digits, out| {
            for (i, out) in out.iter_mut().enumerate() {
                let terms = digits.iter().zip(plan.weights().chunks(9));
                *out = terms.map(|(row, weight)| number(weight) * row[i]).sum::<BigUint>() % &p;
            }
        });
        assert_eq!(found, expected[1..], "{cpu:?}");
    }
}
