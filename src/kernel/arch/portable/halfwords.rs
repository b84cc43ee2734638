//! Sixteen lanes of 16 bits, as loops for the compiler to vectorise.

#[inline(always)]
pub fn add_multiple(sum: &mut [u16; 16], weight: u16, row: &[u16; 16]) {
    sum.iter_mut().zip(row).for_each(|(sum, c)| *sum += weight * c);
}

#[inline(always)]
pub fn reduce(block: &mut [u16; 16], p: u16, reciprocal: u16, len: usize) -> u32 {
    for (i, c) in block.iter_mut().enumerate() {
        // The quotient is at most one too small.
        let rest = *c - p * ((u32::from(*c) * u32::from(reciprocal)) >> 16) as u16;
        *c = if i < len { rest.min(rest.wrapping_sub(p)) } else { 0 };
    }
    block.iter().rfold(0, |higher, &c| higher << 1 | u32::from(c != 0))
}
