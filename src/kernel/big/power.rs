//! Powers of one residue.
//!
//! A power is a chain of products, each of which waits for the one before. So the chain picks its
//! way to multiply and to reduce once, and reduces *lazily*: its values are any numbers of N limbs
//! in the right class, and only the last is brought below p.

use num_bigint::BigUint;

use super::addition_chain::power;
use super::modulus::PrimeForm;
use super::products::{Products, with_products};
use super::wide::Wide;
use super::{BigModulus, BigResidue};

/// From this length of an exponent, in bits, Montgomery's form repays converting to it and back.
const MONTGOMERY_BITS: u64 = 6;

impl<const N: usize> BigModulus<N> {
    #[inline(never)]
    pub fn pow(&self, a: &[u64; N], exponent: &BigUint) -> [u64; N] {
        let one = BigResidue::from_word(1).0;
        match (self.form, exponent.bits()) {
            (_, 0) => one,
            (PrimeForm::Two, _) => *a,
            (PrimeForm::PseudoMersenne(form), _) => {
                let lazy = power(a, exponent, &|x, squarings, factor| {
                    with_products!(self.cpu, |products| step(
                        products,
                        (x, squarings, factor),
                        #[inline(always)]
                        |product| form.fold_lazily(product),
                    ));
                });
                self.reduce(&Wide::new([lazy, [0; N]]))
            }
            (_, ..MONTGOMERY_BITS) => power(a, exponent, &|x, squarings, factor| {
                (0..squarings).for_each(|_| *x = self.square(x));
                factor.into_iter().for_each(|factor| *x = self.mul(x, factor));
            }),
            _ => {
                let mut base = *a;
                self.montgomery_step(&mut base, 0, Some(&self.montgomery_square));
                let mut lazy = power(&base, exponent, &|x, squarings, factor| {
                    self.montgomery_step(x, squarings, factor);
                });
                // Dividing N limbs by B^N leaves at most p.
                self.montgomery_step(&mut lazy, 0, Some(&one));
                self.p.reduce_once(lazy, false)
            }
        }
    }

    fn montgomery_step(&self, x: &mut [u64; N], squarings: u64, factor: Option<&[u64; N]>) {
        with_products!(self.cpu, |products| step(
            products,
            (x, squarings, factor),
            #[inline(always)]
            |product| self.p.divide_lazily(products, product),
        ));
    }
}

/// Squares x so many times, and then multiplies it by the factor if there is one.
#[cfg_attr(not(unoptimized), inline(always))]
fn step<const N: usize>(
    products: impl Products,
    (x, squarings, factor): (&mut [u64; N], u64, Option<&[u64; N]>),
    reduce: impl Fn([[u64; N]; 2]) -> [u64; N],
) {
    for _ in 0..squarings {
        *x = reduce(products.square(x));
    }
    if let Some(factor) = factor {
        *x = reduce(products.product(factor, x));
    }
}
