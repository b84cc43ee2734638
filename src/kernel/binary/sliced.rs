//! Evaluation at every element of GF(2^k), for 9 ≤ k ≤ 16, by an additive transform on bit slices.
//!
//! The simple version is Horner's rule at each of the q elements, in q·n products.
//! 1. The transform of Lin, Chung and Han takes (q/2)·log₂ n. The polynomial sⱼ that vanishes on the
//!    indices below 2^j is linear over GF(2), and is scaled so that sⱼ(2^j) = 1. Write f = g + sⱼ·h.
//!    On a block of 2^j indices sⱼ is a constant t, and on the next it is t + 1. So there f is g + t·h
//!    and g + t·h + h, which are half as long as f.
//! 2. The 256 values of the top byte of an index run side by side, each in one bit of a vector. An
//!    element is k such vectors, and 256 products are k² `and`s and as many `xor`s.

use alloc::vec;
use alloc::vec::Vec;

use super::{Logs, Word};
use crate::kernel::Cpu;
use crate::kernel::carryless::{Carryless, CarrylessKernel};

/// The top bits of an index, which choose its lane.
const LANE_BITS: usize = 8;

/// One bit of an element in each lane.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct Plane([u64; 4]);

const ZERO: Plane = Plane([0; 4]);

/// An element in each lane. The planes from k on are zero.
type Sliced<const K: usize> = [Plane; K];

/// What the transform needs of one field.
pub(super) struct SlicedTransform {
    degree: usize,
    /// The exponents of the modulus below k.
    taps: Vec<usize>,
    /// One for each j below k.
    levels: Vec<SubspacePoly>,
}

/// The polynomial sⱼ.
struct SubspacePoly {
    /// The logarithms of the coefficients of x, x², x⁴, … in its monic form, without the last.
    terms: Vec<u32>,
    /// The logarithm of the monic form's value at 2^j.
    scale: u32,
    /// sⱼ(2^i) for each i below k.
    values: Vec<u16>,
    /// Its value at the first index of each lane.
    in_lanes: Sliced<16>,
}

impl SubspacePoly {
    /// The level whose monic polynomial has these lower `terms`, and these `values` at each 2^i.
    fn new(logs: &Logs, terms: &[u16], values: &[u16]) -> Self {
        let log = |&a: &u16| logs.log(a.into());
        let scale = log(&values[terms.len()]);
        let values: Vec<_> =
            values.iter().map(|value| logs.exp(log(value) + logs.log_of_inverse(scale))).collect();
        let mut in_lanes = [ZERO; 16];
        for (bit, &value) in values[values.len() - LANE_BITS..].iter().enumerate() {
            // The lanes whose number has this bit.
            let word =
                |i: usize| (0..64).fold(0, |word, j| word | ((64 * i as u64 + j) >> bit & 1) << j);
            let lanes = Plane(core::array::from_fn(word));
            for (plane, ones) in in_lanes.iter_mut().zip(broadcast::<16>(value)) {
                add_and(plane, &ones, &lanes);
            }
        }
        Self { terms: terms.iter().map(log).collect(), scale, values, in_lanes }
    }

    /// sⱼ at the index `offset` within each lane.
    #[inline(always)]
    fn at<const K: usize>(&self, offset: usize) -> Sliced<K> {
        let bits = self.values.iter().enumerate().filter(|(i, _)| offset >> i & 1 == 1);
        let mut value = broadcast(bits.fold(0, |sum, (_, value)| sum ^ value));
        add(&mut value, &self.in_lanes);
        value
    }
}

impl SlicedTransform {
    /// The fields that it serves have more bits than choose a lane.
    pub const MIN_DEGREE: u32 = LANE_BITS as u32 + 1;

    /// The transform modulo x^`degree` + `tail`.
    pub fn new(logs: &Logs, degree: usize, tail: u16) -> Self {
        debug_assert!((Self::MIN_DEGREE as usize..=16).contains(&degree));
        let mul = |a: u16, b: u16| logs.exp(logs.log(a.into()) + logs.log(b.into()));
        let (mut terms, mut levels) = (Vec::new(), Vec::with_capacity(degree));
        let mut values: Vec<u16> = (0..degree).map(|i| 1 << i).collect();
        for j in 0..degree {
            levels.push(SubspacePoly::new(logs, &terms, &values));
            // The next monic polynomial is s·(s + c), where c = s(2^j).
            let c = values[j];
            values.iter_mut().for_each(|value| *value = mul(*value, *value ^ c));
            terms.push(1);
            for i in (0..=j).rev() {
                terms[i] =
                    mul(c, terms[i]) ^ if i > 0 { mul(terms[i - 1], terms[i - 1]) } else { 0 };
            }
        }
        Self { degree, taps: (0..degree).filter(|i| tail >> i & 1 == 1).collect(), levels }
    }

    /// The indices at which the polynomial is zero. It has from 2 to q coefficients.
    pub fn zeros<W: Word>(&self, cpu: Cpu, logs: &Logs, f: &[W]) -> Vec<u16> {
        debug_assert!((2..=1 << self.degree).contains(&f.len()));
        let mut coeffs: Vec<_> = f.iter().map(|&c| c.into() as u16).collect();
        self.change_basis(logs, &mut coeffs);
        // A product is unrolled, so its width is a constant. Two widths keep the code small.
        if self.degree <= 13 {
            cpu.run(Zeros::<13> { transform: self, coeffs: &coeffs })
        } else {
            cpu.run(Zeros::<16> { transform: self, coeffs: &coeffs })
        }
    }

