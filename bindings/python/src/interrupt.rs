//! Long calls, which release the GIL and stop on Ctrl-C.

use std::ops::ControlFlow;
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use berlekamp_rabin::{Error, Options, Progress};
use pyo3::prelude::*;

use crate::convert::value_error;

/// The time between checks for signals. A check may wait 5 ms for another thread to yield the GIL.
const CHECK_INTERVAL: Duration = Duration::from_millis(50);

/// Lets Python's signal handlers run during a job, and keeps the exception that one raises.
///
/// Handlers run only on the main thread. So the crate's `parallel` feature must stay off, since it
/// would call back from other threads.
pub struct Signals {
    last_check: Mutex<Instant>,
    raised: OnceLock<PyErr>,
}

impl Signals {
    /// Runs `job` without the GIL. Its options cancel the crate's calls once a handler has raised.
    pub fn watch<T: Send>(
        py: Python<'_>,
        job: impl FnOnce(&Self, &Options<'_>) -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        let signals = Self { last_check: Mutex::new(Instant::now()), raised: OnceLock::new() };
        let callback = |_: Progress| match signals.check() {
            Ok(()) => ControlFlow::Continue(()),
            Err(_) => ControlFlow::Break(()),
        };
        let answer = py.detach(|| job(&signals, &Options::new().on_progress(&callback)));
        match signals.raised.into_inner() {
            Some(exception) => Err(exception),
            None => answer.map_err(value_error),
        }
    }

    /// Runs the handlers if a check is due, and gives [`Error::Cancelled`] if one has raised.
    pub fn check(&self) -> Result<(), Error> {
        let mut last_check = self.last_check.lock().unwrap_or_else(PoisonError::into_inner);
        if last_check.elapsed() >= CHECK_INTERVAL {
            // Attaching fails while the interpreter shuts down, and then there is nobody to tell.
            if let Some(Err(exception)) = Python::try_attach(|py| py.check_signals()) {
                self.raised.get_or_init(|| exception);
            }
            *last_check = Instant::now();
        }
        if self.raised.get().is_some() { Err(Error::Cancelled) } else { Ok(()) }
    }
}
