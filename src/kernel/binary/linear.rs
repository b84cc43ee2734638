//! Maps that are linear over GF(2), such as squaring, by table.
//!
//! The image of a word is the sum of the images of its bits. A table holds that sum for each value
//! of a digit, so a word takes one look-up for each digit.

use alloc::vec;
use alloc::vec::Vec;

use super::Word;
use crate::kernel::Cpu;
use crate::kernel::carryless::{Carryless, CarrylessKernel};

/// For each base-`RADIX` digit of a word, the image of each value of that digit.
#[derive(Debug)]
pub(crate) struct BitLinearMap<W, const RADIX: usize>(Vec<[W; RADIX]>);

impl<W: Word, const RADIX: usize> BitLinearMap<W, RADIX> {
    const DIGIT_BITS: usize = RADIX.ilog2() as usize;
    const DIGITS: usize = W::WIDTH as usize / Self::DIGIT_BITS;

    /// The map with this `image` of each xⁱ below x^`degree`, and zero for the bits that remain.
    #[inline(never)]
    pub fn new(degree: u32, image: &dyn Fn(W) -> W) -> Self {
        let zero = W::truncate(0);
        let mut tables = vec![[zero; RADIX]; Self::DIGITS];
        for i in 0..W::WIDTH as usize {
            let (table, bit) = (&mut tables[i / Self::DIGIT_BITS], i % Self::DIGIT_BITS);
            let image = if i < degree as usize { image(W::truncate(1 << i)) } else { zero };
            // The digits whose top bit is this one extend those that are already filled in.
            for lower in 0..1 << bit {
                table[1 << bit | lower] = table[lower] ^ image;
            }
        }
        Self(tables)
    }

    #[inline(always)]
    pub fn apply(&self, a: W) -> W {
        let mut image = W::truncate(0);
        for (i, table) in self.0[..Self::DIGITS].iter().enumerate() {
            image = image ^ table[(a.into() >> (i * Self::DIGIT_BITS)) as usize % RADIX];
        }
        image
    }
}

/// Gaussian elimination on columns of bits. It clears the lowest bit of each of `images`, the last
/// first, from all those before it, and does the same additions on `preimages`.
pub(crate) fn eliminate(images: &mut [u64], preimages: &mut [u64]) {
    debug_assert_eq!(images.len(), preimages.len());
    Cpu::best().run(Eliminate { images, preimages });
}

/// It takes no carry-less product, but does use the vectors that come with one.
struct Eliminate<'a> {
    images: &'a mut [u64],
    preimages: &'a mut [u64],
}

impl CarrylessKernel for Eliminate<'_> {
    type Output = ();

    #[inline(always)]
    fn run<C: Carryless>(self, _: C) {
        let Self { images, preimages } = self;
        // Every pass starts at the first column, so it loads the very vectors that the last one stored.
        for i in (1..images.len()).rev() {
            let (pivot, preimage) = (images[i], preimages[i]);
            let lowest = pivot & pivot.wrapping_neg();
            for (image, other) in images[..i].iter_mut().zip(&mut preimages[..i]) {
                // A mask, since a branch on a random bit would be mispredicted half of the time.
                let mask = u64::from(*image & lowest != 0).wrapping_neg();
                (*image, *other) = (*image ^ pivot & mask, *other ^ preimage & mask);
            }
        }
    }
}
