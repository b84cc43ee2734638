//! What a search is for.

use crate::RootMethod;

/// Which roots a search must find.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    /// Every root, by this method.
    All(RootMethod),
    /// At least one root, if there is any.
    Any,
}

impl Goal {
    /// Every root, by the best method.
    pub const EVERY: Self = Self::All(RootMethod::Auto);

    /// The method that the caller asked for.
    pub fn method(self) -> RootMethod {
        if let Self::All(method) = self { method } else { RootMethod::Auto }
    }

    /// Whether the caller has chosen the method.
    pub fn is_forced(self) -> bool {
        self.method() != RootMethod::Auto
    }
}
