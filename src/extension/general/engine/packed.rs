//! GF(2^k) with 64 coordinates to a word, on carry-less products.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::iter::successors;
use core::mem::swap;

use once_cell::race::OnceBox;
use smallvec::SmallVec;

use crate::field::word_extension::{Representation, Words};
use crate::field::{Cutoffs, ExtensionElem};
use crate::kernel::Cpu;
use crate::kernel::binary::long::{Long, TILE, WordPlanes};
use crate::kernel::bits::add_into;
use crate::kernel::transform::{Additive, BitPatterns, BoxedTransform, Need};
use crate::support::LazyTable;

type Buffer = SmallVec<[u64; 256]>;

/// The largest k for which a power of the Frobenius map may be kept as a matrix of k² bits.
const MAX_MATRIX_DEGREE: usize = 2048;

/// Applying such a matrix takes about as long as this many squarings.
const MATRIX_COST: usize = 16;

#[derive(Clone)]
pub(super) struct Packed {
    long: Arc<Long>,
    maps: Arc<Maps>,
}

/// What the linear maps of the field need, made on first use.
struct Maps {
    /// For each j ≥ 1, the images of 1, a, a², … under k >> j squarings.
    frobenius: Vec<LazyTable<Vec<Words>>>,
    /// The square root of the generator a.
    root_of_generator: OnceBox<Words>,
    modulus: Vec<u64>,
}

impl Packed {
    pub fn new(modulus: &[u64], cpu: Cpu) -> Self {
        let tail = &modulus[..modulus.len() - 1];
        let maps = Maps {
            frobenius: (0..tail.len().ilog2()).map(|_| LazyTable::default()).collect(),
            root_of_generator: OnceBox::new(),
            modulus: pack(modulus).0.into_vec(),
        };
        Self { long: Arc::new(Long::new(tail.len(), &pack(tail).0, cpu)), maps: Arc::new(maps) }
    }

    /// The element whose lowest word is `bits`.
    fn of_word(&self, bits: u64) -> Words {
        let mut words = SmallVec::from_elem(0, self.long.words());
        words[0] = bits;
        ExtensionElem(words)
    }

    /// The matrix of m squarings, if they are one of the strides and `uses` more of it pay for it.
    fn frobenius_matrix(&self, m: usize, uses: usize) -> Option<&Vec<Words>> {
        let k = self.long.degree;
        let (_, table) = (1..).zip(&self.maps.frobenius).find(|&(j, _)| k >> j == m)?;
        let saving = m.checked_sub(MATRIX_COST).filter(|_| k <= MAX_MATRIX_DEGREE)?;
        // Each row is a product, which takes as long as two squarings.
        table.get(uses * saving, 2 * k, || {
            let image = (0..m).fold(self.of_word(2), |a, _| self.square(&a));
            successors(Some(self.of_word(1)), |a| Some(self.mul(a, &image))).take(k).collect()
        })
    }

    /// u₀ and u₁, where the bit pattern is u₀² + a·u₁²: its even bits and its odd bits.
    fn halves(&self, words: &[u64]) -> [Words; 2] {
        [0, 1].map(|parity| {
            let mut half = self.of_word(0);
            for (i, word) in words.iter().enumerate() {
                half.0[i / 2] |= even_bits(word >> parity) << (32 * (i % 2));
            }
            half
        })
    }

