//! Roots in GF(p^k) of a polynomial over GF(p).
//!
//! The conjugates x^(p^i) modulo it are found over GF(p). They give the part that splits, and the
//! trace of β·x for any β, whose values at the roots lie in GF(p) and tell them apart. Only one root
//! of each irreducible factor is searched for: the others are its p-th powers.

use alloc::vec::Vec;

use rand_core::Rng;

use crate::field::{Field, RuntimePrimeField};
use crate::poly::form::{Form, Job, Residues, in_best_form};
use crate::poly::{Modulus, Poly};
use crate::roots::goal::Goal;
use crate::roots::reduce::on_units;
use crate::roots::strategy;
use crate::support::{Cancelled, Stream, Watch};

/// Roots are found an orbit at a time if there seem to be at most this many orbits.
const MAX_ORBITS: usize = 6;

type Low = Poly<RuntimePrimeField>;

/// Roots in `field` of the monic `f` with f(0) ≠ 0.
pub(super) fn roots<F: Field>(
    field: &F,
    f: &Low,
    goal: Goal,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<F::Elem>, Cancelled> {
    let (k, p) = (field.degree(), field.characteristic());
    let (rational, mut rest) = rational_roots(f, k, stream, watch.part(0.2))?;
    let mut roots = Poly::lifted(field, &rational).into_coeffs();
    let (mut orbit_len, share) = (k, 0.8 / rest.deg().max(1) as f64);
    while rest.deg() > 0 && (goal != Goal::Any || roots.is_empty()) {
        if rest.deg() > MAX_ORBITS * orbit_len {
            let (rest, watch) = (Poly::lifted(field, &rest), watch.part(share * rest.deg() as f64));
            roots.append(&mut strategy::roots(rest, goal, stream, watch)?);
            break;
        }
        let (start, root) = (roots.len(), one_root(field, &rest, stream, watch.cancel_only())?);
        let mut conjugate = field.pow(&root, &p);
        roots.push(root);
        while conjugate != roots[start] {
            let next = field.pow(&conjugate, &p);
            roots.push(core::mem::replace(&mut conjugate, next));
        }
        orbit_len = roots.len() - start;
        watch.advance(share * orbit_len as f64)?;
        if orbit_len == rest.deg() {
            break;
        }
        let factor = Poly::from_roots(field.clone(), &roots[start..]).over_prime_field();
        rest = &rest / &factor.expect("an orbit's polynomial is over the prime field");
    }
    Ok(roots)
}

/// The roots of `f` in GF(p), as coefficients; and the polynomial of its other roots in GF(p^`k`).
fn rational_roots(
    f: &Low,
    k: usize,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<(Low, Low), Cancelled> {
    let split = split_part(f, k, watch)?;
    let roots = strategy::roots(on_units(split.clone()), Goal::EVERY, stream, watch.cancel_only())?;
    let others = &split / &Poly::from_roots(f.field().clone(), &roots);
    Ok((Poly::from_vec(f.field(), roots), others))
}

/// gcd(f, x^(p^`k`) − x), for a monic `f` of degree 2 or more.
pub(super) fn split_part(f: &Low, k: usize, watch: Watch<'_>) -> Result<Low, Cancelled> {
    Ok(in_best_form(Conjugates { k, keeps_all: false, watch }, [f])?.remove(0))
}

/// x^(p^i) modulo such an `f`, for each i below `k`.
fn conjugates_of_x(f: &Low, k: usize, watch: Watch<'_>) -> Result<Vec<Low>, Cancelled> {
    in_best_form(Conjugates { k, keeps_all: true, watch }, [f])
}

/// Takes k steps of the Frobenius map from x, and keeps all but the last, or only the split part.
struct Conjugates<'a> {
    k: usize,
    keeps_all: bool,
    watch: Watch<'a>,
}

impl Job<1> for Conjugates<'_> {
    type Output<P> = Result<Vec<P>, Cancelled>;

    fn run<P: Form>(self, [f]: [&P; 1]) -> Self::Output<P> {
        let Self { k, keeps_all, watch } = self;
        let (modulus, order) = (P::Modulus::new(f.clone()), f.order());
        let (mut power, mut kept) = (f.monomial(1), Vec::new());
        for _ in 0..k {
            let next = modulus.pow(&power, &order.q, watch.part(0.8 / k as f64))?;
            kept.extend(keeps_all.then_some(power));
            power = next;
        }
        if !keeps_all {
            kept.push(f.gcd(&power.minus(&f.monomial(1)), watch.part(0.2))?);
        }
        Ok(kept)
    }

    fn convert<P, Q>(output: Self::Output<P>, to: impl Fn(P) -> Q) -> Self::Output<Q> {
        Ok(output?.into_iter().map(to).collect())
    }
}

/// A root of `f`, which has degree 2 or more and distinct roots, all in `field`.
fn one_root<F: Field>(
    field: &F,
    f: &Low,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<F::Elem, Cancelled> {
    let (p, rows) = (f.field().modulus(), conjugates_of_x(f, field.degree(), watch)?);
    let mut piece = Modulus::new(Poly::lifted(field, f));
    while let n @ 2.. = piece.degree() {
        let shift = field.elem_from_u64(stream.next_u64() % p).expect("it is below p");
        let trace = trace(field, field.random(stream), &rows, f.deg(), watch)?;
        let mut coin = piece.reduce(&trace.minus_term(&shift, 0));
        // With fewer roots than values, ask for a square and not for one value.
        if p > n as u64 {
            coin = piece.pow(&coin, &(p / 2).into(), watch)?.minus_term(&field.one(), 0);
        }
        let part = piece.poly().gcd_watched(&coin, watch)?;
        if (1..n).contains(&part.deg()) {
            piece = Modulus::new(if 2 * part.deg() <= n { part } else { piece.poly() / &part });
        }
    }
    Ok(field.neg(&piece.poly().coeffs()[0]))
}

/// Σ β^(p^i)·`rows[i]`, with `len` coefficients. The rows hold integers, so doubling and adding will do.
fn trace<F: Field>(
    field: &F,
    mut beta: F::Elem,
    rows: &[Low],
    len: usize,
    watch: Watch<'_>,
) -> Result<Poly<F>, Cancelled> {
    let (p, mut sums) = (rows[0].field().modulus(), alloc::vec![field.zero(); len]);
    for row in rows {
        let mut multiple = beta.clone();
        for bit in 0..=(p - 1).ilog2() {
            for (sum, c) in sums.iter_mut().zip(row.coeffs()) {
                if c >> bit & 1 == 1 {
                    *sum = field.add(sum, &multiple);
                }
            }
            multiple = field.add(&multiple, &multiple);
        }
        beta = field.pow(&beta, &p.into());
        watch.poll()?;
    }
    Ok(Poly::from_vec(field, sums))
}
