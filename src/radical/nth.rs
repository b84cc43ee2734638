//! n-th roots for any n.

use alloc::format;
use alloc::vec::Vec;

use num_bigint::BigUint;
use num_traits::Zero;

use super::Radical;
use crate::Error;
use crate::field::{Field, check};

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
    radical(field, a, n.clone())?.root(field, a)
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
    let mut radical = radical(field, a, n.into())?;
    let Some(root) = radical.root(field, a)? else { return Ok(Vec::new()) };
    if field.is_zero(a) {
        return Ok([root].into());
    }
    check_count(radical.count())?;
    let mut roots = Vec::new();
    radical.push_conjugates(field, root, &mut roots);
    roots.sort_unstable();
    Ok(roots)
}

fn radical<F: Field>(field: &F, a: &F::Elem, n: BigUint) -> Result<Radical<F::Elem>, Error> {
    check(field, a)?;
    if n.is_zero() {
        return Err(Error::invalid("a 0th root is not defined; n must be at least 1"));
    }
    Ok(Radical::new(field, n))
}

fn check_count(count: &BigUint) -> Result<(), Error> {
    if *count <= MAX_ROOTS.into() {
        return Ok(());
    }
    Err(Error::limit(format!(
        "there are {count} roots and the limit is {MAX_ROOTS}; nth_root gives one"
    )))
}
