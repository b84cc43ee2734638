//! Many polynomials at once.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

use rand_core::Rng;

use super::goal::Goal;
use super::search::search;
use super::{exhaustive, formula, lanes, side_by_side, tiny, trace};
use crate::Error;
use crate::field::{Field, Kind, Order};
use crate::poly::Poly;
use crate::poly::engine::on_engine;
use crate::support::{Stream, parallel, unwatched};

/// Polynomials are solved this many at a time: enough to fill the lanes, and to be worth a thread.
const CHUNK_LEN: usize = 64;

/// Above this degree, one polynomial is worth a thread.
const SHORT_DEGREE: usize = 48;

/// What [`find_roots`](crate::find_roots) gives for each polynomial, and faster for small ones.
///
/// Polynomials of low degree are solved side by side in vector lanes: up to degree 8 over primes below
/// 2^47, and up to degree 20 over binary fields in words of up to 32 bits. A batch may mix degrees and
/// fields. With the `parallel` feature it is spread over threads.
///
/// ```
/// use berlekamp_rabin::{Error, Poly, RuntimePrimeField, SeededRng, find_roots_batch};
///
/// let field = RuntimePrimeField::new(11)?;
/// let polys = [&[-5, 0, 1][..], &[], &[1, 0, 1]].map(|f| Poly::from_integers(field.clone(), f));
/// let answers = find_roots_batch(&polys, &mut SeededRng::new(1));
/// assert_eq!(answers, [Ok(vec![4, 7]), Err(Error::ZeroPolynomial), Ok(vec![])]);
/// # Ok::<(), Error>(())
/// ```
///
/// # Errors
/// A zero polynomial gets [`Error::ZeroPolynomial`], and does not affect the others.
pub fn find_roots_batch<F: Field, R: Rng + ?Sized>(
    polys: &[Poly<F>],
    rng: &mut R,
) -> Vec<Result<Vec<F::Elem>, Error>> {
    let mut stream = Stream::new(rng);
    let longest = polys.iter().map(Poly::deg).max().unwrap_or(0);
    let chunk_len = if longest > SHORT_DEGREE { 1 } else { CHUNK_LEN };
    let chunks = polys.chunks(chunk_len).map(|chunk| (chunk, stream.fork()));
    let solved = parallel::map(polys.len() > chunk_len, chunks, |(chunk, mut stream)| {
        solve_chunk(chunk, &mut stream)
    });
    let answers = solved.into_iter().flatten().zip(polys);
    answers.map(|(roots, f)| f.check_not_zero().map(|()| roots)).collect()
}

/// Hands the polynomials of each field to its engine.
fn solve_chunk<F: Field>(polys: &[Poly<F>], stream: &mut Stream) -> Vec<Vec<F::Elem>> {
    let mut answers = vec![Vec::new(); polys.len()];
    for group in groups(polys.len(), |i, j| polys[i].field() == polys[j].field()) {
        on_engine!(polys[group[0]].field(), true, |engine| {
            let imported: Vec<_> = group.iter().map(|&i| engine.import_poly(&polys[i])).collect();
            for (&i, roots) in group.iter().zip(solve_all(imported, stream)) {
                answers[i] = engine.export_all(roots);
            }
        });
    }
    answers
}

/// The ascending roots of each polynomial of one field, and none for zero. Chooses the method.
#[inline(never)]
pub(crate) fn solve_all<F: Field>(
    polys: Vec<Cow<'_, Poly<F>>>,
    stream: &mut Stream,
) -> Vec<Vec<F::Elem>> {
    let (mut answers, mut waiting) =
        (Vec::with_capacity(polys.len()), Vec::with_capacity(polys.len()));
    for (owner, f) in polys.into_iter().enumerate() {
        answers.push(if let Some(kind) = BatchKind::of(&f) {
            waiting.push((kind, owner, if f.is_monic() { f } else { Cow::Owned(f.monic()) }));
            Vec::new()
        } else if f.is_zero() {
            Vec::new()
        } else {
            tiny::roots(&f, stream)
                .unwrap_or_else(|| unwatched(|watch| search(f, Goal::EVERY, stream, watch)))
        });
    }

    for group in groups(waiting.len(), |i, j| waiting[i].0 == waiting[j].0) {
        let alike: Vec<_> = group.iter().map(|&i| &*waiting[i].2).collect();
        for (&i, mut roots) in group.iter().zip(waiting[group[0]].0.solve(&alike, stream)) {
            roots.sort_unstable();
            answers[waiting[i].1] = roots;
        }
    }
    answers
}

/// How several polynomials over one field are solved together. Those of one kind share a pass.
#[derive(Clone, Copy, Debug, PartialEq)]
enum BatchKind {
    /// Quadratics over a field of odd order, whose square roots are taken side by side.
    Quadratics,
    /// Any degrees that [`lanes`] takes.
    Lanes,
    /// This degree over a word prime, with the first power of x taken side by side.
    SideBySide(usize),
    /// This degree in characteristic 2, with the conjugates of x taken side by side.
    Traces(usize),
}

impl BatchKind {
    /// `None` if `f` is best solved alone.
    fn of<F: Field>(f: &Poly<F>) -> Option<Self> {
        let (n, order) = (f.deg(), Order::of(f.field()));
        if n < 2 || order.q_capped <= tiny::MAX_ORDER {
            None
        } else if n == 2 {
            (!order.is_even()).then_some(Self::Quadratics)
        } else if exhaustive::pays(f) {
            None
        } else if order.is_even() {
            Some(Self::Traces(n))
        } else if n <= lanes::MAX_DEGREE && lanes::suited(f.field()).is_some() {
            Some(Self::Lanes)
        } else {
            side_by_side::pays(f).then_some(Self::SideBySide(n))
        }
    }

    /// The distinct roots of each, in no order. They are monic.
    fn solve<F: Field>(self, polys: &[&Poly<F>], stream: &mut Stream) -> Vec<Vec<F::Elem>> {
        match self {
            Self::Quadratics if const { Kind::of::<F>().has_odd_orders() } => {
                formula::quadratics(polys, stream)
            }
            Self::Lanes if const { Kind::of::<F>().is_word_prime() } => {
                let mut found = vec![Vec::new(); polys.len()];
                lanes::solve(polys[0].field(), polys.iter().copied(), false, stream, |i, root| {
                    found[i].push(root)
                });
                found
            }
            Self::SideBySide(_) if const { Kind::of::<F>().is_word_prime() } => {
                side_by_side::roots(polys, stream)
            }
            Self::Traces(_) if const { Kind::of::<F>().has_extensions() } => {
                trace::roots_of_each(polys, stream)
            }
            _ => unreachable!("{self:?} is never chosen for this kind of field"),
        }
    }
}

/// The numbers below `len`, in classes that are `alike`.
fn groups(len: usize, alike: impl Fn(usize, usize) -> bool) -> Vec<Vec<usize>> {
    let (mut rest, mut groups) = (Vec::from_iter(0..len), Vec::new());
    while let Some(&first) = rest.first() {
        groups.push(rest.extract_if(.., |&mut i| i == first || alike(i, first)).collect());
    }
    groups
}
