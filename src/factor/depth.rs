//! How deep the search by degree must go.
//!
//! A polynomial with no factor of up to half its degree is irreducible. So is one with none of up to a
//! third, if its factors are odd in number. For odd q, a square-free polynomial of degree n has n
//! factors modulo 2 just when its discriminant is a square (Stickelberger).

use crate::poly::form::Form;
use crate::support::{Cancelled, Watch};

/// What is known of the polynomial that a search has left, which only ever loses factors.
#[derive(Clone, Copy)]
pub(crate) struct Depth {
    /// No factor has this degree or less.
    pub reached: usize,
    /// The degree that the polynomial had when its factors were counted, and what came of that.
    counted: Option<(usize, Count)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Count {
    Odd,
    Even,
    /// Some factor repeats.
    Unknown,
}

impl Depth {
    pub fn new(reached: usize) -> Self {
        Self { reached, counted: None }
    }

    /// Whether counting the factors of `f` costs less than so many probes.
    pub fn count_pays<P: Form>(f: &P, probes: usize) -> bool {
        P::DISCRIMINANT_PROBES.is_some_and(|cost| cost <= probes) && !f.order().is_even()
    }

    /// Counts the factors of the monic `f`, for odd q.
    pub fn count<P: Form>(&mut self, f: &P, watch: Watch<'_>) -> Result<Count, Cancelled> {
        let count = match f.has_square_discriminant(watch)? {
            Some(is_square) if is_square == (f.deg() % 2 == 1) => Count::Odd,
            Some(_) => Count::Even,
            None => Count::Unknown,
        };
        self.counted = Some((f.deg(), count));
        Ok(count)
    }

    /// The degree to search the monic `f` to before asking again, or `None` if it has no proper factor.
    #[inline(never)]
    pub fn limit<P: Form>(&mut self, f: &P, watch: Watch<'_>) -> Result<Option<usize>, Cancelled> {
        let (third, half) = (f.deg() / 3, f.deg() / 2);
        if self.reached >= half {
            return Ok(None);
        }
        let is_odd = match self.counted {
            Some((degree, count)) if degree == f.deg() => count == Count::Odd,
            _ if !Self::count_pays(f, half - third.max(self.reached)) => false,
            _ => self.reached < third || self.count(f, watch)? == Count::Odd,
        };
        Ok(if is_odd { Some(third).filter(|&third| self.reached < third) } else { Some(half) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::form::{Job, in_best_form};
    use crate::support::unwatched;
    use crate::{ExtensionField, Field, Poly, RuntimePrimeField, SeededRng, berlekamp_factors};

    struct Counting;

    impl Job<1> for Counting {
        type Output<P> = Count;

        const SUITS_SHORT: bool = true;

        fn run<P: Form>(self, [f]: [&P; 1]) -> Count {
            unwatched(|watch| Depth::new(0).count(f, watch))
        }

        fn convert<P, Q>(count: Count, _: impl Fn(P) -> Q) -> Count {
            count
        }
    }

    fn check<F: Field>(field: F) {
        let rng = &mut SeededRng::new(1);
        for n in (2..20).chain([33, 60]).flat_map(|n| [n; 6]) {
            let f = Poly::random_monic(field.clone(), n, rng);
            let expected = berlekamp_factors(&f, rng)
                .map_or(Count::Unknown, |factors| [Count::Even, Count::Odd][factors.len() % 2]);
            assert_eq!(in_best_form(Counting, [&f]), expected, "{f}");
            assert_eq!(Counting.run([&f]), expected, "{f}");
        }
    }

    #[test]
    fn the_discriminant_gives_the_parity_of_the_number_of_factors_in_each_form() {
        let field = |p| RuntimePrimeField::new(p).unwrap();
        [3, 5, 7, 17, 59, 61, 65537, (1 << 61) - 1].map(field).into_iter().for_each(check);
        check(ExtensionField::with_degree(field(3), 2).unwrap());
    }
}
