//! Lenstra's elliptic-curve method, on Montgomery's curves By² = x³ + Ax² + x.
//!
//! A point that is the identity modulo a prime factor of n shows it in its Z coordinate. That
//! happens to a high multiple of any point when the curve's order modulo the prime is smooth.

use alloc::vec::Vec;

use num_bigint::BigUint;
use num_integer::Integer;

use crate::kernel::big::{BigModulus, BigResidue};
use crate::kernel::word::is_prime;

/// The giant step of the second stage: 2·3·5·7·11, so that few baby steps are prime to it.
const WHEEL: u32 = 2310;

/// The second stage allows one prime that is this many times the bound of the first.
const SECOND_STAGE_REACH: u32 = 50;

/// (X : Z), for the points with x = X/Z.
type Point<const N: usize> = [[u64; N]; 2];

/// How smooth an order has to be.
pub(super) struct Smoothness {
    bound: u32,
    /// The least common multiple of the numbers up to `bound`.
    multiple: BigUint,
}

impl Smoothness {
    pub fn new(bound: u32) -> Self {
        let primes = (2..=bound).filter(|&p| is_prime(p.into()));
        Self { bound, multiple: primes.map(|p| p.pow(bound.ilog(p))).product() }
    }
}

pub(super) struct Curve<'a, const N: usize> {
    ring: &'a BigModulus<N>,
    /// (A + 2)/4, as a numerator and a denominator.
    quarter: [[u64; N]; 2],
    start: Point<N>,
}

impl<'a, const N: usize> Curve<'a, N> {
    /// Suyama's curve for `sigma` ≥ 6, whose order is a multiple of 12.
    pub fn new(ring: &'a BigModulus<N>, sigma: u32) -> Self {
        let (sigma, n) = (BigUint::from(sigma), ring.p.value());
        let (u, v) = (&sigma * &sigma - 5u32, sigma * 4u32);
        let residue = |x: BigUint| BigResidue::truncating(&(x % &n)).0;
        let quarter = [(&n - 1u32) * (&u - &v).pow(3) * (&u * 3u32 + &v), u.pow(3) * &v * 16u32];
        Self { ring, quarter: quarter.map(residue), start: [u.pow(3), v.pow(3)].map(residue) }
    }

    /// A divisor of n, which is 1 or n if the curve is of no use.
    pub fn divisor(&self, smoothness: &Smoothness) -> BigUint {
        let point = self.multiply(&self.start, &smoothness.multiple);
        let gcd = |x| BigResidue(x).value().gcd(&self.ring.p.value());
        match gcd(point[1]) {
            one if one.bits() == 1 => gcd(self.second_stage(&point, smoothness.bound)),
            divisor => divisor,
        }
    }

    /// A product that vanishes if the order of `point` is i·`WHEEL` ± j, since the multiples by
    /// i·`WHEEL` and by j then have the same x.
    fn second_stage(&self, point: &Point<N>, bound: u32) -> [u64; N] {
        let ring = self.ring;
        let odd =
            self.progression([*point, *point], self.double(point)).zip((1..WHEEL / 2).step_by(2));
        let babies: Vec<_> =
            odd.filter(|(_, j)| j.gcd(&WHEEL) == 1).map(|(baby, _)| baby).collect();
        let step = self.multiply(point, &WHEEL.into());
        let giants = [step].into_iter().chain(self.progression([step, self.double(&step)], step));
        let mut product = BigResidue::from_word(1).0;
        for [x, z] in giants.take((bound * SECOND_STAGE_REACH / WHEEL) as usize) {
            for [baby_x, baby_z] in &babies {
                let cross = ring.sub(&ring.mul(&x, baby_z), &ring.mul(baby_x, &z));
                product = ring.mul(&product, &cross);
            }
        }
        product
    }

    /// P, P + `step`, P + 2·`step`, …, given ±(P − `step`) and P.
    fn progression(&self, first: [Point<N>; 2], step: Point<N>) -> impl Iterator<Item = Point<N>> {
        let next = move |[before, p]: &[Point<N>; 2]| Some([*p, self.add(p, &step, before)]);
        core::iter::successors(Some(first), next).map(|[_, p]| p)
    }

    /// `scalar`·`point` for `scalar` ≥ 1, by Montgomery's ladder.
    fn multiply(&self, point: &Point<N>, scalar: &BigUint) -> Point<N> {
        let mut pair = [*point, self.double(point)];
        for bit in (0..scalar.bits() - 1).rev() {
            let doubled = usize::from(scalar.bit(bit));
            pair[1 - doubled] = self.add(&pair[0], &pair[1], point);
            pair[doubled] = self.double(&pair[doubled]);
        }
        pair[0]
    }

    fn double(&self, [x, z]: &Point<N>) -> Point<N> {
        let (ring, [numerator, denominator]) = (self.ring, &self.quarter);
        let (plus, minus) = (ring.square(&ring.add(x, z)), ring.square(&ring.sub(x, z)));
        let (cross, scaled) = (ring.sub(&plus, &minus), ring.mul(&minus, denominator));
        [
            ring.mul(&plus, &scaled),
            ring.mul(&cross, &ring.add(&scaled, &ring.mul(numerator, &cross))),
        ]
    }

    /// p + q, given p − q.
    fn add(&self, [px, pz]: &Point<N>, [qx, qz]: &Point<N>, [x, z]: &Point<N>) -> Point<N> {
        let ring = self.ring;
        let u = ring.mul(&ring.sub(px, pz), &ring.add(qx, qz));
        let v = ring.mul(&ring.add(px, pz), &ring.sub(qx, qz));
        [ring.mul(z, &ring.square(&ring.add(&u, &v))), ring.mul(x, &ring.square(&ring.sub(&u, &v)))]
    }
}
