//! A whole transform modulo one prime, in an order that suits the cache.

use super::arithmetic::{ResidueForm, on_residues};
use super::butterfly::{FORWARD, all_layers, thirds, two_layers};
use super::prime::{NttPrime, NttTwiddles};
use super::{PARALLEL_LEN, TASK_LEN};
use crate::kernel::Cpu;
use crate::kernel::arrays::InlineMap;
use crate::kernel::transform::spectrum::quarters;
use crate::support::parallel;

/// A block up to this long, 16 KiB, goes through all its layers while it is in the first cache.
const CACHED_LEN: usize = 1 << 11;

#[derive(Clone, Copy)]
pub(super) struct RowTransform<'a> {
    pub cpu: Cpu,
    pub prime: &'a NttPrime,
    /// Modulo x^n + 1, which is the second block of a transform twice as long.
    pub is_negacyclic: bool,
    pub twiddles: &'a NttTwiddles,
}

impl RowTransform<'_> {
    /// Transforms `data`, whose length is 2^k or 3·2^k, in place.
    pub fn run<const DIRECTION: bool>(self, data: &mut [u64]) {
        if data.len().is_power_of_two() {
            return self.power_of_two::<DIRECTION>(data);
        }
        let [powers, squares] = &self.twiddles.cube_roots;
        let (long, third) = (data.len() >= PARALLEL_LEN, data.len() / 3);
        // With y = x^(n/3), y³ + 1 is −((−y)³ − 1). So negating the middle third, which puts −y for
        // y, lets the cyclic split into thirds serve a negacyclic transform.
        let change_signs =
            |data: &mut [u64]| self.negate_if_negacyclic(&mut data[third..2 * third]);
        let top_layer = |data: &mut [u64]| {
            on_residues!(self.cpu, &self.prime.modulus, |m| thirds::<_, DIRECTION>(
                m,
                data,
                [powers, squares]
            ));
        };
        if DIRECTION == FORWARD {
            change_signs(data);
            top_layer(data);
        }
        parallel::for_each(long, data.chunks_mut(third), |data| {
            self.power_of_two::<DIRECTION>(data)
        });
        if DIRECTION != FORWARD {
            top_layer(data);
            change_signs(data);
        }
    }

    fn negate_if_negacyclic(self, data: &mut [u64]) {
        if self.is_negacyclic {
            let p = self.prime.modulus.p;
            ResidueForm::of(self.cpu, p).negate(data, p);
        }
    }

    fn power_of_two<const DIRECTION: bool>(self, data: &mut [u64]) {
        self.block::<DIRECTION>(data, self.is_negacyclic.into());
        if DIRECTION != FORWARD && self.twiddles.inverse.is_none() {
            // Going back with the forward twiddles has given f(1/x). As x⁻ⁱ = ±x^(n − i), reversing
            // all but the constant term gives f.
            data[1..].reverse();
            self.negate_if_negacyclic(&mut data[1..]);
        }
    }

    /// All the layers of block number `index` of its layer, whose halves are the blocks 2·`index`
    /// and 2·`index` + 1 of the next. It goes depth first, so that each block is finished while it
    /// is in whichever cache holds it.
    pub fn block<const DIRECTION: bool>(self, data: &mut [u64], index: usize) {
        debug_assert!(data.len().is_power_of_two());
        let p = &self.prime.modulus;
        let NttTwiddles { forward, inverse, .. } = self.twiddles;
        let w = inverse.as_ref().filter(|_| DIRECTION != FORWARD).unwrap_or(forward);
        if data.len() <= CACHED_LEN {
            return on_residues!(self.cpu, p, |m| all_layers::<_, DIRECTION>(m, data, w, index));
        }
        let long = data.len() >= PARALLEL_LEN;
        let top_layers = |data: &mut [u64]| {
            let [a, b, c, d] = quarters(data).inline_map(|quarter| quarter.chunks_mut(TASK_LEN));
            let w = [w[index], w[2 * index], w[2 * index + 1]];
            parallel::for_each(long, a.zip(b).zip(c.zip(d)), |((a, b), (c, d))| {
                on_residues!(self.cpu, p, |m| two_layers::<_, DIRECTION>(m, [a, b, c, d], w));
            });
        };
        if DIRECTION == FORWARD {
            top_layers(data);
        }
        parallel::for_each(long, quarters(data).into_iter().zip(4 * index..), |(data, index)| {
            self.block::<DIRECTION>(data, index);
        });
        if DIRECTION != FORWARD {
            top_layers(data);
        }
    }
}
