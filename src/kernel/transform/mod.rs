//! Transforms, which make long products quasi-linear.

mod ntt;

pub(crate) use ntt::{Plan, Spectrum, Transforms};
