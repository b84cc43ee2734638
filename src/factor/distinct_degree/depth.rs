//! How deep the search by degree must go.
//!
//! A polynomial with no factor of up to half its degree is irreducible. So is one with none of up to a
//! third, if its factors are odd in number. For odd q, a square-free polynomial of degree n has n
//! factors modulo 2 just when its discriminant is a square (Stickelberger).

use crate::factor::Tuned;
use crate::support::{Cancelled, Watch};

/// What is known of the polynomial that a search has left, which only ever loses factors.
#[derive(Clone, Copy)]
pub(crate) struct Depth {
    /// No factor has this degree or less.
    pub reached: usize,
    /// Whether it is known that no factor repeats.
    pub is_square_free: bool,
    /// The degree that the polynomial had when the parity was found, and that parity.
    parity: Option<(usize, Parity)>,
}

/// The parity of the number of irreducible factors.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Parity {
    Odd,
    Even,
    /// Some factor repeats, so the discriminant is zero.
    Unknown,
}

impl Depth {
    pub fn new(reached: usize) -> Self {
        Self { reached, is_square_free: false, parity: None }
    }

    pub fn of_square_free() -> Self {
        Self { is_square_free: true, ..Self::new(0) }
    }

    /// Whether the parity for `f` can be found, and for less than so many steps of the search.
    pub fn parity_pays<P: Tuned>(f: &P, steps: usize) -> bool {
        !f.order().is_even() && f.discriminant_steps() <= steps
    }

    /// The parity for the monic `f`, where q is odd.
    pub fn find_parity<P: Tuned>(&mut self, f: &P, watch: Watch<'_>) -> Result<Parity, Cancelled> {
        let parity = match f.has_square_discriminant(watch)? {
            Some(is_square) if is_square == (f.deg() % 2 == 1) => Parity::Odd,
            Some(_) => Parity::Even,
            None => Parity::Unknown,
        };
        self.parity = Some((f.deg(), parity));
        Ok(parity)
    }

    /// The degree to search the monic `f` to before asking again, or `None` if it has no proper factor.
    #[inline(never)]
    pub fn limit<P: Tuned>(&mut self, f: &P, watch: Watch<'_>) -> Result<Option<usize>, Cancelled> {
        let (third, half) = (f.deg() / 3, f.deg() / 2);
        if self.reached >= half {
            return Ok(None);
        }
        // A parity is out of date once a factor has left.
        let known = self.parity.filter(|&(degree, _)| degree == f.deg()).map(|(_, parity)| parity);
        if self.reached < third {
            // The search must reach a third in any case. It pauses there if the parity may end it.
            let pauses = match known {
                Some(parity) => parity == Parity::Odd,
                None => Self::parity_pays(f, half - third),
            };
            return Ok(Some(if pauses { third } else { half }));
        }
        // There is room for at most two factors now, so an odd number of them is one.
        let parity = match known {
            None if Self::parity_pays(f, half - self.reached) => Some(self.find_parity(f, watch)?),
            known => known,
        };
        Ok((parity != Some(Parity::Odd)).then_some(half))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::form::in_best_form;
    use crate::support::unwatched;
    use crate::{ExtensionField, Field, Poly, RuntimePrimeField, SeededRng, berlekamp_factors};

    fn parity<P: Tuned>(f: &P) -> Parity {
        unwatched(|watch| Depth::new(0).find_parity(f, watch))
    }

    fn check<F: Field>(field: F) {
        let rng = &mut SeededRng::new(1);
        for n in (2..20).chain([33, 60]).flat_map(|n| [n; 6]) {
            let f = Poly::random_monic(field.clone(), n, rng);
            let expected = berlekamp_factors(&f, rng)
                .map_or(Parity::Unknown, |factors| [Parity::Even, Parity::Odd][factors.len() % 2]);
            assert_eq!(in_best_form!(&f, |f, _| parity(&f)), expected, "{f}");
            assert_eq!(parity(&f), expected, "{f}");
        }
    }

    #[test]
    fn the_discriminant_gives_the_parity_of_the_number_of_factors_in_each_form() {
        let field = |p| RuntimePrimeField::new(p).unwrap();
        [3, 5, 7, 17, 59, 61, 65537, (1 << 61) - 1].map(field).into_iter().for_each(check);
        check(ExtensionField::with_degree(field(3), 2).unwrap());
    }
}
