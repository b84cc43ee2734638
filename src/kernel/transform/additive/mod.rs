//! Products over any field of characteristic 2, by one additive transform over GF(2^64).
//!
//! Such a field has no roots of unity of even order, so the points are a subspace over GF(2)
//! instead:
//!
//! ```text
//! evaluate both factors on the subspace, multiply value by value, and interpolate
//! ```
//!
//! 1. One transform serves every field. An element is a polynomial over GF(2), and is cut into
//!    *pieces* of 32 bits. The product of two pieces has 63 bits, and sums do not carry, so
//!    GF(2^64) holds a sum of products exactly.
//! 2. A *plane* is the polynomial made of piece j of every coefficient, and is transformed by
//!    itself. A factor has c planes, and a product 2c − 1. Only the product's coefficients are
//!    reduced.
//! 3. In Cantor's basis, the divisions of the transform take only additions ([`cantor`]).

mod cantor;
mod gf64;

use alloc::boxed::Box;
use alloc::vec;

use super::{BoxedTransform, Need, Pointwise, Spectrum, Transform};
use crate::kernel::Cpu;
use crate::kernel::arrays::InlineMap;
use crate::kernel::bits::add_into;
use cantor::{Direction, MAX_LEN, MIN_LEN, lower_terms};
use gf64::{Convolve, STRIP};

/// Products are put together and reduced this many at a time, which the cache holds.
const BLOCK: usize = 256;

/// GF(2^k), whose elements `E` are bit patterns.
pub(crate) trait BitPatterns<E>: Clone + Send + Sync + 'static {
    fn cpu(&self) -> Cpu;

    /// k.
    fn bits(&self) -> usize;

    /// Bits 64·`index` and up.
    fn word(a: &E, index: usize) -> u64;

    fn add_to(a: &mut E, b: &E);

    /// Reduces products of fewer than 2k bits, each in ⌈k/32⌉ words.
    fn reduce(&self, out: &mut [E], products: &[u64]);
}

/// The transform modulo the subspace polynomial of degree `len`, whose coefficients are 0 and 1.
pub(crate) struct Additive<P> {
    field: P,
    planes: PlaneTransform,
}

impl<P> Additive<P> {
    pub fn for_need<E>(field: &P, need: Need) -> Option<BoxedTransform<E>>
    where
        P: BitPatterns<E>,
    {
        let len = need.other_len?.max(MIN_LEN).checked_next_power_of_two()?;
        let planes = PlaneTransform { cpu: field.cpu(), count: field.bits().div_ceil(32), len };
        (len <= MAX_LEN).then(|| Box::new(Self { field: field.clone(), planes }) as _)
    }
}

impl<E, P: BitPatterns<E>> Transform<E> for Additive<P> {
    fn len(&self) -> usize {
        self.planes.len
    }

    fn fold(&self, coeffs: &mut [E]) {
        // No lower term is above the middle, so half a length can move down at once.
        let (len, mut end) = (self.planes.len, coeffs.len());
        while end > len {
            let start = len.max(end - len / 2);
            let (below, top) = coeffs[..end].split_at_mut(start);
            for power in lower_terms(len.ilog2()) {
                below[start - len + power..]
                    .iter_mut()
                    .zip(&*top)
                    .for_each(|(a, b)| P::add_to(a, b));
            }
            end = start;
        }
    }

    fn forward(&self, coeffs: &[E], out: &mut Spectrum) {
        self.planes.forward(out, &|j, plane| {
            for (piece, c) in plane.iter_mut().zip(coeffs) {
                *piece = P::word(c, j / 2) >> (32 * (j % 2)) & 0xffff_ffff;
            }
            plane[coeffs.len()..].fill(0);
        });
    }

    fn inverse(&self, spectrum: &mut Spectrum, start: usize, out: &mut [E]) {
        let count = self.planes.count;
        self.planes.inverse(spectrum, start, out.len(), &mut |first, products| {
            self.field.reduce(&mut out[first..][..products.len() / count], products);
        });
    }

