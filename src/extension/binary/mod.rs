//! Fields of characteristic 2 whose elements fit one word.

mod bulk;
mod scalars;

use alloc::format;
use alloc::sync::Arc;
use core::fmt;
use core::hash::{Hash, Hasher};

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use rand_core::Rng;

use super::orbit_polynomial;
use crate::error::or_panic;
use crate::field::{Bulk, Order, check};
use crate::kernel::Cpu;
use crate::kernel::binary::{Arithmetic, Word};
use crate::support::Memo;
use crate::syntax::GeneratorNames;
use crate::{Error, Field, Fp, Poly, PrimeField, is_irreducible, sparse_irreducible};
use bulk::BinaryBulk;

/// A type that holds the elements of a [`BinaryField`]: `u8`, `u16`, `u32`, `u64` or `u128`.
///
/// The trait is sealed.
pub trait BinaryWord: Word {}

impl<W: Word> BinaryWord for W {}

/// GF(2^k), for any k up to the width of the word `W` and any irreducible modulus.
///
/// An element is its bit pattern: bit i is the coefficient of a^i, where the generator a is a root
/// of the modulus. The narrowest word that holds k bits is the fastest, and a dense modulus is as
/// fast as a sparse one. Clones are cheap and share the field's tables, so make a field once and
/// clone it. Nothing runs in constant time.
///
/// **`a * b + c` on these elements compiles, but is integer arithmetic, with carries.** Use the
/// field's methods, or wrap the values in [`Element`](crate::Element).
///
/// **Integers are taken modulo 2, not as bit patterns.** [`Field::integer`] and
/// [`Poly::from_integers`] turn 6 into 0 and 7 into 1. Give bit patterns as they are, to
/// [`Poly::new`] or [`Field::elem_from_u64`].
///
/// ```
/// use berlekamp_rabin::{BinaryField, Field, Poly};
///
/// let aes = BinaryField::<u8>::new(&Poly::from_mask(0x11b))?;
/// assert_eq!(aes.mul(&0x57, &0x83), 0xc1);
/// assert_eq!(aes.inv(&0x53), Some(0xca));
/// assert_eq!(aes.parse_elem("a^8")?, 0x1b);
/// assert_eq!(aes.integer(0x57), 1);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Memory
/// A new field has from 1 KiB of tables (`u16`) to 112 KiB (`u128`). Others are built only once the
/// work done without them has cost as much as they do, so a field that is used once has none of them.
/// Square roots and quadratics take up to 80 KiB. A field of q ≤ 2^16 elements then also keeps its
/// logarithms and the roots of its quadratics and cubics, in 10q bytes: 80 KiB for GF(2^13) and
/// 640 KiB for GF(2^16).
#[derive(Clone)]
pub struct BinaryField<W: BinaryWord>(Arc<BinaryFieldData<W>>);

struct BinaryFieldData<W> {
    arithmetic: Arithmetic<W>,
    modulus: Poly<PrimeField<2>>,
    names: GeneratorNames,
    size: Order,
    memo: Memo,
}

impl<W: BinaryWord> BinaryField<W> {
    /// The field in which the generator is a root of `modulus`.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the degree is more than `W` has bits, and
    /// [`Error::ReducibleModulus`] if `modulus` is constant or has a factor.
    pub fn new(modulus: &Poly<PrimeField<2>>) -> Result<Self, Error> {
        Self::check_width(modulus.deg())?;
        if !is_irreducible(modulus) {
            return Err(Error::ReducibleModulus);
        }
        Ok(Self::of_irreducible(modulus.clone()))
    }

    /// The field of this degree whose modulus is [`sparse_irreducible`], which never changes.
    ///
    /// ```
    /// use berlekamp_rabin::BinaryField;
    ///
    /// let field = BinaryField::<u64>::with_degree(64)?;
    /// assert_eq!(field.modulus().to_mask(), Some(1 << 64 | 0x1b));
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the degree is 0 or more than `W` has bits.
    pub fn with_degree(degree: usize) -> Result<Self, Error> {
        Self::check_width(degree)?;
        sparse_irreducible(&PrimeField, degree).map(Self::of_irreducible)
    }

