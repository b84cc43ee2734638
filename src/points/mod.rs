//! Distinct points, prepared once for evaluation, interpolation and the search for roots.
//!
//! This file checks the arguments and moves to the engine. `choose.rs` picks each method.

mod choose;
mod coset;
mod dft;
mod places;
mod prepared;
#[cfg(test)]
mod tests;
mod unity;

use alloc::format;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use once_cell::race::OnceBox;

use crate::field::{Field, Kind, Order, check, powers};
use crate::poly::engine::{Engine, on_engine};
use crate::poly::{SubproductTree, check_one_value_each};
use crate::roots::tiny;
use crate::support::Memo;
use crate::{Error, Poly};
use choose::Roots;
use places::Places;
use prepared::Prepared;
pub use unity::root_of_unity;

/// The most points in a list. A slip in a count could otherwise ask for terabytes.
const MAX_POINTS: usize = 1 << 28;

/// A list of distinct points, prepared for evaluation, interpolation and the search for roots.
///
/// The *place* of a point is its position in the list. A decoder makes its points once, and asks
/// for each word at which places the error locator is zero.
///
/// ```
/// use berlekamp_rabin::{Points, Poly, RuntimePrimeField};
///
/// let field = RuntimePrimeField::new(11)?;
/// let points = Points::new(&field, &[7, 1, 2, 4])?;
/// let f = Poly::parse(field, "x^2 - 5")?;
/// assert_eq!(points.eval(&f)?, [0, 7, 10, 0]);
/// assert_eq!(points.roots(&f)?, [0, 3]);
/// assert_eq!(points.interpolate(&[0, 7, 10, 0])?, f);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Cost
/// If the n points are a subgroup of the units or a coset of one, in any order, evaluation and
/// interpolation are a discrete Fourier transform. That takes time O(M(n)) and tables of O(n)
/// elements. Other points use a subproduct tree, which takes time O(M(n) log n) and keeps
/// O(n log n) elements. Few points or short polynomials use a matrix of powers, with as many elements
/// as fill 1 MiB.
///
/// A table is built when a call needs it, and then kept. Clones are cheap and share the tables, also
/// between threads.
#[derive(Clone)]
pub struct Points<F: Field>(Arc<PointsData<F>>);

struct PointsData<F: Field> {
    field: F,
    points: Vec<F::Elem>,
    places: OnceBox<Places>,
    vanishing: OnceBox<Poly<F>>,
    /// Holds the [`Prepared`] points in the engine's field, whose type has no name here.
    prepared: Memo,
}

impl<F: Field> Points<F> {
    /// These points, in this order. It takes O(n log n) comparisons.
    ///
    /// [`Points`] has an example.
    ///
    /// # Errors
    /// - [`Error::InvalidArgument`] if a point is repeated.
    /// - [`Error::NotInField`] if a point is not in the field.
    /// - [`Error::LimitExceeded`] if there are more than 2^28 points.
    pub fn new(field: &F, points: &[F::Elem]) -> Result<Self, Error> {
        check_count(points.len())?;
        points.iter().try_for_each(|x| check(field, x))?;
        let list = Self::unchecked(field, points.to_vec());
        match list.places().first_repeat(field, points) {
            Some(places) => Err(repeated(field, &points[places[0]], places)),
            None => Ok(list),
        }
    }

