//! Many polynomials at once.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

use rand_core::Rng;

use super::goal::Goal;
use super::search::search;
use super::{exhaustive, find, formula, lanes, side_by_side, tiny};
use crate::Error;
use crate::field::{Field, Kind, Order};
use crate::poly::Poly;
use crate::poly::engine::on_engine;
use crate::support::{Stream, parallel, unwatched};

/// Polynomials are solved this many at a time, so that few lanes stay empty.
const CHUNK_LEN: usize = 256;

/// This many are worth a thread, and still fill the lanes.
const THREAD_CHUNK_LEN: usize = 64;

/// Above this degree, one polynomial is worth a thread.
const SHORT_DEGREE: usize = 48;

/// In a smaller field, a square root is too short a power to gain by running beside others.
const MIN_QUADRATICS_ORDER: usize = 1 << 16;

type Answer<F> = Result<Vec<<F as Field>::Elem>, Error>;

/// What [`find_roots`](crate::find_roots) gives for each polynomial, and faster for small ones.
///
/// Neighbours over one field are solved side by side: quadratics over fields of odd order above
/// 2^16, degrees up to 8 over primes below 2^47, and with four lanes up to 36. Any other costs what a
/// single call does.
/// The [performance page](crate::manual::performance) has times. A batch may mix degrees and fields.
/// With the `parallel` feature it is spread over threads.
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
    let (mut stream, mut answers) = (Stream::new(rng), Vec::with_capacity(polys.len()));
    if const { parallel::IS_ON } {
        let has_long = polys.iter().any(|f| f.deg() > SHORT_DEGREE);
        let chunk_len = if has_long { 1 } else { THREAD_CHUNK_LEN };
        if polys.len() > chunk_len {
            let chunks = polys.chunks(chunk_len).map(|chunk| (chunk, stream.fork()));
            let solved = parallel::map(true, chunks, |(chunk, mut stream)| {
                let mut answers = Vec::with_capacity(chunk.len());
                solve_chunk(chunk, &mut stream, &mut answers);
                answers
            });
            solved.into_iter().for_each(|mut chunk| answers.append(&mut chunk));
            return answers;
        }
    }
    polys.chunks(CHUNK_LEN).for_each(|chunk| solve_chunk(chunk, &mut stream, &mut answers));
    answers
}

/// Appends the answers. From a polynomial that may gain, the run over its field goes to the engine.
fn solve_chunk<F: Field>(mut polys: &[Poly<F>], stream: &mut Stream, answers: &mut Vec<Answer<F>>) {
    while let Some(first) = polys.first() {
        let is_alone = never_gains(first);
        let is_like =
            |f: &&Poly<F>| f.field() == first.field() && (!is_alone || f.deg() == first.deg());
        let run;
        (run, polys) = polys.split_at(polys.iter().take_while(is_like).count());
        if is_alone {
            answers.extend(run.iter().map(|f| find(f, Goal::EVERY, stream)));
            continue;
        }
        on_engine!(first.field(), true, |engine| {
            let imported: Vec<_> = run.iter().map(|f| engine.import_poly(f)).collect();
            for (f, roots) in run.iter().zip(solve_all(imported, stream)) {
                answers.push(f.check_not_zero().map(|()| engine.export_all(roots)));
            }
        });
    }
}

/// Whether `f` is best solved alone, on any engine.
#[inline]
fn never_gains<F: Field>(f: &Poly<F>) -> bool {
    if const { !Kind::of::<F>().has_odd_orders() } {
        return true;
    }
    let order = Order::of(f.field());
    match f.deg() {
        0 | 1 => true,
        _ if order.is_even() => true,
        2 => order.q_capped < MIN_QUADRATICS_ORDER,
        _ => order.q_capped <= tiny::MAX_ORDER,
    }
}

/// The ascending roots of each polynomial of one field, and none for zero.
#[inline(never)]
pub(crate) fn solve_all<F: Field>(
    mut polys: Vec<Cow<'_, Poly<F>>>,
    stream: &mut Stream,
) -> Vec<Vec<F::Elem>> {
    let mut answers = Vec::with_capacity(polys.len());
    // The places of the polynomials of each kind that has been seen.
    let mut groups: Vec<(BatchKind, Vec<usize>)> = Vec::new();
    for (place, f) in polys.iter_mut().enumerate() {
        let Some(kind) = BatchKind::of(f) else {
            answers.push(solve_alone(f, stream));
            continue;
        };
        answers.push(Vec::new());
        if kind != BatchKind::Quadratics && !f.is_monic() {
            *f = Cow::Owned(f.monic());
        }
        match groups.iter_mut().find(|(seen, _)| *seen == kind) {
            Some((_, places)) => places.push(place),
            None => groups.push((kind, vec![place])),
        }
    }
    for (kind, places) in groups {
        let group: Vec<_> = places.iter().map(|&place| &*polys[place]).collect();
        let solved = match group[..] {
            [f] => vec![solve_alone(f, stream)],
            _ => kind.solve(&group, stream),
        };
        for (place, mut roots) in places.into_iter().zip(solved) {
            roots.sort_unstable();
            answers[place] = roots;
        }
    }
    answers
}

fn solve_alone<F: Field>(f: &Poly<F>, stream: &mut Stream) -> Vec<F::Elem> {
    if f.is_zero() {
        return Vec::new();
    }
    tiny::roots(f, stream)
        .unwrap_or_else(|| unwatched(|watch| search(Cow::Borrowed(f), Goal::EVERY, stream, watch)))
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
}

impl BatchKind {
    /// `None` if `f` is best solved alone.
    fn of<F: Field>(f: &Poly<F>) -> Option<Self> {
        let n = f.deg();
        if never_gains(f) {
            None
        } else if n == 2 {
            Some(Self::Quadratics)
        } else if const { !Kind::of::<F>().is_word_prime() } || exhaustive::pays(f) {
            None
        } else if n <= lanes::MAX_DEGREE && lanes::suited(f.field()).is_some() {
            Some(Self::Lanes)
        } else {
            side_by_side::pays(f).then_some(Self::SideBySide(n))
        }
    }

    /// The distinct roots of each, in no order. All but quadratics are monic.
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
            _ => unreachable!("{self:?} is never chosen for this kind of field"),
        }
    }
}
