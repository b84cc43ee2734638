//! Roots in GF(p^k) of a polynomial over GF(p).
//!
//! The conjugates x^(p^i) modulo it are found over GF(p). They give the part that splits, and the
//! trace of β·x for any β, whose values at the roots lie in GF(p) and tell them apart. Only one root
//! of each irreducible factor is searched for: the others are its p-th powers.

use alloc::vec::Vec;

use num_integer::Integer;
use rand_core::Rng;

use crate::field::{Field, RuntimePrimeField};
use crate::poly::bits::Bits;
use crate::poly::form::{Form, Residues, max_rows, packs};
use crate::poly::{Modulus, Poly};
use crate::roots::formula;
use crate::roots::goal::Goal;
use crate::roots::search::{by_strategy, distinct_roots};
use crate::support::{Cancelled, Stream, Watch};

/// Roots are found an orbit at a time if there seem to be at most this many orbits.
const MAX_ORBITS: usize = 6;

type WordPoly = Poly<RuntimePrimeField>;

/// Roots in `field` of the monic `f` with f(0) ≠ 0.
pub(super) fn roots<F: Field>(
    field: &F,
    f: &WordPoly,
    goal: Goal,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<Vec<F::Elem>, Cancelled> {
    let (k, p) = (field.degree(), field.characteristic());
    let (rational, mut rest) = rational_roots(f, k, stream, watch.part(0.2))?;
    let mut roots = Poly::lifted(field, &rational).into_coeffs();
    let (mut orbit_len, share) = (k, 0.8 / rest.deg().max(1) as f64);
    while rest.deg() > 0 && (goal != Goal::Any || roots.is_empty()) {
        if rest.deg() <= formula::MAX_DEGREE || rest.deg() > MAX_ORBITS * orbit_len {
            let (rest, watch) = (Poly::lifted(field, &rest), watch.part(share * rest.deg() as f64));
            roots.append(&mut by_strategy(&rest, goal, stream, watch)?);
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
    f: &WordPoly,
    k: usize,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<(WordPoly, WordPoly), Cancelled> {
    let split = split_part(f, k, watch)?;
    let roots = distinct_roots(split.clone(), stream, watch.cancel_only())?;
    let others = &split / &Poly::from_roots(f.field().clone(), &roots);
    Ok((Poly::from_vec(f.field(), roots), others))
}

/// gcd(f, x^(p^`k`) − x), for a monic `f` of degree 2 or more.
pub(super) fn split_part(f: &WordPoly, k: usize, watch: Watch<'_>) -> Result<WordPoly, Cancelled> {
    fn in_form<P: Form>(f: &P, k: usize, watch: Watch<'_>) -> Result<P, Cancelled> {
        let last = frobenius_steps(f, k, |_| (), watch.part(0.8))?;
        f.gcd(&last.minus(&f.monomial(1)), watch.part(0.2))
    }
    // The roots have degrees that divide k, and none is above that of f. So a subfield may hold them.
    let k = (1..=f.deg().min(k)).filter(|&d| k.is_multiple_of(d)).fold(1, |lcm, d| d.lcm(&lcm));
    if packs(f.field()) {
        return Ok(in_form(&Bits::pack(f), k, watch)?.unpack(f.field()));
    }
    in_form(f, k, watch)
}

/// x^(p^i) modulo such an `f`, for each i below `k`.
fn conjugates_of_x(f: &WordPoly, k: usize, watch: Watch<'_>) -> Result<Vec<WordPoly>, Cancelled> {
    let (field, mut rows) = (f.field(), Vec::new());
    let last = if packs(field) {
        frobenius_steps(&Bits::pack(f), k - 1, |row| rows.push(row.unpack(field)), watch)?
            .unpack(field)
    } else {
        frobenius_steps(f, k - 1, |row| rows.push(row), watch)?
    };
    rows.push(last);
    Ok(rows)
}

/// x^(p^`steps`) modulo `f`. The powers on the way there, from x on, are given to `passed`.
fn frobenius_steps<P: Form>(
    f: &P,
    steps: usize,
    mut passed: impl FnMut(P),
    watch: Watch<'_>,
) -> Result<P, Cancelled> {
    let (modulus, mut power) = (P::Modulus::new(f.clone()), f.monomial(1));
    let (order, mut table) = (f.order(), None);
    let rows = (f.deg() * steps).isqrt().min(f.deg()).min(max_rows(f.deg() * P::COEFF_BITS / 8));
    for step in 0..steps {
        let watch = watch.part(1.0 / steps as f64);
        // After one power, x^p is known, and a composition with it does the work of another. With
        // its share of the table it takes 2n/rows products, where a power takes one for each bit.
        if step == 1 && order.q_capped > 2 && 2 * f.deg().div_ceil(rows) < order.q.bits() as usize {
            table = Some(modulus.table(&power, rows, watch.cancel_only())?);
        }
        let next = match &table {
            Some(table) => modulus.compose(&power, table, watch.cancel_only())?,
            None if order.q_capped == 2 => modulus.square(&power),
            None => modulus.pow(&power, &order.q, watch.cancel_only())?,
        };
        watch.advance(1.0)?;
        passed(core::mem::replace(&mut power, next));
    }
    Ok(power)
}

/// A root of `f`, which has degree 2 or more and distinct roots, all in `field`.
fn one_root<F: Field>(
    field: &F,
    f: &WordPoly,
    stream: &mut Stream,
    watch: Watch<'_>,
) -> Result<F::Elem, Cancelled> {
    let (p, rows) = (f.field().modulus(), conjugates_of_x(f, field.degree(), watch)?);
    let mut piece = Modulus::new(Poly::lifted(field, f));
    while let n @ 2.. = piece.degree() {
        let shift = field.elem_from_u64(stream.next_u64() % p).expect("it is below p");
        let trace = trace(field, field.random(stream), &rows, f.deg(), watch)?;
        let mut test = piece.reduce(&trace.minus_term(&shift, 0));
        // With fewer roots than values, ask for a square and not for one value.
        if p > n as u64 {
            test = piece.pow(&test, &(p / 2).into(), watch)?.minus_term(&field.one(), 0);
        }
        let part = piece.poly().gcd_watched(&test, watch)?;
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
    rows: &[WordPoly],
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
