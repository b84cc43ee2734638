//! Many polynomials at once.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

use rand_core::Rng;

use super::search::distinct_roots;
use super::{exhaustive, lanes, trace};
use crate::Error;
use crate::field::{Field, Order};
use crate::poly::Poly;
use crate::poly::engine::on_engine;
use crate::support::{Stream, parallel, sort, unwatched};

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
    for group in groups(polys.len(), &|i, j| polys[i].field() == polys[j].field()) {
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
    let field = &polys[0].field().clone();
    let max_degree = if const { F::KIND.is_word_prime() } {
        lanes::suited(field).map_or(0, |_| lanes::MAX_DEGREE)
    } else if F::KIND.has_extensions() && Order::of(field).is_even() {
        usize::MAX
    } else {
        0
    };
    let (mut answers, mut owners, mut waiting) = (Vec::new(), Vec::new(), Vec::new());
    for (index, f) in polys.into_iter().enumerate() {
        answers.push(if (3..=max_degree).contains(&f.deg()) && !exhaustive::pays(&f) {
            owners.push(index);
            waiting.push(if f.is_monic() { f } else { Cow::Owned(f.monic()) });
            Vec::new()
        } else if f.is_zero() {
            Vec::new()
        } else {
            unwatched(|watch| distinct_roots(f.into_owned(), stream, watch))
        });
    }

    if const { F::KIND.is_word_prime() } && !waiting.is_empty() {
        let found = |i: usize, root| answers[owners[i]].push(root);
        lanes::solve(field, waiting.iter().map(|f| &**f), false, stream, found);
    } else if const { F::KIND.has_extensions() } {
        for group in groups(waiting.len(), &|i, j| waiting[i].deg() == waiting[j].deg()) {
            let alike: Vec<_> = group.iter().map(|&i| &*waiting[i]).collect();
            for (&i, roots) in group.iter().zip(trace::roots_of_each(&alike, stream)) {
                answers[owners[i]] = roots;
            }
        }
    }
    owners.iter().for_each(|&index| sort(&mut answers[index]));
    answers
}

/// The numbers below `len`, in classes that are `alike`.
fn groups(len: usize, alike: &dyn Fn(usize, usize) -> bool) -> Vec<Vec<usize>> {
    let (mut rest, mut groups) = (Vec::from_iter(0..len), Vec::new());
    while let Some(&first) = rest.first() {
        groups.push(rest.extract_if(.., |&mut i| i == first || alike(i, first)).collect());
    }
    groups
}
