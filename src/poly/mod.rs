//! [`Poly`], with one file for each operation on it.

pub(crate) mod bits;
pub(crate) mod compose;
pub(crate) mod div;
pub(crate) mod engine;
mod euclid;
pub(crate) mod eval;
pub(crate) mod form;
mod modulus;
pub(crate) mod mul;
mod multipoint;
mod ops;
mod prepared;
mod rearrange;
mod scalar;
pub(crate) mod shift;
pub(crate) mod structure;
mod subproduct;
mod substitute;
mod text;
mod tree;

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

use rand_core::Rng;

use crate::Error;
use crate::error::or_panic;
use crate::field::{Bulk, Field, Kind, NamedPrime, PrimeField, check, invert};
pub use euclid::berlekamp_massey;
pub(crate) use modulus::{Modulus, Multiplier, Scratch, Spectra, Terms};
pub(crate) use multipoint::check_one_value_each;
pub use prepared::PolyModulus;
pub(crate) use subproduct::SubproductTree;

/// A polynomial in one variable over the field `F`.
///
/// It is dense, with the low coefficient first and never a trailing zero. The operators `+`, `-`,
/// `*`, `/` and `%` work on values and on references. `f << k` multiplies by x^k, and `f >> k` is
/// the quotient by x^k.
///
/// ```
/// use berlekamp_rabin::{Poly, PrimeField};
///
/// let f = Poly::from_integers(PrimeField::<11>, &[-5, 0, 1]);
/// let g = Poly::from_integers(PrimeField::<11>, &[-4, 1]);
/// assert_eq!(&f / &g * &g, f);
/// ```
///
/// # Scalars
/// A scalar is an `i64`, an [`Fp`](crate::Fp) or an [`Element`](crate::Element). It can stand on
/// either side of `*`, and on the right of `+` and `-`. To add or subtract an `Fp` or an `Element`,
/// pass both operands by value, as in `f.clone() + c`.
///
/// ```
/// use berlekamp_rabin::{Fp, Poly, PrimeField};
///
/// let x = Poly::x(PrimeField::<11>);
/// assert_eq!(3 * (&x + 1) - Fp::from(5), "3x - 2".parse()?);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// An integer n stands for n·1, and never for a bit pattern. **So in GF(2^k), `f * 0x53` multiplies
/// by 1 and `f + 0x53` adds 1.** Wrap a bit pattern in an `Element`:
///
/// ```
/// use berlekamp_rabin::{BinaryField, Element, Poly};
///
/// let field = BinaryField::<u8>::with_degree(8)?;
/// let x = Poly::x(field.clone());
/// assert_eq!((&x * 0x53 + 0x53).coeffs(), [1, 1]);
///
/// let c = Element::new(&field, 0x53);
/// assert_eq!((&x * c + c).coeffs(), [0x53, 0x53]);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Panics
/// An operator panics if its operands are over different run-time fields, and `/` and `%` panic if
/// the divisor is zero. [`checked_add`](Self::checked_add), [`checked_sub`](Self::checked_sub),
/// [`checked_mul`](Self::checked_mul) and [`div_rem`](Self::div_rem) return an [`Error`] instead.
///
/// # Cost
/// The docs write M(n) for the cost of a product of degree n. It is quasi-linear over the built-in
/// prime fields and their extensions, and O(n^1.59) over other fields.
#[derive(Clone, Debug, PartialEq)]
pub struct Poly<F: Field> {
    field: F,
    coeffs: Vec<F::Elem>,
}

impl<F: Field> Poly<F> {
    /// The polynomial with these coefficients, the constant term first.
    ///
    /// ```
    /// use berlekamp_rabin::{Poly, RuntimePrimeField};
    ///
    /// let f = Poly::new(RuntimePrimeField::new(11)?, vec![6, 0, 1, 0]);
    /// assert_eq!(f.coeffs(), [6, 0, 1]);
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Panics
    /// If a coefficient is not in the field; [`try_new`](Self::try_new) returns an error instead.
    #[track_caller]
    pub fn new(field: F, coeffs: Vec<F::Elem>) -> Self {
        let () = NamedPrime::<F>::IS_PRIME;
        or_panic(Self::try_new(field, coeffs))
    }

    /// The polynomial with these coefficients, the constant term first.
    ///
    /// # Errors
    /// [`Error::NotInField`] if a coefficient is not in the field.
    pub fn try_new(field: F, coeffs: Vec<F::Elem>) -> Result<Self, Error> {
        coeffs.iter().try_for_each(|c| check(&field, c))?;
        Ok(Self { field, coeffs }.trimmed())
    }

