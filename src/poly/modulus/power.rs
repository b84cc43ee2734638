//! Modular powers.

use core::cell::RefCell;

use num_bigint::BigUint;

use super::digits::Digits;
use super::montgomery::MontgomeryModulus;
use super::{Modulus, Scratch};
use crate::Error;
use crate::field::{Bulk, Field, Kind};
use crate::poly::Poly;
use crate::poly::bits::Bits;
use crate::poly::engine::on_engine;
use crate::poly::form::{self, Form, Residues};
use crate::support::{Cancelled, Watch, split_exponent, try_power, unwatched};

/// From this many squarings, Montgomery's form repays the inverse that it needs (`arithmetic` benchmark).
const MONTGOMERY_SQUARINGS: u64 = 20;

/// The same when the modulus has that inverse already, and only the way in and out must be repaid.
const PREPARED_MONTGOMERY_SQUARINGS: u64 = 6;

/// A kernel cannot be cancelled, and takes seconds over an exponent much longer than this.
const MAX_SILENT_BITS: u64 = 1024;

impl<F: Field> Poly<F> {
    /// The polynomial to a power of any size, modulo `modulus`, in time O(M(n) log `exponent`).
    ///
    /// ```
    /// use berlekamp_rabin::{Poly, PrimeField};
    ///
    /// let x = Poly::x(PrimeField::<11>);
    /// let f = Poly::from_integers(PrimeField::<11>, &[-5, 0, 1]);
    /// assert_eq!(x.pow_mod(&11u32.into(), &f)?, x);
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] or [`Error::FieldMismatch`].
    pub fn pow_mod(&self, exponent: &BigUint, modulus: &Self) -> Result<Self, Error> {
        self.check_divisor(modulus)?;
        if modulus.deg() == 0 {
            return Ok(Self::zero(self.field.clone()));
        }
        Ok(on_engine!(&self.field, true, |engine| {
            let (a, f) = (engine.import_poly(self), engine.import_poly(modulus));
            engine.export_poly(a.pow_mod_in_best_form(exponent, &f))
        }))
    }

    #[inline(never)]
    pub(crate) fn pow_mod_in_best_form(&self, exponent: &BigUint, modulus: &Self) -> Self {
        if form::packs(&self.field) {
            return pow_mod(&Bits::pack(self), exponent, Bits::pack(modulus)).unpack(&self.field);
        }
        pow_mod(self, exponent, modulus.monic())
    }
}

/// `a` to the power `exponent`, modulo a monic `f` that is not constant.
fn pow_mod<P: Form>(a: &P, exponent: &BigUint, f: P) -> P {
    let modulus = P::Modulus::new(f);
    unwatched(|watch| modulus.pow(&modulus.reduce(a), exponent, watch))
}

impl<F: Field> Modulus<F> {
    #[inline(never)]
    pub fn pow(
        &self,
        base: &Poly<F>,
        exponent: &BigUint,
        watch: Watch<'_>,
    ) -> Result<Poly<F>, Cancelled> {
        let (field, bits) = (self.field(), exponent.bits());
        if base.coeffs == [field.zero(), field.one()] {
            return self.pow_x(exponent, watch);
        }
        if bits == 0 {
            return Ok(Poly::one(field.clone()));
        }
        if bits == 1 {
            return watch.advance(1.0).map(|()| base.clone());
        }
        if let Some(terms) = &self.terms
            && let Some(power) = terms.frobenius(&self.f, base, exponent)
        {
            return watch.advance(1.0).map(|()| power);
        }
        if self.degree() >= 2
            && let Some(power) =
                field.bulk().power(&self.f.coeffs, &self.kernel_table, Some(&base.coeffs), exponent)
        {
            return watch.advance(1.0).map(|()| Poly::from_vec(field, power));
        }
        let ring = PowerReducer::new(self, bits - 1, watch)?;
        let (base, ring) = (ring.enter(base.clone()), RefCell::new(ring));
        let step = |a: &Poly<F>, b: &Poly<F>, share| {
            watch.advance(share).map(|()| ring.borrow_mut().mul(a, b, false))
        };
        let square = |a: &Poly<F>| step(a, a, 1.0 / bits as f64);
        let mul = |a: &Poly<F>, b: &Poly<F>| step(a, b, 0.0);
        let power = try_power(&base, exponent, square, mul)?.expect("the exponent is positive");
        watch.poll().map(|()| ring.into_inner().leave(power))
    }