    /// Writes each block of 2^(j+1) coefficients as g + sⱼ·h, from the highest j down.
    fn change_basis(&self, logs: &Logs, coeffs: &mut [u16]) {
        let count = coeffs.len().next_power_of_two().ilog2() as usize;
        for (j, level) in self.levels[..count].iter().enumerate().rev() {
            for block in coeffs.chunks_mut(2 << j) {
                for top in (1 << j..block.len()).rev() {
                    let digit = logs.log(block[top].into());
                    block[top] = logs.exp(digit + level.scale);
                    for (i, &term) in level.terms.iter().enumerate() {
                        block[top - (1 << j) + (1 << i)] ^= logs.exp(digit + term);
                    }
                }
            }
        }
    }

    /// sum ← sum + a·b.
    #[inline(always)]
    fn mul_add<const K: usize>(&self, sum: &mut Sliced<K>, a: &Sliced<K>, b: &Sliced<K>) {
        let mut wide = [[ZERO; K]; 2];
        let wide = wide.as_flattened_mut();
        // The window holds the K planes of the product that plane i of `a` reaches. The lowest of them
        // is then complete, and the window moves up by one.
        let mut window = *sum;
        for (done, a) in wide.iter_mut().zip(a) {
            *done = window[0];
            add_and(done, a, &b[0]);
            for j in 1..K {
                window[j - 1] = window[j];
                add_and(&mut window[j - 1], a, &b[j]);
            }
            window[K - 1] = ZERO;
        }
        wide[K..].copy_from_slice(&window);

        // x^k is the sum of the taps. The top few planes land at or above k again, so they go first, one
        // at a time. Then the others all go at once.
        let (k, reach) = (self.degree, self.taps[self.taps.len() - 1]);
        for top in (2 * k - reach..2 * k - 1).rev() {
            let carry = [core::mem::take(&mut wide[top])];
            for tap in &self.taps {
                add(&mut wide[top - k + tap..][..1], &carry);
            }
        }
        let mut carries = [ZERO; K];
        carries.swap_with_slice(&mut wide[k..][..K]);
        for &tap in &self.taps {
            add(&mut wide[tap..][..K], &carries);
        }
        sum.copy_from_slice(&wide[..K]);
    }
}

/// The transform proper. It takes no carry-less product, but does use the vectors that come with one.
struct Zeros<'a, const K: usize> {
    transform: &'a SlicedTransform,
    coeffs: &'a [u16],
}

impl<const K: usize> CarrylessKernel for Zeros<'_, K> {
    type Output = Vec<u16>;

    #[inline(always)]
    fn run<C: Carryless>(self, _: C) -> Vec<u16> {
        let Self { transform, coeffs } = self;
        let (lane_len, len) =
            (1 << (transform.degree - LANE_BITS), coeffs.len().next_power_of_two());
        let (points, mut zeros) = (len.min(lane_len), Vec::with_capacity(coeffs.len()));
        let mut values = vec![[ZERO; K]; coeffs.len().max(points)];
        for first in (0..lane_len).step_by(points) {
            for (i, value) in values.iter_mut().enumerate() {
                *value = broadcast(coeffs.get(i).copied().unwrap_or(0));
            }
            for (j, level) in transform.levels[..len.ilog2() as usize].iter().enumerate().rev() {
                // While a block is longer than a lane, the lane lies in just one of its halves.
                let live = values.len().min(points.max(2 << j));
                for (number, block) in values[..live].chunks_mut(2 << j).enumerate() {
                    let t = level.at(first + (number << (j + 1)));
                    let (g, h) = block.split_at_mut(1 << j);
                    for (g, h) in g.iter_mut().zip(h) {
                        transform.mul_add(g, &t, h);
                        add(h, g);
                    }
                }
            }
            for (offset, value) in (first..).zip(&values[..points]) {
                for word in 0..4 {
                    let mut lanes = !value.iter().fold(0, |any, plane| any | plane.0[word]);
                    while lanes != 0 {
                        let lane = 64 * word + lanes.trailing_zeros() as usize;
                        zeros.push((lane * lane_len + offset) as u16);
                        lanes &= lanes - 1;
                    }
                }
            }
        }
        zeros
    }
}

/// `a` in every lane.
#[inline(always)]
fn broadcast<const K: usize>(a: u16) -> Sliced<K> {
    let mut planes = [ZERO; K];
    for (i, plane) in planes.iter_mut().enumerate() {
        *plane = Plane([u64::from(a >> i & 1).wrapping_neg(); 4]);
    }
    planes
}

/// a ← a + b, as far as both reach.
#[inline(always)]
fn add(a: &mut [Plane], b: &[Plane]) {
    for (Plane(a), Plane(b)) in a.iter_mut().zip(b) {
        *a = [a[0] ^ b[0], a[1] ^ b[1], a[2] ^ b[2], a[3] ^ b[3]];
    }
}

/// sum ← sum + a·b over GF(2), in each lane.
#[inline(always)]
fn add_and(sum: &mut Plane, a: &Plane, b: &Plane) {
    for i in 0..4 {
        sum.0[i] ^= a.0[i] & b.0[i];
    }
}
