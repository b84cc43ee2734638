//! [`PolyModulus`]: arithmetic modulo one polynomial, prepared once.

use alloc::borrow::Cow;
use alloc::sync::Arc;
use core::fmt;

use num_bigint::BigUint;

use super::bits::{BitModulus, Bits};
use super::engine::{ByIndex, Engine};
use super::form::{self, Form, Residues};
use super::{Modulus, Poly};
use crate::Error;
use crate::field::{Field, Kind, RuntimePrimeField, invert};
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
pub struct PolyModulus<F: Field>(Arc<AnyModulus<F>>);

/// The modulus, in the form that suits its field.
enum AnyModulus<F: Field> {
    /// The modulus 1, which leaves only the residue 0.
    Unit(Poly<F>),
    Packed(Poly<F>, BitModulus),
    Dense(Modulus<F>),
    /// A user's own prime below 2^64, moved to the word kernels.
    Words(Poly<F>, PolyModulus<RuntimePrimeField>),
}

/// What to do with the reduced operands.
#[derive(Clone, Copy)]
enum Operation<'a> {
    Nothing,
    Product,
    Power(&'a BigUint),
}

impl Operation<'_> {
    fn apply<P: Form>(self, modulus: &P::Modulus, a: &P, b: &P) -> P {
        // A reduced operand is passed as it is, so that a square is seen to be one.
        let reduced = |a| match P::deg(a) < modulus.poly().deg() {
            true => Cow::Borrowed(a),
            false => Cow::Owned(modulus.reduce(a)),
        };
        match self {
            Self::Nothing => modulus.reduce(a),
            Self::Product => modulus.mul(&reduced(a), &reduced(b)),
            Self::Power(exponent) => unwatched(|watch| modulus.pow(&reduced(a), exponent, watch)),
        }
    }
}

impl<F: Field> PolyModulus<F> {
    /// Prepares `f`. That takes time O(M(n)), here or in the first operation.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if `f` is zero.
    pub fn new(f: &Poly<F>) -> Result<Self, Error> {
        f.check_divisor(f)?;
        let f = f.monic();
        let prepared = if f.deg() == 0 {
            AnyModulus::Unit(f)
        } else if form::packs(f.field()) {
            let packed = BitModulus::new(Bits::pack(&f));
            AnyModulus::Packed(f, packed)
        } else if const { may_move::<F>() }
            && let Some(engine) = ByIndex::new(f.field())
        {
            let words = PolyModulus::new(&engine.import_poly(&f))?;
            AnyModulus::Words(f.clone(), words)
        } else {
            AnyModulus::Dense(Modulus::new(f))
        };
        Ok(Self(Arc::new(prepared)))
    }

    /// f, made monic.
    pub fn modulus(&self) -> &Poly<F> {
        match &*self.0 {
            AnyModulus::Unit(f) | AnyModulus::Packed(f, _) | AnyModulus::Words(f, _) => f,
            AnyModulus::Dense(f) => f.poly(),
        }
    }

    /// The remainder of `a`, in time O(M(n)) for each n of its coefficients.
    pub fn reduce(&self, a: &Poly<F>) -> Result<Poly<F>, Error> {
        self.run(Operation::Nothing, a, a)
    }

    /// a·b, in time O(M(n)).
    pub fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Result<Poly<F>, Error> {
        self.run(Operation::Product, a, b)
    }

    /// `a` to the power `exponent`, with 0⁰ = 1, in time O(M(n) log `exponent`).
    pub fn pow(&self, a: &Poly<F>, exponent: &BigUint) -> Result<Poly<F>, Error> {
        self.run(Operation::Power(exponent), a, a)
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

    /// Only a product reads `b`.
    fn run(&self, operation: Operation<'_>, a: &Poly<F>, b: &Poly<F>) -> Result<Poly<F>, Error> {
        self.modulus().check_same_field(a).and(a.check_same_field(b))?;
        let field = a.field();
        Ok(match &*self.0 {
            AnyModulus::Unit(_) => Poly::zero(field.clone()),
            AnyModulus::Packed(_, f) => {
                let packed = Bits::pack(a);
                let other = (!core::ptr::eq(a, b)).then(|| Bits::pack(b));
                operation.apply(f, &packed, other.as_ref().unwrap_or(&packed)).unpack(field)
            }
            AnyModulus::Dense(f) => operation.apply(f, a, b),
            AnyModulus::Words(_, f) if const { may_move::<F>() } => {
                let engine = ByIndex::new(field).expect("it had one before");
                let words = engine.import_poly(a);
                let other = (!core::ptr::eq(a, b)).then(|| engine.import_poly(b));
                engine.export_poly(f.run(operation, &words, other.as_ref().unwrap_or(&words))?)
            }
            AnyModulus::Words(..) => unreachable!("no other field is moved"),
        })
    }
}

/// Whether the type may be a word prime that lacks the kernels.
const fn may_move<F: Field>() -> bool {
    matches!(Kind::of::<F>(), Kind::Foreign)
}

impl<F: Field> fmt::Debug for PolyModulus<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PolyModulus").field(self.modulus()).finish()
    }
}
