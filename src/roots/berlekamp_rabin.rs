//! The method of Berlekamp and Rabin, as a textbook gives it. Read this file first: most of the
//! faster strategies open by saying what they change here.
//!
//! 1. Every element of the field is a root of x^q − x. So gcd(f, x^q − x) is the product of x − r
//!    over the distinct roots r of f.
//! 2. Half of the units are squares, and by Euler's criterion they are the roots of x^((q−1)/2) − 1.
//!    So shift the roots by a random z, and a gcd with that polynomial takes about half of them.
//! 3. Split both halves in the same way, until every factor is linear.
//!
//! The powers of x are taken modulo f, by repeated squaring, so nothing longer than f² is built.
//! See E. R. Berlekamp, "Factoring polynomials over large finite fields" (1970), and M. O. Rabin,
//! "Probabilistic algorithms in finite fields" (1980).

use super::formula::linear_root;
use super::reduce::split_part;
use super::search::Roots;
use crate::Error;
use crate::field::{Field, Order, check};
use crate::poly::{Modulus, Poly};
use crate::support::{Cancelled, Stream, Watch, unwatched};

/// The distinct roots, in any order, of a monic `f` of degree 1 or more over a field of odd order.
pub(super) fn roots<F: Field>(f: &Poly<F>, stream: &mut Stream, watch: Watch<'_>) -> Roots<F> {
    let linear_factors = split_part(f, watch.part(0.1))?;
    split_fully(&linear_factors, stream, watch.part(0.9))
}

/// The roots of `f`, which is monic and a product of distinct linear factors.
pub(super) fn split_fully<F: Field>(
    f: &Poly<F>,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Roots<F> {
    if f.deg() <= 1 {
        watch.advance(1.0)?;
        return Ok(linear_root(f).into_iter().collect());
    }
    let (squares, others) = loop {
        let shift = f.field().random(stream);
        if let Some(factors) = split(f, &shift, watch.cancel_only())?.factors {
            break factors;
        }
    };
    let share = squares.deg() as f64 / f.deg() as f64;
    let mut roots = split_fully(&squares, stream, watch.part(share))?;
    roots.extend(split_fully(&others, stream, watch.part(1.0 - share))?);
    Ok(roots)
}

/// Sorts the roots of `f` by whether `root + shift` is a non-zero square. `f` is not constant.
fn split<F: Field>(
    f: &Poly<F>,
    shift: &F::Elem,
    watch: Watch<'_>,
) -> Result<SplitStep<F>, Cancelled> {
    let field = f.field();
    let half_order = &Order::of(field).q >> 1u32;
    let shifted = f.shift(shift);
    let character = Modulus::new(shifted.monic()).pow_x(&half_order, watch)?;
    let gcd = shifted.gcd_watched(&character.minus_term(&field.one(), 0), watch)?;
    let factors = (1..f.deg()).contains(&gcd.deg()).then(|| {
        let squares = gcd.shift(&field.neg(shift));
        let others = f / &squares;
        (squares, others)
    });
    Ok(SplitStep { shifted, gcd, factors })
}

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
    if poly.deg() == 0 {
        return Ok(SplitStep { shifted: poly.clone(), gcd: poly.monic(), factors: None });
    }
    Ok(unwatched(|watch| split(poly, shift, watch)))
}
