//! Bernstein's ChaCha with eight rounds, as a source of random words.
//!
//! `rand_chacha` gives the same stream, but its dependencies are a twentieth of a user's clean build.

use core::array::from_fn;

use rand_core::SeedableRng;
use rand_core::block::Generator;

const CONSTANT: &[u8; 16] = b"expand 32-byte k";

/// The constant, the key, a block counter of two words, and a nonce of zero.
#[derive(Clone, Debug)]
pub(super) struct ChaCha8([u32; 16]);

impl SeedableRng for ChaCha8 {
    type Seed = [u8; 32];

    fn from_seed(key: [u8; 32]) -> Self {
        let mut state = [0; 16];
        let words = CONSTANT.as_chunks().0.iter().chain(key.as_chunks().0);
        state.iter_mut().zip(words).for_each(|(word, &bytes)| *word = u32::from_le_bytes(bytes));
        Self(state)
    }
}

impl Generator for ChaCha8 {
    type Output = [u32; 16];

    fn generate(&mut self, output: &mut [u32; 16]) {
        let mut x = self.0;
        for _ in 0..4 {
            // The columns of a square of words, and then its diagonals.
            for slope in 0..2 {
                for column in 0..4 {
                    quarter_round(&mut x, from_fn(|row| 4 * row + (column + slope * row) % 4));
                }
            }
        }
        *output = from_fn(|i| x[i].wrapping_add(self.0[i]));
        self.0[12] = self.0[12].wrapping_add(1);
        self.0[13] = self.0[13].wrapping_add(u32::from(self.0[12] == 0));
    }
}

#[inline(always)]
fn quarter_round(x: &mut [u32; 16], [a, b, c, d]: [usize; 4]) {
    for (sum, term, mixed, bits) in [(a, b, d, 16), (c, d, b, 12), (a, b, d, 8), (c, d, b, 7)] {
        x[sum] = x[sum].wrapping_add(x[term]);
        x[mixed] = (x[mixed] ^ x[sum]).rotate_left(bits);
    }
}