    fn check_width(degree: usize) -> Result<(), Error> {
        if degree <= W::WIDTH as usize {
            return Ok(());
        }
        let remedy = match degree {
            ..=128 => format!("BinaryField<u{}>", degree.next_power_of_two()),
            _ => "ExtensionField".into(),
        };
        let width = W::WIDTH;
        Err(Error::invalid(format!("GF(2^{degree}) does not fit in {width} bits; use {remedy}")))
    }

    /// The same field, with a generator that is read and printed as `name` instead of `a`.
    ///
    /// The name is for text alone: equality and stored data ignore it. The tables are built anew.
    ///
    /// ```
    /// use berlekamp_rabin::{BinaryField, Field};
    ///
    /// let field = BinaryField::<u8>::with_degree(8)?.with_generator_name("t")?;
    /// assert_eq!(field.parse_elem("t^2 + 1")?, 0b101);
    /// assert_eq!(field.format_elem(&0b110), "t^2 + t");
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless `name` is one name, such as `t`, `z_2`, `θ` or `F.1`.
    pub fn with_generator_name(&self, name: &str) -> Result<Self, Error> {
        let names = GeneratorNames::NONE.with(0, name)?;
        // Text over GF(2) has no generator.
        Ok(if self.degree() == 1 {
            self.clone()
        } else {
            Self::named(self.modulus().clone(), names)
        })
    }

    fn of_irreducible(modulus: Poly<PrimeField<2>>) -> Self {
        Self::named(modulus, GeneratorNames::default())
    }

    fn named(modulus: Poly<PrimeField<2>>, names: GeneratorNames) -> Self {
        let degree = modulus.deg();
        let bits = modulus.coeffs()[..degree].iter().map(|&c| u128::from(c == Fp::ONE));
        let tail = W::truncate(bits.rfold(0, |higher, bit| higher << 1 | bit));
        let arithmetic = Arithmetic::new(degree as u32, tail, Cpu::best());
        let size = Order::from_sizes(2u32.into(), BigUint::ONE << modulus.deg());
        Self(Arc::new(BinaryFieldData { arithmetic, modulus, names, size, memo: Memo::new() }))
    }

    /// The minimal polynomial of the generator.
    pub fn modulus(&self) -> &Poly<PrimeField<2>> {
        &self.0.modulus
    }

    /// The root of the modulus that defines the field. It need not generate the group of units.
    pub fn generator(&self) -> W {
        self.elem_from_u64(2).unwrap_or_else(|| self.0.arithmetic.tail())
    }

    /// The Frobenius map a ↦ a², which fixes just 0 and 1.
    ///
    /// # Panics
    /// If `a` is not in the field.
    #[track_caller]
    pub fn frobenius(&self, a: &W) -> W {
        or_panic(check(self, a));
        self.square(a)
    }

    /// The trace a + a² + a⁴ + … down to GF(2), at the cost of k squarings.
    ///
    /// ```
    /// use berlekamp_rabin::{BinaryField, Fp};
    ///
    /// assert_eq!(BinaryField::<u16>::with_degree(13)?.trace(&1), Fp::ONE);
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Panics
    /// If `a` is not in the field.
    #[track_caller]
    pub fn trace(&self, a: &W) -> Fp<2> {
        or_panic(check(self, a));
        Fp::from(self.conjugates(*a).fold(0, |sum, conjugate| sum ^ conjugate.into()))
    }

    /// The monic polynomial of least degree over GF(2) that has `a` as a root, in O(k²) products.
    ///
    /// ```
    /// use berlekamp_rabin::{BinaryField, Poly};
    ///
    /// let field = BinaryField::<u8>::new(&Poly::from_mask(0b10011))?;
    /// assert_eq!(field.minimal_polynomial(&0b0110), Poly::from_mask(0b111));
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Panics
    /// If `a` is not in the field.
    #[track_caller]
    pub fn minimal_polynomial(&self, a: &W) -> Poly<PrimeField<2>> {
        or_panic(check(self, a));
        let product = orbit_polynomial(self, a, |a| self.square(a));
        Poly::new(PrimeField, product.coeffs().iter().map(|&c| Fp::from(c.into())).collect())
    }

