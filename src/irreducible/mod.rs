//! Irreducible polynomials: the test, searches, their number, and the order of x.

mod conway;
mod count;
mod period;
mod primitive;
mod rabin;
mod random;
pub(crate) mod shape;
pub(crate) mod sparse;
mod test;

pub use conway::conway_polynomial;
pub use count::count_irreducibles;
pub use period::{is_primitive, is_primitive_given, order_of_x, order_of_x_given};
pub use primitive::sparse_primitive;
pub use random::random_irreducible;
pub use sparse::sparse_irreducible;
pub use test::is_irreducible;
