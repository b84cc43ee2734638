//! The search by degree, where it is too short for batches and giant steps to pay.

use super::depth::Depth;
use super::frobenius::Frobenius;
use crate::poly::form::{Form, Residues};
use crate::support::{Cancelled, Watch};

/// x^(q^d) − x for d = 1, 2, 3, …, each with a gcd of its own.
pub(crate) struct PlainProbes<'a, P: Form> {
    modulus: &'a P::Modulus,
    x: P,
    /// x^(q^d), and the map that takes it on, from the second probe.
    power: P,
    map: Option<Frobenius<P>>,
    degree: usize,
    depth: Depth,
}

impl<'a, P: Form> PlainProbes<'a, P> {
    /// Starts from `image` = x^q, if the modulus is of such a degree.
    pub fn new(modulus: &'a P::Modulus, image: &P, depth: Depth) -> Option<Self> {
        modulus.poly().is_low().then(|| Self {
            modulus,
            x: image.monomial(1),
            power: image.clone(),
            map: None,
            degree: 1,
            depth,
        })
    }

    /// The next d with the gcd of its probe and `f`, unless `f` has no proper factor left.
    pub fn next(&mut self, f: &P, watch: Watch<'_>) -> Result<Option<(P, usize)>, Cancelled> {
        let Some(limit) = self.depth.limit(f, watch)? else { return Ok(None) };
        self.depth.reached += 1;
        for degree in self.degree..self.depth.reached {
            if degree == 1 {
                self.map = Some(Frobenius::new(self.modulus, &self.power, 1, limit - 1, watch)?);
            }
            let map = self.map.as_ref().expect("the second probe made it");
            self.power = map.apply(self.modulus, &self.power, watch)?;
        }
        self.degree = self.depth.reached;
        Ok(Some((f.gcd(&self.power.clone().minus(&self.x), watch)?, self.degree)))
    }
}
