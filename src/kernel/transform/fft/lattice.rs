//! Residues modulo a word prime p as small algebraic integers.
//!
//! If −a and b are squares modulo p, the ring Z[√−a, √b] maps onto the residues. Those of its
//! elements that map to zero form a lattice of index p, so each residue has a preimage whose four
//! *digits* are about the fourth root of p. Below 2^32, two digits in Z[√−a] will do. The ring lies
//! in the complex numbers in one way for each sign of √b, and each way makes a row of a transform.

use crate::kernel::arrays::{InlineMap, inline_from_fn};
use crate::kernel::limits::HALF_LIMIT;
use crate::kernel::word::WordModulus;

pub(super) const MAX_DIGITS: usize = 4;

/// a and b are at most this. Only a rare prime has none so small, and it would gain little.
const MAX_RADICAND: u64 = 255;

pub(super) type DigitVector = [f64; MAX_DIGITS];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Lattice {
    pub(super) modulus: WordModulus,
    /// 2 or 4. Entries beyond that many are zero.
    pub(super) digits: usize,
    /// The magnitudes of 1, √−a, √b and √−ab. The *norm* of an element has its digits times these.
    pub(super) places: DigitVector,
    /// The same four as residues, times 2^64. With two digits: √−a times 1, 2^16 and 2^32.
    pub(super) weights: [u64; MAX_DIGITS],
    /// Short vectors that span the lattice.
    pub(super) basis: [DigitVector; MAX_DIGITS],
    /// The coordinates in that basis of 1, √−a, √b and √−ab.
    pub(super) inverse: [DigitVector; MAX_DIGITS],
    /// The digits of a short preimage of 2^32, and its coordinates.
    pub(super) high: DigitVector,
    pub(super) high_coordinates: DigitVector,
    /// The mean square of the norm of a residue's preimage.
    pub(super) mean_square: f64,
}

impl Lattice {
    /// How many complex numbers a residue modulo `p` becomes.
    pub fn rows(p: u64) -> usize {
        if p < HALF_LIMIT { 1 } else { 2 }
    }

    /// `None` if the prime has no small a and b, or no basis that is short enough.
    pub fn new(modulus: WordModulus) -> Option<Self> {
        let p = modulus.p;
        let digits = 2 * Self::rows(p);
        let least_square = |first: u64, residue: &dyn Fn(u64) -> u64| {
            (first..=MAX_RADICAND.min(p - 1))
                .filter(|&n| p > 2 && (n == 1 || n.isqrt().pow(2) != n))
                .find_map(|n| Some((n, sqrt(modulus, residue(n))?)))
        };
        let (a, root_a) = least_square(1, &|a| p - a)?;
        let (b, root_b) = if digits == 2 { (0, 0) } else { least_square(2, &|b| b)? };
        let images = [1, root_a, root_b, modulus.mul(root_a, root_b)];
        // The real square roots, in fixed point, since `f64::sqrt` needs `std`.
        let places = [1, a, b, a * b]
            .inline_map(|n| (u128::from(n) << 112).isqrt() as f64 / (1u64 << 56) as f64);

        // The lattice is spanned by p, and by each of √−a, √b and √−ab minus its residue.
        let mut reduction =
            LllReduction { digits, places, basis: [[0; _]; _], inverse: [[0; _]; _] };
        (reduction.basis[0][0], reduction.inverse[0][0]) = (p.into(), 1);
        for (j, &image) in images.iter().enumerate().take(digits).skip(1) {
            (reduction.basis[j][0], reduction.basis[j][j]) = (-i128::from(image), 1);
            (reduction.inverse[j][0], reduction.inverse[j][j]) = (image.into(), p.into());
        }
        reduction.run()?;

        let LllReduction { basis, inverse, .. } = reduction;
        // p times the coordinates of 2^32, less their whole parts.
        let (p, half) = (i128::from(p), i128::from(p / 2));
        let fractions = inverse[0].inline_map(|n| ((n << 32) + half).rem_euclid(p) - half);
        let high =
            inline_from_fn(|i| (0..digits).map(|j| fractions[j] * basis[j][i]).sum::<i128>() / p);
        let basis = basis.inline_map(|vector| vector.inline_map(|digit| digit as f64));
        let squares =
            basis.iter().flat_map(|vector| vector.iter().zip(places).map(|(x, y)| x * x * y * y));
        let over_p = |row: [i128; _]| row.inline_map(|n| n as f64 / p as f64);
        let inverse = inverse.inline_map(over_p);
        // Shortening must be exact: for digits below 2^47, and for the two halves of a word.
        let size =
            |rows: &[DigitVector]| rows.as_flattened().iter().fold(0.0, |a: f64, b| a.max(b.abs()));
        let growth =
            |j: usize| inverse.iter().map(|row| row[j].abs()).sum::<f64>() * size(&basis[j..=j]);
        (size(&basis) < f64::from(1 << 18) && (0..digits).map(growth).sum::<f64>() < 60.0).then(
            || Self {
                modulus,
                digits,
                places,
                weights: match digits {
                    2 => [0, 16, 32, 0].inline_map(|shift| modulus.reduce(root_a << shift)),
                    _ => images.inline_map(|image| modulus.times_radix(image)),
                },
                basis,
                high: high.inline_map(|digit: i128| digit as f64),
                inverse,
                high_coordinates: over_p(fractions),
                // A coordinate is uniform between −1/2 and 1/2, so its mean square is 1/12.
                mean_square: squares.sum::<f64>() / 12.0,
            },
        )
    }
}

