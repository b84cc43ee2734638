//! What a search is for.

use crate::RootMethod;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    All(RootMethod),
    /// At least one root, if there is any.
    Any,
}

impl Goal {
    /// Every root, by the best method.
    pub const EVERY: Self = Self::All(RootMethod::Auto);

    /// Whether the caller has chosen the method.
    pub fn is_forced(self) -> bool {
        !matches!(self, Self::Any | Self::EVERY)
    }
}
