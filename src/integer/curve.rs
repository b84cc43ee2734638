//! Lenstra's elliptic-curve method, on Montgomery's curves By² = x³ + Ax² + x.
//!
//! A point that is the identity modulo a prime factor of n shows it in its Z coordinate. That
//! happens to a high multiple of any point when the curve's order modulo the prime is smooth.

use alloc::vec::Vec;

use num_bigint::BigUint;
use num_integer::Integer;

use super::ring::{Ring, RingResidue};
use crate::kernel::word::is_prime;

/// The giant step of the second stage: 2·3·5·7·11, so that few baby steps are prime to it.
const WHEEL: u32 = 2310;

/// The second stage allows one prime that is this many times the bound of the first.
const SECOND_STAGE_REACH: u32 = 50;

/// (X : Z), for the points with x = X/Z.
type CurvePoint<const N: usize> = [RingResidue<N>; 2];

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
    ring: &'a Ring<'a, N>,
    /// (A + 2)/4, as a numerator and a denominator.
    quarter: [RingResidue<N>; 2],
    start: CurvePoint<N>,
}

/// The `quarter` and the `start` of Suyama's curve for `sigma` ≥ 6. Its order is a multiple of 12.
fn suyama(sigma: u32, n: &BigUint) -> [BigUint; 4] {
    let sigma = BigUint::from(sigma);
    let (u, v) = (&sigma * &sigma - 5u32, sigma * 4u32);
    // (A + 2)/4 = (v − u)³·(3u + v)/(16·u³·v), where n − 1 stands for −1.
    [(n - 1u32) * (&u - &v).pow(3) * (&u * 3u32 + &v), u.pow(3) * &v * 16u32, u.pow(3), v.pow(3)]
}

impl<'a, const N: usize> Curve<'a, N> {
    pub fn new(ring: &'a Ring<'a, N>, sigma: u32) -> Self {
        let [numerator, denominator, x, z] = suyama(sigma, ring.n).map(|x| ring.residue(&x));
        Self { ring, quarter: [numerator, denominator], start: [x, z] }
    }

    /// A divisor of n, which is 1 or n if the curve is of no use.
    pub fn divisor(&self, smoothness: &Smoothness) -> BigUint {
        let point = self.multiply(&self.start, &smoothness.multiple);
        match self.ring.gcd(&point[1]) {
            one if one.bits() == 1 => self.ring.gcd(&self.second_stage(&point, smoothness.bound)),
            divisor => divisor,
        }
    }

    /// A product that vanishes if the order of `point` is i·`WHEEL` ± j, since the multiples by
    /// i·`WHEEL` and by j then have the same x.
    fn second_stage(&self, point: &CurvePoint<N>, bound: u32) -> RingResidue<N> {
        let (ring, mut points) = (self.ring, Vec::new());
        // The baby steps. `odd` holds the multiples by j − 2 and j, and −1 has the same x as 1.
        let (twice, mut odd) = (self.double(point), [*point, *point]);
        for j in (1..WHEEL / 2).step_by(2) {
            if j.gcd(&WHEEL) == 1 {
                points.push(odd[1]);
            }
            odd = [odd[1], self.add(&odd[1], &twice, &odd[0])];
        }
        // The giant steps. `giant` holds the multiples by i·`WHEEL` and the next.
        let (babies, step) = (points.len(), self.multiply(point, &WHEEL.into()));
        let mut giant = [step, self.double(&step)];
        for _ in 0..bound * SECOND_STAGE_REACH / WHEEL {
            points.push(giant[0]);
            giant = [giant[1], self.add(&giant[1], &step, &giant[0])];
        }

        // Each X times every other Z puts the points over one denominator.
        let (mut before, mut after, last) = (point[1], point[1], points.len() - 1);
        for i in 0..=last {
            points[i][0] = ring.mul(&points[i][0], &before);
            points[last - i][0] = ring.mul(&points[last - i][0], &after);
            before = ring.mul(&before, &points[i][1]);
            after = ring.mul(&after, &points[last - i][1]);
        }
        let mut product = point[1];
        for [x, _] in &points[babies..] {
            for [baby_x, _] in &points[..babies] {
                product = ring.mul(&product, &ring.sub(x, baby_x));
            }
        }
        product
    }

    /// `scalar`·`point` for `scalar` ≥ 1, by Montgomery's ladder.
    fn multiply(&self, point: &CurvePoint<N>, scalar: &BigUint) -> CurvePoint<N> {
        // The pair is k·`point` and (k + 1)·`point`, so their difference is always known.
        let mut pair = [*point, self.double(point)];
        for bit in (0..scalar.bits() - 1).rev() {
            let doubled = usize::from(scalar.bit(bit));
            pair[1 - doubled] = self.add(&pair[0], &pair[1], point);
            pair[doubled] = self.double(&pair[doubled]);
        }
        pair[0]
    }

    /// With P = (X + Z)² and M = (X − Z)², it is (P·M : (P − M)·(M + (P − M)·(A + 2)/4)). Both sides
    /// are scaled by the denominator of (A + 2)/4, which saves inverting it.
    fn double(&self, [x, z]: &CurvePoint<N>) -> CurvePoint<N> {
        let (ring, [numerator, denominator]) = (self.ring, &self.quarter);
        let (plus, minus) = (ring.square(&ring.add(x, z)), ring.square(&ring.sub(x, z)));
        let (cross, scaled) = (ring.sub(&plus, &minus), ring.mul(&minus, denominator));
        [
            ring.mul(&plus, &scaled),
            ring.mul(&cross, &ring.add(&scaled, &ring.mul(numerator, &cross))),
        ]
    }

    /// p + q, given p − q.
    fn add(
        &self,
        [px, pz]: &CurvePoint<N>,
        [qx, qz]: &CurvePoint<N>,
        [x, z]: &CurvePoint<N>,
    ) -> CurvePoint<N> {
        let ring = self.ring;
        let u = ring.mul(&ring.sub(px, pz), &ring.add(qx, qz));
        let v = ring.mul(&ring.add(px, pz), &ring.sub(qx, qz));
        [ring.mul(z, &ring.square(&ring.add(&u, &v))), ring.mul(x, &ring.square(&ring.sub(&u, &v)))]
    }
}
