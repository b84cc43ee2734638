//! Tables that are computed on first use and then kept.

use alloc::boxed::Box;
use core::any::{Any, TypeId};
use core::ops::Deref;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use once_cell::race::OnceBox;

/// A field is warm after this many small jobs. Its small tables cost about as much as they would have
/// saved by then.
const JOBS_TO_WARM: u8 = 8;

/// Holds at most one value of each type, so a field can keep tables for the layers above it
/// without naming them.
///
/// A value must not own the field that owns the memo, or neither is ever freed.
#[derive(Default)]
pub struct Memo {
    first: OnceBox<Entry>,
    jobs: AtomicU8,
}

/// An item of a linked list that only grows.
struct Entry {
    kind: TypeId,
    value: Box<dyn Any + Send + Sync>,
    next: OnceBox<Entry>,
}

impl Memo {
    pub(crate) const fn new() -> Self {
        Self { first: OnceBox::new(), jobs: AtomicU8::new(0) }
    }

    /// Counts a small job, and says whether there have been enough to pay for tables. A sweep over
    /// primes asks each field one question, and so never builds any.
    #[inline]
    pub(crate) fn is_warm(&self) -> bool {
        self.count_job() >= JOBS_TO_WARM
    }

    /// Counts a small job, and gives the number before it. The count stops once the field is warm.
    #[inline]
    pub(crate) fn count_job(&self) -> u8 {
        let jobs = self.jobs.load(Relaxed);
        if jobs < JOBS_TO_WARM {
            // Threads that race may lose a count, which only delays the tables.
            self.jobs.store(jobs + 1, Relaxed);
        }
        jobs
    }

    /// The value of type `T`. Threads that race may each run `make`; one result is kept.
    #[inline]
    pub(crate) fn get_or_make<T: Any + Send + Sync>(&self, make: impl FnOnce() -> T) -> &T {
        let value = self.find(TypeId::of::<T>()).unwrap_or_else(|| self.make(make));
        value.downcast_ref().expect("an entry's kind is the type of its value")
    }

    #[cold]
    fn make<T: Any + Send + Sync>(&self, make: impl FnOnce() -> T) -> &dyn Any {
        self.insert(TypeId::of::<T>(), Box::new(make()))
    }

    fn find(&self, kind: TypeId) -> Option<&dyn Any> {
        let mut entry = self.first.get()?;
        while entry.kind != kind {
            entry = entry.next.get()?;
        }
        Some(&*entry.value)
    }

    #[cold]
    fn insert(&self, kind: TypeId, value: Box<dyn Any + Send + Sync>) -> &dyn Any {
        let mut new = Box::new(Entry { kind, value, next: OnceBox::new() });
        let mut tail = &self.first;
        loop {
            if let Some(value) = self.find(kind) {
                return value;
            }
            while let Some(entry) = tail.get() {
                tail = &entry.next;
            }
            match tail.set(new) {
                Ok(()) => return self.find(kind).expect("it was just added"),
                Err(refused) => new = refused,
            }
        }
    }
}

impl core::fmt::Debug for Memo {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("Memo")
    }
}

/// A value from a [`Memo`], or one made for this call because there is no memo to keep it in.
pub(crate) enum Remembered<'a, T> {
    Kept(&'a T),
    Fresh(T),
}

impl<T> Deref for Remembered<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        match self {
            Self::Kept(value) => value,
            Self::Fresh(value) => value,
        }
    }
}
