//! [`Embedding`]: one finite field inside another.
//!
//! The small field is GF(p)(θ) for some θ. Sending θ to any root of its minimal polynomial in the
//! big field gives an embedding, which is the linear map with θⁱ ↦ rootⁱ. The three constructors
//! differ only in which root they take.

mod linear;

use alloc::format;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::iter::successors;

use num_bigint::BigUint;
use once_cell::race::OnceBox;

use crate::error::or_panic;
use crate::field::{Field, check};
use crate::radical::outside_subfields;
use crate::support::Stream;
use crate::{Error, Poly, find_any_root};
use linear::{CoordinateMap, scalar};

/// A map from the field `S` into the field `B` that keeps sums and products.
///
/// The two may have different types, moduli and towers. If they have the same order it is an
/// isomorphism. Clones are cheap.
///
/// ```
/// use berlekamp_rabin::{BinaryField, Embedding, Field, Poly};
///
/// let aes = BinaryField::<u8>::new(&Poly::from_mask(0x11b))?;
/// let big = BinaryField::<u32>::with_degree(32)?;
/// let embedding = Embedding::new(&aes, &big)?;
///
/// let product = big.mul(&embedding.apply(&0x57), &embedding.apply(&0x83));
/// assert_eq!(embedding.preimage(&product), Some(aes.mul(&0x57, &0x83)));
/// assert_eq!(embedding.preimage(&big.generator()), None);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Which map
/// A field of degree k has k embeddings. Each is fixed by the image of θ, the least element that lies
/// in no proper subfield: outside a tower, θ is the generator `a`.
///
/// | constructor | the image of θ |
/// | --- | --- |
/// | [`new`](Self::new) | the least that is possible |
/// | [`conway`](Self::conway) | the one that Sage, Magma and GAP use between Conway fields |
/// | [`with_image`](Self::with_image) | your own |
///
/// Each map depends only on the arguments, and is the same in every version. For its inverse, use
/// [`preimage`](Self::preimage).
#[derive(Clone)]
pub struct Embedding<S: Field, B: Field>(Arc<EmbeddingData<S, B>>);

struct EmbeddingData<S: Field, B: Field> {
    small: S,
    big: B,
    theta: SubfieldGenerator<S>,
    /// The image of θ.
    root: B::Elem,
    forward: CoordinateMap<S, B>,
    /// Made on first use.
    backward: OnceBox<CoordinateMap<B, S>>,
}

impl<S: Field, B: Field> Embedding<S, B> {
    /// The embedding of `small` in `big` that gives [θ](Self#which-map) the least image.
    ///
    /// From a field to itself it is the identity, and from the base of an
    /// [`ExtensionField`](crate::ExtensionField) it is [`embed`](crate::ExtensionField::embed). The
    /// maps from K to L and from L to M need not compose to the one from K to M, nor need the maps
    /// from K to L and back be inverses.
    ///
    /// **Between Conway fields this is often not the map that other systems use**, nor the one by
    /// which text reads GAP's `Z(q)` in a larger field. For that, use [`conway`](Self::conway).
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless the two have the same characteristic and the degree of
    /// `small` divides that of `big`.
    ///
    /// # Cost
    /// That of finding one root in `big` of a polynomial whose degree is that of `small`.
    pub fn new(small: &S, big: &B) -> Result<Self, Error> {
        check_fit(small, big)?;
        let theta = SubfieldGenerator::of(small);
        let root = least_root(&theta.minimal_polynomial_over(big), &small.characteristic())?;
        Ok(Self::from_root(small, big, theta, root))
    }

