//! Sixteen lanes of 16 bits in SSE2, since the compiler leaves the plain loops scalar.

use core::arch::x86_64::*;
use core::mem::transmute;

type Halfwords = [u16; 16];

#[inline(always)]
fn halves(block: Halfwords) -> [__m128i; 2] {
    // SAFETY: the sizes agree, and any bits are valid.
    unsafe { transmute(block) }
}

#[inline(always)]
fn joined(halves: [__m128i; 2]) -> Halfwords {
    // SAFETY: as above.
    unsafe { transmute(halves) }
}

#[inline(always)]
pub fn add_multiple(sum: &mut Halfwords, weight: u16, row: &Halfwords) {
    let ([s0, s1], [r0, r1]) = (halves(*sum), halves(*row));
    // SAFETY: the target has SSE2.
    let add = |s, r| unsafe { _mm_add_epi16(s, _mm_mullo_epi16(r, _mm_set1_epi16(weight as i16))) };
    *sum = joined([add(s0, r0), add(s1, r1)]);
}

#[inline(always)]
pub fn reduce(block: &mut Halfwords, p: u16, reciprocal: u16, len: usize) -> u32 {
    let ([c0, c1], [i0, i1]) =
        (halves(*block), halves([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]));
    // SAFETY: the target has SSE2.
    let mask = unsafe {
        let (p, reciprocal) = (_mm_set1_epi16(p as i16), _mm_set1_epi16(reciprocal as i16));
        let reduce = |c, index| {
            let rest = _mm_sub_epi16(c, _mm_mullo_epi16(p, _mm_mulhi_epu16(c, reciprocal)));
            let rest = _mm_sub_epi16(rest, _mm_andnot_si128(_mm_cmpgt_epi16(p, rest), p));
            _mm_and_si128(rest, _mm_cmpgt_epi16(_mm_set1_epi16(len as i16), index))
        };
        let (low, high) = (reduce(c0, i0), reduce(c1, i1));
        *block = joined([low, high]);
        _mm_movemask_epi8(_mm_cmpgt_epi8(_mm_packs_epi16(low, high), _mm_setzero_si128()))
    };
    mask as u32
}
