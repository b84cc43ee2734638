//! Maps from one field to another that are linear over their prime field.

use alloc::vec::Vec;
use core::iter::successors;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::Poly;
use crate::field::{Field, invert, powers};

/// A map from `A` to `B` that is linear over GF(p).
pub(super) struct CoordinateMap<A: Field, B: Field> {
    from: A,
    to: B,
    /// The image of each axis: of the elements whose indices are 1, p, p², ….
    images: Vec<B::Elem>,
}

impl<A: Field, B: Field> CoordinateMap<A, B> {
    /// A map with αⁱ ↦ βⁱ for every i, where `minimal` is the minimal polynomial m of both over GF(p).
    ///
    /// It needs no elimination. Write m(x)/(x − β) = Σ wⱼ·xʲ, let L be the lowest coordinate, and put
    /// T(c) = Σ L(c·αʲ)·wⱼ. Comparing coefficients in (x − β)·Σ wⱼ·xʲ = m(x) gives
    /// T(α·c) − β·T(c) = L(c·m(α)) = 0. So T(αⁱ) = βⁱ·T(1), and the map is T/T(1). The wⱼ are
    /// independent and L(1) = 1, so T(1) is not zero.
    pub fn new(
        (from, alpha): (&A, &A::Elem),
        (to, beta): (&B, &B::Elem),
        minimal: &Poly<B>,
    ) -> Self {
        let p = from.characteristic();
        let indices = successors(Some(BigUint::ONE), |index| Some(index * &p));
        let axes: Vec<_> = indices.map_while(|index| from.elem_at(&index)).collect();

        // Outside a tower, the axes are the powers of the generator.
        let images = if powers(from, alpha).zip(&axes).all(|(power, axis)| power == *axis) {
            powers(to, beta).take(axes.len()).collect()
        } else {
            let weights = minimal / &Poly::linear(to, beta);
            let transform = |c: &A::Elem| {
                let multiples = successors(Some(c.clone()), |c| Some(from.mul(c, alpha)));
                combination(to, multiples.map(|c| from.index_of(&c) % &p), weights.coeffs())
            };
            let scale = invert(to, &transform(&from.one()));
            axes.iter().map(|axis| to.mul(&transform(axis), &scale)).collect()
        };
        Self { from: from.clone(), to: to.clone(), images }
    }

    pub fn apply(&self, a: &A::Elem) -> B::Elem {
        let coordinates = digits(self.from.index_of(a), &self.from.characteristic());
        combination(&self.to, coordinates.into_iter(), &self.images)
    }
}

/// The sum of each of `elems` times an integer below the characteristic.
fn combination<F: Field>(
    field: &F,
    integers: impl Iterator<Item = BigUint>,
    elems: &[F::Elem],
) -> F::Elem {
    let terms = elems.iter().zip(integers).filter(|(_, n)| !n.is_zero());
    terms.fold(field.zero(), |sum, (a, n)| match n.is_one() {
        true => field.add(&sum, a),
        false => field.add(&sum, &field.mul(&scalar(field, &n), a)),
    })
}

/// The digits of `n`, from the lowest to the last that is not zero.
fn digits(mut n: BigUint, radix: &BigUint) -> Vec<BigUint> {
    if *radix == BigUint::from(2u32) {
        return (0..n.bits()).map(|bit| n.bit(bit).into()).collect();
    }
    let mut digits = Vec::new();
    while !n.is_zero() {
        let (higher, digit) = n.div_rem(radix);
        digits.push(digit);
        n = higher;
    }
    digits
}

/// The element n·1, for n below the characteristic.
pub(super) fn scalar<F: Field>(field: &F, n: &BigUint) -> F::Elem {
    field.elem_at(n).expect("the characteristic is at most the order")
}
