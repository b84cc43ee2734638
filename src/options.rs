//! Settings for long jobs and for comparing methods.

use core::fmt;
use core::ops::ControlFlow;

use crate::support::{Callback, Progress};

/// Settings for [`find_roots_with`](crate::find_roots_with) and [`factor_with`](crate::factor_with).
///
/// ```
/// use core::ops::ControlFlow;
/// use berlekamp_rabin::{Error, Options, Poly, PrimeField, Progress, SeededRng, find_roots_with};
///
/// let mut rng = SeededRng::new(1);
/// let f = Poly::random_monic(PrimeField::<2147483647>, 1000, &mut rng);
/// let give_up = |_: Progress| ControlFlow::Break(());
/// let options = Options::new().on_progress(&give_up);
/// assert_eq!(find_roots_with(&f, &mut rng, &options), Err(Error::Cancelled));
/// ```
#[derive(Clone, Copy, Default)]
#[must_use]
pub struct Options<'a> {
    pub(crate) callback: Option<Callback<'a>>,
    pub(crate) root_method: RootMethod,
    pub(crate) factor_method: FactorMethod,
}

impl<'a> Options<'a> {
    /// No callback, and the fastest methods.
    pub fn new() -> Self {
        Self::default()
    }

    /// Calls `callback` as the job goes on. If it breaks, the job ends with
    /// [`Error::Cancelled`](crate::Error::Cancelled).
    ///
    /// It is called after every few polynomial products, so it should be cheap. With the `parallel`
    /// feature it may be called from several threads at once.
    pub fn on_progress(self, callback: &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync)) -> Self {
        Self { callback: Some(callback), ..self }
    }

    /// Forces a way to find roots. The answer does not depend on it.
    pub fn root_method(self, root_method: RootMethod) -> Self {
        Self { root_method, ..self }
    }

    /// Forces a way to factor. The answer does not depend on it.
    pub fn factor_method(self, factor_method: FactorMethod) -> Self {
        Self { factor_method, ..self }
    }
}

impl fmt::Debug for Options<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("has_callback", &self.callback.is_some())
            .field("root_method", &self.root_method)
            .field("factor_method", &self.factor_method)
            .finish()
    }
}

/// A way to find roots. Forcing one on a field that it does not suit is an error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RootMethod {
    /// The fastest for the field and the degree.
    #[default]
    Auto,
    /// Evaluate at every element. For fields of up to 2^24 elements.
    Exhaustive,
    /// The textbook method: repeat [`split_step`](crate::split_step) until every factor is linear. In
    /// characteristic 2 it splits by traces instead. For every field.
    BerlekampRabin,
    /// Split into as many classes at once as the small factors of q − 1 allow. For odd q.
    ManyWay,
    /// Raise the roots to a power until they lie in a small subgroup, and evaluate there. For odd
    /// primes p < 2^64 where the prime factors of p − 1 above 512 multiply to at most 2^26.
    TangentGraeffe,
}

/// A way to factor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FactorMethod {
    /// The fastest for the field and the degree.
    #[default]
    Auto,
    /// Distinct degrees, and then equal degrees.
    CantorZassenhaus,
    /// Berlekamp's matrix.
    Berlekamp,
}
