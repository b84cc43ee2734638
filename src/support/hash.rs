//! A quick hash. It is no defence against chosen inputs.

use core::hash::{Hash, Hasher};

/// The best bits are the low twenty.
#[inline]
pub(crate) fn hash(value: &impl Hash) -> u64 {
    let mut hasher = Fibonacci(0);
    value.hash(&mut hasher);
    hasher.finish()
}

/// Knuth's multiplicative hash, which takes one product for each word.
struct Fibonacci(u64);

impl Hasher for Fibonacci {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        let (words, rest) = bytes.as_chunks();
        let last = (!rest.is_empty()).then(|| rest.iter().fold(0, |n, &b| n << 8 | u64::from(b)));
        for word in words.iter().map(|word| u64::from_ne_bytes(*word)).chain(last) {
            self.0 = (self.0 ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(20);
        }
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}
