//! [`Embedding`]: one finite field inside another.
//!
//! The small field is GF(p)(θ) for some θ. Sending θ to any root of its minimal polynomial in the
//! big field gives an embedding, which is the linear map with θⁱ ↦ rootⁱ.

mod linear;

use alloc::format;
use alloc::sync::Arc;
use core::fmt;
use core::iter::successors;

use num_bigint::BigUint;
use once_cell::race::OnceBox;

use crate::error::or_panic;
use crate::field::{Field, check, powers};
use crate::radical::outside_subfields;
use crate::support::Stream;
use crate::{Error, Poly, find_any_root};
use linear::{LinearMap, coordinates, scalar};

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
/// A field of degree k has k embeddings. This is the one that gives the least image to the least
/// element that lies in no proper subfield: outside a tower, that element is the generator `a`. So
/// the map depends only on the two fields, and is the same in every version. From a field to itself
/// it is the identity, and from the base of an [`ExtensionField`](crate::ExtensionField) it is
/// [`embed`](crate::ExtensionField::embed).
///
/// The maps from K to L and from L to M need not compose to the one from K to M, nor need the maps
/// from K to L and back be inverses. For the inverse, use [`preimage`](Self::preimage).
#[derive(Clone)]
pub struct Embedding<S: Field, B: Field>(Arc<Inner<S, B>>);

struct Inner<S: Field, B: Field> {
    small: S,
    big: B,
    /// θ.
    generator: S::Elem,
    /// The image of θ.
    root: B::Elem,
    forward: LinearMap<S, B>,
    /// Made on first use.
    backward: OnceBox<LinearMap<B, S>>,
}

impl<S: Field, B: Field> Embedding<S, B> {
    /// The embedding of `small` in `big`.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless the two have the same characteristic and the degree of
    /// `small` divides that of `big`.
    ///
    /// # Cost
    /// That of finding one root in `big` of a polynomial whose degree is that of `small`.
    pub fn new(small: &S, big: &B) -> Result<Self, Error> {
        let (p, k) = (small.characteristic(), small.degree());
        check_fit((&p, k), (&big.characteristic(), big.degree()))?;
        let generator = outside_subfields(small).next().expect("a primitive element is one");
        let root = least_root(&minimal_polynomial(small, &generator, big), &p)?;
        let forward = by_powers((small, &generator), (big, &root), k);
        let (small, big, backward) = (small.clone(), big.clone(), OnceBox::new());
        Ok(Self(Arc::new(Inner { small, big, generator, root, forward, backward })))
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
    /// It costs twice what [`apply`](Self::apply) does. The first call also inverts a matrix.
    ///
    /// # Panics
    /// If `b` is not in the big field.
    #[track_caller]
    pub fn preimage(&self, b: &B::Elem) -> Option<S::Elem> {
        let Inner { small, big, generator, root, forward, backward } = &*self.0;
        or_panic(check(big, b));
        let backward = backward
            .get_or_init(|| by_powers((big, root), (small, generator), small.degree()).into());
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
        let Inner { small, big, forward, .. } = &*self.0;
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

/// An error unless GF(p^k) is a subfield of GF(r^n).
fn check_fit((p, k): (&BigUint, usize), (r, n): (&BigUint, usize)) -> Result<(), Error> {
    let cause = if p != r {
        "their characteristics differ".into()
    } else if !n.is_multiple_of(k) {
        format!("{k} does not divide {n}")
    } else {
        return Ok(());
    };
    Err(Error::invalid(format!("GF({p}^{k}) is not a subfield of GF({r}^{n}), since {cause}")))
}

/// The linear map with aⁱ ↦ bⁱ for each i below `count`.
fn by_powers<A: Field, B: Field>(
    (from, a): (&A, &A::Elem),
    (to, b): (&B, &B::Elem),
    count: usize,
) -> LinearMap<A, B> {
    LinearMap::new(from, to, powers(from, a).zip(powers(to, b)).take(count))
}

/// The minimal polynomial over GF(p) of θ, which generates `small`, with its coefficients in `big`.
fn minimal_polynomial<S: Field, B: Field>(small: &S, theta: &S::Elem, big: &B) -> Poly<B> {
    // The map from θⁱ to the element of index pⁱ takes θ^k to its coordinates in powers of θ.
    let (p, k) = (small.characteristic(), small.degree());
    let indices = successors(Some(BigUint::ONE), |index| Some(index * &p));
    let basis = indices.map_while(|index| small.elem_at(&index));
    let in_powers = LinearMap::new(small, small, powers(small, theta).zip(basis));
    let tail = coordinates(small, &in_powers.apply(&small.pow(theta, &k.into())));
    let tail = Poly::from_vec(big, tail.iter().map(|c| scalar(big, c)).collect());
    Poly::monomial(big.clone(), big.one(), k) - tail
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
