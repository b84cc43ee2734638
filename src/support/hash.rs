//! A quick hash. It is no defence against chosen inputs.

use core::hash::{Hash, Hasher};

/// A word that looks random and depends only on `a`.
#[inline]
pub(crate) fn fingerprint(a: &impl Hash) -> u64 {
    let mut mixer = Mixer(0);
    a.hash(&mut mixer);
    mixer.finish()
}

/// Takes in each word by one product, whose halves it folds together.
struct Mixer(u64);

impl Hasher for Mixer {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        let (words, rest) = bytes.as_chunks();
        words.iter().for_each(|&word| self.write_u64(u64::from_le_bytes(word)));
        if !rest.is_empty() {
            self.write_u64(rest.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)));
        }
    }

    #[inline]
    fn write_u64(&mut self, word: u64) {
        let product = u128::from(self.0 ^ word) * 0x9e37_79b9_7f4a_7c15;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}
