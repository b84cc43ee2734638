//! The crate's one error type.

use alloc::string::String;

use num_bigint::BigUint;

/// Why a call could not give an answer.
///
/// The message says what was wrong and, where there is one, what to do about it.
///
/// ```
/// use berlekamp_rabin::{Error, RuntimePrimeField};
///
/// let error = RuntimePrimeField::new(15).unwrap_err();
/// assert!(matches!(error, Error::NotPrime { .. }));
/// assert_eq!(error.to_string(), "15 is not prime, so the integers modulo 15 are not a field");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The modulus of a prime field is 0, 1 or composite.
    #[non_exhaustive]
    #[error("{modulus} is not prime, so the integers modulo {modulus} are not a field")]
    NotPrime {
        /// The number that was offered.
        modulus: BigUint,
    },

    /// A value is not an element of the field that it was given to.
    #[non_exhaustive]
    #[error("{value} is not an element of the field of order {order}")]
    NotInField {
        /// The value, as text.
        value: String,
        /// The number of elements of the field.
        order: BigUint,
    },

    /// A prime needs more 64-bit words than the field type has.
    #[non_exhaustive]
    #[error(
        "the prime has {bits} bits, more than {limbs} limbs hold; use BigPrimeField<{}>",
        bits.div_ceil(64)
    )]
    PrimeTooWide {
        /// The length of the prime.
        bits: u64,
        /// The `LIMBS` of the type.
        limbs: usize,
    },

    /// The modulus of an extension field is constant or has a factor.
    #[non_exhaustive]
    #[error("the modulus is not irreducible, so the polynomials modulo it are not a field")]
    ReducibleModulus,

    /// Text is not a polynomial or an element of the field, or could be read in two ways.
    #[non_exhaustive]
    #[error("line {line}, column {column}: {reason}")]
    Parse {
        /// The line of the fault, counted from 1.
        line: usize,
        /// The character in that line, counted from 1.
        column: usize,
        /// What is wrong there.
        reason: String,
    },

    /// Two operands belong to different fields.
    #[error("the operands belong to different fields; build both over the same one")]
    FieldMismatch,

    /// A divisor or modulus is zero.
    #[error("division by zero")]
    DivisionByZero,

    /// The zero polynomial was asked for its roots or factors.
    #[error(
        "every element is a root of the zero polynomial, so it has no list of roots or factors"
    )]
    ZeroPolynomial,

    /// An argument does not meet the function's stated precondition.
    #[non_exhaustive]
    #[error("{reason}")]
    InvalidArgument {
        /// The precondition, and how the argument breaks it.
        reason: String,
    },

    /// The request is past a documented limit on size or work.
    #[non_exhaustive]
    #[error("{reason}")]
    LimitExceeded {
        /// The limit, and what went past it.
        reason: String,
    },

    /// The progress callback asked to stop.
    #[error("the progress callback cancelled the job")]
    Cancelled,
}

impl Error {
    pub(crate) fn invalid(reason: impl Into<String>) -> Self {
        Self::InvalidArgument { reason: reason.into() }
    }

    pub(crate) fn limit(reason: impl Into<String>) -> Self {
        Self::LimitExceeded { reason: reason.into() }
    }
}

/// The value, or a panic with the error's message: for operators and other documented panics.
#[track_caller]
pub(crate) fn or_panic<T>(result: Result<T, Error>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}
