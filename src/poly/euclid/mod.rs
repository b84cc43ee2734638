//! Euclid's algorithm, and what is built on it.

mod gcd;
mod half_gcd;
mod step;
