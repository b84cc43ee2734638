//! The manual, a page for each topic.

// The pages are those of `docs/`. A link from one to another is in reference style, and is defined
// again here: Markdown keeps the first definition, so it works both in a checkout and in rustdoc.

/// [algorithms]: algorithms
/// [fields]: fields
/// [recipes]: recipes
///
#[doc = include_str!("../docs/tutorial.md")]
pub mod tutorial {}

/// [formats]: formats#the-stored-format
/// [generators]: formats#generators
/// [targets]: targets#floating-point
///
#[doc = include_str!("../docs/fields.md")]
pub mod fields {}

#[doc = include_str!("../docs/recipes.md")]
pub mod recipes {}

/// [conway]: fields#conway-polynomials
///
#[doc = include_str!("../docs/formats.md")]
pub mod formats {}

/// [conway]: fields#conway-polynomials
/// [formats]: formats#reading
/// [generators]: formats#generators
///
#[doc = include_str!("../docs/migrating.md")]
pub mod migrating {}

#[doc = include_str!("../docs/algorithms.md")]
pub mod algorithms {}

#[doc = include_str!("../docs/performance.md")]
pub mod performance {}

/// [testing]: testing
///
#[doc = include_str!("../docs/targets.md")]
pub mod targets {}

/// [targets]: targets
///
#[doc = include_str!("../docs/testing.md")]
pub mod testing {}
