//! Progress reports and cancellation.

use core::ops::ControlFlow;
use core::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};

use crate::Error;

/// How far a long job has come.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Progress {
    fraction: f64,
}

impl Progress {
    /// An estimate of the share of the work that is done, from 0 to 1.
    ///
    /// A job that turns out to be easy ends before it reports 1.
    pub fn fraction(&self) -> f64 {
        self.fraction
    }
}

pub(crate) type Callback<'a> = &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync);

/// The callback asked to stop.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cancelled;

impl From<Cancelled> for Error {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

/// A piece of a job: whom to report to, and the share of the whole that this piece stands for.
///
/// A function that takes a `Watch` hands out [`part`](Self::part)s of it and reports
/// [`advance`](Self::advance)s that add up to at most 1.
#[derive(Clone, Copy)]
pub(crate) struct Watch<'a> {
    job: Option<&'a Job<'a>>,
    share: f64,
}

struct Job<'a> {
    callback: Callback<'a>,
    /// In units of `1 / WHOLE`.
    done: AtomicU32,
    cancelled: AtomicBool,
}

const WHOLE: f64 = (1u32 << 30) as f64;

impl Watch<'_> {
    /// Runs `work` as a whole job that reports to `callback`, if there is one.
    pub(crate) fn run<T>(callback: Option<Callback<'_>>, work: impl FnOnce(Watch<'_>) -> T) -> T {
        let job =
            callback.map(|callback| Job { callback, done: 0.into(), cancelled: false.into() });
        work(Watch { job: job.as_ref(), share: 1.0 })
    }

    /// Whether there is a callback.
    #[inline]
    pub(crate) fn is_watched(self) -> bool {
        self.job.is_some()
    }

    /// The watch for a step that is this fraction of the piece.
    #[inline]
    pub(crate) fn part(self, fraction: f64) -> Self {
        Self { share: self.share * fraction, ..self }
    }

    /// The watch for a step whose progress is not counted, but which can still be cancelled.
    #[inline]
    pub(crate) fn cancel_only(self) -> Self {
        self.part(0.0)
    }

    /// Reports that this fraction of the piece has just been done.
    #[inline]
    pub(crate) fn advance(self, fraction: f64) -> Result<(), Cancelled> {
        self.job.map_or(Ok(()), |job| job.report(self.share * fraction))
    }

    /// Gives the callback a chance to cancel.
    #[inline]
    pub(crate) fn poll(self) -> Result<(), Cancelled> {
        self.advance(0.0)
    }
}

impl Job<'_> {
    #[cold]
    fn report(&self, share: f64) -> Result<(), Cancelled> {
        let step = (share * WHOLE) as u32;
        let fraction = f64::from(self.done.fetch_add(step, Relaxed).saturating_add(step)) / WHOLE;
        let progress = Progress { fraction: fraction.min(1.0) };
        if self.cancelled.load(Relaxed) || (self.callback)(progress).is_break() {
            self.cancelled.store(true, Relaxed);
            return Err(Cancelled);
        }
        Ok(())
    }
}

/// Runs `work` with nobody watching.
#[inline]
pub(crate) fn unwatched<T>(work: impl FnOnce(Watch<'_>) -> Result<T, Cancelled>) -> T {
    Watch::run(None, work).expect("only a callback can cancel")
}
