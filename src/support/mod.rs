//! Services that every layer uses and that know nothing of fields.

mod chacha;
mod earned;
mod filled;
mod hash;
mod heap;
mod lean;
mod memo;
pub(crate) mod parallel;
mod positions;
mod power;
mod rng;
mod sort;
mod watch;

pub(crate) use earned::Earned;
pub(crate) use filled::filled;
pub(crate) use hash::fingerprint;
pub(crate) use heap::expect_churn;
pub(crate) use lean::{CollectVec, Each, tabulate};
pub(crate) use memo::{Memo, Remembered};
pub(crate) use positions::for_each_position;
pub(crate) use power::{power, split_exponent, try_power};
pub use rng::SeededRng;
pub(crate) use rng::Stream;
pub(crate) use sort::{sort, sort_by};
pub use watch::Progress;
pub(crate) use watch::{Callback, Cancelled, Watch, unwatched};
