//! Work that spreads over rayon's threads with the `parallel` feature, and runs in order without it.
//!
//! Each function takes `worthwhile`: whether a task lasts long enough, some tens of microseconds,
//! to pay for waking a thread.

use alloc::vec::Vec;

/// How many tasks can run at once.
pub(crate) fn threads() -> usize {
    #[cfg(feature = "parallel")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "parallel"))]
    1
}

/// Whether there can be threads. Code that only they need goes under `if const`.
pub(crate) const IS_ON: bool = cfg!(feature = "parallel");

/// Runs `work` on one of the pool's threads. From any other, each [`join`] in it would put the caller
/// to sleep and wake it again.
#[inline]
pub(crate) fn in_pool<T: Send>(worthwhile: bool, work: impl FnOnce() -> T + Send) -> T {
    join(worthwhile, work, || ()).0
}

/// Both results.
#[cfg_attr(not(feature = "parallel"), allow(unused_variables))]
pub(crate) fn join<A: Send, B: Send>(
    worthwhile: bool,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "parallel")]
    if worthwhile {
        let (mut a, mut b, mut first, mut second) = (Some(a), Some(b), None, None);
        threads::join(&mut || first = a.take().map(|a| a()), &mut || {
            second = b.take().map(|b| b())
        });
        return first.zip(second).expect("both have run");
    }
    (a(), b())
}

/// The results of `work`, in the order of the tasks.
#[cfg_attr(not(feature = "parallel"), allow(unused_variables))]
pub(crate) fn map<T: Send, U: Send>(
    worthwhile: bool,
    tasks: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> U + Send + Sync,
) -> Vec<U> {
    #[cfg(feature = "parallel")]
    if worthwhile {
        let mut slots: Vec<_> = tasks.into_iter().map(|task| (Some(task), None)).collect();
        threads::for_each(&mut slots, &|(task, result)| *result = task.take().map(&work));
        return slots.into_iter().filter_map(|(_, result)| result).collect();
    }
    tasks.into_iter().map(work).collect()
}

/// Does `work` on every task.
#[inline]
pub(crate) fn for_each<T: Send>(
    worthwhile: bool,
    tasks: impl IntoIterator<Item = T>,
    work: impl Fn(T) + Send + Sync,
) {
    if const { IS_ON } && worthwhile {
        map(true, tasks, work);
    } else {
        for task in tasks {
            work(task);
        }
    }
}

/// Behind `dyn`, rayon is compiled once, and not for each closure over each of the user's fields.
#[cfg(feature = "parallel")]
mod threads {
    pub fn join(a: &mut (dyn FnMut() + Send), b: &mut (dyn FnMut() + Send)) {
        rayon::join(a, b);
    }

    pub fn for_each<T: Send>(items: &mut [T], work: &(dyn Fn(&mut T) + Sync)) {
        if items.len() < 2 {
            return items.iter_mut().for_each(work);
        }
        let (left, right) = items.split_at_mut(items.len() / 2);
        join(&mut || for_each(left, work), &mut || for_each(right, work));
    }
}
