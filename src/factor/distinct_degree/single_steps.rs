//! The search by degree, where it is too short for intervals and giant steps to pay.

use super::depth::Depth;
use crate::factor::Tuned;
use crate::factor::frobenius::Frobenius;
use crate::poly::form::Residues;
use crate::support::{Cancelled, Watch};

/// x^(q^d) − x for d = 1, 2, 3, …, each with a gcd of its own.
pub(crate) struct SingleSteps<'a, P: Tuned> {
    modulus: &'a P::Modulus,
    x: P,
    /// x^(q^d), and the map that takes it on, from the second step.
    power: P,
    map: Option<Frobenius<P>>,
    degree: usize,
    depth: Depth,
}

impl<'a, P: Tuned> SingleSteps<'a, P> {
    /// Starts from `image` = x^q, if the modulus is of such a degree.
    pub fn new(modulus: &'a P::Modulus, image: &P, depth: Depth) -> Option<Self> {
        modulus.poly().takes_single_steps().then(|| Self {
            modulus,
            x: image.monomial(1),
            power: image.clone(),
            map: None,
            degree: 1,
            depth,
        })
    }

    /// The next d with gcd(`f`, x^(q^d) − x), unless `f` has no proper factor left.
    pub fn next(&mut self, f: &P, watch: Watch<'_>) -> Result<Option<(P, usize)>, Cancelled> {
        let Some(limit) = self.depth.limit(f, watch)? else { return Ok(None) };
        self.depth.reached += 1;
        // After a sieve, the first call passes several degrees at once.
        for degree in self.degree..self.depth.reached {
            if degree == 1 {
                self.map = Some(Frobenius::new(self.modulus, &self.power, 1, limit - 1, watch)?);
            }
            let map = self.map.as_ref().expect("the second step made it");
            self.power = map.apply(self.modulus, &self.power, watch)?;
        }
        self.degree = self.depth.reached;
        Ok(Some((f.gcd(&self.power.clone().minus(&self.x), watch)?, self.degree)))
    }
}
