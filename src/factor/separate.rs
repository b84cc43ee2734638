//! Splits a square-free polynomial by a *separator*: a residue that is a constant modulo each
//! irreducible factor, and not the same constant for all.

use alloc::vec;
use alloc::vec::Vec;

use super::Tuned;
use super::echelon::Echelon;
use crate::poly::form::Residues;
use crate::roots::distinct_roots;
use crate::support::{Cancelled, Stream, Watch, parallel};

/// Finding all the values costs about as much for each factor as this many bits of an exponent.
const BITS_PER_FACTOR: u64 = 3;

/// Two or more proper factors whose product is the modulus, which has at most `count` irreducible
/// ones. Chooses the method.
#[inline(never)]
pub(super) fn separate<P: Tuned>(
    modulus: &P::Modulus,
    separator: &P,
    count: usize,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<P>, Cancelled> {
    let f = modulus.poly();
    if count as u64 <= f.order().q.bits() / BITS_PER_FACTOR {
        return by_values(modulus, separator, stream, watch);
    }
    loop {
        let half = f.gcd(&splitting_residue(modulus, separator, stream, watch)?, watch)?;
        if (1..f.deg()).contains(&half.deg()) {
            return Ok(vec![f.div_exact(&half), half]);
        }
    }
}

/// A residue that is zero for a random half or so of the separator's values.
fn splitting_residue<P: Tuned>(
    modulus: &P::Modulus,
    separator: &P,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<P, Cancelled> {
    let (order, scalar) = (separator.order(), separator.random(1, stream));
    if order.is_even() {
        // The trace to GF(2) is zero on half of the field.
        let a = separator.times(&scalar);
        let extend = |sum: P, _| watch.poll().map(|()| modulus.square(&sum).plus(&a));
        (1..order.q.bits() - 1).try_fold(a.clone(), extend)
    } else {
        // Euler's criterion.
        let character = modulus.pow(&scalar.plus(separator), &(&order.q >> 1), watch)?;
        Ok(character.minus(&separator.monomial(0)))
    }
}

/// One factor for each value. The values are the roots of the separator's minimal polynomial
/// (Zassenhaus), which is far shorter than the modulus.
fn by_values<P: Tuned>(
    modulus: &P::Modulus,
    separator: &P,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<P>, Cancelled> {
    let mut rest = modulus.poly().clone();
    let (mut echelon, mut power) = (Echelon::new(rest.deg()), rest.monomial(0));
    let minimal = loop {
        if let Some(relation) = echelon.push(power.clone()) {
            break relation;
        }
        power = modulus.mul(&power, separator);
        watch.poll()?;
    };
    let (mut pieces, x) = (Vec::new(), rest.monomial(1));
    for x_minus_value in
        minimal.linear_factors(|f| distinct_roots(f, stream, watch))?.into_iter().skip(1)
    {
        let piece = rest.gcd(&x_minus_value.minus(&x).plus(separator), watch)?;
        rest = rest.div_exact(&piece);
        pieces.push(piece);
    }
    pieces.push(rest);
    Ok(pieces)
}

/// All that `split` makes of `pieces`. Each has a stream of its own, whichever thread takes it.
pub(super) fn split_each<P: Tuned>(
    pieces: Vec<P>,
    stream: &mut Stream,
    split: impl Fn(P, &mut Stream) -> Result<Vec<P>, Cancelled> + Send + Sync,
) -> Result<Vec<P>, Cancelled> {
    let n = pieces.iter().map(P::deg).sum::<usize>();
    let worthwhile = pieces[0].costs(n).worth_a_thread(pieces[0].order().q.bits() as usize);
    let tasks = pieces.into_iter().map(|piece| (piece, stream.fork()));
    let results = parallel::map(worthwhile, tasks, |(piece, mut stream)| split(piece, &mut stream));
    let mut all = Vec::new();
    for factors in results {
        all.append(&mut factors?);
    }
    Ok(all)
}