    /// The polynomial with these coefficients, the leading one first.
    ///
    /// # Panics
    /// If a coefficient is not in the field.
    #[track_caller]
    pub fn from_high_first(field: F, mut coeffs: Vec<F::Elem>) -> Self {
        coeffs.reverse();
        Self::new(field, coeffs)
    }

    /// The polynomial whose coefficients are the images of these integers, the constant term first.
    ///
    /// In GF(2^k) the image of an integer is its parity, not its bit pattern.
    pub fn from_integers(field: F, coeffs: &[i64]) -> Self {
        let () = NamedPrime::<F>::IS_PRIME;
        Self::from_vec(&field, coeffs.iter().map(|&n| field.integer(n)).collect())
    }

    /// The zero polynomial.
    pub fn zero(field: F) -> Self {
        Self { field, coeffs: Vec::new() }
    }

    /// The constant 1.
    pub fn one(field: F) -> Self {
        Self { coeffs: vec![field.one()], field }
    }

    /// The constant polynomial with this value.
    ///
    /// ```
    /// use berlekamp_rabin::{Poly, RuntimePrimeField};
    ///
    /// let field = RuntimePrimeField::new(11)?;
    /// assert_eq!(Poly::constant(field.clone(), 7).degree(), Some(0));
    /// assert!(Poly::constant(field, 0).is_zero());
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Panics
    /// If `value` is not in the field.
    #[track_caller]
    pub fn constant(field: F, value: F::Elem) -> Self {
        Self::new(field, vec![value])
    }

    /// The polynomial x.
    pub fn x(field: F) -> Self {
        Self { coeffs: vec![field.zero(), field.one()], field }
    }

    /// The polynomial `coeff`·x^`degree`.
    ///
    /// # Panics
    /// If `coeff` is not in the field.
    #[track_caller]
    pub fn monomial(field: F, coeff: F::Elem, degree: usize) -> Self {
        or_panic(check(&field, &coeff));
        let mut coeffs = vec![field.zero(); degree];
        coeffs.push(coeff);
        Self { field, coeffs }.trimmed()
    }

    /// A uniformly random monic polynomial of this degree.
    pub fn random_monic<R: Rng + ?Sized>(field: F, degree: usize, rng: &mut R) -> Self {
        let coeffs = (0..degree).map(|_| field.random(rng)).chain([field.one()]).collect();
        Self { field, coeffs }
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The coefficients, the constant term first. The last is not zero.
    pub fn coeffs(&self) -> &[F::Elem] {
        &self.coeffs
    }

    /// The [`coeffs`](Self::coeffs), without a copy.
    pub fn into_coeffs(self) -> Vec<F::Elem> {
        self.coeffs
    }

    /// The coefficient of x^`power`, which is zero above the degree.
    pub fn coeff(&self, power: usize) -> F::Elem {
        self.coeffs.get(power).cloned().unwrap_or_else(|| self.field.zero())
    }

    /// The highest coefficient, or `None` for the zero polynomial.
    pub fn leading_coeff(&self) -> Option<&F::Elem> {
        self.coeffs.last()
    }

    /// The degree, or `None` for the zero polynomial.
    pub fn degree(&self) -> Option<usize> {
        self.coeffs.len().checked_sub(1)
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.coeffs.is_empty()
    }

    /// Whether the leading coefficient is 1.
    pub fn is_monic(&self) -> bool {
        self.leading_coeff() == Some(&self.field.one())
    }

    /// The polynomial divided by its leading coefficient. Zero stays zero.
    #[must_use]
    pub fn monic(&self) -> Self {
        self.clone().into_monic()
    }

    /// The polynomial times an element.
    ///
    /// # Panics
    /// If `factor` is not in the field.
    #[must_use]
    #[track_caller]
    pub fn scale(&self, factor: &F::Elem) -> Self {
        or_panic(check(&self.field, factor));
        self.clone().scaled(factor)
    }

    /// The polynomial with these coefficients, which are known to be in the field.
    #[inline(never)]
    pub(crate) fn from_vec(field: &F, coeffs: Vec<F::Elem>) -> Self {
        Self { field: field.clone(), coeffs }.trimmed()
    }

    /// x − `root`.
    #[inline(never)]
    pub(crate) fn linear(field: &F, root: &F::Elem) -> Self {
        Self { field: field.clone(), coeffs: [field.neg(root), field.one()].into() }
    }

    /// The degree, with 0 for the zero polynomial.
    pub(crate) fn deg(&self) -> usize {
        self.coeffs.len().saturating_sub(1)
    }

    #[inline(never)]
    pub(crate) fn into_monic(self) -> Self {
        match self.leading_coeff() {
            Some(lead) if !self.is_monic() => {
                let inverse = invert(&self.field, lead);
                self.scaled(&inverse)
            }
            _ => self,
        }
    }

    #[inline(never)]
    fn scaled(mut self, factor: &F::Elem) -> Self {
        self.coeffs.iter_mut().for_each(|c| *c = self.field.mul(c, factor));
        self.trimmed()
    }

    /// The polynomial minus `coeff`·x^`power`.
    pub(crate) fn minus_term(mut self, coeff: &F::Elem, power: usize) -> Self {
        self.subtract_term(coeff, power);
        self
    }

    #[inline(never)]
    fn subtract_term(&mut self, coeff: &F::Elem, power: usize) {
        if self.coeffs.len() <= power {
            self.coeffs.resize(power + 1, self.field.zero());
        }
        self.coeffs[power] = self.field.sub(&self.coeffs[power], coeff);
        trim(&self.field, &mut self.coeffs);
    }

    fn trimmed(mut self) -> Self {
        trim(&self.field, &mut self.coeffs);
        self
    }

    /// An error for the zero polynomial, which has no list of roots or factors.
    pub(crate) fn check_not_zero(&self) -> Result<(), Error> {
        if self.is_zero() { Err(Error::ZeroPolynomial) } else { Ok(()) }
    }

    /// An error unless `other` is over the same field.
    pub(crate) fn check_same_field(&self, other: &Self) -> Result<(), Error> {
        if self.field == other.field { Ok(()) } else { Err(Error::FieldMismatch) }
    }
}

impl<F: Field> Eq for Poly<F> {}

/// The order of the factors in a [`Factorization`](crate::Factorization): by degree, and then by
/// the coefficients from the highest down. Zero comes first.
///
/// ```
/// use berlekamp_rabin::{Poly, PrimeField};
///
/// let x = Poly::x(PrimeField::<11>);
/// assert!(&x + 10 < 2 * &x && 2 * &x < x.pow(2));
/// ```
impl<const P: u64> Ord for Poly<PrimeField<P>> {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_coeffs = || self.coeffs.iter().rev().cmp(other.coeffs.iter().rev());
        self.degree().cmp(&other.degree()).then_with(by_coeffs)
    }
}