/// A square root of a ≠ 0 modulo an odd prime, if it has one.
///
/// It runs twice for a field, so it is Tonelli's method at its plainest. The library's own square
/// roots are in a layer above the kernels.
fn sqrt(modulus: WordModulus, a: u64) -> Option<u64> {
    if !modulus.is_square(a) {
        return None;
    }
    let (p, half) = (modulus.p, modulus.p / 2);
    let non_square = (2..p).find(|&z| !modulus.is_square(z))?;
    // Keep a^i·z^j = 1 with j even, and halve both exponents until i is odd. Halving gives ±1, and
    // z^((p − 1)/2) = −1 mends the sign.
    let term = |i, j| modulus.mul(modulus.pow(a, i), modulus.pow(non_square, j));
    let (mut i, mut j) = (half, 0);
    while i % 2 == 0 {
        (i, j) = (i / 2, j / 2);
        if term(i, j) != 1 {
            j += half;
        }
    }
    Some(term(i.div_ceil(2), j / 2))
}

/// Shortens a basis by the method of Lenstra, Lenstra and Lovász. Doubles only guide its exact
/// steps.
struct LllReduction {
    digits: usize,
    places: DigitVector,
    basis: [[i128; MAX_DIGITS]; MAX_DIGITS],
    /// p times its inverse.
    inverse: [[i128; MAX_DIGITS]; MAX_DIGITS],
}

impl LllReduction {
    /// Far more than a lattice of 64 bits takes.
    const MAX_STEPS: usize = 10_000;

    /// `None` if rounding keeps it from ending.
    fn run(&mut self) -> Option<()> {
        let dot =
            |a: &DigitVector, b: &DigitVector| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let (mut k, mut orthogonal) = (0, [[0.0; MAX_DIGITS]; MAX_DIGITS]);
        'steps: for _ in 0..Self::MAX_STEPS {
            if k == self.digits {
                return Some(());
            }
            // Gram–Schmidt: `rest` is vector k less its shares along the earlier ones. A share
            // above 1/2 means that vector k can be shortened, after which the step starts again.
            let (mut rest, mut ratio): (DigitVector, _) =
                (inline_from_fn(|i| self.basis[k][i] as f64 * self.places[i]), 0.0);
            for j in (0..k).rev() {
                let share = dot(&rest, &orthogonal[j]) / dot(&orthogonal[j], &orthogonal[j]);
                if share.abs() > 0.51 {
                    let multiple = (share + 0.5f64.copysign(share)) as i128;
                    self.basis[k] =
                        inline_from_fn(|i| self.basis[k][i] - multiple * self.basis[j][i]);
                    self.inverse.iter_mut().for_each(|row| row[j] += multiple * row[k]);
                    continue 'steps;
                }
                rest = inline_from_fn(|i| rest[i] - share * orthogonal[j][i]);
                ratio = if j + 1 == k { share } else { ratio };
            }
            orthogonal[k] = rest;
            let below = &orthogonal[k.saturating_sub(1)];
            // Lovász's condition: go on, unless vector k would be much shorter one place earlier.
            if dot(&rest, &rest) >= (0.99 - ratio * ratio) * dot(below, below) {
                k += 1;
            } else {
                self.basis.swap(k - 1, k);
                self.inverse.iter_mut().for_each(|row| row.swap(k - 1, k));
                k -= 1;
            }
        }
        None
    }
}
