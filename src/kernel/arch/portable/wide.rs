//! The whole product of two words.

/// Whether the target has an instruction for [`mul_wide`].
pub(crate) const HAS_WIDE_PRODUCT: bool = cfg!(target_pointer_width = "64");

#[inline(always)]
pub(crate) const fn mul_wide(a: u64, b: u64) -> u128 {
    if HAS_WIDE_PRODUCT { a as u128 * b as u128 } else { by_halves(a, b) }
}

/// For WebAssembly the compiler would call a routine that multiplies 128 bits by 128.
#[inline(always)]
pub(in crate::kernel::arch) const fn by_halves(a: u64, b: u64) -> u128 {
    const HALF: u64 = u32::MAX as u64;
    let (a0, a1, b0, b1) = (a & HALF, a >> 32, b & HALF, b >> 32);
    // A product of halves has room for two more halves: (B − 1)² + 2(B − 1) = B² − 1.
    let first = a1 * b0 + ((a0 * b0) >> 32);
    let second = a0 * b1 + (first & HALF);
    let high = a1 * b1 + (first >> 32) + (second >> 32);
    (high as u128) << 64 | a.wrapping_mul(b) as u128
}

/// ⌊a·b/2^64⌋.
#[inline(always)]
pub(crate) fn mul_high_signed(a: i64, b: i64) -> i64 {
    if HAS_WIDE_PRODUCT {
        // If b is widened outside a loop, the compiler forgets that it is a word, and the product
        // takes three multiplications.
        // SAFETY: it is a local variable.
        let b = unsafe { core::ptr::read_volatile(&b) };
        return ((i128::from(a) * i128::from(b)) >> 64) as i64;
    }
    let [a0, b0] = [a, b].map(|word| i64::from(word as u32));
    let first = (a >> 32) * b0 + ((a0 as u64 * b0 as u64) >> 32) as i64;
    let second = a0 * (b >> 32) + i64::from(first as u32);
    (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32)
}
