//! One type for every extension of a word prime, so that the algorithms are compiled once for all.

mod tables;

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::ops::RangeInclusive;

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use once_cell::race::OnceBox;
use rand_core::Rng;
use smallvec::SmallVec;

use super::bulk::scalars::{GcdLoop, PowerLoop, ProductLoop, ScalarLoop, Scalars};
use super::bulk::{CoordinateMap, Rival, RootSearch};
use super::{Bulk, Cutoffs, ExtensionElem, Field, Kind, RuntimePrimeField, Subfield};
use crate::integer::{from_digits, write_digits};
use crate::kernel::transform::{BoxedTransform, Need};
use crate::support::{LazyTable, Memo, power};
use tables::OddTables;

/// A product without tables takes about as long as building one entry of them. One in a loop over
/// slices takes this many times less.
const LOOP_PRODUCTS_PER_ENTRY: usize = 8;

/// Up to this many coefficients for each degree k of the field, a gcd is faster on logarithms than on
/// slices: 2.2× at 48 over GF(7³).
const SCALAR_GCD_LEN_PER_DEGREE: usize = 192;

/// So is a product, up to this many in its shorter factor. It splits 16 roots over GF(5⁶) twice as fast
/// (AMD Zen 3).
const SCALAR_PRODUCT_LEN_PER_DEGREE: usize = 6;

/// So is a modular power, up to this many times k², and up to the length that follows. At degree 100
/// it finds roots 2.5× as fast over GF(5⁶), and 1.2× over GF(13⁴) (AMD Zen 3).
const SCALAR_POWER_LEN_PER_SQUARE: usize = 16;
const MAX_SCALAR_POWER_LEN: usize = 600;

/// Chien's search beats splitting up to this ratio of the field's order to the degree: 3.8× for 5
/// roots over GF(7³).
const CHIEN_SPLITTING_RATIO: usize = 400;

/// Above this order its table leaves the first cache, and the ratio is the next number for each degree
/// of the field: 4× for 128 roots over GF(5⁶) (AMD Zen 3).
const MAX_CACHED_ORDER: usize = 1 << 12;
const UNCACHED_RATIO_PER_DEGREE: usize = 80;

/// At this ratio it takes 1.3 times as long as the gcd that finds few roots, over GF(3⁷). For many
/// roots, that gcd before it would make it 1.5 times as long (AMD Zen 3).
const CHIEN_GCD_RATIO: usize = 90;

/// Below this degree the gcd's costs are mostly fixed, so it gets no cheaper.
const MIN_GCD_DEGREE: usize = 6;

/// Below these degrees a formula is faster than Chien's search, and above them one long product.
const CHIEN_DEGREES: RangeInclusive<usize> = 3..=256;

/// An element, in as many words as its [`Representation`] likes. Whichever that is, elements order
/// by index, and an element of the prime field is its residue and then zeros.
pub type Words = ExtensionElem<u64>;

/// A way to hold the elements of GF(p^k). [`Field`] and [`Bulk`] state what each method does.
pub(crate) trait Representation: Send + Sync {
    /// The element with these k coordinates.
    fn import(&self, coordinates: &[u64]) -> Words;
    /// Writes the k coordinates.
    fn export(&self, a: &Words, coordinates: &mut [u64]);

    fn add(&self, a: &Words, b: &Words) -> Words;
    fn sub(&self, a: &Words, b: &Words) -> Words;
    fn mul(&self, a: &Words, b: &Words) -> Words;
    fn square(&self, a: &Words) -> Words;
    fn inv(&self, a: &Words) -> Option<Words>;

    fn cutoffs(&self) -> Cutoffs;
    fn product(&self, out: &mut [Words], a: &[Words], b: &[Words], start: usize);
    fn mat_mul(&self, out: &mut [Words], weights: &[Words], rows: &[Words], width: usize);
    fn euclid_step(&self, a: &mut [Words], b: &[Words], weights: &[Words; 3]);

    /// Raises each of `a` to the power 2^m, if that is quicker than `pow`. Else gives `false`.
    fn square_repeatedly(&self, _a: &mut [Words], _m: usize) -> bool {
        false
    }

    fn is_square(&self, _a: &Words) -> Option<bool> {
        None
    }

    fn binary_sqrt(&self, _a: &Words) -> Option<Words> {
        None
    }

    fn subfield(&self) -> Option<&dyn Subfield<Words>> {
        None
    }

    fn any_transform(&self, _need: Need) -> Option<BoxedTransform<Words>> {
        None
    }
}

/// A field with elements `E` that is isomorphic to a [`WordExtension`].
pub trait OverWords<E> {
    fn engine(&self) -> &WordExtension;
    fn import(&self, a: &E) -> Words;
    fn export(&self, a: &Words) -> E;
}

/// GF(p^k) for p < 2^64, in whichever representation suits it.
#[derive(Clone)]
pub struct WordExtension(Arc<WordExtensionData>);

