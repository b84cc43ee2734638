//! Conway polynomials, the moduli on which computer algebra systems agree.

use alloc::format;
use alloc::vec::Vec;

use num_bigint::BigUint;

use crate::field::conway::coefficients;
use crate::{Error, Field, Poly};

/// The Conway polynomial of this degree: the modulus that Sage, Magma, GAP, FLINT and galois use.
///
/// Over a field built on it, an element pasted from one of those means what it did there. Every
/// field of up to 2^32 elements is covered, and so is GF(2^k) for each k ≤ 128 that Frank Lübeck's
/// tables have: all but 93, 94, 99, 104–106, 111, 112, 116–118, 122–124 and 128. From degree 4 up,
/// and over GF(2), the answer is a figure from those tables. Below that it takes a short search.
///
/// ```
/// use berlekamp_rabin::{ExtensionField, Field, PrimeField, conway_polynomial};
///
/// let modulus = conway_polynomial(&PrimeField::<3>, 5)?;
/// assert_eq!(modulus.to_string(), "x^5 + 2*x + 1");
/// let field = ExtensionField::new(&modulus)?;
/// assert_eq!(field.parse_elem("Z(3^5)^5")?, field.parse_elem("z5 + 2")?);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidArgument`] if the field is not prime or the degree is 0, and
/// [`Error::LimitExceeded`] for a field that is not covered. Build such a field with
/// [`ExtensionField::new`](crate::ExtensionField::new), on the modulus that the other system prints.
pub fn conway_polynomial<F: Field>(prime_field: &F, degree: usize) -> Result<Poly<F>, Error> {
    let coeffs = covered(&prime_field.characteristic(), prime_field.degree(), degree)?;
    Ok(Poly::from_integers(prime_field.clone(), &coeffs))
}

fn covered(p: &BigUint, base_degree: usize, degree: usize) -> Result<Vec<i64>, Error> {
    if base_degree > 1 {
        return Err(Error::invalid(format!(
            "Conway polynomials are defined over a prime field, and GF({p}^{base_degree}) is not one"
        )));
    }
    if degree == 0 {
        return Err(Error::invalid("a Conway polynomial has degree at least 1"));
    }
    let coeffs = coefficients(p, degree).ok_or_else(|| {
        let advice = match degree {
            1 => "for degree 1, `sparse_primitive` gives the same polynomial".into(),
            _ => format!(
                "build the field with `ExtensionField::new` on the modulus that the other system \
                 prints, and in text write `a` for GAP's Z({p},{degree})"
            ),
        };
        Error::limit(format!(
            "there is no Conway polynomial here for GF({p}^{degree}), only for fields of up to 2^32 \
             elements and, where one is known, for GF(2^k) with k up to 128; {advice}"
        ))
    })?;
    Ok(coeffs.into_iter().map(u64::cast_signed).collect())
}