    /// The `count` points 1, `base`, `base`², …, so that the place of a point is its logarithm.
    ///
    /// It takes one product for each point.
    ///
    /// ```
    /// use berlekamp_rabin::{Points, Poly, RuntimePrimeField};
    ///
    /// let field = RuntimePrimeField::new(11)?;
    /// let points = Points::powers(&field, &2, 5)?;
    /// assert_eq!(points.eval(&Poly::x(field))?, [1, 2, 4, 8, 5]);
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::InvalidArgument`] if a point is repeated, because `count` is above the order of
    ///   `base`.
    /// - [`Error::NotInField`] if `base` is not in the field.
    /// - [`Error::LimitExceeded`] if `count` is above 2^28.
    pub fn powers(field: &F, base: &F::Elem, count: usize) -> Result<Self, Error> {
        check_count(count)?;
        check(field, base)?;
        // The first power to come again is 1, unless the powers are 1, 0, 0, …
        let start = usize::from(field.is_zero(base));
        let mut points = Vec::with_capacity(count.min(Order::of(field).q_capped));
        for (place, power) in powers(field, base).take(count).enumerate() {
            if points.get(start) == Some(&power) {
                let base = field.format_elem(base);
                return Err(Error::invalid(format!(
                    "{base} has only {place} distinct powers, so among {count} a point is repeated"
                )));
            }
            points.push(power);
        }
        Ok(Self::unchecked(field, points))
    }

    /// The places of the points at which `f` is zero, ascending.
    ///
    /// A root that is not among the points is left out, and a multiple root is listed once. So if
    /// there are fewer places than the degree of an error locator, the word has too many errors.
    ///
    /// It either finds the roots of `f` and looks them up, or evaluates `f` at every point,
    /// whichever it expects to be faster. The search is seeded as for [`Poly::roots`].
    ///
    /// ```
    /// use berlekamp_rabin::{Points, Poly, RuntimePrimeField};
    ///
    /// let field = RuntimePrimeField::new(929)?;
    /// let points = Points::powers(&field, &3, 100)?;
    /// let f = Poly::parse(field, "(x - 3^70) * (x - 3^8) * (x - 3^500)")?;
    /// assert_eq!(points.roots(&f)?, [8, 70]);
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`] if `f` is zero, and [`Error::FieldMismatch`] if it is over another
    /// field.
    pub fn roots(&self, f: &Poly<F>) -> Result<Vec<usize>, Error> {
        self.check_field(f)?;
        f.check_not_zero()?;
        Ok(match choose::roots(f.field(), self.0.points.len(), f.deg()) {
            Roots::Pair if const { matches!(Kind::of::<F>(), Kind::Binary { .. }) } => {
                tiny::binary_quadratic(f).map_or_else(Vec::new, |pair| self.places_of_pair(&pair))
            }
            Roots::Pair => unreachable!("it is chosen only for a `BinaryField`"),
            Roots::Search => self.places_of(&f.roots()?),
            Roots::Evaluate => on_engine!(f.field(), self.is_long(), |engine| {
                self.prepared(engine).zeros(&engine.import_poly(f))
            }),
        })
    }

    /// The value of `f` at each point, in the order of the points. `f` may have any degree.
    ///
    /// [`Points`] has an example, and the cost.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] if `f` is over another field.
    pub fn eval(&self, f: &Poly<F>) -> Result<Vec<F::Elem>, Error> {
        self.check_field(f)?;
        Ok(on_engine!(f.field(), self.is_long(), |engine| {
            engine.export_all(self.prepared(engine).eval(&engine.import_poly(f)))
        }))
    }

    /// The polynomial of degree below n that takes these values at the n points.
    ///
    /// [`Points`] has an example, and the cost.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless there is one value for each point, and
    /// [`Error::NotInField`] if a value is not in the field.
    pub fn interpolate(&self, values: &[F::Elem]) -> Result<Poly<F>, Error> {
        let field = &self.0.field;
        check_one_value_each(self.0.points.len(), values.len())?;
        values.iter().try_for_each(|y| check(field, y))?;
        Ok(on_engine!(field, self.is_long(), |engine| {
            engine.export_poly(self.prepared(engine).interpolate(&engine.import_all(values)))
        }))
    }

    /// The place of `a`, or `None` if it is not one of the points.
    ///
    /// It takes one look-up in a small field, and O(log n) comparisons in any other. After
    /// [`powers`](Self::powers), the first call builds the table for that.
    ///
    /// ```
    /// use berlekamp_rabin::{Points, RuntimePrimeField};
    ///
    /// let points = Points::powers(&RuntimePrimeField::new(11)?, &2, 5)?;
    /// assert_eq!(points.position(&8), Some(3));
    /// assert_eq!(points.position(&3), None);
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    pub fn position(&self, a: &F::Elem) -> Option<usize> {
        let PointsData { field, points, .. } = &*self.0;
        field.contains(a).then(|| self.places().find(field, points, a))?
    }

