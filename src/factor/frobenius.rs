//! The Frobenius map a ↦ a^q modulo f, and its powers.
//!
//! It is a ring map that fixes the field, so a^(q^k) = a(x^(q^k)): a composition can do the work
//! of any number of squarings (von zur Gathen and Shoup).

use super::Tuned;
use crate::poly::form::Residues;
use crate::support::{Cancelled, Watch};

/// x^q.
pub(crate) fn x_to_the_q<P: Tuned>(modulus: &P::Modulus, watch: Watch<'_>) -> Result<P, Cancelled> {
    let (f, order) = (modulus.poly(), modulus.poly().order());
    if order.q_capped < f.deg() {
        return Ok(f.monomial(order.q_capped));
    }
    modulus.pow(&f.monomial(1), &order.q, watch)
}

/// The map a ↦ a^(q^k) for one modulus.
pub(crate) enum Frobenius<P: Tuned> {
    /// Over GF(2), k squarings.
    Squaring(usize),
    /// k exponentiations.
    Powering(usize),
    Composing(<P::Modulus as Residues<P>>::Table),
}

impl<P: Tuned> Frobenius<P> {
    /// The map that takes x to `image` = x^(q^`k`), in the form that is cheapest for so many `uses`.
    pub fn new(
        modulus: &P::Modulus,
        image: &P,
        k: usize,
        uses: usize,
        watch: Watch<'_>,
    ) -> Result<Self, Cancelled> {
        Ok(match modulus.poly().costs(modulus.poly().deg()).route(k, uses).rows {
            Some(rows) => Self::Composing(modulus.table(image, rows, watch)?),
            None if image.order().q_capped == 2 => Self::Squaring(k),
            None => Self::Powering(k),
        })
    }

    /// Only polls the watch.
    pub fn apply(&self, modulus: &P::Modulus, a: &P, watch: Watch<'_>) -> Result<P, Cancelled> {
        let repeat = |k: usize, step: &dyn Fn(&P) -> Result<P, Cancelled>| {
            (1..k).try_fold(step(a)?, |power, _| step(&power))
        };
        match self {
            &Self::Squaring(k) => repeat(k, &|a| watch.poll().map(|()| modulus.square(a))),
            &Self::Powering(k) => repeat(k, &|a| modulus.pow(a, &a.order().q, watch.cancel_only())),
            Self::Composing(table) => modulus.compose(a, table, watch),
        }
    }
}

/// Reaches high powers of the Frobenius map: by single steps at first, and then by doubling.
pub(crate) struct FrobeniusLadder<'a, P: Tuned> {
    modulus: &'a P::Modulus,
    /// x^q.
    image: &'a P,
    step: Frobenius<P>,
    /// Up to this many single steps cost less than half as many and a doubling.
    reach: usize,
    watch: Watch<'a>,
}

impl<'a, P: Tuned> FrobeniusLadder<'a, P> {
    /// A ladder for powers up to about `height`.
    pub fn new(
        modulus: &'a P::Modulus,
        image: &'a P,
        height: usize,
        watch: Watch<'a>,
    ) -> Result<Self, Cancelled> {
        let (steps, reach, _) = Self::plan(modulus.poly(), height);
        let step = Frobenius::new(modulus, image, 1, steps, watch)?;
        Ok(Self { modulus, image, step, reach, watch })
    }

    /// What it costs to build a ladder modulo `f` and reach that height once.
    pub fn cost(f: &P, height: usize) -> f64 {
        Self::plan(f, height).2
    }

    /// The number of single steps, the reach and the cost.
    fn plan(f: &P, height: usize) -> (usize, usize, f64) {
        let costs = f.costs(f.deg());
        let doubling = costs.route(height, 1).total;
        let each = costs.route(1, 2 * height.ilog2() as usize).each;
        let reach = ((2.0 * doubling / each) as usize).max(1);
        let doublings = height.div_ceil(reach).next_power_of_two().ilog2() as usize;
        let steps = (height >> doublings) + doublings / 2;
        (steps, reach, costs.route(1, steps).total + doublings as f64 * doubling)
    }

    fn step(&self, a: &P) -> Result<P, Cancelled> {
        self.step.apply(self.modulus, a, self.watch)
    }

    /// x^(q^`k`), given `known` = x^(q^j) for some j from 1 to k.
    pub fn power_of_x(&self, k: usize, (j, known): (usize, &P)) -> Result<P, Cancelled> {
        if k - j <= self.reach {
            return (j..k).try_fold(known.clone(), |power, _| self.step(&power));
        }
        let half = self.power_of_x(k / 2, if j <= k / 2 { (j, known) } else { (1, self.image) })?;
        let leap = Frobenius::new(self.modulus, &half, k / 2, 1, self.watch)?;
        self.power_of_x(k, (k / 2 * 2, &leap.apply(self.modulus, &half, self.watch)?))
    }

    /// a + a^q + … + a^(q^(`k` − 1)).
    pub fn trace(&self, a: &P, k: usize) -> Result<P, Cancelled> {
        let extend = |sum: P, _| Ok(self.step(&sum)?.plus(a));
        // A doubling here moves x as well as the sum, so steps reach further.
        let doublings = k.div_ceil(2 * self.reach).next_power_of_two().ilog2();
        let mut sum = (1..k >> doublings).try_fold(a.clone(), extend)?;
        if doublings == 0 {
            return Ok(sum);
        }
        let mut power = self.power_of_x(k >> doublings, (1, self.image))?;
        for bit in (0..doublings).rev() {
            let (done, goal) = (k >> bit >> 1, k >> bit);
            let leap = Frobenius::new(self.modulus, &power, done, 2, self.watch)?;
            sum = leap.apply(self.modulus, &sum, self.watch)?.plus(&sum);
            sum = (2 * done..goal).try_fold(sum, extend)?;
            if bit > 0 {
                let doubled = leap.apply(self.modulus, &power, self.watch)?;
                power = self.power_of_x(goal, (2 * done, &doubled))?;
            }
        }
        Ok(sum)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::Modulus;
    use crate::support::unwatched;
    use crate::{Field, Poly, RuntimePrimeField, SeededRng};

    #[test]
    fn a_ladder_of_any_reach_matches_repeated_powering() {
        let rng = &mut SeededRng::new(1);
        for field in [2, 3, 65537].map(|p| RuntimePrimeField::new(p).unwrap()) {
            let modulus = Modulus::new(Poly::random_monic(field.clone(), 20, rng));
            let a = Poly::random_monic(field.clone(), 19, rng);
            let next = |a: &Poly<_>| a.pow_mod(&field.order(), modulus.poly()).unwrap();
            let image = next(&Poly::x(field.clone()));
            unwatched(|watch| {
                let mut ladder = FrobeniusLadder::new(&modulus, &image, 40, watch)?;
                let (mut power, mut trace) = (image.clone(), a.clone());
                for k in 1..40 {
                    for reach in [1, 2, 5, 40] {
                        ladder.reach = reach;
                        assert_eq!(ladder.power_of_x(k, (1, &image))?, power);
                        assert_eq!(ladder.trace(&a, k)?, trace);
                    }
                    (power, trace) = (next(&power), next(&trace) + &a);
                }
                Ok(())
            });
        }
    }
}
