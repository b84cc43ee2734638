//! The multiplicative group of a field, in the form that is fastest for a long chain of products.

use core::array::from_fn;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::field::{Bulk, Field, Plain};
use crate::kernel::word::Montgomery;
use crate::support::power;

/// This many chains of products hide the latency of one.
const CHAINS: usize = 8;

/// Evaluates `$body` with `$units` as the best [`Units`] of `$field`, whose type is called `F`:
/// Montgomery's form modulo an odd word prime, and else the elements as they are.
macro_rules! with_units {
    ($field:expr, |$units:ident| $body:expr) => {{
        use $crate::radical::units::WordUnits;
        if const { !$crate::field::Kind::of::<F>().is_word_prime() } {
            let $units = &$crate::field::Plain($field);
            $body
        } else if let Some($units) = &WordUnits::<F, true>::new($field) {
            $body
        } else {
            let $units = &WordUnits::<F, false>::new($field).expect("the prime is odd");
            $body
        }
    }};
}
pub(super) use with_units;

/// A form in which each unit has one value of type `E`.
pub(super) trait Units<E> {
    fn import(&self, a: &E) -> E;

    fn export(&self, a: E) -> E;

    fn mul(&self, a: &E, b: &E) -> E;

    /// For an exponent below the order.
    fn pow(&self, a: &E, exponent: &BigUint) -> E;

    /// Raises each of `elems` to one power, which is below the order.
    fn pow_each(&self, elems: &mut [E], exponent: &BigUint);
}

/// The field's own elements.
impl<F: Field> Units<F::Elem> for Plain<'_, F> {
    fn import(&self, a: &F::Elem) -> F::Elem {
        a.clone()
    }

    fn export(&self, a: F::Elem) -> F::Elem {
        a
    }

    fn mul(&self, a: &F::Elem, b: &F::Elem) -> F::Elem {
        self.0.mul(a, b)
    }

    fn pow(&self, a: &F::Elem, exponent: &BigUint) -> F::Elem {
        self.0.pow(a, exponent)
    }

    fn pow_each(&self, elems: &mut [F::Elem], exponent: &BigUint) {
        self.0.bulk().pow_each(elems, exponent);
    }
}

/// Montgomery's form modulo an odd word prime, which is `NARROW` if it is below 2^32. A residue in
/// that form is held in the field's own element type.
pub(super) struct WordUnits<'a, F, const NARROW: bool> {
    field: &'a F,
    montgomery: Montgomery<NARROW>,
}

impl<'a, F: Field, const NARROW: bool> WordUnits<'a, F, NARROW> {
    /// `None` for any other field.
    #[inline]
    pub fn new(field: &'a F) -> Option<Self> {
        let modulus = field.bulk().word_field()?.kernels().modulus;
        let suits = modulus.p != 2 && (modulus.p >> 32 == 0) == NARROW;
        suits.then_some(Self { field, montgomery: Montgomery(modulus) })
    }

    #[inline(always)]
    fn word(&self, a: &F::Elem) -> u64 {
        self.field.elem_to_u64(a).expect("the field is a word prime")
    }

    #[inline(always)]
    fn elem(&self, word: u64) -> F::Elem {
        self.field.elem_from_u64(word).expect("the word is reduced")
    }
}

impl<F: Field, const NARROW: bool> Units<F::Elem> for WordUnits<'_, F, NARROW> {
    #[inline(always)]
    fn import(&self, a: &F::Elem) -> F::Elem {
        self.elem(self.montgomery.import(self.word(a)))
    }

    #[inline(always)]
    fn export(&self, a: F::Elem) -> F::Elem {
        self.elem(self.montgomery.mul(self.word(&a), 1))
    }

    #[inline(always)]
    fn mul(&self, a: &F::Elem, b: &F::Elem) -> F::Elem {
        self.elem(self.montgomery.mul(self.word(a), self.word(b)))
    }

    #[inline(always)]
    fn pow(&self, a: &F::Elem, exponent: &BigUint) -> F::Elem {
        self.elem(match exponent.to_u64().expect("it is below p") {
            0 => self.montgomery.import(1),
            exponent => self.montgomery.times_power(None, self.word(a), exponent),
        })
    }

    fn pow_each(&self, elems: &mut [F::Elem], exponent: &BigUint) {
        let mul =
            |a: &[u64; CHAINS], b: &[u64; CHAINS]| from_fn(|i| self.montgomery.mul(a[i], b[i]));
        for elems in elems.chunks_mut(CHAINS) {
            let bases = from_fn(|i| elems.get(i).map_or(0, |a| self.word(a)));
            let powers = power(&bases, exponent, |a| mul(a, a), mul)
                .unwrap_or_else(|| [self.montgomery.import(1); CHAINS]);
            elems.iter_mut().zip(powers).for_each(|(elem, power)| *elem = self.elem(power));
        }
    }
}
