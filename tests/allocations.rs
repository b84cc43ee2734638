//! Counts allocations. It is a program of its own because it replaces the allocator.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;

use berlekamp_rabin::{ExtensionField, Field, Poly, RuntimePrimeField, SeededRng};

thread_local!(static COUNT: Cell<usize> = const { Cell::new(0) });

struct Counting;

#[allow(unsafe_code)]
// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        COUNT.set(COUNT.get() + 1);
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller keeps the same contract.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// The allocations of a second run of `work`, when the field has made its tables.
fn allocations<T>(work: impl Fn() -> T) -> usize {
    work();
    let before = COUNT.get();
    black_box(work());
    COUNT.get() - before
}

fn extension(degree: usize) -> ExtensionField<RuntimePrimeField> {
    ExtensionField::with_degree(RuntimePrimeField::new(2_013_265_921).unwrap(), degree).unwrap()
}

#[test]
fn elements_of_small_extensions_never_allocate() {
    for field in (1..=6).map(extension) {
        let a = field.random(&mut SeededRng::new(1));
        assert_eq!(allocations(|| field.mul(&field.square(&a), &field.add(&a, &field.one()))), 0);
    }
}

#[test]
fn products_over_extensions_allocate_only_their_result_for_each_element() {
    const LEN: usize = 4096;
    for (degree, for_each_element) in [(2, 0), (6, 0), (8, 1)] {
        let f = Poly::random_monic(extension(degree), LEN / 2, &mut SeededRng::new(2));
        let count = allocations(|| &f * &f);
        assert!(count < for_each_element * LEN + 100, "{count} at degree {degree}");
    }
}
