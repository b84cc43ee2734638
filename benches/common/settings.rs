//! Criterion's settings, which its command line overrides.

use std::time::Duration;

use criterion::Criterion;

/// Half a second for each case, because there are hundreds.
pub fn quick() -> Criterion {
    Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(400))
}
