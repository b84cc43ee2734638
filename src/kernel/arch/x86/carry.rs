//! Chains of carries, with what every x86-64 CPU has.
//!
//! The compiler turns the portable forms into twice the instructions: it saves each carry flag to a
//! register.

#![allow(unused_unsafe, reason = "the intrinsics are safe only in later compilers")]

use core::arch::asm;
use core::arch::x86_64::{_addcarry_u64, _subborrow_u64};

#[inline(always)]
pub fn add_with_carry(a: u64, b: u64, carry: bool) -> (u64, bool) {
    let mut sum = 0;
    // SAFETY: every x86-64 CPU has `adc`.
    let carry = unsafe { _addcarry_u64(carry.into(), a, b, &mut sum) };
    (sum, carry != 0)
}

#[inline(always)]
pub fn sub_with_borrow(a: u64, b: u64, borrow: bool) -> (u64, bool) {
    let mut difference = 0;
    // SAFETY: every x86-64 CPU has `sbb`.
    let borrow = unsafe { _subborrow_u64(borrow.into(), a, b, &mut difference) };
    (difference, borrow != 0)
}

#[inline(always)]
pub fn add_product([low, middle, high]: &mut [u64; 3], a: u64, b: u64) {
    // SAFETY: every x86-64 CPU has these instructions, and they write only the flags and the
    // registers named here.
    unsafe {
        asm!(
            "mul {b}",
            "add {low}, rax",
            "adc {middle}, rdx",
            "adc {high}, 0",
            b = in(reg) b,
            low = inout(reg) *low,
            middle = inout(reg) *middle,
            high = inout(reg) *high,
            inout("rax") a => _,
            out("rdx") _,
            options(pure, nomem, nostack),
        );
    }
}
