//! Root finding. [`berlekamp_rabin`] has the method itself, and is the place to start reading.
//!
//! A call takes these steps:
//!
//! 1. A [`tiny`] one is answered at once.
//! 2. Any other moves to the field's engine, and calls [`search::search`].
//! 3. That takes out the root 0, and tries the [`shortcuts`] for polynomials with structure.
//! 4. [`choose::choose`] picks one general strategy, and [`search::by_strategy`] runs it.

pub(crate) mod batch;
mod berlekamp_rabin;
mod chirp;
mod choose;
mod descent;
mod exhaustive;
mod formula;
mod goal;
mod graeffe;
mod lanes;
mod methods;
mod moenck;
mod multiplicity;
mod newton;
mod reduce;
pub(crate) mod search;
mod shortcuts;
mod side_by_side;
pub(crate) mod tiny;
mod trace;

use alloc::vec::Vec;

use rand_core::Rng;

use crate::field::Field;
use crate::poly::Poly;
use crate::poly::engine::{ByIndex, Engine, on_engine};
use crate::support::{Stream, Watch};
use crate::{Error, Options, RootMethod};
pub use batch::find_roots_batch;
pub use berlekamp_rabin::{SplitStep, split_step};
use choose::check_method;
use goal::Goal;
pub use multiplicity::find_roots_with_multiplicities;
use reduce::shortened;
pub(crate) use search::distinct_roots;

/// The distinct roots of `poly`, ascending.
///
/// Any non-zero polynomial will do. The answer does not depend on `rng`, of which a call uses one
/// word. At degree n over a field of q elements it takes expected time O(M(n) log n log nq).
///
/// ```
/// use berlekamp_rabin::{Fp, Poly, PrimeField, SeededRng, find_roots};
///
/// let f: Poly<PrimeField<11>> = "x^2 - 5".parse()?;
/// assert_eq!(find_roots(&f, &mut SeededRng::new(42))?, [Fp::from(4), Fp::from(7)]);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Other generators
/// [`Poly::roots`] needs no generator. Here `rng` must implement the trait of `rand_core` 0.10. One
/// from another version, such as arkworks' from `rand` 0.8, fails to compile with an error about
/// `DerefMut`. Seed ours from it instead: `&mut SeededRng::new(theirs.next_u64())`.
///
/// # Errors
/// [`Error::ZeroPolynomial`] if `poly` is zero.
pub fn find_roots<F: Field, R: Rng + ?Sized>(
    poly: &Poly<F>,
    rng: &mut R,
) -> Result<Vec<F::Elem>, Error> {
    find(poly, Goal::EVERY, &mut Stream::new(rng))
}

/// [`find_roots`] with a progress callback or a forced method.
///
/// ```
/// use berlekamp_rabin::{Options, Poly, PrimeField, RootMethod, SeededRng, find_roots_with};
///
/// let f: Poly<PrimeField<65537>> = "x^64 - 1".parse()?;
/// let options = Options::new().root_method(RootMethod::TangentGraeffe);
/// assert_eq!(find_roots_with(&f, &mut SeededRng::new(1), &options)?.len(), 64);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::ZeroPolynomial`] if `poly` is zero, [`Error::Cancelled`] if the callback stops the job,
/// and [`Error::InvalidArgument`] if the forced method does not suit the field.
pub fn find_roots_with<F: Field, R: Rng + ?Sized>(
    poly: &Poly<F>,
    rng: &mut R,
    options: &Options<'_>,
) -> Result<Vec<F::Elem>, Error> {
    let (stream, method) = (&mut Stream::new(rng), options.root_method);
    let goal = Goal::All(method);
    poly.check_not_zero()?;
    Watch::run(options.callback, |watch| {
        if method == RootMethod::Auto
            && let Some(roots) = tiny::early_roots(poly, stream)
        {
            watch.poll()?;
            watch.advance(1.0)?;
            return Ok(roots);
        }
        // Only the word kernels have Graeffe's method, so any type for such a prime moves there.
        if method == RootMethod::TangentGraeffe
            && let Some(engine) = ByIndex::new(poly.field())
        {
            check_method(engine.field(), method)?;
            return find_on(&engine, poly, goal, stream, watch);
        }
        on_engine!(poly.field(), poly.deg() > 1, |engine| {
            check_method(engine.field(), method)?;
            find_on(engine, poly, goal, stream, watch)
        })
    })
}

/// Some root of `poly`, or `None` if it has none, at less cost than finding them all.
///
/// Which root comes back is not promised: it may change with `rng`, the CPU and the release.
///
/// ```
/// use berlekamp_rabin::{Fp, Poly, PrimeField, SeededRng, find_any_root};
///
/// let f: Poly<PrimeField<11>> = "x^2 - 5".parse()?;
/// let root = find_any_root(&f, &mut SeededRng::new(42))?.expect("5 is a square");
/// assert_eq!(root * root, Fp::from(5));
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::ZeroPolynomial`] if `poly` is zero.
pub fn find_any_root<F: Field, R: Rng + ?Sized>(
    poly: &Poly<F>,
    rng: &mut R,
) -> Result<Option<F::Elem>, Error> {
    Ok(find(poly, Goal::Any, &mut Stream::new(rng))?.pop())
}

/// The number of distinct roots of `poly`, in time O(M(n) log nq).
///
/// That costs less than finding them, except over a tiny field or with many roots over a prime that
/// suits tangent Graeffe. There the two cost about the same.
///
/// ```
/// use berlekamp_rabin::{Poly, PrimeField, count_roots};
///
/// let f: Poly<PrimeField<11>> = "x^3 * (x^2 - 5) * (x^2 + 1)".parse()?;
/// assert_eq!(count_roots(&f)?, 3);
/// # Ok::<(), berlekamp_rabin::Error>(())
/// ```
///
/// # Errors
/// [`Error::ZeroPolynomial`] if `poly` is zero.
pub fn count_roots<F: Field>(poly: &Poly<F>) -> Result<usize, Error> {
    poly.check_not_zero()?;
    Ok(tiny::count(poly).unwrap_or_else(|| {
        on_engine!(poly.field(), true, |engine| search::count(engine.import_poly(&shortened(poly))))
    }))
}

/// Roots by the fastest method, with nobody watching.
fn find<F: Field>(poly: &Poly<F>, goal: Goal, stream: &mut Stream) -> Result<Vec<F::Elem>, Error> {
    poly.check_not_zero()?;
    if let Some(roots) = tiny::early_roots(poly, stream) {
        return Ok(roots);
    }
    Watch::run(None, |watch| {
        on_engine!(poly.field(), true, |engine| find_on(engine, poly, goal, stream, watch))
    })
}

/// Moves a non-zero `poly` to the `engine`, and its roots back.
fn find_on<F: Field>(
    engine: &impl Engine<F>,
    poly: &Poly<F>,
    goal: Goal,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<F::Elem>, Error> {
    let roots = search::search(engine.import_poly(&shortened(poly)), goal, stream, watch)?;
    Ok(engine.export_all(roots))
}
