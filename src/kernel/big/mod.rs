//! Kernels for primes of several words.
//!
//! A number is an array of N limbs in base B = 2^64, the low limb first. From the bottom up:
//!
//! | file | job |
//! | --- | --- |
//! | `limbs`, `wide` | sums, and the steps of a product |
//! | `products`, `rows`, `long` | whole products: portably by columns, and by rows with ADX |
//! | `montgomery`, `pseudo_mersenne`, `modulus` | reduction |
//! | `addition_chain`, `power` | powers |
//! | `signed`, `inverse`, `jacobi` | the two binary gcds |
//! | `slices` | polynomials and matrices, which it hands to the lanes or takes one element at a time |
//! | `lanes` | the same with one element to each lane of a vector |

mod addition_chain;
mod inverse;
mod jacobi;
mod lanes;
mod limbs;
mod long;
mod modulus;
mod montgomery;
mod power;
mod products;
mod pseudo_mersenne;
mod residue;
mod rows;
mod signed;
mod slices;
#[cfg(test)]
mod tests;
mod wide;

pub(crate) use inverse::invert;
pub(crate) use jacobi::jacobi;
pub(crate) use lanes::power_of_x_in_lanes;
pub(crate) use long::add_long_product;
pub(crate) use modulus::BigModulus;
pub(crate) use montgomery::LimbModulus;
pub use residue::BigResidue;