struct WordExtensionData {
    representation: Box<dyn Representation>,
    base: RuntimePrimeField,
    degree: usize,
    zero: Words,
    /// The order, if the field can have `tables`. Its elements are then their coordinates.
    small_order: Option<usize>,
    tables: LazyTable<OddTables>,
    memo: Memo,
}

impl WordExtension {
    pub(crate) fn new(
        base: RuntimePrimeField,
        degree: usize,
        representation: Box<dyn Representation>,
    ) -> Self {
        let zero = representation.import(&vec![0; degree]);
        let (small_order, tables) =
            (OddTables::order_of(base.modulus(), degree), LazyTable::default());
        Self(Arc::new(WordExtensionData {
            representation,
            base,
            degree,
            zero,
            small_order,
            tables,
            memo: Memo::new(),
        }))
    }

    /// The logarithms, if the field is small and of odd order, and they have been paid for. The caller
    /// will otherwise spend the time of so many lone `products`.
    #[inline]
    fn tables(&self, products: usize) -> Option<&OddTables> {
        self.0.tables.get(products, self.0.small_order?, || {
            OddTables::new(self.0.base.modulus(), self.0.degree, &|a, b| {
                self.representation().mul(a, b)
            })
        })
    }

    #[inline]
    pub(crate) fn representation(&self) -> &dyn Representation {
        &*self.0.representation
    }

    pub(crate) fn coordinates(&self, a: &Words) -> SmallVec<[u64; 16]> {
        let mut coordinates = SmallVec::from_elem(0, self.0.degree);
        self.representation().export(a, &mut coordinates);
        coordinates
    }

    fn constant(&self, residue: u64) -> Words {
        let mut a = self.zero();
        a.0[0] = residue;
        a
    }
}

/// Each field makes its own engine, and a job never has two.
impl PartialEq for WordExtension {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl fmt::Debug for WordExtension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({}^{})", self.0.base.modulus(), self.0.degree)
    }
}

#[diagnostic::do_not_recommend]
impl Field for WordExtension {
    type Elem = Words;

    fn characteristic(&self) -> BigUint {
        self.0.base.characteristic()
    }

    fn degree(&self) -> usize {
        self.0.degree
    }

    #[inline(never)]
    fn zero(&self) -> Words {
        self.0.zero.clone()
    }

    fn one(&self) -> Words {
        self.constant(1)
    }

    fn add(&self, a: &Words, b: &Words) -> Words {
        self.representation().add(a, b)
    }

    fn sub(&self, a: &Words, b: &Words) -> Words {
        self.representation().sub(a, b)
    }

    fn neg(&self, a: &Words) -> Words {
        self.sub(&self.0.zero, a)
    }

    fn mul(&self, a: &Words, b: &Words) -> Words {
        match self.tables(1) {
            Some(tables) => tables.elem(tables.mul(tables.factor(a), tables.factor(b))),
            None => self.representation().mul(a, b),
        }
    }

    fn square(&self, a: &Words) -> Words {
        if self.0.small_order.is_some() { self.mul(a, a) } else { self.representation().square(a) }
    }

    fn inv(&self, a: &Words) -> Option<Words> {
        match self.tables(4 * self.0.degree) {
            Some(tables) => (!self.is_zero(a)).then(|| tables.elem(tables.inv(tables.factor(a)))),
            None => self.representation().inv(a),
        }
    }

    #[inline(never)]
    fn pow(&self, a: &Words, exponent: &BigUint) -> Words {
        if let Some(tables) = self.0.tables.built()
            && !self.is_zero(a)
            && let Some(exponent) = (exponent % tables.units()).to_u32()
        {
            return tables.pow(a, exponent);
        }
        power(a, exponent, |x| self.square(x), |x, y| self.mul(x, y)).unwrap_or_else(|| self.one())
    }

    fn is_zero(&self, a: &Words) -> bool {
        a.0.iter().all(|&word| word == 0)
    }

    /// Only this crate makes its elements.
    fn contains(&self, _: &Words) -> bool {
        true
    }

    fn index_of(&self, a: &Words) -> BigUint {
        from_digits(&self.coordinates(a), self.0.base.modulus())
    }

    fn elem_at(&self, index: &BigUint) -> Option<Words> {
        let mut coordinates = vec![0; self.0.degree];
        write_digits(&mut coordinates, index, self.0.base.modulus())?;
        Some(self.representation().import(&coordinates))
    }

    fn elem_to_u64(&self, a: &Words) -> Option<u64> {
        let p = self.0.base.modulus();
        let push = |index: u64, &digit| index.checked_mul(p)?.checked_add(digit);
        self.coordinates(a).iter().try_rfold(0, push)
    }

    fn elem_from_u64(&self, mut index: u64) -> Option<Words> {
        let p = self.0.base.modulus();
        let mut coordinates = SmallVec::<[u64; 16]>::from_elem(0, self.0.degree);
        for digit in &mut coordinates {
            (index, *digit) = (index / p, index % p);
        }
        (index == 0).then(|| self.representation().import(&coordinates))
    }

