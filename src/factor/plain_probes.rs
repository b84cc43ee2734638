//! The search by degree, where it is too short for batches and giant steps to pay.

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
    /// Up to this degree there is nothing to find.
    sieved: usize,
}

impl<'a, P: Form> PlainProbes<'a, P> {
    /// Starts from `image` = x^q, if the modulus is of such a degree.
    pub fn new(modulus: &'a P::Modulus, image: &P, sieved: usize) -> Option<Self> {
        modulus.poly().is_low().then(|| Self {
            modulus,
            x: image.monomial(1),
            power: image.clone(),
            map: None,
            degree: 0,
            sieved,
        })
    }

    /// The next d with the gcd of its probe and `f`, unless d is above half the degree of `f`.
    pub fn next(&mut self, f: &P, watch: Watch<'_>) -> Result<Option<(P, usize)>, Cancelled> {
        let next = self.degree.max(self.sieved) + 1;
        if 2 * next > f.deg() {
            return Ok(None);
        }
        for degree in self.degree.max(1)..next {
            if degree == 1 {
                self.map =
                    Some(Frobenius::new(self.modulus, &self.power, 1, f.deg() / 2 - 1, watch)?);
            }
            let map = self.map.as_ref().expect("the second probe made it");
            self.power = map.apply(self.modulus, &self.power, watch)?;
        }
        self.degree = next;
        Ok(Some((f.gcd(&self.power.clone().minus(&self.x), watch)?, self.degree)))
    }
}