    /// x^`exponent`, for which multiplying by the base is only a shift.
    #[inline(never)]
    pub fn pow_x(&self, exponent: &BigUint, watch: Watch<'_>) -> Result<Poly<F>, Cancelled> {
        let (field, n) = (self.field(), self.degree());
        if n == 1 {
            let root = field.neg(&self.f.coeffs[0]);
            return Ok(Poly::from_vec(field, [field.pow(&root, exponent)].into()));
        }
        if (exponent.bits() <= MAX_SILENT_BITS || !watch.is_watched())
            && let Some(power) =
                field.bulk().power(&self.f.coeffs, &self.kernel_table, None, exponent)
        {
            return watch.advance(1.0).map(|()| Poly::from_vec(field, power));
        }
        if const { Kind::of::<F>().has_extensions() && Kind::of::<F>().has_odd_orders() }
            && let Some(digits) = Digits::of(exponent, self)
        {
            return digits.pow_x(self, watch);
        }
        let (head, bits) = split_exponent(exponent, n);
        let mut ring = PowerReducer::new(self, bits, watch)?;
        let mut power = ring.enter(Poly::monomial(field.clone(), field.one(), head));
        for bit in (0..bits).rev() {
            watch.advance(1.0 / bits as f64)?;
            power = ring.mul(&power, &power, exponent.bit(bit));
        }
        watch.poll().map(|()| ring.leave(power))
    }
}

/// The way in which a run of products is reduced.
enum PowerReducer<'a, F: Field> {
    Barrett(&'a Modulus<F>, Scratch<F::Elem>),
    MontgomeryModulus(MontgomeryModulus<'a, F>),
}

impl<'a, F: Field> PowerReducer<'a, F> {
    fn new(modulus: &'a Modulus<F>, squarings: u64, watch: Watch<'_>) -> Result<Self, Cancelled> {
        if squarings > 0 {
            modulus.prepare(watch)?;
        }
        let is_ready = modulus.negacyclic_inverse.get().is_some();
        let needed = if is_ready { PREPARED_MONTGOMERY_SQUARINGS } else { MONTGOMERY_SQUARINGS };
        if const { Kind::of::<F>().has_odd_orders() }
            && modulus.terms.is_none()
            && squarings >= needed
            && let Some(montgomery) = MontgomeryModulus::new(modulus, watch)?
        {
            return watch.poll().map(|()| Self::MontgomeryModulus(montgomery));
        }
        Ok(Self::Barrett(modulus, Scratch::default()))
    }

    fn enter(&self, a: Poly<F>) -> Poly<F> {
        match self {
            Self::MontgomeryModulus(montgomery) if const { Kind::of::<F>().has_odd_orders() } => {
                montgomery.enter(&a)
            }
            _ => a,
        }
    }

    fn leave(mut self, a: Poly<F>) -> Poly<F> {
        match &mut self {
            Self::MontgomeryModulus(montgomery) if const { Kind::of::<F>().has_odd_orders() } => {
                montgomery.leave(&a)
            }
            _ => a,
        }
    }

    /// a·b, and with `shift` times x too.
    fn mul(&mut self, a: &Poly<F>, b: &Poly<F>, shift: bool) -> Poly<F> {
        match self {
            Self::Barrett(modulus, scratch) => modulus.mul_shifted(a, b, shift, scratch),
            Self::MontgomeryModulus(montgomery) if const { Kind::of::<F>().has_odd_orders() } => {
                montgomery.mul(a, b, shift)
            }
            Self::MontgomeryModulus(_) => unreachable!("the radix needs an odd characteristic"),
        }
    }
}

#[cfg(test)]
mod tests {
    use core::ops::ControlFlow;
    use core::sync::atomic::{AtomicU64, Ordering::Relaxed};

    use super::*;
    use crate::RuntimePrimeField;
    use crate::support::unwatched;

    #[test]
    fn a_long_power_reports_its_progress_and_gives_what_the_kernel_does() {
        let f = Poly::from_integers(RuntimePrimeField::new(65537).unwrap(), &[5, 1, 0, 1]);
        let (modulus, exponent) = (Modulus::new(f), BigUint::ONE << MAX_SILENT_BITS);
        let reports = AtomicU64::new(0);
        let count = |_| {
            reports.fetch_add(1, Relaxed);
            ControlFlow::Continue(())
        };
        let power = Watch::run(Some(&count), |watch| modulus.pow_x(&exponent, watch));
        assert_eq!(power.unwrap(), unwatched(|watch| modulus.pow_x(&exponent, watch)));
        assert!(reports.into_inner() > MAX_SILENT_BITS / 2);
    }
}