    fn weights<'a>(&self, elems: impl ExactSizeIterator<Item = &'a Words>) -> Buffer {
        let mut weights = Buffer::from_elem(0, elems.len() * self.long.words());
        for (weight, elem) in weights.chunks_exact_mut(self.long.words()).zip(elems) {
            weight.copy_from_slice(&elem.0);
            self.long.prepare_weight(weight);
        }
        weights
    }

    /// Planes for `len` elements: each of `runs` from its place on, and zeros elsewhere.
    fn planes(&self, len: usize, runs: &[(usize, &[Words])]) -> Buffer {
        let mut buffer = Buffer::from_elem(0, len * self.long.words());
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
        terms: impl Fn(usize) -> (&'a [u64], WordPlanes<'a>, usize),
    ) {
        let wide = &mut SmallVec::<[_; 18]>::from_elem([0; TILE], 2 * self.long.words())[..];
        for (first, out) in (0..).step_by(TILE).zip(out.chunks_mut(TILE)) {
            let (weights, rows, step) = terms(first);
            self.long.combine(wide, weights, rows, step);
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

/// Bits 0, 2, 4, … of a word, side by side. Each step closes the gaps within pairs of runs.
fn even_bits(word: u64) -> u64 {
    // Runs of 2^i ones, with as many zeros between them.
    let runs = |i: u32| u64::MAX / ((1 << (1 << i)) + 1);
    (0..5).fold(word & runs(0), |bits, i| (bits | bits >> (1 << i)) & runs(i + 1))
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
        self.long.mul(&mut product.0, &a.0, &b.0);
        product
    }

    fn square(&self, a: &Words) -> Words {
        self.mul(a, a)
    }

    fn inv(&self, a: &Words) -> Option<Words> {
        let mut inverse = a.0.iter().any(|&word| word != 0).then(|| a.clone())?;
        self.long.invert(&mut inverse.0);
        Some(inverse)
    }

    fn cutoffs(&self) -> Cutoffs {
        // A term of a schoolbook product costs w² products, and a point of a transform about w.
        let (karatsuba, transform) = match (self.long.cpu.has_carryless(), self.long.words()) {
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
                    Some(root) => self.long.mul(&mut c.0, &root.0, &root.0),
                    None => c.0.fill(0),
                }
            }
            return;
        }
        // Each tile is a combination of windows of `a`, weighted by `b` from the top down.
        let (w, len) = (self.long.words(), a.len() + 2 * TILE);
        let (weights, words) = (self.weights(b.iter().rev()), self.planes(len, &[(TILE, a)]));
        self.combine(out, |first| {
            let k = start + first;
            let end = b.len().min(k + TILE);
            let terms = b.len() - end..b.len() - (k + 1).saturating_sub(a.len()).min(end);
            let place = if terms.is_empty() { 0 } else { TILE + k + 1 - end };
            (
                &weights[terms.start * w..terms.end * w],
                WordPlanes { words: &words[place..], len },
                1,
            )
        });
    }

    fn mat_mul(&self, out: &mut [Words], weights: &[Words], rows: &[Words], width: usize) {
        let (len, count) = (rows.len() + TILE, rows.len() / width);
        let words = self.planes(len, &[(0, rows)]);
        for (out, weights) in out.chunks_mut(width).zip(weights.chunks(count)) {
            let weights = self.weights(weights.iter());
            self.combine(out, |first| {
                (&weights, WordPlanes { words: &words[first..], len }, width)
            });
        }
    }

    fn euclid_step(&self, a: &mut [Words], b: &[Words], weights: &[Words; 3]) {
        let (width, b) = (a.len() + 1, &b[..b.len().min(a.len())]);
        let len = 3 * width + TILE;
        let words = self.planes(len, &[(0, a), (width, b), (2 * width + 1, b)]);
        let weights = self.weights(weights.iter());
        self.combine(a, |first| (&weights, WordPlanes { words: &words[first..], len }, width));
    }

    fn square_repeatedly(&self, elems: &mut [Words], m: usize) -> bool {
        let (matrix, mut other) = (self.frobenius_matrix(m, elems.len()), self.of_word(0));
        for a in elems {
            if let Some(matrix) = matrix {
                other.0.fill(0);
                for (&(mut bits), rows) in a.0.iter().zip(matrix.chunks(64)) {
                    while bits != 0 {
                        add_into(&mut other.0, &rows[bits.trailing_zeros() as usize].0);
                        bits &= bits - 1;
                    }
                }
                swap(a, &mut other);
            } else {
                for _ in 0..m {
                    self.long.mul(&mut other.0, &a.0, &a.0);
                    swap(a, &mut other);
                }
            }
        }
        true
    }

    /// As for [any extension](crate::ExtensionField::binary_sqrt).
    fn binary_sqrt(&self, a: &Words) -> Option<Words> {
        let root_of_generator = self.maps.root_of_generator.get_or_init(|| {
            let [even, odd] = self.halves(&self.maps.modulus);
            self.mul(&even, &self.inv(&odd).expect("the modulus is not a square")).into()
        });
        let [even, odd] = self.halves(&a.0);
        Some(self.add(&even, &self.mul(root_of_generator, &odd)))
    }

    fn any_transform(&self, need: Need) -> Option<BoxedTransform<Words>> {
        Additive::for_need(self, need)
    }
}

impl BitPatterns<Words> for Packed {
    fn cpu(&self) -> Cpu {
        self.long.cpu
    }

    fn bits(&self) -> usize {
        self.long.degree
    }

    fn word(a: &Words, index: usize) -> u64 {
        a.0[index]
    }

    fn add_to(a: &mut Words, b: &Words) {
        add_into(&mut a.0, &b.0);
    }

    fn reduce(&self, out: &mut [Words], products: &[u64]) {
        for (out, product) in out.iter_mut().zip(products.chunks(self.long.degree.div_ceil(32))) {
            self.long.reduce(&mut out.0, product);
        }
    }
}
