//! The sizes of prime at which a word kernel changes its arithmetic.
//!
//! Tests compute that each is small enough for its purpose, and take their primes from `ALL`.

/// Below this, a sum of products fits one double or one word.
pub(crate) const SMALL_LIMIT: u64 = 1 << 23;

/// Below this, a sum of 16 products fits one word.
pub(crate) const ONE_WORD_LIMIT: u64 = 1 << 30;

/// Below this, half a word holds twice a residue.
pub(crate) const PAIRED_LIMIT: u64 = 1 << 31;

/// Below this a residue is half a word, and its product with half a residue fits a double.
pub(crate) const HALF_LIMIT: u64 = 1 << 32;

/// From this up, one reduction of a full sum in two doubles may leave it far from centred.
pub(crate) const TIGHT_LIMIT: u64 = 1 << 40;

/// Below this, no sum in the lane splitter has to carry.
pub(crate) const SPLIT_LIMIT: u64 = 1 << 47;

/// Below this, a double holds a sum of four residues and its quotient by the prime.
pub(crate) const FLOAT_LIMIT: u64 = 1 << 50;

/// Below this, a sum of 16 products fits two words.
pub(crate) const TWO_WORD_LIMIT: u64 = 1 << 62;

#[cfg(test)]
pub(crate) const ALL: [u64; 8] = [
    SMALL_LIMIT,
    ONE_WORD_LIMIT,
    PAIRED_LIMIT,
    HALF_LIMIT,
    TIGHT_LIMIT,
    SPLIT_LIMIT,
    FLOAT_LIMIT,
    TWO_WORD_LIMIT,
];
