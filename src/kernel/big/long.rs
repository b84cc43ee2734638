//! Products too long to unroll, by rows, for a CPU with two chains of carries.
//!
//! A block of up to eight limbs of one factor meets each limb of the other in turn. The sums that
//! are still open stay in registers, as a window that slides up.

use super::limbs::add_into;
use super::products::{ByColumns, Products};
use crate::kernel::Cpu;
use crate::kernel::arch::Adx;
use crate::kernel::arch::carry::add_with_carry;
use crate::kernel::word::mul_wide;

/// Cuts `$len` limbs into blocks, and runs `$body` with the start and the width of each.
macro_rules! for_blocks {
    ($len:expr, |$start:ident, $width:ident| $body:expr) => {
        let mut $start = 0;
        for_blocks!($len, $start, $width, $body, 8 4 2 1);
    };
    ($len:expr, $start:ident, $width:ident, $body:expr, $($widths:literal)*) => {$(
        while $len - $start >= $widths {
            const $width: usize = $widths;
            $body;
            $start += $width;
        }
    )*};
}

fn block<const W: usize>(limbs: &[u64]) -> &[u64; W] {
    limbs.first_chunk().expect("a block is within its number")
}

/// Adds `window` + a·b to `out`, and gives the carry out of it.
#[cfg_attr(not(unoptimized), inline(always))]
fn add_rows<const W: usize>(
    adx: Adx,
    out: &mut [u64],
    mut window: [u64; W],
    a: &[u64; W],
    b: &[u64],
) -> bool {
    let (low, high) = out.split_at_mut(b.len());
    for (limb, &b) in low.iter_mut().zip(b) {
        *limb = adx.add_row_and_limb(&mut window, a, b, *limb);
    }
    add_block(high, &window)
}

#[cfg_attr(not(unoptimized), inline(always))]
fn add_block<const W: usize>(out: &mut [u64], addend: &[u64; W]) -> bool {
    let (low, high) = out.split_first_chunk_mut().expect("a sum has room for its terms");
    let mut carry = add_into(low, addend, false);
    // Only the first limb is likely to take a carry, so only that is done without a branch.
    for limb in high {
        (*limb, carry) = limb.overflowing_add(carry.into());
        if !carry {
            break;
        }
    }
    carry
}

/// Adds a·b to `out`, which is as long as both, and gives the carry out of it.
pub(super) fn add_product(adx: Adx, out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    debug_assert_eq!(out.len(), a.len() + b.len());
    // A small factor, such as a leading coefficient, takes few rows.
    let (a, b) = if a.last() == Some(&0) { (b, a) } else { (a, b) };
    let (b, mut carry) =
        (&b[..b.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)], false);
    for_blocks!(a.len(), |i, W| carry |= add_rows(adx, &mut out[i..], [0; W], block(&a[i..]), b));
    carry
}

/// The same on any CPU, for lengths that are known only at run time.
pub(crate) fn add_long_product(out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    match Cpu::best().adx() {
        Some(adx) => add_product(adx, out, a, b),
        None => add_product_portably(out, a, b),
    }
}

fn add_product_portably(out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    // The carry out of each row's top limb goes into that of the next row.
    let mut carry = false;
    for (i, &b) in b.iter().enumerate() {
        let mut high = 0;
        for (limb, &a) in out[i..].iter_mut().zip(a) {
            let sum = mul_wide(a, b) + u128::from(*limb) + u128::from(high);
            (*limb, high) = (sum as u64, (sum >> 64) as u64);
        }
        (out[i + a.len()], carry) = add_with_carry(out[i + a.len()], high, carry);
    }
    carry
}

/// Writes a² over zeros: twice the products of different blocks, and the square of each.
#[inline]
pub(super) fn square(adx: Adx, out: &mut [u64], a: &[u64]) {
    for_blocks!(a.len(), |i, W| {
        add_rows(adx, &mut out[2 * i + W..], [0; W], block(&a[i..]), &a[i + W..])
    });
    let mut below = 0;
    for limb in &mut *out {
        (*limb, below) = (*limb << 1 | below >> 63, *limb);
    }
    for_blocks!(a.len(), |i, W| {
        let square = ByColumns.square::<W>(block(&a[i..]));
        add_block(&mut out[2 * i..], block::<{ 2 * W }>(square.as_flattened()))
    });
}

/// Adds the multiple of `p` that clears the low half of `x` (Montgomery), and gives the carry out.
#[inline]
pub(super) fn clear_low_half(adx: Adx, x: &mut [u64], p: &[u64], neg_inverse: u64) -> bool {
    let mut carry = false;
    for_blocks!(p.len(), |i, W| {
        // The low W limbs of p decide the next W limbs of the multiplier m, one after another.
        let (mut window, mut m) = ([0u64; W], [0; W]);
        for (m, &limb) in m.iter_mut().zip(&x[i..]) {
            *m = window[0].wrapping_add(limb).wrapping_mul(neg_inverse);
            adx.add_row_and_limb(&mut window, &p[..W], *m, limb);
        }
        // Then that block of m meets the rest of p.
        carry |= add_rows(adx, &mut x[i + W..], window, &m, &p[W..])
    });
    carry
}

#[cfg(test)]
mod tests {
    use alloc::vec;
    use alloc::vec::Vec;

    use num_bigint::BigUint;
    use rand_core::Rng;

    use super::*;
    use crate::SeededRng;
    use crate::kernel::word::inverse_mod_word;

    fn value(limbs: &[u64], carry: bool) -> BigUint {
        limbs.iter().rfold(carry.into(), |higher: BigUint, &limb| (higher << 64) + limb)
    }

    #[test]
    fn rows_match_big_integers() {
        let Some(adx) = Cpu::best().adx() else { return std::eprintln!("skipped: no ADX") };
        let rng = &mut SeededRng::new(1);
        for (n, fill) in (1..35).flat_map(|n| [(n, 0), (n, u64::MAX)]) {
            let mut draw = |len| (0..len).map(|_| rng.next_u64() | fill | 1).collect::<Vec<_>>();
            let (a, b, before) = (draw(n), draw(n), draw(2 * n));
            let [x, y, z] = [&a, &b, &before].map(|limbs| value(limbs, false));

            let mut out = before.clone();
            let carry = add_product(adx, &mut out, &a, &b);
            assert_eq!(value(&out, carry), &x * &y + &z, "{n}");

            let mut portable = before.clone();
            assert_eq!((add_product_portably(&mut portable, &a, &b), portable), (carry, out));

            let mut out = vec![0; 2 * n];
            square(adx, &mut out, &a);
            assert_eq!(value(&out, false), &x * &x, "{n}");

            let mut out = before;
            let carry = clear_low_half(adx, &mut out, &a, inverse_mod_word(a[0]).wrapping_neg());
            assert_eq!(((value(&out[n..], carry) << (64 * n)) - z) % x, BigUint::ZERO, "{n}");
        }
    }
}