impl<const P: u64> PartialOrd for Poly<PrimeField<P>> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<F: Field> Hash for Poly<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coeffs.hash(state);
    }
}

impl<F: Field + Default> Default for Poly<F> {
    fn default() -> Self {
        Self::zero(F::default())
    }
}

/// Drops trailing zeros.
fn trim<F: Field>(field: &F, coeffs: &mut Vec<F::Elem>) {
    coeffs.truncate(coeffs.iter().rposition(|c| !field.is_zero(c)).map_or(0, |top| top + 1));
}

/// a ← a + b, as far as both reach.
#[inline(never)]
pub(crate) fn add_into<F: Field>(field: &F, a: &mut [F::Elem], b: &[F::Elem]) {
    a.iter_mut().zip(b).for_each(|(a, b)| *a = field.add(a, b));
}

/// a ← a − b, as far as both reach.
#[inline(never)]
pub(crate) fn sub_into<F: Field>(field: &F, a: &mut [F::Elem], b: &[F::Elem]) {
    a.iter_mut().zip(b).for_each(|(a, b)| *a = field.sub(a, b));
}

/// The remainder modulo x^`period` − 1, in at most `period` coefficients.
#[inline(never)]
pub(crate) fn wrap_around<F: Field>(field: &F, coeffs: &[F::Elem], period: usize) -> Vec<F::Elem> {
    // Rows of whole periods and whole vectors add up in a kernel, with one reduction.
    let width = period.saturating_mul(32 >> period.trailing_zeros().min(5));
    let mut sums = if const { Kind::of::<F>().is_word_prime() }
        && let height @ 4.. = coeffs.len() / width
    {
        let ((rows, rest), mut sums) = (coeffs.split_at(height * width), vec![field.zero(); width]);
        field.bulk().mat_mul(&mut sums, &vec![field.one(); height], rows, width);
        add_into(field, &mut sums, rest);
        sums
    } else {
        coeffs.to_vec()
    };
    // Adding half to half keeps the runs long even if the period is not.
    while sums.len() > period {
        let half = period << ((sums.len() - 1) / period).ilog2();
        let (low, high) = sums.split_at_mut(half);
        add_into(field, low, high);
        sums.truncate(half);
    }
    sums
}
