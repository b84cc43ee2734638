//! Tables that are built only once their use would have paid for them.

use alloc::boxed::Box;
use core::sync::atomic::{AtomicUsize, Ordering};

use once_cell::race::OnceBox;

/// A table, and what doing without it has cost so far. No caller then spends more than twice what
/// the best choice would have.
pub(crate) struct LazyTable<T> {
    spent: AtomicUsize,
    table: OnceBox<T>,
}

impl<T> Default for LazyTable<T> {
    fn default() -> Self {
        Self { spent: AtomicUsize::new(0), table: OnceBox::new() }
    }
}

impl<T> LazyTable<T> {
    /// The table, if it has been built.
    #[inline]
    pub fn built(&self) -> Option<&T> {
        self.table.get()
    }

    /// The table, if the `saving` of this use and of those before it has reached its `price`.
    pub fn get(&self, saving: usize, price: usize, make: impl FnOnce() -> T) -> Option<&T> {
        self.table.get().or_else(|| {
            let spent = self.spent.fetch_add(saving, Ordering::Relaxed).saturating_add(saving);
            (spent >= price).then(|| self.table.get_or_init(|| Box::new(make())))
        })
    }
}

#[test]
fn a_table_is_built_when_its_price_is_reached_and_then_kept() {
    let table = LazyTable::default();
    let uses = [4, 5, 1, 0].map(|saving| table.get(saving, 10, || saving).copied());
    assert_eq!(uses, [None, None, Some(1), Some(1)]);
}