    /// The embedding of GF(q) in GF(Q) that takes the generator `a` to a^((Q − 1)/(q − 1)).
    ///
    /// [Conway polynomials](crate::conway_polynomial) are chosen to make this an embedding, and it is
    /// the one that Sage, Magma and GAP use between fields built on them. These maps compose: from K
    /// to L and on to M is the map from K to M. Other moduli serve too, if that power is a root of
    /// the smaller one. A prime field has only one embedding, so it always serves.
    ///
    /// ```
    /// use berlekamp_rabin::{BinaryField, Embedding, Field, PrimeField, conway_polynomial};
    ///
    /// let small = BinaryField::<u8>::new(&conway_polynomial(&PrimeField::<2>, 3)?)?;
    /// let big = BinaryField::<u8>::new(&conway_polynomial(&PrimeField::<2>, 6)?)?;
    /// let image = Embedding::conway(&small, &big)?.apply(&small.generator());
    /// assert_eq!(image, big.parse_elem("a^5 + a^4 + a^2 + 1")?);
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`new`](Self::new), and [`Error::InvalidArgument`] if the map is no embedding.
    ///
    /// # Cost
    /// That of [`with_image`](Self::with_image), and a few exponentiations in `big`.
    pub fn conway(small: &S, big: &B) -> Result<Self, Error> {
        check_fit(small, big)?;
        if small.degree() == 1 {
            return Self::new(small, big);
        }
        let (theta, exponent) =
            (SubfieldGenerator::of(small), (big.order() - 1u32) / (small.order() - 1u32));
        let norm = big.pow(&theta_of(big), &exponent);
        if !theta.can_map_to(big, &norm) {
            return Err(Error::invalid(
                "the norm of the big field's generator is not a root of the small field's modulus; \
                 use `Embedding::new`, or build both fields on `conway_polynomial` where it has them",
            ));
        }
        Ok(Self::from_root(small, big, theta, norm))
    }

    /// The embedding that takes the generator of `small` to `image`.
    ///
    /// In a tower, `image` is that of [θ](Self#which-map), which is the top generator unless that lies
    /// in a proper subfield. For a field with no generator, such as a prime field, it is 1.
    ///
    /// ```
    /// use berlekamp_rabin::{Embedding, ExtensionField, Field, Poly, PrimeField};
    ///
    /// // Conjugation takes i to −i.
    /// let field = ExtensionField::new(&Poly::parse(PrimeField::<7>, "x^2 + 1")?)?;
    /// let conjugation = Embedding::with_image(&field, &field, &field.parse_elem("-a")?)?;
    /// assert_eq!(conjugation.apply(&field.parse_elem("2 + 3a")?), field.parse_elem("2 - 3a")?);
    /// assert!(Embedding::with_image(&field, &field, &field.one()).is_err());
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`new`](Self::new), [`Error::NotInField`] if `image` is not in `big`, and
    /// [`Error::InvalidArgument`] if it is not a root of the generator's minimal polynomial.
    ///
    /// # Cost
    /// For a small field of degree k, about k p-th powers and at most k² products.
    pub fn with_image(small: &S, big: &B, image: &B::Elem) -> Result<Self, Error> {
        check_fit(small, big)?;
        check(big, image)?;
        let theta = SubfieldGenerator::of(small);
        if !theta.can_map_to(big, image) {
            return Err(Error::invalid(format!(
                "no embedding takes {} to {}; give a root of {} in the big field",
                small.format_elem(&theta.value),
                big.format_elem(image),
                theta.minimal_polynomial_over(big),
            )));
        }
        Ok(Self::from_root(small, big, theta, image.clone()))
    }

    fn from_root(small: &S, big: &B, theta: SubfieldGenerator<S>, root: B::Elem) -> Self {
        let forward = CoordinateMap::new(
            (small, &theta.value),
            (big, &root),
            &theta.minimal_polynomial_over(big),
        );
        let (small, big, backward) = (small.clone(), big.clone(), OnceBox::new());
        Self(Arc::new(EmbeddingData { small, big, theta, root, forward, backward }))
    }

    /// The image of `a`, at the cost of a sum and a product in the big field for each coordinate.
    ///
    /// # Panics
    /// If `a` is not in the small field.
    #[track_caller]
    pub fn apply(&self, a: &S::Elem) -> B::Elem {
        or_panic(check(&self.0.small, a));
        self.0.forward.apply(a)
    }

    /// The element whose image is `b`, or `None` if `b` lies outside the subfield.
    ///
    /// It costs a sum and a product for each coordinate of either field. The first call also makes a
    /// table, with a product for each pair of a coordinate of one and a coordinate of the other.
    ///
    /// # Panics
    /// If `b` is not in the big field.
    #[track_caller]
    pub fn preimage(&self, b: &B::Elem) -> Option<S::Elem> {
        let EmbeddingData { small, big, theta, root, forward, backward } = &*self.0;
        or_panic(check(big, b));
        let backward = backward.get_or_init(|| {
            let minimal = theta.minimal_polynomial_over(small);
            CoordinateMap::new((big, root), (small, &theta.value), &minimal).into()
        });
        Some(backward.apply(b)).filter(|a| forward.apply(a) == *b)
    }

    /// A polynomial over the small field, as one over the big field, where it may have more roots.
    ///
    /// ```
    /// use berlekamp_rabin::{BinaryField, Embedding, Poly, count_roots};
    ///
    /// let small = BinaryField::<u32>::with_degree(2)?;
    /// let big = BinaryField::<u32>::with_degree(6)?;
    /// let f = Poly::parse(small.clone(), "x^3 + a")?;
    /// assert_eq!(count_roots(&f)?, 0);
    /// assert_eq!(count_roots(&Embedding::new(&small, &big)?.lift(&f)?)?, 3);
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] if `f` is not over the small field.
    pub fn lift(&self, f: &Poly<S>) -> Result<Poly<B>, Error> {
        let EmbeddingData { small, big, forward, .. } = &*self.0;
        if f.field() != small {
            return Err(Error::FieldMismatch);
        }
        Ok(Poly::from_vec(big, f.coeffs().iter().map(|c| forward.apply(c)).collect()))
    }
}

