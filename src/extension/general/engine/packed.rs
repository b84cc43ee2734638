//! GF(2^k) with 64 coordinates to a word, on carry-less products.

use alloc::sync::Arc;

use smallvec::SmallVec;

use crate::field::word_extension::{Representation, Words};
use crate::field::{Cutoffs, ExtensionElem};
use crate::kernel::Cpu;
use crate::kernel::binary::long::{Long, Planes, TILE};
use crate::kernel::bits::add_into;
use crate::kernel::transform::{Additive, BitPatterns, BoxedTransform, Need};

type Buffer = SmallVec<[u64; 256]>;

#[derive(Clone)]
pub(super) struct Packed(Arc<Long>);

impl Packed {
    pub fn new(modulus: &[u64], cpu: Cpu) -> Self {
        let tail = &modulus[..modulus.len() - 1];
        Self(Arc::new(Long::new(tail.len(), &pack(tail).0, cpu)))
    }

    fn weights<'a>(&self, elems: impl ExactSizeIterator<Item = &'a Words>) -> Buffer {
        let mut weights = Buffer::from_elem(0, elems.len() * self.0.words());
        for (weight, elem) in weights.chunks_exact_mut(self.0.words()).zip(elems) {
            weight.copy_from_slice(&elem.0);
            self.0.prepare_weight(weight);
        }
        weights
    }

    /// Planes for `len` elements: each of `runs` from its place on, and zeros elsewhere.
    fn planes(&self, len: usize, runs: &[(usize, &[Words])]) -> Buffer {
        let mut buffer = Buffer::from_elem(0, len * self.0.words());
        let planes = buffer.as_mut_slice();
        for &(place, elems) in runs {
            for (i, elem) in (place..).zip(elems) {
                elem.0.iter().enumerate().for_each(|(j, &word)| planes[j * len + i] = word);
            }
        }
        buffer
    }

    /// Fills `out` a tile at a time. For its first place, `terms` gives the arguments of
    /// [`Long::combine`].
    fn combine<'a>(
        &self,
        out: &mut [Words],
        terms: impl Fn(usize) -> (&'a [u64], Planes<'a>, usize),
    ) {
        let wide = &mut SmallVec::<[_; 18]>::from_elem([0; TILE], 2 * self.0.words())[..];
        for (first, out) in (0..).step_by(TILE).zip(out.chunks_mut(TILE)) {
            let (weights, rows, step) = terms(first);
            self.0.combine(wide, weights, rows, step);
            for (lane, out) in out.iter_mut().enumerate() {
                out.0.iter_mut().zip(&*wide).for_each(|(word, sums)| *word = sums[lane % TILE]);
            }
        }
    }
}

fn pack(bits: &[u64]) -> Words {
    let word = |bits: &[u64]| bits.iter().rfold(0, |higher, bit| higher << 1 | bit);
    ExtensionElem(bits.chunks(64).map(word).collect())
}

impl Representation for Packed {
    fn import(&self, coordinates: &[u64]) -> Words {
        pack(coordinates)
    }

    fn export(&self, a: &Words, coordinates: &mut [u64]) {
        for (bits, word) in coordinates.chunks_mut(64).zip(&a.0) {
            bits.iter_mut().enumerate().for_each(|(i, bit)| *bit = word >> i & 1);
        }
    }

    fn add(&self, a: &Words, b: &Words) -> Words {
        let mut sum = a.clone();
        add_into(&mut sum.0, &b.0);
        sum
    }

    fn sub(&self, a: &Words, b: &Words) -> Words {
        self.add(a, b)
    }

    fn mul(&self, a: &Words, b: &Words) -> Words {
        let mut product = a.clone();
        self.0.mul(&mut product.0, &a.0, &b.0);
        product
    }

    fn square(&self, a: &Words) -> Words {
        self.mul(a, a)
    }

    fn inv(&self, a: &Words) -> Option<Words> {
        let mut inverse = a.0.iter().any(|&word| word != 0).then(|| a.clone())?;
        self.0.invert(&mut inverse.0);
        Some(inverse)
    }

    fn cutoffs(&self) -> Cutoffs {
        // A term of a schoolbook product costs w² products, and a point of a transform about w.
        let (karatsuba, transform) = match (self.0.cpu.has_carryless(), self.0.words()) {
            (true, ..=2) => (96, 216),
            (true, 3..=5) => (48, 104),
            (true, _) => (24, 58),
            (false, _) => (8, 64),
        };
        let half_gcd = (16 * karatsuba).max(4 * transform);
        Cutoffs { karatsuba: Some(karatsuba), transform: Some(transform), half_gcd }
    }

    fn product(&self, out: &mut [Words], a: &[Words], b: &[Words], start: usize) {
        if core::ptr::eq(a, b) {
            // The cross terms of a square cancel.
            for (k, c) in (start..).zip(out) {
                match a.get(k / 2).filter(|_| k % 2 == 0) {
                    Some(root) => self.0.mul(&mut c.0, &root.0, &root.0),
                    None => c.0.fill(0),
                }
            }
            return;
        }
        // Each tile is a combination of windows of `a`, weighted by `b` from the top down.
        let (w, len) = (self.0.words(), a.len() + 2 * TILE);
        let (weights, words) = (self.weights(b.iter().rev()), self.planes(len, &[(TILE, a)]));
        self.combine(out, |first| {
            let k = start + first;
            let end = b.len().min(k + TILE);
            let terms = b.len() - end..b.len() - (k + 1).saturating_sub(a.len()).min(end);
            let place = if terms.is_empty() { 0 } else { TILE + k + 1 - end };
            (&weights[terms.start * w..terms.end * w], Planes { words: &words[place..], len }, 1)
        });
    }

    fn mat_mul(&self, out: &mut [Words], weights: &[Words], rows: &[Words], width: usize) {
        let (len, count) = (rows.len() + TILE, rows.len() / width);
        let words = self.planes(len, &[(0, rows)]);
        for (out, weights) in out.chunks_mut(width).zip(weights.chunks(count)) {
            let weights = self.weights(weights.iter());
            self.combine(out, |first| (&weights, Planes { words: &words[first..], len }, width));
        }
    }

    fn euclid_step(&self, a: &mut [Words], b: &[Words], weights: &[Words; 3]) {
        let (width, b) = (a.len() + 1, &b[..b.len().min(a.len())]);
        let len = 3 * width + TILE;
        let words = self.planes(len, &[(0, a), (width, b), (2 * width + 1, b)]);
        let weights = self.weights(weights.iter());
        self.combine(a, |first| (&weights, Planes { words: &words[first..], len }, width));
    }

    fn any_transform(&self, need: Need) -> Option<BoxedTransform<Words>> {
        Additive::for_need(self, need)
    }
}

impl BitPatterns<Words> for Packed {
    fn cpu(&self) -> Cpu {
        self.0.cpu
    }

    fn bits(&self) -> usize {
        self.0.degree
    }

    fn word(a: &Words, index: usize) -> u64 {
        a.0[index]
    }

    fn add_to(a: &mut Words, b: &Words) {
        add_into(&mut a.0, &b.0);
    }

    fn reduce(&self, out: &mut [Words], products: &[u64]) {
        for (out, product) in out.iter_mut().zip(products.chunks(self.0.degree.div_ceil(32))) {
            self.0.reduce(&mut out.0, product);
        }
    }
}
