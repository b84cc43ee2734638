//! Shorter polynomials with the same roots.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::trace;
use crate::field::{Field, Kind, Order};
use crate::poly::{Modulus, Poly, wrap_around};
use crate::support::{Cancelled, Watch};

/// gcd(f, x^q − x), for a monic f that is not constant: the product of its distinct linear factors.
pub(super) fn split_part<F: Field>(f: &Poly<F>, watch: Watch<'_>) -> Result<Poly<F>, Cancelled> {
    let order = Order::of(f.field());
    if const { Kind::of::<F>().has_extensions() } && order.is_even() {
        return trace::split_part(f, watch);
    }
    let power = Modulus::new(f.clone()).pow_x(&order.q, watch.part(0.7))?;
    f.gcd_watched(&power.minus_term(&f.field().one(), 1), watch.part(0.3))
}

/// A non-zero polynomial with the same roots as f ≠ 0. It spares a copy of one that is far longer than
/// its field.
pub(super) fn shortened<F: Field>(f: &Poly<F>) -> Cow<'_, Poly<F>> {
    if const { Kind::of::<F>().is_word_prime() }
        && let (field, q) = (f.field(), Order::of(f.field()).q_capped)
        && f.deg() / 4 > q
    {
        // The remainder modulo x^q − x.
        let mut coeffs = wrap_around(field, &f.coeffs()[1..], q - 1);
        coeffs.insert(0, f.coeff(0));
        if let Some(rest) = Some(Poly::from_vec(field, coeffs)).filter(|rest| !rest.is_zero()) {
            return Cow::Owned(rest);
        }
    }
    Cow::Borrowed(f)
}

/// A monic polynomial of degree below q whose roots are the non-zero roots of f ≠ 0.
pub(super) fn without_zero_root<F: Field>(f: Cow<'_, Poly<F>>) -> Cow<'_, Poly<F>> {
    let units = Order::of(f.field()).q_capped - 1;
    if f.deg() < units && !f.field().is_zero(&f.coeffs()[0]) {
        return if f.is_monic() { f } else { Cow::Owned(f.into_owned().into_monic()) };
    }
    let field = &f.field().clone();
    let divide_by_x = |coeffs: &mut Vec<F::Elem>| {
        coeffs.drain(..coeffs.iter().take_while(|c| field.is_zero(c)).count());
    };
    let mut coeffs = f.into_owned().into_coeffs();
    divide_by_x(&mut coeffs);
    if coeffs.len() > units {
        // Every unit is a root of x^(q−1) − 1.
        coeffs = wrap_around(field, &coeffs, units);
        divide_by_x(&mut coeffs);
    }
    Cow::Owned(if coeffs.is_empty() {
        Poly::monomial(field.clone(), field.one(), units).minus_term(&field.one(), 0)
    } else {
        Poly::from_vec(field, coeffs).into_monic()
    })
}
