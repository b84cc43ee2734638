//! The everyday operations on polynomials and elements.
