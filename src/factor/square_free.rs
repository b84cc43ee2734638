//! Square-free decomposition.

use alloc::vec;
use alloc::vec::Vec;

use crate::poly::form::Form;
use crate::support::{Cancelled, Watch};

/// For each multiplicity that has any, in no order, the product of the factors of the monic `f`
/// with that multiplicity.
#[inline(never)]
pub(super) fn square_free<P: Form>(f: P, watch: Watch<'_>) -> Result<Vec<(P, usize)>, Cancelled> {
    let derivative = f.derivative();
    let repeated = f.gcd(&derivative, watch)?;
    if repeated.deg() == 0 {
        return Ok(if f.deg() == 0 { Vec::new() } else { vec![(f, 1)] });
    }
    let polling = watch.cancel_only();
    let parts = yun(f.div_exact(&repeated), derivative.div_exact(&repeated), polling)?;
    if parts.iter().map(|(part, i)| part.deg() * i).sum::<usize>() == f.deg() {
        return Ok(parts);
    }

    // The derivative sees only the last base-p digit of a multiplicity. The rest is a p-th power.
    let mut rest = repeated;
    for (part, i) in &parts {
        if *i > 1 {
            rest = rest.div_exact(&raised(part, i - 1));
        }
        watch.poll()?;
    }
    let higher = square_free(rest.pth_root(), polling)?;
    join_digits(parts, higher, f.order().p_capped, polling)
}

/// For a positive `exponent`. `support::power` is far more code to compile for every form.
fn raised<P: Form>(base: &P, exponent: usize) -> P {
    if exponent == 1 {
        return base.clone();
    }
    let half = raised(base, exponent / 2);
    let square = half.times(&half);
    if exponent % 2 == 1 { square.times(base) } else { square }
}

/// Yun's algorithm: the parts by multiplicity modulo p, leaving out the multiples of p.
///
/// It starts from f′/f = `slope`/`radical` in lowest terms. That is the sum of e·g′/g over the
/// factors g^e of f, so taking off `radical`′/`radical` lowers every e by one, and the factors
/// whose e has come to zero cancel.
fn yun<P: Form>(
    mut radical: P,
    mut slope: P,
    watch: Watch<'_>,
) -> Result<Vec<(P, usize)>, Cancelled> {
    let (mut parts, mut derivative) = (Vec::new(), radical.derivative());
    for multiplicity in 1.. {
        if radical.deg() == 0 {
            break;
        }
        slope = slope.minus(&derivative);
        let part = radical.gcd(&slope, watch)?;
        if part.deg() > 0 {
            (radical, slope) = (radical.div_exact(&part), slope.div_exact(&part));
            derivative = radical.derivative();
            parts.push((part, multiplicity));
        }
        watch.poll()?;
    }
    Ok(parts)
}

/// The parts of a·b^`p` from those of a, whose multiplicities are below `p`, and those of b.
fn join_digits<P: Form>(
    mut low: Vec<(P, usize)>,
    high: Vec<(P, usize)>,
    p: usize,
    watch: Watch<'_>,
) -> Result<Vec<(P, usize)>, Cancelled> {
    let mut parts = Vec::new();
    for (mut b, j) in high {
        for (a, i) in &mut low {
            let shared = a.gcd(&b, watch)?;
            (*a, b) = (a.div_exact(&shared), b.div_exact(&shared));
            parts.push((shared, *i + p * j));
            watch.poll()?;
        }
        parts.push((b, p * j));
        drop_constants(&mut low);
    }
    parts.append(&mut low);
    drop_constants(&mut parts);
    Ok(parts)
}

#[inline(never)]
fn drop_constants<P: Form>(parts: &mut Vec<(P, usize)>) {
    parts.retain(|(part, _)| part.deg() > 0);
}
