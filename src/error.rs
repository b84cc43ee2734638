//! The crate's one error type.

use alloc::string::String;
use core::fmt;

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
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The modulus of a prime field is 0, 1 or composite.
    #[non_exhaustive]
    NotPrime {
        /// The number that was offered.
        modulus: BigUint,
    },

    /// A value is not an element of the field that it was given to.
    #[non_exhaustive]
    NotInField {
        /// The value, as text.
        value: String,
        /// The number of elements of the field.
        order: BigUint,
    },

    /// A prime needs more 64-bit words than the field type has.
    #[non_exhaustive]
    PrimeTooWide {
        /// The length of the prime.
        bits: u64,
        /// The `LIMBS` of the type.
        limbs: usize,
    },

    /// The modulus of an extension field is constant or has a factor.
    #[non_exhaustive]
    ReducibleModulus,

    /// Text is not a polynomial or an element of the field, or could be read in two ways.
    #[non_exhaustive]
    Parse {
        /// The line of the fault, counted from 1.
        line: usize,
        /// The character in that line, counted from 1.
        column: usize,
        /// What is wrong there.
        reason: String,
    },

    /// Two operands belong to different fields.
    FieldMismatch,

    /// A divisor or modulus is zero.
    DivisionByZero,

    /// The zero polynomial was asked for its roots or factors.
    ZeroPolynomial,

    /// An argument does not meet the function's stated precondition.
    #[non_exhaustive]
    InvalidArgument {
        /// The precondition, and how the argument breaks it.
        reason: String,
    },

    /// The request is past a documented limit on size or work.
    #[non_exhaustive]
    LimitExceeded {
        /// The limit, and what went past it.
        reason: String,
    },

    /// The progress callback asked to stop.
    Cancelled,
}

// Written out, since a derive macro and its parser would lengthen a user's clean build.
impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotPrime { modulus } => {
                write!(f, "{modulus} is not prime, so the integers modulo {modulus} are not a field")
            }
            Self::NotInField { value, order } => {
                write!(f, "{value} is not an element of the field of order {order}")
            }
            Self::PrimeTooWide { bits, limbs } => write!(
                f,
                "the prime has {bits} bits, more than {limbs} limbs hold; use BigPrimeField<{}>",
                bits.div_ceil(64)
            ),
            Self::ReducibleModulus => f.write_str(
                "the modulus is not irreducible, so the polynomials modulo it are not a field",
            ),
            Self::Parse { line, column, reason } => write!(f, "line {line}, column {column}: {reason}"),
            Self::FieldMismatch => {
                f.write_str("the operands belong to different fields; build both over the same one")
            }
            Self::DivisionByZero => f.write_str("division by zero"),
            Self::ZeroPolynomial => f.write_str(
                "every element is a root of the zero polynomial, so it has no list of roots or factors",
            ),
            Self::InvalidArgument { reason } | Self::LimitExceeded { reason } => f.write_str(reason),
            Self::Cancelled => f.write_str("the progress callback cancelled the job"),
        }
    }
}

impl core::error::Error for Error {}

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
