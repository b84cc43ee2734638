//! The order of x modulo a polynomial: the period of a shift register or of a CRC.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use crate::integer::{GroupElement, GroupOrder, check_given_primes, product_of_powers};
use crate::support::Stream;
use crate::{Error, Field, Poly, factor, is_irreducible};

/// The least e ≥ 1 such that `f` divides xᵉ − 1: the period of the shift register that `f` defines.
///
/// `f` may be reducible and have repeated factors.
///
/// ```
/// use berlekamp_rabin::{Poly, PrimeField, order_of_x};
///
/// let f = Poly::from_integers(PrimeField::<2>, &[1, 1, 1, 1, 1]);
/// assert_eq!(order_of_x(&f)?, 5u32.into());
/// assert_eq!(order_of_x(&f.pow(3))?, 20u32.into());
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidArgument`] if x divides `f`, for then there is no such e.
///
/// A factor of degree n over GF(q) calls for those primes of qⁿ − 1 that divide the answer. They are
/// found whenever qⁿ ≤ 2^128, and often far beyond, since the number falls into cyclotomic parts. If
/// a part that matters resists a bounded search by Pollard's rho and elliptic curves, the error is
/// [`Error::LimitExceeded`]: give its primes to [`order_of_x_given`]. There is no sieve.
///
/// # Cost
/// That of [`factor`], a few powers modulo `f` for each prime, and up to a few seconds for each
/// part that is hard to split.
pub fn order_of_x<F: Field>(f: &Poly<F>) -> Result<BigUint, Error> {
    order_of_x_given(f, &[])
}

/// [`order_of_x`], with the help of some prime factors of the numbers qⁿ − 1.
///
/// The list need not be complete, and primes that divide none of the numbers do no harm.
/// [`is_primitive_given`] has an example.
///
/// # Errors
/// As for [`order_of_x`], and [`Error::InvalidArgument`] if one of `primes` is not prime. Every one
/// is checked, whether it matters or not, so one of more than 16,384 bits is
/// [`Error::LimitExceeded`] unless it is a Mersenne number 2ⁿ − 1 with n below 6,972,594.
pub fn order_of_x_given<F: Field>(f: &Poly<F>, primes: &[BigUint]) -> Result<BigUint, Error> {
    check_given_primes(primes)?;
    let field = f.field();
    if field.is_zero(&f.coeff(0)) {
        return Err(Error::invalid("x divides the polynomial, so no power of x is 1 modulo it"));
    }
    let factors = factor(f, &mut Stream::fixed())?.into_factors();
    let mut order = BigUint::one();
    // Modulo each irreducible of degree n, and so modulo their product, the order divides qⁿ − 1.
    for alike in factors.chunk_by(|(g, _), (h, _)| g.deg() == h.deg()) {
        let product = alike.iter().fold(Poly::one(field.clone()), |product, (g, _)| product * g);
        let units = unit_group_order(field, alike[0].0.deg(), primes);
        let found = units.primes_of_order(&UnitModulo::x(&product));
        let found =
            found.map_err(|obstacle| obstacle.error(Some("pass them to `order_of_x_given`")))?;
        order = order.lcm(&product_of_powers(&found));
    }
    // xᵉ − 1 is square-free when e is prime to p, and x^(ep) − 1 is its p-th power.
    let multiplicity = BigUint::from(factors.iter().map(|&(_, m)| m).max().unwrap_or(1));
    let mut power = BigUint::one();
    while power < multiplicity {
        power *= field.characteristic();
    }
    Ok(order * power)
}

/// Whether `f`, of degree n over GF(q), is irreducible and x has order qⁿ − 1 modulo it.
///
/// Its shift register then runs through every non-zero state. `f` need not be monic.
///
/// ```
/// use berlekamp_rabin::{Poly, PrimeField, is_primitive};
///
/// assert!(is_primitive(&Poly::from_integers(PrimeField::<2>, &[1, 1, 0, 0, 1]))?);
/// assert!(!is_primitive(&Poly::from_integers(PrimeField::<2>, &[1, 1, 1, 1, 1]))?);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::LimitExceeded`] if qⁿ − 1 cannot be factored, which never happens up to 2^128: see
/// [`order_of_x`], which also gives the cost, and [`is_primitive_given`].
pub fn is_primitive<F: Field>(f: &Poly<F>) -> Result<bool, Error> {
    is_primitive_given(f, &[])
}

/// [`is_primitive`], with the help of some prime factors of qⁿ − 1. The list need not be complete.
///
/// ```
/// use berlekamp_rabin::{Poly, PrimeField, is_primitive_given};
///
/// // 2^11 − 1 = 23 · 89.
/// let f = Poly::from_integers(PrimeField::<2>, &[1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1]);
/// assert!(is_primitive_given(&f, &[23u32.into(), 89u32.into()])?);
/// assert!(is_primitive_given(&f, &[2047u32.into()]).is_err());
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidArgument`] if one of `primes` is not prime, and [`Error::LimitExceeded`] as for
/// [`order_of_x_given`].
pub fn is_primitive_given<F: Field>(f: &Poly<F>, primes: &[BigUint]) -> Result<bool, Error> {
    check_given_primes(primes)?;
    if f.field().is_zero(&f.coeff(0)) || !is_irreducible(f) {
        return Ok(false);
    }
    let verdict = unit_group_order(f.field(), f.deg(), primes).is_generator(&UnitModulo::x(f));
    verdict.map_err(|obstacle| obstacle.error(Some("pass them to `is_primitive_given`")))
}

/// qⁿ − 1.
fn unit_group_order<F: Field>(field: &F, n: usize, primes: &[BigUint]) -> GroupOrder {
    GroupOrder::of_units(&field.characteristic(), n * field.degree(), primes)
}

/// A unit modulo a polynomial of positive degree.
struct UnitModulo<'a, F: Field> {
    residue: Poly<F>,
    modulus: &'a Poly<F>,
}

impl<'a, F: Field> UnitModulo<'a, F> {
    fn x(modulus: &'a Poly<F>) -> Self {
        Self { residue: Poly::x(modulus.field().clone()) % modulus, modulus }
    }
}

impl<F: Field> GroupElement for UnitModulo<'_, F> {
    fn is_identity(&self) -> bool {
        self.residue.coeffs() == [self.modulus.field().one()]
    }

    fn pow(&self, exponent: &BigUint) -> Self {
        let residue = self.residue.pow_mod(exponent, self.modulus);
        Self { residue: residue.expect("the modulus is not zero"), modulus: self.modulus }
    }
}