    fn integer(&self, n: i64) -> Words {
        self.constant(self.0.base.integer(n))
    }

    fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> Words {
        let coordinates: Vec<_> = (0..self.0.degree).map(|_| self.0.base.random(rng)).collect();
        self.representation().import(&coordinates)
    }

    #[inline]
    fn bulk(&self) -> impl Bulk<'_, Self> {
        self
    }
}

impl<'a> Bulk<'a, WordExtension> for &'a WordExtension {
    const KIND: Kind = Kind::WordExtension;

    fn field(&self) -> &'a WordExtension {
        self
    }

    fn memo(&self) -> Option<&'a Memo> {
        Some(&self.0.memo)
    }

    fn cutoffs(&self) -> Cutoffs {
        self.representation().cutoffs()
    }

    fn product(&self, out: &mut [Words], a: &[Words], b: &[Words], start: usize) {
        let is_short = a.len().min(b.len()) <= SCALAR_PRODUCT_LEN_PER_DEGREE * self.0.degree;
        if !is_short || self.run_scalar(ProductLoop { out, a, b, start }).is_none() {
            self.representation().product(out, a, b, start);
        }
    }

    fn mat_mul(&self, out: &mut [Words], weights: &[Words], rows: &[Words], width: usize) {
        self.representation().mat_mul(out, weights, rows, width);
    }

    fn euclid_step(&self, a: &mut [Words], b: &[Words], weights: &[Words; 3]) {
        self.representation().euclid_step(a, b, weights);
    }

    fn pow_each(&self, a: &mut [Words], exponent: &BigUint) {
        let squarings = exponent.trailing_zeros().filter(|&zeros| zeros + 1 == exponent.bits());
        if !squarings.is_some_and(|m| self.representation().square_repeatedly(a, m as usize)) {
            a.iter_mut().for_each(|a| *a = self.pow(a, exponent));
        }
    }

    fn gcd(&self, a: &[Words], b: &[Words]) -> Option<Vec<Words>> {
        let is_short = a.len() <= SCALAR_GCD_LEN_PER_DEGREE * self.0.degree;
        // Without the tables, Euclid's algorithm asks again at each step. So each call pays for one step.
        let tables = is_short.then(|| self.tables(a.len()))??;
        Some(GcdLoop(a, b).run(tables))
    }

    fn power(
        &self,
        f: &[Words],
        _: &OnceBox<Vec<u64>>,
        base: Option<&[Words]>,
        exponent: &BigUint,
    ) -> Option<Vec<Words>> {
        let is_short =
            f.len() <= MAX_SCALAR_POWER_LEN.min(SCALAR_POWER_LEN_PER_SQUARE * self.0.degree.pow(2));
        is_short.then(|| self.run_scalar(PowerLoop { f, base, exponent }))?
    }

    fn run_scalar<L: ScalarLoop<Words>>(&self, work: L) -> Option<L::Output> {
        self.tables(work.products() / LOOP_PRODUCTS_PER_ENTRY).map(|tables| work.run(tables))
    }

    fn root_search(&self, degree: usize, rival: Rival) -> Option<&'a dyn RootSearch<Words>> {
        let order = self.0.small_order.filter(|_| CHIEN_DEGREES.contains(&degree))?;
        let max_order = match rival {
            Rival::Gcd => CHIEN_GCD_RATIO * degree.max(MIN_GCD_DEGREE),
            Rival::Splitting if order <= MAX_CACHED_ORDER => CHIEN_SPLITTING_RATIO * degree,
            Rival::Splitting => UNCACHED_RATIO_PER_DEGREE * self.0.degree * degree,
        };
        if order > max_order {
            return None;
        }
        // Splitting takes some 32 lone products for each root.
        self.tables(32 * degree).map(|tables| tables as _)
    }

    fn is_square(&self, a: &Words) -> Option<bool> {
        match self.tables(4 * self.0.degree) {
            // What stands for the logarithm of zero is even too.
            Some(tables) => Some(tables.factor(a).is_multiple_of(2)),
            None => self.representation().is_square(a),
        }
    }

    fn binary_sqrt(&self, a: &Words) -> Option<Words> {
        self.representation().binary_sqrt(a)
    }

    fn subfield(&self) -> Option<&'a dyn Subfield<Words>> {
        self.representation().subfield()
    }

    fn coordinates(&self) -> Option<&'a dyn CoordinateMap<Words>> {
        Some(*self)
    }

    fn any_transform(&self, need: Need) -> Option<BoxedTransform<Words>> {
        self.representation().any_transform(need)
    }
}

impl CoordinateMap<Words> for WordExtension {
    fn prime_field(&self) -> &RuntimePrimeField {
        &self.0.base
    }

    fn export(&self, a: &Words, coordinates: &mut [u64]) {
        self.representation().export(a, coordinates);
    }

    fn import(&self, coordinates: &[u64]) -> Words {
        self.representation().import(coordinates)
    }
}
