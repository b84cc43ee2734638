//! [`PolyModulus`]: the public face of the prepared moduli.

use alloc::sync::Arc;
use core::fmt;

use num_bigint::BigUint;

use super::bits::{BitModulus, Bits};
use super::{Modulus, Poly, form};
use crate::Error;
use crate::field::{Field, invert};
use crate::support::unwatched;

/// A polynomial f, prepared for arithmetic modulo it.
///
/// It keeps the reciprocal of f and its transforms, which `a * b % &f` and [`Poly::pow_mod`] work
/// out on every call. f need not be monic or irreducible. Operands may have any degree, and results
/// are reduced. Clones are cheap and share the tables.
///
/// ```
/// use berlekamp_rabin::{Poly, PolyModulus, PrimeField};
///
/// let x = Poly::x(PrimeField::<101>);
/// let ring = PolyModulus::new(&"x^2 - x - 1".parse()?)?;
/// assert_eq!(ring.pow(&x, &10u32.into())?, "55x + 34".parse()?);
///
/// let inverse = ring.inv(&x)?.expect("x is prime to the modulus");
/// assert_eq!(ring.mul(&x, &inverse)?, "1".parse()?);
/// assert_eq!(ring.compose(&"x^2".parse()?, &inverse)?, "2 - x".parse()?);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// Each operation gives [`Error::FieldMismatch`] if an operand is over another field than f.
#[derive(Clone)]
pub struct PolyModulus<F: Field>(Arc<Form<F>>);

enum Form<F: Field> {
    /// The modulus 1, which leaves only the residue 0.
    Unit(Poly<F>),
    Packed(Poly<F>, BitModulus),
    Dense(Modulus<F>),
}

impl<F: Field> PolyModulus<F> {
    /// Prepares `f`. That takes time O(M(n)), here or in the first operation.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if `f` is zero.
    pub fn new(f: &Poly<F>) -> Result<Self, Error> {
        Ok(Self(Arc::new(match f.degree() {
            None => return Err(Error::DivisionByZero),
            Some(0) => Form::Unit(f.monic()),
            Some(_) if form::packs(f.field()) => {
                Form::Packed(f.clone(), BitModulus::new(Bits::pack(f)))
            }
            Some(_) => Form::Dense(Modulus::new(f.monic())),
        })))
    }

    /// f, made monic.
    pub fn modulus(&self) -> &Poly<F> {
        match &*self.0 {
            Form::Unit(f) | Form::Packed(f, _) => f,
            Form::Dense(f) => f.poly(),
        }
    }

    /// The remainder of `a`, in time O(M(n)) for each n of its coefficients.
    pub fn reduce(&self, a: &Poly<F>) -> Result<Poly<F>, Error> {
        self.run([a], |_, [a]| a.clone(), |_, [a]| a.clone())
    }

    /// a·b, in time O(M(n)).
    pub fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Result<Poly<F>, Error> {
        self.run([a, b], |f, [a, b]| f.mul(a, b), |f, [a, b]| f.mul(a, b))
    }

    /// `a` to the power `exponent`, with 0⁰ = 1, in time O(M(n) log `exponent`).
    pub fn pow(&self, a: &Poly<F>, exponent: &BigUint) -> Result<Poly<F>, Error> {
        self.run(
            [a],
            |f, [a]| unwatched(|watch| f.pow(a, exponent, watch)),
            |f, [a]| unwatched(|watch| f.pow(a, exponent, watch)),
        )
    }

    /// 1/a, or `None` if `a` has a factor in common with f, in time O(M(n) log n).
    pub fn inv(&self, a: &Poly<F>) -> Result<Option<Poly<F>>, Error> {
        let (f, a) = (self.modulus(), self.reduce(a)?);
        if f.deg() == 0 {
            return Ok(Some(a));
        }
        let (constant, _, cofactor) = f.partial_extended_gcd(&a, 1)?;
        Ok(constant.leading_coeff().map(|c| cofactor.scaled(&invert(f.field(), c))))
    }

    /// The value of `outer` at `inner`, at the cost of [`Poly::compose_mod`].
    pub fn compose(&self, outer: &Poly<F>, inner: &Poly<F>) -> Result<Poly<F>, Error> {
        // Its table of powers costs far more than preparing the modulus again.
        outer.compose_mod(inner, self.modulus())
    }

    /// Reduces the operands, and runs the operation that suits the form.
    fn run<const N: usize>(
        &self,
        operands: [&Poly<F>; N],
        packed: impl FnOnce(&BitModulus, [&Bits; N]) -> Bits,
        dense: impl FnOnce(&Modulus<F>, [&Poly<F>; N]) -> Poly<F>,
    ) -> Result<Poly<F>, Error> {
        operands.iter().try_for_each(|a| self.modulus().check_same_field(a))?;
        let field = self.modulus().field();
        Ok(match &*self.0 {
            Form::Unit(_) => Poly::zero(field.clone()),
            Form::Packed(_, f) => {
                packed(f, operands.map(|a| f.reduce(&Bits::pack(a))).each_ref()).unpack(field)
            }
            Form::Dense(f) => {
                // A reduced operand is passed as it is, so that a square is seen to be one.
                let reduced = operands.map(|a| (a.deg() >= f.degree()).then(|| f.reduce(a)));
                dense(f, core::array::from_fn(|i| reduced[i].as_ref().unwrap_or(operands[i])))
            }
        })
    }
}

impl<F: Field> fmt::Debug for PolyModulus<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PolyModulus").field(self.modulus()).finish()
    }
}
