//! Carry-less products, which multiply polynomials over GF(2) that are packed into words.
//!
//! The simple version is `for i in 0..64 { if b >> i & 1 == 1 { product ^= a << i } }`: a schoolbook
//! product whose additions drop their carries. Most CPUs do that in one instruction.
//!
//! A kernel is written once, as a [`CarrylessKernel`] that is generic over [`Carryless`].
//! `Cpu::run` compiles it for each instruction set and calls the copy that this CPU can run.

/// An unsigned integer: it has no padding, and every bit pattern is a value.
pub trait Unsigned: Copy + Into<u128> {
    /// The low bits of `bits`.
    fn truncate(bits: u128) -> Self;
}

// Vector loads and stores rely on these being the only implementations.
macro_rules! unsigned {
    ($($word:ty),*) => {$(
        impl Unsigned for $word {
            #[inline(always)]
            fn truncate(bits: u128) -> Self {
                bits as Self
            }
        }
    )*};
}
unsigned!(u8, u16, u32, u64, u128);

/// At most 16 bytes of words as one number, the first word lowest.
#[inline(always)]
pub(super) fn concatenate<W: Unsigned>(words: &[W]) -> u128 {
    debug_assert!(size_of_val(words) <= 16);
    let mut block = 0;
    for (i, &word) in words.iter().enumerate() {
        block |= word.into() << (8 * size_of::<W>() * i);
    }
    block
}

/// Proof that the CPU has an instruction set, and that set's operations.
///
/// A method that uses an instruction is always inlined. So must be everything between
/// [`CarrylessKernel::run`] and a call of it, or the instruction turns into a function call.
pub(crate) trait Carryless: Copy {
    /// [`BLOCKS`](Self::BLOCKS) blocks of 128 bits, each made of a low and a high 64-bit lane.
    type Vector: Copy;

    const BLOCKS: usize;

    /// Whether a product is one instruction.
    const IS_NATIVE: bool = true;

    /// The token, if the CPU has the instructions and the build allows them.
    fn detect() -> Option<Self>;

    /// Runs `kernel` as a function of its own, compiled with these instructions.
    fn enable<K: CarrylessKernel>(self, kernel: K) -> K::Output;

    /// The product, of at most 127 bits.
    fn mul(self, a: u64, b: u64) -> u128;

    /// The low 64 bits of the product.
    #[inline(always)]
    fn mul_low(self, a: u64, b: u64) -> u64 {
        self.mul(a, b) as u64
    }

    /// The square: the bits of `a`, moved to the even places.
    #[inline(always)]
    fn square(self, a: u64) -> u128 {
        self.mul(a, a)
    }

    /// `lane` in every lane.
    fn splat(self, lane: u64) -> Self::Vector;

    /// `block` in every block.
    fn splat_block(self, block: u128) -> Self::Vector;

    /// The first 16·`BLOCKS` bytes of `words`, the first word lowest. Panics if there are fewer.
    fn load<W: Unsigned>(self, words: &[W]) -> Self::Vector;

    /// As [`load`](Self::load), for fewer bytes than fill a vector. The rest is zero.
    fn load_short<W: Unsigned>(self, words: &[W]) -> Self::Vector;

    /// The inverse of [`load`](Self::load).
    fn store<W: Unsigned>(self, words: &mut [W], a: Self::Vector);

    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// Each lane shifted up by `bits`. From 64 on, that leaves zero.
    fn shl(self, a: Self::Vector, bits: u32) -> Self::Vector;

    /// Each lane shifted down by `bits`. From 64 on, that leaves zero.
    fn shr(self, a: Self::Vector, bits: u32) -> Self::Vector;

    /// In each block, the low lane of `a` and above it the low lane of `b`.
    fn lows(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// In each block, the high lane of `a` and above it the high lane of `b`.
    fn highs(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// In each block, the product of one lane of `a` and one of `b`: [`LOW_LOW`] or its like.
    fn mul_blocks<const LANES: i32>(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// In each lane, the low 64 bits of the product.
    #[inline(always)]
    fn mul_lanes(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.lows(self.mul_blocks::<LOW_LOW>(a, b), self.mul_blocks::<HIGH_HIGH>(a, b))
    }

    /// For each byte of `indices`, all below 16, that byte of the same block of `table`.
    fn look_up(self, table: Self::Vector, indices: Self::Vector) -> Self::Vector;
}

// Which lane of the first operand, and which of the second, `mul_blocks` takes.
pub(crate) const LOW_LOW: i32 = 0x00;
#[cfg(test)]
pub(crate) const HIGH_LOW: i32 = 0x01;
pub(crate) const LOW_HIGH: i32 = 0x10;
pub(crate) const HIGH_HIGH: i32 = 0x11;

/// A kernel with its arguments.
pub(crate) trait CarrylessKernel {
    type Output;

    /// Does the work. An implementation must be `#[inline(always)]`.
    fn run<C: Carryless>(self, cpu: C) -> Self::Output;
}
