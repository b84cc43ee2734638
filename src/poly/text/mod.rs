//! Polynomials as text.

mod expand;

use alloc::format;
use alloc::string::String;
use core::fmt;
use core::str::FromStr;

use num_integer::Integer;

use super::Poly;
use crate::field::text::Constants;
use crate::field::{Bulk, NamedPrime};
use crate::syntax::{ParseLimits, write_terms};
use crate::{Error, Field};
use expand::Polynomials;

impl<F: Field> Poly<F> {
    /// Reads a polynomial as people type it, or as a computer algebra system prints it.
    ///
    /// It takes the notations of Sage, Magma, PARI, GAP, Oscar, Singular, SymPy, Mathematica, galois
    /// and LaTeX, and NTL's and FLINT's lists; the [manual](crate::manual::formats) has them all. An
    /// equation or a congruence is read as its left side minus its right, and `f(x) = …` as its right.
    ///
    /// The variable may have any one name that is not a generator's. A generator is `a`, then `b` in
    /// a tower, or Sage's `z5` or `i`, Magma's `F.1`, Oscar's `o`, or what was given to
    /// [`with_generator_name`](crate::ExtensionField::with_generator_name).
    ///
    /// ```
    /// use berlekamp_rabin::{Poly, RuntimePrimeField};
    ///
    /// let field = RuntimePrimeField::new(11)?;
    /// for text in ["x^2 ≡ 5 (mod 11)", "(t − 4)(t − 7)", "Mod(1, 11)*x^2 + Mod(6, 11)", "[6 0 1]"] {
    ///     assert_eq!(Poly::parse(field.clone(), text)?.coeffs(), [6, 0, 1]);
    /// }
    /// let error = Poly::parse(field, "x^2 + y").unwrap_err();
    /// assert_eq!(error.to_string(), "line 1, column 7: `y` is a second variable, after `x`");
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Parse`] for text that is no polynomial over the field or could be read in two ways,
    /// and [`Error::LimitExceeded`] past the default [`ParseLimits`].
    ///
    /// # Cost
    /// Linear in the text and the degree for a sum of terms in any order, and O(M(n) log n) for a
    /// product of degree n.
    pub fn parse(field: F, text: &str) -> Result<Self, Error> {
        let () = NamedPrime::<F>::IS_PRIME;
        Self::parse_with(field, text, &ParseLimits::default())
    }

    /// As [`parse`](Self::parse), within other limits. [`ParseLimits`] has an example.
    ///
    /// # Errors
    /// [`Error::Parse`] or [`Error::LimitExceeded`].
    pub fn parse_with(field: F, text: &str, limits: &ParseLimits) -> Result<Self, Error> {
        let mut constants = Constants::new(&field);
        let setting = constants.setting(true);
        let checked = constants.check(text, &setting, limits)?;
        let mut coeffs = checked.evaluate(&mut Polynomials(constants))?.expand(&field);
        coeffs.shrink_to_fit();
        Ok(Self { field, coeffs }.trimmed())
    }

    fn write(
        &self,
        out: &mut fmt::Formatter<'_>,
        text: impl Fn(&F::Elem) -> String,
    ) -> fmt::Result {
        let terms = self.coeffs.iter().enumerate().rev().filter(|(_, c)| !self.field.is_zero(c));
        let variable = self.field.bulk().generator_names().variable();
        write_terms(out, &variable, &mut terms.map(|(power, c)| (power, text(c))))
    }
}

/// A field that its type describes in full. This is `Default`, with an error that says what to write.
#[diagnostic::on_unimplemented(
    message = "`str::parse` cannot tell which `{Self}` the polynomial is over",
    label = "this field is chosen at run time",
    note = "pass the field as a value: write `Poly::parse(field, text)`"
)]
pub trait DefaultField: Field + Default {}

#[diagnostic::do_not_recommend]
impl<F: Field + Default> DefaultField for F {}

/// [`Poly::parse`], for any field that implements `Default`, such as `PrimeField<P>`.
impl<F: DefaultField> FromStr for Poly<F> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(F::default(), text)
    }
}

/// The terms in `x` from the highest down, with coefficients from [`Field::format_elem`].
///
/// If a generator has been named `x`, the variable is `y`.
///
/// ```
/// use berlekamp_rabin::{Poly, PrimeField};
///
/// let f: Poly<PrimeField<11>> = "5 - t + 3t²".parse()?;
/// assert_eq!(f.to_string(), "3*x^2 + 10*x + 5");
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
impl<F: Field> fmt::Display for Poly<F> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(out, |c| self.field.format_elem(c))
    }
}

/// As `Display`, with coefficients above 1 in hex: bit patterns in GF(2^k), and integers in a prime
/// field. They always have their `0x`, so that the text reads back. Other fields have no hex form,
/// and print as usual.
///
/// ```
/// use berlekamp_rabin::{Poly, PrimeField};
///
/// let f: Poly<PrimeField<257>> = "x^2 + 27x + 1".parse()?;
/// assert_eq!(format!("{f:x}"), "x^2 + 0x1b*x + 1");
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
impl<F: Field> fmt::LowerHex for Poly<F> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let field = &self.field;
        if field.degree() > 1 && field.characteristic().is_odd() {
            return fmt::Display::fmt(self, out);
        }
        let one = field.one();
        self.write(
            out,
            |c| if *c == one { "1".into() } else { format!("{:#x}", field.index_of(c)) },
        )
    }
}
