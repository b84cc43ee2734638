//! Splitting by a trace, with divisions whose quotients are too short to repay a reciprocal.

use alloc::vec::Vec;

use crate::field::bulk::scalars::{ScalarLoop, Scalars, trimmed, zeros};
use crate::field::{Bulk, Field};
use crate::poly::Poly;
use crate::support::{Cancelled, Watch};

/// Up to this many coefficients, a polynomial is divided in place.
const SHORT_LEN: usize = 24;

/// Up to this many coefficients, a split is faster on scalars than in lanes. That makes the
/// whole search 1.3× as fast at degree 24 over GF(2^13), and 1.4× at degree 8 over GF(2^32).
const MAX_SCALAR_LEN: usize = 128;

/// The coefficients of two monic factors.
pub(super) type Halves<E> = [Vec<E>; 2];

/// The factors of `f` on whose roots `trace` is 0 and 1, or `None` if it is the same on them all.
///
/// `f` is a monic product of distinct linear factors, and `trace` is reduced modulo a multiple of it.
pub(super) fn split_by<F: Field>(
    field: &F,
    f: &[F::Elem],
    trace: &[F::Elem],
    watch: Watch<'_>,
) -> Result<Option<Halves<F::Elem>>, Cancelled> {
    debug_assert!(trace.len() >= f.len() - 1);
    if trace.len() <= MAX_SCALAR_LEN
        && let Some(halves) = field.bulk().run_scalar(SplitLoop { f, trace })
    {
        return Ok(halves);
    }
    let f = Poly::from_vec(field, f.to_vec());
    let trace = Poly::from_vec(field, remainder(trace.to_vec(), &f));
    if trace.deg() == 0 {
        return Ok(None);
    }
    let zeros = f.gcd_watched(&trace, watch.cancel_only())?;
    let ones = exact_quotient(&f, &zeros);
    Ok(Some([zeros.into_coeffs(), ones.into_coeffs()]))
}

/// The loop for [`split_by`].
struct SplitLoop<'a, E> {
    f: &'a [E],
    trace: &'a [E],
}

impl<E> ScalarLoop<E> for SplitLoop<'_, E> {
    type Output = Option<Halves<E>>;

    fn terms(&self) -> usize {
        self.trace.len() + 1
    }

    #[inline(always)]
    fn run<S: Scalars<Elem = E>>(self, scalars: S) -> Self::Output {
        let len = self.f.len();
        let mut buffer = zeros::<S>(2 * len + self.trace.len());
        let (f, rest) = buffer.split_at_mut(len);
        let (copy, trace) = rest.split_at_mut(len);
        let (f, trace) = (scalars.load(f, self.f), scalars.load(trace, self.trace));
        scalars.divide(trace, f);
        let trace = trimmed::<S>(&mut trace[..len - 1]);
        if trace.len() <= 1 {
            return None;
        }
        copy.copy_from_slice(f);
        let zeros = scalars.gcd(copy, trace);
        scalars.make_monic(zeros);
        // The quotient depends only on the top of f and of its divisor.
        let (degree, quotient_degree) = (zeros.len() - 1, len - zeros.len());
        let ones = &mut f[degree..];
        for i in (0..quotient_degree).rev() {
            let terms = zeros[..degree].iter().rev();
            ones[i] = scalars.reduce(scalars.dot(scalars.sum(ones[i]), &ones[i + 1..], terms));
        }
        Some([scalars.elems(zeros), scalars.elems(ones)])
    }
}

/// Long division by a monic `f` of degree n ≥ 1, two digits at a time.
///
/// It leaves the remainder in the first n places of `a`, and the quotient above it.
pub(super) fn divide_in_place<F: Field>(a: &mut [F::Elem], f: &Poly<F>) {
    let (field, n) = (f.field(), f.deg());
    let (tail, mut len) = (&f.coeffs()[..n], a.len());
    while len >= n + 2 {
        let v = a[len - 1].clone();
        let u = field.add(&a[len - 2], &field.mul(&v, &tail[n - 1]));
        len -= 2;
        a[len] = u.clone();
        field.bulk().euclid_step(&mut a[len - n..len], tail, &[field.one(), u, v]);
    }
    if len > n {
        let weights = [field.one(), a[n].clone(), field.zero()];
        field.bulk().euclid_step(&mut a[..n], tail, &weights);
    }
}

/// `a` modulo a monic `f`, in time that suits a short quotient.
fn remainder<F: Field>(mut a: Vec<F::Elem>, f: &Poly<F>) -> Vec<F::Elem> {
    divide_in_place(&mut a, f);
    a.truncate(f.deg());
    a
}

/// f/g, for a monic divisor g.
fn exact_quotient<F: Field>(f: &Poly<F>, g: &Poly<F>) -> Poly<F> {
    let (field, n) = (f.field(), g.deg());
    if f.deg() >= SHORT_LEN {
        return f / g;
    }
    let mut coeffs = f.coeffs().to_vec();
    divide_in_place(&mut coeffs, g);
    coeffs.drain(..n);
    Poly::from_vec(field, coeffs)
}