    /// The product of x − a over the points a.
    ///
    /// The first call takes time O(M(n) log n), and keeps the result.
    ///
    /// ```
    /// use berlekamp_rabin::{Fp, Points, PrimeField};
    ///
    /// let points = Points::powers(&PrimeField::<11>, &Fp::from(3), 5)?;
    /// assert_eq!(*points.vanishing(), "x^5 - 1".parse()?);
    /// # Ok::<(), berlekamp_rabin::Error>(())
    /// ```
    pub fn vanishing(&self) -> &Poly<F> {
        self.0.vanishing.get_or_init(|| {
            on_engine!(&self.0.field, self.is_long(), |engine| {
                engine.export_poly(self.prepared(engine).vanishing()).into()
            })
        })
    }

    fn unchecked(field: &F, points: Vec<F::Elem>) -> Self {
        Self(Arc::new(PointsData {
            field: field.clone(),
            points,
            places: OnceBox::new(),
            vanishing: OnceBox::new(),
            prepared: Memo::new(),
        }))
    }

    fn check_field(&self, f: &Poly<F>) -> Result<(), Error> {
        if *f.field() == self.0.field { Ok(()) } else { Err(Error::FieldMismatch) }
    }

    /// Whether the work repays converting the elements of a user's own field.
    fn is_long(&self) -> bool {
        self.0.points.len() > SubproductTree::<F>::LEAF_LEN
    }

    fn prepared<E: Engine<F>>(&self, engine: &E) -> &Prepared<E::Field> {
        let import = || engine.import_all(&self.0.points).into_owned();
        self.0.prepared.get_or_make(|| Prepared::new(engine.field(), import()))
    }

    #[inline]
    fn places(&self) -> &Places {
        self.0.places.get_or_init(|| Places::new(&self.0.field, &self.0.points).into())
    }

    /// The places of those `elems` that are points, ascending.
    fn places_of(&self, elems: &[F::Elem]) -> Vec<usize> {
        let (PointsData { field, points, .. }, places) = (&*self.0, self.places());
        let mut found = Vec::with_capacity(elems.len());
        found.extend(elems.iter().filter_map(|a| places.find(field, points, a)));
        found.sort_unstable();
        found
    }

    /// The same for two elements, which may be equal.
    #[inline]
    fn places_of_pair(&self, pair: &[F::Elem; 2]) -> Vec<usize> {
        let (PointsData { field, points, .. }, places) = (&*self.0, self.places());
        match [places.find(field, points, &pair[0]), places.find(field, points, &pair[1])] {
            [Some(first), Some(second)] => tiny::ascending([first, second]),
            [first, second] => Vec::from_iter(first.or(second)),
        }
    }
}

impl<F: Field> fmt::Debug for Points<F> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let PointsData { field, points, .. } = &*self.0;
        out.debug_struct("Points").field("field", field).field("points", points).finish()
    }
}

fn check_count(count: usize) -> Result<(), Error> {
    if count <= MAX_POINTS {
        return Ok(());
    }
    Err(Error::limit(format!("{count} points are more than the limit of 2^28")))
}

fn repeated<F: Field>(field: &F, point: &F::Elem, [first, second]: [usize; 2]) -> Error {
    let point = field.format_elem(point);
    Error::invalid(format!(
        "the point {point} is repeated, at places {first} and {second}; give each point once"
    ))
}
