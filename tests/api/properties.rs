//! The crate's laws, as seeded properties that shrink.