    /// The same polynomial with its coefficients in this field, so that its roots here can be found.
    pub fn lift(&self, f: &Poly<PrimeField<2>>) -> Poly<Self> {
        let embed = |&c| W::truncate(u128::from(c == Fp::ONE));
        Poly::from_vec(self, f.coeffs().iter().map(embed).collect())
    }

    /// a, a², a⁴, …: k of them.
    fn conjugates(&self, a: W) -> impl Iterator<Item = W> {
        core::iter::successors(Some(a), |a| Some(self.square(a))).take(self.degree())
    }

    /// The bit pattern of k ones.
    #[inline]
    fn mask(&self) -> u128 {
        u128::MAX >> (u128::BITS - self.0.arithmetic.degree())
    }

    #[inline]
    fn elem_from_bits(&self, bits: u128) -> Option<W> {
        Some(W::truncate(bits)).filter(|a| (*a).into() == bits && self.contains(a))
    }
}

impl<W: BinaryWord> PartialEq for BinaryField<W> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.modulus() == other.modulus()
    }
}

impl<W: BinaryWord> Eq for BinaryField<W> {}

impl<W: BinaryWord> Hash for BinaryField<W> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.modulus().hash(state);
    }
}

impl<W: BinaryWord> fmt::Debug for BinaryField<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("BinaryField").field(&format_args!("{}", self.modulus())).finish()
    }
}

impl<W: BinaryWord> Field for BinaryField<W> {
    type Elem = W;

    fn characteristic(&self) -> BigUint {
        2u32.into()
    }

    #[inline]
    fn degree(&self) -> usize {
        self.0.arithmetic.degree() as usize
    }

    #[inline]
    fn zero(&self) -> W {
        W::truncate(0)
    }

    #[inline]
    fn one(&self) -> W {
        W::truncate(1)
    }

    #[inline]
    fn add(&self, a: &W, b: &W) -> W {
        *a ^ *b
    }

    #[inline]
    fn sub(&self, a: &W, b: &W) -> W {
        *a ^ *b
    }

    #[inline]
    fn mul(&self, a: &W, b: &W) -> W {
        self.0.arithmetic.mul(*a, *b)
    }

    fn index_of(&self, a: &W) -> BigUint {
        BigUint::from((*a).into())
    }

    fn elem_at(&self, index: &BigUint) -> Option<W> {
        self.elem_from_bits(index.to_u128()?)
    }

    #[inline]
    fn contains(&self, a: &W) -> bool {
        // Two shifts, since one by the whole width would overflow.
        *a >> (self.0.arithmetic.degree() - 1) >> 1 == self.zero()
    }

    #[inline]
    fn square(&self, a: &W) -> W {
        self.0.arithmetic.square(*a)
    }

    #[inline]
    fn inv(&self, a: &W) -> Option<W> {
        (!self.is_zero(a)).then(|| self.0.arithmetic.inv(*a))
    }

    #[inline]
    fn integer(&self, n: i64) -> W {
        W::truncate(n as u128 & 1)
    }

    fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> W {
        // It draws as many words as the default does, so the two agree from any one seed.
        let words = 0..self.0.arithmetic.degree() / 64 + 2;
        let bits = words.fold(0, |bits, i| bits | u128::from(rng.next_u64()).unbounded_shl(64 * i));
        W::truncate(bits & self.mask())
    }

    #[inline]
    fn elem_to_u64(&self, a: &W) -> Option<u64> {
        (*a).into().to_u64()
    }

    #[inline]
    fn elem_from_u64(&self, index: u64) -> Option<W> {
        self.elem_from_bits(index.into())
    }

    #[inline]
    fn bulk(&self) -> impl Bulk<'_, Self> {
        BinaryBulk(self)
    }
}
