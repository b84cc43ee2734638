//! The choice of a way to factor.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use super::berlekamp::berlekamp;
use super::trial_division::{self, trial_division};
use super::{Depth, Detail, Part, cantor_zassenhaus, low_degree, niederreiter, structured};
use crate::field::{Kind, Order};
use crate::poly::form::in_best_form;
use crate::poly::structure::Structure;
use crate::roots::distinct_roots;
use crate::support::{Stream, Watch};
use crate::{Error, Field, Poly};

/// For these primes trial division factors a cubic 1.5 to 2.3 times as fast as its roots are found.
const SIEVED_CUBIC_PRIMES: RangeInclusive<usize> = 17..=61;

/// A way to factor. All give the same factors.
#[derive(Debug, PartialEq)]
pub(super) enum FactorStrategy<F: Field> {
    /// Up to degree 3, what the roots leave is irreducible.
    FromRoots,
    /// Take out the factor x, which has this multiplicity, and choose again.
    PowerOfX(usize),
    /// Work from the factors of a simpler polynomial.
    Structured(Structure<F>),
    /// Over a tiny prime, try all the small irreducibles before the three stages.
    TrialDivision,
    /// Over a tiny odd prime, eliminate a matrix of bytes in place of the last two stages.
    Niederreiter,
    /// The three stages, for any field and degree.
    CantorZassenhaus,
    /// Berlekamp's matrix over any field, unpacked. It runs only if it is forced: with that matrix in
    /// hand, the stages take n/2 products by it and as many modular products, which is less than an elimination.
    Berlekamp,
}

/// The fastest way to factor `f`, which is not zero.
pub(super) fn choose<F: Field>(f: &Poly<F>) -> FactorStrategy<F> {
    let (field, n) = (f.field(), f.deg());
    let word_prime = Kind::of::<F>().is_word_prime().then(|| Order::of(field).q_capped);
    let zeros = f.coeffs().iter().take_while(|c| field.is_zero(c)).count();
    let sieves_cubic = n == 3 && word_prime.is_some_and(|p| SIEVED_CUBIC_PRIMES.contains(&p));
    // With long elements, a gcd with the derivative finds a repeated root far sooner than a search.
    let has_long_elements = word_prime.is_none_or(|p| p >= u32::MAX as usize);
    let repeats = n == 3 && has_long_elements && low_degree::has_repeated_root(f);
    if n <= low_degree::MAX_DEGREE && !sieves_cubic && !repeats {
        FactorStrategy::FromRoots
    } else if zeros > 0 && f.merits_shortcut() {
        FactorStrategy::PowerOfX(zeros)
    } else if zeros == 0
        && let Some(structure) = Structure::of(f)
    {
        FactorStrategy::Structured(structure)
    } else if word_prime.is_some_and(|p| trial_division::pays(p, n)) {
        FactorStrategy::TrialDivision
    } else if word_prime.is_some_and(|p| niederreiter::may_pay(p, n)) {
        FactorStrategy::Niederreiter
    } else {
        FactorStrategy::CantorZassenhaus
    }
}

impl<F: Field> FactorStrategy<F> {
    /// The parts of `f`, in no order.
    #[inline(never)]
    pub fn run(
        self,
        f: &Poly<F>,
        detail: Detail,
        stream: &mut Stream,
        watch: Watch<'_>,
    ) -> Result<Vec<Part<Poly<F>>>, Error> {
        watch.poll()?;
        Ok(match self {
            Self::FromRoots => low_degree::factors(f, &distinct_roots(f.clone(), stream, watch)?),
            Self::PowerOfX(zeros) => structured::without_x(f, zeros, detail, stream, watch)?,
            Self::Structured(structure) => structured::parts(f, structure, detail, stream, watch)?,
            Self::TrialDivision if const { Kind::of::<F>().is_word_prime() } => {
                trial_division(f, detail, stream, watch)?
            }
            Self::Niederreiter if const { Kind::of::<F>().is_word_prime() } => {
                niederreiter::parts(f, detail, stream, watch)?
            }
            Self::TrialDivision | Self::Niederreiter => {
                unreachable!("they are chosen only for word primes")
            }
            Self::CantorZassenhaus => in_best_form!(f, |f, unpack| {
                Part::convert_all(
                    cantor_zassenhaus(f, Depth::new(0), detail, stream, watch)?,
                    unpack,
                )
            }),
            Self::Berlekamp => {
                in_best_form!(f, |f, unpack| Part::convert_all(
                    berlekamp(f, stream, watch)?,
                    unpack
                ))
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::RuntimePrimeField;
    use crate::factor::factor_order;

    const P61: u64 = (1 << 61) - 1;

    #[test]
    fn each_strategy_is_chosen_for_its_kind_of_input_and_agrees_with_the_general_ones() {
        let cases = [
            (P61, "2(x - 5)(x - 6)(x - 7)", FactorStrategy::FromRoots),
            (65_537, "2(x - 5)^2 (x - 7)", FactorStrategy::FromRoots),
            (P61, "2(x - 5)^2 (x - 7)", FactorStrategy::CantorZassenhaus),
            (P61, "x^8 + 3x^3 + x^2", FactorStrategy::PowerOfX(2)),
            (P61, "x^12 + 3x^4 + 2", FactorStrategy::Structured(Structure::Inflated(4))),
            (
                P61,
                "x^5 + x^4 + x^3 + x^2 + x + 1",
                FactorStrategy::Structured(Structure::Geometric(1)),
            ),
            (P61, "x^9 + 2x + 5", FactorStrategy::CantorZassenhaus),
            (2, "x^127 + x^5 + x^2 + 1", FactorStrategy::TrialDivision),
            (2, "x^128 + x^5 + x^2 + 1", FactorStrategy::CantorZassenhaus),
            (7, "3x^20 + x + 3", FactorStrategy::TrialDivision),
            (7, "(3x^90 + x + 3)(x^2 + x + 1)^2", FactorStrategy::Niederreiter),
        ];
        for (p, text, expected) in cases {
            let f = Poly::parse(RuntimePrimeField::new(p).unwrap(), text).unwrap();
            assert_eq!(choose(&f), expected, "{text}");
            let [chosen, stages, matrix] =
                [expected, FactorStrategy::CantorZassenhaus, FactorStrategy::Berlekamp].map(
                    |strategy| {
                        let stream = &mut Stream::fixed();
                        let parts = Watch::run(None, |watch| {
                            strategy.run(&f, Detail::Factors, stream, watch)
                        });
                        let mut parts = parts.unwrap();
                        parts.sort_by(|a, b| factor_order(&a.product, &b.product));
                        parts
                    },
                );
            assert_eq!(chosen, stages, "{text}");
            assert_eq!(chosen, matrix, "{text}");
        }
    }
}
