//! Services that every layer uses and that know nothing of fields.

mod hash;
mod lazy_table;
mod memo;
pub(crate) mod parallel;
mod positions;
mod power;
mod rng;
mod watch;

pub(crate) use hash::fingerprint;
pub(crate) use lazy_table::LazyTable;
pub(crate) use memo::{Memo, Remembered};
pub(crate) use positions::for_each_position;
pub(crate) use power::{power, split_exponent, try_power};
pub use rng::SeededRng;
pub(crate) use rng::Stream;
pub use watch::Progress;
pub(crate) use watch::{Callback, Cancelled, Watch, unwatched};
