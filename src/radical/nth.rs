//! n-th roots for any n.

use alloc::format;
use alloc::vec::Vec;

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::cube::has_cube_tables;
use super::square::binary_sqrt;
use super::tonelli_shanks::{SylowTables, Windows};
use super::units::with_units;
use super::{Radical, is_square, sqrt};
use crate::Error;
use crate::field::{Field, Order, check};
use crate::support::Stream;

/// The most roots that [`nth_roots`] lists.
const MAX_ROOTS: u64 = 1 << 24;

/// An n-th root of `a`, or `None` if it has none.
///
/// Equal inputs give the same root, but it need not be the least: there can be q − 1 of them. It
/// costs an exponentiation for each prime factor of n, and about √ℓ products for each prime ℓ
/// that divides n, and divides q − 1 more often.
///
/// ```
/// use berlekamp_rabin::{Fp, PrimeField, nth_root};
///
/// let root = nth_root(&PrimeField::<101>, &Fp::from(32), 5)?.expect("2 is one");
/// assert_eq!(root.pow(5), Fp::from(32));
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// - [`Error::InvalidArgument`] if n is 0, and [`Error::NotInField`] if `a` is not in the field.
/// - [`Error::LimitExceeded`] if a root needs a hard discrete logarithm: if such an ℓ is above 2^50.
pub fn nth_root<F: Field>(field: &F, a: &F::Elem, n: u64) -> Result<Option<F::Elem>, Error> {
    nth_root_big(field, a, &n.into())
}

/// [`nth_root`] for an n of any size. It gives the same root where both apply.
///
/// ```
/// use berlekamp_rabin::{Field, Fp, PrimeField, nth_root_big, num_bigint::BigUint};
///
/// let (field, n) = (PrimeField::<101>, BigUint::from(5u32).pow(40));
/// let root = nth_root_big(&field, &Fp::from(10), &n)?.expect("10 has order 4");
/// assert_eq!(field.pow(&root, &n), Fp::from(10));
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// Those of [`nth_root`].
pub fn nth_root_big<F: Field>(
    field: &F,
    a: &F::Elem,
    n: &BigUint,
) -> Result<Option<F::Elem>, Error> {
    check_radical(field, a, n)?;
    kept_root(field, a, n).map_or_else(|| Radical::new(field, n.clone()).root(field, a), Ok)
}

/// Every n-th root of `a`, ascending: none, or gcd(n, q − 1) of them, or only 0.
///
/// ```
/// use berlekamp_rabin::{Fp, PrimeField, nth_roots};
///
/// let roots = nth_roots(&PrimeField::<13>, &Fp::from(3), 4)?;
/// assert_eq!(roots, [2, 3, 10, 11].map(Fp::from));
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// Those of [`nth_root`], and [`Error::LimitExceeded`] if there are more than 2^24 roots.
pub fn nth_roots<F: Field>(field: &F, a: &F::Elem, n: u64) -> Result<Vec<F::Elem>, Error> {
    let Some(root) = nth_root(field, a, n)? else { return Ok(Vec::new()) };
    if field.is_zero(a) {
        return Ok([root].into());
    }
    let mut radical = Radical::new(field, n.into());
    check_count(radical.count())?;
    let mut roots = Vec::new();
    radical.push_conjugates(field, root, &mut roots);
    roots.sort_unstable();
    Ok(roots)
}

/// What [`Radical::root`] gives for n = 2 or 3, if the field has a quicker way to the same root.
///
/// `Radical` makes its tables anew for each n, where `sqrt` and `cbrt` keep theirs with the field.
fn kept_root<F: Field>(field: &F, a: &F::Elem, n: &BigUint) -> Option<Option<F::Elem>> {
    let order = Order::of(field);
    Some(match n.to_u8()? {
        _ if field.is_zero(a) || *a == field.one() => Some(a.clone()),
        2 if order.is_even() => Some(binary_sqrt(field, a)),
        // The root is a^((q + 1)/4), the one of the two that is itself a square.
        2 if order.twos() == 1 && field.degree() > 1 => sqrt(field, a, &mut Stream::fixed())
            .map(|root| if is_square(field, &root) { root } else { field.neg(&root) }),
        2 if Windows::beat_peralta(field, 2, order.twos()) => {
            with_units!(field, |units| SylowTables::kept::<F, 2>(field, units).root(units, 2, a))
        }
        3 if has_cube_tables(field) => {
            with_units!(field, |units| SylowTables::kept::<F, 3>(field, units).root(units, 3, a))
        }
        _ => return None,
    })
}

fn check_radical<F: Field>(field: &F, a: &F::Elem, n: &BigUint) -> Result<(), Error> {
    check(field, a)?;
    if n.is_zero() {
        return Err(Error::invalid("a 0th root is not defined; n must be at least 1"));
    }
    Ok(())
}

fn check_count(count: &BigUint) -> Result<(), Error> {
    if *count <= MAX_ROOTS.into() {
        return Ok(());
    }
    Err(Error::limit(format!(
        "there are {count} roots and the limit is {MAX_ROOTS}; nth_root gives one"
    )))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{BinaryField, ExtensionField, RuntimePrimeField};

    fn check_field<F: Field>(field: &F) {
        let stream = &mut Stream::fixed();
        for n in [2u32, 3].map(BigUint::from) {
            for _ in 0..8 {
                let a = field.random(stream);
                for a in [field.pow(&a, &n), a] {
                    let general = Radical::new(field, n.clone()).root(field, &a).unwrap();
                    assert_eq!(kept_root(field, &a, &n), Some(general), "{n} {field:?}");
                }
            }
        }
    }

    #[test]
    fn the_kept_tables_give_the_same_root_as_the_general_method() {
        let gf = |p| RuntimePrimeField::new(p).unwrap();
        for p in [2, 3, 5, 7, 19, 109, 65537, 998_244_353, (1 << 61) - 1, (5 << 55) + 1] {
            check_field(&gf(p));
        }
        for (p, k) in [(7, 2), (7, 3), (1019, 3), (1021, 3)] {
            check_field(&ExtensionField::with_degree(gf(p), k).unwrap());
        }
        check_field(&BinaryField::<u16>::with_degree(12).unwrap());
    }
}
