//! One step of the Berlekamp–Rabin method, as a textbook gives it.

use crate::Error;
use crate::field::{Field, Order, check};
use crate::poly::Poly;

/// What one [`split_step`] found.
#[derive(Clone, Debug, PartialEq)]
pub struct SplitStep<F: Field> {
    shifted: Poly<F>,
    gcd: Poly<F>,
    factors: Option<(Poly<F>, Poly<F>)>,
}

impl<F: Field> SplitStep<F> {
    /// f(x − z), whose roots are those of f plus z.
    pub fn shifted(&self) -> &Poly<F> {
        &self.shifted
    }

    /// gcd(f(x − z), x^((q−1)/2) − 1), whose roots are the shifted roots that are non-zero squares.
    pub fn gcd(&self) -> &Poly<F> {
        &self.gcd
    }

    /// The gcd shifted back, and the rest of f, if neither is constant. Their product is f.
    pub fn factors(&self) -> Option<(&Poly<F>, &Poly<F>)> {
        self.factors.as_ref().map(|(squares, rest)| (squares, rest))
    }
}

/// Tries to split `poly` by whether `root + shift` is a square: one step of Berlekamp and Rabin's
/// method, for following it by hand.
///
/// By Euler's criterion the non-zero squares are the roots of x^((q−1)/2) − 1, so a gcd with that
/// picks them out. A random shift leaves k distinct roots together with probability about
/// 2^(1−k). A step takes time O(M(n) log nq).
///
/// ```
/// use berlekamp_rabin::{Fp, Poly, PrimeField, split_step};
///
/// let f: Poly<PrimeField<11>> = "x^2 - 5".parse()?;
///
/// // Shifted by 3, the roots are 7 and 10. Neither is a square, so f does not split.
/// assert_eq!(split_step(&f, &Fp::from(3))?.factors(), None);
///
/// // Shifted by 2, they are 6 and 9, and only 9 is a square. So f has the roots 7 and 4.
/// let step = split_step(&f, &Fp::from(2))?;
/// assert_eq!(*step.gcd(), "x - 9".parse()?);
/// assert_eq!(step.factors(), Some((&"x - 7".parse()?, &"x - 4".parse()?)));
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::ZeroPolynomial`], [`Error::NotInField`], or [`Error::InvalidArgument`] in
/// characteristic 2, where every element is a square.
pub fn split_step<F: Field>(poly: &Poly<F>, shift: &F::Elem) -> Result<SplitStep<F>, Error> {
    let (field, order) = (poly.field(), Order::of(poly.field()));
    poly.check_not_zero()?;
    check(field, shift)?;
    if order.is_even() {
        return Err(Error::invalid(
            "in characteristic 2 every element is a square, so this step cannot split; use find_roots",
        ));
    }
    let shifted = poly.shift(shift);
    let character = Poly::x(field.clone()).pow_mod(&(&order.q >> 1u32), &shifted)?;
    let gcd = shifted.gcd(&character.minus_term(&field.one(), 0))?;
    let factors = (1..poly.deg()).contains(&gcd.deg()).then(|| {
        let squares = gcd.shift(&field.neg(shift));
        let rest = poly / &squares;
        (squares, rest)
    });
    Ok(SplitStep { shifted, gcd, factors })
}