    fn pointwise(&self, out: &mut Spectrum, operation: Pointwise<'_>) {
        self.planes.pointwise(out, operation);
    }

    fn related(&self, need: Need) -> Option<BoxedTransform<E>> {
        Self::for_need(&self.field, need)
    }
}

/// The part of a transform that does not depend on the type of an element.
struct PlaneTransform {
    cpu: Cpu,
    /// c.
    count: usize,
    len: usize,
}

impl PlaneTransform {
    /// Each spectrum has room for a product. It then has a plane more, for work.
    fn room<'a>(&self, spectrum: &'a mut Spectrum) -> &'a mut [u64] {
        spectrum.room(2 * self.count * self.len)
    }

    fn factor<'a>(&self, spectrum: &'a Spectrum) -> &'a [u64] {
        spectrum.stretch(0, self.count * self.len)
    }

    /// Makes a factor's planes those of its product with 1, which is what `inverse` reads.
    fn clear_upper_planes(&self, room: &mut [u64]) {
        room[self.count * self.len..(2 * self.count - 1) * self.len].fill(0);
    }

    /// `cut` writes plane j.
    fn forward(&self, out: &mut Spectrum, cut: &dyn Fn(usize, &mut [u64])) {
        let (planes, spare) = self.room(out).split_at_mut(self.count * self.len);
        let coeffs = &mut spare[..self.len];
        for (j, values) in planes.chunks_mut(self.len).enumerate() {
            cut(j, coeffs);
            cantor::transform(self.cpu, Direction::Forward, coeffs, values);
        }
        self.clear_upper_planes(self.room(out));
    }

    /// Hands `visit` `len` unreduced coefficients from x^`start` up, by blocks and their offsets.
    fn inverse(
        &self,
        spectrum: &mut Spectrum,
        start: usize,
        len: usize,
        visit: &mut dyn FnMut(usize, &[u64]),
    ) {
        let (count, room) = (self.count, self.room(spectrum));
        // Each plane's coefficients take the place of the plane above it.
        for j in (1..2 * count).rev() {
            let (values, coeffs) =
                room[(j - 1) * self.len..][..2 * self.len].split_at_mut(self.len);
            cantor::transform(self.cpu, Direction::Inverse, coeffs, values);
        }
        let mut products = vec![0; count * BLOCK.min(len)];
        for first in (0..len).step_by(BLOCK) {
            let products = &mut products[..count * BLOCK.min(len - first)];
            products.fill(0);
            for (j, plane) in room.chunks(self.len).skip(1).enumerate() {
                for (product, &sum) in products.chunks_exact_mut(count).zip(&plane[start + first..])
                {
                    // Plane j starts at bit 32·j, so an odd plane straddles two words.
                    product[j / 2] ^= sum << (32 * (j % 2));
                    if j % 2 == 1 {
                        product[j / 2 + 1] ^= sum >> 32;
                    }
                }
            }
            visit(first, products);
        }
    }

    fn pointwise(&self, out: &mut Spectrum, operation: Pointwise<'_>) {
        let (out, of) = (self.room(out), |spectrum| Some(self.factor(spectrum)));
        let pairs: &[[Option<&[u64]>; 2]] = match operation {
            Pointwise::Copy(a) | Pointwise::Difference(a, _) => {
                out[..self.count * self.len].copy_from_slice(self.factor(a));
                if let Pointwise::Difference(_, b) = operation {
                    add_into(out, self.factor(b));
                }
                return self.clear_upper_planes(out);
            }
            Pointwise::Times(b) => &[[None, of(b)]],
            Pointwise::Square => &[[None, None]],
            Pointwise::TimesPlus(b, pair) => &[[None, of(b)], pair.inline_map(of)],
            Pointwise::Dot(pairs) => &pairs.inline_map(|pair| pair.inline_map(of)),
        };
        let own = &mut vec![0; self.count * STRIP];
        self.cpu.run(Convolve { out, own, pairs, len: self.len });
    }
}