impl<S: Field, B: Field> fmt::Debug for Embedding<S, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Embedding").field(&self.0.small).field(&self.0.big).finish()
    }
}

/// An error unless `big` has a subfield of the order of `small`.
fn check_fit<S: Field, B: Field>(small: &S, big: &B) -> Result<(), Error> {
    let (p, k, r, n) = (small.characteristic(), small.degree(), big.characteristic(), big.degree());
    let cause = if p != r {
        "their characteristics differ".into()
    } else if !n.is_multiple_of(k) {
        format!("{k} does not divide {n}")
    } else {
        return Ok(());
    };
    Err(Error::invalid(format!("GF({p}^{k}) is not a subfield of GF({r}^{n}), since {cause}")))
}

/// The element θ, whose powers span the small field over GF(p).
struct SubfieldGenerator<S: Field> {
    value: S::Elem,
    /// The coefficients of its minimal polynomial over GF(p), as integers.
    minimal_polynomial: Vec<BigUint>,
}

impl<S: Field> SubfieldGenerator<S> {
    fn of(field: &S) -> Self {
        // The minimal polynomial has the conjugates θ, θ^p, θ^(p²), … as its roots.
        let (value, p) = (theta_of(field), field.characteristic());
        let conjugates = successors(Some(value.clone()), |a| Some(field.pow(a, &p)));
        let conjugates: Vec<_> = conjugates.take(field.degree()).collect();
        let product = Poly::from_roots(field.clone(), &conjugates);
        Self {
            value,
            minimal_polynomial: product.coeffs().iter().map(|c| field.index_of(c)).collect(),
        }
    }

    fn minimal_polynomial_over<F: Field>(&self, field: &F) -> Poly<F> {
        Poly::from_vec(field, self.minimal_polynomial.iter().map(|c| scalar(field, c)).collect())
    }

    fn can_map_to<B: Field>(&self, big: &B, image: &B::Elem) -> bool {
        big.is_zero(&self.minimal_polynomial_over(big).eval(image))
    }
}

/// The least element that lies in no proper subfield. In degree 1 that is 1, unless the field was
/// built on a linear modulus and names its root.
fn theta_of<F: Field>(field: &F) -> F::Elem {
    match field.generators().pop() {
        Some((root, _)) if field.degree() == 1 => root,
        _ => outside_subfields(field).next().expect("a primitive element is one"),
    }
}

/// The least root of a polynomial that is irreducible over GF(p) and splits over its own field.
fn least_root<B: Field>(f: &Poly<B>, p: &BigUint) -> Result<B::Elem, Error> {
    // The least element outside GF(p) is a root when both fields have the same modulus.
    let field = f.field();
    if let Some(least) = field.elem_at(p).filter(|a| field.is_zero(&f.eval(a))) {
        return Ok(least);
    }
    let root = find_any_root(f, &mut Stream::fixed())?;
    let conjugates = successors(root, |root| Some(field.pow(root, p))).take(f.deg());
    Ok(conjugates.min().expect("the polynomial splits"))
}
