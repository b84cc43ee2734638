//! Square roots, by the strategy that [`choose`] picks, and the test for a square.

use alloc::vec::Vec;

use super::choose::{SqrtStrategy, choose};
use super::tonelli_shanks::{self, SylowTables};
use super::units::with_units;
use super::{is_power, peralta};
use crate::field::{Bulk, Field, Kind, Order};
use crate::support::Stream;

/// The least square root of `a`, if it has any.
#[inline(never)]
pub(crate) fn least_sqrt<F: Field>(field: &F, a: &F::Elem, stream: &mut Stream) -> Option<F::Elem> {
    let root = sqrt_by(choose(field), field, a, stream)?;
    Some(field.neg(&root).min(root))
}

/// Either square root of `a`, if it has any.
#[inline]
fn sqrt_by<F: Field>(
    strategy: SqrtStrategy,
    field: &F,
    a: &F::Elem,
    stream: &mut Stream,
) -> Option<F::Elem> {
    if field.is_zero(a) {
        return Some(field.zero());
    }
    if const { !Kind::of::<F>().has_odd_orders() } {
        return Some(binary_sqrt(field, a));
    }
    match strategy {
        SqrtStrategy::Linear => Some(binary_sqrt(field, a)),
        SqrtStrategy::Subfield => field.bulk().subfield()?.sqrt(a, stream),
        SqrtStrategy::TonelliShanks => {
            with_units!(field, |units| tonelli_shanks::sqrt(field, units, a))
        }
        SqrtStrategy::Tables => {
            with_units!(field, |units| SylowTables::kept::<F, 2>(field, units).root(units, 2, a))
        }
        SqrtStrategy::Peralta => peralta::sqrt(field, a, stream),
    }
}

/// The one square root in characteristic 2: a^(q/2), unless the field has a quicker way.
pub(super) fn binary_sqrt<F: Field>(field: &F, a: &F::Elem) -> F::Elem {
    field.bulk().binary_sqrt(a).unwrap_or_else(|| field.pow(a, &(&Order::of(field).q >> 1u32)))
}

/// Either square root of each of `values`, where it has any.
///
/// Tonelli–Shanks raises every value to the same power, so those powers run side by side.
pub(crate) fn sqrt_each<F: Field>(
    field: &F,
    values: &[F::Elem],
    stream: &mut Stream,
) -> Vec<Option<F::Elem>> {
    let strategy = choose(field);
    let is_one_power = strategy == SqrtStrategy::TonelliShanks && Order::of(field).twos() == 1;
    if const { Kind::of::<F>().has_odd_orders() }
        && (strategy == SqrtStrategy::Tables || is_one_power)
    {
        with_units!(field, |units| SylowTables::kept::<F, 2>(field, units)
            .sqrt_each(field, units, values))
    } else {
        values.iter().map(|a| least_sqrt(field, a, stream)).collect()
    }
}

/// Whether `a` is a square, zero included: by the field's own test, or else by Euler's criterion.
#[inline]
pub(crate) fn is_square_element<F: Field>(field: &F, a: &F::Elem) -> bool {
    field.bulk().is_square(a).unwrap_or_else(|| {
        let order = Order::of(field);
        order.is_even() || is_power(field, a, &(&order.q >> 1u32))
    })
}

#[cfg(test)]
mod tests {
    use SqrtStrategy::*;

    use super::*;
    use crate::{BigPrimeField, BinaryField, ExtensionField, RuntimePrimeField};

    fn gf(p: u64) -> RuntimePrimeField {
        RuntimePrimeField::new(p).unwrap()
    }

    fn big(prime: &str) -> BigPrimeField<4> {
        prime.parse().unwrap()
    }

    /// Checks the roots of squares, and of other elements against Euler's criterion.
    fn check<F: Field>(field: &F, strategies: &[SqrtStrategy]) {
        let stream = &mut Stream::fixed();
        let mut values = Vec::from([field.zero(), field.one(), field.integer(-1)]);
        values.extend((0..6).map(|_| field.random(stream)));
        values.extend((0..3).map(|_| field.square(&field.random(stream))));
        let half = field.order() >> 1u32;
        let check_root = |a: &F::Elem, root: Option<F::Elem>| {
            let is_square = Order::of(field).is_even() || is_power(field, a, &half);
            assert_eq!(root.map(|root| field.square(&root)), is_square.then(|| a.clone()));
            assert_eq!(is_square_element(field, a), is_square);
        };
        for (&strategy, a) in strategies.iter().flat_map(|s| values.iter().map(move |a| (s, a))) {
            check_root(a, sqrt_by(strategy, field, a, stream));
        }
        // The first batches find the field new, and the last finds it warm.
        for _ in 0..2 {
            for (a, root) in values.iter().zip(sqrt_each(field, &values, stream)) {
                check_root(a, root);
            }
        }
    }

    #[test]
    fn every_strategy_finds_the_roots_of_squares_and_of_nothing_else() {
        let general = [TonelliShanks, Tables, Peralta];
        for p in [3, 5, 17, 41, 65537, 998_244_353, (1 << 61) - 1, (5 << 55) + 1, u64::MAX - 58] {
            check(&gf(p), &general);
        }
        for prime in ["2^255 - 19", "2^127 - 1", "2^224 - 2^96 + 1"] {
            check(&big(prime), &general);
        }
        let extension = ExtensionField::with_degree(gf(65537), 2).unwrap();
        check(&extension, &[Subfield, TonelliShanks, Tables, Peralta]);
        check(&gf(2), &[Linear]);
        check(&BinaryField::<u16>::with_degree(13).unwrap(), &[Linear]);
    }

    /// The strategies of a field's first and hundredth square roots.
    fn first_and_later<F: Field>(field: F) -> [SqrtStrategy; 2] {
        let choices: Vec<_> = (0..100).map(|_| choose(&field)).collect();
        [choices[0], choices[99]]
    }

    #[test]
    fn a_field_builds_tables_only_after_use_and_peralta_serves_many_twos() {
        assert_eq!(first_and_later(gf(11)), [TonelliShanks; 2]);
        assert_eq!(first_and_later(gf(1_000_033)), [TonelliShanks, Tables]);
        assert_eq!(first_and_later(gf((5 << 55) + 1)), [Peralta, Tables]);
        assert_eq!(first_and_later(big("2^251 + 17*2^192 + 1")), [Peralta, Tables]);
        assert_eq!(first_and_later(gf(2)), [Linear; 2]);
        let extension = ExtensionField::with_degree(gf(65537), 2).unwrap();
        assert_eq!(first_and_later(extension), [Subfield; 2]);
    }
}
